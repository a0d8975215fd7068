"""The sketches, the tunnel's view, photographs, and what a command writes."""

import base64
import io
import json
import math
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

import propwright as pw
from propwright.cavitation import photograph as limits
from propwright.files import photographs
from propwright.files.limits import MAX_BYTES
from propwright.files.project.document import read_project
from propwright.project.variants import with_variant
from propwright_app.features.cavitation import pictures, saving
from propwright_app.features.cavitation.meaning import noise_content
from propwright_app.features.cavitation.shapes import cavity_shapes
from propwright_app.features.cavitation.verdicts import CAVITATION_VERDICT
from propwright_app.main import main
from propwright_app.present.blade_drawing import BladeDrawing
from propwright_app.present.cavity_sketch import MIN_SKETCH, lively_indices, peak_index, sketch_rows_chart, sketch_sheet
from propwright_app.present.chart import Picture
from propwright_app.present.content import charts_in
from propwright_app.present.units import SI

COARSE = pw.LatticeSettings(4, 8, steps_per_turn=24)
MARKS = ((0.4, 0.9), (0.5, 0.1), (0.7, 0.85))


@pytest.fixture(scope="module")
def result():
    project = pw.example("wake_cavitating")
    return pw.analyse(project.propeller, project.condition, COARSE)


@pytest.fixture
def picture(tmp_path):
    Image.new("RGB", (300, 200), "red").save(tmp_path / "blade.png")
    return tmp_path / "blade.png"


def test_sketches_go_where_the_cavity_lives_and_show_each_sides_peak():
    areas = np.zeros((72, 2))
    areas[np.arange(-4, 9), 0], areas[40, 1] = 0.3 - 0.02 * np.abs(np.arange(-6, 7)), 0.004
    chosen = lively_indices(areas, 8, 2)
    assert {2, 40} <= set(chosen) and len(chosen) >= 7 and areas[chosen].any(axis=1).all()
    assert chosen.index(2) > chosen.index(max(chosen))  # in the order of its life, across the top
    assert lively_indices(0 * areas, 8, 0) == [0]


@pytest.mark.parametrize("room", [(900, 420), (600, 200), (200, 120), (1, 1)])
def test_a_sheet_keeps_its_peak_and_has_no_more_sketches_than_can_be_read(result, room):
    pattern = result.pattern
    sheet = sketch_sheet(pattern, room=room)
    assert peak_index(pattern) == np.argmax(result.cavity_area_by_angle) in sheet.indices
    assert len(sheet.indices) <= max(room[0] * room[1] / MIN_SKETCH**2, 1)
    own = sketch_sheet(pattern, np.radians(np.arange(90, 270, 15)).tolist(), room)
    assert own.indices == (*range(6, 18), peak_index(pattern)) and own.height * max(room[0], 104) > 13 * MIN_SKETCH**2


def test_the_tunnels_view_has_white_vapour_in_dark_water_and_mirrors_with_the_hand(result):
    pattern = result.pattern
    pixels = np.asarray(Image.open(io.BytesIO(pictures.tunnel_chart(pattern, 0.3, (240, 180)).marks[0].content)))
    assert pixels[0, 0].max() < 90 and 0.002 < (pixels.min(axis=-1) > 170).mean() < 0.2
    left = replace(pattern, propeller=replace(pattern.propeller, hand="left"))
    for ours, theirs in zip(cavity_shapes(pattern, 0.3), cavity_shapes(left, 0.3), strict=True):
        assert np.allclose(ours.points * (1, -1, 1), theirs.points)


