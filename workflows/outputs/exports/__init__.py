"""Models and fields in other programs' formats."""
