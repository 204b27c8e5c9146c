"""Earthquakes: liquefaction, the ground's displacement, and the loads that take them."""
