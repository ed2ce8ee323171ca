"""Marking multiple choice."""
