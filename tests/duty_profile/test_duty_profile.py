"""The duty profile: fuel, the year, the optimum, and the ways to reach them."""

import itertools
import json
import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

import propwright as pw
from propwright.base.notices import codes
from propwright.base.progress import no_progress
from propwright.base.quantities import GALLON, HORSEPOWER, HOUR, KILOWATT_HOUR, KNOT, LITRE
from propwright.duty_profile.candidates import Candidates
from propwright.duty_profile.optimum import size_ranges
from propwright.duty_profile.profile import profile_of
from propwright.duty_profile.series_year import SeriesModel
from propwright.duty_profile.year import Leg, Year
from propwright.files.project.document import read_project
from propwright.files.surveys.fuel import read_fuel
from propwright.files.table_kinds import kind_of
from propwright.files.tables.sheets import text_sheet
from propwright.project import edits
from propwright.project.variants import with_variant
from propwright.series.blade import series_blade
from propwright.series.families import SeriesPropeller
from propwright.sizing import matching
from propwright.studies.cases import changed_blade
from propwright.vessel.fuel import fuel_rate, typical_consumption
from propwright_app.features.duty.content import table_content, year_content
from propwright_app.main import main
from propwright_app.present.rendering import json_values, shown_blocks
from propwright_app.present.units import SI

STEAMING = pw.WorkingCondition("Steaming", "speed", 10 * KNOT, hours=1000.0)
TRAWLING = pw.WorkingCondition("Trawling", "towing", 3.5 * KNOT, hours=2000.0, pull=50e3)
FLAT_OUT = pw.WorkingCondition("Flat out", "full_throttle", hours=50.0)
AT_RATED = 147 * LITRE  # in an hour; the example's fuel curve ends here


def with_limits(project, **limits):
    return replace(project, sizing=replace(project.sizing, limits=replace(project.sizing.limits, **limits)))


def with_engine(project, **engine):
    return replace(project, vessel=replace(project.vessel, engine=replace(project.vessel.engine, **engine)))


@pytest.fixture(scope="module")
def boat():
    """The trawler with an open, fixed propeller, on a coarse lattice."""
    project = replace(
        pw.example("trawler"),
        propeller=series_blade(SeriesPropeller("B", 4, 0.55, 0.8), 2.2),
        conditions=(STEAMING, TRAWLING),
        active="Steaming",
        settings=pw.LatticeSettings(4, 8),
        duty=pw.DutyCase(tank=10.0, fuel_price=800.0),
    )
    return with_limits(project, kind="B4")


@pytest.fixture(scope="module")
def table(boat):
    return pw.compare_arrangements(replace(boat, duty=pw.DutyCase(least_pull=100e3, least_speed=11 * KNOT)))


def year_of(project, *legs):
    return Year(profile_of(project), legs, None, None, "")


def test_the_totals_are_those_worked_by_hand(boat):
    twin = replace(boat, vessel=replace(boat.vessel, drive=replace(boat.vessel.drive, shafts=2)))
    leg = Leg(STEAMING, 10 * KNOT, engine_rps=25.0, power=225e3)  # halfway between 40 and 74 L/h
    year = year_of(twin, leg)
    assert year.fuel == pytest.approx(114.0) and year.cost == pytest.approx(114_000 * 0.8)
    assert year.co2 == pytest.approx(114 * 850 * 3.206) and year.range(leg) == pytest.approx(9000 / 114 * 10 * 1852)
    case = pw.DutyCase(battery=500 * KILOWATT_HOUR, energy_price=0.2 / KILOWATT_HOUR, grid_co2=0.3 / KILOWATT_HOUR)
    motor = year_of(replace(with_engine(boat, kind="electric"), duty=case), leg)
    assert (motor.energy / KILOWATT_HOUR, motor.cost, motor.co2) == pytest.approx((250e3, 50e3, 75e3))
    assert motor.endurance(leg) == pytest.approx(1.8) and math.isnan(motor.fuel)
    assert math.isnan(year_of(replace(boat, duty=None), leg).cost)


