"""The kind of soil that a logged name stands for, and whether that is in doubt."""

import re
import unicodedata
from dataclasses import dataclass

from workflows.inputs.correlations import is_cohesive
from workflows.inputs.logs import english_names, japanese_names

# From the softest, which is taken where a name gives several.
_KINDS = ["organic", "clay", "silt", "sand", "gravel", "rock"]
_FIRMNESS = {"organic": 0, "clay": 1, "silt": 1, "sand": 2, "gravel": 2, "rock": 3}
_BRACKETS = re.compile(
    r"[(\[{<〈《「【〔]([^()\[\]{}<>〈〉《》「」【】〔〕]*)(?:[)\]}>〉》」】〕]|$)"
)
_LONGEST = 2000


@dataclass(frozen=True)
class Reading:
    kind: str
    doubt: str = ""


def read_name(name: str) -> Reading:
    text = unicodedata.normalize("NFKC", name[:_LONGEST])
    if japanese_names.is_fill(text) or english_names.is_fill(text):
        return Reading("fill")
    reading = _by_grammar(text)
    if reading.kind == "rock":
        for language in (japanese_names, english_names):
            if (soils := language.what_rock_became(text)) is not None:
                kind = _of_several(soils).kind if soils else "other"
                return Reading(kind, f"it may be rock that has turned to soil, and {kind} is taken")
    for kind in () if reading.doubt else japanese_names.soils_perhaps_listed(text):
        if _FIRMNESS.get(kind, 3) < _FIRMNESS.get(reading.kind, 0):
            return Reading(reading.kind, f"it is taken as {reading.kind}, but may list {kind} too")
    return reading


def _by_grammar(text: str) -> Reading:
    asides = []
    while aside := _BRACKETS.search(text):
        asides.append(aside[1])
        text = f"{text[: aside.start()]} {text[aside.end() :]}"
    outer = _main_soils(text)
    soils = list(dict.fromkeys(outer))
    if "互層" in text and len(soils) > 1 and not {"rock", "organic"} & set(soils):
        return _of_interbeds(soils)
    if outer:
        # Brackets in English name the formation, and in Japanese may say what a rock has become.
        inner = [kind for aside in asides for kind in japanese_names.main_soils(aside)]
        firmest = max(_FIRMNESS.get(kind, 0) for kind in outer)
        return _of_several(outer + [kind for kind in inner if _FIRMNESS.get(kind, 3) < firmest])
    if inner := [kind for aside in asides for kind in _main_soils(aside)]:
        return _of_several(inner)
    mentioned = japanese_names.soils_mentioned(" ".join([text, *asides]))
    if mentioned and is_cohesive(kind := _of_several(mentioned).kind):
        return Reading(kind, f"its name has no main soil, and {kind} is a guess")
    return Reading("other", "its kind is not recognised")


def _main_soils(text: str) -> list[str]:
    return japanese_names.main_soils(text) or english_names.main_soils(text)


def _of_several(kinds: list[str]) -> Reading:
    if "fill" in kinds:
        return Reading("fill")
    softest, *others = sorted(set(kinds), key=_KINDS.index)
    if not others:
        return Reading(softest)
    listed = " or ".join([softest, *others])
    return Reading(softest, f"its name may mean {listed}, and the softer, {softest}, is taken")


def _of_interbeds(kinds: list[str]) -> Reading:
    """Take the first soil of interbeds, since Japanese logs name the thicker beds first."""
    listed = " and ".join(kinds)
    return Reading(kinds[0], f"it is interbedded {listed}, and the first, {kinds[0]}, is taken")
