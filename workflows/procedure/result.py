"""Everything that a design found."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

import beamspring
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.procedure.cell.models import Models
from workflows.procedure.cell.round_trip import RoundTrip
from workflows.procedure.cell.springs import Springs
from workflows.procedure.flow.fillings import LateralFlow
from workflows.procedure.load_case import LoadResult
from workflows.procedure.pile.sprung_pile import SprungPile


@dataclass(frozen=True, repr=False)
class DesignResult:
    """The 3D results are those for a load along x, and None for a case with no [improvement].

    `directions["y"]` has them for y, if a load acts that way.
    """

    case: Case
    loads: dict[str, LoadResult]
    directions: dict[str, SprungPile]
    _notices: tuple[Notice, ...]
    #: The fill's stages and slip circles; None without [embankment].
    flow: LateralFlow | None = None

    @property
    def models(self) -> Models | None:
        return self.directions["x"].models

    @property
    def equivalent_modulus(self) -> float | None:
        """kPa."""
        return self.models.equivalent_modulus if self.models else None

    @property
    def springs(self) -> Springs | None:
        return self.directions["x"].springs

    @property
    def round_trip(self) -> RoundTrip | None:
        return self.directions["x"].round_trip

    @property
    def warnings(self) -> list[str]:
        return [notice.text() for notice in self._notices]

    @property
    def verdict(self) -> str:
        """Of all checks: "fail", "pass", or "incomplete" if none fails but some have no limit.

        Ground that slips under its fill is a failure, whatever the pile's checks say.
        """
        if self.flow and self.flow.final.slip and self.flow.final.slip.safety_factor < 1:
            return "fail"
        outcomes = {check.passed for load in self.loads.values() for check in load.checks.values()}
        return "fail" if False in outcomes else "pass" if outcomes == {True} else "incomplete"

    def spring_curve(
        self, depth: float, y: ArrayLike, side: str | None = None, direction: str = "x"
    ) -> Floats:
        """The reaction (kN/m) that the design used. At a boundary `side` is "above" or "below"."""
        sprung = self.directions[direction]
        return beamspring.spring_curve(sprung.pile, sprung.layers, depth, y, side)

    def summary(self) -> dict[str, Any]:
        """What summary.json holds."""
        from workflows.outputs.summary import summarise

        return summarise(self)

    def write(
        self, folder: str | PathLike[str], *, report: bool = False, lang: str = "en"
    ) -> list[Path]:
        """Write the results into `folder`, whole or not at all, and return their paths."""
        from workflows.outputs.files.design import write_design

        return write_design(self, Path(folder), lang if report else None)

    def figures(self, lang: str = "en") -> dict[str, Any]:
        """The report's matplotlib figures, by name."""
        from workflows.common.language import translator
        from workflows.outputs.figures.design import design_figures

        return design_figures(self, translator(lang))

    def _repr_html_(self) -> str:
        from workflows.outputs.report.compose import notebook_html

        return notebook_html(self)

    def __repr__(self) -> str:
        from workflows.outputs.terminal.design import describe

        return describe(self.summary())