@pytest.mark.parametrize(
    ("rpm", "power", "limit"),
    [(1500, 400e3, ""), (1900, 400e3, "governor"), (1200, 450e3, "torque"), (1900, 700e3, "power")],
)
def test_a_condition_that_cannot_be_held_names_its_limit(boat, rpm, power, limit):
    year = year_of(boat, Leg(STEAMING, 5.0, engine_rps=rpm / 60, power=power))
    assert year.limit_of(year.legs[0]) == limit and year.missed == (("engine",) if limit else ())
    assert [each.code for each in year.warnings if each.level == "failed"] == [f"duty.limit_{limit}"] * bool(limit)


def test_the_typical_curve_is_best_near_four_fifths_and_one_row_scales_it():
    engine, powers = pw.Engine(power=1e6, rps=12.0), np.linspace(1e5, 1e6, 91)
    grams = typical_consumption(engine, powers) * 1e3 * KILOWATT_HOUR
    assert powers[grams.argmin()] == pytest.approx(0.78e6) and grams.min() == pytest.approx(185, rel=5e-3)
    own = replace(engine, fuel_power=(5e5,), fuel_rate=(1.2 * float(fuel_rate(engine, 5e5)),))
    assert fuel_rate(own, powers) == pytest.approx(1.2 * fuel_rate(engine, powers))


@pytest.mark.parametrize(
    ("text", "power", "litres"),
    [
        ("rpm,Power (kW),Fuel (L/h)\n1800,200,50\n1400,100,26\n", 200e3, 50),
        ("Prop power [hp];Fuel rate [gph]\n0;0,5\n100;5,5\n200;10,5\n", 200 * HORSEPOWER, 10.5 * GALLON / LITRE),
        ("Power\tBSFC\nkW\tg/kWh\n100\t220\n200\t212.5\n", 200e3, 50),
        ("P (kW),Fuel consumption (kg/h)\n100,22\n200,42.5\n", 200e3, 50),
    ],
)
def test_a_fuel_curve_is_read_in_any_measure(text, power, litres):
    engine, warnings = read_fuel(text_sheet(text), pw.Engine())
    assert (engine.fuel_power[-1], engine.fuel_rate[-1] * HOUR / LITRE) == pytest.approx((power, litres))
    assert len(engine.fuel_power) == 2 and not [each for each in warnings if each.level != "note"]
    assert "rpm" in text or kind_of((text_sheet(text),)) == "fuel"


def test_bad_input_is_refused_or_doubted(boat):
    assert "fuel.unlikely" in codes(read_fuel(text_sheet("Power (kW),Fuel (L/h)\n100,7\n200,13\n"), pw.Engine())[1])
    for text in ("Power (kW),Fuel\n100,26\n200,50\n", "Power (kW),Fuel (L/h)\n100,-26\n200,50\n"):
        with pytest.raises(pw.InputError, match="Fuel"):
            read_fuel(text_sheet(text), pw.Engine())
    with pytest.raises(pw.InputError, match="hours a year"):
        replace(STEAMING, hours=9000.0)
    with pytest.raises(pw.InputError, match="no condition has hours"):
        pw.duty_year(pw.example("tug"))
    with pytest.raises(pw.InputError, match="every hour is at full throttle"):
        pw.select_for_duty(replace(boat, conditions=(FLAT_OUT,), active=""))


@pytest.mark.parametrize("controllable", [None, pw.PitchControl()])
def test_a_stated_pull_sets_the_throttle_and_the_year_agrees_with_the_analysis(boat, controllable):
    towing = replace(TRAWLING, pitch_rule="constant_rpm")
    blade = replace(boat.propeller, controllable=controllable)
    project = replace(boat, propeller=blade, conditions=(towing,), active="")
    (leg,) = pw.duty_year(project).legs
    assert leg.pull == pytest.approx(50e3, rel=3e-3) and (leg.engine_rps == pytest.approx(30)) == bool(controllable)
    assert 0.96 * leg.power == pytest.approx(pw.analyse(blade, project.condition, project.solver).power, rel=0.03)


