"""Cavitation results as charts. No Qt."""

from typing import Any

import numpy as np

from propwright.base.arrays import Array
from propwright.base.quantities import LENGTH, PRESSURE, THICKNESS, VOLUME
from propwright.cavitation.bucket import SectionLoop
from propwright.cavitation.curves import CavitatingCurve
from propwright.cavitation.definitions import solved_cavity
from propwright.cavitation.hull_pressure import HARMONICS, PARTS, HullPressure
from propwright.cavitation.inception import KINDS, InceptionDiagram
from propwright.hydro.method import Solution
from propwright_app.features.cavitation.inclinations import Inclinations
from propwright_app.present.blade_drawing import SIDE_LABELS
from propwright_app.present.cavity_sketch import SketchSheet, sketch_rows
from propwright_app.present.chart import Bars, Chart, Contours, Line, Mark, Markers, Rule
from propwright_app.present.units import Units

_ANGLE = "Blade angle (°)"
_ANGLE_TICKS = [(angle, str(angle)) for angle in range(0, 361, 90)]
_PERFORMANCE = (("KT", 1), ("10 KQ", 10), ("η", 1))


def growth_charts(result: Solution, units: Units) -> list[Chart]:
    """One blade's cavity area and volume round a turn."""
    cavity = solved_cavity(result)
    volume = cavity.volume * result.propeller.diameter**3 * units.factor(VOLUME)
    doubtful = ~cavity.converged.all(axis=1)
    areas = [(100 * cavity.area[:, side], name, side) for side, name in enumerate(SIDE_LABELS)]
    charts = []
    for series, label in ((areas, "Area (% of the blade)"), ([(volume, "", 2)], units.label("Volume", VOLUME))):
        marks: list[Mark] = [
            Line(*_round_turn(values), name, colour, name=name or label) for values, name, colour in series
        ]
        marks += _doubts(np.degrees(cavity.angle), series[0][0], doubtful)
        charts.append(Chart(marks, _ANGLE, label, x_range=(0, 360), y_range=(0, None), x_ticks=_ANGLE_TICKS))
    return charts


def radial_charts(result: Solution, units: Units, blade_angle: float) -> list[Chart]:
    """Length, detachment and greatest thickness against radius, at one blade angle."""
    cavity = solved_cavity(result)
    index = cavity.nearest(blade_angle)
    thickness = cavity.thickness.max(axis=-1) * result.propeller.diameter * units.factor(THICKNESS)
    known = np.where(cavity.converged[index], 1.0, np.nan)
    lengths: list[Mark] = [Rule(y=1.0, style="dot")]
    thicknesses: list[Mark] = []
    for side, name in enumerate(SIDE_LABELS):
        lengths.append(Line(cavity.radius, known * cavity.length[index, side], name, side))
        thicknesses.append(Line(cavity.radius, known * thickness[index, side], name, side))
        if np.isfinite(start := known * cavity.detachment[index, side]).any():
            lengths.append(Line(cavity.radius, start, f"{name} starts", side, "dash", 1.2))
    doubts = _doubts(cavity.radius, 0 * cavity.radius, ~cavity.converged[index])
    title, span = f"At {np.degrees(cavity.angle[index]):.0f}°", (result.propeller.hub_ratio, 1.0)
    label = units.label("Greatest thickness", THICKNESS)
    return [
        Chart([*lengths, *doubts], "r/R", "Length (chords)", title, span, (0, 1.05 * max(cavity.length.max(), 1.0))),
        Chart([*thicknesses, *doubts], "r/R", label, title, span, (0, 1.05 * thickness.max() or 1.0)),
    ]


def inclination_sketches(results: Inclinations, width: float) -> SketchSheet:
    """A row of sketches for each inclination, with as many as can be read in this width in pixels."""
    return sketch_rows([(_degrees(each), each.propeller, solved_cavity(each)) for each in results.results], width)


def inclination_charts(results: Inclinations, units: Units) -> list[Chart]:
    """Area and volume round a turn, at each inclination."""
    areas: list[Mark] = []
    volumes: list[Mark] = []
    for colour, result in enumerate(results.results):
        cavity, label = solved_cavity(result), _degrees(result)
        volume = cavity.volume * result.propeller.diameter**3 * units.factor(VOLUME)
        for marks, values in ((areas, 100 * cavity.area.sum(axis=1)), (volumes, volume)):
            marks.append(Line(*_round_turn(values), label, colour))
            marks += _doubts(np.degrees(cavity.angle), values, ~cavity.converged.all(axis=1))
    labels = "Area (% of the blade)", units.label("Volume", VOLUME)
    return [
        Chart(marks, _ANGLE, label, x_range=(0, 360), y_range=(0, None), x_ticks=_ANGLE_TICKS)
        for marks, label in zip((areas, volumes), labels, strict=True)
    ]


def inception_chart(diagram: InceptionDiagram) -> Chart:
    """The σ-J diagram. Each kind cavitates below its curve."""
    J, sigma = [each.J for each in diagram.curve], diagram.point.sigma or np.nan
    marks: list[Mark] = []
    for colour, (kind, label) in enumerate(KINDS.items()):
        values = np.array([getattr(each, kind).sigma for each in diagram.curve])
        marks.append(
            Line(J, np.where(values > 0, values, np.nan), label, colour, "dash" if kind == "tip_vortex" else "solid")
        )
    marks.append(Markers([diagram.point.J], [sigma], "Operating point", "ink", "diamond", 10))
    label = "J on Vs" if diagram.point.wake else "J"
    return Chart(marks, label, "σ at inception", y_range=(float(np.fmin(0.2, 0.7 * sigma)), None), log_y=True)


