"""The manoeuvres against closed forms, and on a yacht in core, by command, in the report and in the window."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest

import propwright as pw
from propwright.base.notices import codes
from propwright.flow.water import SEA_WATER
from propwright.geometry.pitch_control import PitchControl
from propwright.hydro.curve import ThrustTorque
from propwright.manoeuvres.surge import Lever, Surge, run_between
from propwright.project import edits
from propwright.project.papers import Papers
from propwright_app.features import FEATURES
from propwright_app.main import main
from propwright_app.report.content import TOPICS, compose_report
from propwright_app.ui.feature import criteria_of
from propwright_app.ui.widgets.form import Form

MASS, DRAG, THRUST = 5e4, 400.0, 1e4


class ConstantThrust:
    def loads(self, advance_speed, rps, water, pitch_setting=0.0):
        return ThrustTorque(THRUST * np.sign(rps), 10.0 * rps)


SURGE = Surge(MASS, lambda v: DRAG * v**2, lambda t, v: t, ConstantThrust(), SEA_WATER, 0.0, 1.0, lambda n: (-1e9, 1e9))


@pytest.fixture(scope="module")
def yacht():
    return pw.example("sailing_yacht")


def handled(project, **choices):
    return replace(project, manoeuvres=pw.ManoeuvreCase(**choices))


def test_a_stop_with_constant_thrust_and_square_law_resistance_matches_its_closed_form():
    run = run_between(SURGE, Lever((-5.0, -5.0), (0.0, 0.0), 0.0), 8.0, 0.0)
    assert run.finished
    assert run.time[-1] == pytest.approx(
        MASS / math.sqrt(DRAG * THRUST) * math.atan(8 * math.sqrt(DRAG / THRUST)), 1e-4
    )
    assert run.distance[-1] == pytest.approx(MASS / (2 * DRAG) * math.log(1 + DRAG * 64 / THRUST), 1e-4)


def test_gathering_way_matches_its_closed_form_and_says_when_it_cannot_end():
    lever, top = Lever((5.0, 5.0), (0.0, 0.0), 0.0), math.sqrt(THRUST / DRAG)
    run = run_between(SURGE, lever, 0.0, 0.95 * top)
    assert run.time[-1] == pytest.approx(MASS / (DRAG * top) * math.atanh(0.95), 1e-3)
    assert run.distance[-1] == pytest.approx(-MASS / (2 * DRAG) * math.log(1 - 0.95**2), 1e-3)
    assert not run_between(SURGE, lever, 0.0, 1.1 * top).finished


def test_the_pull_astern_is_what_an_analysis_gives_at_the_engines_torque(yacht):
    pulls = pw.bollard_pulls(yacht.craft)
    solved = pw.analyse(yacht.propeller, edits.with_speeds(yacht, ship_speed=0.0, rps=pulls.astern.rps).condition)
    assert solved.thrust == pytest.approx(pulls.astern.thrust, rel=0.01)
    assert pulls.astern.limit == "torque" and pulls.astern.torque == pytest.approx(-pulls.ahead.torque, rel=0.01)
    assert 0.5 < pulls.pull_astern / pulls.pull_ahead < 0.9
    beyond = edits.with_speeds(yacht, ship_speed=0.0, rps=1.1 * pulls.astern.rps).condition
    assert "engine.overloaded" in codes(pw.analyse(yacht.propeller, beyond).warnings) - codes(solved.warnings)


def test_a_crash_stop_keeps_to_the_engines_torque_and_to_the_momentum_lost(yacht):
    craft = yacht.craft
    run, most = pw.crash_stop(craft), abs(pw.bollard_pulls(craft).astern.torque)
    assert run.finished and run.speed[-1] == 0 and run.rps[0] > 0 > run.rps[-1]
    assert run.peak_torque == pytest.approx(most, rel=0.03)
    force = run.thrust * (1 - craft.boat.factors.deduction) - craft.boat.resistance.at(np.maximum(run.speed, 1e-3))
    momentum = 1.08 * yacht.vessel.hull.particulars.mass * run.speed[0]
    assert -np.trapezoid(force, run.time) == pytest.approx(momentum, rel=0.01)
    weak = pw.crash_stop(handled(yacht, astern_share=0.05, approach_speed=9.0).craft)
    assert weak.distance[-1] > 2 * run.distance[-1] and {"stop.stalls", "stop.too_fast"} <= codes(weak.warnings)


def test_a_controllable_propeller_stops_and_starts_by_its_pitch(yacht):
    craft = replace(yacht, propeller=replace(yacht.propeller, controllable=PitchControl(-0.75, 0.1))).craft
    stop, start = pw.crash_stop(craft), pw.acceleration_run(craft)
    assert stop.finished and (stop.rps > 0).all() and stop.setting[-1] < -0.5 and stop.thrust[-1] < 0
    assert start.finished and start.speed[-1] == pytest.approx(0.95 * stop.speed[0])
    assert start.setting[-1] == pytest.approx(stop.setting[0])
    short = replace(craft, propeller=replace(yacht.propeller, controllable=PitchControl(-0.1, 0.1)))
    assert short.stop is None


@pytest.mark.parametrize("pitch", [0.85, 1.15])
def test_a_controllable_propeller_manoeuvres_from_the_speed_and_the_pull_of_its_found_conditions(yacht, pitch):
    table, control = yacht.propeller.table.scaled("pitch", pitch), PitchControl(-0.75, 0.15)
    project = replace(yacht, propeller=replace(yacht.propeller, table=table, controllable=control))
    free = {"ship_speed": None, "rps": None, "pitch_rule": "constant_rpm"}
    top, held = (edits.with_condition_changed(project, kind=kind, **free) for kind in ("full_throttle", "bollard"))
    stop, ahead = pw.crash_stop(project.craft), pw.bollard_pulls(project.craft).ahead
    assert stop.setting[0] == pytest.approx(top.condition.pitch_setting, abs=math.radians(0.5))
    assert stop.rps[0] == pytest.approx(top.condition.rps, rel=0.01)
    assert ahead.thrust == pytest.approx(pw.analyse(held.propeller, held.condition, held.solver).thrust, rel=0.05)


def test_an_idle_propeller_drags_least_feathered_and_most_locked(yacht):
    locked, windmilling, feathered, folded = pw.sailing_drag(yacht.craft).states
    assert locked.drag > windmilling.drag > max(folded.drag, feathered.drag) > 0
    assert windmilling.rps > 0 == locked.rps and 0 < windmilling.torque < locked.torque
    stiff = pw.sailing_drag(handled(yacht, shaft_friction=0.5).craft)
    assert stiff.states[1].drag == locked.drag and "idle.held" in codes(stiff.warnings)


def test_one_engine_of_two_says_what_holds_it(yacht):
    twin = replace(yacht, vessel=replace(yacht.vessel, drive=replace(yacht.vessel.drive, shafts=2)))
    result = pw.one_engine(twin.craft)
    locked, windmilling, feathered = (case.speed for case in result.cases)
    assert locked < windmilling < feathered < result.top_speed
    assert feathered == pytest.approx(pw.crash_stop(yacht.craft).speed[0], rel=0.01)
    heavy = replace(twin, vessel=twin.vessel.with_gear(0.85 * twin.vessel.drive.gear_ratio))
    assert (result.cases[2].limit, pw.one_engine(heavy.craft).cases[2].limit) == ("governor", "torque")
    with pytest.raises(pw.InputError, match="one shaft"):
        pw.one_engine(yacht.craft)


def test_the_choices_are_saved_and_the_commands_use_them(yacht, tmp_path, capsys):
    path = str(tmp_path / "yacht.propwright")
    pw.save_project(handled(edits.with_speeds(yacht, ship_speed=2.0, rps=0.0), approach_speed=3.0), path)
    assert not main(["astern", path, "--json", "--sailing-speed", "2"])
    answer = json.loads(capsys.readouterr().out)
    assert answer["stop"]["approach_speed"] == 3.0 and "one_engine" not in answer
    assert not main(["analyse", path, "--json"])
    locked = json.loads(capsys.readouterr().out)["points"][0]
    assert locked["thrust"] == pytest.approx(-answer["sailing"]["states"][0]["drag"]) and locked["KT"] is None
    assert not main(["series", "B4-70", "--pd", "1", "--beta", "90,320", "--json"])
    points = json.loads(capsys.readouterr().out)["points"]
    assert points[1] == pytest.approx({"beta_deg": 320, "CT": 0.619, "CQ": 0.0832}, abs=1e-4)


def test_the_report_and_the_verdicts_answer_for_a_stopped_or_reversed_shaft(yacht):
    stopped, reversing = (edits.with_speeds(yacht, ship_speed=2.0, rps=rps) for rps in (0.0, -10.0))
    kept = {"quadrants", "stop", "sailing", "loading", "strength"}
    report = compose_report(replace(stopped, papers=Papers(include=tuple(kept))), leave_out=TOPICS.keys() - kept)
    assert {"Four quadrants", "Crash stop", "Drag under sail"} <= {section.title for section in report.sections}
    assert "report.section_failed" not in codes(report.warnings) and "report.no_solved_flow" in codes(report.warnings)
    criteria = {each.title: each.calculation for each in criteria_of(FEATURES)}
    for project in (stopped, reversing):
        assert criteria["Engine"].result_for(project).grade == "passed"
        assert criteria["Cavitation"].result_for(project).grade == "unjudged"
        assert "strength.spread_load" in codes(criteria["Strength"].result_for(project).warnings)


def test_the_stress_in_a_condition_astern_is_that_of_the_strength_check_astern(yacht):
    beam = pw.StrengthCase(method="beam")
    astern = pw.check_strength(yacht.propeller, pw.Condition(0.0, -5.0), beam, yacht.rating).astern
    stresses = pw.blade_strength(yacht.propeller, pw.Condition(0.0, -astern.load.rps))
    assert stresses.mean.max() == pytest.approx(astern.greatest, rel=0.05)
    assert pw.check_strength(yacht.propeller, pw.Condition(3.0, 0.0), beam).stresses.greatest > 0


def test_the_window_shows_a_condition_astern_and_follows_the_form(window, settle, yacht):
    window.workbench.document.edit(edits.with_speeds(yacht, ship_speed=2.0, rps=-10.0), "Astern")
    page, form = window.show_tab("Astern", "Crash stop"), window.show_panel("Astern", "Handling")
    settle(window)
    assert window.workbench.solutions.analysis.result.analysis.thrust < 0
    before = page.computation.result.distance[-1]
    form.findChild(Form).binding.update("Slower", reversal_time=10.0)
    settle(window)
    assert page.computation.result.distance[-1] > before and "Head reach" in page.values
    pressure = window.show_tab("Loads", "Pressure").computation
    assert (pressure.state, pressure.error) == ("empty", "") and "reversed" in pressure.absence
