"""Numbers as people type them, with a decimal point or a decimal comma."""

import re
import unicodedata
from collections.abc import Iterable

_GROUP = " '’"
_PARTS = re.compile(rf"([-+]?)([\d.,]+(?:[{_GROUP}]\d{{3}}(?!\d)[\d.,]*)*)([eE][-+]?\d+)?\s*(.*)")
_GROUPED = {
    ".": re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:[,{_GROUP}]\d{{3}})+)(?:\.\d*)?"),
    ",": re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:[.{_GROUP}]\d{{3}})+)(?:,\d*)?"),
}


class Numbers:
    """A reader of numbers that infers the decimal mark from the table, and refuses ambiguity."""

    def __init__(self, cells: Iterable[str], delimiter: str, is_japanese: bool = False) -> None:
        shown = {}
        for cell in cells:
            if (parts := _split(cell)) and len(marks := _marks(parts)) == 1:
                shown[marks[0]] = cell
        if len(shown) == 2:
            raise ValueError(
                f"{shown['.']!r} has a decimal point but {shown[',']!r} a decimal comma; use one"
            )
        # Japan has no decimal comma.
        self._mark = next(iter(shown), "." if is_japanese and delimiter != ";" else None)
        self._delimiter, self._is_japanese = delimiter, is_japanese

    def read(self, cell: str) -> tuple[float, str]:
        """Return a cell's number, and the unit written after it."""
        if self._is_japanese and re.fullmatch(r"[(（][\d.,]+[)）]", cell.strip()):
            raise ValueError(f"{cell!r:.40} may be negative or an aside; write it with no brackets")
        parts = _split(cell)
        marks = _marks(parts) if parts else []
        if parts is None or not marks or re.match(r"[-+/:~^×*\d]", parts[3]):
            raise ValueError(f"{cell!r:.60} is not a number")
        sign, digits, exponent, unit = parts
        mark = self._mark or marks[0]
        is_ambiguous = len(marks) == 2 and not self._mark and re.search("[.,]", digits)
        # Only spreadsheets with a decimal comma write semicolons.
        if is_ambiguous and ("," in digits or self._delimiter == ";"):
            raise ValueError(
                f"{cell!r} may have a decimal mark or a thousands separator; "
                "write it without separators, or with a fourth decimal"
            )
        plain = re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")
        return float(sign + plain + exponent), unit


def is_number(cell: str, *, is_bare: bool = False) -> bool:
    """Whether a text begins with a number. A bare one is followed by no more than a unit."""
    parts = _split(cell)
    if parts is None or parts[3].startswith("/"):  # as the unit 1/m does
        return False
    return not is_bare or bool(re.fullmatch(r"[!-~]{0,8}", parts[3]))


def _split(cell: str) -> tuple[str, str, str, str] | None:
    if re.search(r"\d[⁰¹²³⁴-⁹⁻]", cell):
        return None
    text = unicodedata.normalize("NFKC", cell).strip().lstrip("'")
    text = re.sub(r'^="(.*)"$', r"\1", text)
    # Japanese sheets show a negative number as ▲5, and accounting formats as (5).
    text = re.sub(r"^[−–▲△‐]\s*", "-", re.sub(r"^\(([\d.,]+)\)$", r"-\1", text))
    match = _PARTS.fullmatch(text)
    if match is None or not re.search(r"\d", match[2]):
        return None
    return match[1], match[2], match[3] or "", match[4]


def _marks(parts: tuple[str, str, str, str]) -> list[str]:
    """List the decimal marks with which the digits make sense."""
    digits, has_exponent = parts[1], bool(parts[2])
    marks = [mark for mark, pattern in _GROUPED.items() if pattern.fullmatch(digits)]
    return [mark for mark in marks if mark in digits] or marks if has_exponent else marks