def bucket_chart(loop: SectionLoop) -> Chart:
    """The section is free of cavitation inside its bucket, to the right of both walls."""
    bucket, attack = loop.bucket, np.degrees(loop.attack)
    angle, closed = np.degrees(bucket.angle), np.append(np.arange(len(attack)), 0)
    texts = [f"Blade at {each:.0f}°" for each in np.degrees(loop.blade_angle)]
    marks: list[Mark] = [
        Line(bucket.back, angle, "Back", 0),
        Line(bucket.face, angle, "Face", 1),
        Line(loop.sigma[closed], attack[closed], "One turn", "ink", width=1.2),
        Markers(loop.sigma, attack, colour="ink", size=4, texts=texts, name="Steps"),
        Markers(loop.sigma[:1], attack[:1], "Blade at the top", "ink", "diamond", 9),
    ]
    reach = 2.2 * max(loop.sigma.max(), bucket.sigma.min())
    title = f"Bucket at r/R {loop.radius:.2f}: free of cavitation to the right of both walls"
    return Chart(marks, "σ on the section's speed", "Angle of attack (°)", title, x_range=(0, reach))


def breakdown_chart(curve: CavitatingCurve) -> Chart:
    """Thrust, torque and efficiency against σ, over their wetted values."""
    ratios = 100 * curve.cavitating / curve.wetted
    marks: list[Mark] = [
        Line(curve.sigma, ratios[:, index], name, index) for index, name in enumerate(("KT", "KQ", "η"))
    ]
    marks += [*_doubts(curve.sigma, ratios[:, 0], ~curve.trusted), Rule(x=curve.point.sigma, label="Now")]
    return Chart(marks, "σ", "Of wetted (%)", f"Steady, J {curve.point.J:.3f}", log_x=True)


def open_water_chart(curve: CavitatingCurve) -> Chart:
    """The cavitating curves, with the wetted ones dashed."""
    marks: list[Mark] = []
    for index, (name, factor) in enumerate(_PERFORMANCE):
        marks.append(Line(curve.J, factor * curve.wetted[:, index], "", index, "dash", 1.2, name=f"{name} wetted"))
        marks.append(Line(curve.J, factor * curve.cavitating[:, index], name, index))
    marks += _doubts(curve.J, curve.cavitating[:, 0], ~curve.trusted)
    return Chart(marks, "J", "KT, 10 KQ, η", f"Open water at σ {curve.sigma[0]:.3g}; wetted dashed", y_range=(0, None))


def hull_charts(hull: HullPressure, units: Units, point: int = 0, harmonic: int = 0) -> list[Chart]:
    """The harmonics at one point, and a map of one harmonic over the plate."""
    scale, label = _pressure_scale(hull, units)
    orders = np.arange(1, HARMONICS + 1)
    series = [
        *zip(np.abs(hull.at_points[..., point]), map(str.capitalize, PARTS), strict=True),
        (hull.KP[:, point], "All"),
    ]
    bars = [
        Bars(orders + 0.2 * (index - 1.5), scale * values, name, index if name != "All" else "ink", 0.18)
        for index, (values, name) in enumerate(series)
    ]
    marks: list[Mark] = [*bars]
    if hull.holden is not None and hull.holden.KP[point] > 0:
        marks.append(Markers([1.3], [scale * hull.holden.KP[point]], "Holden", 3, "diamond", 10))
    length, ticks = units.factor(LENGTH), [(order, f"{order}Z") for order in orders.tolist()]
    return [
        Chart(marks, "Harmonic", label, y_range=(0, None), x_ticks=ticks),
        Chart(
            [
                Contours(length * hull.plate_y, length * hull.plate_x, scale * hull.plate_KP[harmonic], label),
                Markers([0], [0], colour="ink", symbol="cross"),
            ],
            units.label("To starboard", LENGTH),
            units.label("Aft", LENGTH),
            f"Amplitude of {harmonic + 1}Z on the plate",
            equal_aspect=True,
        ),
    ]


def pulse_chart(hull: HullPressure, units: Units, point: int = 0) -> Chart:
    """The pressure at one point round a turn."""
    (scale, label), angle = _pressure_scale(hull, units), np.linspace(0.0, 360.0, 361)
    parts = scale * hull.by_angle(np.radians(angle), point)
    marks = [
        Line(angle, part, name.capitalize(), index, width=1.2)
        for index, (name, part) in enumerate(zip(PARTS, parts, strict=True))
    ]
    marks.append(Line(angle, parts.sum(axis=0), "All", "ink"))
    return Chart(marks, _ANGLE, label, x_range=(0, 360), x_ticks=_ANGLE_TICKS)


def _pressure_scale(hull: HullPressure, units: Units) -> tuple[float, str]:
    return (hull.pascals * units.factor(PRESSURE), units.label("Pressure", PRESSURE)) if hull.pascals else (1.0, "KP")


def _round_turn(values: Array) -> tuple[Array, Array]:
    return np.linspace(0.0, 360.0, len(values) + 1), np.append(values, values[0])


def _doubts(x: Array, y: Array, doubtful: Any) -> list[Mark]:
    return [Markers(x[doubtful], y[doubtful], "Unconverged", "error", "cross")] if doubtful.any() else []


def _degrees(result: Solution) -> str:
    return f"Shaft {np.degrees(result.point.inclination):g}°"
