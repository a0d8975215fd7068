"""The real window, driven as a designer drives it."""

import json
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication

from propwright.analysis.open_water import open_water
from propwright.base.notices import codes
from propwright_app.main import main
from propwright_app.present.calculation import Calculation
from propwright_app.present.units import Units
from propwright_app.state.computation import Computation

RADIUS, CHORD, PITCH = 0, 1, 2


def drawn_KT(window):
    marks = window.show_tab("Open water").chart.chart.marks
    return next(mark for mark in marks if getattr(mark, "label", "") == "KT").y


def solved_KT(project):
    condition = project.condition
    return open_water(project.propeller, project.settings, rps=condition.rps, water=condition.water).smooth()[1]


def type_in(qtbot, editor, text):
    editor.selectAll()
    qtbot.keyClicks(editor, text)
    qtbot.keyClick(editor, Qt.Key.Key_Return)


def test_the_window_opens_solved_with_the_command_lines_numbers(window, settle, capsys):
    settle(window)
    main(["analyse", "dtmb4119", "--json"])
    (point,) = json.loads(capsys.readouterr().out)["points"]
    strip = window.plots.strip
    assert [strip.values[name] for name in ("KT", "10 KQ")] == [f"{point['KT']:.4f}", f"{10 * point['KQ']:.4f}"]
    assert strip.values["Thrust"] == f"{point['thrust']:.4g} N"
    assert strip.values["Power"] == f"{point['power']:.4g} W"
    assert window.show_tab("Open water").refined
    window.workbench.set_units(Units("marine"))
    assert strip.values["Power"] == f"{point['power'] / 745.69987:.4g} hp"
    assert window.condition.speeds.editors["advance_speed"].text() == "4.935"


def test_edit_undo_save_and_reopen(quick, coarse, make_window, settle, qtbot, choose, trigger, tmp_path):
    settle(quick)
    before, view, table = drawn_KT(quick), quick.show_tab("Open water"), quick.editor.table.view
    cell = table.model().index(6, PITCH)
    table.setCurrentIndex(cell)
    table.edit(cell)
    type_in(qtbot, table.indexWidget(cell), "1,3")
    qtbot.waitUntil(lambda: quick.workbench.project.propeller.table.pitch[6] == 1.3)
    settle(quick)
    after = drawn_KT(quick)
    assert after[0] > before[0]
    assert quick.isWindowModified()

    trigger(quick, "Edit", "Undo")
    assert view.faded
    assert quick.plots.strip.faded
    settle(quick)
    assert quick.workbench.project == coarse
    assert not view.faded
    assert np.array_equal(drawn_KT(quick), before)

    trigger(quick, "Edit", "Redo")
    choose(tmp_path / "mine")
    trigger(quick, "File", "Save")
    assert not quick.isWindowModified()
    other = make_window(coarse)
    assert other.files.recent() == [str(tmp_path / "mine.propwright")]
    choose(other.files.recent()[0])
    trigger(other, "File", "Open…")
    settle(other)
    assert np.array_equal(drawn_KT(other), after)


def test_a_burst_of_edits_shows_only_the_last_result(quick, settle, qtbot):
    settle(quick)
    view, shown = quick.show_tab("Open water"), []
    view.computation.changed.connect(lambda: view.faded or shown.append(view.computation.result_inputs[0]))
    for step in range(15):
        quick.editor.table.enter(6, PITCH, f"{1.1 + 0.01 * step}")
    settle(quick)
    assert shown == [quick.workbench.project.propeller]
    assert np.array_equal(drawn_KT(quick), solved_KT(quick.workbench.project))


