"""Pages, mathematics, PDF and languages."""
