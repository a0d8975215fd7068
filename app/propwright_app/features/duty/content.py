"""A year, and years side by side, as blocks."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from propwright.base.quantities import (
    DIAMETER,
    ENERGY,
    FORCE,
    FUEL,
    FUEL_RATE,
    HOURS,
    NUMBER,
    PERCENT,
    POWER,
    RANGE,
    RPM,
    SPEED,
    VESSEL_MASS,
)
from propwright_app.present.blocks import Block, Column, Data, Figures, Only, Paragraph, Plots, Table, Value
from propwright_app.present.chart import Bars, Chart
from propwright_app.present.units import Units

if TYPE_CHECKING:
    from propwright.duty_profile.choosing import YearTable
    from propwright.duty_profile.optimum import DutyChoice
    from propwright.duty_profile.year import Year

_YEARLY = ".2g"  # the power is known to some percent, and the fuel that it takes no better
_ROUNDED = "Yearly totals are rounded to two figures."


def year_content(year: "Year", units: Units) -> list[Block]:
    """The totals, and each condition's part."""
    names = [leg.condition.name for leg in year.legs]
    chart = _bars(year, names, [year.energy_of(leg) for leg in year.legs], units)
    apart = "Pitch and nozzle takes the series' curves and not the blade itself, so it may differ by several percent."
    blocks: list[Block] = [Figures(_totals(year)), _legs(year), Plots([chart], 1, 170), *_method(year)]
    return [*blocks, Only(["window"], [Paragraph(apart, muted=True)])]


def choice_content(choice: "DutyChoice", units: Units) -> list[Block]:
    """The selected propeller and its year."""
    member, year = choice.member, choice.year
    figures = [
        Value("Propeller", member.name, key="series"),
        Value("Kind", choice.title, key="arrangement"),
        Value("Diameter", choice.diameter, DIAMETER, "diameter"),
        Value("Pitch", choice.pitch, DIAMETER, "pitch", tip="Of a controllable propeller, the mean over its year"),
        Value("Thickening", member.thickening, key="thickening", form=".2f", tip="Over the series' own thickness"),
        Value("Gear ratio", year.profile.vessel.drive.gear_ratio, key="gear_ratio"),
    ]
    return [Figures([*figures, *_totals(year)]), _legs(year), *_method(year, bool(choice.limits.controllable))]


def table_content(table: "YearTable", units: Units) -> list[Block]:
    """A row for each propeller."""
    from propwright.duty_profile.choosing import OFF_DESIGN

    years, choices, best = table.years, table.choices, table.best
    names, least = [units.title(name) for name in table.names], math.nan if best is None else years[best].energy
    burns = years[0].profile.fuel is not None
    standing = [
        "least energy" if index == best else "misses " + ", ".join(year.missed) if year.missed else "within limits"
        for index, year in enumerate(years)
    ]
    sizes = [
        Column("Series", [each.member.name for each in choices], key="series"),
        Column("D", [each.diameter for each in choices], DIAMETER, "diameter", ".3g"),
        Column("P/D", [each.member.pitch_ratio for each in choices], key="pitch_ratio", form=".2f"),
    ]
    columns = [
        Column("Propeller", names, key="name"),
        *(sizes if choices else ()),
        Column("Fuel" if burns else "", [year.fuel for year in years], FUEL, "fuel", _YEARLY),
        Column("" if burns else "Energy", [year.energy for year in years], ENERGY, "energy", _YEARLY),
        Column("Extra", [year.energy / least - 1 for year in years], PERCENT, "over_best", ".1f"),
        Column("Cost", [year.cost for year in years], key="cost", form=_YEARLY),
        Column("CO₂", [year.co2 for year in years], VESSEL_MASS, "co2", _YEARLY),
        Column("Bollard", [year.bollard_pull for year in years], FORCE, "bollard_pull"),
        Column("Top", [year.top_speed for year in years], SPEED, "top_speed", ".1f"),
        Column("Standing", standing),
        Column("" if choices else "Method", [year.method for year in years], key="method"),
        Column("", [list(year.missed) for year in years], key="missed"),
        Column("", [[year.limit_of(leg) for leg in year.legs] for year in years], key="stopped_by"),
    ]
    words = "Each blade runs at its own balance of engine and hull, as the solver finds it."
    if choices:
        by_duct = {each.member.family.ducted: each.year.method for each in choices}
        words = f"Open rows are by {by_duct[False]}; ducted rows by {by_duct[True]}. {OFF_DESIGN}"
    chart = _bars(years[0], names, [year.energy for year in years], units)
    return [
        Table(_known(columns), "rows"),
        Plots([chart], 1, 170),
        Paragraph(f"{words} {_ROUNDED} Extra is from the unrounded ones.", muted=True),
        Data({"best": best}),
    ]


