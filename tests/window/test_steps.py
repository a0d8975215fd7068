"""From the start screen to a saved report, with one propeller and one condition in view at every moment."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QLabel

from propwright.files.project.document import example, example_names, read_project, save_project
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Propeller
from propwright.project.conditions import WorkingCondition
from propwright.project.edits import with_condition
from propwright_app.present.verdict import propeller_title
from propwright_app.state.binding import Binding


def held(value, kind):
    """The propellers, or the conditions, among a computation's inputs."""
    if isinstance(value, kind):
        return [value]
    if isinstance(value, tuple):
        return [each for part in value for each in held(part, kind)]
    return [each for name in ("propeller", "condition") for each in held(getattr(value, name, ()), kind)]


def hold_to_the_bars(window):
    """From now on, check each result that is shown unfaded against the two bars. Returns what was checked."""
    workbench, checked, faults = window.workbench, set(), []

    def check():
        for computation in workbench.computations:
            if computation.watched and computation.result is not None and not computation.stale:
                for propeller in held(computation.result_inputs, Propeller):
                    checked.add(computation.title)
                    if not window.verdicts.name.text().startswith(propeller_title(propeller, workbench.units)):
                        faults.append((computation.title, window.verdicts.name.text()))
                named = workbench.in_view.condition_named(window.condition.names.currentText())
                if computation.title in ("Working condition", "Engine load", "Cavitation", "Strength"):
                    faults.extend(
                        computation.title for each in held(computation.result_inputs, Condition) if each != named
                    )

    window.timer = QTimer(window, interval=1)
    window.timer.timeout.connect(check)
    window.timer.start()
    return checked, faults


def test_the_first_run_offers_the_examples_and_later_runs_reopen(window, make_window, coarse, settle, qtbot, tmp_path):
    window.begin()
    start = window.show_panel("Start")
    settle(window)
    assert window.workbench.task == "Start" and window.plots.tabs.show_page().refined
    assert [button.text()[0] for button in window.verdicts.buttons.values()] == ["E", "✓", "✓"]
    assert {notice.level for notice, _ in window.notices.entries} <= {"note"}
    qtbot.waitUntil(lambda: len(start.unpainted) < len(example_names()) - 1, timeout=30_000)
    first, second = (start.tiles[name].icon().pixmap(80).toImage() for name in example_names()[:2])
    assert list(start.tiles) == example_names() and not first.isNull() and first != second

    window.workbench.solver.close()
    start.tiles["pptc"].click()
    assert (window.workbench.project, window.workbench.task) == (example("pptc"), "Shape")
    save_project(replace(coarse, name="Mine"), path := tmp_path / "mine.propwright")
    window.files.open(path)
    window.close()
    later = make_window(coarse)
    later.begin()
    assert later.workbench.document.path == path and later.workbench.task == "Shape"
    path.unlink()
    later.begin()
    assert later.workbench.task == "Start" and "mine.propwright" in later.status.remark.text()


def test_a_new_vessel_goes_from_the_start_screen_to_a_saved_report(
    quick, coarse, settle, qtbot, choose, trigger, messages, tmp_path
):
    window, workbench, bar = quick, quick.workbench, quick.verdicts
    checked, faults = hold_to_the_bars(window)
    window.begin()
    qtbot.keyClick(window.show_panel("Start").ways[0], Qt.Key.Key_Space)
    assert workbench.task == "Vessel" and bar.badge.isVisible()
    assert not [each for each in workbench.computations if coarse.propeller in held(each.result_inputs, Propeller)]
    Binding(workbench).update("Coarse", settings=coarse.settings)
    form = window.show_panel("Vessel", "Vessel").form
    settle(window)
    assert bar.name.text() == "None yet" and not bar.take_button.isEnabled()
    assert "candidate.none" in {notice.code for notice, _ in window.notices.entries}
    Binding(workbench, "vessel.hull.particulars").update("Hull", length=11.0, beam=3.8, mass=9000.0)
    settle(window)
    assert bar.name.text() == "None yet" and not form.editors["engine.power"].text()
    form.enter("engine.power", "330 kW")
    form.enter("engine.rps", "2800")
    settle(window)
    first = bar.name.text()
    form.enter("engine.power", "250 kW")
    settle(window)
    candidate = workbench.in_view.propeller
    assert first != bar.name.text() and bar.name.text().startswith(
        f"{propeller_title(candidate, workbench.units)}, gear"
    )
    assert bar.verdicts["Engine"].fresh and workbench.solutions.analysis.result_inputs[0] == candidate

    window.show_task("Shape")
    assert window.forms.card.isVisible() and not window.editor.isVisible()
    trigger(window, "File/Export", "Blade table")
    assert "Take it first" in messages(window)[0]
    choose(tmp_path / "boat.propwright")
    window.files.save()
    assert read_project(tmp_path / "boat.propwright").propeller == candidate

    bar.take_button.click()
    assert workbench.project.propeller == candidate and not workbench.project.study
    assert window.editor.isVisible() and not bar.badge.isVisible()
    workbench.document.undo()
    assert workbench.project.provisional and bar.badge.isVisible() and workbench.in_view.propeller == candidate
    form.enter("drive.gear_ratio", "1.5")
    assert workbench.project.sizing.shaft_rule == "gear"
    workbench.document.undo()
    settle(window)
    bar.take_button.click()

    report = window.show_panel("Deliver")
    for key, box in report.boxes.items():
        box.setChecked(key == "strength" or not box.isEnabled())
    report.form.enter("name", "Aurora")
    preview = window.show_tab("Deliver", "Report")
    settle(window)
    assert preview.computation.result.title == "Aurora" and not report.boxes["rudder"].isVisible()
    assert preview.papers[0].grab().toImage().pixelColor(5, 5).name() == "#ffffff"
    choose(tmp_path / "boat.pdf")
    report.save_button.click()
    assert (tmp_path / "boat.pdf").read_bytes().count(b"/Type /Page\n") == len(preview.papers)
    assert not faults and {"Working condition", "Engine load", "Strength", "Report"} <= checked


