"""The unit or scale that an Excel number format shows beside the number."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

# Quoted text, an escaped character, padding, a [colour], an exponent or a single character.
_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|[eE][-+]|General|G/標準|.', re.IGNORECASE)
_DIGIT = re.compile("[0#?@]|General|G/標準", re.IGNORECASE)
# Text before the number is mostly a label, as in "GL-" or "H=".
_LEADING_UNIT = re.compile(r"(?!G\.?L|No)[A-Za-z][A-Za-z0-9/*^・·]*|トン")


@dataclass(frozen=True)
class NumberFormat:
    unit: str
    is_percentage: bool
    fault: str


@lru_cache(maxsize=256)
def number_format(code: str) -> NumberFormat:
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(code[:300]):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    units, is_scaled = set(), False
    for pieces in sections:
        if digits := [i for i, piece in enumerate(pieces) if _DIGIT.fullmatch(piece)]:
            before, after = _literal(pieces[: digits[0]]), pieces[digits[-1] + 1 :]
            before = re.sub(r".*[(\[](.*)[)\]]$", r"\1", before)
            units.add(_literal(after) or (before if _LEADING_UNIT.fullmatch(before) else ""))
            is_scaled |= after[:1] == [","]
    units -= {""}
    fault = "shows it in thousands" * is_scaled or "shows several units" * (len(units) > 1)
    return NumberFormat(min(units, default=""), "%" in sections[0], fault)


def _literal(pieces: list[str]) -> str:
    """Return a format's literal text, without signs, padding or a negative number's brackets."""
    texts = (re.sub(r"^\[\$([^-\]]*).*|^[\[_*].+", r"\1", piece) for piece in pieces)
    text = "".join(each.strip('"').lstrip("\\") for each in texts)
    text = unicodedata.normalize("NFKC", text).strip(" .,+-−±▲△")
    return text if "(" in text and ")" in text else text.strip("() ")
