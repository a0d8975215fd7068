"""The ship's wake, and the loads that vary round a turn or in time."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from propwright.analysis.by_inclination import ByInclination, loading_by_inclination
from propwright.analysis.cache import solve_point
from propwright.analysis.lattice_only import Simulation
from propwright.analysis.point import analyse
from propwright.analysis.runs import run_columns, simulate
from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.base.quantities import FORCE, TIME, TORQUE
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.harmonics import harmonics
from propwright.flow.history import History
from propwright.flow.ship_wake import ShipWake
from propwright.geometry.propeller import Propeller
from propwright.hydro.loads import LOADS
from propwright.hydro.method import Method
from propwright.hydro.turned import as_swept
from propwright.project.record import Project
from propwright_app.features.unsteady import charts
from propwright_app.features.unsteady.charts import Shown
from propwright_app.present.blocks import Block, Column, Data, Figures, Grid, Only, Paragraph, Plots, Table, Value
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.subject import flow_varies
from propwright_app.present.turn import Turn
from propwright_app.present.units import Units

_AXES = "Side force is to starboard and vertical force up; the moments turn about those axes."
_WETTED = Notice("turn.wetted", "note", "These loads leave the cavity out. Check → Cavitation has those with it.")
_THRUST = Shown()
_PRINTED_ROWS = 21
_PRINTED_COLUMNS = ("time", "rpm", "speed", "J", "thrust", "torque", "cavity_area", "Cp_back", "Cp_face")


def _turn_inputs(project: Project) -> Inputs | None:
    return (project.working_propeller, project.condition, project.solver) if flow_varies(project) else None


def _solve_turn(propeller: Propeller, condition: Condition, method: Method, progress: Progress) -> Turn:
    analysis = analyse(propeller, replace(condition, cavitating=False), method, progress)
    return Turn(analysis.solution, (*analysis.warnings, _WETTED) if condition.cavitating else analysis.warnings)


def turn_content(turn: Turn, units: Units, shown: Shown = _THRUST) -> list[Block]:
    """The means over a turn, and the loads by angle. The window plots what is `shown`, and the report the thrust."""
    solution, blades = turn.solution, turn.propeller.blades
    at_blade_rate = _at_blade_rate(turn.shaft, blades)
    _, side_force, vertical_force, *_ = turn.shaft.mean(axis=0)
    share = at_blade_rate[0] / abs(solution.KT or math.nan)
    share_text = f"{100 * share:.2f} %" if math.isfinite(share) else None
    efficiency = "η on Vs" if solution.effective_wake else "η on Va"
    centre = "{:+.3f}, {:+.3f} R".format(*turn.mean_eccentricity)
    figures = [
        Value("KT", solution.KT, form=".4f", tip="Mean thrust along the shaft"),
        Value("KY", side_force, form=".4f", tip="Mean force across the shaft, to starboard"),
        Value("Blade rate", share_text, tip="Amplitude of the shaft's thrust at the blade rate, over its mean"),
        Value(efficiency, solution.eta, form=".3f", tip="J times the force along the course, over 2π KQ"),
        Value("10 KQ", solution.KQ, form=".4f", tip="Mean torque", scale=10),
        Value("KZ", vertical_force, form=".4f", tip="Mean force across the shaft, upward"),
        Value("Thrust centre", centre, tip="Where the mean thrust acts: to starboard, and up"),
        Value("Converged", solution.converged, tip="Whether the loads repeat from one turn to the next"),
    ]
    shaft, parts = turn.shaft * turn.scale, ("blade", "shaft", "duct") if turn.propeller.duct else ("blade", "shaft")
    thrust = [chart for part in parts for chart in charts.turn_charts(turn, units, Shown("thrust", part))]
    third = ", the third the duct's" if turn.propeller.duct else ""
    method = (
        f"Solved wetted, in {len(turn.angle)} steps a turn. "
        f"The first row of plots is one blade's, the second the whole shaft's{third}. {_AXES}"
    )
    grids = [_load_grid(shaft, shaft.mean(axis=0), at_blade_rate * turn.scale, units)]
    if turn.propeller.duct:
        figures += _duct_figures(turn)
        duct = turn.duct * turn.scale
        grids.append(_load_grid(duct, duct.mean(axis=0), _at_blade_rate(duct, blades), units, "duct", shaft))
    return [
        Figures(figures),
        Only(["window"], [Plots(charts.turn_charts(turn, units, shown))]),
        Only(["report"], [*grids, Plots(thrust, height=200), Paragraph(method, muted=True)]),
    ]


def _at_blade_rate(loads: Array, blades: int) -> Array:
    amplitudes = np.abs(harmonics(loads, blades))
    return amplitudes[blades] if len(amplitudes) > blades else np.full(len(LOADS), math.nan)


def _duct_figures(turn: Turn) -> list[Value]:
    thrust, side_force, vertical_force, *_ = turn.duct.mean(axis=0)
    share = _at_blade_rate(turn.duct, turn.propeller.blades)[0] / abs(turn.solution.KT or math.nan)
    meaning = "Amplitude of the duct's thrust at the blade rate, over the whole mean thrust"
    return [
        Value("Duct's KT", thrust, form=".4f", tip="The duct's mean thrust, which KT includes"),
        Value("Duct's KY", side_force, form=".4f", tip="Its mean force to starboard, which KY leaves out"),
        Value("Duct's KZ", vertical_force, form=".4f", tip="The duct's mean force upward, which KZ leaves out"),
        Value("Duct's blade rate", f"{100 * share:.2f} %" if math.isfinite(share) else None, tip=meaning),
    ]


def _run_inputs(project: Project) -> Inputs:
    return project.working_propeller, project.condition, project.history or History(), project.solver


def run_content(
    run: Simulation, units: Units, shown: Shown = _THRUST, pressure_point: Sequence[float] | None = None
) -> list[Block]:
    """The loads in time, with their means and extremes. `pressure_point` is an r/R and x/c at which to list Cp."""
    shaft, columns = run.shaft * run.scale, run_columns(run, pressure_point)
    orders, amplitudes = run.spectrum(shaft)
    at_blade_rate = np.array([*amplitudes[np.isclose(orders, run.propeller.blades)], np.full(len(LOADS), math.nan)])[0]
    rows = np.unique(np.linspace(0, len(run.time) - 1, _PRINTED_ROWS).round().astype(int))
    samples = [
        Column(f"{name} {columns[name][0]}".removesuffix(" -"), columns[name][1][rows], form=".5g")
        for name in _PRINTED_COLUMNS
        if name in columns
    ]
    length = units.text(float(np.ptp(run.time)), TIME)
    method = f"{run.angle[-1] / (2 * math.pi):.4g} turns in {length}, with {run.steps_per_turn} steps a turn. {_AXES}"
    grid = _load_grid(shaft, np.average(shaft, axis=0, weights=1 / run.rps), at_blade_rate, units)
    reported = [chart for name in ("thrust", "torque") for chart in charts.run_charts(run, units, Shown(name))]
    return [
        Only(["window"], [Plots(charts.run_charts(run, units, shown))]),
        Only(["command"], [Table(samples), Paragraph("")]),
        Only(["command", "report"], [grid, Plots(reported, height=200), Paragraph(method, muted=True)]),
        Data({name: values for name, (_, values) in columns.items()}),
        Data({"spectrum": {"order": orders, **dict(zip(LOADS, amplitudes.T, strict=True))}}),
        Data({"steps_per_turn": run.steps_per_turn, "converged": run.converged, "settings": run.settings}),
    ]


def run_notices(run: Simulation, with_pressure: bool = False) -> tuple[Notice, ...]:
    """The run's notices. Where its pressure is shown, a long run also says how much of that was kept."""
    if not (with_pressure and run.first_kept):
        return run.warnings
    words = "The pressure is kept from {start:.4g} only, to bound the memory."
    return (*run.warnings, Notice("run.pressure_cut", "note", words, start=(run.time[run.first_kept], TIME)))


