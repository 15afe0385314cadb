"""The `kmk-autocorrect` command. The command line is the interface: nothing in this package is a public API."""
