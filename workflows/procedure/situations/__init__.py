"""The design situations: each load and combination, in each state of the ground and grade."""
