"""A found condition: the balance of the engine, the hull and the project's own propeller.

The balance is struck on the propeller's open-water curve. The propeller is then solved in the real flow at that speed
and rpm, the curve is shifted to agree with it, and the two are repeated until they stand still. An analysis of the
condition therefore gives the thrust that the hull needs, and never more power than the engine has.
"""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from propwright.base.errors import InputError
from propwright.base.notices import Notice, codes, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import PERCENT
from propwright.flow.condition import Condition
from propwright.flow.water import Water
from propwright.geometry.particulars import particulars
from propwright.geometry.pitch_control import PitchRule
from propwright.geometry.pitch_setting import working_blade
from propwright.geometry.propeller import Propeller
from propwright.hydro.settings import LatticeSettings
from propwright.resistance.factors import HullFactors, hull_factors
from propwright.series.inclination import along_course
from propwright.series.refit import regression_for
from propwright.series.scaling import Scaling
from propwright.series.tank import TankData
from propwright.sizing.boat import Boat, Screw, fit_boat
from propwright.sizing.case import ConditionKind, SizingCase
from propwright.sizing.duty import Limits
from propwright.sizing.matching import HUMP, Match, expected_speed, free_running_rps, full_throttle, match, top_speed
from propwright.vessel.vessel import Vessel

if TYPE_CHECKING:
    from propwright.analysis.point import Analysis

TOLERANCE = 4e-4  # on the speed and the shaft speed; the power is then within about 0.1 %
_MAX_ROUNDS = 8


@dataclass(frozen=True)
class BalanceProblem:
    """All that decides a found condition. `flow` holds everything but its speed and rpm; `ship_speed` is in m/s.

    `find_condition` keeps the flow's pitch setting. The other rules are for `controllable.found`.
    """

    kind: ConditionKind
    ship_speed: float | None
    flow: Condition
    vessel: Vessel
    propeller: Propeller
    settings: LatticeSettings
    method: str
    tank: TankData | None
    scaling: Scaling = Scaling()  # noqa: RUF009
    pitch_rule: PitchRule = "given"
    held_rps: float | None = None
    pull: float = 0.0  # N on a tow line, which sets the throttle; 0 for none

    @property
    def needs_resistance(self) -> bool:
        """Whether it has no answer unless the hull's resistance is known."""
        if self.kind == "full_throttle":
            return not self.ship_speed
        return self.kind == "speed" or bool(self.pull and self.ship_speed)


def find_condition(problem: BalanceProblem, progress: Progress = no_progress) -> Condition:
    """The problem's flow, at the speed and shaft speed that balance it."""
    from propwright.analysis.blade_curve import rough_blade_curve
    from propwright.analysis.methods import method_for
    from propwright.analysis.point import analyse

    flow, propeller, boat = problem.flow, problem.propeller, boat_of(problem)
    if problem.needs_resistance:
        boat.known_resistance()  # refuse before the slow work
    method = method_for(propeller, problem.settings, problem.method)
    blade = working_blade(propeller, flow.pitch_setting)
    curve = rough_blade_curve(blade, method, boat.rated_shaft_rps, flow.water, part_of(progress, 0.0, 0.2))
    screw = boat.mounted("", curve, propeller.diameter)
    speed, rps, notices = _balance(problem, boat, screw)
    for attempt in range(_MAX_ROUNDS):
        found = replace(flow, speed=speed if flow.wake else boat.advance_speed(speed), rps=rps)
        share = part_of(progress, 1 - 0.8 * 0.6**attempt, 1 - 0.8 * 0.6 ** (attempt + 1))
        solved = analyse(propeller, found, method, share)
        course = course_coefficient(solved, flow)
        screw = screw.shifted_to(boat.advance_speed(speed) / (rps * screw.diameter), course, solved.KQ)
        last = speed, rps
        speed, rps, notices = _balance(problem, boat, screw)
        change = max(abs(speed - last[0]) / max(speed, 1e-9), abs(rps / last[1] - 1))
        if change < TOLERANCE:
            break
    else:
        sentence = "The balance of engine, hull and propeller did not settle: it still moves by {change:.1f}."
        notices.append(Notice("condition.unconverged", "failed", sentence, change=(change, PERCENT)))
    if problem.kind != "speed":
        notices += boat.case.engine.warnings(found.rps * boat.case.drive.gear_ratio)
    return replace(found, warnings=distinct(flow.warnings, notices, boat.warnings))


