"""What periodic and time-domain runs both report: the loads on a blade and on the shaft, and the flow on a blade."""

from dataclasses import dataclass, field

import numpy as np

from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.flow.condition import OperatingPoint
from propwright.flow.ship_wake import ShipWake
from propwright.geometry.propeller import Propeller
from propwright.hydro.loads import in_shaft_axes, thrust_centre
from propwright.hydro.pressure import STATIONS, Steps, SurfacePressure, require_on_blade
from propwright.hydro.settings import LatticeSettings
from propwright.hydro.turn import advance_point, turn_warnings
from propwright.lattice.forces import BladeLoads
from propwright.lattice.limits import range_warnings
from propwright.lattice.mesh import Lattice
from propwright.lattice.steady.pressure import surface_pressure
from propwright.lattice.unsteady.moving_wake import WakePaths

_PRESSURE_STEPS = 200  # at a time, which bounds the temporary arrays
# A strip's kink is the greatest second difference in time of its circulation. In a ship's wake at 10°, five example
# propellers' worst kinks are within 1.2 times their median ones, and the PPTC's false spikes are 5 to 120 times that.
_SPIKE_OVER_MEDIAN, _LEAST_SPIKE = 4.0, 0.05  # the latter is a share of the greatest circulation


@dataclass(frozen=True, eq=False)
class BladeFlow:
    """The arguments of `blade_loads` for the first blade, with the step as their first axis."""

    lattice: Lattice
    strengths: Array
    onset: Array
    induced: Array
    potential_rate: Array

    def pressure(self, propeller: Propeller, steps: Steps, x: Array) -> SurfacePressure:
        """The pressure at some of the steps."""
        arrays = (self.strengths, self.onset, self.induced, self.potential_rate)
        strengths, onset, induced, rate = (array[steps].astype(float) for array in arrays)
        return surface_pressure(propeller, self.lattice, strengths, onset, induced, rate, x)


@dataclass(frozen=True, eq=False)
class VaryingLoads:
    """Loads (steps, 6) in the order of `LOADS`: forces over ρn²D⁴ and moments over ρn²D⁵, with each step's own n.

    They are those of the real propeller, of either hand. `flow` is the solver's, and ends at the last step.
    """

    angle: Array  # of the first blade; it goes on growing from turn to turn
    blade: Array  # on the first blade
    shaft: Array  # on all blades and the hub
    converged: bool
    warnings: tuple[Notice, ...]
    settings: LatticeSettings
    wake: ShipWake | None = field(repr=False)  # the effective wake that was used
    propeller: Propeller = field(repr=False)
    flow: BladeFlow = field(repr=False)
    paths: WakePaths = field(repr=False)

    @property
    def steps_per_turn(self) -> int:
        """Time steps in one turn."""
        return self.paths.grid.steps_per_turn

    @property
    def radius(self) -> Array:
        """r/R of the strips."""
        return self.flow.lattice.strips.position

    @property
    def circulation(self) -> Array:
        """The first blade's Γ/(nD²), (steps of `flow`, span)."""
        return self.flow.strengths[..., -1]

    @property
    def first_kept(self) -> int:
        """The step at which `flow` starts."""
        return len(self.angle) - len(self.flow.strengths)

    @property
    def eccentricity(self) -> Array:
        """Where the thrust acts, (steps, 2): to starboard and up, over the radius."""
        return thrust_centre(self.shaft)

    def pressure(self, steps: Steps = slice(None), x: Array = STATIONS) -> SurfacePressure:
        """The first blade's pressure at an index or a slice of the steps of `flow`."""
        return self.flow.pressure(self.propeller, steps, x)

    def pressure_at(self, radius: float, x: float) -> tuple[Array, Array]:
        """Cp on the back and on the face at r/R and x/c, for each step of `flow`."""
        require_on_blade(self.propeller, radius, x)
        station = np.clip([x], STATIONS[0], STATIONS[-1])
        starts = range(0, len(self.flow.strengths), _PRESSURE_STEPS)
        parts = [self.pressure(slice(start, start + _PRESSURE_STEPS), station).at_radius(radius) for start in starts]
        back, face = np.concatenate(parts, axis=1)[..., 0]
        return back, face

    def trailing_wake(self, step: int) -> Array:
        """Every blade's wake (blades, span + 1, nodes, 3) at a step, right-handed and in diameters."""
        return self.paths.shown(self.paths.lead + step)


def shaft_frame(loads: BladeLoads, angles: Array, propeller: Propeller) -> Array:
    """The six `LOADS` (..., 6) of blades that stand at `angles`."""
    return in_shaft_axes(loads.force, loads.moment, angles, propeller)


def spike_warnings(circulation: Array) -> tuple[Notice, ...]:
    """Whether a trailing vortex has struck a control point, from a blade's circulation (steps, span)."""
    kinks = np.abs(np.diff(circulation, 2, axis=0)).max(axis=0, initial=0.0)
    if not kinks.max() > max(_SPIKE_OVER_MEDIAN * np.median(kinks), _LEAST_SPIKE * np.abs(circulation).max()):
        return ()
    words = "The cross-flow carries a trailing vortex onto the blade. The spike of load that this gives is false."
    return (Notice("turn.false_spike", "doubt", words),)


def inflow_warnings(
    propeller: Propeller, point: OperatingPoint, settings: LatticeSettings, KT: float, KQ: float
) -> tuple[Notice, ...]:
    """Where a point with an effective wake leaves the method's range. The load is judged on the speed of advance."""
    found = range_warnings(propeller, advance_point(propeller, point), settings, KT, KQ)
    of_wake = point.wake.warnings(propeller.hub_ratio) if point.wake else ()
    return distinct(of_wake, found, turn_warnings(propeller, point, settings))
