"""The dynamics of machines and their elements: a device per file."""
