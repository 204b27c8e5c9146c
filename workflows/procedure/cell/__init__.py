"""The 3D cell: its models, the equivalent modulus, and the springs that stand for it."""
