"""What is said of each sizing result, once for the window, the commands and the report."""

from typing import Any

from propwright.base.checks import told_apart
from propwright.base.quantities import DIAMETER, FORCE, PERCENT, POWER, RPM, SPEED, STRESS, TORQUE, Quantity
from propwright.series.breakdown import NOTABLE_LOSS
from propwright.sizing.case import BASES
from propwright.sizing.job import Advice, Matching, Proposal
from propwright.sizing.matching import Match, Running
from propwright.sizing.pitches import PitchChanges
from propwright.sizing.ranking import Alternatives, Ranking, TradeOffs
from propwright.sizing.selection import Selection
from propwright_app.features.sizing import charts
from propwright_app.features.sizing.order_content import order_heading
from propwright_app.present.blocks import Block, Column, Data, Figures, Grid, Heading, Only, Paragraph, Plots, Table
from propwright_app.present.units import Units

_Worded = list[tuple[str, str]]

_MEANINGS = {
    "Pitch": "The series' nominal face pitch.",
    "Open-water η": "In open water: thrust along the course times the speed of advance, over the delivered power.",
    "Speed reached": "The boat's, at the design point.",
    "At a speed of": "The boat's speed that the propeller is selected for. It is given, not predicted.",
    "Advance speed": "The boat's speed less the wake.",
    "Thrust": "Of one propeller, along the course.",
    "Delivered power": "To one propeller.",
    "KZ": "The force across the shaft in the vertical plane, over ρn²D⁴.",
    "σ, τc at 0.7R": "The cavitation number and the blade load of Burrill's chart.",
    "Engine power": "Of one engine, at the design point.",
    "Gear ratio": "The engine's rpm over the shaft's.",
    "Least area ratio": "By the rule for the blade area, on the wetted axial curve.",
    "Stress, estimated": "The greatest mean stress, from the series' proportions. Check gives the solver's.",
    "Thickening": "Over the series' own thickness, to keep within the allowed stress. The mass grows as much.",
    "Thrust lost": "To cavitation, at this rpm. The other figures allow for it.",
}

_SERIES_AND_SOLVER = (
    "These figures are from the series' tank curves. The top and bottom bars are the flow solver's, for the blade's "
    "own shape, so they differ a little: the Solver page says how much."
)
_ABOVE_ENGINE = (
    "The delivered power is above the engine's because it is fitted to the sea trial, in which the propeller turned "
    "more easily than its series would."
)
_MARINE = Units("marine")
_LARGEST_IN_INCHES = 2.0  # m; stock propellers are sold by the inch


def advice_content(advice: Advice, units: Units) -> list[Block]:
    """The verdict on the present propeller, then the selected one with the reasons for it."""
    blocks: list[Block] = []
    if advice.present:
        verdict = advice.present.verdict
        if advice.right_pitch and advice.present.state != "matched":
            verdict += f" A pitch of {_in_both_units(advice.right_pitch, DIAMETER, units)} would suit it."
        blocks.append(Only(["window"], [Heading("Present propeller"), Paragraph(verdict)]))
        blocks.append(Only(["command", "report"], [Paragraph(f"Present propeller. {verdict}")]))
    if advice.proposal and advice.order:
        blocks += order_heading(advice.order) + proposal_content(advice.proposal, units)
    else:
        blocks += [Heading("No propeller can be selected"), Only(["window"], [Paragraph(advice.refusal)])]
    return [*blocks, Only(["report"], [Plots(charts.burrill_charts(advice, units), 1, 240)])]


def proposal_content(proposal: Proposal, units: Units) -> list[Block]:
    """The selection for a vessel, with its speed, its drive and the reasons for it."""
    (_, title), *figures = _selection_figures(proposal.selection, units)
    speed = ("Speed reached" if proposal.predicted else "At a speed of", _in_both_units(proposal.speed, SPEED, units))
    drive = [("Engine power", units.text(proposal.engine_power, POWER)), ("Gear ratio", f"{proposal.gear_ratio:.3f}")]
    duty = f"Selected for {BASES[proposal.boat.case.basis].lower()}."
    duty += f" The figures are by {proposal.selection.method}."
    if abs((rotative := proposal.boat.factors.rotative) - 1) > 0.002:
        behind = units.text(proposal.selection.power / rotative, POWER)
        duty += f" Delivered power and torque are those in open water: behind the hull it takes {behind}."
    shown = [*figures[:4], speed, *figures[4:], *drive]
    above_engine = proposal.boat.trial_factor > 1 and proposal.selection.power > proposal.engine_power
    return [
        Only(["command", "report"], [Heading(f"Selected: {title}")]),
        Only(["window"], [_with_meanings([("Selected", title), *shown])]),
        Only(["command", "report"], [_with_meanings(shown)]),
        *([Paragraph(_ABOVE_ENGINE, muted=True)] if above_engine else []),
        Only(["window"], [Paragraph(_SERIES_AND_SOLVER, muted=True)]),
        *_reasons([duty, *proposal.reasons]),
        Data({"selection": _selection_values(proposal.selection) | {"speed": proposal.speed}}),
    ]


