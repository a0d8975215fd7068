"""From measured points to a wake table: conventions, half circles, rings and scattered points."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_range
from propwright.base.errors import InputError
from propwright.flow.ship_wake import MAX_VALUES, WIDEST_ANGLE_GAP

Side = Literal["top", "starboard", "bottom", "port"]

SIDES = {"top": 0.0, "starboard": 90.0, "bottom": 180.0, "port": 270.0}  # degrees clockwise, seen from astern
LARGEST_HOLE = 0.25  # r/R from any place of the disc to the nearest scattered point

_MIN_ON_RING = 3
_SCATTERED_GRID = (19, 72)  # radii, angles


@dataclass(frozen=True)
class WakeConventions:
    """How a file counts, seen from astern. The defaults are the product's own.

    `speed` (m/s) is the ship's, for a file whose velocities are not ratios. `diameter` (m) is that of the
    propeller for which it was surveyed, for a file whose radii are lengths.
    """

    zero: Side = "top"
    clockwise: bool = True
    tangential_with_angle: bool = True
    radial_outward: bool = True
    axial_is_fraction: bool = False  # the file holds w = 1 - Vx/V
    speed: float | None = None
    diameter: float | None = None

    def __post_init__(self) -> None:
        require_one_of("wake's zero angle", self.zero, SIDES)
        if self.speed is not None:
            require_range("wake's ship speed", self.speed, 0.01, 100.0, "m/s")
        if self.diameter is not None:
            require_range("wake's diameter", self.diameter, 0.01, 20.0, "m")

    def __str__(self) -> str:
        return (
            f"seen from astern, 0° at the {self.zero}{' side' * (self.zero in ('port', 'starboard'))} and angles "
            f"{'clockwise' if self.clockwise else 'anticlockwise'}; "
            f"tangential velocity positive {'with' if self.tangential_with_angle else 'against'} the angle; "
            f"radial positive {'outward' if self.radial_outward else 'inward'}"
        )

    def degrees(self, file_degrees: Array) -> Array:
        """A file's angles as the product counts them."""
        return SIDES[self.zero] + (file_degrees if self.clockwise else -file_degrees)

    def velocities(self, values: Array) -> Array:
        """A file's axial, tangential and radial velocities (3, points) as the product counts them."""
        axial, tangential, radial = values / (self.speed or 1.0)
        return np.array(
            [
                1 - values[0] if self.axial_is_fraction else axial,
                tangential if self.clockwise == self.tangential_with_angle else -tangential,
                radial if self.radial_outward else -radial,
            ]
        )


def tabulated(radius: Array, degrees: Array, values: Array, lines: Array) -> tuple[Array, Array, Array, list[str]]:
    """Radii, angles (radians), velocities (3, radius, angle) and notes, from points (3, n) on the file's `lines`."""
    notes = []
    radius, degrees, values = _without_repeats(radius.round(6), degrees.round(4), values, lines)
    if np.all(degrees <= 180) or np.all((degrees >= 180) | (degrees == 0)):
        off_centre = degrees % 180 != 0
        radius, degrees = (
            np.append(radius, radius[off_centre]),
            np.append(degrees, (360 - degrees[off_centre]).round(4)),
        )
        values = np.hstack([values, values[:, off_centre] * np.array([[1], [-1], [1]])])
        notes.append("The wake covers one side only, and is mirrored to the other, as for a single screw.")
    radii, counts = np.unique(radius, return_counts=True)
    if np.all(counts[radii > 0] >= _MIN_ON_RING):
        radii, angles, table = _on_rings(radius, degrees, values)
    else:
        radii, angles, table = _scattered(radius, np.radians(degrees), values)
    return radii, angles, table, notes


