"""The cheapest design that passes every check, with and without improvement."""

from dataclasses import dataclass
from math import prod
from os import PathLike
from pathlib import Path
from typing import Any

from workflows.common.progress import Counter
from workflows.inputs.reader import load_with_case
from workflows.outputs.folder import publish
from workflows.outputs.spreadsheet import write_records
from workflows.outputs.summary import RESULTS_FORMAT, versions
from workflows.studies.candidates import candidates_of
from workflows.studies.outcome import Outcome
from workflows.studies.quantities import beam_section, plan_area
from workflows.studies.runner import open_store, run_variants
from workflows.studies.sizing_file import Mix, PileCandidate, Sizing

Candidate = dict[str, Any]
_RUNNERS_UP = 3


@dataclass(frozen=True)
class SizingResult:
    """What `size` found, as the rows of candidates.csv, cheapest first.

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
        """What the verdicts assume and leave out, such as an axial capacity that is not stated."""
        candidates = (*self.improved, *self.unimproved, *self.rejected)
        texts = (text for c in candidates for text in c.get("verdict_rests_on", "").split(" | "))
        return list(dict.fromkeys(filter(None, texts)))

    def summary(self) -> dict[str, Any]:
        """What sizing.json holds."""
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
        return summary | {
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

    Example:
        >>> from workflows import size
        >>> result = size("workflows/examples/trial_sizing.toml", "results")
        >>> result.improved[0]["cost"] < result.unimproved[0]["cost"]
        True
    """
    plan, folder = load_with_case(Path(sizing), Sizing), Path(out)
    with open_store(folder) as store:
        changes = (changes for _, _, changes in candidates_of(plan))
        count = progress or (lambda done, total: None)
        run_variants(
            store, plan.case, changes, [], workers=workers, scheduler=scheduler, count=count
        )
        candidates = [
            _judged(plan, *given, outcome)
            for given, (_, outcome) in zip(candidates_of(plan), store.outcomes(), strict=True)
        ]
    candidates.sort(key=lambda c: (c["result"] != "pass", c.get("cost", float("inf"))))
    passing = [c for c in candidates if c["result"] == "pass"]
    result = SizingResult(
        [c for c in passing if c["improved"]],
        [c for c in passing if not c["improved"]],
        candidates[len(passing) :],
    )
    columns = list({key: None for candidate in candidates for key in candidate})
    index = (
        {"title": plan.title}
        | result.summary()
        | {"input": plan.model_dump(mode="json", exclude_none=True)}
    )
    publish(
        folder,
        "sizing.json",
        index,
        lambda to: write_records(to / "candidates.csv", columns, candidates),
    )
    return result


def _judged(
    plan: Sizing, pile: PileCandidate, mix: Mix | None, changes: dict[str, Any], outcome: Outcome
) -> Candidate:
    sizes = {"width": "width_m", "depth": "depth_m", "arm": "arm_m", "E": "E_kPa"}
    candidate: Candidate = {"pile": pile.name, "improved": mix is not None}
    candidate |= {
        name: changes[f"improvement.{key}"] if mix else None for key, name in sizes.items()
    }
    if outcome.status != "ok":
        return candidate | {"result": outcome.status, "remarks": outcome.cause}

    # The sliver that stands for no improvement is of course outside the method's range.
    warnings = [w for w in outcome.warnings if mix or w not in outcome.range_warnings]
    governing = outcome.governing
    assert governing is not None
    forces = [
        (max(load.head_moment, load.design_model_head_moment or 0.0), load.head_shear)
        for load in outcome.loads.values()
    ]
    return candidate | {
        "result": outcome.verdict,
        "remarks": " | ".join([*outcome.undecided, *warnings]),
        "governing_check": governing.name + f" ({governing.load})" * bool(governing.load),
        "utilisation": governing.utilisation,
        "head_displacement_m": max(load.head_displacement for load in outcome.loads.values()),
        "head_moment_kNm": max(moment for moment, _ in forces),
        **_costed(plan, pile, mix, candidate, forces),
        "verdict_rests_on": " | ".join(outcome.rests_on),
    }


def _costed(
    plan: Sizing,
    pile: PileCandidate,
    mix: Mix | None,
    candidate: Candidate,
    forces: list[tuple[float, float]],
) -> Candidate:
    span = plan.case.improved.span
    length = prod(plan.piles) * (plan.case.pile.length + plan.case.pile.stickup)
    volume = 0.0
    if mix:
        volume = (
            plan_area(plan.piles, span, candidate["width_m"], candidate["arm_m"])
            * candidate["depth_m"]
        )
    width, depth = beam_section(plan.beam, forces)
    concrete = plan_area(plan.piles, span, width, None) * depth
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
