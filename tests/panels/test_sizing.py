import math
from dataclasses import replace

import pytest

from propwright.base.notices import codes
from propwright.files.project.document import example
from propwright.hydro.settings import DEFAULT_SETTINGS
from propwright.project.conditions import WorkingCondition
from propwright.project.edits import with_condition
from propwright.series.inclination import naples_regression
from propwright_app.present.chart import Line, Markers


@pytest.fixture
def open_quickly(make_window):
    return lambda name: make_window(replace(example(name), settings=DEFAULT_SETTINGS.preview()))


def page(window, settle, tab, title):
    view = window.show_tab(tab, title)
    settle(window)
    return view


def test_a_twin_screw_yacht_300_rpm_short_gets_its_propeller_into_the_editor(open_quickly, settle):
    window = open_quickly("dtmb4119")
    before, form = window.workbench.project.propeller, window.show_panel("Vessel", "Vessel").form
    answer = page(window, settle, "Sizing", "Answer")
    assert answer.computation.result is None and not answer.send_button.isEnabled()
    for path, typed in {
        "engine.power": "440 hp",
        "engine.rps": "2800",
        "drive.gear_ratio": "2,75",
        "drive.shafts": "2",
        "drive.inclination": "12",
        "present": True,
        "present.kind": "B4",
        "present.diameter": "30 in",
        "present.pitch": "940 mm",
        "present.trial.speed": "20 knots",
        "present.trial.engine_rps": "2500",
    }.items():
        form.enter(path, typed)
    settle(window)
    present = answer.computation.result.present
    assert not form.errors and (present.state, present.top.limited_by) == ("overloaded", "torque")
    assert answer.values["Diameter"] == "0.762 m (30 in)"
    selection = answer.computation.result.proposal.selection

    answer.send_button.click()
    project = window.workbench.project
    assert project.propeller.table.at("pitch", 0.7) == pytest.approx(selection.member.pitch_ratio, abs=1e-4)
    assert selection.pitch < 0.94 and project.measured == ()
    condition = project.condition
    assert (60 * condition.rps, condition.inclination) == pytest.approx((2800 / 2.75, math.radians(12)))
    # This J is found on the blade by the lattice, and the selection's by the series.
    assert condition.advance_ratio(project.propeller.diameter) == pytest.approx(selection.J, rel=0.05)
    window.workbench.document.undo()
    assert window.workbench.project.propeller == before


def test_every_page_draws_and_bad_input_is_named_at_its_field(open_quickly, settle):
    window = open_quickly("tug")
    form = window.show_panel("Sizing").form
    chosen = page(window, settle, "Sizing", "Charts")
    for title in ("Power and thrust", "Burrill's chart", "Series curves", "Bp–δ chart"):
        chosen.choice.setCurrentText(title)
        settle(window)
        charts = [view.chart for view in chosen.view.views]
        assert charts and all(any(isinstance(mark, Markers) for mark in chart.marks) for chart in charts), title
    assert len(page(window, settle, "Sizing", "Sizes").charts) == 2
    assert "Towing pull at 4 kn" in [row[0] for row in page(window, settle, "Sizing", "Match").tables[0].rows]
    assert len(page(window, settle, "Sizing", "Pitches").tables[0].rows) >= 7
    ranking = page(window, settle, "Sizing", "Ranking")
    names = [row[0] for row in ranking.tables[0].rows]
    assert names[0].startswith("Ka")
    ranking.choose(names.index("Ka5-75"))
    assert window.workbench.project.sizing.limits.kind == "Ka5"

    answer = page(window, settle, "Sizing", "Answer")
    answer.send_button.click()
    assert window.workbench.project.propeller.blades == 5 and window.workbench.project.propeller.duct
    form.enter("limits.diameter", "2400")
    assert "outside" in form.errors["limits.diameter"]
    form.revert()
    form.enter("limits.diameter", "1 m")
    settle(window)
    assert "selection.refused" in codes(answer.warnings()) and not answer.send_button.isEnabled()


def test_sizing_follows_the_condition_in_view_unless_another_duty_is_stated(open_quickly, settle):
    window = open_quickly("cargo_ship")
    workbench, form = window.workbench, window.show_panel("Sizing").form
    form.enter("follows_condition", True)
    slow = WorkingCondition("Slow", "speed", 6.0, immersion=4.0)
    workbench.document.edit(with_condition(workbench.project, slow), "Add")
    answer = page(window, settle, "Sizing", "Answer")
    assert answer.computation.result.proposal.speed == 6.0 and not form.editors["basis"].isVisible()
    assert answer.computation.result.proposal.selection.duty.immersion == 4.0
    for path, value in (("follows_condition", False), ("basis", "thrust"), ("thrust", "500 kN")):
        form.enter(path, value)
    settle(window)
    assert answer.computation.result.proposal.selection.thrust == pytest.approx(500e3, rel=1e-3)


def test_tank_tests_are_overlaid_and_their_refit_replaces_naples(open_quickly, settle, tmp_path):
    window = open_quickly("dtmb4119")
    view = window.show_tab("Inclination Δ")
    settle(window)

    def marks(kind):
        return {mark.name: mark for mark in view.views[0].chart.marks if isinstance(mark, kind)}

    line = marks(Line)["Regression, 20°"]
    assert line.y == pytest.approx(naples_regression().changes(line.x, math.radians(20), 1.0839, 0.607)[0], abs=1e-4)
    assert list(marks(Markers))[:2] == ["Solved, 10°", "Solved, 20°"] and "Squares: lattice" in view.key.text()

    rows = [f"{g},{J / 10},{0.5 - 0.04 * J + 1e-3 * g},0.04,{g / 1000}" for g in (0, 20) for J in range(1, 10)]
    (path := tmp_path / "tank.csv").write_text("\n".join(["angle,J,KT,KQ,KZ", *rows]))
    panel = window.show_panel("Tank tests")
    panel.session.read_tests(path)
    curves = page(window, settle, "Tank tests", "Curves")
    curves.angle.setCurrentIndex(1)
    curves.form.enter("prediction", "blade")
    settle(window)
    assert curves.computation.result.degrees == 20 and "Edited blade" in curves.charts[0].chart.title
    assert len(page(window, settle, "Tank tests", "Points").table.rows) == 9
    assert len(page(window, settle, "Tank tests", "Refit residuals").charts) == 3
    assert page(window, settle, "Tank tests", "Refit terms").table.rows[0][:2] == ["Constant", "0.02"]

    panel.form.enter("use_refit", True)
    window.show_tab("Inclination Δ")
    settle(window)
    assert marks(Line)["Regression, 20°"].y[30] == pytest.approx(0.02) and "Tank, 20°" in marks(Markers)
    panel.model.enter("pitch_ratio", "0.9")
    assert window.workbench.project.tank.tests[0].pitch_ratio == 0.9
    panel.remove_button.click()
    assert window.workbench.project.tank is None
