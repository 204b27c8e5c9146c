"""Piles as beams or solids, their ties to the ground, and their deflections and forces."""
