"""Every check there is. Whatever judges or shows a design reads this one register."""

from workflows.procedure.checks import body, pile
from workflows.procedure.checks.check import Check, LoadedPile

RULES = pile.RULES | body.RULES


def run_checks(loaded: LoadedPile) -> dict[str, Check]:
    """Those that apply, by name."""
    return {name: check for name, rule in RULES.items() if (check := rule.make(loaded))}
