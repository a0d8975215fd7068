"""A project's named conditions, and the flow at the propeller that each one means."""

from dataclasses import dataclass, replace
from functools import lru_cache

from propwright.base.checks import MAX_SPEED, require_one_of, require_positive, require_range, require_rps
from propwright.base.errors import InputError
from propwright.flow.condition import (
    Condition,
    advance_speed,
    check_flow,
    check_immersion,
    check_motion,
    ship_speed,
    survey_fraction,
)
from propwright.flow.ship_wake import ShipWake
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.pitch_control import PITCH_RULES, PitchRule, check_setting
from propwright.project.names import require_name
from propwright.sizing.case import CONDITION_KINDS, ConditionKind
from propwright.vessel.vessel import Vessel

FIRST_NAME = "Working condition"
HOURS_IN_A_YEAR = 8784.0  # in a leap year
USUAL_IMMERSION = 2.0  # m, where neither a vessel nor the condition states one


@dataclass(frozen=True)
class WorkingCondition:
    """One way in which the propeller is run. It states only what the vessel does not; None takes the vessel's value.

    A given condition has its speed and rpm as typed. The other kinds are found: they are the balance of engine, hull
    and propeller, and follow every edit.

    Attributes:
        name: One line, unlike that of any other condition in the project.
        kind: "given"; "full_throttle", running free; "speed", running free at `ship_speed`; "towing", at full
            throttle and `ship_speed`; or "bollard", at full throttle and at rest.
        ship_speed: In m/s. At full throttle it is the expected speed, which serves only until the resistance is known.
        advance_speed: In m/s. A given condition has either this or `ship_speed`, and the wake gives the other.
        rps: The shaft speed of a given condition, in turns a second.
        water: Its kind, temperature and surface pressure.
        immersion: The shaft centre's depth, m, as at another draught.
        inclination: The shaft's angle to the flow in radians, positive where the flow crosses the disc upward.
        yaw: In radians, positive where the flow crosses the disc to starboard.
        wake: A survey of its own, which is used at its own level.
        wake_fraction: The level of the vessel's wake in this condition.
        uniform: Whether the vessel's survey is left out, so that only the wake's level counts.
        sigma: The cavitation number at the shaft centre on nD, as in a tunnel. It takes the place of the immersion's.
        cavitating: Whether an analysis solves for the cavity.
        tip_clearance: From the tips to the hull, over the diameter.
        compared: Whether variants are compared in it, and a sweep over every condition includes it.
        pitch_setting: Radians from the design position, toward more pitch. It serves the rule "given".
        pitch_rule: "given"; or in a found condition "constant_rpm" or "combinator", which find the setting too.
            A fixed propeller keeps its design position, whatever the rule and the setting.
        held_rps: The shaft speed of the rule "constant_rpm", in turns a second. None is the rated one.
        hours: The hours a year that the vessel runs in it, for the duty profile.
        pull: The force on the tow line in N, towing or at the bollard. The throttle is then set to give it.
    """

    name: str = FIRST_NAME
    kind: ConditionKind = "given"
    ship_speed: float | None = None
    advance_speed: float | None = None
    rps: float | None = None
    water: Water = SEA_WATER
    immersion: float | None = None
    inclination: float | None = None
    yaw: float = 0.0
    wake: ShipWake | None = None
    wake_fraction: float | None = None
    uniform: bool = False
    sigma: float | None = None
    cavitating: bool = False
    tip_clearance: float | None = None
    compared: bool = False
    pitch_setting: float = 0.0
    pitch_rule: PitchRule = "given"
    held_rps: float | None = None
    hours: float = 0.0
    pull: float | None = None

    def __post_init__(self) -> None:
        require_name("condition's name", self.name)
        require_one_of("kind of condition", self.kind, CONDITION_KINDS)
        if self.found:
            self._check_found()
        elif self.rps is None or (self.ship_speed is None) == (self.advance_speed is None):
            raise InputError("given condition", "it needs a shaft speed, and either a ship speed or a speed of advance")
        check_motion(self.ship_speed or self.advance_speed or 0.0, self.rps or 0.0)
        check_flow(self.inclination or 0.0, self.yaw, self.sigma)
        if self.immersion is not None:
            check_immersion(self.immersion)
        if self.tip_clearance is not None:
            require_range("tip clearance over D", self.tip_clearance, 0.05, 10.0)
        require_range("wake fraction", self.wake_fraction or 0.0, -0.2, 0.7)
        check_setting(self.pitch_setting)
        require_range("hours a year", self.hours, 0.0, HOURS_IN_A_YEAR, "h")
        require_positive("pull", self.pull, 0.01, 1e8, "N")
        require_rps("constant shaft speed", self.held_rps)
        require_one_of("pitch rule", self.pitch_rule, PITCH_RULES)
        if self.pitch_rule != "given" and not self.found:
            raise InputError("pitch rule", "with speed and rpm given, the pitch setting must be given too")

    @property
    def found(self) -> bool:
        """Whether speed and rpm are solved for."""
        return self.kind != "given"

    @property
    def tow_pull(self) -> float:
        """The pull that sets the throttle, N; 0 where none is stated, or the kind has no tow."""
        return (self.pull or 0.0) if self.kind in ("towing", "bollard") else 0.0

    @property
    def at_full_throttle(self) -> bool:
        """Whether the engine gives all that it can."""
        return self.kind not in ("given", "speed") and not self.tow_pull

    def _check_found(self) -> None:
        place = CONDITION_KINDS[self.kind].lower()
        if self.rps is not None or self.advance_speed is not None:
            raise InputError(place, "its shaft speed and speed of advance are found, so they cannot be given")
        if self.kind in ("speed", "towing") and self.ship_speed is None:
            raise InputError(place, "it needs a ship speed")
        if self.kind == "bollard" and self.ship_speed:
            raise InputError(place, "the ship is at rest, so it can have no speed")
        if self.ship_speed is not None:
            least = 0.1 if self.kind in ("speed", "full_throttle") else 0.0
            require_range("ship speed", self.ship_speed, least, MAX_SPEED, "m/s")


