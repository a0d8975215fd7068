import json
from dataclasses import replace

import numpy as np
import pytest

from propwright.base.notices import codes
from propwright.cavitation.case import HullPoint
from propwright.files.project.document import example
from propwright.flow.condition import Condition
from propwright.flow.track import immersion_warnings
from propwright.hydro.settings import LatticeSettings
from propwright.project.edits import with_condition_changed
from propwright_app.features.cavitation.surroundings import surroundings_of, with_surroundings
from propwright_app.main import main
from propwright_app.present.chart import Polygon

QUICK = ["--panels", "5x8"]


def test_command_prints_every_result_and_writes_the_cavity(capsys, tmp_path):
    flags = ["--j", "1", "--sigma", "2", "--bucket", "0.7", "--point", "0,0.1,0.2", "--out", str(tmp_path / "c.csv")]
    assert main(["cavitation", "pptc", *flags, *QUICK, "--breakdown", "--diagram", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["converged"] and answer["cavity"]["back"]["area"] == [pytest.approx(answer["cavity_area"])]
    assert answer["inception"]["margin"][0] < 0 and len(answer["hull_pressure"]["KP"]) == 6
    assert answer["breakdown"]["KT"][-1] < 0.8 * answer["wetted"]["KT"]
    assert answer["diagram"]["back"][0] > answer["inception"]["sigma"][0]
    rows = [line for line in (tmp_path / "c.csv").read_text(encoding="utf-8-sig").splitlines() if line[0].isdigit()]
    assert [float(row.split(",")[4]) for row in rows] == pytest.approx(answer["cavity"]["back"]["length"][0], abs=1e-4)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--sigma", "0"], "would boil"),
        (["--immersion", "-1"], "not below the surface"),
        (["--j", "0.8"], "give --sigma"),
        (["--clearance", "0"], "tip clearance"),
    ],
)
def test_command_refuses_bad_input(capsys, flags, cause):
    assert main(["cavitation", "dtmb4119", *flags]) == 2
    assert cause in capsys.readouterr().err


@pytest.mark.parametrize("name", ["dtmb4119_cavitating", "pptc_cavitating", "wake_cavitating"])
def test_examples_cavitate_visibly(capsys, name):
    assert main(["cavitation", name, *QUICK, "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["converged"] and answer["cavity_area_by_angle"][0] > 0.1


def test_a_shaft_that_the_water_drives_has_no_cavity_and_says_why(make_window, settle):
    project = replace(example("dtmb4119_cavitating"), settings=LatticeSettings(4, 8, steps_per_turn=12))
    speed = 1.7 * project.condition.rps * project.propeller.diameter
    window = make_window(with_condition_changed(project, advance_speed=speed))
    window.show_tab("Cavitation", "Pattern")
    settle(window)
    layer = window.workbench.scene.layers["Cavity"]
    assert layer.shapes(0.0) == () and "water drives the blades" in layer.computation.absence


def test_tab_shows_the_cavity_and_plays_without_solving_again(make_window, settle):
    project = replace(example("dtmb4119_cavitating"), settings=LatticeSettings(4, 8, steps_per_turn=12))
    window = make_window(project)
    workbench = window.workbench
    pattern = window.show_tab("Cavitation", "Pattern")
    settle(window)
    assert sum(isinstance(mark, Polygon) and mark.fill == "hatch" for mark in pattern.views[0].chart.marks) >= 8
    layer = workbench.scene.layers["Cavity"]
    result, before = layer.computation.result, layer.shapes(0.0)
    workbench.scene.set_angle(1.0)
    assert layer.visible and not workbench.solver.busy and layer.computation.result is result
    assert not np.array_equal(layer.shapes(1.0)[0].points, before[0].points)

    panel, hull = window.show_panel("Cavitation"), window.show_tab("Cavitation", "Effects").show_view()
    panel.clearance.enter("clearance", "0.4")
    panel.points.model.offer([[0.0, 0.1, 0.3]], "Add row")
    settle(window)
    assert workbench.project.cavitation.points == (HullPoint(0.0, 0.1, 0.3),) and hull.points.count() == 2
    assert "KP" in hull.readout.values["1Z"] and "present" in panel.onset.readout.values["Back sheet"]
    assert len(window.plots.tabs.titles) == 6
    for page, title in (
        ("One blade", "Growth in a turn"),
        ("One blade", "Sheet by radius"),
        ("Inception", "Section's bucket"),
        ("Side by side", "Inclinations, as curves"),
        ("Side by side", "Inclinations, sketched"),
    ):
        view = window.show_tab("Cavitation", page).show_view(title)
        settle(window)
        assert view.isVisible() and view.views[0].chart.marks
    roomy = len(view.views[0].chart.marks)
    window.resize(900, 520)
    settle(window)
    assert len(view.views[0].chart.marks) < roomy and view.views[0].height() > 3 * 60
    window.resize(1366, 768)

    effects = window.show_tab("Cavitation", "Effects")
    effects.show_view("Noise")
    window.show_tab("Cavitation", "Pattern")
    next(action for _, action in workbench.actions if action.text() == "Hull pressure").trigger()
    assert hull.isVisible()

    window.show_tab("Cavitation", "Pattern")
    panel.condition.enter("sigma", "-1")
    assert panel.condition.errors and workbench.project.condition.sigma == 1.2
    panel.condition.enter("sigma", "100")
    settle(window)
    assert pattern.readout.values["Area"] == "0.0 %"


def test_immersion_and_clearance_are_edited_in_their_homes():
    def edited(project):
        return with_surroundings(project, replace(surroundings_of(project), immersion=7.5, clearance=0.31, sigma=3.0))

    ship = example("cargo_ship")
    ship = edited(replace(ship, vessel=replace(ship.vessel, hull_distance=ship.propeller.diameter)))
    stated = ship.active_condition
    assert stated.found and (stated.immersion, stated.tip_clearance, stated.sigma) == (None, None, 3.0)
    assert ship.vessel.drive.immersion == 7.5 and ship.cavitation_case.clearance == pytest.approx(0.31)
    stated = edited(example("dtmb4119")).active_condition
    assert (stated.immersion, stated.tip_clearance) == (7.5, 0.31)


def test_a_sigma_from_the_depth_warns_of_tips_in_the_air(capsys):
    assert main(["cavitation", "dtmb4119", "--j", "0.8", "--rps", "10", "--immersion", "0.1", *QUICK, "--json"]) == 0
    expected = codes(immersion_warnings(Condition(0.0, 10.0, 0.1), example("dtmb4119").propeller.diameter))
    assert expected and expected <= {notice["code"] for notice in json.loads(capsys.readouterr().out)["notices"]}
