"""The keys of earthquakes, of a cover, and of values by depth."""

import numpy as np
import pytest
from earthquakes import in_clay, in_sand
from support import CASES, edited_case, headlock, long_pile, reference_case

from workflows import InputError, design, load_case


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"site.bedrock": None}, "site.bedrock: is missing; an earthquake's ground displacement"),
        ({"site.bedrock.depth": 41}, "site.bedrock.depth: is below the layers"),
        ({"site.bedrock.unit_weight": None}, "site.bedrock.unit_weight"),
        ({"soil[2].unit_weight": None}, "soil[2].unit_weight: is missing; an earthquake needs"),
        ({"soil[2].Vs": None}, "soil[2].Vs: is missing"),
        ({"site.cover": 1}, "site.cover_weight: is missing"),
        ({"site.cover_weight": 8}, "site.cover: is missing"),
        ({"site.spt": [[2, 5], [1, 5]]}, "site.spt"),
        ({"site.spt": [[2]]}, "must be [depth, N]"),
        ({"site.spt": [[2, 5, 120]]}, "site.spt"),
        ({"earthquake.big.level": 3}, "must be 1 or 2"),
        ({"earthquake.big.acceleration": 350}, "acceleration"),
        ({"earthquake.big.acceleration": 0.35}, "acceleration"),
        ({"load[1].earthquake": "small"}, "there is no [earthquake.small]; name one of big"),
        ({"load[1].earthquake": None, "load[1].ground_factor": 1}, "needs the load to name"),
        ({"load[1].seismic": True}, "is for road-bridge springs"),
        ({"load[1].liquefaction": [[2, 1, 0.1]]}, "row 1 must be [top, bottom, β]"),
        ({"load[1].liquefaction": [[0, 3, 0.1], [2, 4, 0.1]]}, "row 2"),
        ({"load[1].liquefaction": [[0, 50, 0.1]]}, "goes below the last layer"),
        ({"soil[1].spring.k": [[5, 1e4], [6, 1e4]]}, "soil[1].spring.k"),
    ],
)
def test_bad_input_names_its_key(changes, message):
    with pytest.raises(InputError) as raised:
        in_sand(changes)
    assert message in str(raised.value)


def test_a_missing_water_level_is_exit_2(tmp_path):
    run = headlock("design", edited_case(tmp_path, "water_level = 2", "", "aij_liquefaction"))
    assert run.exit_code == 2
    assert "site.water_level" in run.stderr


def test_a_fill_takes_no_earthquake():
    with pytest.raises(InputError, match="use a case of its own"):
        reference_case("embankment").replace({"load[1].liquefaction": [[0, 1, 0.1]]})


def test_an_acceleration_may_be_in_gal():
    case = in_clay({"earthquake.big.acceleration": "350 gal"})
    assert case.earthquake["big"].acceleration == pytest.approx(3.5)


def test_tests_and_loads_from_tables(tmp_path):
    (tmp_path / "spt.csv").write_text("深度,N値,細粒分含有率 (%)\n3,2,8\n4,2,\n", "cp932")
    (tmp_path / "loads.csv").write_text(
        "荷重名,水平力,地震,地盤変位係数\na,5,,\nb,9,moderate,0.5\n"
    )
    text = (CASES / "aij_liquefaction.toml").read_text().partition("[[load]]")[0]
    lines = ['spt = "spt.csv"' if line.startswith("spt") else line for line in text.splitlines()]
    (tmp_path / "case.toml").write_text("\n".join(['load = "loads.csv"', *lines]))
    case = load_case(tmp_path / "case.toml")
    assert case.site.spt == ((3, 2, 8), (4, 2))
    assert [(each.earthquake, each.ground_factor) for each in case.load] == [
        (None, None),
        ("moderate", 0.5),
    ]


