"""A chart's axes: the room that they take, the stretch that they show, and their painting."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QFontMetricsF, QPainter, QPen

from propwright_app.present.chart import Chart
from propwright_app.present.palette import Palette
from propwright_app.ui.plots.painting import qt_colour
from propwright_app.ui.plots.ticks import Ticks, even_ticks, log_ticks

Ranges = tuple[tuple[float, float], tuple[float, float]]
"""The ends of the x axis and of the y axis. On a log axis they are logarithms."""

_LINE, _GAP = 15, 4  # pixels: a line of writing, and the space between an axis and its numbers
_ROOM_ACROSS, _ROOM_UP = 22, 20  # pixels between two labels of the x axis, and for each of the y axis
_ROOMY = 0.09  # a long axis spaces its labels wider, by this share of its length up to twice the least
_GRID_OPACITY = 0.45
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip


@dataclass(frozen=True)
class Axes:
    """`area` is the part of `frame` inside the axes, and shows `ranges`."""

    frame: QRectF
    area: QRectF
    ranges: Ranges
    x_ticks: Ticks
    y_ticks: Ticks


def lay_out_axes(chart: Chart, frame: QRectF, wanted: Ranges, metrics: QFontMetricsF) -> Axes:
    """Axes within `frame` that show `wanted`, and more of one direction where the chart has equal scales."""
    if not chart.axes:
        return Axes(frame, frame, _fitted(chart, frame, wanted), [], [])
    foot = _GAP + _LINE * (2 if chart.x_label else 1)
    height, side, numbers = max(frame.height() - foot, 10), _GAP + (_LINE + 2 if chart.y_label else 2), 20.0
    up = _spaced(_ROOM_UP, height)
    for _ in range(2):  # with equal scales, the numbers and their width depend on each other
        area = QRectF(frame.left() + side + numbers, frame.top(), max(frame.width() - side - numbers, 10), height)
        ranges = _fitted(chart, area, wanted)
        y_ticks = (log_ticks if chart.log_y else even_ticks)(*ranges[1], height, lambda label: up)
        if (widest := max((metrics.horizontalAdvance(label) for _, label in y_ticks), default=0.0)) <= numbers:
            break
        numbers = float(int(widest) + 1)
    across = _spaced(_ROOM_ACROSS, area.width())
    x_ticks = [tick for tick in chart.x_ticks if ranges[0][0] <= tick[0] <= ranges[0][1]]
    if not chart.x_ticks:
        ticks_of = log_ticks if chart.log_x else even_ticks
        x_ticks = ticks_of(*ranges[0], area.width(), lambda label: metrics.horizontalAdvance(label) + across)
    return Axes(frame, area, ranges, x_ticks, y_ticks)


def paint_axes(painter: QPainter, axes: Axes, chart: Chart, colours: Palette, width: float) -> None:
    """Paint the grid, the numbers and the titles, on a picture of this width."""
    area, ((left, right), (bottom, top)), metrics = axes.area, axes.ranges, QFontMetricsF(painter.font())
    across = [area.left() + area.width() * (place - left) / (right - left) for place, _ in axes.x_ticks]
    down = [area.bottom() - area.height() * (place - bottom) / (top - bottom) for place, _ in axes.y_ticks]
    painter.setPen(QPen(qt_colour(colours, "line", _GRID_OPACITY), 1.0))
    painter.drawLines([QLineF(x, area.top(), x, area.bottom()) for x in across])
    painter.drawLines([QLineF(area.left(), y, area.right(), y) for y in down])
    painter.setPen(QPen(qt_colour(colours, "line"), 1.0))
    painter.drawLines([QLineF(area.bottomLeft(), end) for end in (area.topLeft(), area.bottomRight())])
    painter.setPen(qt_colour(colours, "grey"))
    for x, (_, label) in zip(across, axes.x_ticks, strict=True):
        half = 0.5 * metrics.horizontalAdvance(label)
        middle = min(max(x, half + 1), width - half - 1)
        painter.drawText(QRectF(middle - half, area.bottom() + _GAP, 2 * half, _LINE), _CENTRED, label)
    for y, (_, label) in zip(down, axes.y_ticks, strict=True):
        painter.drawText(QRectF(0, y - _LINE / 2, area.left() - _GAP, _LINE), _RIGHT, label)
    painter.setPen(qt_colour(colours, "ink"))
    _paint_title(painter, chart.x_label, area.center().x(), area.bottom() + _GAP + _LINE, width)
    painter.save()
    painter.translate(0, axes.frame.bottom())
    painter.rotate(-90)
    middle = axes.frame.bottom() - area.center().y()
    _paint_title(painter, chart.y_label, middle, axes.frame.left(), axes.frame.height() + _GAP)
    painter.restore()


def _paint_title(painter: QPainter, title: str, middle: float, top: float, room: float) -> None:
    """Centred on `middle` where that leaves it within the room. A title that is too long is narrowed, and then cut."""
    metrics = QFontMetricsF(painter.font())
    title = metrics.elidedText(title, Qt.TextElideMode.ElideMiddle, 1.25 * room)
    whole = metrics.horizontalAdvance(title)
    shown = min(whole, room - 2)
    if shown > 0:
        painter.save()
        painter.translate(min(max(middle, shown / 2 + 1), room - shown / 2 - 1), top)
        painter.scale(shown / whole, 1.0)
        painter.drawText(QRectF(-whole / 2, 0, whole, _LINE), _CENTRED, title)
        painter.restore()


def _spaced(least: float, pixels: float) -> float:
    return min(max(least, _ROOMY * pixels), 2 * least)


def _fitted(chart: Chart, area: QRectF, wanted: Ranges) -> Ranges:
    if not chart.equal_aspect:
        return wanted
    (left, right), (bottom, top) = wanted
    half = 0.5 * max((right - left) / area.width(), (top - bottom) / area.height())
    x, y, across, up = 0.5 * (left + right), 0.5 * (bottom + top), half * area.width(), half * area.height()
    return (x - across, x + across), (y - up, y + up)
