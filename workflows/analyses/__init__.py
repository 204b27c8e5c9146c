"""Analyses beside the design: verification in 3D, and back-analysis of measurements."""
