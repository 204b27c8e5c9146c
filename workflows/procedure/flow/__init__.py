"""Lateral flow beside an embankment (Kurokawa, Negishi and Kimura)."""
