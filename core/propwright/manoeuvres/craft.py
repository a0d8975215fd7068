"""A project's vessel, engine and propeller, made ready for any sign of speed and rpm."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from propwright.analysis.astern import astern_stop, available_torque, rated_speed, zero_pitch_setting
from propwright.analysis.quadrants import failures, joined_curve
from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import Condition, PowerLimit
from propwright.geometry.particulars import particulars
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.manoeuvres.case import ManoeuvreCase
from propwright.series.four_quadrant import FourQuadrantCurve
from propwright.series.scaling import Scaling
from propwright.series.tank import TankData
from propwright.sizing.boat import Boat, power_limit
from propwright.sizing.found import vessel_boat
from propwright.vessel.vessel import Vessel

_SETTINGS_TRIED = 9  # from the ahead stop down, since near zero pitch the torque may rise again


@dataclass(frozen=True)
class Craft:
    """All that decides a manoeuvre; `Project.craft` gives it. `flow` holds the water and the shaft's depth."""

    vessel: Vessel
    propeller: Propeller
    method: Method
    flow: Condition
    case: ManoeuvreCase
    tank: TankData | None = None
    scaling: Scaling = Scaling()  # noqa: RUF009

    @cached_property
    def boat(self) -> Boat:
        """The vessel as its sea trial calibrates it, with the hull factors of this propeller."""
        shape, boat = particulars(self.propeller), vessel_boat(self.vessel, self.flow.water, self.tank, self.scaling)
        return boat.behind(self.propeller.diameter, shape.expanded_area_ratio, shape.pitch_ratio_07)

    @cached_property
    def limit(self) -> PowerLimit:
        """What the engine delivers to the propeller ahead."""
        return power_limit(self.vessel, self.boat.trial_factor * self.boat.factors.rotative)

    @cached_property
    def stop(self) -> float | None:
        """The lowest pitch setting, if it goes astern by pitch; None if by the shaft."""
        return astern_stop(self.propeller) if self.case.reversal == "auto" else None

    @property
    def limit_astern(self) -> PowerLimit:
        """What the engine delivers astern."""
        return replace(self.limit, power=tuple(self.case.astern_share * power for power in self.limit.power))

    @property
    def astern_deduction(self) -> float:
        """The thrust deduction while the race strikes the hull."""
        stated = self.case.astern_deduction
        return self.boat.factors.deduction if stated is None else stated

    def curve(self, progress: Progress = no_progress, astern: bool = False, setting: float = 0.0) -> FourQuadrantCurve:
        """The curve, solved ahead at a setting on the inclined shaft and, if wanted, in the way that it goes astern."""
        backing = (0.0, -1) if self.stop is None else (self.stop, 1)
        ways = ((setting, 1), backing) if astern else ((setting, 1),)
        method = self.method.coarse() if self.propeller.duct or self.method.is_slow else self.method
        curve = joined_curve(self.propeller, ways, method, self.limit.rps[-1], self.flow.water, progress)
        if not curve.sectors or curve.sectors[0].pushing < 0:
            raise InputError("method", "it cannot solve this propeller running ahead")
        ahead, *others = curve.sectors
        ahead = replace(ahead, curve=ahead.curve.inclined(self.vessel.drive.inclination, self.boat.regression))
        return replace(curve, sectors=(ahead, *others))

    def at_full_throttle(self, progress: Progress, astern: bool = False, at_rest: bool = False) -> "Underway":
        """The craft with its curve solved near the pitch setting of the top speed, or else of the bollard."""
        if self.propeller.controllable is None:
            return Underway(self, self.curve(progress, astern))
        first = Underway(self, self.curve(part_of(progress, 0.0, 0.4)))
        setting = first.full_pitch(0.0 if at_rest else first.top_speed)
        return Underway(self, self.curve(part_of(progress, 0.4, 1.0), astern, setting))


