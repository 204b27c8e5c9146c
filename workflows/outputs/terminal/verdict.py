"""The verdict as plain text."""

from typing import Any

from workflows.outputs.terminal.text import bullet
from workflows.procedure.checks.register import TITLES


def describe_verdict(summary: dict[str, Any]) -> str:
    """With what keeps it from a pass, unless a load's table shows that, and what it rests on."""
    loads = summary.get("loads", {})
    of_loads = [item for load in loads.values() for item in load["checks"].items()]
    reasons = [(name, c) for name, c in of_loads if c["passed"] is None]
    reasons += [(name, c) for name, c in summary["checks"].items() if not c["passed"]]
    remarks = [f"{TITLES[name]}: {check['origin']}." for name, check in reasons]
    remarks += [] if summary["input"]["load"] else ["There is no load to check."]
    remarks = [*dict.fromkeys(remarks), *summary["verdict_rests_on"]]
    return "\n".join([f"Verdict: {summary['verdict']}", *map(bullet, remarks)])
