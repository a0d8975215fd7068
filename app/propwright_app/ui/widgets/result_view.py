"""The base of every view of a result: it draws, fades while out of date, and shows warnings and errors."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QHideEvent, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from propwright.base.notices import Notice
from propwright_app.present.chart import Chart
from propwright_app.present.notices import error_sentence, worded_notices
from propwright_app.present.units import Units
from propwright_app.state.computation import Computation
from propwright_app.state.layers import Layer
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.theme import current_palette
from propwright_app.ui.widgets.layout import button, fill, plain_label, row
from propwright_app.ui.widgets.notices import WarningsBox
from propwright_app.ui.workbench import Workbench

OUT_OF_DATE = "Out of date: this result belongs to earlier inputs."
UNFINISHED = "Unfinished: this result is a first part or a coarse preview."


class _Veil(QWidget):
    def paintEvent(self, event: QPaintEvent) -> None:
        parent = self.parentWidget()
        on_paper = parent is not None and parent.findChild(ChartView) is not None
        colour = QColor(current_palette().paper if on_paper else current_palette().window)
        colour.setAlpha(150)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour)


class Fading(QWidget):
    """A widget whose contents can be faded."""

    def __init__(self) -> None:
        super().__init__()
        self._veil = _Veil(self)
        self._veil.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._veil.hide()

    @property
    def faded(self) -> bool:
        """Whether the contents are faded."""
        return not self._veil.isHidden()

    def fade(self, faded: bool) -> None:
        """Fade the contents, or show them plainly."""
        self._veil.setVisible(faded)
        if faded:
            self._veil.raise_()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._veil.setGeometry(self.rect())


class ResultView(QWidget):
    """Shows a computation, which is solved only while the view is visible.

    A subclass puts its widgets in `body`, its own choices in `controls`, and defines `draw`. `empty` is said while
    there is nothing to solve, or before the first Run.
    """

    def __init__(self, workbench: Workbench, computation: Computation, empty: str = "") -> None:
        super().__init__()
        self.workbench, self.computation = workbench, computation
        self.warnings_box = WarningsBox()
        self._empty = empty
        self._drawn: Any = None
        self._layers: list[Layer] = []
        self._content = Fading()
        self._message = plain_label(role="muted")
        self._message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.run_button = button("Run", computation.start, f"Start: {computation.title}")
        self._run_note = plain_label(role="muted", wrap=False)
        self._run_row = row(None, self._run_note, self.run_button, None, margin=3)
        self.body = fill(QVBoxLayout(self._content), spacing=4)
        self.controls = fill(QHBoxLayout())
        self.controls.setContentsMargins(6, 3, 6, 3)
        layout = fill(QVBoxLayout(self), spacing=0)
        layout.addLayout(self.controls)
        layout.addWidget(self._content, 1)
        layout.addWidget(self._message, 1)
        layout.addWidget(self._run_row)
        layout.addWidget(self.warnings_box)
        computation.changed.connect(self._update)
        workbench.candidate.changed.connect(self._update)
        workbench.units_changed.connect(self.redraw)

    def draw(self, result: Any) -> None:
        """Show a result in the body's widgets."""
        raise NotImplementedError

    def warnings(self) -> Sequence[Notice]:
        """What is said beside the result."""
        return self.computation.warnings

    @property
    def faded(self) -> bool:
        """Whether the result is shown as out of date."""
        return self._content.faded

    def export_notes(self) -> list[str]:
        """What must go with a picture or a table saved from this view."""
        state = [] if self.computation.fresh else [OUT_OF_DATE if self.computation.stale else UNFINISHED]
        return [*state, *worded_notices(self.warnings(), self.workbench.units)]

    def keep_height(self, height: int) -> None:
        """Take this height with or without a result, so that the neighbours do not jump."""
        for widget in (self._content, self._message):
            widget.setFixedHeight(height)

    def show_with(self, layer: Layer) -> None:
        """Have a layer of the 3D view on while this view is visible."""
        self._layers.append(layer)

    def redraw(self) -> None:
        """Draw the same result again, as after a change of units."""
        self._drawn = None
        self._update()

    def showEvent(self, event: QShowEvent) -> None:
        self.computation.watch(self)
        self._update()
        for layer in self._layers:
            layer.set_visible(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self.computation.watch(self, False)
        for layer in self._layers:
            layer.set_visible(False)
        self.workbench.warnings_changed.emit()

    def _update(self) -> None:
        if not self.isVisible():
            return
        computation = self.computation
        result, state = computation.result, computation.state
        self._content.setVisible(result is not None)
        self._message.setVisible(result is None)
        messages = {"empty": self._empty, "solving": f"{computation.title}: solving…"}
        messages["failed"] = f"{computation.title}: there is no result."
        if computation.absence:
            messages["empty"] = (
                f"There is none in this condition: {self.workbench.units.annotated(computation.absence)}."
            )
        if not computation.automatic:
            messages["waiting"] = self._empty or f"{computation.title}: press Run to start."
        if computation.follows_candidate and (refusal := self.workbench.candidate.refusal):
            messages["empty"] = f"There is no candidate yet.\n{error_sentence(refusal, self.workbench.units)}"
        self._message.setText(messages.get(state, ""))
        self._run_row.setVisible(state == "cancelled" or (state == "waiting" and not computation.automatic))
        self._run_note.setText("Cancelled." if state == "cancelled" else "Out of date." if computation.stale else "")
        if result is not self._drawn:
            self._drawn = None
            try:
                if result is not None:
                    self.draw(result)
            except Exception:
                self._content.fade(True)  # what is left on view belongs to an earlier result
                raise
            self._drawn = result
        self._content.fade(computation.stale)
        self.warnings_box.show_warnings(
            () if result is None else self.warnings(), computation.error, self.workbench.units
        )
        self.workbench.warnings_changed.emit()


class ChartsView(ResultView):
    """A result as charts side by side, from `charts(result, units)`."""

    def __init__(
        self,
        workbench: Workbench,
        computation: Computation,
        charts: Callable[[Any, Units], Sequence[Chart]],
        empty: str = "",
    ) -> None:
        super().__init__(workbench, computation, empty)
        self.views: list[ChartView] = []
        self._charts = charts
        self._row = fill(QHBoxLayout(), spacing=0)
        self.body.addLayout(self._row, 1)

    def draw(self, result: Any) -> None:
        charts = self._charts(result, self.workbench.units)
        while len(self.views) < len(charts):
            self.views.append(ChartView())
            self._row.addWidget(self.views[-1], 1)
        for index, view in enumerate(self.views):
            view.setVisible(index < len(charts))
            view.show_chart(charts[index] if index < len(charts) else Chart())
