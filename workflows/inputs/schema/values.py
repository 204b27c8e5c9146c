"""Annotations that both check a key's value and describe it, to people and in JSON Schema."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import inf
from numbers import Real
from typing import Any

from pydantic import BeforeValidator, GetCoreSchemaHandler, GetJsonSchemaHandler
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
        return BeforeValidator(self.validate).__get_pydantic_core_schema__(source, handler)

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        return handler(schema) | self.json_schema


@dataclass(frozen=True)
class WordOr:
    """One of some words, or else a quantity. `wanted` names them all for the error."""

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
