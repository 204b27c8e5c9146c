"""What the engineer must know before trusting a result, and what its verdict assumes."""
