"""What a propeller must do, and the limits within which it is chosen."""

from dataclasses import dataclass

from propwright.base.checks import (
    DIAMETERS,
    MAX_SPEED,
    require_angle,
    require_one_of,
    require_positive,
    require_range,
    require_rps,
)
from propwright.base.errors import InputError
from propwright.cavitation.burrill import AREA_RULES, AreaRule
from propwright.flow.condition import MAX_INCLINATION
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.cup import NO_CUP, Cup
from propwright.geometry.materials import USUAL_MATERIAL, Material, RuleName, materials, require_rule
from propwright.geometry.pitch_control import PitchControl
from propwright.geometry.propeller import BRONZE_DENSITY, MATERIAL_FIELDS
from propwright.series.families import FAMILIES, SeriesName
from propwright.series.hub import HUB_RATIOS, USUAL_HUB
from propwright.series.scaling import Scaling
from propwright.structure.case import UNRATED, Rating

KINDS: dict[str, tuple[SeriesName, int]] = {
    f"{series}{blades}": (series, blades) for series, family in FAMILIES.items() for blades in family.areas
}
"""A series with a number of blades, by names such as B4."""


PROPELLER_FIELDS = (*MATERIAL_FIELDS, "controllable")
"""The fields that `Limits` shares with the propeller."""


def require_kind(kind: str) -> None:
    """Refuse a name that is not in `KINDS`."""
    require_one_of("series", kind, KINDS)


@dataclass(frozen=True)
class Duty:
    """One propeller's task: a thrust or a power, at a speed of advance.

    Attributes:
        speed: The speed of advance, m/s.
        thrust: Along the course, N. Give either this or `power`.
        power: Delivered to the propeller, W.
        rps: The shaft speed in turns a second. None finds the best.
        immersion: The shaft centre's depth, m. None takes one diameter.
        inclination: The shaft's angle to the flow, in radians.
        shafts: Their number, which sets the margin of Keller's formula.
        water: Its kind, temperature and surface pressure.
    """

    speed: float
    thrust: float | None = None
    power: float | None = None
    rps: float | None = None
    immersion: float | None = None
    inclination: float = 0.0
    shafts: int = 1
    water: Water = SEA_WATER

    def __post_init__(self) -> None:
        require_range("speed", self.speed, 0.0, MAX_SPEED, "m/s")
        if (self.thrust is None) == (self.power is None):
            raise InputError("duty", "give either a thrust or a power")
        require_positive("thrust", self.thrust, 0.01, 2e7, "N")
        require_positive("power", self.power, 0.01, 3e8, "W")
        require_rps("shaft speed", self.rps)
        require_positive("immersion", self.immersion, 0.02, 11_000.0, "m")
        require_angle("inclination", self.inclination, -MAX_INCLINATION, MAX_INCLINATION)
        require_range("number of shafts", self.shafts, 1, 8)


