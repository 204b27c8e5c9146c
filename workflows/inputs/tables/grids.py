"""A CSV file or a workbook as grids of cells."""

import csv
import io
import re
from pathlib import Path

from workflows.common.errors import InputError
from workflows.inputs.tables.cells import MAX_LINES, MAX_MEGABYTES, Grid
from workflows.inputs.tables.workbook import read_sheets
from workflows.inputs.text import decode, read_bytes


def read_grids(path: Path, sheet: str = "") -> list[Grid]:
    content = read_bytes(path, MAX_MEGABYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old .xls or has a password; save it as plain .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return read_sheets(content, path, sheet)
    text = decode(content, path)
    # Excel writes out every row that was ever formatted.
    end = text.find("\n", len(text.rstrip(",;\t\n ")))
    text = text[: end + 1] if end >= 0 else text
    if text.count("\n") > MAX_LINES:
        raise InputError(f"{path} has more than the limit of {MAX_LINES:,} lines")
    delimiters = ",;\t|"
    if declared := re.match(r'"?sep=(.)"?\n', text):
        delimiters, text = declared[1], text[declared.end() - 1 :]
    try:
        return [
            Grid(
                list(map(list, csv.reader(io.StringIO(text), delimiter=d, skipinitialspace=True))),
                "",
                d,
            )
            for d in delimiters
            if d in text or d == delimiters[0]
        ]
    except csv.Error as error:
        raise InputError(f"{path} is not a table ({error}); check for an unclosed quote") from None
