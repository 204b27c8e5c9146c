"""A building in ground whose stiffness falls with strain: its laws, equations and solution."""
