"""The flow that a blade is designed for, which is the mean round each circle, and what a blade delivers in it."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from propwright.analysis.open_water import nearest_open_water
from propwright.analysis.point import analyse
from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.design.case import DesignCase
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.ship_wake import ShipWake
from propwright.flow.track import shaft_axes
from propwright.geometry.propeller import Propeller
from propwright.hydro.loads import efficiency
from propwright.hydro.method import Method, Solution
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.hydro.turned import as_swept
from propwright.lattice.steady.solver import SteadyResult
from propwright.lattice.unsteady.effective_wake import effective_wake
from propwright.lattice.unsteady.moving_wake import solve_mean
from propwright.lattice.unsteady.varying_loads import inflow_warnings


@dataclass(frozen=True)
class MeanFlowLoads:
    """What a blade delivers in the mean flow. `eta` uses the mean speed of advance over the disc."""

    KT: float
    KQ: float
    eta: float
    thrust: float  # N
    power: float  # W
    converged: bool
    warnings: tuple[Notice, ...]


def mean_point(propeller: Propeller, condition: Condition, case: DesignCase) -> OperatingPoint:
    """The axial part of a condition whose wake is effective, as the right-handed solvers see it.

    A blade is designed in its design position, so any pitch setting is left out.
    """
    point = replace(condition, cavitating=False, pitch_setting=0.0).point(propeller.diameter)
    J = point.J * float(shaft_axes(point.inclination, point.yaw)[0, 0])
    wake = _mirrored(point.wake) if point.wake and propeller.hand == "left" else point.wake
    return replace(point, J=J, rps=None if case.model_scale else point.rps, inclination=0.0, yaw=0.0, wake=wake)


def mean_velocity(point: OperatingPoint, radius: Array) -> Array:
    """The axial velocity, and the swirl with the rotation, over nD at r/R."""
    return point.J * (point.wake.mean_by_radius(radius)[:2] if point.wake else np.outer([1, 0], np.ones_like(radius)))


def with_effective_wake(
    propeller: Propeller, condition: Condition, case: DesignCase, settings: LatticeSettings
) -> Condition:
    """The condition with the wake that is effective for this blade."""
    if condition.wake is None or condition.wake.kind == "effective":
        return condition
    rps = None if case.model_scale else condition.rps
    point = replace(condition.point(propeller.diameter), sigma=None, rps=rps, pitch_setting=0.0)
    quick = replace(settings, wake_model="aligned") if settings.wake_model == "free" else settings
    return replace(condition, wake=_effective(propeller, point, quick))


def mean_flow_loads(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> MeanFlowLoads:
    """Analyse any blade, at the condition's pitch setting, in the flow that the case designs for."""
    if condition.pitch_setting:
        swept, unturned = as_swept(propeller, condition)
        loads = mean_flow_loads(swept, unturned, case, settings, progress)
        size = swept.diameter / propeller.diameter
        return replace(loads, KT=size**4 * loads.KT, KQ=size**5 * loads.KQ)
    if propeller.duct:
        return delivered_in_duct(ducted_flow(propeller, condition, case, settings, progress), condition)
    point = mean_point(propeller, with_effective_wake(propeller, condition, case, settings), case)
    return delivered(solve_mean(propeller, point, settings, point.J, progress), condition)


def delivered(analysis: SteadyResult, condition: Condition) -> MeanFlowLoads:
    """The thrust, power and efficiency of a solution in the mean flow."""
    propeller, point, KT, KQ = analysis.propeller, analysis.point, analysis.KT, analysis.KQ
    advance = point.J * (1 - point.wake.mean_fraction(propeller.hub_ratio) if point.wake else 1.0)
    thrust, power = (unit_load(goal, condition, propeller.diameter) for goal in ("thrust", "power"))
    warnings = inflow_warnings(propeller, point, analysis.settings, KT, KQ)
    if not analysis.converged:
        sentence = "In the mean flow the wake did not settle, so the blade's analysis is unconverged."
        warnings = (Notice("design.analysis_unconverged", "failed", sentence), *warnings)
    return MeanFlowLoads(KT, KQ, efficiency(advance, KT, KQ), KT * thrust, KQ * power, analysis.converged, warnings)


def ducted_flow(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: Method | LatticeSettings,
    progress: Progress = no_progress,
) -> Solution:
    """A ducted propeller's flow by surface panels, in the uniform flow that has the mean speed of advance."""
    point = nearest_open_water(propeller, mean_point(propeller, condition, case))
    return analyse(propeller, point, settings, progress).solution


def delivered_in_duct(solved: Solution, condition: Condition) -> MeanFlowLoads:
    """The thrust with the duct's, the power and the efficiency of a flow from `ducted_flow`."""
    thrust, power = (unit_load(goal, condition, solved.propeller.diameter) for goal in ("thrust", "power"))
    KT, KQ = solved.KT, solved.KQ
    return MeanFlowLoads(KT, KQ, solved.eta, KT * thrust, KQ * power, solved.converged, solved.warnings)


def unit_load(goal: str, condition: Condition, diameter: float) -> float:
    """The thrust, power or coefficient at a KT or KQ of 1."""
    force = condition.force_scale(diameter)
    return {"thrust": force, "power": force * diameter * 2 * np.pi * condition.rps}.get(goal, 1.0)


_effective = lru_cache(maxsize=4)(effective_wake)


@lru_cache(maxsize=4)
def _mirrored(wake: ShipWake) -> ShipWake:
    return wake.mirrored()
