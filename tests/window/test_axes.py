"""A chart's axes: their numbers, and zooming and panning."""

import random

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent

from propwright_app.present.chart import Chart, Line
from propwright_app.ui.plots.ticks import even_ticks, log_ticks
from propwright_app.ui.plots.view import ChartView


def room(label):
    return 6 * len(label) + 20


def test_ticks_are_round_numbers():
    assert [label for _, label in even_ticks(-0.03, 1.04, 300, room)] == ["0.0", "0.2", "0.4", "0.6", "0.8", "1.0"]
    assert [label for _, label in log_ticks(0, 2, 400, room)] == ["1", "2", "5", "10", "20", "50", "100"]


def test_every_tick_says_where_it_is_and_has_room():
    chance = random.Random(0)
    for _ in range(500):
        span, pixels = 10 ** chance.uniform(-9, 11), chance.uniform(250, 1500)
        low = span * chance.choice([0, -0.5, chance.uniform(-300, 300)])
        places, labels = zip(*even_ticks(low, low + span, pixels, room), strict=True)
        assert len(places) >= 2 and low - 1e-6 * span <= places[0] and places[-1] <= low + 1.000001 * span
        assert [float(label) for label in labels] == pytest.approx(places, abs=1e-6 * span)
        assert np.diff(places).min() * pixels / span >= room(max(labels, key=len)) - 1e-3


@pytest.mark.parametrize("ends", [(1, 1), (0, np.inf), (np.nan, 1)])
def test_an_axis_with_no_length_has_no_ticks(ends):
    assert even_ticks(*ends, 300, room) == []


@pytest.fixture
def view(qtbot):
    view = ChartView()
    qtbot.addWidget(view)
    view.resize(400, 300)
    view.show_chart(Chart([Line([0, 10], [0, 4])], "x", "y", x_range=(0, 10), y_range=(0, 4)))
    return view


def turn_wheel(view, place):
    nothing = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    view.wheelEvent(QWheelEvent(place, place, QPoint(), QPoint(0, 120), *nothing))


def test_the_wheel_zooms_about_the_pointer_until_the_axes_change(view):
    turn_wheel(view, view.pixel_of(5, 0))
    assert np.ravel(view.axes.ranges) == pytest.approx([1, 9, 0, 3.2])
    view.show_chart(Chart([Line([0, 20], [0, 4])], "x", "y"))
    assert view.axes.ranges[0] == pytest.approx((1, 9))
    view.show_chart(Chart([Line([0, 20], [0, 4])], "J", "y", x_range=(0, 20)))
    assert view.axes.ranges[0] == (0, 20)


def test_a_drag_pans_and_a_double_click_shows_everything(view, qtbot):
    start = view.pixel_of(5, 2).toPoint()
    shift = view.data_at(QPointF(start))[0] - view.data_at(QPointF(start + QPoint(50, 0)))[0]
    qtbot.mousePress(view, Qt.MouseButton.LeftButton, pos=start)
    qtbot.mouseMove(view, start + QPoint(50, 0))
    qtbot.mouseRelease(view, Qt.MouseButton.LeftButton, pos=start + QPoint(50, 0))
    assert shift < -1 and view.axes.ranges[0] == pytest.approx((shift, 10 + shift))
    qtbot.mouseDClick(view, Qt.MouseButton.LeftButton, pos=start)
    assert view.axes.ranges == ((0, 10), (0, 4))
