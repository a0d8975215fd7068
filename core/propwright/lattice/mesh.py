"""The lattice of vortex rings and thickness sources on a camber surface."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from propwright.base.arrays import Array, cosine_spacing, cross, dot, length, unit
from propwright.base.errors import InputError
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_angles, cylindrical, section_points, turned
from propwright.hydro.limits import MEMORY_LIMIT
from propwright.hydro.settings import LatticeSettings
from propwright.singularities.kernels import induce
from propwright.singularities.segments import Segments, rings, sheet

GLAUERT_TERMS = 96
_MATRIX_COPIES = 3  # the blade's matrix, its inverse or the one with the wake added, and the factors
_FAIRED_NOSE, _LONGEST_NOSE = 1.0, 0.05  # the straight part of a mean line: in nose radii, and at most in chords
_SHORTEST_WAVE = 32  # the order of the Glauert term at which the filter cuts off
_TIP_CROWDING = 0.5  # strips at the tip are this much narrower than the mean, and at the root this much wider


@dataclass(frozen=True, eq=False)
class Strips:
    """The section at the middle of each spanwise strip. Arrays are (span,), and lengths are in the lattice's unit."""

    position: Array  # r/R on a propeller
    edges: Array  # (span + 1,), in the same measure
    width: Array
    chord: Array
    thickness_ratio: Array
    nose_radius: Array  # over the chord


@dataclass(frozen=True, eq=False)
class Lattice:
    """One blade or wing, in strips from root to tip and rows from the leading edge to the trailing edge.

    Ring (m, k) runs from vortex line k to line k + 1, or to the trailing edge. Its strength is the potential on the
    back less that on the face, so a strip's last ring holds its circulation. Normals point to the back.
    """

    nodes: Array  # (span + 1, chord + 1, 3): the ends of the spanwise vortices, then the trailing edge
    control: Array  # (span, chord, 3)
    normal: Array  # (span, chord, 3), at the control points
    vortex_normal: Array  # (span, chord, 3), at the spanwise vortices
    x_vortex: Array  # (chord,), x/c
    x_control: Array  # (chord,), x/c
    thickness: Array  # (span, chord), at the control points
    strips: Strips
    blades: int = 1
    hub_radius: float = 0.0  # of the cylinder in which the lattice has images; 0 for none
    open_sides: tuple[bool, bool] = (False, False)  # root and tip: a shed sheet or a wall carries the rings on
    camber_wash: Array | float = 0.0  # (span, chord): see `_camber_wash`
    camber_terms: Array | None = None  # (span, terms), of a propeller's faired mean lines

    @property
    def shape(self) -> tuple[int, int]:
        """Panels along the span and along the chord."""
        return self.control.shape[0], self.control.shape[1]

    @cached_property
    def vortex_middles(self) -> Array:
        """(span, chord, 3)."""
        return 0.5 * (self.nodes[:-1, :-1] + self.nodes[1:, :-1])

    @cached_property
    def chordwise(self) -> Array:
        """Unit vectors along the chord at the control points, (span, chord, 3)."""
        return unit(np.diff(self.nodes[:-1] + self.nodes[1:], axis=1))

    @cached_property
    def ring_areas(self) -> Array:
        """(span, chord)."""
        nodes = self.nodes
        return 0.5 * length(cross(nodes[1:, 1:] - nodes[:-1, :-1], nodes[1:, :-1] - nodes[:-1, 1:]))

    @cached_property
    def ring_lengths(self) -> Array:
        """Over the chord, (chord,)."""
        return np.diff(self.x_vortex, append=1.0)

    @cached_property
    def edge_cosine(self) -> Array:
        """The cosine of the leading edge's sweep, (span,)."""
        edge = unit(np.diff(self.nodes[:, 0], axis=0))
        return np.clip(length(cross(edge, self.chordwise[:, 0])), 0.02, 1.0)

    @cached_property
    def edge_forward(self) -> Array:
        """Vectors (span, 3) out of the leading edge, in the surface, each as long as its strip's edge."""
        edge = np.diff(self.nodes[:, 0], axis=0)
        return unit(cross(self.vortex_normal[:, 0], edge)) * length(edge)[:, None]

    @cached_property
    def bound_lines(self) -> Array:
        """The spanwise vortices (span, chord, 3), laid in the surface."""
        lines = np.diff(self.nodes[:, :-1], axis=0)
        return lines - dot(lines, self.vortex_normal)[..., None] * self.vortex_normal

    def everywhere(self, segments: Segments) -> Segments:
        """Segments of the first blade, with their hub images and their copies on the other blades."""
        return segments.on_all_blades(self.blades, self.hub_radius)

    def rings(self) -> Segments:
        """The first blade's unit rings, open at the trailing edge: one group for each panel."""
        return rings(self.nodes, open_end=True)

    def vortices(self, strengths: Array) -> Segments:
        """The first blade's rings with their strengths (span, chord), as one group."""
        return sheet(self.nodes, strengths, open_end=True)

    def thickness_sources(self) -> Segments:
        """The first blade's sources, on the spanwise vortices: one group for each strip, in a flow of unit speed."""
        outflow = np.diff(self.thickness, axis=1, prepend=0.0) * self.strips.width[:, None]
        return Segments.between(self.nodes[:-1, :-1], self.nodes[1:, :-1], outflow, kind="source")

    @cached_property
    def ring_wash(self) -> Array:
        """Normal velocity at each control point from each unit ring on all blades, (panels, panels)."""
        return self.everywhere(self.rings()).wash(self.control, self.normal)

    def influence(self, segments: Segments) -> Array:
        """What each group of the first blade's segments induces at the control points, from all blades.

        The shape is (groups, span, chord, 3). The points are turned in place of the segments, as they are fewer.
        """
        points, axes = self._from_each_blade
        parts = induce(segments.kind, points, segments.packed, axes).reshape(3, -1, self.blades, *self.shape)
        return parts.sum(axis=2).transpose(1, 2, 3, 0)

    @cached_property
    def _from_each_blade(self) -> tuple[Array, Array]:
        angles = -blade_angles(self.blades)[:, None]
        points = turned(self.control.reshape(-1, 3), angles)
        axes = np.broadcast_to(turned(np.eye(3)[:, None, None], angles), (3, *points.shape)).reshape(3, -1, 3)
        return np.ascontiguousarray(points.reshape(-1, 3).T), np.ascontiguousarray(axes.swapaxes(1, 2))

    @cached_property
    def _thickness_influence(self) -> Array:
        return np.ascontiguousarray(self.influence(self.thickness_sources().with_images(self.hub_radius)))

    def strip_speed(self, velocity: Array) -> Array:
        """Mean speed along each strip, (..., span), of a velocity at the control points (..., span, chord, 3)."""
        return np.einsum("...mki,mki->...m", velocity, self._along_strips)

    @cached_property
    def _along_strips(self) -> Array:
        return self.chordwise * (np.diff(self.x_control, prepend=0.0) / self.x_control[-1])[:, None]

    def thickness_velocity(self, onset: Array) -> Array:
        """What all blades' thickness induces at the control points, in the shape of `onset`."""
        influence = self._thickness_influence
        return (self.strip_speed(onset) @ influence.reshape(len(influence), -1)).reshape(onset.shape)


