"""The export to Moodle."""
