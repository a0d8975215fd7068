"""The tanker's and the trawler's tutorials, from the start screen, through the real widgets."""

import os
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtWidgets import QLabel
from tutorial_reader import Reader

from propwright.base.notices import codes
from propwright.design.blade import HIGH_CAMBER, design_blade
from propwright.geometry.particulars import particulars
from propwright.hydro.settings import LatticeSettings
from propwright.papers.specification import supplier_sheet

KNOT = 1852 / 3600
COARSE = LatticeSettings(chordwise=4, spanwise=8, wake_model="helix", steps_per_turn=24)


def begin(window, qtbot, page, settings):
    """Start on a vessel, and enter the page's first table. Only the manual's pictures take the usual panels."""
    reader, workbench = Reader(window, qtbot, page), window.workbench
    window.begin()
    reader.press("Size for a vessel")
    if not os.environ.get("PROPWRIGHT_PICTURES"):
        workbench.document.open(replace(workbench.project, settings=settings))
        window.show_panel("Vessel", "Vessel")
    reader.enter_table()
    return reader, workbench


def test_tanker(tutorial_window, qtbot, settle, reopen, choose, messages, tmp_path, picture):
    window = tutorial_window
    reader, workbench = begin(window, qtbot, "tutorial-tanker", COARSE)
    picture("tanker-speed")
    answer = window.show_tab("Sizing", "Answer")
    settle(window)
    sized = answer.computation.result.proposal
    assert sized.selection.member.series == "B" and sized.speed == pytest.approx(15.3 * KNOT, rel=0.03)
    assert any("thickened root" in line for line in answer.warnings_box.lines)
    reader.press("Take this propeller")

    window.show_panel("Loads", "Wake")
    assert workbench.project.vessel.hull.wake is None
    reader.press("Single screw")
    window.show_panel("Design")
    reader.enter("Choose the chord for cavitation")
    reader.enter("Choose the thickness for stress")
    reader.enter_table()
    project = workbench.project
    loaded_hub = design_blade(
        project.propeller, project.condition, replace(project.design, hub_load=0.0), project.settings
    )
    assert loaded_hub.propeller.table.camber[0] > HIGH_CAMBER and "design.high_camber" in codes(loaded_hub.warnings)
    reader.press("Design the blade")
    settle(window)
    project = workbench.project
    assert np.degrees(particulars(project.propeller).skew_angle) == pytest.approx(25, abs=1)
    assert max(project.propeller.table.camber[:-3]) < HIGH_CAMBER
    assert project.propeller.diameter == pytest.approx(sized.selection.diameter) and project.vessel.hull.wake is None
    assert project.condition.ship_speed == pytest.approx(sized.speed, rel=0.02)
    assert window.verdicts.verdicts["Engine"].result.grade == "passed"

    pattern = window.show_tab("Cavitation", "Pattern")
    settle(window)
    area = np.asarray(pattern.computation.result.cavity_area_by_angle)
    assert np.cos(2 * np.pi * area.argmax() / len(area)) > 0.7 and area[len(area) // 4] < 0.2 * area.max()
    toggles = window.scene_pane.toggles
    assert not toggles["Erosion risk"].isHidden() and toggles["Stress"].isHidden()
    picture("tanker-cavity")

    table = window.show_tab("Compare").table
    settle(window)
    rows = {row[0].split(" (")[0]: [float(cell.split()[0]) for cell in row[1:]] for row in table.rows}
    assert rows["AE/A0"][0] > rows["AE/A0"][1]
    assert rows["Unbored mass"][0] == pytest.approx(rows["Unbored mass"][1], rel=0.1)
    highest = next(float(row[1].split()[-1]) for row in table.rows if row[0] == "η range")
    assert highest > 1 > rows["η on Vs"][0]  # on the ship's speed, 1 is no limit
    for figure in ("Peak cavity area", "Hull pressure"):
        designed, series = rows[figure]
        assert 0 < designed < 0.8 * series

    window.show_panel("Deliver", "Drawing")
    reader.enter_table()
    choose(tmp_path / "tanker.pdf")
    picture("tanker-drawing")
    reader.press("Save the drawing…")
    settle(window)
    assert (tmp_path / "tanker.pdf").read_bytes().startswith(b"%PDF") and not messages(window)
    if shutil.which("pdftotext"):
        text = subprocess.check_output(["pdftotext", "-raw", tmp_path / "tanker.pdf", "-"], text=True)
        assert "T-101" in text and f"{500 * project.propeller.diameter:.0f}" in text
    reopen()


def test_trawler(tutorial_window, qtbot, settle, reopen, messages, picture):
    window = tutorial_window
    aligned = replace(COARSE, wake_model="aligned")  # a fixed helix misjudges the load at the bollard
    reader, workbench = begin(window, qtbot, "tutorial-trawler", aligned)
    window.show_panel("Vessel", "Conditions")
    reader.enter_table()
    reader.press("Add")
    reader.enter_table()
    assert [each.name for each in workbench.project.conditions] == ["Towing at 3.5 kn", "10 kn"]
    window.show_tab("Vessel", "Speed")
    settle(window)
    assert any("selected for a speed of the hull" in label.text() for label in reader.in_view(QLabel))

    window.show_panel("Duty")
    reader.enter_table()
    page = window.show_tab("Duty", "Pitch and nozzle")
    settle(window)
    table = page.computation.result
    fixed, controllable, ducted, both = table.years
    assert page.other_in_view.isVisible()
    assert table.best == 2 and not any(year.missed for year in table.years)
    assert 0.8 < ducted.fuel / fixed.fuel < 0.92 and both.fuel < controllable.fuel
    assert both.bollard_pull > 1.1 * ducted.bollard_pull
    picture("trawler-choice")
    window.condition.names.setCurrentIndex(0)
    settle(window)
    in_the_tow = page.computation.result
    assert [year.fuel for year in in_the_tow.years] == pytest.approx([year.fuel for year in table.years])
    reader.press("Take this propeller")

    solved = window.show_tab("Duty", "Year").computation
    settle(window)
    propeller = workbench.project.propeller
    assert propeller.duct and not propeller.controllable and not workbench.project.provisional
    assert solved.result.fuel == pytest.approx(ducted.fuel, rel=0.12)
    assert not solved.result.missed and not messages(window)
    assert window.verdicts.verdicts["Engine"].result.grade == "passed"
    picture("trawler-year")
    assert page.other_in_view.isHidden()
    assert [run.name for run in supplier_sheet(workbench.project).runs] == [
        "Full throttle",
        "Towing at 3.5 kn",
        "10 kn",
    ]
    reopen()
