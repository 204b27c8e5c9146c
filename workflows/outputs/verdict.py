"""The verdict as plain text."""

from typing import Any

from workflows.outputs.formats.text import bullet
from workflows.procedure.checks.register import TITLES


def describe_verdict(summary: dict[str, Any], *, has_table: bool = True) -> str:
    """With what keeps it from a pass, unless a table of the loads shows that; and its premises."""
    of_loads = [item for load in summary["loads"].values() for item in load["checks"].items()]
    untold = (None,) if has_table else (None, False)
    reasons = [(name, c) for name, c in of_loads if c["passed"] in untold]
    reasons += [(name, c) for name, c in summary["checks"].items() if not c["passed"]]
    remarks = [f"{TITLES[name]}: {check['origin']}." for name, check in reasons]
    remarks += [] if summary["input"]["load"] else ["There is no load to check."]
    remarks = [*dict.fromkeys(remarks), *summary["verdict_rests_on"]]
    return "\n".join([f"Verdict: {summary['verdict']}", *map(bullet, remarks)])
