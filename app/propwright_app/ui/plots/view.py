"""The chart widget, with its read-out, cursor and export; and the same chart painted on a page."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, QSizeF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QImage, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QMenu

from propwright_app.present.chart import Chart, chart_table
from propwright_app.present.palette import LIGHT
from propwright_app.ui.plots.canvas import ChartCanvas
from propwright_app.ui.plots.painting import paint_readout, qt_colour
from propwright_app.ui.plots.probing import point_near, readout
from propwright_app.ui.widgets.dialogs import TABLES_TO_WRITE, ask_save_path
from propwright_app.ui.widgets.pictures import PICTURE_FILTERS, save_picture, with_notes

if TYPE_CHECKING:
    from propwright_app.state.layers import Scene

_PICTURE_SCALE = 2.0


def paint_chart(painter: QPainter, rect: QRectF, chart: Chart, scale: float = 1.0) -> None:
    """Paint a chart as vectors, in the light theme. `scale` is the painter's units for each pixel of a screen."""
    canvas = ChartCanvas(LIGHT)
    canvas.resize(round(rect.width() / scale), round(rect.height() / scale))
    canvas.show_chart(chart)
    canvas.paint_chart(painter, QRectF(rect))
    canvas.deleteLater()


class ChartView(ChartCanvas):
    """A chart to point at. A double click undoes a zoom, and the context menu saves the picture or the data."""

    cursor_moved = Signal(float)
    point_clicked = Signal(object, int)
    place_clicked = Signal(float, float)  # in the chart's values

    def __init__(self) -> None:
        super().__init__()
        self.cursor_x: float | None = None
        self._pointer: QPointF | None = None
        self._pressed: QPointF | None = None
        self._moving_cursor = False
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def set_cursor(self, x: float | None) -> None:
        """Show an upright line that the user can drag, or take it away."""
        self.cursor_x = x
        self.update()

    def follow_blade_angle(self, scene: "Scene") -> None:
        """Tie the cursor, on an x axis in degrees, to the 3D view's blade angle."""
        scene.angle_changed.connect(self._show_angle)
        self.cursor_moved.connect(lambda degrees: scene.set_angle(math.radians(min(max(degrees, 0.0), 359.99))))
        self._show_angle(scene.angle)

    def show_readout(self, pixel: QPointF | None) -> None:
        """Show the values at a place in the widget."""
        self._pointer = pixel
        self.update()

    def readout_lines(self) -> list[str]:
        """What the read-out says now."""
        pointer = self._pointer
        if pointer is None or not self.chart.marks or not self.area().adjusted(-6, -6, 6, 6).contains(pointer):
            return []
        return readout(self.chart, self.to_pixels, (pointer.x(), pointer.y()), *self.data_at(pointer))

    def notes(self) -> Sequence[str]:
        """The warnings of the result that this chart shows."""
        owner: Any = self
        while owner is not None and not hasattr(owner, "export_notes"):
            owner = owner.parentWidget()
        return owner.export_notes() if owner else ()

    def picture(self) -> QImage:
        """The chart in the light theme, at twice the screen's size, with its warnings beneath."""
        size = self.size().expandedTo(self.sizeHint() * 2) * _PICTURE_SCALE
        image = QImage(size, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            paint_chart(painter, QRectF(image.rect()), self.chart, _PICTURE_SCALE)
        return with_notes(image, self.notes(), _PICTURE_SCALE)

    def save_data(self, path: Path) -> None:
        """Write the chart's numbers, with their warnings, as CSV or xlsx."""
        from propwright.files.tables.writing import write_table

        write_table(path, *chart_table(self.chart), self.notes())

    def ask_to_save_picture(self) -> None:
        """Ask for a file and save the picture."""
        if path := ask_save_path(self, "Save plot as picture", PICTURE_FILTERS, self.chart.title or "plot"):
            save_picture(self.picture(), path)

    def ask_to_save_data(self) -> None:
        """Ask for a file and save the numbers."""
        if path := ask_save_path(self, "Save plot data", TABLES_TO_WRITE, self.chart.title or "plot"):
            self.save_data(path)

    def paint_pointer(self, painter: QPainter) -> None:
        area, colours = self.area(), self._colours
        if self.cursor_x is not None:
            x = self.pixel_of(self.cursor_x, 1.0).x()
            if area.left() - 1 <= x <= area.right() + 1:
                painter.setPen(QPen(qt_colour(colours, "ink", 0.7), 1.5))
                painter.drawLine(QLineF(x, area.top(), x, area.bottom()))
        if self._pointer is None or not (text := "\n".join(self.readout_lines())):
            return
        painter.setFont(self._font)
        painter.setPen(QPen(qt_colour(colours, "grey", 0.6), 1.0))
        if not self.chart.equal_aspect:
            painter.drawLine(QLineF(self._pointer.x(), area.top(), self._pointer.x(), area.bottom()))
        paint_readout(painter, text, self._pointer, QSizeF(self.size()), colours)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("Save as picture…", self.ask_to_save_picture)
        menu.addAction("Save data…", self.ask_to_save_data)
        menu.addAction("Copy picture", lambda: QGuiApplication.clipboard().setImage(self.picture()))
        menu.addAction("Show everything", self.reset_view)
        menu.popup(event.globalPos())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            return
        self._pressed = event.position()
        self._moving_cursor = self.cursor_x is not None and event.button() == Qt.MouseButton.LeftButton
        if self._moving_cursor:
            self._move_cursor(event.position())
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.show_readout(event.position())
        if self._moving_cursor:
            self._move_cursor(event.position())
        else:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, place = self._pressed, event.position()
        if pressed is not None and not self._moving_cursor:
            super().mouseReleaseEvent(event)
        self._pressed, self._moving_cursor = None, False
        clicked = pressed is not None and (place - pressed).manhattanLength() < 4
        if clicked:
            self.place_clicked.emit(*self.data_at(place))
        if clicked and (hit := point_near(self.chart, self.to_pixels, (place.x(), place.y()))):
            self.point_clicked.emit(*hit)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()

    def leaveEvent(self, event: QEvent) -> None:
        self.show_readout(None)

    def _move_cursor(self, pixel: QPointF) -> None:
        self.set_cursor(self.data_at(pixel)[0])
        self.cursor_moved.emit(self.cursor_x)

    def _show_angle(self, angle: float) -> None:
        self.set_cursor(math.degrees(angle))
