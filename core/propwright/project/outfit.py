"""A whole project from a vessel's few particulars: its gear, its propeller and its full-throttle condition."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import MAX_SPEED
from propwright.base.errors import InputError, located
from propwright.base.unit_choice import UnitChoice
from propwright.cavitation.burrill import AreaRule
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.propeller import Propeller
from propwright.project.conditions import WorkingCondition
from propwright.project.handover import with_proposal
from propwright.project.identity import blade_name
from propwright.project.record import Project
from propwright.resistance.estimates import SHIPS, known_form
from propwright.series.blade import blade_label, series_blade
from propwright.series.families import FAMILIES, SeriesPropeller
from propwright.series.polynomial import falling_root
from propwright.series.refit import regression_for
from propwright.sizing.boat import Boat, Screw, fit_boat
from propwright.sizing.case import CONDITION_KINDS, SizingCase
from propwright.sizing.duty import KINDS
from propwright.sizing.job import propose
from propwright.vessel.hull import Hull
from propwright.vessel.trial import FittedPropeller
from propwright.vessel.vessel import Vessel

Free = Literal["gear", "engine"]
"""Which of the gear ratio and the engine's rated speed is unknown, and so is set to give the best shaft speed."""

# Round figures, unconfirmed: a marine diesel's rated power (W) and rpm, and the blade area by kind of hull.
_USUAL_RATINGS = ((10e3, 3400.0), (100e3, 3000.0), (500e3, 2300.0), (1.5e6, 1800.0), (3e6, 900.0), (8e6, 500.0))
_USUAL_AREAS = {"sailing": 0.5, "displacement": 0.55, "semi": 0.75, "planing": 0.8, "twin_ship": 0.7}
_OTHER_AREA = 0.6
_THREE_BLADES_BELOW = 15.0  # m on the waterline, for a displacement boat
_SCALING_PASSES = 3  # the scale correction of a propeller's curve depends weakly on the shaft speed that is sought


def usual_rated_rps(power: float) -> float:
    """The usual speed of a diesel with this rating (W), to the nearest 50 rpm, in turns a second."""
    powers, rpms = np.log(_USUAL_RATINGS).T
    return 50 * round(math.exp(np.interp(math.log(power), powers, rpms)) / 50) / 60


def usual_series(hull: Hull, blades: int | None = None, pitch_ratio: float | None = None) -> str:
    """The series that such a hull usually has, such as "B3", with these blades and with this P/D if any has it."""
    small = hull.kind == "displacement" and (form := known_form(hull)) and form.length < _THREE_BLADES_BELOW
    count = (3 if hull.kind in ("sailing", "planing") or small else 4) if blades is None else blades
    order = ("Gawn", "B") if hull.kind in ("semi", "planing") and count == 3 else ("B", "Gawn")
    kinds = [kind for series in order for kind, known in KINDS.items() if known == (series, count)]
    if not kinds:
        raise InputError("blades", f"no series has {count}; choose from 2 to 7")

    def holds(kind: str) -> bool:
        low, high = FAMILIES[KINDS[kind][0]].pitches
        return pitch_ratio is None or low <= pitch_ratio <= high

    return next(filter(holds, kinds), kinds[0])


def usual_propeller(hull: Hull, diameter: float, pitch: float, blades: int | None = None) -> FittedPropeller:
    """A propeller that is known only by its size (m), with the series and blade area that such a hull usually has."""
    kind = usual_series(hull, blades, pitch / diameter if diameter > 0 else None)
    return FittedPropeller(kind, usual_area(hull, kind), diameter, pitch, area_estimated=True)


def usual_area(hull: Hull, kind: str) -> float:
    """The area ratio that such a hull's propeller usually has, within those of a series such as "B3"."""
    series, count = KINDS[kind]
    return float(np.clip(_USUAL_AREAS.get(hull.kind, _OTHER_AREA), *FAMILIES[series].areas[count]))


def outfitted(vessel: Vessel, blades: int | None = None, free: Free | None = None, water: Water = SEA_WATER) -> Project:
    """A project at full throttle with the vessel's present propeller, or else with one that is selected for it."""
    condition = WorkingCondition(CONDITION_KINDS["full_throttle"], "full_throttle", water=water)
    case = SizingCase(follows_condition=True, speed_known=False).for_vessel(vessel)
    rule: AreaRule = "10%" if vessel.hull.kind in ("semi", "planing", "tug") else "5%"
    case = replace(case, limits=replace(case.limits, kind=usual_series(vessel.hull, blades), area_rule=rule))
    if case.present:
        member = case.present.member
        vessel = _at_shaft_speed(vessel, _absorbing_rps(case, water), free) if free else vessel
        blade = series_blade(member, case.present.diameter)
        name = blade_name(member.name, case.present.diameter, case.present.pitch)
        project = _project(blade, vessel, condition, case)
        return replace(project, name=name, notes=blade_label(member))
    if free:
        case = replace(case, shaft_rule="best")
    if free == "engine":  # taking the proposal sets the gear ratio
        vessel = _at_shaft_speed(vessel, propose(case, water).selection.rps, free)
    project = _project(series_blade(SeriesPropeller("B", 4, _OTHER_AREA, 1.0), 1.0), vessel, condition, case)
    assert project.sizing is not None
    return with_proposal(replace(project, provisional=True), propose(project.sizing, water))


def _project(blade: Propeller, vessel: Vessel, condition: WorkingCondition, case: SizingCase) -> Project:
    units = UnitChoice("vessel" if vessel.hull.kind in (*SHIPS, "tug") else "small_craft")
    return Project(blade, vessel=vessel, conditions=(condition,), sizing=case.for_vessel(vessel), units=units)


def _at_shaft_speed(vessel: Vessel, rps: float, free: Free) -> Vessel:
    with located("the best shaft speed"):
        if free == "gear":
            return vessel.with_gear(vessel.engine.rated_rps / rps)
        return replace(vessel, engine=replace(vessel.engine, rps=rps * vessel.drive.gear_ratio))


def _absorbing_rps(case: SizingCase, water: Water) -> float:
    """The shaft speed at which the present propeller takes the rated power, running free."""
    assert case.present is not None
    member, diameter = case.present.member, case.present.diameter
    boat = fit_boat(case, water, regression_for(None))
    rps = (case.engine.rated_power / (water.density * diameter**5)) ** (1 / 3)  # at a KQ of 0.16, so on the low side
    low, high = 0.3 * rps, max(20 * rps, 4 * MAX_SPEED / case.present.pitch)
    for _ in range(_SCALING_PASSES):
        geared = replace(case, engine=replace(case.engine, rps=rps), drive=replace(case.drive, gear_ratio=1.0))
        screw = replace(boat, case=geared).series_screw("", member, diameter)
        boat = boat.fitted_with(screw)
        rps = _rps_at_rating(boat, screw, low, high)
    return rps


def _rps_at_rating(boat: Boat, screw: Screw, low: float, high: float) -> float:
    delivered = boat.delivered_share * boat.case.engine.rated_power

    def at(speed: Array, rps: Array) -> tuple[Array, Array]:
        return screw.thrust_and_power(boat.advance_speed(speed), rps, boat.water)

    def absorbing(speed: Array) -> Array:
        return falling_root(lambda rps: np.log(delivered / at(speed, rps)[1]), low, high)

    speed, _ = boat.speed_reached(lambda speed: at(speed, absorbing(speed))[0], MAX_SPEED)
    return float(absorbing(np.asarray(speed)))
