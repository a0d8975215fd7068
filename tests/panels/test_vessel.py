"""The top bar and the Vessel panel."""

from dataclasses import replace

import pytest
from PySide6.QtGui import QGuiApplication

from propwright.base.errors import InputError
from propwright.base.quantities import KNOT
from propwright.files.project.document import example
from propwright.hydro.settings import DEFAULT_SETTINGS
from propwright.project import edits
from propwright.project.conditions import WorkingCondition
from propwright.project.handover import take_selected
from propwright.vessel.vessel import BLANK_VESSEL
from propwright_app.features.vessel.calculations import VESSEL
from propwright_app.features.vessel.verdicts import ENGINE_VERDICT
from propwright_app.present.rendering import shown_blocks
from propwright_app.present.units import SI


def quick(name):
    return replace(example(name), settings=DEFAULT_SETTINGS.preview())


def at_a_speed(speed):
    return edits.with_condition(quick("cargo_ship"), WorkingCondition("Slow", "speed", speed))


def shown_speeds(window):
    editors = window.condition.speeds.editors
    return {path: float(editor.text()) for path, editor in editors.items() if editor.isVisible()}


def test_a_model_shows_no_ship_speed_until_its_first_entry_of_a_vessel(make_window):
    window = make_window(quick("dtmb4119"))
    assert list(shown_speeds(window)) == ["advance_speed", "rps"]
    window.show_panel("Vessel", "Vessel").form.enter("engine.power", "100 kW")
    project = window.workbench.project
    assert (project.vessel.engine.power, project.active_condition.kind) == (100e3, "full_throttle")
    assert window.condition.speeds.editors["ship_speed"].isVisible()
    assert window.condition.names.currentText() == "Full throttle"
    window.condition.names.setCurrentIndex(0)
    assert window.workbench.project.condition.speed == example("dtmb4119").condition.speed


def test_found_speeds_fade_and_typing_one_waits_for_the_other(make_window, settle):
    window = make_window(replace(at_a_speed(6.0), units=SI.choice))
    settle(window)
    workbench, before = window.workbench, shown_speeds(window)
    wake = workbench.project.vessel.hull.typical.wake
    assert (before["ship_speed"], before["advance_speed"]) == pytest.approx((6.0, 6.0 * (1 - wake)), rel=1e-4)
    assert not window.condition.faded

    window.show_panel("Vessel", "Vessel").form.enter("hull.sea_margin", "43")
    assert window.condition.faded
    found = workbench.project.condition
    window.condition.speeds.enter("ship_speed", "5")
    assert workbench.project.active_condition.found  # its rpm is being found in a solver thread
    settle(window)
    stated = workbench.project.active_condition
    assert (stated.kind, stated.ship_speed, stated.rps) == ("given", 5.0, found.rps)
    assert shown_speeds(window)["rps"] > before["rps"] and not window.condition.faded


def test_conditions_are_added_renamed_changed_and_removed(make_window, settle):
    window = make_window(at_a_speed(6.0))
    workbench, page = window.workbench, window.show_panel("Vessel", "Conditions")
    count = page.list.count()
    page.buttons["Add"].click()
    page.heading.enter("kind", "speed")
    page.form.enter("ship_speed", "11 kn")
    page.form.enter("immersion", "4")
    page.form.enter("compared", True)
    page.buttons["Copy"].click()
    page.heading.enter("name", "Slow")
    assert page.heading.errors
    page.heading.enter("name", "Ballast")
    stated = workbench.project.active_condition
    assert (stated.name, stated.immersion, stated.compared) == ("Ballast", 4.0, True)
    assert stated.ship_speed == pytest.approx(11 * KNOT)
    assert window.condition.names.count() == page.list.count() == count + 2
    page.buttons["Remove"].click()
    assert page.list.count() == count + 1 and workbench.project.active == workbench.project.conditions[0].name


def test_a_pasted_resistance_table_goes_to_the_vessel(make_window):
    window = make_window(quick("tug"))
    QGuiApplication.clipboard().setText("V (m/s)\tPE (kW)\n2\t20\n5\t200\n")
    window.show_tab("Vessel", "Tables").resistance.paste()
    assert window.workbench.project.vessel.hull.resistances == (10e3, 40e3)


