"""The keys of a table in words, for help() and for the manual."""

import inspect
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from workflows.common.units import plain
from workflows.inputs.schema.messages import TopTable, tables_in
from workflows.inputs.schema.values import (
    OneOrByDepth,
    OneOrByName,
    OtherSpelling,
    Quantity,
    WordOr,
)

_Table = TypeVar("_Table", bound=BaseModel)
_PLAIN = {str: "text", bool: "true or false", int: "a whole number"}


@dataclass(frozen=True)
class Key:
    name: str
    takes: str
    #: "required", a value as TOML writes it, or nothing.
    default: str
    meaning: str
    #: What it holds: one table, or a choice of several told apart by their `model` or `type`.
    tables: list[type[BaseModel]]


@cache
def keys_of(table: type[BaseModel]) -> list[Key]:
    return [
        Key(
            name,
            _takes(field.annotation, field.metadata),
            _default(field),
            field.description or "",
            [
                inner
                for inner in dict.fromkeys(tables_in(field.annotation))
                if not issubclass(inner, TopTable)
            ],
        )
        for name, field in table.model_fields.items()
    ]


def unit_of(table: type[BaseModel], key: str, model: str | None = None) -> str:
    """Return the unit of a key such as soil[2].spring.k, whose spring has this `model`."""
    tables, units = [table], set[str]()
    for name in re.sub(r"\[.*?\]", "", key).split("."):
        chosen = [t for t in tables if model in get_args(t.__annotations__.get("model"))] or tables
        # A step that is no key is the user's name for a table.
        if fields := [t.model_fields[name] for t in chosen if name in t.model_fields]:
            tables = [inner for field in fields for inner in tables_in(field.annotation)]
            units = {unit for f in fields for unit in _units_in([f.annotation, *f.metadata])}
    is_in_a_row = re.search(r"\]\[\d+\]$", key)  # whose columns differ
    return plain(units.pop()) if len(units) == 1 and not is_in_a_row else ""


def _units_in(marks: Sequence[Any]) -> Iterator[str]:
    for mark in marks:
        if isinstance(number := getattr(mark, "number", mark), Quantity):
            yield number.unit
        yield from _units_in(get_args(mark))


def split_choice(tables: list[type[BaseModel]]) -> tuple[list[Key], list[list[Key]]]:
    """Split a choice of tables into their shared keys and each one's own, selector first."""
    by_table = [keys_of(table) for table in tables]
    shared = [key for key in by_table[0] if all(key in keys for keys in by_table)]
    own = [[key for key in keys if key not in shared] for keys in by_table]
    return shared, [
        sorted(keys, key=lambda key: key.name not in ("model", "type")) for keys in own if keys
    ]


def show_keys_in_help(table: type[_Table]) -> type[_Table]:
    """List every key in the class's docstring, indented under the table that holds it."""
    listing = "\n".join(_lines(keys_of(table), "    ", set()))
    table.__doc__ = f"{inspect.cleandoc(table.__doc__ or '')}\n\nKeys:\n{listing}"
    return table


def _lines(keys: list[Key], indent: str, listed: set[type[BaseModel]]) -> Iterator[str]:
    for key in keys:
        default = key.default if key.default in ("", "required") else f"default {key.default}"
        yield f"{indent}{key.name} ({'; '.join(filter(None, [key.takes, default]))})"
        yield f"{indent}  {key.meaning}"
        if key.tables and key.tables[0] not in listed:
            listed.update(key.tables)
            shared, choices = split_choice(key.tables)
            yield from _lines(shared, f"{indent}    ", listed)
            for selector, *own in choices:
                yield f"{indent}    With {selector.name} = {selector.takes}. {selector.meaning}"
                yield from _lines(own, f"{indent}        ", listed)


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    if isinstance(field.default, float):
        return f"{field.default:g}"
    return json.dumps(field.default) if isinstance(field.default, str | int) else ""


def _takes(annotation: Any, marks: list[Any]) -> str:
    origin, inner = get_origin(annotation), get_args(annotation)
    for mark in marks:
        if isinstance(mark, OtherSpelling):
            return f"{_takes(annotation, [m for m in marks if m is not mark])}, or {mark.words}"
        if isinstance(mark, WordOr):
            return f"{', '.join(map(json.dumps, mark.words))}, or {mark.number.range}"
        if isinstance(mark, OneOrByName):
            return f"{mark.number.range}, or {mark.words}"
        if isinstance(mark, OneOrByDepth):
            return f"{mark.number.range}, or rows of [depth, value]"
        if isinstance(mark, Quantity):
            return mark.range
    if origin is Annotated:
        return _takes(inner[0], [*marks, *inner[1:]])
    if origin in (Union, UnionType):
        return " or ".join(dict.fromkeys(_takes(a, marks) for a in inner if a is not NoneType))
    if origin is Literal:
        return ", ".join(map(json.dumps, inner))
    if origin is tuple:
        return _list_of(inner, marks)
    if annotation in _PLAIN:
        return _PLAIN[annotation]
    return (
        "a case"
        if origin is None and annotation is not Any and issubclass(annotation, TopTable)
        else "a table"
    )


def _list_of(entries: tuple[Any, ...], marks: list[Any]) -> str:
    each = _takes(entries[0], [])
    if entries[-1] is not ...:
        return f"two values, each {each}"
    marks = [inner for mark in marks for inner in getattr(mark, "metadata", [mark])]
    most = "".join(f"up to {m.max_length:,} " for m in marks if hasattr(m, "max_length"))
    if each == "a table":
        return f"{most}tables"
    return f"{most}values, each {each}" if each.startswith("from") else f"{most}rows"
