"""Tables as the sheets of an Excel workbook.

The XML is written directly. A building has millions of cells, and a library that makes an object
of each takes thirty times as long.
"""

import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from html import escape
from numbers import Real
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np

from workflows.outputs.formats.spreadsheet import is_float_array, safe_names

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f"{_SCHEMAS}/spreadsheetml/2006/main"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_STYLES = (
    f'<styleSheet xmlns="{_MAIN}">'
    '<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_FROZEN_HEADER = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    "</sheetView></sheetViews>"
)
_NUMBER = "<c><v>%.16g</v></c>"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_TEXT = 32767


def write_workbook(path: Path, tables: Mapping[str, Mapping[str, Any]]) -> None:
    """Write each table to a sheet of its own. Text stays text, even if it starts with =."""
    titles = list(safe_names(tables, longest=27).values())
    sheets = [f"worksheets/sheet{number}.xml" for number in range(1, len(titles) + 1)]
    parts = dict.fromkeys(sheets, "worksheet") | {"styles.xml": "styles"}
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as book:

        def add(name: str, xml: str) -> None:
            book.writestr(name, _DECLARATION + xml)

        add("[Content_Types].xml", _content_types(parts | {"workbook.xml": "sheet.main"}))
        add("_rels/.rels", _relationships({"xl/workbook.xml": "officeDocument"}))
        add("xl/workbook.xml", _contents(titles))
        add("xl/_rels/workbook.xml.rels", _relationships(parts))
        add("xl/styles.xml", _STYLES)
        for name, columns in zip(sheets, tables.values(), strict=True):
            add(f"xl/{name}", _sheet(columns))


def _content_types(parts: dict[str, str]) -> str:
    listed = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_CONTENT}.{kind}+xml"/>'
        for name, kind in parts.items()
    )
    return (
        f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{listed}</Types>'
    )


def _relationships(parts: dict[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{name}"/>'
        for number, (name, kind) in enumerate(parts.items(), start=1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _contents(titles: list[str]) -> str:
    listed = "".join(
        f'<sheet name="{title}" sheetId="{number}" r:id="rId{number}"/>'
        for number, title in enumerate(titles, start=1)
    )
    return (
        f'<workbook xmlns="{_MAIN}" xmlns:r="{_RELATIONS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>"
    )


def _sheet(columns: Mapping[str, Any]) -> str:
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{_width(header)}" customWidth="1"/>'
        for number, header in enumerate(columns, start=1)
    )
    return (
        f'<worksheet xmlns="{_MAIN}">{_FROZEN_HEADER}{widths and f"<cols>{widths}</cols>"}'
        f"<sheetData>{''.join(_rows(columns))}</sheetData></worksheet>"
    )


def _width(header: str) -> int:
    return 56 if header == "key" else max(len(header) + 2, 14)


def _rows(columns: Mapping[str, Any]) -> Iterator[str]:
    """Make the header and the rows. A cell needs no address, since none is skipped."""
    yield f'<row r="1">{"".join(map(_text, columns))}</row>'
    template, values = '<row r="%d">', []
    for column in columns.values():
        is_plain = is_float_array(column) and np.isfinite(column).all()
        template += _NUMBER if is_plain else "%s"
        values.append(column.tolist() if is_plain else list(map(_cell, column)))
    if values:
        numbers = range(2, len(values[0]) + 2)
        yield from map(f"{template}</row>".__mod__, zip(numbers, *values, strict=True))


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return _text(value)
    if isinstance(value, bool | np.bool_):
        return f'<c t="b"><v>{int(value)}</v></c>'
    if isinstance(value, float | Real):
        return _NUMBER % value if math.isfinite(value) else "<c/>"
    return "<c/>" if value is None else _text(str(value))


@lru_cache(maxsize=1024)
def _text(text: str) -> str:
    shown = escape(_NOT_IN_XML.sub("\ufffd", text[:_LONGEST_TEXT]), quote=False)
    return f'<c t="inlineStr"><is><t xml:space="preserve">{shown}</t></is></c>' if text else "<c/>"