def test_every_picture_of_an_unconverged_cavity_says_so(result):
    sheet = replace(result.pattern.sheet, converged=result.pattern.sheet.converged & (np.arange(8) != 5))
    pattern = replace(result.pattern, sheet=sheet, converged=False)
    charts = [
        *pictures.shown_charts(pattern, ("tunnel", "ahead", "expanded", "thickness", "erosion"), 0.0, (40, 30)),
        *pictures.pair_charts("AB", (pattern, pattern), 0.0),
        *charts_in(noise_content(replace(result, _pattern=pattern), SI)),
        sketch_sheet(pattern).chart,
        sketch_rows_chart([("A", pattern.propeller, sheet)]),
    ]
    assert all(chart.title.startswith("NOT CONVERGED") for chart in charts) and pattern.advice[0].level == "failed"
    assert cavity_shapes(pattern)[-1].colour == "error"


def test_the_verdict_cautions_where_burrill_accepts_but_the_solved_peak_is_large():
    project = replace(pw.example("motor_yacht"), settings=replace(COARSE, steps_per_turn=12))
    verdict = CAVITATION_VERDICT.result_for(project)
    solved = pw.analyse(project.propeller, replace(project.condition, cavitating=True), project.solver)
    assert verdict.grade == "caution" and verdict.figure == f"peak {100 * max(solved.cavity_area_by_angle):.0f} %"


