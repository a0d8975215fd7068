"""The steady trailing wake: its path, its vortex lines, and the blade loading that goes with it."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from propwright.base.arrays import Array
from propwright.geometry.surface import cartesian
from propwright.lattice.mesh import Lattice
from propwright.singularities.dense import solve_dense
from propwright.singularities.segments import Segments

NEAR_TURNS = 2.0  # of true helix; behind them the wake acts only through its mean over a turn
_FIRST_STEP, _STEP_GROWTH, _LONGEST_STEP = 0.004, 1.25, 1 / 14  # in turns
_CORE_GROWTH, _LARGEST_CORE = 0.1, 0.03  # D for each turn of age, and D: a later blade may pass through the wake
_FAR_SIDES = 12
_FAR_POINTS, _FAR_WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True, eq=False)
class TrailingWake:
    """Where the water that left each strip edge of the first blade is, against its age in turns.

    Each of x, r and angle is (span + 1, ages), in the blade's frame. Beyond the last age the path is a helix.
    """

    ages: Array
    x: Array
    r: Array
    angle: Array

    def coordinates(self, ages: Array) -> tuple[Array, Array, Array]:
        """x, r and angle at any ages, each (span + 1, ages)."""
        if ages is self.ages:
            return self.x, self.r, self.angle
        after = np.searchsorted(self.ages[1:-1], ages) + 1
        earlier = self.ages[after - 1]
        part = (ages - earlier) / (self.ages[after] - earlier)
        x, r, angle = (
            (before := values.take(after - 1, axis=1)) + share * (values.take(after, axis=1) - before)
            for values, share in ((self.x, part), (self.r, np.minimum(part, 1.0)), (self.angle, part))
        )
        return x, r, angle

    def nodes(self, ages: Array, hub_radius: float = 0.0) -> Array:
        """Ends of straight segments (span + 1, ages, 3), set out a little so that they enclose the helix's area."""
        x, r, angle = self.coordinates(ages)
        steps = np.zeros(angle.shape)
        steps[:, 1:] = angle[:, 1:] - angle[:, :-1]
        swollen = np.sqrt(r**2 + (r**2 - hub_radius**2) * steps**2 / 6)
        return cartesian(x, swollen, angle)

    def lines(self, lattice: Lattice, turns: float = NEAR_TURNS) -> Segments:
        """A unit vortex line from each strip edge of the first blade to far downstream."""
        ages = wake_ages(turns)
        nodes = self.nodes(ages, lattice.hub_radius)
        near = Segments.between(nodes[:, :-1], nodes[:, 1:], core=wake_core(ages[:-1]))
        return Segments.joined([near, self.far_lines(lattice, turns)])

    def far_lines(self, lattice: Lattice, age: float) -> Segments:
        """The same lines from `age` on, as their mean over a turn: arcs that the blades' copies close into rings."""
        x, r, angle = self.coordinates(np.array([age, age + 1.0]))
        advance = x[:, 1:] - x[:, :1]
        reach = np.abs(x[:, :1] - self.x[:, :1]) + 0.5
        inverse = 0.5 * (_FAR_POINTS + 1)
        stations = x[:, :1] + reach * (1 / inverse - 1)
        coils = 0.5 * _FAR_WEIGHTS * reach / inverse**2 / advance * (angle[:, :1] - angle[:, 1:]) / (2 * np.pi)
        sides = -(-_FAR_SIDES // lattice.blades)
        step = 2 * np.pi / (sides * lattice.blades)
        radius = np.sqrt(r[:, :1] ** 2 + (r[:, :1] ** 2 - lattice.hub_radius**2) * step**2 / 6)
        arcs = cartesian(stations[..., None], radius[..., None], -step * np.arange(sides + 1))
        starts, ends = (part.reshape(len(x), -1, 3) for part in (arcs[:, :, :-1], arcs[:, :, 1:]))
        return Segments.between(starts, ends, np.repeat(coils, sides, axis=1) * lattice.blades, _LARGEST_CORE)


def wake_ages(turns: float = NEAR_TURNS) -> Array:
    """Ages of the wake's nodes: close together at the blade, and evenly spaced further back."""
    return _ages(turns)


@cache
def _ages(turns: float) -> Array:
    ages, step = [0.0], _FIRST_STEP
    while ages[-1] < turns:
        ages.append(ages[-1] + step)
        step = min(step * _STEP_GROWTH, _LONGEST_STEP)
    return np.array(ages) * turns / ages[-1]


def wake_core(ages: Array) -> Array:
    """The core radius of wake vortices, over D."""
    return _LARGEST_CORE * np.tanh(_CORE_GROWTH * ages / _LARGEST_CORE)


def shed_strengths(circulation: Array) -> Array:
    """The strength of the line that trails downstream from each strip edge."""
    strengths = np.zeros((*circulation.shape[:-1], circulation.shape[-1] + 1))
    strengths[..., 1:] = circulation
    strengths[..., :-1] -= circulation
    return strengths


def wash_matrix(lattice: Lattice, lines: Segments) -> Array:
    """Normal velocity at each control point from each unit ring and the wake that it trails, (panels, panels).

    `lines` has a unit line for each strip edge, with its copies on all blades.
    """
    wash = lines.wash(lattice.control, lattice.normal)
    matrix, rows = lattice.ring_wash.copy(order="K"), lattice.shape[1]
    matrix[:, rows - 1 :: rows] += wash[:, 1:] - wash[:, :-1]
    return matrix


def solve_rings(lattice: Lattice, lines: Segments, wash: Array) -> Array:
    """Ring strengths (span, chord) that cancel the normal velocity `wash` at the control points."""
    return solve_dense(wash_matrix(lattice, lines), -wash.ravel()).reshape(lattice.shape)
