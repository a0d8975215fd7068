"""A propeller that is not driven: its drag under sail, and what is left of a vessel's speed with one engine stopped."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import brentq

from propwright.analysis.astern import Limit, available_torque, limit_at, rated_speed
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress
from propwright.flow.water import GRAVITY
from propwright.geometry.particulars import particulars
from propwright.hydro.friction import ittc_1957_line
from propwright.manoeuvres.craft import Craft, Underway
from propwright.series.four_quadrant import reference_force
from propwright.series.four_quadrant_tables import BLADE_SPEED
from propwright.vessel.vessel import Vessel

IdleState = Literal["locked", "windmilling", "feathered", "folded"]

IDLE_STATES: tuple[IdleState, ...] = ("locked", "windmilling", "feathered", "folded")
FOLDED_DRAG = 0.06  # on the open blades' projected area (Larsson & Eliasson); unconfirmed
HUB_DRAG = 0.2  # on the frontal area of a feathering hub; an estimate
SAILING_FROUDE = 0.3
_UNKNOWN_SAILING_SPEED = 3.0  # m/s, for a hull without a length
_ESTIMATED = Notice(
    "idle.estimated",
    "note",
    "The feathered and folded drags are rough estimates, for a propeller of this size with flat blades edge on to the "
    "flow, or with blades that fold. Shaft and bracket are left out.",
)


@dataclass(frozen=True)
class IdlePropeller:
    """One propeller's drag (N), the torque (N m) with which the water turns it ahead, and its turns a second."""

    state: IdleState
    drag: float
    torque: float = 0.0
    rps: float = 0.0


@dataclass(frozen=True)
class SailingDrag:
    """Each of `IDLE_STATES` at a ship speed in m/s. `resistance` is the hull's there in newtons, if it is known."""

    speed: float
    states: tuple[IdlePropeller, ...]
    resistance: float | None
    shafts: int
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class EngineOut:
    """The speed (m/s) beside an `idle` propeller, with the working shaft's speed, power (W) and what limits it."""

    idle: IdlePropeller
    speed: float
    rps: float
    power: float
    limit: Limit


@dataclass(frozen=True)
class OneEngine:
    """Full throttle with one engine stopped, for each state of its propeller, beside the `top_speed` on all."""

    top_speed: float
    cases: tuple[EngineOut, ...]
    gear_ratio: float
    warnings: tuple[Notice, ...]


def sailing_speed(vessel: Vessel) -> float:
    """The usual speed at which drag under sail is given, m/s."""
    length = vessel.hull.particulars.length or vessel.hull.particulars.length_overall
    return SAILING_FROUDE * math.sqrt(GRAVITY * length) if length else _UNKNOWN_SAILING_SPEED


def sailing_drag(craft: Craft, progress: Progress = no_progress) -> SailingDrag:
    """The drag of a locked, a windmilling, a feathered and a folded propeller.

    Args:
        craft: The vessel and its propeller, as `Project.craft` gives them.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    underway, speed = Underway(craft, craft.curve(progress)), craft.case.sailing_speed or sailing_speed(craft.vessel)
    states, hull = tuple(idle_propeller(underway, state, speed) for state in IDLE_STATES), craft.boat.resistance
    notices = [*underway.curve.warnings(), _ESTIMATED, *(hull.warnings(speed) if hull else ())]
    if not states[1].rps:
        notices.append(
            Notice("idle.held", "note", "At this speed the water cannot turn the shaft against its friction.")
        )
    resistance = float(hull.at(speed)) if hull else None
    return SailingDrag(speed, states, resistance, craft.vessel.drive.shafts, distinct(notices, underway.warnings))


def one_engine(craft: Craft, progress: Progress = no_progress) -> OneEngine:
    """The speed of a vessel with two or more shafts, once one engine has stopped.

    Args:
        craft: The vessel and its propeller, as `Project.craft` gives them.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    drive, hull = craft.vessel.drive, craft.boat.known_resistance()
    if drive.shafts < 2:
        raise InputError("number of shafts", "with one shaft, no engine is left to run on")
    underway, cases = Underway(craft, craft.curve(progress)), list[EngineOut]()
    words = "The drag of the rudder angle and the leeway that hold the course is left out, so these speeds are high."
    notices = [Notice("one_engine.no_helm", "note", words), *underway.curve.warnings()]
    for state in IDLE_STATES[:3]:
        progress(1.0, f"With the idle propeller {state}")
        cases.append(_engine_out(underway, state))
        said = craft.vessel.engine.warnings(cases[-1].rps * drive.gear_ratio)
        notices += [notice.about(state.capitalize()) for notice in said]
    notices += hull.warnings(cases[0].speed)
    return OneEngine(underway.top_speed, tuple(cases), drive.gear_ratio, distinct(notices, underway.warnings))


def idle_propeller(underway: Underway, state: IdleState, speed: float) -> IdlePropeller:
    """One propeller in a state, at a ship speed in m/s."""
    craft = underway.craft
    propeller, advance, water = craft.propeller, craft.boat.advance_speed(speed), craft.flow.water
    if advance <= 0:
        return IdlePropeller(state, 0.0)
    if state in ("locked", "windmilling"):
        rps = _windmilling_rps(underway, speed) if state == "windmilling" else 0.0
        thrust, torque = underway.loads(speed, rps)
        return IdlePropeller(state, -thrust, -torque, rps)
    shape, on_disc = particulars(propeller), float(reference_force(advance, 0.0, propeller.diameter, water))
    if state == "folded":
        return IdlePropeller(state, FOLDED_DRAG * shape.projected_area_ratio * on_disc)
    chord, thickness = (float(propeller.table.at(name, 0.5)) for name in ("chord", "thickness"))
    friction = float(ittc_1957_line(max(advance * chord * propeller.diameter / water.viscosity, 1e4)))
    section = 2 * friction * (1 + 2 * thickness + 60 * thickness**4)  # as for a strut (Hadler); unconfirmed
    return IdlePropeller(state, (section * shape.expanded_area_ratio + HUB_DRAG * propeller.hub_ratio**2) * on_disc)


def _windmilling_rps(underway: Underway, speed: float) -> float:
    """The fastest shaft speed at which the water's torque equals the shaft's friction; 0 if it never does."""
    craft = underway.craft
    friction = craft.case.shaft_friction * available_torque(craft.limit, rated_speed(craft.limit))
    advance, diameter = craft.boat.advance_speed(speed), craft.propeller.diameter
    rps = advance / (BLADE_SPEED * diameter * np.tan(np.radians(np.linspace(3.0, 90.0, 88))))
    driven = underway.curve.loads(np.array(advance), rps, craft.flow.water).torque + friction < 0
    if (first := int(driven.argmax())) == 0:
        return 0.0
    return float(brentq(lambda rps: underway.loads(speed, rps)[1] + friction, rps[first], rps[first - 1], rtol=1e-6))


def _engine_out(underway: Underway, state: IdleState) -> EngineOut:
    working = underway.craft.vessel.drive.shafts - 1
    speed = underway.speed_reached(working, lambda speed: idle_propeller(underway, state, speed).drag)
    rps, setting = underway.full_throttle(speed)
    power = 2 * math.pi * rps * underway.loads(speed, rps, setting)[1]
    return EngineOut(idle_propeller(underway, state, speed), speed, rps, power, limit_at(underway.craft.limit, rps))