def test_the_command_writes_a_picture_and_a_turn(qapp, capsys, tmp_path, monkeypatch):
    project = replace(pw.example("dtmb4119_cavitating"), settings=replace(COARSE, steps_per_turn=12))
    pw.save_project(with_variant(project, "Plain", pw.example("dtmb4119").propeller), tmp_path / "p.propwright")
    monkeypatch.setattr(saving, "FRAMES", 3)
    files = ["--picture", str(tmp_path / "a.png"), "--animation", str(tmp_path / "a.gif")]
    assert main(["cavitation", str(tmp_path / "p.propwright"), *files, "--beside", "Plain", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["tip_vortex_radius"] > 0 <= answer["bubble_area"] and answer["advice"] and answer["noise"]["level"]
    with Image.open(tmp_path / "a.gif") as turn, Image.open(tmp_path / "a.png") as still:
        assert turn.n_frames == 3 and still.width == 2 * turn.width
    assert main(["cavitation", str(tmp_path / "p.propwright"), *files, "--beside", "Other"]) == 2
    assert "Plain" in capsys.readouterr().err
    assert main(["analyse", "dtmb4119", "--j", "0.8", "--sigma", "50", "--panels", "4x8", "--json"]) == 0
    point = json.loads(capsys.readouterr().out)["points"][0]
    assert point["bubble_area"] == point["tip_vortex_radius"] == 0


def test_a_photograph_is_kept_upright_and_small_and_its_marks_meet_the_landmarks(tmp_path, result):
    turned = Image.Exif()
    turned[0x0112] = 6
    noise = np.random.default_rng(1).integers(0, 256, (1200, 1800, 3), np.uint8)
    Image.fromarray(noise).save(tmp_path / "big.jpg", quality=95, exif=turned)
    kept = replace(pw.read_photograph(tmp_path / "big.jpg"), marks=MARKS, blade_angle=0.3)
    width, height = Image.open(io.BytesIO(kept.content)).size
    assert width < height <= limits.MAX_STORED_SIDE and len(kept.content) <= limits.MAX_STORED_BYTES
    assert limits.MAX_PHOTOGRAPHS * limits.MAX_STORED_BYTES * 4 / 3 < 0.7 * MAX_BYTES
    pw.save_project(project := replace(pw.example("pptc"), photographs=(kept,)), tmp_path / "p.propwright")
    assert read_project(tmp_path / "p.propwright") == project
    with pytest.raises(pw.InputError, match="at most 8"):
        replace(project, photographs=(kept,) * 9)
    under = pictures.photograph_charts(result.pattern, [kept])[0].marks[0]
    origin, *ends = np.column_stack([under.x, under.y])
    assert origin + np.array(MARKS) @ (ends - origin) == pytest.approx(
        BladeDrawing(result.pattern.propeller).landmarks()
    )


@pytest.mark.parametrize(
    ("mode", "colour", "seen"), [("RGBA", 0, 255), ("I;16", 4000, 255), ("P", 0, 0), ("L", 90, 90)]
)
def test_clear_and_deep_pictures_are_read(tmp_path, mode, colour, seen):
    Image.new(mode, (40, 30), colour).save(tmp_path / "a.png")
    assert Image.open(io.BytesIO(pw.read_photograph(tmp_path / "a.png").content)).getpixel((9, 9)) == (seen,) * 3


def test_an_unreadable_or_huge_picture_is_refused_with_its_cause(picture, monkeypatch):
    whole, huge = picture.read_bytes(), io.BytesIO()
    Image.new("1", (8001, 8000)).save(huge, "PNG", compress_level=1)
    good = pw.read_photograph(picture)
    for content, cause in (
        (b"", "empty"),
        (b"words", "not a JPEG"),
        (whole[:90], "cut short"),
        (huge.getvalue(), "64 megapixels"),
    ):
        picture.write_bytes(content)
        with pytest.raises(pw.InputError, match=f"blade.png.*{cause}"):
            pw.read_photograph(picture)
    monkeypatch.setattr(photographs, "MAX_FILE_BYTES", 2**20)
    picture.write_bytes(whole + bytes(2**20))
    with pytest.raises(pw.InputError, match="limit of 1 MB"):
        pw.read_photograph(picture)
    for change, cause in (
        ({"jpeg": good.jpeg[:-40]}, "damaged"),
        ({"jpeg": base64.b64encode(bytes(2**21)).decode()}, "larger"),
        ({"marks": ((0.1, 0.1), (0.5, 0.5), (0.9, 0.9))}, "in a line"),
    ):
        with pytest.raises(pw.InputError, match=cause):
            replace(good, **change)


def test_a_photograph_is_aligned_by_clicks_and_two_blades_share_the_slider(
    make_window, settle, qtbot, picture, monkeypatch
):
    from PySide6.QtCore import Qt
    from PySide6.QtWidgets import QFileDialog

    project = replace(pw.example("dtmb4119_cavitating"), settings=replace(COARSE, steps_per_turn=12))
    window = make_window(with_variant(project, "Plain", pw.example("dtmb4119").propeller))
    page, workbench = window.show_tab("Cavitation", "One blade").show_view(), window.workbench
    settle(window)
    page.peak.click()
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(picture), ""))
    page.add_photograph()
    qtbot.waitExposed(view := page.dialog.picture)
    for across, down in MARKS:
        qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=view.pixel_of(300 * across, -200 * down).toPoint())
    page.dialog.accept()
    (kept,) = workbench.project.photographs
    assert np.allclose(kept.marks, MARKS, atol=0.01) and 60 <= math.degrees(kept.blade_angle) <= 150
    chart = page.views[0]
    middle = chart.grab().toImage().pixelColor(chart.pixel_of(0.0, 0.16).toPoint())
    assert isinstance(chart.chart.marks[0], Picture) and middle.red() > middle.blue() + 100
    assert "Back sheet" in page.advice.text.text()
    workbench.document.undo()
    assert not isinstance(chart.chart.marks[0], Picture)

    pair = window.show_tab("Cavitation", "Side by side").show_view()
    settle(window)
    pair.slider.setValue(90)
    more, less = (each.sheet.area.max() for each in pair.computation.result.patterns)
    assert more > less and [view.chart.title[:6] for view in pair.views] == ["At 90°"] * 2
    monkeypatch.setattr(saving, "FRAMES", 2)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(picture.with_suffix(".gif")), ""))
    export = next(action for action in workbench.exports if action.text().startswith("Cavitating turn"))
    assert pair.save.isVisible() and pair.peak.isVisible()
    for save in (pair.save.click, export.trigger):
        save()
        settle(window)
        with Image.open(picture.with_suffix(".gif")) as turn:
            assert turn.n_frames == 2
        picture.with_suffix(".gif").unlink()
