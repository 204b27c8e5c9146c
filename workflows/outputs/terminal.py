"""The text that the terminal shows for a design."""

from workflows.outputs.contents import topics_of
from workflows.outputs.formats.text import describe_warnings
from workflows.outputs.summary import summarise
from workflows.outputs.verdict import describe_verdict
from workflows.procedure.result import Design
from workflows.procedure.situations.grounds import combination_name


def describe(result: Design) -> str:
    summary = summarise(result)
    summary["loads"] = {
        combination_name(name, combination): each
        for name, load in summary["loads"].items()
        for combination, each in load.get("combinations", {"": load}).items()
    }
    body = [paragraph for topic in topics_of(result) for paragraph in topic.text(summary)]
    ending = [describe_verdict(summary), describe_warnings(summary["warnings"])]
    return "\n\n".join(filter(None, [summary["title"], *body, *ending]))
