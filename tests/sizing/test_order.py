from dataclasses import replace

import pytest

import propwright as pw
from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.base.quantities import HORSEPOWER, INCH, KNOT
from propwright.files.project.document import read_project
from propwright.sizing.case import NEW_CASE, PresentPropeller, SizingCase
from propwright.sizing.difference import solver_difference
from propwright.sizing.job import advise, match_case
from propwright.sizing.pitches import pitch_changes
from propwright.sizing.ranking import rank
from propwright.sizing.shaft import least_shaft
from propwright.vessel.vessel import BLANK_VESSEL

SAILING = replace(
    NEW_CASE,
    hull=pw.Hull("sailing", speeds=(7 * KNOT,), resistances=(2200.0,)),
    engine=pw.Engine(power=40 * HORSEPOWER, rps=50.0),
    drive=pw.Drive(2.6, immersion=0.7),
    limits=pw.Limits(area_rule="10%", largest_diameter=0.47),
)
FAST = pw.Duty(15.0, power=3e5, rps=25.0, immersion=0.6), pw.Limits("B4", "10%", diameter=0.58)


@pytest.fixture(scope="module")
def proposal():
    return pw.propose(SAILING)


def test_a_sailing_yacht_gets_a_stock_size_that_is_the_best_of_its_neighbours(proposal):
    order, selection = proposal.order("left"), proposal.selection
    inches = [length / INCH for length in (selection.diameter, selection.pitch)]
    assert inches == pytest.approx([round(each) for each in inches])
    assert order.text == f"{inches[0]:.0f} × {inches[1]:.0f} in, 3 blades, left hand"
    sizes = pw.neighbours(order).sizes
    own = next(size for size in sizes if size.chosen)
    assert (own.point.speed, own.point.rps, own.point.eta) == pytest.approx(
        (proposal.speed, selection.rps, selection.eta), rel=1e-3
    )
    assert own.state == "matched" and own.point.speed == max(size.point.speed for size in sizes if size.fits)
    rpm = [size.point.engine_rps for size in sizes if size.diameter == own.diameter]
    assert rpm == sorted(rpm, reverse=True) and rpm[-1] < 0.95 * rpm[0]


def test_the_project_takes_the_ordered_size_and_saves_the_choices(tmp_path):
    case = replace(SAILING, limits=replace(SAILING.limits, cup=pw.Cup(0.002)), best_series=False)
    project = pw.take_selected(replace(pw.example("dtmb4119"), sizing=case))
    blade = project.propeller
    assert (
        blade.cup.drop == 0.002
        and "0.079 in of cup" in pw.propose(project.sizing, project.condition.water).order().text
    )
    pitch = blade.table.at("pitch", 0.7) * blade.diameter / INCH
    assert pitch == pytest.approx(round(pitch), abs=0.02)
    pw.save_project(project, tmp_path / "yacht.propwright")
    assert read_project(tmp_path / "yacht.propwright") == project


def test_the_best_gear_on_offer_is_the_fastest_and_twins_are_handed():
    offer = pw.OrderChoices(gear_ratios=(3.4, 0.3, 2.2))
    case = replace(SAILING, shaft_rule="offered", order=offer, drive=replace(SAILING.drive, shafts=2))
    found = pw.propose(case)
    speeds = {gear.ratio: gear.speed for gear in found.gears}
    assert found.gear_ratio == max(speeds, key=speeds.get) and found.speed == max(speeds.values())
    assert found.order().hands == ("left", "right") and found.order().text.endswith("mm, 3 blades, a handed pair")
    assert pw.match_case(case).chosen.top.engine_rps == pytest.approx(50.0, rel=2e-3)
    with pytest.raises(InputError, match="gear ratios"):
        pw.propose(replace(case, order=pw.OrderChoices()))


def test_gerrs_shaft():
    shaft = least_shaft(403 * HORSEPOWER, 1050 / 60, "planing", pw.OrderChoices(shaft_material="aquamet22"))
    assert (shaft.least / INCH, shaft.inch_size / INCH, shaft.metric_size) == pytest.approx((1.74, 1.75, 0.045), 2e-3)


def test_fitness_comes_before_efficiency(proposal):
    rows = rank(proposal.selection.duty, proposal.selection.limits, hull="sailing").rows
    nozzle = next(row for row in rows if row.kind == "Ka3")
    assert rows[0].kind == "B3" and nozzle.selection.tank_eta > rows[0].selection.tank_eta and "nozzle" in nozzle.remark


