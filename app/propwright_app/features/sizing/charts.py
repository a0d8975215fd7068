"""Sizing results as charts."""

from dataclasses import dataclass

import numpy as np

from propwright.base.notices import Notice
from propwright.base.quantities import DIAMETER, FORCE, POWER, SPEED
from propwright.cavitation.burrill import BURRILL_LINES, CHART_SIGMAS, burrill_line
from propwright.series.bp_delta import BpDelta, delta
from propwright.series.curve import Coefficients
from propwright.sizing.job import Advice, Matching
from propwright.sizing.ranking import Alternatives, TradeOffs
from propwright.sizing.selection import Selection
from propwright_app.present.chart import Chart, Line, Mark, Markers, Rule, Text
from propwright_app.present.units import Units


@dataclass(frozen=True)
class SeriesCharts:
    """The selection's series as tested, by pitch ratio, and its own curve. At rest it has no Bp."""

    selection: Selection
    family: dict[float, Coefficients]
    own: Coefficients
    bp_delta: BpDelta
    Bp: float | None
    warnings: tuple[Notice, ...]


def burrill_charts(advice: Advice, units: Units) -> list[Chart]:
    """Burrill's chart, with the selected propeller and the present one."""
    sigma, marks = np.geomspace(*CHART_SIGMAS, 40), list[Mark]()
    rule = advice.proposal.selection.limits.area_rule if advice.proposal else ""
    for line, title in BURRILL_LINES.items():
        tau = burrill_line(line, sigma)
        if line == rule:
            marks.append(Line(sigma, tau, f"Rule: {title}", 2))
        elif line.endswith("%"):
            marks.append(Line(sigma, tau, colour="grey", width=1.2, name=title))
        if line.endswith("%"):
            marks.append(Text(1.01, float(tau[-1]), line.replace("%", " %"), "grey", (0.0, 0.5)))
    loads = [("Selected", advice.proposal.selection.load, 0)] if advice.proposal else []
    loads += [("Present", advice.present.top.load, 1)] if advice.present else []
    marks += [Markers([load.sigma], [load.tau], name, colour, size=10) for name, load, colour in loads]
    sigmas = [load.sigma for _, load, _ in loads]
    x_range = (0.8 * min([*sigmas, 0.2]), 1.2 * max([*sigmas, 1.0]))
    title = "Burrill's chart: share of the back that cavitates"
    return [Chart(marks, "σ at 0.7R", "Blade load τc", title, x_range, (0.0, None), log_x=True)]


def size_charts(trade_offs: TradeOffs, units: Units) -> list[Chart]:
    """Axial η against diameter and against shaft speed; at rest, thrust for each unit of power."""
    selection = trade_offs.selection
    per_power = units.factor(FORCE) / units.factor(POWER)
    scale, label = (selection.duty.speed, "η in axial flow")
    if not selection.duty.speed:
        scale, label = per_power, f"Thrust for power ({units.symbol(FORCE)}/{units.symbol(POWER)})"

    def chart(others: Alternatives, x: np.ndarray, chosen: float, x_label: str) -> Chart:
        y = scale * others.merit
        texts = [
            f"{units.text(diameter, DIAMETER, 3)} × {units.text(diameter * pitch, DIAMETER, 3)} at {60 * rps:.0f} rpm"
            for diameter, pitch, rps in zip(others.diameter, others.pitch_ratio, others.rps, strict=True)
        ]
        marks: list[Mark] = [
            Line(x, y, "" if others.allowed.all() else "Breaks a limit", "grey", "dash", 1.5, name="Any size"),
            Line(x, np.where(others.allowed, y, np.nan), "Within limits" if others.allowed.any() else "", 2),
            Markers(x, y, colour="grey", size=3, texts=texts, name="Best propeller"),
            Rule(x=chosen, label="Selected"),
        ]
        return Chart(marks, x_label, label)

    length, by_diameter, by_rps = units.factor(DIAMETER), trade_offs.by_diameter, trade_offs.by_rps
    return [
        chart(
            by_diameter, length * by_diameter.diameter, length * selection.diameter, units.label("Diameter", DIAMETER)
        ),
        chart(by_rps, 60 * by_rps.rps, 60 * selection.rps, "Shaft speed (rpm)"),
    ]


