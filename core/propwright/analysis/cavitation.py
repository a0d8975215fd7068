"""Studies of cavitation, by any method."""

from propwright.analysis.by_inclination import ByInclination, at_inclinations
from propwright.analysis.methods import method_for, require_solvable
from propwright.base.progress import Progress, no_progress
from propwright.cavitation.bucket import SectionLoop, fitted_loop
from propwright.cavitation.case import DEFAULT_CASE, CavitationCase
from propwright.cavitation.curves import (
    CavitatingCurve,
    curve_against_J,
    curve_against_sigma,
)
from propwright.cavitation.definitions import required_sigma
from propwright.cavitation.hull_pressure import HullPressure, hull_pressure_of
from propwright.cavitation.inception import Inception, InceptionDiagram, inception_against_J, inception_of
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method, Solution
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.hydro.turned import TurnedSolution
from propwright.lattice.cavity.inception import section_loop as lattice_loop
from propwright.lattice.cavity.solver import CavitatingResult
from propwright.lattice.method import as_solution
from propwright.lattice.solution import LatticeResult, LatticeSolution


def hull_pressure(
    result: Solution | LatticeResult, case: CavitationCase | None = None, progress: Progress = no_progress
) -> HullPressure:
    """The pressure pulses at the hull.

    Args:
        result: An analysis's `solution`, or a steady, periodic or cavitating result of the lattice.
        case: The plate, sized in diameters, and any further points in metres.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return hull_pressure_of(as_solution(result), case, progress)


def inception(result: Solution | LatticeResult, least_length: float = DEFAULT_CASE.least_length) -> Inception:
    """The σ at which each kind of cavitation begins. A sheet counts once it is `least_length` chords long."""
    return inception_of(as_solution(result), least_length)


def section_loop(solution: Solution, sigma: float, radius: float) -> SectionLoop:
    """The bucket of the section at r/R `radius`, and its loop round a turn at the shaft centre's σ."""
    if isinstance(solution, TurnedSolution):
        sigma *= (solution.propeller.diameter / solution.swept.propeller.diameter) ** 2
        solution = solution.swept
    if not isinstance(solution, LatticeSolution):
        return fitted_loop(solution.wetted, sigma, radius)
    result = solution.result
    return lattice_loop(result.wetted if isinstance(result, CavitatingResult) else result, sigma, radius)


def inception_diagram(
    propeller: Propeller,
    point: OperatingPoint,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    least_length: float = DEFAULT_CASE.least_length,
    progress: Progress = no_progress,
) -> InceptionDiagram:
    """The σ at which each kind of cavitation begins, against J.

    Args:
        propeller: The propeller.
        point: It gives the inclination, the wake and the shaft speed.
        settings: A method, or the settings from which to choose one.
        least_length: The chords of sheet that count as its beginning.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return inception_against_J(propeller, point, _method(propeller, point, settings), least_length, progress)


def thrust_breakdown(
    propeller: Propeller,
    point: OperatingPoint,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> CavitatingCurve:
    """Thrust and torque against falling σ.

    Args:
        propeller: The propeller.
        point: It gives J. An inclined flow or a ship wake is replaced by its mean round a turn.
        settings: A method, or the settings from which to choose one.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return curve_against_sigma(propeller, point, _method(propeller, point, settings), progress)


def cavitating_open_water(
    propeller: Propeller,
    point: OperatingPoint,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> CavitatingCurve:
    """Thrust and torque against J in uniform, axial flow, with the cavity.

    Args:
        propeller: The propeller.
        point: It gives σ and the shaft speed.
        settings: A method, or the settings from which to choose one.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return curve_against_J(propeller, point, _method(propeller, point, settings), progress)


def cavity_by_inclination(
    propeller: Propeller,
    point: OperatingPoint,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
    degrees: tuple[float, ...] = (0.0, 5.0, 10.0),
) -> ByInclination:
    """The cavitating solution at several inclinations.

    Args:
        propeller: The propeller.
        point: A point with a σ.
        settings: A method, or the settings from which to choose one.
        progress: Called with the fraction done; it may raise `Cancelled`.
        degrees: The inclinations, in degrees.
    """
    method = _method(propeller, point, settings)
    required_sigma(point)
    return at_inclinations(
        point, degrees, lambda inclined, share, _: method.solve(propeller, inclined, share), progress
    )


def _method(propeller: Propeller, point: OperatingPoint, settings: Method | LatticeSettings) -> Method:
    method = method_for(propeller, settings)
    require_solvable(method, propeller, point)
    return method
