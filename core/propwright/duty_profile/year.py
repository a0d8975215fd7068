"""One propeller's year: its energy, fuel, cost, CO2 and range, and the limits that it misses."""

import math
from dataclasses import dataclass
from functools import cached_property

from propwright.base.notices import Level, Notice, distinct
from propwright.base.quantities import FORCE, HOUR, PERCENT, POWER, RPM, SPEED
from propwright.duty_profile.profile import Profile
from propwright.project.conditions import WorkingCondition
from propwright.sizing.matching import OVERLOADED_BELOW, UNDER_LOADED_BELOW
from propwright.vessel.engine import IDLE
from propwright.vessel.fuel import power_warnings

SLACK = 2e-3  # a limit that is passed by a smaller share counts as kept; a balance is found to about half of it
_HEAVY_RUNNING = 0.9  # of rated rpm, at top speed; a lesser shortfall is only noted, since it often saves fuel


@dataclass(frozen=True)
class Leg:
    """One condition of the year. Its figures are NaN where it has a `refusal`, which says why it has no balance.

    Attributes:
        condition: As it is stated.
        speed: The ship's, m/s.
        pull: On a tow line, N.
        engine_rps: The engine's speed in turns a second.
        power: One engine's, W.
        pitch_ratio: P/D at 0.7R, at the condition's pitch setting.
        blade_load: The blades' thrust over what the area rule allows.
        stress: The greatest mean stress over the allowed one.
        refusal: Why it has no balance; empty where it has one.
    """

    condition: WorkingCondition
    speed: float = math.nan
    pull: float = math.nan
    engine_rps: float = math.nan
    power: float = math.nan
    pitch_ratio: float = math.nan
    blade_load: float = math.nan
    stress: float = math.nan
    refusal: str = ""


