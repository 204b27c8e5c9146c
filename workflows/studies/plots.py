"""Responses against each varied key."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from workflows.inputs.schema.keys import value_at
from workflows.outputs.figures.drawing import BLUE, add_legend, as_png, house_style, new_figure
from workflows.outputs.spreadsheet import safe_names
from workflows.studies.study import Study

_MAX_POINTS, _MAX_LINES = 5000, 10


def response_plots(
    study: Study, columns: list[str], rows: Iterable[dict[str, Any]]
) -> dict[str, bytes]:
    responses = _responses(study, columns)
    wanted = [*study.vary, *responses]
    solved = islice((row for row in rows if row["status"] == "ok"), _MAX_POINTS)
    points = [{key: row.get(key) for key in wanted} for row in solved]
    base = _base_values(study)
    plots = {}
    for key, name in safe_names(study.vary).items():
        others = [other for other in study.vary if other != key]
        lines: dict[str, list[dict[str, Any]]] = {}
        for point in points:
            if study.method != "one-at-a-time" or all(
                point[other] == base[other] for other in others
            ):
                label = ", ".join(f"{other} = {_text(point[other])}" for other in others)
                lines.setdefault(label if study.method == "grid" else "", []).append(point)
        is_scatter = study.method == "latin-hypercube" or len(lines) > _MAX_LINES
        if lines:
            with house_style():
                plots[name] = as_png(
                    _figure(key, {"": points} if is_scatter else lines, responses, is_scatter)
                )
    return plots


def _base_values(study: Study) -> dict[str, Any]:
    resolved = study.case.model_dump(mode="json", exclude_none=True)
    return {key: value_at(resolved, key) for key in study.vary}


def _responses(study: Study, columns: list[str]) -> dict[str, tuple[str, float]]:
    """By column: the label, and the factor to its unit."""
    known = {"equivalent_modulus_kPa": ("Equivalent modulus (MPa)", 1e-3)}
    source = f"loads.{study.case.load[0].name}" if study.case.load else "design_model"
    known[f"{source}.head_displacement_m"] = ("Head displacement (mm)", 1e3)
    known[f"{source}.head_moment_kNm"] = ("Head moment (kN·m)", 1)
    known[f"{source}.max_moment_kNm"] = ("Largest moment (kN·m)", 1)
    known[f"{source}.design_model.head_moment_kNm"] = ("Design model, head (kN·m)", 1)
    known[f"{source}.design_model.base_of_improvement_moment_kNm"] = (
        "Design model, base (kN·m)",
        1,
    )
    if study.case.embankment:
        known[f"{source}.max_ground_displacement_m"] = ("Ground displacement (mm)", 1e3)
        known["embankment.slip.safety_factor"] = ("Slip safety factor", 1)
    return {column: shown for column, shown in known.items() if column in columns}


def _figure(
    key: str,
    lines: dict[str, list[dict[str, Any]]],
    responses: dict[str, tuple[str, float]],
    is_scatter: bool,
) -> Any:
    count = max(1, -(-len(responses) // 3))
    drawn = new_figure(2.3 * count + 0.15 * len(lines), layout=None)
    axes = drawn.subplots(count, 3, squeeze=False).ravel()
    for axis in axes[len(responses) :]:
        axis.remove()
    for axis, (column, (label, factor)) in zip(axes, responses.items(), strict=False):
        for name, points in lines.items():
            known = [point for point in points if point[column] is not None]
            if is_numeric := all(isinstance(point[key], int | float) for point in known):
                known.sort(key=lambda point: point[key])
            x = [point[key] if is_numeric else _text(point[key]) for point in known]
            style = {"color": BLUE} if len(lines) == 1 else {"label": name}
            axis.plot(
                x, [factor * p[column] for p in known], "." if is_scatter else ".-", ms=4, **style
            )
        axis.set(xlabel=key, ylabel=label, ylim=(0, 1.08 * axis.get_ylim()[1]))
        axis.locator_params(axis="y", nbins=5)
        if is_numeric:
            axis.locator_params(axis="x", nbins=4)
        else:
            axis.tick_params(axis="x", labelrotation=20, labelsize=6.5)
    legend = 0.15 * len(lines) / drawn.get_figheight() * (len(lines) > 1)
    drawn.subplots_adjust(0.08, 0.3 / count * 0.8 + legend, 0.97, 0.97, wspace=0.38, hspace=0.4)
    if len(lines) > 1:
        add_legend(drawn, 2, outside=False)
    return drawn


def _text(value: Any) -> str:
    if isinstance(value, list):
        return " × ".join(map(_text, value))[:30]
    return f"{value:g}" if isinstance(value, float) else str(value)[:30]
