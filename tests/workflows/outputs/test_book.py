"""The calculation book, as a checker reads it and a browser prints it."""

import html
import math
import re
import tomllib
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from support import ROOT, bare_building, headlock, long_pile

from workflows import InputError, design, load_case
from workflows.common.notices import Notice
from workflows.inputs.schema import embankment, installation, joints, sections
from workflows.outputs.formats.document import ratio
from workflows.outputs.formats.drawing import as_png, house_style
from workflows.outputs.terminal import on_one_screen
from workflows.outputs.topics.building.envelopes import envelopes_of
from workflows.outputs.topics.building.plan import utilisation_plan
from workflows.outputs.topics.checks.segments import segment_checks
from workflows.outputs.vocabulary import keys

pytestmark = pytest.mark.slow

EXAMPLES = ROOT / "workflows" / "examples"
A4_HEIGHT = (297 - 33) / 25.4 * 96  # px, less the margins
SAND = {"bottom": 4, "kind": "sand", "name": "砂", "N": 4, "phi": 28, "unit_weight": 18, "fines": 8}
CLOSE_PAIRS = [(0, 0), (1.6, 0), (9, 0), (10.6, 0), (38, 0), (0, 8), (1.6, 8), (38, 8)]


@pytest.fixture(scope="module")
def result():
    """Piles of two types in close pairs, dug in by 2 m, in sand that liquefies at level 2."""
    case = load_case(EXAMPLES / "small_building.toml")
    piles = [
        {"name": f"X{n}Y1a", "x": x, "y": y, "type": "P2" if x > 30 else "P1"}
        for n, (x, y) in enumerate(CLOSE_PAIRS)
    ]
    quake = {"axial": 900, "height": 4, "direction": "y", "at": [12, 4]}
    layers = [SAND, *(dict(soil) | {"name": None} for soil in case.soil)]
    return design(
        case.replace(
            {
                "title": "事務所",
                "project": {"name": "<b>新築工事", "engineer": "設計部", "date": "令和9年1月"},
                "improvement": None,
                "soil": layers,
                "site.cover": 2,
                "site.cover_weight": 16,
                "site.spt": [[1.5, 6], [2.5, 9], [3.5, 14]],
                "building": {"piles": piles, "types": {"P1": {}, "P2": {"length": 17}}}
                | {"beams": case.plan.beams},
                "earthquake": {
                    "L1": {"level": 1, "acceleration": 1.5, "deposit": "clay"},
                    "L2": {"level": 2, "acceleration": 3.5, "deposit": "clay"},
                },
                "load": [
                    {"name": "長期", "term": "long", "axial": 900},
                    quake | {"name": "中地震", "earthquake": "L1", "shear": 600},
                    quake
                    | {"name": "大地震", "earthquake": "L2", "shear": 900, "term": "ultimate"},
                ],
                "checks": {"displacement": 0.3},
            }
        )
    )


@pytest.fixture(scope="module")
def book(result, tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    result.write(folder, report=True, lang="ja", brief=True)
    return folder / "report.html"


def pages_in_print(page):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 less its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    assert page.locator(".summary").first.bounding_box()["height"] < A4_HEIGHT
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True)))


def worked_steps(page):
    """Find each step of a formula that has only numbers, with the number that follows it."""
    raised = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
    signs = {"×": "*", "−": "-", "[": "(", "]": ")", "π": "pi", "¾": "0.75", "2√3": "2*3**0.5"}
    for block in re.findall(r'<p class="formula">(.*?)</p>', page, re.DOTALL):
        text = re.sub(r"<sup>(\d+/\d+)</sup>", r"**(\1)", block)
        text = re.sub(r"(?<=\d),(?=\d{3})", "", html.unescape(re.sub("<[^>]*>", "", text)))
        text = re.sub(r"([\d.]+)×10([⁰-⁹¹²³]+)", lambda m: f"{m[1]}e{m[2].translate(raised)}", text)
        for step, value in re.findall(
            r"(?== ([^=\n]+) = (−?-?[\d.]+(?:e\d+)?)(?! [×+−/]|[\d.]))", text
        ):
            for sign, python in (signs | {"²": "**2", "√": "sqrt"}).items():
                step = step.replace(sign, python)
            if re.fullmatch(r"([-+*/(),.\d e]|min|max|sqrt|pi)+", step) and re.search(r"\d", step):
                yield step, eval(step, vars(math)), float(value.replace("−", "-"))


