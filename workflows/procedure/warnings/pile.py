"""Warnings about a pile's stiffness, and about its layers' springs."""

from collections.abc import Iterator
from math import pi

from workflows.common.notices import Notice
from workflows.inputs.case import Case
from workflows.inputs.overburden import spans_of
from workflows.inputs.schema.soil import numbered


def pile_warnings(case: Case) -> Iterator[Notice]:
    yield from _stiffness_warnings(case)
    yield from _layer_warnings(case)
    if isinstance(head := case.pile.head, float) and 0 < head <= 1:
        yield Notice(
            "A head of {head:g} is a spring in kN·m/rad, and so nearly free. For a degree of "
            "fixity, write head = {{ fixity = {head:g} }}.",
            head=head,
        )


def _stiffness_warnings(case: Case) -> Iterator[Notice]:
    for _, section in case.pile.build().segments:
        implied = section.EI / (pi * section.diameter**4 / 64)
        if not 1e5 <= implied <= 4e8:
            yield Notice(
                "pile.EI is that of a solid pile of modulus {modulus:.2g} kPa, which no usual "
                "material has. Check the units of EI and the diameter.",
                modulus=implied,
            )


def _layer_warnings(case: Case) -> Iterator[Notice]:
    for (number, soil), (top, _) in zip(numbered(case.soil), spans_of(case.soil), strict=True):
        spring = soil.spring
        if spring is None or top >= case.pile.length:
            continue
        # A coupled building has the layers' own laws below the improvement, and beside it.
        improvement = None if case.analysis.is_coupled else case.improvement
        if improvement and soil.bottom <= improvement.depth:
            if soil.states_spring and (
                spring.model_dump(exclude_none=True).keys() - {"liquefaction"} != {"model"}
                or not spring.is_derived
            ):
                yield Notice(
                    "soil[{number}].spring gives only its liquefaction: inside the improvement the "
                    "springs come from the 3D model.",
                    number=number,
                )
        elif improvement and not spring.is_derived:
            yield Notice(
                "soil[{number}].spring replaces the springs from the 3D model below the "
                "improvement, so the round trip does not cover that layer.",
                number=number,
            )
        if spring.model == "sawaguchi-sand" and case.pile.diameter < 0.3:
            yield Notice("Sawaguchi's k_s for sand holds for piles at least 30 cm wide.")
        if spring.model == "terzaghi-clay" and (soil.uniform_strength or 0) < 49:
            yield Notice(
                "soil[{number}]: Terzaghi's table is for stiff clay, with c_u of 49 kPa or more.",
                number=number,
            )
