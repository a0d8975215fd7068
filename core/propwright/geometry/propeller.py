"""The propeller: its main particulars, blade table and sections."""

from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import CellError, InputError
from propwright.geometry.cup import NO_CUP, Cup
from propwright.geometry.duct import Duct
from propwright.geometry.materials import USUAL_MATERIAL, Material, RuleName, materials, require_rule
from propwright.geometry.pitch_control import PitchControl
from propwright.geometry.sections import Sections
from propwright.geometry.table import BladeTable

Hand = Literal["right", "left"]

MAX_BLADES = 12
BRONZE_DENSITY = 7600.0  # kg/m³, nickel-aluminium bronze; unconfirmed
MATERIAL_FIELDS = ("material", "allowed_stress", "material_density", "own_material", "class_rule")
"""What a new blade takes over from the one that it replaces."""


@dataclass(frozen=True)
class Propeller:
    """A propeller: its shape and its material.

    Attributes:
        blades: The number of blades.
        diameter: Of the circle that the tips sweep, m.
        hub_ratio: The hub's diameter over the propeller's.
        table: Chord, pitch, camber, thickness, skew and rake against the radius.
        sections: The shapes of the sections.
        hand: "right" turns clockwise seen from astern, and "left" the other way.
        material_density: In kg/m³.
        material: The key of an alloy, such as "cu3". None leaves it unstated, and nickel-aluminium bronze is assumed.
        allowed_stress: The greatest mean stress, Pa. None takes the alloy's.
        duct: The duct round it, or None for an open propeller.
        cup: The curl of the trailing edge, which the table and the sections leave out.
        controllable: The range of pitch settings, or None for fixed pitch. The table is the design position.
        own_material: The user's own material, which takes the place of the listed one.
        class_rule: The class rule whose thickness it must have: "rina", "ccs", "abs" or None.
    """

    blades: int
    diameter: float
    hub_ratio: float
    table: BladeTable
    sections: Sections = Sections()  # noqa: RUF009
    hand: Hand = "right"
    material_density: float = BRONZE_DENSITY
    material: str | None = None
    allowed_stress: float | None = None
    duct: Duct | None = None
    cup: Cup = NO_CUP
    controllable: PitchControl | None = None
    own_material: Material | None = None
    class_rule: RuleName | None = None

    def __post_init__(self) -> None:
        require_range("number of blades", self.blades, 1, MAX_BLADES)
        if self.blades != int(self.blades):
            raise InputError("number of blades", f"{self.blades} is not a whole number")
        object.__setattr__(self, "blades", int(self.blades))
        require_range("diameter", self.diameter, 0.01, 20.0, "m")
        require_range("hub ratio", self.hub_ratio, 0.02, 0.7)
        require_range("material density", self.material_density, 100.0, 25000.0, "kg/m³")
        if self.hand not in ("right", "left"):
            raise InputError("hand", f"'{self.hand}' is neither right nor left")
        if self.material is not None:
            require_one_of("material", self.material, materials())
        if self.allowed_stress is not None:
            require_range("allowed stress", self.allowed_stress / 1e6, 0.01, 2000.0, "MPa")
        require_rule(self.class_rule)
        self.cup.require_fit(self.diameter)
        self._check_clearance()
        if self.duct:
            self._check_duct(self.duct)

    @property
    def material_key(self) -> str:
        """The key of the alloy, which is the usual one where none is stated."""
        return self.material or USUAL_MATERIAL

    @property
    def alloy(self) -> Material:
        """What it is made of: the user's own material, or else the listed one."""
        return self.own_material or materials()[self.material_key]

    @property
    def stress_limit(self) -> float:
        """The allowed mean stress, Pa."""
        return self.allowed_stress or self.alloy.allowed_stress

    @property
    def hand_sign(self) -> float:
        """1 for a right-handed propeller, -1 for a left-handed one."""
        return 1.0 if self.hand == "right" else -1.0

    def with_cup_as_pitch(self) -> "Propeller":
        """The uncupped propeller that acts as this one does, which is what the flow solvers take."""
        if not self.cup.drop:
            return self
        pitch = tuple(ratio + self.cup.added_pitch / self.diameter for ratio in self.table.pitch)
        return replace(self, table=replace(self.table, pitch=pitch), cup=NO_CUP)

    def pitch_angle(self, radius: Any) -> Array:
        """The angle of the nose-tail line to the plane of rotation, at r/R."""
        return np.arctan2(self.table.at("pitch", radius), np.pi * np.asarray(radius))

    def offsets(self, radius: Array, x: Array) -> tuple[Array, Array]:
        """Back and face over the chord, from the nose-tail line toward the back; each of shape (radii, stations)."""
        camber = self.table.at("camber", radius)[:, None] * self.sections.camber(radius, x)
        half = 0.5 * self.table.at("thickness", radius)[:, None] * self.sections.thickness(radius, x)
        return camber + half, camber - half

    def nose_radius(self, radius: Array) -> Array:
        """The leading edge's radius over the chord, at r/R."""
        return self.sections.nose_factor(radius) * self.table.at("thickness", radius) ** 2

    def _check_clearance(self) -> None:
        """On each unrolled cylinder the next blade's section lies one spacing away, along and across the chord."""
        if self.blades == 1:
            return
        radius, x = np.linspace(self.hub_ratio, 0.98, 14), np.linspace(0.0, 1.0, 21)
        spacing = np.pi * radius / self.blades / np.maximum(self.table.at("chord", radius), 1e-9)
        angle = self.pitch_angle(radius)
        for index, (back, face) in enumerate(zip(*self.offsets(radius, x), strict=True)):
            along, across = spacing[index] * np.cos(angle[index]), spacing[index] * np.sin(angle[index])
            if np.any(back > across + np.interp(x - along, x, face, left=np.inf, right=np.inf)):
                row = int(np.argmin(np.abs(np.array(self.table.radius) - radius[index])))
                cause = (
                    f"the {self.blades} blades overlap at r/R {radius[index]:.2f}; "
                    "use fewer blades, a shorter or thinner section, more pitch or a larger hub"
                )
                raise CellError(f"row {row + 1}, column c/D", cause, row, "chord")

    def _check_duct(self, duct: Duct) -> None:
        """The throat clears the tips by the gap, so what remains is that the tip section lies within the duct."""
        reach = 0.5 * float(self.table.at("chord", 1.0) * np.sin(self.pitch_angle(1.0)))
        if reach > duct.length * min(duct.position, 1 - duct.position):
            cause = (
                f"the tips reach {reach:.3g} D each way along the shaft, and would stand out of the duct; "
                "lengthen it, or move the propeller toward its middle"
            )
            raise InputError("duct", cause)
