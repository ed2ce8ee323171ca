"""What a worked solution shows: which steps, in which form and units, and as which rows."""
