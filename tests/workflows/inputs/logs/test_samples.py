"""Laboratory and cone results, and how a design treats what a log gave or lacked."""

import pytest
from boring_logs import AGS, column, imported, xml

from workflows import Case, InputError, design
from workflows.inputs.logs.kinds import read_name

PILE = {"diameter": 0.6, "length": 7, "EI": 2e5, "head": "fixed", "tip": "free"}


def group(name, heading, unit, *rows, depth="SAMP_TOP"):
    lines = [f"GROUP,{name}", f"HEADING,LOCA_ID,{depth},{heading}", f"UNIT,,m,{unit}"]
    return "\n".join(["", *lines, *(f"DATA,BH1,{row}" for row in rows), ""])


def read(tmp_path, *groups):
    return imported(tmp_path, AGS + "".join(groups), "--hole", "BH1")


def test_a_layer_takes_its_samples(tmp_path):
    found, _ = read(
        tmp_path,
        group("GRAG", "GRAG_FINE", "%", "4.00,31", "5.00,28"),
        group("GRAT", "GRAT_SIZE,GRAT_PERP", "mm,%", "7.5,0.063,12", "7.5,0.002,1"),
        group("LDEN", "LDEN_BDEN", "Mg/m3", "1.00,1.90", "2.00,2.10"),
        group("TRIT", "TRIT_CU", "kPa", "1,50", "2,55", "3,300"),
        group("SCPT", "SCPT_RES", "MPa", "1,0.4", "3,0.5", depth="SCPT_DPTH"),
    )
    assert column(found, "fines") == [None, 12]
    assert [row[2:] for row in found["site"]["spt"]] == [[], [28], []]
    assert (column(found, "unit_weight"), column(found, "assumed_weight")) == (
        [19.6, None],
        [None, 17],
    )
    assert (column(found, "cu"), column(found, "qc")) == ([55, None], [450, None])


@pytest.mark.parametrize(("unit", "value"), [("kg/m3", 2000), ("kN/m3", 19.62), ("g/cm3", 2)])
def test_a_density_in_another_unit(tmp_path, unit, value):
    found, _ = read(tmp_path, group("LDEN", "LDEN_BDEN", unit, f"1,{value}"))
    assert found["soil"][0]["unit_weight"] == 19.6


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("5,60", "not in clay"),
        ("20,60", "in no layer"),
        ("1,60000", "outside 1 to 1000"),
        ("1,>60", "not a number"),
        (",60", "has no depth"),
    ],
)
def test_a_result_that_cannot_be_used_is_named(tmp_path, row, words):
    found, said = read(tmp_path, group("TRIT", "TRIT_CU", "kPa", row))
    assert column(found, "cu") == [None, None]
    assert words in said


@pytest.mark.parametrize("top", [3.15, 4.15, 8.15])
def test_an_spt_whose_middle_is_on_a_boundary_counts_above_it(tmp_path, top):
    layers = [(f"{top + 0.15:.2f}", "砂"), ("12.00", "細砂")]
    tests = [(f"{top}", "8", 30), (f"{top + 1:.2f}", "20", 30)]
    assert column(imported(tmp_path, xml(layers=layers, tests=tests))[0], "N") == [8, 20]


@pytest.mark.parametrize(
    ("name", "kind"),
    [("砂利・礫混り細砂 シルト混り砂・粘土混り砂互層", "sand"), ("砂礫・礫混り砂互層", "gravel")],
)
def test_a_listed_qualifier_among_interbeds(name, kind):
    assert read_name(name).kind == kind


def case_on(found, **site):
    site = found["site"] | {"spring": {"model": "aij", "cap": False}} | site
    return Case(pile=PILE, soil=found["soil"], site=site, load=[{"name": "a", "shear": 50}])


def test_what_import_wrote_draws_no_warning_for_going_unused(tmp_path):
    found, _ = read(tmp_path, group("LDEN", "LDEN_BDEN", "Mg/m3", "1,2"))
    assert not any("not used" in each for each in design(case_on(found)).warnings)
    found["soil"][0]["G0"] = 9000
    assert any("not used" in each for each in design(case_on(found)).warnings)


def test_the_first_warning_lists_what_is_assumed(tmp_path):
    found, _ = imported(tmp_path, xml(layers=[("2", "砂"), ("3", "シルト"), ("9", "砂礫")]))
    first = design(case_on(found, assumed=["water_level"])).warnings[0]
    assert "assumed values: site.water_level; N, E at 2–3 m (シルト). Put" in first


def test_a_fill_is_not_told_to_become_clay():
    soil = [{"bottom": 9, "kind": "fill", "N": 3, "spring": {"model": "aij"}}]
    with pytest.raises(InputError, match='keep kind = "fill"'):
        Case(pile=PILE, soil=soil, load=[{"name": "a", "shear": 50}])


def test_one_sample_does_not_stand_for_a_thick_layer(tmp_path):
    found, _ = read(
        tmp_path,
        group("GRAG", "GRAG_FINE", "%", "7.9,40"),
        group("TRIT", "TRIT_CU", "kPa", "0.5,60"),
        group("SCPT", "SCPT_RES", "MPa", "1,0.1", "2,0.6", "3,0.7", depth="SCPT_DPTH"),
    )
    assert column(found, "fines") == [None, None]
    assert found["soil"][0]["assumed"] == ["nu", "cu", "qc"]


def test_one_sample_with_few_fines_makes_clay_liable_to_liquefy_but_strengthens_no_sand(tmp_path):
    found, _ = read(tmp_path, group("GRAG", "GRAG_FINE", "%", "0.1,20", "4.1,33"))
    assert column(found, "fines") == [20, None]
    assert "fines" in found["soil"][0]["assumed"]


def test_a_test_at_the_end_of_the_hole_lies_in_its_last_layer(tmp_path):
    found, _ = imported(tmp_path, xml(tests=[("9.00", "50", 1)]))
    assert found["site"]["spt"] == [[9, 100]]
