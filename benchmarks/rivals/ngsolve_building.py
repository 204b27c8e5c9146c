"""The elastic model of building_shallow in NGSolve: one mesh and one factorisation for both loads.

Arguments: order, grading, and elements per radius of curvature. The ties are eliminated exactly.
"""

import json
import sys
import tomllib
from itertools import product
from pathlib import Path

import ngsolve as ng
import numpy as np
from netgen import occ
from ngsolve_procedure import beam_shape, beam_stiffness
from scipy import sparse

CASE = tomllib.loads((Path(__file__).parents[2] / "tests/cases/building_shallow.toml").read_text())
PILE, SLAB = CASE["pile"], CASE["improvement"]
AXES = np.array([(pile["x"], pile["y"]) for pile in CASE["building"]["piles"]])
RADIUS, LENGTH, MARGIN = PILE["diameter"] / 2, PILE["length"], 50.0
LEVELS = np.array([0, 0.7, 1.4, 2.5, 4.5, 7, 10, 14, 15])


def make_mesh(order, grading, curvature):
    """z is the depth."""
    low, high, half = AXES.min(axis=0), AXES.max(axis=0), SLAB["width"] / 2

    def box(start, end, beyond, top, bottom):
        return occ.Box((*np.subtract(start, beyond), top), (*np.add(end, beyond), bottom))

    lines = [((x, low[1]), (x, high[1])) for x in set(AXES[:, 0])]
    lines += [((low[0], y), (high[0], y)) for y in set(AXES[:, 1])]
    grid = occ.Fuse([box(*line, half, 0, SLAB["depth"]) for line in lines]).UnifySameDomain()
    holes = [occ.Cylinder((*axis, 0), occ.Z, RADIUS, LENGTH) for axis in AXES]
    for number, hole in enumerate(holes):
        hole.faces.name = f"hole{number}"
    holes, boundary = occ.Fuse(holes), CASE["soil"][0]["bottom"]
    upper, lower = box(low, high, MARGIN, 0, boundary), box(low, high, MARGIN, boundary, LENGTH)
    parts = (upper - grid - holes).mat("upper"), (lower - holes).mat("lower")
    shape = occ.Glue([*parts, (grid - holes).mat("slab")])
    for face in shape.faces:
        *place, z = face.center
        if z > LENGTH - 1e-6 or np.abs(np.subtract(place, (low + high) / 2)).max() > MARGIN:
            face.name = "held"
    mesh = ng.Mesh(occ.OCCGeometry(shape).GenerateMesh(grading=grading, curvaturesafety=curvature))
    mesh.Curve(order)
    return mesh


def ground_stiffness(space):
    materials = dict(zip(("upper", "lower", "slab"), (*CASE["soil"], SLAB), strict=True))
    modulus, poisson = (
        space.mesh.MaterialCF({name: each[key] for name, each in materials.items()})
        for key in ("E", "nu")
    )
    u, v = (ng.Sym(ng.Grad(function)) for function in space.TnT())
    volume = poisson / (1 - 2 * poisson) * ng.Trace(u) * ng.Trace(v)
    form = ng.BilinearForm(space)
    form += (modulus / (1 + poisson) * (ng.InnerProduct(u, v) + volume)).Compile() * ng.dx
    # Copied, since these arrays are freed with the form.
    return sparse.csr_array(
        tuple(map(np.array, form.Assemble().mat.CSR())), shape=(space.ndof,) * 2
    )


