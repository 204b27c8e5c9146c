"""The shapes that can be meshed: a cell, and a whole foundation."""
