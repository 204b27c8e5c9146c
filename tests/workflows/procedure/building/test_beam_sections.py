"""A reinforced beam's section, against published examples."""

import pytest

from workflows.inputs.schema.bars import Bars
from workflows.inputs.schema.beams import Beams
from workflows.procedure.concrete import stresses
from workflows.procedure.concrete.beam import BeamActions, Reinforced, lightest, strongest


class Plain(Bars):
    """SEPIKA's four round bars of 20 mm."""

    area = 1256.6e-6


def section(top="3-D25", bottom="3-D25", stirrups="D13@200", **keys):
    table = Beams(**{"width": 0.3, "depth": 0.6, "cover": 0.06, "fc": 24e3, "fy": 345e3} | keys)
    return Reinforced(
        table, *(Bars.parse(e) if isinstance(e, str) else e for e in (top, bottom, stirrups))
    )


def test_sepikas_beam_in_bending():
    bars = Plain(20, 4)
    assert section(bars, bars).moment_limits("long") == pytest.approx((127.66, 127.66), abs=0.01)
    # Its concrete's limit shows with bars that are too strong to govern.
    table = section().table.model_copy(update={"fy": 900e3})
    strong = Reinforced(table, bars, bars, bars)
    assert strong.moment_limits("short")[0] == pytest.approx(2 * 147.42, abs=0.02)


def test_each_face_has_its_own_bars():
    top, bottom = section("2-D22", "3-D22").moment_limits("short")
    assert (top, bottom) == pytest.approx([n * 387.1 * 0.345 * 0.4725 for n in (2, 3)])
    assert section("2-D22").moment_limits("ultimate")[0] == pytest.approx(
        0.9 * 774.2 * 0.345 * 0.54
    )
    heavy = section("9-D35", "2-D10", depth=0.84, cover=0.3).moment_limits("ultimate")[0]
    assert heavy == pytest.approx(0.9 * 0.54 * (0.34 * 24e3 * 0.3 * 0.54 + 142.66 * 0.345))


@pytest.mark.parametrize(
    ("bars", "cover", "centroid"),
    [
        # Three fit in a layer. The first is 50 + 13 + 16 mm in, and each next one 83.2 mm more.
        ("9-D32", None, 0.1622),
        ("6-D32", None, 0.1206),
        ("3-D32", None, 0.12),
        # Under 30 mm of concrete four fit, and the first layer is 59 mm in.
        ("8-D32", 0.04, 0.1006),
        ("4-D32", 0.04, 0.059),
        ("8-D32", 0.11, 0.11),
    ],
)
def test_layers_of_bars_lower_the_effective_depth(bars, cover, centroid):
    beam = section(bars, bars, width=0.4, depth=1.0, cover=cover)
    limit = 0.9 * int(bars[0]) * 794.2 * 0.345 * (1 - centroid)
    assert beam.moment_limits("ultimate") == pytest.approx((limit, limit))


class AtEightPerMille(Bars):
    area = 0.008 * 0.3 * 0.1


@pytest.mark.parametrize(
    ("term", "limit"), [("long", 271.95), ("short", 538.02 / 1.5), ("ultimate", 538.02)]
)
def test_sepikas_beam_in_shear(term, limit):
    beam = section(stirrups=AtEightPerMille(13, 2, 100), depth=0.62, stirrup_fy=490e3)
    assert beam.shear_limit(BeamActions(term, 10, 20, 100)) == pytest.approx(limit, abs=0.01)


@pytest.mark.parametrize(("moment", "alpha"), [(54 * 1.5, 1.6), (54 * 3, 1), (54 * 9, 1)])
def test_a_longer_shear_span_lowers_the_concretes_share(moment, alpha):
    steel = 295e3 / 2 * (253.4 / 300 / 200 - 0.002)
    limit = section().shear_limit(BeamActions("ultimate", 0, moment, 100))
    assert limit == pytest.approx(0.3 * 0.4725 * (alpha * 1095 + steel))


def test_stirrups_count_up_to_their_caps():
    dense = section(stirrups="4-D16@50")
    assert dense.shear_limit(BeamActions("ultimate", 900, 0, 1)) == pytest.approx(
        0.14175 * (1095 + 1475)
    )
    assert dense.shear_limit(BeamActions("short", 900, 0, 1)) == pytest.approx(
        0.14175 * (1095 + 1475) / 1.5
    )
    assert dense.shear_limit(BeamActions("long", 900, 0, 1)) == pytest.approx(0.14175 * (730 + 390))


def test_the_standards_stresses():
    assert [stresses.shear(21e3, term) for term in ("long", "short")] == pytest.approx([700, 1050])
    assert stresses.shear(18e3, "long") == pytest.approx(600)
    grades = [(25, 295), (25, 345), (29, 345), (25, 490), (25, 235)]
    found = [stresses.in_bars(Bars(size), 1e3 * fy, "long") / 1e3 for size, fy in grades]
    assert found == pytest.approx([195, 215, 195, 215, 235 / 1.5])
    ratios = [stresses.modular_ratio(1e3 * fc) for fc in (27, 28, 36, 37, 48, 49, 60)]
    assert ratios == [15, 13, 13, 11, 11, 9, 9]
    assert [stresses.bond(24e3, "long"), stresses.bond(18e3, "short")] == pytest.approx(
        [2310, 2700]
    )


def test_the_bars_that_are_needed_are_the_fewest_that_pass():
    """One D29 of SD295 gives 642.4 mm² × 295 MPa × 7/8 × 1.62 m = 268.6 kN·m."""
    table, actions = (
        Beams(width=0.5, depth=1.8),
        [BeamActions("short", 900, 1100, 900), BeamActions("long", 300, 0, 9)],
    )
    found = lightest(table, actions)
    assert (str(found.top), str(found.bottom)) == ("5-D29", "5-D29")
    # α is 2, so 900 kN × 1.5 need p_w = 0.002 + (1905 − 1800) / 147,500 = 0.271 %.
    assert str(found.stirrups) == "3-D13@250"
    assert (str(strongest(table).top), str(strongest(table).stirrups)) == ("10-D29", "4-D13@100")
    assert str(lightest(table, [BeamActions("short", 1, 1, 1)]).stirrups) == "2-D13@250"