def test_the_optimum_matches_a_brute_force_search_by_matching(boat):
    """Each propeller of the grid goes through sizing's matching, which shares no balance with the search."""
    project = with_limits(replace(boat, duty=pw.DutyCase(least_pull=96e3)), area_rule="given", thicken=False)
    project = with_limits(project, allowed_stress=5e8)
    choice, profile = pw.select_for_duty(project), profile_of(project)
    hull, engine = profile.boat(STEAMING), project.vessel.engine
    speeds, pulls = np.array([10, 3.5]) * KNOT, np.array([0.0, 50e3])

    def fuel(diameter, pitch, slack=0.0):
        screw = hull.series_screw("", SeriesPropeller("B", 4, 0.7, pitch), diameter)
        rps = matching.free_running_rps(hull, screw, speeds, 3.0, pulls)
        power = screw.thrust_and_power(hull.advance_speed(speeds), rps, hull.water)[1] / hull.delivered_share
        holds = np.all(power <= engine.limit(8 * rps)) and np.all(8 * rps <= 30)
        holds = holds and matching.running(hull, screw, 0.0).pull >= 96e3 * (1 - slack)
        return fuel_rate(engine, power) @ (1000 * HOUR, 2000 * HOUR) if holds else math.inf

    grid = {size: fuel(*size) for size in itertools.product((1.9, 2.1, 2.2), np.arange(0.65, 0.9, 0.0125))}
    diameter, pitch = min(grid, key=grid.get)
    assert (choice.diameter, choice.member.pitch_ratio) == pytest.approx((diameter, pitch), abs=0.0125)
    assert choice.year.fuel == pytest.approx(grid[diameter, pitch], rel=5e-3)
    assert choice.year.fuel == pytest.approx(fuel(choice.diameter, choice.member.pitch_ratio, 2e-3), rel=1e-3)
    assert choice.year.bollard_pull == pytest.approx(96e3, rel=2e-3) and not choice.year.missed


@pytest.mark.parametrize("control", [None, pw.PitchControl()])
def test_no_point_of_a_fine_grid_beats_an_optimum_inside_the_ranges(boat, control):
    fast = replace(boat.vessel, drive=replace(boat.vessel.drive, gear_ratio=3.0))
    choice = pw.select_for_duty(with_limits(replace(boat, vessel=fast), controllable=control))
    profile, limits = choice.year.profile, choice.limits
    axes = [np.unique(np.linspace(*ends, 24)) for ends in size_ranges(profile, limits).T]
    model = SeriesModel(profile, limits, choice.member, choice.diameter)
    energy, misses = model.scores(np.array(list(itertools.product(*axes))))
    least = energy[np.hstack(list(misses.values())).max(axis=1) <= 0].min()
    assert 0.98 * least < choice.year.energy < 1.001 * least and choice.diameter < 2.1 and not choice.year.missed


@pytest.mark.parametrize("kind", ["B4", "Ka4", "MAU4", "KCA3", "Gawn3"])
def test_a_controllable_candidate_has_the_loads_of_the_member_of_its_pitch(boat, kind):
    limits = replace(boat.sizing.limits, kind=kind, controllable=pw.PitchControl())
    member = SeriesPropeller(limits.series, limits.blades, 0.7, 0.93, hub_ratio=limits.larger_hub)
    hull, column = profile_of(boat).boat(STEAMING), np.ones((1, 1))
    loads = Candidates(hull, limits, member, True, 2 * column, 0.7 * column, column).loads(0.93 * column)(5.0, 3.5)
    thrust, power = hull.series_screw("", member, 2.0).thrust_and_power(hull.advance_speed(5.0), 3.5, hull.water)
    assert (loads[0].item(), loads[1].item() * hull.delivered_share) == pytest.approx((thrust, power), rel=1e-3)


