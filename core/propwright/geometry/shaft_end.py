"""The end of the shaft, and the bore and keyway that it needs in the hub."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_positive, require_range
from propwright.base.errors import InputError
from propwright.base.published import published_table
from propwright.base.quantities import INCH
from propwright.geometry.hub import HubShape

ShaftStandard = Literal["sae", "iso", "own"]
SHAFT_STANDARDS = {"sae": "SAE J755, 1:16", "iso": "Metric, 1:10", "own": "Own taper"}
MIN_WALL = 0.2  # of the shaft's diameter, outside the keyway's corners; our own limit

_TAPERS = {"sae": 16.0, "iso": 10.0, "own": 12.0}
_LONGEST_USUAL_TAPER = 3.0  # shaft diameters, as SAE J755 has it at 1 in
_SAE_MATCH = 0.004  # lets 31.8 mm stand for 1.25 in
_SAE_LARGE_KEY_DEPTH = 0.36  # of the key's width, as in the last row that gives a depth


@dataclass(frozen=True)
class ShaftEnd:
    """A tapered, keyed shaft end. Lengths are in metres, and one that is None takes the standard's.

    Attributes:
        standard: "sae" for SAE J755, "iso" for the metric taper of 1:10, or "own".
        diameter: The shaft's, at the taper's large end.
        taper: The length over which the diameter falls by one, such as 12 for 1:12. Only "own" reads it.
        length: Of the taper in the hub, from the hub's aft end.
        key_width: 0 for no keyway.
        key_depth: Of the keyway in the hub, at its side.
    """

    standard: ShaftStandard
    diameter: float
    taper: float | None = None
    length: float | None = None
    key_width: float | None = None
    key_depth: float | None = None

    def __post_init__(self) -> None:
        require_one_of("shaft end", self.standard, SHAFT_STANDARDS)
        require_positive("shaft's diameter", self.diameter, 0.001, 10.0, "m")
        require_positive("taper", self.taper, 5.0, 1000.0)
        require_positive("taper's length", self.length, 1e-4, 40.0, "m")
        require_positive("keyway's depth", self.key_depth, 1e-5, 2.0, "m")
        require_range("keyway's width", self.key_width or 0.0, 0.0, 4.0, "m")

    @property
    def slope(self) -> float:
        """The fall of the diameter over the length."""
        return 1 / ((self.standard == "own" and self.taper) or _TAPERS[self.standard])

    @property
    def title(self) -> str:
        """Such as "SAE J755, 1.25 in" or "30 mm, taper 1:10"."""
        if self.standard == "sae":
            return f"SAE J755, {self.diameter / INCH:.4g} in"
        return f"{1000 * self.diameter:.4g} mm, taper 1:{1 / self.slope:g}"

    @property
    def fixed_length(self) -> float | None:
        """The taper's length in the hub, where the user or the standard gives one."""
        if self.length or self.standard != "sae":
            return self.length
        row = _sae_row(self.diameter)
        return (row["shaft"] - row["hub_small_end"]) / self.slope


@dataclass(frozen=True)
class Bore:
    """The hole through a hub, in metres. It is parallel from the forward end, and tapers over its last `taper_length`.

    The keyway lies at the top, under the first blade. It runs from end to end, `key_depth` deep at its sides.
    """

    fore_diameter: float
    aft_diameter: float
    taper_length: float = 0.0
    key_width: float = 0.0
    key_depth: float = 0.0

    def side(self, hub: HubShape, overhang: float = 0.0) -> Array:
        """The corners (x, r) of its side, continued by `overhang` beyond each end of the hub."""
        slope = (self.fore_diameter - self.aft_diameter) / (2 * self.taper_length) if self.taper_length else 0.0
        fore, last = self.fore_diameter / 2, [hub.aft + overhang, self.aft_diameter / 2 - slope * overhang]
        if 0 < self.taper_length < hub.length * (1 - 1e-6):
            return np.array([[hub.fore - overhang, fore], [hub.aft - self.taper_length, fore], last])
        return np.array([[hub.fore - overhang, fore + slope * overhang], last])

    def keyway_floor(self, hub: HubShape, overhang: float = 0.0) -> Array:
        """The corners (x, height above the axis) of the keyway's floor, likewise."""
        x, radius = self.side(hub, overhang).T
        return np.column_stack([x, np.sqrt(radius**2 - self.key_width**2 / 4) + self.key_depth])

    def least_wall(self, hub: HubShape) -> float:
        """The thinnest metal between the hub's side and the bore, or the keyway's corners."""
        x, outside = hub.side().T
        return float(np.min(outside - np.hypot(np.interp(x, *self.keyway_floor(hub).T), self.key_width / 2)))