def test_dragging_a_handle_is_one_edit_that_the_curves_follow(quick, coarse, settle, qtbot):
    settle(quick)
    curve, document = quick.editor.curve, quick.workbench.document
    start = curve.handle_position(4).toPoint()
    qtbot.mousePress(curve, Qt.MouseButton.LeftButton, pos=start)
    for rise in range(5, 30, 5):
        qtbot.mouseMove(curve, start - QPoint(0, rise))
        qtbot.wait(3)
    assert curve.handle_position(4).y() == pytest.approx(start.y() - 25, abs=1)
    qtbot.mouseRelease(curve, Qt.MouseButton.LeftButton)
    settle(quick)
    change = np.subtract(document.project.propeller.table.pitch, coarse.propeller.table.pitch)
    assert list(np.flatnonzero(change > 0)) == list(np.flatnonzero(change)) == [4]
    assert np.array_equal(drawn_KT(quick), solved_KT(document.project))
    document.undo()
    assert (document.project, document.undo_label) == (coarse, "")


def test_a_bad_cell_is_named_and_kept_with_the_last_good_result(quick, coarse, settle, qtbot):
    settle(quick)
    table, before = quick.editor.table, drawn_KT(quick)
    for column, text, cause in [
        (CHORD, "-0.2", "negative"),
        (CHORD, "wide", "'wide' is not a number"),
        (PITCH, "NaN", "not a number"),
        (RADIUS, "0.1", "out of order"),
    ]:
        table.enter(3, column, text)
        assert table.error.startswith("Row 4, column")
        assert cause in table.error
        assert (table.model.bad_cell, table.model.text(3, column)) == ((3, column), text)
        assert quick.workbench.project == coarse
        qtbot.keyClick(table.view, Qt.Key.Key_Escape)
        assert not table.error
    assert np.array_equal(drawn_KT(quick), before)

    table.enter(3, RADIUS, "0.52")
    table.enter(4, RADIUS, "0.55")
    assert quick.workbench.project.propeller.table.radius[3:5] == (0.52, 0.55)


def test_a_bad_field_keeps_its_typing_until_it_can_be_used(quick, coarse, qtbot):
    form, speed = quick.editor.form, quick.condition.speeds.editors["advance_speed"]
    type_in(qtbot, speed, "300")
    assert "outside -100 to 100" in quick.condition.speeds.errors["advance_speed"]
    form.enter("diameter", "18 in")
    assert speed.text() == "300"
    type_in(qtbot, speed, "12,5 kn")
    assert quick.workbench.project.condition.speed == pytest.approx(6.43056, rel=1e-5)
    assert not quick.condition.speeds.errors

    form.enter("blades", "12")
    assert "overlap" in form.errors["blades"]
    assert quick.workbench.project.propeller.blades == 3
    form.enter("hub_ratio", "0.5")
    assert (quick.workbench.project.propeller.blades, form.errors) == (12, {})


def test_rows_scaling_and_the_clipboard(quick, coarse, trigger, messages):
    editor, document, original = quick.editor, quick.workbench.document, coarse.propeller.table
    table, clipboard = editor.table, QGuiApplication.clipboard()
    table.view.setCurrentIndex(table.model.index(4, PITCH))
    trigger(quick, "Edit", "Add row")
    added = document.project.propeller.table
    assert (added.radius[5], added.chord[5]) == (0.55, original.at("chord", 0.55))
    trigger(quick, "Edit", "Remove rows")
    assert document.project.propeller == coarse.propeller

    table.view.selectAll()
    table.copy()
    copied = clipboard.text()
    assert copied.splitlines()[1].split("\t")[:3] == ["0.2", "0.32", "1.105"]
    dialog = editor.scale_column()
    dialog.form.enter("factor", "-1")
    dialog.accept()
    assert "negative" in dialog.refusal.lines[0]
    dialog.form.enter("factor", "1,05")
    dialog.form.enter("offset", "0.1")
    dialog.accept()
    assert document.project.propeller.table.pitch[0] == pytest.approx(1.105 * 1.05 + 0.1)

    table.view.setCurrentIndex(table.model.index(1, PITCH))
    clipboard.setText("1,2\t0,02\r\n1,25\t0,021\r\n")
    table.paste()
    assert document.project.propeller.table.pitch[1:3] == (1.2, 1.25)
    assert document.project.propeller.table.camber[1:3] == (0.02, 0.021)
    clipboard.setText("1\t" * 9)
    table.paste()
    assert "room for 5 columns" in messages(quick)[0]
    clipboard.setText(copied)
    table.paste()
    assert document.project.propeller == coarse.propeller


