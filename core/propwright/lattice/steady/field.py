"""The velocity that a steady propeller induces anywhere in the water."""

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.geometry.surface import cartesian, turned
from propwright.hydro.slipstream import FIELD_CORE
from propwright.lattice.steady.solver import SteadyFlow, SteadyResult
from propwright.lattice.steady.wake import NEAR_TURNS, shed_strengths
from propwright.singularities.segments import Segments

_BEYOND = 1.5  # D of true helix behind the last point
_MAX_TURNS = 60


def induced_velocity(flow: SteadyFlow, points: Array, core: float = FIELD_CORE) -> Array:
    """What vortices and thickness induce at points (..., 3) of the solver's frame. Inside the hub it is zero."""
    lattice, wake = flow.lattice, flow.wake
    advance = np.min(wake.x[:, -1] - wake.x[:, 0]) / wake.ages[-1]
    turns = np.clip(np.ceil((points[..., 0].max(initial=0.0) + _BEYOND) / advance), NEAR_TURNS, _MAX_TURNS)
    trailing = wake.lines(lattice, float(turns)).merged(shed_strengths(flow.strengths[:, -1]))
    vortices = Segments.joined([lattice.vortices(flow.strengths), trailing])
    sources = lattice.thickness_sources().merged(lattice.strip_speed(flow.onset))
    velocity = sum(lattice.everywhere(part).smoothed(core).velocity(points) for part in (vortices, sources))
    return velocity * (np.hypot(points[..., 1], points[..., 2]) >= lattice.hub_radius)[..., None]


def mean_induced_velocity(flow: SteadyFlow, x: Array, r: Array, samples: int = 24) -> Array:
    """Axial, swirl and radial parts (..., 3) at x/D and r/D, averaged over the passage of a blade."""
    angles = 2 * np.pi * np.arange(samples) / (samples * flow.lattice.blades)
    points = cartesian(np.asarray(x)[..., None], np.asarray(r)[..., None], angles)
    return turned(induced_velocity(flow, points), -angles).mean(axis=-2)


def field_velocity(result: SteadyResult, points: Array) -> Array:
    """The water's velocity over nD, the inflow included, while a blade is at the top.

    Args:
        result: A result of `solve_steady`.
        points: Places (..., 3) over D. x runs downstream, y to starboard and z up, for either hand.
    """
    points = np.asarray(points, dtype=float)
    if points.shape[-1:] != (3,) or not np.all(np.isfinite(points)):
        raise InputError("field points", "each needs three finite coordinates")
    mirror = np.array([1.0, result.propeller.hand_sign, 1.0])
    return induced_velocity(result.flow, points * mirror) * mirror + np.array([result.J, 0.0, 0.0])
