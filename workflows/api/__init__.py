"""What users hold: each analysis, and its result joined to the outputs."""
