"""The ranges of a solved point and of a curve. Nothing here solves a flow."""

import math
from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from propwright.analysis.ranges import allowances
from propwright.analysis.ranges.shapes import shape_of
from propwright.analysis.ranges.widths import (
    USUAL_PANELS,
    Kind,
    fitted_factors,
    half_widths,
    known_shapes,
    terms,
    usual_loads,
)
from propwright.base.arrays import Array
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method, Solution
from propwright.hydro.open_water import OpenWaterCurve

Range = tuple[float, float]
"""The low end and the high end."""

_BREAKDOWN = ("cavitation.breakdown", "quadrants.breakdown")


class Ranges(NamedTuple):
    """Of the thrust and the torque, as coefficients or not, and of η unless that is NaN."""

    thrust: Range
    torque: Range
    eta: Range | None


def spread(method: Method, propeller: Propeller, point: OperatingPoint, J: Array, KT: Array, KQ: Array) -> Array | None:
    """The half-widths (3, points) in KT, in KQ and in KT at equal torque, for wetted flow like that of `point`.

    J is on the speed of advance. A method that was never set against measurements has none.
    """
    kinds: dict[str, Kind] = {"lattice": "lattice", "panel": "ducted" if propeller.duct else "panel"}
    if (kind := kinds.get(method.name)) is None:
        return None
    # A finer mesh does not narrow the range, since the constants were fitted on the usual one.
    shape, coarseness = shape_of(propeller), max(1.0, *np.divide(USUAL_PANELS[kind], method.panels))
    sizes = terms(shape, known_shapes(kind), J, KT, KQ, coarseness)
    loads = np.maximum(np.abs([KT, KQ]), usual_loads(shape.pitch)[:, None])[[0, 1, 0]]
    allowed = allowances.allowance(propeller, point, method.settings) * loads
    return np.asarray(np.hypot(half_widths(sizes, fitted_factors(kind)), allowed))


def with_spread(curve: OpenWaterCurve, method: Method, propeller: Propeller, bollard: OperatingPoint) -> OpenWaterCurve:
    """The curve that a method solved, with its ranges. An unconverged point has none."""
    widths = spread(method, propeller, bollard, curve.J, curve.KT, curve.KQ)
    return replace(curve, spread=None if widths is None else np.where(curve.converged, widths, np.nan))


def solution_ranges(
    solution: Solution, advance_J: float, cavitating_area: float, codes: Collection[str]
) -> Ranges | None:
    """A solution's ranges, given the share of a blade that cavitates and the codes of the notices on it."""
    loads = np.array([solution.KT, solution.KQ])
    widths = spread(solution.method, solution.propeller, solution.point, np.array([advance_J]), *loads[:, None])
    if widths is None:
        return None
    either_way, downward = widths[:, 0], breakdown_loss(codes)
    if solution.cavity is not None:
        effect = loads - (solution.wetted.KT, solution.wetted.KQ)
        either_way = np.hypot(either_way, allowances.CAVITY_EFFECT * effect[[0, 1, 0]])
        downward = allowances.CAVITY_LOSS * min(cavitating_area / allowances.FULL_CAVITY_AREA, 1.0)
    highest = solution.point.J / advance_J if solution.point.wake and advance_J else 1.0
    return ranges_around(solution.KT, solution.KQ, solution.eta, either_way, downward, highest)


def breakdown_loss(codes: Collection[str]) -> float:
    """The share of a wetted load that cavitation may take, by the codes of the notices on it."""
    return allowances.CAVITY_LOSS * any(code in codes for code in _BREAKDOWN)


def ranges_around(KT: float, KQ: float, eta: float, either_way: Array, lost: float, highest_eta: float = 1.0) -> Ranges:
    """The ranges of thrust, torque and η, from half-widths like those of `spread`.

    `lost` is a further share by which cavitation may bring the loads toward zero. Half of it bears on η.
    `highest_eta` is that of a propeller without losses, which passes 1 where η is on the ship's speed.
    """

    def around(value: float, width: float, lost: float) -> Range:
        return float(min(value, value * (1 - lost)) - width), float(max(value, value * (1 - lost)) + width)

    efficiency = None
    if math.isfinite(eta) and KT:
        low, high = around(eta, abs(eta / KT) * either_way[2], lost / 2)
        efficiency = max(low, min(eta, 0.0)), high if eta >= highest_eta else min(high, highest_eta)
    return Ranges(around(KT, either_way[0], lost), around(KQ, either_way[1], lost), efficiency)
