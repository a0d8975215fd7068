"""The propeller in view by name, and the verdicts on it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from propwright.base.notices import Notice
from propwright_app.present.notices import error_sentence, worded_notice
from propwright_app.present.verdict import MARKS, Criterion, propeller_title
from propwright_app.state.computation import Computation
from propwright_app.ui.tasks import Place
from propwright_app.ui.widgets.layout import TabbedButton, fill, plain_label, plain_tooltip, primary_button, set_look
from propwright_app.ui.workbench import Workbench

TAKE = "Take this propeller"


def title_in_view(workbench: Workbench) -> str:
    """The name of the propeller that every view shows."""
    candidate, own = workbench.candidate, workbench.project
    if candidate.shown and candidate.project is None:
        return "None yet" if candidate.refusal else "Being selected…"
    project = workbench.in_view
    title = propeller_title(project.propeller, workbench.units)
    if project.vessel and own.vessel and project.vessel.drive.gear_ratio != own.vessel.drive.gear_ratio:
        title += f", gear {project.vessel.drive.gear_ratio:.2f}"
    return title


def take_button(workbench: Workbench, text: str = TAKE) -> QWidget:
    """A button that takes the candidate, and works only while there is one."""
    candidate = workbench.candidate
    take = partial(workbench.attempt, TAKE, candidate.take)
    widget = primary_button(text, take, "Make the candidate the project's propeller. Undo gives it back.")
    widget.setEnabled(candidate.project is not None)
    candidate.changed.connect(lambda: widget.setEnabled(candidate.project is not None))
    return widget


def _evidence_view(workbench: Workbench, computation: Computation, absent: str) -> QWidget:
    from propwright_app.ui.widgets.content_view import ContentView

    return ContentView(workbench, computation, f"There is nothing to judge: {absent}.")


class VerdictBar(QWidget):
    """The verdicts wait for the working condition's solution, which they share. One that is out of date is not shown.

    `buttons` and `verdicts` are by each criterion's title.
    """

    def __init__(self, workbench: Workbench, criteria: Sequence[Criterion], go_to: Callable[[Place], object]) -> None:
        super().__init__()
        self._workbench, self._criteria = workbench, criteria
        self.badge, self.name = plain_label("Candidate", "badge", wrap=False), plain_label(role="value", wrap=False)
        self.take_button = take_button(workbench, "Take it")
        self.buttons: dict[str, QToolButton] = {}
        self.verdicts: dict[str, Computation] = {}
        layout = fill(QHBoxLayout(self), spacing=8)
        layout.addWidget(self.badge, alignment=Qt.AlignmentFlag.AlignVCenter)
        fill(layout, self.name, self.take_button, spacing=8).addSpacing(8)
        for criterion in criteria:
            computation = self.verdicts[criterion.title] = Computation(workbench, criterion.calculation)
            computation.changed.connect(partial(self._show_verdict, criterion))
            if criterion.own_page:
                build = partial(_evidence_view, workbench, computation, criterion.absent)
                workbench.add_page(criterion.task, criterion.page, build)
            show = partial(go_to, Place(criterion.task, criterion.page))
            action = workbench.add_action("Go/Verdicts", criterion.title, show)
            button = self.buttons[criterion.title] = TabbedButton()
            button.setProperty("look", "verdict")
            button.clicked.connect(action.trigger)
            layout.addWidget(button)
        for signal in (workbench.document.changed, workbench.candidate.changed, workbench.units_changed):
            signal.connect(self._show_name)
        workbench.units_changed.connect(self._show_verdicts)
        workbench.solutions.analysis.changed.connect(self._follow_solution)
        self._show_name()
        self._show_verdicts()

    def start(self) -> None:
        """Begin to judge."""
        self._workbench.solutions.analysis.watch(self)
        self._follow_solution()

    def notices(self) -> list[tuple[Notice, Place]]:
        """What the verdicts have to say, each with the place of its evidence. The failed ones speak first."""
        refusal = error_sentence(self._workbench.candidate.refusal, self._workbench.units)
        said = [(Notice("candidate.none", "doubt", refusal), Place("Vessel", form="Vessel"))] if refusal else []
        for criterion in sorted(self._criteria, key=lambda each: not self.buttons[each.title].property("failed")):
            computation, place = self.verdicts[criterion.title], Place(criterion.task, criterion.page)
            if computation.fresh:
                said += [(worded_notice(each, self._workbench.units), place) for each in computation.result.notices]
            elif computation.error:
                said.append(
                    (
                        Notice("verdict.failed", "failed", error_sentence(computation.error, self._workbench.units)),
                        place,
                    )
                )
        return said

    def _follow_solution(self) -> None:
        solved = self._workbench.solutions.analysis.state in ("fresh", "failed")
        for computation in self.verdicts.values():
            computation.watch(self, solved)

    def _show_name(self) -> None:
        workbench, candidate = self._workbench, self._workbench.candidate
        self.name.setText(title_in_view(workbench))
        meaning = "Diameter by pitch at 0.7R. Every view shows this propeller."
        self.name.setToolTip(plain_tooltip(candidate.refusal or f"{workbench.in_view.name}\n{meaning}"))
        for widget in (self.badge, self.take_button):
            widget.setVisible(candidate.shown)
        workbench.warnings_changed.emit()

    def _show_verdicts(self) -> None:
        for criterion in self._criteria:
            self._show_verdict(criterion)

    def _show_verdict(self, criterion: Criterion) -> None:
        computation, button = self.verdicts[criterion.title], self.buttons[criterion.title]
        grade, text, reason = "", f"{criterion.title} …", "It is not solved yet."
        if computation.fresh:
            verdict = computation.result
            grade, text = verdict.grade, f"{MARKS[verdict.grade]} {criterion.title} {verdict.figure}"
            reason = worded_notice(verdict.reason, self._workbench.units)
        elif computation.state == "failed":
            text, reason = f"{criterion.title}: not judged", error_sentence(computation.error, self._workbench.units)
        elif computation.state == "empty":
            absent = "" if self._workbench.candidate.refusal else criterion.absent
            text, reason = f"{criterion.title}: {absent or '–'}", "There is nothing to judge."
        if text != button.text():
            # While it is being solved, it keeps its width, so that its neighbours stand still.
            button.setMinimumWidth(button.width() if text.endswith("…") and button.isVisible() else 0)
            button.setText(text)
            for look in ("passed", "caution", "failed"):
                set_look(button, look, grade == look)
            self._workbench.warnings_changed.emit()
        elif computation.fresh:
            self._workbench.warnings_changed.emit()
        button.setToolTip(plain_tooltip(f"{reason}\nClick for the evidence."))
