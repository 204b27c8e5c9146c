"""The pile on its springs: its response to one load."""
