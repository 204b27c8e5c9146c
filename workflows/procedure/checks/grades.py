"""A section whose strengths are not stated, in the weakest grades that are usually made."""

from contextlib import suppress
from functools import lru_cache

from beamspring import Section
from workflows.inputs.schema.sections import AnySection

# In kPa. Our defaults are stronger than these.
_WEAKEST = {"sc": {"fy": 235e3}, "rc": {"fy": 295e3, "fc": 18e3}}
_ALLOWABLE = {"fy": "allowable_steel", "fc": "allowable_compression"}


@lru_cache(maxsize=64)
def in_weakest_grades(table: AnySection, diameter: float) -> tuple[Section, list[str]] | None:
    """With the keys that were filled in; None if the section leaves none open."""
    section: Section | None = None
    filled: dict[str, float] = {}
    for key, usual in _WEAKEST.get(table.type, {}).items():
        strength = max(usual, getattr(table, _ALLOWABLE[key]) or 0.0)
        # Other stated stresses may rule so weak a grade out.
        with suppress(ValueError):
            if getattr(table, key) is None:
                section = table.model_copy(update=filled | {key: strength}).build(diameter)
                filled[key] = strength
    return None if section is None else (section, list(filled))
