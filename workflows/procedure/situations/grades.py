"""The usual grades in which a design is tried, where a section leaves its strength open.

The weakest is not always the worst: a stiffer or stronger pile draws more force from moving ground.
"""

from bisect import bisect_left
from itertools import product

from workflows.inputs.case import Case
from workflows.inputs.parts import PartOfCase, check_part, pile_cases
from workflows.inputs.pile_types import with_sections
from workflows.inputs.schema.sections import AnySection

#: Strengths in kPa, by their keys in the case, such as "pile.section[1].fy".
Grade = dict[str, float]

# In kPa, from the weakest to the strongest.
_USUAL: dict[str, dict[str, tuple[int, ...]]] = {
    "sc": {"fy": (235_000, 325_000)},
    "rc": {"fc": (18_000, 24_000, 45_000), "fy": (295_000, 490_000)},
}
# Until it yields, a steel pile is the same in any grade; and its default is the weakest.
_ONCE_YIELDED = {kind: {"fy": (235_000, 325_000)} for kind in ("steel-pipe", "h-pile")}


def other_grades(case: Case) -> list[Grade]:
    """List each set of values to try for the strengths that the case leaves open."""
    types = pile_cases(case)
    piles = {
        f"building.types.{kind}" if kind and case.plan.types[kind].section else "pile": own.pile
        for kind, own in types.items()
        if own.pile.section  # a type that states EI must not take the place of [pile]
    }
    # A pile that passes has not yielded, unless its limit is the ultimate one or is stated.
    limits = (table for own in types.values() for table in own.limit_tables.values())
    may_yield = any(load.term == "ultimate" for load in case.load) or any(t.moment for t in limits)
    known = _USUAL | _ONCE_YIELDED if may_yield else _USUAL
    choices = {
        (f"{path}.section[{number}]", key): _buildable(table, pile.diameter, key, usual)
        for path, pile in piles.items()
        for number, table in enumerate(pile.section or (), start=1)
        for key, usual in known.get(table.type, {}).items()
        if getattr(table, key) is None
    }

    def graded(fc: int, fy: int, only: str | None = None) -> Grade:
        """Pick the strengths by their rank. Sections other than `only` take the weakest."""
        return {
            f"{section}.{key}": usual[(fc if key == "fc" else fy) if only in (None, section) else 0]
            for (section, key), usual in choices.items()
        }

    # Concrete comes first, so that designs with the same 3D models follow one another.
    sets = [graded(fc, fy) for fc, fy in product((1, 0, 2), (0, 1))]
    # A stiff section among soft ones draws most of all.
    sets += [graded(2, fy, section) for section, _ in choices for fy in (0, 1)]
    return list({tuple(grades.values()): grades for grades in sets if grades}.values())


def _buildable(table: AnySection, diameter: float, key: str, usual: tuple[int, ...]) -> list[float]:
    """Raise any usual strength that is too low for the stresses that the section states."""

    def can_be_built(strength: int) -> bool:
        try:
            table.model_copy(update={key: strength}).build(diameter)
        except ValueError:
            return False
        return True

    least = usual[0] + bisect_left(range(usual[0], usual[-1]), True, key=can_be_built)
    return [float(max(strength, least)) for strength in usual]


def in_grade(case: Case, grade: Grade) -> Case:
    """Put a grade's strengths into the case's sections."""
    if not grade:
        return case

    def strengths(path: str, _: AnySection) -> Grade:
        return {key: grade[f"{path}.{key}"] for key in ("fc", "fy") if f"{path}.{key}" in grade}

    graded = PartOfCase.of(case, **with_sections(case, strengths))
    check_part(graded)
    return graded
