"""A project's conditions with hours, and all else that decides a year's energy but the propeller."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import HOURS
from propwright.cavitation.burrill import BURRILL_LINES, burrill_line, chart_point, keller_area
from propwright.project.conditions import HOURS_IN_A_YEAR, WorkingCondition
from propwright.project.duty_case import DutyCase
from propwright.project.facts import Facts
from propwright.project.record import Project
from propwright.sizing.boat import Boat
from propwright.sizing.case import CONDITION_KINDS, ConditionKind
from propwright.sizing.duty import Limits, keller_margin
from propwright.sizing.found import vessel_boat
from propwright.vessel.fuel import FUELS, Fuel, curve_warnings, fuel_rate
from propwright.vessel.vessel import Vessel

NO_HOURS = "no condition has hours; give each its hours in a year"


@dataclass(frozen=True)
class Profile:
    """`facts` holds only the conditions with hours, and `limits` the area rule that bounds cavitation.

    While `comparing`, hours at full throttle count at rated power, so that no propeller gains by leaving power unused.
    """

    facts: Facts
    case: DutyCase
    limits: Limits
    comparing: bool = False

    @property
    def vessel(self) -> Vessel:
        """The vessel, which every profile has."""
        assert self.facts.vessel is not None
        return self.facts.vessel

    @property
    def rating(self) -> tuple[float, float]:
        """One engine's rated power (W), and the shaft's turns a second at the rated speed."""
        engine = self.vessel.engine
        return engine.rated_power, engine.rated_rps / self.vessel.drive.gear_ratio

    @property
    def fuel(self) -> Fuel | None:
        """What the engine burns; None for an electric motor."""
        return FUELS.get(self.vessel.engine.kind)

    def draw(self, power: Any) -> Array:
        """The heat of the fuel, or the power from the battery, while each engine gives `power`. Both are in W."""
        engine, shafts, fuel = self.vessel.engine, self.vessel.drive.shafts, self.fuel
        if fuel is None:
            return np.asarray(shafts * power / self.case.motor_efficiency)
        return np.asarray(shafts * fuel_rate(engine, power) * fuel.density * fuel.heating_value)

    def counted_draw(self, stated: WorkingCondition, power: Any) -> Array:
        """The `draw` that counts in a condition."""
        at_rating = self.comparing and stated.at_full_throttle
        return self.draw(np.full(np.shape(power), self.vessel.engine.rated_power) if at_rating else power)

    def boat(self, stated: WorkingCondition) -> Boat:
        """The vessel with a condition's own water, shaft and wake."""
        facts, wake = self.facts, stated.wake_fraction
        if stated.wake:
            wake = min(facts.flow(stated).effective_fraction(facts.propeller.hub_ratio), 0.7)
        boat = vessel_boat(self.vessel, stated.water, facts.tank, facts.scaling)
        return boat.in_condition(stated.immersion, stated.inclination, wake)

    def trial(self, kind: ConditionKind, controllable: bool) -> WorkingCondition:
        """Full throttle or the bollard, as the vessel floats in the first condition's water."""
        water = self.facts.conditions[0].water
        stated = WorkingCondition(CONDITION_KINDS[kind], kind, water=water)
        return replace(stated, pitch_rule="constant_rpm") if controllable else stated

    def blade_load(self, boat: Boat, blades: int, thrust: Any, speed: Any, rps: Any, *size: Any) -> Array:
        """The blades' own thrust over what the area rule allows. `size` is the diameter, P/D and the area ratio."""
        limits, drive, (diameter, pitch, area) = self.limits, boat.case.drive, size
        if limits.area_rule == "keller":
            margin = keller_margin(limits, drive.shafts)
            return np.asarray(keller_area(thrust, diameter, blades, drive.immersion, boat.water, margin) / area)
        advance = boat.advance_speed(speed)
        sigma, tau = chart_point(thrust, advance, rps, diameter, pitch, area, drive.immersion, boat.water)
        return np.asarray(tau / burrill_line(limits.area_rule if limits.area_rule in BURRILL_LINES else "10%", sigma))

    def for_comparing(self) -> "Profile":
        """The profile in which every propeller does the same work. A given condition keeps only its ship's speed."""
        conditions = tuple(each if each.found else self._at_its_speed(each) for each in self.facts.conditions)
        if all(each.at_full_throttle for each in conditions):
            cause = (
                "every hour is at full throttle, where each propeller takes the same energy; "
                "give hours to a condition at a speed, or give a tow its pull"
            )
            raise InputError("duty profile", cause)
        return replace(self, facts=replace(self.facts, conditions=conditions), comparing=True)

    @property
    def comparing_notices(self) -> tuple[Notice, ...]:
        """What a reader of a comparison should know of its hours at full throttle."""
        hours = sum(each.hours for each in self.facts.conditions if each.at_full_throttle)
        if not (self.comparing and hours):
            return ()
        words = "The {hours} at full throttle count at rated power for every propeller, so they favour none."
        return (Notice("duty.full_throttle", "note", words, hours=(hours, HOURS)),)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """What is doubtful whatever the propeller."""
        notices, hours = list(curve_warnings(self.vessel.engine)), sum(each.hours for each in self.facts.conditions)
        if hours > HOURS_IN_A_YEAR:
            words = "The conditions add up to {hours}, which is more than a year."
            notices.append(Notice("duty.too_many_hours", "doubt", words, hours=(hours, HOURS)))
        return (*notices, *self.comparing_notices)

    def _at_its_speed(self, given: WorkingCondition) -> WorkingCondition:
        speed = self.facts.flow(given).ship_speed
        if speed < 0.1 or (given.rps or 0.0) <= 0:
            cause = "it is given at rest or astern, which states no work to compare by; make it a bollard with a pull"
            raise InputError(f"condition '{given.name}'", cause)
        return replace(given, kind="speed", ship_speed=speed, advance_speed=None, rps=None)


def has_profile(project: Project) -> bool:
    """Whether the project has a vessel and a condition with hours."""
    return project.vessel is not None and any(each.hours for each in project.conditions)


def profile_of(project: Project) -> Profile:
    """The project's duty profile. It solves nothing."""
    if project.vessel is None or project.sizing is None:
        raise InputError("duty profile", "it needs a vessel, with its hull and its engine")
    conditions = tuple(replace(each, compared=False) for each in project.conditions if each.hours)
    if not conditions:
        raise InputError("duty profile", NO_HOURS)
    facts = replace(project.facts(), conditions=conditions, active="")
    return Profile(facts, project.duty or DutyCase(), project.sizing.limits)
