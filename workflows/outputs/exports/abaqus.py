"""A whole model as an input file for CalculiX, in the keywords that it shares with Abaqus."""

from collections.abc import Iterable, Iterator
from itertools import count, pairwise
from math import isinf, sqrt

import numpy as np

from beamspring.tables import Floats
from fem3d import Beam
from workflows.outputs.exports.solid_model import SolidModel

# The two programs share no element with nodes on its faces, so those nodes are dropped.
_SOLIDS = {"hexahedron27": ("C3D20R", 20), "wedge18": ("C3D15", 15)}
# A section this slender, of a modulus that keeps EI, has no shear deformation to speak of.
_SIDE_OVER_DIAMETER = 0.1
_Term = tuple[int, int, float]  # a node, its degree of freedom, and the factor


def input_lines(model: SolidModel) -> Iterator[str]:
    for note in (*model.mesh_notes, *model.load_notes):
        yield f"** {note.encode('ascii', 'backslashreplace').decode()}"
    yield "** Units are kN, m and kPa, and z is up."
    yield "** FLOOR is where the load acts. It holds x, y and the rotation about z."
    yield from _Deck(model).lines()


def _row(*values: object) -> str:
    return ", ".join(f"{each:.12g}" if isinstance(each, float) else str(each) for each in values)


def _equation(*terms: _Term) -> Iterator[str]:
    kept = [term for term in terms if abs(term[2]) > 1e-9]
    yield from ("*EQUATION", str(len(kept)), _row(*(value for term in kept for value in term)))


def _set(header: str, numbers: Iterable[int]) -> Iterator[str]:
    yield header
    listed = list(numbers)
    yield from (_row(*listed[start : start + 12]) for start in range(0, len(listed), 12))


