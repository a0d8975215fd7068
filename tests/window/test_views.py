"""The plots and the 3D view."""

import math
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from propwright.base.notices import codes
from propwright.base.quantities import DIAMETER
from propwright.geometry.surface import cartesian
from propwright.lattice.steady.field import field_velocity
from propwright.lattice.steady.pressure import steady_pressure
from propwright.validation import suite
from propwright.validation.comparison import Comparison, Figure, Trace
from propwright_app.present.chart import Bars, Chart, Contours, Line, Markers, Polygon, Rule, Text, Vectors, chart_table
from propwright_app.present.palette import LIGHT
from propwright_app.present.shapes import Scale, Surface
from propwright_app.ui.plots.view import ChartView, paint_chart
from propwright_app.ui.widgets.result_view import OUT_OF_DATE


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def painted(chart):
    image = QImage(400, 300, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_chart(painter, QRectF(image.rect()), chart)
    return pixels(image)


@pytest.mark.parametrize(
    "mark",
    [
        Line([0, 0.4, np.nan, 1], [0, 1, 0, 1]),
        Markers([0.5], [0.5], symbol="triangle"),
        Bars([0.5], [0.7], width=0.2),
        Polygon([0, 1, 0.5], [0, 0, 1], fill="hatch"),
        Contours([0, 1], [0, 1], [[0, 1], [1, 2]]),
        Vectors([0.2], [0.2], [0.5], [0.5]),
        Text(0.5, 0.5, "<b>plain</b>"),
        Rule(x=0.5),
    ],
    ids=lambda mark: type(mark).__name__,
)
def test_every_kind_of_mark_is_painted(qapp, mark):
    empty = Chart(x_range=(0, 1), y_range=(0, 1), axes=False)
    assert np.all(painted(empty) == 255)
    assert np.any(painted(replace(empty, marks=[mark]))[:, :300] < 200, axis=-1).sum() > 15


def test_a_point_is_drawn_read_and_clicked_where_it_belongs(qtbot):
    view = ChartView()
    qtbot.addWidget(view)
    points = Markers([1, 10, 100], [3, 1, 2], colour=1, size=10, texts=["a", "b", "c"])
    view.show_chart(Chart([Line([1, 100], [0, 99], "rise"), points], "x", "y", log_x=True, y_range=(0, 4)))
    with qtbot.waitExposed(view):
        view.show()
    view.grab()
    place = view.pixel_of(10, 1)
    assert place.x() == pytest.approx(view.area().center().x())
    assert view.grab().toImage().pixelColor(place.toPoint()).name() == LIGHT.series[1]
    view.show_readout(place)
    assert view.readout_lines() == ["b"]
    view.show_readout(view.pixel_of(50, 3.5))
    assert view.readout_lines() == ["x  50", "rise  49"]
    with qtbot.waitSignal(view.point_clicked) as clicked:
        qtbot.mouseClick(view, Qt.MouseButton.LeftButton, pos=place.toPoint())
    assert clicked.args == [points, 1]


def test_a_charts_data_is_wide_where_it_can_be():
    a, b = Line([0, 1], [2, 3], "a"), Line([0, 1], [4, 5], "b")
    assert chart_table(Chart([a, b, Rule(x=1)], "J")) == (["J", "a", "b"], [[0, 2, 4], [1, 3, 5]])
    assert chart_table(Chart([a, Markers([7], [8], "c")]))[1] == [["a", 0, 2], ["a", 1, 3], ["c", 7, 8]]


def test_a_saved_plot_carries_its_warnings(quick, settle, choose, trigger, tmp_path):
    settle(quick)
    view = quick.show_tab("Open water")
    choose(tmp_path / "plot.png")
    trigger(quick, "File/Export", "Plot as a picture")
    assert Image.open(tmp_path / "plot.png").width == 2 * view.chart.width()
    quick.editor.form.enter("blades", "4")
    choose(tmp_path / "plot.csv")
    trigger(quick, "File/Export", "Plot's data")
    text = (tmp_path / "plot.csv").read_text(encoding="utf-8-sig")
    assert all(note in text for note in (OUT_OF_DATE, *view.curve.warnings, "10 KQ"))


def test_views_solve_only_while_visible_and_show_cores_numbers(quick, coarse, settle):
    settle(quick)
    workbench = quick.workbench
    steady = workbench.solutions.axial.result.steady.result
    assert next(each for each in workbench.computations if each.title == "Surface pressure").result is None

    pressure = quick.show_tab("Pressure")
    pressure.form.enter("radius", 0.5)
    settle(quick)
    back = next(mark for mark in pressure.views[0].chart.marks if mark.label == "Back")
    assert back.y == pytest.approx(-steady_pressure(steady).at_radius(0.5)[0])

    stream = quick.show_tab("Slipstream")
    stream.form.enter("x", "0,5")
    stream.form.enter("point", "0.3; 0; 0.3")
    settle(quick)
    assert stream.views[0].chart.marks[1].y.max() > steady.J
    assert stream.readout.values["up"] == f"{field_velocity(steady, [0.3, 0, 0.3])[2]:.4f}"

    loading = quick.show_tab("Loading")
    assert np.array_equal(loading.views[0].chart.marks[0].y, steady.G)
    torque = steady.spindle_torque * coarse.condition.force_scale(0.3048) * 0.3048
    assert loading.readout.values["Spindle torque"] == f"{torque:.4g} N·m"

    quick.condition.setting.enter("inclination", "10")
    assert pressure.computation.state == "waiting"
    workbench.solutions.analysis.cancel()
    settle(quick)
    assert "flow.simplified" in codes(loading.warnings())


def test_a_convergence_study_is_one_click(quick, settle, trigger):
    trigger(quick, "Tools", "Run a convergence study")
    settle(quick)
    assert [row[0] for row in quick.show_tab("Convergence").table.rows[2::2]] == ["3×6", "6×12"]


def test_the_validation_page_marks_a_miss(quick, settle, monkeypatch):
    traces = (Trace("KT", (0, 1), (1, 0)), Trace("KT", (0.5,), (0.4,), "A tank"))
    met = Comparison("Good", "A tank", (Figure("KT", 1.0, high=3.0),), traces)
    missed = Comparison("Bad", "A tank", (Figure("KQ", 5.0, high=3.0),))
    monkeypatch.setattr(suite, "checks", lambda: (lambda progress: met, lambda progress: missed))
    panel, plot = quick.show_panel("Validation"), quick.show_tab("Validation")
    settle(quick)
    assert [type(mark) for mark in plot.chart.chart.marks[:2]] == [Line, Markers]
    panel.list.setCurrentRow(1)
    assert panel.list.currentItem().text() == "✗  Bad"
    assert panel.figures.text() == "✗  KQ: 5.0 % (allowed: at most 3 %)"


def test_without_opengl_the_view_says_why(quick, trigger, messages):
    trigger(quick, "File/Export", "3D view as a picture")
    assert messages(quick) == ["The 3D view is turned off by PROPWRIGHT_NO_3D."]


def test_a_closed_menu_leaves_nothing_on_the_screen(make_window, coarse, settle, qtbot):
    window = make_window(coarse, with_3d=True)
    view, menu = window.scene_pane.view, window.menus["File"]
    if not view.testAttribute(Qt.WidgetAttribute.WA_NativeWindow):
        pytest.skip("The 3D view has no native window here.")
    qtbot.waitUntil(lambda: view.renderer is not None, timeout=120_000)
    settle(window)

    def on_screen():
        return pixels(window.screen().grabWindow(window.winId(), 30, 100, 150, 100).toImage())

    before = on_screen()
    menu.popup(window.mapToGlobal(QPoint(20, 90)))
    qtbot.waitUntil(lambda: not np.array_equal(on_screen(), before))
    menu.close()
    qtbot.waitUntil(lambda: np.array_equal(on_screen(), before))


def test_the_3d_view_draws_follows_edits_and_keeps_its_camera(make_window, coarse, settle, qtbot, tmp_path):
    window = make_window(coarse, with_3d=True)
    pane, scene = window.scene_pane, window.workbench.scene
    if pane.view.problem:
        pytest.skip(pane.view.problem)
    qtbot.waitUntil(lambda: pane.view.renderer is not None, timeout=120_000)

    def picture():
        pane.picture()
        settle(window)
        return pixels(pane.picture())[: pane.view.height()]

    def bronze():
        red, _, blue = np.moveaxis(picture(), -1, 0)
        return red > blue + 40

    with_wake = picture()
    pane.toggles["Wake"].click()
    assert np.any(picture() != with_wake, axis=-1).sum() > 1000
    pane.view.look_from("Astern")
    camera = pane.view.renderer.camera
    camera.Zoom(0.9)
    aim = (camera.position, camera.focal_point, camera.parallel_scale)
    three = bronze()
    assert three.sum() > 5000
    window.editor.form.enter("diameter", "3")
    window.editor.form.enter("blades", "4")
    assert bronze().sum() / three.sum() == pytest.approx(1.3, abs=0.06)
    assert (camera.position, camera.focal_point, camera.parallel_scale) == aim

    # Seen from astern, a right-handed blade goes from the top to the right, and a left-handed one to the left.
    window.editor.form.enter("blades", "1")
    pane.slider.setValue(90)
    assert scene.angle == pytest.approx(math.pi / 2)
    for hand, side in (("right", 1), ("left", -1)):
        window.editor.form.enter("hand", hand)
        assert side * (np.nonzero(bronze())[1].mean() - pane.view.width() / 2) > 20

    for layer in ("Panels", "Pressure"):
        before = picture()
        pane.toggles[layer].click()
        assert np.any(picture()[:150] != before[:150], axis=-1).sum() > 500  # a notice may shorten the view
        pane.toggles[layer].click()
    check_the_staging(window)
    window.resize(900, 600)
    pane.save_animation(tmp_path / "turn.gif", frames=4)
    settle(window)
    assert Image.open(tmp_path / "turn.gif").n_frames == 4


def check_the_staging(window):
    """The scale, the read-out, the shaft's slope, the metal, dark water and the print, in a view that is open."""
    pane, view, workbench = window.scene_pane, window.scene_pane.view, window.workbench

    def bronze():
        red, _, blue = np.moveaxis(pixels(pane.picture())[: view.height()], -1, 0)
        return red > blue + 40

    rim = cartesian(0.0, np.array([[0.0], [1.5]]), np.linspace(0, 2 * np.pi, 49))
    disc = Surface(rim + np.array([2.0, 0, 0]), values=np.array([[10.0], [20.0]]), scale=Scale("Test"))
    shape = workbench.scene.layers["Blades"].computation
    layer = workbench.scene.add_layer("Disc", shape, lambda _: [disc], "fixed", visible=True, dark_water=True)
    assert pixels(pane.picture())[2, 2].max() < 100
    pixels_long, label = view.overlay.rule(view.height())
    metre = pixels_long / workbench.units.parse(label, DIAMETER)
    view.point_at(QPointF(view.width() / 2 + 1.2 * metre, view.height() / 2))
    place, value = view.overlay.readout.splitlines()
    assert place.startswith("Disc, r/R ") and float(place.split()[-1]) == pytest.approx(0.8, abs=0.02)
    assert float(value.removeprefix("Test: ")) == pytest.approx(18, abs=0.2)
    layer.set_visible(False)

    pane.toggles["Blades"].click()
    inclined = replace(workbench.project.condition, inclination=0.3)
    workbench.document.edit(replace(workbench.project, condition=inclined), "")
    pane.picture()
    view.look_from("Side")
    down, aft = np.nonzero(bronze())
    assert np.polyfit(aft, down, 1)[0] > 0.1
    propeller = replace(workbench.project.propeller, material="13cr4ni")
    workbench.document.edit(replace(workbench.project, propeller=propeller), "")
    assert not bronze().any()
    workbench.document.undo()
    workbench.document.undo()
    size, printed = view.renderer.size(), pane.picture(for_print=True)
    assert (printed.width(), printed.dotsPerMeterX(), view.renderer.size()) == (3508, 11811, size)
    pane.toggles["Blades"].click()


def test_a_figure_without_a_limit_gets_no_tick():
    from propwright.validation.comparison import Figure
    from propwright_app.features.validation.views import figure_text

    assert figure_text(Figure("Error", 17.12)) == "•  Error: 17.1 %"
    assert figure_text(Figure("Error", 2.0, low=-3.0, high=3.0)) == "✓  Error: 2.0 % (allowed: within 3 %)"
