"""The summary, terminal text, figures and report section of a verification."""