def assert_follows_by_hand(page, least):
    steps = list(worked_steps(page))
    assert len(steps) >= least
    for step, found, printed in steps:
        # The terms may be in N and mm, and the result in kN and m.
        assert printed in [pytest.approx(found / f, rel=0.02, abs=0.06) for f in (1, 1e3, 1e6)], (
            step
        )


def test_it_has_a_checkers_order_and_prints_on_a4(book, open_page):
    page = open_page(book)
    assert page.locator("h2").all_inner_texts() == [
        "計算結果の概要",
        "目次",
        "1. 設計条件と使用材料",
        "2. 地盤条件",
        "3. 液状化判定と地盤変位",
        "4. 設計荷重",
        "5. 鉛直支持力と引抜き抵抗力",
        "6. 解析方法",
        "7. 変位と応力",
        "8. 杭体の検定",
        "9. 改良体・杭頭接合部・基礎梁の検定",
        "10. 基礎全体の検定",
        "11. 比較検討",
        "12. 準拠基準と参考文献",
    ]
    assert page.evaluate(
        "[...document.links].every(link => document.getElementById(link.hash.slice(1)))"
    )
    assert page.locator("nav a").count() == page.locator("h2, h3").count() - 2
    assert all(
        text in page.inner_text(".cover") for text in ("<b>新築工事", "設計部", "令和9年1月")
    )
    assert "沈下" in page.locator(".summary").first.inner_text()
    assert "地表面から 2 m 下" in page.inner_text("#c1")
    assert 14 <= pages_in_print(page) <= 30


def test_the_japanese_holds_no_english_and_says_second_hand_once(book, open_page):
    page = open_page(book)
    sources = page.locator("section").last.inner_text()
    text = page.inner_text("body").replace(sources, "")
    assert "大地震（逆方向、非液状化）" in text
    assert not re.findall(
        r"soil\[|against|unliquefied|fc =|thickness|kPa|MPa|軸応力|二次資料", text
    )
    assert "二次資料" in sources


def test_every_worked_formula_gives_its_result(book):
    assert_follows_by_hand(book.read_text("utf-8"), least=25)


def test_the_overturning_adds_up_from_the_head_moments_and_the_beams_lever(tmp_path):
    case = bare_building({"shear": 400, "height": 4, "axial": 1e-3})
    case = case.replace({"building.beams": {"width": 0.6, "depth": 1.6}})
    design(case).write(tmp_path, report=True, brief=True)
    text = re.sub("<[^>]*>", "", (tmp_path / "report.html").read_text("utf-8"))
    # By Chang the four heads have 400/2β = 711 kN·m in all, and the lever is half of 1.6 m.
    assert re.search(r"Q·h \+ Σ M₀ \+ Q·hb = 1,600 \+ 711\.\d \+ 320 = 2,631", text)


def test_long_names_and_many_doubts_stay_on_their_pages(tmp_path, open_page):
    case = bare_building({"shear": 400}, checks={"moment": 9, "shear": 9, "require": "all"})
    crowded = design(case.replace({"load[1].name": 60 * "W", "load[1].axial": 100}))
    doubts = [Notice("Doubt {n}. " + 90 * "word ", n=n) for n in range(20)]
    replace(crowded, notices=doubts).write(tmp_path, report=True, lang="ja", brief=True)
    assert pages_in_print(open_page(tmp_path / "report.html")) < 25


def test_a_segments_row_belongs_to_one_pile_load_and_depth(result):
    by_type = segment_checks(result)
    assert list(by_type) == ["P1", "P2"]
    for row in (each for own in by_type.values() for each in own if each.name == "shear"):
        pile = result.solved_loads[row.pile.situation].building.piles[row.pile.name]
        there = np.isclose(pile.profile.depth, row.check.depth)
        assert row.check.demand in pile.shear_envelope[there]
        assert (0, 8)[row.place] <= row.check.depth <= (8, 17)[row.place]
        section = pile.beam_model.pile.segments[row.place][1]
        assert row.check.limit == pytest.approx(section.shear_limit(row.axial, row.level.term))
    for name in ("bending", "shear", "axial"):
        rows = [row for own in by_type.values() for row in own if row.name == name]
        of_verdict = [check.utilisation for _, own, check in result.all_checks if own == name]
        assert max(row.check.utilisation for row in rows) == pytest.approx(max(of_verdict))


