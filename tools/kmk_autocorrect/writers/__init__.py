"""From rules to the formats other than .bin."""
