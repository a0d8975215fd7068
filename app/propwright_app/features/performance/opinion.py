"""The second opinion as a table at the working point, and as curves laid over one another."""

import numpy as np

from propwright.analysis.second_opinion import SERIES, Opinion, SecondOpinion, second_opinion
from propwright.base.progress import Progress
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.project.record import Project
from propwright_app.present.blocks import Block, Column, Data, Heading, Only, Paragraph, Plots, Table
from propwright_app.present.calculation import Calculation, Inputs, Priority
from propwright_app.present.chart import Chart, Line, Mark, Rule, Style
from propwright_app.present.rendering import range_text
from propwright_app.present.units import Units

_QUANTITIES = (("KT", "KT", 1.0, ".4f"), ("KQ", "10 KQ", 10.0, ".4f"), ("eta", "η", 1.0, ".3f"))
_KEYS = ("name", "title", "KT", "KQ", "eta", "converged", "KT_range", "KQ_range", "eta_range")
_KEYS_OF_CHANGE = ("KT_change", "KQ_change", "parts")
_PRINTED_ROWS = 11


def opinion_content(found: SecondOpinion, units: Units) -> list[Block]:
    """The curves if they were solved, and a row for each opinion."""
    opinions, first = found.opinions, found.opinions[0]
    columns = [Column("By", [each.title for each in opinions])]
    for name, label, scale, form in _QUANTITIES:
        columns.append(Column(label, [getattr(each, name) for each in opinions], form=form, scale=scale))
        if name != "eta":
            changes = [None if each is first else getattr(each, f"{name}_change") for each in opinions]
            columns.append(Column(f"Δ{name} %", changes, form="+.1f", scale=100))
    columns.append(Column("Verdict", [_verdict(each, first) for each in opinions]))
    ranges = [Column("By", columns[0].values)]
    for name, label, scale, form in _QUANTITIES:
        texts = [range_text(getattr(each, f"{name}_range"), units, form=form, scale=scale) for each in opinions]
        ranges.append(Column(f"{label} range", texts))
    rows = [{key: getattr(each, key) for key in (*_KEYS, *_KEYS_OF_CHANGE)} for each in opinions]
    at = f"At J {found.J:.3f}, by"  # a heading would take the window's room from the curves
    blocks: list[Block] = [
        Only(["window"], [Table([Column(at, columns[0].values), *columns[1:-1], *ranges[1:], columns[-1]])]),
        Only(["command", "report"], [Heading(f"Second opinion at J {found.J:.3f}"), Table(columns), Table(ranges)]),
    ]
    if any(each.curve for each in opinions):
        blocks.insert(0, Plots([opinion_chart(found)], 1, 300))
        blocks.append(Only(["command"], _printed_curves(found)))
        for row, each in zip(rows, opinions, strict=True):
            row["curve"] = each.curve and each.curve._asdict()
    if found.agree:
        blocks.append(Only(["command", "report"], [Paragraph("The opinions agree at this point.")]))
    return [*blocks, Data({"second_opinion": {"J": found.J, "agree": found.agree, "opinions": rows}})]


def opinion_chart(found: SecondOpinion) -> Chart:
    """A colour for each quantity, and a style of line for each opinion."""
    marks: list[Mark] = [Line((), (), label, colour) for colour, (_, label, *_) in enumerate(_QUANTITIES)]
    for each in found.opinions:
        if each.curve is None:
            continue
        style: Style = "dot" if each.name == SERIES else "solid" if each is found.opinions[0] else "dash"
        marks.append(Line((), (), each.title, "grey", style))
        for colour, (name, label, scale, _) in enumerate(_QUANTITIES):
            values = scale * getattr(each.curve, name)
            marks.append(Line(each.curve.J, values, "", colour, style, name=f"{label}, {each.title}"))
    marks.append(Rule(x=found.J, label="Operating point", style="solid"))
    return Chart(marks, "J = Va/(nD)", "KT, 10 KQ, open-water η", x_range=(0.0, None), y_range=(0.0, None))


def _verdict(opinion: Opinion, first: Opinion) -> str:
    if not opinion.converged:
        return "failed"
    return "in use" if opinion is first else "–" if not first.converged else "parts" if opinion.parts else "agrees"


def _printed_curves(found: SecondOpinion) -> list[Block]:
    curves = {each.name: each.curve for each in found.opinions if each.curve}
    J = np.linspace(0.0, max(curve.J[-1] for curve in curves.values()), _PRINTED_ROWS)[:-1]
    columns = [Column("J", J, form=".3f")]
    for name, label, scale, form in _QUANTITIES:
        for source, curve in curves.items():
            values = np.interp(J, curve.J, getattr(curve, name), np.nan, np.nan)
            columns.append(Column(f"{label} {source}", values, form=form, scale=scale))
    return [Heading("Open-water curves"), Table(columns)]


def _inputs(project: Project) -> Inputs:
    return project.working_propeller, project.condition, project.solver


def _solve(propeller: Propeller, condition: Condition, method: Method, progress: Progress) -> SecondOpinion:
    return second_opinion(propeller, condition, method, progress, curves=True)


SECOND_OPINION = Calculation("Second opinion", _inputs, _solve, opinion_content, Priority.LONG)
