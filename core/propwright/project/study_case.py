"""A project's variants and named conditions, and the inputs of its comparison and its sweep."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import InputError
from propwright.flow.condition import MAX_INCLINATION, Condition
from propwright.geometry.propeller import MAX_BLADES, Propeller
from propwright.project.measured import MeasuredPoints
from propwright.project.names import require_distinct, require_name

Solver = Literal["condition", "steady", "wetted", "cavitating"]
Method = Literal["grid", "sobol", "search"]
Objective = Literal["eta", "energy"]

SOLVERS = {
    "condition": "As the condition says",
    "steady": "Steady open water",
    "wetted": "Wetted",
    "cavitating": "Cavitating",
}
METHODS = {"grid": "Grid", "sobol": "Sobol sample", "search": "Search"}
OBJECTIVES = {"eta": "Efficiency", "energy": "Least energy in a year"}

MAX_CASES = 100_000
MIN_SEARCH_CASES = 20
MAX_VARIANTS = 50
_DEGREES = 180 / math.pi


class Parameter(NamedTuple):
    """Something to vary. `shown` turns the stored value into the one that people type, which the limits bound."""

    label: str
    meaning: str
    low: float
    high: float
    shown: float = 1.0
    shapes_blade: bool = True


PARAMETERS = {
    "blades": Parameter("Blades", "Number of blades. Each keeps its chords, so the area follows", 1, MAX_BLADES),
    "diameter": Parameter("Diameter", "The whole propeller, scaled to this diameter", 0.01, 20.0),
    "skew": Parameter("Skew", "The skew angle. A blade without skew gets a linear one", -120, 120, _DEGREES),
    "pitch": Parameter("Pitch ×", "A factor on P/D at every radius", 0.1, 5.0),
    "chord": Parameter("Chord ×", "A factor on c/D at every radius, with t/c and f/c kept", 0.1, 5.0),
    "camber": Parameter("Camber ×", "A factor on f/c at every radius", -5.0, 10.0),
    "thickness": Parameter("Thickness ×", "A factor on t/c at every radius", 0.0, 10.0),
    "inclination": Parameter(
        "Inclination", "The shaft's angle to the flow", -MAX_INCLINATION, MAX_INCLINATION, _DEGREES, False
    ),
    "sigma": Parameter("σ", "Cavitation number at the shaft centre, on nD", 1e-3, 1e6, 1.0, False),
}


@dataclass(frozen=True)
class Variation:
    """The values of one of `PARAMETERS`, with angles in radians. A sample or a search uses the range they span."""

    name: str
    values: tuple[float, ...]

    def __post_init__(self) -> None:
        if self.name not in PARAMETERS:
            raise InputError("", f"'{self.name[:40]}' cannot be varied; choose from {', '.join(PARAMETERS)}")
        parameter = PARAMETERS[self.name]
        object.__setattr__(self, "values", tuple(dict.fromkeys(float(value) for value in self.values)))
        if not self.values:
            raise InputError(self.name, "it needs at least one value")
        for value in self.values:
            unit = "degrees" if parameter.shown == _DEGREES else ""
            require_range(self.name, round(value * parameter.shown, 9), parameter.low, parameter.high, unit)
            if self.name == "blades" and not value.is_integer():
                raise InputError(self.name, f"{value:g} is not a whole number")


@dataclass(frozen=True)
class SweepLimits:
    """What an acceptable case keeps to. Each is named for the figure that it bounds; None sets no limit."""

    cavitation_margin: float | None = None  # at least: σ over σ at inception, less 1
    cavity_area: float | None = None  # at most, over the blade's expanded area
    hull_pressure: float | None = None  # at most, Pa
    stress: float | None = None  # at most, Pa

    def __post_init__(self) -> None:
        for place, value, low, high, factor, unit in (
            ("least cavitation margin", self.cavitation_margin, -100, 1e4, 100, "%"),
            ("greatest cavity area", self.cavity_area, 0, 200, 100, "%"),
            ("greatest hull pressure", self.hull_pressure, 1e-6, 1e4, 1e-3, "kPa"),
            ("greatest stress", self.stress, 0.01, 2000, 1e-6, "MPa"),
        ):
            if value is not None:
                require_range(place, value * factor, low, high, unit)

    def given(self) -> dict[str, float]:
        """The limits that are set, by their figures' names."""
        return {name: value for name, value in vars(self).items() if value is not None}


