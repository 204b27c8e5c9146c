"""A default strength can fail a section, but only all the usual grades together can pass it.

The weakest is not always the worst: a stiffer or stronger pile draws more force from moving ground.
"""

from bisect import bisect_left
from dataclasses import replace
from itertools import product

from workflows.common.notices import Notice
from workflows.inputs.schema.pile import PileTable
from workflows.inputs.schema.sections import AnySection
from workflows.procedure.verdict import Check

# In kPa, from the weakest to the strongest.
_USUAL: dict[str, dict[str, tuple[int, ...]]] = {
    "sc": {"fy": (235_000, 325_000)},
    "rc": {"fc": (18_000, 24_000, 45_000), "fy": (295_000, 490_000)},
}
# Until it yields, a steel pile is the same in any grade; and its default is the weakest.
_ONCE_YIELDED = {kind: {"fy": (235_000, 325_000)} for kind in ("steel-pipe", "h-pile")}


def other_grades(piles: dict[str, PileTable], *, may_yield: bool = False) -> list[dict[str, float]]:
    """Each set of values to try for the strengths that are left open. `piles` are by their keys."""
    known = _USUAL | _ONCE_YIELDED if may_yield else _USUAL
    choices = {
        (f"{path}.section[{number}]", key): _buildable(table, pile.diameter, key, usual)
        for path, pile in piles.items()
        for number, table in enumerate(pile.section or (), start=1)
        for key, usual in known.get(table.type, {}).items()
        if getattr(table, key) is None
    }

    def graded(fc: int, fy: int, only: str | None = None) -> dict[str, float]:
        """By their places among the usual ones. Sections other than `only` take the weakest."""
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
    """The stresses that the section states may rule out so weak a grade."""

    def can_be_built(strength: int) -> bool:
        try:
            table.model_copy(update={key: strength}).build(diameter)
        except ValueError:
            return False
        return True

    least = usual[0] + bisect_left(range(usual[0], usual[-1]), True, key=can_be_built)
    return [float(max(strength, least)) for strength in usual]


def held_to(
    checks: dict[str, Check], other: dict[str, Check] | None, doubt: Notice
) -> dict[str, Check]:
    """`other` are the same design's checks in other grades; None if it has no solution."""
    if other is None:
        other = {name: replace(check, limit=None) for name, check in checks.items()}
    held = dict(checks)
    for name, tried in other.items():
        if name not in checks:
            held[name] = tried if tried.passed else replace(tried, limit=None, basis=doubt)
        elif checks[name].passed and not tried.passed:
            held[name] = replace(checks[name], is_whole=False, basis=doubt)
        elif checks[name].passed and tried.utilisation:
            # A verification scales the demand up, and must stop where the other grade would.
            share = tried.passes_up_to * (checks[name].utilisation or 0.0) / tried.utilisation
            held[name] = replace(checks[name], passes_up_to=min(checks[name].passes_up_to, share))
    return held
