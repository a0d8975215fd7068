"""Series propellers over a duty profile: many at once for a search, and the whole year of one."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.base.quantities import HOUR, PERCENT
from propwright.duty_profile.candidates import Candidates, Runs
from propwright.duty_profile.profile import Profile
from propwright.duty_profile.year import Leg, Year
from propwright.project.conditions import WorkingCondition
from propwright.series.breakdown import NOTABLE_LOSS, Breakdown
from propwright.series.curve import series_curve
from propwright.series.families import SeriesPropeller
from propwright.series.strength import estimated_stress, thickened
from propwright.sizing.boat import Boat
from propwright.sizing.duty import Limits, may_thicken
from propwright.sizing.selection import within_rule

_WAY_UP = np.linspace(0.3, 1.0, 8)  # of the least top speed: the boat must pass any hump below it
_Run = tuple[Candidates, Runs]  # with one column


@dataclass(frozen=True)
class SeriesModel:
    """A series on a profile's vessel. What changes little is that of the member `like`, of the diameter `size`:
    the hull factors, the thickening and the effect of inclination.

    With `lossy` the thrust that cavitation takes counts, and with `stressed` strength is among the `scores`.
    """

    profile: Profile
    limits: Limits
    like: SeriesPropeller
    size: float
    lossy: bool = False
    stressed: bool = False

    def scores(self, sizes: Array) -> tuple[Array, dict[str, Array]]:
        """For rows of diameter, area ratio and P/D: the year's energy, and the shares by which limits are passed.

        Each limit has a column for each place where it holds.
        """
        profile, case, conditions = self.profile, self.profile.case, self.profile.facts.conditions
        runs = self._runs(sizes, (*conditions, *self._trials) if self.stressed else conditions)
        energy = sum(profile.counted_draw(each, runs[each][1].power) * each.hours * HOUR for each in conditions)
        misses = {"cavitation": np.hstack([self._blade_load(*runs[each]) - 1 for each in conditions])}
        short = []
        for boat, group in self._by_boat([each for each in conditions if not each.at_full_throttle]).items():
            speed, pull, held = _asked(boat, group)
            most = runs[group[0]][0].at_full_throttle(speed, held).thrust
            short.append(1 - most / boat.needed_thrust(speed, pull))
        if case.least_pull or case.least_speed:
            boat = self._boat(self._trials[0])
            speed = np.array(
                [*([0.0] if case.least_pull else []), *(case.least_speed * _WAY_UP if case.least_speed else [])]
            )
            needed = boat.needed_thrust(speed, np.where(speed == 0, case.least_pull or 0.0, 0.0))
            misses["reach"] = 1 - self._candidates(boat, sizes).at_full_throttle(speed).thrust / needed
        if short:
            misses["engine"] = np.hstack(short)
        if self.stressed:
            misses["strength"] = np.hstack([self._stress(*run) - 1 for run in runs.values()])
        return np.ravel(energy), misses

    def settled_on(self, sizes: Array) -> tuple["SeriesModel", Year]:
        """The model that is true to one row of diameter, area ratio and P/D, and that propeller's year."""
        limits, conditions, (diameter, area, pitch) = self.limits, self.profile.facts.conditions, map(float, sizes)
        cup = limits.cup.added_pitch / diameter
        own = replace(self.like, area_ratio=area, pitch_ratio=pitch - cup, cup_pitch=cup)
        model = replace(self, like=own, size=diameter, lossy=True)
        runs = model._runs(sizes[None], (*conditions, *self._trials))
        if limits.controllable:
            weights = [each.hours * runs[each][1].power.item() for each in conditions]
            mean = np.average([runs[each][1].pitch.item() for each in conditions], weights=weights)
            own = replace(own, pitch_ratio=float(mean) - cup)
        if may_thicken(limits):
            worst = max(runs.values(), key=lambda run: model._stress(*run).item())
            loaded = replace(own, pitch_ratio=worst[1].pitch.item(), thickening=1.0)
            own = replace(
                own, thickening=thickened(loaded, *model._blade_loads(*worst, 0), limits.stress_limit).thickening
            )
            own = within_rule(own, diameter, limits, *self.profile.rating)
        if own != model.like:
            model = replace(model, like=own)
            runs = model._runs(sizes[None], tuple(runs))
        losses = {each: _loss(*run) for each, run in runs.items()}
        year = model._year(runs, losses)
        steering = [*conditions, *self._trials[: 2 if self.profile.case.least_speed else 0]]
        lossy = any(losses[each] > 1e-4 for each in (*steering, *self._trials[: bool(self.profile.case.least_pull)]))
        return replace(model, lossy=self.lossy or lossy, stressed=self.stressed or "strength" in year.missed), year

    @cached_property
    def _trials(self) -> tuple[WorkingCondition, ...]:
        """The bollard, and full throttle where the hull's resistance is known."""
        bollard, top = (
            self.profile.trial(kind, bool(self.limits.controllable)) for kind in ("bollard", "full_throttle")
        )
        return (bollard, top) if self.profile.boat(top).resistance else (bollard,)

    @cached_property
    def _boats(self) -> dict[WorkingCondition, Boat]:
        size = self.size, self.like.expanded_area_ratio, self.like.effective_pitch_ratio
        boats = {
            each: self.profile.boat(each).behind(*size) for each in (*self.profile.facts.conditions, *self._trials)
        }
        shared = {boat: boat for boat in boats.values()}
        return {each: shared[boat] for each, boat in boats.items()}

    def _boat(self, stated: WorkingCondition) -> Boat:
        return self._boats[stated]

    def _by_boat(self, conditions: list[WorkingCondition]) -> dict[Boat, list[WorkingCondition]]:
        groups: dict[Boat, list[WorkingCondition]] = {}
        for each in conditions:
            groups.setdefault(self._boat(each), []).append(each)
        return groups

    def _candidates(self, boat: Boat, sizes: Array) -> Candidates:
        return Candidates(boat, self.limits, self.like, self.lossy, *sizes.T[..., None])

    def _runs(self, sizes: Array, conditions: tuple[WorkingCondition, ...]) -> dict[WorkingCondition, _Run]:
        """Conditions of one boat and one way of throttling are solved together."""
        found: dict[WorkingCondition, _Run] = {}
        for boat, group in self._by_boat(list(conditions)).items():
            candidates = self._candidates(boat, sizes)
            throttled = [each for each in group if not each.at_full_throttle]
            pulling = [each for each in group if each.at_full_throttle and each.kind != "full_throttle"]
            solved = []
            if throttled:
                speed, pull, held = _asked(boat, throttled)
                solved.append((throttled, candidates.at_thrust(speed, boat.needed_thrust(speed, pull), held)))
            if pulling:
                speed, _, held = _asked(boat, pulling)
                solved.append((pulling, candidates.at_full_throttle(speed, held)))
            for some, runs in solved:
                found |= {each: (candidates, Runs(*(row[:, [at]] for row in runs))) for at, each in enumerate(some)}
            free = {each: each.held_rps or 0.0 for each in group if each.kind == "full_throttle"}
            tops = {held: candidates.at_top_speed(held) for held in set(free.values())}
            found |= {each: (candidates, tops[held]) for each, held in free.items()}
        return found

    def _blade_load(self, candidates: Candidates, runs: Runs) -> Array:
        size, thrust = (candidates.diameter, runs.pitch, candidates.area), candidates.on_blades(runs)
        return self.profile.blade_load(candidates.boat, self.limits.blades, thrust, runs.speed, runs.rps, *size)

    def _blade_loads(self, candidates: Candidates, runs: Runs, row: int) -> tuple[float, float, float, float, float]:
        """The arguments of `estimated_stress` that follow the member."""
        rps, thrust = runs.rps.item(row), candidates.on_blades(runs).item(row)
        torque = runs.power.item(row) * candidates.boat.delivered_share / (2 * math.pi * rps)
        return candidates.diameter.item(row), rps, thrust, torque, self.limits.material_density

    def _stress(self, candidates: Candidates, runs: Runs) -> Array:
        """The estimated stress over the allowed one."""
        stresses = [
            estimated_stress(
                replace(self.like, area_ratio=candidates.area.item(row), pitch_ratio=runs.pitch.item(row)),
                *self._blade_loads(candidates, runs, row),
            )
            for row in range(len(runs.rps))
        ]
        return np.array(stresses)[:, None] / self.limits.stress_limit

    def _leg(self, stated: WorkingCondition, candidates: Candidates, runs: Runs) -> Leg:
        boat, (speed, rps, pitch, thrust, power) = candidates.boat, (values.item() for values in runs)
        pull = math.nan
        if stated.kind in ("towing", "bollard") and (boat.resistance or not speed):
            pull = float(boat.effective_thrust(thrust, speed) - (boat.known_resistance().at(speed) if speed else 0.0))
        if not stated.at_full_throttle and thrust < 0.99 * boat.needed_thrust(speed, stated.tow_pull):
            return Leg(stated, refusal="cavitation takes the thrust that it needs")
        if self.limits.controllable and stated.pitch_rule == "given":
            stated = replace(stated, pitch_rule="combinator")
        elif not self.limits.controllable:
            stated = replace(stated, pitch_rule="given")
        load, stress = self._blade_load(candidates, runs).item(), self._stress(candidates, runs).item()
        return Leg(stated, speed, pull, rps * boat.case.drive.gear_ratio, power, pitch, load, stress)

    def _year(self, runs: dict[WorkingCondition, _Run], losses: dict[WorkingCondition, float]) -> Year:
        limits, like, conditions = self.limits, self.like, self.profile.facts.conditions
        boat, legs = self._boat(conditions[0]), {each: self._leg(each, *run) for each, run in runs.items()}
        curve = series_curve(like, limits.scaling, self.size, boat.rated_shaft_rps, boat.water)
        notices = [*curve.inclined(boat.case.drive.inclination, boat.regression).warnings(), *boat.warnings]
        for each, (candidates, run) in runs.items():
            own: list[Notice] = []
            if candidates.boat.resistance and run.speed.item():
                own += candidates.boat.resistance.warnings(run.speed.item())
            J = candidates.boat.advance_speed(run.speed.item()) / (run.rps.item() * self.size)
            own += [notice for notice in curve.warnings(min(J, curve.known[0])) if notice not in curve.warnings()]
            if losses[each] >= NOTABLE_LOSS:
                words = f"cavitation costs {{loss:.1f}} of the thrust, by {Breakdown.of(like).method}'s fit."
                own.append(Notice("cavitation.thrust_loss", "note", words, loss=(losses[each], PERCENT)))
            held = _asked(candidates.boat, [each])[2].item()
            if limits.controllable and held and abs(run.rps.item() / held - 1) > 0.01:
                words = "the series has no pitch that suits the constant rpm, so the rpm gives way."
                own.append(Notice("duty.pitch_range", "note", words))
            notices += [notice.about(each.name) for notice in own]
        method = f"the {like.family.title} series"
        method += ", with the scale correction" if limits.scaling.method_for(like.series, like.blades) != "none" else ""
        trials = [*(legs[each] for each in self._trials), None]
        return Year(
            self.profile, tuple(legs[each] for each in conditions), trials[0], trials[1], method, distinct(notices)
        )


def _asked(boat: Boat, conditions: list[WorkingCondition]) -> tuple[Array, Array, Array]:
    """Their speeds, their pulls, and the shaft speeds that they hold, which are 0 where they hold none."""
    held = [(each.held_rps or boat.rated_shaft_rps) * (each.pitch_rule == "constant_rpm") for each in conditions]
    speeds, pulls = [each.ship_speed or 0.0 for each in conditions], [each.tow_pull for each in conditions]
    return np.array(speeds), np.array(pulls), np.array(held)


def _loss(candidates: Candidates, runs: Runs) -> float:
    """The share of one propeller's wetted thrust that cavitation takes."""
    wetted = replace(candidates, lossy=False).loads(runs.pitch)(runs.speed, runs.rps)[0].item()
    return max(1 - runs.thrust.item() / wetted, 0.0) if wetted > 0 else 0.0
