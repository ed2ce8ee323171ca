"""Starting, stopping and coupling shafts, a device per file."""
