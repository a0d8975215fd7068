"""The inputs of a blade design, and the error for a design that cannot be had."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Literal

from propwright.base.checks import require_angle, require_one_of, require_range
from propwright.base.errors import InputError
from propwright.geometry.materials import Material, materials
from propwright.geometry.propeller import Propeller
from propwright.structure.case import UNRATED, Rating

Goal = Literal["thrust", "power", "KT", "KQ"]
Circulation = Literal["lerbs", "numerical", "prescribed"]
Loading = Literal["roof_top", "elliptic", "optimised"]
Skew = Literal["kept", "linear", "balanced"]
ByRadius = tuple[tuple[float, float], ...]

GOALS = {"thrust": "Thrust", "power": "Delivered power", "KT": "KT", "KQ": "KQ"}
CIRCULATIONS = {"lerbs": "Betz/Lerbs optimum", "numerical": "Numerical optimum", "prescribed": "Prescribed"}
LOADINGS = {"roof_top": "Roof top", "elliptic": "Elliptic", "optimised": "Optimised section"}
SKEWS = {"kept": "As it is", "linear": "Linear", "balanced": "Balanced"}


@dataclass(frozen=True)
class SectionCase:
    """What a section must do. `below` and `above` are how far, in radians, its angle swings from that of `lift`.

    `sigma` and `reynolds` are on the section's own speed and chord. `recovery` is the share of Stratford's limit
    of turbulent separation that the pressure recovery may use.
    """

    thickness: float
    lift: float
    sigma: float
    below: float
    above: float
    reynolds: float = 1e7
    recovery: float = 1.0

    def __post_init__(self) -> None:
        require_range("section's t/c", self.thickness, 0.01, 0.25)
        require_range("section's lift coefficient", self.lift, 0.01, 1.0)
        require_range("section's sigma", self.sigma, 0.01, 20.0)
        require_angle("section's swing below", self.below, 0.0, 15.0)
        require_angle("section's swing above", self.above, 0.0, 15.0)
        require_angle("section's range of angles", self.below + self.above, 0.01, 30.0)
        require_range("section's Reynolds number", self.reynolds, 1e4, 1e10)
        require_range("section's recovery limit", self.recovery, 0.1, 1.5)


@dataclass(frozen=True)
class DesignCase:
    """What a blade must do, and how to shape it. Speed, rpm, wake, diameter and blade number are the project's.

    Attributes:
        goal: What `required` is: "thrust", "power", "KT" or "KQ".
        required: The load in the mean flow: N, W or a coefficient, by `goal`.
        model_scale: Takes the friction of a model at Re 1e6, as an analysis without a shaft speed does.
        circulation: The radial loading: "lerbs", "numerical" or "prescribed".
        prescribed: Pairs of r/R and circulation, in any unit. Only the shape counts.
        tip_load: From -1, which unloads the tip, to 1, which loads it.
        hub_load: From -1, which unloads the hub, to 1, which loads it.
        thrust_deduction: Pairs of r/R and t, which move the optimum's load to where t is low.
        drag_coefficient: Of the lifting line's sections. None follows the lattice's friction.
        loading: The chordwise loading: "roof_top", "elliptic" or "optimised".
        roof_top: The x/c up to which the load is even.
        angle_share: The share of the lift that comes from angle of attack, and not from camber.
        true_camber: False keeps the mean line a = 0.8, for files that hold no offsets.
        section: The optimised section's duty. None takes that of the blade's section at 0.7R.
        choose_chord: Chooses the chord for `cavitation_margin`. Otherwise the propeller's is kept.
        cavitation_margin: σ over the suction on the back, less 1.
        most_area_ratio: The greatest expanded area ratio of a chosen chord.
        choose_thickness: Chooses the thickness for the allowed stress. Otherwise the propeller's is kept.
        material: The material's key, such as "cu3".
        allowed_stress: The allowed mean stress, Pa. None takes the material's.
        skew: "kept", "linear" or "balanced".
        skew_angle: Of a linear or balanced skew, in radians.
        warp: Rakes the blade so as to cancel its skew-induced rake.
        from_condition: Requires the thrust that the present propeller gives in the condition, in place of `goal` and
            `required`.
        own_material: The user's own material, which takes the place of `material`.
        rating: The power and the shaft speed at which a chosen thickness passes the propeller's class rule. What it
            lacks is the design's own.
    """

    goal: Goal = "KT"
    required: float = 0.15
    model_scale: bool = False

    circulation: Circulation = "lerbs"
    prescribed: ByRadius = ()
    tip_load: float = 0.0
    hub_load: float = 0.0
    thrust_deduction: ByRadius = ()
    drag_coefficient: float | None = None

    loading: Loading = "roof_top"
    roof_top: float = 0.8
    angle_share: float = 0.0
    true_camber: bool = True
    section: SectionCase | None = None

    choose_chord: bool = False
    cavitation_margin: float = 0.5
    most_area_ratio: float = 1.2
    choose_thickness: bool = False
    material: str = "cu3"
    allowed_stress: float | None = None
    skew: Skew = "kept"
    skew_angle: float = math.radians(25.0)
    warp: bool = False
    from_condition: bool = False
    own_material: Material | None = None
    rating: Rating = UNRATED

    def __post_init__(self) -> None:
        for name, known in (
            ("goal", GOALS),
            ("circulation", CIRCULATIONS),
            ("loading", LOADINGS),
            ("skew", SKEWS),
            ("material", materials()),
        ):
            require_one_of(name, getattr(self, name), known)
        if self.required <= 0:
            raise InputError(f"required {self.goal}", f"{self.required:g} is not above 0")
        require_range(f"required {self.goal}", self.required, 1e-9, 1e12)
        require_range("tip load", self.tip_load, -1.0, 1.0)
        require_range("hub load", self.hub_load, -1.0, 1.0)
        require_range("roof top", self.roof_top, 0.0, 0.95)
        require_range("share of lift from angle", self.angle_share, -0.5, 0.9)
        require_range("cavitation margin", self.cavitation_margin, 0.0, 20.0)
        require_range("greatest area ratio", self.most_area_ratio, 0.1, 2.0)
        require_angle("skew angle", self.skew_angle, 0.0, 120.0)
        if self.drag_coefficient is not None:
            require_range("drag coefficient", self.drag_coefficient, 0.0, 0.1)
        if self.allowed_stress is not None:
            require_range("allowed stress", self.allowed_stress / 1e6, 0.01, 2000.0, "MPa")
        object.__setattr__(self, "prescribed", _by_radius("prescribed circulation", self.prescribed, -1e6, 1e6))
        object.__setattr__(self, "thrust_deduction", _by_radius("thrust deduction", self.thrust_deduction, -0.5, 0.8))

    def in_material_of(self, propeller: Propeller) -> "DesignCase":
        """The case with the propeller's material and allowed stress."""
        stress, own = propeller.allowed_stress, propeller.own_material
        return replace(self, material=propeller.material_key, allowed_stress=stress, own_material=own)

    @property
    def alloy(self) -> Material:
        """The user's own material, or else the listed one."""
        return self.own_material or materials()[self.material]

    @property
    def stress_limit(self) -> float:
        """The allowed mean stress, Pa."""
        return self.allowed_stress or self.alloy.allowed_stress