def ties(space):
    """The ground's displacement for each of (pile, x or y or twist, the beam's unknown)."""
    mesh, scalar, size = space.mesh, space.components[0], 2 * len(LEVELS)
    names = [f"hole{number}" for number in range(len(AXES))]
    pile = np.full(scalar.ndof, -1)
    for number, name in enumerate(names):
        pile[np.array(list(scalar.GetDofs(mesh.Boundaries(name))))] = number
    rim = np.flatnonzero((pile >= 0) & np.array(list(space.FreeDofs()))[: scalar.ndof])
    x, y = (
        along - mesh.BoundaryCF(dict(zip(names, AXES[:, axis].tolist(), strict=True)))
        for axis, along in enumerate((ng.x, ng.y))
    )
    probe, entries = ng.GridFunction(scalar), []
    for dof, (arm, places) in product(
        range(size), [(1, [(0, 0), (1, 1)]), (-y, [(0, 2)]), (x, [(1, 2)])]
    ):
        probe.Set(arm * beam_shape(dof, LEVELS), definedon=mesh.Boundaries("hole.*"))
        values = probe.vec.FV().NumPy()[rim]
        for component, kind in places:
            entries.append(
                (values, rim + component * scalar.ndof, (3 * pile[rim] + kind) * size + dof)
            )
    values, rows, columns = map(np.concatenate, zip(*entries, strict=True))
    values[np.abs(values) < 1e-12] = 0
    matrix = sparse.csr_array((values, (rows, columns)), shape=(space.ndof, 3 * size * len(AXES)))
    matrix.eliminate_zeros()
    return matrix, np.r_[rim, rim + scalar.ndof]


def floor_to_piles():
    size = 2 * len(LEVELS)
    heads, own = np.zeros((len(AXES), 3, size, 3)), np.ones((len(AXES), 3, size), dtype=bool)
    heads[:, :2, 0] = [[[1, 0, -y], [0, 1, x]] for x, y in AXES]
    own[:, :2, :2] = own[:, :, -2] = False
    identity = sparse.eye_array(own.size, format="csc")
    return sparse.hstack([sparse.csr_array(heads.reshape(-1, 3)), identity[:, own.ravel()]]).tocsr()


def main(order, *sizes):
    space = ng.VectorH1(make_mesh(order, *sizes), order=order, dirichlet="held")
    ground, (tie, tied), spread = ground_stiffness(space), ties(space), floor_to_piles()
    beam = beam_stiffness(LEVELS, PILE["EI"])
    # A trace of stiffness holds a twist's shapes that the coarse mesh of a hole cannot tell apart.
    beams = sparse.block_diag([beam, beam, 1e-3 * np.eye(len(beam))] * len(AXES), format="csr")
    free = np.array(list(space.FreeDofs()))
    free[tied] = False
    expand = sparse.hstack(
        [tie @ spread, sparse.eye_array(space.ndof, format="csc")[:, free]]
    ).tocsr()
    piles = spread.T @ beams @ spread
    piles.resize((expand.shape[1],) * 2)
    matrix = (expand.T @ ground @ expand + piles).tocoo()
    inverse = ng.la.SparseMatrixd.CreateFromCOO(matrix.row, matrix.col, matrix.data, *matrix.shape)
    inverse = inverse.Inverse(inverse="sparsecholesky")

    loads = {}
    for load in CASE["load"]:
        (x, y), forces = load["at"], inverse.CreateColVector()
        forces[:] = 0
        forces.FV().NumPy()[:3] = load["shear"] * np.array(
            {"x": [1, 0, -y], "y": [0, 1, x]}[load["direction"]]
        )
        moved = (inverse * forces).Evaluate().FV().NumPy().copy()
        holding = beams @ spread @ moved[: spread.shape[1]] + tie.T @ (ground @ (expand @ moved))
        heads = np.linalg.norm(holding.reshape(len(AXES), 3, -1)[:, :2, :2], axis=1)
        figures = {
            pile["name"]: {"head_shear_kN": shear, "head_moment_kNm": moment}
            for pile, (shear, moment) in zip(CASE["building"]["piles"], heads, strict=True)
        }
        floor = [moved[0] - moved[2] * y, moved[1] + moved[2] * x]
        loads[load["name"]] = {"building": {"displacement_m": floor, "piles": figures}}
    print(json.dumps({"loads": loads, "unknowns": matrix.shape[0]}))


if __name__ == "__main__":
    ng.SetNumThreads(2)
    ng.SetHeapSize(10**8)
    with ng.TaskManager():
        main(int(sys.argv[1]), *map(float, sys.argv[2:]))
