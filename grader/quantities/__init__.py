"""Units, and reading and writing quantities."""
