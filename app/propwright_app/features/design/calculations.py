"""The lifting line, the designed blade and the studies round them. All are solved on the lattice."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.base.quantities import ANGLE, FORCE, NUMBER, PERCENT, POWER, STRESS, Quantity
from propwright.design.case import CIRCULATIONS, LOADINGS, DesignCase
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import COLUMNS
from propwright.hydro.settings import LatticeSettings
from propwright.project.edits import with_condition_changed
from propwright.project.identity import blade_name, with_new_blade
from propwright.project.record import Project
from propwright_app.present.blocks import Block, Column, Data, Figures, Heading, Only, Paragraph, Plots, Table, Value
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.content import lattice_notices, with_notices
from propwright_app.present.units import Units

if TYPE_CHECKING:
    from propwright.design.blade import DesignResult
    from propwright.design.lifting_line import LineResult
    from propwright.design.section import SectionResult
    from propwright.design.trends import EfficiencyTrends, SkewStudy

GOAL_QUANTITIES: dict[str, Quantity] = {"thrust": FORCE, "power": POWER, "KT": NUMBER, "KQ": NUMBER}
_LINE_ARRAYS = "radius", "circulation", "G", "induced_axial", "induced_swirl", "hydrodynamic_pitch", "lift_coefficient"


def case_of(project: Project) -> DesignCase:
    """The project's case. Until it has one, the design keeps the present propeller's thrust in the condition."""
    return project.design or in_material_of(project, DesignCase(from_condition=True))


def in_material_of(project: Project, case: DesignCase) -> DesignCase:
    """The case with the propeller's alloy and allowed stress."""
    return replace(case.in_material_of(project.propeller), rating=project.facts().rule_rating(project.strength))


def by_coefficients(case: DesignCase) -> bool:
    """Whether the design depends on no size or shaft speed, so that figures with units would mean nothing."""
    sized = case.from_condition or case.choose_chord or case.choose_thickness
    return case.model_scale and case.goal in ("KT", "KQ") and not sized


def with_designed_blade(project: Project, design: "DesignResult", notes: str = "") -> Project:
    """The project on the designed blade. The earlier one becomes a variant.

    The conditions stay as stated, but for a pitch setting in the one that the blade is designed for.
    """
    blade = design.propeller
    if project.active_condition.pitch_setting:
        project = with_condition_changed(project, pitch_setting=0.0)
    name = blade_name("Designed blade", blade.diameter, blade.diameter * float(blade.table.at("pitch", 0.7)))
    return replace(with_new_blade(project, blade, name, notes), design=case_of(project))


def design_inputs(project: Project) -> Inputs:
    """The arguments that all the design's calculations take."""
    notices = () if project.propeller.duct else lattice_notices(project, "A design")
    return project.propeller, project.condition, case_of(project), project.settings, notices


def _inputs_with(project: Project, *names: str) -> Inputs:
    """The inputs with only some of the case, so that a change to the rest solves nothing again."""
    propeller, condition, case, *others = design_inputs(project)
    return propeller, condition, DesignCase(**{name: getattr(case, name) for name in names}), *others


def _skew_inputs(project: Project) -> Inputs | None:
    return _inputs_with(project, "skew", "warp") if project.condition.wake else None


def _design_functions() -> dict[str, Callable[..., Any]]:
    """They are imported only when they are first needed, so that the window starts sooner."""
    from propwright.design.blade import design_blade, design_section
    from propwright.design.check import check_blade
    from propwright.design.lifting_line import lifting_line
    from propwright.design.trends import efficiency_trends, skew_study

    functions = (design_blade, design_section, check_blade, lifting_line, efficiency_trends, skew_study)
    return {function.__name__: function for function in functions}


def _solver(name: str) -> Callable[..., Any]:
    """One of the design's functions, with the project's notices added to its result."""

    def solve(
        propeller: Propeller,
        condition: Condition,
        case: DesignCase,
        settings: LatticeSettings,
        notices: tuple[Notice, ...],
        progress: Progress,
    ) -> Any:
        condition.require_ahead()
        function = _design_functions()[name]
        return with_notices(function(propeller, condition, case, settings, progress), notices)

    return solve