def test_the_envelopes_hold_every_load_of_each_level_that_moves(result):
    found = envelopes_of(result).values()
    assert [(each.kind, each.level.term) for each in found] == [
        (kind, term) for kind in ("P1", "P2") for term in ("short", "ultimate")
    ]
    for each in found:
        depth, (moment,) = each.along([lambda pile: pile.moment_envelope])
        loads = [load for load in result.solved_loads.values() if load.load.term == each.level.term]
        piles = [pile for load in loads for pile in load.piles if pile.type == each.kind]
        assert moment.max() == pytest.approx(max(pile.moment_envelope.max() for pile in piles))
        for pile in piles:
            above = np.interp(pile.profile.inside_depth, depth, moment) - pile.moment_envelope
            assert above.min() > -1e-6


def test_the_labels_of_close_piles_do_not_overprint(result):
    with house_style():
        as_png(plan := utilisation_plan(result, str))
        boxes = [label.get_window_extent() for label in plan.axes[0].texts]
    assert len(boxes) == len(CLOSE_PAIRS)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_a_ratio_that_fails_never_reads_as_one():
    assert [ratio(used) for used in (0.996, 1.0, 1.0002, 1.004, 1.006)] == [
        *("1.00", "1.00", "1.001", "1.004", "1.01")
    ]


def test_every_key_that_the_book_restates_has_its_words():
    in_other_tables = re.compile("bottom|length|diameter|EI|f[cyds](_long)?|wall|allowable_.*|zone")
    tables = [
        (kind, keys.SECTION) for name, kind in vars(sections).items() if name.endswith("Section")
    ]
    tables += [(joints.Rating, keys.RATING), (joints.HeadJoint, keys.HEAD_JOINT)]
    tables += [(installation.Installation, keys.INSTALLATION), (embankment.Embankment, keys.FILL)]
    for table, labels in [*tables, (embankment.ImprovedZone, keys.ZONE)]:
        missing = (
            set(getattr(table, "model_fields", ())) - set(labels) - {"prestress", "tendon_area"}
        )
        assert [key for key in missing if not in_other_tables.fullmatch(key)] == [], table


def test_a_date_is_taken_as_typed():
    assert long_pile({}, project=tomllib.loads("date = 2026-12-25")).project.date == "2026-12-25"
    with pytest.raises(InputError, match=r"project\.date"):
        long_pile({}, project={"date": 20261225})


def test_the_terminal_shows_one_screen_and_counts_what_it_leaves_out(result, tmp_path):
    warned = replace(result, notices=[Notice("Doubt {n}. " + 30 * "word ", n=n) for n in range(40)])
    screen = on_one_screen(warned, tmp_path, [], has_report=True)
    assert len(screen.splitlines()) <= 27
    assert f"Verdict: {result.verdict}" in screen
    assert "Not checked: Settlement" in screen
    assert f"has {40 - screen.count('Warning:')} more warnings" in screen


def test_the_terminal_names_a_failure_and_its_cause(tmp_path):
    failed = design(long_pile({"shear": 100}, checks={"moment": 89, "shear": 200}))
    # Chang's head moment is H/2β = 100/0.5624.
    assert "Bending with axial force fails at 2.00" in on_one_screen(
        failed, tmp_path, [], has_report=False
    )
    failed.write(tmp_path)
    assert (tmp_path / "summary.txt").read_text("utf-8-sig").strip() == repr(failed).strip()


def test_the_first_example_passes_with_no_warning_and_follows_by_hand(tmp_path):
    run = headlock("design", EXAMPLES / "small_building.toml", "--out", tmp_path, "--report")
    assert "Verdict: pass" in run.stdout
    assert "Warning" not in run.output
    assert_follows_by_hand((tmp_path / "report.html").read_text("utf-8"), least=25)


def test_the_apartment_fits_35_pages_in_both_languages(tmp_path, open_page):
    apartment = design(load_case(EXAMPLES / "apartment.toml").replace({"analysis.mesh": "coarse"}))
    for language in ("en", "ja"):
        apartment.write(tmp_path / language, report=True, lang=language, brief=True)
        assert pages_in_print(open_page(tmp_path / language / "report.html")) <= 35
    assert len(on_one_screen(apartment, tmp_path, [], has_report=True).splitlines()) <= 27