def flow_of(stated: WorkingCondition, vessel: Vessel | None, vessel_wake: float, hub_ratio: float) -> Condition:
    """The flow at the propeller. `vessel_wake` is the vessel's wake fraction. A found condition comes out at rest."""
    level = vessel_wake if stated.wake_fraction is None else stated.wake_fraction
    survey = stated.wake
    if survey is None and vessel and vessel.wake and not stated.uniform:
        survey = _at_level(vessel.wake, level)
    if stated.found:
        speed = 0.0
    elif stated.advance_speed is None:
        speed = (stated.ship_speed or 0.0) if survey else advance_speed(stated.ship_speed or 0.0, level)
    else:
        speed = ship_speed(stated.advance_speed, survey_fraction(survey, hub_ratio)) if survey else stated.advance_speed
    immersion, inclination = _shaft_of(vessel)
    return Condition(
        speed,
        stated.rps or 0.0,
        immersion=immersion if stated.immersion is None else stated.immersion,
        water=stated.water,
        inclination=inclination if stated.inclination is None else stated.inclination,
        yaw=stated.yaw,
        wake=survey,
        sigma=stated.sigma,
        cavitating=stated.cavitating,
        wake_fraction=0.0 if survey else level,
        pitch_setting=stated.pitch_setting if stated.pitch_rule == "given" else 0.0,
    )


def stating(flow: Condition, like: WorkingCondition, vessel: Vessel | None, vessel_wake: float) -> WorkingCondition:
    """The given condition whose flow is `flow`, with the name and clearance of `like`. It undoes `flow_of`."""
    level = vessel_wake if like.wake_fraction is None else like.wake_fraction
    if flow.wake is None and flow.wake_fraction:
        level = flow.wake_fraction
    survey = _at_level(vessel.wake, level) if vessel and vessel.wake else None
    immersion, inclination = _shaft_of(vessel)
    keeps_ship_speed = like.ship_speed is not None and advance_speed(like.ship_speed, level) == flow.speed
    return replace(
        like,
        kind="given",
        ship_speed=flow.speed if flow.wake else like.ship_speed if keeps_ship_speed else None,
        advance_speed=None if flow.wake or keeps_ship_speed else flow.speed,
        rps=flow.rps,
        water=flow.water,
        immersion=None if vessel and flow.immersion == immersion else flow.immersion,
        inclination=None if flow.inclination == inclination else flow.inclination,
        yaw=flow.yaw,
        wake=None if flow.wake == survey else flow.wake,
        wake_fraction=None if level == vessel_wake else level,
        uniform=survey is not None and flow.wake is None,
        sigma=flow.sigma,
        cavitating=flow.cavitating,
        pitch_setting=flow.pitch_setting,
        pitch_rule="given",
    )


def _shaft_of(vessel: Vessel | None) -> tuple[float, float]:
    return (vessel.drive.immersion, vessel.drive.inclination) if vessel else (USUAL_IMMERSION, 0.0)


@lru_cache(maxsize=16)
def _at_level(survey: ShipWake, wake_fraction: float) -> ShipWake:
    return replace(survey, kind="nominal", wake_fraction=wake_fraction)