def test_a_refused_solve_is_said_beside_the_faded_result(quick, coarse, settle):
    settle(quick)
    quick.workbench.document.edit(replace(coarse, settings=replace(coarse.settings, chordwise=900, spanwise=900)), "")
    settle(quick)
    assert quick.plots.strip.faded
    assert "GB" in quick.plots.strip.warnings_box.lines[0]
    view = quick.show_tab("Open water")
    assert view.chart.chart.title == "Coarse preview"
    assert "GB" in view.warnings_box.lines[0]


def test_cancel_leaves_the_result_faded_until_it_is_solved_again(quick, settle, trigger, qtbot):
    settle(quick)
    quick.editor.form.enter("blades", "4")
    quick.workbench.solver.cancel_all()
    settle(quick)
    assert quick.show_tab("Open water").faded
    qtbot.waitUntil(lambda: "Cancelled" in quick.status.state.text())
    trigger(quick, "Tools", "Solve what is in view")
    settle(quick)
    assert np.array_equal(drawn_KT(quick), solved_KT(quick.workbench.project))


def test_closing_during_a_solve_is_clean(make_window, coarse, qtbot):
    window = make_window(replace(coarse, settings=replace(coarse.settings, chordwise=16, spanwise=32)))
    qtbot.waitUntil(lambda: window.workbench.solutions.preview.fresh, timeout=120_000)
    assert window.workbench.solver.busy
    assert window.close()
    assert not window.workbench.solver.running


def test_undo_by_key_works_from_the_field_just_edited(quick, coarse, qtbot):
    with qtbot.waitActive(quick):
        quick.activateWindow()
    blades = quick.editor.form.editors["blades"]
    blades.setFocus()
    type_in(qtbot, blades, "4")
    assert quick.workbench.project.propeller.blades == 4
    qtbot.keyClick(quick.windowHandle(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (quick.workbench.project, blades.text()) == (coarse, "3")


def test_one_panels_fault_leaves_no_result_looking_fresh(quick, settle, qtbot, monkeypatch):
    settle(quick)
    workbench, view = quick.workbench, quick.show_tab("Open water")
    faulty = Computation(workbench, Calculation("Faulty", lambda project: (1 / (project.propeller.blades - 4),), print))
    workbench.computations.reverse()
    monkeypatch.setattr(view.chart, "show_chart", lambda chart: 1 / 0)
    with qtbot.captureExceptions() as faults:
        quick.editor.form.enter("blades", "4")
        settle(quick)
        assert "unexpected" in faulty.error
    assert {kind for kind, *_ in faults} == {ZeroDivisionError}
    assert view.faded
    assert quick.plots.strip.computation.result_inputs[0].blades == 4


def test_a_result_out_of_view_follows_an_edit_when_it_is_read(quick):
    picked = []

    def inputs(project):
        picked.append(project.propeller.blades)
        return (project.propeller,) if project.propeller.blades == 5 else None

    unseen = Computation(quick.workbench, Calculation("Unseen", inputs, print))
    quick.editor.form.enter("blades", "4")
    quick.editor.form.enter("blades", "5")
    assert picked == [3]
    assert unseen.state == "waiting" and picked == [3, 5]


def test_the_strip_warns_of_tips_near_the_surface(quick, settle):
    settle(quick)
    assert "immersion.tips_in_air" not in codes(quick.plots.strip.warnings())
    quick.condition.setting.enter("immersion", "0.1")
    settle(quick)
    assert "immersion.tips_in_air" in codes(quick.plots.strip.warnings())
