"""Small helpers for laying out a panel."""

import html
from collections.abc import Callable, Mapping

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QFontMetrics, QKeySequence, QPainter, QPaintEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTabBar,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)


def plain_label(text: str = "", role: str = "", wrap: bool = True) -> QLabel:
    """A label that never reads its text as markup. `role` is one of the theme's, such as "muted" or "value"."""
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    label.setProperty("role", role)
    return label


def heading(text: str) -> QLabel:
    """The title of a group of fields."""
    return plain_label(text, "heading", wrap=False)


def plain_tooltip(text: str) -> str:
    """A tooltip that wraps, and shows its text as it is."""
    return f"<p>{html.escape(text)}</p>".replace("\n", "<br>") if text else ""


def with_keys(text: str, action: QAction) -> str:
    """A tooltip's text, with the action's keys as this system names them."""
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    return f"{text} ({keys})" if keys else text


def button(text: str, slot: Callable[[], object], tooltip: str = "") -> QPushButton:
    """A button that calls `slot`."""
    widget = QPushButton(text, autoDefault=False)
    widget.setToolTip(plain_tooltip(tooltip))
    widget.clicked.connect(lambda: slot())
    return widget


def primary_button(text: str, slot: Callable[[], object], tooltip: str = "") -> QPushButton:
    """The one button of a form that does its main job."""
    widget = button(text, slot, tooltip)
    widget.setProperty("look", "primary")
    return widget


def wrapped_to(text: str, metrics: QFontMetrics, width: int, count: int) -> list[str]:
    """Text broken into exactly `count` lines of at most this width. What does not fit ends in an ellipsis."""
    lines = [""]
    for word in text.split():
        longer = f"{lines[-1]} {word}".strip()
        if lines[-1] and len(lines) < count and metrics.horizontalAdvance(longer) > width:
            lines.append(word)
        else:
            lines[-1] = longer
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines] + [""] * (
        count - len(lines)
    )


def flat_button(action: QAction) -> QToolButton:
    """A quiet button for an action that is also in a menu."""
    widget = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
    widget.setProperty("flat", True)
    widget.setDefaultAction(action)
    return widget


def fill(layout: QBoxLayout, *widgets: QWidget | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    """Put widgets in a layout. None is a stretch."""
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for widget in widgets:
        if widget is None:
            layout.addStretch(1)
        else:
            layout.addWidget(widget)
    return layout


def column(*widgets: QWidget | None, margin: int = 0, spacing: int = 6) -> QWidget:
    """Widgets from top to bottom. None is a stretch."""
    box = QWidget()
    fill(QVBoxLayout(box), *widgets, margin=margin, spacing=spacing)
    return box


def row(*widgets: QWidget | None, margin: int = 0, spacing: int = 6) -> QWidget:
    """Widgets from left to right. None is a stretch."""
    box = QWidget()
    fill(QHBoxLayout(box), *widgets, margin=margin, spacing=spacing)
    return box


def set_look(widget: QWidget, look: str, on: bool) -> None:
    """Give a widget one of the theme's looks, such as "refused", or take it away."""
    if bool(widget.property(look)) != on:
        widget.setProperty(look, on)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def scrolling(content: QWidget) -> QScrollArea:
    """A frameless area in which `content` scrolls when it lacks room."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(content)
    for layer in (content, area.viewport()):
        layer.setAutoFillBackground(False)
    return area


class ElidedLabel(QLabel):
    """One line that takes the room which is left, and ends in an ellipsis where that is too little."""

    def __init__(self, role: str, side: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, alignment=side | Qt.AlignmentFlag.AlignVCenter)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


class Popover(QFrame):
    """A small window that opens at a button, and closes on Esc or on a click elsewhere."""

    def __init__(self, owner: QWidget, content: QWidget) -> None:
        super().__init__(owner, Qt.WindowType.Popup)
        self._owner = owner
        fill(QVBoxLayout(self), content, margin=10).setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)

    def open(self) -> None:
        """Show it under its owner, or over it in the window's lower half, and within the window's width."""
        self.show()
        self.adjustSize()
        self._place()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def _place(self) -> None:
        window, corner = self._owner.window().geometry(), self._owner.mapToGlobal(QPoint())
        top = (
            corner.y() + self._owner.height() + 4
            if corner.y() < window.center().y()
            else corner.y() - self.height() - 8
        )
        self.move(max(window.left(), min(corner.x(), window.right() - self.width() - 8)), top)


class Lazy(QWidget):
    """Holds a widget that is built when it is first shown."""

    def __init__(self, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self._build = build
        self._content: QWidget | None = None
        self._layout = fill(QVBoxLayout(self))

    @property
    def content(self) -> QWidget:
        """The widget, built now if need be."""
        if self._content is None:
            self._content = self._build()
            self._layout.addWidget(self._content)
            self._content.show()
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()


class SnugTabBar(QTabBar):
    """Tabs that close up when room is short, before any has to be scrolled to."""

    def tabSizeHint(self, index: int) -> QSize:
        return self._size(index, 22)

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self._size(index, 6)

    def _size(self, index: int, gap: int) -> QSize:
        return QSize(
            self.fontMetrics().horizontalAdvance(self.tabText(index)) + gap, super().tabSizeHint(index).height()
        )


class Pages(QTabWidget):
    """Tabs whose pages are built when they are first shown."""

    def __init__(self, pages: Mapping[str, Callable[[], QWidget]]) -> None:
        super().__init__()
        self.setTabBar(SnugTabBar(drawBase=False))
        self.setTabBarAutoHide(True)
        self.titles = list(pages)
        self._pages = [Lazy(build) for build in pages.values()]
        for title, page in zip(self.titles, self._pages, strict=True):
            self.addTab(page, title.replace("&", "&&"))

    @property
    def current_title(self) -> str:
        """The title of the page in front."""
        return self.titles[self.currentIndex()]

    def show_page(self, title: str = "") -> QWidget:
        """Bring a page to the front, and return it; without a title, the one that is there."""
        if title:
            self.setCurrentIndex(self.titles.index(title))
        return self._pages[self.currentIndex()].content


class TabbedButton(QToolButton):
    """A tool button that the Tab key reaches, but that a click does not take the focus to."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
