"""One pile, or the rows under a footing, under each load."""
