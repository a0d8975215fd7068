"""The facts that every job shares, and what follows from them."""

from contextlib import suppress
from dataclasses import dataclass, replace

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import DIAMETER, LENGTH, PERCENT
from propwright.cavitation.case import CLEARANCES, DEFAULT_CASE
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.hydro.settings import LatticeSettings
from propwright.project.conditions import WorkingCondition, flow_of, stating
from propwright.project.found import FoundCondition
from propwright.resistance.factors import HullFactors
from propwright.series.scaling import Scaling
from propwright.series.tank import TankData
from propwright.sizing.boat import power_limit
from propwright.sizing.found import BalanceProblem, factors_behind, vessel_boat
from propwright.structure.case import UNRATED, USUAL_CASE, Rating, StrengthCase
from propwright.vessel.vessel import Vessel

_ROUNDING = 2e-3  # a diameter within this share of a limit keeps to it


@dataclass(frozen=True)
class Facts:
    """The fields of a project that decide the flow at its propeller. `Project` describes them.

    `scaling` is that of its sizing case, with which a sea trial is fitted.
    """

    propeller: Propeller
    vessel: Vessel | None
    conditions: tuple[WorkingCondition, ...]
    active: str
    settings: LatticeSettings
    method: str
    tank: TankData | None
    scaling: Scaling = Scaling()  # noqa: RUF009

    @property
    def factors(self) -> HullFactors | None:
        """The vessel's hull factors with this propeller; None without a vessel."""
        return factors_behind(self.vessel, self.propeller) if self.vessel else None

    @property
    def wake_fraction(self) -> float:
        """The vessel's effective wake fraction; 0 without a vessel."""
        return factors.wake if (factors := self.factors) else 0.0

    @property
    def rating(self) -> Rating:
        """One engine's rated power, and the shaft speed at which it gives that; empty without a vessel."""
        if self.vessel is None or self.vessel.engine.unstated:
            return UNRATED
        engine, drive = self.vessel.engine, self.vessel.drive
        return Rating(engine.rated_power, None if drive.unstated else engine.rated_rps / drive.gear_ratio)

    def rule_rating(self, strength: StrengthCase | None) -> Rating:
        """What is known of the power and the shaft speed for the propeller's class rule; empty without a rule."""
        return (strength or USUAL_CASE).rule_rating(self.rating) if self.propeller.class_rule else UNRATED

    @property
    def tip_clearance(self) -> float:
        """From the tips to the hull over the diameter, in the active condition."""
        return self.stated(self.active).tip_clearance or self.vessel_clearance

    @property
    def vessel_clearance(self) -> float:
        """The vessel's tip clearance, within the range of the hull pressure's method, or else the usual one."""
        clearance = self.vessel.tip_clearance(self.propeller.diameter) if self.vessel else None
        return DEFAULT_CASE.clearance if clearance is None else min(max(clearance, CLEARANCES[0]), CLEARANCES[1])

    def stated(self, name: str) -> WorkingCondition:
        """The condition with this name, or the first for an empty name."""
        for condition in self.conditions:
            if name in ("", condition.name):
                return condition
        names = ", ".join(condition.name for condition in self.conditions)
        raise InputError(f"condition '{name}'", f"the project has no such condition; choose from {names}")

    def flow(self, stated: WorkingCondition) -> Condition:
        """The flow at the propeller in a condition. A found one is solved when its speeds are first read."""
        vessel = self.vessel
        if not self.propeller.controllable:
            stated = replace(stated, pitch_setting=0.0, pitch_rule="given", held_rps=None)
        flow = flow_of(stated, vessel, self.wake_fraction, self.propeller.hub_ratio)
        if vessel is None:
            if stated.found:
                raise InputError(f"condition '{stated.name}'", "it can be found only for a vessel; give speed and rpm")
            return flow
        trial_factor = 1.0
        if vessel.present and vessel.present.trial:
            with suppress(InputError):  # sizing, and any found condition, say what is wrong with the trial
                trial_factor = vessel_boat(vessel, stated.water, self.tank, self.scaling).trial_factor
        limit = power_limit(vessel, trial_factor * factors_behind(vessel, self.propeller).rotative)
        flow = replace(flow, power_limit=limit if vessel.is_rated else None, warnings=self._misfit(vessel))
        if not stated.found:
            return flow
        problem = BalanceProblem(
            stated.kind,
            stated.ship_speed,
            flow,
            vessel,
            self.propeller,
            self.settings,
            self.method,
            self.tank,
            self.scaling,
            stated.pitch_rule,
            stated.held_rps,
            stated.tow_pull,
        )
        return FoundCondition.of(problem, stated.name)

    def stating(self, flow: Condition, like: WorkingCondition) -> WorkingCondition:
        """The given condition whose flow is `flow`, with the name and clearance of `like`."""
        return stating(flow, like, self.vessel, self.wake_fraction)

    def with_conditions(self, *changed: WorkingCondition) -> "Facts":
        """The facts with these conditions in place of those of the same names, or after the others."""
        by_name = {condition.name: condition for condition in (*self.conditions, *changed)}
        return replace(self, conditions=tuple(by_name.values()))

    def _misfit(self, vessel: Vessel) -> tuple[Notice, ...]:
        diameter = self.propeller.diameter
        clearance, notices = vessel.tip_clearance(diameter), []
        if vessel.max_diameter and diameter > (1 + _ROUNDING) * vessel.max_diameter:
            sentence = "The propeller's diameter, {diameter:.4g}, is over the vessel's maximum of {limit:.4g}."
            sizes = {"diameter": (diameter, DIAMETER), "limit": (vessel.max_diameter, DIAMETER)}
            notices.append(Notice("vessel.too_large", "doubt", sentence, **sizes))
        if clearance is not None and clearance <= 0:
            sentence = "The blade tips strike the hull, which lies {distance} from the shaft's centre."
            distance = (vessel.hull_distance or 0.0, LENGTH)
            notices.append(Notice("vessel.strikes_hull", "failed", sentence, distance=distance))
        elif clearance is not None and clearance < vessel.min_tip_clearance - _ROUNDING:
            sentence = "The tips clear the hull by {gap:.1f} of the diameter, and the vessel asks for {least:.1f}."
            shares = {"gap": (clearance, PERCENT), "least": (vessel.min_tip_clearance, PERCENT)}
            notices.append(Notice("vessel.clearance", "doubt", sentence, **shares))
        return tuple(notices)
