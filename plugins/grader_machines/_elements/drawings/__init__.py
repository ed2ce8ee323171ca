"""The figures, free bodies and plots of these devices."""