def selection_content(selection: Selection, units: Units) -> list[Block]:
    """The selection for a bare thrust or power, and the reasons for it."""
    reasons = [*selection.bounds, f"The figures are by {selection.method}."]
    if selection.duty.immersion is None:
        reasons.append("The shaft is taken to lie one diameter deep.")
    if selection.duty.inclination:
        reasons.append("The thrust is along the course, and KT is along the shaft.")
    return [
        _with_meanings(_selection_figures(selection, units)),
        *_reasons(reasons),
        Data(_selection_values(selection)),
    ]


def matching_content(matching: Matching, units: Units) -> list[Block]:
    """Top speed, rpm, power and pull, with the present propeller beside any other."""
    chosen, matches = matching.chosen, matching.matches
    columns = [_match_figures(match, units) for match in matches]
    rows = [[figures[0][0], *(text for _, text in figures)] for figures in zip(*columns, strict=True)]
    values = _match_values(chosen) | {"notes": chosen.boat.notes}
    if matching.present:
        values["present"] = _match_values(matching.present)
    method = "At full throttle, where engine and propeller, and thrust and resistance, are each in balance."
    rows.append(["Curve from", *(_curve_source(match) for match in matches)])
    return [
        *_caption("\n".join(f"{match.screw.title}. {match.verdict}" for match in matches)),
        Grid(["", *(match.screw.title for match in matches)], rows),
        Only(["report"], [Plots(charts.matching_charts(matching, units)), Paragraph(method, muted=True)]),
        Data(values),
    ]


def pitches_content(others: PitchChanges, units: Units) -> list[Block]:
    """What each other pitch would do."""
    changes, match = others.changes, others.match
    header = ["Pitch", units.label("Ship speed", SPEED), "Engine rpm", "Power", "Bollard", "Engine"]
    rows = []
    for change in changes:
        marks = {"now": change.pitch == match.screw.pitch, "best": change.right}
        marks["see warning"] = change.doubtful
        rows.append(
            [
                _in_both_units(change.pitch, DIAMETER, units, max(each.pitch for each in changes)),
                f"{change.top.speed * units.factor(SPEED):.2f}",
                f"{60 * change.top.engine_rps:.0f}",
                f"{100 * change.top.power / match.boat.case.engine.rated_power:.0f} %",
                units.text(change.bollard_pull, FORCE, 3),
                ", ".join([change.state, *(mark for mark, applies in marks.items() if applies)]),
            ]
        )
    values = [
        {"pitch": one.pitch, "state": one.state, **_running_values(one.top), "bollard_pull": one.bollard_pull}
        for one in changes
    ]
    caption = _caption(f"{match.screw.title} with other pitches, at full throttle.")
    return [*caption, Grid(header, rows), Data({"pitches": values})]


def ranking_content(ranking: Ranking, units: Units) -> list[Block]:
    """Series and blade numbers, best first. At rest, where η is zero, thrust for each kW or hp takes its place."""
    at_rest = any(row.selection and not row.selection.duty.speed for row in ranking.rows)
    per_power = units.factor(FORCE) / units.factor(POWER)
    merit = f"{units.symbol(FORCE)}/{units.symbol(POWER)}" if at_rest else "η₀"
    header = ["Propeller", f"{merit} tank", f"{merit} afloat", units.label("D", DIAMETER), "P/D", "rpm", "Remark"]
    rows = []
    for row in ranking.rows:
        if (one := row.selection) is None:
            rows.append([row.kind, "", "", "", "", "", row.remark])
            continue
        scale = per_power if at_rest else one.duty.speed
        merits = (f"{scale * value:.3f}" for value in (one.tank_merit, one.thrust / one.power))
        size = f"{one.diameter * units.factor(DIAMETER):#.4g}", f"{one.member.pitch_ratio:.3f}", f"{60 * one.rps:.4g}"
        rows.append([one.member.name, *merits, *size, row.remark])
    values = []
    for row in ranking.rows:
        entry: dict[str, Any] = {"propeller": row.kind, "feasible": False, "remark": row.remark}
        if one := row.selection:
            entry |= {**_selection_values(one), "tank_eta": one.tank_eta, "warnings": one.warnings}
        values.append(entry)
    caption = _caption(
        "Sound ones first, then by the series' curves as tested in the tank. Afloat adds scale and inclination."
    )
    method = (
        "All but a selected stock size are made to measure, and η₀ is in open water. "
        "The tank's figure is from the series' axial curve as tested, which is fair to all. "
        "The one afloat adds the scale correction and the shaft's inclination. Both count cavitation and thickening."
    )
    told = Only(["command", "report"], [Paragraph(method, muted=True)])
    return [*caption, Grid(header, rows), told, Data({"ranking": values})]


