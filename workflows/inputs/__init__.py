"""Files in, a valid case out. Units are converted and input is validated here, once."""
