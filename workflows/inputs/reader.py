"""The reading of case files from disk."""

from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from workflows.common.errors import InputError
from workflows.inputs.attachments import attach_tables
from workflows.inputs.case import Case
from workflows.inputs.file_notices import collecting, with_file_notices
from workflows.inputs.schema.messages import TopTable
from workflows.inputs.text import path_in
from workflows.inputs.toml_text import parse_toml

_File = TypeVar("_File", bound=TopTable)


def load_case(path: str | PathLike[str]) -> Case:
    """Read and validate a case file, and the tables that it names.

    Args:
        path: The case file, in TOML. `help(Case)` lists its keys.

    Returns:
        The case, in kN, m and kPa.

    Raises:
        InputError: A file cannot be read or is not valid. The message names the file and the key.

    Examples:
        >>> from workflows import load_case
        >>> load_case("workflows/examples/deep_grid.toml").improvement.E  # "350 MN/m2" in the file
        350000.0
    """
    data = read_toml(Path(path))
    soil_file = data.get("soil")
    with collecting() as notices:
        attach_tables(data, Path(path).parent)
    try:
        return with_file_notices(Case(**data), notices)
    except InputError as error:
        is_elsewhere = isinstance(soil_file, str) and str(error).startswith("soil[")
        raise InputError(f"{path}{f' ({soil_file})' * is_elsewhere}: {error}") from None


def load_with_case(path: Path, kind: type[_File]) -> _File:
    """Load a file whose `case` key names a case file beside it."""
    data = read_toml(path)
    if not isinstance(data.get("case"), str):
        raise InputError(f'{path}: case: must name a case file, as in case = "deep_grid.toml"')
    data["case"] = load_case(path_in(path.parent, data["case"]))
    try:
        return kind(**data)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_toml(path: Path) -> dict[str, Any]:
    data = parse_toml(path)
    if "format" not in data:
        raise InputError(f"{path}: format: is missing; put format = 1 on the first line")
    return data