def sizes_content(trade_offs: TradeOffs, units: Units) -> list[Block]:
    """What a stock diameter, another gear or a wrong guess of the speed costs."""
    blocks: list[Block] = [
        Only(["command"], [Heading("Other diameters"), _sizes_table(trade_offs.by_diameter, "by_diameter")]),
        Only(["command"], [Heading("Other shaft speeds"), _sizes_table(trade_offs.by_rps, "by_rpm")]),
        Plots(charts.size_charts(trade_offs, units), height=180),
        Data({"by_diameter.rpm": 60 * trade_offs.by_diameter.rps, "by_rpm.rpm": 60 * trade_offs.by_rps.rps}),
    ]
    if doubt := _speed_doubt(trade_offs, units):
        blocks[:0] = _caption(doubt)
    return blocks


def _sizes_table(others: Alternatives, key: str) -> Table:
    return Table(
        [
            Column("D", others.diameter, DIAMETER, f"{key}.diameter"),
            Column("Shaft", others.rps, RPM),
            Column("P/D", others.pitch_ratio, key=f"{key}.PD"),
            Column("Axial eta", others.eta, key=f"{key}.eta"),
            Column("N/kW", others.merit, key=f"{key}.thrust_per_power", scale=1e3),
            Column("Within limits", others.allowed, key=f"{key}.allowed"),
        ]
    )


def _caption(text: str) -> list[Block]:
    """A sentence over a table or a plot. The window puts only a heading there."""
    return [Only(["window"], [Heading(text)]), Only(["command", "report"], [Paragraph(text)])]


def _reasons(sentences: list[str]) -> list[Block]:
    """One to a line."""
    return [Heading("Why this one"), Paragraph("\n".join(sentences))]


def _with_meanings(figures: _Worded) -> Figures:
    return Figures([(label, text, _MEANINGS.get(label, "")) for label, text in figures])


def _in_both_units(value: float, quantity: Quantity, units: Units, largest: float = 0.0) -> str:
    """A speed or a propeller's length, with knots or inches beside an SI value. A column goes by its `largest`."""
    too_long = quantity is DIAMETER and max(value, largest) > _LARGEST_IN_INCHES
    plain = units.symbol(quantity) == quantity.marine or too_long
    return units.text(value, quantity, 3) + ("" if plain else f" ({_MARINE.text(value, quantity, 3)})")


def _selection_figures(selection: Selection, units: Units) -> _Worded:
    """A selected propeller and its working point."""
    member = selection.member
    vertical_force = [("KZ", f"{selection.KZ:.4f}")] if selection.duty.inclination else []
    area = "DAR" if member.series == "KCA" else "AE/A0"
    return [
        ("Propeller", f"{member.name}, P/D {member.pitch_ratio:.3f}, {area} {member.area_ratio:.3f}"),
        ("Diameter", _in_both_units(selection.diameter, DIAMETER, units)),
        ("Pitch", _in_both_units(selection.pitch, DIAMETER, units)),
        ("Shaft speed", units.text(selection.rps, RPM)),
        ("Open-water η", f"{selection.eta:.3f}"),
        ("Advance speed", _in_both_units(selection.duty.speed, SPEED, units)),
        ("Thrust", units.text(selection.thrust, FORCE)),
        ("Delivered power", units.text(selection.power, POWER)),
        ("Torque", units.text(selection.torque, TORQUE)),
        ("J, KT, 10 KQ", f"{selection.J:.3f}, {selection.KT:.4f}, {10 * selection.KQ:.4f}"),
        *vertical_force,
        ("σ, τc at 0.7R", f"{selection.load.sigma:.3f}, {selection.load.tau:.3f}"),
        *_soundness(selection, units),
    ]


