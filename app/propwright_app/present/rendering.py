"""Blocks in the user's units, as JSON values, and as a file."""

import math
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from propwright.base.quantities import NUMBER, Quantity
from propwright_app.present.blocks import Block, Column, Data, Figures, Grid, Medium, Only, Table, Value
from propwright_app.present.units import Units, number_text


def blocks_for(blocks: Iterable[Block], medium: Medium | None) -> Iterator[Block]:
    """The blocks that a medium shows, with each `Only` opened. None stands for every medium."""
    for block in blocks:
        if not isinstance(block, Only):
            yield block
        elif medium is None or medium in block.media:
            yield from blocks_for(block.blocks, medium)


def shown_blocks(blocks: Iterable[Block], medium: Medium, units: Units) -> list[Block]:
    """What a medium shows, worded: headings, paragraphs, figures as text, grids and plots."""
    shown: list[Block] = []
    for block in blocks_for(blocks, medium):
        if isinstance(block, Figures):
            shown.append(Figures(figure_texts(block, units)))
        elif isinstance(block, Table):
            shown.append(table_grid(block, units))
        elif not isinstance(block, Data):
            shown.append(block)
    return shown


def figure_texts(figures: Figures, units: Units) -> list[Sequence[str]]:
    """The label, the text and any tooltip of each figure."""

    def text(entry: Value) -> str:
        if entry.within is None:
            return _value_text(entry, units)
        return (
            f"{_value_text(entry, units)} ({range_text(entry.within, units, entry.quantity, entry.form, entry.scale)})"
        )

    return [(entry.label, text(entry), entry.tip) if isinstance(entry, Value) else entry for entry in figures.values]


def range_text(
    ends: tuple[float, float] | None, units: Units, quantity: Quantity = NUMBER, form: str = "", scale: float = 1.0
) -> str:
    """Such as "12.1 to 13.4 kN", or a dash for no range. Without a `form` each end has three figures."""
    if ends is None or not math.isfinite(sum(ends)):
        return "–"
    low, high = (
        _value_text(Value("", end, quantity, form=form, scale=scale), units)
        if form
        else units.text(scale * end, quantity, 3)
        for end in ends
    )
    number, _, symbol = low.partition(" ")
    return f"{number if symbol == high.partition(' ')[2] else low} to {high}"


def margin_text(value: float, ends: tuple[float, float]) -> str:
    """A range as shares of its value: "±6 %", or "−25/+6 %". It is empty for a value of zero."""
    if not value:
        return ""
    below, above = (round(100 * abs((end - value) / value)) for end in ends)
    if min(below, above) > 100:
        return "± over 100 %"
    return f"±{above} %" if below == above else f"−{below}/+{above} %"


def table_grid(table: Table, units: Units, rounded: bool = True) -> Grid:
    """A table with the units in its headings. Its cells are text, or numbers if they are not `rounded`."""
    columns = [column for column in table.columns if column.label]
    cells = [_cells(column, units, rounded) for column in columns]
    return Grid([units.label(column.label, column.quantity) for column in columns], list(zip(*cells, strict=True)))


def save_table(path: str | Path, table: Table, units: Units, notes: Iterable[str] = ()) -> None:
    """Write a table as CSV or xlsx with every digit, under the notes that must go with it."""
    from propwright.files.tables.writing import write_table

    grid = table_grid(table, units, rounded=False)
    write_table(path, grid.header, grid.rows, notes)


def json_values(blocks: Iterable[Block]) -> dict[str, Any]:
    """Everything that has a key, in SI."""
    pairs: list[tuple[str, Any]] = []
    for block in blocks_for(blocks, None):
        if isinstance(block, Figures):
            pairs += [(entry.key, entry.value) for entry in block.values if isinstance(entry, Value) and entry.key]
        elif isinstance(block, Data):
            pairs += block.values.items()
        elif isinstance(block, Table):
            columns = {column.key: column.values for column in block.columns if column.key}
            if block.rows_key:
                rows = zip(*columns.values(), strict=True)
                pairs.append((block.rows_key, [_nested(zip(columns, row, strict=True)) for row in rows]))
            else:
                pairs += columns.items()
    return _nested(pairs)


def _nested(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    whole: dict[str, Any] = {}
    for key, value in pairs:
        *outer, name = key.split(".")
        inner = whole
        for part in outer:
            inner = inner.setdefault(part, {})
        inner[name] = value
    return whole


def _as_word(value: Any) -> str | None:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if value is None:
        return "–"
    return value if isinstance(value, str) else None


def _number_text(number: float, form: str) -> str:
    if not form or not math.isfinite(number):
        return number_text(number)
    text = format(number + 0.0, form)
    return f"{float(text):.0f}" if "e+" in text and form.endswith("g") else text


def _value_text(entry: Value, units: Units) -> str:
    if (word := _as_word(entry.value)) is not None:
        return word
    size = entry.scale * float(entry.value or 0.0)
    if not entry.form or not math.isfinite(size):
        return units.text(size, entry.quantity)
    form = units.form(entry.form, entry.quantity)
    return units.with_symbol(_number_text(size * units.factor(entry.quantity), form), entry.quantity)


def _cells(column: Column, units: Units, rounded: bool) -> list[object]:
    factor = column.scale * units.factor(column.quantity)
    numbers = [abs(factor * value) for value in column.values if _as_word(value) is None and math.isfinite(value)]
    decimals = min(max(3 - math.floor(math.log10(max(numbers, default=0) or 1)), 0), 9)
    form = units.form(column.form, column.quantity) or f"z.{decimals}f"  # four figures in the greatest number

    def cell(value: Any) -> object:
        if value is None and not rounded:
            return None
        if (word := _as_word(value)) is not None:
            return word
        return _number_text(factor * value, form) if rounded else factor * value

    return [cell(value) for value in column.values]
