"""A series blade's stress without a flow solver, the thickening that it needs, and the drag which that adds."""

from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from propwright.base.arrays import Array
from propwright.base.published import published_table
from propwright.series import gawn_blade
from propwright.series.blade import MAU_RAKE_ANGLE, RAKE_ANGLE, hub_ratio_of, outline_of
from propwright.series.families import MAX_THICKENING, SeriesName, SeriesPropeller, expanded_area

_OUTERMOST = 0.9  # r/R of the last section that is judged
_SECTION_AREA = 0.7  # over chord times thickness
_FRICTION = 0.003  # of one side of a blade
_DRAG_J = 0.7  # weights the sections' drag along the radius
_MARGIN = 1.1  # on the stress, for the estimate's own scatter


class _Fit(NamedTuple):
    """Constants that are fitted to the beam theory of `structure`, under solved loads on series blades."""

    bending: float  # stress times c t², over the moment
    twisting: float  # stress times t², over the force outside a section
    tip_fall: float  # thrust along the radius goes as r² (1 − r) to this power


_AEROFOIL, _FLAT_FACED = _Fit(16.0, 2.0, 0.5), _Fit(11.5, 2.5, 0.38)
_FITS = {"B": _AEROFOIL, "MAU": _AEROFOIL, "KCA": _FLAT_FACED, "Gawn": _FLAT_FACED, "Ka": _Fit(13.0, 1.7, 0.28)}


class _Proportions(NamedTuple):
    """At even steps of r/R from the hub: c Z/(D AE/A0), and t/D."""

    radius: Array
    chord: Array
    thickness: Array
    root_pitch: float  # over the nominal pitch
    rake: float  # radians


def root_thickness(member: SeriesPropeller) -> float:
    """The t/c at the series' own hub."""
    own = _proportions(member.series, member.blades)
    return float(member.thickening * own.thickness[0] * member.blades / (own.chord[0] * member.expanded_area_ratio))


@lru_cache(maxsize=32)
def _proportions(series: SeriesName, blades: int) -> _Proportions:
    radius = np.linspace(hub_ratio_of(series, blades), 1.0, 41)
    root_pitch, rake = 1.0, 0.0
    if series in gawn_blade.THICKNESS_FRACTIONS:
        chord, thickness = gawn_blade.elliptic_chords(radius), gawn_blade.straight_thickness(series, radius)
    elif series == "Ka":
        table = published_table("series/ka_outline")
        chord, thickness = (np.interp(radius, table["r_R"], table[name] / 100) for name in ("chord", "t"))
        chord = chord * 0.5 * np.pi / np.trapezoid(chord, radius)
    else:
        table = outline_of(series, blades)
        chord = np.interp(radius, table["r_R"], table["K"])
        thickness = np.interp(radius, table["r_R"], table["Ar"] - table["Br"] * blades)
        root_pitch = float(table["pitch_Z4"][0]) if (series, blades) == ("B", 4) else 1.0
        rake = MAU_RAKE_ANGLE if series == "MAU" else RAKE_ANGLE
    return _Proportions(radius, chord, thickness, root_pitch, rake)


def estimated_stress(
    member: SeriesPropeller, diameter: float, rps: float, thrust: float, torque: float, density: float
) -> float:
    """The greatest mean stress in a blade, Pa. `thrust` (N) is the blades' own, and `density` (kg/m³) the metal's."""
    shape, fit = _proportions(member.series, member.blades), _FITS[member.series]
    r, held = 0.5 * diameter * shape.radius, shape.radius <= _OUTERMOST
    chord = diameter * shape.chord * member.expanded_area_ratio / member.blades
    thickness = diameter * shape.thickness * member.thickening

    def outside(values: Array) -> Array:
        return np.cumsum(values[::-1])[::-1] - 0.5 * values

    def moment(forces: Array) -> Array:
        return outside(forces * r) - outside(forces) * r

    share = shape.radius**2 * (1 - shape.radius) ** fit.tip_fall
    share /= member.blades * outside(share)[0]
    pull = density * (2 * np.pi * rps) ** 2 * _SECTION_AREA * chord * thickness * r * (r[1] - r[0])
    pitch = member.pitch_ratio * np.interp(shape.radius, (0.2, 0.6), (shape.root_pitch, 1.0))
    angle = np.arctan2(pitch, np.pi * shape.radius)
    bending = moment(thrust * share + np.tan(shape.rake) * pull) * np.cos(angle)
    bending += moment(torque * share / r) * np.sin(angle)
    chord, thickness = chord[held], thickness[held]
    normal = (fit.bending * bending[held] / thickness + outside(pull)[held]) / (chord * thickness)
    twisting = fit.twisting * (outside(thrust * share) / np.cos(angle))[held] / thickness**2
    return float(np.hypot(normal, twisting).max())


def thickened(
    member: SeriesPropeller, diameter: float, rps: float, thrust: float, torque: float, density: float, allowed: float
) -> SeriesPropeller:
    """The member with just enough thickening, in whole percent, for an `allowed` stress (Pa), or else with the most."""
    for _ in range(4):
        excess = _MARGIN * estimated_stress(member, diameter, rps, thrust, torque, density) / allowed
        thickening = float(np.clip(member.thickening * np.sqrt(excess), 1.0, MAX_THICKENING))
        member = replace(member, thickening=thickening)
    return replace(member, thickening=min(float(np.ceil(100 * member.thickening)) / 100, MAX_THICKENING))


@lru_cache(maxsize=256)
def added_drag(series: SeriesName, blades: int, area_ratio: float, thickening: float) -> float:
    """ΔCD c Z/D of an equivalent section, from Hoerner's form factor 1 + 2 t/c + 60 (t/c)⁴ along the blade."""
    radius, chord, thickness = (values[:-1] for values in _proportions(series, blades)[:3])
    area = expanded_area(series, blades, area_ratio)
    own = thickness / (chord * area / blades)
    thicker = own * thickening
    drag = 2 * _FRICTION * (2 * (thicker - own) + 60 * (thicker**4 - own**4))
    weight = radius**2 * np.hypot(radius, _DRAG_J / np.pi)
    return float(area * np.sum(drag * chord * weight) / np.sum(weight))


def drag_changes(
    series: SeriesName, blades: int, area_ratio: float, pitch_ratio: Any, thickening: float
) -> tuple[Any, float]:
    """What thickening adds to KT and to KQ, in the way of ITTC 1978."""
    drag = added_drag(series, blades, area_ratio, thickening) if thickening > 1 else 0.0
    return -0.3 * drag * pitch_ratio, 0.25 * drag
