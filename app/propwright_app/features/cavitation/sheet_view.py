"""The pages of sketches, and the advice that stands beside a picture."""

from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QHBoxLayout, QWidget

from propwright.analysis.point import Analysis
from propwright.base.quantities import ANGLE
from propwright.cavitation.pattern import CavitationPattern
from propwright_app.features.cavitation import charts, figures, meaning
from propwright_app.features.cavitation.inclinations import Inclinations
from propwright_app.features.cavitation.state import CavitationState
from propwright_app.present.cavity_sketch import SketchSheet, sketch_sheet
from propwright_app.state.computation import Computation
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.widgets.fields import Numbers
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import column, fill, heading, plain_label, row, scrolling
from propwright_app.ui.widgets.result_table import Readout
from propwright_app.ui.widgets.result_view import ResultView

_ADVICE_DIGITS = 36  # the width of the advice


class Advice(QWidget):
    """What to change, in a column beside a picture."""

    def __init__(self) -> None:
        super().__init__()
        self.text, self.standing = plain_label(), plain_label(role="muted")
        self.text.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        fill(
            QHBoxLayout(self),
            scrolling(column(heading("What to change"), self.text, self.standing, None, margin=4, spacing=6)),
        )
        self.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * _ADVICE_DIGITS))

    def show_for(self, pattern: CavitationPattern, standing: str = "") -> None:
        self.text.setText("\n\n".join(meaning.advice_lines(pattern)))
        self.standing.setText(standing)


class _SketchView(ResultView):
    """As many sketches as can be read in the room that there is. Where even the fewest do not fit, they scroll."""

    def __init__(self, state: CavitationState, computation: Computation) -> None:
        super().__init__(state.workbench, computation)
        self.views = [ChartView()]
        self._area = scrolling(self.views[0])
        self._area.installEventFilter(self)

    def sheet_for(self, result: Any, room: tuple[int, int]) -> SketchSheet:
        """The sketches for a width and a height in pixels."""
        raise NotImplementedError

    def draw(self, result: Any) -> None:
        self._sketch()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize and self.computation.result is not None:
            self._sketch()
        return False

    def _sketch(self) -> None:
        sheet = self.sheet_for(self.computation.result, (self._area.width(), self._area.height()))
        self.views[0].setMinimumHeight(round(sheet.height))
        self.views[0].show_chart(sheet.chart)


class InclinationSketches(_SketchView):
    """Shaft inclinations of 0°, 5° and 10°, one under another."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.inclinations)
        self.body.addWidget(self._area, 1)

    def sheet_for(self, result: Inclinations, room: tuple[int, int]) -> SketchSheet:
        return charts.inclination_sketches(result, room[0])


class SheetView(_SketchView):
    """The cavity round a turn, with its figures and the advice."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.cavity)
        self._case, self.advice, self.readout = state.case, Advice(), Readout(5)
        tip = "Your own blade angles, such as 0; 15; 330. The peak is always shown"
        angles = Numbers("sketch_angles", "Angles", tip, ANGLE, placeholder="where the cavity lives")
        self.form = Form(state.case, [angles])
        self.readout.setContentsMargins(6, 0, 6, 3)
        self.form.setContentsMargins(4, 3, 6, 0)
        beside = column(self.form, self.advice, spacing=0)
        beside.setFixedWidth(self.advice.width())
        self.body.addWidget(row(self._area, beside, spacing=0), 1)
        self.body.addWidget(self.readout)
        self._angles = state.case.get().sketch_angles
        state.case.changed.connect(self._follow_angles)

    def draw(self, result: Analysis) -> None:
        units = self.workbench.units
        self.readout.show_values([*figures.cavity_figures(result, units), *meaning.kind_figures(result.pattern, units)])
        self.advice.show_for(result.pattern)
        super().draw(result)

    def sheet_for(self, result: Analysis, room: tuple[int, int]) -> SketchSheet:
        return sketch_sheet(result.pattern, self._angles, room)

    def _follow_angles(self) -> None:
        if (angles := self._case.get().sketch_angles) != self._angles:
            self._angles = angles
            self.redraw()
