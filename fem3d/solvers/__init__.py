"""Linear solvers: the factorisation, and the iterations that start from it."""
