"""The commands, thin over the other packages."""
