"""[analysis] and [dynamics]"""

from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from workflows.inputs.schema.fields import Damping, Density, KeyProblem
from workflows.inputs.schema.table import Table
from workflows.inputs.schema.values import Quantity

MeshDensity = Literal["coarse", "normal", "fine", "finest"]


JointStiffness = Annotated[float, Quantity("kN/m^3", 1, 1e12)]


class Joint(Table):
    normal: JointStiffness
    """The joints' stiffness across the pile's face."""
    shear: JointStiffness
    """The joints' stiffness along the pile's face."""


class Analysis(Table):
    soil: Literal["elastic", "coupled", "strain-compatible"] = "elastic"
    """The ground of a building: linear as in the paper, springs that ride on a far ground with a
    strength, or a whole 3D model with secant moduli. "coupled" is the one to design with."""
    gap: StrictBool | None = None
    """Whether strain-compatible ground may part from the piles and from the improved soil, as it
    does by default. Bonded clay is far too strong."""
    stiff_soil: StrictBool | None = None
    """Whether a coupled building is also solved at the soil's own stiffness, as it is by default.
    Design springs give too little kinematic bending, and too little pressure on improved soil."""
    springs: Literal["linear", "softening", "aij"] = "softening"
    """How the springs from the 3D models soften."""
    combine: Literal["apart", "together"] = "apart"
    """Whether the head loads and the equivalent ground displacement are solved apart and added,
    or together."""
    ground_from: Literal["layered", "design"] = "layered"
    """The 3D model whose ground displacement is applied."""
    mesh: MeshDensity = "normal"
    """The density of the 3D models and of the ground under a fill. The coarse mesh is for
    drafts. `--mesh` overrides it."""
    bending: Literal["nonlinear", "elastic"] = "nonlinear"
    """Whether a real section cracks and yields in the beam-spring design."""
    pushover: Annotated[float, Quantity("m", 0, 5, above=True)] | None = None
    """Adds a pushover curve out to this head displacement, at each load's axial force. A
    building needs strain-compatible ground for it."""
    pile_model: Literal["beam", "solid"] = "beam"
    """The pile in the 3D cell: a beam, or a solid of equal EI held by linear joints."""
    contact: Literal["front", "all-round"] = "front"
    """Whether the ground meets the front half of the pile, or all of it."""
    joint: Joint | None = None
    """The joints of a solid pile, which needs them."""

    @property
    def is_strain_compatible(self) -> bool:
        """Whether the modulus of the 3D model's ground follows its strain."""
        return self.soil == "strain-compatible"

    @property
    def is_coupled(self) -> bool:
        """Whether a building's springs ride on a coarse 3D model of its walls."""
        return self.soil == "coupled"

    @property
    def has_gap(self) -> bool:
        """Whether the ground is strain-compatible, and may part from the piles."""
        return self.is_strain_compatible and self.gap is not False

    softens = is_strain_compatible  # its name in version 0.2

    @model_validator(mode="after")
    def _has_joints_if_solid(self) -> Self:
        if (self.pile_model == "solid") != (self.joint is not None):
            raise KeyProblem(
                "joint",
                'pile_model = "solid", and only that, needs joint = { normal = ..., shear = ... }',
            )
        return self


class Dynamics(Table):
    damping: Damping = 0.05
    """The share of critical damping, where a layer or the improvement states none."""
    pile_density: Density = 2.4
    """The density of the pile, taken as a solid."""
    head_mass: Annotated[float, Quantity("t", 0, 1e6)] = 0.0
    """The mass on the pile's head."""
