"""An answer that is a formula: read onto a tree, and compared at seeded points."""
