"""Plots of a study's responses against each varied key."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from workflows.inputs.schema.describe import unit_of
from workflows.inputs.schema.keys import value_at
from workflows.outputs.formats.drawing import BLUE, add_legend, as_png, house_style, new_figure
from workflows.outputs.formats.spreadsheet import safe_names
from workflows.studies.outcome import Outcome
from workflows.studies.study import Study

_MAX_POINTS, _MAX_LINES = 5000, 10


@dataclass(frozen=True)
class _Point:
    varied: dict[str, Any]
    responses: dict[str, float]


def response_plots(
    study: Study, outcomes: Iterable[tuple[dict[str, Any], Outcome]]
) -> dict[str, bytes]:
    solved = islice((pair for pair in outcomes if pair[1].status == "ok"), _MAX_POINTS)
    points = [_Point(varied, _responses(study, outcome)) for varied, outcome in solved]
    responses = list({label: None for point in points for label in point.responses})
    base = _base_values(study)
    plots = {}
    for key, name in safe_names(study.vary).items():
        others = [other for other in study.vary if other != key]
        lines: dict[str, list[_Point]] = {}
        for point in points:
            if study.method != "one-at-a-time" or all(
                point.varied[other] == base[other] for other in others
            ):
                label = ", ".join(f"{other} = {_text(point.varied[other])}" for other in others)
                lines.setdefault(label if study.method == "grid" else "", []).append(point)
        is_scatter = study.method == "latin-hypercube" or len(lines) > _MAX_LINES
        if lines:
            with house_style():
                plots[name] = as_png(
                    _figure(
                        key,
                        _unit(study, key),
                        {"": points} if is_scatter else lines,
                        responses,
                        is_scatter,
                    )
                )
    return plots


def _base_values(study: Study) -> dict[str, Any]:
    resolved = study.case.model_dump(mode="json", exclude_none=True)
    return {key: value_at(resolved, key) for key in study.vary}


def _unit(study: Study, key: str) -> str:
    model = value_at(study.case.model_dump(mode="json"), f"{key.rpartition('.')[0]}.model")
    return unit_of(type(study.case), key, model)


def _responses(study: Study, outcome: Outcome) -> dict[str, float]:
    """Return the first load's responses by their labels, in the labels' units."""
    found = next(iter(outcome.loads.values()), outcome.design_model)
    assert found is not None
    known = {
        "Equivalent modulus (MPa)": (outcome.equivalent_modulus, 1e-3),
        "Head displacement (mm)": (found.head_displacement, 1e3),
        "Head moment (kN·m)": (found.head_moment, 1),
        "Largest moment (kN·m)": (found.max_moment, 1),
        "Design model, head (kN·m)": (found.design_model_head_moment, 1),
        "Design model, base (kN·m)": (found.design_model_base_moment, 1),
    }
    if study.case.embankment:
        known["Ground displacement (mm)"] = (found.max_ground_displacement, 1e3)
        known["Slip safety factor"] = (outcome.slip_factor, 1)
    return {label: factor * value for label, (value, factor) in known.items() if value is not None}


def _figure(
    key: str,
    unit: str,
    lines: dict[str, list[_Point]],
    responses: list[str],
    is_scatter: bool,
) -> Any:
    count = max(1, -(-len(responses) // 3))
    drawn = new_figure(2.3 * count + 0.15 * len(lines), layout=None)
    axes = drawn.subplots(count, 3, squeeze=False).ravel()
    for axis in axes[len(responses) :]:
        axis.remove()
    for axis, label in zip(axes, responses, strict=False):
        for name, points in lines.items():
            known = [point for point in points if label in point.responses]
            if is_numeric := all(isinstance(point.varied[key], int | float) for point in known):
                known.sort(key=lambda point: point.varied[key])
            x = [point.varied[key] if is_numeric else _text(point.varied[key]) for point in known]
            style = {"color": BLUE} if len(lines) == 1 else {"label": name}
            axis.plot(
                x, [p.responses[label] for p in known], "." if is_scatter else ".-", ms=4, **style
            )
        axis.set(
            xlabel=f"{key} ({unit})" if unit else key,
            ylabel=label,
            ylim=(0, 1.08 * axis.get_ylim()[1]),
        )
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
