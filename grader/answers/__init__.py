"""The types of answer, behind one interface."""
