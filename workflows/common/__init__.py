"""What every other folder may use: errors, notices, units and language."""
