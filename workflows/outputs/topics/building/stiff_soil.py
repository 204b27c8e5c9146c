"""The solution at the soil's own stiffness: what it adds to the largest moments, and its method."""

from collections.abc import Iterator

import numpy as np

from workflows.common.notices import Notice
from workflows.inputs.plan import coupled_soil_depth
from workflows.inputs.small_strain import SoilColumn
from workflows.outputs.formats.document import Document
from workflows.outputs.levels import levels_of
from workflows.outputs.topic import Topic
from workflows.outputs.topics.building.coupled import write_soil_values
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.wording import TERMS
from workflows.procedure.result import Design
from workflows.procedure.stiff_soil.springs import SoilSprings

_WORTH_SAYING = 1.01


def _headlines(result: Design) -> Iterator[Notice]:
    for level in levels_of(result):
        every = [load.building for load in level.situations.values() if load.building]
        piles = [pile for building in every for pile in building.piles.values()]
        own = max(pile.max_moment for pile in piles)
        if (raised := max(pile.moment_envelope.max() for pile in piles)) > _WORTH_SAYING * own:
            yield Notice(
                "{term}: the largest moment is {raised:,.0f} kN·m at the soil's own stiffness, "
                "against {own:,.0f} kN·m on the design springs.",
                term=Notice(TERMS[level.term]),
                own=own,
                raised=raised,
            )


def _write_method(page: Document, result: Design) -> None:
    case = result.case
    page.section(page.t("The soil's own stiffness"))
    page.say(
        "Design springs are softer than the soil. They therefore give too little of the kinematic "
        "bending by moving ground, and too little pressure on any improved soil. So the building "
        "is solved again on the springs below, and each check takes the larger of the two results. "
        "The shear within two diameters of the tip is that on the design springs."
    )
    base = coupled_soil_depth(case)
    column, pile = SoilColumn.of(case, base), result.directions["x"].pile
    depth = pile.length / 2
    stiffness, of_soil, of_pile = np.ravel(
        SoilSprings(column, pile, ((0, 0),)).moduli(np.array([depth]))
    )
    page.formula(SoilSprings.formula)
    page.formula(
        f"z = {depth:g} m:  K = 6 × {of_soil:,.0f} × ({of_soil:,.0f} / {of_pile:,.0f})^(1/8) "
        f"= {stiffness:,.0f} kN/m²"
    )
    page.say(
        "E_s is the soil's small-strain modulus, E_p that of a solid pile with the same EI, p_u "
        "the AIJ's limiting reaction, and γ the free field's shear strain. Where the design "
        "springs alone give less than a check's demand, the line under that check says so."
    )
    if case.improvement:  # the far ground has listed the soil's values
        page.say(
            "Within the improvement the spring is linear, and E_s is the improved soil's modulus "
            "if that is the greater."
        )
    else:
        write_soil_values(page, column, base)


STIFF_SOIL = Topic(
    applies=lambda result: result.case.has_stiff_soil,
    headlines=_headlines,
    chapters={Chapter.METHOD: _write_method},
)
