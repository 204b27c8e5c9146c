"""A building in ground that softens with strain: its laws, its equations and their solution."""
