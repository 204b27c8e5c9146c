"""The column that a header's text names, and the unit that it states."""

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection
from functools import lru_cache

from workflows.inputs.tables.columns import ANY_UNIT, AXIAL_WORDS, REMARKS, SOIL, Column

_LONGEST = 80


def identify(header: str, columns: tuple[Column, ...]) -> tuple[Column, str] | None:
    """Return the column that a header names, and the unit that it states, if any."""
    if not 0 < len(header) < _LONGEST:
        return None
    text, (known, titled) = plain_name(header), _known(columns)
    for name, unit in _readings(text):
        # A name may be followed by its symbol or its translation: "変形係数 E".
        words = re.findall(r"[\x21-\x7eα-ω]+|[^\s\x21-\x7eα-ω]+", name)
        meanings = {known.get(_folded(word)) for word in words}
        column = known.get(_folded(name)) or (meanings.pop() if len(meanings) == 1 else None)
        if column is None and titled:
            if whole := titled.get(text):
                return whole, ""
            bare = re.sub(rf"(?i)^({AXIAL_WORDS})[ _]?|[ _]?({AXIAL_WORDS})$", "", name)
            column = titled.get(name) or titled.get(bare)
        if column is not None and column.key == "axial" and unit in titled:
            return titled[unit], ""
        if column is not None:
            return column, unit_in(unit)
        if SOIL[1] in columns and re.fullmatch(r"spring\.[A-Za-z0-9_]+", name):
            return Column(name, ANY_UNIT), unit_in(unit)
    return None


def resembled(header: str, columns: tuple[Column, ...]) -> Column | None:
    """Find the column that an unknown header may be meant for: misspelt, or with a word added."""
    name, known = _folded(_readings(plain_name(header)[:_LONGEST])[0][0]), _known(columns)[0]
    names = [each for each, column in known.items() if column.key]
    near = [each for each in names if len(each) > (3 if each.isascii() else 1) and each in name]
    near = difflib.get_close_matches(name, names, n=1, cutoff=0.8) or near
    return known[max(near, key=len)] if near else None


def unit_in(text: str) -> str:
    """Extract a unit from the forms that headers use: (GL-m), [kN], kN_per_m3, (-)."""
    unit = unicodedata.normalize("NFKC", text).strip().strip("()[]").strip()
    unit = re.sub(r"^G\.?L\.?\s*[-−]\s*|^単位\s*:?\s*", "", unit)
    unit = re.sub(r"(^|_)per_", "/", unit)
    return "" if unit in ("-", "−", "―", "回", "blows") else unit


def bracketed_unit(text: str) -> str:
    """Return what a text holds in brackets at its end."""
    name, unit = _readings(plain_name(text))[0]
    return unit_in(unit) if name else ""


def plain_name(text: str) -> str:
    """Spell a name in half-width letters, with single spaces and one kind of dash."""
    return " ".join(re.sub("[−‐‑–]", "-", unicodedata.normalize("NFKC", text)).split())


def crossing(x_line: str, y_line: str) -> str:
    """Name the crossing of two grid lines, as X2Y3, or as 2-3."""
    return x_line + "-" * (x_line[-1:].isdigit() and y_line[:1].isdigit()) + y_line


def speller(known: Collection[str]) -> Callable[[str], str]:
    """Make a function that spells a name as `known` does, if only its letters' width differs."""
    exact, plain = set(known), Counter(map(plain_name, set(known)))
    by_plain = {plain_name(name): name for name in exact if plain[plain_name(name)] == 1}
    return lambda name: name if name in exact else by_plain.get(plain_name(name), name)


@lru_cache(maxsize=32)
def _known(columns: tuple[Column, ...]) -> tuple[dict[str, Column], dict[str, Column]]:
    """Map the folded headers to their columns, and then the exact titles to theirs."""
    known = {_folded(name): Column("", None) for name in REMARKS.split()}
    for column in (each for each in columns if not each.title):
        known |= {_folded(name): column for name in (column.key, *column.headers.split()) if name}
    return known, {plain_name(column.title): column for column in columns if column.title}


def _readings(text: str) -> list[tuple[str, str]]:
    """List the ways to cut a header into a name and a unit, the longest name first."""
    if bracketed := re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", text):
        return [(bracketed[1], bracketed[2])]
    cuts = [match.start() for match in re.finditer(r"[ _,/]", text)]
    return [(text, ""), *((text[:cut], text[cut + 1 :]) for cut in reversed(cuts))]


def _folded(name: str) -> str:
    return re.sub(
        r"[\s_.\-]|(?<=[a-z])['’]", "", name.casefold().replace("′", "'").replace("’", "'")
    )
