"""The checks: each one's demand, limit and utilisation."""

from itertools import product
from typing import Any

from workflows.outputs.formats.columns import CHECK_HEADERS, Columns, by_column, check_cells
from workflows.outputs.formats.document import Document, Translate, ratio
from workflows.outputs.formats.text import aligned
from workflows.outputs.levels import Level, by_type, levels_of, loaded_piles
from workflows.outputs.selection import distinct_directions, single_piles
from workflows.outputs.topic import Summary, Topic
from workflows.outputs.vocabulary.chapters import Chapter
from workflows.outputs.vocabulary.wording import OUTCOMES, Wording
from workflows.procedure.checks.register import TITLES
from workflows.procedure.result import Design
from workflows.procedure.verdict import Check, governing_check, verdict_of, with_other_part

_SHOWN_UNITS = {"m": ("mm", 1000.0), "kNm": ("kN·m", 1), "kPa": ("kN/m²", 1)}
_OF_CONCRETE = "cap_bearing", "cap_punching"
#: The checks that each section of the book shows. All others go with the foundation as a whole.
_SUBJECTS = {
    "bearing": ("bearing", "uplift"),
    "pile": ("bending", "shear", "axial", "column", "splices", "tip"),
    "body": ("body_pressure", "body_shear", "wall_shear", "body_tension", "wall_tension"),
    "head": ("head_column", "cap_bearing", "cap_punching", "anchorage"),
    "beams": ("beam_bending", "beam_shear", "beam_layout"),
}
_Row = tuple[str, Level | None, str | None, Check]


def summarise_checks(checks: dict[str, Check]) -> dict[str, Any]:
    fields = ("demand", "limit", "unit", "depth", "utilisation", "passed", "origin")
    return {
        name: {"depth_m" if field == "depth" else field: getattr(check, field) for field in fields}
        for name, check in checks.items()
    }


def _tables(result: Design) -> dict[str, Columns]:
    tables = {}
    if result.solved_loads:
        rows = ((load, name, *check_cells(check)) for load, name, check in result.all_checks)
        tables["checks"] = by_column(["load", "check", *CHECK_HEADERS], rows)
    if curves := _bending_curves(result):
        tables["moment_curvature"] = curves
    return tables


def _bending_curves(result: Design) -> Columns:
    return by_column(
        ["load", "section", "axial_kN", "curvature_per_m", "moment_kNm"],
        (
            (name, number, load.axial, *point)
            for winkler in distinct_directions(result).values()
            for name, load in single_piles(result, winkler).items()
            for number, (_, section) in enumerate(winkler.pile.segments, start=1)
            # A building has too many piles, so each load gives the one with the largest moment.
            if not result.building or load.profile is result.solved_loads[load.load.name].profile
            if (curve := section.bending(load.axial))
            for point in zip(curve.curvature.tolist(), curve.moment.tolist(), strict=True)
        ),
    )


def _describe(summary: Summary) -> list[str]:
    def shown(check: dict[str, Any] | None) -> str:
        if check is None:
            return "-"
        if check["utilisation"] is None:
            return "no limit"
        word = {True: "ok", False: "FAIL", None: "in part"}[check["passed"]]
        return f"{check['utilisation']:.2f} {word}"

    loads, tables = summary["loads"], []
    names = [name for name in TITLES if any(name in load["checks"] for load in loads.values())]
    if loads:
        rows = [
            [f"  {label}", load["term"], *(shown(load["checks"].get(name)) for name in names)]
            for label, load in loads.items()
        ]
        tables.append([["Utilisation", "term", *(n.replace("_", " ") for n in names)], *rows])
    if whole := summary["checks"]:
        rows = [[f"  {TITLES[name]}", shown(check)] for name, check in whole.items()]
        tables.append([["The design as a whole", ""], *rows])
    return list(map(aligned, tables))


def outcome_of(check: Check, t: Translate) -> str:
    return t(OUTCOMES[verdict_of([check])])


