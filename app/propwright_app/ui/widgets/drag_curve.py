"""A curve with handles to drag up and down."""

from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QResizeEvent

from propwright_app.present.chart import Chart, Line, Mark, Markers
from propwright_app.ui.plots.view import ChartView

_REACH = 10  # pixels
_HEADROOM = 0.2  # of the range, above and below, so that a handle has somewhere to go
_KEY_STEP = 0.01  # of the y axis for each press of an arrow; a tenth of that with Shift
_TEETH, _POINTS_A_TOOTH = 48, 3
COMB_POINTS = _TEETH * _POINTS_A_TOOTH
_LONGEST_TOOTH = 32  # pixels
_TOOTH_RADIUS = 160  # pixels; a curve of this radius has teeth three quarters as long as the longest


class DragCurve(ChartView):
    """Emits `dragged(index, y, gesture)`, and shows only what it is then given. One drag has one gesture.

    With the focus, Left and Right choose a handle, and Up and Down move it. A key that is held is one gesture.
    """

    dragged = Signal(int, float, object)
    grabbed = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._handles = Markers((), ())
        self._plain = Chart()
        self._held: int | None = None
        self._gesture: object = None
        self._grip = 0.0
        self._spline: tuple[Any, Any] | None = None
        self._keying = False
        self.chosen = 0
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def show_curve(self, chart: Chart, x: Any, y: Any, spline: tuple[Any, Any] | None = None) -> None:
        """Show a chart with a handle at each (x, y). The axes stand still during a drag.

        `spline` is the x and y of `COMB_POINTS` points, on which a curvature comb is drawn.
        """
        self._plain, self._spline = chart, spline
        self._handles = Markers(np.asarray(x, float), np.asarray(y, float), size=8, hollow=True, name="Handles")
        self.chosen = max(min(self.chosen, len(y) - 1), 0)
        moving = self._held is not None or self._keying
        if not moving and len(y) and chart.y_range == (None, None):
            room = _HEADROOM * (np.ptp(y) + 0.5 * np.abs(y).max() or 1.0) * (1.5 if spline else 1)
            chart = replace(chart, y_range=(np.min(y) - room, np.max(y) + room))
        marks: list[Mark] = [*chart.marks, self._handles]
        if self.hasFocus() and len(y):
            marks.append(Markers([x[self.chosen]], [y[self.chosen]], size=8, name="Chosen handle"))
        if spline is None or not moving:
            self.show_chart(replace(chart, marks=marks), keep_view=moving)
        if spline is not None:
            self.show_chart(replace(chart, marks=[*self._comb(*spline), *marks]), keep_view=True)

    def handle_position(self, index: int) -> QPointF:
        """Where a handle is in the widget."""
        return self.pixel_of(self._handles.x[index], self._handles.y[index])

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = self._handle_at(event.position()) if event.button() == Qt.MouseButton.LeftButton else None
        if self._held is None:
            super().mousePressEvent(event)
            return
        self._gesture, self.chosen = object(), self._held
        self._grip = self.handle_position(self._held).y() - event.position().y()
        self.grabbed.emit(self._held)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            over = self._handle_at(event.position()) is not None
            self.setCursor(Qt.CursorShape.SizeVerCursor if over else Qt.CursorShape.ArrowCursor)
            super().mouseMoveEvent(event)
        elif self._held < len(self._handles.x):
            _, y = self.data_at(event.position() + QPointF(0.0, self._grip))
            self.dragged.emit(self._held, y, self._gesture)
            self.show_readout(self.handle_position(self._held))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseReleaseEvent(event)
        else:
            self._held = None
            self._show_again()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        across = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}.get(Qt.Key(event.key()))
        up = {Qt.Key.Key_Down: -1, Qt.Key.Key_Up: 1}.get(Qt.Key(event.key()))
        if across and len(self._handles.x):
            self.chosen = min(max(self.chosen + across, 0), len(self._handles.x) - 1)
            self.grabbed.emit(self.chosen)
            self._show_again()
        elif up and len(self._handles.x):
            if not event.isAutoRepeat():
                self._gesture = object()
            self._keying = True
            fine = 0.1 if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1.0
            step = up * fine * _KEY_STEP * float(np.ptp(self.axes.ranges[1]))
            self.dragged.emit(self.chosen, self._handles.y[self.chosen] + step, self._gesture)
        else:
            event.ignore()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if self._keying and not event.isAutoRepeat():
            self._keying = False
            self._show_again()

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self._show_again()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._keying = False
        self._show_again()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._spline:
            self._show_again()

    def _show_again(self) -> None:
        self.show_curve(self._plain, self._handles.x, self._handles.y, self._spline)

    def _comb(self, x: Any, y: Any) -> list[Mark]:
        """Teeth on the outside of each bend, square to the curve as it is seen, and the line through their tips."""
        (left, right), (bottom, top) = self.axes.ranges
        across, up = max(self.area().width(), 1) / (right - left), max(self.area().height(), 1) / (top - bottom)
        points = across * x + 1j * up * y
        tangent = np.gradient(points, edge_order=2)
        speed = np.maximum(np.abs(tangent), 1e-9)
        curvature = (tangent.conj() * np.gradient(tangent, edge_order=2)).imag / speed**3
        tips = points - 1j * tangent / speed * _LONGEST_TOOTH * np.tanh(curvature * _TOOTH_RADIUS)
        teeth = np.column_stack([points, tips, np.full(len(x), complex(np.nan, np.nan))])[1::_POINTS_A_TOOTH].ravel()
        return [Line(each.real / across, each.imag / up, colour=1, width=0.7, name="Comb") for each in (teeth, tips)]

    def _handle_at(self, position: QPointF) -> int | None:
        gaps = [(self.handle_position(index) - position).manhattanLength() for index in range(len(self._handles.x))]
        return int(np.argmin(gaps)) if gaps and min(gaps) <= _REACH else None
