"""A verification's numbers: verify.json, and its tables for the terminal and the report."""

from typing import Any

from workflows.analyses.refinement import STRESS_CHECKS, estimates
from workflows.analyses.shaking import PAIRS
from workflows.analyses.verify import Findings
from workflows.outputs.formats.document import Translate
from workflows.outputs.summary import RESULTS_FORMAT, versions
from workflows.outputs.topics.checks.tables import summarise_checks
from workflows.outputs.topics.coverage import summarise_coverage
from workflows.outputs.verdict import summarise_apart
from workflows.procedure.checks.register import TITLES

Rows = list[list[Any]]


def summarise_findings(found: Findings) -> dict[str, Any]:
    values = {name: group.figures for name, group in found.groups.items()}
    values |= {"refine": found.refined} if found.refined else {}
    values |= {"shaking": found.shaking.figures} if found.shaking else {}
    values |= {"ground": found.in_ground} if found.in_ground else {}
    return {
        "format": RESULTS_FORMAT,
        "verdict": found.design.verdict,
        "verdict_rests_on": found.design.rests_on,
        **summarise_apart(found.design),
        "checks": summarise_checks(found.design.checks),
        **summarise_coverage(found.design),
        "loads": {
            name: {"checks": summarise_checks(load.checks)}
            for name, load in found.design.loads.items()
        },
        "warnings": [notice.text() for notice in (*found.design.notices, *found.notices())],
        **values,
        "input": found.design.case.model_dump(mode="json", exclude_none=True),
        "versions": versions(),
    }


def titles(t: Translate) -> dict[str, str]:
    return {
        "row": t("Continuous row, every head moved 1 cm"),
        "foundation": t("Whole foundation, 100 kN for each pile"),
        "refine": t("Mesh error"),
        "shaking": t("Shaking"),
        "ground": t("The coupled model beside strain-compatible ground"),
    }


def motion_names(t: Translate) -> dict[str, str]:
    return {
        "improved_body": t("Improved body"),
        "enclosed_soil": t("Enclosed soil"),
        "pile_head": t("Pile head"),
        "free_field": t("Free field"),
    }


def tables_of(summary: dict[str, Any], t: Translate) -> dict[str, list[Rows]]:
    """Make each analysis's tables, by its name. A table's first row is its header."""
    makers = {"row": _group, "foundation": _group, "refine": _refine, "shaking": _shaking}
    makers["ground"] = _in_ground
    return {name: make(summary[name], t) for name, make in makers.items() if name in summary}


def _group(found: dict[str, Any], t: Translate) -> list[Rows]:
    keys = ["head_shear_kN", "head_moment_kNm", "base_of_improvement_moment_kNm", "max_moment_kNm"]
    ratios = ["max_moment_over_cell", "moment_per_shear_over_cell"]
    places = {"corner": t("corner"), "edge": t("edge"), "inner": t("inner")}
    header = [t("Pile"), t("Shear (kN)"), t("Head M (kN·m)"), t("Base M"), t("Max M")]
    rows: Rows = [[*header, t("M / cell"), t("Per shear")]]
    for pile in range(len(found["head_shear_kN"])):
        name = str(pile + 1)
        if "place" in found:
            if found["y_m"][pile] < 0:
                continue  # its mirror image is listed
            x, y = found["x_m"][pile], found["y_m"][pile]
            name = f"{places[found['place'][pile]]} ({x:.4g}, {y:.4g})"
        rows.append(
            [
                name,
                *(found[key][pile] for key in keys),
                *(f"{found[key][pile]:.2f}" for key in ratios),
            ]
        )
    for model, label in (("cell", t("Design model")), ("procedure", t("Layered model"))):
        if model in found:
            rows.append([label, *(found[model][key] for key in keys), None, None])
    if "procedure" not in found:
        return [rows]
    moved = [1000 * values["head_displacement_m"] for values in (found, found["cell"])]
    header = ["", t("Foundation"), t("Design model"), t("Ratio")]
    return [
        rows,
        [header, [t("Head displacement (mm)"), *moved, f"{found['displacement_over_cell']:.2f}"]],
    ]


