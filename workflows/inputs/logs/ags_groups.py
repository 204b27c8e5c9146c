"""The groups of an AGS3 or AGS4 file, as rows by heading.

A fault counts only in a row that is asked for, since real files have many in the other groups.
"""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from workflows.common.units import factor
from workflows.inputs.logs.english_names import main_soils
from workflows.inputs.logs.log import number_in

_HOLE = ("LOCA_ID", "HOLE_ID")


@dataclass
class Row:
    line: int
    values: dict[str, str]
    units: dict[str, str]
    fault: str = ""

    @property
    def hole(self) -> str:
        return next((self.values[key] for key in _HOLE if key in self.values), "")

    def number(self, heading: str, unit: str = "", usual: str = "") -> float | None:
        """Read a number in `unit`. A file that states no unit uses the dictionary's, `usual`."""
        try:
            value = number_in(self.values.get(heading))
            if value is None or not unit:
                return value
            written = self.units.get(heading) or usual or unit
            return value if written == unit else value * factor(written, unit)
        except ValueError as error:
            raise ValueError(f"{heading}: {error}") from None


@dataclass
class _AgsGroup:
    headings: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    def add(self, line: int, fields: list[str], fault: str = "") -> None:
        count = len(self.headings)
        if len(fields) < count or any(fields[count:]):
            fault = fault or f"it has {len(fields)} fields under {count} headings"
        values = dict(zip(self.headings, fields, strict=False))
        units = dict(zip(self.headings, self.units, strict=False))
        self.rows.append(Row(line, values, units, fault))

    def continue_row(self, fields: list[str]) -> None:
        row = self.rows[-1]
        for heading, more in zip(self.headings[1:], fields[1:], strict=False):
            start = row.values.get(heading, "")
            # Some programs break the line inside a word.
            end = re.split(r"\W", more)[0]
            word = start.rpartition(" ")[2] + end
            space = "" if word.isalpha() and main_soils(word) and not main_soils(end) else " "
            row.values[heading] = f"{start}{space}{more}".strip()


def read_groups(text: str, wanted: set[str]) -> dict[str, list[Row]]:
    """Read the rows of the wanted groups, joining the parts of a repeated group."""
    parts: list[tuple[str, _AgsGroup]] = []
    is_version_3 = False
    for number, fields in _records(text):
        first = fields[0]
        if first.upper() == "GROUP" or first.startswith("**"):
            is_version_3 = first.startswith("**")
            name = first.lstrip("*?") if is_version_3 else "".join(fields[1:2])
            parts.append((name.upper(), _AgsGroup()))
        elif parts and parts[-1][0] in wanted:
            (_add_version_3 if is_version_3 else _add_version_4)(parts[-1][1], number, fields)
        elif fields[:3] == ["HEADING", "LOCA_ID", "ISPT_TOP"] or fields[1:2] == ["*ISPT_TOP"]:
            raise ValueError(
                f"line {number} has the headings of ISPT, but no line opens that group"
            )
    return {
        name: [row for each, group in parts if each == name for row in group.rows]
        for name in wanted
    }


def _add_version_4(group: _AgsGroup, number: int, fields: list[str]) -> None:
    descriptor = fields[0].upper()
    if descriptor == "HEADING":
        group.headings = [heading.upper() for heading in _without_padding(fields[1:])]
    elif descriptor == "UNIT":
        group.units = fields[1:]
    elif descriptor != "TYPE":
        group.add(number, fields[1:], "" if descriptor == "DATA" else 'it must start with "DATA"')


def _add_version_3(group: _AgsGroup, number: int, fields: list[str]) -> None:
    """Add an AGS3 line. Headings and units may run over several, and a row on to a <CONT>."""
    first = fields[0].upper()
    if first.startswith("*") or not group.headings:
        group.headings += [heading.lstrip("*?").upper() for heading in _without_padding(fields)]
    elif first == "<UNITS>":
        group.units = ["", *fields[1:]]
    elif not group.rows and 0 < len(group.units) <= len(group.headings) - len(fields):
        group.units += fields
    elif first == "<CONT>" and group.rows:
        group.continue_row(fields)
    else:
        group.add(number, fields)


def _without_padding(fields: list[str]) -> list[str]:
    return fields[: max((i + 1 for i, each in enumerate(fields) if each), default=0)]


def _records(text: str) -> Iterator[tuple[int, list[str]]]:
    """Yield each record's first line number and fields. A description may hold line breaks."""
    declared = re.search(r'GROUP"?([,;\t])', text[:4000])
    delimiter = declared[1] if declared else ","
    starts_record = re.compile(rf'\s*("\w|"[*<]|(GROUP|HEADING|DATA){delimiter}|\*\*)')
    start, lines, is_open = 0, list[str](), False
    for number, line in enumerate([*text.split("\n"), '"END"'], start=1):
        if not is_open or starts_record.match(line):
            if any(fields := _fields(" ".join(lines).strip(" "), delimiter, start)):
                yield start, fields
            start, lines, is_open = number, [], False
        lines.append(line)
        is_open ^= line.count('"') % 2 == 1


def _fields(record: str, delimiter: str, line: int) -> list[str]:
    quoted = record.removesuffix(delimiter)
    between = f'"{delimiter}"'
    # Where every field is quoted, a stray quote inside one does no harm: 6" casing.
    if len(quoted) > 1 and quoted[0] == quoted[-1] == '"':
        fields = quoted[1:-1].split(between)
        if not any(re.search(rf'"\s*{delimiter}|{delimiter}\s*"', each) for each in fields):
            return [each.replace('""', '"').strip() for each in fields]
    try:
        read = csv.reader([record], delimiter=delimiter, skipinitialspace=True)
        return [each.strip() for each in next(read, [])]
    except csv.Error as error:
        raise ValueError(f"line {line} is not valid AGS: {error}") from None
