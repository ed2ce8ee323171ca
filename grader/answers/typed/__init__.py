"""Finding the value in what a student typed: past its label, its working and its words."""
