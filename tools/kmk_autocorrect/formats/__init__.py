"""From users' files to rules. `text` decodes, `formats` picks a reader, and each reader fills an `entries.Entries`."""
