"""The member of a series that needs the least energy in a year, within the limits.

A coarse grid finds a start, and SciPy's SLSQP refines it. Each limit may be passed at a price far above any saving, so
that a duty which no member meets still gives the nearest one.
"""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import DIAMETERS
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.duty_profile.profile import Profile
from propwright.duty_profile.series_year import SeriesModel
from propwright.duty_profile.year import Year
from propwright.geometry.propeller import Hand, Propeller
from propwright.series.class_rule import rule_warnings
from propwright.series.families import FAMILIES, SeriesPropeller, nearest_ka_area
from propwright.sizing.duty import Limits
from propwright.sizing.selection import blade_within

_GRID = (12, 3, 8)  # diameters, area ratios and pitch ratios
_SMALLEST = 0.2  # of the largest diameter
_PRICES = {"engine": 30.0, "reach": 10.0, "strength": 5.0, "cavitation": 3.0}  # in shares of energy, for each share
_STEP, _TOLERANCE, _MAX_STEPS = 1e-3, 2e-5, 25
_MAX_ROUNDS, _SETTLED = 4, 1e-3
_UNSETTLED = Notice("duty.unsettled", "doubt", "The search did not settle, so a slightly better propeller may exist.")


@dataclass(frozen=True)
class DutyChoice:
    """A series propeller that is chosen for a duty profile.

    Attributes:
        member: Its series, blades, area, pitch and thickening. A controllable one has the mean pitch of its year.
        diameter: In metres.
        limits: Those within which it was chosen.
        year: Its year on the series' curves. `year.missed` names any limit that no member keeps.
    """

    member: SeriesPropeller
    diameter: float
    limits: Limits
    year: Year

    @property
    def title(self) -> str:
        """Such as "Fixed, ducted"."""
        pitch = "Controllable" if self.limits.controllable else "Fixed"
        return f"{pitch}, {'ducted' if self.member.family.ducted else 'open'}"

    @property
    def pitch(self) -> float:
        """Face pitch in metres."""
        return self.member.pitch_ratio * self.diameter

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Those of its year."""
        return self.year.warnings

    def blade(self, hand: Hand = "right") -> Propeller:
        """Its blade, in the material and with the pitch control that it was chosen for."""
        return blade_within(self.member, self.diameter, self.limits, hand)


def size_ranges(profile: Profile, limits: Limits) -> Array:
    """The least and the greatest diameter, area ratio and P/D, as two rows."""
    family = FAMILIES[limits.series]
    depth = min(profile.boat(each).case.drive.immersion for each in profile.facts.conditions)
    largest = limits.max_diameter(depth)[0]
    diameters = (limits.diameter,) * 2 if limits.diameter else (max(_SMALLEST * largest, DIAMETERS[0]), largest)
    areas = family.areas[limits.blades]
    if limits.area_rule == "given":
        areas = (nearest_ka_area(limits.blades, limits.area_ratio) if family.ducted else limits.area_ratio,) * 2
    return np.transpose([diameters, areas, (1.0, 1.0) if limits.controllable else family.pitches])


def least_energy(profile: Profile, limits: Limits, progress: Progress = no_progress) -> DutyChoice:
    """The best member of the series of `limits`, for a profile that is made for comparing."""
    ranges = size_ranges(profile, limits)
    middle = ranges.mean(axis=0).tolist()
    like = SeriesPropeller(limits.series, limits.blades, middle[1], middle[2], hub_ratio=limits.larger_hub)
    model = SeriesModel(profile, limits, like, float(ranges[1, 0]))
    axes = [np.unique(np.linspace(low, high, count)) for (low, high), count in zip(ranges.T, _GRID, strict=True)]
    grid = np.array(list(itertools.product(*axes)))
    sizes = grid[_priced(*_scores(model, grid)).argmin()]
    for done in range(_MAX_ROUNDS):
        tick = partial(progress, (1 + done) / (1 + _MAX_ROUNDS), "Selecting for the duty")
        sizes, (energy, misses) = _refined(model, sizes, ranges, tick)
        before, (model, year) = model, model.settled_on(sizes)
        if model.stressed == before.stressed:
            after, missed, _ = _scores(model, sizes[None])
            near = np.maximum(missed[0], misses) > -10 * _SETTLED
            if abs(after[0] - energy) < 5 * _SETTLED and np.all(abs(missed[0] - misses)[near] < _SETTLED):
                break
    else:
        year = replace(year, notices=(*year.notices, _UNSETTLED))
    limits.cup.require_fit(model.size)
    if limits.class_rule:
        by_rule = rule_warnings(blade_within(model.like, model.size, limits), limits.rating, *profile.rating)
        year = replace(year, notices=(*year.notices, *by_rule))
    return DutyChoice(model.like, model.size, limits, year)


def _scores(model: SeriesModel, sizes: Array) -> tuple[Array, Array, Array]:
    """The logarithm of the energy, the misses (propellers, limits), and each limit's price."""
    energy, misses = model.scores(sizes)
    prices = np.concatenate([np.full(columns.shape[1], _PRICES[name]) for name, columns in misses.items()])
    return np.log(energy), np.hstack(list(misses.values())), prices


def _priced(energy: Array, misses: Array, prices: Array) -> Array:
    return np.asarray(energy + np.maximum(misses, 0.0) @ prices)


def _refined(
    model: SeriesModel, start: Array, ranges: Array, tick: Callable[[], None]
) -> tuple[Array, tuple[float, Array]]:
    """The best sizes near a start, with their energy and misses. The unknowns are shares of the ranges, then slacks."""
    from scipy.optimize import minimize

    low, span = ranges[0], ranges[1] - ranges[0]
    free = np.flatnonzero(span > 0)
    count, seen = len(free), dict[bytes, tuple[Array, Array, Array, Array]]()

    def around(unknowns: Array) -> tuple[Array, Array, Array, Array]:
        """The sizes and the scores at a point, and then one step from it along each axis."""
        if (key := unknowns[:count].tobytes()) not in seen:
            tick()
            sizes = np.tile(low, (1 + count, 1))
            sizes[:, free] += span[free] * (unknowns[:count] + _STEP * np.eye(1 + count, count, -1))
            seen[key] = sizes, *_scores(model, sizes)
        return seen[key]

    def slopes(values: Array) -> Array:
        return np.asarray((values[1:] - values[0]).T / _STEP)

    shares = (start - low)[free] / span[free]
    _, first, misses, prices = around(shares)
    if count:
        within = {
            "type": "ineq",
            "fun": lambda x: x[count:] - around(x)[2][0],
            "jac": lambda x: np.hstack([-slopes(around(x)[2]), np.eye(len(prices))]),
        }
        minimize(
            lambda x: around(x)[1][0] - first[0] + prices @ x[count:],
            np.concatenate([shares, np.maximum(misses[0], 0.0)]),
            jac=lambda x: np.concatenate([slopes(around(x)[1]), prices]),
            method="SLSQP",
            bounds=[(0.0, 1.0)] * count + [(0.0, None)] * len(prices),
            constraints=within,
            options={"ftol": _TOLERANCE, "maxiter": _MAX_STEPS},
        )
    sizes, energy, misses, _ = min(seen.values(), key=lambda each: _priced(*each[1:])[0])
    return np.clip(sizes[0], *ranges), (float(energy[0]), misses[0])
