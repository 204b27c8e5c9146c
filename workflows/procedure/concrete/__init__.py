"""Reinforced concrete by the AIJ's standard: foundation beams, and the joints of piles and caps."""
