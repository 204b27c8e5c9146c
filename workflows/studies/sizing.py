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
from workflows.studies.quantities import beam_section, plan_area
from workflows.studies.runner import open_store, run_variants
from workflows.studies.sizing_file import Mix, PileCandidate, Sizing

Candidate = dict[str, Any]
_RUNNERS_UP = 3
_PILE_CHECKS = ("bending", "shear", "head_displacement")
_BODY_CHECKS = ("body_pressure", "body_shear")


@dataclass(frozen=True)
class SizingResult:
    """Rows of candidates.csv. The lists hold those that pass, cheapest first."""

    improved: list[Candidate]
    unimproved: list[Candidate]
    rejected: list[Candidate]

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
        return summary | {"rejected": len(self.rejected), "versions": versions()}


def size(
    sizing: str | PathLike[str],
    out: str | PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> SizingResult:
    """Try every candidate of a sizing file. The other arguments are those of `sweep`."""
    plan, folder = load_with_case(Path(sizing), Sizing), Path(out)
    with open_store(folder) as store:
        changes = (changes for _, _, changes in plan.candidates())
        count = progress or (lambda done, total: None)
        run_variants(
            store, plan.case, changes, [], workers=workers, scheduler=scheduler, count=count
        )
        candidates = [
            _judged(plan, *given, row)
            for given, row in zip(plan.candidates(), store.rows(), strict=True)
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
    plan: Sizing, pile: PileCandidate, mix: Mix | None, changes: dict[str, Any], row: dict[str, Any]
) -> Candidate:
    sizes = {"width": "width_m", "depth": "depth_m", "arm": "arm_m", "E": "E_kPa"}
    candidate: Candidate = {"pile": pile.name, "improved": mix is not None}
    candidate |= {
        name: changes[f"improvement.{key}"] if mix else None for key, name in sizes.items()
    }
    if row["status"] != "ok":
        return candidate | {"result": row["status"], "remarks": row["cause"]}

    loads = [f"loads.{load.name}" for load in plan.case.load]
    used = {
        f"{check} ({load.name})": row[f"loads.{load.name}.checks.{check}.utilisation"]
        for load in plan.case.load
        for check in (*_PILE_CHECKS, *(_BODY_CHECKS if mix else ()))
    }
    governing = max(used, key=lambda check: used[check] or 0)
    verdict = "fail" if used[governing] > 1 else "incomplete" if None in used.values() else "pass"
    forces = [
        (
            max(row[f"{load}.head_moment_kNm"], row[f"{load}.design_model.head_moment_kNm"]),
            row[f"{load}.head_shear_kN"],
        )
        for load in loads
    ]
    # The sliver that stands for no improvement is of course outside the method's range.
    warnings = [w for w in row["warnings"].split(" | ") if mix or not w.startswith("improvement.")]
    return candidate | {
        "result": verdict,
        "remarks": " | ".join(warnings),
        "governing_check": governing,
        "utilisation": used[governing],
        "head_displacement_m": max(row[f"{load}.head_displacement_m"] for load in loads),
        "head_moment_kNm": max(moment for moment, _ in forces),
        **_costed(plan, pile, mix, candidate, forces),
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
