"""The bollard pull astern: what one propeller gives at rest, with all that its engine can deliver."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from propwright.analysis.cache import solve_point
from propwright.analysis.methods import method_for
from propwright.analysis.quadrants import RunningBlade, failures, joined_curve, running_blade, tabled_quadrants
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress
from propwright.flow.condition import OperatingPoint, PowerLimit
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.pitch_setting import collision_setting
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings

Limit = Literal["torque", "power", "governor", "pitch_stop"]

LIMITS: dict[Limit, str] = {
    "torque": "The engine's torque",
    "power": "The engine's power",
    "governor": "The governor",
    "pitch_stop": "The hub's astern stop",
}
_MIN_REVERSAL = math.radians(5)  # the negative pitch angle at 0.7R that a hub must reach to go astern by pitch


@dataclass(frozen=True)
class Bollard:
    """One propeller at rest, at full throttle. Thrust, torque and shaft speed are negative astern.

    Attributes:
        thrust: In newtons, without the thrust deduction.
        torque: In newton metres.
        rps: Turns a second.
        pitch_setting: In radians; 0 where the shaft is reversed.
        limit: What stops it from pulling harder; a key of `LIMITS`.
        warnings: How far its loads can be trusted.
    """

    thrust: float
    torque: float
    rps: float
    pitch_setting: float
    limit: Limit
    warnings: tuple[Notice, ...] = ()


def bollard_astern(
    propeller: Propeller,
    limit: PowerLimit,
    water: Water = SEA_WATER,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
    *,
    by_pitch: bool = True,
) -> Bollard:
    """The thrust, torque and shaft speed at the bollard astern.

    Args:
        propeller: The propeller, with its blades in their design position.
        limit: What the engine delivers, such as a condition's `power_limit`. A rated torque up to a rated speed is
            `PowerLimit((0, rps), (0, power))`.
        water: The water.
        settings: A method, or the settings from which to choose one.
        progress: Called with the fraction done; it may raise `Cancelled`.
        by_pitch: Whether a controllable propeller reverses its pitch, if its hub can. Otherwise the shaft is reversed.
    """
    tables, top, method = tabled_quadrants(propeller), limit.rps[-1], method_for(propeller, settings)
    if by_pitch and (stop := astern_stop(propeller)) is not None:
        return _by_pitch(propeller, limit, water, stop, method, progress)
    running, point = running_blade(propeller, 0.0, -1), OperatingPoint(0.0, top, water)
    if isinstance(running, RunningBlade) and not method.refusal(running.blade, point):
        solved, diameter = solve_point(method, running.blade, point, progress), running.blade.diameter
        force = water.density * top**2 * diameter**4
        notices = (*running.notices, *failures(solved.warnings))
        return held_at_rest(-solved.KT * force, -solved.KQ * force * diameter, -top, limit, 0.0, notices)
    loads = tables.loads(np.zeros(()), np.array(-top), water)
    return held_at_rest(float(loads.thrust), float(loads.torque), -top, limit, 0.0, tables.warnings())


def held_at_rest(
    thrust: float, torque: float, rps: float, limit: PowerLimit, setting: float, notices: tuple[Notice, ...] = ()
) -> Bollard:
    """The bollard at full throttle, from the loads at one shaft speed. At rest they go with its square."""

    def spare(speed: float) -> float:
        return available_torque(limit, speed) - abs(torque) * (speed / rps) ** 2

    top = limit.rps[-1]
    speed = top if spare(top) >= 0 else float(brentq(spare, 1e-6 * top, top))
    share = (speed / rps) ** 2
    return Bollard(share * thrust, share * torque, math.copysign(speed, rps), setting, limit_at(limit, speed), notices)


def available_torque(limit: PowerLimit, rps: float) -> float:
    """The most torque (N m) that the engine gives the propeller, at a shaft speed of either sign."""
    speed = max(abs(rps), 1e-6 * limit.rps[-1])
    return limit.at(speed) / (2 * math.pi * speed)


def limit_at(limit: PowerLimit, rps: float) -> Limit:
    """What holds an engine at full throttle to this shaft speed."""
    if abs(rps) >= 0.9999 * limit.rps[-1]:
        return "governor"
    return "power" if limit.at(rps) >= 0.995 * max(limit.power) else "torque"


def zero_pitch_setting(propeller: Propeller) -> float:
    """The setting, in radians, at which the pitch at 0.7R is zero."""
    return -float(propeller.pitch_angle(0.7))


def astern_stop(propeller: Propeller) -> float | None:
    """The lowest setting (radians) that hub and blades allow; None where it does not reverse the pitch."""
    if propeller.controllable is None:
        return None
    lowest = propeller.controllable.lowest
    collision = collision_setting(propeller, lowest) if lowest < 0 else None
    stop = lowest if collision is None else collision
    return stop if stop < zero_pitch_setting(propeller) - _MIN_REVERSAL else None


def rated_speed(limit: PowerLimit) -> float:
    """The least shaft speed, in turns a second, at which the engine gives its greatest power."""
    return limit.rps[int(np.argmax(limit.power))]


def _by_pitch(
    propeller: Propeller, limit: PowerLimit, water: Water, stop: float, method: Method, progress: Progress
) -> Bollard:
    """At the rated shaft speed, with as much negative pitch as the engine can hold."""
    rated, least = rated_speed(limit), zero_pitch_setting(propeller) - _MIN_REVERSAL
    curve = joined_curve(propeller, ((stop, 1),), method, limit.rps[-1], water, progress)

    def spare(setting: float) -> float:
        return available_torque(limit, rated) - float(curve.loads(np.zeros(()), np.array(rated), water, setting).torque)

    setting = stop if spare(stop) >= 0 else least if spare(least) <= 0 else float(brentq(spare, stop, least))
    loads = curve.loads(np.zeros(()), np.array(rated), water, setting)
    notices = distinct(*(sector.curve.notes for sector in curve.sectors)) or curve.warnings(setting)
    held = held_at_rest(float(loads.thrust), float(loads.torque), rated, limit, setting, notices)
    return replace(held, limit="pitch_stop" if setting == stop else "torque" if setting == least else "power")