class _Deck:
    """The writer of an input file's nodes, elements, constraints and loads.

    The mesh's nodes and elements keep their numbers, counted from 1. The piles' come after.
    """

    def __init__(self, model: SolidModel) -> None:
        self._model, mesh = model, model.mesh
        self._solid, size = _SOLIDS[mesh.cells[0].type]
        self._cells = mesh.cells[0].data[:, :size]
        self._used, self._axes = np.unique(self._cells), mesh.field_data["piles"]
        self._nodes, self._elements = count(len(mesh.points) + 1), count(len(self._cells) + 1)
        self._floor, self._share = next(self._nodes), 0.5 if model.is_cell else 1.0
        self._heads: list[int] = []
        self._held: list[tuple[object, int]] = []

    def lines(self) -> Iterator[str]:
        model = self._model
        yield from self._ground()
        yield from ("*NODE, NSET=FLOOR", _row(self._floor, *model.at, 0.0))
        tied = np.setdiff1d(np.intersect1d(model.tied, self._used), model.mesh.point_sets["base"])
        apart = np.linalg.norm(model.mesh.points[tied, None, :2] - self._axes, axis=2)
        nearest = (apart - [x.diameter / 2 for x, _ in model.beams]).argmin(axis=1)
        for number in range(len(model.beams)):
            yield from self._pile(number, tied[nearest == number])
        yield "*BOUNDARY"
        for face, components in model.supports.items():
            self._held += [(face.upper(), each + 1) for each in components]
        is_lone = len(model.beams) == 1
        self._held += [("FLOOR", 2)] * model.is_cell + [("FLOOR", 3)] * is_lone
        yield from (_row(where, freedom, freedom) for where, freedom in self._held)
        yield from ("*STEP", "*STATIC", "*CLOAD")
        for freedom, force in enumerate(model.forces, start=1):
            yield from [_row("FLOOR", freedom, float(self._share * force))] * bool(force)
        yield from [_row(self._heads[0], 5, self._share * model.moment)] * bool(model.moment)
        yield from ("*NODE PRINT, NSET=FLOOR", "U", "*NODE FILE, OUTPUT=2D", "U")
        yield from ("*EL FILE, SECTION FORCES, OUTPUT=2D", "S", "*END STEP")

    def _ground(self) -> Iterator[str]:
        mesh, numbers = self._model.mesh, self._model.material_numbers
        yield "*NODE, NSET=GROUND"
        yield from (_row(node + 1, *mesh.points[node].tolist()) for node in self._used)
        for number, (name, elastic) in enumerate(self._model.materials.items(), start=1):
            if len(own := np.flatnonzero(numbers == number)):
                yield f"*ELEMENT, TYPE={self._solid}, ELSET={name.upper()}"
                for element in own:
                    first, rest = np.split(np.append(element, self._cells[element]) + 1, [16])
                    yield from (_row(*first) + ",", _row(*rest)) if len(rest) else [_row(*first)]
                yield from (f"*MATERIAL, NAME={name.upper()}", "*ELASTIC", _row(*elastic))
                yield f"*SOLID SECTION, ELSET={name.upper()}, MATERIAL={name.upper()}"
        for face, points in mesh.point_sets.items():
            yield from _set(f"*NSET, NSET={face.upper()}", np.intersect1d(points, self._used) + 1)

    def _pile(self, number: int, rim: Floats) -> Iterator[str]:
        (along_x, along_y), axis = self._model.beams[number], self._axes[number]
        rim_depths = np.round(-self._model.mesh.points[rim, 2], 9)
        bottoms = [bottom for bottom, _ in along_x.stiffness]
        depths = np.unique(np.round([-along_x.stickup, *bottoms, *rim_depths], 9))
        nodes = {depth: next(self._nodes) for depth in depths.tolist()}
        yield f"*NODE, NSET=PILE_{number + 1}"
        yield from (_row(node, *axis.tolist(), 0 - depth) for depth, node in nodes.items())
        ends = pairwise([-np.inf, *np.round(bottoms, 9)])
        by_part = zip(ends, along_x.stiffness, along_y.stiffness, strict=True)
        for part, ((top, bottom), (_, x), (_, y)) in enumerate(by_part, start=1):
            own = {depth: node for depth, node in nodes.items() if top <= depth <= bottom}
            yield from self._beam(f"PILE_{number + 1}_{part}", along_x, axis, own, (x, y))
        head, tip = nodes[depths[0]], nodes[depths[-1]]
        self._heads.append(head)
        yield from self._head(number, head)
        by_tip = {"free": [], "pinned": [1, 2], "fixed": [1, 2, 4, 5]}[along_x.tip]
        held = {3, 6, *by_tip, *[2] * self._model.is_cell}
        self._held += [(tip, freedom) for freedom in sorted(held)]
        for depth in np.unique(rim_depths):
            yield from self._ties(rim[rim_depths == depth], nodes[depth], axis, depth)

    def _beam(
        self, name: str, beam: Beam, axis: Floats, nodes: dict[float, int], EI: tuple[float, float]
    ) -> Iterator[str]:
        for (top, upper), (bottom, lower) in pairwise(nodes.items()):
            middle = next(self._nodes)
            yield from ("*NODE", _row(middle, *axis.tolist(), -(top + bottom) / 2))
            yield f"*ELEMENT, TYPE=B32R, ELSET={name}"
            yield _row(next(self._elements), upper, middle, lower)
        side = _SIDE_OVER_DIAMETER * beam.diameter
        across = side * sqrt(EI[1] / EI[0])
        modulus = self._share * 12 * EI[0] / (side**3 * across)
        yield from (f"*MATERIAL, NAME={name}", "*ELASTIC", _row(modulus, 0.0))
        yield f"*BEAM SECTION, ELSET={name}, MATERIAL={name}, SECTION=RECT"
        yield from (_row(side, across), "1, 0, 0")

    def _head(self, number: int, head: int) -> Iterator[str]:
        """Tie a head to the floor.

        The head's spring is a stub of beam above it, whose top may slide but not turn.
        """
        beam, axis = self._model.beams[number][0], self._axes[number]
        x, y = (axis - self._model.at).tolist()
        yield from _equation((head, 1, 1.0), (self._floor, 1, -1.0), (self._floor, 3, y))
        yield from _equation((head, 2, 1.0), (self._floor, 2, -1.0), (self._floor, 3, -x))
        if beam.head_spring and not isinf(beam.head_spring):
            top, height = next(self._nodes), beam.stickup + beam.diameter
            yield from ("*NODE", _row(top, *axis.tolist(), height))
            stub, EI = {-height: top, -beam.stickup: head}, beam.head_spring * beam.diameter
            yield from self._beam(f"HEAD_{number + 1}", beam, axis, stub, (EI, EI))
            head = top
        self._held += [(head, 4), (head, 5)] if beam.head_spring else []

    def _ties(self, ring: Floats, on_pile: int, axis: Floats, depth: float) -> Iterator[str]:
        """Tie a ring of the hole to the pile. A building has discs, each with a node to twist."""
        if self._model.is_cell:
            for point in ring.tolist():
                yield from _equation((point + 1, 1, 1.0), (on_pile, 1, -1.0))
            return
        twist = next(self._nodes)
        yield from ("*NODE", _row(twist, *axis.tolist(), 0 - depth))
        self._held += [(twist, 1), (twist, 2)]
        for point in ring.tolist():
            x, y = (self._model.mesh.points[point, :2] - axis).tolist()
            yield from _equation((point + 1, 1, 1.0), (on_pile, 1, -1.0), (twist, 3, y))
            yield from _equation((point + 1, 2, 1.0), (on_pile, 2, -1.0), (twist, 3, -x))
