"""A propeller's thrust and torque at any sign of speed and rpm: its own curves, joined to the four-quadrant tables."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.flow.water import Water
from propwright.hydro.curve import ThrustTorque
from propwright.series.curve import Curve
from propwright.series.four_quadrant_tables import BLADE_SPEED, table_coefficients, table_notices

JOIN = math.radians(20)  # beyond a sector, its difference from the tables dies away over this angle; our own choice
_SLOPE_JOIN = math.radians(6)  # and the difference of the slopes over this
_STEP = 1e-4  # radians, for a slope
_MAX_PITCH_ANGLE = math.radians(89)


def advance_angle(advance_speed: ArrayLike, rps: ArrayLike, diameter: float) -> Array:
    """β from 0 to 2π: 0 at the bollard, π/2 with the shaft locked and headway, and π at the bollard astern."""
    return np.asarray(np.arctan2(advance_speed, BLADE_SPEED * diameter * np.asarray(rps)) % (2 * math.pi))


def reference_force(advance_speed: ArrayLike, rps: ArrayLike, diameter: float, water: Water) -> Array:
    """½ρVr²πD²/4: newtons for a CT* of 1. Times the diameter, it is newton metres for a CQ* of 1."""
    squared = np.square(advance_speed) + np.square(BLADE_SPEED * diameter * np.asarray(rps))
    return np.asarray(water.density * squared * math.pi * diameter**2 / 8)


def turned_pitch(pitch_ratio: float, setting: float) -> float:
    """The signed P/D at 0.7R of blades that are turned by `setting` radians from this one."""
    angle = math.atan(pitch_ratio / BLADE_SPEED) + setting
    return BLADE_SPEED * math.tan(min(max(angle, -_MAX_PITCH_ANGLE), _MAX_PITCH_ANGLE))


@dataclass(frozen=True)
class Sector:
    """A range of β, from a bollard on, in which the propeller has a curve of its own.

    Attributes:
        curve: That of the blade as the water meets it there, on the propeller's diameter.
        width: How far it reaches from the bollard, in radians.
        turning: 1 where the shaft turns ahead, and -1 astern.
        pushing: 1 where the propeller drives the ship ahead, and -1 astern.
        setting: The pitch setting at which it holds, in radians. Toward zero pitch it gives way to the tables.
    """

    curve: Curve
    width: float
    turning: int = 1
    pushing: int = 1
    setting: float = 0.0

    def from_bollard(self, beta: ArrayLike) -> Array:
        """The angle of advance as this blade meets it, from -π to π. It is 0 to `width` within the sector."""
        return np.asarray(np.arctan2(self.pushing * np.sin(beta), self.turning * np.cos(beta)))

    def beta(self, angle: Array) -> Array:
        """The inverse of `from_bollard`."""
        return np.asarray(np.arctan2(self.pushing * np.sin(angle), self.turning * np.cos(angle)))

    def coefficients(self, angle: Array) -> Array:
        """The signed CT* and CQ* (2, ...) at angles from the bollard."""
        own = self.curve.at(BLADE_SPEED * np.tan(angle))
        scale = 8 / (math.pi * (own.J**2 + BLADE_SPEED**2))
        return np.array([self.pushing * scale * own.course, self.turning * scale * own.KQ])


@dataclass(frozen=True)
class FourQuadrantCurve:
    """A `PropellerCurve` for any speed, shaft speed and pitch setting.

    Attributes:
        diameter: In metres.
        blades: The number of blades.
        area_ratio: The expanded area ratio.
        pitch_ratio: P/D at 0.7R, in the design position.
        sectors: Where the propeller's own curves replace the tables. Value and slope are continuous at their ends.
        ducted: Whether it has a duct, which the tables have not.
        cupped: Whether it has a cup, which the tables have not.
    """

    diameter: float
    blades: int
    area_ratio: float
    pitch_ratio: float
    sectors: tuple[Sector, ...] = ()
    ducted: bool = False
    cupped: bool = False

    def tabled(self, beta: ArrayLike, pitch_setting: float = 0.0) -> Array:
        """CT* and CQ* (2, ...) from the tables alone, at angles in radians."""
        return table_coefficients(self.blades, self.area_ratio, turned_pitch(self.pitch_ratio, pitch_setting), beta)

    def coefficients(self, beta: ArrayLike, pitch_setting: float = 0.0) -> Array:
        """CT* and CQ* (2, ...) at angles in radians."""
        values, pitch = self.tabled(beta, pitch_setting), turned_pitch(self.pitch_ratio, pitch_setting)
        for sector, (angles, differences) in zip(self.sectors, self._differences, strict=True):
            if (share := min(pitch / turned_pitch(self.pitch_ratio, sector.setting), 1.0)) > 0:
                angle = sector.from_bollard(beta)
                values = values + share * np.array([np.interp(angle, angles, each) for each in differences])
        return values

    def loads(self, advance_speed: Array, rps: Array, water: Water, pitch_setting: float = 0.0) -> ThrustTorque:
        """Thrust (N) and torque (N m), at speeds in m/s and in turns a second, and a setting in radians."""
        CT, CQ = self.coefficients(advance_angle(advance_speed, rps, self.diameter), pitch_setting)
        force = reference_force(advance_speed, rps, self.diameter, water)
        return ThrustTorque(CT * force, CQ * force * self.diameter)

    def warnings(self, *pitch_settings: float) -> tuple[Notice, ...]:
        """How far the tables stand for this propeller, at these settings or else in its design position."""
        pitches = (turned_pitch(self.pitch_ratio, setting) for setting in pitch_settings or (0.0,))
        notices = distinct(*(table_notices(self.blades, self.area_ratio, pitch, self.ducted) for pitch in pitches))
        if self.cupped:
            notices += (Notice("cup.not_in_tables", "note", "The four-quadrant tables leave the cup out."),)
        return notices

    @cached_property
    def _differences(self) -> list[tuple[Array, Array]]:
        """For each sector: angles from its bollard, and what is added to the tables (2, angles) there."""
        found = []
        for sector in self.sectors:
            inside = np.concatenate([[0.0], np.linspace(_STEP, sector.width - _STEP, 400), [sector.width]])
            own = sector.coefficients(inside) - self.tabled(sector.beta(inside), sector.setting)
            beyond = np.linspace(0.0, JOIN, 201)[1:]
            before, after = _dying(own[:, 0], own[:, 1], beyond), _dying(own[:, -1], own[:, -2], beyond)
            angles = np.concatenate([-beyond[::-1], inside, sector.width + beyond])
            found.append((angles, np.hstack([before[:, ::-1], own, after])))
        return found


def _dying(end: Array, inner: Array, beyond: Array) -> Array:
    """Hermite's cubics from the value and the slope at a sector's end to nothing."""
    far, near = beyond / JOIN, np.minimum(beyond / _SLOPE_JOIN, 1.0)
    return np.outer(end, (1 + 2 * far) * (1 - far) ** 2) + np.outer((end - inner) / _STEP, beyond * (1 - near) ** 2)