def _load_grid(
    loads: Array, means: Array, at_blade_rate: Array, units: Units, part: str = "shaft", shaft: Array | None = None
) -> Grid:
    """A part's three forces and three moments, from SI. All have the decimals of the shaft's thrust or torque."""
    columns = (means, loads.min(axis=0), loads.max(axis=0), at_blade_rate)
    shaft = loads if shaft is None else shaft
    rows = []
    for index, name in enumerate(LOADS.values()):
        quantity, main = (FORCE, 0) if index < 3 else (TORQUE, 3)
        factor = units.factor(quantity)
        decimals = max(0, 4 - math.floor(math.log10(factor * max(np.abs(shaft[:, main]).max(), 1e-9))))
        sizes = (factor * column[index] for column in columns)
        cells = (f"{size:z.{decimals}f}" if math.isfinite(size) else "–" for size in sizes)
        rows.append([units.label(name, quantity), *cells])
    return Grid([f"On the {part}", "Mean", "Least", "Greatest", "Amplitude at blade rate"], rows)


def _point_inputs(project: Project) -> Inputs:
    point = replace(project.condition.point(project.propeller.diameter), sigma=None)
    return *as_swept(project.propeller, point), project.solver


def _loading_content(loading: ByInclination, units: Units) -> list[Block]:
    return [Plots(charts.loading_charts(loading, units))]


@dataclass(frozen=True)
class Wakes:
    """The ship's wake as it was given, and as the solvers use it."""

    given: ShipWake
    effective: ShipWake
    hub_ratio: float
    warnings: tuple[Notice, ...]


def _wake_inputs(project: Project) -> Inputs | None:
    return _point_inputs(project) if project.condition.wake else None


def _solve_wakes(propeller: Propeller, point: OperatingPoint, method: Method, progress: Progress) -> Wakes:
    effective = point.wake
    if effective and effective.kind != "effective":
        effective = solve_point(method, propeller, point, progress).effective_wake
    assert point.wake and effective
    return Wakes(point.wake, effective, propeller.hub_ratio, effective.warnings(propeller.hub_ratio))


def wake_content(wakes: Wakes, units: Units, effective: bool = False, radius: float = 0.7) -> list[Block]:
    """The wake as given or as `effective`, with its harmonics at r/R `radius`, and both wake fractions."""
    meaning = "One less the mean axial velocity over the disc, on the ship's speed"
    figures = [
        Value(label, wake.mean_fraction(wakes.hub_ratio), form=".3f", tip=meaning)
        for label, wake in (("Wake fraction as given", wakes.given), ("Effective", wakes.effective))
    ]
    shown = wakes.effective if effective else wakes.given
    return [Plots(charts.wake_charts(shown, wakes.hub_ratio, radius)), Figures(figures)]


TURN = Calculation("Loads by angle", _turn_inputs, _solve_turn, turn_content, Priority.LONG)
RUN = Calculation("Run in time", _run_inputs, simulate, run_content, Priority.BATCH, run_notices)
BY_INCLINATION = Calculation(
    "Loading by inclination", _point_inputs, loading_by_inclination, _loading_content, Priority.LONG
)
WAKES = Calculation("Effective wake", _wake_inputs, _solve_wakes, wake_content)
