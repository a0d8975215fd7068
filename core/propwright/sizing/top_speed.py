"""A vessel's top speed with its range, whether it gets over its hump, and what more weight costs."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import MAX_SPEED
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.quantities import PERCENT, SPEED
from propwright.flow.water import SEA_WATER, Water
from propwright.resistance.estimates import SHIPS, heavier
from propwright.resistance.prediction import predict
from propwright.series.tank import TankData
from propwright.sizing.boat import Boat
from propwright.sizing.case import SizingCase
from propwright.sizing.job import match_case
from propwright.sizing.matching import PULLS, Match, full_throttle, top_speed

ADDED_WEIGHT = 0.1
MIN_HUMP_MARGIN = 0.1  # of the resistance; with less, a load or a head sea keeps the boat from planing. An estimate
# Estimates of what a prediction leaves in doubt beside the resistance, nine times in ten.
_THRUST_SCATTER = 0.1  # the engine's true power, the losses, the hull factors and the propeller
_SPEED_SCATTER = (0.03, 0.03)  # slower and faster: where on the scale of speed the resistance turns steeply up
_MOTOR_BOAT_SCATTER = (0.14, 0.07)  # the same for a motor boat or a tug, set on the table resistance/boats
_LENGTH_SCATTER = 0.04  # the same again, where the waterline's length is estimated
_HUMP_FROUDES = (0.8, 2.5)  # on the volume


@dataclass(frozen=True)
class Hump:
    """The hump of a planing or semi-displacement hull.

    Attributes:
        speed: Where the thrust has the least to spare, or else where the resistance is greatest for its speed, m/s.
        margin: The share by which the effective thrust at full throttle exceeds the resistance there.
        state: "over"; "held" where the boat could run faster beyond it; or "short" of the power to do so.
    """

    speed: float
    margin: float
    state: Literal["over", "held", "short"]


@dataclass(frozen=True)
class TopSpeed:
    """The vessel running free at full throttle.

    Attributes:
        match: The propeller on the vessel; its `top` has the rpm and the power.
        selected: Whether that propeller was selected, and is not the present one.
        speed: In m/s.
        range: The speeds between which nine such vessels in ten should lie. A selected propeller is taken to be
            pitched for the speed that turns out.
        method: The name of the method of resistance at that speed, or "table" or "trial".
        hump: None for a hull that has none, or without its particulars.
        heavier_speed: With 10 % more weight and the same propeller; None without the hull's particulars.
        warnings: What makes the speed doubtful.
    """

    match: Match
    selected: bool
    speed: float
    range: tuple[float, float]
    method: str
    hump: Hump | None
    heavier_speed: float | None
    warnings: tuple[Notice, ...]


def predict_top_speed(case: SizingCase, water: Water = SEA_WATER, tank: TankData | None = None) -> TopSpeed:
    """The top speed with the present propeller, or without one with the propeller that is selected for the case.

    Args:
        case: The vessel and the choices of sizing, as in `Project.sizing`. It needs the hull's particulars, a
            resistance table or a sea trial.
        water: The water that the vessel floats in.
        tank: Tank tests, for a refitted inclination regression.

    Returns:
        The speed with its range, the hump, and the speed with 10 % more weight.
    """
    if not case.knows_hull:
        case = replace(case, speed_known=False, basis="engine")
    match = match_case(replace(case, matched="present"), water, tank).chosen
    same_gear = math.isclose(match.boat.case.drive.gear_ratio, case.drive.gear_ratio, rel_tol=1e-3)
    return top_speed_of(match, case.present is None, same_gear)


def top_speed_of(match: Match, selected: bool, same_gear: bool = True) -> TopSpeed:
    """The top speed of a propeller that is matched. With the vessel's `same_gear`, no new gear is spoken of."""
    boat, speed, hump = match.boat, match.top.speed, _hump(match)
    warnings = [
        notice
        for notice in match.warnings
        if notice.subject not in PULLS and not (same_gear and notice.code == "match.new_gear")
    ]
    return TopSpeed(
        match,
        selected,
        speed,
        _range(match, selected),
        boat.known_resistance().method(speed),
        hump,
        _heavier_speed(match),
        distinct(warnings, _hump_warnings(boat, hump)),
    )