def test_sizing_shows_the_candidate_and_the_verdicts_lead_to_their_evidence(make_window, coarse, settle, qtbot):
    ship = replace(example("cargo_ship"), settings=coarse.settings)
    heavy = replace(ship.propeller, table=ship.propeller.table.scaled("pitch", 1.2))
    window = make_window(replace(ship, propeller=heavy))
    workbench, bar = window.workbench, window.verdicts
    checked, faults = hold_to_the_bars(window)
    bar.buttons["Engine"].click()
    settle(window)
    assert bar.buttons["Engine"].text().startswith("✗ Engine") and window.plots.tabs.current_title == "Engine load"
    assert window.plots.tabs.show_page().values["Load"] in bar.buttons["Engine"].text()

    levels = [notice.level for notice, _ in window.notices.entries]
    assert window.notices.entries[0][0].code == "engine.heavy" and levels[-1] == "note"
    window.notice_button.click()
    notices = window.notice_button.list
    notices.setCurrentRow([notice.code for notice, _ in window.notices.entries].index("strength.beam_theory"))
    qtbot.keyClick(notices, Qt.Key.Key_Return)
    assert workbench.task == "Strength" and not notices.isVisible()

    window.show_task("Sizing")
    settle(window)
    assert (
        bar.badge.isVisible()
        and bar.verdicts["Engine"].result.grade != "failed"
        and workbench.project.propeller == heavy
    )
    workbench.document.edit(with_condition(workbench.project, WorkingCondition("Slow", "speed", 6.0)), "Add")
    settle(window)
    assert window.condition.speeds.binding.get().ship_speed == pytest.approx(6.0)
    window.show_panel("Sizing").form.enter("limits.diameter", "1 m")
    settle(window)
    assert not bar.badge.isVisible() and workbench.in_view.propeller == heavy, "with no candidate, its own is in view"
    workbench.document.undo()
    window.show_task("Shape")
    settle(window)
    assert bar.name.text() == propeller_title(heavy, workbench.units) and not bar.badge.isVisible()
    assert not faults and {"Working condition", "Engine load", "Open-water preview"} <= checked


def test_a_page_brings_the_form_of_its_own_title_unless_the_blade_is_being_edited(quick):
    quick.show_panel("Loads", "Motion")
    pages = quick.plots.tabs
    pages.setCurrentIndex(pages.titles.index("Wake"))
    assert quick.forms.current_title == "Wake"
    quick.show_tab("Loads", "Loading")
    quick.show_panel("Loads", "Blade tables")
    pages.setCurrentIndex(pages.titles.index("Wake"))
    assert quick.forms.current_title == "Blade tables"


def test_a_pages_own_layer_leaves_the_3d_view_with_it(quick):
    layers = quick.workbench.scene.layers
    for task, page, title in (("Rudder", "Propeller's free wake", "Free wake"), ("Strength", "Beam", "Stress")):
        quick.show_tab(task, page)
        assert layers[title].visible
        quick.show_tab("Shape")
        assert not layers[title].visible


def test_the_strip_cuts_no_figure_or_unit_short(make_window, settle):
    window = make_window("trawler")
    window.show_tab("Shape")
    settle(window)
    labels = [label for label in window.plots.strip.findChildren(QLabel) if label.isVisible() and label.text()]
    assert any("kN·m" in label.text() for label in labels)
    assert not [label.text() for label in labels if label.width() < label.fontMetrics().horizontalAdvance(label.text())]


def test_a_remark_hides_none_of_the_plots_or_the_strip(quick):
    quick.show_tab("Shape")
    quick.workbench.told.emit("A long remark, which takes more than a line. " * 5)
    remark, plots = quick.status.remark, quick.plots
    assert remark.isVisible() and quick.rect().contains(remark.geometry())
    assert remark.geometry().bottom() < plots.mapTo(quick, plots.rect().topLeft()).y()


def test_a_page_that_is_asked_for_from_another_step_stays_in_front_with_its_form(quick):
    quick.show_tab("Deliver", "Supplier")
    assert (quick.plots.tabs.current_title, quick.forms.current_title) == ("Supplier", "Supplier")
