"""The web service and LTI."""
