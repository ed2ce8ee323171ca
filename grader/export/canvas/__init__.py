"""The export to Canvas."""