def lan_stations(count: int) -> tuple[Array, Array]:
    """x/c of the vortices and of the control points in Lan's quasi-continuous lattice."""
    stations = cosine_spacing(2 * count)
    return stations[1::2], stations[2::2]


def inset_stations(count: int, free_root: bool) -> tuple[Array, Array]:
    """Strip edges and middles from 0 to 1. A free edge is set in by a quarter strip, which speeds convergence."""
    inset = 0.25 if free_root else 0.0
    stations = (inset + 0.5 * np.arange(2 * count + 1)) / (count + 0.25 + inset)
    return stations[::2], stations[1::2]


def control_points(nodes: Array, x_vortex: Array, x_control: Array, edges: Array, middles: Array) -> Array:
    """Control points on the rings themselves, so that they keep clear of the rings' straight sides."""
    across = ((middles - edges[:-1]) / np.diff(edges))[:, None, None]
    along = ((x_control - x_vortex) / np.diff(x_vortex, append=1.0))[:, None]
    line = nodes[:-1] + across * np.diff(nodes, axis=0)
    return line[:, :-1] + along * np.diff(line, axis=1)


def glauert_terms(values: Array) -> Array:
    """A_n of slope = Σ A_n cos nθ, where x/c = (1 - cos θ)/2, from ordinates at `cosine_spacing(GLAUERT_TERMS)`."""
    slopes = np.diff(values) / np.diff(cosine_spacing(GLAUERT_TERMS))
    orders = np.arange(GLAUERT_TERMS)
    terms = slopes @ np.cos(np.outer(orders + 0.5, orders) * np.pi / GLAUERT_TERMS) * 2 / GLAUERT_TERMS
    terms[..., 0] /= 2
    return terms


def _camber_terms(propeller: Propeller, radius: Array) -> Array:
    """The `glauert_terms` of the mean lines, faired so that no number of rows finds more detail in them.

    The flow does not feel a mean line inside its round nose, where that of a = 0.8 is infinitely steep and that of
    measured offsets may have a kink. So the line runs straight there, and the shortest waves are filtered out.
    """
    x = cosine_spacing(GLAUERT_TERMS)
    slopes = np.diff(np.mean(propeller.offsets(radius, x), axis=0)) / np.diff(x)
    nose = np.clip(_FAIRED_NOSE * propeller.nose_radius(radius), x[1], _LONGEST_NOSE)[:, None]
    distance = 0.5 * (x[1:] + x[:-1]) / nose
    behind = distance**2 * np.exp(-(distance**2))
    straight = (behind * slopes).sum(axis=1, keepdims=True) / behind.sum(axis=1, keepdims=True)
    slopes += (straight - slopes) * np.exp(-(distance**4))
    faired = np.cumsum(np.pad(slopes * np.diff(x), ((0, 0), (1, 0))), axis=1)
    return glauert_terms(faired) * np.exp(-((np.arange(GLAUERT_TERMS) / _SHORTEST_WAVE) ** 4))


