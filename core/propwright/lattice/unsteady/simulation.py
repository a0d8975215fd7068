"""Loads against time, for any motion and any history of shaft speed (Lubieniecki 1996)."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, islice

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.history import History
from propwright.flow.track import Track, follow, track_warnings
from propwright.geometry.propeller import Propeller
from propwright.hydro.iteration import unsettled_wake
from propwright.hydro.pressure import STATIONS, SurfacePressure
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.hydro.turn import steps_per_turn
from propwright.lattice.forces import BladeLoads, blade_loads, hub_vortex_drag
from propwright.lattice.steady.solver import SteadyResult
from propwright.lattice.unsteady.effective_wake import effective_wake
from propwright.lattice.unsteady.moving_wake import PropellerOnTrack
from propwright.lattice.unsteady.stepping import RATE_REACH, Step, central_rate
from propwright.lattice.unsteady.varying_loads import (
    BladeFlow,
    VaryingLoads,
    inflow_warnings,
    shaft_frame,
    spike_warnings,
)
from propwright.lattice.unsteady.viscous_table import ViscousTable
from propwright.lattice.viscosity import Viscosity

RUN_IN_TURNS = 2  # solved before the start, so that a run begins with a settled wake
KEPT_BYTES = 48 * 2**20  # for the flow on the blades; a longer run keeps its last steps
HIGHEST_J = 10.0
_PANELS_AT_ONCE = 12_000  # over the blades and steps whose wetted loads are found in one call
_LAID_TURNS = 3  # of track before the run-in, along which the first wake lies


@dataclass(frozen=True, eq=False)
class Simulation(VaryingLoads):
    """A run, with one row for each time step. Dimensional values are in SI units."""

    time: Array
    rps: Array
    speed: Array  # the ship's
    depth: Array  # of the shaft centre
    density: float
    all_blades: BladeFlow = field(repr=False)  # as `flow`, with the blade as the second axis

    @property
    def J(self) -> Array:
        """On the ship's speed."""
        return self.speed / (self.rps * self.propeller.diameter)

    @property
    def scale(self) -> Array:
        """(steps, 6): what turns `blade` and `shaft` into newtons and newton metres."""
        return self.density * np.outer(self.rps**2, self.propeller.diameter ** np.repeat([4, 5], 3))

    @property
    def thrust(self) -> Array:
        """N."""
        return self.shaft[:, 0] * self.scale[:, 0]

    @property
    def torque(self) -> Array:
        """N m, from the water alone: the inertia of the propeller's metal is not in it."""
        return self.shaft[:, 3] * self.scale[:, 3]

    @property
    def power(self) -> Array:
        """W."""
        return 2 * np.pi * self.rps * self.torque

    def pressure_on_blades(self, step: int, x: Array = STATIONS) -> SurfacePressure:
        """Every blade's pressure at a step of `flow`."""
        return self.all_blades.pressure(self.propeller, step, x)

    def spectrum(self, loads: Array) -> tuple[Array, Array]:
        """Shaft orders and the amplitudes of `loads` (steps, ...) at each, over the run's last whole turns.

        The drift over those turns is taken out first, since it would show at every order.
        """
        turns = max((len(loads) - 1) // self.steps_per_turn, 1)
        window = loads[-turns * self.steps_per_turn :]
        if len(loads) > len(window):
            drift = loads[-1] - loads[-1 - len(window)]
            window = window - np.multiply.outer(np.arange(len(window)) / len(window), drift)
        amplitudes = 2 * np.abs(np.fft.rfft(window, axis=0))[1 : (len(window) + 1) // 2] / len(window)
        return np.arange(1, len(amplitudes) + 1) * self.steps_per_turn / len(window), amplitudes


@dataclass(frozen=True, eq=False)
class Instant:
    """One solved step of a run, with D = 1 and its own shaft speed as 1."""

    row: int  # in the result; negative during the run-in
    flow: BladeFlow  # with the blade as its first axis
    viscosity: Viscosity
    mean_flow: SteadyResult  # the steady solution at the nearest advance ratio
    angles: Array  # of the blades
    steps_per_turn: int
    rps: float
    head: float  # the pressure at the shaft centre over the surface's, in metres of water


def simulate(
    propeller: Propeller,
    condition: Condition,
    history: History,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
    loads_of: Callable[[Instant], BladeLoads] | None = None,
) -> Simulation:
    """Step all blades through a history. The condition gives the water, the shaft's angles and depth, and the wake.

    `loads_of` replaces the wetted blades' loads. It is called for each step in order, from the start of the run-in.
    """
    steps, blades = steps_per_turn(propeller, settings, condition.wake is not None), propeller.blades
    first, lead = _LAID_TURNS * steps, (_LAID_TURNS + RUN_IN_TURNS) * steps
    track = follow(history, condition, propeller.diameter, steps, lead, RATE_REACH)
    shown = slice(lead, len(track.time) - RATE_REACH)
    J = _advance_ratios(track, shown)

    def point_at(J: float, rps: float) -> OperatingPoint:
        rps = min(max(rps, 0.01), 1000.0)
        return OperatingPoint(J, rps, condition.water, condition.inclination, condition.yaw)

    usual = replace(point_at(float(np.median(J[shown])), float(np.median(track.rps[shown]))), wake=condition.wake)
    wake = effective_wake(propeller, usual, settings, part_of(progress, 0.0, 0.02))
    warnings = track_warnings(track, history, propeller.diameter, shown)
    track = replace(track, wake=wake)
    track = track if propeller.hand == "right" else track.mirrored()
    seen, preparing = replace(usual, wake=track.wake), part_of(progress, 0.02, 0.05)
    on_track = PropellerOnTrack(propeller, seen, settings, track, steps, lead, preparing, quick=True)
    lattice = on_track.lattice
    table = ViscousTable(lambda J, rps: on_track.viscosity(point_at(J, rps)), J, track.rps)

    count = shown.stop - lead
    blade, shaft = np.empty((2, count, 6))
    circulation = np.empty((count, lattice.shape[0]))
    kept = min(count, max(KEPT_BYTES // (32 * blades * lattice.ring_areas.size), steps + 1))
    strengths, rates = np.empty((2, kept, blades, *lattice.shape), dtype=np.float32)
    onset, induced = np.empty((2, kept, blades, *lattice.control.shape), dtype=np.float32)
    instants = _instants(on_track, table, first, part_of(progress, 0.05, 1.0))
    at_once = 1 if loads_of else max(_PANELS_AT_ONCE // (blades * lattice.ring_areas.size), 1)
    for group in _groups(instants, at_once):
        loads = loads_of(group[0]) if loads_of else None
        if group[0].row < 0:
            continue
        rows, flow = np.array([instant.row for instant in group]), _stacked([instant.flow for instant in group])
        if loads is None:
            effects = group[0].viscosity
            loads = blade_loads(lattice, flow.strengths, flow.onset, flow.induced, effects, flow.potential_rate)
        each = shaft_frame(loads, np.array([instant.angles for instant in group]), propeller)
        blade[rows], shaft[rows] = each[:, 0], each.sum(axis=1)
        shaft[rows, 0] -= hub_vortex_drag(lattice, flow.strengths[..., 0, -1].mean(axis=1))
        circulation[rows] = flow.strengths[:, 0, :, -1]
        late = rows >= count - kept
        places = rows[late] - (count - kept)
        strengths[places], rates[places] = flow.strengths[late], flow.potential_rate[late]
        onset[places], induced[places] = flow.onset[late], flow.induced[late]

    advance = track.flow[shown, 0] / track.rps[shown]
    for index in (lead + int(advance.argmin()), lead + int(advance.argmax())):
        nearest = on_track.nearest(index)
        point = point_at(min(nearest.J / track.direction[0], HIGHEST_J), float(track.rps[index]))
        warnings += inflow_warnings(propeller, replace(point, wake=wake), settings, nearest.KT, nearest.KQ)
    unsettled = tuple(unsettled_wake(solution.J) for solution in on_track.solutions if not solution.converged)
    if not np.isfinite(shaft).all():
        unsettled += (Notice("run.diverged", "failed", "The time stepping broke down, so the result is unconverged."),)
    return Simulation(
        angle=2 * np.pi * np.arange(count) / steps,
        blade=blade,
        shaft=shaft,
        converged=not unsettled,
        warnings=distinct(unsettled, warnings, spike_warnings(circulation)),
        settings=settings,
        wake=wake,
        propeller=propeller,
        flow=BladeFlow(lattice, strengths[:, 0], onset[:, 0], induced[:, 0], rates[:, 0]),
        all_blades=BladeFlow(lattice, strengths, onset, induced, rates),
        paths=on_track.paths,
        time=track.time[shown],
        rps=track.rps[shown],
        speed=track.speed[shown] * propeller.diameter,
        depth=track.depth[shown],
        density=condition.water.density,
    )


def _instants(on_track: PropellerOnTrack, table: ViscousTable, first: int, progress: Progress) -> Iterator[Instant]:
    """Step along the track from the step `first`."""
    track, paths, lattice = on_track.track, on_track.paths, on_track.lattice
    steps, lead, end = paths.grid.steps_per_turn, paths.lead, len(track.time)
    turns = -(-(end - RATE_REACH - lead - 1) // steps)
    past = np.empty((lattice.blades, lattice.shape[0], paths.grid.memory.shape[1]))  # Γ/D², in 1/s
    past[:] = on_track.steady_circulation(first)[:, None] * track.rps[first]
    recent: deque[Step] = deque(maxlen=2 * RATE_REACH + 1)
    for index in range(first, end):
        progress((index - first) / (end - first), f"Turn {max(index - lead, 0) // steps + 1} of {turns}")
        rps = float(track.rps[index])
        recent.append(on_track.solve(index, table.at(index), past / rps))
        past = np.concatenate([rps * recent[-1].strengths[..., -1:], past[..., :-1]], axis=-1)
        if len(recent) < 2 * RATE_REACH + 1:
            continue

        # The loads lag the solution, since ∂Φ/∂t is a central difference.
        now, step = index - RATE_REACH, recent[RATE_REACH]
        speeds = track.rps[now - RATE_REACH : index + 1] / track.rps[now]
        rate = central_rate([near.strengths * speed for near, speed in zip(recent, speeds, strict=True)], 1 / steps)
        flow = BladeFlow(lattice, step.strengths, step.onset, step.induced, rate)
        clock = paths.angles(now), steps, float(track.rps[now]), float(track.head[now])
        yield Instant(now - lead, flow, step.viscosity, on_track.nearest(now), *clock)


def _groups(instants: Iterator[Instant], longest: int) -> Iterator[list[Instant]]:
    """Following instants that share their viscous effects, and are all in the run-in or all after it."""
    for _, alike in groupby(instants, lambda instant: (instant.viscosity, instant.row < 0)):
        while group := list(islice(alike, longest)):
            yield group


def _stacked(flows: list[BladeFlow]) -> BladeFlow:
    parts = zip(*((flow.strengths, flow.onset, flow.induced, flow.potential_rate) for flow in flows), strict=True)
    return BladeFlow(flows[0].lattice, *map(np.array, parts))


def _advance_ratios(track: Track, shown: slice) -> Array:
    J = track.speed / track.rps
    if np.any(fast := J[shown] > HIGHEST_J):
        cause = f"J is {J[shown][fast][0]:.3g}, above {HIGHEST_J:g}: a nearly stopped shaft is outside the method"
        raise InputError(f"time {track.time[shown][fast][0]:.4g} s", f"{cause} (are rpm and the diameter right?)")
    return np.clip(J, 0.0, HIGHEST_J)
