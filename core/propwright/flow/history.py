"""Motion, waves and shaft speed against time.

Surge is positive forward, sway to starboard and heave upward. Roll is positive with the starboard side down, pitch
with the bow up, and yaw with the bow to starboard.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from propwright.base.arrays import as_tuple
from propwright.base.checks import require_angle, require_one_of, require_range
from propwright.base.errors import CellError, InputError
from propwright.flow.sea import Sea

Freedom = Literal["surge", "sway", "heave", "roll", "pitch", "yaw"]

FREEDOMS: tuple[Freedom, ...] = ("surge", "sway", "heave", "roll", "pitch", "yaw")
ROTATIONS = FREEDOMS[3:]
MAX_ROWS = 200_000

# Field: its name for people, its unit, what turns the stored value into that unit, and the largest size in it.
MOTION_COLUMNS = {
    "time": ("t", "s", 1.0, 1e10),
    "rps": ("rpm", "rpm", 60.0, 60_000.0),
    "speed": ("speed", "m/s", 1.0, 100.0),
    "sway": ("sway", "m/s", 1.0, 100.0),
    "heave": ("heave", "m/s", 1.0, 100.0),
    "roll_rate": ("roll_rate", "deg/s", 180 / math.pi, 720.0),
    "pitch_rate": ("pitch_rate", "deg/s", 180 / math.pi, 720.0),
    "yaw_rate": ("yaw_rate", "deg/s", 180 / math.pi, 720.0),
}


@dataclass(frozen=True)
class MotionTable:
    """Shaft speed and the ship's velocities at rising times, joined by straight lines. An empty column is zero.

    Attributes:
        time: In seconds.
        rps: The shaft speed in turns a second.
        speed: The level velocity along the ship's heading, m/s.
        sway: The level velocity across the heading, m/s.
        heave: The vertical velocity, m/s.
        roll_rate: In radians a second.
        pitch_rate: In radians a second.
        yaw_rate: In radians a second.
    """

    time: tuple[float, ...]
    rps: tuple[float, ...]
    speed: tuple[float, ...]
    sway: tuple[float, ...] = ()
    heave: tuple[float, ...] = ()
    roll_rate: tuple[float, ...] = ()
    pitch_rate: tuple[float, ...] = ()
    yaw_rate: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        rows = len(self.time)
        if not 2 <= rows <= MAX_ROWS:
            raise InputError("motion table", f"it has {rows} rows, and needs 2 to {MAX_ROWS}")
        for name, (label, unit, shown, largest) in MOTION_COLUMNS.items():
            values = as_tuple(getattr(self, name))
            object.__setattr__(self, name, values)
            if len(values) != rows and (values or name in ("rps", "speed")):
                raise InputError(f"column {label}", f"it has {len(values)} values for {rows} times")
            self._refuse(name, ~(np.abs(values) * shown <= largest), f"is not a number within ±{largest:g} {unit}")
        step = np.diff(self.time, prepend=-np.inf)
        self._refuse("time", step < 0, "is earlier than the row before: time runs backward")
        self._refuse("time", step == 0, "repeats the row before: time must rise")
        self._refuse("rps", np.array(self.rps) <= 0, "means a stopped or reversed shaft, which is outside the method")
        self._refuse("speed", np.array(self.speed) < 0, "means reversed flow, which is outside the method")

    def _refuse(self, name: str, wrong: np.ndarray, cause: str) -> None:
        if wrong.any():
            row = int(wrong.argmax())
            label, unit, shown, _ = MOTION_COLUMNS[name]
            value = getattr(self, name)[row] * shown
            raise CellError(f"row {row + 1}, column {label}", f"{value:g} {unit} {cause}", row, name)


@dataclass(frozen=True)
class Oscillation:
    """A motion about the ship's mean course: amplitude × sin(2π t/period + phase).

    Attributes:
        freedom: "surge", "sway", "heave", "roll", "pitch" or "yaw".
        amplitude: In metres for the first three, and in radians for the others.
        period: In seconds.
        phase: In radians.
    """

    freedom: Freedom
    amplitude: float
    period: float
    phase: float = 0.0

    def __post_init__(self) -> None:
        require_one_of("motion", self.freedom, FREEDOMS)
        if self.freedom in ROTATIONS:
            require_angle(f"{self.freedom} amplitude", self.amplitude, 0, 45)
        else:
            require_range(f"{self.freedom} amplitude", self.amplitude, 0.0, 50.0, "m")
        require_range(f"{self.freedom} period", self.period, 0.01, 10_000.0, "s")
        require_angle(f"{self.freedom} phase", self.phase, -360, 360)


@dataclass(frozen=True)
class History:
    """What happens during a time-domain run. The table, the oscillations and the sea add to each other.

    Attributes:
        table: Shaft speed and the ship's velocities against time. Without it, the condition's speed and rpm hold.
        oscillations: Harmonic motions about the ship's mean course.
        sea: The waves, or None for calm water.
        duration: In seconds. None takes the table's length, or two of the longest periods, or five turns.
        offset: The propeller's place from the centre that the ship turns about, m: aft, to starboard and up.
    """

    table: MotionTable | None = None
    oscillations: tuple[Oscillation, ...] = ()
    sea: Sea | None = None
    duration: float | None = None
    offset: tuple[float, float, float] = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        if self.duration is not None:
            require_range("duration", self.duration, 1e-3, 1e6, "s")
            if self.table and self.duration > (self.table.time[-1] - self.table.time[0]) * (1 + 1e-9):
                lasts = self.table.time[-1] - self.table.time[0]
                raise InputError("duration", f"{self.duration:g} s is longer than the motion table, {lasts:g} s")
        for distance in self.offset:
            require_range("propeller's offset", distance, -500.0, 500.0, "m")

    @property
    def periods(self) -> list[float]:
        """The periods of the oscillations and the sea, s."""
        return [motion.period for motion in self.oscillations] + ([self.sea.period] if self.sea else [])

    def span(self, rps: float) -> tuple[float, float]:
        """The times at which a run starts and ends, s."""
        start = self.table.time[0] if self.table else 0.0
        if self.duration is not None:
            return start, start + self.duration
        return start, self.table.time[-1] if self.table else max(2 * max(self.periods, default=0.0), 5 / rps)