def found_match(problem: BalanceProblem, found: Condition, progress: Progress = no_progress) -> Match:
    """The propeller on the vessel, with its curve shifted to agree with the condition that was `found`."""
    from propwright.analysis.blade_curve import rough_blade_curve
    from propwright.analysis.methods import method_for
    from propwright.analysis.point import analyse

    propeller, boat = problem.propeller, boat_of(problem)
    method = method_for(propeller, problem.settings, problem.method)
    blade = working_blade(propeller, found.pitch_setting)
    curve = rough_blade_curve(blade, method, boat.rated_shaft_rps, found.water, part_of(progress, 0.0, 0.5))
    solved = analyse(propeller, found, method, part_of(progress, 0.5, 1.0))
    shared = codes(solved.warnings)  # other doubts are of parts of the curve where it does not run
    notes = (notice if notice.code in shared else notice.as_note() for notice in curve.notes)
    curve = replace(curve, notes=tuple(notes))
    J = boat.advance_speed(found.ship_speed or 0.0) / (found.rps * propeller.diameter)
    course = course_coefficient(solved, found)
    screw = boat.mounted("This propeller", curve, propeller.diameter).shifted_to(J, course, solved.KQ)
    return match(boat, screw)


def course_coefficient(solved: "Analysis", flow: Condition) -> float:
    """The coefficient of the force along the course. A solve without finite loads is refused."""
    if not math.isfinite(solved.KT + solved.KQ):
        raise InputError("", "the solver gave no finite thrust and torque")
    return float(along_course(solved.KT, solved.KZ or 0.0, flow.inclination))


def vessel_boat(vessel: Vessel, water: Water, tank: TankData | None, scaling: Scaling) -> Boat:
    """The vessel as its sea trial calibrates it, with this correction of the present propeller from model to ship."""
    return fit_boat(SizingCase(limits=Limits(scaling=scaling)).for_vessel(vessel), water, regression_for(tank))


def factors_behind(vessel: Vessel, propeller: Propeller) -> HullFactors:
    """The vessel's hull factors with this propeller."""
    size = () if vessel.hull.particulars.missing else _size(propeller)
    return hull_factors(vessel.hull, vessel.drive.shafts, *size)


def _size(propeller: Propeller) -> tuple[float, float, float]:
    """The diameter, the expanded area ratio and the pitch ratio at 0.7R."""
    found = particulars(propeller)
    return propeller.diameter, found.expanded_area_ratio, found.pitch_ratio_07


def boat_of(problem: BalanceProblem) -> Boat:
    """The vessel as its trial calibrates it, and then with the condition's own shaft and wake."""
    flow = problem.flow
    boat = vessel_boat(problem.vessel, flow.water, problem.tank, problem.scaling).behind(*_size(problem.propeller))
    wake = min(flow.effective_fraction(problem.propeller.hub_ratio), 0.7)
    return boat.in_condition(flow.immersion, flow.inclination, wake)


def _balance(problem: BalanceProblem, boat: Boat, screw: Screw) -> tuple[float, float, list[Notice]]:
    """The ship's speed and the shaft speed on a curve, with what makes them doubtful."""
    speed = problem.ship_speed or 0.0
    notices: list[Notice] = []
    if problem.kind == "speed" or problem.pull:
        rps = float(free_running_rps(boat, screw, speed, pull=problem.pull))
        return speed, rps, list(boat.known_resistance().warnings(speed)) if speed else []
    if problem.kind == "full_throttle" and (boat.resistance or not speed):
        speed, humped = top_speed(boat, screw)
        notices += boat.known_resistance().warnings(speed)
        if humped:
            notices.append(HUMP)
    elif problem.kind == "full_throttle":
        notices.append(expected_speed(speed))
    return speed, float(full_throttle(boat, screw, speed)), notices
