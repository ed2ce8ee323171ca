"""Exercises as files that an LMS imports."""
