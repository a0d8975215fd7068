"""The one force routine, and the boundary condition that goes with it. The water's density is 1.

Arrays may have leading axes, such as time or blade, in front of those named.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from propwright.base.arrays import Array, cross, dot, length
from propwright.hydro.loads import hub_vortex_pull
from propwright.lattice.mesh import Lattice
from propwright.lattice.separation import held_singularity
from propwright.lattice.viscosity import Viscosity


@dataclass(frozen=True, eq=False)
class BladeLoads:
    """Forces on one blade, in its own frame."""

    panel_forces: Array  # (span, chord, 3)
    panel_moments: Array  # (span, chord, 3), about the origin

    @property
    def force(self) -> Array:
        """(3,). Thrust is minus its x."""
        return self.panel_forces.sum(axis=(-3, -2))

    @property
    def moment(self) -> Array:
        """(3,). Its x is the torque that the shaft must supply, and its z turns the blade toward more pitch."""
        return self.panel_moments.sum(axis=(-3, -2))


def onset_wash(lattice: Lattice, onset: Array, viscosity: Viscosity) -> Array:
    """The normal velocity (span, chord) that the vortices must cancel.

    `onset` (span, chord, 3) is the undisturbed water's velocity relative to the control points. The thickness
    sources add to it, and viscosity changes it.
    """
    from_thickness, speed = lattice.thickness_velocity(onset), lattice.strip_speed(onset)
    # A tip that sheds a sheet of its own has its vortex already.
    separated = (0.0 if lattice.open_sides[1] else viscosity.tip_upwash) - np.asarray(viscosity.stall_angle)[..., None]
    wash = dot(onset + from_thickness, lattice.normal) - _through(lattice, speed, viscosity)
    return wash + separated * speed[..., None]


def flap_shape(lattice: Lattice) -> Array:
    """The wash (chord,) of a unit lost angle in a unit flow.

    The boundary layer thickens toward the trailing edge, like a raised flap. Thin-foil theory weighs x³ by 35/64.
    """
    return lattice.x_control**3 * 64 / 35


def _through(lattice: Lattice, speed: Array, viscosity: Viscosity) -> Array:
    """The normal velocity that passes through the camber surface at no cost in drag."""
    return (viscosity.lost_angle[..., None] * flap_shape(lattice) + lattice.camber_wash) * speed[..., None]


def blade_loads(
    lattice: Lattice,
    strengths: Array,
    onset: Array,
    induced: Array,
    viscosity: Viscosity,
    potential_rate: Array | None = None,
    suction: Array | float = 1.0,
) -> BladeLoads:
    """Pressure, edge suction and friction on a blade.

    `strengths` (span, chord) are the rings', and `potential_rate` is their rate of change. `induced`
    (span, chord, 3) is what all vortices and any cavity induce at the control points, without the thickness.
    `suction` (span,) is the share of each leading edge that is wetted.
    """
    velocity = onset + induced
    from_thickness, speed = lattice.thickness_velocity(onset), lattice.strip_speed(onset)
    through = _through(lattice, speed, viscosity)
    on_vortices, on_rings = _pressure_forces(lattice, strengths, velocity, from_thickness, through)
    if potential_rate is not None:
        on_rings += (potential_rate * lattice.ring_areas)[..., None] * lattice.normal
    on_rings += 0.5 * (viscosity.drag[:, None] * lattice.ring_areas * length(velocity))[..., None] * velocity
    on_vortices[..., 0, :] += np.asarray(suction)[..., None] * _leading_edge_force(lattice, strengths, speed, viscosity)
    middles = 0.5 * (lattice.nodes[:-1] + lattice.nodes[1:])
    moments = cross(middles[:, :-1], on_vortices) + cross(0.5 * (middles[:, :-1] + middles[:, 1:]), on_rings)
    return BladeLoads(on_vortices + on_rings, moments)


def hub_vortex_drag(lattice: Lattice, root_circulation: Array | float) -> Array:
    """The pull of the hub vortex on the hub, from the blades' mean circulation at the root."""
    return hub_vortex_pull(lattice.blades * np.asarray(root_circulation) * (lattice.hub_radius > 0))


def nose_singularity(lattice: Lattice, strengths: Array) -> Array:
    """g (span,) in: potential jump = g √(x/c), close behind the leading edge."""
    return strengths @ _to_singularity(lattice.shape[1])


@cache
def _to_singularity(rows: int) -> Array:
    return -np.diff(loading_series(rows).sum(axis=1), append=0.0)


@cache
def loading_series(rows: int) -> Array:
    """The matrix from a strip's vortex strengths to B_n in: c γ sin θ = Σ B_n cos nθ, with x/c = (1 - cos θ)/2."""
    orders = np.arange(rows)
    series = np.cos(np.outer(orders + 0.5, orders) * np.pi / rows) * np.where(orders, 4, 2) / np.pi
    last = -series @ (-1.0) ** orders * (-1.0) ** rows  # no load at the trailing edge
    return np.column_stack([series, last])


def _pressure_forces(
    lattice: Lattice, strengths: Array, velocity: Array, from_thickness: Array, through: Array
) -> tuple[Array, Array]:
    """Kutta-Joukowski forces on the spanwise vortices and on the rings' sides, without the nose's suction.

    The whole flow is tangent to the surface, bar `through`. What the sources induce is taken out again, because
    the vortices exert the opposite force on the sources.
    """
    nodes, normal = lattice.nodes, lattice.vortex_normal
    felt, across = _at_vortices(velocity), _at_vortices((through - dot(from_thickness, lattice.normal))[..., None])
    felt += (across - dot(felt, normal)[..., None]) * normal
    bound = (strengths @ _to_vortices(lattice.shape[1]))[..., None] * lattice.bound_lines

    to_sides = _to_sides(lattice.shape[0], bool(lattice.hub_radius or lattice.open_sides[0]), lattice.open_sides[1])
    sides = (to_sides @ strengths)[..., None] * (nodes[:, 1:] - nodes[:, :-1])
    side_lift = dot(cross(velocity, sides[..., :-1, :, :] + sides[..., 1:, :, :]), lattice.normal)
    return cross(felt, bound), side_lift[..., None] * lattice.normal


@cache
def _to_vortices(rows: int) -> Array:
    return np.diff(np.eye(rows), prepend=0.0)


@cache
def _to_sides(strips: int, open_root: bool, open_tip: bool) -> Array:
    """From the rings' strengths to the share of each side's strength that acts on a strip beside it."""
    share = np.full(strips + 1, 0.5)
    share[[0, -1]] = not open_root, not open_tip
    return -np.diff(np.eye(strips), axis=0, prepend=0.0, append=0.0) * share[:, None]


def _at_vortices(at_controls: Array) -> Array:
    values = at_controls.copy()
    values[..., 1:, :] = 0.5 * (at_controls[..., 1:, :] + at_controls[..., :-1, :])
    return values


def _leading_edge_force(lattice: Lattice, strengths: Array, speed: Array, viscosity: Viscosity) -> Array:
    """The suction that the nose can hold, (span, 3)."""
    held = held_singularity(lattice, nose_singularity(lattice, strengths), speed, viscosity.nose_peak)
    suction = np.pi * held**2 / (16 * lattice.strips.chord * lattice.edge_cosine)
    return suction[..., None] * lattice.edge_forward
