"""A condition whose pitch setting is found, at constant rpm or on the combinator.

The balance is struck on the family of curves. The turned blade is then solved in the real flow, the family is shifted
to agree with it, and the two are repeated until the family foretells the solution.
"""

import math
from dataclasses import replace

from propwright.analysis.methods import method_for
from propwright.analysis.point import analyse
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import ANGLE, PERCENT
from propwright.controllable.family import control_of, pitch_family
from propwright.controllable.plant import SLACK, Plant, States
from propwright.flow.condition import Condition
from propwright.sizing.found import BalanceProblem, boat_of, course_coefficient
from propwright.sizing.matching import HUMP, expected_speed

_TOLERANCE = 1e-3  # on thrust and torque
_MAX_ROUNDS = 8
_FACE_NOT_FREE = Notice(
    "pitch.face", "doubt", "No rpm within the engine's limit keeps the face free of cavitation, with its margin."
)


def plant_of(problem: BalanceProblem, rough: bool, progress: Progress) -> Plant:
    """The vessel of a problem, with its propeller's family of curves at the rated shaft speed."""
    boat, flow, propeller = boat_of(problem), problem.flow, problem.propeller
    method = method_for(propeller, problem.settings, problem.method)
    family = pitch_family(propeller, method, rps=boat.rated_shaft_rps, water=flow.water, rough=rough, progress=progress)
    return Plant(boat, family, flow, problem.pull)


def find_setting(problem: BalanceProblem, progress: Progress = no_progress) -> Condition:
    """The problem's flow, at the speed, the shaft speed and the pitch setting that balance it."""
    flow, propeller, boat = problem.flow, problem.propeller, boat_of(problem)
    if problem.needs_resistance:
        boat.known_resistance()  # refuse before the slow work
    held = (problem.held_rps or boat.rated_shaft_rps) if problem.pitch_rule == "constant_rpm" else None
    plant = plant_of(problem, held is not None, part_of(progress, 0.0, 0.5))
    method = method_for(propeller, problem.settings, problem.method)
    for attempt in range(_MAX_ROUNDS):
        state, notices = _balance(problem, plant, held)
        speed, rps, setting = float(state.speed), float(state.rps), float(state.setting)
        found = replace(flow, speed=speed if flow.wake else boat.advance_speed(speed), rps=rps, pitch_setting=setting)
        share = part_of(progress, 1 - 0.5 * 0.6**attempt, 1 - 0.5 * 0.6 ** (attempt + 1))
        solved = analyse(propeller, found, method, share)
        course = course_coefficient(solved, flow)
        family = plant.family.shifted_to(
            boat.advance_speed(speed) / (rps * propeller.diameter), setting, course, solved.KQ
        )
        moved = zip(family.shift, plant.family.shift, (course, solved.KQ), strict=True)
        change = max(abs(new - old) / max(abs(value), 1e-3) for new, old, value in moved)
        plant = replace(plant, family=family)
        if change < _TOLERANCE:
            break
    else:
        sentence = "The balance of engine, hull and pitch did not settle: it still moves by {change:.1f}."
        notices.append(Notice("condition.unconverged", "failed", sentence, change=(change, PERCENT)))
    notices += _limit_notices(problem, plant, state)
    if held is None and state.face_excess > SLACK:
        notices.append(_FACE_NOT_FREE)
    notices += boat.case.engine.warnings(rps * boat.case.drive.gear_ratio)
    return replace(found, warnings=distinct(flow.warnings, notices, boat.warnings))


def _balance(problem: BalanceProblem, plant: Plant, rps: float | None) -> tuple[States, list[Notice]]:
    """The way to run on the family, with what makes it doubtful."""
    speed, boat, notices = problem.ship_speed or 0.0, plant.boat, list[Notice]()
    if problem.kind == "speed" or problem.pull:
        return plant.at_speed(speed, rps), list(boat.known_resistance().warnings(speed)) if speed else []
    if problem.kind == "full_throttle" and (boat.resistance or not speed):
        speed, humped = plant.top_speed(rps)
        notices += [*boat.known_resistance().warnings(speed), *([HUMP] if humped else [])]
    elif problem.kind == "full_throttle":
        notices.append(expected_speed(speed))
    return plant.at_full_power(speed, rps), notices


def _limit_notices(problem: BalanceProblem, plant: Plant, state: States) -> list[Notice]:
    """Name the end of the range that the setting has run into. A speed that cannot be held there is refused."""
    setting, control, (low, high) = float(state.setting), control_of(problem.propeller), plant.family.settings[[0, -1]]
    if low + 1e-6 < setting < high - 1e-6:
        return []
    at_top = setting > 0.5 * (low + high)
    if abs(setting - (control.highest if at_top else control.lowest)) < 1e-6:
        limit = f"the {'ahead' if at_top else 'astern'} stop"
    else:
        limit = f"the {'most' if at_top else 'least'} pitch that can be solved"
    where, cure = (
        f"{limit}, {math.degrees(setting):+.1f}°, and {60 * float(state.rps):.0f} rpm",
        "more" if at_top else "less",
    )
    if problem.kind == "speed" or problem.pull:
        if abs(miss := float(plant.thrust_miss(state))) > 10 * SLACK:
            cause = f"at {where} the thrust is {100 * (1 + miss):.0f} % of what this speed needs; it takes {cure} rpm"
            raise InputError("pitch setting", cause)
    elif not at_top and state.overload > 10 * SLACK:
        load = 100 * float(state.power / state.available)
        raise InputError("pitch setting", f"even at {where} the propeller takes {load:.0f} % of the engine's limit")
    elif at_top and state.power < (1 - 10 * SLACK) * state.available:
        words = f"The blades are at {limit}, {{setting:+.1f}}, and take only {{load:.0f}} of what the engine can give."
        values = {"setting": (setting, ANGLE), "load": (float(state.power / state.available), PERCENT)}
        return [Notice("pitch.at_stop", "doubt", words, **values)]
    return []