def test_the_table_has_four_rows_and_any_can_be_taken(boat, table):
    fixed, turning, ducted, both = table.years
    assert table.names == ("Fixed, open", "Controllable, open", "Fixed, ducted", "Controllable, ducted")
    assert "bollard pull" in fixed.missed or "top speed" in fixed.missed
    assert not both.missed and table.best in (2, 3) and ducted.energy < min(fixed.energy, turning.energy)
    assert both.bollard_pull > ducted.bollard_pull and both.top.power == pytest.approx(600e3)
    for choice in table.choices:
        taken = pw.take_for_duty(boat, choice)
        blade, turns = taken.propeller, choice.title.startswith("Controllable")
        assert (bool(blade.duct), bool(blade.controllable)) == (choice.title.endswith("ducted"), turns)
        assert [(each.hours, each.pitch_rule != "given") for each in taken.conditions] == [(1000, turns), (2000, turns)]
        assert taken.study.variants[-1].propeller == boat.propeller


def test_an_impossible_speed_gives_the_nearest_propeller_and_the_limit(boat):
    project = edits.with_condition_changed(boat, "Steaming", ship_speed=13 * KNOT)
    choice = pw.select_for_duty(with_limits(project, kind="Ka4"))
    assert "engine" in choice.year.missed and "duty.limit_power" in codes(choice.warnings)


def test_variants_and_a_sweep_agree_on_the_least_energy_within_the_limits(boat):
    project = replace(boat, conditions=(STEAMING, FLAT_OUT))
    for factor in (0.7, 1.15):
        project = with_variant(project, f"× {factor}", changed_blade(boat.propeller, (("pitch", factor),)))
    years = pw.compare_years(project)
    assert years.years[1].limit_of(years.years[1].legs[0]) == "governor" and years.best == 2
    assert all(year.as_fuel(year.energy_of(year.legs[1])) == pytest.approx(50 * AT_RATED) for year in years.years)
    sweep = pw.Sweep((pw.Variation("pitch", (0.7, 1.0, 1.15)),), objective="energy")
    with ThreadPoolExecutor(1) as executor:
        result = pw.run_sweep(project, sweep, executor)
    assert result.best.number == 3 and result.best.value("energy") == pytest.approx(years.years[2].energy)
    assert [result.acceptable(row) for row in result.rows] == [False, True, True]


def test_the_search_minimises_energy_up_to_the_duty_s_limit(boat):
    from propwright.studies.cases import Outcome
    from propwright.studies.plan import plan_sweep
    from propwright.studies.search import search

    sweep, tried = pw.Sweep((pw.Variation("pitch", (0.7, 1.3)),), "search", 60, objective="energy"), []

    def solve(points):
        tried.extend(dict(each)["pitch"] for each in points)
        return [Outcome({"energy": 1e12 / p, "duty_miss": p - 1.1}, True) for p in tried[-len(points) :]]

    search(plan_sweep(boat, sweep), solve)
    assert max(pitch for pitch in tried if pitch <= 1.1) == pytest.approx(1.1, abs=3e-3)


def test_the_command_reads_flags_selects_and_saves(boat, tmp_path, capsys):
    source, out, curve = (str(tmp_path / name) for name in ("boat.propwright", "out.propwright", "fuel.csv"))
    pw.save_project(boat, source)
    (tmp_path / "fuel.csv").write_text("Power (kW),Fuel (L/h)\n100,30\n600,160\n")
    flags = ["--hours", "Steaming=500", "--pull", "Trawling=40kN", "--price", "2", "--least-speed", "11kn"]
    assert main(["duty", source, *flags, "--fuel-curve", curve, "--select", "--out", out, "--json"]) == 0
    answer, saved = json.loads(capsys.readouterr().out), read_project(out)
    assert answer["cost"] == pytest.approx(2000 * answer["fuel"]) and answer["top_speed"] > 10.97 * KNOT
    assert [each["hours"] for each in answer["conditions"]] == [500, 2000]
    assert saved.propeller.diameter == answer["diameter"] and saved.conditions[1].pull == 40e3
    assert saved.vessel.engine.fuel_power == (100e3, 600e3) and saved.duty.least_speed == 11 * KNOT
    assert main(["duty", source, "--hours", "Drifting=5"]) != 0


