"""Tolerance, follow-through and diagnosis: pure functions that return outcome codes."""
