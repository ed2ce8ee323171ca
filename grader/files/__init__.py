"""Decoding, atomic writes, replacing a folder, and versioned JSON."""
