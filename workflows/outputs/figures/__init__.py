"""The figures, in matplotlib."""