def _refine(found: dict[str, Any], t: Translate) -> list[Rows]:
    models = {
        "": "",
        "design_model": f"{t('Design model')}: ",
        "layered_model": f"{t('Layered model')}: ",
    }
    names = {
        "equivalent_modulus_kPa": "E_eq (kPa)",
        "head_displacement_m": t("Head displacement (mm)"),
        "head_moment_kNm": t("Head M (kN·m)"),
        "base_of_improvement_moment_kNm": t("Base M"),
        "max_moment_kNm": t("Max M"),
    }
    rows: Rows = [["", *found["meshes"], t("Error of {mesh}").format(mesh=found["mesh"])]]
    rows.append([t("Unknowns"), *(f"{count:,}" for count in found.get("unknowns", ())), None])
    rows += [_estimate(models[m] + names[key], key, e) for (m, key), e in estimates(found).items()]
    if "building" not in found:
        return [rows]
    names |= {"displacement_m": t("Displacement (mm)"), "head_shear_kN": t("Head shear (kN)")}
    names |= {f"{name}_kPa": f"{t(TITLES[name])} (kPa)" for name in STRESS_CHECKS}
    whole: Rows = [[t("Building"), *rows[0][1:]]]
    whole.append([t("Unknowns"), *(f"{count:,}" for count in found["building_unknowns"]), None])
    for load, by_key in found["building"].items():
        whole += [_estimate(f"{load}: {names[key]}", key, e) for key, e in by_key.items()]
    rows[0][0] = t("One cell")
    return [whole, rows] if "unknowns" in found else [whole]


def _estimate(label: str, key: str, estimate: dict[str, Any]) -> list[Any]:
    values = (value * (1000 if key.endswith("_m") else 1) for value in estimate["values"])
    return [label, *values, f"{100 * estimate['relative_error']:.2f} %"]


def _in_ground(found: dict[str, Any], t: Translate) -> list[Rows]:
    labels = {
        "displacement_m": t("Displacement (mm)"),
        "max_moment_kNm": t("Largest moment (kN·m)"),
        "max_shear_kN": t("Largest shear (kN)"),
    }
    tables = []
    for name, both in found["situations"].items():
        ours, theirs = both["coupled"], both["strain_compatible"]
        if theirs is None:
            tables.append([[name, t("Strain-compatible")], ["", t("No solution")]])
            continue
        rows: Rows = [[name, t("Coupled"), t("Strain-compatible"), t("Ratio")]]
        for key, label in labels.items():
            pair = [each[key] * (1000 if key.endswith("_m") else 1) for each in (ours, theirs)]
            rows.append([label, *pair, f"{pair[0] / pair[1]:.2f}" if pair[1] > 1e-6 else None])
        for key, used in ours["utilisations"].items():
            if None not in (shares := (used, theirs["utilisations"].get(key))):
                rows.append([t(TITLES[key]), *(f"{share:.2f}" for share in shares), None])
        tables.append(rows)
    return tables


def _shaking(found: dict[str, Any], t: Translate) -> list[Rows]:
    names = motion_names(t)
    periods: Rows = [[t("Natural periods (s)"), "1", "2", "3"]]
    for label, key in (
        (t("Improved cell"), "periods_s"),
        (names["free_field"], "free_field_periods_s"),
    ):
        periods.append([label, *(found[key] + [None] * 3)[:3]])
    peaks: Rows = [[t("At the surface"), t("Peak displacement (mm)")]]
    peaks += [[names[name], 1000 * peak] for name, peak in found["peak_displacement_m"].items()]
    pairs: Rows = [["", t("Largest difference (mm)"), t("Phase (°)"), t("Correlation")]]
    for first, second in PAIRS:
        pair = found[f"{first}_against_{second}"]
        values = (
            1000 * pair["largest_difference_m"],
            f"{pair['phase_deg']:.0f}",
            f"{pair['correlation']:.2f}",
        )
        pairs.append([f"{names[first]} / {names[second]}", *values])
    return [periods, peaks, pairs]
