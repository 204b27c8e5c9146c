"""The piles, caps and foundation girders of an ST-Bridge file, as the tables of a case."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from workflows.common.errors import InputError
from workflows.common.notices import Notice, Remark, distinct
from workflows.inputs.schema.building import MAX_PILES
from workflows.inputs.st_bridge.elements import Grades, metres, number, read_root
from workflows.inputs.st_bridge.girders import beams_between
from workflows.inputs.st_bridge.pile_sections import TAGS, segments_of
from workflows.inputs.tables.names import crossing, plain_name

_Keys = dict[str, Any]
_CENTRED = 0.01  # m


@dataclass(frozen=True)
class ExchangedPlan:
    #: The keys `piles`, `types` and any `beams` of [building].
    building: _Keys
    #: For each type whose section could not be read, why not.
    unread: dict[str, str]
    #: For each type, the first one that has its section.
    sections: dict[str, str]
    notices: tuple[Notice, ...]


def read_plan(path: Path) -> ExchangedPlan:
    try:
        return _plan(read_root(path))
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None


def _plan(root: Element) -> ExchangedPlan:
    nodes, piles = {e.get("id", ""): e for e in root.iter("StbNode")}, list(root.iter("StbPile"))
    if not 1 <= len(piles) <= MAX_PILES:
        raise ValueError(f"it has {len(piles):,} piles, and a building needs 1 to {MAX_PILES}")
    for pile in (each for each in piles if each.get("id_node") not in nodes):
        raise ValueError(f"StbPile {pile.get('id')} stands on no node")
    places = {key: complex(metres(node, "X"), metres(node, "Y")) for key, node in nodes.items()}
    at = [pile.attrib["id_node"] for pile in piles]
    heads = [
        metres(nodes[node], "Z") + metres(pile, "level_top", default=0)
        for node, pile in zip(at, piles, strict=True)
    ]
    caps, highest = _cap_names(root, at, places), max(heads)
    said: list[Notice] = [
        Notice(
            "depth 0 is the highest pile head, at Z = {level:g} mm; the layers must start there",
            level=round(1000 * highest, 1),
        )
    ]
    types, rows = _Types(root), []
    counts, seen = Counter(places[node] for node in at), Counter[complex]()
    for pile, node, head in zip(piles, at, heads, strict=True):
        place = places[node]
        seen[place] += 1
        offset = complex(*(metres(pile, f"offset_{axis}", default=0) for axis in "XY"))
        row: _Keys = {"name": caps[place] + f"-{seen[place]}" * (counts[place] > 1)}
        row |= {"x": round((place + offset).real, 6), "y": round((place + offset).imag, 6)}
        row |= {"type": types.name_of(pile, round(highest - head, 3))}
        rows.append(row | ({"footing": caps[place]} if counts[place] > 1 else {}))
    drifts: dict[str, complex] = {}
    for row, node in zip(rows, at, strict=True):
        drift = (complex(row["x"], row["y"]) - places[node]) / counts[places[node]]
        drifts[caps[places[node]]] = drifts.get(caps[places[node]], 0) + drift
    if eccentric := [cap for cap, drift in drifts.items() if abs(drift) > _CENTRED]:
        said.append(
            Notice(
                "the piles of {caps} are off their column's axis, and the moment of that must be "
                "in the loads' beam_forces and axial forces",
                caps=", ".join(eccentric[:8]) + ", …" * (len(eccentric) > 8),
            )
        )
    building: _Keys = {"piles": rows, "types": types.tables}
    if beams := beams_between(root, places, caps, said):
        building["beams"] = beams
    said.append(
        Remark(
            "each pile and beam takes its weakest section, and steel loses 1 mm to corrosion; the "
            "caps' sizes, the head joints, any enlarged ends and the girders' offsets are not read"
        )
    )
    return ExchangedPlan(building, types.unread, types.firsts, distinct(said))


def _cap_names(root: Element, at: list[str], places: dict[str, complex]) -> dict[complex, str]:
    """Name each place that has piles by its grid lines, or else by its node."""
    lines: dict[complex, dict[bool, str]] = {}
    for group in root.iter("StbParallelAxes"):
        # The lines of X are named first. They run along y, but not every program's angle says so.
        letter = plain_name(group.get("group_name", ""))[:1].upper()
        runs_along_y = abs(number(group, "angle", default=0) % 180 - 90) < 45
        is_first = letter == "X" if letter in ("X", "Y") else runs_along_y
        for axis in group:
            ids = (each.get("id", "") for each in axis.iter("StbNodeId"))
            for place in (places[key] for key in ids if key in places):
                lines.setdefault(place, {}).setdefault(is_first, plain_name(axis.get("name", "")))
    names: dict[complex, str] = {}
    for node in (node for node in at if places[node] not in names):
        own = lines.get(places[node], {})
        name = crossing(own[True], own[False]) if len(own) == 2 and all(own.values()) else ""
        names[places[node]] = name if name and name not in names.values() else f"N{node}"
    return names


class _Types:
    """The types of pile: one for each section, length and level of the head."""

    def __init__(self, root: Element) -> None:
        self.tables: dict[str, _Keys] = {}
        self.unread: dict[str, str] = {}
        self.firsts: dict[str, str] = {}
        self._names: dict[tuple[Any, ...], str] = {}
        self._sections = {
            (kind, each.get("id")): each
            for kind, tags in TAGS.items()
            for tag in tags
            for each in root.iter(tag)
        }
        self._usual = Grades.of(root)

    def name_of(self, pile: Element, sunk: float) -> str:
        section = self._sections.get((pile.get("kind_structure", ""), pile.get("id_section")))
        if section is None:
            raise ValueError(f"StbPile {pile.get('id')} has no section")
        length = metres(pile, "length_all") if pile.get("length_all") else None
        concrete = pile.get("strength_concrete")
        if (key := (section, length, sunk, concrete)) not in self._names:
            name = stem = re.sub(r"[.\[\]]", "_", plain_name(section.get("name", ""))[:40]) or "P"
            while name in self.tables:
                name = f"{stem}-{len(self.tables) + 1}" if name == stem else f"{name}+"
            self._names[key] = name
            self.firsts[name] = next(n for other, n in self._names.items() if other[0] is section)
            self.tables[name] = {"stickup": -sunk if sunk else 0.0}
            if concrete:
                section = Element(section.tag, section.attrib | {"strength_concrete": concrete})
                section.extend(key[0])
            try:
                self.tables[name] |= _sized(segments_of(section, length, self._usual), sunk)
            except ValueError as error:
                self.unread[name] = str(error)
        return self._names[key]


def _sized(segments: list[_Keys], sunk: float) -> _Keys:
    """Give a type its head's diameter, and the depth of its tip."""
    diameter, tip = segments[0]["diameter"], round(sunk + sum(s["length"] for s in segments), 6)
    section = [{k: v for k, v in s.items() if (k, v) != ("diameter", diameter)} for s in segments]
    del section[-1]["length"]  # so that the type's own length can be changed
    return {"diameter": diameter, "length": tip, "section": section}
