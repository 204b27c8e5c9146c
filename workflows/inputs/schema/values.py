"""Annotations that both check a key's value and describe it, to people and in JSON Schema."""

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Any, TypeGuard

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler, WithJsonSchema
from pydantic_core import core_schema

from workflows.common.units import convert, example_in, plain


@dataclass(frozen=True)
class Quantity:
    """A number in `unit`, or text with a unit, from `low` (excluded if `above`) to `high`."""

    unit: str
    low: float
    high: float = inf
    above: bool = False

    def validate(self, given: object) -> float:
        value, unit = convert(given, self.unit), self.unit
        if value > self.high or value < self.low or (self.above and value == self.low):
            advice = (
                f'; a bare number is in {plain(unit)}, or give a unit, as in "{example_in(unit)}"'
            )
            is_bare = unit and isinstance(given, Real) and value > 0
            raise ValueError(f"must be {self.range}, not {value:g}{advice if is_bare else ''}")
        return value

    @property
    def range(self) -> str:
        least = f"more than {self.low:g} and at most" if self.above else f"from {self.low:g} to"
        span = f"more than {self.low:g}" if self.high == inf else f"{least} {self.high:g}"
        return f"{span} {plain(self.unit)}".rstrip()

    @property
    def json_schema(self) -> dict[str, Any]:
        return {
            "type": ["number", "string"],
            "exclusiveMinimum" if self.above else "minimum": self.low,
            "pattern": "[0-9０-９]",
        } | ({} if self.high == inf else {"maximum": self.high})

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_before_validator_function(self.validate, handler(source))

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return handler(schema) | self.json_schema


@dataclass(frozen=True)
class WordOr:
    """A value that is one of some words, or else a quantity. `wanted` names them in errors."""

    words: tuple[str | bool, ...]
    number: Quantity
    wanted: str

    def validate(self, given: object) -> object:
        if isinstance(given, str | bool) and given in self.words:
            return given
        with suppress(ValueError):
            return self.number.validate(given)
        raise ValueError(f"must be {self.wanted} ({self.number.range}), not {given!r:.60}")

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return {"anyOf": [{"enum": list(self.words)}, self.number.json_schema]}


@dataclass(frozen=True)
class OneOrByName:
    """One quantity for all, or a table of them by name. `words` say so in the manual."""

    number: Quantity
    words: str

    def validate(self, given: object) -> float | dict[str, float]:
        if not isinstance(given, Mapping):
            return self.number.validate(given)
        values = {}
        for name, value in given.items():
            try:
                values[str(name)] = self.number.validate(value)
            except ValueError as error:
                raise ValueError(f"{name!r:.60}: {error}") from None
        return values

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        one = self.number.json_schema
        file = {"type": "string", "pattern": r"\.[A-Za-z]{3,4}(#.+)?$"}
        return {"anyOf": [one, {"type": "object", "additionalProperties": one}, file]}


Rows = tuple[tuple[float, float], ...]
_DEPTH = Quantity("m", 0, 1000)
_ROW = {"type": "array", "items": {"type": ["number", "string"]}, "minItems": 2}
SHORT_ROW = WithJsonSchema(_ROW | {"maxItems": 3})  # of two or three quantities


@dataclass(frozen=True)
class OneOrByDepth:
    """One quantity, or rows of [depth, quantity]. A row at the surface may be zero."""

    number: Quantity
    most_rows: int = 2000

    def validate(self, given: object) -> float | Rows:
        if not _is_list(given):
            return self.number.validate(given)
        rows: list[tuple[float, float]] = []
        if not 2 <= len(given) <= self.most_rows:
            raise ValueError(
                f"must be one value, or 2 to {self.most_rows:,} rows of [depth, value]"
            )
        for number, row in enumerate(given, start=1):
            try:
                rows.append(self._row(row, rows[-1][0] if rows else 0.0))
            except ValueError as error:
                raise ValueError(f"row {number}: {error}") from None
        if rows[-1][0] == rows[0][0]:
            raise ValueError("its rows must have different depths")
        return tuple(rows)

    def _row(self, row: object, above: float) -> tuple[float, float]:
        if not _is_list(row) or len(row) != 2:
            raise ValueError("must be [depth, value]")
        depth, given = row
        if (depth := _DEPTH.validate(depth)) < above:
            raise ValueError(f"its depth, {depth:g} m, is above that of the row before")
        is_nothing = depth == 0 and convert(given, self.number.unit) == 0
        return depth, 0.0 if is_nothing else self.number.validate(given)

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> Any:
        return core_schema.no_info_plain_validator_function(self.validate)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        rows = {"type": "array", "items": _ROW | {"maxItems": 2}, "minItems": 2}
        return {"anyOf": [self.number.json_schema, rows]}


def _is_list(given: Any) -> TypeGuard[Collection[Any]]:
    return isinstance(given, list | tuple) or getattr(given, "ndim", 0) > 0


@dataclass(frozen=True)
class OtherSpelling:
    """A form that a file may use, which is turned into the key's own before it is checked."""

    words: str
    json_schema: Callable[[dict[str, Any]], dict[str, Any]]

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        own = handler(schema)
        return {"anyOf": [own, self.json_schema(own)]}


OR_FILE = OtherSpelling("a CSV or Excel file", lambda own: {"type": "string"})
OR_ONE_TABLE = OtherSpelling("one table", lambda own: own["items"])
