"""The Validation page: every comparison with published data, computed afresh."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QListWidget

from propwright.validation.comparison import Comparison, Figure
from propwright_app.features.validation.calculations import VALIDATION
from propwright_app.features.validation.charts import comparison_chart
from propwright_app.state.computation import Computation
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.widgets.layout import column, plain_label, plain_tooltip
from propwright_app.ui.widgets.result_view import ResultView
from propwright_app.ui.workbench import Workbench


class Validation(QObject):
    """The comparisons so far, and the one that the user has chosen."""

    chosen_changed = Signal()

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench)
        self.chosen = 0
        self.computation = Computation(workbench, VALIDATION)

    def choose(self, index: int) -> None:
        """Show another comparison."""
        if index >= 0:
            self.chosen = index
            self.chosen_changed.emit()

    def current(self) -> Comparison:
        """The chosen comparison, of a computation that has a result."""
        comparisons = self.computation.result
        return comparisons[min(self.chosen, len(comparisons) - 1)]


def figure_text(figure: Figure) -> str:
    """A figure, with the limit that its check allows and a mark for whether it keeps to it."""
    allowed = f" (allowed: {figure.target})" if figure.target else ""
    return f"{_mark([figure])}  {figure.name}: {figure.shown}{allowed}"


def _mark(figures: Sequence[Figure]) -> str:
    """Figures without a limit pass no test, and so get no tick."""
    if not any(figure.target for figure in figures):
        return "•"
    return "✓" if all(figure.met for figure in figures) else "✗"


class ValidationPanel(ResultView):
    """The list of comparisons, and the chosen one's figures."""

    def __init__(self, workbench: Workbench, validation: Validation) -> None:
        super().__init__(workbench, validation.computation)
        self._validation = validation
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setFixedHeight(15 * self.fontMetrics().height())
        self.figures, self._summary, self._remark = plain_label(), plain_label(role="muted"), plain_label(role="muted")
        self.body.addWidget(column(self._summary, self.list, self.figures, self._remark, None))
        self.list.currentRowChanged.connect(validation.choose)
        validation.chosen_changed.connect(self._show_figures)

    def draw(self, result: tuple[Comparison, ...]) -> None:
        while self.list.count() > len(result):
            self.list.takeItem(len(result))
        for comparison in result[self.list.count() :]:
            self.list.addItem(f"{_mark(comparison.figures)}  {comparison.title}")
            self.list.item(self.list.count() - 1).setToolTip(plain_tooltip(comparison.source))
        if self.list.currentRow() < 0:
            self.list.setCurrentRow(0)
        missed = sum(not all(figure.met for figure in comparison.figures) for comparison in result)
        self._summary.setText(
            f"{len(result)} computed just now, at the default settings; {missed} with a figure outside its limit."
        )
        self._show_figures()

    def _show_figures(self) -> None:
        comparison = self._validation.current()
        self.figures.setText("\n".join(map(figure_text, comparison.figures)))
        self._remark.setText(comparison.remark)


class ValidationPlot(ResultView):
    """The chosen comparison's plot."""

    def __init__(self, workbench: Workbench, validation: Validation) -> None:
        super().__init__(workbench, validation.computation)
        self._validation = validation
        self.chart, self._caption = ChartView(), plain_label()
        self._caption.setContentsMargins(8, 4, 8, 0)
        self.body.addWidget(self._caption)
        self.body.addWidget(self.chart, 1)
        validation.chosen_changed.connect(self.redraw)

    def draw(self, result: tuple[Comparison, ...]) -> None:
        comparison = self._validation.current()
        remark = "" if comparison.traces else " This comparison has figures only."
        self._caption.setText(f"{comparison.title}. Reference: {comparison.source.rstrip('.')}.{remark}")
        self.chart.show_chart(comparison_chart(comparison))

    def export_notes(self) -> list[str]:
        comparison = self._validation.current()
        return [figure_text(figure) for figure in comparison.figures if not figure.met]
