"""What the ground resists of a pile along its axis: bearing and uplift, from the log."""
