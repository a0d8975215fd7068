"""The top bar and the Vessel panel."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtGui import QGuiApplication

from propwright.base.errors import InputError
from propwright.base.notices import codes
from propwright.base.quantities import KNOT
from propwright.files.project.document import example, read_project
from propwright.geometry.editing import reshape
from propwright.hydro.settings import DEFAULT_SETTINGS
from propwright.project import edits
from propwright.project.conditions import WorkingCondition
from propwright.project.handover import take_selected
from propwright.project.outfit import usual_area
from propwright.vessel.engine import Drive
from propwright.vessel.vessel import BLANK_VESSEL
from propwright_app.features.vessel.calculations import VESSEL
from propwright_app.features.vessel.powering import SPEEDS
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
    result = speed.computation.result.top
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
    assert not form.errors and speed.result.top.speed == pytest.approx(7 * KNOT, rel=0.002)
    form.enter("hull.kind", "planing")
    assert not area.text() and window.workbench.project.vessel.present.area_ratio > 0.5
    form.enter("hull.kind", "sailing")
    form.enter("present.area_ratio", "0.5")  # the estimate, which must stay once it is typed
    form.enter("hull.kind", "planing")
    assert area.text() == "0.5" and window.workbench.project.vessel.present.area_ratio == 0.5


def test_a_format_2_file_states_its_gear_and_present_propeller_even_at_their_defaults(make_window, tmp_path):
    path = tmp_path / "old.propwright"
    document = json.loads((Path(__file__).parents[1] / "files/saved/version-2-trawler.propwright").read_bytes())
    document["vessel"]["drive"]["gear_ratio"] = Drive.gear_ratio
    document["vessel"]["present"] = {"area_ratio": usual_area(example("trawler").vessel.hull, "B4"), "trial": {}}
    path.write_text(json.dumps(document))
    project = read_project(path)
    assert project.vessel.is_rated
    project.vessel.present.require_facts()
    window = make_window(replace(quick("dtmb4119"), vessel=project.vessel))
    form = window.show_panel("Vessel", "Vessel").form
    present = ("diameter", "pitch", "area_ratio", "trial.engine_rps")
    assert all(form.editors[each].text() for each in ("drive.gear_ratio", *(f"present.{name}" for name in present)))
    form.enter("hull.kind", "planing")
    edited = window.workbench.project.vessel
    assert (edited.hull.kind, edited.drive, edited.present) == ("planing", project.vessel.drive, project.vessel.present)


def test_a_given_condition_is_not_judged_against_an_engine_that_nobody_has_rated():
    model = quick("dtmb4119")
    project = replace(edits.with_vessel(model, BLANK_VESSEL), active=model.active_condition.name)
    assert project.condition.power_limit is None and project.rating.power is None
    with pytest.raises(InputError, match="rated power"):
        ENGINE_VERDICT.inputs(project)
    figures = shown_blocks(VESSEL.content(VESSEL.result_for(project), SI), "report", SI)[0]
    assert {"Hull", "Rating", "Gear ratio"} & {each[0] for each in figures.values} == {"Hull"}


def test_a_top_speed_says_when_its_pitch_is_that_of_turned_blades():
    fixed, turned = (SPEEDS.result_for(quick(name)) for name in ("motor_yacht", "trawler"))
    assert "match.blades_turned" in codes(turned.warnings) - codes(fixed.warnings)


def test_a_repitched_propeller_is_taken_and_the_speed_page_follows_its_edits(make_window, settle):
    window = make_window(quick("motor_yacht"))
    workbench, before = window.workbench, window.workbench.project
    pitches = window.show_tab("Sizing", "Pitches")
    settle(window)
    changes = pitches.computation.result.changes
    assert changes[pitches.tables[0].currentIndex().row()].right
    pitches.tables[0].selectRow(0)
    pitches.take_button.click()
    taken, present = workbench.project.propeller, before.vessel.present
    assert workbench.task == "Shape" and workbench.project.vessel == before.vessel
    assert taken.diameter == present.diameter
    assert taken.table.at("pitch", 0.7) * taken.diameter == pytest.approx(changes[0].pitch, rel=1e-3)

    page = window.show_tab("Vessel", "Speed")
    settle(window)
    first = page.computation.result
    assert first.top.speed == pytest.approx(workbench.project.condition.ship_speed, rel=2e-3)
    assert page.values["Propeller"] == "the project's own" and "rpm" in page.values["Present propeller"]
    workbench.document.edit(replace(workbench.project, propeller=reshape(taken, mean_pitch_ratio=0.8)), "Pitch")
    settle(window)
    edited = page.computation.result
    assert edited.top.speed < 0.97 * first.top.speed and edited.present.top.speed == first.present.top.speed
    workbench.document.undo()
    workbench.document.undo()
    assert workbench.project == before
