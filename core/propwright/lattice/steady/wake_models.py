"""The shapes that a steady wake may take: a rigid helix, a cone, or a path aligned with the induced flow."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from propwright.base.arrays import Array, as_tuple, interpolation
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_angles, cartesian, cylindrical, turned
from propwright.hydro.inflow import Inflow
from propwright.lattice.mesh import Lattice
from propwright.lattice.steady.wake import TrailingWake, wake_ages
from propwright.singularities.segments import Segments

# The conical wake: Wang Guoqiang, discussion PR-6 of the 18th ITTC (1987), eqs. 3 to 8.
_CONE_TURNS = 0.25
_CONE_INFLOW_SHARE = 0.4  # our reading of eq. 5: βT = 0.4 β0 + 0.6 φ
_CONE_START, _CONE_CONTRACTION, _CONE_SKEW_RELIEF = 0.7, 0.17, 0.00125  # r/R; at the tip; for each degree of skew
_ROLL_UP_TURNS = 0.25  # over which the cone's lines gather into the tip and hub vortices

# The aligned wake follows the velocity at these ages and fractions of the span, smoothed over a core.
_SAMPLE_AGES = np.array([0.03, 0.2, 0.6])  # further back, single vortices pass each other and mislead
_SAMPLE_SPANS = np.array([0.05, 0.25, 0.45, 0.62, 0.78, 0.9, 0.97, 1.0])
_SAMPLE_CORE = 0.04  # D
_MAX_NARROWING = 0.39  # of the slipstream's area, leaving 0.78 of its radius as under a hovering rotor (Landgrebe)
_CONTRACTION_RATES = (1.0, 20.0)  # the least and the greatest, per turn
_MIN_ADVANCE = 0.05  # D for each turn: keeps the wake behind the blade at the bollard


@dataclass(frozen=True, eq=False)
class WakeRule:
    """A wake model, as a few numbers and their feedback: `path` shapes the wake, and `measure` updates the numbers.

    `measure` takes the wake, the circulation, and the first blade's vortices and their images, with their strengths.
    """

    start: Array
    path: Callable[[Array], TrailingWake]
    measure: Callable[[TrailingWake, Array, Segments], Array]


def wake_rule(model: str, propeller: Propeller, lattice: Lattice, inflow: Inflow) -> WakeRule:
    """The rule of the "helix", "conical" or "aligned" model."""
    radius = 0.5 * lattice.strips.edges
    stream = inflow(cartesian(0.0, radius, 0.0))
    rule = {"helix": _helix, "conical": _conical, "aligned": _aligned}[model]
    return rule(propeller, lattice, stream[:, 0], stream[:, 1] / radius - 2 * np.pi)


def _traced(lattice: Lattice, advance: Array, spin: Array, r: Array) -> TrailingWake:
    """Follow axial and angular speeds from the trailing edge; each broadcasts to (span + 1, ages)."""
    ages = wake_ages()
    rows = np.empty((3, len(lattice.nodes), len(ages)))
    rows[0], rows[1], rows[2] = np.hypot(np.maximum(advance, 0.0), _MIN_ADVANCE), spin, r
    x, angle = _trailing_edge(lattice) + rows[:2] @ _trapezoids()
    return TrailingWake(ages, x, rows[2], angle)


@lru_cache(maxsize=2)
def _trailing_edge(lattice: Lattice) -> Array:
    x, _, angle = cylindrical(lattice.nodes[:, -1])
    return np.array([x, np.unwrap(angle)])[..., None]


@cache
def _trapezoids() -> Array:
    """The matrix from rates at the wake's ages to their integrals from age 0."""
    rates = np.eye(len(wake_ages()))
    steps = 0.5 * (rates[:, 1:] + rates[:, :-1]) * np.diff(wake_ages())
    return np.cumsum(np.pad(steps, ((0, 0), (1, 0))), axis=1)


def _helix(propeller: Propeller, lattice: Lattice, advance: Array, spin: Array) -> WakeRule:
    """One pitch at all radii: the inflow plus the velocity that momentum theory gives at the disc."""
    strips = lattice.strips
    speed = float(np.average(advance, weights=strips.edges))

    def path(induced: Array) -> TrailingWake:
        return _traced(lattice, speed + induced, spin[:, None], 0.5 * strips.edges[:, None])

    def measure(wake: TrailingWake, circulation: Array, vortices: Segments) -> Array:
        return np.array([_disc_velocity(lattice, speed, circulation)])

    return WakeRule(np.array([_first_guess(propeller, speed)]), path, measure)


