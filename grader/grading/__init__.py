"""Grading a student and a class; results, changes and gradebooks."""
