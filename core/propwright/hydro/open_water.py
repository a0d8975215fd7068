"""The open-water curves of a solved blade, from the bollard to zero thrust."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline

from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.loads import efficiency
from propwright.hydro.settings import MethodSettings

CURVE_POINTS, PREVIEW_POINTS = 15, 6
_MAX_EXTRA_POINTS = 12


@dataclass(frozen=True, eq=False)
class OpenWaterCurve:
    """Solved points in rising J, the last of them just past zero thrust.

    `spread` holds the half-widths (3, points) of the ranges in KT, in KQ and in KT at equal torque. It is NaN at an
    unconverged point, and None for a method whose errors are not known.
    """

    J: Array
    KT: Array
    KQ: Array
    converged: Array  # for each point
    warnings: tuple[Notice, ...]
    settings: MethodSettings
    spread: Array | None = None

    @property
    def eta(self) -> Array:
        """NaN past zero thrust."""
        return np.array([efficiency(*values) for values in zip(self.J, self.KT, self.KQ, strict=True)])

    @property
    def zero_thrust_J(self) -> float:
        """Where thrust ends, or the last J if it does not."""
        roots = self._spline.roots(extrapolate=False)[0]
        return float(roots[0] if len(roots) else self.J[-1])

    @cached_property
    def _spline(self) -> CubicSpline:
        return CubicSpline(self.J, [self.KT, self.KQ], axis=1)

    def smooth(self, count: int = 120) -> tuple[Array, Array, Array, Array]:
        """J, KT, KQ and η on a spline through the points, cut at zero thrust."""
        J = np.linspace(0.0, self.zero_thrust_J, count)
        KT, KQ = self._spline(J)
        return J, KT, KQ, np.where(KQ > 0, J * np.maximum(KT, 0.0) / (2 * np.pi * np.maximum(KQ, 1e-12)), np.nan)

    def ranges(self, J: ArrayLike | None = None) -> Array:
        """The low and the high ends (3, 2, points) of KT, KQ and η, at the solved J or at others. NaN is no range."""
        J = self.J if J is None else np.atleast_1d(np.asarray(J, dtype=float))
        if self.spread is None or not np.isfinite([self.KT, self.KQ]).all():
            return np.full((3, 2, len(J)), np.nan)
        KT, KQ = self._spline(J, extrapolate=False)
        widths = np.array([np.interp(J, self.J, row) for row in self.spread])
        ends = np.array([KT, KQ, KT])[:, None] + np.array([-1.0, 1.0])[:, None] * widths[:, None]
        ends[2] = np.where(
            (KQ > 0) & (KT > -1e-9), np.clip(J * ends[2] / (2 * np.pi * np.maximum(KQ, 1e-12)), 0, 1), np.nan
        )
        return np.asarray(ends)


class SolvedPoint(Protocol):
    """What a curve needs of each of its points. Every `Solution` has it."""

    @property
    def point(self) -> OperatingPoint: ...
    @property
    def KT(self) -> float: ...
    @property
    def KQ(self) -> float: ...
    @property
    def converged(self) -> bool: ...
    @property
    def warnings(self) -> tuple[Notice, ...]: ...


Solved = TypeVar("Solved", bound=SolvedPoint)


def stepped_curve(
    propeller: Propeller,
    bollard: OperatingPoint,
    points: int,
    settings: MethodSettings,
    solve: Callable[[OperatingPoint, Sequence[Solved], Progress], Solved],
    progress: Progress,
) -> OpenWaterCurve:
    """Step J from the bollard until thrust ends, in about `points` even steps.

    `solve` is given each point with the solutions before it, from which it may start.
    """
    step = zero_lift_pitch(propeller) / (points - 1)
    results: list[Solved] = []
    for index in range(points + _MAX_EXTRA_POINTS):
        share = part_of(progress, min(index / points, 1.0), min((index + 1) / points, 1.0))
        point = replace(bollard, J=min(index * step, 10.0))
        results.append(solve(point, results, share))
        if index >= 3 and (results[-1].KT <= 0 or point.J >= 10.0):
            break
    J, KT, KQ = np.array([(result.point.J, result.KT, result.KQ) for result in results]).T
    converged = np.array([result.converged for result in results])
    drawn = [result for result in results if result.KT > 0 or not result.converged] or results
    return OpenWaterCurve(J, KT, KQ, converged, distinct(*(result.warnings for result in drawn)), settings)


def zero_lift_pitch(propeller: Propeller) -> float:
    """P/D at 0.7R of a parabolic mean line's zero-lift direction, which lies a little above the J of zero thrust."""
    angle = propeller.pitch_angle(0.7) + 2 * propeller.table.at("camber", 0.7)
    return float(0.7 * np.pi * np.tan(np.clip(angle, 0.03, 1.25)))
