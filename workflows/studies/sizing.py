"""The cheapest design that passes every check, with and without improvement."""

from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from workflows.common.progress import Counter
from workflows.inputs.own_limits import Changes
from workflows.inputs.reader import load_with_case
from workflows.outputs.folder import publish
from workflows.outputs.formats.columns import from_records
from workflows.outputs.formats.spreadsheet import write_csv, write_records
from workflows.outputs.summary import RESULTS_FORMAT, versions
from workflows.studies.candidate_tables import Mix, PileCandidate
from workflows.studies.candidates import (
    Candidate,
    as_building,
    body_sizes,
    candidates_of,
    figures_of,
    head_forces,
)
from workflows.studies.outcome import Outcome
from workflows.studies.quantities import beam_area, beam_section, improved_area, pile_length
from workflows.studies.runner import open_store, run_variants
from workflows.studies.sizing_file import Sizing
from workflows.studies.whole.choices import Choices
from workflows.studies.whole.results import candidate_rows, side_by_side, write_winners
from workflows.studies.whole.search import Runner, Search

_RUNNERS_UP = 3


@dataclass(frozen=True)
class SizingResult:
    """What `size` found, as the rows of candidates.csv, cheapest first.

    If the case has no [building], the cheapest of each kind and three runners-up also have the
    figures of their whole building, under keys that begin with "building_".

    Attributes:
        improved: The candidates with an improvement that pass.
        unimproved: The candidates without one that pass.
        rejected: All the others. Each one's "result" and "remarks" say why.
    """

    improved: list[Candidate]
    unimproved: list[Candidate]
    rejected: list[Candidate]

    @property
    def rests_on(self) -> list[str]:
        """What the passing verdicts assume and leave out; if none passes, what the others do."""
        candidates = (*self.improved, *self.unimproved) or self.rejected
        texts = (text for c in candidates for text in c.get("verdict_rests_on", "").split(" | "))
        return list(dict.fromkeys(filter(None, texts)))

    def summary(self) -> dict[str, Any]:
        """Return what sizing.json holds."""
        summary: dict[str, Any] = {"format": RESULTS_FORMAT}
        for name, passing in (("improved", self.improved), ("unimproved", self.unimproved)):
            summary[name] = {
                "cheapest": next(iter(passing), None),
                "runners_up": passing[1 : 1 + _RUNNERS_UP],
            }
        if self.improved and self.unimproved:
            best, without = self.improved[0], self.unimproved[0]
            summary["saving_percent"] = {
                key: 100 * (1 - best[key] / without[key]) if without[key] else 0.0
                for key in ("cost", "head_displacement_m", "head_moment_kNm")
            }
        cheapest = (next(iter(passing), None) for passing in (self.unimproved, self.improved))
        return summary | {
            "comparison": side_by_side(*cheapest),
            "rejected": len(self.rejected),
            "verdict_rests_on": self.rests_on,
            "versions": versions(),
        }


