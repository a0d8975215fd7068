"""The bollard pull both ways, the crash stop and the acceleration run."""

import math
from dataclasses import dataclass, replace

import numpy as np

from propwright.analysis.astern import (
    Bollard,
    available_torque,
    bollard_astern,
    held_at_rest,
    rated_speed,
    zero_pitch_setting,
)
from propwright.analysis.off_ahead import breakdown_notices
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import RPM, SPEED, TIME
from propwright.geometry.particulars import particulars
from propwright.manoeuvres.craft import Craft, Underway
from propwright.manoeuvres.surge import Lever, Run, Surge, run_between
from propwright.vessel.engine import IDLE
from propwright.vessel.vessel import Vessel

GATHERED = 0.95  # an acceleration run ends at this share of the top speed
TURNING_INERTIA = 2.5  # of propeller, entrained water, shaft and engine, over the propeller's in air; an estimate
_REVERSAL_PER_ROOT_KW = 0.5  # seconds: 3 s at 36 kW, 16 s at 1 MW and 60 s at 15 MW; an estimate
_MIN_REVERSAL_TIME = 3.0


@dataclass(frozen=True)
class BollardPulls:
    """One propeller at the bollard each way, and the whole vessel's pulls in newtons, after the thrust deduction."""

    ahead: Bollard
    astern: Bollard
    pull_ahead: float
    pull_astern: float
    warnings: tuple[Notice, ...]


def bollard_pulls(craft: Craft, progress: Progress = no_progress) -> BollardPulls:
    """The bollard pull astern, beside that ahead.

    Args:
        craft: The vessel and its propeller, as `Project.craft` gives them.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    underway, top = craft.at_full_throttle(part_of(progress, 0.0, 0.7), at_rest=True), craft.limit.rps[-1]
    setting = underway.full_pitch(0.0)
    ahead = held_at_rest(*underway.loads(0.0, top, setting), top, craft.limit, setting)
    astern, shafts = _astern(craft, part_of(progress, 0.7, 1.0)), craft.vessel.drive.shafts
    notices = [*astern.warnings, *_unreversed(craft)]
    notices += [each for each in underway.curve.sectors[0].curve.notes if each.code == "range.heavy_load"]
    for name, each in (("Ahead", ahead), ("Astern", astern)):
        said = breakdown_notices(craft.propeller, replace(craft.flow, speed=0.0, rps=each.rps), each.thrust)
        said += craft.vessel.engine.warnings(abs(each.rps) * craft.vessel.drive.gear_ratio)
        notices += [notice.about(name) for notice in said]
    pulls = ahead.thrust * (1 - craft.boat.factors.bollard_deduction), -astern.thrust * (1 - craft.astern_deduction)
    return BollardPulls(ahead, astern, shafts * pulls[0], shafts * pulls[1], distinct(notices, underway.warnings))


def crash_stop(craft: Craft, progress: Progress = no_progress) -> Run:
    """From running free until the vessel is dead in the water, with the lever put to full astern.

    Args:
        craft: The vessel and its propeller, as `Project.craft` gives them.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    underway = _underway(craft, part_of(progress, 0.0, 0.7), astern=True)
    speed, notices = craft.case.approach_speed or underway.top_speed, list(_unreversed(craft))
    if speed > 1.005 * underway.top_speed:
        words = "The engine cannot hold the approach speed of {speed}, so the stop starts from the top speed of {top}."
        notices.append(Notice("stop.too_fast", "doubt", words, speed=(speed, SPEED), top=(underway.top_speed, SPEED)))
        speed = underway.top_speed
    (rps, setting), time = underway.running_free(speed), reversal_time(craft.vessel, craft.case.reversal_time)
    if craft.stop is None:
        lever = Lever((rps, -craft.limit.rps[-1]), (setting, 0.0), time)
    else:
        astern = _astern(craft, part_of(progress, 0.7, 0.8))
        lever = Lever((rps, astern.rps), (setting, astern.pitch_setting), time)
    run = run_between(_surge(underway), lever, speed, 0.0, part_of(progress, 0.8, 1.0))
    words = "Most of a crash stop lies where no flow can be solved: its loads come from the four-quadrant tables."
    notices += [Notice("stop.tables", "note", words), *underway.curve.warnings(*lever.setting), *_stalling(craft, run)]
    return _with_notices(underway, run, speed, notices)


