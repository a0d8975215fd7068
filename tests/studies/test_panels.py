import csv
import socket
import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from propwright.base.notices import codes
from propwright.project import edits
from propwright.studies import solving
from propwright_app.features.studies.state import OUT_OF_DATE_SWEEP
from propwright_app.present.chart import Polygon

pytestmark = pytest.mark.usefixtures("in_process")


@pytest.fixture
def window(make_window, project):
    return make_window(project)


def edit_pitch(window, factor):
    project = window.workbench.project
    blade = replace(project.propeller, table=project.propeller.table.scaled("pitch", factor))
    window.workbench.document.edit(replace(project, propeller=blade), "Pitch")


def test_a_pinned_blade_keeps_its_curves_and_its_cavity_is_compared(make_window, project, settle):
    window = make_window(replace(project, condition=replace(project.condition, speed=1.9, sigma=1.2)))
    panel = window.show_panel("Variants")
    curves = window.show_tab("Open water")
    panel.buttons["Pin"].click()
    edit_pitch(window, 1.05)
    settle(window)
    lines = {
        mark.name or mark.label: mark
        for mark in curves.findChild(type(window.show_tab("Compare").chart)).chart.marks
        if hasattr(mark, "name")
    }
    assert lines["KT, Original"].faint and lines["KT, Original"].y[0] < lines["KT"].y[0]

    view = window.show_tab("Compare")
    settle(window)
    assert view.table.header == ["", "Original", "Current blade"]
    rows = {row[0]: row[1:] for row in view.table.rows}
    assert "(+" in rows["Cavity area (%)"][1] and {"Hull pressure", "Stress", "Unbored mass"} <= {
        name.split(" (")[0] for name in rows
    }
    view.show_page("Cavities")
    assert sum(isinstance(mark, Polygon) and mark.name == "Back" for mark in view.chart.chart.marks) >= 2

    panel.settings.enter("solver", "steady")
    panel.variants.item(0).setCheckState(Qt.CheckState.Unchecked)
    settle(window)
    assert view.note.isVisible() and not window.workbench.project.study.pinned


def test_variants_are_added_renamed_and_undone_and_conditions_are_ticked(window, messages):
    panel, bench = window.show_panel("Variants"), window.workbench
    panel.settings.enter("solver", "steady")
    panel.draft.enter("name", "skew")
    panel.draft.enter("skew", "10, 30")
    panel.buttons["Add"].click()
    assert [variant.name for variant in bench.project.study.variants] == ["Skew 10°", "Skew 30°"]
    panel.variants.item(0).setText("Skew 30°")
    assert "twice" in messages(window)[0] and panel.variants.item(0).text() == "Skew 10°"
    bench.document.undo()
    assert panel.variants.count() == 0 and not panel.buttons["Edit variant"].isEnabled()

    bench.document.edit(edits.with_condition(bench.project, replace(bench.project.active_condition, name="Tow")), "Add")
    panel.conditions.item(0).setCheckState(Qt.CheckState.Checked)
    assert [each.compared for each in bench.project.conditions] == [True, False] and bench.project.active == "Tow"


def test_a_sweep_fills_the_table_and_a_click_opens_a_variant(window, settle, qtbot, monkeypatch, tmp_path):
    panel = window.show_panel("Sweep")
    panel.varied.enter("chord", "0.8:1.2:3")
    panel.varied.enter("blades", "3 4")
    settle(window)
    assert panel.estimate.text().startswith("6 cases: about")
    panel.start.click()
    settle(window)
    view = window.show_tab("Sweep")
    assert len(view.table.rows) == 6 and "Pareto front" in [getattr(m, "label", "") for m in view.chart.chart.marks]

    view.pages.setCurrentIndex(1)
    view.table.sortByColumn(view.table.header.index("Unbored mass (kg)"), Qt.SortOrder.DescendingOrder)
    place = view.table.visualRect(view.table.model().index(0, 0)).center()
    qtbot.mouseClick(view.table.viewport(), Qt.MouseButton.LeftButton, pos=place)
    (variant,) = window.workbench.project.study.variants
    assert variant.name == "Case 6: 4 blades, chord ×1.2" and variant.propeller.blades == 4 and not view.faded

    view.pages.setCurrentIndex(0)
    qtbot.wait(20)
    first = view.computation.result.rows[0]
    place = view.chart.pixel_of(first.value(view.across.currentData()), first.value("eta")).toPoint()
    qtbot.mouseClick(view.chart, Qt.MouseButton.LeftButton, pos=place)
    view.edit_button.click()
    assert window.workbench.project.propeller == first.propeller and view.faded

    monkeypatch.setattr("propwright_app.ui.widgets.dialogs.ask_save_path", lambda *_: tmp_path / "s.csv")
    panel.export.click()
    settle(window)
    with open(tmp_path / "s.csv", encoding="utf-8-sig") as table:
        assert [OUT_OF_DATE_SWEEP in row["warnings"] for row in csv.DictReader(table)] == [True] * 6
    window.workbench.document.undo()
    assert not view.faded


def test_a_sweep_goes_on_through_an_edit_and_resumes_after_a_stop(window, settle, qtbot, monkeypatch):
    allowed = threading.Semaphore(2)

    def gated(case):
        assert allowed.acquire(timeout=60)
        return solving.solve_case(case)

    monkeypatch.setattr("propwright.studies.runner.solve_case", gated)
    panel = window.show_panel("Sweep")
    panel.varied.enter("camber", "0.8:1.2:6")
    panel.start.click()
    view = window.show_tab("Sweep")
    qtbot.waitUntil(lambda: len(view.table.rows) == 2, timeout=60_000)
    assert "study.unfinished" in codes(view.warnings())

    edit_pitch(window, 1.1)
    allowed.release()
    qtbot.waitUntil(lambda: len(view.table.rows) == 3, timeout=60_000)
    assert view.faded
    window.workbench.document.undo()
    panel.stop.click()
    allowed.release(10)
    settle(window)
    assert len(view.table.rows) == 3 and not view.faded
    panel.start.click()
    settle(window)
    assert len(view.table.rows) == 6 and view.computation.result.resumed >= 3


def test_the_scheduler_is_a_setting_and_its_failure_is_shown(window, settle, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("propwright.studies.cluster.CONNECT_SECONDS", 0.3)
    panel = window.show_panel("Sweep")
    panel.varied.enter("pitch", "1")
    project = window.workbench.project
    panel.machines.enter("scheduler", "no port")
    assert "not an address" in panel.machines.errors["scheduler"]
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        panel.machines.enter("scheduler", f"tcp://127.0.0.1:{held.getsockname()[1]}")
        panel.start.click()
        settle(window)
    assert "cannot be reached" in window.show_tab("Sweep").computation.error
    assert window.workbench.project is project
