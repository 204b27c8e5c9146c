"""The stiffness of piles of one kind, condensed to their heads.

The unknowns are eliminated from the tip upward, so a load near the head costs only the rows there.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dpbtrf, dtbtrs

from beamspring.mesh import Mesh
from beamspring.tables import Floats

_BAND = 8
#: Among a pile's unknowns, the head's displacements along x and along y.
HEADS = [0, 2]
#: The moduli as (xx, yy or xy, kind, point, pile), and those of the heads' restraints.
BundleModuli = tuple[Floats, Floats]


@dataclass(frozen=True)
class Condensed:
    """Each pile at its head, under some loads. Every array starts with the pile."""

    stiffness: Floats
    #: Each load's force on the head while that is held, as (pile, axis, load).
    on_head: Floats
    # Cholesky's factor L from the tip upward, and L⁻¹ times the head's columns and the loads.
    _factor: Floats
    _coupling: Floats
    _loads: Floats

    def flexibility(self) -> Floats:
        """Give the flexibility matrix between the loads, with the head held."""
        return self._loads.transpose(0, 2, 1) @ self._loads

    def movement(self, of_heads: Floats) -> Floats:
        """Find the piles' unknowns once their heads move so, under one load on all of them."""
        forces = self._loads.copy()
        forces[:, -_BAND:] -= self._coupling @ of_heads[..., None]
        moved = _substituted(self._factor, forces, "T")[:, ::-1, 0]
        moved[:, HEADS] = of_heads
        return moved


class Condenser:
    def __init__(self, mesh: Mesh, is_free: Floats) -> None:
        """Lay out one pile's matrix. `is_free` marks its unknowns, and never those of `HEADS`."""
        self._is_free, self._to_matrix = is_free, _layout(mesh, is_free.tobytes())

    def condensed(self, stiffness: BundleModuli, loads: Floats) -> Condensed | None:
        """Condense each pile to its head, or return None if one buckles.

        `loads` are (pile, unknown, load). They may stop at any node but the head's.
        """
        (moduli, at_head), (count, rows, _), is_free = stiffness, loads.shape, self._is_free
        matrix = (self._to_matrix @ moduli.reshape(-1, count)).T
        band = matrix[:, : -2 * _BAND].copy().reshape(count, -1, _BAND)
        of_head = matrix[:, -2 * _BAND :].reshape(count, _BAND, 2)
        if is_free[1]:
            band[:, [-2, -4, -4], [0, 0, 2]] += at_head.T
        band[:, ~is_free[::-1], 0] = 1.0
        factor, failed = dpbtrf(band.reshape(-1, _BAND).T, lower=1, overwrite_ab=1)
        if failed:
            return None
        factor = factor.T.reshape(band.shape)
        coupling, reduced = (
            _substituted(factor[:, -top:], (forces * is_free[:top, None])[:, ::-1], "N")
            for forces, top in ((of_head, _BAND), (loads, rows))
        )
        through = coupling.transpose(0, 2, 1)
        head = of_head[:, HEADS] - through @ coupling
        on_head = loads[:, HEADS] - through @ reduced[:, -_BAND:]
        return Condensed(head, on_head, factor, coupling, reduced)


def _substituted(factor: Floats, forces: Floats, way: str) -> Floats:
    """Solve with each pile's triangular band, as it is ("N") or transposed ("T")."""
    band, columns = factor.reshape(-1, _BAND).T, forces.reshape(-1, forces.shape[2])
    return dtbtrs(band, columns, uplo="L", trans=way)[0].reshape(forces.shape)


@lru_cache(maxsize=16)  # since a building's loads share a few meshes
def _layout(mesh: Mesh, free: bytes) -> sparse.csr_array:
    """Map the moduli to one pile's band, from the tip upward, and then to its head's columns."""
    is_free, size = np.frombuffer(free, dtype=bool), len(free)
    row, column, source, value = _entries(mesh)
    in_band = (row >= column) & is_free[row] & is_free[column]
    of_head = np.isin(column, HEADS)
    places = np.r_[
        (_BAND * (size - 1 - row) + row - column)[in_band],
        (_BAND * size + 2 * row + column // 2)[of_head],
    ]
    values, sources = (np.r_[each[in_band], each[of_head]] for each in (value, source))
    shape = _BAND * (size + 2), 9 * len(mesh.depth)
    return sparse.csr_array((values, (places, sources)), shape=shape)


def _entries(mesh: Mesh) -> list[Floats]:
    """List each term of one pile's matrix: its row, its column, its modulus and its factor."""
    products = np.einsum("kqi,kqj,q->kqij", mesh.shapes, mesh.shapes, mesh.weight)
    along_x = 2 * mesh.dofs - mesh.dofs % 2
    points = np.arange(3 * len(mesh.depth)).reshape(3, -1, 1, 1)
    by_axes = [
        np.broadcast_arrays(
            along_x[:, :, None] + 2 * row_axis,
            along_x[:, None, :] + 2 * column_axis,
            points + modulus * points.size,
            products,
        )
        for modulus, row_axis, column_axis in ((0, 0, 0), (1, 1, 1), (2, 0, 1), (2, 1, 0))
    ]
    return [np.ravel(each) for each in zip(*by_axes, strict=True)]
