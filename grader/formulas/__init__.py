"""The tree of a formula: parsing, evaluating, and checking dimensions."""