def _without_repeats(radius: Array, degrees: Array, values: Array, lines: Array) -> tuple[Array, Array, Array]:
    """A point may come twice with the same values, or once more a whole turn later; the two are then averaged."""
    places = np.column_stack([radius, (degrees % 360).round(4) % 360])
    unique, first, group = np.unique(places, axis=0, return_index=True, return_inverse=True)
    differs = np.abs(values - values[:, first[group]]).max(axis=0)
    if np.any(wrong := differs > np.where(degrees == degrees[first[group]], 1e-9, 0.05)):
        at = int(wrong.argmax())
        raise InputError(f"line {lines[at]}", f"it gives other values for the point of line {lines[first[group[at]]]}")
    means = np.array([np.bincount(group, component) for component in values]) / np.bincount(group)
    return unique[:, 0], unique[:, 1], means


def _on_rings(radius: Array, degrees: Array, values: Array) -> tuple[Array, Array, Array]:
    """Each ring may have its own angles, but one that lacks a few of the others' has a gap."""
    radii, angles = np.unique(radius), np.unique(degrees)
    if len(radii) * len(angles) > MAX_VALUES:
        angles = np.arange(360.0)
    if len(radii) * len(angles) > MAX_VALUES:
        return _scattered(radius, np.radians(degrees), values)
    rings = [np.sort(degrees[radius == r]) for r in radii]
    usual = max(Counter(map(tuple, rings)).items(), key=lambda item: (item[1], len(item[0])))[0]
    table = np.empty((3, len(radii), len(angles)))
    for index, (r, ring) in enumerate(zip(radii, rings, strict=True)):
        gaps = np.diff(ring, append=ring[0] + 360)
        if r > 0 and gaps.max() > math.degrees(WIDEST_ANGLE_GAP) + 0.01:
            place = f"r/R {r:g}, from {ring[gaps.argmax()]:g}° to {(ring + gaps)[gaps.argmax()]:g}°"
            raise InputError(place, "there is a gap without points: the wake does not cover the disc")
        if set(ring) < set(usual) and np.ptp(gaps) > 0.01:
            missing = min(set(usual) - set(ring))
            raise InputError(f"r/R {r:g}, {missing:g}°", "there is a gap: the other radii have a point at this angle")
        for component in range(3):
            table[component, index] = np.interp(
                angles, degrees[radius == r], values[component, radius == r], period=360
            )
    return radii, np.radians(angles), table


def _scattered(radius: Array, angle: Array, values: Array) -> tuple[Array, Array, Array]:
    """Straight lines within triangles of the points, and the nearest point's values outside them all."""
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import KDTree, QhullError

    radii = np.linspace(max(radius.min(), min(0.1, radius.max() / 2)), min(radius.max(), 1.0), _SCATTERED_GRID[0])
    angles = 2 * np.pi * np.arange(_SCATTERED_GRID[1]) / _SCATTERED_GRID[1]
    given = np.column_stack([radius * np.sin(angle), radius * np.cos(angle)])
    wanted = np.stack([np.outer(radii, np.sin(angles)), np.outer(radii, np.cos(angles))], axis=-1)
    distance, nearest = KDTree(given).query(wanted)
    if distance.max() > LARGEST_HOLE:
        i, j = np.unravel_index(distance.argmax(), distance.shape)
        cause = f"there is a gap: the nearest point is {distance.max():.2g} R away, so the wake does not cover the disc"
        raise InputError(f"r/R {radii[i]:.2f}, {math.degrees(angles[j]):.0f}°", cause)
    # The cross-flow is interpolated in fixed axes, in which it is smooth through the centre.
    fixed = np.column_stack([values[0], *to_polar(values[1], values[2], -angle)])
    try:
        table = LinearNDInterpolator(given, fixed)(wanted)
    except QhullError as error:
        raise InputError("", "its points lie on one line: the wake does not cover the disc") from error
    axial, to_starboard, upward = np.moveaxis(np.where(np.isnan(table), fixed[nearest], table), -1, 0)
    return radii, angles, np.array([axial, *to_polar(to_starboard, upward, angles)])


def to_polar(to_starboard: Array, upward: Array, angle: Array) -> tuple[Array, Array]:
    """The tangential and radial parts of a cross-flow. With the angle's sign changed, it is its own inverse."""
    cos, sin = np.cos(angle), np.sin(angle)
    return to_starboard * cos - upward * sin, to_starboard * sin + upward * cos
