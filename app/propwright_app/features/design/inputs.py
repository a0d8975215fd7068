"""The design's side panel: the requirement, its answer, and the choices that shape the blade."""

from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import ANGLE, DIAMETER, FORCE, PERCENT
from propwright.design.blade import section_duty
from propwright.design.case import CIRCULATIONS, GOALS, LOADINGS, SKEWS, DesignCase, SectionCase
from propwright.design.check import BladeCheck
from propwright.design.lifting_line import LineResult
from propwright_app.features.design.calculations import GOAL_QUANTITIES, LINE
from propwright_app.features.design.state import DesignState
from propwright_app.present.content import figures_in
from propwright_app.present.units import Units
from propwright_app.ui.widgets.fields import Check, Choice, Field, More, Number, Slider, Switch
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import button, fill, plain_label
from propwright_app.ui.widgets.material_form import material_form
from propwright_app.ui.widgets.notices import WarningsBox
from propwright_app.ui.widgets.number_table import NumberTable, TableColumn
from propwright_app.ui.widgets.result_table import Readout
from propwright_app.ui.widgets.result_view import ResultView

_FIRST_DEDUCTION = ((0.2, 0.2), (0.6, 0.2), (1.0, 0.2))
_FROM_CONDITION_TIP = "Design for the thrust that the editor's blade gives in this condition. Untick to state a load."
_GOAL_TIPS = {
    "thrust": "The propeller's own thrust: the ship's resistance over 1 - t, for each shaft",
    "power": "The power delivered to the propeller",
    "KT": "Thrust over ρn²D⁴",
    "KQ": "Torque over ρn²D⁵",
}


@dataclass(frozen=True, eq=False)
class _HasDeduction(Check):
    def read(self, editor: QCheckBox, units: Units, record: Any) -> Any:
        return _FIRST_DEDUCTION if editor.isChecked() else ()


class LineAnswer(ResultView):
    """The lifting line's figures, which follow each slider at once."""

    def __init__(self, state: DesignState) -> None:
        super().__init__(state.workbench, state.line)
        self.state, self.readout = state, Readout(columns=2)
        self.body.addWidget(self.readout)

    def draw(self, result: LineResult) -> None:
        units = self.workbench.units
        self.readout.show_values(figures_in(LINE.content(result, units), units))

    def warnings(self) -> tuple[Notice, ...]:
        return tuple(self.computation.warnings) if not self.computation.error else ()


class BladeAnswer(ResultView):
    """What the blade in the editor delivers, beside what is required."""

    def __init__(self, state: DesignState) -> None:
        super().__init__(state.workbench, state.check)
        self.state, self.readout = state, Readout()
        self.body.addWidget(self.readout)
        state.case.changed.connect(self.redraw)
        state.changed.connect(self.redraw)

    def draw(self, result: BladeCheck) -> None:
        case, units = self.state.case.get(), self.workbench.units
        eta = f"η on Va {result.eta:.3f}"
        if case.from_condition:  # this blade sets the requirement, so it has no share of it to show
            beside = f"{units.text(result.thrust, FORCE)} (mean), {eta}"
        else:
            value = getattr(result, case.goal)
            beside = f"{units.text(value, GOAL_QUANTITIES[case.goal])} ({100 * value / case.required:.1f} %), {eta}"
        tip = "The lattice's analysis of the blade in the editor, in the mean flow, and its share of the requirement"
        self.readout.show_values([("Editor's blade", beside, tip)])

    def warnings(self) -> tuple[Notice, ...]:
        applied, said = self.state.applied, self.state.line.warnings
        own = applied.warnings if applied and applied.propeller == self.workbench.project.propeller else ()
        return tuple(warning for warning in (*own, *self.computation.warnings) if warning not in said)


