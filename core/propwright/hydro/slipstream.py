"""The flow behind a propeller, averaged round the shaft."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import cartesian, turned

FIELD_CORE = 0.015  # D: about half a strip, so that single vortex lines blend into their sheet
SLIPSTREAM_STATIONS = (0.25, 0.5, 1.0)  # x/D
_SAMPLES = 24  # in the passage of one blade


@dataclass(frozen=True, eq=False)
class Slipstream:
    """Velocities over nD, averaged round the shaft; each (stations, radii). Swirl is positive with the rotation."""

    x: Array  # x/D behind the disc
    radius: Array  # r/R
    axial: Array  # the inflow included
    swirl: Array
    radial: Array


def mean_slipstream(
    propeller: Propeller,
    velocity: Callable[[Array], Array],
    x: tuple[float, ...] = SLIPSTREAM_STATIONS,
    radius: Array | None = None,
) -> Slipstream:
    """The mean of a solution's `velocity` at stations x/D behind the disc, and at r/R from the hub to 1.2 or given."""
    radius = np.linspace(1.02 * propeller.hub_ratio, 1.2, 50) if radius is None else radius
    angles = 2 * np.pi * np.arange(_SAMPLES) / (_SAMPLES * propeller.blades)
    points = cartesian(np.array(x)[:, None, None], 0.5 * radius[:, None], angles)
    mirror = np.array([1.0, propeller.hand_sign, 1.0])
    axial, swirl, radial = np.moveaxis(turned(velocity(points * mirror) * mirror, -angles).mean(axis=-2), -1, 0)
    return Slipstream(np.array(x), radius, axial, swirl, radial)
