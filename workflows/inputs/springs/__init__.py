"""A case's layers as spring laws."""
