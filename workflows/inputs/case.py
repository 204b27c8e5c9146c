"""The whole case, and the rules that span its tables."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Self

from pydantic import model_validator

from workflows.common.errors import InputError
from workflows.inputs.plan import model_base, to_cell, types_in_use
from workflows.inputs.rules.building import (
    check_building,
    check_piles_together,
    check_without_building,
)
from workflows.inputs.rules.earthquakes import check_earthquakes
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.describe import show_keys_in_help
from workflows.inputs.schema.embankment import Embankment
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.footing import Footing
from workflows.inputs.schema.improvement import Improvement
from workflows.inputs.schema.keys import with_values
from workflows.inputs.schema.loads import LoadCase
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.sections import AnySection, HPileSection
from workflows.inputs.schema.soil import Soil
from workflows.inputs.schema.table import Table
from workflows.inputs.small_strain import check_column
from workflows.inputs.springs.layering import spring_layers

_Keys = Mapping[str, Any] | Table


@show_keys_in_help
class Case(CaseTables):
    """A design's input, with the keys of a case file. Tables are dicts, and lists of them lists.

    A bare number is in kN, m, kPa or degrees; text may carry a unit, as in "600 mm". Depth is
    measured down from ground level. A case is frozen: `replace` makes a changed copy. Only
    `load_case` reads the files that may stand for tables.

    Raises:
        InputError: A key is unknown, missing or impossible. The message names it.

    Examples:
        >>> from workflows import Case
        >>> case = Case(
        ...     pile=dict(diameter="600 mm", length=15, EI=2.5e5, head="fixed", tip="free"),
        ...     soil=[{"bottom": 15, "spring": {"model": "linear", "k": "5 MN/m3"}}],
        ...     load=[{"name": "quake", "shear": 100}],
        ... )
        >>> case.pile.diameter, case.replace({"load[quake].shear": "0.2 MN"}).load[0].shear
        (0.6, 200.0)
    """

    if TYPE_CHECKING:
        # For editors, which would otherwise ask for our table classes in place of dicts.
        def __init__(
            self,
            *,
            format: int = 1,
            title: str | None = None,
            pile: _Keys,
            soil: Sequence[_Keys],
            site: _Keys = ...,
            improvement: _Keys | None = None,
            embankment: _Keys | None = None,
            footing: _Keys | None = None,
            building: _Keys | None = None,
            earthquake: Mapping[str, _Keys] | None = None,
            load: Sequence[_Keys] = (),
            checks: _Keys = ...,
            dynamics: _Keys = ...,
            analysis: _Keys = ...,
        ) -> None: ...

    def replace(self, values: dict[str, Any]) -> "Case":
        """A copy with some keys changed.

        Args:
            values: New values by their keys, as in {"improvement.depth": 5, "soil[1].E": "2 MPa"}.
                In brackets goes an entry's number from 1, its name, or *. None removes a key.

        Returns:
            The changed case, validated.

        Raises:
            InputError: A key is unknown, or the changed case is not valid.
        """
        return type(self)(**with_values(self.model_dump(exclude_unset=True), values))

    def turned(self) -> "Case":
        """The same foundation with x and y exchanged; the loads are left as they are."""
        changes: dict[str, Any] = {}
        if self.improvement:
            changes["improvement.span"] = self.improvement.span and self.improvement.span[::-1]
            changes["improvement.arm"] = self.improvement.arm and self.improvement.arm[::-1]
        if self.building:
            changes["building.grid"] = None
            changes["building.piles"] = [
                pile.model_dump(exclude_none=True) | {"x": pile.y, "y": pile.x}
                for pile in self.building.all_piles
            ]
        for path, sections in section_tables(self).items():
            for number, section in enumerate(sections, start=1):
                if isinstance(section, HPileSection):
                    other = "weak" if section.axis == "strong" else "strong"
                    changes[f"{path}.section[{number}].axis"] = other
        return self.replace(changes)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self._check_layers()
        names = [load.name for load in self.load]
        for number, name in enumerate(names):
            if name in names[:number]:
                raise KeyProblem(f"load[{number + 1}].name", f"{name!r} is taken; use another")
        check_earthquakes(self)
        if self.analysis.gap is not None and not self.analysis.softens:
            raise KeyProblem("analysis.gap", 'needs analysis.soil = "strain-compatible"')
        if self.building:
            check_building(self)
            if self.analysis.softens:
                check_column(self, model_base(self))
            cells = cell_cases(self)
            check_piles_together(self, cells)
            for cell in cells.values() if self.analysis.softens else ():
                Case._check_fits_softening_ground(cell)
            return self
        check_without_building(self)
        if self.improvement:
            self._check_improvement(self.improvement)
        if not self.load and (self.embankment or not self.improvement):
            raise KeyProblem("load", "is missing; add a [[load]] with a name and a shear")
        if self.embankment:
            self._check_embankment(self.embankment)
        if self.footing:
            self._check_footing(self.footing)
        self._check_limits()
        spring_layers(self, 1.0 if self.improvement else None)
        return self

    def _check_limits(self) -> None:
        can_crack = all(section.type in ("phc", "sc", "rc") for section in self.pile.section or ())
        for key, checks in self.limit_tables.items():
            if checks.moment == "cracking" and not can_crack:
                raise KeyProblem(f"{key}.moment", "only concrete sections crack; choose another")
        if self.checks.slip is not None and self.embankment is None:
            raise KeyProblem("checks.slip", "needs an [embankment] to slip; remove it")

    def _check_layers(self) -> None:
        for number, (upper, layer) in enumerate(pairwise(self.soil), start=2):
            if layer.bottom <= upper.bottom:
                raise KeyProblem(
                    f"soil[{number}].bottom",
                    f"{layer.bottom:g} m is not below the layer above, {upper.bottom:g} m; "
                    "list the layers from the top, with depths and not thicknesses",
                )
        tops = [0.0, *(layer.bottom for layer in self.soil)]
        for number, (top, layer) in enumerate(zip(tops, self.soil, strict=False), start=1):
            tables = {key: getattr(layer, key) for key in ("cu", "Vs", "G0")}
            for key, rows in (tables | {"spring.k": getattr(layer.spring, "k", None)}).items():
                if isinstance(rows, tuple) and (rows[-1][0] <= top or rows[0][0] >= layer.bottom):
                    raise KeyProblem(
                        f"soil[{number}].{key}",
                        f"has no rows within the layer, {top:g} to {layer.bottom:g} m; measure "
                        "their depths from ground level",
                    )
        if self.soil[-1].bottom < self.pile.length:
            raise KeyProblem(
                f"soil[{len(self.soil)}].bottom",
                f"the layers end at {self.soil[-1].bottom:g} m, above the pile's tip; "
                f"carry them down to pile.length, {self.pile.length:g} m",
            )

    def _check_improvement(self, improvement: Improvement) -> None:
        improvement.check_against(self.pile.diameter, self.pile.length)
        self._check_one_diameter()
        self._check_elastic([layer for _, layer in self.model_layers], "the 3D model")

    def _check_one_diameter(self) -> None:
        if any(section.diameter != self.pile.diameter for _, section in self.pile.build().segments):
            raise KeyProblem(
                "pile.section", "in the 3D models every section must be pile.diameter wide"
            )

    def _check_fits_softening_ground(self) -> None:
        self._check_one_diameter()
        least = self.pile.length + self.pile.diameter
        if self.pile.tip == "free" and self.soil[-1].bottom < least - 1e-9:
            raise KeyProblem(
                f"soil[{len(self.soil)}].bottom",
                "the 3D model's fixed base would hold the free tips; carry the layers down to at "
                f"least {least:g} m",
            )

    def _check_embankment(self, embankment: Embankment) -> None:
        self._check_along_x("the fill's flow acts along x; a case with [embankment]")
        for number, layer in enumerate(self.soil, start=1):
            if isinstance(layer.cu, tuple):
                raise KeyProblem(f"soil[{number}].cu", "must be one value under an [embankment]")
        for number, zone in enumerate(embankment.zone, start=1):
            if zone.depth > self.soil[-1].bottom:
                raise KeyProblem(
                    f"embankment.zone[{number}].depth",
                    f"is below the ground, whose last layer ends at {self.soil[-1].bottom:g} m",
                )
        if not all(self.measured_flow):
            self._check_elastic(list(self.soil), "the ground under the fill")

    def _check_footing(self, footing: Footing) -> None:
        footing.check_against(max(section.diameter for _, section in self.pile.build().segments))
        self._check_along_x("the rows stand along x; a case with [footing]")
        if self.improvement:
            raise KeyProblem(
                "footing",
                "cannot go with [improvement], whose springs are for heads that do not turn "
                "together; use headlock verify --foundation",
            )
        if self.analysis.pushover:
            raise KeyProblem("analysis.pushover", "is for a single pile, not for a [footing]")
        for number, load in enumerate(self.load, start=1):
            if load.displacement is not None:
                raise KeyProblem(f"load[{number}].displacement", "give a [footing] a shear instead")

    def _check_along_x(self, subject: str) -> None:
        for number, load in enumerate(self.load, start=1):
            if load.direction != "x":
                raise KeyProblem(f"load[{number}].direction", f"{subject} takes no load along y")

    @staticmethod
    def _check_elastic(layers: list[Soil], model: str) -> None:
        for number, layer in enumerate(layers, start=1):
            if not layer.modulus:
                cause = "N = 0 gives no modulus" if layer.N == 0 else "is missing"
                raise KeyProblem(f"soil[{number}].E", f"{cause}; give E, or an N above zero")
            if layer.nu is None:
                raise KeyProblem(
                    f"soil[{number}].nu",
                    f"is missing; {model} needs Poisson's ratio (0.3 drained, 0.49 undrained)",
                )


def section_tables(case: Case) -> dict[str, tuple[AnySection, ...]]:
    """Wherever the case states sections, by the key of the table that holds them."""
    types = case.building.types if case.building else {}
    tables = {"pile": case.pile} | {f"building.types.{name}": each for name, each in types.items()}
    return {path: table.section for path, table in tables.items() if table.section}


def cell_cases(case: Case) -> dict[str | None, Case]:
    """A building as the case of one pile, for each type in use, the commonest first."""
    if case.building is None:
        return {None: case}
    cells = {}
    for kind in types_in_use(case.plan):
        try:
            cells[kind] = case.replace(to_cell(case, kind))
        except InputError as error:
            if kind is None:
                raise
            raise InputError(f"for the piles of building.types.{kind}: {error}") from None
    return cells


class PartOfCase(Case):
    """The loads that stand in one ground. What a stated limit means depends on all the loads."""

    #: Those of the whole case, with only the keys that bear on other loads.
    whole_loads: tuple[LoadCase, ...] = ()


def every_load(case: Case) -> tuple[LoadCase, ...]:
    return case.whole_loads if isinstance(case, PartOfCase) else case.load


def piles_of(case: Case) -> dict[str | None, PileTable]:
    """Each pile in use, by its type."""
    return {kind: cell.pile for kind, cell in cell_cases(case).items()}
