"""Comparisons and sweeps as the tables and figures that their content is made of."""

import math
from collections.abc import Sequence

from propwright.base.quantities import (
    ANGLE,
    DIAMETER,
    ENERGY,
    FORCE,
    MASS,
    NUMBER,
    PERCENT,
    POWER,
    PRESSURE,
    SPEED,
    STRESS,
    TORQUE,
    Quantity,
)
from propwright.project.study_case import PARAMETERS
from propwright.studies.comparison import Entry, VariantComparison
from propwright.studies.figures import FIGURES, RANGE_ENDS
from propwright.studies.results import Row, SweepResult
from propwright_app.present.blocks import Column, Figures, Grid, Table, Value
from propwright_app.present.rendering import range_text
from propwright_app.present.units import Units, number_text

_BY_UNIT = {"": NUMBER, "%": PERCENT, "N": FORCE, "N·m": TORQUE, "W": POWER, "Pa": PRESSURE, "kg": MASS}
_BY_UNIT |= {"m/s": SPEED, "rpm": NUMBER, "J": ENERGY}
_BY_NAME = {"diameter": DIAMETER, "skew": ANGLE, "inclination": ANGLE, "stress": STRESS, "alternating_stress": STRESS}
_PRECISE: tuple[str, ...] = (
    "J",
    "KT",
    "KQ",
    "eta",
    "thrust",
    "torque",
    "power",
    "repitch",
    "pitch_ratio",
    "mass",
)  # four figures
_PRECISE += ("ship_speed", "advance_speed", "rpm")
_LEADING: tuple[str, ...] = ("energy", "eta", "ship_speed", "rpm", "power")
_LEADING += ("cavity_area", "cavitation_margin", "hull_pressure", "blade_rate_thrust", "stress", "mass", "thrust")
_OF_YEAR = ("energy", "bollard_pull", "top_speed")
_YEARLY = ".2g"  # a year's energy is known no better
_SWEPT_FORMS = {"blades": ".0f", "energy": ".4g"}  # a sweep's energies must still tell its cases apart


def quantity_of(name: str) -> Quantity:
    """Of a figure or a parameter."""
    return _BY_NAME.get(name) or (_BY_UNIT[FIGURES[name].unit] if name in FIGURES else NUMBER)


def label_of(name: str, units: Units | None = None) -> str:
    """Of a figure or a parameter, with its unit if `units` is given."""
    label = FIGURES[name].label if name in FIGURES else PARAMETERS[name].label
    return units.label(label, quantity_of(name)) if units else label


def leading_first(figures: Sequence[str]) -> list[str]:
    """The figures, with those that decide a choice first."""
    return sorted(figures, key=lambda name: _LEADING.index(name) if name in _LEADING else len(_LEADING))


def comparison_grid(comparison: VariantComparison, duty: str, units: Units) -> Grid:
    """A column for each blade and a row for each figure, with its change from the first blade."""
    entries = comparison.at(duty)
    present = [name for name in comparison.figures if any(name in entry.outcome.figures for entry in entries)]
    rows = []
    for name in leading_first(without_ranges(present)):
        rows.append(_compared(comparison, entries, name, units))
        if name in RANGE_ENDS and RANGE_ENDS[name][0] in present:
            rows.append(_ranges(entries, name, units))
    if any(entry.outcome.status != "ok" for entry in entries):
        rows.insert(0, ["Status", *(entry.outcome.status for entry in entries)])
    return Grid(["", *(units.title(entry.variant) for entry in entries)], rows)


def without_ranges(figures: Sequence[str]) -> list[str]:
    """The figures that are not the ends of a range."""
    return [name for name in figures if not any(name in ends for ends in RANGE_ENDS.values())]


def _ranges(entries: Sequence[Entry], name: str, units: Units) -> list[str]:
    pairs = ([entry.outcome.figures.get(end, math.nan) for end in RANGE_ENDS[name]] for entry in entries)
    return [f"{label_of(name)} range", *(range_text((low, high), units, quantity_of(name)) for low, high in pairs)]


def _compared(comparison: VariantComparison, entries: Sequence[Entry], name: str, units: Units) -> list[str]:
    """All values of a row have one unit and the same decimals. A share's change is a difference."""
    quantity, values = quantity_of(name), [entry.outcome.figures.get(name, math.nan) for entry in entries]
    largest, symbol = max(abs(value) for value in values if math.isfinite(value)), units.symbol(quantity)
    if units.is_si(quantity) and quantity.small and largest < quantity.sizes[symbol]:
        symbol = quantity.small
    size, share = quantity.sizes[symbol], quantity is PERCENT
    digits = 4 if name in _PRECISE else 3
    decimals = min(max(digits - 1 - math.floor(math.log10(largest / size or 1.0)), 0), 2 if share else 6)
    label, duty = label_of(name), comparison.lineup.cases[comparison.lineup.duties.index(entries[0].duty)][0].duty
    if name in ("J", "eta") and duty.outline().flow.wake is not None:
        label += " on Vs"
    cells = [f"{label} ({symbol})" if symbol else label]
    for entry, value in zip(entries, values, strict=True):
        cell, change = f"{value / size:z.{decimals}f}" if math.isfinite(value) else "–", comparison.change(entry, name)
        if name == "energy":
            cell = number_text(float(format(value / size, _YEARLY)))
        shown = f"{100 * change:+.{decimals if share else 0 if abs(change) >= 0.1 else 1}f}"
        cells.append(f"{cell} ({shown}{'' if share else ' %'})" if abs(float(shown)) > 0 else cell)
    return cells


def sweep_table(result: SweepResult, objectives: Sequence[str], figures: Sequence[str], notes: bool = True) -> Table:
    """A row for each case. With `notes`, its reason for failing or its warnings come last."""
    rows, front = result.rows, {row.number for rows in result.fronts(objectives) for row in rows}
    columns = [
        Column("Case", [row.number for row in rows], form=".0f"),
        Column("Status", [_standing(result, row, front) for row in rows]),
    ]
    if len(result.plan.bases) > 1:
        columns.append(Column("Condition", [row.case.duty.name for row in rows]))
    for name in (*result.plan.names, *figures):
        values = [value if math.isfinite(value := row.value(name)) else None for row in rows]
        columns.append(Column(label_of(name), values, quantity_of(name), form=_SWEPT_FORMS.get(name, "")))
    if notes:
        columns.append(Column("Notes", [row.outcome.failure or " ".join(row.outcome.warnings) for row in rows]))
    return Table(columns)


def _standing(result: SweepResult, row: Row, front: set[int]) -> str:
    if row.outcome.status != "ok":
        return row.outcome.status
    standing = "best" if row is result.best else "Pareto" if row.number in front else "ok"
    return (standing if result.acceptable(row) else "past a limit") + (", warned" if row.outcome.warnings else "")


def best_figures(result: SweepResult) -> Figures:
    """The best case, with the figures that its limits bound; empty if there is none."""
    best = result.best
    if best is None:
        return Figures([])
    names = dict.fromkeys([*result.plan.names, "repitch", *_OF_YEAR, "eta", *result.plan.sweep.limits.given()])
    values = [
        Value(label_of(name), best.value(name), quantity_of(name), form=_YEARLY if name == "energy" else "")
        for name in names
        if math.isfinite(best.value(name))
    ]
    return Figures([Value("Best case" if result.complete else "Best so far", str(best.number)), *values])
