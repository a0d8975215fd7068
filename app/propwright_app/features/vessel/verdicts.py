"""The verdict on the engine's load: the propeller's power and rpm against the engine's limit."""

from functools import partial

import numpy as np

from propwright.analysis.point import analyse
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.base.quantities import PERCENT, POWER, RPM
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.project.record import Project
from propwright.sizing.case import ConditionKind
from propwright.vessel.vessel import Vessel
from propwright_app.present.blocks import Block, Figures, Plots, Value
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.chart import Chart, Line, Markers
from propwright_app.present.units import Units
from propwright_app.present.verdict import Criterion, Grade, Verdict, verdict_content


def _inputs(project: Project) -> Inputs | None:
    if project.vessel is None:
        return None
    project.vessel.engine.require_rating()
    project.vessel.drive.require_gear()
    stated = project.active_condition
    kind = "speed" if stated.found and not stated.at_full_throttle else stated.kind  # a tow's pull sets the throttle
    return project.propeller, project.condition, project.solver, project.vessel, kind


def _judge(
    propeller: Propeller, condition: Condition, method: Method, vessel: Vessel, kind: ConditionKind, progress: Progress
) -> Verdict:
    """The figure is the share of the rated power that the propeller takes."""
    solved = analyse(propeller, condition, method, progress)
    assert condition.power_limit is not None and solved.power is not None
    load = solved.power / max(condition.power_limit.power)
    speed = abs(condition.rps) * vessel.drive.gear_ratio
    beyond = [each for each in solved.warnings if each.code in ("engine.overloaded", "engine.overspeed")]
    grade, reason = _graded(kind, load, speed, vessel.engine.rated_rps)
    if beyond:
        grade, reason = "failed", beyond[0]
    evidence = partial(_evidence, condition, vessel, solved.power, load)
    return Verdict(grade, f"{100 * load:.0f} %", reason, solved.warnings, evidence)


def _graded(kind: ConditionKind, load: float, speed: float, rated: float) -> tuple[Grade, Notice]:
    """The bounds are those of matching. Only at full throttle can a propeller be too heavy or too light."""
    from propwright.sizing.matching import OVERLOADED_BELOW, UNDER_LOADED_BELOW

    values = {"load": (load, PERCENT), "speed": (speed, RPM), "rated": (rated, RPM)}
    if kind in ("full_throttle", "towing", "bollard"):
        if speed < OVERLOADED_BELOW * rated:
            words = "The propeller is too heavy: it holds the engine to {speed:.0f}, and its rating is at {rated:.0f}."
            return "failed" if kind == "full_throttle" else "caution", Notice("engine.heavy", "doubt", words, **values)
        if load < UNDER_LOADED_BELOW:
            words = "The propeller runs light: at {speed:.0f} it takes only {load:.0f} of the engine's rated power."
            return "caution", Notice("engine.light", "doubt", words, **values)
    words = "The propeller takes {load:.0f} of the engine's rated power, at {speed:.0f} of the rated {rated:.0f}."
    return "passed", Notice("engine.within_limit", "note", words, **values)


def _evidence(condition: Condition, vessel: Vessel, power: float, load: float, units: Units) -> list[Block]:
    limit, gear, speed = condition.power_limit, vessel.drive.gear_ratio, abs(condition.rps)
    assert limit is not None
    per_rps, per_watt, share = gear * units.factor(RPM), units.factor(POWER), np.linspace(0.0, 1.0, 41)
    marks = [
        Line(per_rps * np.append(limit.rps, limit.rps[-1]), per_watt * np.append(limit.power, 0), "Engine's limit", 1),
        Line(per_rps * speed * share, per_watt * power * share**3, "Cube law", 0, "dash", 1.2),
    ]
    point = Markers([per_rps * speed], [per_watt * power], "This condition", 0, size=11)
    axes = units.label("Engine speed", RPM), units.label("Power at the propeller", POWER)
    figures = [
        Value("Load", load, PERCENT, form=".0f", tip="The propeller's power over what the engine's rating delivers"),
        Value("Engine speed", speed * gear, RPM),
        Value("Rated speed", vessel.engine.rated_rps, RPM),
        Value("Power taken", power, POWER, tip="By one propeller"),
        Value("Available", condition.available_power, POWER, tip="At the propeller, at this rpm"),
    ]
    return [Figures(figures), Plots([Chart([*marks, point], *axes)])]


ENGINE_VERDICT = Calculation("Engine load", _inputs, _judge, verdict_content, Priority.LONG)
CRITERIA = (Criterion("Engine", 10, ENGINE_VERDICT, "Vessel", "Engine load", own_page=True, absent="no vessel"),)