def write_checks(page: Document, result: Design, subject: str | None, title: str) -> None:
    """Write a section with the worst of each of a subject's checks at each level, if it has any."""
    elsewhere = {name for names in _SUBJECTS.values() for name in names}
    names = _SUBJECTS[subject] if subject else [name for name in TITLES if name not in elsewhere]
    levels = levels_of(result)
    rows: list[_Row] = [
        (name, level, *worst) for name in names for level in levels if (worst := level.worst(name))
    ]
    rows += [
        (name, None, None, part)
        for name in names
        if name in result.checks
        for part in with_other_part(result.checks[name])
    ]
    # A check with nothing to resist says nothing, unless it is the only one of its kind.
    is_loaded = {name for name, *_, check in rows if check.demand > 1e-6}
    rows = [r for r in rows if r[3].demand > 1e-6 or not r[3].passed or r[0] not in is_loaded]
    if not rows:
        return
    page.section(title)
    _write_table(page, Wording(result, page.t), rows)
    for name in names:
        own = {n: row[3] for n, row in enumerate(rows) if row[0] == name and row[3].working}
        if own and (working := (found := governing_check(own))[1].working) and found[1].demand:
            level = rows[found[0]][1]
            note = page.t("{name} ({note})") if level else "{name}"
            page.add(
                "h4", note.format(name=page.t(TITLES[name]), note=level and level.title(page.t))
            )
            page.formula(working.text())


def _write_table(page: Document, words: Wording, rows: list[_Row]) -> None:
    t, records, before = page.t, [], None
    has_depths = any(row[3].depth for row in rows)
    for name, level, situation, check in rows:
        unit, factor = _SHOWN_UNITS.get(check.unit, (check.unit, 1))
        if name in _OF_CONCRETE:
            unit, factor = "N/mm²", 0.001
        title = t(TITLES[name]) + f" ({unit})" * bool(unit)
        records.append(
            {
                t("Check"): "" if title == before else title,
                t("Level"): level and level.title(t),
                t("Load"): situation and words.situation(situation),
                "z (m)": round(check.depth, 2) if has_depths else None,
                t("Demand"): factor * check.demand,
                t("Limit"): check.limit and factor * check.limit,
                t("Utilisation"): ratio(check.utilisation),
                t("Result"): outcome_of(check, t),
            }
        )
        before = title
    page.records(records, [words.notice(row[3].basis) for row in rows])


def _write_basis(page: Document, result: Design) -> None:
    if not result.loads:
        return
    page.say(
        "Utilisation is demand over limit, at the depth z where it is largest. The line under a "
        "check names its member, and the origin of its limit."
    )
    if result.case.has_stiff_soil:
        page.say(
            "The demands are the larger of those on the design springs and at the soil's own "
            "stiffness."
        )
    elif result.case.analysis.is_coupled:
        page.say("Demands are those of the piles on their springs, and of the far ground's walls.")
    elif result.building and result.case.is_in_3d:
        page.say("Demands are the envelope of the beam-spring model and the building's 3D model.")
    elif result.case.improvement:
        page.say("Demands are the envelope of the beam-spring model and the design model.")


def _write_bearing(page: Document, result: Design) -> None:
    write_checks(page, result, "bearing", page.t("Checks of the axial forces"))
    t, names = page.t, _SUBJECTS["bearing"]
    by_level = [(level, by_type(loaded_piles(level.situations))) for level in levels_of(result)]
    if not by_level or len(kinds := by_level[0][1]) < 2:
        return
    words, rows = Wording(result, t), []
    for name, kind, (level, types) in product(names, kinds, by_level):
        made = {
            n: p.result.checks[name] for n, p in enumerate(types[kind]) if name in p.result.checks
        }
        if made:
            worst, check = governing_check(made)
            pile = types[kind][worst]
            row = [
                t(TITLES[name]),
                kind,
                level.title(t),
                pile.name,
                words.situation(pile.situation),
            ]
            used = [ratio(check.utilisation), outcome_of(check, t)]
            rows.append([*row, check.demand, check.limit, *used])
    header = [t("Check"), t("Type"), t("Level"), t("Pile"), t("Load"), "|N| (kN)"]
    page.table([*header, f"{t('Limit')} (kN)", t("Utilisation"), t("Result")], rows)


def _write_the_rest(page: Document, result: Design) -> None:
    write_checks(page, result, None, page.t("Displacement and stability"))
    if any(name == "body_support" and check.working for _, name, check in result.all_checks):
        page.say(
            "The improved soil is B wide across the load and L long, and slides on the area A at "
            "the strength τ_b. P_p − P_a and T are the forces on a metre of its front and its side."
        )
    if "slip" in result.checks:
        page.say("For slip, the demand is the required safety factor, and the limit the one found.")


CHECKS = Topic(
    summary=lambda result: {"checks": summarise_checks(result.checks)},
    tables=_tables,
    text=_describe,
    chapters={
        Chapter.BEARING: _write_bearing,
        Chapter.PILES: _write_basis,
        Chapter.FOUNDATION: _write_the_rest,
    },
)