def _line_content(line: "LineResult", units: Units) -> list[Block]:
    from propwright_app.features.design import charts

    case, radius = line.case, np.array([r for r in (*np.arange(2, 10) / 10, 0.95) if r >= line.radius[0]])
    rows = {"Gamma/nD^2": line.circulation, "ua/nD": line.induced_axial, "ut/nD": line.induced_swirl}
    rows |= {"flow P/D": line.hydrodynamic_pitch, "CL": line.lift_coefficient}
    columns = [Column(name, np.interp(radius, line.radius, row), form=".4f") for name, row in rows.items()]
    choices = [("Circulation", CIRCULATIONS[case.circulation]), ("Chordwise loading", LOADINGS[case.loading])]
    method = (
        "By lifting-line theory. This is the loading that the design case asks for; what the drawn blade gives is "
        "under Working condition. The efficiency is lost against the optimum circulation."
    )
    plots = Plots([charts.circulation_chart(line), *charts.flow_charts(line, units)], across=3, height=200)
    return [
        Only(["command"], [Heading(f"Lifting line, {line.draft.blades} blades")]),
        Figures(_line_figures(line)),
        Only(["command", "report"], [Figures([Value("J", line.J, key="J", form=".3f"), *_coefficients(line)])]),
        Only(["command"], [Table([Column("r/R", radius, form=".2f"), *columns])]),
        Only(["report"], [Figures(choices), plots, Paragraph(method, muted=True)]),
        Data({name: getattr(line, name) for name in ("ideal_eta", *_LINE_ARRAYS)}),
    ]


def _line_figures(line: "LineResult") -> list[Value]:
    requirement = line.requirement
    label = f"Required {requirement.goal}" if requirement.goal in ("KT", "KQ") else "Required"
    efficiency = f"On the mean speed of advance. An ideal actuator disc gives {line.ideal_eta:.3f}."
    margin = f"The cavitation margin is {100 * line.cavitation_margin:.0f} %"
    figures = [
        Value(label, requirement.value, GOAL_QUANTITIES[requirement.goal], tip="What the blade must deliver or absorb"),
        Value("η on Va", line.eta, key="eta", form=".3f", tip=efficiency),
        Value("η lost", line.cost, PERCENT, "cost", "z.2f", "Efficiency lost against the optimum circulation"),
        Value("AE/A0", line.area_ratio, key="area_ratio", form=".3f", tip=margin),
    ]
    if by_coefficients(line.case):
        return figures
    tip = f"By the lifting line: J {line.J:.3f}, KT {line.KT:.4f}, 10 KQ {10 * line.KQ:.4f}"
    if line.case.goal in ("power", "KQ"):
        return [*figures, Value("Thrust", line.thrust, FORCE, tip=tip)]
    return [*figures, Value("Power", line.power, POWER, tip=tip)]


def _coefficients(result: "LineResult | DesignResult") -> list[Value]:
    return [Value("KT", result.KT, key="KT", form=".4f"), Value("10 KQ", result.KQ, key="KQ", form=".4f", scale=10)]


def _blade_content(design: "DesignResult", units: Units) -> list[Block]:
    table, requirement = design.propeller.table, design.requirement
    columns = [
        Column(column.label, getattr(table, name), form=".4f", scale=column.shown) for name, column in COLUMNS.items()
    ]
    figures = [
        *_coefficients(design),
        Value("η on Va", design.eta, key="eta", form=".3f"),
        Value("AE/A0", design.line.area_ratio, key="area_ratio", form=".3f"),
        Value(f"Share of the required {requirement.goal}", design.achieved / requirement.value, PERCENT, form=".1f"),
    ]
    values = {name: getattr(design, name) for name in ("J", "achieved", "converged")}
    values |= {"required": requirement.value, "table": table}
    if not by_coefficients(design.line.case):
        figures += [
            Value("Thrust", design.thrust, FORCE, "thrust"),
            Value("Power", design.power, POWER, "power"),
            Value("Cavitation margin", design.line.cavitation_margin, PERCENT, "cavitation_margin", ".0f"),
        ]
        if design.strength:
            figures.append(Value("Mean stress", design.strength.mean.max(), STRESS, "mean_stress", ".3g"))
            figures.append(Value("Allowed stress", design.case.stress_limit, STRESS, form=".3g"))
    if section := design.section:
        figures.append(Value("Section's bucket", section.optimised.width, ANGLE, "section.width", ".2f"))
        figures.append(Value("NACA 66's bucket", section.naca66.width, ANGLE, "section.naca66_width", ".2f"))
        values |= {f"section.{name}": getattr(section.optimised, name) for name in ("x", "back", "face")}
        values["section.case"] = section.case
    return [Heading("Blade"), Table(columns), Heading("Analysis of the blade"), Figures(figures), Data(values)]


