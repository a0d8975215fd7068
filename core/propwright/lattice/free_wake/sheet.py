"""Vortex sheets that leave trailing and tip edges, move with the local flow, and roll up.

This is the unsteady non-linear vortex lattice of Wang Guoqiang (discussion PR-5, 18th ITTC, 1987). At each time step
every ring on a shedding edge leaves a ring of its own strength in the water. The rudder and the propeller share it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from propwright.base.arrays import Array, dot
from propwright.base.errors import InputError
from propwright.base.progress import Progress
from propwright.geometry.surface import turned
from propwright.lattice.forces import BladeLoads, blade_loads, onset_wash
from propwright.lattice.mesh import Lattice, require_memory
from propwright.lattice.steady.wake import shed_strengths
from propwright.lattice.viscosity import Viscosity
from propwright.singularities.dense import solve_dense
from propwright.singularities.segments import Segments, rings, sheet

CORE_GROWTH = 0.07  # a core's radius over √(circulation × age): our choice, for an even sheet at the default panels
SETTLED = 0.01  # the loading's range over the last steps, as a share of its size
DIVERGED = 0.1  # the same measure, beyond which no result is given

_PAIRS_AT_A_TIME = 3e7  # of points and segments, between two reports of progress


@dataclass(frozen=True, eq=False)
class Surface:
    """A lattice that sheds from its trailing edge, and from the parts of its root and tip edges that separate."""

    lattice: Lattice
    corners: Array  # the lattice's nodes; the last column may lie further back, to hold the wake that far
    onset: Array  # (span, chord, 3)
    viscosity: Viscosity
    separated: Array  # (2, chord): the share of each root and tip ring that leaves the edge

    def edge(self) -> tuple[Array, Array]:
        """The shedding edge's nodes, from root round to tip, and the matrix from rings to the strips between."""
        span, chord = self.lattice.shape
        ring = np.eye(span * chord).reshape(span, chord, -1)
        root, tip = np.flatnonzero(self.separated[0]), np.flatnonzero(self.separated[1])[::-1]
        nodes = [self.corners[0, root], self.corners[:, -1], self.corners[-1, tip]]
        sides = self.separated[..., None] * ring[[0, -1]]
        return np.concatenate(nodes), np.concatenate([sides[0, root], ring[:, -1], sides[1, tip]])

    def loads(self, strengths: Array, induced: Array, potential_rate: Array | None = None) -> BladeLoads:
        """The force routine's loads, with the lift on what stays attached of an edge that separates."""
        lattice = self.lattice
        loads = blade_loads(lattice, strengths, self.onset, induced, self.viscosity, potential_rate)
        for side, sign, share in zip((0, -1), (-1, 1), self.separated, strict=True):
            if share.any():
                edge, normal = lattice.nodes[side], lattice.normal[side]
                held = (sign * (1 - share) * strengths[side])[:, None] * np.diff(edge, axis=0)
                lift = dot(np.cross((self.onset + induced)[side], held), normal)[:, None] * normal
                loads.panel_forces[side] += lift
                loads.panel_moments[side] += np.cross(0.5 * (edge[:-1] + edge[1:]), lift)
        return loads


def separated_behind(lattice: Lattice, start: float) -> Array:
    """The share (chord,) of each ring of a side edge that lies behind x/c = `start`."""
    bounds = np.append(lattice.x_vortex, 1.0)
    return np.clip((bounds[1:] - start) / np.diff(bounds), 0.0, 1.0)


