"""Two-dimensional meshes, made with gmsh."""
