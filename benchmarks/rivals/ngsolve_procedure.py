"""The 3D steps of deep_grid in NGSolve: mesh once, then one solve for each root-finder step.

Arguments: order, largest element, grading, and levels of hp refinement round the singular edges.
"""

import json
import sys

import ngsolve as ng
import numpy as np
from netgen import occ

RADIUS, LENGTH, HALF_SPAN, HALF_WIDTH, DEPTH, EI = 0.3, 15.0, 3.0, 0.3, 10.0, 254469.0
SOIL, WALL = [500.0, 2000.0, 10000.0], 350000.0
LEVELS = np.unique([*np.linspace(0, LENGTH, 21), 0.25, 9.5, 10, 10.25])
PENALTY = 1e12


def make_mesh(order, largest, grading, rings):
    """z is the depth."""

    def box(x, y, top, bottom):
        return occ.Box((-x, 0, top), (x, y, bottom))

    hole = occ.Cylinder((0, 0, 0), occ.Z, RADIUS, LENGTH)
    cross = box(HALF_SPAN, HALF_WIDTH, 0, DEPTH) + box(HALF_WIDTH, HALF_SPAN, 0, DEPTH)
    parts = []
    for layer in range(3):
        slab = box(HALF_SPAN, HALF_SPAN, 5 * layer, 5 * layer + 5) - hole
        parts.append((slab - cross).mat(f"soil{layer}"))
        if layer < 2:
            parts.append((slab * cross).mat(f"wall{layer}"))
    shape = occ.Glue([*parts, occ.Segment((0, RADIUS, 0), (0, RADIUS, LENGTH))])
    for face in shape.faces:
        x, y, z = face.center
        if abs(z - LENGTH) < 1e-6:
            face.name = "base"
        elif min(y, HALF_SPAN - y) < 1e-6:
            face.name = "side"
        elif HALF_SPAN - abs(x) < 1e-6:
            face.name = "end"
        elif np.hypot(x, y) < RADIUS and z % 5 > 1e-6:
            face.name = "tie" if x > 0 else "rear"
    for edge in shape.edges:
        x, y, _ = edge.center
        if abs(y - RADIUS) < 1e-6 and min(abs(x), abs(abs(x) - HALF_WIDTH)) < 1e-6:
            edge.hpref = 1
    geometry = occ.OCCGeometry(shape)
    mesh = ng.Mesh(geometry.GenerateMesh(maxh=largest, grading=grading, curvaturesafety=1))
    if rings:
        mesh.RefineHP(int(rings), factor=0.2)
    mesh.Curve(order)
    return mesh


def beam_stiffness(levels, rigidity):
    matrix = np.zeros((2 * len(levels),) * 2)
    unit = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    for i, h in enumerate(np.diff(levels)):
        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        matrix[2 * i : 2 * i + 4, 2 * i : 2 * i + 4] += rigidity / h**3 * unit * scale
    return matrix


