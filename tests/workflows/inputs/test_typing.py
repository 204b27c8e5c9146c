"""Case files as they are typed on Windows, on a Japanese keyboard and in US units."""

import pytest
from support import long_pile

from workflows import Case, InputError, load_case
from workflows.common.units import convert
from workflows.inputs.schema.json_schema import json_schema
from workflows.inputs.toml_text import FILE_KEYS, parse_toml

CASE = """format = 1
title = "杭　Ｐ１ # 'a'"
load = [{name = "a", shear = 30}]
[pile]
diameter = 0.6
length = 10
EI = 250000
head = "fixed"
tip = "free"
[[soil]]
bottom = 10
spring = { model = "linear", k = 10000 }
"""


def typed(tmp_path, old="", new=""):
    assert old in CASE
    (tmp_path / "case.toml").write_text(CASE.replace(old, new, 1), "utf-8")
    return load_case(tmp_path / "case.toml")


@pytest.mark.parametrize(
    "name",
    [
        *(r'"data\table.csv"', r'"data\\table.csv"', r"'data\table.csv'", r'".\data\.\table.csv"'),
        *(r'"data/\u0074able.csv"', '"data¥table.csv"', r'"data\..\\data\table.csv"'),
    ],
)
def test_a_windows_path(tmp_path, name):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "table.csv").write_text("name,shear\na,30\n")
    assert typed(tmp_path, '[{name = "a", shear = 30}]', name) == typed(tmp_path)


@pytest.mark.parametrize("key", ["piles", "walls", "axial", "spt", '"piles"', "'soil'", "site.spt"])
def test_a_windows_path_under_any_key_that_names_a_file(tmp_path, key):
    (tmp_path / "case.toml").write_text(f'{key} = "data\\new.csv"\ntitle = "one\\ntwo"')
    read = parse_toml(tmp_path / "case.toml")
    assert read.pop("title") == "one\ntwo"
    assert list(read.get("site", read).values()) == [r"data\new.csv"]


def test_every_key_that_may_name_a_file_is_known_to_take_a_windows_path():
    def may_be_a_file(schema):
        """Such a key takes a string, as well as the rows or the table that it stands for."""
        kinds = {str(each.get("type")) for each in forms(schema) if "enum" not in each}
        return "string" in kinds and kinds & {"array", "object"}

    def forms(schema):
        return [form for each in schema.get("anyOf", []) for form in forms(each)] or [schema]

    whole = json_schema(Case)
    tables = [table.get("properties", {}) for table in (whole, *whole["definitions"].values())]
    keys = {key for table in tables for key, schema in table.items() if may_be_a_file(schema)}
    assert keys == set(FILE_KEYS.split("|")) - {"case"}  # that one is a study's


@pytest.mark.parametrize(
    "line",
    [
        "length = 10　# 杭長",
        "　length　＝　１０．０",
        'length =\xa010 ＃ "杭長',
        "length = 10 #　'",
    ],
)
def test_wide_characters_outside_quotes(tmp_path, line):
    case = typed(tmp_path, "length = 10", line)
    assert (case, case.title) == (typed(tmp_path), "杭　Ｐ１ # 'a'")


@pytest.mark.parametrize(
    ("old", "new", "ending"),
    [
        ("0.6", "600 mm  # 杭径", 'go in quotes: diameter = "600 mm"'),
        ('"fixed"', "“fixed”", 'must be straight: head = "fixed"'),
        ("\"杭　Ｐ１ # 'a'\"", r'"C:\work"', r"single quotes: title = 'C:\work'"),
        ("250000", "250,000", "and no commas"),
        ("10000 }", "10000", 'The line is: spring = { model = "linear", k = 10000'),
        ("EI = 250000", "EI = 1\nEI = 2", "(at line 8, column 7)"),
    ],
)
def test_advice_fits_the_line(tmp_path, old, new, ending):
    with pytest.raises(InputError) as caught:
        typed(tmp_path, old, new)
    assert str(caught.value).endswith(ending)


@pytest.mark.parametrize(
    ("key", "hint"),
    [
        *(("pile.haed", "head"), ("pile.diam", "diameter"), ("pile.ei", "EI")),
        *(("pile.top", None), ("pile.weight", None), ("pile.type", None), ("soil[1].top", None)),
        *(("soil[1].gamma", None), ("soil[1].su", None), ("load[1].shape", None)),
    ],
)
def test_a_hint_appears_only_when_it_is_close(key, hint):
    with pytest.raises(InputError, match="unknown key") as caught:
        long_pile({}).replace({key: 1})
    assert (f"did you mean {hint}?" if hint else "key; the keys") in str(caught.value)


@pytest.mark.parametrize(
    ("written", "unit", "value"),
    [
        # A pound weighs 4.448222 N, and a foot is 0.3048 m.
        ("105 pcf", "kN/m^3", 16.494),
        ("105 lb/ft3", "kN/m^3", 16.494),
        ("0.105 kcf", "kN/m^3", 16.494),
        ("25 pci", "kN/m^3", 6786.2),
        ("1000 PSF", "kPa", 47.880),
        ("1 ksf", "kPa", 47.880),
        ("1 tsf", "kPa", 95.761),
        ("10 psf/ft", "kPa/m", 1.5709),
        ("20 kips", "kN", 88.964),
        ("100 kip-ft", "kN*m", 135.58),
        ("1e9 lb-in2", "kN*m^2", 2869.8),
        ("105 pcf", "t/m^3", 1.6819),
        ("1000 lb", "t", 0.45359),
    ],
)
def test_us_units(written, unit, value):
    assert convert(written, unit) == pytest.approx(value, rel=5e-5)
