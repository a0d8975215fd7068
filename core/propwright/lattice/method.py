"""The vortex lattice as a `Method`."""

from dataclasses import dataclass, replace

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.inflow import uniform_inflow
from propwright.hydro.method import Method, Solution
from propwright.hydro.open_water import PREVIEW_POINTS, OpenWaterCurve
from propwright.hydro.settings import DEFAULT_SETTINGS, WAKE_MODELS, LatticeSettings
from propwright.hydro.turned import is_turned, solve_turned
from propwright.hydro.warm_starts import Trend, trend_in_force
from propwright.lattice.axial_flow import solve_steady
from propwright.lattice.cavity.grid import require_cavity_memory
from propwright.lattice.cavity.solver import solve_cavitating
from propwright.lattice.mesh import require_memory
from propwright.lattice.solution import LatticeResult, LatticeSolution
from propwright.lattice.steady.open_water import PREVIEW_TOLERANCE, lattice_curve
from propwright.lattice.steady.solver import TOLERANCE, SteadyResult, solve_flow, steady_result
from propwright.lattice.unsteady.periodic import solve_periodic
from propwright.lattice.unsteady.stepping import require_stepping_memory

_MAX_QUICK_PANELS = 600


@dataclass(frozen=True)
class LatticeMethod:
    """The vortex lattice with its settings. `hydro.method.Method` describes each attribute."""

    settings: LatticeSettings = DEFAULT_SETTINGS

    name = "lattice"
    title = "Vortex lattice"

    @property
    def description(self) -> tuple[tuple[str, str], ...]:
        settings = self.settings
        return (
            ("Panels on a blade", f"{settings.chordwise} chordwise × {settings.spanwise} spanwise"),
            ("Trailing wake", WAKE_MODELS[settings.wake_model]),
            ("Friction", settings.friction_description),
            ("Hub", "Modelled by images" if settings.hub_image else "Left out"),
            ("Separation at the tip", "Modelled" if settings.tip_separation else "Left out"),
        )

    @property
    def panels(self) -> tuple[int, int]:
        return self.settings.chordwise, self.settings.spanwise

    @property
    def is_slow(self) -> bool:
        settings = self.settings
        return settings.wake_model == "free" or settings.chordwise * settings.spanwise > _MAX_QUICK_PANELS

    def refusal(self, propeller: Propeller, point: OperatingPoint) -> Notice | None:
        if propeller.duct:
            return Notice("method.no_duct", "failed", "the lattice cannot solve one; choose the panel method", "duct")
        try:
            chordwise, spanwise = self.panels
            require_memory(chordwise * spanwise)
            if not point.is_uniform or (point.sigma is not None and point.rps is not None):
                require_stepping_memory(chordwise * spanwise, propeller.blades)
            if point.sigma is not None:
                require_cavity_memory(spanwise, chordwise, propeller.blades)
        except InputError as error:
            return Notice("method.too_many_panels", "failed", error.cause, error.place)
        return None

    def solve(
        self,
        propeller: Propeller,
        point: OperatingPoint,
        progress: Progress = no_progress,
        start: Solution | None = None,
        *,
        unsteady: bool = False,
    ) -> Solution:
        if is_turned(propeller, point):
            return solve_turned(self, propeller, point, progress, start, unsteady)
        result: LatticeResult
        propeller = propeller.with_cup_as_pitch()
        if point.sigma is not None:
            result = solve_cavitating(propeller, point, self.settings, progress)
        elif unsteady or not point.is_uniform:
            result = solve_periodic(propeller, point, self.settings, progress)
        elif (trend := trend_in_force()) and self.settings.wake_model != "free":
            result = self._along(trend, propeller, point, progress)
        else:
            result = solve_steady(propeller, point, self.settings, progress, start=self._starting_wake(start))
        return LatticeSolution(self, result)

    def open_water(
        self, propeller: Propeller, bollard: OperatingPoint, points: int, progress: Progress
    ) -> OpenWaterCurve:
        return lattice_curve(propeller.with_cup_as_pitch(), self.settings, bollard, points, TOLERANCE, progress)

    def preview(self, propeller: Propeller, bollard: OperatingPoint, progress: Progress) -> OpenWaterCurve:
        propeller = propeller.with_cup_as_pitch()
        return lattice_curve(propeller, self.settings.preview(), bollard, PREVIEW_POINTS, PREVIEW_TOLERANCE, progress)

    def coarse(self) -> Method:
        return LatticeMethod(self.settings.preview())

    def refined(self, factor: float) -> Method:
        chordwise, spanwise = (round(count * factor) for count in self.panels)
        return LatticeMethod(replace(self.settings, chordwise=max(2, chordwise), spanwise=max(4, spanwise)))

    def _along(self, trend: Trend, propeller: Propeller, point: OperatingPoint, progress: Progress) -> SteadyResult:
        result = None
        if (start := trend.start_at(point.J)) is not None:
            flow = solve_flow(propeller, point, self.settings, uniform_inflow(point.J), progress, start, single=True)
            result = steady_result(propeller, point, self.settings, flow)
        if result is None or not result.converged:
            result = solve_steady(propeller, point, self.settings, progress)
        if result.converged and result.flow.wake_numbers is not None:
            trend.add(point.J, result.flow.wake_numbers)
        return result

    def _starting_wake(self, start: Solution | None) -> Array | None:
        if isinstance(start, LatticeSolution) and start.method == self and start.converged:
            return start.result.flow.wake_numbers if isinstance(start.result, SteadyResult) else None
        return None


def as_solution(result: Solution | LatticeResult) -> Solution:
    """A solution as it is, or a result of the lattice's own functions as a solution."""
    return LatticeSolution(LatticeMethod(result.settings), result) if isinstance(result, LatticeResult) else result