def sae_diameters() -> Array:
    """The shafts of SAE J755, in metres."""
    return INCH * published_table("standards/sae_j755")["shaft"]


def bore_for(end: ShaftEnd, hub: HubShape) -> Bore:
    """The bore that takes a shaft end. One that leaves too thin a hub is refused, with the largest that would do."""
    bore = _bore(end, hub)
    if _has_wall(end, hub):
        return bore
    sizes = sae_diameters() if end.standard == "sae" else _metric_sizes(end.diameter)
    smaller = (replace(end, diameter=float(size)) for size in sizes[::-1] if size < end.diameter)
    largest = next((each for each in smaller if _has_wall(each, hub)), None)
    remedy = f"the largest that would do is {largest.title}" if largest else "no such shaft end fits this hub"
    wall = bore.least_wall(hub)
    left = f"leaves {1000 * wall:.4g} mm of hub, where {1000 * MIN_WALL * end.diameter:.4g} mm is needed"
    raise InputError("shaft end", f"{end.title} {left if wall > 0 else 'breaks through the hub'}; {remedy}")


def _has_wall(end: ShaftEnd, hub: HubShape) -> bool:
    try:
        return _bore(end, hub).least_wall(hub) >= MIN_WALL * end.diameter
    except InputError:
        return False


def _metric_sizes(below: float) -> Array:
    """Whole millimetres, in metres."""
    return np.arange(1, math.ceil(1000 * below)) / 1000


def _bore(end: ShaftEnd, hub: HubShape) -> Bore:
    """The small end is the datum, so a hub that is shorter than the taper starts below the shaft's diameter."""
    large = _sae_row(end.diameter)["shaft"] if end.standard == "sae" else end.diameter
    length = end.fixed_length or min(hub.length, _LONGEST_USUAL_TAPER * large)
    small = large - end.slope * length
    if small < large / 2:
        longest = 500 * large / end.slope
        raise InputError("taper's length", f"it takes over half the shaft's diameter; at most {longest:.4g} mm will do")
    width, depth = _sae_key(large) if end.standard == "sae" else _metric_key((large + small) / 2)
    width = width if end.key_width is None else end.key_width
    if width:
        require_range("keyway's width", round(1000 * width, 6), round(20 * small, 3), round(600 * small, 3), "mm")
    length = min(length, hub.length)
    return Bore(small + end.slope * length, small, length, width, (end.key_depth or depth) if width else 0.0)


def _sae_row(diameter: float) -> dict[str, float]:
    sizes = sae_diameters()
    row = int(np.argmin(np.abs(sizes - diameter)))
    if abs(diameter / sizes[row] - 1) > _SAE_MATCH:
        cause = f"SAE J755 has no shaft of {diameter / INCH:.4g} in; take the nearest, {sizes[row] / INCH:g} in"
        raise InputError("shaft end", cause + ", or an own taper")
    return {name: INCH * float(column[row]) for name, column in published_table("standards/sae_j755").items()}


def _sae_key(diameter: float) -> tuple[float, float]:
    """The keyway is taken as deep in the hub as in the shaft."""
    row = _sae_row(diameter)
    width, depth = row["key_width"], row["shaft_key_depth"]
    return width, depth if math.isfinite(depth) else _SAE_LARGE_KEY_DEPTH * width


def _metric_key(diameter: float) -> tuple[float, float]:
    """The parallel key for a taper's mean diameter. Beyond the table it keeps the proportions of the nearest row."""
    table = published_table("standards/parallel_keys")
    row = min(int(np.searchsorted(table["shaft"], round(1000 * diameter, 6))), len(table["shaft"]) - 1)
    shaft, width, height, sunk = (float(column[row]) / 1000 for column in table.values())
    scale = diameter / shaft if diameter > shaft or diameter < 0.75 * table["shaft"][0] / 1000 else 1.0
    width, radius = scale * width, diameter / 2
    return width, scale * (height - sunk) + radius - math.sqrt(radius**2 - width**2 / 4)