def test_the_loss_of_thrust_counts_alike_in_selection_and_matching():
    duty, limits = FAST
    chosen = pw.select(duty, limits)
    assert chosen.thrust_loss > 0.03 and "cavitation.thrust_loss" in codes(chosen.warnings)
    assert chosen.power == pytest.approx(duty.power) and chosen.KT < 0.97 * chosen.curve.at(chosen.J).KT
    engine, drive = pw.Engine(power=duty.power, rps=25.0), pw.Drive(1.0, 0.0, immersion=0.6)
    case = SizingCase(engine, drive, pw.Hull(wake=0.0), limits=limits, speed=15.0)
    top = pw.match_case(case).chosen.top
    assert (top.thrust, top.rps, top.thrust_loss) == pytest.approx((chosen.thrust, 25.0, chosen.thrust_loss), rel=5e-3)


def test_a_weak_blade_is_thickened_at_a_cost_or_else_marked():
    duty, limits = pw.Duty(8.0, power=6e6, rps=2.5, immersion=5.0), pw.Limits(diameter=4.8)
    thick, thin = pw.select(duty, limits), pw.select(duty, replace(limits, thicken=False))
    assert "selection.too_weak" in codes(thin.warnings) and not thick.warnings
    assert 0 < thick.thickening_cost == pytest.approx(1 - thick.eta / thin.eta, rel=0.25)
    assert pw.select(duty, replace(limits, material="13cr4ni")).member.thickening > thick.member.thickening


def test_the_selection_follows_the_propellers_material():
    project = pw.example("cargo_ship")
    steel = replace(project, propeller=replace(project.propeller, material="13cr4ni"))
    assert steel.sizing.limits.stress_limit == 41e6 < project.sizing.limits.stress_limit


@pytest.mark.parametrize("name", ["motor_yacht", "cargo_ship"])
def test_an_example_keeps_within_its_allowed_stress(name):
    project = replace(pw.example(name), settings=pw.LatticeSettings().preview())
    stresses = pw.blade_strength(project.propeller, project.condition, settings=project.solver)
    assert 0.6 < stresses.mean.max() / stresses.allowed < 1


def test_the_solver_is_compared_with_the_series_on_its_own_blade(proposal):
    difference = solver_difference(proposal.selection, pw.LatticeSettings().preview())
    assert difference.series[0] == pytest.approx(proposal.selection.KT, rel=1e-3)
    assert 0 < max(map(abs, difference.shares)) < 0.12


def test_where_no_pitch_suits_the_gear_that_would_is_named():
    present = PresentPropeller("B3", 0.5, 0.33, 0.305)
    case = SizingCase(pw.Engine(power=7457.0, rps=60.0), pw.Drive(2.0), pw.Hull("displacement"), present, speed=2.83)
    notice = pitch_changes(pw.match_case(case).chosen).warnings[0]
    assert notice.code == "pitches.none_suits" and notice.code in codes(advise(case).warnings)
    top = pw.match_case(replace(case, drive=pw.Drive(notice.values["gear"][0]))).chosen.top
    assert (top.engine_rps, top.power) == pytest.approx((60.0, 7457.0), rel=5e-3)


def test_a_stock_pitch_is_judged_at_the_speed_that_it_reaches():
    """The nearer pitch here keeps the rpm at the made-to-measure propeller's speed, but not at its own."""
    case = pw.example("motor_yacht").sizing
    case = replace(
        case,
        present=None,
        hull=pw.Hull("planing", speeds=(10.0,), resistances=(24e3,)),
        engine=replace(case.engine, power=283e3),
        limits=replace(case.limits, kind="B4", largest_diameter=0.76),
        best_series=False,
        order=replace(case.order, sizes="stock"),
    )
    assert pw.propose(case).stock and match_case(case).chosen.state == "matched"


def test_nothing_is_sized_until_the_engines_rating_is_given():
    engine = replace(BLANK_VESSEL.engine, power=30e3)
    with pytest.raises(InputError, match=r"give its rated speed$"):
        pw.propose(replace(SAILING, engine=engine))
    assert not replace(engine, rps=50.0).unstated


def test_the_shaft_is_held_against_the_larger_hub_of_a_controllable_propeller():
    fixed = replace(SAILING, order=pw.OrderChoices(shaft_safety=20.0), limits=replace(SAILING.limits, diameter=0.4))
    turning = replace(fixed, limits=replace(fixed.limits, controllable=pw.PitchControl()))
    assert "order.shaft_fills_hub" in codes(pw.propose(fixed).order().warnings)
    order = pw.propose(turning).order()
    assert order.shaft.least < 0.7 * order.selection.blade().hub_ratio * order.selection.diameter
    assert not order.warnings