class Body:
    """Surfaces that are solved together. `copies` adds to any segments their images, and those of the other blades.

    The rings of all surfaces stand in one row, and so do the nodes of their edges.
    """

    def __init__(self, surfaces: Sequence[Surface], copies: Callable[[Segments], Segments]) -> None:
        self.surfaces, self.copies = tuple(surfaces), copies
        self._wash = np.concatenate([onset_wash(s.lattice, s.onset, s.viscosity).ravel() for s in surfaces])
        require_memory(len(self._wash))
        self._control = np.concatenate([surface.lattice.control.reshape(-1, 3) for surface in surfaces])
        self._normal = np.concatenate([surface.lattice.normal.reshape(-1, 3) for surface in surfaces])
        edges = [surface.edge() for surface in surfaces]
        self.edge = np.concatenate([nodes for nodes, _ in edges])
        self.line_counts = tuple(len(nodes) for nodes, _ in edges)

        # From ring strengths to those of the sheet's strips. The strip between two surfaces' edges stays empty.
        self.shed = block_diag(*(np.pad(strips, ((0, 1), (0, 0))) for _, strips in edges))[:-1]
        self._ring_wash = np.hstack([self.wash_of(copies(rings(surface.corners))) for surface in surfaces])

    def wash_of(self, segments: Segments) -> Array:
        """The normal velocity that each group induces at the control points."""
        return segments.wash(self._control, self._normal)

    def solve(self, strip_wash: Array, known: Array | float = 0.0) -> Array:
        """Ring strengths, from the wash (panels, strips) of unit strips that leave the edge, and any other wash."""
        return solve_dense(self._ring_wash + strip_wash @ self.shed, -self._wash - known)

    def solve_steady(self, lines: Segments) -> tuple[Array, Segments]:
        """Ring strengths where a unit line trails from each node of the edge for good, and all the vortices."""
        front = self.copies(Segments.between(self.edge[:-1, None], self.edge[1:, None]))
        lines = self.copies(lines)
        strengths = self.solve(self.wash_of(front) + np.diff(self.wash_of(lines), axis=1))
        strips = self.shed @ strengths
        trailing = [front.merged(strips), lines.merged(shed_strengths(strips))]
        return strengths, Segments.joined([self.vortices(strengths), *trailing])

    def split(self, strengths: Array) -> list[Array]:
        """Each surface's ring strengths (span, chord)."""
        shapes = [surface.lattice.shape for surface in self.surfaces]
        parts = np.split(strengths, np.cumsum(np.prod(shapes, axis=1))[:-1])
        return [part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)]

    def loads(self, strengths: Array, vortices: Segments, potential_rate: Array | None = None) -> list[BladeLoads]:
        """Each surface's loads in the flow of `vortices`."""
        rates = self.split(np.zeros(len(strengths)) if potential_rate is None else potential_rate)
        return [
            surface.loads(part, vortices.velocity(surface.lattice.control), rate)
            for surface, part, rate in zip(self.surfaces, self.split(strengths), rates, strict=True)
        ]

    def vortices(self, strengths: Array) -> Segments:
        """The bound rings with their copies, as one group."""
        pairs = zip(self.surfaces, self.split(strengths), strict=True)
        return self.copies(Segments.joined([sheet(surface.corners, part) for surface, part in pairs]))


@dataclass(frozen=True, eq=False)
class Stream:
    """The water in which a sheet moves, and the steps in which it does."""

    inflow: Callable[[Array], Array]  # the undisturbed velocity at points (..., 3)
    tail: Callable[[Array], Segments]  # unit lines that carry the oldest nodes (lines, 3) on to far downstream
    confine: Callable[[Array], Array]  # nodes (lines, rows, 3), kept out of a hub or a hull
    step: float
    rows: int  # of rings that move freely; older ones join the tail
    least_core: float  # of any vortex, as the sheet's own nodes feel it
    spin: float = 0.0  # the body's rate of turning about the shaft


@dataclass(frozen=True, eq=False)
class WakeSheet:
    """The shed vortices and the body's loading at one instant."""

    time: float
    nodes: Array  # (lines, rows + 1, 3), from the edge to the oldest
    rings: Array  # (lines - 1, rows + 1): the last is the tail's
    strengths: Array  # of the body's rings

    def cores(self, step: float) -> Array:
        """The core radius at each row. It grows as it would under an eddy viscosity in proportion to circulation."""
        return CORE_GROWTH * np.sqrt(np.abs(self.strengths).max() * step * np.arange(self.nodes.shape[1]))


