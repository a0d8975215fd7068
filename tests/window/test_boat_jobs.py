"""Three jobs on boats, from the start screen, as their tutorials tell them. What is typed comes from each page."""

import os
import shutil
import subprocess

import numpy as np
import pytest
from PySide6.QtWidgets import QLabel
from scans import errors, scanned, solid_of, write_mesh
from tutorial_reader import Reader

from propwright.base.notices import codes
from propwright.base.quantities import INCH, KNOT
from propwright.files.project.document import example
from propwright_app.features.scan.preview import ScanPreview
from propwright_app.features.sizing.content import advice_content
from propwright_app.present.answer import plain_text
from propwright_app.present.units import SI
from propwright_app.state.binding import Binding
from propwright_app.ui.widgets.form import Form


@pytest.fixture
def window(tutorial_window, coarse):
    if not os.environ.get("PROPWRIGHT_PICTURES"):
        tutorial_window.workbench.document.open(coarse)
    tutorial_window.begin()
    return tutorial_window


@pytest.fixture
def coarsen(window, coarse):
    """Makes the open project quick to solve, except for the manual's pictures."""

    def apply():
        if not os.environ.get("PROPWRIGHT_PICTURES"):
            Binding(window.workbench).update("Coarse", settings=coarse.settings)

    return apply


@pytest.fixture
def result(window, settle):
    """`result(task, page)` goes to a page and waits for its result."""

    def read(task, page):
        view = window.show_tab(task, page)
        settle(window)
        return view.computation.result

    return read


@pytest.fixture
def new_vessel(window, qtbot, coarsen, trigger):
    """`new_vessel(page)` begins a tutorial on a new vessel, in marine units, and gives its reader."""

    def begin(page):
        reader = Reader(window, qtbot, page)
        reader.press("Size for a vessel")
        coarsen()
        trigger(window, "View/Units", "Switch")
        return reader

    return begin


def test_repitch_a_sailing_yacht(window, new_vessel, result, reopen, picture):
    reader = new_vessel("tutorial-repitch")
    reader.enter_table()
    reader.enter("There is a present or stock propeller")
    reader.enter_table()
    assert result("Vessel", "Speed").top.speed == pytest.approx(7.3 * KNOT, rel=0.002)
    picture("repitch-trial")

    advice = result("Sizing", "Answer")
    assert advice.present.state == "overloaded" and advice.present.screw.member.blades == 3
    assert 60 * advice.present.top.engine_rps == pytest.approx(2600, rel=0.002)
    assert not [code for code in codes(advice.warnings) if code.startswith("trial.")]
    assert advice.proposal.selection.power > advice.proposal.engine_power
    assert "fitted to the sea trial, in which" in plain_text(advice_content(advice, SI))
    assert 15 - advice.right_pitch / INCH == pytest.approx(2, abs=0.5)

    (best,) = (change for change in result("Sizing", "Pitches").changes if change.right)
    assert abs(best.pitch - advice.right_pitch) < 0.1 * INCH and best.state == "matched" and best.top.speed > 7.3 * KNOT
    picture("repitch-pitches")

    reader.press("Take this pitch")
    taken = result("Vessel", "Speed")
    assert taken.top.match.screw.pitch == pytest.approx(best.pitch, rel=0.01)
    assert taken.top.speed == pytest.approx(best.top.speed, rel=0.02)
    assert taken.present.top.speed == pytest.approx(7.3 * KNOT, rel=0.002)
    assert "wake fraction" in taken.top.match.boat.factors.notes[0]
    reopen()


def test_tab_reaches_a_field_that_the_typed_value_brings_into_view(window, new_vessel, qtbot):
    reader = new_vessel("tutorial-repitch")
    reader.enter("There is a present or stock propeller")
    editors = reader.in_view(Form)[0].editors
    speed = editors["present.trial.speed"]
    speed.setFocus()
    qtbot.keyClicks(speed, "7.3\t")
    assert window.focusWidget() is editors["present.trial.engine_rps"]


def test_size_a_planing_yacht_for_the_supplier(
    window, new_vessel, result, reopen, settle, choose, messages, tmp_path, picture
):
    reader, workbench = new_vessel("tutorial-planing"), window.workbench
    reader.enter_table()
    top = result("Vessel", "Speed").top
    assert 22 * KNOT < top.speed < 30 * KNOT and top.hump.state == "over"
    assert top.heavier_speed < top.hump.speed and "hump.marginal" in codes(top.warnings)
    advice = result("Sizing", "Answer")
    order = advice.order
    assert order.stock and len(order.hands) == 2 and advice.proposal.speed == pytest.approx(top.speed, rel=0.002)
    picture("planing-answer")
    (ordered,) = (size for size in result("Sizing", "Order").near.sizes if size.chosen)
    assert ordered.state == "matched" and ordered.fits

    window.show_tab("Sizing", "Answer")
    reader.press("Take this propeller")
    assert workbench.project.propeller.diameter == order.selection.diameter and not workbench.project.provisional
    window.show_panel("Deliver", "Supplier")
    reader.press("Shaft end and fillets…")
    reader.enter("Tapered bore and keyway")
    window.show_panel("Deliver", "Supplier")
    reader.enter_table()
    choose(tmp_path / "order.pdf")
    reader.press("Save the supplier's sheet…")
    settle(window)
    picture("planing-supplier")
    assert (tmp_path / "order.pdf").read_bytes().startswith(b"%PDF") and not messages(window)
    if shutil.which("pdftotext"):
        text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "order.pdf", "-"], text=True)
        size = f"{order.selection.diameter / INCH:.0f} × {order.selection.pitch / INCH:.0f} in"
        table = workbench.project.propeller.table
        root = table.at("thickness", 0.25) * table.at("chord", 0.25) * order.selection.diameter / INCH
        stated = ("Harbour yard", "370 hp", size, f"0.25R {root:.3g} in", "Shaft to hull 18.1 in")
        assert all(words in text for words in stated), text
    reopen()


def test_find_why_a_scanned_propeller_cavitates(window, qtbot, coarsen, result, reopen, choose, tmp_path, picture):
    reader, made = Reader(window, qtbot, "tutorial-scan"), example("motor_yacht").propeller
    write_mesh(tmp_path / "starboard.stl", scanned(solid_of(made), made.diameter, seed=1, noise=1e-4), "stl")
    choose(tmp_path / "starboard.stl")
    reader.press("Open…")
    qtbot.waitUntil(lambda: any(each.scan for each in window.findChildren(ScanPreview)), timeout=120_000)
    picture("scan-preview", widget=window.findChild(ScanPreview))
    reader.press("Open as a new project")
    assert "assumed" in window.status.remark.text()
    coarsen()
    found = window.workbench.project.propeller
    assert found.blades == made.blades and max(errors(found, made)) < 0.02

    reader.enter_table()
    window.condition.open_setting()
    reader.enter_table()
    window.condition.popover.hide()
    window.show_panel("Cavitation", "Cavitation")
    area = np.asarray(result("Cavitation", "Pattern").cavity_area_by_angle)
    assert any("a less inclined shaft" in label.text() for label in reader.in_view(QLabel))
    assert 60 <= 360 * area.argmax() / len(area) <= 150 and area.min() < 0.35 * area.max()
    picture("scan-cavity")

    window.condition.open_setting()
    reader.enter("Inclination", "0")
    window.condition.popover.hide()
    level = np.asarray(result("Cavitation", "Pattern").cavity_area_by_angle)
    assert level.max() < 0.7 * area.max() and np.ptp(level) < 0.2 * np.ptp(area)
    reopen()
