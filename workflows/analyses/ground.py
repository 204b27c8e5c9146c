"""A coupled building's governing situations, solved again in strain-compatible ground."""

from dataclasses import dataclass
from typing import Any

from beamspring import NoSolutionError
from workflows.common.errors import InputError
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.procedure.building.setup import BuildingSetup
from workflows.procedure.checks.foundation import InWholeGround
from workflows.procedure.checks.register import RULES
from workflows.procedure.design import Designer
from workflows.procedure.load_result import LoadResult
from workflows.procedure.result import Design
from workflows.procedure.situations.grounds import GROUPED, UNGROUPED, combination_name
from workflows.procedure.verdict import NamedChecks, governing_check

# For each of these, the situation that governs its checks is solved again.
_EFFECTS = "moment", "shear", "displacement", "body_force"


@dataclass(frozen=True)
class GroundComparison:
    checked: InWholeGround
    #: What verify.json holds.
    figures: dict[str, Any]


def in_whole_ground(case: Case) -> Case:
    """Put a coupled case into strain-compatible ground, or say why it cannot go there."""
    if not (case.analysis.is_coupled and case.load):
        raise InputError('--ground: needs a [building], a load and analysis.soil = "coupled"')
    changes: dict[str, Any] = {"analysis.soil": "strain-compatible"}
    changes |= {"analysis.stiff_soil": None, "building.group": None}
    if any(soil.gamma_r for soil in case.soil):  # as in the far ground, the strengths govern
        changes |= {"soil[*].gamma_r": None}
    if case.plan.piles:  # that ground has the group effect in itself
        changes |= {"building.piles[*].multiplier": None, "building.piles[*].spacing": None}
    try:
        whole = case.replace(changes)
    except InputError as error:
        raise InputError(
            f"--ground: strain-compatible ground cannot take this case. {error}"
        ) from None
    BuildingSetup.of(whole, is_alone=True).require_memory()
    return whole


def compare(coupled: Design, whole: Case, progress: Progress) -> GroundComparison:
    """Solve the governing situations of `coupled` in the ground of `whole`."""
    governing, designer = _governing(coupled), Designer()
    checks, unsolved = {}, {}
    figures: dict[str, dict[str, Any]] = {}
    for number, (name, own) in enumerate(governing.items(), start=1):
        progress(f"Solving {name} in strain-compatible ground, {number} of {len(governing)}")
        figures[name] = {"coupled": _figures(own), "strain_compatible": None}
        try:
            found = designer.design(whole, compares=False, only=[name])
        except NoSolutionError as error:
            # The error alone is kept, since its traceback holds the whole model.
            unsolved[name] = NoSolutionError(str(error), error.load_fraction)
        else:
            checks[name] = found.solved_loads[name].checks
            figures[name]["strain_compatible"] = _figures(found.solved_loads[name])
            del found
    left_out = [name for name in dict(_situations(coupled)) if name not in figures]
    summary = {"mesh": whole.analysis.mesh, "situations": figures, "not_solved": left_out}
    return GroundComparison(InWholeGround(checks, [*unsolved.values()]), summary)


def _situations(design: Design) -> list[tuple[str, LoadResult]]:
    return [
        (combination_name(name, key.removesuffix(UNGROUPED).removesuffix(GROUPED).strip()), each)
        for name, load in design.loads.items()
        for key, each in (load.combinations or {"": load}).items()
    ]


def _governing(design: Design) -> dict[str, LoadResult]:
    """Pick the situations to solve again, and name them as with no group rule."""
    situations = _situations(design)
    picked = set[int]()
    for effect in _EFFECTS:
        made = {
            (number, name): check
            for number, (_, load) in enumerate(situations)
            for name, check in _checks_of(load, effect).items()
        }
        picked |= {governing_check(made)[0][0]} if made else set()
    # Where the ground moves, the coupled model errs too far to tell which situation governs.
    moves = [any(moved for _, moved in load.load.ground or ()) for _, load in situations]
    picked |= {number for number, does in enumerate(moves) if does}
    at_rest = [number for number, does in enumerate(moves) if not does]
    picked |= {max(at_rest, key=lambda n: _moment(situations[n][1]))} if at_rest else set()
    # Of two that differ only by the group rule, the one that bends more stands for both.
    return dict(sorted((situations[n] for n in sorted(picked)), key=lambda s: _moment(s[1])))


def _moment(load: LoadResult) -> float:
    """Give the largest moment that the checks take."""
    return max(float(pile.moment_envelope.max()) for pile in load.piles)


def _checks_of(load: LoadResult, effect: str) -> NamedChecks:
    return {name: each for name, each in load.checks.items() if RULES[name].effect == effect}


def _figures(load: LoadResult) -> dict[str, Any]:
    assert load.building is not None
    shear = max(float(pile.shear_envelope.max()) for pile in load.building.piles.values())
    used = {
        name: check.utilisation
        for effect in _EFFECTS
        for name, check in _checks_of(load, effect).items()
    }
    own = load.building.comparisons["building"].with_units
    return own | {"max_moment_kNm": _moment(load), "max_shear_kN": shear, "utilisations": used}
