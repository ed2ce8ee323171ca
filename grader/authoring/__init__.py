"""Starting, checking and describing exercise files."""
