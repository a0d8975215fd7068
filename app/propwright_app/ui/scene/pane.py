"""The window's 3D part: the view, its layer toggles, standard views, and the blade angle."""

import math
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtWidgets import QCheckBox, QProgressDialog, QSlider, QVBoxLayout, QWidget

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright_app.state.deferral import Deferred
from propwright_app.state.layers import Layer
from propwright_app.ui.scene.view import STANDARD_VIEWS, ShapeView, Staging
from propwright_app.ui.widgets.dialogs import ask_save_path
from propwright_app.ui.widgets.layout import fill, flat_button, plain_label, row, scrolling, set_look
from propwright_app.ui.widgets.notices import WarningsBox
from propwright_app.ui.widgets.pictures import PICTURE_FILTERS, save_animation, save_picture, with_notes
from propwright_app.ui.workbench import Workbench

_FRAMES, _FRAME_TIME = 36, 80  # in a saved turn; ms
_PRINT_SIDE, _PRINT_DOTS = 3508, round(300 / 0.0254)  # the long side of A4 at 300 dots an inch; dots a metre


class ScenePane(QWidget):
    """Keeps the view in step with the scene's layers."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self.view = ShapeView(held=True, wake_length=0.8)
        self.toggles: dict[str, QCheckBox] = {}
        self._workbench, self._scene = workbench, workbench.scene
        self._drawn: dict[str, tuple[Any, float | None]] = {}  # by layer: its result, and its angle if that matters
        self._warnings = WarningsBox(most_lines=2)
        self._syncer = Deferred(self, workbench.solutions.preview, self._sync, lag=60)
        self._toggle_column = fill(QVBoxLayout(), None, margin=6, spacing=1)
        toggles = QWidget()
        toggles.setLayout(self._toggle_column)
        self._toggle_area = scrolling(toggles)
        self._toggle_area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        body = row(self._toggle_area, self.view, spacing=0)
        layout = fill(QVBoxLayout(self), self._controls(), spacing=0)
        layout.addWidget(body, 1)
        layout.addWidget(self._warnings)
        for layer in self._scene.layers.values():
            self._add_toggle(layer)
        self._scene.layer_added.connect(self._add_toggle)
        self._scene.angle_changed.connect(self._show_angle)
        self.view.loaded.connect(self._sync)
        workbench.document.changed.connect(self._syncer.request)
        workbench.units_changed.connect(self._redraw)
        workbench.add_action("File/Export", "3D view as a picture…", self.ask_to_save_picture)
        workbench.add_action("File/Export", "3D view as an animation…", self.ask_to_save_animation)

    def picture(self, for_print: bool = False) -> QImage:
        """The view with the warnings of its layers, at its own size or at that of a printed page."""
        if self.view.renderer is None:
            raise InputError("", self.view.problem or "The 3D view is still loading.")
        self._sync()
        layers = self._scene.shown_layers()
        stale = [f"{layer.title} is out of date." for layer in layers if layer.computation.stale]
        warnings = [warning for layer in layers for warning in layer.computation.warnings]
        view = self.view.picture(_PRINT_SIDE if for_print else None)
        picture = with_notes(view, [*stale, *warnings], view.devicePixelRatio())
        if for_print:
            picture.setDotsPerMeterX(_PRINT_DOTS)
            picture.setDotsPerMeterY(_PRINT_DOTS)
        return picture

    def save_animation(self, path: Path, frames: int = _FRAMES) -> None:
        """Save one turn as a GIF."""
        start = self._scene.angle
        pictures: list[QImage] = []
        dialog = QProgressDialog("Drawing one turn…", "Cancel", 0, frames, self, minimumDuration=300)
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        self._scene.play(False)
        while len(pictures) < frames and not dialog.wasCanceled():
            self._scene.set_angle(2 * math.pi * len(pictures) / frames)
            pictures.append(self.picture())
            dialog.setValue(len(pictures))
        dialog.deleteLater()
        self._scene.set_angle(start)
        if len(pictures) < frames:
            return
        self._workbench.run(
            "Save animation",
            lambda progress: save_animation(pictures, path, _FRAME_TIME),
            lambda _: self._workbench.tell(f"Saved {path.name}"),
        )

    def ask_to_save_picture(self) -> None:
        """Ask for a file and save the view at print size."""
        self.picture()
        if path := ask_save_path(self, "Save 3D view", PICTURE_FILTERS, self._workbench.project.name):
            save_picture(self.picture(for_print=True), path)

    def ask_to_save_animation(self) -> None:
        """Ask for a file and save one turn."""
        self.picture()
        if path := ask_save_path(self, "Save animation", ["GIF animation (*.gif)"], self._workbench.project.name):
            self.save_animation(path)

    def _controls(self) -> QWidget:
        add_action, scene = self._workbench.add_action, self._scene
        views = [
            add_action("View/3D view", name, partial(self.view.look_from, name), f"Alt+{number}")
            for number, name in enumerate(STANDARD_VIEWS, 1)
        ]
        play: QAction = add_action("View/3D view", "Play", lambda: scene.play(not scene.playing), "Ctrl+Shift+Space")
        play.setCheckable(True)
        play.setToolTip("Turn the propeller")
        scene.playing_changed.connect(play.setChecked)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(359)
        self.slider.setToolTip("Blade angle: 0° at the top, growing with the rotation")
        self.slider.valueChanged.connect(lambda degrees: scene.set_angle(math.radians(degrees)))
        self._angle = plain_label("0°", wrap=False)
        self._angle.setFixedWidth(self.fontMetrics().horizontalAdvance("359° "))
        caption = plain_label("Blade angle", "muted", wrap=False)
        return row(
            *map(flat_button, views), None, caption, self.slider, self._angle, flat_button(play), margin=3, spacing=3
        )

    def _add_toggle(self, layer: Layer) -> None:
        text = layer.title.replace("&", "&&")
        toggle = self.toggles[layer.title] = QCheckBox(text)
        toggle.setToolTip(layer.meaning)
        toggle.setChecked(layer.visible)
        toggle.toggled.connect(layer.set_visible)
        action = self._workbench.add_action("View/3D layers", text, toggle.toggle)
        action.setCheckable(True)
        action.setChecked(layer.visible)
        toggle.toggled.connect(action.setChecked)
        self._toggle_column.insertWidget(self._toggle_column.count() - 1, toggle)
        self._toggle_area.setFixedWidth(max(each.sizeHint().width() for each in self.toggles.values()) + 24)

        def offer() -> None:
            """A layer with nothing to solve, such as the rudder of a project without one, is not offered."""
            belongs = layer.visible or layer.task in ("", self._workbench.task)
            toggle.setVisible(belongs and layer.computation.state != "empty")

        def follow() -> None:
            toggle.setChecked(layer.visible)
            offer()
            action.setEnabled(layer.computation.state != "empty")
            self._syncer.request()

        layer.changed.connect(follow)
        self._workbench.task_changed.connect(lambda _: offer())
        follow()

    def _show_angle(self, angle: float) -> None:
        degrees = round(math.degrees(angle)) % 360
        with QSignalBlocker(self.slider):
            self.slider.setValue(degrees)
        self._angle.setText(f"{degrees}°")
        self._syncer.start(0)

    def _redraw(self) -> None:
        self._drawn = dict.fromkeys(self._drawn, (None, None))
        self._syncer.request()

    def _sync(self) -> None:
        if self.view.renderer is None:
            return
        scene, propeller = self._scene, self._workbench.in_view.propeller
        for layer in scene.layers.values():
            layer.computation.watch(layer, layer.visible)
        shown = scene.shown_layers()
        for title in self._drawn.keys() - {layer.title for layer in shown}:
            del self._drawn[title]
            self.view.show_shapes(title, (), propeller.diameter)
        for title, layer in scene.layers.items():
            others = [other.title for other in shown if layer.visible and layer not in shown and title in other.hides]
            set_look(self.toggles[title], "replaced", bool(others))
            self.toggles[title].setToolTip(f"{others[0]} is shown in its place" if others else layer.meaning)
        for layer in shown:
            result, angle = layer.computation.result, scene.angle if layer.motion == "by angle" else None
            drawn = self._drawn.get(layer.title, (None, None))
            if drawn[0] is not result or drawn[1] != angle:
                self._drawn[layer.title] = result, angle
                self.view.show_shapes(layer.title, layer.shapes(scene.angle), propeller.diameter)
            turn = propeller.hand_sign * scene.angle
            self.view.dress(layer.title, layer.computation.stale, turn, whole=layer.motion == "turning")
        inclination, dark = self._workbench.in_view.condition.inclination, any(layer.dark_water for layer in shown)
        self.view.stage(Staging(propeller.material_key, inclination, dark, self._workbench.units, bool(propeller.duct)))
        errors = [
            f"{each.title}: {each.computation.error.removeprefix(each.title.lower() + ': ')}"
            for each in scene.layers.values()
            if each.visible and each.computation.error
        ]
        warnings = [warning for layer in shown for warning in layer.computation.warnings]
        further = [Notice("layer.failed", "failed", error) for error in errors[1:]]
        self._warnings.show_warnings([*further, *warnings], errors[0] if errors else "", self._workbench.units)
        self._workbench.warnings_changed.emit()