def size(
    sizing: str | PathLike[str],
    out: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> SizingResult:
    """Find the cheapest design that passes every check, with and without improvement.

    Args:
        sizing: The path of a sizing file, which names a case, the candidates and their prices.
        out: The folder for candidates.csv and sizing.json. A second run there resumes.
        workers: The number of local processes. By default one for each core, as memory allows.
        scheduler: The address of a Dask scheduler, whose workers then run the candidates.
        progress: Called with the number of candidates done and the number of all.

    Returns:
        The candidates, with their quantities in m and m³ and their cost in the prices' currency.

    Raises:
        InputError: The file is not valid, or the folder or the scheduler cannot be used.

    Examples:
        >>> from workflows import size
        >>> result = size("workflows/examples/trial_sizing.toml", "results")
        >>> result.improved[0]["cost"] < result.unimproved[0]["cost"]
        True
    """
    plan, folder = load_with_case(Path(sizing), Sizing), Path(out)
    report, earlier = progress or (lambda done, total: None), [0]

    def outcomes(variants: Iterable[Changes]) -> list[Outcome]:
        before = earlier[0] if plan.is_whole else 0  # whose search asks for a few at a time
        with open_store(folder) as store:
            places: dict[str, Any] = {"workers": workers, "scheduler": scheduler}
            places["count"] = lambda done, total: report(before + done, before + total)
            run_variants(store, plan.case, variants, [], **places)
            found = [outcome.model_copy(update={"cells": {}}) for _, outcome in store.outcomes()]
        earlier[0] += len(found)
        return found

    search, index = None, {"title": plan.title}
    if plan.is_whole:
        (search := Search(Choices(plan), outcomes)).run()
    candidates = candidate_rows(search) if search else _with_one_pile(plan, outcomes)
    passing = [c for c in candidates if c["result"] == "pass"]
    result = SizingResult(
        [c for c in passing if c["improved"]],
        [c for c in passing if not c["improved"]],
        candidates[len(passing) :],
    )

    def write(to: Path) -> None:
        columns = list({key: None for candidate in candidates for key in candidate})
        write_records(to / "candidates.csv", columns, candidates)
        if passing:
            write_csv(to / "comparison.csv", from_records(result.summary()["comparison"]))
        if search:
            write_winners(search, to)

    designs = {"designs": search.counts} if search else {}
    stated = {"input": plan.model_dump(mode="json", exclude_none=True)}
    publish(folder, "sizing.json", index | result.summary() | designs | stated, write)
    return result


def _with_one_pile(plan: Sizing, outcomes: Runner) -> list[Candidate]:
    """Design every candidate of a sizing that varies one pile, and rank them."""
    given = list(candidates_of(plan))
    found = outcomes([changes for _, _, changes in given])
    ranked = [(_judged(plan, *e, outcome), e[2]) for e, outcome in zip(given, found, strict=True)]
    ranked.sort(key=lambda pair: (pair[0]["result"] != "pass", pair[0].get("cost", float("inf"))))
    if plan.case.building is None and (finalists := _finalists(ranked)):
        found = outcomes([changes | as_building(plan) for _, changes in finalists])
        for (candidate, _), outcome in zip(finalists, found, strict=True):
            candidate |= _as_a_whole(outcome)
    return [candidate for candidate, _ in ranked]


def _finalists(ranked: list[tuple[Candidate, Changes]]) -> list[tuple[Candidate, Changes]]:
    """Pick the cheapest and its runners-up, with improvement and without."""
    passing = [pair for pair in ranked if pair[0]["result"] == "pass"]
    kinds = ([pair for pair in passing if pair[0]["improved"] == kind] for kind in (True, False))
    return [pair for pairs in kinds for pair in pairs[: 1 + _RUNNERS_UP]]


def _as_a_whole(outcome: Outcome) -> Candidate:
    """Tabulate the figures of a finalist's whole building."""
    if outcome.status != "ok":
        return {"building_result": outcome.status, "building_remarks": outcome.cause}
    figures = {"result": outcome.verdict, "remarks": " | ".join(outcome.undecided)}
    return {f"building_{key}": value for key, value in (figures | figures_of(outcome)).items()}


def _judged(
    plan: Sizing, pile: PileCandidate, mix: Mix | None, changes: Changes, outcome: Outcome
) -> Candidate:
    candidate = {"pile": pile.name, "improved": mix is not None} | body_sizes(mix, changes)
    if outcome.status != "ok":
        return candidate | {"result": outcome.status, "remarks": outcome.cause}
    return candidate | {
        "result": outcome.verdict,
        "remarks": " | ".join([*outcome.undecided, *outcome.warnings]),
        **figures_of(outcome),
        **_costed(plan, pile, mix, changes, head_forces(outcome)),
        "verdict_rests_on": " | ".join(outcome.rests_on),
    }


def _costed(
    plan: Sizing,
    pile: PileCandidate,
    mix: Mix | None,
    changes: Changes,
    forces: list[tuple[float, float]],
) -> Candidate:
    length = pile_length(plan)
    volume = improved_area(plan, changes) * changes["improvement.depth"] if mix else 0.0
    width, depth = beam_section(plan.beam, forces)
    concrete = beam_area(plan, width) * depth
    costs = {
        "pile_cost": length * pile.price,
        "improvement_cost": volume * mix.price if mix else 0.0,
        "beam_cost": concrete * plan.beam.price,
    }
    quantities = {"pile_length_m": length, "improved_volume_m3": volume, "beam_width_m": width}
    return quantities | {
        "beam_depth_m": depth,
        "beam_volume_m3": concrete,
        **costs,
        "cost": sum(costs.values()),
    }