@dataclass(frozen=True)
class Year:
    """A propeller over a duty profile, in SI units. A figure whose input is not given is NaN.

    Attributes:
        profile: The conditions, the engine and the prices.
        legs: One for each condition with hours.
        bollard: Full throttle at rest, where that was solved.
        top: Full throttle running free, where that was solved.
        method: Where thrust and torque come from, in a designer's words.
        notices: Those of that method. `warnings` holds them too.
    """

    profile: Profile
    legs: tuple[Leg, ...]
    bollard: Leg | None
    top: Leg | None
    method: str
    notices: tuple[Notice, ...] = ()

    def draw(self, leg: Leg) -> float:
        """The heat of the fuel that all engines burn in a condition, or the power from the battery, W."""
        return math.nan if leg.refusal else float(self.profile.draw(leg.power))

    def energy_of(self, leg: Leg) -> float:
        """A condition's part of `energy`, J."""
        draw = math.nan if leg.refusal else float(self.profile.counted_draw(leg.condition, leg.power))
        return draw * leg.condition.hours * HOUR

    @property
    def energy(self) -> float:
        """The heat of the year's fuel, or the energy from the battery, J."""
        return sum(map(self.energy_of, self.legs))

    def as_fuel(self, energy: float) -> float:
        """The fuel that holds an energy in J, m³."""
        fuel = self.profile.fuel
        return energy / (fuel.density * fuel.heating_value) if fuel else math.nan

    @property
    def fuel(self) -> float:
        """The year's, m³."""
        return self.as_fuel(self.energy)

    @property
    def cost(self) -> float:
        """The year's, in the currency of the price."""
        case = self.profile.case
        amount, price = (self.fuel, case.fuel_price) if self.profile.fuel else (self.energy, case.energy_price)
        return math.nan if price is None else amount * price

    @property
    def co2(self) -> float:
        """The year's, kg: that of the exhaust, or that of the grid's energy."""
        fuel, grid = self.profile.fuel, self.profile.case.grid_co2
        if fuel:
            return self.fuel * fuel.density * fuel.co2
        return math.nan if grid is None else self.energy * grid

    def endurance(self, leg: Leg) -> float:
        """The hours that the tank or the battery lasts in a condition, less the reserve."""
        case, draw = self.profile.case, self.draw(leg)
        store, rate = (case.tank, self.as_fuel(draw)) if self.profile.fuel else (case.battery, draw)
        return (1 - case.reserve) * store / (rate * HOUR) if store and rate > 0 else math.nan

    def range(self, leg: Leg) -> float:
        """The distance through the water in that time, m."""
        return self.endurance(leg) * HOUR * abs(leg.speed)

    @property
    def bollard_pull(self) -> float:
        """N."""
        return self.bollard.pull if self.bollard else math.nan

    @property
    def top_speed(self) -> float:
        """In m/s."""
        return self.top.speed if self.top else math.nan

    def limit_of(self, leg: Leg) -> str:
        """What stops a condition: "governor", "torque", "power" or "no balance". Empty where the engine holds it."""
        if leg.refusal:
            return "no balance"
        overspeed, overload = self._excess(leg)
        if max(overspeed, overload) <= SLACK:
            return ""
        if overload <= SLACK:
            return "governor"
        return "power" if leg.power > (1 + SLACK) * self.profile.vessel.engine.rated_power else "torque"

    @cached_property
    def misses(self) -> dict[str, float]:
        """The share by which each limit is passed, by its name. It is at most 0 where the limit is kept."""
        case, legs = self.profile.case, self.legs
        shares = {
            "engine": [1.0 if leg.refusal else max(self._excess(leg)) for leg in legs],
            "cavitation": [leg.blade_load - 1 for leg in legs],
            "strength": [leg.stress - 1 for leg in (*legs, self.bollard, self.top) if leg],
        }
        for name, reached, least in (
            ("bollard pull", self.bollard_pull, case.least_pull),
            ("top speed", self.top_speed, case.least_speed),
        ):
            shares[name] = [1.0 if math.isnan(reached) else 1 - reached / least] if least else []
        known = {name: list(filter(math.isfinite, values)) for name, values in shares.items()}
        return {name: max(values) - SLACK for name, values in known.items() if values}

    @property
    def miss(self) -> float:
        """The worst of `misses`."""
        return max(self.misses.values(), default=-1.0)

    @property
    def missed(self) -> tuple[str, ...]:
        """The names of the limits that it does not keep."""
        return tuple(name for name, share in self.misses.items() if share > 0)

    @cached_property
    def warnings(self) -> tuple[Notice, ...]:
        """The conditions that cannot be held and the limits that are missed, then the method's and the profile's."""
        of_legs = (notice.about(leg.condition.name) for leg in self.legs for notice in self._leg_notices(leg))
        return distinct(of_legs, self._limit_notices(), self.notices, self.profile.warnings)

    def _excess(self, leg: Leg) -> tuple[float, float]:
        """The shares by which the engine's speed and its power are over their limits. Full throttle keeps to both."""
        engine, rps = self.profile.vessel.engine, abs(leg.engine_rps)
        if leg.condition.at_full_throttle or not rps:
            return -1.0, -1.0
        held = leg.condition.pitch_rule != "given" and rps < (1 + 1e-6) * engine.top_rps
        return -1.0 if held else rps / engine.top_rps - 1, leg.power / float(engine.limit(rps)) - 1

    def _leg_notices(self, leg: Leg) -> list[Notice]:
        engine, limit, rps = self.profile.vessel.engine, self.limit_of(leg), abs(leg.engine_rps)
        if leg.refusal:
            return [Notice("duty.no_balance", "failed", f"it cannot be held, so the year has no total: {leg.refusal}.")]
        notices = list(power_warnings(engine, leg.power))
        values = {"rpm": (rps, RPM), "power": (leg.power, POWER), "highest": (engine.top_rps, RPM)}
        values |= {"available": (float(engine.limit(rps)), POWER), "rated": (engine.rated_power, POWER)}
        causes = {
            "governor": "it takes {rpm:.0f}, and the governor stops the engine at {highest:.0f}. It needs more pitch",
            "torque": "it takes {power} at {rpm:.0f}, where the torque limit gives {available}. It needs less pitch",
            "power": "it takes {power}, and the engine's rated power is {rated}",
        }
        if limit:
            words = f"the engine cannot hold it: {causes[limit]}. The year counts it as if it could."
            notices.insert(0, Notice(f"duty.limit_{limit}", "failed", words, **values))
        elif engine.kind != "electric" and 0 < rps < (1 - SLACK) * IDLE * engine.rated_rps:
            words = "{rpm:.0f} is below the engine's idling speed, so it must slip its clutch, and burns more."
            notices.append(Notice("duty.limit_idle", "doubt", words, rpm=(rps, RPM)))
        if leg.blade_load > 1 + SLACK:
            words = "the blades carry {load:.0f} of what the area rule allows."
            notices.append(Notice("duty.cavitation", "doubt", words, load=(leg.blade_load, PERCENT)))
        return notices

    def _limit_notices(self) -> list[Notice]:
        case, missed, notices = self.profile.case, self.missed, []
        for code, name, leg, reached, least, quantity in (
            ("duty.pull", "bollard pull", self.bollard, self.bollard_pull, case.least_pull, FORCE),
            ("duty.speed", "top speed", self.top, self.top_speed, case.least_speed, SPEED),
        ):
            if leg and leg.refusal:
                notices.append(Notice(code, "doubt", f"The {name} cannot be found: {leg.refusal}."))
            elif name in missed:
                words = f"The {name} is {{reached:.4g}}, short of the {{least:.4g}} that is asked for."
                sizes = {"reached": (reached, quantity), "least": (least or 0.0, quantity)}
                notices.append(Notice(code, "doubt", words, **sizes))
        if "strength" in missed:
            words = "The mean stress reaches {share:.0f} of the allowed one."
            notices.append(
                Notice("duty.strength", "doubt", words, share=(1 + SLACK + self.misses["strength"], PERCENT))
            )
        rated = self.profile.vessel.engine.rated_rps
        if self.top and (rps := self.top.engine_rps) < OVERLOADED_BELOW * rated:
            words = (
                "At full throttle the engine reaches only {rpm:.0f} of its rated {rated:.0f}. "
                "Ask for more top speed to run it lighter."
            )
            level: Level = "doubt" if rps < _HEAVY_RUNNING * rated else "note"
            notices.append(Notice("duty.heavy", level, words, rpm=(rps, RPM), rated=(rated, RPM)))
        elif self.top and (share := self.top.power / self.profile.vessel.engine.rated_power) < UNDER_LOADED_BELOW:
            words = "Running free it takes only {share:.0f} of the rated power. Ask for more top speed to use the rest."
            notices.append(Notice("duty.light", "note", words, share=(share, PERCENT)))
        return notices