def require_memory(unknowns: int, copies: float = _MATRIX_COPIES) -> None:
    """Refuse a solve whose square matrices would pass the memory limit."""
    needed = copies * 8 * unknowns**2
    if needed > MEMORY_LIMIT:
        most = int((MEMORY_LIMIT / copies / 8) ** 0.5)
        cause = f"{unknowns} need about {needed / 2**30:.1f} GB of memory; the limit is {MEMORY_LIMIT // 2**30} GB"
        raise InputError("panels", f"{cause}, or {most} panels")


def build_lattice(propeller: Propeller, settings: LatticeSettings) -> Lattice:
    """The first blade of the right-handed propeller of unit diameter."""
    require_memory(settings.chordwise * settings.spanwise)
    return _blade_lattice(propeller, settings.chordwise, settings.spanwise, settings.hub_image)


@lru_cache(maxsize=2)
def _blade_lattice(propeller: Propeller, chordwise: int, spanwise: int, hub_image: bool) -> Lattice:
    table, hub = propeller.table, propeller.hub_ratio
    stations = inset_stations(spanwise, free_root=not hub_image)
    edges, radius = (hub + (1 - hub) * (s + _TIP_CROWDING * s * (1 - s)) for s in stations)
    x_vortex, x_control = lan_stations(chordwise)
    x_nodes = np.append(x_vortex, 1.0)
    height = np.mean(propeller.offsets(edges, x_nodes), axis=0)
    nodes = section_points(propeller, edges, x_nodes, height)

    control = control_points(nodes, x_vortex, x_control, edges, radius)
    vortices_and_control = np.stack([0.5 * (nodes[:-1, :-1] + nodes[1:, :-1]), control], axis=2)
    x = cosine_spacing(2 * chordwise)[1:]
    orders = np.arange(min(chordwise, GLAUERT_TERMS))
    # The slope keeps only the terms that the rows can resolve. A section's lift is then right for any number of rows.
    terms = _camber_terms(propeller, radius)
    slope = terms[:, orders] @ np.cos(np.outer(orders, np.arccos(1 - 2 * x)))
    normal = _camber_normals(propeller, edges, radius, vortices_and_control.reshape(spanwise, -1, 3), slope)
    chord = table.at("chord", radius)
    thickness = np.subtract(*propeller.offsets(radius, x_control)) * chord[:, None]
    closed_thickness = thickness - x_control * thickness[:, -1:]
    ratios = table.at("thickness", radius), propeller.nose_radius(radius)
    outflow = np.diff(closed_thickness, prepend=0.0) / chord[:, None]
    secant = length(np.diff(nodes[:, :-1], axis=0)) / (0.5 * np.diff(edges))[:, None]
    return Lattice(
        nodes=nodes,
        control=control,
        normal=normal[:, 1::2],
        vortex_normal=normal[:, ::2],
        x_vortex=x_vortex,
        x_control=x_control,
        thickness=closed_thickness,
        strips=Strips(radius, edges, 0.5 * np.diff(edges), chord, *ratios),
        blades=propeller.blades,
        hub_radius=0.5 * hub if hub_image else 0.0,
        camber_wash=secant * _camber_wash(0.5 * (height[:-1] + height[1:]), slope[:, 1::2], outflow),
        camber_terms=terms,
    )


def _camber_wash(height: Array, slope: Array, outflow: Array) -> Array:
    """The normal velocity that a section's sources induce in a unit flow, only because their mean line is curved.

    Linear theory has no such term, and at a sharply curved nose it grows without limit as rows are added. `height` is
    at the vortices and the trailing edge, and `slope` at the control points.
    """
    x_vortex, x_control = lan_stations(slope.shape[1])
    on_ring = height[:, :-1] + np.diff(height) * (x_control - x_vortex) / np.diff(x_vortex, append=1.0)
    along, above = x_control[:, None] - x_vortex, on_ring[..., None] - height[:, None, :-1]
    kernel = (above - slope[..., None] * along) / (2 * np.pi * (along**2 + above**2))
    return np.einsum("mck,mk->mc", kernel, outflow) / np.hypot(1.0, slope)


def _camber_normals(propeller: Propeller, edges: Array, radius: Array, points: Array, slope: Array) -> Array:
    """Normals at vortices and control points alternately, where the mean line has this slope.

    Straight sides cut inside the cylinder, so each normal is carried to its point with the pitch kept, not the pitch
    angle.
    """
    x = cosine_spacing(points.shape[1])[1:]
    camber, step = np.mean(propeller.offsets(radius, x), axis=0), 1e-4
    ahead, behind = (section_points(propeller, radius, x + s, camber + s * slope) for s in (-step, step))
    outer, inner = (
        section_points(propeller, r, x, np.mean(propeller.offsets(r, x), axis=0))
        for r in (radius + 0.25 * (edges[1:] - radius), radius - 0.25 * (edges[1:] - radius))
    )
    normal = turned(cross(behind - ahead, outer - inner), -cylindrical(ahead + behind)[2])
    _, r, angle = cylindrical(points)
    normal[..., 1] *= 0.5 * radius[:, None] / r
    return unit(turned(normal, angle))
