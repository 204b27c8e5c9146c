"""A case as a case file that holds all its tables."""

import json
from typing import Any

from workflows.inputs.case import Case


def case_toml(case: Case) -> str:
    """Write a case so that `load_case` reads it back."""
    return toml_of(
        {"format": 1} | case.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    )


def toml_of(tables: dict[str, Any]) -> str:
    plain, headed = [], []
    for key, value in tables.items():
        if isinstance(value, dict):
            headed += ["", f"[{key}]", *key_lines(value)]
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            headed += [line for each in value for line in ("", f"[[{key}]]", *key_lines(each))]
        else:
            plain += key_lines({key: value})
    return "\n".join([*plain, *headed, ""])


def key_lines(table: dict[str, Any]) -> list[str]:
    """Write a table's keys. One that holds several tables gets a line for each."""
    lines = []
    for key, value in table.items():
        if _is_long(value):
            lines += [f"{_key(key)} = [", *(f"    {toml_value(each)}," for each in value), "]"]
        elif isinstance(value, dict) and value and all(isinstance(e, dict) for e in value.values()):
            lines += [
                f"{_key(key)}.{_key(name)} = {toml_value(each)}" for name, each in value.items()
            ]
        elif isinstance(value, dict) and any(map(_is_long, value.values())):
            lines += [
                line if line[0] in " ]" else f"{_key(key)}.{line}" for line in key_lines(value)
            ]
        else:
            lines.append(f"{_key(key)} = {toml_value(value)}")
    return lines


def _is_long(value: Any) -> bool:
    """Tell whether a value is a list of tables, or of more rows than fit on a line."""
    first = value[0] if isinstance(value, list) and value else None
    return isinstance(first, dict) or (isinstance(first, list) and len(value) > 4)


def _key(key: str) -> str:
    return key if key.isascii() and key.isidentifier() else toml_value(key)


def toml_value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {toml_value(e)}" for key, e in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False)
