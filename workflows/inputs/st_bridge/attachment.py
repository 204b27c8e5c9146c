"""An ST-Bridge file that a case names as its piles."""

from pathlib import Path
from typing import Any

from workflows.common.errors import InputError
from workflows.inputs.file_notices import notify
from workflows.inputs.st_bridge.plan import read_plan
from workflows.inputs.toml_text import tables_at


def attach_st_bridge(data: dict[str, Any], building: dict[str, Any], path: Path) -> None:
    """Take the file's piles, types and beams. The case's own keys take the place of the file's."""
    plan, types = read_plan(path), building.setdefault("types", {})
    building["piles"] = plan.building["piles"]
    for notice in plan.notices:
        notify(path, notice)
    stated = dict(types) if isinstance(types, dict) else {}
    for name, read in plan.building["types"].items() if isinstance(types, dict) else ():
        shared, own = stated.get(plan.sections[name], {}), stated.get(name, {})
        if not (isinstance(shared, dict) and isinstance(own, dict)):
            continue  # the case says why
        # What is stated for a section holds at its other levels and lengths too.
        apart = {"stickup", "length"} | (
            {"section", "EI"} if own.keys() & {"section", "EI"} else set()
        )
        own = {key: value for key, value in shared.items() if key not in apart} | own
        has_section = bool(own.keys() & {"section", "EI"})
        if name in plan.unread and not (has_section and {"diameter", "length"} <= own.keys()):
            raise InputError(
                f"{path}: the section {name} cannot be read, as {plan.unread[name]}; state its "
                f"diameter, length and section in [building.types.{name}]"
            )
        types[name] = {k: v for k, v in read.items() if not (k == "section" and has_section)} | own
    if isinstance(pile := data.get("pile"), dict) and isinstance(types, dict):
        # Every pile has a type, so [pile] need hold only what they share.
        first = next(tables_at([types[building["piles"][0]["type"]]]), {})
        lacking = ["diameter", "length", *["section", "EI"] * (not pile.keys() & {"section", "EI"})]
        pile |= {key: first[key] for key in lacking if key in first and key not in pile}
    if "beams" in plan.building and isinstance(own := building.setdefault("beams", {}), dict):
        sections = {"width", "depth", "cover", "top", "bottom", "stirrups"} & own.keys()
        rows = [
            {k: v for k, v in r.items() if k not in sections}
            for r in plan.building["beams"]["rows"]
        ]
        building["beams"] = plan.building["beams"] | {"rows": [] if "pairs" in own else rows} | own
