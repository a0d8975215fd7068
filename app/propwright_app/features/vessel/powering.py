"""The hull's resistance and the vessel's top speed, for the window, the commands and the report."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.base.quantities import DIAMETER, FORCE, POWER, RPM, SPEED
from propwright.flow.water import Water
from propwright.project.record import Project
from propwright.resistance.survey import ResistanceSurvey, survey_resistance
from propwright.series.refit import regression_for
from propwright.series.tank import TankData
from propwright.sizing.boat import fit_boat
from propwright.sizing.case import BASES, SizingCase
from propwright.vessel.engine import Drive, Engine
from propwright.vessel.hull import RESISTANCE_METHODS
from propwright_app.present.blocks import Block, Column, Data, Figures, Only, Paragraph, Plots, Table, Value
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.chart import Chart, Line, Mark, Markers, Polygon, Rule
from propwright_app.present.units import Units

if TYPE_CHECKING:
    from propwright.project.found import FoundCondition
    from propwright.sizing.matching import Match
    from propwright.sizing.top_speed import Hump, TopSpeed

_TITLES: dict[str, str] = dict([*RESISTANCE_METHODS.items(), ("table", "Table"), ("trial", "Sea trial")])
_TOP_BAR = "The top bar's speed may differ: it is the flow solver's, for the propeller that the bottom bar names."
_PRESENT = "The present propeller's is from its series and any trial, so the two differ a little even for one blade."
_REPITCHED = "The range is for a propeller that is pitched to suit the speed that turns out."
_OTHER_DUTY = "This propeller is selected for {}. One that is selected for full throttle, running free, may be faster."
_RANGE_TIP = "Nine such vessels in ten should lie within it. A sea trial narrows it."


@dataclass(frozen=True)
class Speeds:
    """The top speed with the propeller in hand. Beside the project's own stands any that is fitted today."""

    top: "TopSpeed"
    present: "Match | None" = None

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Those of the propeller in hand."""
        return self.top.warnings


def _inputs(project: Project) -> Inputs | None:
    case = project.sizing
    return (case, project.condition.water, project.tank) if case and case.knows_hull else None


def _top_speed(case: SizingCase, water: Water, tank: TankData | None, progress: Progress) -> "TopSpeed":
    from propwright.sizing.top_speed import predict_top_speed

    return predict_top_speed(case, water, tank)


def _page_inputs(project: Project) -> Inputs | None:
    """Until the project has a propeller of its own, the present or the selected one serves."""
    inputs = _inputs(project)
    if inputs is None or project.provisional:
        return inputs
    from propwright.papers.specification import full_throttle_flow

    return (*inputs, full_throttle_flow(project))


def _page_speeds(
    case: SizingCase, water: Water, tank: TankData | None, own: "FoundCondition | None" = None, *, progress: Progress
) -> Speeds:
    if own is None:
        return Speeds(_top_speed(case, water, tank, progress))
    from propwright.papers.specification import match_in
    from propwright.sizing.job import match_case
    from propwright.sizing.top_speed import top_speed_of

    top = top_speed_of(match_in(own, progress), selected=False)
    return Speeds(top, match_case(replace(case, matched="present"), own.water, tank).chosen if case.present else None)


def _speed_content(result: "TopSpeed", units: Units, present: "Match | None" = None) -> list[Block]:
    boat, screw, top = result.match.boat, result.match.screw, result.match.top

    def speed(value: float) -> str:
        return f"{value * units.factor(SPEED):.{1 if value * units.factor(SPEED) > 5 else 2}f}"

    values = [
        Value("Top speed", units.with_symbol(speed(result.speed), SPEED), tip="Running free at full throttle"),
        Value("Likely range", units.with_symbol(" to ".join(map(speed, result.range)), SPEED), tip=_RANGE_TIP),
    ]
    if result.heavier_speed is not None:
        lost = max(result.speed - result.heavier_speed, 0.0) * units.factor(SPEED)
        cost = units.with_symbol(f"{lost:.1f}" if lost >= 0.1 else "under 0.1", SPEED)
        values.append(Value("10 % more weight", f"costs {cost}", tip="With the same propeller"))
    if result.hump:
        values.append(Value("Hump", _hump_text(result.hump, units), tip="Where the boat climbs over its bow wave"))
    if screw.member:
        values.append(Value(f"{'Selected' if result.selected else 'Present'} propeller", screw.member.name))
    else:
        values.append(Value("Propeller", "the project's own", tip="The blade in the editor"))
    values += [
        Value("Size", units.propeller_size(screw.diameter, screw.pitch)),
        Value("Engine speed", top.engine_rps, RPM, form=".0f"),
        Value("Engine power", top.power, POWER, key="power", tip="Of each engine, at the top speed"),
        Value("Gear ratio", boat.case.drive.gear_ratio, key="gear_ratio", form=".2f"),
        Value("Resistance", top.push - top.pull, FORCE, key="resistance"),
        Value("Resistance by", boat.known_resistance().described(result.speed)),
    ]
    if present:
        run = f"{units.with_symbol(speed(present.top.speed), SPEED)}, {60 * present.top.engine_rps:.0f} rpm"
        values.append(Value("Present propeller", run, tip="With the one that is fitted today"))
    data = {
        "top_speed": result.speed,
        "top_speed_range": list(result.range),
        "engine_rpm": 60 * top.engine_rps,
        "diameter": screw.diameter,
        "pitch": screw.pitch,
        "blades": (screw.member or screw.curve).blades,
        "resistance_method": result.method,
        "propeller": screw.member.name if screw.member else screw.title,
        "heavier_speed": result.heavier_speed,
        "hump": result.hump,
        "wake_fraction": boat.factors.wake,
        "thrust_deduction": boat.factors.deduction,
        "rotative_efficiency": boat.factors.rotative,
    }
    curve = "the series' curve" if screw.member else "this propeller's solved curve"
    notes = [f"The speed is found on {curve}.", *boat.factors.notes]
    if present:
        notes.insert(1, _PRESENT)
    if result.selected:
        notes.insert(1, _REPITCHED)
    if result.selected and boat.limits != boat.case.limits:
        notes.append(
            f"The largest diameter is estimated as {units.text(boat.limits.largest_diameter or 0, DIAMETER, 3)}."
        )
    other_duty = result.selected and boat.case.basis != "engine"
    return [
        Figures(values),
        *([Paragraph(_OTHER_DUTY.format(BASES[boat.case.basis].lower()))] if other_duty else []),
        Plots([_speed_chart(result, units, present)], across=1),
        Paragraph(" ".join(notes), True),
        Only(["window"], [Paragraph(_TOP_BAR, True)] if screw.member else []),
        Data(data),
    ]


def _hump_text(hump: "Hump", units: Units) -> str:
    at = units.text(hump.speed, SPEED, 2)
    if hump.state == "over":
        return f"over it at {at}, with {100 * hump.margin:.0f} % to spare"
    return f"held by it, at {at}" if hump.state == "held" else f"not reached; it is at {at}"


def _speed_chart(result: "TopSpeed", units: Units, present: "Match | None") -> Chart:
    curves, resistance = result.match.curves, result.match.boat.known_resistance()
    per_speed, per_force = units.factor(SPEED), units.factor(FORCE)
    x, y = per_speed * curves.speed, per_force * resistance.at(curves.speed)
    spread = 1 + np.array([resistance.scatter(speed) for speed in curves.speed])
    marks: list[Mark] = [
        Polygon(np.append(x, x[::-1]), np.append(y * spread, (y / spread)[::-1]), colour=0, width=0.0, name="Scatter"),
        Line(x, y, "Resistance", 0),
        Line(x, per_force * curves.push, "Effective thrust at full throttle", 1),
        *(Rule(x=per_speed * speed, style="dot") for speed in result.range),
        Markers([per_speed * result.speed], [per_force * result.match.top.push], "Top speed", "ink", size=10),
    ]
    if present:
        marks.append(
            Line(per_speed * present.curves.speed, per_force * present.curves.push, "Present propeller", 2, "dash")
        )
    highest = 1.3 * per_force * float(curves.push.max())
    return Chart(marks, units.label("Speed", SPEED), units.label("Force", FORCE), y_range=(0.0, highest))


def _resistance_inputs(project: Project) -> Inputs | None:
    """Of the sizing choices only the scale correction counts, with which a sea trial is fitted."""
    if project.vessel is None or project.sizing is None or not project.sizing.knows_hull:
        return None
    case = SizingCase(limits=replace(SizingCase.limits, scaling=project.sizing.limits.scaling))
    vessel = project.vessel
    if not (vessel.present and vessel.present.trial):  # only a trial needs the engine, its gear and a propeller
        vessel = replace(vessel, engine=Engine(), drive=Drive(shafts=vessel.drive.shafts), present=None)
    return case.for_vessel(vessel), project.condition.water, project.tank, None


def _resistance(
    case: SizingCase, water: Water, tank: TankData | None, speeds: tuple[float, ...] | None, progress: Progress
) -> ResistanceSurvey:
    boat = fit_boat(case, water, regression_for(tank))
    survey = survey_resistance(case.hull, boat.known_resistance(), case.drive.shafts, water, speeds)
    return replace(survey, warnings=(*boat.warnings, *survey.warnings))


def _resistance_content(survey: ResistanceSurvey, units: Units) -> list[Block]:
    columns = [
        Column("Speed", survey.speeds, SPEED, "speed"),
        Column("Resistance", survey.resistances, FORCE, "resistance"),
        Column("Effective power", survey.speeds * survey.resistances, POWER, "effective_power"),
        Column("Method", [_TITLES[name] for name in survey.methods]),
        Column("", list(survey.methods), key="method"),
    ]
    parts = [Column(name.capitalize(), values, FORCE, name) for name, values in survey.parts.items() if values.any()]
    columns += parts if len(parts) > 1 else []
    if survey.trims is not None:
        columns.append(Column("Trim (°)", survey.trims, key="trim_deg", form=".2f"))
    table = Table(columns, "points")
    chart = Plots([_resistance_chart(survey, units)], across=1, height=300)
    return [chart, Only(["report", "command"], [table]), Data({"method": survey.methods[int(survey.speeds.argmax())]})]


def _resistance_chart(survey: ResistanceSurvey, units: Units) -> Chart:
    per_speed, per_force = units.factor(SPEED), units.factor(FORCE)
    x, (speeds, resistances) = per_speed * survey.curve_speeds, survey.resistance.points
    y = per_force * survey.resistance.at(survey.curve_speeds)
    marks: list[Mark] = [Line(x, y, "In use", "ink", width=2.6)]
    for name, values in survey.others.items():
        colour = list(RESISTANCE_METHODS).index(name)
        marks.append(Line(x, per_force * values, RESISTANCE_METHODS[name], colour, "dash", 1.5))
    if speeds:
        label = f"{_TITLES[survey.resistance.basis]}, in calm water"
        marks.append(Markers(per_speed * np.array(speeds), per_force * np.array(resistances), label, "ink", size=9))
    axes = units.label("Speed", SPEED), units.label("Resistance", FORCE)
    return Chart(marks, *axes, y_range=(0.0, 1.25 * float(y.max())))


TOP_SPEED = Calculation("Top speed", _inputs, _top_speed, _speed_content)
SPEEDS = Calculation(
    "Top speed",
    _page_inputs,
    _page_speeds,
    lambda speeds, units: _speed_content(speeds.top, units, speeds.present),
    lambda project: Priority.QUICK if project.provisional else Priority.LONG,
)
RESISTANCE = Calculation("Resistance", _resistance_inputs, _resistance, _resistance_content)
