"""What is particular to marking a formula."""
