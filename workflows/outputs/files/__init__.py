"""The set of files that each command writes."""
