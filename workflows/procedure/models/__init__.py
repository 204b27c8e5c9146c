"""The models of a foundation. Each answers a design situation with its demands."""
