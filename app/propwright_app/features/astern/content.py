"""The four quadrants and the manoeuvres as figures, tables and charts."""

import math
from dataclasses import dataclass

import numpy as np

from propwright.analysis.astern import LIMITS
from propwright.base.arrays import Array
from propwright.base.notices import Notice
from propwright.base.quantities import ANGLE, FORCE, LENGTH, PERCENT, POWER, RPM, SPEED, TIME, TORQUE, Quantity
from propwright.manoeuvres.idle import OneEngine, SailingDrag
from propwright.manoeuvres.runs import BollardPulls
from propwright.manoeuvres.surge import Run
from propwright.series.four_quadrant import FourQuadrantCurve
from propwright_app.present.blocks import Block, Column, Data, Figures, Only, Paragraph, Plots, Table, Value
from propwright_app.present.chart import Chart, Line, Mark, Markers, Rule
from propwright_app.present.units import Units

_ANGLES = (
    "β = atan2(Va, 0.7πnD) is 0° at the bollard, 90° with the shaft locked and headway, 180° at the bollard astern and "
    "270° locked with sternway. CT* and CQ* are on the disc's area and the speed past the blade at 0.7R. Thick lines "
    "are solved; the rest is joined to the B-series' tables."
)


@dataclass(frozen=True)
class Quadrants:
    """A curve at the pitch setting of the condition in view, and that condition's β. Both are in radians."""

    curve: FourQuadrantCurve
    setting: float
    beta: float
    warnings: tuple[Notice, ...]


def quadrants(result: Quadrants, units: Units) -> list[Block]:
    """CT* and CQ* against β."""
    curve, degrees = result.curve, np.arange(0.0, 361.0)
    beta = np.radians(degrees)
    joined, tabled = curve.coefficients(beta, result.setting), curve.tabled(beta, result.setting)
    here, solved = curve.coefficients(result.beta, result.setting), np.zeros(len(beta), bool)
    for sector in curve.sectors:
        solved |= np.abs(sector.from_bollard(beta) - sector.width / 2) <= sector.width / 2 + 1e-9
    marks: list[Mark] = [Rule(y=0.0, style="solid")]
    for row, (label, scale) in enumerate((("CT*", 1), ("10 CQ*", 10))):
        marks += [
            Line(
                degrees, scale * tabled[row], "" if row else "Tables alone", "grey", "dot", 1.2, name=f"{label}, tables"
            ),
            Line(degrees, scale * joined[row], label, row, width=1.5),
            Line(degrees, np.where(solved, scale * joined[row], np.nan), "", row, width=4.0, name=f"{label}, solved"),
        ]
    marks.append(Markers(2 * [math.degrees(result.beta)], here * [1, 10], "This condition", "ink", size=9))
    ticks = [(float(angle), str(angle)) for angle in range(0, 361, 45)]
    figures = [
        Value("β", result.beta, ANGLE, form=".1f", tip="Of the condition in view"),
        Value("CT*", float(here[0]), form=".4f", tip="T/(½ρVr²πD²/4)"),
        Value("10 CQ*", float(here[1]), form=".4f", tip="10 Q/(½ρVr²πD³/4)", scale=10),
    ]
    columns = [
        Column("β (°)", degrees[:-1:10], key="beta_deg", form=".0f"),
        Column("CT*", joined[0, :-1:10], key="CT", form="z.4f"),
        Column("10 CQ*", joined[1, :-1:10], key="CQ", form="z.4f", scale=10),
        Column("Solved", solved[:-1:10].tolist(), key="solved"),
    ]
    return [
        Plots([Chart(marks, "β (°)", "CT*, 10 CQ*", x_range=(0.0, 360.0), x_ticks=ticks)], 1, 300),
        Only(["window", "report"], [Figures(figures), Paragraph(_ANGLES, muted=True)]),
        Only(["command"], [Table(columns, rows_key="points")]),
    ]


def bollard(result: BollardPulls, units: Units) -> list[Block]:
    """The pull astern beside that ahead."""
    both = result.ahead, result.astern
    settings = [each.pitch_setting for each in both]
    columns = [
        Column("", ["ahead", "astern"], key="direction"),
        Column("Direction", ["Ahead", "Astern"]),
        Column("Thrust", [each.thrust for each in both], FORCE, "thrust"),
        Column("Torque", [each.torque for each in both], TORQUE, "torque"),
        Column("Shaft", [each.rps for each in both], RPM),
        Column("", [60 * each.rps for each in both], key="rpm"),
        Column("Setting" if any(settings) else "", settings, ANGLE, form="+z.1f"),
        Column("", [math.degrees(each.pitch_setting) for each in both], key="pitch_setting_deg"),
        Column("Limited by", [LIMITS[each.limit] for each in both]),
        Column("", [each.limit for each in both], key="limit"),
    ]
    meaning = "Of all shafts, after the thrust deduction"
    figures = [
        Value("Pull astern", result.pull_astern, FORCE, "pull_astern", tip=meaning),
        Value("Pull ahead", result.pull_ahead, FORCE, "pull_ahead", tip=f"{meaning}; wetted"),
        Value("Astern over ahead", result.pull_astern / result.pull_ahead, PERCENT, form=".0f"),
    ]
    return [Figures(figures), Table(columns, rows_key="propeller"), Paragraph("The table is for one propeller.", True)]


