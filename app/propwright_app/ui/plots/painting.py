"""Painting marks and their legend samples. Everything is in pixels and stays vector, on the screen and in a PDF."""

import struct
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, QLineF, QMarginsF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPen, QPolygonF, QTransform

from propwright.base.arrays import Array
from propwright_app.present.chart import Bars, Contours, Line, Mark, Markers, Picture, Polygon, Rule, Text, Vectors
from propwright_app.present.palette import Colour, Palette, scale_limits, shades

ToPixels = Callable[[Any, Any], tuple[Array, Array]]

_STYLES = {"solid": Qt.PenStyle.SolidLine, "dash": Qt.PenStyle.DashLine, "dot": Qt.PenStyle.DotLine}
_OUTLINES = {
    "square": [(-0.45, -0.45), (0.45, -0.45), (0.45, 0.45), (-0.45, 0.45)],
    "triangle": [(0.0, -0.62), (0.58, 0.42), (-0.58, 0.42)],
    "diamond": [(0.0, -0.62), (0.62, 0.0), (0.0, 0.62), (-0.62, 0.0)],
}
_PATH_STEP = np.dtype([("joined", ">i4"), ("x", ">f8"), ("y", ">f8")])
_FAINT, _TINT = 0.4, 0.28
_HATCH_SPACING, _BUBBLE_SPACING = 4.5, 5.5


def qt_colour(palette: Palette, colour: Colour, opacity: float = 1.0) -> QColor:
    """A palette's colour for Qt."""
    result = QColor(palette.colour(colour))
    result.setAlphaF(opacity)
    return result


