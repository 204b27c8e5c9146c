"""Element sizes: the named densities, and the division of lines and depths."""
