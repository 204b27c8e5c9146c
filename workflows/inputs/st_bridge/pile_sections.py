"""An ST-Bridge pile's section, as the keys of a type of pile. Of two readings the weaker holds."""

import re
from typing import Any
from xml.etree.ElementTree import Element

from workflows.inputs.schema.bars import Bars
from workflows.inputs.st_bridge.elements import Grades, bar_size, grade, having, metres, number
from workflows.inputs.tables.names import plain_name

#: The elements that hold a section, by a pile's `kind_structure`.
TAGS = {"RC": ["StbSecPile_RC"], "S": ["StbSecPile_S"]}
TAGS |= {"PC": ["StbSecPileProduct", "StbSecPilePrecast"]}
_CORROSION = "1 mm"  # the usual allowance, which no file states
_STEEL = {400.0: "235 MPa", 490.0: "325 MPa"}
_USUAL_COVER, _HOOP = 100.0, 0.016  # mm, and m
_BAR_GRADES = "strength_main_circumference_1st", "strength_main"
_Keys = dict[str, Any]


def segments_of(section: Element, length: float | None, usual: Grades) -> list[_Keys]:
    """List a pile's sections from its head, each with its `diameter` and `length`."""
    if section.tag == "StbSecPile_RC":
        if length is None:
            raise ValueError("it has no length_all")
        return [_cast_in_place(section, usual) | {"length": length}]
    parents = {child: parent for parent in section.iter() for child in parent}
    # Version 2.1 may keep a segment's order and length on the element round it.
    parts = [
        Element(each.tag, parents.get(each, each).attrib | each.attrib)
        for each in having(section, "D", "D1", "product_code")
        if not len(each)
        and re.search("Product|Precast|Pile_S_", each.tag)
        and "Joint" not in each.tag
    ]
    if not parts:
        raise ValueError("it has no segment with a diameter")
    parts.sort(key=lambda each: number(each, "id_order", default=0))
    found = [_segment(each) | {"length": metres(each, "length_pile")} for each in parts]
    total = sum(each["length"] for each in found)
    if length is not None and abs(total - length) > 0.011:
        raise ValueError(f"its segments come to {total:g} m, but its length_all is {length:g} m")
    return found


def _segment(part: Element) -> _Keys:
    if not part.attrib.keys() & {"D", "D1"}:
        raise ValueError(f"it gives only the product code {part.get('product_code')!r:.40}")
    # A node, a wing or an enlarged end adds nothing to the shaft.
    keys: _Keys = {"diameter": min(metres(part, k) for k in ("D", "D1", "D2") if k in part.attrib)}
    kind = "S" if "Pile_S_" in part.tag else part.tag.rpartition("_")[2]
    fc = _megapascals(part.get("strength_concrete"))
    if kind == "S":
        keys |= {"type": "steel-pipe", "thickness": metres(part, "t"), "corrosion": _CORROSION}
        keys["fy"] = _STEEL.get(grade(part.get("strength")) or 0)
    elif kind == "SC":
        keys |= {"type": "sc", "wall": metres(part, "tc"), "thickness": metres(part, "ts")}
        keys |= {"corrosion": _CORROSION, "fy": _STEEL.get(grade(part.get("strength_pipe")) or 0)}
    elif kind in ("PHC", "ST"):
        keys |= {"type": "phc", "grade": _class_of(part), "wall": metres(part, "t", "t1")}
    elif kind in ("PRC", "CPRC"):
        keys |= {"type": "prc", "wall": metres(part, "tc")}
        if part.get("N_bar") and part.get("D_bar"):
            keys["bars"] = f"{number(part, 'N_bar'):g}-{bar_size(part.get('D_bar'))}"
    else:
        raise ValueError(f"its segment {part.tag:.60} is not known")
    return {key: value for key, value in (keys | {"fc": fc}).items() if value is not None}


def _class_of(part: Element) -> str:
    if found := re.fullmatch(
        r"(?:PHC\W?)?([ABC])\s?(?:種.*)?", plain_name(part.get("kind", "")).upper()
    ):
        return found[1]
    raise ValueError(f"its PHC class, {part.get('kind')!r:.20}, is not A, B or C")


def _cast_in_place(section: Element, usual: Grades) -> _Keys:
    counts, sizes = ("N_main_circumference_1st", "N_main"), ("D_main_circumference_1st", "D_main")
    rings = [
        Bars.parse(f"{number(each, *counts):g}-{bar_size(each.get(sizes[0], each.get(sizes[1])))}")
        for each in having(section, *counts)
    ]
    shafts = [
        metres(each, "D", "D_axial")
        for each in having(section, "D", "D_axial")
        if "Bar" not in each.tag
    ]
    if not (rings and shafts):
        raise ValueError("it has no bars" if shafts else "it has no diameter")
    bars = min(rings, key=lambda each: each.area)
    covers = (metres(each, "depth_cover") for each in having(section, "depth_cover"))
    cover = max(covers, default=_USUAL_COVER / 1000) + _HOOP + bars.diameter / 2
    steels = [grade(each.get(key)) for key in _BAR_GRADES for each in having(section, key)]
    fy = min(filter(None, steels), default=grade(usual.bars.get(f"D{bars.size}")))
    keys = {"diameter": min(shafts), "type": "rc", "bars": bars.count}
    keys |= {"bar_diameter": round(bars.diameter, 5), "cover": round(cover, 4)}
    keys |= {"fc": _megapascals(section.get("strength_concrete", usual.concrete))}
    return {k: v for k, v in (keys | {"fy": fy and f"{fy:g} MPa"}).items() if v is not None}


def _megapascals(text: str | None) -> str | None:
    return f"{strength:g} MPa" if (strength := grade(text)) else None