def acceleration_run(craft: Craft, progress: Progress = no_progress) -> Run:
    """From rest to 95 % of the top speed, with the lever put to full ahead.

    Args:
        craft: The vessel and its propeller, as `Project.craft` gives them.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    underway = _underway(craft, part_of(progress, 0.0, 0.7))
    top, time = craft.limit.rps[-1], reversal_time(craft.vessel, craft.case.reversal_time) / 2
    setting = underway.full_pitch(underway.top_speed)
    if craft.stop is None:
        lever = Lever((0.0, top), (setting, setting), time)
    else:
        lever = Lever((rated_speed(craft.limit), top), (zero_pitch_setting(craft.propeller), setting), time)
    run = run_between(_surge(underway), lever, 0.0, GATHERED * underway.top_speed, part_of(progress, 0.7, 1.0))
    slowest = float(run.rps[run.time >= min(time, run.time[-1])][1:].max(initial=run.rps[-1]))
    notices = craft.vessel.engine.warnings(slowest * craft.vessel.drive.gear_ratio)
    return _with_notices(underway, run, underway.top_speed, list(notices))


def reversal_time(vessel: Vessel, stated: float | None = None) -> float:
    """The seconds from full ahead to full astern: as stated, or else an estimate that grows with the engine."""
    estimate = max(_REVERSAL_PER_ROOT_KW * math.sqrt(vessel.engine.rated_power / 1e3), _MIN_REVERSAL_TIME)
    return round(estimate) if stated is None else stated


def _astern(craft: Craft, progress: Progress) -> Bollard:
    by_pitch = craft.stop is not None
    return bollard_astern(
        craft.propeller, craft.limit_astern, craft.flow.water, craft.method, progress, by_pitch=by_pitch
    )


def _underway(craft: Craft, progress: Progress, astern: bool = False) -> Underway:
    craft.boat.known_resistance()
    if craft.vessel.hull.particulars.mass is None:
        raise InputError("hull", "its weight is not known, and a run in time needs it; give it with the vessel")
    return craft.at_full_throttle(progress, astern)


def _surge(underway: Underway) -> Surge:
    craft = underway.craft

    def torque_range(rps: float) -> tuple[float, float]:
        torque = available_torque(craft.limit, rps)
        return -craft.case.astern_share * torque, torque

    mass = (craft.vessel.hull.particulars.mass or 0.0) * (1 + craft.case.added_mass)
    inertia, wake = TURNING_INERTIA * particulars(craft.propeller).polar_inertia, craft.boat.factors.wake
    hull = mass, underway.resistance, underway.on_hull
    return Surge(*hull, underway.curve, craft.flow.water, wake, inertia, torque_range)


def _unreversed(craft: Craft) -> tuple[Notice, ...]:
    if craft.propeller.controllable is None or craft.stop is not None or craft.case.reversal == "shaft":
        return ()
    words = (
        "The blades meet each other, or the hub's stop, before their pitch is reversed: the shaft is reversed instead."
    )
    return (Notice("stop.no_negative_pitch", "doubt", words),)


def _stalling(craft: Craft, run: Run) -> list[Notice]:
    """Whether the water's torque keeps a combustion engine below its idling speed once the lever is astern."""
    idle, sense = IDLE * rated_speed(craft.limit), -1 if craft.stop is None else 1
    dragged = (
        run.held_back
        & (sense * run.rps < idle)
        & (sense * run.torque > 0.8 * available_torque(craft.limit_astern, idle))
    )
    if craft.vessel.engine.kind == "electric" or not dragged[1:].any():
        return []
    words = (
        "The engine lacks torque astern: for {time:.2g}, until the speed is down to {speed}, the water holds the "
        "shaft below its idling speed of {idle:.0f}. The engine may stall, or the clutch slip; reverse more slowly."
    )
    time, speed = np.diff(run.time)[dragged[1:]].sum(), run.speed[dragged][-1]
    return [Notice("stop.stalls", "doubt", words, time=(time, TIME), speed=(speed, SPEED), idle=(idle, RPM))]


def _with_notices(underway: Underway, run: Run, fastest: float, notices: list[Notice]) -> Run:
    craft, peak = underway.craft, int(np.abs(run.thrust).argmax())
    if not run.finished:
        words = "The run does not end: the speed gets no further than {speed}. Time and distance are those so far."
        notices.insert(0, Notice("run.unfinished", "failed", words, speed=(run.speed[-1], SPEED)))
    flow = replace(craft.flow, speed=craft.boat.advance_speed(float(run.speed[peak])), rps=float(run.rps[peak]))
    notices += breakdown_notices(craft.propeller, flow, run.thrust[peak])
    return replace(run, warnings=distinct(notices, craft.boat.known_resistance().warnings(fastest), underway.warnings))
