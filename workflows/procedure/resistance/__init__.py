"""What the ground can resist at the most, by hand methods that need no model."""