def grow(body: Body, stream: Stream, start: Array | None, steps: int, progress: Progress) -> Iterator[WakeSheet]:
    """The sheet after each step. Before the first, the body is at rest or has the ring strengths `start`.

    Nodes move by Heun's rule.
    """
    strengths = np.zeros(body.shed.shape[1]) if start is None else start
    now = WakeSheet(0.0, body.edge[:, None], (body.shed @ strengths)[:, None], strengths)
    step, turn = stream.step, -stream.spin * stream.step

    def velocity(state: WakeSheet, points: Array) -> Array:
        vortices = all_vortices(body, stream, state).smoothed(stream.least_core)
        parts = []
        for part in np.array_split(points, 1 + int(points.size / 3 * vortices.packed.shape[1] / _PAIRS_AT_A_TIME)):
            progress(now.time / (steps * step), "Growing the free wake")
            parts.append(vortices.velocity(part))
        return stream.inflow(points) + np.concatenate(parts)

    def with_new_row(moved: Array) -> WakeSheet:
        nodes = np.concatenate([body.edge[:, None], stream.confine(moved)], axis=1)
        shed = np.column_stack([body.shed @ now.strengths, now.rings[:, : moved.shape[1]]])
        return WakeSheet(now.time + step, nodes, shed, now.strengths)

    for _ in range(steps):
        free = now.nodes[:, : stream.rows]
        first = velocity(now, free)
        trial = with_new_row(turned(free + step * first, turn))
        second = velocity(trial, trial.nodes[:, 1:])
        now = _solved(body, stream, with_new_row(turned(free + 0.5 * step * first, turn) + 0.5 * step * second))
        yield now


def all_vortices(body: Body, stream: Stream, state: WakeSheet) -> Segments:
    """The bound and the shed vortices with their copies, as one group."""
    return Segments.joined([body.vortices(state.strengths), body.copies(_shed_vortices(stream, state))])


def mean_lines(states: Sequence[WakeSheet]) -> Array:
    """The mean place of the nodes (lines, rows + 1, 3) of full-grown sheets."""
    return np.mean([state.nodes for state in states], axis=0)


def has_settled(states: Sequence[WakeSheet], floor: float, advice: str) -> bool:
    """Whether the loading has stopped moving over these steps. A wake that diverges is refused, with `advice`.

    `floor` is a ring strength that counts as small.
    """
    strengths = np.array([state.strengths for state in states])
    unrest = np.ptp(strengths, axis=0).mean() / max(np.abs(strengths).mean(), floor)
    if not (unrest < DIVERGED and np.isfinite(states[-1].nodes).all()):
        raise InputError("free wake", f"it diverges, so there is no result; {advice}")
    return bool(unrest < SETTLED)


def _shed_vortices(stream: Stream, state: WakeSheet) -> Segments:
    cores, oldest, far = state.cores(stream.step), state.nodes[:, -1], state.rings[:, -1]
    tail = [Segments.between(oldest[:-1], oldest[1:], far), stream.tail(oldest).merged(shed_strengths(far))]
    free = [sheet(state.nodes, state.rings[:, :-1], cores)] if len(cores) > 1 else []
    return Segments.joined([*free, *(part.smoothed(cores[-1]) for part in tail)])


def _solved(body: Body, stream: Stream, state: WakeSheet) -> WakeSheet:
    """The newest rings take the strengths of the body's edge, which keeps the edge free of load."""
    near, far = state.cores(stream.step)[:2]
    sides = np.array([near, 0.5 * (near + far), far, 0.5 * (near + far)])
    newest = body.wash_of(body.copies(rings(state.nodes[:, :2], sides)))
    known = body.wash_of(body.copies(_shed_vortices(stream, state)))[:, 0] - newest @ state.rings[:, 0]
    strengths = body.solve(newest, known)
    return WakeSheet(state.time, state.nodes, np.column_stack([body.shed @ strengths, state.rings[:, 1:]]), strengths)
