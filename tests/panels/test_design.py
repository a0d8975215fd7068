from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt

from propwright.analysis.point import analyse
from propwright.design.case import DesignCase
from propwright.files.project.document import example, read_project
from propwright.hydro.settings import LatticeSettings


@pytest.fixture
def window(make_window):
    return make_window(replace(example("dtmb4119"), settings=LatticeSettings(5, 10), design=DesignCase("KT", 0.2)))


def test_a_design_is_one_undo_step_and_is_shown_beside_the_requirement(window, settle, tmp_path):
    document, panel = window.workbench.document, window.show_panel("Design")
    before = document.project
    panel.design_button.click()
    settle(window)
    assert document.project.propeller.table.at("pitch", 0.7) > 1.05 * before.propeller.table.at("pitch", 0.7)
    assert float(panel.blade_answer.readout.values["Editor's blade"].split()[0]) == pytest.approx(0.2, rel=0.002)
    document.save(tmp_path / "design.propwright")
    assert read_project(tmp_path / "design.propwright") == document.project
    document.undo()
    assert document.project == before


def test_a_thrust_out_of_reach_leaves_the_blade_and_offers_the_nearest(window, settle, messages):
    panel, before = window.show_panel("Design"), window.workbench.project.propeller
    panel.forms["KT"].enter("required", "5")
    panel.design_button.click()
    settle(window)
    assert window.workbench.project.propeller == before
    assert "nearest feasible value" in messages(window)[0]
    assert panel.nearest_button.isVisible()
    panel.nearest_button.click()
    settle(window)
    assert 0.2 < window.workbench.project.design.required < 1
    assert panel.state.line.fresh
    assert not panel.nearest_button.isVisible()


def test_a_slider_shows_its_cost_and_another_goal_keeps_the_load(window, settle):
    panel = window.show_panel("Design")
    panel.forms["circulation"].enter("tip_load", -0.8)
    settle(window)
    assert 0.5 < float(panel.line_answer.readout.values["η lost"].split()[0]) < 5
    panel.forms["goal"].enter("goal", "power")
    settle(window)
    assert panel.forms["power"].isVisible()
    assert panel.state.line.result.KT == pytest.approx(0.2, rel=0.002)


def test_dragging_a_handle_prescribes_the_circulation_in_one_undo_step(window, settle, qtbot):
    state = window.show_panel("Design").state
    curve = window.show_tab("Design", "Circulation").curve
    settle(window)
    before, start = state.line.result, curve.handle_position(1).toPoint()
    qtbot.mousePress(curve, Qt.MouseButton.LeftButton, pos=start)
    for down in (10, 25):
        qtbot.mouseMove(curve, start + QPoint(0, down))
        settle(window)
    qtbot.mouseRelease(curve, Qt.MouseButton.LeftButton, pos=start + QPoint(0, 25))
    after = state.line.result
    assert after.case.circulation == "prescribed"
    assert after.handles()[1][1] < 0.95 * before.handles()[1][1]
    assert after.KT == pytest.approx(0.2, rel=1e-3)
    window.workbench.document.undo()
    assert window.workbench.project.design == before.case


def test_every_page_draws_and_the_section_goes_on_the_blade(window, settle):
    window.show_tab("Design")
    pages = window.plots.tabs
    for title in ("Flow", "η", "Pitch", "Outline", "Section"):
        view = pages.show_page(title)
        settle(window)
        assert view.computation.fresh
        assert all(chart.chart.marks for chart in view.views)
    view.use_button.click()
    settle(window)
    assert window.workbench.project.propeller.sections.thickness_form == "own"
    assert pages.show_page("Skew").computation.state == "empty"


def test_the_first_case_asks_for_the_present_thrust_until_one_is_stated(make_window, settle):
    project = example("dtmb4119")
    slow = replace(project.condition, speed=0.7 * project.condition.speed)
    project = replace(project, condition=slow, settings=LatticeSettings(5, 10))
    thrust = analyse(project.propeller, slow, project.settings).thrust
    window = make_window(project)
    panel = window.show_panel("Design")
    settle(window)
    assert panel.state.line.result.thrust == pytest.approx(thrust, rel=0.002)
    assert "Required" in panel.line_answer.readout.values and not panel.forms["goal"].isVisible()
    panel.forms["from_condition"].enter("from_condition", False)
    settle(window)
    assert panel.forms["thrust"].isVisible()
    assert window.workbench.project.design.required == pytest.approx(thrust, rel=1e-3)


def test_unticking_before_the_thrust_is_known_shows_no_placeholder(make_window, settle):
    project = replace(example("dtmb4119"), settings=LatticeSettings(4, 8))
    window = make_window(replace(project, condition=replace(project.condition, rps=0.0)))
    panel = window.show_panel("Design")
    settle(window)
    panel.forms["from_condition"].enter("from_condition", False)
    assert panel.forms["thrust"].isVisible() and not panel.forms["thrust"].editors["required"].text()
    assert window.workbench.project.design is None and not panel.design_button.isEnabled()
    window.workbench.document.edit(project, "Start the shaft")
    settle(window)
    thrust = analyse(project.propeller, project.condition, project.settings).thrust
    assert window.workbench.project.design.required == pytest.approx(thrust, rel=2e-3)
