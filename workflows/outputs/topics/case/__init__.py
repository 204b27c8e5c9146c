"""The input, as the report restates and draws it."""