def crash_stop(run: Run, units: Units) -> list[Block]:
    """The stop's figures and its history."""
    figures = [
        Value("Approach speed", run.speed[0], SPEED, "approach_speed", tip="Running free, when the order is given"),
        Value("Time to stop", run.time[-1], TIME, "time", ".3g" if run.time[-1] < 100 else ".0f", "From the order"),
        Value("Head reach", run.distance[-1], LENGTH, "distance", tip="Along a straight course, from the order"),
        Value("Reversed by", "pitch" if run.setting[-1] else "shaft", key="reversed_by"),
    ]
    return _run_content(run, figures, units)


def acceleration(run: Run, units: Units) -> list[Block]:
    """The run's figures and its history."""
    figures = [
        Value("Speed reached", run.speed[-1], SPEED, "speed", tip="95 % of the top speed"),
        Value("Time from rest", run.time[-1], TIME, "time", ".3g" if run.time[-1] < 100 else ".0f", "From the order"),
        Value("Distance", run.distance[-1], LENGTH, "distance"),
    ]
    return _run_content(run, figures, units)


def _run_content(run: Run, figures: list[Value], units: Units) -> list[Block]:
    def chart(label: str, values: Array, quantity: Quantity, colour: int) -> Chart:
        line = Line(run.time, values * units.factor(quantity), colour=colour, name=label)
        return Chart([line], units.label("Time", TIME), units.label(label, quantity))

    held = float(np.diff(run.time)[run.held_back[1:]].sum())
    meaning = "How long the engine's torque keeps the shaft from its ordered speed"
    figures += [
        Value("Peak torque", run.peak_torque, TORQUE, "peak_torque", tip="At one propeller, either way"),
        Value("Peak thrust", run.peak_thrust, FORCE, "peak_thrust", tip="Of one propeller, either way"),
        Value("At the torque limit", held, TIME, "time_at_limit", ".1f", meaning),
    ]
    charts = [
        chart("Speed", run.speed, SPEED, 0),
        chart("Shaft", run.rps, RPM, 1),
        chart("Thrust", run.thrust, FORCE, 2),
        chart("Torque", run.torque, TORQUE, 3),
    ]
    history = {name: getattr(run, name) for name in ("time", "speed", "distance", "thrust", "torque")}
    history |= {"rpm": 60 * run.rps, "pitch_setting_deg": np.degrees(run.setting)}
    return [Figures(figures), Plots(charts, height=170), Data({"finished": run.finished, "history": history})]


def sailing(result: SailingDrag, units: Units) -> list[Block]:
    """The drag in each state."""
    states, hull = result.states, result.resistance
    columns = [
        Column("", [each.state for each in states], key="state"),
        Column("Propeller", [each.state.capitalize() for each in states]),
        Column("Drag", [each.drag for each in states], FORCE, "drag"),
        Column("Of the hull's", [hull and result.shafts * each.drag / hull for each in states], PERCENT, form=".1f"),
        Column("Torque", [each.torque for each in states], TORQUE, "torque"),
        Column("Shaft", [each.rps for each in states], RPM),
        Column("", [60 * each.rps for each in states], key="rpm"),
    ]
    figures = [Value("Speed", result.speed, SPEED, "speed"), Value("Hull's resistance", hull, FORCE, "resistance")]
    remark = "Drag and torque are one propeller's. The share of the hull's resistance counts every shaft."
    return [Figures(figures), Table(columns, rows_key="states"), Paragraph(remark, muted=True)]


def one_engine(result: OneEngine, units: Units) -> list[Block]:
    """The speed beside a locked, a windmilling and a feathered propeller."""
    cases = result.cases
    columns = [
        Column("", [each.idle.state for each in cases], key="state"),
        Column("Idle propeller", [each.idle.state.capitalize() for each in cases]),
        Column("Speed", [each.speed for each in cases], SPEED, "speed"),
        Column("Its drag", [each.idle.drag for each in cases], FORCE, "drag"),
        Column("Engine", [each.rps * result.gear_ratio for each in cases], RPM),
        Column("", [60 * each.rps * result.gear_ratio for each in cases], key="engine_rpm"),
        Column("Power", [each.power for each in cases], POWER, "power"),
        Column("Limited by", [LIMITS[each.limit] for each in cases]),
        Column("", [each.limit for each in cases], key="limit"),
    ]
    remark = "One engine is stopped. Engine speed and power are those of a working shaft at full throttle."
    figures = [Value("Speed on all engines", result.top_speed, SPEED, "top_speed")]
    return [Figures(figures), Table(columns, rows_key="states"), Paragraph(remark, muted=True)]
