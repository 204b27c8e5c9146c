"""Errors, notices, units and language, which every other folder may use."""
