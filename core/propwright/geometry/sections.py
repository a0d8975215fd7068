"""Section shapes. A shape peaks at 1, and the blade table's t/c and f/c give it its size."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, Literal

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator
from scipy.special import xlogy

from propwright.base.arrays import Array, as_tuple
from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import InputError
from propwright.base.published import published_table

ThicknessForm = Literal["naca66", "naca16", "naca65a", "naca65a_mod", "ogival", "own"]
MeanLine = Literal["a08", "a08_mod", "parabolic", "own"]

THICKNESS_FORMS = {
    "naca66": "NACA 66 mod",
    "naca16": "NACA 16",
    "naca65a": "NACA 65A010",
    "naca65a_mod": "NACA 65A010 modified",
    "ogival": "Ogival",
    "own": "Own offsets",
}
MEAN_LINES = {"a08": "a = 0.8", "a08_mod": "a = 0.8 modified", "parabolic": "Parabolic", "own": "Own offsets"}

_PUBLISHED_FORMS = {
    "naca66": "naca66_mod",
    "naca16": "naca16_012",
    "naca65a": "naca65a010",
    "naca65a_mod": "naca65a010_mod",
}
_NOSE_STATION = 0.005  # x/c at which a parabola through the nose is fitted; gives NACA 66 mod's radius within 2 %


@dataclass(frozen=True)
class SectionShape:
    """Own offsets at one r/R: at each x/c, the thickness and the camber over their greatest values."""

    radius: float
    x: tuple[float, ...]
    thickness: tuple[float, ...]
    camber: tuple[float, ...]

    def __post_init__(self) -> None:
        for name in ("x", "thickness", "camber"):
            object.__setattr__(self, name, as_tuple(getattr(self, name)))
        place = f"section at r/R {self.radius:g}"
        require_range(place, self.radius, 0.0, 1.0)
        if not 3 <= len(self.x) == len(self.thickness) == len(self.camber):
            raise InputError(place, "it needs at least 3 stations, each with a thickness and a camber")
        if not np.all(np.abs([self.x, self.thickness, self.camber]) <= 10):
            raise InputError(place, "an offset is not a number of the size of the section")
        if self.x[0] != 0 or self.x[-1] != 1 or np.any(np.diff(self.x) < 1e-12):
            raise InputError(place, "x/c must rise from 0 at the leading edge to 1 at the trailing edge")
        if min(self.thickness) < 0:
            raise InputError(place, f"the back lies below the face at x/c {self.x[np.argmin(self.thickness)]:g}")


@dataclass(frozen=True)
class Sections:
    """The forms of the blade's sections, which the blade table's t/c and f/c scale.

    Attributes:
        thickness_form: "naca66", "naca16", "naca65a", "naca65a_mod" (OpenProp's), "ogival" or "own".
        mean_line: "a08" (NACA a = 0.8), "a08_mod" (its modified form), "parabolic" or "own".
        shapes: The offsets for a form that is "own": one shape, or several from root to tip.
    """

    thickness_form: ThicknessForm = "naca66"
    mean_line: MeanLine = "a08"
    shapes: tuple[SectionShape, ...] = ()

    def __post_init__(self) -> None:
        for name, known in ((self.thickness_form, THICKNESS_FORMS), (self.mean_line, MEAN_LINES)):
            require_one_of("sections", name, known)
            if name == "own" and not self.shapes:
                raise InputError("sections", "own offsets are chosen, but none are given")
        if np.any(np.diff([shape.radius for shape in self.shapes]) <= 0):
            raise InputError("sections", "the offsets' radii are out of order")

    def thickness(self, radius: Array, x: Array) -> Array:
        """Thickness over its greatest value, shape (radii, stations)."""
        if self.thickness_form == "own":
            return self._own("thickness", radius, x)
        form = _arc(x) if self.thickness_form == "ogival" else _published_form(self.thickness_form)(np.sqrt(x))
        return np.broadcast_to(form, (len(radius), len(x)))

    def camber(self, radius: Array, x: Array) -> Array:
        """Camber over its greatest value, shape (radii, stations)."""
        if self.mean_line == "own":
            return self._own("camber", radius, x)
        if self.mean_line == "a08_mod":
            return np.broadcast_to(_modified_a08()(np.sqrt(x)), (len(radius), len(x)))
        form = _arc(x) if self.mean_line == "parabolic" else roof_top_camber(x) / _greatest_a08_camber()
        return np.broadcast_to(form, (len(radius), len(x)))

    def nose_factor(self, radius: Array) -> Array:
        """The nose radius over the chord, divided by (t/c)²."""
        return (0.5 * self.thickness(radius, np.array([_NOSE_STATION]))[:, 0]) ** 2 / (2 * _NOSE_STATION)

    def _own(self, name: str, radius: Array, x: Array) -> Array:
        return _own_form(self.shapes, name, as_tuple(radius), as_tuple(x))


def roof_top_camber(x: Any, a: float = 0.8) -> Array:
    """y/c of the NACA mean line whose load is even up to x/c = `a` (below 1), at an ideal lift coefficient of 1."""

    def unlevelled(x: Any) -> Array:
        ramp = xlogy((a - x) ** 2, np.abs(a - x)) - xlogy((1 - x) ** 2, 1 - x) + 0.5 * ((1 - x) ** 2 - (a - x) ** 2)
        return (0.5 * ramp / (1 - a) - xlogy(x, x)) / (2 * np.pi * (a + 1))

    return unlevelled(x) - (1 - x) * unlevelled(0.0) - x * unlevelled(1.0)


def _arc(x: Array) -> Array:
    return 4 * x * (1 - x)


@cache
def _greatest_a08_camber() -> float:
    return float(roof_top_camber(np.linspace(0.4, 0.6, 201)).max())


@cache
def _modified_a08() -> CubicSpline:
    table = published_table("sections/meanlines_a08")
    return CubicSpline(
        np.sqrt(table["x_c"]), table["a08mod_y_c"] / table["a08mod_y_c"].max(), bc_type=((1, 0.0), "not-a-knot")
    )


@cache
def _published_form(name: str) -> CubicSpline:
    x, half_thickness, *_ = published_table(f"sections/{_PUBLISHED_FORMS[name]}").values()
    return CubicSpline(np.sqrt(x), half_thickness / half_thickness.max())


@lru_cache(maxsize=64)
def _own_form(shapes: tuple[SectionShape, ...], name: str, radius: tuple[float, ...], x: tuple[float, ...]) -> Array:
    """Kept, since an edit of the blade table asks for the same stations again. The array cannot be written to."""
    form = np.array([_own_curve(shape.x, getattr(shape, name))(np.sqrt(x)) for shape in shapes])
    if len(shapes) > 1:
        radii = [shape.radius for shape in shapes]
        form = PchipInterpolator(radii, form)(np.clip(radius, radii[0], radii[-1]))
    return np.broadcast_to(form, (len(radius), len(x)))


@lru_cache(maxsize=512)
def _own_curve(x: tuple[float, ...], values: tuple[float, ...]) -> PchipInterpolator:
    """Interpolated in the root of x/c, in which a round nose is straight."""
    return PchipInterpolator(np.sqrt(x), values)
