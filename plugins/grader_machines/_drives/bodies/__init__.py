"""The free bodies of the worked solutions."""
