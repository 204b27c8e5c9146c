"""A building's piles, floor and walls, and the models that it is solved with."""
