"""The propeller that a vessel has today, and a sea trial with it."""

from dataclasses import dataclass

from propwright.base.arrays import as_tuple
from propwright.base.checks import DIAMETERS, MAX_SPEED, require_positive, require_rising, require_rps
from propwright.base.quantities import KNOT
from propwright.geometry.cup import NO_CUP, Cup
from propwright.vessel.unstated import keep_unstated, require_stated

SIZE = {"diameter": "diameter", "pitch": "pitch"}
REACHED = {"engine_rps": "engine speed"}


@dataclass(frozen=True)
class SeaTrial:
    """A run with the present propeller, in calm water.

    Attributes:
        speed: The ship's, m/s.
        engine_rps: The engine's speed in turns a second.
        full_throttle: Whether the engine gave all that it has.
        gear_ratio: The ratio that was fitted for the trial. None is the drive's own.
        run_speeds: The rising ship speeds of further runs, at part throttle, m/s.
        run_engine_rps: The engine's speed in each of those runs, in turns a second.
        unstated: Holds "engine_rps" until someone gives it. Nothing is calibrated on its default.
    """

    speed: float = 17 * KNOT
    engine_rps: float = 2600 / 60
    full_throttle: bool = True
    gear_ratio: float | None = None
    run_speeds: tuple[float, ...] = ()
    run_engine_rps: tuple[float, ...] = ()
    unstated: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_positive("trial speed", self.speed, 0.1, MAX_SPEED, "m/s")
        require_rps("trial rpm", self.engine_rps)
        keep_unstated(self, REACHED)
        require_positive("trial's gear ratio", self.gear_ratio, 0.2, 100.0)
        for name in ("run_speeds", "run_engine_rps"):
            object.__setattr__(self, name, as_tuple(getattr(self, name)))
        require_rising(("speed", "rpm"), ("run_speeds", "run_engine_rps"), self.run_speeds, self.run_engine_rps)
        for speed, rps in zip(self.run_speeds, self.run_engine_rps, strict=True):
            require_positive("speed of a run", speed, 0.1, MAX_SPEED, "m/s")
            require_rps("rpm of a run", rps)


@dataclass(frozen=True)
class FittedPropeller:
    """The propeller that is fitted, or a stock one, by its main particulars.

    Attributes:
        kind: The nearest series with its number of blades, such as "B4".
        area_ratio: The blades' area over the disc's.
        diameter: In metres.
        pitch: The face pitch in metres.
        trial: A sea trial with this propeller, which calibrates the hull and the delivered power.
        cup: The curl of its trailing edge.
        unstated: Which of "diameter" and "pitch" nobody has given yet. Nothing is matched on their defaults.
        area_estimated: Whether `area_ratio` is only the usual one for the hull, and so follows it.
    """

    kind: str = "B4"
    area_ratio: float = 0.8
    diameter: float = 0.8128
    pitch: float = 0.8128
    trial: SeaTrial | None = None
    cup: Cup = NO_CUP
    unstated: tuple[str, ...] = ()
    area_estimated: bool = False

    def __post_init__(self) -> None:
        require_positive("area ratio", self.area_ratio, 0.2, 1.4)
        require_positive("diameter", self.diameter, *DIAMETERS, "m")
        require_positive("pitch", self.pitch, 0.01, 30.0, "m")
        keep_unstated(self, SIZE)
        if self.diameter:  # a form leaves an unstated one empty
            self.cup.require_fit(self.diameter)

    def require_facts(self) -> None:
        """Raise `InputError` while its size, or the engine's speed in its trial, is still to be given."""
        require_stated("present propeller", self, SIZE)
        if self.trial:
            require_stated("sea trial", self.trial, REACHED)
