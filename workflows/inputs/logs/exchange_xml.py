"""The Japanese boring exchange XML, DTD 2.10, 3.00 and 4.00."""

import re
import unicodedata
from contextlib import suppress
from statistics import median
from xml.etree.ElementTree import Element

from workflows.inputs.logs.log import (
    DRIVE,
    REFUSAL_BLOWS,
    Log,
    Spt,
    Stratum,
    WaterReading,
    number_in,
)
from workflows.inputs.xml_text import parse_xml

# Each DTD's layer element and the suffix of its name. Some files mix them, so all are tried.
_STRATA = {
    "工学的地質区分名現場土質名": "工学的地質区分名現場土質名",
    "岩石土区分": "岩石土名",
    "土質岩種区分": "土質岩種区分1",
}
_SPT = "標準貫入試験"
_NOT_DRIVEN = re.compile(
    "貫入(不[能可]|せず|しない|出来|でき)|打撃不[能可]|(反[発撥]|リバウンド)(?![\\sは]*[な無ナせ])"
)
_DRY_CODE = "91"
_AGE_KEYS = ("地質時代名", "時代名", "コード", "形成年代上限")
# By name, or by the codes of DTD 2.10 and of the later ones. The youngest that is named holds.
_AGES = {
    "holocene": r"完新|沖積|現世|\b11100\b|\b11101\d{4}\b",
    "pleistocene": r"更新|洪積|\b112\d\d\b|\b11102\d{4}\b",
    "older": r"[鮮中漸始暁]新世|第三紀|白亜|ジュラ|三畳|[中古]生代|\b1[23]\d{3}\b",
}


def read_xml(text: str) -> Log:
    root = _parse(text)
    log = Log()
    for tag, name in _STRATA.items():
        if not log.strata:
            log.strata = _strata(root, tag, name, log)
    if not log.strata:
        raise ValueError(f"it has no soil layers (none of {', '.join(_STRATA)} with a depth)")
    _read_tests(root, log)
    for tag in ("孔内水平載荷試験", "孔内載荷試験"):
        for element in root.iter(tag):
            log.add_modulus(*(_optional(element, key, log) for key in ("試験深度", "変形係数")))
    _read_stretches(root, log)
    for element in root.iter("孔内水位"):
        if (level := _optional(element, "孔内水位", log)) is not None:
            is_dry = _child(element, "水位種別コード").strip() == _DRY_CODE
            remark = " ".join(_child(element, "水位種別備考").split())
            log.water.append(WaterReading(level, "水位無し" if is_dry else remark))
    with suppress(ValueError):  # only several borings need it, and `init` then says so
        log.set_elevation(number_in(root.findtext(".//孔口標高")))
    for element in root.iter("ボーリング基本情報"):
        for path in ("掘進角度", "角度"):
            if re.search("[1-9]", angle := element.findtext(path, "")):
                log.assumptions.append(
                    f"the hole's angle is given as {angle.strip()!r:.20} degrees; "
                    "depths along it are taken as vertical"
                )
    return log


def _read_stretches(root: Element, log: Log) -> None:
    for element in root.iter("S波試験"):
        top, bottom, speed = (_optional(element, k, log) for k in ("上端深度", "下端深度", "速度"))
        if top is not None and bottom is not None and speed is not None:
            log.velocities.append((top, bottom, speed))
        elif speed is not None:
            log.assumptions.append("a shear wave velocity has no depths and is left out")
    for element in root.iter("地質時代"):
        top, bottom = (_optional(element, key, log) for key in ("上端深度", "下端深度"))
        written = " ".join(_child(element, key).strip() for key in _AGE_KEYS)
        age = next((age for age, words in _AGES.items() if re.search(words, written)), None)
        if top is not None and bottom is not None and age:
            log.ages.append((top, bottom, age))


