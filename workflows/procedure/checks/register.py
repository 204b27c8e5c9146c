"""Every check there is. Whatever judges or shows a design reads this one register."""

from workflows.procedure.checks import body, foundation, ground, pile, states
from workflows.procedure.checks.check import Check
from workflows.procedure.checks.subjects import LoadedPile, WholeDesign, WholeFoundation

_OF_A_LOAD = pile.RULES | body.RULES
_OF_THE_DESIGN = ground.RULES | states.RULES
_ALL = _OF_A_LOAD | _OF_THE_DESIGN | foundation.RULES
TITLES = {name: rule.title for name, rule in _ALL.items()}


def check_load(loaded: LoadedPile) -> dict[str, Check]:
    """Those that apply, by name."""
    return {name: check for name, rule in _OF_A_LOAD.items() if (check := rule.make(loaded))}


def check_design(design: WholeDesign) -> dict[str, Check]:
    """Those that belong to no one load."""
    return {name: check for name, rule in _OF_THE_DESIGN.items() if (check := rule.make(design))}


def check_foundation(whole: WholeFoundation) -> dict[str, Check]:
    """Those that only a verification can make."""
    return {name: check for name, rule in foundation.RULES.items() if (check := rule.make(whole))}
