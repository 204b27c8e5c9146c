"""Sizing of a whole foundation: each type's pile, the improvement and the beams together."""
