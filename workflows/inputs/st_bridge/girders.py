"""An ST-Bridge file's foundation girders, as the table `building.beams`."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element

from workflows.common.notices import Notice
from workflows.inputs.schema.bars import Bars
from workflows.inputs.st_bridge.elements import Grades, bar_size, grade, having, metres, number

_Keys = dict[str, Any]
_TO_A_BARS_CENTRE = 0.03  # m, over a stirrup and half a bar
_STRAIGHT = 0.999  # the cosine between two girders that are one beam


def beams_between(
    root: Element, places: Mapping[str, complex], caps: Mapping[complex, str], said: list[Notice]
) -> _Keys | None:
    """Join the girders into beams from cap to cap. `places` has each node's, by its id."""
    sections = {each.get("id"): each for each in root.iter("StbSecBeam_RC")}
    girders = [
        e for e in root.iter("StbGirder") if e.get("isFoundation", "").strip() in ("true", "1")
    ]
    leaving: dict[complex, list[tuple[complex, Element]]] = {}
    for girder in girders:
        try:
            start, end = (places[girder.get(f"id_node_{key}", "")] for key in ("start", "end"))
        except KeyError:
            raise ValueError(f"StbGirder {girder.get('id')} has no node at one end") from None
        if (
            start != end
            and girder.get("kind_structure", "RC") == "RC"
            and girder.get("id_section") in sections
        ):
            leaving.setdefault(start, []).append((end, girder))
            leaving.setdefault(end, []).append((start, girder))
    rows: dict[frozenset[str], _Keys] = {}
    used: dict[Element, Element] = {}
    for start in caps:
        for end, chain in _chains_from(start, leaving, caps):
            if (pair := frozenset((caps[start], caps[end]))) not in rows:
                own = {girder: sections[girder.get("id_section")] for girder in chain}
                used |= own
                rows[pair] = {"between": [caps[start], caps[end]]} | _weakest(
                    list(own.values()), said
                )
    if left_out := [each.get("name") or each.get("id", "") for each in girders if each not in used]:
        said.append(
            Notice(
                "{count} foundation girders are left out, as they are not of reinforced concrete "
                "or do not run straight from cap to cap: {names}",
                count=len(left_out),
                names=", ".join(list(dict.fromkeys(left_out))[:8]),
            )
        )
    if not rows:
        return None
    sizes = Counter((row["width"], row["depth"]) for row in rows.values())
    table = dict(zip(("width", "depth"), sizes.most_common(1)[0][0], strict=True))
    table |= _strengths(root, used)
    return table | {"pairs": [row["between"] for row in rows.values()], "rows": [*rows.values()]}


def _chains_from(
    start: complex,
    leaving: Mapping[complex, list[tuple[complex, Element]]],
    caps: Mapping[complex, str],
) -> Iterator[tuple[complex, list[Element]]]:
    """Follow each girder straight on, through nodes that have no pile, to the next cap."""
    for end, girder in leaving.get(start, ()):
        chain, heading = [girder], (end - start) / abs(end - start)
        while end not in caps:
            turns = [((far - end) / abs(far - end) / heading, far, e) for far, e in leaving[end]]
            if not (ahead := [(far, each) for turn, far, each in turns if turn.real > _STRAIGHT]):
                break
            end = ahead[0][0]
            chain.append(ahead[0][1])
        else:
            yield end, chain


def _weakest(sections: list[Element], said: list[Notice]) -> _Keys:
    """Take the least size and the fewest bars anywhere along a beam."""
    parts = [part for section in sections for part in section.iter()]
    keys: _Keys = {}
    for key in ("width", "depth"):
        names = key, f"start_{key}", f"end_{key}"
        sizes = [metres(part, name) for part in parts for name in names if name in part.attrib]
        if not sizes:
            raise ValueError(f"StbSecBeam_RC {sections[0].get('id')} has no {key}")
        keys[key] = min(sizes)
    covers = [
        metres(part, name) + _TO_A_BARS_CENTRE * name.startswith("depth")
        for part in parts
        for name in part.attrib
        if re.fullmatch("(depth_cover|center)_(top|bottom)", name)
    ]
    if max(covers, default=0.0) > max(keys["depth"] / 10, 0.12):  # the default of building.beams
        keys["cover"] = round(max(covers), 6)
    try:
        found = [list(_bars(part)) for part in parts]
    except ValueError as error:
        name = sections[0].get("name", "")
        said.append(
            Notice("the bars of {name} are chosen afresh: {cause}", name=name, cause=str(error))
        )
        return keys
    for key in ("top", "bottom", "stirrups"):
        if own := [bars for each in found for name, bars in each if name == key]:
            keys[key] = str(min(own, key=lambda bars: bars.area / (bars.pitch or 1)))
    if ("top" in keys) != ("bottom" in keys):
        raise ValueError(f"StbSecBeam_RC {sections[0].get('id')} has bars on only one face")
    return keys


def _bars(part: Element) -> Iterator[tuple[str, Bars]]:
    for face in ("top", "bottom"):
        # Version 2.0 counts each layer in an attribute, and 2.1 in an element.
        counts = [number(part, key) for key in part.attrib if re.match(f"N_main_{face}_", key)]
        size = [part.get("D_main")]
        if layers := [e for e in part if e.get("pos", "").lower() == face and "N" in e.attrib]:
            counts, size = (
                [number(each, "N") for each in layers],
                [each.get("D") for each in layers],
            )
        if counts:
            yield face, Bars.parse(f"{sum(counts):g}-{min(map(bar_size, size))}")
    if "D_stirrup" in part.attrib:
        legs, pitch = number(part, "N_stirrup"), number(part, "pitch_stirrup")
        yield "stirrups", Bars.parse(f"{legs:g}-{bar_size(part.get('D_stirrup'))}@{pitch:.0f}")


def _strengths(root: Element, used: Mapping[Element, Element]) -> _Keys:
    """Take the lowest grades. One that any beam leaves open stays at the lowest that is usual."""
    usual = Grades.of(root)

    def steel(section: Element, key: str, size: str) -> Iterator[str | None]:
        return (each.get(key) or usual.bars.get(each.get(size)) for each in having(section, size))

    grades: dict[str, list[str | None]] = {"fc": [], "fy": [], "stirrup_fy": []}
    for girder, section in used.items():
        grades["fc"].append(
            girder.get("strength_concrete") or section.get("strength_concrete", usual.concrete)
        )
        grades["fy"] += [
            *steel(section, "strength_main", "D_main"),
            *steel(section, "strength", "D"),
        ] or [None]
        grades["stirrup_fy"] += [*steel(section, "strength_stirrup", "D_stirrup")] or [None]
    figures = {key: [grade(text) or 0.0 for text in texts] for key, texts in grades.items()}
    # The formulas stop at 60 MPa in concrete and at 490 MPa in steel.
    least = {key: min(*own, 60 if key == "fc" else 490) for key, own in figures.items()}
    return {key: f"{value:g} MPa" for key, value in least.items() if value}
