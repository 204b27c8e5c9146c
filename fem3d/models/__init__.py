"""Linear elastic models of a cell, a building and a section, and their solutions."""
