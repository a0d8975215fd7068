"""A duct round the propeller: a ring with one section all the way round."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from propwright.base.arrays import Array, as_tuple, cosine_spacing
from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import CellError, InputError
from propwright.base.published import published_table

DuctSection = Literal["19A", "37", "own"]
DUCT_SECTIONS = {"19A": "Nozzle 19A", "37": "Nozzle 37", "own": "Own section"}
MAX_STATIONS = 500
MIN_TIP_GAP = 0.0005


@dataclass(frozen=True)
class Duct:
    """A duct, with its sizes over the propeller's diameter. The defaults are those of the Ka series' tests.

    Attributes:
        section: "19A" or "37" for MARIN's nozzles, or "own" for the offsets below.
        length: Along the shaft.
        position: The share of the length that lies ahead of the middle of the blades' tips.
        tip_gap: From the tips to the duct's throat. That of the models, about 0.004, is unconfirmed.
        x: The stations of an own section, rising from 0 at the leading edge to 1 at the trailing edge.
        inner: Its inner side at each station, outward from any cylinder, over the length.
        outer: Its outer side, measured likewise.
    """

    section: DuctSection = "19A"
    length: float = 0.5
    position: float = 0.5
    tip_gap: float = 0.004
    x: tuple[float, ...] = ()
    inner: tuple[float, ...] = ()
    outer: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        require_one_of("duct", self.section, DUCT_SECTIONS)
        require_range("duct's length over D", self.length, 0.15, 1.5)
        require_range("propeller's position in the duct", self.position, 0.05, 0.95)
        if self.tip_gap <= 0:
            raise InputError("tip gap", "the blades would cut the duct; give a gap above zero")
        require_range("tip gap over D", self.tip_gap, MIN_TIP_GAP, 0.05)
        for name in ("x", "inner", "outer"):
            object.__setattr__(self, name, as_tuple(getattr(self, name)))
        if self.section == "own":
            self._check_offsets()

    @property
    def title(self) -> str:
        """Such as "Nozzle 19A"."""
        return DUCT_SECTIONS[self.section]

    @property
    def offsets(self) -> tuple[Array, Array, Array]:
        """The stations, and the inner and outer side there, all over the length and outward from the throat."""
        x, inner, outer = (
            map(np.array, (self.x, self.inner, self.outer)) if self.section == "own" else _nozzle(self.section)
        )
        return x, inner - inner.min(), outer - inner.min()

    def with_section(self, section: DuctSection) -> "Duct":
        """The duct with another section. An own one that has no offsets yet starts from the present shape."""
        if section != "own" or self.x:
            return replace(self, section=section)
        x, inner, outer = (as_tuple(part.round(5)) for part in self.offsets)
        return replace(self, section=section, x=x, inner=inner, outer=outer)

    def radii(self, x: ArrayLike) -> tuple[Array, Array]:
        """r/D of the inner and the outer side, at stations from 0 at the leading edge to 1 at the trailing edge."""
        inner, outer = 0.5 + self.tip_gap + self.length * _sides(self)(np.sqrt(np.clip(x, 0.0, 1.0)))
        return inner, outer

    def outline(self, leading_edge: float, intervals: int = 40) -> tuple[Array, Array]:
        """x/D and r/D round the section: forward along the inner side, and aft along the outer one.

        `leading_edge` is its x/D, as `geometry.surface.duct_leading_edge` gives it.
        """
        x = cosine_spacing(intervals)
        inner, outer = self.radii(x)
        return leading_edge + self.length * np.concatenate([x[::-1], x[1:]]), np.concatenate([inner[::-1], outer[1:]])

    def _check_offsets(self) -> None:
        count = len(self.x)
        if not 4 <= count <= MAX_STATIONS or len(self.inner) != count or len(self.outer) != count:
            raise InputError("duct's section", f"it needs 4 to {MAX_STATIONS} stations, each with both of its sides")
        for row, (x, inner, outer) in enumerate(zip(self.x, self.inner, self.outer, strict=True)):
            place = f"duct's section, row {row + 1}"
            if not (abs(inner) <= 1 and abs(outer) <= 1):
                raise CellError(place, "its ordinates must be given over the duct's length", row, "inner")
            if not (x > self.x[row - 1] if row else x == 0) or (row == count - 1 and x != 1):
                raise CellError(place, "the stations must rise from 0 to 1", row, "x")
            if outer < inner or (outer == inner and 0 < row < count - 1):
                raise CellError(place, "the outer side must lie outside the inner one", row, "outer")
        if self.inner[0] != self.outer[0]:
            raise CellError("duct's section, row 1", "the two sides must meet at the leading edge", 0, "outer")


def _nozzle(name: str) -> tuple[Array, Array, Array]:
    table = published_table("series/nozzles")
    x, outer = table["x_L"], table[f"outer_{name}"]
    given = np.isfinite(outer)
    return x, table[f"inner_{name}"], np.interp(x, x[given], outer[given])


@lru_cache(maxsize=16)
def _sides(duct: Duct) -> PchipInterpolator:
    """Against the root of the station, in which a round nose is smooth."""
    x, inner, outer = duct.offsets
    return PchipInterpolator(np.sqrt(x), [inner, outer], axis=1)
