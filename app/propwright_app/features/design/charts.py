"""The design's charts, with no Qt."""

import numpy as np

from propwright.base.quantities import DIAMETER, NUMBER, RPM
from propwright.design.blade import DesignResult
from propwright.design.lifting_line import LineResult
from propwright.design.outline import OUTERMOST
from propwright.design.section import SectionResult
from propwright.design.trends import EfficiencyTrends, SkewStudy
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import span_radii
from propwright_app.present.chart import Chart, Line, Mark, Markers, Polygon
from propwright_app.present.units import Units


def circulation_scale(line: LineResult) -> tuple[float, str]:
    """The factor and the label with which circulation is shown. G has no meaning at the bollard."""
    advance = 2 * np.pi * line.eta * line.KQ / line.KT  # in a wake, `line.J` is on the ship's speed
    return (1 / (np.pi * advance), "G = Γ/(2πR Va)") if advance > 0.05 else (1.0, "Γ/(nD²)")


def circulation_chart(line: LineResult) -> Chart:
    """The circulation, over the optimum one where they differ."""
    factor, label = circulation_scale(line)
    radius, marks = np.append(line.radius, 1.0), []
    if line.circulation is not line.optimum_circulation:
        marks.append(Line(radius, factor * np.append(line.optimum_circulation, 0), "Optimum", "grey", "dash"))
    marks.append(Line(radius, factor * np.append(line.circulation, 0), "Design" if marks else "", name="Design"))
    top = factor * max(line.circulation.max(), line.optimum_circulation.max())
    return Chart(marks, "r/R", label, y_range=(min(0.0, 1.2 * factor * line.circulation.min()), 1.35 * top))


def induced_chart(line: LineResult) -> Chart:
    """The velocities that the blades induce on themselves."""
    marks = [Line(line.radius, line.induced_axial, "Axial"), Line(line.radius, line.induced_swirl, "Swirl", 1)]
    return Chart(marks, "r/R", "Induced velocity / nD")


def flow_charts(line: LineResult, units: Units) -> list[Chart]:
    """The flow's pitch, and the sections' lift and suction."""
    pitch = [
        Line(line.radius, line.hydrodynamic_pitch, "Hydrodynamic"),
        Line(line.radius, line.advance_pitch, "Of advance", "grey", "dash"),
    ]
    inside = line.radius <= OUTERMOST + 0.02
    lift = [
        Line(line.radius[inside], line.lift_coefficient[inside], "CL"),
        Line(line.radius[inside], (line.suction / line.sigma)[inside], "Suction / σ", 1),
    ]
    return [Chart(pitch, "r/R", "P/D of the flow"), Chart(lift, "r/R", "Section loading", y_range=(0.0, None))]


def trend_charts(trends: EfficiencyTrends, units: Units) -> list[Chart]:
    """η against diameter, rpm and blade number, on one scale."""
    parts = ((trends.diameter, "Diameter", DIAMETER), (trends.rps, "Shaft", RPM), (trends.blades, "Blades", NUMBER))
    every = np.concatenate([trend.eta for trend, _, _ in parts] + [[trends.eta]])
    limits = (np.nanmin(every) - 0.01, np.nanmax(every) + 0.01)
    return [
        Chart(
            [
                Line(trend.values * units.factor(quantity), trend.eta, name="η"),
                Markers([trend.present * units.factor(quantity)], [trends.eta], colour=1, name="This design"),
            ],
            units.label(name, quantity),
            "η on Va",
            y_range=limits,
        )
        for trend, name, quantity in parts
    ]


def blade_charts(design: DesignResult, before: Propeller | None = None) -> list[Chart]:
    """Pitch and camber, beside those of the blade that the design started from, and the camber's shape."""
    blade, radius = design.propeller, span_radii(design.propeller, 40)
    charts = []
    for name, label in (("pitch", "P/D"), ("camber", "f/c")):
        marks = [Line(radius, blade.table.at(name, radius), "Design")]
        if before:
            marks.insert(0, Line(radius, before.table.at(name, radius), "Editor", "grey", "dash"))
        charts.append(Chart(marks, "r/R", label))
    x, radii = (
        np.linspace(0.0, 1.0, 61),
        np.round(blade.hub_ratio + (1 - blade.hub_ratio) * np.array([0.1, 0.6, 0.9]), 1),
    )
    lines = zip(radii, np.mean(blade.offsets(radii, x), axis=0), strict=True)
    shapes = [Line(x, y, f"{r:g}R", colour) for colour, (r, y) in enumerate(lines)]
    return [*charts, Chart(shapes, "x/c", "Mean line, y/c")]


def outline_charts(design: DesignResult, before: Propeller | None = None) -> list[Chart]:
    """The expanded outline, and the thickness."""
    outlines: list[Mark] = []
    thickness: list[Mark] = []
    for blade, label, colour in ((before, "Editor", "grey"), (design.propeller, "Design", 0)):
        if blade:
            radius = span_radii(blade, 60)
            chord, fill = blade.table.at("chord", radius), "tint" if blade is design.propeller else "none"
            middle = radius * blade.table.at("skew", radius) / np.cos(blade.pitch_angle(radius))
            edge = np.append(middle - chord, (middle + chord)[::-1])
            outlines.append(Polygon(edge, np.append(radius, radius[::-1]), label, colour, fill))  # type: ignore[arg-type]
            thickness.append(Line(radius, chord * blade.table.at("thickness", radius), label, colour))  # type: ignore[arg-type]
    return [
        Chart(outlines, "Along the helix / R, leading edge at the left", "r/R", equal_aspect=True),
        Chart(thickness, "r/R", "t/D", y_range=(0.0, None)),
    ]


def skew_charts(study: SkewStudy, units: Units) -> list[Chart]:
    """Blade-rate forces against skew, with a line for each blade number."""
    parts = ((study.thrust, "Thrust"), (study.side_force, "Side force"), (study.vertical_force, "Vertical force"))
    return [
        Chart(
            [
                Line(np.degrees(study.skew), 100 * row, f"Z {blades}", colour)
                for colour, (blades, row) in enumerate(zip(study.blades, values, strict=True))
            ],
            "Skew (°)",
            f"{name} (% of mean T)",
            y_range=(0.0, None),
        )
        for values, name in parts
    ]


def section_charts(result: SectionResult, units: Units) -> list[Chart]:
    """The two buckets with the duty's swing at its σ, and the two sections."""
    case = result.case
    buckets: list[Mark] = []
    shapes: list[Mark] = []
    for section, label, colour in ((result.naca66, "NACA 66", 1), (result.optimised, "Optimised", 0)):
        buckets.append(Line(section.bucket.sigma, np.degrees(section.bucket.angle - section.angle), label, colour))
        outline = np.append(section.x[::-1], section.x), np.append(section.back[::-1], section.face)
        shapes.append(Line(*outline, colour=colour, name=label))
    buckets.append(Line([case.sigma] * 2, np.degrees([-case.below, case.above]), "Duty", "ink", width=4))
    return [
        Chart(buckets, "σ at inception", "Angle from the design's (°)", x_range=(0.0, 2 * case.sigma)),
        Chart(shapes, "x/c", "y/c"),
    ]