def _conical(propeller: Propeller, lattice: Lattice, advance: Array, spin: Array) -> WakeRule:
    """A contracting cone for a quarter turn. Lines outside the greatest circulation then join the tip vortex,
    and the others the hub vortex."""
    edges, ages = lattice.strips.edges, wake_ages()
    r = 0.5 * edges[:, None]
    skew = np.degrees(abs(propeller.table.skew[-1]))
    outboard = np.maximum(edges[:, None] - _CONE_START, 0.0) / (1 - _CONE_START)
    narrowing = 1 + min(_CONE_SKEW_RELIEF * skew - _CONE_CONTRACTION, 0.0) * outboard
    cone_r = r * narrowing ** np.minimum(ages / _CONE_TURNS, 1.0)
    inflow_angle = np.arctan2(advance, np.pi * edges)
    pitch_angle = _CONE_INFLOW_SHARE * inflow_angle + (1 - _CONE_INFLOW_SHARE) * propeller.pitch_angle(edges)
    slope = np.where(ages <= _CONE_TURNS, np.tan(pitch_angle)[:, None], propeller.table.pitch[-1] / np.pi)
    cone = _traced(lattice, 2 * np.pi * cone_r * slope, np.array(-2 * np.pi), cone_r)
    gathered = np.clip((ages - _CONE_TURNS) / _ROLL_UP_TURNS, 0.0, 1.0)

    def path(peak: Array) -> TrailingWake:
        outer = 0.5 + 0.5 * np.tanh((edges[:, None] - peak) / 0.03)
        core_r = lattice.hub_radius + outer * (cone.r[-1] - lattice.hub_radius)
        pairs = ((cone.x, cone.x[-1]), (cone.r, core_r), (cone.angle, cone.angle[-1]))
        return TrailingWake(ages, *(own + gathered * (end - own) for own, end in pairs))

    def measure(wake: TrailingWake, circulation: Array, vortices: Segments) -> Array:
        return np.array([np.average(lattice.strips.position, weights=circulation**8 * lattice.strips.width + 1e-30)])

    return WakeRule(np.array([0.6]), path, measure)


def _aligned(propeller: Propeller, lattice: Lattice, advance: Array, spin: Array) -> WakeRule:
    """Each line moves with the axial and swirl velocity induced on the sheet, and leaves the blade with the radial one.

    The radius that it tends to, and the speeding up behind the last sample, are those of an actuator disc's jet.
    """
    edges, ages = lattice.strips.edges, wake_ages()
    to_edges, to_samples, to_ages, from_ages = _sample_weights(as_tuple(edges))
    speed = float(advance @ edges / edges.sum())
    r, hub, count = 0.5 * edges[:, None], lattice.hub_radius, len(_SAMPLE_AGES)

    def path(induced: Array) -> TrailingWake:
        sampled = to_edges @ induced[1:].reshape(len(_SAMPLE_SPANS), -1)
        axial, swirl, radial = sampled[:, :count] @ to_ages, sampled[:, count:-1] @ to_ages, sampled[:, -1:]
        behind = np.hypot(max(speed + induced[0], 0.0), _MIN_ADVANCE) * ages
        growth = 1 + behind / np.hypot(behind, 0.5)
        axial = advance[:, None] + axial * np.maximum(growth / np.interp(_SAMPLE_AGES[-1], ages, growth), 1.0)
        at_disc, far_behind = (math.hypot(max(speed + share * induced[0], 0.0), _MIN_ADVANCE) for share in (1, 2))
        area = 1 + _MAX_NARROWING * math.tanh((at_disc / far_behind - 1) / _MAX_NARROWING)
        shift = np.sqrt(hub**2 + np.maximum(r**2 - hub**2, 0.0) * area) - r
        contracted = r - shift * np.expm1(-(radial * shift / (shift**2 + 1e-5)).clip(*_CONTRACTION_RATES) * ages)
        return _traced(lattice, axial, spin[:, None] + np.pi * np.tanh(swirl / contracted / np.pi), contracted)

    def measure(wake: TrailingWake, circulation: Array, vortices: Segments) -> Array:
        x, r, angle = to_samples @ np.array([wake.x, wake.r, wake.angle]) @ from_ages
        angle = angle - blade_angles(lattice.blades)[:, None, None]  # each blade's part, as the first blade gives it
        velocity = turned(vortices.smoothed(_SAMPLE_CORE).velocity(cartesian(x, r, angle)), -angle).sum(axis=0)
        sampled = np.hstack([velocity[..., 0], velocity[..., 1], velocity[:, :1, 2]])
        return np.append(_disc_velocity(lattice, speed, circulation), sampled)

    start = np.zeros((len(_SAMPLE_SPANS), 2 * count + 1))
    start[:, :count] = guess = _first_guess(propeller, speed)
    return WakeRule(np.append(guess, start), path, measure)


@lru_cache(maxsize=8)
def _sample_weights(edges: tuple[float, ...]) -> tuple[Array, Array, Array, Array]:
    """From the samples to the strips' edges and back, and from the samples to the wake's ages and back."""
    span = (np.array(edges) - edges[0]) / (edges[-1] - edges[0])
    to_ages, from_ages = interpolation(wake_ages(), _SAMPLE_AGES).T, interpolation(_SAMPLE_AGES, wake_ages()).T
    return interpolation(span, _SAMPLE_SPANS), interpolation(_SAMPLE_SPANS, span), to_ages, from_ages


def _disc_velocity(lattice: Lattice, speed: float, circulation: Array) -> float:
    """What momentum theory induces at a disc with this circulation's thrust."""
    KT = lattice.blades * np.pi * np.sum(circulation * lattice.strips.position * lattice.strips.width)
    return 0.5 * (np.sqrt(max(speed**2 + 8 * KT / np.pi, 0.0)) - speed)


def _first_guess(propeller: Propeller, speed: float) -> float:
    return 0.6 * (float(propeller.table.at("pitch", 0.7)) - speed)
