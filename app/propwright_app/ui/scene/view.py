"""A widget that shows shapes in 3D. It loads VTK in the background, and says why if it cannot draw."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPointF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QImage, QMouseEvent, QPainter, QResizeEvent, QShowEvent
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QSizePolicy, QVBoxLayout, QWidget

from propwright.geometry.materials import USUAL_MATERIAL
from propwright.geometry.surface import cartesian
from propwright_app.present.palette import DARK_WATER, with_alloy
from propwright_app.present.shapes import Shape, scales_of
from propwright_app.present.units import SI, Units
from propwright_app.ui.scene.exposure import repaint_when_uncovered
from propwright_app.ui.scene.opengl import is_software, opengl_problem
from propwright_app.ui.scene.overlay import Overlay
from propwright_app.ui.theme import current_palette
from propwright_app.ui.widgets.layout import fill, plain_label

# Toward the eye, and up. x runs aft, y to starboard and z up.
STANDARD_VIEWS = {
    "Quarter": ((-0.8, -1.0, 0.3), (0, 0, 1)),
    "Astern": ((1, 0, 0), (0, 0, 1)),
    "Ahead": ((-1, 0, 0), (0, 0, 1)),
    "Side": ((0, -1, 0), (0, 0, 1)),
    "Top": ((0, 0, 1), (0, 1, 0)),
}
_DUCT_RIM = 0.62  # diameters from the shaft to the outside of a usual duct
_PICK_INTERVAL = 40  # ms
_PAGE_SIDE = 900  # a picture for print has the writing and the lines of a view with this many pixels


@dataclass(frozen=True)
class Staging:
    """What holds for all groups: the alloy of "metal", the shaft's slope down aft in radians, and the backdrop."""

    material: str = USUAL_MATERIAL
    inclination: float = 0.0
    dark_water: bool = False
    units: Units = SI
    ducted: bool = False


@dataclass
class _Group:
    shapes: Sequence[Shape]
    diameter: float
    faded: bool = False
    turn: float = 0.0
    whole: bool = True
    sent: bool = False