def _parse(text: str) -> Element:
    root = parse_xml(text)
    if root.tag != "ボーリング情報":
        raise ValueError(
            f"it is not a boring log: its root is <{root.tag:.40}>, not <ボーリング情報>"
        )
    return root


def _child(element: Element, suffix: str) -> str:
    return element.findtext(f"{element.tag}_{suffix}", "")


def _optional(element: Element, suffix: str, log: Log) -> float | None:
    try:
        return number_in(_child(element, suffix))
    except ValueError as error:
        log.assumptions.append(f"{element.tag}_{suffix}: {error}, and is taken as blank")
        return None


def _strata(root: Element, tag: str, name_suffix: str, log: Log) -> list[Stratum]:
    strata = []
    for element in root.iter(tag):
        name = " ".join(_child(element, name_suffix).split())
        if second := " ".join(_child(element, "土質岩種区分2").split()):
            name = f"{name}・{second}互層"  # DTD 2.10 lists interbeds in two elements
        try:
            bottom = number_in(_child(element, "下端深度"))
        except ValueError as error:
            raise ValueError(f"{tag}_下端深度: {error}") from None
        if bottom is not None:
            strata.append(Stratum(bottom, name))
        elif name:
            log.assumptions.append(f"the layer {name} has no depth and is left out")
    return strata


def _read_tests(root: Element, log: Log) -> None:
    found = []
    for element in root.iter(_SPT):
        text = unicodedata.normalize("NFKC", " ".join(element.itertext()))
        if (top := _optional(element, "開始深度", log)) is not None:
            found.append((top, *_drive(element, top, log), text))
        elif text.strip():
            log.assumptions.append("an SPT has no depth and is left out")

    by_rule = "mm" if root.get("DTD_version", "").strip().startswith("4") else "cm"
    unit = _unit_used([(blows, length) for _, blows, length, _ in found]) or by_rule
    if unit != by_rule:
        log.assumptions.append(f"SPT penetrations are taken as {unit}, against the DTD's rule")
    for top, blows, length, text in found:
        metres = length and length / {"mm": 1000, "cm": 100, "m": 1}[unit]
        if "自沈" in text and not blows:  # the rods sank under their own weight
            log.tests.append(Spt(top, 0.0, metres or DRIVE))
        else:
            log.tests.append(Spt(top, blows, metres, is_refused=bool(_NOT_DRIVEN.search(text))))


def _unit_used(tests: list[tuple[float | None, float | None]]) -> str | None:
    """Infer the penetrations' unit, since a test not stopped short went at least 30 cm."""
    full = [length for blows, length in tests if length and 0 < (blows or 0) < REFUSAL_BLOWS]
    longest = max((length or 0 for _, length in tests), default=0)
    if not full or (len(full) == 1 and longest >= 60):
        return None
    if longest < 1:
        return "m"
    return "mm" if median(full) >= 150 else "cm" if median(full) >= 30 else None


def _drive(element: Element, top: float, log: Log) -> tuple[float | None, float | None]:
    """Read a test's total blows and penetration, and check them against the increments."""
    suffixes = [child.tag.removeprefix(f"{_SPT}_") for child in element]

    def summed(quantity: str) -> float | None:
        steps = [s for s in suffixes if re.fullmatch(rf"\d+_\d+{quantity}", s)]
        values = [value for step in steps if (value := _optional(element, step, log)) is not None]
        return sum(values) if values else None

    blows, length = (_optional(element, key, log) for key in ("合計打撃回数", "合計貫入量"))
    by_steps, over = summed("打撃回数"), summed("貫入量")
    if not blows and not length and (by_steps or over):
        return by_steps, over
    if blows is None:
        return by_steps, length
    if by_steps and (by_steps != blows or (length and (over or 0) > length)):
        log.assumptions.append(
            f"the totals of the SPT at {top:g} m differ from its increments; the fewer blows and "
            "the longer drive are taken"
        )
        return min(blows, by_steps), max(length or 0, over or 0) or None
    return blows, over if length is None and by_steps == blows else length
