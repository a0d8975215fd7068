"""Loads that repeat every turn: an inclined shaft, a ship wake, or both."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.flow.harmonics import harmonics
from propwright.flow.track import straight_track
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import blade_angles
from propwright.hydro.iteration import next_guess, unsettled_wake
from propwright.hydro.loads import thrust_centre
from propwright.hydro.pressure import STATIONS, SurfacePressure
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.hydro.turn import course_efficiency, over_blades, steps_per_turn
from propwright.lattice.forces import BladeLoads, blade_loads, hub_vortex_drag
from propwright.lattice.mesh import Lattice
from propwright.lattice.steady.solver import SteadyResult
from propwright.lattice.unsteady.effective_wake import effective_wake
from propwright.lattice.unsteady.moving_wake import PropellerOnTrack
from propwright.lattice.unsteady.stepping import RATE_REACH, central_rate
from propwright.lattice.unsteady.varying_loads import (
    BladeFlow,
    VaryingLoads,
    inflow_warnings,
    shaft_frame,
    spike_warnings,
)

TOLERANCE = 5e-4  # on the change of circulation from one turn to the next, over its greatest value
MAX_TURNS = 40
_MIN_CIRCULATION = 0.01  # over nD²: the scale of the tolerance on an unloaded blade
_REMEMBERED_TURNS = 5  # for Anderson's acceleration


@dataclass(frozen=True, eq=False)
class PeriodicResult(VaryingLoads):
    """One turn, evenly spaced from the top. The coefficients are the shaft's means."""

    turns: int  # that were solved
    change: float  # of the circulation in the last of them, over its greatest value
    point: OperatingPoint = field(repr=False)
    loads: BladeLoads = field(repr=False)  # on the first blade's panels at each angle, in its own frame
    mean_flow: SteadyResult = field(repr=False)  # the steady solution in the inflow's axial, circumferential mean

    @property
    def J(self) -> float:
        """On the whole speed, which in a ship wake is the ship's."""
        return self.point.J

    @property
    def KT(self) -> float:
        """Along the shaft."""
        return float(self.shaft[:, 0].mean())

    @property
    def KY(self) -> float:
        """Across the shaft, to starboard."""
        return float(self.shaft[:, 1].mean())

    @property
    def KZ(self) -> float:
        """Across the shaft, upward."""
        return float(self.shaft[:, 2].mean())

    @property
    def KQ(self) -> float:
        """About the shaft."""
        return float(self.shaft[:, 3].mean())

    @property
    def eta(self) -> float:
        """J times the force along the course, over 2π KQ. In a ship wake it may exceed 1, since J is the ship's."""
        return course_efficiency(self.point, self.shaft)

    @property
    def KT_by_angle(self) -> Array:
        """The whole propeller's thrust."""
        return self.shaft[:, 0]

    @property
    def mean_eccentricity(self) -> Array:
        """Where the mean thrust acts: to starboard and up, over the radius."""
        return thrust_centre(self.shaft.mean(axis=0))

    @property
    def thrust_grading(self) -> Array:
        """The mean dKT/d(r/R) of all blades at each radius."""
        thrust = -self.loads.panel_forces[..., 0].sum(axis=-1).mean(axis=0)
        return self.propeller.blades * thrust / (2 * self.flow.lattice.strips.width)

    def blade_harmonics(self, highest: int = 24) -> Array:
        """Complex amplitudes (order, 6) of one blade's loads; see `flow.harmonics`."""
        return harmonics(self.blade, highest)

    def shaft_harmonics(self, highest: int = 24) -> Array:
        """The same for the shaft. Order Z is the blade rate."""
        return harmonics(self.shaft, highest)

    def pressure_on_blades(self, step: int, x: Array = STATIONS) -> SurfacePressure:
        """Every blade's pressure while the first is at a step."""
        steps = len(self.angle)
        return self.pressure((step + np.arange(0, steps, steps // self.propeller.blades)) % steps, x)

    def with_loads(self, loads: BladeLoads, root_circulation: Array | None = None) -> "PeriodicResult":
        """The result with other loads on the first blade by angle, such as those with a cavity."""
        root = self.circulation[:, 0] if root_circulation is None else root_circulation
        blade, shaft = _turn_loads(self.propeller, self.flow.lattice, loads, root)
        return replace(self, blade=blade, shaft=shaft, loads=loads)


def solve_periodic(
    propeller: Propeller,
    point: OperatingPoint,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> PeriodicResult:
    """Step the vortex lattice in time until a turn repeats.

    The blades are alike, so while the shaft moves on by one blade they pass through a whole turn between them, and
    each blade's past is the newest circulation that any blade had at the same angle.

    Args:
        propeller: The propeller.
        point: Its inclination and yaw are in radians. The blades are wetted, whatever its σ.
        settings: The lattice's panels, models and time steps.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    point.require_design_position()
    wake = effective_wake(propeller, point, settings, part_of(progress, 0.0, 0.1))
    steps, blades = steps_per_turn(propeller, settings, wake is not None), propeller.blades
    lead = 3 * steps
    track = replace(straight_track(point.J, point.inclination, point.yaw, steps, lead + steps), wake=wake)
    track = track if propeller.hand == "right" else track.mirrored()
    seen = replace(point, wake=track.wake)
    on_track = PropellerOnTrack(propeller, seen, settings, track, steps, lead, part_of(progress, 0.1, 0.2))
    (mean_flow,) = on_track.solutions
    lattice, stepper, viscosity = on_track.lattice, on_track.stepper, mean_flow.flow.viscosity

    strengths = np.empty((steps, *lattice.shape))
    onset, induced = np.empty((2, steps, *lattice.control.shape))
    circulation = np.tile(mean_flow.circulation, (steps, 1))
    guesses: list[Array] = []
    errors: list[Array] = []
    ago, share = np.arange(1, stepper.grid.memory.shape[1] + 1), steps // blades
    for turn in range(MAX_TURNS):
        guess = circulation.flatten()
        for count in range(turn * share, (turn + 1) * share):
            progress(1 - 0.8 * 0.75 ** (count / share), f"Turn {turn + 1}")
            slots = (count + share * np.arange(blades)) % steps
            past = circulation[(slots[:, None] - ago) % steps].swapaxes(1, 2)
            step = on_track.solve(lead + count % steps, viscosity, past)
            strengths[slots], onset[slots], induced[slots] = step.strengths, step.onset, step.induced
            circulation[slots] = step.strengths[..., -1]
        guesses = [*guesses[-_REMEMBERED_TURNS:], guess]
        errors = [*errors[-_REMEMBERED_TURNS:], circulation.ravel() - guess]
        change = float(np.abs(errors[-1]).max() / max(np.abs(circulation).max(), _MIN_CIRCULATION))
        if change < TOLERANCE or not math.isfinite(change):
            break
        circulation = next_guess(np.array(guesses), np.array(errors)).reshape(steps, -1)

    around = [np.roll(strengths, -shift, axis=0) for shift in range(-RATE_REACH, RATE_REACH + 1)]
    flow = BladeFlow(lattice, strengths, onset, induced, central_rate(around, 1 / steps))
    loads = blade_loads(lattice, strengths, onset, induced, viscosity, flow.potential_rate)
    blade, shaft = _turn_loads(propeller, lattice, loads, strengths[:, 0, -1])
    KT, _, _, KQ = shaft.mean(axis=0)[:4]

    warnings = inflow_warnings(propeller, replace(point, wake=wake), settings, KT, KQ)
    warnings += spike_warnings(strengths[..., -1])
    if not change < TOLERANCE:
        words = "At J {J:.3f} no turn repeated the one before, so the result is unconverged."
        warnings = (Notice("turn.unconverged", "failed", words, J=point.J), *warnings)
    elif not mean_flow.converged:
        warnings = (unsettled_wake(mean_flow.J), *warnings)
    return PeriodicResult(
        angle=blade_angles(steps),
        blade=blade,
        shaft=shaft,
        converged=change < TOLERANCE and mean_flow.converged,
        warnings=warnings,
        settings=settings,
        wake=wake,
        propeller=propeller,
        flow=flow,
        paths=on_track.paths,
        turns=turn + 1,
        change=change,
        point=point,
        loads=loads,
        mean_flow=mean_flow,
    )


def _turn_loads(propeller: Propeller, lattice: Lattice, loads: BladeLoads, root: Array) -> tuple[Array, Array]:
    """The loads on one blade and on the shaft, from the first blade's loads and root circulation round a turn."""
    blade = shaft_frame(loads, blade_angles(len(root)), propeller)
    shaft = over_blades(blade, propeller.blades)
    shaft[:, 0] -= hub_vortex_drag(lattice, over_blades(root, propeller.blades) / propeller.blades)
    return blade, shaft