@dataclass(frozen=True)
class Limits:
    """The series, the rule for its area, and the space for the propeller.

    Attributes:
        kind: A series with its number of blades, such as "B4".
        area_rule: A line of Burrill's chart such as "5%", or "keller", or "given".
        area_ratio: Serves the rule "given".
        keller_margin: None is 0.2 for one shaft and 0.1 for more.
        diameter: In metres. None finds the best.
        largest_diameter: In metres.
        hull_distance: From the shaft's centre to the hull, m.
        tip_clearance: The least gap from the tips to the hull, over the diameter.
        scaling: The correction from model to ship.
        thicken: Whether a blade that is too weak is thickened. It never is without a scale correction, or where
            `scaling` states a thickness.
        material: The key of an alloy. None is nickel-aluminium bronze.
        allowed_stress: The greatest mean stress, Pa. None takes the alloy's.
        material_density: In kg/m³.
        cup: The cup that the propeller is to have.
        controllable: The range of settings of a controllable propeller, or None for fixed pitch.
        hub_ratio: The hub's diameter over the propeller's, where it is controllable.
        own_material: The user's own material, which takes the place of `material`.
        class_rule: The class rule whose thickness the blade must have too: "rina", "ccs", "abs" or None.
        rating: The power and the shaft speed for that rule. What it lacks is the selection's own.
    """

    kind: str = "B4"
    area_rule: AreaRule = "5%"
    area_ratio: float = 0.7
    keller_margin: float | None = None
    diameter: float | None = None
    largest_diameter: float | None = None
    hull_distance: float | None = None
    tip_clearance: float = 0.15
    scaling: Scaling = Scaling()  # noqa: RUF009
    thicken: bool = True
    material: str | None = None
    allowed_stress: float | None = None
    material_density: float = BRONZE_DENSITY
    cup: Cup = NO_CUP
    controllable: PitchControl | None = None
    hub_ratio: float = USUAL_HUB
    own_material: Material | None = None
    class_rule: RuleName | None = None
    rating: Rating = UNRATED

    def __post_init__(self) -> None:
        require_kind(self.kind)
        require_range("hub ratio", self.hub_ratio, *HUB_RATIOS)
        require_one_of("area rule", self.area_rule, AREA_RULES)
        require_positive("area ratio", self.area_ratio, 0.2, 1.4)
        require_range("Keller's margin", self.keller_margin or 0.0, 0.0, 0.5)
        require_positive("diameter", self.diameter, *DIAMETERS, "m")
        require_positive("largest diameter", self.largest_diameter, *DIAMETERS, "m")
        require_positive("shaft to hull", self.hull_distance, 0.03, 30.0, "m")
        require_range("tip clearance", 100 * self.tip_clearance, 0.0, 100.0, "%")
        if self.material is not None:
            require_one_of("material", self.material, materials())
        require_rule(self.class_rule)
        require_range("allowed stress", self.stress_limit / 1e6, 0.01, 2000.0, "MPa")
        require_range("material density", self.material_density, 100.0, 25000.0, "kg/m³")

    @property
    def alloy(self) -> Material:
        """The user's own material, or else the listed one."""
        return self.own_material or materials()[self.material or USUAL_MATERIAL]

    @property
    def stress_limit(self) -> float:
        """The allowed mean stress, Pa."""
        return self.allowed_stress or self.alloy.allowed_stress

    @property
    def larger_hub(self) -> float | None:
        """The hub ratio that takes the place of the series' own; None for fixed pitch."""
        return self.hub_ratio if self.controllable else None

    @property
    def series(self) -> SeriesName:
        """The series' name."""
        return KINDS[self.kind][0]

    @property
    def blades(self) -> int:
        """The number of blades."""
        return KINDS[self.kind][1]

    def room(self, immersion: float | None) -> tuple[float, str]:
        """The earlier name of `max_diameter`, which gives the largest diameter (m) and the limit that sets it."""
        return self.max_diameter(immersion)

    def max_diameter(self, immersion: float | None) -> tuple[float, str]:
        """The largest diameter (m) that fits at a shaft depth (m), and the name of the limit that sets it."""
        limits = [(DIAMETERS[1], "the largest propeller that is sized")]
        if self.largest_diameter:
            limits.append((self.largest_diameter, "the largest diameter"))
        if self.hull_distance:
            limits.append((self.hull_distance / (0.5 + self.tip_clearance), "the tip clearance"))
        if immersion:
            limits.append((2 * immersion, "the immersion, which must cover the tips"))
        return min(limits, key=lambda limit: limit[0])


def keller_margin(limits: Limits, shafts: int) -> float:
    """K of Keller's rule: as given, or else the usual one for so many shafts."""
    return (0.2 if shafts == 1 else 0.1) if limits.keller_margin is None else limits.keller_margin


def may_thicken(limits: Limits) -> bool:
    """Whether a weak blade is thickened. It is not where the curves are as tested, or its t/c is given."""
    return limits.thicken and limits.scaling.method != "none" and limits.scaling.thickness is None
