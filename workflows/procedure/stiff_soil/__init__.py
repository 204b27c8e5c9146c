"""A coupled building's second solution, with the soil at its own stiffness."""
