"""The outputs: results as files, figures and text."""
