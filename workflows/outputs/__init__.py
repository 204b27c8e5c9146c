"""Results in, files and text out."""
