"""A flat rectangular wing on the same lattice: the case whose answers are known."""

import numpy as np

from propwright.base.arrays import Array
from propwright.lattice.mesh import Lattice, Strips, control_points, inset_stations, lan_stations, require_memory
from propwright.lattice.steady.wake import solve_rings
from propwright.singularities.segments import Segments

_FAR = 1e5  # chords


def flat_wing(aspect_ratio: float, chordwise: int, spanwise: int, uniform: bool = False) -> Lattice:
    """A wing of unit chord along x, with its span along y and its back toward z.

    `uniform` gives the classic lattice, with equal panels and quarter-chord vortices, in place of Lan's.
    """
    require_memory(chordwise * spanwise)
    if uniform:
        x_vortex, x_control = ((np.arange(chordwise) + part) / chordwise for part in (0.25, 0.75))
        stations = np.arange(spanwise + 1) / spanwise, (np.arange(spanwise) + 0.5) / spanwise
    else:
        x_vortex, x_control = lan_stations(chordwise)
        stations = inset_stations(spanwise, free_root=True)
    edges, middles = (aspect_ratio * (s - 0.5) for s in stations)
    nodes = np.stack(np.broadcast_arrays(np.append(x_vortex, 1.0), edges[:, None], 0.0), axis=-1)
    normal = np.broadcast_to([0.0, 0.0, 1.0], (spanwise, chordwise, 3))
    none = np.zeros(spanwise)
    strips = Strips(middles, edges, np.diff(edges), np.ones(spanwise), none, none)
    control = control_points(nodes, x_vortex, x_control, edges, middles)
    return Lattice(nodes, control, normal, normal, x_vortex, x_control, np.zeros((spanwise, chordwise)), strips)


def solve_wing(lattice: Lattice, wash: Array) -> tuple[Array, Array]:
    """Ring strengths that cancel a normal velocity, with a straight wake along x, and the velocity that they induce."""
    edge = lattice.nodes[:, -1:]
    lines = Segments.between(edge, edge + np.array([_FAR, 0.0, 0.0]))
    strengths = solve_rings(lattice, lines, wash)
    shed = -np.diff(strengths[:, -1], prepend=0.0, append=0.0)
    return strengths, Segments.joined([lattice.vortices(strengths), lines.merged(shed)]).velocity(lattice.control)