def test_the_report_lists_every_condition_with_its_found_speeds():
    project = at_a_speed(6.0)
    blocks = shown_blocks(VESSEL.content(VESSEL.result_for(project), SI), "report", SI)
    (grid,) = (block for block in blocks if hasattr(block, "rows"))
    assert [row[0] for row in grid.rows] == [each.name for each in project.conditions]
    assert float(grid.rows[-1][grid.header.index("Shaft (rpm)")]) == pytest.approx(60 * project.condition.rps, rel=1e-3)


def test_seven_entries_give_a_sailing_yacht_its_speed_and_no_answer_comes_sooner(make_window, settle):
    window = make_window(quick("dtmb4119"))
    workbench, form = window.workbench, window.show_panel("Vessel", "Vessel").form
    speed = window.show_tab("Vessel", "Speed")
    for path, typed in (("hull.kind", "sailing"), ("engine.power", "40 hp"), ("engine.rps", "3000")):
        form.enter(path, typed)
    with pytest.raises(InputError, match="length, beam and weight"):
        take_selected(workbench.project)
    form.enter("drive.gear_ratio", "2.5")
    for name, typed in (("length_overall", "11 m"), ("beam", "3.6 m"), ("mass", "7 t")):
        form.enter(f"hull.particulars.{name}", typed)
    settle(window)
    result = speed.computation.result
    assert not form.errors and 7.5 * KNOT < result.speed < 9 * KNOT and "Likely range" in speed.values
    immersion = form.editors["drive.immersion"]
    assert workbench.project.vessel.drive.immersion < 0.7 and not immersion.text()
    assert immersion.placeholderText().startswith("≈ 0.5")

    shape = window.show_panel("Vessel", "Hull shape").form
    assert shape.editors["hull.particulars.wetted_area"].placeholderText() == "≈ 22.8"
    shape.enter("hull.particulars.wetted_area", "30")
    others = window.show_tab("Vessel", "Resistance")
    settle(window)
    survey = others.computation.result
    assert survey.resistance.at(result.speed) > result.match.top.push and "delft" in survey.others

    form.enter("present", True)
    assert workbench.project.vessel.present.trial is None
    form.enter("present.trial.speed", "7.5 kn")
    assert workbench.project.vessel.present.trial.speed == pytest.approx(7.5 * KNOT)


def test_nothing_about_a_present_propeller_is_shown_or_used_until_it_is_typed(make_window, settle):
    window = make_window(quick("dtmb4119"))
    window.files.new_vessel()
    form, speed = window.show_panel("Vessel", "Vessel").form, window.show_tab("Vessel", "Speed").computation
    known = {"hull.kind": "sailing", "engine.power": "29 hp", "engine.rps": "3000"}
    known |= {f"hull.particulars.{name}": typed for name, typed in (("length", "10"), ("beam", "3.6"), ("mass", "7"))}
    for path, typed in known.items():
        form.enter(path, typed)
    assert form.editors["drive.gear_ratio"].placeholderText() == "best"
    form.enter("present", True)
    form.enter("present.trial.speed", "7 kn")
    area = form.editors["present.area_ratio"]
    assert (area.text(), area.placeholderText()) == ("", "≈ 0.5")
    for path, typed, asked in (
        ("drive.gear_ratio", "3", "gear ratio"),  # the record's default, which must count once it is typed
        ("present.diameter", "19 in", "diameter and pitch"),
        ("present.pitch", "15 in", "its pitch"),
        ("present.trial.engine_rps", "2600", "engine speed"),
    ):
        settle(window)
        editor = form.editors[path]
        assert (editor.text(), editor.placeholderText()) == ("", "needed")
        assert window.workbench.candidate.project is None and asked in window.workbench.candidate.refusal
        form.enter(path, typed)
    settle(window)
    assert not form.errors and speed.result.speed == pytest.approx(7 * KNOT, rel=0.002)


def test_a_given_condition_is_not_judged_against_an_engine_that_nobody_has_rated():
    model = quick("dtmb4119")
    project = replace(edits.with_vessel(model, BLANK_VESSEL), active=model.active_condition.name)
    assert project.condition.power_limit is None and project.rating.power is None
    with pytest.raises(InputError, match="rated power"):
        ENGINE_VERDICT.inputs(project)
    figures = shown_blocks(VESSEL.content(VESSEL.result_for(project), SI), "report", SI)[0]
    assert {"Hull", "Rating", "Gear ratio"} & {each[0] for each in figures.values} == {"Hull"}
