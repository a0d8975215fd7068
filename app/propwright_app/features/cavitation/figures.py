"""Key figures of cavitation results, as (label, text, meaning) rows. No Qt."""

import math

import numpy as np

from propwright.analysis.point import Analysis
from propwright.base.quantities import PRESSURE, RPM, SPEED, VOLUME
from propwright.cavitation.definitions import cavitation_numbers, required_sigma, solved_cavity
from propwright.cavitation.hull_pressure import HullPressure
from propwright.cavitation.inception import KINDS, Inception
from propwright.flow.condition import OperatingPoint
from propwright_app.present.units import Units, number_text

Row = tuple[str, str, str]

HOLDEN_STANDING = (
    "Holden's estimate (1980) is a regression on ships, good to a factor of two, and its constants are unconfirmed. It "
    "knows nothing of the blade's shape, and counts cavitation only in a wake survey."
)


def cavity_figures(result: Analysis, units: Units) -> list[Row]:
    """The cavity's size, and what it costs."""
    solution = result.solution
    area, wetted = 100 * np.array(result.cavity_area_by_angle), solution.wetted
    peak = f"{area.max():.1f} %" + (f" at {360 * area.argmax() / len(area):.0f}°" if np.ptp(area) > 0.05 else "")
    volume = solved_cavity(solution).volume.max() * solution.propeller.diameter**3

    def changed(label: str, name: str, factor: float, digits: int) -> Row:
        value, before = getattr(result, name), getattr(wetted, name)
        change = f" ({100 * (value / before - 1):+z.1f} %)" if before > 1e-3 and math.isfinite(value) else ""
        text = f"{factor * value:.{digits}f}" if math.isfinite(value) else "–"
        return label, text + change, "With the cavity, and the change from the wetted value"

    return [
        changed("KT", "KT", 1, 4),
        changed("10 KQ", "KQ", 10, 4),
        changed("η on Vs" if solution.point.wake else "η on Va", "eta", 1, 3),
        ("Area", f"{area.mean():.1f} %", "Back plus face over one blade's expanded area; the mean of a turn"),
        ("Peak", peak, "The greatest area of the turn; the blade angle is 0 at the top"),
        ("Volume", units.text(volume, VOLUME, 3), "The greatest on one blade"),
    ]


def sigma_figures(point: OperatingPoint, diameter: float, units: Units) -> list[Row]:
    """The usual definitions of the cavitation number."""
    numbers = cavitation_numbers(point, diameter)
    section = "(p − pv)/(½ρ(V² + (0.7πnD)²))"
    return [
        ("σ on nD", number_text(numbers.on_nD), "(p − pv)/(½ρn²D²) at the shaft centre: what plain σ means here"),
        ("σ on the speed", number_text(numbers.on_speed), "(p − pv)/(½ρV²) at the shaft centre"),
        ("σ at 0.7R", number_text(numbers.at_07), f"{section} at the shaft's depth, as on Burrill's chart"),
        ("σ at 0.7R, top", number_text(numbers.at_07_top), f"{section} with the blade upright"),
        ("σ at the tip, top", number_text(numbers.at_tip_top), "(p − pv)/(½ρ(V² + (πnD)²)) with the blade upright"),
        ("p − pv", units.text(numbers.pressure, PRESSURE), "Static pressure less vapour pressure, at the shaft centre"),
    ]


def inception_figures(found: Inception, units: Units) -> list[Row]:
    """For each kind, its margin and the speed at which it begins if J stays as it is."""
    sigma, rps, rows = required_sigma(found.point), found.point.rps or math.nan, []
    speed = found.J * rps * found.diameter
    for kind, label in KINDS.items():
        onset = getattr(found, kind)
        ratio = onset.speed_ratio(sigma)
        if not math.isfinite(ratio):
            rows.append((label, "none", "It does not appear at this J"))
            continue
        begins = f"σ {onset.sigma:.3g}"
        if math.isfinite(rps):
            rpm = units.text(ratio * rps, RPM, 3)
            begins = f"{units.text(ratio * speed, SPEED, 3)}, {rpm}" if speed else rpm
        margin = onset.margin(sigma)
        state = f"absent, margin {100 * margin:.0f} %" if margin >= 0 else f"present, margin {100 * margin:.0f} %"
        where = f"It begins at σ {onset.sigma:.3g}, at r/R {onset.radius:.2f} and {np.degrees(onset.angle):.0f}°"
        meaning = f"{where}. The margin is σ over that, less 1. The speed is that of its beginning at the same J"
        rows.append((label, f"{state}; from {begins}", meaning))
    return rows


def hull_figures(hull: HullPressure, units: Units, point: int = 0) -> list[Row]:
    """Single amplitudes at one point, and the greatest on the plate."""

    def text(KP: float) -> str:
        return f"{units.text(KP * hull.pascals, PRESSURE, 3)}, KP {KP:.4f}" if hull.pascals else f"KP {KP:.4f}"

    meaning = "Single amplitude at this multiple of the blade rate. KP is p/(ρn²D²)"
    rows = [(f"{order}Z", text(KP), meaning) for order, KP in enumerate(hull.KP[:, point], start=1)]
    rows.append(("Plate's greatest 1Z", text(hull.greatest_KP), "The greatest blade-rate amplitude on the plate"))
    if hull.holden is not None and hull.of_vortices is not None:
        holden = float(hull.holden.KP[point])
        caveat = "" if math.isfinite(hull.holden.wake_peak) else "; wetted"
        rows.append(("Holden's 1Z", text(holden) + caveat if holden > 0 else "beyond its range", HOLDEN_STANDING))
        rows.append(
            ("Vortices' 1Z", text(abs(hull.of_vortices[0, point])), "What the vortex cavities alone would give")
        )
    return rows
