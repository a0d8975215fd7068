"""A ship's wake at the propeller's disc.

The wake belongs to the ship, whichever way the propeller turns. Seen from astern, its angle is 0 at the top and grows
clockwise, toward starboard. Axial velocity is positive aft, tangential with the angle, and radial outward.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline, PchipInterpolator

from propwright.base.arrays import Array, as_tuple
from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import ANGLE
from propwright.flow.harmonics import harmonics
from propwright.geometry.surface import cylindrical, turned

WakeKind = Literal["effective", "nominal", "total"]

WAKE_KINDS = {"effective": "Effective", "nominal": "Nominal", "total": "Total (propeller running)"}
COMPONENTS = ("axial", "tangential", "radial")

LARGEST_RATIO = 1.6  # of any component to the ship's speed; a total field may reach twice this
WIDEST_ANGLE_GAP = math.radians(45)
MIN_OUTER_RADIUS = 0.9
MAX_INNER_RADIUS = 0.5
MAX_VALUES = 100_000

SYNTHETIC_WAKE = Notice(
    "ship_wake.synthetic", "note", "The ship wake is synthetic: it shows typical features and belongs to no real hull."
)

_FINE_RADII, _FINE_ANGLES = np.linspace(0.0, 1.5, 151), 720


@dataclass(frozen=True)
class ShipWake:
    """Velocities over the ship's speed, each indexed [radius][angle]. Radii are r/R; angles go once round, in radians.

    Solvers turn a nominal or total wake into an effective one. A nominal wake is scaled to `wake_fraction` where that
    is given, and is otherwise corrected for the propeller's induction. A total field was measured `plane` diameters
    ahead of the propeller's plane.
    """

    radius: tuple[float, ...]
    angle: tuple[float, ...]
    axial: tuple[tuple[float, ...], ...]
    tangential: tuple[tuple[float, ...], ...] = ()
    radial: tuple[tuple[float, ...], ...] = ()
    kind: WakeKind = "effective"
    wake_fraction: float | None = None
    plane: float = 0.25
    name: str = ""
    synthetic: bool = False
    notes: tuple[str, ...] = ()  # what the reader assumed or left out
    doubts: tuple[str, ...] = ()  # those of the notes that may make it wrong

    def __post_init__(self) -> None:
        object.__setattr__(self, "radius", as_tuple(self.radius))
        object.__setattr__(self, "angle", as_tuple(self.angle))
        require_one_of("wake", self.kind, WAKE_KINDS)
        if self.wake_fraction is not None:
            require_range("wake fraction", self.wake_fraction, -0.2, 0.8)
        require_range("measuring plane", self.plane, 0.0, 3.0, "diameters")
        if len(self.radius) * len(self.angle) > MAX_VALUES:
            raise InputError("wake", f"it has more than {MAX_VALUES} points")
        self._check_radii()
        self._check_angles()
        for name in COMPONENTS:
            object.__setattr__(self, name, self._checked(name))

    @property
    def values(self) -> Array:
        """The table as an array (component, radius, angle)."""
        return np.array([self.axial, self.tangential, self.radial])

    def with_values(self, values: Array, **changes: Any) -> "ShipWake":
        """The wake with other velocities (component, radius, angle) on the same points."""
        return replace(self, axial=values[0], tangential=values[1], radial=values[2], **changes)

    def at(self, radius: ArrayLike, angle: ArrayLike) -> Array:
        """Axial, tangential and radial velocity (3, ...) at any r/R and angle. Edge values hold beyond the table."""
        across = np.clip(np.asarray(radius) / _FINE_RADII[1], 0.0, len(_FINE_RADII) - 1.001)
        around = np.asarray(angle) * (_FINE_ANGLES / (2 * np.pi))
        i, j = across.astype(int), np.floor(around).astype(int)
        outward, onward, j = across - i, around - j, j % _FINE_ANGLES
        fine = self._fine
        inner = fine[:, i, j] * (1 - onward) + fine[:, i, j + 1] * onward
        outer = fine[:, i + 1, j] * (1 - onward) + fine[:, i + 1, j + 1] * onward
        return inner + (outer - inner) * outward

    def velocity(self, points: Array) -> Array:
        """Velocity vectors (..., 3) over the ship's speed, at points given in diameters."""
        _, r, angle = cylindrical(points)
        return turned(np.moveaxis(self.at(2 * r, angle), 0, -1), angle)

    def around(self, radius: ArrayLike, count: int = 360) -> Array:
        """The three components (3, ..., count) on circles of r/R, evenly spaced from the top."""
        return self.at(np.asarray(radius, dtype=float)[..., None], 2 * np.pi * np.arange(count) / count)

    def mean_by_radius(self, radius: ArrayLike) -> Array:
        """The circumferential mean of the axial, tangential and radial velocity (3, ...) at r/R."""
        return self.around(radius).mean(axis=-1)

    def harmonics(self, radius: ArrayLike, highest: int = 12) -> Array:
        """Complex amplitudes (order, 3, ...) of the three components at r/R; see `flow.harmonics`."""
        return harmonics(np.moveaxis(self.around(radius), -1, 0), highest)

    def mean_fraction(self, hub_ratio: float) -> float:
        """The wake fraction: one less the mean axial velocity over the disc."""
        radius = _disc_radii(hub_ratio)
        return 1.0 - float(np.average(self.mean_by_radius(radius)[0], weights=radius))

    def mean_cross_flow(self, hub_ratio: float) -> Array:
        """The mean velocity (3,) across the disc, without its axial part."""
        radius = _disc_radii(hub_ratio)
        vectors = turned(np.moveaxis(self.around(radius), 0, -1), np.radians(np.arange(360)))
        return np.average(vectors.mean(axis=1), axis=0, weights=radius) * np.array([0.0, 1.0, 1.0])

    def scaled_to(self, wake_fraction: float, hub_ratio: float) -> "ShipWake":
        """The effective wake whose axial velocities are these, all times one factor, with the given wake fraction."""
        values = self.values
        values[0] *= (1 - wake_fraction) / (1 - self.mean_fraction(hub_ratio))
        return self.with_values(values, kind="effective", wake_fraction=None)

    def mirrored(self) -> "ShipWake":
        """The wake with port and starboard exchanged."""
        angle = -np.array(self.angle) % (2 * np.pi)
        order = np.argsort(angle)
        return self.with_values(self.values[..., order] * np.array([1, -1, 1])[:, None, None], angle=angle[order])

    def warnings(self, hub_ratio: float) -> tuple[Notice, ...]:
        """What a designer should know of results in this wake."""
        found = [Notice("ship_wake.assumed", "doubt" if note in self.doubts else "note", note) for note in self.notes]
        if self.synthetic:
            found.append(SYNTHETIC_WAKE)
        if self.radius[0] > hub_ratio + 0.1 or self.radius[-1] < 0.98:
            sentence = (
                f"The wake is given from r/R {self.radius[0]:g} to {self.radius[-1]:g} only; "
                "its edge values are held over the rest of the blade."
            )
            found.append(Notice("ship_wake.partial", "note", sentence))
        radius = _disc_radii(hub_ratio)
        axial = self.around(radius)[0]
        if axial.min() < -0.005:
            ring, degree = np.unravel_index(axial.argmin(), axial.shape)
            sentence = f"The wake flows forward at r/R {radius[ring]:.2f}, {{angle:.0f}}, which is outside the method."
            found.append(Notice("ship_wake.reversed", "doubt", sentence, angle=(math.radians(degree), ANGLE)))
        return tuple(found)

    @cached_property
    def _fine(self) -> Array:
        """A smooth table (3, radius, angle) that is fine enough for straight lines between its points."""
        values, angle = self.values, np.array(self.angle)
        closed = np.concatenate([values, values[..., :1]], axis=-1)
        spline = CubicSpline(np.append(angle, angle[0] + 2 * np.pi), closed, axis=-1, bc_type="periodic")
        rings = spline(np.linspace(0.0, 2 * np.pi, _FINE_ANGLES + 1))
        return PchipInterpolator(self.radius, rings, axis=1)(np.clip(_FINE_RADII, self.radius[0], self.radius[-1]))

    def _check_radii(self) -> None:
        radius = np.array(self.radius)
        if len(radius) < 2:
            raise InputError("wake radii", "the wake does not cover the disc: it needs two radii or more")
        if not (np.all(np.diff(radius) > 0) and radius[0] >= 0):
            raise InputError("wake radii", "they must rise, from 0 or more")
        if radius[-1] > 3:
            raise InputError("wake radii", f"they reach {radius[-1]:g}; give them as r/R, not as lengths")
        if radius[0] > MAX_INNER_RADIUS or radius[-1] < MIN_OUTER_RADIUS:
            raise InputError(
                "wake radii",
                f"r/R {radius[0]:g} to {radius[-1]:g} does not cover the disc; the wake must start at "
                f"{MAX_INNER_RADIUS} or less and reach {MIN_OUTER_RADIUS} or more (radii are r/R, not metres)",
            )

    def _check_angles(self) -> None:
        angle = np.array(self.angle)
        if not (len(angle) and np.all(np.diff(angle) > 0) and angle[0] >= 0 and angle[-1] < 2 * np.pi):
            raise InputError("wake angles", "they must rise from 0 and stay below a whole turn")
        gaps = np.diff(angle, append=angle[0] + 2 * np.pi)
        if gaps.max() > WIDEST_ANGLE_GAP + 1e-4:
            start = math.degrees(angle[gaps.argmax()])
            raise InputError(
                f"wake angles {start:.4g}° to {start + math.degrees(gaps.max()):.4g}°",
                f"the wake does not cover the disc: this gap is wider than {math.degrees(WIDEST_ANGLE_GAP):g}°",
            )

    def _checked(self, name: str) -> tuple[tuple[float, ...], ...]:
        rows, shape = getattr(self, name), (len(self.radius), len(self.angle))
        if not len(rows) and name != "axial":
            rows = np.zeros(shape)
        if len(rows) != shape[0] or any(len(row) != shape[1] for row in rows):
            raise InputError(f"{name} wake", f"it needs {shape[0]} rows of {shape[1]} values: radii by angles")
        values = np.array(rows, dtype=float)
        wrong = ~(np.abs(values) <= LARGEST_RATIO * (2 if self.kind == "total" else 1))
        if wrong.any():
            i, j = np.argwhere(wrong)[0]
            place = f"{name} wake at r/R {self.radius[i]:g}, {math.degrees(self.angle[j]):.4g}°"
            if not np.isfinite(values[i, j]):
                raise InputError(place, "there is a gap: the value is missing")
            raise InputError(place, f"{values[i, j]:g} is in the wrong units; give velocities over the ship's speed")
        if name == "axial" and values.mean() <= 0:
            raise InputError("axial wake", "its mean is not positive: reversed flow is outside the method")
        return tuple(as_tuple(row) for row in values)


def _disc_radii(hub_ratio: float) -> Array:
    return hub_ratio + (1 - hub_ratio) * (np.arange(40) + 0.5) / 40
