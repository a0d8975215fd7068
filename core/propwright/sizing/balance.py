"""Series propellers that meet a duty exactly, many at a time.

Of diameter, shaft speed and pitch, any two fix the third. The area ratio and the Reynolds number depend on the
answer only weakly, so they are brought into line by repeating the solution.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from propwright.base.arrays import Array
from propwright.cavitation.burrill import burrill_line, chart_point, keller_area
from propwright.series.blade import hub_ratio_of
from propwright.series.breakdown import Breakdown
from propwright.series.families import FAMILIES, Family, SeriesPropeller, expanded_area, nearest_ka_area
from propwright.series.hub import hub_factors
from propwright.series.inclination import Changes, InclinationRegression, along_course
from propwright.series.polynomial import evaluate, falling_root, published_polynomial
from propwright.series.scaling import reynolds_075
from propwright.series.strength import drag_changes
from propwright.sizing.duty import Duty, Limits, keller_margin

_MAX_PASSES = 12
_MIN_PASSES = 2  # before a point that misses the duty is given up: the first guesses may be to blame
_AREA_TOLERANCE, _REYNOLDS_TOLERANCE = 2e-4, 3e-3
_Curves = tuple[Array, Array, Changes | None]  # KT and KQ as polynomials in J, and what the inclination adds


class Points(NamedTuple):
    """Arrays of one shape. `misfit` is the share by which the duty is missed, which is 0 where it can be met."""

    diameter: Array
    rps: Array
    pitch: Array
    area: Array
    J: Array
    KT: Array
    KQ: Array
    KZ: Array
    thrust: Array  # along the course
    power: Array
    sigma: Array
    tau: Array
    needed_area: Array
    misfit: Array
    loss: Array  # the share of the thrust that cavitation takes
    on_blades: Array  # their own thrust along the shaft, without that loss

    @property
    def merit(self) -> Array:
        """Thrust for each watt: η over the speed, which still ranks propellers at rest."""
        return self.thrust / np.maximum(self.power, 1e-300)

    def taken(self, index: Any) -> "Points":
        """The points at an index."""
        return Points(*(values[index] for values in self))


@dataclass(frozen=True)
class Balance:
    """With a `regression` the duty's inclination counts; without one the flow is axial. `area` overrides the rule.

    A `thickening` needs an `area`. With a `depth` of the shaft in metres, the loss of thrust to cavitation counts.
    """

    duty: Duty
    limits: Limits
    regression: InclinationRegression | None = None
    area: float | None = None
    thickening: float = 1.0
    depth: float | None = None

    @property
    def family(self) -> Family:
        """The series' ranges."""
        return FAMILIES[self.limits.series]

    @property
    def areas(self) -> tuple[float, float]:
        """The least and the greatest area ratio that may be chosen."""
        if self.area is not None:
            return self.area, self.area
        if self.limits.area_rule == "given":
            given = self.limits.area_ratio
            given = nearest_ka_area(self.limits.blades, given) if self.family.ducted else given
            return given, given
        return self.family.areas[self.limits.blades]

    def member(self, point: Points) -> SeriesPropeller:
        """The propeller of a single point."""
        limits, cup = self.limits, self.limits.cup.added_pitch / float(point.diameter)
        limits.cup.require_fit(float(point.diameter))
        face = float(point.pitch) - cup
        return SeriesPropeller(
            limits.series, limits.blades, float(point.area), face, self.thickening, cup, limits.larger_hub
        )

    def at(self, pitch: Any, diameter: Any, rps: Any) -> Points:
        """The points with all three given, whether or not they meet the duty."""
        pitch, diameter, rps = np.broadcast_arrays(pitch, diameter, rps)

        def solve(area: Array, reynolds: Array, last_diameter: Array) -> Points:
            return self._points(self._polynomials(area, pitch, diameter, reynolds), diameter, rps, pitch, area)

        return self._settled(solve, diameter)

    def find_rps(self, pitch: Any, diameter: Any) -> Points:
        """The shaft speed for each pitch ratio and diameter."""
        pitch, diameter = np.broadcast_arrays(pitch, diameter)

        def solve(area: Array, reynolds: Array, last_diameter: Array) -> Points:
            curves = self._polynomials(area, pitch, diameter, reynolds)
            slowness = self._slowness(curves, pitch, area, self._load / diameter**2, 0)
            return self._points(curves, diameter, 1 / (slowness * diameter), pitch, area)

        return self._settled(solve, diameter)

    def find_diameter(self, pitch: Any, rps: Any) -> Points:
        """The diameter for each pitch ratio and shaft speed."""
        pitch, rps = np.broadcast_arrays(pitch, rps)

        def solve(area: Array, reynolds: Array, last_diameter: Array) -> Points:
            curves = self._polynomials(area, pitch, last_diameter, reynolds)
            slowness = self._slowness(curves, pitch, area, self._load * rps**2, 2)
            return self._points(curves, 1 / (slowness * rps), rps, pitch, area)

        return self._settled(solve, np.ones_like(pitch))

    def find_pitch(self, diameter: Any, rps: Any, beyond: float = 0.0) -> Points:
        """The pitch ratio for each diameter and shaft speed: in the tested range, or at most `beyond` outside it."""
        diameter, rps = np.broadcast_arrays(diameter, rps)
        J = self.duty.speed / (rps * diameter)
        wanted = self._load / diameter**2 / (rps * diameter) ** self._exponent
        low, high = self.family.pitches[0] - beyond, self.family.pitches[1] + beyond

        def solve(area: Array, reynolds: Array, last_diameter: Array) -> Points:
            def lacking(pitch: Array) -> Array:
                curves = self._polynomials(area, pitch, diameter, reynolds)
                held_J = np.minimum(J, self.family.J_beyond_thrust(pitch))
                return wanted - self._carried(curves, held_J, pitch, area, 1 / (rps * diameter))

            pitch = falling_root(lacking, np.full_like(J, low), np.full_like(J, high))
            return self._points(self._polynomials(area, pitch, diameter, reynolds), diameter, rps, pitch, area)

        return self._settled(solve, diameter)

    def _settled(self, solve: Callable[[Array, Array, Array], Points], diameter: Array) -> Points:
        (low, high), limits, duty = self.areas, self.limits, self.duty
        area, reynolds = np.full(diameter.shape, 0.5 * (low + high)), np.full(diameter.shape, 1e7)
        for done in range(_MAX_PASSES):
            points = solve(area, reynolds, diameter)
            last = (area, reynolds)
            area, diameter = np.clip(points.needed_area, low, high), points.diameter
            expanded = expanded_area(limits.series, limits.blades, area)
            reynolds = reynolds_075(limits.blades, expanded, diameter, points.rps, duty.speed, duty.water.viscosity)
            moving = np.abs(area - last[0]) > _AREA_TOLERANCE
            if limits.scaling.method_for(limits.series, limits.blades) != "none":
                moving |= np.abs(reynolds / last[1] - 1) > _REYNOLDS_TOLERANCE
            if not np.any(moving & ((points.misfit == 0) | (done < _MIN_PASSES))):
                break
        return points

    @property
    def _load(self) -> float:
        """KT n²D⁴, or KQ n³D⁵."""
        duty = self.duty
        return (duty.thrust or (duty.power or 0.0) / (2 * np.pi)) / duty.water.density

    @property
    def _exponent(self) -> int:
        return 2 if self.duty.thrust else 3

    @property
    def _inclination(self) -> float:
        return self.duty.inclination if self.regression else 0.0

    def _polynomials(self, area: Array, pitch: Array, diameter: Array, reynolds: Array) -> _Curves:
        series, blades = self.limits.series, self.limits.blades
        KT, KQ = self.limits.scaling.polynomials(series, blades, area, pitch, diameter, reynolds)
        if self.thickening > 1:
            dKT, dKQ = drag_changes(series, blades, self.areas[0], pitch, self.thickening)
            KT[..., 0] += dKT
            KQ[..., 0] += dKQ
        if self.limits.larger_hub:
            on_KT, on_KQ = hub_factors(hub_ratio_of(series, blades), self.limits.larger_hub)
            KT, KQ = on_KT * KT, on_KQ * KQ
        if not (self.regression and self._inclination) or self.family.ducted:
            return KT, KQ, None
        return KT, KQ, self.regression.changes_for(self._inclination, pitch, expanded_area(series, blades, area))

    def _slowness(self, curves: _Curves, pitch: Array, area: Array, load: Array, extra: int) -> Array:
        """s = 1/(nD), in which the duty reads K(V s) = load sᵖ, at rest as well as under way."""
        exponent = self._exponent + extra
        at_rest = np.maximum(curves[:2][self._exponent - 2][..., 0], 1e-3)
        high = np.minimum(
            (1.5 * at_rest / load) ** (1 / exponent), self.family.J_beyond_thrust(pitch) / max(self.duty.speed, 1e-9)
        )
        low = (0.1 if self.depth else 1e-3) * high
        return falling_root(
            lambda s: self._carried(curves, self.duty.speed * s, pitch, area, s) - load * s**exponent, low, high
        )

    def _cavitating(self, curves: _Curves, J: Array, pitch: Array, area: Array, slowness: Array) -> tuple[Array, Array]:
        """The coefficients of the force along the course and of the torque, with the loss to cavitation."""

        def wetted(J: Array) -> tuple[Array, Array]:
            KT, KQ, KZ = self._coefficients(curves, np.minimum(J, self.family.J_beyond_thrust(pitch)))
            return along_course(KT, KZ, self._inclination), KQ

        assert self.depth is not None
        water = self.duty.water
        sigma = 2 * water.pressure_over_vapour(self.depth) * slowness**2 / water.density
        return Breakdown(self.limits.series, self.limits.blades, area, pitch).coefficients(wetted, J, sigma)

    def _carried(self, curves: _Curves, J: Array, pitch: Array, area: Array, slowness: Array) -> Array:
        """The coefficient that the duty prescribes."""
        if self.depth:
            return self._cavitating(curves, J, pitch, area, slowness)[self._exponent - 2]
        if not self._inclination:
            return evaluate(curves[:2][self._exponent - 2], J)
        KT, KQ, KZ = self._coefficients(curves, J)
        return along_course(KT, KZ, self._inclination) if self.duty.thrust else KQ

    def _coefficients(self, curves: _Curves, J: Array) -> tuple[Array, Array, Array]:
        KT, KQ = evaluate(curves[0], J), evaluate(curves[1], J)
        if curves[2] is None:
            return KT, KQ, 0.0 * KT
        dKT, dKQ, KZ = curves[2](J)
        return KT + dKT, KQ + dKQ, KZ

    def _points(self, curves: _Curves, diameter: Array, rps: Array, pitch: Array, area: Array) -> Points:
        duty, limits = self.duty, self.limits
        J = duty.speed / (rps * diameter)
        held_J = np.minimum(J, self.family.J_beyond_thrust(pitch))
        KT, KQ, KZ = self._coefficients(curves, held_J)
        force = duty.water.density * rps**2 * diameter**4
        course, on_blades, kept = along_course(KT, KZ, self._inclination), force * KT, np.ones_like(KT)
        if self.depth:
            left, KQ = self._cavitating(curves, held_J, pitch, area, 1 / (rps * diameter))
            kept = np.where(course > 0, left / np.maximum(course, 1e-12), 1.0)
            KT, KZ, course = kept * KT, kept * KZ, left
        thrust, power = force * course, 2 * np.pi * rps * diameter * force * KQ
        misfit = np.abs(thrust / duty.thrust - 1 if duty.thrust else power / (duty.power or 1.0) - 1)
        misfit = np.where(misfit < 1e-6, 0.0, misfit) + (J - held_J) + np.maximum(1e-4 - np.minimum(course, KQ), 0.0)

        if self.family.ducted:
            name = SeriesPropeller(limits.series, limits.blades, self.areas[0]).name
            on_blades -= force * published_polynomial("ka_19a_kt_kq", propeller=name, quantity="KTN")(held_J, pitch)
        depth = duty.immersion or diameter
        sigma, tau = chart_point(on_blades, duty.speed, rps, diameter, pitch, area, depth, duty.water)
        if limits.area_rule == "given":
            needed = area
        elif limits.area_rule == "keller":
            margin = keller_margin(limits, duty.shafts)
            needed = keller_area(on_blades, diameter, limits.blades, depth, duty.water, margin)
            needed = needed * area / expanded_area(limits.series, limits.blades, area)
        else:
            needed = area * tau / burrill_line(limits.area_rule, sigma)
        working = (J, KT, KQ, KZ, thrust, power, sigma, tau)
        return Points(diameter, rps, pitch, area, *working, needed, misfit, 1 - kept, on_blades)
