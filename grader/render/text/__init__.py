"""Plain text, for the terminal and the manual."""
