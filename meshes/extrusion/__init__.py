"""Three-dimensional meshes, each made by extruding a plan down the depth."""
