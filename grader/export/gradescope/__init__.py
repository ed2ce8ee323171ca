"""The export to Gradescope, and what runs there."""
