"""The rules that span several tables of a case."""
