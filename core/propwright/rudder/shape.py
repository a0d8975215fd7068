"""The rudder and its fins as lattices and as solids, in metres in the ship's axes, and their clearance."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from propwright.base.arrays import Array, cosine_spacing
from propwright.base.errors import InputError
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_surface, cylindrical, duct_leading_edge, hub_extent, span_radii
from propwright.lattice.mesh import Lattice, Strips, control_points, inset_stations, lan_stations
from propwright.rudder.case import Fins, RudderCase

PORT, STARBOARD = -1.0, 1.0

# The NACA four-digit section with a closed trailing edge (Abbott and von Doenhoff); unconfirmed.
_NACA_TERMS = {0.5: 0.2969, 1: -0.1260, 2: -0.3516, 3: 0.2843, 4: -0.1036}
_NACA_NOSE_RADIUS = 1.1019  # over the chord, divided by (t/c)²


def naca_thickness(x: Array) -> Array:
    """Thickness over its greatest value, at x/c."""
    return 10 * np.sum([term * x**power for power, term in _NACA_TERMS.items()], axis=0)


def helm_axes(case: RudderCase) -> Array:
    """Rows: unit vectors along the rudder's chord, toward its starboard side, and up."""
    cos, sin = math.cos(case.helm), math.sin(case.helm)
    return np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])


def stock_point(case: RudderCase) -> Array:
    """Where the stock is level with the shaft."""
    return np.array([case.distance, case.offset, 0.0])


def rudder_lattice(case: RudderCase) -> Lattice:
    """Strips run down from the root, and the back faces starboard. The fins stand on an edge between two strips."""
    edges, middles = (case.span * share for share in _rudder_stations(case))
    x_nodes = np.append(lan_stations(case.settings.chordwise)[0], 1.0)
    nodes = _rudder_points(case, edges[:, None], x_nodes, 0.0)
    return _flat_lattice(nodes, helm_axes(case)[1], edges, middles, case.chord_at(middles), case.thickness)


