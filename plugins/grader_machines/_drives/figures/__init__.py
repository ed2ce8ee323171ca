"""The figures on the sheets."""
