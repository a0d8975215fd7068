"""The sketch sheet: upright blades seen from ahead, with the cavity hatched. No Qt."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array
from propwright.cavitation.pattern import CavitationPattern
from propwright.geometry.propeller import Propeller
from propwright.hydro.cavity import Cavity
from propwright_app.present.blade_drawing import BladeDrawing, flagged
from propwright_app.present.chart import Chart, Line, Mark, Text

MIN_SKETCH = 84.0  # pixels: the least width of a sketch that can be read, with its caption
_COUNT, _EVEN_COUNT = 12, 4  # sketches of a cavity that varies in a turn, and of one that hardly does
_ROW_COUNT, _MIN_IN_ROW = 8, 64.0  # the most sketches in a labelled row, and their least width in pixels
_GAP = 0.04  # D
_CAPTION, _FRAME = 20.0, (20.0, 46.0)  # pixels: under each sketch, and round the sheet for its title and key


@dataclass(frozen=True, eq=False)
class SketchSheet:
    """`height` is the least, in pixels, at which the chart's sketches can be read."""

    chart: Chart
    indices: tuple[int, ...]  # of the cavity's angles
    height: float


def covered(pattern: CavitationPattern) -> Array:
    """(angle, side): the share of the blade under a sheet, or that under bubbles where it is larger."""
    return np.maximum(pattern.sheet.area, pattern.bubbles.area)


def peak_index(pattern: CavitationPattern) -> int:
    """The angle with the largest sheet, or else the most bubbles, or else the strongest tip vortex."""
    sizes = pattern.sheet.area.sum(axis=1), pattern.bubbles.area.sum(axis=1), pattern.tip_vortex.radius[:, 0]
    return next((int(size.argmax()) for size in sizes if size.any()), 0)


def lively_indices(areas: Array, count: int, peak: int) -> list[int]:
    """At most `count` angles of areas (angle, side): the peak, each side's own, and others where the cavity is large.

    They are in the order of the cavity's life, which begins after its smallest.
    """
    total = areas.sum(axis=1)
    if len(total) == 1 or not total.any():
        return [peak]
    if np.ptp(total) < 0.15 * total.max() and np.ptp(areas, axis=0).max() < 0.15 * total.max():
        count = min(count, _EVEN_COUNT)
    weights = (total > 0.02 * total.max()) * (0.12 + (total - total.min()) / max(np.ptp(total), 0.5 * total.max()))
    order = np.roll(np.arange(len(total)), -int(total.argmin()))
    lived = np.empty(len(total))
    lived[order] = (np.cumsum(weights[order]) - 0.5 * weights[order]) / weights.sum()
    sides = [int(side.argmax()) for side in areas.T if side.any() and side[peak] < 0.5 * side.max()]
    chosen = list(dict.fromkeys([peak, *sides]))[:count]
    alive = np.flatnonzero(weights)
    wanted = (lived[peak] + np.arange(1, count) / count) % 1.0
    for index in chosen[1:]:
        wanted = np.delete(wanted, np.abs(wanted - lived[index]).argmin())
    chosen += [int(alive[np.abs(lived[alive] - share).argmin()]) for share in wanted]
    return [index for index in order.tolist() if index in chosen]


