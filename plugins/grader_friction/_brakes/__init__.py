"""Brakes, a device per file."""
