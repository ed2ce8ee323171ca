"""Clutches, a device per file."""
