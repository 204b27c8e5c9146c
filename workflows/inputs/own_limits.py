"""The limits that belong to one kind of pile or one mix, as changes to a case."""

from collections.abc import Iterator
from typing import Any

from beamspring import Section
from beamspring.sections.allowable import Term
from workflows.common.errors import InputError
from workflows.inputs.schema.case_tables import CaseTables
from workflows.inputs.schema.checks import LONG_TERM_SHARE, Checks, OwnPileLimits, PileLimits
from workflows.inputs.schema.loads import LoadCase

Changes = dict[str, Any]


def limits_of_type(
    case: CaseTables, own: OwnPileLimits | None
) -> tuple[Checks, tuple[LoadCase, ...]]:
    """Return the case's [checks] and its loads, with the limits of one type of pile put in."""
    if own is None:
        return case.checks, case.load
    changes = pile_limits(case, own, [])
    changes |= {f"checks.long.{key}": limit for key, limit in own.long or () if limit is not None}

    def changed(path: str, table: Checks | None) -> Checks | None:
        keys = (key for key in PileLimits.model_fields if f"{path}.{key}" in changes)
        limits = {key: changes[f"{path}.{key}"] for key in keys}
        return (table or Checks()).model_copy(update=limits) if limits else table

    terms = {t: changed(f"checks.{t}", getattr(case.checks, t)) for t in ("long", "ultimate")}
    loads = tuple(
        load.model_copy(update={"checks": changed(f"load[{number}].checks", load.checks)})
        for number, load in enumerate(case.load, start=1)
    )
    return (changed("checks", case.checks) or case.checks).model_copy(update=terms), loads


def pile_limits(case: CaseTables, pile: OwnPileLimits, sections: list[Section]) -> Changes:
    """Put one kind of pile's own limits in place of the case's."""
    changes: Changes = {}
    for key in PileLimits.model_fields:
        if getattr(pile, key) is None:
            changes |= _borrowed_limit(case, key, getattr(pile.long, key, None), sections)
        else:
            changes |= own_limit(case, key, pile)
        if (ultimate := getattr(pile.ultimate, key, None)) is not None:
            changes |= _ultimate_limit(case, key, ultimate)
    return changes


def _ultimate_limit(case: CaseTables, key: str, own: float) -> Changes:
    """Give a pile its own ultimate limit, which the case's or a load's may only lower."""
    timed = enumerate(case.timed_loads, start=1)
    paths = ["checks.ultimate", *(f"load[{n}].checks" for n, e in timed if e.term == "ultimate")]
    stated = {f"{path}.{key}": getattr(case.limit_tables.get(path), key, None) for path in paths}
    lowered = {at: _lower(at, value, own) for at, value in stated.items() if value is not None}
    return {f"checks.ultimate.{key}": own} | lowered


def _borrowed_limit(
    case: CaseTables, key: str, long: float | None, sections: list[Section]
) -> Changes:
    """Apply a limit that the pile does not state, and so would borrow from the case.

    A number that was stated for another pile may lower a limit, but not stand in for one.
    `sections` is empty if the case's numbers are meant for this pile too.
    """

    def known(term: Term) -> list[Any]:
        return [s.moment_limit(0, term) if key == "moment" else s.axial_limits() for s in sections]

    general = getattr(case.checks, key)
    is_implied = long is None and all(known("short")) > all(known("long"))
    if is_implied and isinstance(general, float):
        # Long-term loads would fall back on the general limit, which is another pile's.
        long = LONG_TERM_SHARE * min(general, *known("short"))
    lacks = {"short": not all(known("short")), "long": long is None and not all(known("long"))}
    changes: Changes = {}
    for path, term, stated in _stated_limits(case, key):
        if is_implied and isinstance(stated, str):
            changes[f"{path}.{key}"] = stated  # a word is of the pile's own section
        elif lacks[term] and not isinstance(stated, str):
            changes[f"{path}.{key}"] = None
        elif term == "long":
            changes[f"{path}.{key}"] = _lower(f"{path}.{key}", stated, long)
    if long is not None and f"checks.long.{key}" not in changes:
        changes[f"checks.long.{key}"] = _lower(f"checks.{key}", general, long)
    return changes


def own_limit(case: CaseTables, key: str, owner: Any) -> Changes:
    """Replace the case's general limit by the owner's, which a term or a load may only lower."""
    general, long = getattr(owner, key), getattr(owner.long, key, None)
    changes = {f"checks.{key}": general, f"checks.long.{key}": long}
    if long is None and general is not None:
        long = LONG_TERM_SHARE * general
    for path, term, stated in _stated_limits(case, key):
        if path != "checks" or isinstance(stated, str):
            own = long if term == "long" else general
            changes[f"{path}.{key}"] = _lower(f"{path}.{key}", stated, own)
    return changes


def _stated_limits(case: CaseTables, key: str) -> Iterator[tuple[str, str, Any]]:
    """Yield each table that states a limit: its path, "long" or "short", and the value."""
    timed = enumerate(case.timed_loads, start=1)
    long = {"checks.long", *(f"load[{n}].checks" for n, load in timed if load.term == "long")}
    for path, table in case.limit_tables.items():
        if (stated := getattr(table, key)) is not None:
            yield path, "long" if path in long else "short", stated


def _lower(key: str, stated: Any, own: float | None) -> Any:
    if stated is None or own is None:
        return own if stated is None else stated
    if isinstance(stated, str):
        raise InputError(
            f'the case\'s {key} is "{stated}", and one kind of pile or mix states a number for it; '
            "only one can hold, so remove the other"
        )
    return min(stated, own)
