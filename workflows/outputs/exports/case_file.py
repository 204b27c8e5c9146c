"""A case as a case file that holds all its tables."""

import json
from typing import Any

from workflows.inputs.case import Case


def case_toml(case: Case) -> str:
    """Write a case so that `load_case` reads it back."""
    tables = {"format": 1} | case.model_dump(mode="json", exclude_unset=True, exclude_none=True)
    plain, headed = [], []
    for key, value in tables.items():
        if isinstance(value, dict):
            headed += ["", f"[{key}]", *_lines(value)]
        elif isinstance(value, list) and value:
            headed += [line for each in value for line in ("", f"[[{key}]]", *_lines(each))]
        else:
            plain += _lines({key: value})
    return "\n".join([*plain, *headed, ""])


def _lines(table: dict[str, Any]) -> list[str]:
    """Write a table's keys. One that holds several tables gets a line for each."""
    lines = []
    for key, value in table.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            lines += [f"{_key(key)} = [", *(f"    {_value(each)}," for each in value), "]"]
        elif isinstance(value, dict) and value and all(isinstance(e, dict) for e in value.values()):
            lines += [f"{_key(key)}.{_key(name)} = {_value(each)}" for name, each in value.items()]
        else:
            lines.append(f"{_key(key)} = {_value(value)}")
    return lines


def _key(key: str) -> str:
    return key if key.isascii() and key.isidentifier() else _value(key)


def _value(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(key)} = {_value(e)}" for key, e in value.items()) + " }"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    return json.dumps(value, ensure_ascii=False)