class DesignPanel(QWidget):
    """`forms` and `tables` hold the editors by what they edit."""

    def __init__(self, state: DesignState) -> None:
        super().__init__()
        self.state, case, load = state, state.case, state.load
        self.duty = plain_label(role="muted")
        self.line_answer, self.blade_answer = LineAnswer(state), BladeAnswer(state)
        self.refusal = WarningsBox(most_lines=5)
        self.nearest_button = button(
            "Use the nearest feasible value", state.take_nearest, "Change the input that stands in the way"
        )
        tip = "Find pitch and camber, and put the blade in the editor as one step to undo (Ctrl+Shift+B)"
        self.design_button = button("Design the blade", state.design_blade, tip)
        self.forms = {
            "from_condition": Form(load, [Check("from_condition", "Keep the present thrust", _FROM_CONDITION_TIP)]),
            "goal": Form(load, [Choice("goal", "Design for", "What the blade must deliver or absorb", GOALS)]),
            **{
                goal: Form(load, [Number("required", "Required", tip, GOAL_QUANTITIES[goal])])
                for goal, tip in _GOAL_TIPS.items()
            },
            "circulation": Form(case, _CIRCULATION),
            "outline": Form(case, _OUTLINE),
            "material": material_form(state.workbench),
            "choices": Form(case, _choices(self._section_duty)),
            "more": Form(case, _MORE),
        }
        self.tables = {
            "thrust_deduction": self._table("thrust_deduction", "t", "Thrust deduction fraction at this radius"),
            "prescribed": self._table("prescribed", "Circulation", "In any unit: only the shape counts"),
        }
        *above, outline, material, choices, more = self.forms.values()
        fill(
            QVBoxLayout(self),
            self.duty,
            *above,  # the sliders too, so that a new warning does not move them from under the mouse
            self.line_answer,
            self.refusal,
            self.nearest_button,
            self.design_button,
            self.blade_answer,
            self.tables["prescribed"],
            outline,
            material,
            choices,
            choices.fold_with(more, self.tables["thrust_deduction"]),
            None,
            spacing=4,
        )
        for signal in (load.changed, state.changed, state.line.changed, state.workbench.units_changed):
            signal.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        case, project, units = self.state.case.get(), self.state.workbench.project, self.state.workbench.units
        propeller, wake = project.propeller, project.condition.wake
        inflow = "uniform flow"
        if wake:
            inflow = f"the ship's wake (w {project.condition.effective_fraction(propeller.hub_ratio):.2f})"
        self.duty.setText(
            f"For the editor's {propeller.blades} blades of {units.text(propeller.diameter, DIAMETER)}, "
            f"in the condition “{project.active_condition.name}”, in {project.condition.water.kind} water "
            f"and {inflow}."
        )
        load = self.state.load.get()
        self.forms["goal"].setVisible(not load.from_condition)
        for goal in GOALS:
            self.forms[goal].setVisible(goal == load.goal and not load.from_condition)
        self.design_button.setEnabled(not self.state.load.waiting)
        self.tables["prescribed"].setVisible(case.circulation == "prescribed")
        self.tables["thrust_deduction"].setVisible(bool(case.thrust_deduction))
        refusal = self.state.refusal
        self.refusal.show_warnings((), str(refusal) if refusal and str(refusal) != self.state.line.error else "", units)
        self.nearest_button.setVisible(bool(refusal and refusal.nearest))

    def _table(self, name: str, label: str, tooltip: str) -> NumberTable:
        def write(case: DesignCase, rows: Any) -> DesignCase:
            return replace(case, **{name: tuple(map(tuple, rows))})  # type: ignore[arg-type]

        columns = [TableColumn("radius", "r/R", "Radius over the tip radius"), TableColumn(name, label, tooltip)]
        table = NumberTable(self.state.case, columns, lambda case: getattr(case, name), write)
        table.setFixedHeight(190 if name == "prescribed" else 130)
        return table

    def _section_duty(self, case: DesignCase) -> SectionCase:
        if self.state.line.result is None:
            raise InputError("section", "its first values come from the lifting line, which has no answer yet")
        return section_duty(self.state.line.result, self.state.line.result_inputs[1])


def _choices(make_section: Any) -> list[Field | More | str]:
    def roof_top(case: DesignCase) -> bool:
        return case.loading == "roof_top"

    return [
        Choice("skew", "Skew", "Linear grows from the root. Balanced leans forward first, about the generator.", SKEWS),
        Number("skew_angle", "Skew angle", "Span of the mid-chord line", ANGLE, when=lambda case: case.skew != "kept"),
        More(),
        Check("warp", "Warp", "Rake the blade so as to cancel its skew-induced rake"),
        "Sections",
        Choice(
            "loading", "Loading", "Along the chord. Optimised also gives the blade that section's thickness.", LOADINGS
        ),
        Number("roof_top", "Even up to", "x/c up to which the load is even: NACA's a", when=roof_top),
        Number(
            "angle_share",
            "From angle",
            "Share of the lift that comes from angle of attack, and not from camber",
            PERCENT,
            when=lambda case: case.loading != "optimised",
        ),
        Check("true_camber", "True camber shape", "Otherwise the mean line stays a = 0.8, as blade tables assume"),
        Switch("section", "Own duty for the optimised section", "Otherwise it is the blade's at 0.7R", make_section),
        Number("section.thickness", "t/c", "Greatest thickness over the chord"),
        Number("section.lift", "CL", "Lift coefficient at the mean load"),
        Number("section.sigma", "σ", "Cavitation number on the section's own speed"),
        Number("section.below", "Swing below", "How far the angle of attack falls below that of the mean load", ANGLE),
        Number("section.above", "Swing above", "How far it rises, as in the wake's peak", ANGLE),
        Number("section.reynolds", "Reynolds", "Number on the section's chord, for the limit of separation"),
        Number(
            "section.recovery", "Recovery", "Share of Stratford's limit that the pressure recovery may use", PERCENT
        ),
    ]


_MARGIN_TIP = "σ over the suction on the back, less 1, at the mean load with the blade at the top. A wake needs more."
_OUTLINE: list[Field | More | str] = [
    "Outline",
    Check("choose_chord", "Choose the chord for cavitation", "Otherwise the editor's chord is kept"),
    Number("cavitation_margin", "Margin", _MARGIN_TIP, PERCENT, when=lambda case: case.choose_chord),
    Number("most_area_ratio", "Greatest AE/A0", "Limit of the area ratio", when=lambda case: case.choose_chord),
    Check(
        "choose_thickness", "Choose the thickness for stress", "And for any class rule. Otherwise the editor's is kept"
    ),
]
_CIRCULATION: list[Field | More | str] = [
    Choice("circulation", "Circulation", "Drag a handle on the Circulation plot to prescribe your own", CIRCULATIONS),
    Slider("tip_load", "Tip load", "Unload the tip against vortex cavitation and hull pressure", -1.0, 1.0),
    Slider("hub_load", "Hub load", "Unload the hub against the hub vortex, and for less camber at the root", -1.0, 1.0),
]
_MORE: list[Field | More | str] = [
    "Lifting line",
    Number(
        "drag_coefficient", "Section CD", "The sections' drag coefficient", optional=True, placeholder="by friction"
    ),
    Check("model_scale", "Friction of a model", "At Re 1e6, in place of the Reynolds number of this size and rpm"),
    _HasDeduction("thrust_deduction", "Thrust deduction by radius", "Moves the optimum's load to where t is low"),
]