def _soundness(selection: Selection, units: Units) -> _Worded:
    """How a selection stands to cavitation and to its allowed stress."""
    member, limits, figures = selection.member, selection.limits, []
    if limits.area_rule != "given":
        needed = selection.needed_area
        text = (
            f"{min(needed, member.area_ratio):.3f}"
            if selection.feasible
            else told_apart(needed, member.area_ratio, 2, "f")[0]
        )
        figures.append(("Least area ratio", text))
    if selection.thrust_loss >= NOTABLE_LOSS:
        figures.append(("Thrust lost", f"{100 * selection.thrust_loss:.1f} %"))
    shown = units.factor(STRESS)
    stress, allowed = told_apart(shown * selection.stress, shown * limits.stress_limit, 1, "f")
    figures.append(("Stress, estimated", f"{stress} of {allowed} {units.symbol(STRESS)}"))
    if member.thickening > 1:
        cost = f"{100 * selection.thickening_cost:.1f} % of η"
        figures.append(("Thickening", f"{100 * (member.thickening - 1):.0f} %, which costs {cost}"))
    return figures


def _curve_source(match: Match) -> str:
    if member := match.screw.member:
        return f"{member.family.title} series"
    return "Tank test" if match.boat.case.matched == "tank" else "Flow solver"


def _match_figures(match: Match, units: Units) -> _Worded:
    """One propeller on the boat. Thrust and pull are those of all shafts; power is one engine's."""
    top, case, screw = match.top, match.boat.case, match.screw
    size = " × ".join(units.text(length, DIAMETER, 3) for length in (screw.diameter, screw.pitch))
    figures = [
        ("Diameter × pitch", f"{size} {screw.member.name}" if screw.member else size),
        ("Top speed" if match.boat.resistance else "Expected speed", _in_both_units(top.speed, SPEED, units)),
        ("Engine speed, of rated", f"{60 * top.engine_rps:.0f} of {60 * case.engine.rated_rps:.0f} rpm"),
        ("Power, of the limit there", f"{units.text(top.power, POWER)} of {units.text(top.power_limit, POWER)}"),
        ("Shaft speed, apparent slip", f"{units.text(top.rps, RPM)}, {units.text(top.slip, PERCENT, 3)}"),
        ("Bollard pull", f"{units.text(match.bollard.pull, FORCE)} at {60 * match.bollard.engine_rps:.0f} rpm"),
    ]
    if towing := match.towing:
        pull = f"{units.text(max(towing.pull, 0.0), FORCE)} at {60 * towing.engine_rps:.0f} rpm"
        figures.append((f"Towing pull at {_MARINE.text(towing.speed, SPEED, 3)}", pull))
    thrust = ("Total thrust, along the course", units.text(top.thrust, FORCE))
    return [*figures, thrust, ("J, open-water η", f"{top.J:.3f}, {top.eta:.3f}")]


def _speed_doubt(trade_offs: TradeOffs, units: Units) -> str:
    """What a wrong guess of the speed means for the pitch."""
    parts = []
    for speed, pitch in trade_offs.pitch_by_speed:
        change = 100 * (speed / trade_offs.selection.duty.speed - 1)
        side = "lower" if change < 0 else "higher"
        parts.append(f"{_in_both_units(pitch, DIAMETER, units)} if the speed is {abs(change):.0f} % {side}")
    return f"The same diameter and rpm need a pitch of {', and '.join(parts)}." if parts else ""


def _selection_values(selection: Selection) -> dict[str, Any]:
    """A selection's JSON keys."""
    member = selection.member
    return {
        "propeller": member.name,
        "diameter": selection.diameter,
        "rpm": 60 * selection.rps,
        "PD": member.pitch_ratio,
        "area_ratio": member.expanded_area_ratio,
        **{name: getattr(selection, name) for name in ("J", "KT", "KQ", "KZ", "eta", "thrust", "torque", "power")},
        "sigma07": selection.load.sigma,
        "tau_c": selection.load.tau,
        "feasible": selection.feasible,
        "bounds": selection.bounds,
        **{name: getattr(selection, name) for name in ("needed_area", "thrust_loss", "stress", "thickening_cost")},
        "thickening": member.thickening,
        "method": selection.method,
    }


def _running_values(point: Running) -> dict[str, Any]:
    names = ("speed", "power", "power_limit", "limited_by", "thrust", "slip", "J", "eta", "thrust_loss")
    return {"engine_rpm": 60 * point.engine_rps, "shaft_rpm": 60 * point.rps} | {n: getattr(point, n) for n in names}


def _match_values(match: Match) -> dict[str, Any]:
    screw = match.screw
    return {
        "propeller": screw.curve.label,
        "diameter": screw.diameter,
        "pitch": screw.pitch,
        "state": match.state,
        "verdict": match.verdict,
        **_running_values(match.top),
        "bollard_pull": match.bollard.pull,
        "towing_pull": match.towing.pull if match.towing else None,
    }
