"""A kind of input file as JSON Schema, so that an editor completes and checks its TOML."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from workflows.inputs.schema.describe import keys_of
from workflows.inputs.schema.messages import TopTable


class _ForToml(GenerateJsonSchema):
    """A generator of JSON Schema without null, which TOML lacks, in draft 7 for editors."""

    def nullable_schema(self, schema: core_schema.NullableSchema) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> dict[str, Any]:
        if schema.get("default") is None:
            return self.generate_inner(schema["schema"])
        return super().default_schema(schema)

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tuple_schema(self, schema: core_schema.TupleSchema) -> dict[str, Any]:
        described = super().tuple_schema(schema)
        if "prefixItems" in described:
            described["items"] = described.pop("prefixItems")
        return described

    def model_schema(self, schema: core_schema.ModelSchema) -> dict[str, Any]:
        table: Any = schema["cls"]
        described = super().model_schema(schema)
        described.pop("description", None)  # a class's docstring is for Python
        for key in keys_of(table):
            described["properties"][key.name]["description"] = f"{key.meaning} ({key.takes})"
        return described


def json_schema(kind: type[TopTable]) -> dict[str, Any]:
    schema = kind.model_json_schema(ref_template="#/definitions/{model}", schema_generator=_ForToml)
    schema["definitions"] = schema.pop("$defs", {})
    schema["required"] = ["format", *schema["required"]]
    return {"$schema": "http://json-schema.org/draft-07/schema#", **schema}
