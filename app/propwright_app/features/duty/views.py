"""The pages of the duty profile."""

from functools import partial
from typing import Any

from propwright.base.errors import InputError
from propwright.duty_profile.choosing import take_for_duty
from propwright.duty_profile.optimum import DutyChoice
from propwright.project.variants import editing_variant, study_of
from propwright_app.state.computation import Computation
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.layout import button, fill, plain_label
from propwright_app.ui.workbench import Workbench

_NO_HOURS = "Give a vessel's conditions their hours in a year, under Compare → Duty."
_OTHER_IN_VIEW = "The candidate in view is sized for one condition, not for the year."
_KEPT = "Make it the project's propeller. The blade in the editor is kept as a variant."


class YearView(ContentView):
    """The year of the project's propeller. The table has the whole width, since it has many columns."""

    figure_columns = 3
    stacked = True

    def __init__(self, workbench: Workbench, computation: Computation, empty: str = _NO_HOURS) -> None:
        super().__init__(workbench, computation, empty)
        self.body.setContentsMargins(6, 2, 6, 2)


class _TakingView(YearView):
    """A result from which a propeller can be taken."""

    def __init__(self, workbench: Workbench, computation: Computation, empty: str = _NO_HOURS) -> None:
        super().__init__(workbench, computation, empty)
        self.take_button = button("Take this propeller", partial(workbench.attempt, "Take", self._take_fresh), _KEPT)
        self.other_in_view = plain_label(_OTHER_IN_VIEW, "muted", wrap=False)
        fill(self.controls, self.other_in_view, None, self.take_button, margin=3)
        workbench.candidate.changed.connect(self._enable)
        computation.changed.connect(self._enable)
        self._enable()

    def take(self, result: Any) -> None:
        """Make the chosen propeller of a result the project's."""
        raise NotImplementedError

    def _take_choice(self, choice: DutyChoice) -> None:
        self.workbench.document.edit(take_for_duty(self.workbench.project, choice), "Take the propeller")
        self.workbench.tell(f"Taken: {choice.member.name}, {choice.title.lower()}. Compare → Duty solves its year.")

    def _take_fresh(self) -> None:
        if not self.computation.fresh:
            raise InputError("", "The inputs have changed, so wait for the new result.")
        self.take(self.computation.result)

    def _enable(self) -> None:
        self.take_button.setEnabled(self.computation.result is not None)
        self.other_in_view.setVisible(self.workbench.candidate.shown)


class ChoiceView(_TakingView):
    """The series propeller of least energy."""

    figure_columns = 4

    def take(self, result: Any) -> None:
        self._take_choice(result)


class _RowsView(_TakingView):
    """Propellers side by side. The best row is marked, until the user marks another."""

    _marked_for: object = None

    @property
    def row(self) -> int:
        """The marked one, which the button takes."""
        return max(self.tables[0].currentIndex().row(), 0)

    def draw(self, result: Any) -> None:
        row = self.row if result is self._marked_for else result.best or 0
        super().draw(result)
        self._marked_for = result
        self.tables[0].selectRow(row)


class ArrangementsView(_RowsView):
    """Fixed and controllable pitch, open and ducted."""

    def take(self, result: Any) -> None:
        self._take_choice(result.choices[self.row])


class VariantsView(_RowsView):
    """The project's blade and its variants."""

    def __init__(self, workbench: Workbench, computation: Computation) -> None:
        super().__init__(workbench, computation, "It needs hours in the conditions, and a variant to compare with.")

    def take(self, result: Any) -> None:
        project, name = self.workbench.project, result.names[self.row]
        names = [each.name for each in study_of(project).variants]
        if name in names:
            self.workbench.document.edit(editing_variant(project, names.index(name)), "Take the propeller")
        self.workbench.tell(f"{self.workbench.units.title(name)} is the project's propeller.")
