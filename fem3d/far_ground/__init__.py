"""The far ground of a coupled building: walls in soil that has a strength, loaded by springs."""