def line_pen(mark: Line | Rule, palette: Palette) -> QPen:
    """The pen of a line or a rule."""
    faint, width = (mark.faint, mark.width) if isinstance(mark, Line) else (False, 1.0)
    colour = qt_colour(palette, mark.colour, _FAINT if faint else 1.0)
    return QPen(colour, width, _STYLES[mark.style], Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def contour_limits(mark: Contours) -> tuple[float, float]:
    """The ends of the colour bar."""
    return mark.limits or scale_limits(np.asarray(mark.values, dtype=float), mark.diverging)


def contour_bands(mark: Contours) -> list[tuple[QColor, list[Array]]]:
    """Each band's colour and closed outlines. A band holds all values above its floor, and lies over the last."""
    from contourpy import contour_generator

    x, y, values = mark.mesh()
    if min(values.shape) < 2:
        return []
    generator: Any = contour_generator(x, y, np.ma.masked_invalid(values), fill_type="ChunkCombinedOffset")
    floors = [-np.inf, *np.linspace(*contour_limits(mark), mark.levels + 1)[1:-1]]
    bands = []
    for floor, rgb in zip(floors, shades((np.arange(mark.levels) + 0.5) / mark.levels, mark.diverging), strict=True):
        (points,), (offsets,) = generator.filled(floor, np.inf)
        if points is not None:
            bands.append((QColor(*rgb.tolist()), np.split(points, offsets[1:-1])))
    return bands


def paint_bands(painter: QPainter, bands: list[tuple[QColor, list[Array]]], to_pixels: ToPixels) -> None:
    """Paint what `contour_bands` found."""
    for colour, outlines in bands:
        path = QPainterPath()
        for outline in outlines:
            path.addPath(_path(*to_pixels(*outline.T)))
        painter.fillPath(path, colour)


def paint_mark(painter: QPainter, mark: Mark, to_pixels: ToPixels, area: QRectF, palette: Palette) -> None:
    """Paint any mark but contours, inside `area`."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    match mark:
        case Line():
            painter.strokePath(_path(*to_pixels(mark.x, mark.y)), line_pen(mark, palette))
        case Markers():
            _paint_markers(painter, mark, *to_pixels(mark.x, mark.y), palette)
        case Polygon():
            _paint_polygon(painter, mark, _path(*to_pixels(mark.x, mark.y)), area, palette)
        case Bars():
            x = np.asarray(mark.x, dtype=float)
            (left, top), (right, foot) = to_pixels(x - mark.width / 2, mark.y), to_pixels(x + mark.width / 2, 0 * x)
            for x0, y0, x1, y1 in _finite(left, top, right, np.nan_to_num(foot, nan=area.bottom())):
                painter.fillRect(QRectF(x0, y0, x1 - x0, y1 - y0).normalized(), qt_colour(palette, mark.colour))
        case Vectors():
            painter.setPen(QPen(qt_colour(palette, mark.colour), 1.0))
            x, y, u, v = (np.ravel(part) for part in (mark.x, mark.y, mark.u, mark.v))
            for ends in _finite(*to_pixels(x, y), *to_pixels(x + mark.scale * u, y + mark.scale * v)):
                _paint_arrow(painter, QLineF(*ends))
        case Picture():
            _paint_picture(painter, mark, *to_pixels(mark.x, mark.y))
        case Text():
            size = painter.boundingRect(QRectF(), 0, mark.text).size()
            painter.setPen(qt_colour(palette, mark.colour))
            for x0, y0 in _finite(*to_pixels(mark.x, mark.y)):
                corner = QPointF(x0 - mark.anchor[0] * size.width(), y0 - mark.anchor[1] * size.height())
                painter.drawText(QRectF(corner, size), Qt.TextFlag.TextDontClip, mark.text)
        case Rule():
            painter.setPen(line_pen(mark, palette))
            x, y = to_pixels(*(np.nan if value is None else value for value in (mark.x, mark.y)))
            for (x0,) in _finite(x):
                painter.drawLine(QLineF(x0, area.top(), x0, area.bottom()))
            for (y0,) in _finite(y):
                painter.drawLine(QLineF(area.left(), y0, area.right(), y0))


def paint_sample(painter: QPainter, mark: Mark, box: QRectF, palette: Palette) -> None:
    """Paint a mark's sample for the legend."""
    middle = QLineF(box.left(), box.center().y(), box.right(), box.center().y())
    patch = box.adjusted(2, 3, -2, -3)
    match mark:
        case Line() | Rule():
            painter.setPen(line_pen(mark, palette))
            painter.drawLine(middle)
        case Markers():
            _paint_markers(painter, mark, np.array([box.center().x()]), np.array([box.center().y()]), palette)
        case Polygon():
            path = QPainterPath()
            path.addRect(patch)
            _paint_polygon(painter, mark, path, box, palette)
        case Bars():
            painter.fillRect(patch, qt_colour(palette, mark.colour))
        case Vectors():
            painter.setPen(QPen(qt_colour(palette, mark.colour), 1.0))
            _paint_arrow(painter, middle)


def paint_colour_bar(painter: QPainter, bar: QRectF, diverging: bool, levels: int) -> None:
    """Paint a colour scale that rises up a tall `bar`, or runs along a wide one."""
    for level, rgb in enumerate(shades((np.arange(levels) + 0.5) / levels, diverging)):
        done = level / levels
        rest = bar.adjusted(0, 0, 0, -done * bar.height())
        if bar.width() > bar.height():
            rest = bar.adjusted(done * bar.width(), 0, 0, 0)
        painter.fillRect(rest, QColor(*rgb.tolist()))


def paint_readout(painter: QPainter, text: str, pointer: QPointF, room: QSizeF, palette: Palette) -> None:
    """Paint a box of text beside the pointer, within a widget whose size is `room`."""
    margins = QMarginsF(6, 4, 6, 4)
    box = painter.boundingRect(QRectF(), 0, text).marginsAdded(margins)
    left = pointer.x() + 14
    box.moveLeft(left if left + box.width() < room.width() else max(left - 28 - box.width(), 0.0))
    box.moveTop(max(min(pointer.y() + 10, room.height() - box.height() - 2), 0.0))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(qt_colour(palette, "grey", 0.6), 1.0))
    painter.setBrush(qt_colour(palette, "paper", 0.94))
    painter.drawRoundedRect(box, 3, 3)
    painter.setPen(palette.ink)
    painter.drawText(box.marginsRemoved(margins), Qt.TextFlag.TextDontClip, text)


def _finite(*columns: Array) -> list[list[float]]:
    points = np.column_stack(columns)
    return points[np.isfinite(points).all(axis=1)].tolist()


