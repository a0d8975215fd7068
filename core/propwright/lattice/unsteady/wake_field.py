"""What the shed wakes induce at the blades' control points.

The farther a stretch of wake is from a blade, the smoother is its flow over that blade. Each stretch is therefore
summed at as few control points as it needs, and interpolated to the others.
"""

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.linalg import qr
from scipy.spatial.distance import cdist

from propwright.base.arrays import Array, writable
from propwright.geometry.surface import blade_angles, cartesian, turned
from propwright.lattice.mesh import Lattice
from propwright.lattice.steady.wake import wake_core
from propwright.lattice.unsteady.shedding import ShedGrid
from propwright.singularities.segments import Segments
from propwright.singularities.sheet_kernel import sheet_velocity

_CLOSE_AGE = 0.14  # turns; a blade's own wake up to this age acts on each control point directly
_FAR_GAP = 0.15  # diameters behind the rearmost control point, from where a wake counts as far
_FAR_SAMPLES = 16  # control points of each blade at which the far wake is summed
_RING_POINTS = 24  # round each circle of sources that these points are chosen for

Samples = tuple[Array, Array | None]
"""Indices of control points, and the matrix (panels, samples) that interpolates from them; None if they are all."""


class WakeField:
    """The sum over every blade's wake.

    With `quick_from`, the nodes (..., nodes, 3) of all the wakes that it will meet, the sum is made in single
    precision, and the part that is far behind the blades in all of them is summed at fewer points. A lattice too
    coarse to gain by that is summed in full, and `quick` says which is done.
    """

    def __init__(self, lattice: Lattice, grid: ShedGrid, quick_from: Array | None = None) -> None:
        self._lattice = lattice
        self._core = np.where(grid.ages * grid.steps_per_turn < 1, 0.0, wake_core(grid.ages))
        close, end = int(np.searchsorted(grid.ages, _CLOSE_AGE)), len(grid.ages) - 1
        far, blades, spaced = end, np.arange(lattice.blades), _spaced_samples(*lattice.shape)
        self.quick = quick_from is not None and len(spaced[0]) > _FAR_SAMPLES
        if quick_from is not None and self.quick:
            foremost = quick_from[..., 0].reshape(-1, end + 1).min(axis=0)
            far = int(np.flatnonzero(foremost < lattice.control[..., 0].max() + _FAR_GAP).max(initial=0)) + 1
            far = min(max(far, close), end)
        real = np.float32 if self.quick else float
        parts = [
            (0, close, blades[:1], (np.arange(lattice.ring_areas.size), None)),
            (0, close, blades[1:], spaced),
            (close, far, blades, spaced),
        ]
        if far < end:
            parts.append((far, end, blades, _far_samples(lattice.control.reshape(-1, 3))))
        self._stretches = [
            _Stretch(lattice, slice(first, last + 1), onward, samples, real)
            for first, last, onward, samples in parts
            if last > first and len(onward)
        ]

    def velocity(self, nodes: Array, rings: Array) -> Array:
        """The velocity (blades, span, chord, 3), from `WakeShape.nodes` and ring strengths (blades, span, nodes)."""
        total = np.zeros((len(nodes), self._lattice.ring_areas.size, 3))
        for stretch in self._stretches:
            ages = stretch.ages
            found = sheet_velocity(nodes[..., ages, :], rings[..., ages], self._core[ages], stretch.points)
            total += stretch.spread(stretch.in_own_frames(found)[stretch.sources].sum(axis=1))
        return total.reshape(-1, *self._lattice.control.shape)

    def of_lines(self, nodes: Array) -> Array:
        """The velocity (span, chord, 3, span + 1) of a unit line from each strip edge, alike on all blades.

        `nodes` (sheets, span + 1, nodes, 3) are one blade's. The lines are summed and interpolated as in `velocity`.
        """
        edges, sign = nodes.shape[1], np.array([1.0, -1.0])[: len(nodes), None]
        total = np.zeros((edges, self._lattice.ring_areas.size, 3))
        for stretch in self._stretches:
            ends, core = nodes[:, :, stretch.ages].swapaxes(0, 1), self._core[stretch.ages][:-1]
            packed = Segments.between(ends[..., :-1, :], ends[..., 1:, :], sign, core).packed
            found = Segments("vortex", packed.reshape(edges, -1, 8)).influence(stretch.points.T)
            total += stretch.spread(stretch.in_own_frames(found.transpose(2, 0, 1)).sum(axis=1))
        return total.transpose(1, 2, 0).reshape(*self._lattice.control.shape, edges)


class _Stretch:
    """The nodes `ages` of each wake, as they act on the blades that stand `onward` places from the wake's own."""

    def __init__(self, lattice: Lattice, ages: slice, onward: Array, samples: Samples, real: type) -> None:
        chosen, self._spread = samples
        angles = blade_angles(lattice.blades)[onward, None]
        self.ages = ages
        self.points = writable(turned(lattice.control.reshape(-1, 3)[chosen], angles).reshape(-1, 3).T, real)
        self.sources = (np.arange(lattice.blades)[:, None] - onward) % lattice.blades, np.arange(len(onward))
        self._back = turned(np.eye(3), -angles)

    def in_own_frames(self, velocity: Array) -> Array:
        """Velocities (n, points, 3) as (n, onward, samples, 3), each in the frame of the blade that feels it."""
        return velocity.reshape(len(velocity), len(self._back), -1, 3) @ self._back

    def spread(self, velocity: Array) -> Array:
        """Velocities (n, samples, 3) at all control points."""
        return velocity if self._spread is None else self._spread @ velocity


def _spaced_samples(span: int, chord: int) -> Samples:
    """About every third strip and every other row, with splines between them."""

    def along(count: int, samples: int) -> tuple[Array, Array]:
        chosen = np.unique(np.linspace(0, count - 1, samples).round().astype(int))
        return chosen, CubicSpline(chosen, np.eye(len(chosen)))(np.arange(count))

    (strips, over_span), (rows, over_chord) = along(span, span // 3 + 2), along(chord, chord // 2 + 1)
    return (strips[:, None] * chord + rows).ravel(), np.kron(over_span, over_chord)


def _far_samples(control: Array) -> Samples:
    """The control points from which the flow of anything in the far slipstream is best interpolated.

    Each component of that flow is a sum of potentials 1/r of points there. A pivoted QR factorisation of such
    potentials picks the control points, and least squares gives the weights.
    """
    x = control[:, 0].max() + _FAR_GAP * np.array([1.0, 2.0, 4.0, 8.0, 16.0])
    sources = cartesian(x[:, None, None], np.array([0.15, 0.35, 0.55])[:, None], blade_angles(_RING_POINTS))
    potentials = 1 / cdist(sources.reshape(-1, 3), control)
    chosen = qr(potentials, mode="r", pivoting=True)[1][:_FAR_SAMPLES]
    return chosen, np.linalg.lstsq(potentials[:, chosen], potentials)[0].T
