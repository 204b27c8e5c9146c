"""The colours that figures and 3D views share."""

PILE_COLOUR, IMPROVED_COLOUR = "#b5482f", "#7f9bb3"
