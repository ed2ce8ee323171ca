"""Transmissions and lifting gear."""
