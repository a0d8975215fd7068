"""The blade's radial table, and its smooth interpolation."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from propwright.base.arrays import Array, as_tuple
from propwright.base.errors import CellError, InputError
from propwright.base.notices import Notice

MAX_ROWS = 2000
MAX_THICKNESS = 0.3  # t/c above which the flow is not expected to follow a section; our own choice
_MAX_KEPT_RADII = 256

# A row is doubted below or above these shares of its lesser and its greater neighbour. Of our own choosing.
_FAIR_STEPS = {"chord": (0.7, 1.6), "pitch": (0.75, 1.3), "thickness": (0.3, 3.0)}
_MIN_ROWS_TO_DOUBT = 6  # in a shorter table, a fair curve takes such steps


class Column(NamedTuple):
    """A column as people see it: `shown` turns the stored value into the shown one, which the limits bound."""

    label: str
    meaning: str
    low: float
    high: float
    shown: float = 1.0


COLUMNS = {
    "radius": Column("r/R", "Radius over the tip radius", 0.02, 1.0),
    "chord": Column("c/D", "Chord length over the diameter", 0.0, 2.0),
    "pitch": Column("P/D", "Pitch of the nose-tail line over the diameter", 0.02, 5.0),
    "camber": Column("f/c", "Greatest camber over the chord, positive toward the back", -0.3, 0.3),
    "thickness": Column("t/c", "Greatest thickness over the chord", 0.0, 1.0),
    "skew": Column("skew", "Mid-chord angle in degrees, positive against the rotation", -180, 180, 180 / math.pi),
    "rake": Column("rake/D", "Rake of the generator line over the diameter, positive aft", -1.0, 1.0),
}


@dataclass(frozen=True)
class BladeTable:
    """The blade's radial table: one value of each column for each radius, from the root to the tip.

    Attributes:
        radius: r/R, rising.
        chord: c/D. Only the tip may have none.
        pitch: P/D of the nose-tail line.
        camber: f/c, positive toward the back.
        thickness: t/c.
        skew: The mid-chord angle in radians, positive against the rotation. Empty for none.
        rake: The generator line's rake over the diameter, positive aft. Empty for none.
    """

    radius: tuple[float, ...]
    chord: tuple[float, ...]
    pitch: tuple[float, ...]
    camber: tuple[float, ...]
    thickness: tuple[float, ...]
    skew: tuple[float, ...] = ()
    rake: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        rows = len(self.radius)
        if not 2 <= rows <= MAX_ROWS:
            raise InputError("blade table", f"it has {rows} rows, and needs 2 to {MAX_ROWS}")
        for name, column in COLUMNS.items():
            values = as_tuple(getattr(self, name))
            if not values and name in ("skew", "rake"):
                values = (0.0,) * rows
            if len(values) != rows:
                raise InputError(f"column {column.label}", f"it has {len(values)} values for {rows} radii")
            object.__setattr__(self, name, values)
        for row in range(rows):
            self._check_row(row)
        if self.radius[-1] != 1.0:
            raise _cell_error(rows - 1, "radius", f"the table ends at {self.radius[-1]:g}; it must reach the tip, 1")

    def _check_row(self, row: int) -> None:
        for name, column in COLUMNS.items():
            value = getattr(self, name)[row] * column.shown
            if not math.isfinite(value):
                raise _cell_error(row, name, f"{value} is not a number")
            if value < 0 <= column.low:
                raise _cell_error(row, name, f"the {name} is negative ({value:g})")
            if not column.low <= value <= column.high:
                raise _cell_error(row, name, f"{value:g} is outside {column.low:g} to {column.high:g}")
        if row and self.radius[row] <= self.radius[row - 1]:
            order = f"{self.radius[row]:g} follows {self.radius[row - 1]:g}"
            raise _cell_error(row, "radius", f"radii are out of order: {order}")
        if self.chord[row] < 1e-4 and row < len(self.radius) - 1:
            raise _cell_error(row, "chord", "only the tip may have no chord")

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Cells that stand out from the rows on both sides, as a slip in typing does."""
        found = []
        for name, (low, high) in _FAIR_STEPS.items() if len(self.radius) >= _MIN_ROWS_TO_DOUBT else ():
            values = getattr(self, name)
            for radius, before, value, after in zip(self.radius[1:], values, values[1:], values[2:], strict=False):
                if not low * min(before, after) <= value <= high * max(before, after):
                    sentence = (
                        f"{COLUMNS[name].label} jumps to {value:.3g} at r/R {radius:.3g}, between {before:.3g} and "
                        f"{after:.3g}. Is that a slip in typing?"
                    )
                    found.append(Notice("blade.jump", "doubt", sentence))
                    break
        return tuple(found)

    def at(self, name: str, radius: ArrayLike) -> Array:
        """A column at any r/R: smooth, without overshoot, and continued straight below the first row."""
        radius = np.asarray(radius, dtype=float)
        if radius.size > _MAX_KEPT_RADII:
            return _interpolated(self.radius, getattr(self, name), name, radius)
        return _kept(self.radius, getattr(self, name), name, radius.tobytes(), radius.shape).copy()

    def scaled(self, name: str, factor: float = 1.0, offset: float = 0.0) -> "BladeTable":
        """The table with one column multiplied by `factor` and then raised by `offset`."""
        return replace(self, **{name: as_tuple(np.array(getattr(self, name)) * factor + offset)})

    def resampled(self, radius: ArrayLike) -> "BladeTable":
        """The same blade on other radii."""
        columns = {name: as_tuple(self.at(name, radius).round(15)) for name in COLUMNS if name != "radius"}
        return BladeTable(as_tuple(radius), **columns)


def _cell_error(row: int, name: str, cause: str) -> CellError:
    return CellError(f"row {row + 1}, column {COLUMNS[name].label}", cause, row, name)


@lru_cache(maxsize=512)
def _kept(rows: tuple[float, ...], values: tuple[float, ...], name: str, radius: bytes, grid: tuple[int, ...]) -> Array:
    """Solvers and views ask for the same radii again and again, and an edit leaves most columns as they were."""
    return _interpolated(rows, values, name, np.frombuffer(radius).reshape(grid))


def _interpolated(rows: tuple[float, ...], values: tuple[float, ...], name: str, radius: Array) -> Array:
    radius = np.minimum(radius, 1.0)
    curve = _curve(rows, values, name == "chord")
    position, first = (tip_stretched(r) if name == "chord" else r for r in (radius, np.array(rows[0])))
    inside = curve(np.maximum(position, first))
    if np.all(position >= first):
        return np.maximum(inside, 0.0) if COLUMNS[name].low >= 0 else inside
    continued = inside + curve(first, 1) * np.minimum(position - first, 0.0)
    return continued if COLUMNS[name].low < 0 else np.maximum(continued, 0.5 * np.abs(inside))


def tip_stretched(radius: Array) -> Array:
    """The chord of a round tip is smooth in this variable, though its slope in r is infinite."""
    return -np.sqrt(1.0 - radius)


@lru_cache(maxsize=64)
def _curve(radius: tuple[float, ...], values: tuple[float, ...], round_tip: bool) -> PchipInterpolator:
    return PchipInterpolator(tip_stretched(np.array(radius)) if round_tip else radius, values)
