"""The standard penetration tests of an AGS file, which may state each count in four ways."""

import re

from workflows.inputs.logs.ags_groups import Row
from workflows.inputs.logs.log import DRIVE, REFUSAL_BLOWS, Log, Spt

_SEATING, _SEATING_BLOWS = 0.15, 25
# A count as reports give it: "50/75mm", "N=50 (25 for 5mm/50 for 0mm)", "4,6/50 for 210mm".
_STOPPED_SHORT = re.compile(r"(\d+)\s*(?:/|for)\s*(\d+)\s*(?:mm)?\s*\)?\s*$", re.IGNORECASE)
_COUNT = re.compile(r"(?:\bN\s*=\s*>?|^N|^>)\s*(\d+)\b(?!\s*[/=])|^(\d+)\s*[+*]$")
_SANK = re.compile(r"\b(W[./]?O[./]?[HR]|weight of|(self|own)[- ]?weight)", re.IGNORECASE)


def read_tests(rows: list[Row], log: Log) -> None:
    # The total penetration should include the seating drive, but some files leave it out.
    telling = [row for row in rows if _is_full(row)] or rows
    totals = {row.values.get("ISPT_NPEN") or "" for row in telling} - {""}
    is_without = totals and all(re.fullmatch(r"300(\.0*)?|0?\.30*", total) for total in totals)
    seating = 0.0 if is_without else _SEATING
    for row in rows:
        try:
            log.tests.append(_test(row, seating, log))
        except ValueError as error:
            log.assumptions.append(f"the SPT on line {row.line} is left out: {error}")


def _is_full(row: Row) -> bool:
    return bool(re.fullmatch("[1-4]?[0-9]", row.values.get("ISPT_NVAL", "")))


def _test(row: Row, seating: float, log: Log) -> Spt:
    if (top := row.number("ISPT_TOP", "m")) is None:
        raise ValueError("it has no depth")
    top += _SEATING
    written, report = (row.values.get(key, "")[-200:] for key in ("ISPT_NVAL", "ISPT_REP"))
    is_number = bool(re.fullmatch(r"[-+]?[\d.]*", written))
    value = row.number("ISPT_NVAL") if is_number else None
    increments = [row.number(f"ISPT_INC{step}") for step in (3, 4, 5, 6)]
    # A file with three increments of 150 mm has only half of N in these.
    steps = None if value and increments[1] is None else _sum(increments)
    reported = _COUNT.search(report)
    stated = [value, row.number("ISPT_MAIN"), steps, reported and float(reported[1] or reported[2])]
    known = [count for count in stated if count is not None]
    total = _length(row, "ISPT_NPEN")
    if not any(known) and _stopped_in_seating(row, total):
        return Spt(top, None, None, is_refused=True)
    if all(count is None for count in stated[:3]):
        return _reported(top, "" if is_number else written, report)

    # Programs write 0 for a blank, so only N itself can be 0 beside another count.
    blows = (
        min(filter(None, known), default=0.0) if value != 0 or max(known) >= REFUSAL_BLOWS else 0
    )
    if min(known) < max(known) and blows < REFUSAL_BLOWS:
        listed = " and ".join(f"{count:g}" for count in sorted(set(known)))
        log.assumptions.append(f"the SPT at {top:g} m is given as {listed}; {blows:g} is taken")
    if (value is not None or reported) and blows < REFUSAL_BLOWS:
        return Spt(top, blows, DRIVE)
    if value and value > REFUSAL_BLOWS and (value > blows or row.number("ISPT_MAIN") is None):
        return Spt(top, value, DRIVE)  # the log has scaled it already
    return Spt(top, blows, _driven(row, total, seating))


def _driven(row: Row, total: float | None, seating: float) -> float:
    length = _sum([_length(row, f"ISPT_PEN{step}") for step in (3, 4, 5, 6)])
    if total is None:
        return DRIVE if length is None else length
    return max(length or 0.0, total - seating)  # the longer is the safer


def _stopped_in_seating(row: Row, total: float | None) -> bool:
    blows = row.number("ISPT_SEAT") or _sum([row.number(f"ISPT_INC{i}") for i in (1, 2)])
    length = _sum([_length(row, f"ISPT_PEN{step}") for step in (1, 2)])
    length = total if length is None else length
    return (blows or 0) >= _SEATING_BLOWS and length is not None and length < _SEATING


def _reported(top: float, *texts: str) -> Spt:
    """Read a test from the report's words, where its numbers are blank."""
    for text in texts:
        short = _STOPPED_SHORT.search(text)
        if short and int(short[1]) >= REFUSAL_BLOWS:
            return Spt(top, int(short[1]), int(short[2]) / 1000)
        if count := _COUNT.search(text):
            return Spt(top, int(count[1] or count[2]), DRIVE)
        if _SANK.search(text) or text in ("WH", "WR"):
            return Spt(top, 0, DRIVE)
        if text.lower().startswith("refus"):
            return Spt(top, None, None, is_refused=True)
    if any(texts):
        raise ValueError(f"its count, {' '.join(texts).strip()!r:.60}, is not understood")
    return Spt(top, None, None)


def _length(row: Row, heading: str) -> float | None:
    """Read a penetration, which files give in m or in mm whatever unit they state."""
    metres, written = row.number(heading, "m", "mm"), row.number(heading)
    if not metres or not written:
        return metres
    return written / 1000 if metres > 2 else written if metres < 0.001 else metres


def _sum(values: list[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) if known else None
