"""The mesher, which turns a geometry into a tagged `meshio.Mesh`. Only it knows gmsh."""

from meshes.extrusion.cell import estimate_nodes, mesh_cell, mesh_pile
from meshes.geometry.cell import Cell, Group, Region
from meshes.plans.session import MeshingError

__all__ = ["Cell", "Group", "MeshingError", "Region", "estimate_nodes", "mesh_cell", "mesh_pile"]
