"""The steady lifting surface."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.inflow import Inflow, rotation_onset
from propwright.hydro.iteration import next_guess, unsettled_wake
from propwright.hydro.loads import efficiency
from propwright.hydro.settings import LatticeSettings
from propwright.lattice.forces import BladeLoads, blade_loads, hub_vortex_drag
from propwright.lattice.limits import range_warnings
from propwright.lattice.mesh import Lattice, build_lattice
from propwright.lattice.steady.wake import TrailingWake, shed_strengths
from propwright.lattice.steady.wake_models import WakeRule, wake_rule
from propwright.lattice.viscosity import Viscosity
from propwright.lattice.viscous_strips import AttachedFlow, ViscousStrips
from propwright.singularities.segments import Segments

_MAX_ALIGNMENTS = 40
TOLERANCE = 2e-4  # on the wake's velocities, over nD; KT is then settled to about 1e-5
_LAYER_TOLERANCE = 10  # the share of the circulation by which the boundary layer may lag, over that tolerance
_HISTORY = 4  # earlier steps that Anderson's acceleration uses


@dataclass(frozen=True, eq=False)
class SteadyFlow:
    """A solved lattice, right-handed and with D = n = 1. Velocities are at the control points."""

    lattice: Lattice
    wake: TrailingWake
    strengths: Array  # (span, chord)
    onset: Array  # (span, chord, 3)
    induced: Array  # (span, chord, 3), by the vortices
    viscosity: Viscosity
    converged: bool
    wake_numbers: Array | None  # those of the wake's rule, from which a nearby solve can start
    attached: AttachedFlow  # from which `viscosity` was found


@dataclass(frozen=True, eq=False)
class SteadyResult:
    """A propeller's performance at one operating point. `eta` is NaN where thrust or torque is not positive."""

    J: float
    KT: float
    KQ: float
    eta: float
    spindle_torque: float  # one blade's, over ρn²D⁵, about its reference line; positive toward more pitch
    radius: Array  # r/R of the strips
    circulation: Array  # Γ/(nD²) at each
    converged: bool
    warnings: tuple[Notice, ...]
    settings: LatticeSettings
    point: OperatingPoint = field(repr=False)
    propeller: Propeller = field(repr=False)
    flow: SteadyFlow = field(repr=False)
    loads: BladeLoads = field(repr=False)

    @property
    def G(self) -> Array:
        """Γ/(2πRV) at each radius; NaN at the bollard."""
        return self.circulation / (np.pi * self.J or math.nan)

    @property
    def thrust_grading(self) -> Array:
        """dKT/d(r/R) of all blades at each radius."""
        return -self.propeller.blades * self.loads.panel_forces[..., 0].sum(1) / (2 * self.flow.lattice.strips.width)

    @property
    def torque_grading(self) -> Array:
        """dKQ/d(r/R) of all blades at each radius."""
        return self.propeller.blades * self.loads.panel_moments[..., 0].sum(1) / (2 * self.flow.lattice.strips.width)


def require_uniform(point: OperatingPoint) -> None:
    """Refuse a point whose flow varies round a turn."""
    if not point.is_uniform:
        raise InputError("operating point", "an inclined shaft or a ship wake needs the unsteady solver")


def solve_flow(
    propeller: Propeller,
    point: OperatingPoint,
    settings: LatticeSettings,
    inflow: Inflow,
    progress: Progress = no_progress,
    start: Array | None = None,
    tolerance: float = TOLERANCE,
    single: bool = False,
) -> SteadyFlow:
    """The flow with a wake of one of the fast models; the aligned one stands in for a free wake.

    `single` sums the wake in single precision, which moves KT and KQ by a few parts in a million.
    """
    lattice = build_lattice(propeller, settings)
    onset = inflow(lattice.control) + rotation_onset(lattice.control)
    rule = wake_rule(settings.wake_model.replace("free", "aligned"), propeller, lattice, inflow)
    if start is not None:
        rule = replace(rule, start=start)
    strips = ViscousStrips(propeller, lattice, point, settings, onset, _LAYER_TOLERANCE * tolerance)
    return align_wake(lattice, rule, onset, strips, progress, tolerance, single)


def steady_result(
    propeller: Propeller, point: OperatingPoint, settings: LatticeSettings, flow: SteadyFlow
) -> SteadyResult:
    """The loads of a solved flow."""
    lattice, circulation = flow.lattice, flow.strengths[:, -1]
    loads = blade_loads(lattice, flow.strengths, flow.onset, flow.induced, flow.viscosity)
    KT = float(-lattice.blades * loads.force[0] - hub_vortex_drag(lattice, circulation[0]))
    KQ = float(lattice.blades * loads.moment[0])
    warnings = range_warnings(propeller, point, settings, KT, KQ)
    if not flow.converged:
        warnings = (unsettled_wake(point.J), *warnings)
    return SteadyResult(
        J=point.J,
        KT=KT,
        KQ=KQ,
        eta=efficiency(point.J, KT, KQ),
        spindle_torque=float(loads.moment[2]),
        radius=lattice.strips.position,
        circulation=circulation,
        converged=flow.converged,
        warnings=warnings,
        settings=settings,
        point=point,
        propeller=propeller,
        flow=flow,
        loads=loads,
    )


def align_wake(
    lattice: Lattice,
    rule: WakeRule,
    onset: Array,
    strips: ViscousStrips,
    progress: Progress = no_progress,
    tolerance: float = TOLERANCE,
    single: bool = False,
) -> SteadyFlow:
    """Solve the loading and the wake's shape by turns, until the wake that the loading asks for is the one it has."""
    guess = rule.start
    rounded = Segments.single if single else lambda segments: segments
    guesses: list[Array] = []
    errors: list[Array] = []
    for step in range(_MAX_ALIGNMENTS):
        progress(1 - 0.7**step, "Aligning the wake")
        wake = rule.path(guess)
        lines = rounded(wake.lines(lattice)).with_images(lattice.hub_radius)
        by_line = lattice.influence(lines)
        wash = np.einsum("lmki,mki->mkl", by_line, lattice.normal).reshape(-1, len(by_line))
        attached, viscosity, strengths = strips.solve(wash[:, 1:] - wash[:, :-1])
        on_blade = rounded(lattice.vortices(strengths)).with_images(lattice.hub_radius)
        shed = shed_strengths(strengths[:, -1])
        error = rule.measure(wake, strengths[:, -1], Segments.joined([on_blade, lines.merged(shed)])) - guess
        converged = bool(np.abs(error).max() < tolerance)
        if converged:
            break
        guesses, errors = [*guesses[-_HISTORY:], guess], [*errors[-_HISTORY:], error]
        guess = next_guess(np.array(guesses), np.array(errors))
    induced = lattice.influence(on_blade)[0] + np.einsum("l,lmki->mki", shed, by_line)
    return SteadyFlow(lattice, wake, strengths, onset, induced, viscosity, converged, guess + error, attached)
