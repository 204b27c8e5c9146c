"""Each load's demands beside their limits."""

from dataclasses import dataclass

import numpy as np

from beamspring import Profile, Section
from beamspring.ground import segment_at
from beamspring.tables import Floats
from workflows.common.notices import Notice
from workflows.inputs.schema.loads import Checks, LoadCase
from workflows.procedure.cell.models import REFERENCE_SHEAR
from workflows.procedure.pile.sprung_pile import SprungPile

_MAX_UTILISATION = 999.0  # stands for a limit of zero
_STATED = Notice("stated in the case")
_MOMENT_ORIGINS = {
    "allowable": Notice("the section's short-term allowable moment at this axial force"),
    "cracking": Notice("the section's cracking moment at this axial force"),
    "yield": Notice("the section's first-yield moment at this axial force"),
    "ultimate": Notice("the section's ultimate moment at this axial force"),
}
_USUAL_DISPLACEMENT = Notice(
    "1% of the diameter, from 15 to 50 mm, as in road-bridge practice (second-hand)"
)


@dataclass(frozen=True)
class Check:
    """At the depth where the utilisation is largest. Without a limit, nothing is decided."""

    demand: float
    limit: float | None
    unit: str
    depth: float
    _origin: Notice

    @property
    def origin(self) -> str:
        return self._origin.text()

    @property
    def utilisation(self) -> float | None:
        if self.limit is None:
            return None
        return min(self.demand / max(self.limit, 1e-100), _MAX_UTILISATION)

    @property
    def passed(self) -> bool | None:
        return None if self.utilisation is None else self.utilisation <= 1


@dataclass(frozen=True)
class Envelope:
    """Magnitudes along the profile: the larger of the procedure's and the design model's."""

    moment: Floats
    shear: Floats
    design_model_moment: Floats | None = None
    design_model_shear: Floats | None = None
    #: The horizontal force in the improved body, by layer of elements: depths and values.
    body_force: Floats | None = None

    @classmethod
    def of(
        cls, sprung: SprungPile, load: LoadCase, shear: float, profile: Profile, added: Profile
    ) -> "Envelope":
        moment, section_shear = np.abs(profile.moment), np.abs(profile.section_shear)
        if sprung.models is None:
            return cls(moment, section_shear)
        scaled = [(sprung.models.design, shear / REFERENCE_SHEAR)]
        if sprung.models.design_under_moment is not None and load.moment:
            scaled.append((sprung.models.design_under_moment, load.moment))
        direct_moment = added.at("moment", profile.depth)
        direct_shear = added.at("shear", profile.depth)
        body_force = np.zeros(1)
        for model, factor in scaled:
            direct_moment = direct_moment + factor * model.moment(profile.depth)
            direct_shear = direct_shear + factor * model.shear(profile.depth)
            middles, force = model.shear_in_improvement
            body_force = body_force + factor * force
        return cls(
            np.maximum(moment, np.abs(direct_moment)),
            np.maximum(section_shear, np.abs(direct_shear)),
            direct_moment,
            direct_shear,
            np.array([middles, np.abs(body_force)]),
        )


def run_checks(
    sprung: SprungPile, load: LoadCase, profile: Profile, envelope: Envelope
) -> tuple[dict[str, Check], Floats]:
    """The checks by name, and the moment limit along the profile."""
    own = load.checks.model_dump(exclude_none=True) if load.checks else {}
    limits = sprung.case.checks.model_copy(update=own)
    sections = [section for _, section in sprung.pile.segments]
    segment = segment_at(sprung.pile, profile.inside_depth)

    moment = envelope.moment.copy()
    # The largest moment may lie between two rows.
    peak = np.abs(profile.moment).argmax()
    moment[peak] = max(moment[peak], profile.max_moment)
    moment_limits = [_moment_limit(section, limits, load) for section in sections]
    shear_limits = [_shear_limit(section, limits, load) for section in sections]
    usual = float(np.clip(0.01 * sections[0].diameter, 0.015, 0.05))
    checks = {
        "bending": _worst(moment, moment_limits, segment, profile.depth, "kNm"),
        "shear": _worst(envelope.shear, shear_limits, segment, profile.depth, "kN"),
        "head_displacement": Check(
            abs(profile.head_displacement),
            limits.displacement or usual,
            "m",
            float(profile.depth[0]),
            _STATED if limits.displacement else _USUAL_DISPLACEMENT,
        ),
    }
    if sprung.models is not None:
        checks |= _body_checks(sprung, limits, profile, envelope)
    return checks, np.array([limit for limit, _ in moment_limits], dtype=float)[segment]


def _unstated(key: str) -> Notice:
    return Notice("no limit: state checks.{key}", key=key)


def _moment_limit(section: Section, limits: Checks, load: LoadCase) -> tuple[float | None, Notice]:
    state = limits.moment or "allowable"
    if not isinstance(state, str):
        return state, _STATED
    curve = section.bending(load.axial)
    if curve is None:
        return None, _unstated("moment")
    return curve.limits[state], _MOMENT_ORIGINS[state]


def _shear_limit(section: Section, limits: Checks, load: LoadCase) -> tuple[float | None, Notice]:
    if limits.shear is not None:
        return limits.shear, _STATED
    limit = section.shear_limit(load.axial)
    return limit, _unstated("shear") if limit is None else Notice(section.shear_basis)


def _worst(
    demand: Floats,
    limits: list[tuple[float | None, Notice]],
    segment: np.ndarray,
    depth: Floats,
    unit: str,
) -> Check:
    checks = []
    for number, (limit, origin) in enumerate(limits):
        rows = np.flatnonzero(segment == number)
        row = rows[demand[rows].argmax()]
        checks.append(Check(float(demand[row]), limit, unit, float(depth[row]), origin))
    return most_severe(checks)


def most_severe(checks: list[Check]) -> Check:
    """A failure comes first, then any part that has no limit, then the nearest pass."""
    return max(
        checks, key=lambda c: (c.passed is False, c.passed is None, c.utilisation or c.demand)
    )


def _body_checks(
    sprung: SprungPile, limits: Checks, profile: Profile, envelope: Envelope
) -> dict[str, Check]:
    """Means over a diameter's length or a whole cut, since the elastic peaks are singular."""
    improvement, diameter = sprung.case.improved, sprung.case.pile.diameter
    assert envelope.design_model_shear is not None
    assert envelope.body_force is not None
    window = min(diameter, improvement.depth)
    tops = np.linspace(0, improvement.depth - window, 201)
    per_metre = (
        np.max(
            [
                np.abs(
                    np.interp(tops, profile.depth, shear)
                    - np.interp(tops + window, profile.depth, shear)
                )
                for shear in (profile.shear, envelope.design_model_shear)
            ],
            axis=0,
        )
        / window
    )
    pressed, at_pressed = float(per_metre.max()), float(tops[per_metre.argmax()] + window / 2)

    middles, force = envelope.body_force
    web = improvement.width * (2 * improvement.reach[0] - diameter)
    stresses = [(float(force.max() / web), float(middles[force.argmax()]))]
    if improvement.width > diameter:
        stresses.append((pressed / (2 * improvement.reach[0]), at_pressed))
    sheared, at_sheared = max(stresses)

    def check(key: str, demand: float, depth: float) -> Check:
        limit = getattr(limits, key)
        return Check(demand, limit, "kPa", depth, _STATED if limit else _unstated(key))

    return {
        "body_pressure": check("body_pressure", pressed / diameter, at_pressed),
        "body_shear": check("body_shear", sheared, at_sheared),
    }
