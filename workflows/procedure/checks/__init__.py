"""Each load's demands beside their limits."""
