"""Users' tables, in CSV or xlsx as Excel saves them. One reader serves them all."""
