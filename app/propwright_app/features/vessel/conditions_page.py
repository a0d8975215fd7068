"""The list of conditions, and the fields of the one in view."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QListWidget, QPushButton, QVBoxLayout, QWidget

from propwright.base.quantities import ANGLE, FORCE, HOURS, LENGTH, PERCENT, SPEED, TEMPERATURE
from propwright.project import edits
from propwright.project.conditions import USUAL_IMMERSION, WorkingCondition
from propwright.project.record import Project
from propwright.sizing.case import CONDITION_KINDS, ConditionKind
from propwright_app.features.vessel.bindings import (
    ActiveCondition,
    choose_condition,
    edit_once_found,
    with_given_speeds,
)
from propwright_app.features.vessel.condition_bar import WATER_KINDS
from propwright_app.state.binding import Binding
from propwright_app.ui.widgets.fields import Check, Choice, Field, Number, Words
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import button, fill, plain_label, row
from propwright_app.ui.widgets.pitch_form import pitch_form
from propwright_app.ui.workbench import Workbench

_KIND_MEANING = (
    "A given condition stays as it is typed in the top bar. The others are found from the balance of engine, hull and "
    "propeller, and follow every edit."
)


@dataclass(frozen=True)
class _Heading:
    name: str
    kind: ConditionKind


class _HeadingBinding(Binding):
    """The active condition's name and kind. Another kind starts from the speeds that it has now."""

    def get(self) -> _Heading:
        stated = self.workbench.project.active_condition
        return _Heading(stated.name, stated.kind)

    def set(self, record: _Heading, label: str = "", gesture: Hashable = None) -> None:
        before = self.get()
        if record.name != before.name:
            ActiveCondition(self.workbench).update("Rename the condition", name=record.name.strip())
        if record.kind != before.kind:
            edit = with_given_speeds if record.kind == "given" else partial(edits.with_kind, kind=record.kind)
            found = self.workbench.solutions.condition
            if record.kind == "given" and self.workbench.candidate.shown and found.fresh:
                edit = partial(with_given_speeds, ship_speed=found.result.ship_speed, rps=found.result.rps)
            edit_once_found(self.workbench, "Kind of condition", edit)


def _with_new_condition(project: Project) -> Project:
    """A vessel gets one at full throttle, and a model one with the speeds that are in view."""
    active = project.active_condition
    if project.vessel:
        new = WorkingCondition(CONDITION_KINDS["full_throttle"], "full_throttle", water=active.water)
    else:
        speed = project.condition.advance_speed(project.propeller.hub_ratio)
        new = WorkingCondition("Condition", advance_speed=speed, rps=active.rps, water=active.water)
    return edits.with_condition(project, new)


class ConditionsPage(QWidget):
    """The row that is selected in `list` is the condition in view. `heading` and `form` edit it."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self.workbench, self.list = workbench, QListWidget()
        self.list.setAccessibleName("Conditions")
        self.list.setFixedHeight(7 * self.fontMetrics().height())
        self.buttons = {
            "Add": self._button("Add", _with_new_condition, "Add a condition that states nothing of its own."),
            "Copy": self._button(
                "Copy", lambda p: edits.with_condition_copied(p, p.active), "Add a copy of this condition, to change."
            ),
            "Remove": self._button("Remove", lambda p: edits.without_condition(p, p.active), "Remove this condition."),
        }
        naming = (
            Words("name", "Name", "As the top bar, the report and --condition know it."),
            Choice("kind", "Kind", _KIND_MEANING, CONDITION_KINDS),
        )
        self.heading = Form(_HeadingBinding(workbench), naming)
        self.form = Form(ActiveCondition(workbench), self._fields())
        self.pitch = pitch_form(workbench)
        self._remark = plain_label(role="muted")
        parts = (self.list, row(*self.buttons.values()), self.heading, self.pitch, self.form, self._remark)
        fill(QVBoxLayout(self), *parts, None, margin=4)
        self.list.currentTextChanged.connect(self._choose)
        workbench.document.changed.connect(self._refresh)
        workbench.units_changed.connect(self._refresh)
        self._refresh()

    def _button(self, text: str, edit: Callable[[Project], Project], tooltip: str) -> QPushButton:
        label = f"{text} a condition"
        action = partial(edit_once_found, self.workbench, label, edit)
        return button(text, partial(self.workbench.attempt, label, action), tooltip)

    def _fields(self) -> list[Field | str]:
        def states_speed(stated: WorkingCondition) -> bool:
            sizing = self.workbench.project.sizing
            unknown_hull = sizing is not None and not sizing.knows_hull
            return stated.kind in ("speed", "towing") or (stated.kind == "full_throttle" and unknown_hull)

        def has_vessel_survey(stated: WorkingCondition) -> bool:
            vessel = self.workbench.project.vessel
            return bool(vessel and vessel.wake and not stated.wake)

        def tows(stated: WorkingCondition) -> bool:
            return stated.kind in ("towing", "bollard")

        def has_vessel(stated: WorkingCondition) -> bool:
            return self.workbench.project.vessel is not None

        expected = "Through the water. At full throttle it is the expected speed, until the resistance is known."
        return [
            Number("ship_speed", "Ship speed", expected, SPEED, optional=True, when=states_speed),
            Number("pull", "Pull", "On the tow line. It sets the throttle.", FORCE, True, "full throttle", when=tows),
            Number("hours", "Hours a year", "For the duty profile, under Compare → Duty.", HOURS, when=has_vessel),
            Choice("water.kind", "Water", "Sets density, viscosity and vapour pressure.", WATER_KINDS),
            Number("water.temperature", "Temperature", "The water's.", TEMPERATURE),
            Check("compared", "Compare variants in it", "A sweep over every condition then includes it too."),
            "Its own values",
            Number("immersion", "Immersion", "The shaft centre's depth, as at another draught.", LENGTH, optional=True),
            Number("inclination", "Inclination", "Positive when the flow crosses the disc upward.", ANGLE, True),
            Number("yaw", "Yaw", "Positive when the flow crosses the disc to starboard.", ANGLE),
            Number(
                "wake_fraction",
                "Wake fraction",
                "w = 1 − Va/V in this condition.",
                optional=True,
                when=lambda stated: stated.wake is None,
            ),
            Number("tip_clearance", "Tip clearance", "To the hull, as a share of the diameter.", PERCENT, True),
            Check("uniform", "Leave out the wake survey", "Only the wake fraction counts.", when=has_vessel_survey),
        ]

    def _choose(self, name: str) -> None:
        if name:
            choose_condition(self.workbench, name)

    def _refresh(self) -> None:
        project, units = self.workbench.project, self.workbench.units
        names, vessel = [each.name for each in project.conditions], project.vessel
        with QSignalBlocker(self.list):
            if names != [self.list.item(index).text() for index in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(names)
            self.list.setCurrentRow(names.index(project.active))
        self.buttons["Remove"].setEnabled(len(names) > 1)
        inherited = {
            "immersion": units.factor(LENGTH) * (vessel.drive.immersion if vessel else USUAL_IMMERSION),
            "inclination": units.factor(ANGLE) * (vessel.drive.inclination if vessel else 0.0),
            "wake_fraction": self.workbench.project.facts().wake_fraction,
            "tip_clearance": units.factor(PERCENT) * project.cavitation_case.clearance,
        }
        for path, value in inherited.items():
            self.form.editors[path].setPlaceholderText(f"{value:.4g}")
        self._remark.setText(f"An empty field takes {'the vessel’s' if vessel else 'the usual'} value, shown in grey.")
