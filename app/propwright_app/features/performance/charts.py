"""Charts of steady flow, with no Qt."""

from collections.abc import Sequence

import numpy as np

from propwright.analysis.convergence import ConvergenceStudy
from propwright.base.arrays import cosine_spacing
from propwright.hydro.duct_pressure import DuctPressure
from propwright.hydro.method import Solution
from propwright.hydro.open_water import OpenWaterCurve
from propwright.hydro.pressure import SurfacePressure
from propwright.hydro.slipstream import Slipstream
from propwright.project.record import MeasuredPoints
from propwright_app.present.chart import SYMBOLS, Band, Chart, Line, Mark, Markers, Rule

_COEFFICIENTS = (("KT", 1.0), ("10 KQ", 10.0), ("η", 1.0))


def open_water_chart(
    curve: OpenWaterCurve,
    measured: Sequence[MeasuredPoints] = (),
    working: Solution | None = None,
    overlays: Sequence[Mark] = (),
    title: str = "",
    point_label: str = "Operating point",
) -> Chart:
    """KT, 10 KQ and η against J, with their ranges, measured points and the operating point."""
    J, *values = curve.smooth()
    ranges = curve.ranges(J)
    marks: list[Mark] = [*overlays]
    marks += [Line(J, factor * values[i], label, i) for i, (label, factor) in enumerate(_COEFFICIENTS)]
    for colour, (label, factor) in enumerate(_COEFFICIENTS):
        marks += Band.between(J, factor * ranges[colour, 0], factor * ranges[colour, 1], colour, f"{label} range")
    if np.isfinite(ranges).any():
        marks.append(Band((), (), "Range, 9 in 10", "grey", width=0))
    for number, points in enumerate(measured):
        symbol = SYMBOLS[(number + 1) % len(SYMBOLS)]
        marks.append(Markers((), (), points.source, "grey", symbol, 6, hollow=True))
        for colour, pairs in enumerate((points.KT, points.KQ, points.eta)):
            (label, factor), (x, y) = _COEFFICIENTS[colour], np.reshape(pairs, (-1, 2)).T
            marks.append(Markers(x, factor * y, "", colour, symbol, 6, hollow=True, name=f"{label}, {points.source}"))
    if not np.all(curve.converged):
        loose = ~curve.converged
        marks.append(Markers(curve.J[loose], curve.KT[loose], "Unconverged", "error", "cross", 10))
    if working is not None and working.point.J <= 1.5 * J[-1]:
        marks.append(Rule(x=working.point.J, label=point_label))
        for colour, value in enumerate((working.KT, 10 * working.KQ, working.eta)):
            marks.append(
                Markers([working.point.J], [value], "", colour, name=f"{_COEFFICIENTS[colour][0]}, operating point")
            )
    return Chart(marks, "J = Va/(nD)", "KT, 10 KQ, open-water η", title, x_range=(0.0, None), y_range=(0.0, None))


def loading_charts(result: Solution) -> list[Chart]:
    """Circulation, and thrust and torque, by radius. G has no meaning at the bollard, where Γ/(nD²) is shown."""
    label, circulation = "Γ/(nD²)", result.circulation[0]
    if result.point.J > 0.05:
        label, circulation = "G = Γ/(2πR Va)", circulation / (np.pi * result.point.J)
    loads, blades = result.blade_loads(), result.propeller.blades
    radius, span = result.radius, (result.propeller.hub_ratio, 1.0)
    bound: list[Mark] = [Line(radius, circulation, colour=3, name=label), Rule(y=0.0, style="solid")]
    gradings: list[Mark] = [
        Line(radius, loads.thrust_grading(blades), "dKT/d(r/R)", 0),
        Line(radius, 10 * loads.torque_grading(blades), "10 dKQ/d(r/R)", 1),
        Rule(y=0.0, style="solid"),
    ]
    return [Chart(bound, "r/R", label, "Circulation", span), Chart(gradings, "r/R", "", "Load", span)]


def pressure_chart(pressure: SurfacePressure, radius: float, sigma: float | None = None, local: bool = False) -> Chart:
    """-Cp along the chord, over nD or else over the section's own speed. σ is drawn where it is in sight."""
    scale = float(np.interp(radius, pressure.radius, pressure.onset_speed)) ** -2 if local else 1.0
    back, face = (-scale * side for side in pressure.at_radius(radius))
    marks: list[Mark] = [
        Rule(y=0.0, style="solid"),
        Line(pressure.x, back, "Back", 0),
        Line(pressure.x, face, "Face", 1),
    ]
    peak = max(back.max(), face.max())
    if sigma is not None and scale * sigma < 3 * peak:
        marks.append(Rule(y=scale * sigma, label="Vapour pressure at the shaft's depth", colour="error"))
    # The stagnation point would squeeze the rest of the curves into a corner.
    behind_nose = pressure.x > 0.02
    floor = min(1.6 * min(back[behind_nose].min(), face[behind_nose].min()), -0.6 * abs(peak))
    floor = max(floor, 1.05 * min(back.min(), face.min()))
    label = "−Cp, on the section's speed" if local else "−Cp, on nD"
    return Chart(marks, "x/c", label, f"r/R {radius:.3g}", (-0.01, 1.0), (floor, None))


def duct_pressure_chart(duct: DuctPressure, steps: int) -> Chart:
    """-Cp along the duct: the mean on both sides, and the extremes inside as the blades pass."""
    x = cosine_spacing(60)
    inside, outside = duct.round_the_duct(x, steps)
    marks: list[Mark] = [
        Rule(y=0.0, style="solid"),
        Line(x, -inside.mean(axis=0), "Inside", 0),
        Line(x, -outside.mean(axis=0), "Outside", 1),
        Line(x, -inside.min(axis=0), "As blades pass", 0, "dash"),
        Line(x, -inside.max(axis=0), "", 0, "dash"),
    ]
    return Chart(marks, "x over the duct's length", "−Cp, on nD", "Duct", (-0.01, 1.0))


def slipstream_charts(stream: Slipstream, J: float) -> list[Chart]:
    """Mean axial, swirl and radial velocity by radius, at each station behind the disc."""
    axial: list[Mark] = [Rule(y=J, label="Inflow")]
    across: list[Mark] = [Rule(y=0.0, style="solid")]
    across += [Line((), (), "Swirl", "grey"), Line((), (), "Radial", "grey", "dash")]
    for colour, x in enumerate(stream.x):
        station = f"x/D {x:g}"
        axial.append(Line(stream.radius, stream.axial[colour], station, colour))
        across.append(Line(stream.radius, stream.swirl[colour], "", colour, name=f"Swirl, {station}"))
        across.append(Line(stream.radius, stream.radial[colour], "", colour, "dash", 1.4, name=f"Radial, {station}"))
    return [Chart(axial, "r/R", "Axial velocity/(nD)"), Chart(across, "r/R", "Cross velocity/(nD)")]


def convergence_chart(study: ConvergenceStudy) -> Chart:
    """The change in KT and KQ from the finest mesh, against the number of panels."""
    panels = [step.chordwise * step.spanwise for step in study.steps]
    marks: list[Mark] = [Rule(y=0.0, style="solid")]
    marks.append(Rule(x=study.chosen.chordwise * study.chosen.spanwise, label="Present setting"))
    for colour, name in enumerate(("KT", "KQ")):
        changes = [getattr(step, f"{name}_change") for step in study.steps]
        marks += [Line(panels, changes, name, colour), Markers(panels, changes, "", colour, name=f"{name}, solved")]
    return Chart(marks, "Panels on a blade", "Difference from the finest (%)")
