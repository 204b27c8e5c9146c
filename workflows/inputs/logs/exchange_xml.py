"""The Japanese boring exchange XML, DTD 2.10, 3.00 and 4.00."""

import re
from statistics import median
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from workflows.inputs.logs.log import Log, Spt, Stratum, number_in

# Each DTD's layer element and the suffix of its name. Some files mix them, so all are tried.
_STRATA = {
    "工学的地質区分名現場土質名": "工学的地質区分名現場土質名",
    "岩石土区分": "岩石土名",
    "土質岩種区分": "土質岩種区分1",
}
_SPT = "標準貫入試験"
_REFUSAL = 50  # blows at which a test may be stopped short of 30 cm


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
            depth, modulus = (_optional(element, key, log) for key in ("試験深度", "変形係数"))
            if depth is not None and modulus is not None:
                log.moduli.append((depth, modulus))
    levels = (_optional(element, "孔内水位", log) for element in root.iter("孔内水位"))
    log.water_levels = [level for level in levels if level is not None]
    for element in root.iter("ボーリング基本情報"):
        for path in ("掘進角度", "角度"):
            if re.search("[1-9]", angle := element.findtext(path, "")):
                log.assumptions.append(
                    f"the hole's angle is given as {angle.strip()!r:.20} degrees; "
                    "depths along it are taken as vertical"
                )
    return log


def _parse(text: str) -> Element:
    # The declaration goes, since most files that declare Shift_JIS are UTF-8; so do the
    # control characters that XML forbids and old editors leave.
    text = re.sub(r"^\s*<\?xml[^>]*\?>|[\x01-\x08\x0b\x0c\x0e-\x1f]", "", text)
    try:
        root = fromstring(text)
    except DefusedXmlException:
        raise ValueError(
            "it declares XML entities, which are never expanded; remove them"
        ) from None
    except ParseError as error:
        raise ValueError(f"it is not well-formed XML ({error})") from None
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
        top, blows, penetration = (
            _optional(element, key, log) for key in ("開始深度", "合計打撃回数", "合計貫入量")
        )
        if blows is None and "自沈" in "".join(element.itertext()):
            blows = 0.0  # the rods sank under their own weight
        if top is not None and blows is not None and blows >= 0:
            found.append((top, blows, penetration))
        elif "".join(element.itertext()).strip():
            where = "with no depth" if top is None else f"at {top:g} m"
            log.assumptions.append(f"the SPT {where} has no blow count to use and is left out")

    in_millimetres = root.get("DTD_version", "").strip().startswith("4")
    # A test that was not stopped short went at least 30 cm, which shows the unit really used.
    full = [length for _, blows, length in found if length and 0 < blows < _REFUSAL]
    if len(full) >= 2 and (median(full) >= 150) != in_millimetres and median(full) >= 30:
        in_millimetres = not in_millimetres
        unit = "mm" if in_millimetres else "cm"
        log.assumptions.append(f"SPT penetrations are taken as {unit}, against the DTD's rule")
    for top, blows, length in found:
        if length is None or length < 0:
            log.assumptions.append(f"the SPT at {top:g} m has no penetration; 30 cm is assumed")
            log.tests.append(Spt(top, blows, 0.3))
        else:
            log.tests.append(Spt(top, blows, length / (1000 if in_millimetres else 100)))