def test_a_file_of_layers_finds_its_tests_beside_itself(tmp_path):
    (tmp_path / "log").mkdir()
    for folder, blows in ((tmp_path, 50), (tmp_path / "log", 2)):
        (folder / "spt.csv").write_text(f"depth,N\n3,{blows}\n")
    layer = 'soil = [{ bottom = 9, spring = { model = "linear", k = 1e4 } }]'
    (tmp_path / "log" / "soil.toml").write_text(f'{layer}\nsite = {{ spt = "spt.csv" }}')
    (tmp_path / "case.toml").write_text(
        'format = 1\nsoil = "log/soil.toml"\nload = [{ name = "a" }]\n'
        'pile = { diameter = 1, length = 9, EI = 1e5, head = "free", tip = "free" }'
    )
    assert load_case(tmp_path / "case.toml").site.spt == ((3, 2),)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"site.spt": [[2, 40]]}, "No fines content is stated for the SPTs at 2 m"),
        ({"site.spt": [[2, 2, 0.3]]}, "A bare number is in per cent"),
        ({"site.spt": [[2, 2, 0], [45, 2]]}, "The SPTs at 45 m lie in no layer"),
        ({"soil[2].Vs": None, "soil[2].N": 4}, "estimate from N at 4–40 m (clay)"),
        (
            {"soil[1].unit_weight": None, "soil[1].assumed_weight": 17},
            "assumed_weight at 0–4 m (sand)",
        ),
        ({"site.bedrock.Vs": 250}, "low for an engineering bedrock"),
        ({"earthquake.big.acceleration": 2}, "unusual for its level"),
        ({"earthquake.big.level": 1}, "unusual for its level"),
        ({"site.bedrock.depth": 19}, "go below site.bedrock.depth: 4–40 m (clay)."),
        ({"load[1].liquefaction": [[0, 3, 0.01]]}, "which has a lower β"),
        ({"load[1].liquefaction": [[0, 4, 0.05]]}, "which has a lower β"),
        ({"site.cover": 30, "site.cover_weight": 17}, "site.cover is 30 m"),
        ({"site.cover": 1, "site.cover_weight": 170}, "site.cover_weight: effective_weight = 170"),
        ({"site.cover": 1, "site.cover_weight": 8, "pile.stickup": 1}, "sticks up"),
        ({"load[1].earthquake": None}, "No load names the earthquake big"),
    ],
)
def test_what_is_assumed_is_said(changes, warning):
    case = in_sand({"site.bedrock.depth": 40, "earthquake.big.acceleration": "0.35 g"})
    assert not design(case).warnings
    assert warning in " ".join(design(case.replace(changes)).warnings)


def test_the_verdict_says_what_was_ruled_out_and_what_was_reduced():
    said = " ".join(design(in_sand({"soil[1].age": "older"}, ground_factor=0.5)).rests_on)
    assert "taken not to liquefy unless a test shows it: 0–" in said
    assert "Load a takes 1 times its shear, and 0.5 times" in said
    assert "not to liquefy" not in " ".join(design(in_sand({"soil[2].fines": 90})).rests_on)


@pytest.mark.parametrize(
    "spring",
    [
        {"model": "api-sand", "k": 1e4},
        {"model": "reese-sand", "k": 1e4, "cyclic": True},
        {"model": "matlock", "eps50": 0.01, "cyclic": True},
        {"model": "api-clay", "eps50": 0.01, "cyclic": True},
        {"model": "phri-s", "k": 1e3},
        {"model": "scp", "k": 1e3, "replacement": 0.3, "width": 9},
        {"model": "sawaguchi-sand"},
        {"model": "terzaghi-sand", "density": "loose", "submerged": True},
        {"model": "aij", "k": 1e4, "kind": "sand"},
        {"model": "aij", "k": 1e4, "kind": "clay"},
        {"model": "linear", "k": 1e5, "cap": "flow", "kind": "clay"},
    ],
    ids=lambda spring: spring["model"],
)
def test_under_a_cover_a_law_is_what_it_would_be_that_much_deeper(spring):
    spring = dict(spring)
    layer = {"bottom": 40, "kind": spring.pop("kind", None), "phi": 30, "cu": 20}
    case = long_pile({}, soil=[layer | {"effective_weight": 8, "spring": spring}])
    bare = design(case)
    covered = design(case.replace({"site.cover": 0.3, "site.cover_weight": 8}))
    y = [0.001, 0.02, 0.3]
    for depth in (0.1, 1, 6):
        assert covered.spring_curve(depth, y) == pytest.approx(bare.spring_curve(depth + 0.3, y))


def test_a_cover_with_no_weight_warns():
    soil = [{"bottom": 40, "phi": 30, "effective_weight": 8, "spring": {"model": "aij", "k": 1e4}}]
    result = design(long_pile({}, soil=soil, site={"cover": 1}))
    assert "adds depth but no overburden" in " ".join(result.warnings)


@pytest.mark.parametrize("model", ["linear", "softening", "aij", "phri-s", "phri-c", "reese-sand"])
def test_k_may_be_rows_by_depth(model):
    def curves(k):
        soil = {"bottom": 40, "phi": 30, "effective_weight": 8, "spring": {"model": model, "k": k}}
        return design(long_pile({}, soil=[soil])).spring_curve

    by_depth = curves([[2, 1e3], [6, 5e3]])
    for depth, k in ((1, 1e3), (3, 2e3), (9, 5e3)):
        assert by_depth(depth, [1e-4]) == pytest.approx(curves(k)(depth, [1e-4]))


def test_k_that_grows_with_depth_gives_the_coefficient_of_matlock_and_reese():
    # A long pile with a free head moves 2.435·H·T³/EI, where T = (EI/n_h)^(1/5).
    rows = {"soil[1].spring.k": [[0, 0], [40, 40 * 8000 / 0.625]], "pile.head": "free"}
    found = design(long_pile({"shear": 100}).replace(rows)).loads["a"].profile.head_displacement
    assert found == pytest.approx(2.435 * 100 * np.power(2.5e5 / 8000, 0.6) / 2.5e5, rel=0.003)
