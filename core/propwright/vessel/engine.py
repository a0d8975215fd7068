"""The engine's limit, and the drive from it to the propeller."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from propwright.base.arrays import Array, as_tuple
from propwright.base.checks import (
    require_angle,
    require_one_of,
    require_positive,
    require_range,
    require_rising,
    require_rps,
)
from propwright.base.notices import Notice
from propwright.base.quantities import RPM
from propwright.flow.condition import MAX_INCLINATION
from propwright.vessel.unstated import keep_unstated, require_stated

EngineKind = Literal["diesel", "petrol", "electric"]

ENGINE_KINDS = {"diesel": "Diesel", "petrol": "Petrol", "electric": "Electric"}
RATING = {"power": "rated power", "rps": "rated speed"}
GEAR = {"gear_ratio": "gear ratio"}
POWERS = (1.0, 3e8)  # W
IDLE = 0.25  # of rated rpm; a combustion engine does not run far below this. An estimate


@dataclass(frozen=True)
class Engine:
    """One engine: a rated point, or a full-throttle curve, whose peak then takes its place.

    Without a curve, a diesel or an electric motor holds its rated torque at every lower speed, and a petrol engine
    follows Leiderman's x + x² - x³ (unconfirmed).

    Attributes:
        kind: "diesel", "petrol" or "electric".
        power: The rated power, W.
        rps: The rated speed in turns a second.
        most_rps: The governed speed, up to which it holds its rated power. None is the rated speed.
        curve_rps: The rising speeds of a full-throttle curve, in turns a second.
        curve_power: The power at each of those speeds, W.
        fuel_power: The rising powers of a fuel curve, W. Without one, a typical curve serves.
        fuel_rate: The fuel that it burns at each of those powers, m³/s.
        unstated: Which of "power" and "rps" nobody has given yet. Nothing is sized or matched on their defaults.
    """

    kind: EngineKind = "diesel"
    power: float = 330e3
    rps: float = 2800 / 60
    most_rps: float | None = None
    curve_rps: tuple[float, ...] = ()
    curve_power: tuple[float, ...] = ()
    fuel_power: tuple[float, ...] = ()
    fuel_rate: tuple[float, ...] = ()
    unstated: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_one_of("engine", self.kind, ENGINE_KINDS)
        require_positive("rated power", self.power, *POWERS, "W")
        require_rps("rated speed", self.rps)
        require_rps("highest speed", self.most_rps)
        keep_unstated(self, {} if len(self.curve_rps) else RATING)
        for name in ("curve_rps", "curve_power", "fuel_power", "fuel_rate"):
            object.__setattr__(self, name, as_tuple(getattr(self, name)))
        require_rising(("rpm", "power"), ("curve_rps", "curve_power"), self.curve_rps, self.curve_power)
        require_rising(("power", "fuel"), ("fuel_power", "fuel_rate"), self.fuel_power, self.fuel_rate)
        for rps, power in zip(self.curve_rps, self.curve_power, strict=True):
            require_rps("power curve", rps)
            require_range("power curve", power, *POWERS, "W")

    def require_rating(self) -> None:
        """Raise `InputError` while the rated power or speed is still to be given."""
        require_stated("engine", self, RATING)

    @property
    def rated_power(self) -> float:
        """W."""
        return max(self.curve_power, default=self.power)

    @property
    def rated_rps(self) -> float:
        """The least speed at which the engine gives its rated power."""
        return self.curve_rps[self.curve_power.index(self.rated_power)] if self.curve_rps else self.rps

    @property
    def top_rps(self) -> float:
        """The speed at which the governor or the controller holds it."""
        return self.curve_rps[-1] if self.curve_rps else max(self.most_rps or 0.0, self.rps)

    def limit(self, rps: float | Array) -> Array:
        """The power at full throttle. Below a curve's first point, the torque is held."""
        if self.curve_rps:
            return np.asarray(np.interp(rps, (0.0, *self.curve_rps), (0.0, *self.curve_power)))
        x = np.minimum(np.asarray(rps) / self.rps, 1.0)
        return self.power * (x + x**2 - x**3 if self.kind == "petrol" else x)

    def warnings(self, rps: float) -> tuple[Notice, ...]:
        """Whether the limit is known at this speed, in turns a second."""
        if self.kind != "electric" and rps < IDLE * self.rated_rps:
            sentence = "The engine is dragged down to {rpm:.0f}, and would probably stall."
            return (Notice("engine.stalls", "failed", sentence, rpm=(rps, RPM)),)
        if self.curve_rps and rps < self.curve_rps[0]:
            sentence = "{rpm:.0f} is below the power curve, which starts at {first:.0f}: its torque is held."
            return (Notice("engine.below_curve", "doubt", sentence, rpm=(rps, RPM), first=(self.curve_rps[0], RPM)),)
        return ()


@dataclass(frozen=True)
class Drive:
    """The way from each engine to its own propeller.

    Attributes:
        gear_ratio: The engine's speed over the shaft's.
        losses: The share of the engine's power that gear and bearings take.
        shafts: The number of shafts.
        inclination: The shaft's angle to the flow, in radians.
        immersion: The depth of the shaft's centre at the propeller, m.
        unstated: Holds "gear_ratio" until someone gives it, or sizing finds it. Nothing is matched on its default.
    """

    gear_ratio: float = 3.0
    losses: float = 0.04
    shafts: int = 1
    inclination: float = 0.0
    immersion: float = 1.0
    unstated: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_positive("gear ratio", self.gear_ratio, 0.2, 100.0)
        require_range("losses", 100 * self.losses, 0.0, 50.0, "%")
        require_positive("number of shafts", self.shafts, 1, 8)
        require_angle("shaft inclination", self.inclination, -MAX_INCLINATION, MAX_INCLINATION)
        require_positive("immersion", self.immersion, 0.02, 11_000.0, "m")
        keep_unstated(self, GEAR)

    def require_gear(self) -> None:
        """Raise `InputError` while the gear ratio is still to be given."""
        require_stated("drive", self, GEAR)
