"""The exercise file and its variants."""
