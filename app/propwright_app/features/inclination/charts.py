"""ΔKT, ΔKQ and KZ against J, for a family of inclinations."""

from typing import NamedTuple

import numpy as np

from propwright.analysis.inclined_blade import InclinedFamily
from propwright_app.present.chart import Chart, Line, Mark, Markers, Rule, Text

_QUANTITIES = (("ΔKT", "dKT", 1), ("10 ΔKQ", "dKQ", 10), ("KZ", "KZ", 1))
_LABEL_ROOM = 0.06  # of a chart's height; a curve that ends nearer to the last label goes by its colour alone


class OperatingMark(NamedTuple):
    """The working condition: its J on the mean speed of advance, and its shaft's inclination."""

    J: float
    degrees: float


def inclination_charts(
    family: InclinedFamily, lattice: InclinedFamily | None = None, operating: OperatingMark | None = None
) -> list[Chart]:
    """A colour for each inclination: lines for the regression, squares for the solver, crosses for the tank."""
    solved = lattice.curves if lattice else ()
    angles = list(dict.fromkeys(curve.degrees for curve in (*family.curves, *solved, *family.measured)))
    charts = []
    for label, name, scale in _QUANTITIES:
        marks: list[Mark] = []
        span = np.ptp(np.concatenate([scale * getattr(curve, name) for curve in (*family.curves, *solved)]))
        labelled = np.inf
        for curve in family.curves:
            y, colour, angle = scale * getattr(curve, name), angles.index(curve.degrees) % 7, f"{curve.degrees:g}°"
            marks.append(Line(curve.J, y, colour=colour, name=f"Regression, {angle}"))
            if abs(y[-1] - labelled) > _LABEL_ROOM * span:
                labelled = float(y[-1])
                marks.append(Text(float(curve.J[-1]), labelled, f" {angle}", colour, (0.0, 0.5)))
        for source, symbol, curves in (("Solved", "square", solved), ("Tank", "cross", family.measured)):
            for curve in curves:
                y, colour = scale * getattr(curve, name), angles.index(curve.degrees) % 7
                title = f"{source}, {curve.degrees:g}°"
                marks.append(Markers(curve.J, y, colour=colour, symbol=symbol, hollow=source == "Solved", name=title))  # type: ignore[arg-type]
        if operating:
            marks += _operating_marks(family, operating, name, scale)
        charts.append(Chart(marks, "J", "", label, (0.0, 1.28 * float(family.curves[0].J[-1]))))
    return charts


def _operating_marks(family: InclinedFamily, operating: OperatingMark, name: str, scale: float) -> list[Mark]:
    """A line at its J, with a dot on the curve of its inclination. A level shaft has no changes."""
    own = next((curve for curve in family.curves if curve.degrees == round(operating.degrees, 1)), None)
    if not 0 <= operating.J <= family.curves[0].J[-1]:
        return []
    value = scale * float(np.interp(operating.J, own.J, getattr(own, name))) if own else 0.0
    return [Rule(x=operating.J), Markers([operating.J], [value], colour="ink", size=9, name="Operating point")]


def inclination_key(
    family: InclinedFamily, lattice: InclinedFamily | None = None, operating: OperatingMark | None = None
) -> str:
    """What the lines and the markers are."""
    parts = [f"Lines: {family.source.removeprefix('the ')}."]
    parts += [f"Squares: {lattice.source.removeprefix('the ')} method."] if lattice else []
    parts += ["Crosses: your tank tests."] * bool(family.measured)
    if operating:
        where = f"operating point, J {operating.J:.3f} at {operating.degrees:.3g}°"
        parts.append(
            f"Dot: {where}." if _operating_marks(family, operating, "KZ", 1) else f"The {where}, is off the curves."
        )
    return " ".join(parts)
