"""The mean loads in a condition that is not plain running ahead: from a reversed blade, or else from the tables."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from propwright.analysis.cache import solve_point
from propwright.analysis.quadrants import (
    RunningBlade,
    failures,
    handover_notice,
    joined_curve,
    regime,
    running_blade,
)
from propwright.analysis.ranges import allowances
from propwright.analysis.ranges.estimate import Ranges, breakdown_loss, ranges_around
from propwright.analysis.ranges.shapes import shape_of
from propwright.analysis.ranges.widths import usual_loads
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.cavitation.burrill import BladeLoad
from propwright.flow.condition import Condition, OperatingPoint
from propwright.geometry.particulars import particulars
from propwright.geometry.pitch_setting import TurnedPropeller
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.series.four_quadrant import JOIN, advance_angle, reference_force

TABLES = "tables"  # stands in place of a method's name
_CT_FORCE = math.pi / 8 * (0.7 * math.pi) ** 2  # the reference force at the bollard, over ρn²D⁴
_MEAN_ONLY = Notice(
    "quadrants.mean_only",
    "note",
    "Except running ahead, the flow is taken as uniform, axial and wetted, at the mean speed of advance.",
)


@dataclass(frozen=True)
class MeanLoads:
    """Signed thrust (N) and torque (N m), with the name of the method that gave them, or `TABLES`."""

    thrust: float
    torque: float
    source: str
    warnings: tuple[Notice, ...]
    converged: bool = True


def off_ahead_loads(propeller: Propeller, condition: Condition, method: Method, progress: Progress) -> MeanLoads:
    """The loads in a condition of which `runs_ahead` does not hold."""
    found, speed, rps = regime(propeller, condition), condition.advance_speed(propeller.hub_ratio), condition.rps
    varies = condition.inclination or condition.yaw or condition.wake or condition.cavitating
    simplified = (_MEAN_ONLY,) if varies else ()
    if isinstance(found, RunningBlade):
        diameter = found.blade.diameter
        point = OperatingPoint(abs(speed / rps) / diameter, abs(rps), condition.water)
        if not method.refusal(found.blade, point):
            solved, force = solve_point(method, found.blade, point, progress), condition.force_scale(diameter)
            loads = found.pushing * solved.KT * force, found.turning * solved.KQ * force * diameter
            notices = (*found.notices, *failures(solved.warnings), *simplified)
            return MeanLoads(*loads, method.name, notices, solved.converged)
        found = "the flow method refuses the reversed blade"
    beta, setting = float(advance_angle(speed, rps, propeller.diameter)), setting_of(propeller, condition)
    ways = tuple((setting, turning) for turning in (1, -1) if _joins(propeller, setting, turning, beta))
    curve = joined_curve(propeller, ways, method, friction_rps(condition), condition.water, progress)
    tabled = curve.loads(np.array(speed), np.array(rps), condition.water, setting)
    notices = (handover_notice(found, beta), *curve.warnings(setting), *simplified) if speed or rps else ()
    return MeanLoads(float(tabled.thrust), float(tabled.torque), TABLES, notices)


def off_ahead_ranges(
    propeller: Propeller, loads: MeanLoads, force: float, eta: float, codes: Collection[str]
) -> Ranges:
    """The ranges in N and N m. `force` is the reference of CT, on which a small load's error is measured."""
    share = allowances.QUADRANT_TABLES if loads.source == TABLES else allowances.REVERSED_BLADE
    usual = usual_loads(shape_of(propeller).pitch) * (1.0, propeller.diameter) * force / _CT_FORCE
    either_way = share * np.maximum(np.abs([loads.thrust, loads.torque]), usual)[[0, 1, 0]]
    return ranges_around(loads.thrust, loads.torque, eta, either_way, breakdown_loss(codes))


def setting_of(propeller: Propeller, condition: Condition) -> float:
    """The turn that the condition still asks of these blades: none, if they are turned already."""
    return 0.0 if isinstance(propeller, TurnedPropeller) else condition.pitch_setting


def friction_rps(condition: Condition) -> float | None:
    """The shaft speed at which a condition's four-quadrant curve is solved: the engine's highest, or else its own."""
    if condition.power_limit:
        return condition.power_limit.rps[-1]
    return abs(condition.rps) if abs(condition.rps) > 0.1 else None


def blade_load(propeller: Propeller, condition: Condition, thrust: float) -> BladeLoad:
    """The place on Burrill's chart of a thrust (N) of either sign. The shaft must turn."""
    diameter, water = propeller.diameter, condition.water
    force = float(reference_force(condition.advance_speed(propeller.hub_ratio), condition.rps, diameter, water))
    pressure = condition.cavitation_number(diameter) * 0.5 * water.density * (condition.rps * diameter) ** 2
    area = particulars(propeller).projected_area_ratio
    return BladeLoad(pressure * math.pi * diameter**2 / (4 * force), abs(thrust) / (area * force))


def breakdown_notices(propeller: Propeller, condition: Condition, thrust: float) -> tuple[Notice, ...]:
    """Whether cavitation would take some of this thrust (N)."""
    if not condition.rps or not (load := blade_load(propeller, condition, thrust)).breaks_down:
        return ()
    words = (
        "The blade load is above Burrill's 20 % line. Cavitation, which the four quadrants leave out, is likely to "
        "take some of this thrust."
    )
    return (Notice("quadrants.breakdown", "doubt", words, load=load.tau),)


def _joins(propeller: Propeller, setting: float, turning: int, beta: float) -> bool:
    """Whether the solved sector of this sense of turning bears on the loads at β."""
    running = running_blade(propeller, setting, turning)
    if isinstance(running, str):
        return False
    return -JOIN < math.atan2(running.pushing * math.sin(beta), turning * math.cos(beta)) < running.width + JOIN
