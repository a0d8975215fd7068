"""The lattice's open-water curves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.inflow import uniform_inflow
from propwright.hydro.open_water import OpenWaterCurve, stepped_curve, zero_lift_pitch
from propwright.hydro.settings import LatticeSettings
from propwright.hydro.warm_starts import warm_starts
from propwright.lattice.steady.solver import SteadyResult, solve_flow, steady_result

PREVIEW_TOLERANCE = 5e-3  # on the wake's velocities, over nD


def lattice_curve(
    propeller: Propeller,
    settings: LatticeSettings,
    bollard: OperatingPoint,
    points: int,
    tolerance: float,
    progress: Progress,
) -> OpenWaterCurve:
    """Solve about `points` values of J. Each point's wake starts from the trend of the two before it.

    Where the last curve's wakes are kept, each point starts from its own, in proportion to the pitch.
    """
    kept, pitch = warm_starts(), zero_lift_pitch(propeller)

    def solve(point: OperatingPoint, earlier: Sequence[SteadyResult], progress: Progress) -> SteadyResult:
        before = [result.flow.wake_numbers for result in earlier[-2:] if result.converged]
        start = np.array([-1.0, 2.0]) @ np.array(before) if len(before) == 2 else None
        key = settings, points, len(earlier)
        if key in kept:
            start = pitch * kept.pop(key)
        flow = solve_flow(propeller, point, settings, uniform_inflow(point.J), progress, start, tolerance, single=True)
        if flow.converged and flow.wake_numbers is not None:
            kept[key] = flow.wake_numbers / pitch
        return steady_result(propeller, point, settings, flow)

    curve = stepped_curve(propeller, bollard, points, settings, solve, progress)
    if settings.wake_model != "free":
        return curve
    words = "The curves use the aligned wake; the free wake is solved only at the operating point."
    return replace(curve, warnings=(*curve.warnings, Notice("curve.aligned_wake", "note", words)))
