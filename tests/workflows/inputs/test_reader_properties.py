"""Seeded properties of the readers: saving changes nothing, and damage is never a traceback."""

import csv
import io
import random
import tomllib
import warnings
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from boring_logs import AGS3, QUOTED_AGS, xml
from support import CASES, ROOT, damaged

from workflows import InputError, load_case
from workflows.inputs.logs import read_log
from workflows.inputs.logs.profile import soil_toml
from workflows.inputs.records import read_record
from workflows.inputs.tables import columns
from workflows.inputs.tables.layers import read_layers
from workflows.inputs.tables.reader import read_table

HEADERS = {"name": ["name", "荷重名", "Load case"], "shear": ["shear", "水平力", "H"]}
HEADERS |= {"axial": ["axial", "軸力", "AXIAL FORCE"]}
KILONEWTONS = {"kN": 1, "MN": 1000, "tf": 9.80665, "kip": 4.4482216152605}
WIDE = {code: code + 0xFEE0 for code in map(ord, "0123456789.")}


def as_csv(rows, rng):
    delimiter = rng.choice(",;\t")
    has_comma, is_wide = delimiter != "," and rng.random() < 0.5, rng.random() < 0.3

    def written(cell):
        if isinstance(cell, str):
            return cell
        text = f"{cell:.9f}".replace(".", "," if has_comma else ".")
        return text.translate(WIDE).replace("-", "▲") if is_wide else text

    text = io.StringIO()
    quoting, ending = (
        rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        rng.choice(["\n", "\r\n", "\r"]),
    )
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting, lineterminator=ending)
    writer.writerows([map(written, row) for row in rows])
    return text.getvalue().encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp932"]))


def as_workbook(rows, formats=None):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for row in book.active.iter_rows():
        for cell in row:
            cell.number_format = (formats or {}).get(cell.column, "General")
    book.save(content)
    return content.getvalue()


@pytest.mark.parametrize("seed", range(100))
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, seed):
    rng = random.Random(seed)
    loads = [
        {"name": f"地震, {n}; x", "shear": rng.uniform(-2e3, 2e3), "axial": rng.uniform(0, 9e3)}
        for n in range(rng.randint(1, 6))
    ]
    keys = rng.sample(list(HEADERS), 3)
    units = ["" if key == "name" else rng.choice(list(KILONEWTONS)) for key in keys]
    titles, place = (
        [rng.choice(HEADERS[key]) for key in keys],
        rng.choice(["header", "row", "format"]),
    )
    rows = {"row": [titles, units], "format": [titles]}.get(
        place,
        [
            [
                f"{title} ({unit})" if unit else title
                for title, unit in zip(titles, units, strict=True)
            ]
        ],
    )
    for load in loads:
        rows += [["", "", ""]] * rng.randint(0, 1)
        rows.append(
            [load[k] / KILONEWTONS[u] if u else load[k] for k, u in zip(keys, units, strict=True)]
        )
    indent = rng.randint(0, 2)
    rows = [["Loads of P1"], []] * rng.randint(0, 1) + [[""] * indent + row for row in rows]
    formats = {indent + n: f'0.0" {unit}"' for n, unit in enumerate(units, start=1) if unit}
    is_workbook = place == "format" or rng.random() < 0.2
    (tmp_path / "t").write_bytes(as_workbook(rows, formats) if is_workbook else as_csv(rows, rng))
    assert read_table(tmp_path / "t", columns.LOADS) == [
        pytest.approx(load, abs=1e-5) for load in loads
    ]


def damaged_inside(workbook, rng):
    """So that the archive still opens."""
    content = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as whole, zipfile.ZipFile(content, "w") as copy:
        chosen = rng.choice([name for name in whole.namelist() if name.startswith(("xl", "_"))])
        for name in whole.namelist():
            copy.writestr(
                name, damaged(whole.read(name), rng) if name == chosen else whole.read(name)
            )
    return content.getvalue()


def import_log(hole=None):
    return lambda path: tomllib.loads(soil_toml(read_log(path, hole))[0])


SAMPLES = "".join(f"{n % 3}.5,-{n}.0,0.1\n" for n in range(9))
LAYERS = [["土質", "層厚(m)", "N値", "E (MPa)"], ["粘土", 2.5, 3, 2], ["砂", 10, 20, ""]]
READERS = {
    "xml": (xml().encode(), import_log()),
    "ags3": (AGS3.encode(), import_log("BH1")),
    "ags4": (QUOTED_AGS.encode(), import_log("BH1")),
    "csv": (as_csv(LAYERS, random.Random(1)), read_layers),
    "xlsx": (as_workbook(LAYERS, {2: '0.0"m"'}), read_layers),
    "toml": ((CASES / "ground_movement.toml").read_bytes(), load_case),
    "jma": (
        f"SAMPLING RATE= 100Hz\nUNIT = gal\nNS,EW,UD\n{SAMPLES}".encode(),
        lambda path: read_record(path.with_name(f"{path.name}#EW")),
    ),
    "at2": (f"UNITS OF G\nNPTS= 9, DT= .02\n{' .1 -.2E-1 0' * 3}".encode(), read_record),
    "knet": (
        b"Sampling Freq(Hz) 9Hz\nDuration Time(s) 1\nScale Factor 2(gal)/4\nMemo.\n"
        + b" 1 20 -3" * 3,
        read_record,
    ),
    "record": (
        (ROOT / "workflows" / "examples" / "record.csv").read_bytes()[:400].rpartition(b"\n")[0],
        read_record,
    ),
}


@pytest.mark.parametrize("form", READERS)
def test_damaged_bytes_give_an_input_error_or_a_result(tmp_path, form):
    (content, read), rng, path = READERS[form], random.Random(form), tmp_path / "file"
    path.write_bytes(content)
    assert read(path)
    tries, survivors = 60 if form == "xlsx" else 300, 0
    for number in range(tries):
        damage = damaged_inside if form == "xlsx" and number % 2 else damaged
        path.write_bytes(damage(content, rng))
        with suppress(InputError), warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            read(path)
            survivors += 1
    assert survivors < tries