def family_charts(result: SeriesCharts, units: Units) -> list[Chart]:
    """The series' pitch ratios as tested, cut at zero thrust, behind the selected propeller as it works."""
    selection, own, marks = result.selection, result.own, list[Mark]()
    for pitch, curve in result.family.items():
        for colour, (name, values) in enumerate((("KT", curve.KT), ("10 KQ", 10 * curve.KQ), ("η", curve.eta))):
            marks.append(Line(curve.J, values, colour=colour, width=1.0, faint=True, name=f"{name}, P/D {pitch:g}"))
        peak = int(curve.eta.argmax())
        marks.append(Text(float(curve.J[peak]), float(curve.eta[peak]), f"{pitch:g}", "grey", (0.5, 1.0)))
    point = (selection.KT, 10 * selection.KQ, selection.eta)
    for colour, (name, values) in enumerate((("KT", own.KT), ("10 KQ", 10 * own.KQ), ("η", own.eta))):
        marks.append(Line(own.J, values, name, colour))
        marks.append(Markers([selection.J], [point[colour]], colour=colour, name=f"{name} at the design point"))
    title = f"{selection.member.name}: P/D {selection.member.pitch_ratio:.3f} as it works, and the family as tested"
    return [Chart(marks, "J", "KT, 10 KQ, η", title, (0.0, None), (0.0, None))]


def bp_delta_charts(result: SeriesCharts, units: Units) -> list[Chart]:
    """P/D against √Bp, with lines of equal δ and η, the best diameters, and the selected propeller."""
    chart, member, marks = result.bp_delta, result.selection.member, list[Mark]()
    for name, lines, colour, end in (("δ", chart.deltas, 0, -1), ("η", chart.efficiencies, 2, 0)):
        for index, line in enumerate(lines):
            x, value = np.sqrt(line.Bp), f"{line.value:.3g}"
            marks.append(Line(x, line.pitch_ratio, "" if index else name, colour, width=1.0, name=f"{name} {value}"))
            marks.append(Text(float(x[end]), float(line.pitch_ratio[end]), value, colour, (0.5, float(end != 0))))
    marks.append(Line(np.sqrt(chart.best.Bp), chart.best.pitch_ratio, "Best diameter", "ink", "dash", 1.5))
    if result.Bp is not None:
        label = f"Bp {result.Bp:.3g}, δ {delta(result.selection.J):.0f}"
        marks.append(Markers([np.sqrt(result.Bp)], [member.pitch_ratio], label, 1, size=10))
    low, high = member.family.pitches
    return [Chart(marks, "√Bp (hp, rpm, knots)", "P/D", f"{member.name} as tested", y_range=(low - 0.1, high + 0.1))]


def matching_charts(matching: Matching, units: Units) -> list[Chart]:
    """The power that each propeller asks against the engine's limit, and its thrust against the hull's resistance."""
    engine = matching.chosen.boat.case.engine
    power, force, speed = units.factor(POWER), units.factor(FORCE), units.factor(SPEED)
    rps = np.linspace(0.3, 1.0, 71) * engine.top_rps
    limit = np.append(engine.limit(rps), 0.0)
    powers: list[Mark] = [Line(60 * np.append(rps, rps[-1]), power * limit, "Engine's limit", "ink")]
    forces: list[Mark] = []
    for match in matching.matches:
        curves, top, name = match.curves, match.top, match.screw.title
        colour = 1 if name.startswith("Present") else 0
        if curves.free_engine_rps is not None and curves.free_power is not None:
            powers.append(Line(60 * curves.free_engine_rps, power * curves.free_power, name, colour))
        powers.append(Markers([60 * top.engine_rps], [power * top.power], colour=colour, name=f"{name}, full throttle"))
        forces.append(Line(speed * curves.speed, force * curves.push, name, colour))
        forces.append(Markers([speed * top.speed], [force * top.push], colour=colour, name=f"{name}, top speed"))
    if (resistance := matching.chosen.boat.resistance) and (curves := matching.chosen.curves).resistance is not None:
        low, high = resistance.known or (0.0, np.inf)
        known = (curves.speed >= low) & (curves.speed <= high)
        x, y = speed * curves.speed, force * curves.resistance
        forces.append(Line(x, y, colour="grey", style="dot", width=1.2, name="Resistance, extrapolated"))
        forces.append(Line(x, np.where(known, y, np.nan), "Resistance", "ink"))
    rpm_range, power_range = (60 * rps[0], 66 * rps[-1]), (0.0, 1.2 * power * engine.rated_power)
    force_range = (0.0, 1.15 * force * max(match.curves.push.max() for match in matching.matches))
    return [
        Chart(powers, "Engine speed (rpm)", units.label("Power of one engine", POWER), "", rpm_range, power_range),
        Chart(forces, units.label("Ship speed", SPEED), units.label("Effective thrust", FORCE), y_range=force_range),
    ]
