"""Lateral flow: the fill, and the pressure on the piles."""
