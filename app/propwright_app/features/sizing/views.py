"""The pages of the Sizing tab."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QComboBox, QVBoxLayout, QWidget

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.project.handover import with_repitched
from propwright.series.blade import blade_label, is_true_blade
from propwright.sizing.case import MATCHED
from propwright.sizing.pitches import PitchChanges
from propwright.sizing.ranking import Ranking
from propwright_app.features.sizing import charts
from propwright_app.features.sizing.calculations import condition_notices
from propwright_app.features.sizing.session import NO_VESSEL, SizingSession
from propwright_app.ui.tasks import HOME_TASK, Builds
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.fields import Check, Choice, Number
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import Pages, button, fill, plain_label, row
from propwright_app.ui.widgets.result_view import ChartsView, ResultView

_SERIES_THICKNESS = "Its sections are the series'. Type the real t/c before you trust the strength."
_MATCHED = (
    Choice("matched", "Match", "Where there is no present propeller, the selected one stands in for it.", MATCHED),
    Number(
        "tank_test",
        "Test number",
        "Its place in the list under More → Tank tests. The curve is used at the edited blade's diameter.",
        whole=True,
        when=lambda case: case.matched == "tank",
    ),
)


def sizing_pages(session: SizingSession) -> Builds:
    """The answer first, then the match, the alternatives and the charts."""
    content = partial(ContentView, session.workbench, empty=NO_VESSEL)
    return {
        "Answer": partial(AnswerView, session),
        "Order": partial(content, session.order),
        "Match": lambda: _with_choice(session, content(session.matching)),
        "Pitches": lambda: _with_choice(session, PitchesView(session)),
        "Ranking": partial(RankingView, session),
        "Sizes": partial(content, session.trade_offs),
        "Solver": partial(content, session.difference),
        "Charts": partial(ChartsPage, session),
    }


class ChartsPage(QWidget):
    """The charts of sizing, one at a time. Each is built and solved when it is first chosen."""

    def __init__(self, session: SizingSession) -> None:
        super().__init__()
        plots = partial(ChartsView, session.workbench, empty=NO_VESSEL)
        builds: Builds = {
            "Power and thrust": lambda: _with_choice(session, plots(session.matching, charts.matching_charts)),
            "Burrill's chart": partial(plots, session.advice, charts.burrill_charts),
            "Series curves": partial(plots, session.series, charts.family_charts),
            "Bp–δ chart": partial(plots, session.series, charts.bp_delta_charts),
        }
        self.choice, self._pages = QComboBox(), Pages(builds)
        self._pages.tabBar().hide()
        self.choice.addItems(list(builds))
        self.choice.setAccessibleName("Chart")
        self.choice.setToolTip("The chart in view")
        self.choice.currentIndexChanged.connect(self._pages.setCurrentIndex)
        fill(
            QVBoxLayout(self),
            row(plain_label("Chart", wrap=False), self.choice, None, margin=4),
            self._pages,
            spacing=0,
        )

    @property
    def view(self) -> QWidget:
        """The chosen chart's view."""
        return self._pages.show_page()


def _with_choice(session: SizingSession, view: ResultView) -> ResultView:
    form = Form(session.case, _MATCHED, columns=2)
    form.setMinimumWidth(400)
    view.controls.insertWidget(0, form)
    view.controls.insertStretch(1, 1)
    return view


class AnswerView(ContentView):
    """The present propeller's verdict, the selected propeller, and the button that takes it."""

    figure_columns = 2

    def __init__(self, session: SizingSession) -> None:
        super().__init__(session.workbench, session.advice, NO_VESSEL)
        send = partial(self.workbench.attempt, "Take this propeller", session.send_to_editor)
        tooltip = "Make it the project's propeller. The blade in the editor is kept as a variant."
        self.send_button = button("Take this propeller", send, tooltip)
        fill(self.controls, None, self.send_button, margin=3)
        session.advice.changed.connect(self._enable_sending)
        self.workbench.document.changed.connect(self.redraw)  # the condition's notices are not among the inputs
        self._enable_sending()

    def warnings(self) -> Sequence[Notice]:
        return (*super().warnings(), *condition_notices(self.workbench.project))

    def _enable_sending(self) -> None:
        advice = self.computation.result
        self.send_button.setEnabled(advice is not None and advice.proposal is not None)


class PitchesView(ContentView):
    """The matched propeller at other pitches. The button takes the marked row, which at first is the best."""

    def __init__(self, session: SizingSession) -> None:
        super().__init__(session.workbench, session.pitches, NO_VESSEL)
        take = partial(self.workbench.attempt, "Take this pitch", self._take)
        tooltip = "Make the propeller with the marked row's pitch the project's, and open it in the editor."
        self.take_button = button("Take this pitch", take, tooltip)
        self.controls.addWidget(self.take_button)
        session.pitches.changed.connect(self._enable_taking)
        self._enable_taking()

    def draw(self, others: PitchChanges) -> None:
        super().draw(others)
        merits = [(each.right, each.pitch == others.match.screw.pitch) for each in others.changes]
        self.tables[0].selectRow(merits.index(max(merits)))

    def _enable_taking(self) -> None:
        self.take_button.setEnabled(self.computation.fresh)

    def _take(self) -> None:
        workbench, others, row = self.workbench, self.computation.result, self.tables[0].currentIndex().row()
        if row < 0:
            raise InputError("", "Click the row of the pitch to take.")
        pitch, screw = others.changes[row].pitch, others.match.screw
        workbench.document.edit(with_repitched(workbench.project, others.match, pitch), "Take the pitch")
        workbench.show_tab(HOME_TASK)
        case = others.match.boat.case
        standing_in = f" {_SERIES_THICKNESS}" if case.present and case.matched == "present" else ""
        workbench.tell(f"Taken: {workbench.units.propeller_size(screw.diameter, pitch)}.{standing_in}")
        if screw.member and not is_true_blade(screw.member):
            workbench.warn("Take this pitch", [blade_label(screw.member)])


class RankingView(ContentView):
    """Series and blade numbers side by side. A click on a row makes it the selection."""

    def __init__(self, session: SizingSession) -> None:
        super().__init__(session.workbench, session.ranking, NO_VESSEL)
        self._case = session.case
        self._clickable: QWidget | None = None
        tooltip = "The B-series polynomial overrates two blades, so they are marked and never placed first."
        self.form = Form(session.case, [Check("rank_two_blades", "Rank two blades too", tooltip)])
        fill(self.controls, self.form, None, plain_label("Click a row to select in it.", "muted", wrap=False), margin=4)

    def draw(self, ranking: Ranking) -> None:
        super().draw(ranking)
        if self.tables[0] is not self._clickable:
            self._clickable = self.tables[0]
            self.tables[0].row_chosen.connect(self.choose)
            self.tables[0].activated.connect(lambda index: self.choose(index.row()))  # by the Enter key

    def choose(self, index: int) -> None:
        """Select in the series of a row."""
        chosen = self.computation.result.rows[index]
        values: dict[str, object] = {"limits.kind": chosen.kind, "best_series": False}
        if chosen.selection and chosen.selection.limits.area_rule == "given":
            values["limits.area_ratio"] = chosen.selection.limits.area_ratio
        self._case.update("Series", **values)
        self.workbench.tell(f"Selecting in {chosen.kind}: see the Answer page.")
