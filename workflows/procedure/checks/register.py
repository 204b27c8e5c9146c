"""Every check there is. Whatever judges or shows a design reads this one register."""

from collections.abc import Iterable
from typing import Any

from workflows.procedure.checks import (
    body,
    capacity,
    foundation,
    ground,
    liquefaction,
    pile,
    soil,
    states,
    support,
    sway,
)
from workflows.procedure.checks.subjects import (
    LoadedBody,
    LoadedPile,
    LoadedWall,
    PushedGround,
    Rule,
    ShakenSite,
    StrainedSoil,
    WholeDesign,
    WholeFoundation,
)
from workflows.procedure.verdict import Check, most_severe

_OF_A_LOAD = pile.RULES | body.RULES
_OF_THE_DESIGN = ground.RULES | states.RULES
_ALL: list[dict[str, Any]] = [
    _OF_A_LOAD,
    body.WALL_RULES,
    support.RULES,
    soil.RULES,
    capacity.RULES,
    sway.RULES,
    _OF_THE_DESIGN,
    liquefaction.RULES,
    foundation.RULES,
]
TITLES = {name: rule.title for rules in _ALL for name, rule in rules.items()}


def check_load(loaded: LoadedPile) -> dict[str, Check]:
    return _made(_OF_A_LOAD, loaded)


def check_wall(wall: LoadedWall) -> dict[str, Check]:
    return _made(body.WALL_RULES, wall)


def check_body(whole: LoadedBody) -> dict[str, Check]:
    return _made(support.RULES, whole)


def check_soil(ground: StrainedSoil) -> dict[str, Check]:
    return _made(soil.RULES, ground)


def check_capacity(ground: PushedGround) -> dict[str, Check]:
    return _made(capacity.RULES, ground)


def check_sway(ratio: float) -> dict[str, Check]:
    return _made(sway.RULES, ratio)


def check_design(design: WholeDesign) -> dict[str, Check]:
    """Those that belong to no one load."""
    return _made(_OF_THE_DESIGN, design)


def check_site(site: ShakenSite) -> dict[str, Check]:
    return _made(liquefaction.RULES, site)


def check_foundation(whole: WholeFoundation) -> dict[str, Check]:
    """Those that only a verification can make."""
    return _made(foundation.RULES, whole)


def worst_of(members: Iterable[dict[str, Check]]) -> dict[str, Check]:
    """The most severe of each kind, among several piles or walls."""
    members = list(members)
    by_name = {name: [each[name] for each in members if name in each] for name in TITLES}
    return {name: most_severe(checks) for name, checks in by_name.items() if checks}


def _made(rules: dict[str, Rule[Any]], subject: object) -> dict[str, Check]:
    """Those that apply, by name."""
    return {name: check for name, rule in rules.items() if (check := rule.make(subject))}
