"""The key pile.head: a word, a spring, a curve or a degree of fixity."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import GetJsonSchemaHandler

from beamspring.head import HeadSpring
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity, Rows, WordOr

_SHARE = Quantity("", 0, 1)
_ROTATION, _MOMENT = Quantity("rad", 0, 0.5), Quantity("kN*m", 0, 1e8)
_MOST_ROWS = 200


class Fixity(Table):
    fixity: Annotated[float, _SHARE]
    """The head's moment over that of a fixed head, under a shear at the head."""


class _AnyHead(WordOr):
    def validate(self, given: object) -> object:
        if isinstance(given, Mapping | Fixity):
            if set(keys := dict(given)) != {"fixity"}:
                raise ValueError("as a table it has one key, as in { fixity = 0.8 }")
            share = _SHARE.validate(keys["fixity"])
            return {0.0: "free", 1.0: "fixed"}.get(share) or Fixity(fixity=share)
        if not isinstance(given, list | tuple):
            return super().validate(given)
        are_pairs = all(isinstance(row, list | tuple) and len(row) == 2 for row in given)
        if not (are_pairs and 1 <= len(given) <= _MOST_ROWS):
            raise ValueError(f"a curve must be 1 to {_MOST_ROWS} rows of [rotation, moment]")
        rows = tuple((_ROTATION.validate(turn), _MOMENT.validate(moment)) for turn, moment in given)
        HeadSpring(rows)
        return rows

    def __get_pydantic_json_schema__(self, schema: Any, handler: GetJsonSchemaHandler) -> Any:
        row = {"type": "array", "items": {"type": ["number", "string"]}, "minItems": 2}
        table = {"properties": {"fixity": _SHARE.json_schema}, "required": ["fixity"]}
        others = [{"type": "array", "items": row}, {"type": "object"} | table]
        return {"anyOf": [*super().__get_pydantic_json_schema__(schema, handler)["anyOf"], *others]}


Head = Annotated[
    Literal["fixed", "free"] | float | Rows | Fixity,
    _AnyHead(("fixed", "free"), Quantity("kN*m/rad", 0, 1e12), '"fixed", "free" or a spring'),
]
