"""Shipped cases, studies and logs. The first comment of each file says what it is."""
