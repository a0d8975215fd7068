"""A chart in a widget: axes, marks, legend and colour bar."""

import math
from typing import Any

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from propwright.base.arrays import Array
from propwright_app.present.chart import Chart, Contours, Mark, Text
from propwright_app.present.palette import Palette
from propwright_app.present.units import number_text
from propwright_app.ui.plots import painting
from propwright_app.ui.plots.axes import Axes, Ranges, lay_out_axes, paint_axes
from propwright_app.ui.plots.probing import on_axis, view_range
from propwright_app.ui.theme import current_palette

_FONT_PIXELS = 11
_SAMPLE_WIDTH, _LINE_HEIGHT, _GAP = 20, 16, 12
_BAR_ROOM = 48  # beside its numbers
_FAR = 1e5  # pixels; points further off than this are drawn as if they were there
_NOTCH, _ZOOM = 120, 1.25  # a wheel's step in Qt's units, and what it zooms by
_MAX_ZOOM = 1e6  # in or out, from the whole chart
_CLICK = 4  # pixels that the pointer may move without panning


class ChartCanvas(QWidget):
    """Draws one chart, in `palette` or else in the window's theme. The wheel zooms and a drag pans."""

    def __init__(self, palette: Palette | None = None) -> None:
        super().__init__()
        self.chart = Chart()
        self._own_palette = palette
        self._colours = palette or current_palette()
        self._bands: dict[int, Any] = {}
        self._legend: list[tuple[Mark, QRectF]] = []
        self._font = QFont(self.font())
        self._font.setPixelSize(_FONT_PIXELS)
        self._bold = QFont(self._font)
        self._bold.setBold(True)
        self._zoomed = False
        self._wanted: Ranges = (0.0, 1.0), (0.0, 1.0)
        self._axes: Axes | None = None
        self._picture: QPixmap | None = None
        self._grabbed: tuple[QPointF, Axes] | None = None
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def sizeHint(self) -> QSize:
        return QSize(320, 220)

    def minimumSizeHint(self) -> QSize:
        return QSize(80, 70)

    @property
    def axes(self) -> Axes:
        """The axes as they are now laid out."""
        if self._axes is None:
            self._axes = lay_out_axes(self.chart, self._arrange(), self._wanted, QFontMetricsF(self._font))
        return self._axes

    def show_chart(self, chart: Chart, keep_view: bool = False) -> None:
        """Draw a chart. A zoom lasts while the axes keep their labels."""
        old, self.chart = self.chart, chart
        self._bands.clear()
        self._zoomed = self._zoomed and self._axes_of(old) == self._axes_of(chart)
        if keep_view or self._zoomed:
            self._repaint()
        else:
            self.reset_view()

    def reset_view(self) -> None:
        """Show the whole chart."""
        self._zoomed, self._wanted = False, (view_range(self.chart, 0), view_range(self.chart, 1))
        self._repaint()

    def to_pixels(self, x: Any, y: Any) -> tuple[Array, Array]:
        """Places in the widget of points in the chart's values."""
        area, ((left, right), (bottom, top)) = self.axes.area, self.axes.ranges
        across = area.left() + area.width() / (right - left) * (on_axis(x, self.chart.log_x) - left)
        down = area.bottom() - area.height() / (top - bottom) * (on_axis(y, self.chart.log_y) - bottom)
        return across.clip(-_FAR, _FAR), down.clip(-_FAR, _FAR)

    def pixel_of(self, x: float, y: float) -> QPointF:
        """The place in the widget of one point."""
        return QPointF(*(float(part[0]) for part in self.to_pixels(x, y)))

    def data_at(self, pixel: QPointF) -> tuple[float, float]:
        """The chart's values at a place in the widget."""
        x, y = _along_axes(self.axes, pixel)
        return 10 ** min(x, 300) if self.chart.log_x else x, 10 ** min(y, 300) if self.chart.log_y else y

    def area(self) -> QRectF:
        """The part of the widget inside the axes."""
        return self.axes.area

    def paint_pointer(self, painter: QPainter) -> None:
        """Paint what belongs to the screen alone, over the marks."""

    def paint_chart(self, painter: QPainter, target: QRectF) -> None:
        """Paint everything but the pointer, as vectors."""
        painter.save()
        painter.fillRect(target, self._colours.paper)
        painter.translate(target.topLeft())
        painter.scale(target.width() / max(self.width(), 1), target.height() / max(self.height(), 1))
        painter.setClipRect(self.rect(), Qt.ClipOperation.IntersectClip)
        painter.setFont(self._font)
        if self.chart.axes:
            paint_axes(painter, self.axes, self.chart, self._colours, self.width())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_marks(painter)
        painter.restore()

    def paintEvent(self, event: QPaintEvent) -> None:
        """The chart is kept as a picture, so that a moving pointer or a fade costs only a copy."""
        picture, ratio = self._picture, self.devicePixelRatioF()
        if picture is None or picture.devicePixelRatio() != ratio:
            picture = self._picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            with QPainter(picture) as painter:
                self.paint_chart(painter, QRectF(self.rect()))
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, picture)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_pointer(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._repaint()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if not self._own_palette and self._colours is not current_palette():
            self._colours = current_palette()
            self._repaint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zoom about the pointer. Over the numbers of an axis, only that axis is zoomed."""
        axes, place, factor = self.axes, event.position(), _ZOOM ** (-event.angleDelta().y() / _NOTCH)
        held = place.x() < axes.area.left(), place.y() > axes.area.bottom()
        ranges = []
        for axis, ((low, high), middle) in enumerate(zip(axes.ranges, _along_axes(axes, place), strict=True)):
            scale = 1.0 if held[axis] and not self.chart.equal_aspect else factor
            first, last = view_range(self.chart, axis)
            before, after = (abs(math.log(each * (high - low) / (last - first))) for each in (1.0, scale))
            if after > max(before, math.log(_MAX_ZOOM)):
                return
            ranges.append((middle + scale * (low - middle), middle + scale * (high - middle)))
        self._look_at((ranges[0], ranges[1]))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grabbed = event.position(), self.axes

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is None or not event.buttons():
            return
        start, axes = self._grabbed
        if self._zoomed or (event.position() - start).manhattanLength() >= _CLICK:
            (x0, y0), (x1, y1) = _along_axes(axes, start), _along_axes(axes, event.position())
            (left, right), (bottom, top) = axes.ranges
            self._look_at(((left + x0 - x1, right + x0 - x1), (bottom + y0 - y1, top + y0 - y1)))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grabbed = None

    @staticmethod
    def _axes_of(chart: Chart) -> tuple[Any, ...]:
        return chart.x_label, chart.y_label, chart.log_x, chart.log_y, chart.axes, chart.equal_aspect, [*chart.x_ticks]

    def _look_at(self, ranges: Ranges) -> None:
        self._zoomed, self._wanted = True, ranges
        self._repaint()

    def _repaint(self) -> None:
        self._axes = self._picture = None
        self.update()

    def _contours(self) -> Contours | None:
        return next((mark for mark in self.chart.marks if isinstance(mark, Contours)), None)

    def _arrange(self) -> QRectF:
        """The title and the legend flow in rows above the plot, where they hide nothing. Returns what is left."""
        metrics, width = QFontMetricsF(self._font), self.width() - 8
        x = 8.0 + (QFontMetricsF(self._bold).horizontalAdvance(self.chart.title) + _GAP if self.chart.title else 0)
        y, self._legend = 4.0, []
        labelled = {mark.label: mark for mark in self.chart.marks if not isinstance(mark, Text | Contours)}
        for label, mark in labelled.items():
            if label:
                room = _SAMPLE_WIDTH + 4 + metrics.horizontalAdvance(label)
                if x + room > width and x > 8:
                    x, y = 8.0, y + _LINE_HEIGHT
                self._legend.append((mark, QRectF(x, y, room, _LINE_HEIGHT)))
                x += room + _GAP
        top = y + (_LINE_HEIGHT + 6 if self._legend or self.chart.title else 8)
        contours = self._contours()
        right = _BAR_ROOM + max(map(metrics.horizontalAdvance, _bar_numbers(contours).values())) if contours else 14
        return QRectF(2, top, max(self.width() - 2 - right, 20), max(self.height() - top - 2, 20))

    def _paint_marks(self, painter: QPainter) -> None:
        area, colours = self.area(), self._colours
        painter.save()
        painter.setClipRect(area.adjusted(-1, -1, 1, 1), Qt.ClipOperation.IntersectClip)
        for index, mark in enumerate(self.chart.marks):
            if isinstance(mark, Contours):
                if index not in self._bands:
                    self._bands[index] = painting.contour_bands(mark)
                painting.paint_bands(painter, self._bands[index], self.to_pixels)
            else:
                painting.paint_mark(painter, mark, self.to_pixels, area, colours)
        painter.restore()
        flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip
        for mark, box in self._legend:
            painting.paint_sample(painter, mark, QRectF(box.x(), box.y(), _SAMPLE_WIDTH, box.height()), colours)
            painter.setPen(colours.ink)
            painter.drawText(box.adjusted(_SAMPLE_WIDTH + 4, 0, 0, 0), flags, getattr(mark, "label", ""))
        painter.setPen(colours.ink)
        if contours := self._contours():
            self._paint_colour_bar(painter, contours, QRectF(area.right() + 8, area.top() + 4, 10, area.height() - 8))
        painter.setFont(self._bold)
        painter.drawText(QRectF(8, 4, self.width(), _LINE_HEIGHT), flags, self.chart.title)

    def _paint_colour_bar(self, painter: QPainter, contours: Contours, bar: QRectF) -> None:
        painting.paint_colour_bar(painter, bar, contours.diverging, contours.levels)
        for fraction, number in _bar_numbers(contours).items():
            painter.drawText(QPointF(bar.right() + 3, bar.bottom() - fraction * bar.height() + 4), number)
        painter.save()
        painter.translate(self.width() - _LINE_HEIGHT - 8, bar.center().y())
        painter.rotate(-90)
        painter.drawText(QRectF(-500, 0, 1000, _LINE_HEIGHT), Qt.AlignmentFlag.AlignCenter, contours.label)
        painter.restore()


def _bar_numbers(contours: Contours) -> dict[float, str]:
    """By their share of the way up the colour bar."""
    low, high = painting.contour_limits(contours)
    return {share: number_text(low + share * (high - low), 3) for share in (0.0, 0.5, 1.0)}


def _along_axes(axes: Axes, pixel: QPointF) -> tuple[float, float]:
    area, ((left, right), (bottom, top)) = axes.area, axes.ranges
    x = left + (right - left) * (pixel.x() - area.left()) / area.width()
    return x, bottom + (top - bottom) * (area.bottom() - pixel.y()) / area.height()
