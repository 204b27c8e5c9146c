"""The results of a whole sizing: a row for each choice, and the winners side by side."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from workflows.inputs.beams import beams_of
from workflows.inputs.case import Case
from workflows.inputs.schema.bars import Bars
from workflows.outputs.exports.case_file import case_toml
from workflows.outputs.exports.plan_dxf import plan_dxf
from workflows.outputs.formats.spreadsheet import write_csv
from workflows.outputs.quantities import quantity_table
from workflows.procedure.concrete.beam import Reinforced
from workflows.studies.candidates import Candidate, body_sizes, figures_of
from workflows.studies.outcome import BeamTrial
from workflows.studies.whole.choices import Choice
from workflows.studies.whole.lessons import Standing
from workflows.studies.whole.search import Search

_PARTS = {"piles": "pile", "improvement": "improvement", "beams": "beam"}


def candidate_rows(search: Search) -> list[Candidate]:
    """Tabulate every choice. Those that pass come first, and each group is by its cost."""
    rows = [_row(search, *each) for each in search.standings.items()]
    return sorted(
        rows, key=lambda row: (row["result"] != "pass", row.get("cost", row["least_cost"]))
    )


def _row(search: Search, choice: Choice, standing: Standing) -> Candidate:
    names = dict(zip(search.choices.types, (p.candidate.name for p in choice.piles), strict=True))
    label = ", ".join(f"{kind}: " * (len(names) > 1) + name for kind, name in names.items())
    row: Candidate = {"pile": label, "piles": names, "improved": bool(choice.body.mix)}
    row |= body_sizes(choice.body.mix, choice.body.changes)
    row |= {"result": _result(standing), "least_cost": standing.cost}
    if not (standing.is_confirmed and (outcome := standing.outcome)):
        return row | {"remarks": standing.rejection or "it cannot be the cheapest"}
    trial = _trial_of(standing)
    top, bottom, stirrups = max(trial.bars, key=lambda bars: Bars.parse(bars[0]).area)
    return row | {
        "remarks": " | ".join(outcome.warnings),
        **figures_of(outcome),
        "pile_length_m": sum(pile.length for pile in choice.piles),
        "improved_volume_m3": choice.body.volume,
        "beam_width_m": trial.size[0],
        "beam_depth_m": trial.size[1],
        "beam_top": top,
        "beam_bottom": bottom,
        "beam_stirrups": stirrups,
        "beam_volume_m3": search.choices.beams[trial.size],
        "beam_bars_t": trial.mass,
        "pile_cost": choice.pile_cost,
        "improvement_cost": choice.body.cost,
        "beam_cost": search.choices.beam_cost(trial),
        "cost": standing.cost,
        "verdict_rests_on": " | ".join(outcome.rests_on),
    }


def _result(standing: Standing) -> str:
    outcome = standing.outcome
    if standing.is_confirmed:
        return "pass"
    if outcome is None or standing.rejection is None:
        return "ruled out" if standing.rejection else "not needed"
    if outcome.status != "ok":
        return outcome.status
    return "incomplete" if outcome.verdict == "incomplete" else "fail"


def _trial_of(standing: Standing) -> BeamTrial:
    assert standing.outcome is not None
    return next(trial for trial in standing.outcome.beams if trial.size == standing.size)


def _winners(search: Search) -> Iterator[tuple[str, Case, BeamTrial]]:
    for name, is_improved in (("improved", True), ("unimproved", False)):
        passing = [
            (choice, standing)
            for choice, standing in search.standings.items()
            if standing.is_confirmed and bool(choice.body.mix) == is_improved
        ]
        if passing:
            choice, standing = min(passing, key=lambda each: each[1].cost)
            trial = _trial_of(standing)
            yield (
                name,
                search.choices.plan.case.replace(search.choices.changes(choice, trial.size)),
                trial,
            )


def write_winners(search: Search, folder: Path) -> None:
    """Write each winner's case file, its quantities and its plan."""
    for name, case, trial in _winners(search):
        beams = [
            (beam, Reinforced(beam.table, *map(Bars.parse, bars)))
            for beam, bars in zip(beams_of(case.plan), trial.bars, strict=True)
        ]
        write_csv(folder / f"quantities_{name}.csv", quantity_table(case, beams))
        (folder / f"case_{name}.toml").write_bytes(case_toml(case).encode())
        (folder / f"plan_{name}.dxf").write_bytes(plan_dxf(case).encode())


def side_by_side(unimproved: Candidate | None, improved: Candidate | None) -> list[dict[str, Any]]:
    """Set the two winners beside each other, as table 3 of Kaneko et al. does."""
    columns = {"unimproved": unimproved, "improved": improved}
    cells = {name: _cells(row, unimproved) if row else {} for name, row in columns.items()}
    items = dict.fromkeys(item for each in cells.values() for item in each)
    return [{"item": item} | {name: own.get(item) for name, own in cells.items()} for item in items]


def _cells(row: Candidate, unimproved: Candidate | None) -> dict[str, Any]:
    piles = row.get("piles") or {"pile": row["pile"]}
    cells = {"pile" + f" {kind}" * (len(piles) > 1): name for kind, name in piles.items()}
    cells["beam (mm)"] = f"{1000 * row['beam_width_m']:.0f} x {1000 * row['beam_depth_m']:.0f}"
    bars = {"top bars": "beam_top", "bottom bars": "beam_bottom", "stirrups": "beam_stirrups"}
    cells |= {item: row[key] for item, key in bars.items() if key in row}
    body = f"{row['width_m']:g} x {row['depth_m']:g}" if row["improved"] else None
    cells |= {"improvement, width x depth (m)": body, "its E (kPa)": row["E_kPa"]}
    cells["head displacement (mm)"] = 1000 * row["head_displacement_m"]
    cells["head moment (kNm)"] = row["head_moment_kNm"]
    cells |= {f"cost of the {part}": row[f"{key}_cost"] for part, key in _PARTS.items()}
    cells["cost"] = row["cost"]
    if unimproved and unimproved["cost"]:
        cells["cost, with unimproved as 100"] = 100 * row["cost"] / unimproved["cost"]
    return cells
