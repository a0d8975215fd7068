"""The inputs of a sizing job."""

from dataclasses import dataclass, replace
from typing import Literal

from propwright.base.checks import MAX_SPEED, require_one_of, require_positive, require_range, require_rps
from propwright.base.errors import located
from propwright.base.quantities import KNOT
from propwright.series.families import FAMILIES, SeriesPropeller, nearest_ka_area
from propwright.sizing.duty import KINDS, Limits, require_kind
from propwright.sizing.order_choices import OrderChoices
from propwright.vessel.engine import POWERS, Drive, Engine
from propwright.vessel.hull import Hull
from propwright.vessel.trial import FittedPropeller, SeaTrial
from propwright.vessel.vessel import Vessel

Basis = Literal["engine", "towing", "speed", "thrust", "power"]
ConditionKind = Literal["given", "full_throttle", "speed", "towing", "bollard"]
ShaftRule = Literal["gear", "given", "best", "offered"]
Matched = Literal["present", "selected", "blade", "tank"]

BASES = {
    "engine": "The engine, running free",
    "towing": "The engine, towing",
    "speed": "A speed of the hull",
    "thrust": "A given thrust",
    "power": "A given power",
}
CONDITION_KINDS = {
    "given": "Given speed and rpm",
    "full_throttle": "Full throttle",
    "speed": "At a speed",
    "towing": "Towing",
    "bollard": "Bollard",
}
SHAFT_RULES = {
    "gear": "Rated rpm and gear",
    "given": "As given",
    "best": "Find the best",
    "offered": "Best gear on offer",
}
MATCHED = {
    "present": "Present propeller",
    "selected": "Selected propeller",
    "blade": "Edited blade",
    "tank": "Measured curve",
}


@dataclass(frozen=True)
class PresentPropeller(FittedPropeller):
    """The vessel's fitted propeller, as the member of a series."""

    def __post_init__(self) -> None:
        require_kind(self.kind)
        super().__post_init__()

    @property
    def member(self) -> SeriesPropeller:
        """The series member. Its pitch ratio is checked only here, so that either length may be typed first."""
        series, blades = KINDS[self.kind]
        area = nearest_ka_area(blades, self.area_ratio) if FAMILIES[series].ducted else self.area_ratio
        with located("present propeller"):
            return SeriesPropeller(
                series, blades, area, self.pitch / self.diameter, 1.0, self.cup.added_pitch / self.diameter
            )


@dataclass(frozen=True)
class SizingCase:
    """An engine, a drive and a hull, with what to select a propeller for and which propeller to match.

    `speed` is the boat's. With the basis "engine" it serves only until the hull's resistance is known.
    `thrust`, `power` and `rps` are those of one shaft, and serve the basis or the shaft rule of their name.
    `design_load` is the share of rated power that the selection takes up at rated rpm.
    With `best_series`, the first of the ranking takes the place of `limits.kind`.

    In a project, the engine, drive, hull, present propeller and the space in `limits` show those of its vessel.
    With `follows_condition`, `basis`, `speed` and `towing_speed` show those of its conditions too, and `immersion`,
    `inclination` and `wake_fraction` show what the condition in view states in place of the vessel's.
    `speed_known` is False where no condition has a speed, so that nothing may rest on `speed`.
    """

    engine: Engine = Engine()  # noqa: RUF009
    drive: Drive = Drive()  # noqa: RUF009
    hull: Hull = Hull()  # noqa: RUF009
    present: PresentPropeller | None = None
    limits: Limits = Limits(area_rule="10%")  # noqa: RUF009
    basis: Basis = "engine"
    shaft_rule: ShaftRule = "gear"
    speed: float = 17 * KNOT
    towing_speed: float = 0.0
    design_load: float = 1.0
    thrust: float = 15e3
    power: float = 300e3
    rps: float = 20.0
    rank_two_blades: bool = False
    matched: Matched = "present"
    tank_test: int = 1
    follows_condition: bool = False
    immersion: float | None = None
    inclination: float | None = None
    wake_fraction: float | None = None
    speed_known: bool = True
    best_series: bool = False
    order: OrderChoices = OrderChoices()  # noqa: RUF009

    def __post_init__(self) -> None:
        for name, known in (("basis", BASES), ("shaft_rule", SHAFT_RULES), ("matched", MATCHED)):
            require_one_of(name, getattr(self, name), known)
        require_positive("speed", self.speed, 0.1, MAX_SPEED, "m/s")
        require_range("towing speed", self.towing_speed, 0.0, MAX_SPEED, "m/s")
        require_positive("design load", 100 * self.design_load, 20.0, 100.0, "%")
        require_positive("thrust", self.thrust, 0.01, 2e7, "N")
        require_positive("power", self.power, *POWERS, "W")
        require_rps("shaft speed", self.rps)
        require_positive("tank test", self.tank_test, 1, 1000)

    def for_vessel(self, vessel: Vessel) -> "SizingCase":
        """The same choices, for this vessel."""
        limits = replace(
            self.limits,
            largest_diameter=vessel.max_diameter,
            hull_distance=vessel.hull_distance,
            tip_clearance=vessel.min_tip_clearance,
        )
        present = PresentPropeller(**vars(vessel.present)) if vessel.present else None
        return replace(self, engine=vessel.engine, drive=vessel.drive, hull=vessel.hull, present=present, limits=limits)

    def applied_to(self, vessel: Vessel) -> Vessel:
        """The vessel with all that this case states of it."""
        return replace(
            vessel,
            hull=self.hull,
            engine=self.engine,
            drive=self.drive,
            present=FittedPropeller(**vars(self.present)) if self.present else None,
            max_diameter=self.limits.largest_diameter,
            hull_distance=self.limits.hull_distance,
            min_tip_clearance=self.limits.tip_clearance,
        )

    @property
    def trial(self) -> SeaTrial | None:
        """The sea trial, if there is one."""
        return self.present.trial if self.present else None

    @property
    def knows_hull(self) -> bool:
        """Whether there are the hull's particulars, a resistance table or a sea trial."""
        return bool(self.hull.speeds or self.trial or not self.hull.particulars.missing)


NEW_CASE = SizingCase(follows_condition=True, best_series=True, order=OrderChoices(sizes="usual"))
"""The choices that a project's new vessel starts with."""