@dataclass(frozen=True)
class Sweep:
    """What to vary, and how. `samples` is a Sobol sample's size, or the most cases that a search may solve."""

    variations: tuple[Variation, ...] = ()
    method: Method = "grid"
    samples: int = 64
    seed: int = 0
    solver: Solver = "condition"
    equal_thrust: bool = False  # a search for efficiency always has it
    every_condition: bool = False  # each named condition, in place of the project's own
    limits: SweepLimits = SweepLimits()
    objective: Objective = "eta"  # with "energy", each case also runs the duty profile at its own balance

    def __post_init__(self) -> None:
        object.__setattr__(self, "variations", tuple(self.variations))
        require_one_of("method", self.method, METHODS)
        require_one_of("solver", self.solver, SOLVERS)
        require_one_of("objective", self.objective, OBJECTIVES)
        require_distinct("parameter", (variation.name for variation in self.variations))
        require_range("number of cases", self.samples, 1, MAX_CASES)
        require_range("seed", self.seed, 0, 2**32 - 1)

    @property
    def limited(self) -> bool:
        """Whether a case may fail a limit: one of `limits`, or one of the duty profile's."""
        return bool(self.limits.given()) or self.objective == "energy"

    @property
    def repitched(self) -> bool:
        """Whether each case's pitch is set to give the thrust of the project's own blade."""
        return self.equal_thrust or (self.method == "search" and self.objective == "eta")


@dataclass(frozen=True)
class Variant:
    """Another propeller, kept for comparison.

    Attributes:
        name: One line, unlike that of any other variant.
        propeller: Its shape and material.
        pinned: Whether its curves stay in view beside those of the project's propeller.
        measured: Open-water points that were measured on it.
    """

    name: str
    propeller: Propeller
    pinned: bool = False
    measured: tuple[MeasuredPoints, ...] = ()

    def __post_init__(self) -> None:
        require_name("variant's name", self.name)


@dataclass(frozen=True)
class NamedCondition:
    """The flow at the propeller (`condition`) under a `name`, such as "Towing"."""

    name: str
    condition: Condition

    def __post_init__(self) -> None:
        require_name("condition's name", self.name)


@dataclass(frozen=True)
class StudyCase:
    """A project's variants and conditions. `solver`, `equal_thrust` and `reference` belong to their comparison.

    `reference` names the variant that the others are measured against; empty, it is the project's own blade.
    In a project, `conditions` shows those of its conditions that are `compared`.
    """

    variants: tuple[Variant, ...] = ()
    conditions: tuple[NamedCondition, ...] = ()
    reference: str = ""
    solver: Solver = "cavitating"
    equal_thrust: bool = False
    sweep: Sweep = field(default_factory=Sweep)

    def __post_init__(self) -> None:
        for place, entries in (("variant", self.variants), ("condition", self.conditions)):
            object.__setattr__(self, f"{place}s", tuple(entries))
            if len(entries) > MAX_VARIANTS:
                raise InputError(f"{place}s", f"a project holds at most {MAX_VARIANTS}")
            require_distinct(place, (entry.name for entry in entries))
        require_one_of("solver", self.solver, SOLVERS)
        if self.reference and not self.variants:
            raise InputError("reference", f"'{self.reference}' is not one of the variants")
        if self.reference:
            require_one_of("reference", self.reference, [variant.name for variant in self.variants])

    @property
    def pinned(self) -> tuple[Variant, ...]:
        """The variants that are drawn as pinned curves."""
        return tuple(variant for variant in self.variants if variant.pinned)
