"""The editor's lengths, sliders, smooth drag, comb and fairing, and the units dialog."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication

import propwright as pw
from propwright.geometry.editing import main_shape
from propwright_app.present.units import Units
from propwright_app.window.units_dialog import UnitsDialog

RADIUS, CHORD, PITCH, THICKNESS = 0, 1, 2, 4


@pytest.fixture
def idle(quick):
    """The window with nothing being solved."""
    quick.workbench.solver.close()
    return quick


def hold(widget, key, repeats):
    for kind, repeated in [(QEvent.Type.KeyPress, False), *[(QEvent.Type.KeyPress, True)] * repeats]:
        QApplication.sendEvent(widget, QKeyEvent(kind, key, Qt.KeyboardModifier.NoModifier, "", repeated))
    QApplication.sendEvent(widget, QKeyEvent(QEvent.Type.KeyRelease, key, Qt.KeyboardModifier.NoModifier))


def test_lengths_follow_the_units_that_the_dialog_chooses(idle, coarse, trigger, tmp_path):
    workbench, table = idle.workbench, idle.editor.table
    trigger(idle, "Edit", "Blade table as lengths")
    assert (table.model.heading(CHORD), table.model.text(0, CHORD)) == ("c (mm)", "97.5")  # 0.32 × 304.8
    trigger(idle, "View/Units", "For each")
    dialog = idle.findChild(UnitsDialog)
    dialog.preset.enter("preset", "small_craft")
    dialog.form.enter("thickness", "in")
    dialog.accept()
    assert workbench.project.units == pw.UnitChoice("small_craft", (("thickness", "in"),))
    assert [table.model.text(0, column) for column in (RADIUS, CHORD, PITCH)] == ["1.200", "3.840", "13.26"]
    assert (
        idle.editor.sliders.editors["typed.mean_pitch_ratio"].text()
        == f"{12 * pw.particulars(coarse.propeller).mean_pitch_ratio:.2f}"
    )

    thickness = table.model.text(0, THICKNESS)
    table.enter(0, CHORD, "4.2")
    edited, before = workbench.project.propeller.table, coarse.propeller.table
    assert edited.chord == (0.35, *before.chord[1:]) and table.model.text(0, THICKNESS) == thickness
    assert (edited.radius, edited.pitch, edited.camber[1:]) == (before.radius, before.pitch, before.camber[1:])
    last = len(edited.radius) - 1
    table.enter(last, THICKNESS, "2 mm")
    assert "no chord" in table.error and table.model.text(*table.model.bad_cell) == "2 mm"
    table.model.revert_typing()
    table.enter(2, CHORD, "-3")
    assert table.error == "Row 3, column c: as c/D, the chord is negative (-0.25)"
    table.model.revert_typing()
    table.add_row()
    assert not table.error and len(workbench.project.propeller.table.radius) == last + 2

    workbench.document.save(tmp_path / "inches.propwright")
    for _ in range(3):
        workbench.document.undo()
    assert (workbench.project, workbench.units) == (coarse, Units())
    workbench.document.open(pw.open_source(tmp_path / "inches.propwright").project)
    assert table.model.heading(CHORD) == "c (in)"
    workbench.document.open(replace(pw.example("motor_yacht"), units=None))
    assert workbench.units == Units("vessel")


def test_each_gesture_on_a_slider_or_a_handle_is_one_step(idle, coarse, qtbot, trigger):
    document, form, curves = idle.workbench.document, idle.editor.sliders, idle.editor.curve_editor

    def undone():
        document.undo()
        return document.project == coarse and not document.undo_label

    following = curves.curve.nextInFocusChain()
    while following is not form.editors["slid.skew"]:
        assert idle.editor.isAncestorOf(following)  # so Tab goes from the curve on to the sliders
        following = following.nextInFocusChain()
    hold(form.editors["slid.skew"], Qt.Key.Key_Right, 9)
    assert main_shape(document.project.propeller).skew == pytest.approx(math.radians(10)) and undone()
    slider = form.editors["slid.area_ratio"]
    slider.setSliderDown(True)
    for place in (90, 100, 110):
        slider.setValue(place)
    slider.setSliderDown(False)
    assert form.editors["typed.area_ratio"].text() == "0.8" and undone()
    form.enter("typed.rake", "80")
    assert "outside" in form.errors["typed.rake"] and form.editors["typed.rake"].text() == "80"
    form.enter("typed.rake", "8")
    assert main_shape(document.project.propeller).rake == pytest.approx(math.radians(8)) and undone()

    def comb():
        """The sum of the teeth's lengths, in pixels."""
        teeth = curves.curve.chart.marks[0]
        x, y = curves.curve.to_pixels(teeth.x, teeth.y)
        return np.hypot(x[1::3] - x[::3], y[1::3] - y[::3]).sum()

    trigger(idle, "Edit", "Curvature comb")
    hold(curves.curve, Qt.Key.Key_Right, 3)
    hold(curves.curve, Qt.Key.Key_Up, 9)
    change = np.subtract(document.project.propeller.table.pitch, coarse.propeller.table.pitch)
    assert list(np.flatnonzero(change > 0)) == [4]
    kinked = comb()
    trigger(idle, "Edit", "Fair the column")
    assert comb() < 0.7 * kinked
    document.undo()
    assert undone()

    trigger(idle, "Edit", "Smooth drag")
    start, viewport = curves.curve.handle_position(4).toPoint(), curves.curve
    qtbot.mousePress(viewport, Qt.MouseButton.LeftButton, pos=start)
    for rise in (5, 10, 15):
        qtbot.mouseMove(viewport, start - QPoint(0, rise))
    qtbot.mouseRelease(viewport, Qt.MouseButton.LeftButton)
    change = np.subtract(document.project.propeller.table.pitch, coarse.propeller.table.pitch)
    assert change[4] > change[5] > change[6] > 0 == change[-1] and undone()
