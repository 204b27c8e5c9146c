"""A summary as a few lines of plain text."""

from typing import Any

from workflows.outputs.formats.numbers import figure
from workflows.outputs.formats.text import aligned, describe_warnings
from workflows.outputs.topics.building.text import describe_building
from workflows.outputs.topics.flow.pressure import filling_rows
from workflows.outputs.verdict import describe_verdict
from workflows.procedure.checks.register import TITLES
from workflows.procedure.earthquake.grounds import combination_name


def describe(summary: dict[str, Any]) -> str:
    summary = summary | {"loads": _combinations(summary["loads"])}
    body = describe_building(summary) if "building" in summary else _one_pile(summary)
    body.append(_earthquakes(summary.get("earthquakes", {})))
    ending = [_checks(summary), describe_verdict(summary), describe_warnings(summary["warnings"])]
    return "\n\n".join(filter(None, [summary["title"], *body, *ending]))


def _combinations(loads: dict[str, Any]) -> dict[str, Any]:
    return {
        combination_name(name, combination): figures
        for name, load in loads.items()
        for combination, figures in load.get("combinations", {"": load}).items()
    }


def _earthquakes(events: dict[str, Any]) -> str:
    rows: list[list[str | float]] = [["Earthquake", "least F_L", "P_L", "D_max (mm)", "D_cy (mm)"]]
    for name, event in events.items():
        factors = [test["FL"] for test in event["tests"] if test["FL"] is not None]
        least = f"{min(factors):.2f}" if factors else "-"
        moved = (f"{1000 * event[key]:.1f}" for key in ("surface_displacement_m", "Dcy_m"))
        rows.append([f"  {name}", least, f"{event['PL']:.1f}", *moved])
    return aligned(rows) if events else ""


def _one_pile(summary: dict[str, Any]) -> list[str]:
    parts = []
    if "design_model" in summary:
        parts.append(_models(summary))
    if "direction_y" in summary:
        parts.append(f"Load along y\n{_models(summary['direction_y'])}")
    if "embankment" in summary:
        parts.append(_fillings(summary))
    return [*parts, _loads(summary["loads"]), _footings(summary["loads"])]


def _models(summary: dict[str, Any]) -> str:
    rows: list[list[str | float]] = [
        ["3D models at 100 kN", "head y (mm)", "head M (kNm)", "max M (kNm)", "M at base (kNm)"]
    ]
    for name in ("design", "layered", "unimproved"):
        model = summary[f"{name}_model"]
        moments = [model[f"{at}_moment_kNm"] for at in ("head", "max", "base_of_improvement")]
        rows.append([f"  {name}", 1000 * model["head_displacement_m"], *moments])
    rows.append(["  gain", *(f"{gain:.0f} %" for gain in summary["gain"].values()), ""])
    trip = summary["round_trip"]
    return (
        f"Equivalent modulus  {figure(summary['equivalent_modulus_kPa'])} kPa\n"
        f"Round-trip error    {100 * trip['displacement_error']:.2f} % in displacement, "
        f"{100 * trip['moment_error']:.2f} % in moment\n\n{aligned(rows)}"
    )


def _loads(loads: dict[str, Any]) -> str:
    rows: list[list[str | float]] = [
        ["Beam-spring design", "head y (mm)", "head M (kNm)", "max M (kNm)", "at depth (m)"]
    ]
    for name, load in loads.items():
        for label, figures in [(name, load), ("  design model", load.get("design_model"))]:
            if figures is None:
                continue
            moved = figures.get("head_displacement_m")
            rows.append(
                [
                    f"  {label}",
                    "" if moved is None else 1000 * moved,
                    figures["head_moment_kNm"],
                    figures["max_moment_kNm"],
                    f"{figures['max_moment_depth_m']:.2f}",
                ]
            )
    return aligned(rows) if loads else ""


def _fillings(summary: dict[str, Any]) -> str:
    rows: list[list[str | float]] = [
        ["Fill", "slip F", "load", "ground (mm)", "head y (mm)", "max M (kNm)"]
    ]
    is_improved = "without_zones" in summary["embankment"]
    for height, has_zones, factor, name, ground, head, moment in filling_rows(summary):
        label = f"  {height:g} m{', no zones' * (is_improved and not has_zones)}"
        pile = ["-"] * 3 if ground is None else [1000 * ground, 1000 * head, moment]
        rows.append([label, "-" if factor is None else f"{factor:.2f}", name, *pile])
    yielded = [
        f"Load {name}: the ground yields at "
        + ", ".join(f"{top:.2f} to {bottom:.2f} m" for top, bottom in load["yield_depths_m"])
        for name, load in summary["loads"].items()
        if load["yield_depths_m"]
    ]
    return "\n".join([aligned(rows), *yielded])


def _footings(loads: dict[str, Any]) -> str:
    keys = ["axial_kN", "head_shear_kN", "head_moment_kNm", "max_moment_kNm"]
    header = ["Each pile", "axial (kN)", "shear (kN)", "head M (kNm)", "max M (kNm)"]
    return "\n\n".join(
        f"Footing under {name}: moves {figure(1000 * footing['displacement_m'])} mm, settles "
        f"{figure(1000 * footing['settlement_m'])} mm, turns {footing['rotation_rad']:.3g} rad\n"
        + aligned(
            [header, *([f"  x = {row['x_m']:g} m", *map(row.get, keys)] for row in footing["rows"])]
        )
        for name, load in loads.items()
        if (footing := load.get("footing"))
    )


def _checks(summary: dict[str, Any]) -> str:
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
    return "\n\n".join(map(aligned, tables))