class InfeasibleDesign(InputError):
    """A design that cannot be met. `nearest` holds new values for the case's fields that make it feasible."""

    def __init__(self, place: str, cause: str, nearest: dict[str, Any] | None = None) -> None:
        super().__init__(place, cause)
        self.nearest = nearest or {}

    def mended(self, case: DesignCase) -> DesignCase:
        """The nearest feasible case. A lower thrust than the condition's has to be stated."""
        if case.from_condition and "required" in self.nearest:
            case = replace(case, goal="thrust", from_condition=False)
        return replace(case, **self.nearest)


def rounded(value: float, up: bool) -> float:
    """A positive limit in three figures, rounded to its feasible side."""
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{(math.ceil if up else math.floor)(value / step) * step:.3g}")


def _by_radius(place: str, pairs: ByRadius, low: float, high: float) -> ByRadius:
    pairs = tuple((float(radius), float(value)) for radius, value in pairs)
    for radius, value in pairs:
        require_range(f"{place}, r/R", radius, 0.0, 1.0)
        require_range(f"{place} at r/R {radius:g}", value, low, high)
    for (inner, _), (outer, _) in pairwise(pairs):
        if outer <= inner:
            raise InputError(place, f"radii are out of order: {outer:g} follows {inner:g}")
    return pairs