def beam_shape(dof, levels):
    node, shape = levels[dof // 2], 0
    for other in levels[max(dof // 2 - 1, 0) : dof // 2 + 2]:
        if other != node:
            t = (ng.z - node) / (other - node)
            cubic = (other - node) * t * (1 - t) ** 2 if dof % 2 else (1 - t) ** 2 * (1 + 2 * t)
            inside = ng.IfPos((t + 1e-9 * np.sign(other - node)) * (1 + 1e-9 - t), cubic, 0)
            shape = shape + inside
    return shape


class Model:
    def __init__(self, mesh, order):
        self.mesh, self.beam = mesh, beam_stiffness(LEVELS, EI / 2)
        held = {"dirichletx": "base", "dirichlety": "base|side", "dirichletz": "base|end"}
        self.ground = ng.VectorH1(mesh, order=order, **held)
        tie = mesh.Boundaries("tie")
        numbers = [ng.NumberSpace(mesh, definedon=tie) for _ in self.beam]
        self.space = ng.FESpace([self.ground, *numbers])
        self.first = self.ground.ndof
        self.free = ng.BitArray(self.space.FreeDofs())
        self.free[self.first + 1] = self.free[self.space.ndof - 2] = False

        probe = ng.GridFunction(ng.H1(mesh, order=order))
        columns = []
        for dof in range(len(self.beam)):
            probe.Set(beam_shape(dof, LEVELS), definedon=tie)
            columns.append(probe.vec.FV().NumPy().copy())
        self.tied = np.flatnonzero(list(probe.space.GetDofs(tie)))
        self.weights = np.array(columns).T[self.tied]

    def stiffness(self, soil, walls, wall_poisson, with_pile):
        names = [f"soil{i}" for i in range(3)] + ["wall0", "wall1"]
        modulus = self.mesh.MaterialCF(dict(zip(names, [*soil, *walls], strict=True)))
        poisson = self.mesh.MaterialCF({"wall.*": wall_poisson}, default=0.3)
        u, v = (ng.Sym(ng.Grad(functions[0])) for functions in self.space.TnT())
        volume = poisson / (1 - 2 * poisson) * ng.Trace(u) * ng.Trace(v)
        form = ng.BilinearForm(self.space, symmetric=True, check_unused=False)
        form += (modulus / (1 + poisson) * (ng.InnerProduct(u, v) + volume)).Compile() * ng.dx
        # A term on the tie makes room in the matrix for the entries that are set below.
        trial, test = self.space.TnT()
        form += 1e-30 * trial[1] * test[1] * ng.ds("tie")
        matrix = form.Assemble().mat
        if with_pile:
            for dof, row in zip(self.tied.tolist(), self.weights, strict=True):
                matrix[dof, dof] += PENALTY
                for j in np.flatnonzero(row).tolist():
                    matrix[dof, self.first + j] = matrix[self.first + j, dof] = -PENALTY * row[j]
            corner = self.beam + PENALTY * self.weights.T @ self.weights
            for i, j in np.argwhere(corner).tolist():
                matrix[self.first + i, self.first + j] = corner[i, j]
        return matrix

    def solve(self, matrix):
        solution = ng.GridFunction(self.space)
        load = solution.vec.CreateVector()
        load[:] = 0
        load[self.first] = 50
        solution.vec.data = matrix.Inverse(self.free, inverse="sparsecholesky") * load
        values = solution.vec.FV().NumPy()
        pile = values[self.first :]
        reactions = PENALTY * (self.weights @ pile - values[self.tied])
        base = 2 * int(np.searchsorted(LEVELS, DEPTH))
        # The curvature of the element below the walls' base, where the reaction is small.
        h = LEVELS[base // 2 + 1] - DEPTH
        curvature = np.array([-6, -4 * h, 6, -2 * h]) @ pile[base : base + 4] / h**2
        y = np.linspace(0.05, HALF_SPAN - 0.05, 30)
        faces = self.mesh(np.repeat([-HALF_SPAN, HALF_SPAN], 30), np.tile(y, 2), np.zeros(60))
        return {
            "head_displacement_m": pile[0],
            "head_moment_kNm": abs(2 * (self.beam[1] @ pile + self.weights[:, 1] @ reactions)),
            "base_of_improvement_moment_kNm": abs(EI * curvature),
            "ground_displacement_top_m": solution.components[0](faces)[:, 0].mean(),
        }


def main(order, *sizes):
    from scipy.optimize import brentq

    model = Model(make_mesh(order, *sizes), order)
    design = model.solve(model.stiffness(SOIL, [WALL, WALL], 0.25, True))
    unimproved = model.solve(model.stiffness(SOIL, SOIL[:2], 0.3, True))
    fixed = model.stiffness([0, 0, SOIL[2]], [0, 0], 0.3, True)
    unit = model.stiffness([1, 1, 0], [1, 1], 0.3, False)
    total, layered = fixed.CreateMatrix(), {}
    vectors = [matrix.AsVector() for matrix in (total, fixed, unit)]
    entries = [vector.FV().NumPy() for vector in vectors]

    def excess(log_modulus):
        entries[0][:] = entries[1] + np.exp(log_modulus) * entries[2]
        layered[log_modulus] = model.solve(total)
        return np.log(layered[log_modulus]["head_displacement_m"] / design["head_displacement_m"])

    root = brentq(excess, np.log(SOIL[0]), np.log(WALL), xtol=1e-3)
    found = {"design_model": design, "layered_model": layered[root], "unimproved_model": unimproved}
    counts = {"unknowns": model.free.NumSet(), "factorisations": len(layered) + 2}
    print(json.dumps(found | {"equivalent_modulus_kPa": np.exp(root), "mesh": counts}))


if __name__ == "__main__":
    ng.SetNumThreads(2)
    ng.SetHeapSize(10**8)
    with ng.TaskManager():
        main(int(sys.argv[1]), *map(float, sys.argv[2:]))
