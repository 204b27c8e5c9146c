"""The springs, and the 3D cell that they are derived from."""
