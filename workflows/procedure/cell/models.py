"""Steps 1 to 3: the design model, the layered model and the modulus that makes them agree."""

from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

import meshio
import numpy as np

from beamspring import NoSolutionError
from beamspring.tables import Floats
from fem3d import CellModel, Solution, SolverError
from fem3d.models.hex20 import Hex20Model
from fem3d.solvers.factorisation import single_threaded_blas, solver_threads
from meshes import estimate_nodes, mesh_cell
from workflows.common.progress import Progress
from workflows.inputs.case import Case
from workflows.procedure.cell.elements import depth_elements
from workflows.procedure.cell.geometry import (
    Materials,
    beam_of,
    cell_of,
    contact_of,
    has_moving_ground,
)
from workflows.procedure.cell.memory import require_memory

REFERENCE_SHEAR = 100.0  # kN on the whole pile
# The share of the head's displacement that merging thin layers may cost, by mesh density.
_MERGING_LIMITS = {"coarse": 0.01, "normal": 0.0025}


@dataclass(frozen=True)
class Models:
    """The solved 3D models, each a `fem3d.Solution` under a head shear of 100 kN.

    Attributes:
        mesh: The mesh that they share.
        statistics: The counts of elements, unknowns and factorisations, and the solver's name.
        design: The model with the improvement as it is built.
        design_under_moment: The same under 1 kN·m at the head; None for a fixed head.
        layered: The model with one modulus over the improvement's depth.
        unimproved: The model without the improvement.
        equivalent_modulus: The layered model's modulus E_eq, in kPa.
        search: Rows of (modulus in kPa, the layered model's head displacement in m) round E_eq.
    """

    mesh: meshio.Mesh
    statistics: dict[str, int | str]
    design: Solution
    design_under_moment: Solution | None
    layered: Solution
    unimproved: Solution
    equivalent_modulus: float
    search: Floats


class CellSolver:
    """One case's 3D models for any improvement.E: one mesh, and one factorisation of each model."""

    def __init__(self, case: Case, progress: Progress, *, may_merge: bool = True) -> None:
        cell, self._case, analysis = cell_of(case), case, case.analysis
        elements = depth_elements(case, may_merge=may_merge)
        share = elements.share_of_unknowns if elements else 1.0
        require_memory(round(3 * share * estimate_nodes(cell, analysis.mesh)))
        progress("Meshing")
        self._mesh = mesh_cell(cell, analysis.mesh)
        materials, contact = Materials.of(case, self._mesh), contact_of(case)
        parts = self._mesh, beam_of(case), case.improved.type
        self._model = model = (
            Hex20Model(*parts, elements, materials.unimproved, all_round=contact["all_round"])
            if elements
            else CellModel(*parts, **contact)
        )
        self._unmerged: CellSolver | None = None
        self._design = model.load(*materials.design, shear=REFERENCE_SHEAR)
        self._layered = model.load(*materials.layered, shear=REFERENCE_SHEAR)
        self._under_moment = None
        if case.pile.head != "fixed":
            self._under_moment = model.load(*materials.design, moment=1.0, near=self._design)
        self._plain = model.load(materials.unimproved, shear=REFERENCE_SHEAR, near=self._layered)
        self._unimproved: Future[Solution] | None = None
        self._last_root: float | None = None

    @staticmethod
    def needs(case: Case) -> str:
        """Return a key of all that a solver depends on. Cases with equal keys can share one."""
        improvement = case.improved
        soil = [(layer.liquefied_modulus, layer.nu) for _, layer in case.model_layers]
        settings = case.analysis.model_dump(include={"mesh", "pile_model", "contact", "joint"})
        ground = (
            soil,
            has_moving_ground(case),
            improvement.type,
            improvement.pattern,
            improvement.nu,
        )
        return repr((cell_of(case), beam_of(case), ground, settings))

    def solve(self, modulus: float, progress: Progress) -> Models:
        """Solve the models with `modulus` as improvement.E.

        If merging thin layers proves too stiff, solve again with them unmerged.
        """
        models, model = self._solved(modulus, progress), self._model
        if not isinstance(model, Hex20Model):
            return models
        # The unimproved model is only for comparison.
        errors = map(model.error, (models.design, models.layered, models.unimproved))
        if max(np.divide(list(errors), [1, 1, 2])) <= _MERGING_LIMITS[self._case.analysis.mesh]:
            return models
        self._unmerged = self._unmerged or CellSolver(self._case, progress, may_merge=False)
        return self._unmerged.solve(modulus, progress)

    def _solved(self, modulus: float, progress: Progress) -> Models:
        guess = self._last_root or _first_guess(self._case, modulus)
        try:
            # Much of the solver's work uses one core, so the two factorisations run side by side.
            with single_threaded_blas(), ThreadPoolExecutor(1) as aside:
                prepared = aside.submit(self._layered.prepare, _to_factorise(self._case, guess))
                self._unimproved = self._unimproved or aside.submit(self._plain.solve)
                if solver_threads() == 1:
                    self._unimproved.result()
                progress("Solving the design model")
                design = self._design.solve(modulus)
                under_moment = self._under_moment.solve(modulus) if self._under_moment else None
                progress("Finding the equivalent modulus")
                prepared.result()
                self._last_root, layered = self._layered.match(design.head_displacement, guess)
                unimproved = self._unimproved.result()
        except SolverError as error:
            raise NoSolutionError(str(error)) from error
        trials = self._last_root * np.geomspace(1 / 4, 4, 17)
        search = np.array([(e, self._layered.estimate_head_displacement(e)) for e in trials])
        solutions = design, under_moment, layered, unimproved
        return Models(self._mesh, self._model.statistics, *solutions, self._last_root, search)


def _first_guess(case: Case, modulus: float) -> float:
    """Guess E_eq as the mean, over the cell's plan, of the wall along the load and the soil."""
    improvement = case.improved
    share = improvement.width * 2 * improvement.reach[0] / np.prod(improvement.spacing)
    return float(share * modulus + (1 - share) * case.soil[0].liquefied_modulus)


def _to_factorise(case: Case, guess: float) -> float:
    """Pick a modulus between the layered and unimproved models', which share a factorisation."""
    return float(np.cbrt(guess**2 * case.soil[0].liquefied_modulus))
