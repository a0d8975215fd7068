"""The propeller's wake along a track: the steady wake of each moment, carried by the flow that it has met since."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propwright.base.arrays import Array, cross, interpolation
from propwright.base.progress import Progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.flow.ship_wake import ShipWake
from propwright.flow.track import Track, running_integral
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_angles, cylindrical, turned
from propwright.hydro.inflow import mean_inflow, rotation_onset
from propwright.hydro.settings import LatticeSettings
from propwright.lattice.axial_flow import solve_steady
from propwright.lattice.mesh import Lattice
from propwright.lattice.steady.solver import SteadyResult
from propwright.lattice.unsteady.shedding import ShedGrid, shed_grid
from propwright.lattice.unsteady.stepping import Step, Stepper, WakeShape
from propwright.lattice.viscosity import Viscosity
from propwright.lattice.viscous_strips import AttachedFlow, ViscousStrips

_J_SPACING = 0.12  # between the steady solutions that give the wake its pitch
_MAX_SOLUTIONS = 24
_MIXING_TURNS = 0.25  # over which the slipstream is taken to forget the ship wake's local velocity; our estimate
_WAKE_ORDERS = 6  # harmonics of the ship wake that bend the trailing wake


def solve_mean(
    propeller: Propeller, point: OperatingPoint, settings: LatticeSettings, J: float, progress: Progress
) -> SteadyResult:
    """The steady solution in the mean of the point's wake, which must be effective and as the solver sees it."""
    axial = replace(point, J=J, inclination=0.0, yaw=0.0, sigma=None)
    return solve_steady(propeller, axial, settings, progress, mean_inflow(J, point.wake))


@dataclass(frozen=True, eq=False)
class WakePaths:
    """The wake's nodes at any step of a track. It is small enough for a result to keep."""

    track: Track
    grid: ShedGrid
    blades: int
    advance_ratios: Array  # (solutions,), rising
    steady_nodes: Array  # (solutions, sheets, span + 1, nodes, 3)
    travel: Array  # (steps, 6): the running integrals of the track's flow and spin
    bends: Array  # (orders, span + 1, nodes, 3): complex amplitudes of the ship wake's displacement at J = 1
    lead: int  # the step at which the first blade is at the top

    def angles(self, step: int) -> Array:
        """Each blade's angle."""
        return 2 * np.pi * (step - self.lead) / self.grid.steps_per_turn + blade_angles(self.blades)

    def nodes(self, step: int) -> tuple[Array, Array]:
        """`WakeShape.nodes`, and the share of each steady solution in the oldest part."""
        ages, angles = self.grid.ages, self.angles(step)[:, None]
        left = np.maximum(step - ages * self.grid.steps_per_turn, 0.0)
        before = np.minimum(left.astype(int), len(self.travel) - 2)
        earlier, later = self.travel[before], self.travel[before + 1]
        since = self.travel[step] - earlier - (left - before)[:, None] * (later - earlier)

        # Each node takes the steady wake of the mean advance ratio during its life.
        J = since[:, 0] / np.maximum(ages, ages[1])
        J[0] = J[1]
        place = np.interp(J, self.advance_ratios, np.arange(len(self.advance_ratios)))
        shares = np.maximum(1 - np.abs(place - np.arange(len(self.advance_ratios))[:, None]), 0.0)
        used = slice(int(place.min()), int(place.max()) + 2)
        blended = np.einsum("jk,jsmk->smk", shares[used].repeat(3, axis=1), self._steady_and_lever[used])
        blended = blended.reshape(*blended.shape[:2], -1, 3)
        steady, lever = blended[:-1], blended[-1]

        # The cross-flow carries it sideways, and it stays behind as the ship turns. The hub's image goes with it.
        since[:, 0] = 0.0
        own = (since.reshape(-1, 3) @ turned(np.eye(3), -angles)).reshape(self.blades, 1, -1, 2, 3)
        shift = own[..., 0, :] - cross(own[..., 1, :], lever)
        if len(self.bends):
            waves = np.exp(1j * angles * np.arange(1, len(self.bends) + 1))
            waves *= self.track.speed[step] / self.track.rps[step]
            shift += (np.hstack([waves.real, -waves.imag]) @ self._bend_parts).reshape(shift.shape)
        return steady + shift[:, None], shares[:, -1]

    @cached_property
    def _steady_and_lever(self) -> Array:
        """The steady sheets, then each node's mean arm during its life: (solutions, sheets + 1, span + 1, 3 nodes)."""
        sheet = self.steady_nodes[:, :1]
        lever = 0.5 * (sheet + turned(sheet[..., :1, :], -2 * np.pi * self.grid.ages))
        both = np.concatenate([self.steady_nodes, lever], axis=1)
        return both.reshape(*both.shape[:3], -1)

    @cached_property
    def _bend_parts(self) -> Array:
        return np.concatenate([self.bends.real, self.bends.imag]).reshape(2 * len(self.bends), -1)

    def shown(self, step: int) -> Array:
        """Every blade's wake (blades, span + 1, nodes, 3) in the shaft's axes."""
        return turned(self.nodes(step)[0][:, 0], self.angles(step)[:, None, None])


