"""Keys written as paths, such as improvement.depth or soil[2].E. Entries count from 1."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from workflows.common.errors import InputError

_STEP = re.compile(r"([^.\[\]]+)|\[([^\[\]]+)\]")


def with_values(data: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """Copy `data` with `values` set. None removes a key."""
    changed: dict[str, Any] = _editable(data)
    for key, value in values.items():
        steps = [name or entry for name, entry in _STEP.findall(key)]
        if not steps:
            raise InputError(
                f"{key!r} is not a key; write it like improvement.depth", is_unknown_key=True
            )
        _set(changed, steps, _editable(value), key)
    return changed


def value_at(data: Any, key: str) -> Any:
    """Return the value at a key, or None if it is not there. A * means the first entry."""
    for name, entry in _STEP.findall(key):
        step = name or entry
        if isinstance(data, list | tuple) and len(data) == 1 and ".section." in key:
            data = data[0]
        try:
            data = data.get(step) if isinstance(data, dict) else data[_entries(data, step, key)[0]]
        except (InputError, TypeError, IndexError):
            return None
    return data


def _editable(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _editable(inner) for key, inner in value.items()}
    return [_editable(inner) for inner in value] if isinstance(value, list | tuple) else value


def _set(container: Any, steps: list[str], value: Any, key: str) -> None:
    step, rest = steps[0], steps[1:]
    if isinstance(container, list) and len(container) == 1 and ".section." in key:
        container = container[0]  # a single section is written without brackets
    if not isinstance(container, list | dict):
        raise InputError(
            f"{key}: there is no {step!r} inside a single value; shorten the key",
            is_unknown_key=True,
        )
    places: list[Any] = _entries(container, step, key) if isinstance(container, list) else [step]
    for place in places:
        if rest:
            if isinstance(container, dict) and container.get(place) is None:
                container[place] = {}
            _set(container[place], rest, value, key)
        elif value is None and isinstance(container, dict):
            container.pop(place, None)
        else:
            container[place] = _editable(value)


def _entries(entries: Sequence[Any], step: str, key: str) -> list[Any]:
    """Return the indices of the entries that a number, a name or * stands for."""
    if step == "*":
        return list(range(len(entries)))
    # Piles are often named by numbers, which need not be those of their rows.
    has_numbered_names = key.startswith("building.piles") and any(
        isinstance(entry, dict) and str(entry.get("name")).isdecimal() for entry in entries
    )
    if step.isdecimal() and 1 <= int(step) <= len(entries) and not has_numbered_names:
        return [int(step) - 1]
    named = [
        i
        for i, entry in enumerate(entries)
        if isinstance(entry, dict) and entry.get("name") == step
    ]
    if named:
        return named
    choices = f"a number from 1 to {len(entries)}, " * (not has_numbered_names) + "an entry's name"
    raise InputError(
        f"{key}: there is no entry {step!r}; in brackets give {choices}, or * for all",
        is_unknown_key=True,
    )
