"""The open-water chart, and the strip of values at the working condition."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy

from propwright.base.notices import Notice
from propwright.hydro.open_water import OpenWaterCurve
from propwright_app.features.performance.calculations import PERFORMANCE, RANGE_MEANING, as_caveat
from propwright_app.features.performance.charts import open_water_chart
from propwright_app.present.blocks import Figures, Value
from propwright_app.present.chart import Line, Mark, Markers
from propwright_app.present.rendering import blocks_for, figure_texts, margin_text, range_text
from propwright_app.present.solutions import WorkingPoint
from propwright_app.present.units import Units
from propwright_app.state.computation import Computation
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.widgets.layout import plain_label, plain_tooltip, row
from propwright_app.ui.widgets.result_view import UNFINISHED, ResultView
from propwright_app.ui.workbench import Workbench


class OpenWaterView(ResultView):
    """Shows the coarse preview at once, and then the refined curves."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench, workbench.solutions.preview)
        self.chart = ChartView()
        self.body.addWidget(self.chart)
        self._refined, self._axial = workbench.solutions.curves, workbench.solutions.axial
        self._redrawer = QTimer(self, singleShot=True, interval=0)
        self._redrawer.timeout.connect(self._redraw_unless_faded)
        for computation in self._others():
            computation.changed.connect(self._redrawer.start)
        workbench.document.changed.connect(self._redrawer.start)

    @property
    def refined(self) -> bool:
        """Whether the curves shown are the refined ones."""
        return self._refined.result is not None and self._refined.result_inputs == self.computation.result_inputs

    @property
    def curve(self) -> OpenWaterCurve:
        """The curves shown."""
        return (self._refined if self.refined else self.computation).result

    def draw(self, result: Any) -> None:
        overlays: list[Mark] = []
        for overlay in self.workbench.overlays:
            if overlay.computation.result is not None:
                marks = overlay.marks(overlay.computation.result)
                overlays += map(_faint, marks) if overlay.computation.stale else marks
        point = self._axial.result.steady if self._axial.fresh else None
        title = "" if self.refined else "Coarse preview"
        project = self.workbench.in_view
        flow = project.condition
        # The strip under the chart gives the loads in the real inflow, which differ.
        label = "Operating J, in uniform axial flow" if flow.inclination or flow.yaw or flow.wake else "Operating point"
        self.chart.show_chart(open_water_chart(self.curve, project.measured, point, overlays, title, label))

    def warnings(self) -> Sequence[Notice]:
        overlays = [overlay.computation for overlay in self.workbench.overlays]
        failed, units = [each for each in (self._refined, *overlays) if each.error], self.workbench.units
        errors = [Notice("curve.not_drawn", "failed", units.annotated(each.error), each.title) for each in failed]
        return [
            *errors,
            *map(as_caveat, self.curve.warnings),
            *(warning for each in overlays for warning in each.warnings),
        ]

    def export_notes(self) -> list[str]:
        return [*([] if self.refined else [UNFINISHED]), *super().export_notes()]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        for computation in self._others():
            computation.watch(self)
        self._redrawer.start()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        for computation in self._others():
            computation.watch(self, False)

    def _redraw_unless_faded(self) -> None:
        if not self.faded:
            self.redraw()

    def _others(self) -> list[Computation]:
        return [self._axial, self._refined, *(overlay.computation for overlay in self.workbench.overlays)]


def _faint(mark: Mark) -> Mark:
    return replace(mark, faint=True) if isinstance(mark, Line | Markers) else mark


class PerformanceStrip(ResultView):
    """The speeds, the wake, thrust, torque and power in the active condition, as `propwright analyse` gives them."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench, workbench.solutions.analysis)
        self.values: dict[str, str] = {}
        self.margins: dict[str, str] = {}
        self._cells: dict[tuple[int, int], list[QLabel]] = {}  # by line and column
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(0)
        self.body.setContentsMargins(8, 3, 4, 4)
        self.body.addLayout(self._grid)
        self.warnings_box.most_lines = 2
        self.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
        self.setContentsMargins(0, 1, 0, 0)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Maximum)
        self.keep_height(3 * self.fontMetrics().height() + 8)

    def draw(self, result: WorkingPoint) -> None:
        units = self.workbench.units
        blocks = blocks_for(PERFORMANCE.content(result, units), "window")
        groups = [
            [_cell_texts(value, units) for value in block.values] for block in blocks if isinstance(block, Figures)
        ]
        self.values = {cell.label: cell.text for cells in groups for cell in cells}
        self.margins = {cell.label: cell.margin for cells in groups for cell in cells if cell.margin}
        placed = {(line, slot): cell for line, cells in enumerate(groups) for slot, cell in enumerate(cells)}
        for place in placed.keys() - self._cells.keys():
            labels = self._cells[place] = [plain_label(role=role, wrap=False) for role in ("muted", "value", "muted")]
            self._grid.addWidget(row(*labels, None, spacing=4), *place)
        for place, labels in self._cells.items():
            _show_in_cell(labels, placed.get(place))
            self._grid.setColumnStretch(place[1], int(place[1] < max(map(len, groups))))


class _CellTexts(NamedTuple):
    label: str
    text: str
    margin: str
    tip: str


def _cell_texts(entry: Value | Sequence[str], units: Units) -> _CellTexts:
    """A range stands beside its value as a share, and in full in the tooltip."""
    assert isinstance(entry, Value)
    ((label, text, meaning),) = figure_texts(Figures([replace(entry, within=None)]), units)
    tip, margin = f"{meaning}.\nOf the propeller in view, at the top bar's condition.", ""
    if entry.within is not None and isinstance(entry.value, float):
        ends = range_text(entry.within, units, entry.quantity, entry.form, entry.scale)
        tip, margin = f"{tip}\nRange: {ends}. {RANGE_MEANING}", margin_text(entry.value, entry.within)
    return _CellTexts(label, text, margin, tip)


def _show_in_cell(labels: Sequence[QLabel], figure: _CellTexts | None) -> None:
    cell = labels[0].parentWidget()
    assert cell is not None
    cell.setVisible(figure is not None)
    if figure is not None:
        for label, text in zip(labels, figure[:3], strict=True):
            label.setText(text)
            label.setVisible(bool(text))
        cell.setToolTip(plain_tooltip(figure.tip))
