"""The comparisons with published data, computed afresh."""

from collections.abc import Generator

from propwright.base.notices import Notice
from propwright.base.progress import Progress, part_of
from propwright.base.records import to_plain
from propwright.validation.comparison import Comparison, Figure
from propwright_app.present.blocks import Block, Column, Data, Heading, Paragraph, Table
from propwright_app.present.calculation import Calculation, Priority
from propwright_app.present.units import Units

Comparisons = tuple[Comparison, ...]


def _solve(*topics: str, progress: Progress) -> Generator[Comparisons, None, None]:
    """Yields the comparisons so far. Without topics, it makes all of them."""
    from propwright.validation.suite import checks

    done: Comparisons = ()
    chosen = checks(topics) if topics else checks()
    for index, check in enumerate(chosen):
        progress(index / len(chosen), f"Comparison {index + 1} of {len(chosen)}")
        done += (check(part_of(progress, index / len(chosen), (index + 1) / len(chosen))),)
        yield done


def _content(comparisons: Comparisons, units: Units) -> list[Block]:
    blocks: list[Block] = []
    for comparison in comparisons:
        figures = comparison.figures
        columns = [
            Column("Figure", [figure.name for figure in figures]),
            Column("Value", [figure.shown for figure in figures]),
            Column("Allowed", [figure.target for figure in figures]),
            Column("Verdict", [_verdict(figure) for figure in figures]),
        ]
        blocks += [Heading(f"{comparison.title} ({comparison.source})"), Table(columns)]
        if comparison.remark:
            blocks.append(Paragraph(comparison.remark, muted=True))
    records = [
        {**to_plain(comparison), "figures": [{**to_plain(figure), "met": figure.met} for figure in comparison.figures]}
        for comparison in comparisons
    ]
    return [*blocks, Data({"comparisons": records})]


def _verdict(figure: Figure) -> str:
    if not figure.target:
        return ""
    return "inside" if figure.met else "OUTSIDE"


def _outside_limits(comparisons: Comparisons) -> list[Notice]:
    return [
        Notice(
            "validation.target_missed",
            "doubt",
            f"{figure.name} is {figure.shown}, which is outside the limit that its check allows ({figure.target}).",
        ).about(comparison.title)
        for comparison in comparisons
        for figure in comparison.figures
        if not figure.met
    ]


VALIDATION = Calculation("Validation", lambda project: (), _solve, _content, Priority.BATCH, _outside_limits)