@dataclass(frozen=True)
class Underway:
    """A craft with its curve and its resistance: the steady states between which it manoeuvres."""

    craft: Craft
    curve: FourQuadrantCurve

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Those of the sea trial, and of any solve that failed."""
        return distinct(self.craft.boat.warnings, *(failures(sector.curve.notes) for sector in self.curve.sectors))

    def resistance(self, speed: float) -> float:
        """In newtons, at a speed in m/s."""
        return float(np.interp(speed, *self._resistances))

    def loads(self, speed: float, rps: float, setting: float = 0.0) -> tuple[float, float]:
        """One propeller's thrust and torque at a ship speed, and at a pitch setting in radians."""
        craft = self.craft
        found = self.curve.loads(np.array(craft.boat.advance_speed(speed)), np.array(rps), craft.flow.water, setting)
        return float(found.thrust), float(found.torque)

    def on_hull(self, thrust: float, speed: float, shafts: int | None = None) -> float:
        """The force on the hull from so many shafts, or all. Thrust beyond running free has the bollard's deduction."""
        factors, total = self.craft.boat.factors, thrust * (shafts or self.craft.vessel.drive.shafts)
        if total < 0:
            return total * (1 - self.craft.astern_deduction)
        free = min(total, self.resistance(speed) / (1 - factors.deduction))
        return free * (1 - factors.deduction) + (total - free) * (1 - factors.bollard_deduction)

    def full_pitch(self, speed: float) -> float:
        """The setting that takes the engine's rated power at a ship speed, or the nearest stop; 0 for fixed pitch."""
        propeller, rps = self.craft.propeller, rated_speed(self.craft.limit)
        if (control := propeller.controllable) is None:
            return 0.0

        def spare(setting: float) -> float:
            return available_torque(self.craft.limit, rps) - self.loads(speed, rps, setting)[1]

        settings = np.linspace(control.highest, max(control.lowest, zero_pitch_setting(propeller)), _SETTINGS_TRIED)
        held = next((index for index, setting in enumerate(settings) if spare(setting) >= 0), None)
        if not held:
            return float(settings[-1 if held is None else 0])
        return float(brentq(spare, settings[held], settings[held - 1], xtol=1e-8))

    def full_throttle(self, speed: float) -> tuple[float, float]:
        """The shaft speed that the engine reaches at a ship speed, and the pitch setting."""
        limit, top, setting = self.craft.limit, self.craft.limit.rps[-1], self.full_pitch(speed)

        def spare(rps: float) -> float:
            return available_torque(limit, rps) - self.loads(speed, rps, setting)[1]

        return top if spare(top) >= 0 else float(brentq(spare, 1e-6 * top, top, rtol=1e-6)), setting

    def running_free(self, speed: float) -> tuple[float, float]:
        """The shaft speed that holds a ship speed up to the top speed, and the pitch setting of full throttle there."""
        most, setting = self.full_throttle(speed)

        def surplus(rps: float) -> float:
            return self.on_hull(self.loads(speed, rps, setting)[0], speed) - self.resistance(speed)

        return most if surplus(most) <= 0 else float(brentq(surplus, 0.0, most, rtol=1e-6)), setting

    def speed_reached(self, shafts: int | None = None, drag: Callable[[float], float] = lambda speed: 0.0) -> float:
        """The first speed at which so many shafts, at full throttle, overcome the resistance and a further drag."""

        def surplus(speed: float) -> float:
            thrust = self.loads(speed, *self.full_throttle(speed))[0]
            return self.on_hull(thrust, speed, shafts) - self.resistance(speed) - drag(speed)

        speeds = self._resistances[0][::8]
        above = next((index for index, speed in enumerate(speeds) if surplus(speed) <= 0), 0)
        if above == 0:
            raise InputError("propeller", "no speed was found at which its thrust equals the hull's resistance")
        return float(brentq(surplus, speeds[above - 1], speeds[above], rtol=1e-6))

    @cached_property
    def top_speed(self) -> float:
        """In m/s, with every shaft at full throttle."""
        return self.speed_reached()

    @cached_property
    def _resistances(self) -> tuple[Array, Array]:
        """A table from rest to beyond the speed of zero thrust."""
        craft, width = self.craft, self.curve.sectors[0].width
        fastest = 0.7 * math.pi * math.tan(width) * craft.limit.rps[-1] * self.curve.diameter
        speeds = np.linspace(0.0, fastest / craft.boat.advance_speed(1.0), 321)
        return speeds, np.append(0.0, craft.boat.known_resistance().at(speeds[1:]))
