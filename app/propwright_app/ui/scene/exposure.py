"""Repainting a window where a menu or a dialog has left it."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QWidget


def repaint_when_uncovered(window: QWidget) -> None:
    """Qt does not restore the uncovered part of a window whose OpenGL is in a native child.

    On X11 without a compositor, as on a remote desktop, a closed menu would then stay on the screen.
    """
    repainter = window.findChild(_Repainter) or _Repainter(window)
    window.windowHandle().installEventFilter(repainter)


class _Repainter(QObject):
    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Expose and isinstance(window := self.parent(), QWidget):
            window.update()
        return False
