"""One time step of the unsteady lattice, for all blades at once.

The stepper knows nothing of how the surface moves: its caller gives the onset flow, the wake's shape and the past
circulation. Periodic and time-domain runs and the oscillating wing all go through it. Arrays start with the blade, and
each blade's vectors are in its own frame, where it stands at the top.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array, dot, writable
from propwright.geometry.surface import blade_angles
from propwright.lattice.forces import onset_wash
from propwright.lattice.mesh import Lattice, require_memory
from propwright.lattice.steady.wake import shed_strengths
from propwright.lattice.unsteady.shedding import ShedGrid
from propwright.lattice.unsteady.wake_field import WakeField
from propwright.lattice.viscosity import Viscosity
from propwright.singularities.segments import Segments

RATE_REACH = 2  # steps each way that `central_rate` needs

_MATRIX_COPIES = 4


@dataclass(frozen=True, eq=False)
class WakeShape:
    """The wakes at one instant. Only the vortex shed in this very step stands where the stepper was built with it."""

    nodes: Array  # (blades, sheets, span + 1, nodes, 3); a second sheet is the hub's image
    remainder: Array  # (span, chord, 3, span + 1): see `Stepper.remainder`


@dataclass(frozen=True, eq=False)
class Step:
    """A solved time step: the arguments of `blade_loads`, for every blade."""

    strengths: Array  # (blades, span, chord)
    onset: Array  # (blades, span, chord, 3): the undisturbed water, relative to the control points
    induced: Array  # the same shape, by all vortices
    viscosity: Viscosity


def require_stepping_memory(panels: int, blades: int) -> None:
    """Refuse to step a lattice of so many panels on each blade that its matrices would pass the memory limit."""
    require_memory(panels, _MATRIX_COPIES * blades**2)


class Stepper:
    """The matrices of a lattice whose wake starts at `nodes` (span + 1, nodes, 3), which `ShedGrid.placed` gives.

    `WakeField` explains `quick_from`. The matrices are applied in the precision in which it sums the wake.
    """

    def __init__(self, lattice: Lattice, grid: ShedGrid, nodes: Array, quick_from: Array | None = None) -> None:
        (span, chord), blades = lattice.shape, lattice.blades
        require_stepping_memory(span * chord, blades)
        self.lattice, self.grid, self._field = lattice, grid, WakeField(lattice, grid, quick_from)

        corners = np.stack([nodes[1:, 0], nodes[1:, 1], nodes[:-1, 1], nodes[:-1, 0]], axis=1)
        from_newest = _from_each_blade(lattice, Segments.between(corners[:, :-1], corners[:, 1:]))
        from_rings = _from_each_blade(lattice, lattice.rings())
        from_rings[..., chord - 1 :: chord] += from_newest
        wash = np.einsum("bpiq,pi->bpq", from_rings.reshape(blades, span * chord, 3, -1), lattice.normal.reshape(-1, 3))
        kind = np.complex64 if self._field.quick else complex
        self._response = _RoundTheShaft(-np.linalg.inv(_harmonics(wash)), blades, kind)
        self._from_newest = _RoundTheShaft(_harmonics(from_newest), blades, kind)
        self._from_rings = _RoundTheShaft(_harmonics(from_rings), blades, kind)

    def solve(self, onset: Array, viscosity: Viscosity, wake: WakeShape, past: Array) -> Step:
        """The next step. `past` (blades, span, steps) is the circulation one, two, ... steps ago."""
        rings = (past.reshape(-1, past.shape[-1]) @ self.grid.memory.T).reshape(*past.shape[:2], -1)
        known = self._field.velocity(wake.nodes, rings) - self._from_newest.times(past[..., 0]).reshape(onset.shape)
        known += wake.remainder @ shed_strengths(rings[..., -1].mean(axis=0))
        wash = onset_wash(self.lattice, onset, viscosity) + dot(known, self.lattice.normal)
        strengths = self._response.times(wash).reshape(wash.shape)
        return Step(strengths, onset, known + self._from_rings.times(strengths).reshape(onset.shape), viscosity)

    def remainder(self, nodes: Array, lines: Segments) -> Array:
        """What endless unit `lines`, one from each strip edge, induce beyond the same lines on one blade's `nodes`.

        It is mostly the wake behind the cut, which so goes on acting with the mean circulation of the oldest turn.
        """
        return self.lattice.everywhere(lines).influence(self.lattice.control) - self._field.of_lines(nodes)


class _RoundTheShaft:
    """A matrix from values on all blades to values on all blades.

    The blades are alike, so each harmonic round the shaft has a matrix of its own, of one blade's size.
    """

    def __init__(self, harmonics: Array, blades: int, kind: type) -> None:
        self._harmonics = writable(harmonics, kind)
        self._analysis = np.fft.rfft(np.eye(blades), axis=0)
        orders = np.arange(len(harmonics))
        self._synthesis = self._analysis.conj().T * np.where(2 * orders % blades, 2, 1) / blades

    def times(self, values: Array) -> Array:
        """The product (blades, rows) with `values` (blades, ...)."""
        amplitudes = (self._analysis @ values.reshape(len(values), -1)).astype(self._harmonics.dtype)
        return (self._synthesis @ (self._harmonics @ amplitudes[..., None])[..., 0]).real.copy()


def _from_each_blade(lattice: Lattice, segments: Segments) -> Array:
    """What each group induces on the first blade from each blade in turn: (blades, panels × 3, groups)."""
    imaged = segments.with_images(lattice.hub_radius)
    copies = [imaged.turned(angle).influence(lattice.control) for angle in blade_angles(lattice.blades)]
    return np.stack(copies).reshape(len(copies), -1, len(segments.packed))


def _harmonics(from_each_blade: Array) -> Array:
    """The matrix of each harmonic round the shaft, from 0 to half the number of blades."""
    return np.fft.ihfft(from_each_blade, axis=0, norm="forward")


def central_rate(values: Sequence[Array] | Array, step: float) -> Array:
    """The rate of change at the middle of five values that stand `step` apart, to fourth order."""
    return (8 * (values[3] - values[1]) - (values[4] - values[0])) / (12 * step)