def _trends_content(trends: "EfficiencyTrends", units: Units) -> list[Block]:
    from propwright_app.features.design.charts import trend_charts

    by_rpm = replace(trends.rps, values=60 * trends.rps.values, present=60 * trends.rps.present)
    each = {"diameter": trends.diameter, "rpm": by_rpm, "blades": trends.blades}
    tables: list[Block] = []
    for name, trend in each.items():
        columns = [Column(name, trend.values, form=".4g"), Column("eta", trend.eta, form=".4f")]
        tables += [Heading(f"Efficiency against {name}"), Table(columns)]
    return [Plots(trend_charts(trends, units), across=3), Only(["command"], tables), Data({"trends": each})]


def _skew_content(study: "SkewStudy", units: Units) -> list[Block]:
    from propwright_app.features.design.charts import skew_charts

    forces = {name: getattr(study, name) for name in ("thrust", "side_force", "vertical_force")}
    tables: list[Block] = []
    for name, rows in forces.items():
        columns = [Column(f"Z {blades}", row, PERCENT) for blades, row in zip(study.blades, rows, strict=True)]
        tables.append(Heading(f"Blade-rate {name.replace('_', ' ')}, as a share of the mean thrust"))
        tables.append(Table([Column("Skew", study.skew, ANGLE, form=".3g"), *columns]))
    values = {"blades": study.blades, "skew_deg": np.degrees(study.skew), **forces}
    return [Plots(skew_charts(study, units), across=3), Only(["command"], tables), Data({"skew_study": values})]


def _section_content(result: "SectionResult", units: Units) -> list[Block]:
    from propwright_app.features.design.charts import section_charts

    case, gain = result.case, f" ({100 * result.gain:+.0f} %)" if result.naca66.width else ""
    duty = f"t/c {case.thickness:g}, CL {case.lift:g}, σ {case.sigma:g}"
    figures = [
        ("Bucket", units.text(result.optimised.width, ANGLE, 3) + gain, "Range of angles free of cavitation"),
        ("NACA 66", units.text(result.naca66.width, ANGLE, 3), "The same, with the a = 0.8 camber that is best here"),
        ("Duty", duty, "Of the section at 0.7R, unless you give your own in the panel"),
        ("Recovery", units.text(result.optimised.recovery, PERCENT, 2), "Share of Stratford's limit that is used"),
    ]
    return [Figures(figures), Plots(section_charts(result, units))]


LINE = Calculation("Lifting line", design_inputs, _solver("lifting_line"), _line_content, Priority.LIVE)
BLADE = Calculation("Blade design", design_inputs, _solver("design_blade"), _blade_content, Priority.LONG)
CHECK: Calculation[Any] = Calculation(
    "Check of the blade", lambda project: _inputs_with(project, "model_scale"), _solver("check_blade")
)
TRENDS = Calculation("Efficiency trends", design_inputs, _solver("efficiency_trends"), _trends_content, Priority.LONG)
SECTION = Calculation("Section", design_inputs, _solver("design_section"), _section_content, Priority.LONG)
SKEW = Calculation("Skew study", _skew_inputs, _solver("skew_study"), _skew_content, Priority.BATCH)