def _totals(year: "Year") -> list[Value]:
    burns = year.profile.fuel is not None
    source = "The fuel's heat" if burns else "From the battery"
    emitted = "From the exhaust" if burns else "Of the grid's energy"
    values = [
        Value("Hours", sum(leg.condition.hours for leg in year.legs), HOURS, "hours"),
        Value("Fuel a year", year.fuel, FUEL, "fuel", _YEARLY, "Of all the engines, for propulsion alone"),
        Value("Energy a year", year.energy, ENERGY, "energy", _YEARLY, source),
        Value("Cost a year", year.cost, NUMBER, "cost", _YEARLY, "In the currency of the price"),
        Value("CO₂ a year", year.co2, VESSEL_MASS, "co2", _YEARLY, emitted),
        Value("Bollard pull", year.bollard_pull, FORCE, "bollard_pull"),
        Value("Top speed", year.top_speed, SPEED, "top_speed"),
    ]
    return [each for each in values if each.key == "energy" or not math.isnan(float(each.value or 0.0))]


def _legs(year: "Year") -> Table:
    legs, burns = year.legs, year.profile.fuel is not None
    draws, energies = [year.draw(leg) for leg in legs], [year.energy_of(leg) for leg in legs]
    limits = [year.limit_of(leg) for leg in legs]
    turns = len({round(leg.pitch_ratio, 3) for leg in legs}) > 1
    columns = [
        Column("Condition", [leg.condition.name for leg in legs], key="name"),
        Column("Hours", [leg.condition.hours for leg in legs], key="hours"),
        Column("Speed", [leg.speed for leg in legs], SPEED, "speed", ".1f"),
        Column("Pull", [leg.pull for leg in legs], FORCE, "pull", ".3g"),
        Column("", [60 * leg.engine_rps for leg in legs], key="engine_rpm"),
        Column("Engine", [leg.engine_rps for leg in legs], RPM, form=".0f"),
        Column("Power", [leg.power for leg in legs], POWER, "power", ".3g"),
        Column("P/D" if turns else "", [leg.pitch_ratio for leg in legs], key="pitch_ratio", form=".2f"),
        Column("Fuel" if burns else "", [year.as_fuel(draw) for draw in draws], FUEL_RATE, "fuel_rate", ".3g"),
        Column("" if burns else "Battery", draws, POWER, "draw", ".3g"),
        Column("", energies, key="energy"),
        Column("", [year.endurance(leg) for leg in legs], key="endurance_hours"),
        Column("Range", [year.range(leg) for leg in legs], RANGE, "range", ".3g"),
        Column("Stopped by" if any(limits) else "", limits, key="stopped_by"),
    ]
    return Table(_known(columns), "conditions")


def _known(columns: Sequence[Column]) -> list[Column]:
    """The columns, of which those without any figure are left to the JSON."""

    def empty(column: Column) -> bool:
        return all(isinstance(value, float) and math.isnan(value) for value in column.values)

    return [replace(column, label="") if empty(column) else column for column in columns]


def _method(year: "Year", off_design: bool = False) -> list[Block]:
    from propwright.duty_profile.choosing import OFF_DESIGN

    profile = year.profile
    supply = "the engine's own fuel curve" if profile.vessel.engine.fuel_power else "a typical fuel curve"
    supply = supply if profile.fuel else f"a motor efficiency of {100 * profile.case.motor_efficiency:g} %"
    words = f"By {year.method}, and {supply}. Power is one engine's. {_ROUNDED} {OFF_DESIGN if off_design else ''}"
    return [Paragraph(words.strip(), muted=True), Data({"method": year.method, "missed": list(year.missed)})]


def _bars(year: "Year", names: Sequence[str], energies: Sequence[float], units: Units) -> Chart:
    name, quantity = ("Fuel a year", FUEL) if year.profile.fuel else ("Energy a year", ENERGY)
    amounts = [units.factor(quantity) * (year.as_fuel(each) if year.profile.fuel else each) for each in energies]
    bars = Bars(list(range(len(names))), amounts, width=0.6, name=name)
    ends = (-0.6, len(names) - 0.4)
    return Chart([bars], "", units.label(name, quantity), x_range=ends, x_ticks=list(enumerate(names)))
