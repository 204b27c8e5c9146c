"""The reading of files into a valid case. Input is converted and validated here, once."""