def sketch_sheet(
    pattern: CavitationPattern, angles: Sequence[float] = (), room: tuple[float, float] = (680.0, 300.0)
) -> SketchSheet:
    """The peak with the given blade angles, or else with as many others as can be read in `room` pixels."""
    cavity, peak, areas = pattern.sheet, peak_index(pattern), covered(pattern)
    drawing = BladeDrawing(pattern.propeller)
    bounds = drawing.bounds(cavity, pattern.tip_vortex)
    size, inside = bounds[1] - bounds[0] + _GAP, np.maximum(np.subtract(room, _FRAME), MIN_SKETCH)
    least = MIN_SKETCH / size[0]
    if angles:
        indices = list(dict.fromkeys([*map(cavity.nearest, angles), peak]))
    else:
        count = next((each for each in range(_COUNT, 1, -1) if _best_grid(each, size, inside)[0] >= least), 1)
        indices = lively_indices(areas, count, peak)
    scale, columns = _best_grid(len(indices), size, inside)
    if scale < least:
        scale, columns = least, int(inside[0] // MIN_SKETCH)
    sheet = _Sheet(bounds, _CAPTION / scale)
    for place, index in enumerate(indices):
        row, column = divmod(place, columns)
        here = sheet.draw(drawing, cavity, index, row, column)
        sheet.marks += [*here.bubbles(pattern.bubbles, index), *here.tip_vortex(pattern.tip_vortex, index)]
        name = f"{np.degrees(cavity.angle[index]):.0f}°" if len(cavity.angle) > 1 and areas.any() else "All round"
        flag = "? " if not cavity.converged[index].all() else "▲ " if index == peak and len(indices) > 1 else ""
        sheet.write(f"{flag}{name}: {_percent(cavity.area[index].sum())}", row, column)
    title = "From ahead, with the sheet's share of the blade" + ("; ▲ is the peak" if len(indices) > 1 else "")
    height = -(-len(indices) // columns) * (least * size[1] + _CAPTION) + _FRAME[1]
    return SketchSheet(sheet.chart(flagged(title, pattern.converged)), tuple(indices), float(height))


def sketch_rows_chart(rows: Sequence[tuple[str, Propeller, Cavity]], count: int = _ROW_COUNT) -> Chart:
    """A labelled row for each cavity, all at the same blade angles: those where the largest of them lives."""
    return _in_rows(rows, count)[0]


def sketch_rows(rows: Sequence[tuple[str, Propeller, Cavity]], width: float) -> SketchSheet:
    """The same, with as many angles as can be read in `width` pixels."""
    chart, indices = _in_rows(rows, int(np.clip((width - _FRAME[0]) // _MIN_IN_ROW - 1, 1, _ROW_COUNT)))
    across, up = np.ptp(_bounds_of(rows), axis=0) + _GAP
    return SketchSheet(chart, tuple(indices), float(len(rows) * _MIN_IN_ROW * up / across + 2 * _CAPTION + _FRAME[1]))


def _in_rows(rows: Sequence[tuple[str, Propeller, Cavity]], count: int) -> tuple[Chart, list[int]]:
    largest = max((cavity for *_, cavity in rows), key=lambda each: (len(each.angle) > 1, each.area.sum(axis=1).max()))
    indices = lively_indices(largest.area, count, int(largest.area.sum(axis=1).argmax()))
    angles = largest.angle[indices]
    sheet = _Sheet(_bounds_of(rows), _GAP)
    for row, (label, propeller, cavity) in enumerate(rows):
        sheet.write(label, row, -1, beside=True)
        for column, angle in enumerate(angles):
            sheet.draw(BladeDrawing(propeller), cavity, cavity.nearest(angle), row, column)
    for column, angle in enumerate(angles):
        sheet.write(f"{np.degrees(angle):.0f}°" if len(angles) > 1 else "All round", len(rows) - 1, column)
    return sheet.chart(flagged("Cavities by blade angle, seen from ahead", _all_converged(rows))), indices


def sketch_beside_chart(subjects: Sequence[tuple[str, Propeller, Cavity]], columns: int = 4) -> Chart:
    """Labelled cavities side by side, each at the blade angle where it is largest."""
    sheet = _Sheet(_bounds_of(subjects), 0.2)
    for place, (label, propeller, cavity) in enumerate(subjects):
        areas, (row, column) = cavity.area.sum(axis=-1), divmod(place, columns)
        index = int(areas.argmax())
        angle = f" at {np.degrees(cavity.angle[index]):.0f}°" if np.ptp(areas) > 0 else ""
        sheet.draw(BladeDrawing(propeller), cavity, index, row, column)
        sheet.write(f"{label}\n{100 * areas[index]:.1f} %{angle}", row, column)
    return sheet.chart(flagged("Largest cavity and its share of the blade, seen from ahead", _all_converged(subjects)))


def _percent(share: float) -> str:
    return f"{100 * share:.{int(0 < share < 0.0095)}f} %"


def _bounds_of(subjects: Sequence[tuple[str, Propeller, Cavity]]) -> Array:
    corners = np.concatenate([BladeDrawing(propeller).bounds(cavity) for _, propeller, cavity in subjects])
    return np.array([corners.min(axis=0), corners.max(axis=0)])


def _all_converged(subjects: Sequence[tuple[str, Propeller, Cavity]]) -> bool:
    return all(cavity.converged.all() for *_, cavity in subjects)


def _best_grid(count: int, size: Array, room: Array) -> tuple[float, int]:
    """The pixels for each D, and the columns, with which sketches of a size are largest."""
    grids = [(-(-count // rows), rows) for rows in range(1, count + 1)]
    return max(
        (float(min(room[0] / columns / size[0], (room[1] / rows - _CAPTION) / size[1])), columns)
        for columns, rows in grids
    )


class _Sheet:
    """Marks in cells that hold `bounds`, each with room for a caption."""

    def __init__(self, bounds: Array, caption: float) -> None:
        (self._low, self._high), self._caption = bounds, caption
        self._cell = self._high - self._low + (_GAP, caption + _GAP)
        self.marks: list[Mark] = []

    def draw(self, drawing: BladeDrawing, cavity: Cavity, index: int, row: int, column: int) -> BladeDrawing:
        here = drawing.at(*self._cell * (column, -row))
        self.marks += [*here.blade(), *here.sheets(cavity, index)]
        return here

    def write(self, text: str, row: int, column: int, beside: bool = False) -> None:
        x, y = 0.5 * (self._low + self._high) + self._cell * (column, -row)
        if beside:
            self.marks.append(Text(x + 0.4 * self._cell[0], y, text, anchor=(1.0, 0.5)))
            x -= 0.1 * len(text) * self._cell[0]
        else:
            y = self._low[1] - row * self._cell[1]
            self.marks.append(Text(x, y, text, anchor=(0.5, 0.0)))
            y -= self._caption if self._caption > _GAP else 0.16
        self.marks.append(Line([x], [y], colour="paper", width=0.0, name="Margin"))  # text does not widen the range

    def chart(self, title: str) -> Chart:
        return Chart(self.marks, "Across, over D", "Up, over D", title, equal_aspect=True, axes=False)
