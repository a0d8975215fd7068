"""What a blade is required to deliver: a load that the case states, or the present propeller's thrust."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from propwright.analysis.point import analyse
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import ANGLE, FORCE
from propwright.design.case import DesignCase, Goal
from propwright.design.duty import mean_flow_loads, unit_load
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings

_NOTABLE_DIFFERENCE = 0.002  # of the thrust, between the real flow and the mean one


@dataclass(frozen=True)
class Requirement:
    """The load that a design must meet.

    Attributes:
        goal: Whether the load is a thrust, a power, a KT or a KQ.
        value: The load in the condition: N, W or a coefficient, by `goal`.
        target: The load at which the design aims in the mean flow. It differs from `value` only where the
            requirement comes from the condition.
        thrust: The required thrust, N. None where a power or a KQ is stated.
        power: The required power, W, or that which the present propeller absorbs where the requirement comes from
            the condition. None where a thrust or a KT is stated.
        warnings: What bears on these figures.
    """

    goal: Goal
    value: float
    target: float
    thrust: float | None
    power: float | None
    warnings: tuple[Notice, ...] = ()

    def stated_in(self, case: DesignCase) -> DesignCase:
        """The case with the target written out as its goal and required load, as the solvers take it."""
        return replace(case, goal=self.goal, required=self.target, from_condition=False)

    def achieved(self, in_mean_flow: float) -> float:
        """The load to set beside `value`, for a blade that delivers this much in the mean flow."""
        return in_mean_flow + (self.value - self.target)


def design_requirement(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> Requirement:
    """The case's requirement. With `from_condition`, it is the thrust that `propeller` gives in the condition.

    A design works in the mean flow along the shaft. The new blade is taken to gain or lose as much from the real flow
    as the present one does, so the target is the present blade's thrust in the mean flow.
    """
    if not case.from_condition:
        return replace(stated_requirement(case, condition, propeller.diameter), warnings=_on_setting(condition))
    present = _present_loads(propeller, condition, settings, part_of(progress, 0.0, 0.8))
    in_mean_flow = _mean_flow_thrust(propeller, condition, case.model_scale, settings, part_of(progress, 0.8, 1.0))
    if not (present.thrust > 0 and in_mean_flow > 0):
        cause = "the present propeller gives no thrust in this condition; state the thrust or the power to design for"
        raise InputError("requirement", cause)
    warnings = [notice.about("Present propeller") for notice in present.warnings if notice.level != "note"]
    if not math.isclose(present.thrust, in_mean_flow, rel_tol=_NOTABLE_DIFFERENCE):
        sentence = (
            "The present propeller gives {thrust:.4g} in this condition, and {target:.4g} in the mean flow that a "
            "design works in. The design aims at the latter, and is taken to differ by as much."
        )
        figures = {"thrust": (present.thrust, FORCE), "target": (in_mean_flow, FORCE)}
        warnings.append(Notice("design.mean_flow_target", "note", sentence, **figures))
    return Requirement(
        "thrust", present.thrust, in_mean_flow, present.thrust, present.power, (*warnings, *_on_setting(condition))
    )


def _on_setting(condition: Condition) -> tuple[Notice, ...]:
    words = (
        "The present blades are turned by {setting:+.1f} in this condition. The new ones meet it at a setting of 0°."
    )
    turned = Notice("design.position", "note", words, setting=(condition.pitch_setting, ANGLE))
    return (turned,) if condition.pitch_setting else ()


def stated_requirement(case: DesignCase, condition: Condition, diameter: float) -> Requirement:
    """The requirement that the case's `goal` and `required` state, for a propeller of this diameter in metres."""
    load = case.required
    if case.goal in ("KT", "KQ"):
        load *= unit_load("thrust" if case.goal == "KT" else "power", condition, diameter)
    thrust, power = (load, None) if case.goal in ("thrust", "KT") else (None, load)
    return Requirement(case.goal, case.required, case.required, thrust, power)


@dataclass(frozen=True)
class _PresentLoads:
    thrust: float  # N
    power: float  # W
    warnings: tuple[Notice, ...]


@dataclass
class _Solved:
    """What has been solved for one blade in one condition. A design's sliders leave both as they are."""

    present: _PresentLoads | None
    mean_flow_thrusts: dict[bool, float]  # by `model_scale`


@lru_cache(maxsize=8)
def _solved(propeller: Propeller, condition: Condition, settings: LatticeSettings) -> _Solved:
    return _Solved(None, {})


def _present_loads(
    propeller: Propeller, condition: Condition, settings: LatticeSettings, progress: Progress
) -> _PresentLoads:
    solved = _solved(propeller, condition, settings)
    if solved.present is None:
        analysis = analyse(propeller, condition, settings, progress)
        assert analysis.thrust is not None and analysis.power is not None  # a condition has a shaft speed
        solved.present = _PresentLoads(analysis.thrust, analysis.power, analysis.warnings)
    return solved.present


def _mean_flow_thrust(
    propeller: Propeller, condition: Condition, model_scale: bool, settings: LatticeSettings, progress: Progress
) -> float:
    thrusts = _solved(propeller, condition, settings).mean_flow_thrusts
    if model_scale not in thrusts:
        case = DesignCase(model_scale=model_scale)
        thrusts[model_scale] = mean_flow_loads(propeller, condition, case, settings, progress).thrust
    return thrusts[model_scale]
