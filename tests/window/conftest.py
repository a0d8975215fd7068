import os
from dataclasses import replace

import pytest

from propwright.files.project.document import example
from propwright.hydro.settings import LatticeSettings


@pytest.fixture
def coarse():
    """DTMB 4119 on a lattice that solves at once."""
    return replace(example("dtmb4119"), settings=LatticeSettings(chordwise=3, spanwise=6, wake_model="helix"))


@pytest.fixture
def quick(make_window, coarse):
    """The window on the coarse project."""
    return make_window(coarse)


@pytest.fixture
def choose(monkeypatch):
    """`choose(path)` is the user's answer to the next file dialogs."""
    from PySide6.QtWidgets import QFileDialog

    def answer(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    return answer


@pytest.fixture
def trigger():
    """`trigger(window, "File", "Save")` picks a menu entry by the start of its text."""

    def pick(window, menu, text):
        actions = window.menus[menu].actions()
        next(action for action in actions if action.text().replace("&", "").startswith(text)).trigger()

    return pick


@pytest.fixture
def tutorial_window(make_window):
    """The window that a tutorial is followed in. It draws in 3D only when packaging/pictures.py asks for pictures."""
    return make_window(with_3d=bool(os.environ.get("PROPWRIGHT_PICTURES")))


@pytest.fixture
def reopen(tutorial_window, choose, trigger, settle, tmp_path):
    """`reopen()` saves the project and opens it again, and checks that it is the same."""
    window = tutorial_window

    def save_and_open():
        before = window.workbench.project
        choose(tmp_path / "job.propwright")
        trigger(window, "File", "Save")
        trigger(window, "File", "Open…")
        settle(window)
        assert window.workbench.project is not before and window.workbench.project == before

    return save_and_open


@pytest.fixture
def picture(tutorial_window, qtbot, settle):
    """`picture(name)` saves the window, or a dialog, for the manual; but only when packaging/pictures.py asks."""
    window = tutorial_window

    def take(name, task="", page="", widget=None):
        if folder := os.environ.get("PROPWRIGHT_PICTURES"):
            if task:
                window.show_tab(task, page)
            for _ in range(4):  # the 3D view loads after the curves, and asks for its layers then
                settle(window)
                qtbot.wait(500)
            window.status.remark.hide()
            assert (widget or window).grab().save(f"{folder}/{name}.png")

    return take