class PropellerOnTrack:
    """A right-handed propeller on a track, ready to be stepped. The track's first steps only lay down the wake.

    `quick` steps it in single precision, with the far wake summed at few points; see `WakeField`.
    """

    def __init__(
        self,
        propeller: Propeller,
        point: OperatingPoint,
        settings: LatticeSettings,
        track: Track,
        steps: int,
        lead: int,
        progress: Progress,
        quick: bool = False,
    ) -> None:
        self.track, grid = track, shed_grid(steps)
        advance = np.clip(track.flow[:, 0] / track.rps, 0.0, 10.0)
        count = min(int(np.ceil((np.ptp(advance) - 1e-3) / _J_SPACING)) + 1, _MAX_SOLUTIONS)
        ratios = np.linspace(advance.min(), advance.max(), count)
        self.solutions = [
            solve_mean(propeller, point, settings, float(J), part_of(progress, index / count, (index + 1) / count))
            for index, J in enumerate(ratios)
        ]
        self.lattice = lattice = self.solutions[0].flow.lattice
        wakes = [solution.flow.wake for solution in self.solutions]
        nodes = np.array([grid.placed(lattice, wake.nodes(grid.ages, lattice.hub_radius)) for wake in wakes])
        usual = nodes[np.abs(ratios - np.median(advance)).argmin()]
        self.stepper = Stepper(lattice, grid, usual, nodes if quick else None)
        sheets = _with_image(nodes, lattice.hub_radius)
        pairs = zip(sheets, wakes, strict=True)
        self._remainders = np.array([self.stepper.remainder(own, wake.lines(lattice)) for own, wake in pairs])
        travel = running_integral(np.hstack([track.flow, track.spin]), track.time)
        bends = _bends(track.wake, usual, grid.ages, propeller.hub_ratio)
        self.paths = WakePaths(track, grid, lattice.blades, ratios, sheets, travel, bends, lead)
        parts = [(*solution.flow.attached, solution.flow.onset) for solution in self.solutions]
        self._attached = [np.array(part) for part in zip(*parts, strict=True)]
        self._onset = _Onset(track, lattice, steps)

    def viscosity(self, point: OperatingPoint) -> Viscosity:
        """The viscous effects of steady flow at a point's J and shaft speed, from the steady solutions on each side."""
        shares = interpolation(point.J * self.track.direction[0], self.paths.advance_ratios)
        *attached, onset = (np.tensordot(shares, values, 1) for values in self._attached)
        steady = self.solutions[0]
        strips = ViscousStrips(steady.propeller, self.lattice, point, steady.settings, onset)
        return strips.viscosity(AttachedFlow(*attached))

    def nearest(self, step: int) -> SteadyResult:
        """The steady solution whose advance ratio is nearest to that of a step."""
        J = self.track.flow[step, 0] / self.track.rps[step]
        return self.solutions[np.abs(self.paths.advance_ratios - J).argmin()]

    def steady_circulation(self, step: int) -> Array:
        """The circulation (span,) that the mean flow of a step would give if it lasted."""
        J, table = self.track.flow[step, 0] / self.track.rps[step], [result.circulation for result in self.solutions]
        return np.array([np.interp(J, self.paths.advance_ratios, strip) for strip in np.transpose(table)])

    def solve(self, step: int, viscosity: Viscosity, past: Array) -> Step:
        """Solve a step of the track after the circulation `past`, with D = 1 and the shaft speed of the moment as 1."""
        nodes, shares = self.paths.nodes(step)
        used = shares > 0
        wake = WakeShape(nodes, np.einsum("j,j...->...", shares[used], self._remainders[used]))
        return self.stepper.solve(self._onset.at(step, step - self.paths.lead), viscosity, wake, past)


class _Onset:
    """The undisturbed water at the control points. A blade meets the ship wake alike in every turn, so that is kept."""

    def __init__(self, track: Track, lattice: Lattice, steps: int) -> None:
        self._open_water, self._rotation = replace(track, wake=None), rotation_onset(lattice.control)
        self._steps_on = np.arange(lattice.blades) * (steps // lattice.blades)
        angles = blade_angles(steps)[:, None]
        self._points, self._to_blade = turned(lattice.control.reshape(-1, 3), angles), turned(np.eye(3), -angles)
        ones, still = np.ones(1), np.zeros((1, 3, 3))
        self._of_wake = replace(track, rps=ones, speed=ones, flow=still[0], gradient=still).velocity(0, self._points)

    def at(self, step: int, from_top: int) -> Array:
        """(blades, span, chord, 3) at a step of the track, `from_top` steps after the first blade passed the top."""
        track, places = self._open_water, (from_top + self._steps_on) % len(self._points)
        water = track.velocity(step, self._points[places])
        water += self._of_wake[places] * (track.speed[step] / track.rps[step])
        return (water @ self._to_blade[places]).reshape(-1, *self._rotation.shape) + self._rotation


def _with_image(nodes: Array, hub_radius: float) -> Array:
    """Nodes (solutions, ...) as sheets (solutions, sheets, ...)."""
    if hub_radius == 0:
        return nodes[:, None]
    image = nodes.copy()
    image[..., 1:] *= (hub_radius / np.maximum(cylindrical(nodes)[1], hub_radius))[..., None] ** 2
    return np.stack([nodes, image], axis=1)


def _bends(wake: ShipWake | None, nodes: Array, ages: Array, hub_ratio: float) -> Array:
    """The ship wake's mean cross-flow carries the trailing wake for good, and its local velocity for a while."""
    if wake is None:
        return np.zeros((0, *nodes.shape))
    count = 72
    angles = (2 * np.pi * np.arange(count) / count)[:, None, None]
    across, lasting = wake.mean_cross_flow(hub_ratio), -_MIXING_TURNS * np.expm1(-ages / _MIXING_TURNS)
    shift = across * ages[:, None] + (wake.velocity(turned(nodes, angles)) - across) * lasting[:, None]
    return np.fft.rfft(turned(shift, -angles), axis=0)[1 : _WAKE_ORDERS + 1] * 2 / count