def test_the_window_takes_hours_and_a_row(boat, make_window, settle):
    window = make_window(edits.with_condition_changed(boat, "Trawling", hours=0.0))
    panel, page, workbench = window.show_panel("Duty", "Duty"), window.show_tab("Duty", "Year"), window.workbench
    settle(window)
    before = page.values["Fuel a year"]
    workbench.document.edit(edits.with_condition_changed(workbench.project, "Trawling", name="Tow"), "Rename")
    panel.hours.editors["1.hours"].setText("2000")
    panel.hours.editors["1.hours"].setModified(True)
    panel.hours.editors["1.hours"].editingFinished.emit()
    settle(window)
    assert page.values["Fuel a year"] != before and [row[0] for row in page.tables[0].rows] == ["Steaming", "Tow"]
    rows = window.show_tab("Duty", "Pitch and nozzle")
    settle(window)
    assert rows.row == 2
    rows.tables[0].selectRow(0)  # as the arrow keys do
    rows.take_button.click()
    assert workbench.project.propeller == rows.computation.result.choices[0].blade()


def test_the_report_has_the_year_and_the_table(boat):
    from propwright_app.features.duty.report import TOPICS
    from propwright_app.present.answer import plain_text
    from propwright_app.present.subject import Subject
    from propwright_app.present.units import SI

    project = with_limits(boat, diameter=2.2, area_rule="given")
    year, rows = (topic.compose(Subject(project, SI, (), no_progress)) for topic in TOPICS if topic.held(project))
    assert "CO₂ a year" in plain_text(year.blocks) and "vortex lattice" in plain_text(year.blocks)
    assert rows.wide and "off its design pitch" in plain_text(rows.blocks)
    assert not any(topic.held(pw.example("tug")) for topic in TOPICS)


def test_yearly_totals_are_shown_to_two_figures_and_kept_whole_for_programs(table):
    year = table.years[0]
    blocks = year_content(year, SI)
    shown = {label: text for label, text, _ in shown_blocks(blocks, "window", SI)[0].values}
    grid = shown_blocks(table_content(table, SI), "window", SI)[0]
    litres = f"{float(f'{year.fuel / LITRE:.2g}'):.0f}"
    assert len(litres) > 2 and shown["Fuel a year"] == f"{litres} L"
    assert grid.rows[0][grid.header.index("Fuel (L)")] == litres and json_values(blocks)["fuel"] == year.fuel


def test_a_propeller_that_is_taken_keeps_the_material_of_the_users_own(boat):
    own = replace(boat.propeller.alloy, name="Own bronze", allowed_mean=45e6)
    project = edits.with_own_material(boat, own)
    taken = pw.take_for_duty(project, pw.select_for_duty(project)).propeller
    assert (taken.own_material, taken.stress_limit) == (own, 45e6)


def test_a_propeller_for_the_duty_keeps_the_class_rule_and_meets_it(boat):
    project = edits.with_allowed_stress(edits.with_class_rule(boat, "rina"), 200e6)
    project = replace(project, strength=pw.StrengthCase(rule_power=2 * project.rating.power))
    choice = pw.select_for_duty(project)
    taken, rating = pw.take_for_duty(project, choice).propeller, project.sizing.limits.rating
    assert taken.class_rule == "rina" and choice.member.thickening > 1
    assert 0.95 < pw.rule_thickness(taken, "rina", rating.power, rating.rps).shortfall <= 1
    unthickened = pw.select_for_duty(with_limits(project, thicken=False))
    assert "strength.below_rule" in codes(unthickened.warnings) - codes(choice.warnings)


@pytest.mark.parametrize(("rpm", "levels"), [(1790, []), (1700, ["note"]), (1600, ["doubt"])])
def test_a_propeller_that_the_engine_verdict_would_call_heavy_is_named_so(boat, rpm, levels):
    top = Leg(FLAT_OUT, 12 * KNOT, engine_rps=rpm / 60, power=570e3)
    year = replace(year_of(boat), top=top)
    assert [notice.level for notice in year.warnings if notice.code == "duty.heavy"] == levels
