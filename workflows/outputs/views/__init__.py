"""The 3D models, in pyvista."""