def fin_lattice(case: RudderCase, fins: Fins, side: float) -> Lattice:
    """Strips run out from the rudder. Incidence turns the normals only, so that the root stays on its strip edge."""
    count = max(3, 3 * case.settings.spanwise // 8)
    edges, middles = (fins.span * share for share in inset_stations(count, free_root=False))
    x_nodes = np.append(lan_stations(case.settings.chordwise)[0], 1.0)
    nodes = _fin_points(case, fins, side * edges[:, None], fins.chord * x_nodes, 0.0)
    incidence = fins.starboard if side == STARBOARD else fins.port
    normal = side * np.array([math.sin(incidence), 0.0, math.cos(incidence)]) @ helm_axes(case)
    lattice = _flat_lattice(nodes, normal, edges, middles, np.full(count, fins.chord), fins.thickness)
    return replace(lattice, open_sides=(True, False))


def fin_corners(case: RudderCase, fins: Fins, lattice: Lattice) -> Array:
    """A fin's nodes, with the last ones level with the rudder's trailing edge: its wake is guided that far."""
    corners = lattice.nodes.copy()
    corners[:, -1] += (case.chord_at(case.root_height - fins.height) - fins.setback - fins.chord) * helm_axes(case)[0]
    return corners


def rudder_skin(case: RudderCase, stations: int = 2) -> Array:
    """Points (stations + 2, round the section, 3) on the rudder, closed at the root and the tip."""
    x, half = _section_outline(case.thickness)
    depth = np.linspace(0.0, case.span, stations)[[0, *range(stations), -1], None]
    return _rudder_points(case, depth, x, half * case.chord_at(depth) * _closed(stations))


def fin_skin(case: RudderCase, fins: Fins, side: float, stations: int = 2) -> Array:
    """Points on a fin's surface, turned to its incidence about its quarter chord."""
    x, half = _section_outline(fins.thickness)
    incidence = fins.starboard if side == STARBOARD else fins.port
    section = fins.chord * (0.25 + (x - 0.25 + 1j * half * _closed(stations)) * np.exp(-1j * incidence))
    out = side * np.linspace(0.0, fins.span, stations)[[0, *range(stations), -1], None]
    return _fin_points(case, fins, out, section.real, section.imag)


def require_clearance(case: RudderCase, propeller: Propeller) -> None:
    """Refuse a rudder, a fin or a hull that reaches into a duct, or into the space that blades and hub sweep."""
    diameter = propeller.diameter
    if case.hull_height is not None and case.hull_height <= 0.5 * diameter:
        cause = f"at {case.hull_height:.4g} m above the shaft it cuts the blades, which reach {0.5 * diameter:.4g} m"
        raise InputError("hull's mirror plane", cause)
    radius = span_radii(propeller, 30)
    aft = np.array(blade_surface(propeller, radius, cosine_spacing(20)))[..., 0].max(axis=(0, 2))
    skins = {"rudder": rudder_skin(case, 120)}
    if case.fins:
        skins |= {
            "port fin": fin_skin(case, case.fins, PORT, 30),
            "starboard fin": fin_skin(case, case.fins, STARBOARD, 30),
        }
    for name, skin in skins.items():
        x, r, _ = cylindrical(skin.reshape(-1, 3) / diameter)
        overlap = np.interp(2 * r, radius, aft, left=hub_extent(propeller)[1], right=-np.inf) - x
        if overlap.max() >= 0:
            on_blades = np.where(2 * r >= radius[0], overlap, -np.inf)
            what = f"the blades at r/R {2 * r[on_blades.argmax()]:.2f}" if on_blades.max() >= 0 else "the hub"
            cause = f"it cuts {what}; move the stock aft by more than {overlap.max() * diameter:.3g} m"
            raise InputError(name, cause)
        if propeller.duct:
            along, out = propeller.duct.outline(duct_leading_edge(propeller))
            if (depth := np.max(along.max() - x[r < out.max()], initial=-np.inf)) >= 0:
                raise InputError(name, f"it cuts the duct; move the stock aft by more than {depth * diameter:.3g} m")


def _rudder_stations(case: RudderCase) -> tuple[Array, Array]:
    """Strip edges and middles, as shares of the span. Above and below the split, each part is set in at a free end."""
    count = case.settings.spanwise
    split = (case.root_height - case.fins.height) / case.span if case.fins else 0.5
    above = int(np.clip(round(count * split), 2, count - 2))
    upward = np.linspace(0.0, 1.0, above + 1) if case.hull_gap == 0 else inset_stations(above, free_root=False)[0]
    downward = inset_stations(count - above, free_root=False)[0]
    edges = np.concatenate([split * (1 - upward[:0:-1]), split + (1 - split) * downward])
    return edges, 0.5 * (edges[:-1] + edges[1:])


def _flat_lattice(nodes: Array, normal: Array, edges: Array, middles: Array, chord: Array, ratio: float) -> Lattice:
    x_vortex, x_control = lan_stations(nodes.shape[1] - 1)
    control = control_points(nodes, x_vortex, x_control, edges, middles)
    normals, each = np.broadcast_to(normal, control.shape), np.ones(len(middles))
    strips = Strips(middles, edges, np.diff(edges), chord, ratio * each, _NACA_NOSE_RADIUS * ratio**2 * each)
    thickness = ratio * np.outer(chord, naca_thickness(x_control))
    return Lattice(nodes, control, normals, normals, x_vortex, x_control, thickness, strips)


def _rudder_points(case: RudderCase, depth: Array, x: Array, across: Any) -> Array:
    return _placed(case, case.nose_at(depth) + x * case.chord_at(depth), across, case.root_height - depth)


def _fin_points(case: RudderCase, fins: Fins, across: Array, behind_nose: Array, up: Any) -> Array:
    nose = case.nose_at(case.root_height - fins.height) + fins.setback
    return _placed(case, nose + behind_nose, across, fins.height + up)


def _placed(case: RudderCase, behind_stock: Any, across: Any, z: Any) -> Array:
    return stock_point(case) + np.stack(np.broadcast_arrays(behind_stock, across, z), axis=-1) @ helm_axes(case)


def _section_outline(ratio: float) -> tuple[Array, Array]:
    """x/c and y/c, from the trailing edge round the nose and back."""
    x = cosine_spacing(20)
    half = 0.5 * ratio * naca_thickness(x)
    return np.concatenate([x[:0:-1], x]), np.concatenate([-half[:0:-1], half])


def _closed(stations: int) -> Array:
    return np.pad(np.ones(stations), 1)[:, None]