class ShapeView(QWidget):
    """Groups of shapes under keys. Unless it is `held`, it starts to load when first shown."""

    loaded = Signal()
    _imported = Signal(str)

    def __init__(self, held: bool = False, wake_length: float = 0.0) -> None:
        super().__init__()
        self.renderer: Any = None
        self.problem = opengl_problem()
        self._held, self._wake_length = held, wake_length
        self._groups: dict[str, _Group] = {}
        self._view, self._moved = "Quarter", False  # the standard view, and whether the user has left it
        self._loader: threading.Thread | None = None
        self._closed = False
        self._message = plain_label(role="muted")
        self._message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._say(self.problem)
        self._layout = fill(QVBoxLayout(self), self._message)
        self.overlay = Overlay(self)
        self._staging = Staging()
        self._pointer: QPointF | None = None
        self._picker = QTimer(self, singleShot=True, interval=_PICK_INTERVAL)
        self._picker.timeout.connect(lambda: self.point_at(self._pointer))
        self._flusher = QTimer(self, singleShot=True, interval=0)
        self._flusher.timeout.connect(self._flush)
        self._imported.connect(self._create, Qt.ConnectionType.QueuedConnection)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(120, 80)

    def sizeHint(self) -> QSize:
        return QSize(300, 240)

    def reserve(self) -> None:
        """Make ready for OpenGL before the window is shown, or Qt builds the window anew when the 3D view arrives.

        A window with OpenGL in it is copied whole through OpenGL at each repaint of any part. Where the processor
        does that, the view is given a native window, so that only the view is copied.
        """
        if self.problem:
            return
        if is_software() and QGuiApplication.platformName() == "xcb":
            QGuiApplication.setAttribute(Qt.ApplicationAttribute.AA_DontCreateNativeWidgetSiblings)
            self.setAttribute(Qt.WidgetAttribute.WA_DontCreateNativeAncestors)
            self.setAttribute(Qt.WidgetAttribute.WA_NativeWindow)
        QOpenGLWidget(self).hide()

    def load(self) -> None:
        """Start to load VTK, unless that is under way or of no use."""
        if not (self._loader or self.problem or self._closed):
            self._loader = threading.Thread(target=self._import, name="3D loader")
            self._loader.start()

    def shut_down(self) -> None:
        """Release OpenGL. The window calls this on every view as it closes."""
        self._closed = True
        self._flusher.stop()
        self._picker.stop()
        if self._loader:
            self._loader.join()
        if self.renderer is not None:
            self.renderer.stop()
            self.renderer = None

    def show_shapes(self, key: str, shapes: Sequence[Shape], diameter: float | None = None) -> None:
        """Replace a group. The view is scaled to `diameter`, or else to the shapes of the first group."""
        old = self._groups.get(key, _Group((), 1.0))
        self._groups[key] = _Group(shapes, diameter or 1.0, old.faded, old.turn, old.whole)
        if diameter is None:
            first = next(iter(self._groups.values())).shapes
            reaches = [np.nan_to_num(np.hypot(s.points[..., 1], s.points[..., 2])).max(initial=0.0) for s in first]
            for group in self._groups.values():
                group.diameter, group.sent = 2 * max(reaches, default=0.0) or 1.0, False
        self._flusher.start()

    def dress(self, key: str, faded: bool = False, turn: float = 0.0, whole: bool = True) -> None:
        """Grey a group out or not. Turn the `whole` of it, or else its turning shapes, clockwise from astern."""
        group = self._groups.get(key)
        if group and (group.faded, group.turn, group.whole) != (faded, turn, whole):
            group.faded, group.turn, group.whole = faded, turn, whole
            self._flusher.start()

    def stage(self, staging: Staging) -> None:
        """Set the material, the shaft's slope, the backdrop and the units. A standard view makes room for a duct."""
        before, self._staging = self._staging, staging
        if staging.ducted != before.ducted and not self._moved:
            self.look_from(self._view)
        if staging != before:
            self._flusher.start()

    def look_from(self, view: str) -> None:
        """Take one of the `STANDARD_VIEWS`, with everything in sight."""
        self._view, self._moved = view, False
        if self.renderer is None:
            return
        radius = np.array([[_DUCT_RIM if self._staging.ducted else 0.5], [0.5]])
        rim = cartesian(np.array([[0.0], [self._wake_length]]), radius, np.linspace(0.0, 2 * np.pi, 24))
        drawn = [shape.points / group.diameter for group in self._groups.values() for shape in group.shapes]
        points = np.concatenate([np.reshape(part, (-1, 3)) for part in (rim, *drawn)])
        cos, sin = np.cos(self._staging.inclination), np.sin(self._staging.inclination)
        tilted = points[np.isfinite(points).all(axis=1)] @ np.array(
            [[cos, 0.0, -sin], [0.0, 1.0, 0.0], [sin, 0.0, cos]]
        )
        self.renderer.aim(*STANDARD_VIEWS[view], tilted)
        self._flusher.start()

    def picture(self, longest_side: int | None = None) -> QImage:
        """The view with its legends, at its own size or with a side of this many pixels; null if it cannot draw."""
        if self.renderer is None:
            return QImage()
        size, ratio = self.renderer.filled_size() if longest_side else self.size(), self.devicePixelRatioF()
        drawn = size * (longest_side / ratio / max(size.width(), size.height())) if longest_side else size
        magnify = max(drawn.width(), drawn.height()) / _PAGE_SIDE if longest_side else 1.0
        self._flush(magnify)
        image: QImage = self.renderer.picture(drawn)
        image.setDevicePixelRatio(ratio * magnify)
        with QPainter(image) as painter:
            self.overlay.paint_legends(painter, image.deviceIndependentSize())
        if longest_side:
            self._flusher.start()
        return image

    def point_at(self, pixel: QPointF | None) -> None:
        """Show what lies at a place in the widget. A group that is out of date gives no value."""
        keys = [key for key, group in self._groups.items() if not group.faded]
        pointed = None if pixel is None or self.renderer is None else self.renderer.pointed_at(pixel, keys)
        if pointed or self.overlay.readout:
            self.overlay.pointer, self.overlay.readout = pixel or QPointF(), pointed.text if pointed else ""
            self.overlay.update()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseMove and not event.buttons():
            self._pointer = event.position()
            if not self._picker.isActive():
                self._picker.start()
        elif event.type() in (QEvent.Type.Leave, QEvent.Type.MouseButtonPress):
            self._pointer = None
            self.point_at(None)
        return False

    def showEvent(self, event: QShowEvent) -> None:
        if self.testAttribute(Qt.WidgetAttribute.WA_NativeWindow):
            repaint_when_uncovered(self.window())
        if not self._held:
            self.load()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.overlay.setGeometry(self.rect())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange) and self.renderer is not None:
            self._flusher.start()

    def _say(self, problem: str) -> None:
        self._message.setText(f"{problem} Everything else works." if problem else "Loading the 3D view…")

    def _import(self) -> None:
        try:
            import propwright_app.ui.scene.renderer  # noqa: F401
        except (ImportError, OSError) as error:
            self._imported.emit(f"The 3D library cannot be loaded ({error}).")
        else:
            self._imported.emit("")

    def _create(self, problem: str) -> None:
        self.problem = problem
        self._say(problem)
        if problem or self._closed:
            return
        from propwright_app.ui.scene.renderer import Renderer

        self.renderer = Renderer(self)
        self.renderer.setAccessibleName("3D view")
        self.renderer.installEventFilter(self)
        self.renderer.camera_moved.connect(self._follow_user)
        self._message.hide()
        self._layout.addWidget(self.renderer)
        self.renderer.resize(self.size())
        self.overlay.raise_()
        self.loaded.emit()
        self.look_from(self._view)

    def _flush(self, magnify: float = 1.0) -> None:
        if self.renderer is None:
            return
        self._flusher.stop()
        staging, overlay = self._staging, self.overlay
        palette = with_alloy(DARK_WATER if staging.dark_water else current_palette(), staging.material)
        for key, group in self._groups.items():
            if not group.sent:
                self.renderer.set_shapes(key, group.shapes, group.diameter)
                group.sent = True
            self.renderer.dress(key, palette, group.faded, group.turn, group.whole, magnify)
        shapes = [shape for group in self._groups.values() if not group.faded for shape in group.shapes]
        overlay.scales = [scale for scale in scales_of(shapes).values() if scale.label]
        overlay.colours, overlay.units, overlay.inclination = palette, staging.units, staging.inclination
        self.renderer.redraw(palette, staging.inclination)
        self._follow_camera()

    def _follow_user(self) -> None:
        self._moved = True
        self._follow_camera()

    def _follow_camera(self) -> None:
        diameter = next((group.diameter for group in self._groups.values() if group.shapes), 0.0)
        self.overlay.metres_high, self.overlay.readout = diameter * self.renderer.diameters_high(), ""
        self.overlay.update()
        if self._pointer is not None:
            self._picker.start()
