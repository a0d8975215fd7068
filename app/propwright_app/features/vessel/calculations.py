"""The vessel as it is described, and the speeds in each of its conditions."""

from dataclasses import dataclass, replace

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.base.quantities import ANGLE, DIAMETER, LENGTH, PERCENT, ROUGHNESS, RPM, SPEED
from propwright.flow.condition import Condition
from propwright.project.conditions import WorkingCondition
from propwright.project.found import finding_with
from propwright.project.record import Project
from propwright.resistance.factors import HullFactors
from propwright.sizing.case import CONDITION_KINDS
from propwright.vessel.engine import ENGINE_KINDS
from propwright.vessel.vessel import Vessel
from propwright_app.features.vessel.estimates import estimates_content
from propwright_app.present.blocks import Block, Column, Figures, Heading, Only, Paragraph, Table, Value
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.units import Units
from propwright_app.present.vessel_figures import hull_values, rating_values

_METHOD = "A found condition is the balance of engine, hull and the propeller of this report. A given one is as typed."


@dataclass(frozen=True)
class VesselSummary:
    """`flows` has the flow in each of the `conditions`, or None where no balance was found."""

    vessel: Vessel | None
    factors: HullFactors | None
    conditions: tuple[WorkingCondition, ...]
    flows: tuple[Condition | None, ...]
    hub_ratio: float
    warnings: tuple[Notice, ...]


def _inputs(project: Project) -> Inputs:
    flows = tuple(project.condition_named(each.name) for each in project.conditions)
    return project.vessel, project.facts().factors, project.conditions, flows, project.propeller.hub_ratio


def _summarise(
    vessel: Vessel | None,
    factors: HullFactors | None,
    conditions: tuple[WorkingCondition, ...],
    flows: tuple[Condition, ...],
    hub_ratio: float,
    progress: Progress,
) -> VesselSummary:
    solved: list[Condition | None] = []
    warnings: list[Notice] = []
    for stated, flow in zip(conditions, flows, strict=True):
        try:
            with finding_with(progress):
                solved.append(replace(flow))
        except InputError as error:
            solved.append(None)
            warnings.append(Notice("condition.not_found", "failed", f"No balance was found for the {error}."))
        else:
            warnings += [notice.about(stated.name) for notice in flow.warnings if not _is_of_vessel(notice)]
            warnings += filter(_is_of_vessel, flow.warnings)
    return VesselSummary(vessel, factors, conditions, tuple(solved), hub_ratio, tuple(dict.fromkeys(warnings)))


def _is_of_vessel(notice: Notice) -> bool:
    return notice.code.startswith("vessel.")


def _content(summary: VesselSummary, units: Units) -> list[Block]:
    blocks: list[Block] = []
    if summary.vessel and summary.factors:
        described = [_vessel_figures(summary.vessel, summary.factors, units), *estimates_content(summary.vessel)]
        blocks.append(Only(["report"], [*described, Heading("Conditions")]))
    return [*blocks, _conditions_table(summary), Only(["report"], [Paragraph(_METHOD, muted=True)])]


def _vessel_figures(vessel: Vessel, factors: HullFactors, units: Units) -> Figures:
    hull, engine, drive = vessel.hull, vessel.engine, vessel.drive

    def factor(label: str, value: float, given: float | None) -> Value:
        return Value(label, f"{value:.3g}" + (" (estimate)" if given is None else ""))

    stated = ("Head wind", hull.head_wind, SPEED), ("Fouling", hull.roughness, ROUGHNESS)
    values = [
        *hull_values(hull),
        *(Value(label, value, quantity) for label, value, quantity in stated if value),
        factor("Wake fraction", factors.wake, hull.wake),
        factor("Thrust deduction", factors.deduction, hull.deduction),
        factor("Relative rotative efficiency", factors.rotative, hull.rotative),
        Value("Sea margin", hull.sea_margin, PERCENT),
        Value("Engine", ENGINE_KINDS[engine.kind]),
        *rating_values(vessel, units),
        Value("Drive losses", drive.losses, PERCENT),
        Value("Shafts", drive.shafts),
        Value("Shaft inclination", drive.inclination, ANGLE),
        Value("Shaft immersion", drive.immersion, LENGTH),
    ]
    if vessel.max_diameter:
        values.append(Value("Maximum diameter", vessel.max_diameter, DIAMETER))
    if vessel.hull_distance:
        values.append(Value("Shaft to hull", vessel.hull_distance, DIAMETER))
        values.append(Value("Least tip clearance", vessel.min_tip_clearance, PERCENT))
    if vessel.wake:
        values.append(Value("Wake survey", vessel.wake.name or "Unnamed"))
    if (present := vessel.present) and not present.unstated:
        size = " × ".join(units.text(length, DIAMETER, 3) for length in (present.diameter, present.pitch))
        values.append(Value("Present propeller", f"{size}, like {present.kind}"))
        if (trial := present.trial) and not trial.unstated:
            values.append(
                Value("Sea trial", f"{units.text(trial.speed, SPEED)} at {units.text(trial.engine_rps, RPM)}")
            )
    return Figures(values)


def _conditions_table(summary: VesselSummary) -> Table:
    flows, hub_ratio, stated = summary.flows, summary.hub_ratio, summary.conditions
    kinds = [CONDITION_KINDS[each.kind] if each.found else "Given" for each in stated]
    settings = [flow and flow.pitch_setting for flow in flows]
    return Table(
        [
            Column("Condition", [each.name for each in stated]),
            Column("Kind", kinds),
            Column("Ship speed", [flow and flow.ship_speed for flow in flows], SPEED),
            Column("Advance speed", [flow and flow.advance_speed(hub_ratio) for flow in flows], SPEED),
            Column("Shaft", [flow and flow.rps for flow in flows], RPM),
            *([Column("Pitch setting", settings, ANGLE, form="+z.1f")] if any(settings) else []),
            Column("w", [flow and flow.effective_fraction(hub_ratio) for flow in flows], form=".3f"),
            Column("Depth", [flow and flow.immersion for flow in flows], LENGTH),
            Column("Water", [f"{each.water.kind.capitalize()}, {each.water.temperature:g} °C" for each in stated]),
        ]
    )


VESSEL = Calculation("Conditions", _inputs, _summarise, _content, Priority.LONG)
