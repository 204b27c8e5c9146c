"""An ST-Bridge file's elements, and the numbers and grades in their attributes."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite
from pathlib import Path
from xml.etree.ElementTree import Element

from workflows.common.errors import InputError
from workflows.inputs.tables.names import plain_name
from workflows.inputs.text import decode, read_bytes
from workflows.inputs.xml_text import parse_xml

MAX_MEGABYTES = 50


@dataclass(frozen=True)
class Grades:
    """The grades that a file states once, for the members that state none."""

    #: The weakest concrete of the whole building and of its storeys.
    concrete: str | None
    #: The steel, by the bar's size.
    bars: dict[str | None, str | None]

    @classmethod
    def of(cls, root: Element) -> "Grades":
        stated = (
            e.get("strength_concrete") for t in ("StbCommon", "StbStory") for e in root.iter(t)
        )
        concrete = min(filter(grade, stated), key=lambda text: grade(text) or 0.0, default=None)
        bars = {e.get("D"): e.get("strength") for e in root.iter("StbReinforcementStrength")}
        return cls(concrete, bars)


def read_root(path: Path) -> Element:
    """Parse a file, and take the namespace off every tag."""
    content = read_bytes(path, MAX_MEGABYTES)
    try:
        text = decode(content, path)
    except InputError:
        # A copy that was saved again as UTF-8 may have lost some letters of its names.
        text = content.removeprefix(codecs.BOM_UTF8).decode("utf-8", "replace")
    root = parse_xml(text)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "ST_BRIDGE":
        raise ValueError(f"it is not ST-Bridge: its root is <{root.tag:.40}>")
    if not re.match(r"2\.[01]\b", version := root.get("version", "").strip()):
        raise ValueError(f"it is ST-Bridge {version:.20}; export it as version 2.0 or 2.1")
    return root


def having(parent: Element, *keys: str) -> Iterator[Element]:
    """Yield each element, at any depth, that has one of these attributes."""
    return (each for each in parent.iter() if any(key in each.attrib for key in keys))


def number(element: Element, *keys: str, default: float | None = None) -> float:
    """Read the first of these attributes that an element has."""
    written = next((element.attrib[key] for key in keys if element.get(key, "").strip()), None)
    if written is None and default is not None:
        return default
    try:
        value = float(written or "")
    except ValueError:
        value = float("nan")
    if not isfinite(value) or abs(value) > 1e10:
        where = f"{element.tag} {element.get('id', '')}".strip()
        raise ValueError(f"{where:.60} has no number for {keys[0]}")
    return value


def metres(element: Element, *keys: str, default: float | None = None) -> float:
    return round(number(element, *keys, default=default) / 1000, 6)


def grade(text: str | None) -> float | None:
    """Read the figure in a grade such as Fc24, SD345 or SKK490."""
    found = re.search(r"\d+(\.\d+)?", plain_name(text or ""))
    return float(found[0]) if found else None


def bar_size(text: str | None) -> str:
    """Spell a bar such as D25. A bar of high strength, such as U12.6, is not known."""
    if found := re.fullmatch(r"[A-Z]?D(\d\d)", plain_name(text or "").upper()):
        return f"D{found[1]}"
    raise ValueError(f"the bar {text!r:.20} is not known")
