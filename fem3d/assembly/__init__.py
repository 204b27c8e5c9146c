"""The finite element space of an extruded mesh, and its matrices as Kronecker products."""
