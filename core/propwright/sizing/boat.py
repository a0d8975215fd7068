"""A sizing case made ready to work on: the hull's resistance and factors, calibrated by any sea trial."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from propwright.base.arrays import Array, as_tuple
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import PERCENT, RPM
from propwright.flow.condition import PowerLimit, advance_speed
from propwright.flow.water import Water
from propwright.hydro.curve import ThrustTorque
from propwright.resistance.curve import Resistance, hull_resistance, resistance_through
from propwright.resistance.estimates import SHIPS, listed, usual_diameter
from propwright.resistance.factors import HullFactors, hull_factors
from propwright.series.breakdown import Breakdown
from propwright.series.curve import Coefficients, Curve, series_curve
from propwright.series.families import SeriesPropeller
from propwright.series.inclination import InclinationRegression
from propwright.series.polynomial import falling_root
from propwright.sizing.case import PresentPropeller, SizingCase
from propwright.sizing.duty import Limits
from propwright.vessel.trial import SeaTrial
from propwright.vessel.vessel import Vessel

SEA_TRIAL = "Sea trial"
USUAL_TRIAL_FACTORS = (0.85, 1.15)  # what the errors of a series curve, a wake estimate and a rating add up to
CREDIBLE_TRIAL_FACTORS = (0.25, 4.0)  # beyond these an input is plainly wrong
_MIN_IMMERSION = 0.02  # m, the least that a drive can have


@dataclass(frozen=True)
class Screw:
    """A propeller on its shaft: its curve, inclination included, and its diameter. `member` is set for a series.

    It is a `PropellerCurve` for running ahead, whose thrust is that along the course.
    """

    title: str
    curve: Curve
    diameter: float
    member: SeriesPropeller | None = None
    shift: tuple[float, float] = (0.0, 0.0)  # added to the coefficients of thrust and torque
    depth: float | None = None  # of the shaft, m. With it, a series propeller loses thrust to cavitation

    @property
    def pitch(self) -> float:
        """In metres: that of the face, without what a cup adds."""
        return (self.member or self.curve).pitch_ratio * self.diameter

    @property
    def breakdown(self) -> Breakdown | None:
        """How it loses thrust to cavitation; None where it is taken as wetted."""
        return Breakdown.of(self.member) if self.member and self.depth else None

    @cached_property
    def _table(self) -> Coefficients:
        return self.curve.sampled(301)

    def loads(self, advance_speed: Array, rps: Array, water: Water, pitch_setting: float = 0.0) -> ThrustTorque:
        """Thrust along the course and torque, running ahead. Past zero thrust, the coefficients are held."""
        if pitch_setting or np.any(rps <= 0) or np.any(advance_speed < 0):
            raise InputError(self.curve.label, "its curve holds only for running ahead, at the design pitch")
        J, force = advance_speed / (rps * self.diameter), water.density * rps**2 * self.diameter**4
        if breakdown := self.breakdown:
            sigma = 2 * water.pressure_over_vapour(self.depth or 0.0) * self.diameter**2 / force
            course, KQ = breakdown.coefficients(self.wetted, J, sigma)
        else:
            course, KQ = self.wetted(J)
        return ThrustTorque(force * course, force * self.diameter * KQ)

    def wetted(self, J: Any) -> tuple[Array, Array]:
        """The coefficients of the force along the course and of the torque, without cavitation."""
        table = self._table
        KQ = np.maximum(np.interp(J, table.J, table.KQ) + self.shift[1], 1e-5)
        return np.interp(J, table.J, table.course) + self.shift[0], KQ

    def thrust_and_power(self, advance_speed: Any, rps: Any, water: Water) -> tuple[Array, Array]:
        """Thrust along the course (N) and delivered power (W)."""
        loads = self.loads(advance_speed, rps, water)
        return loads.thrust, 2 * np.pi * rps * loads.torque

    def shifted_to(self, J: float, course: float, KQ: float) -> "Screw":
        """The propeller with its curve moved so that it passes through these coefficients at J."""
        table = self._table
        own_course, own_KQ = (float(np.interp(J, table.J, values)) for values in (table.course, table.KQ))
        return replace(self, shift=(course - own_course, KQ - own_KQ))


@dataclass(frozen=True)
class Boat:
    """`trial_factor` multiplies the delivered power, so that a full-throttle trial comes out as it was run.

    `propeller` holds the diameter, area ratio and pitch ratio on which a ship's hull factors depend. The drive of
    `case` has the condition's own immersion and inclination, and `vessel_shaft` then keeps those of the vessel.
    """

    case: SizingCase
    water: Water
    regression: InclinationRegression
    resistance: Resistance | None = None
    trial_factor: float = 1.0
    warnings: tuple[Notice, ...] = ()
    propeller: tuple[float, float, float] | None = None
    vessel_shaft: tuple[float, float] | None = None

    @cached_property
    def factors(self) -> HullFactors:
        """The wake fraction, thrust deduction and relative rotative efficiency in use."""
        hull, own = self.case.hull, self.case.wake_fraction
        drive = (self.case.drive.shafts, *(self.propeller or ()))
        vessels = hull_factors(hull, *drive)
        if own is None or math.isclose(own, vessels.wake):  # the notes then still name the wake as an estimate
            return vessels
        return hull_factors(replace(hull, wake=own), *drive)

    @property
    def stated_case(self) -> SizingCase:
        """The case with the vessel's own immersion and inclination."""
        drive = self.case.drive
        immersion, inclination = self.vessel_shaft or (drive.immersion, drive.inclination)
        return replace(self.case, drive=replace(drive, immersion=immersion, inclination=inclination))

    @property
    def expected_speed(self) -> float:
        """The speed that was typed, m/s. It stands in while the resistance is not known."""
        if not self.case.speed_known:
            raise InputError("hull", f"{self._unknown}, or an expected speed for the condition")
        return self.case.speed

    @property
    def _unknown(self) -> str:
        missing = listed(self.case.hull.particulars.missing)
        return f"its resistance is not known: give its {missing}, a resistance table or a sea trial"

    def behind(self, diameter: float, area_ratio: float, pitch_ratio: float) -> "Boat":
        """The boat with the hull factors of this propeller. Only those of a ship with particulars depend on it."""
        hull = self.case.hull
        if hull.kind not in SHIPS or hull.particulars.missing:
            return self
        return replace(self, propeller=(diameter, area_ratio, pitch_ratio))

    def fitted_with(self, screw: Screw) -> "Boat":
        """The boat with the hull factors of this propeller."""
        return self.behind(screw.diameter, screw.curve.area_ratio, screw.curve.pitch_ratio)

    def in_condition(self, immersion: float | None, inclination: float | None, wake: float | None) -> "Boat":
        """The boat with a condition's own shaft depth (m), inclination and wake fraction. None is the vessel's."""
        drive = self.stated_case.drive
        angle = drive.inclination if inclination is None else inclination
        own = replace(drive, immersion=max(immersion or drive.immersion, _MIN_IMMERSION), inclination=angle)
        case = replace(self.case, drive=own, wake_fraction=wake)
        return replace(self, case=case, vessel_shaft=None if own == drive else (drive.immersion, drive.inclination))

    @property
    def delivered_share(self) -> float:
        """The power that the propeller takes in open water, over the engine's."""
        return (1 - self.case.drive.losses) * self.trial_factor * self.factors.rotative

    @property
    def rated_shaft_rps(self) -> float:
        """The shaft's speed at the engine's rated one."""
        return self.case.engine.rated_rps / self.case.drive.gear_ratio

    @property
    def limits(self) -> Limits:
        """The case's limits. Without a maximum diameter, the present propeller's serves, or else the hull's usual."""
        limits, present = self.case.limits, self.case.present
        if limits.diameter or limits.largest_diameter or limits.hull_distance:
            return limits
        return replace(limits, largest_diameter=present.diameter if present else usual_diameter(self.case.hull))

    @property
    def notes(self) -> tuple[str, ...]:
        """What is estimated or fitted, in a designer's words."""
        hull, notes = self.case.hull, list(self.factors.notes)
        if self.resistance and self.resistance.prediction and not hull.speeds:
            fitted = ", and fitted to the sea trial" if self.case.trial else ""
            notes.append(f"Resistance is predicted from the hull's particulars{fitted}.")
        elif self.case.trial and not hull.speeds and not self.case.trial.run_speeds:
            estimate = ", an estimate" if hull.exponent is None else ""
            notes.append(f"Resistance is fitted to the sea trial, as speed to the {hull.typical.exponent:g}{estimate}.")
        if self.trial_factor != 1:
            notes.append(f"Delivered power is multiplied by {self.trial_factor:.2f}, to give the trial's rpm.")
        if self.case.drive.inclination:
            notes.append(f"The effect of inclination is that of {self.regression.name}.")
        if self.water.kind == "fresh":
            notes.append("The water is fresh, as in the project's working condition.")
        return tuple(notes)

    def advance_speed(self, speed: Any) -> Any:
        """The flow's speed at the propeller."""
        return advance_speed(speed, self.factors.wake)

    def effective_thrust(self, thrust: Any, speed: Any = None) -> Any:
        """The force on the hull when each shaft gives this thrust along the course, running free or at a speed.

        The thrust that overcomes the hull's resistance bears the whole thrust deduction, and any more only that of the
        bollard. The deduction thus falls toward the bollard as the load rises.
        """
        total, free, at_rest = thrust * self.case.drive.shafts, self.factors.deduction, self.factors.bollard_deduction
        if speed is None or free == at_rest:
            return total * (1 - free)
        running_free = self.resistance.at(speed) / (1 - free) if self.resistance else total * (np.asarray(speed) > 0)
        return total * (1 - at_rest) - (free - at_rest) * running_free

    def needed_thrust(self, speed: Any, pull: Any = 0.0) -> Array:
        """Each shaft's thrust along the course (N) that drives the hull at a speed, with a `pull` on a tow line."""
        resistance = self.known_resistance().at(speed) if np.any(speed) else 0.0 * np.asarray(speed)
        total = resistance / (1 - self.factors.deduction) + pull / (1 - self.factors.bollard_deduction)
        return np.asarray(total / self.case.drive.shafts)

    def mounted(self, title: str, curve: Curve, diameter: float, member: SeriesPropeller | None = None) -> Screw:
        """An axial curve, put on this boat's shaft."""
        return Screw(title, curve.inclined(self.case.drive.inclination, self.regression), diameter, member)

    def series_screw(self, title: str, member: SeriesPropeller, diameter: float) -> Screw:
        """A series propeller, scaled at the rated shaft speed."""
        curve = series_curve(member, self.case.limits.scaling, diameter, self.rated_shaft_rps, self.water)
        return replace(self.mounted(title, curve, diameter, member), depth=self.case.drive.immersion)

    def speed_reached(self, thrust_at: Callable[[Array], Array], fastest: float) -> tuple[float, bool]:
        """The first speed at which the effective thrust equals the resistance, and whether a hump holds it there."""
        resistance = self.known_resistance()

        def surplus(speed: Array) -> Array:
            return self.effective_thrust(thrust_at(speed)) - resistance.at(speed)

        speeds = np.linspace(1e-6, fastest, 121)
        stalled = surplus(speeds) <= 0
        first = int(np.argmax(stalled)) if stalled.any() else len(speeds) - 1
        return float(falling_root(surplus, speeds[max(first - 1, 0)], speeds[first])), not stalled[first:].all()

    def known_resistance(self) -> Resistance:
        """The resistance, for a result that cannot do without it."""
        if self.resistance is None:
            raise InputError("hull", self._unknown)
        return self.resistance


