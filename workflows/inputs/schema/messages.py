"""The rewording of pydantic's errors as one message that names the key and the remedy."""

import re
from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

from workflows.common.errors import InputError
from workflows.inputs.schema.fields import KeyProblem
from workflows.inputs.schema.table import Table

_CLOSE = 0.8
_WORDING = {
    "missing": "is missing; add it",
    "model_type": "must be a table of keys",
    "model_attributes_type": "must be a table of keys",
    "dict_type": "must be a table of keys",
    "tuple_type": "must be a list; for a list of tables write the heading in [[double brackets]]",
    "string_type": 'must be text in quotes, like "this"',
    "literal_error": "must be {expected}, not {input!r}",
    "too_short": "needs at least {min_length} entries",
    "too_long": "may have at most {max_length} entries, not {actual_length}",
    "union_tag_not_found": "needs the key {discriminator}",
    "union_tag_invalid": "{discriminator} must be one of {expected_tags}, not {tag!r}",
}


class TopTable(Table):
    """A whole file's keys. Building one raises `InputError`, not pydantic's own error."""

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**keys)
        except ValidationError as error:
            raise _input_error(error, type(self)) from None


def _input_error(error: ValidationError, root: type[BaseModel]) -> InputError:
    """Word the first fault. An unknown key comes before the missing one it was meant to be."""
    findings = sorted(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    found = findings[0]
    if isinstance(known := found.get("ctx", {}).get("error"), InputError):
        return known
    path, table = _locate(root, found["loc"])
    context = found.get("ctx", {})
    if isinstance(cause := context.get("error"), Exception):
        text = str(cause)
        if isinstance(cause, KeyProblem):
            path = f"{path}.{cause.key}" if path else cause.key
    elif found["type"] == "extra_forbidden":
        text = _unknown_key(str(found["loc"][-1]), list(table.model_fields))
    elif found["type"] in _WORDING:
        text = _WORDING[found["type"]].format(input=found["input"], **context)
    else:
        text = found["msg"].replace("Input should", "must")
    return InputError(
        f"{path}: {text[:600]}" if path else text, is_unknown_key=found["type"] == "extra_forbidden"
    )


def _unknown_key(key: str, known: list[str]) -> str:
    # γ is a weight to an engineer, so the reference strain would be a dangerous hint.
    hints = [name for name in known if (key.lower(), name) != ("gamma", "gamma_r")]
    close = max(hints, key=lambda name: _likeness(key.lower(), name.lower()), default="")
    guess = f"did you mean {close}? " if _likeness(key.lower(), close.lower()) >= _CLOSE else ""
    return f"unknown key; {guess}The keys here are {', '.join(known)}".replace("; The", "; the")


def _likeness(typed: str, name: str) -> float:
    """Score a typed key against a name. A swap, a doubled letter or a shortening is close."""
    is_slip = sorted(typed) == sorted(name) or re.sub(r"(.)\1", r"\1", typed) == name
    is_slip |= len(typed) >= 4 and name.startswith(typed)
    return max(SequenceMatcher(None, typed[:100], name).ratio(), _CLOSE * is_slip)


def _locate(root: type[BaseModel], location: tuple[int | str, ...]) -> tuple[str, type[BaseModel]]:
    """Return the key as the user would write it, with entries counted from 1, and its table."""
    path, table, candidates = "", root, [root]
    for step in location:
        if isinstance(step, int):
            path += f"[{step + 1}]"
        elif tagged := [
            model for model in candidates if len(candidates) > 1 and _is_selected_by(model, step)
        ]:
            candidates = tagged
        elif not step.startswith("<"):
            table = candidates[0] if candidates else table
            path += f".{step}" if path else step
            field = table.model_fields.get(step)
            candidates = list(dict.fromkeys(tables_in(field.annotation))) if field else []
    return path, table


def _is_selected_by(model: type[BaseModel], tag: str) -> bool:
    fields: Mapping[str, Any] = model.model_fields
    return any(
        tag in get_args(fields[key].annotation) for key in ("model", "type") if key in fields
    )


def tables_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from tables_in(argument)
