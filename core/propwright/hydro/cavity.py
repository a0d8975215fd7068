"""A sheet cavity on one blade, and where cavitation begins, in the form that every method gives them."""

import math
from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array
from propwright.flow.harmonics import nearest_step

SIDE_NAMES = ("back", "face")
MID_CHORD = (0.3, 0.85)  # x/c within which a pressure below the vapour's means bubbles
OUTERMOST = 0.95  # r/R: a sheet or bubbles further out count as the tip vortex
_HEAVY_AREA, _HEAVY_ROOT = 0.3, 0.25  # shares of the blade, and of the root's chord


@dataclass(frozen=True, eq=False)
class Cavity:
    """Lengths are over the diameter. Axes are (angle, side, span, station), with the back before the face.

    Each station covers the stretch of x/c from `start` to `end`, which is empty where it is wetted.
    """

    angle: Array  # of the blade; a steady cavity has one
    radius: Array  # r/R of the strips
    edges: Array  # r/R between them
    chord: Array
    x: Array  # x/c of each thickness
    start: Array
    end: Array
    thickness: Array
    cell_volumes: Array  # (angle, span, station): both sides', over D³
    cell_centres: Array  # (span, station, 3), on the first blade in the solver's frame
    pressure_error: Array  # (angle, span): the greatest departure from vapour pressure, over the local σ
    converged: Array  # (angle, span)
    dead_water: Array | None = None  # (angle, side, span): separated flow's thickness at the trailing edge, in chords

    @property
    def length(self) -> Array:
        """(angle, side, span), in chords. Above 1 it is a supercavity."""
        return (self.end - self.start).sum(axis=-1)

    @property
    def cover(self) -> Array:
        """(angle, side, span): the share of the chord under the cavity."""
        return (np.minimum(self.end, 1.0) - np.minimum(self.start, 1.0)).sum(axis=-1)

    @property
    def detachment(self) -> Array:
        """(angle, side, span): x/c where the cavity starts, or NaN."""
        first = np.where(self.end > self.start, self.start, np.inf).min(axis=-1)
        return np.where(np.isfinite(first), first, np.nan)

    @property
    def area(self) -> Array:
        """(angle, side): over one blade's expanded area."""
        return np.average(self.cover, axis=-1, weights=self.chord * np.diff(self.edges))

    @property
    def volume(self) -> Array:
        """(angle,): on one blade, over D³."""
        return self.cell_volumes.sum(axis=(1, 2))

    @property
    def cut_off(self) -> bool:
        """Whether the cavity goes on beyond the stations at which it is solved, over half of the span."""
        return bool((self.thickness[..., -1].any(axis=1) @ np.diff(self.edges)).max() > 0.5 * np.ptp(self.edges))

    @property
    def heavy(self) -> bool:
        """Whether it is so large, or so long at the root, that the flow is likely to separate behind it."""
        return bool(self.area.sum(axis=-1).max() > _HEAVY_AREA or self.cover[..., 0].max() > _HEAVY_ROOT)

    def nearest(self, angle: float) -> int:
        """The index of the solved blade angle that is closest to `angle`."""
        return nearest_step(angle, len(self.angle))


@dataclass(frozen=True)
class Onset:
    """Where one kind begins. `sigma` is the shaft centre's, on nD; it is NaN if the kind never appears."""

    sigma: float
    radius: float = math.nan  # r/R
    angle: float = math.nan  # of the blade
    height: float = 0.0  # the part of `sigma` that the place's height above the shaft accounts for

    def margin(self, sigma: float) -> float:
        """How far σ is above inception, over the latter; negative where this kind is present."""
        return sigma / self.sigma - 1 if self.sigma > 0 else math.inf

    def speed_ratio(self, sigma: float) -> float:
        """The factor on speed and rpm together that brings a point at `sigma` to inception."""
        return (
            math.sqrt(max(sigma - self.height, 0.0) / (self.sigma - self.height))
            if self.sigma > self.height
            else math.inf
        )


@dataclass(frozen=True, eq=False)
class BladeOnsets:
    """Where cavitation begins on the blade's surface, in the worst place of a turn."""

    back: Onset  # of a sheet
    face: Onset
    bubble: Onset
    tip: Array  # (3,): where the tip vortex leaves the first blade, in the solver's frame