def _path(x: Array, y: Array) -> QPainterPath:
    """The line through the points, broken where one is not finite. Qt reads it whole, in its own stream format."""
    sound = np.isfinite(x + y)
    steps, path = np.empty(np.count_nonzero(sound), _PATH_STEP), QPainterPath()
    if len(steps):
        steps["joined"], steps["x"], steps["y"] = np.append(False, sound[:-1])[sound], x[sound], y[sound]
        last_start = len(steps) - 1 - int(steps["joined"][::-1].argmin())
        stream = QByteArray(struct.pack(">i", len(steps)) + steps.tobytes() + struct.pack(">ii", last_start, 0))
        QDataStream(stream) >> path
    return path


def _paint_markers(painter: QPainter, mark: Markers, x: Array, y: Array, palette: Palette) -> None:
    colour, half = qt_colour(palette, mark.colour, _FAINT if mark.faint else 1.0), mark.size / 2
    symbol = QPainterPath()
    if mark.symbol == "circle":
        symbol.addEllipse(QPointF(), half, half)
    elif mark.symbol == "cross":
        for sign in (1, -1):
            symbol.moveTo(-half, -sign * half)
            symbol.lineTo(half, sign * half)
    else:
        symbol.addPolygon(QPolygonF([QPointF(*corner) * mark.size for corner in _OUTLINES[mark.symbol]]))
        symbol.closeSubpath()
    painter.setPen(QPen(colour, 1.4 if mark.hollow or mark.symbol == "cross" else 0.6))
    # A large hollow marker rings other points, and must not hide them.
    inside = qt_colour(palette, "paper", float(mark.size <= 8)) if mark.hollow else colour
    painter.setBrush(QBrush(inside))
    for point in _finite(x, y):
        painter.drawPath(symbol.translated(*point))


def _paint_polygon(painter: QPainter, mark: Polygon, path: QPainterPath, area: QRectF, palette: Palette) -> None:
    path.closeSubpath()
    colour = qt_colour(palette, mark.colour)
    if mark.fill in ("hatch", "counterhatch", "bubbles"):
        box = path.boundingRect().intersected(area)
        painter.save()
        painter.setClipPath(path, Qt.ClipOperation.IntersectClip)
        painter.setPen(QPen(colour, 0.9))
        if mark.fill == "bubbles":
            for row, y in enumerate(np.arange(box.top() + 2, box.bottom() + 2, _BUBBLE_SPACING)):
                for x in np.arange(box.left() + row % 2 * _BUBBLE_SPACING / 2, box.right() + 2, _BUBBLE_SPACING):
                    painter.drawEllipse(QPointF(x, y), 1.7, 1.7)
        else:
            start, end = (box.bottom(), box.top()) if mark.fill == "hatch" else (box.top(), box.bottom())
            for x in np.arange(box.left() - box.height(), box.right(), _HATCH_SPACING):
                painter.drawLine(QLineF(x, start, x + box.height(), end))
        painter.restore()
    elif mark.fill != "none":
        painter.fillPath(path, qt_colour(palette, mark.colour, _TINT if mark.fill == "tint" else 1.0))
    if mark.width:
        painter.strokePath(path, QPen(colour, mark.width, j=Qt.PenJoinStyle.RoundJoin))


@lru_cache(maxsize=4)
def _decoded(content: bytes) -> QImage:
    return QImage.fromData(content)


def _paint_picture(painter: QPainter, mark: Picture, x: Array, y: Array) -> None:
    image = _decoded(mark.content)
    if image.isNull():
        return
    corners = np.column_stack([x, y])
    across, down = (corners[1] - corners[0]) / image.width(), (corners[2] - corners[0]) / image.height()
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
    painter.setOpacity(mark.opacity)
    painter.setTransform(QTransform(*across.tolist(), *down.tolist(), *corners[0].tolist()), combine=True)
    painter.drawImage(0, 0, image)
    painter.restore()


def _paint_arrow(painter: QPainter, shaft: QLineF) -> None:
    painter.drawLine(shaft)
    for turn in (155, -155):
        barb = QLineF.fromPolar(min(5.0, 0.4 * shaft.length()), shaft.angle() + turn)
        painter.drawLine(barb.translated(shaft.p2()))