def power_limit(vessel: Vessel, factor: float) -> PowerLimit:
    """What the vessel's engine delivers to the propeller at full throttle, against the shaft speed.

    `factor` holds a sea trial's calibration and the relative rotative efficiency.
    """
    engine, drive = vessel.engine, vessel.drive
    rps = np.unique([*np.linspace(0.0, engine.rated_rps, 41), *engine.curve_rps, engine.top_rps])
    return PowerLimit(as_tuple(rps / drive.gear_ratio), as_tuple(engine.limit(rps) * (1 - drive.losses) * factor))


@lru_cache(maxsize=8)
def fit_boat(case: SizingCase, water: Water, regression: InclinationRegression) -> Boat:
    """The boat of a case. A trial checks the power, and calibrates the resistance unless a table gives it."""
    case.engine.require_rating()
    if case.present or case.shaft_rule == "gear":
        case.drive.require_gear()
    if case.present:
        case.present.require_facts()
    resistance = hull_resistance(case.hull, case.drive.shafts, water)
    boat = Boat(replace(case, wake_fraction=None), water, regression, resistance)
    if case.present and case.trial:
        boat = _after_trial(boat, case.present, case.trial)
    return boat.in_condition(case.immersion, case.inclination, case.wake_fraction)


def _after_trial(boat: Boat, present: PresentPropeller, trial: SeaTrial) -> Boat:
    case, engine = boat.case, boat.case.engine
    drive = replace(case.drive, gear_ratio=trial.gear_ratio or case.drive.gear_ratio)
    as_run = replace(boat, case=replace(case, drive=drive))
    screw = as_run.series_screw("Present propeller", present.member, present.diameter)
    as_run = as_run.fitted_with(screw)
    resistance, power, J, slip = _run(as_run, screw, trial.speed, trial.engine_rps)
    warnings = [warning.about(SEA_TRIAL) for warning in screw.curve.warnings(J)]
    if trial.engine_rps > 1.02 * engine.top_rps:
        sentence = "The trial's {rpm:.0f} is above the engine's highest, {highest:.0f}."
        speeds = {"rpm": (trial.engine_rps, RPM), "highest": (engine.top_rps, RPM)}
        warnings.append(Notice("trial.overspeed", "doubt", sentence, **speeds))
    share = power / (as_run.delivered_share * float(engine.limit(trial.engine_rps)))
    at_limit = trial.full_throttle and trial.engine_rps < 0.995 * engine.top_rps
    factor = share if at_limit else max(share, 1.0)
    if not USUAL_TRIAL_FACTORS[0] <= factor <= USUAL_TRIAL_FACTORS[1]:
        cause = (
            f"present propeller should take {100 * share:.0f} % of what the engine can give at that rpm, with "
            f"{100 * slip:.0f} % apparent slip. Check the gear ratio, the propeller's size and the engine's rating"
        )
        if not CREDIBLE_TRIAL_FACTORS[0] <= factor <= CREDIBLE_TRIAL_FACTORS[1]:
            raise InputError("sea trial", f"the {cause}")
        other_causes = ", or look for a fouled or cupped propeller or a tired engine" if share < 1 else ""
        sentence = f"In the trial the {cause}{other_causes}. The results follow the trial, and are doubtful."
        warnings.append(Notice("trial.power", "doubt", sentence, share=(share, PERCENT), slip=(slip, PERCENT)))
    boat = replace(boat, trial_factor=factor, warnings=tuple(warnings))
    if case.hull.speeds:
        return boat
    runs = zip(trial.run_speeds, trial.run_engine_rps, strict=True)
    points = {speed: _run(as_run, screw, speed, rps)[0] for speed, rps in runs if abs(speed / trial.speed - 1) > 1e-3}
    known, resistances = zip(*sorted({**points, trial.speed: resistance}.items()), strict=True)
    prediction, source = boat.resistance.prediction if boat.resistance else None, "the sea trial"
    return replace(boat, resistance=resistance_through(case.hull, prediction, known, resistances, source, "trial"))


def _run(boat: Boat, screw: Screw, speed: float, engine_rps: float) -> tuple[float, float, float, float]:
    """The hull's resistance, the propeller's power, J and the apparent slip in one run of a trial."""
    rps, advance = engine_rps / boat.case.drive.gear_ratio, boat.advance_speed(speed)
    thrust, power = map(float, screw.thrust_and_power(advance, rps, boat.water))
    J, slip = advance / (rps * screw.diameter), 1 - speed / (rps * screw.pitch)
    if thrust <= 0 or J >= screw.curve.zero_thrust:
        raise InputError(
            "sea trial",
            f"at {60 * rps:.0f} shaft rpm the apparent slip is {100 * slip:.0f} %, "
            "and the present propeller gives no thrust. Check the gear ratio, the pitch and the speed",
        )
    return boat.effective_thrust(thrust), power, J, slip
