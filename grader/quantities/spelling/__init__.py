"""From the way that a unit is spelt to the unit."""