def _range(match: Match, selected: bool) -> tuple[float, float]:
    boat, top = match.boat, match.top
    resistance = boat.known_resistance()
    scatter, blur, hull = resistance.scatter(top.speed), np.zeros(2), boat.case.hull
    if resistance.known is None:
        scatter = math.hypot(scatter, _THRUST_SCATTER)
        knee = _SPEED_SCATTER if hull.kind in (*SHIPS, "sailing") else _MOTOR_BOAT_SCATTER
        blur = np.hypot(knee, 0.0 if hull.particulars.length else _LENGTH_SCATTER)

    def reached(factor: float) -> float:
        other = replace(boat, resistance=resistance.times(lambda speed: factor))
        if not selected or top.thrust <= 0:
            return top_speed(other, match.screw)[0]
        return other.speed_reached(lambda speed: _repitched_thrust(match, speed), min(3 * top.speed, MAX_SPEED))[0]

    slower, faster = np.exp(
        np.hypot(np.log(np.array([reached(1 + scatter), reached(1 / (1 + scatter))]) / top.speed), blur)
    )
    return float(top.speed / slower), float(top.speed * faster)


def _repitched_thrust(match: Match, speed: Array) -> Array:
    """One shaft's thrust at the same power and diameter, which changes with the speed as an actuator disc's does."""
    boat, top = match.boat, match.top
    thrust, advance = top.thrust / boat.case.drive.shafts, boat.advance_speed(top.speed)
    loading = 8 * thrust / (math.pi * boat.water.density * (advance * match.screw.diameter) ** 2)
    inflow = (math.sqrt(1 + loading) - 1) / 2
    return np.asarray(thrust * (top.speed / np.maximum(speed, 0.3 * top.speed)) ** (1 / (1 + 3 * inflow)))


def _hump(match: Match) -> Hump | None:
    boat, resistance = match.boat, match.boat.known_resistance()
    if resistance.prediction is None or boat.case.hull.kind not in ("semi", "planing"):
        return None
    speeds = np.linspace(*_HUMP_FROUDES, 69) * resistance.prediction.form.volume_speed
    rps = full_throttle(boat, match.screw, speeds)
    thrust = match.screw.thrust_and_power(boat.advance_speed(speeds), rps, boat.water)[0]
    needed = resistance.at(speeds)
    margin = boat.effective_thrust(thrust) / needed - 1
    dips = 1 + np.flatnonzero((margin[1:-1] < margin[:-2]) & (margin[1:-1] <= margin[2:]) & (thrust[1:-1] > 0))
    # A crest of the resistance that the boat has passed is a hump too, though the falling thrust leaves no dip there.
    crests = 1 + np.flatnonzero((needed[1:-1] > needed[:-2]) & (needed[1:-1] >= needed[2:]))
    humps = np.union1d(dips, crests[speeds[crests] < match.top.speed])
    at = int(humps[np.argmin(margin[humps])] if len(humps) else np.argmax(needed / speeds))
    if match.top.speed > speeds[at]:
        return Hump(float(speeds[at]), float(margin[at]), "over")
    held = any(notice.code == "match.hump" for notice in match.warnings)
    return Hump(float(speeds[at]), float(max(margin[at], -1.0)), "held" if held else "short")


def _hump_warnings(boat: Boat, hump: Hump | None) -> list[Notice]:
    if hump is None or boat.case.hull.kind != "planing":
        return []
    speed = (hump.speed, SPEED)
    if hump.state == "short":
        return [Notice("hump.short", "doubt", "The boat has too little power to plane: its hump is at {at}.", at=speed)]
    if hump.state == "over" and hump.margin < MIN_HUMP_MARGIN:
        sentence = "The boat has only {margin:.0f} of thrust to spare on its hump, at {at}: laden, it may not plane."
        return [Notice("hump.marginal", "doubt", sentence, margin=(hump.margin, PERCENT), at=speed)]
    return []


def _heavier_speed(match: Match) -> float | None:
    boat, resistance = match.boat, match.boat.known_resistance()
    if (now := resistance.prediction) is None:
        return None
    with suppress(InputError):  # the heavier hull would not float
        laden = predict(heavier(boat.case.hull, ADDED_WEIGHT), boat.case.drive.shafts, boat.water)
        other = resistance.times(lambda speed: laden.on_trial(speed) / now.on_trial(speed))
        return top_speed(replace(boat, resistance=other), match.screw)[0]
    return None
