"""A course: the assignments that one server offers, and what they share."""
