"""The kinds of field in a form. Each makes its editor, shows a value in it, and reads what the user entered."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QLineEdit,
    QSlider,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from propwright.base.errors import InputError
from propwright.base.quantities import NUMBER, Quantity
from propwright_app.present.units import Units, number_text

_SLIDER_STEPS = 200


@dataclass(frozen=True, eq=False)
class Field:
    """The value at `path` in a record. It is hidden while `when(record)` is false."""

    path: str
    label: str
    tooltip: str
    _: KW_ONLY
    when: Callable[[Any], bool] | None = None
    labelled: bool = True  # false where the label of the field before it serves for both

    def editor(self, entered: Callable[[], None]) -> QWidget:
        """A new editor, which calls `entered` when the user has given a value."""
        raise NotImplementedError

    def show(self, editor: Any, value: Any, units: Units) -> None:
        """Put a value in the editor."""
        raise NotImplementedError

    def read(self, editor: Any, units: Units, record: Any) -> Any:
        """The value in the editor. Raises `InputError` for bad typing."""
        raise NotImplementedError

    def suffix(self, value: Any, units: Units) -> str:
        """What stands after the editor."""
        return ""


@dataclass(frozen=True)
class More:
    """Stands in a form's list of fields. The fields and headings after it are folded away under a button."""

    label: str = "More"


class _LineEdit(QLineEdit):
    def event(self, event: QEvent) -> bool:
        """Leave the window its shortcuts: undo, unless there is typing to undo, and X11's line-editing keys."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            undoing = event.key() in (Qt.Key.Key_Z, Qt.Key.Key_Y) and not self.isModified()
            editing = event.key() in (Qt.Key.Key_E, Qt.Key.Key_K, Qt.Key.Key_U)
            if event.modifiers() & Qt.KeyboardModifier.ControlModifier and (undoing or editing):
                return False
        return super().event(event)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Take the typing before Tab looks for the next field, which the new value may bring into view."""
        if self.isModified():
            self.keyPressEvent(QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Return, Qt.KeyboardModifier.NoModifier))
        return super().focusNextPrevChild(forward)


@dataclass(frozen=True, eq=False)
class Words(Field):
    """A line of text."""

    def editor(self, entered: Callable[[], None]) -> QLineEdit:
        editor = _LineEdit()
        editor.editingFinished.connect(lambda: entered() if editor.isModified() else None)
        return editor

    def show(self, editor: QLineEdit, value: Any, units: Units) -> None:
        text = self.text(value, units)
        if text != editor.text() or editor.isModified():
            editor.setText(text)
            editor.setCursorPosition(0)

    def text(self, value: Any, units: Units) -> str:
        """The value as the user would type it."""
        return value

    def read(self, editor: QLineEdit, units: Units, record: Any) -> Any:
        return editor.text()


@dataclass(frozen=True, eq=False)
class Number(Words):
    """A number, which may be typed with any unit of its quantity. An `optional` one is None when left empty.

    While it is empty it shows `estimate(record)` in grey, or else `placeholder`. An estimate must be quick to find.
    """

    quantity: Quantity = NUMBER
    optional: bool = False
    placeholder: str = ""
    whole: bool = False
    estimate: Callable[[Any], float | None] | None = None
    digits: int = 5

    def editor(self, entered: Callable[[], None]) -> QLineEdit:
        editor = super().editor(entered)
        editor.setPlaceholderText(self.placeholder)
        editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        return editor

    def text(self, value: Any, units: Units) -> str:
        return "" if value is None else number_text(value * units.factor(self.quantity), self.digits)

    def grey_text(self, record: Any, units: Units) -> str:
        """What stands in the field while it is empty."""
        try:
            value = self.estimate(record) if self.estimate else None
        except InputError:
            value = None
        return self.placeholder if value is None else f"≈ {number_text(value * units.factor(self.quantity), 3)}"

    def read(self, editor: QLineEdit, units: Units, record: Any) -> Any:
        if (self.optional or self.estimate) and not editor.text().strip():
            return None
        return self._parsed(editor.text(), units)

    def suffix(self, value: Any, units: Units) -> str:
        return units.symbol(self.quantity)

    def _parsed(self, text: str, units: Units) -> float:
        value = units.parse(text, self.quantity, self.label)
        if self.whole and value != int(value):
            raise InputError(self.label, f"{value:g} is not a whole number")
        return int(value) if self.whole else value


@dataclass(frozen=True, eq=False)
class Numbers(Number):
    """A tuple of numbers, with spaces, semicolons or commas between them."""

    def text(self, value: Any, units: Units) -> str:
        return "; ".join(Number.text(self, item, units) for item in value or ())

    def read(self, editor: QLineEdit, units: Units, record: Any) -> Any:
        text = editor.text().strip()
        if ";" in text:
            parts = text.split(";")
        elif " " in text:
            parts = text.replace(", ", " ").split()
        else:
            parts = text.split(",") if "." in text or self.whole or text.count(",") > 1 else [text]
        return tuple(self._parsed(part, units) for part in parts if part.strip())


class _ComboBox(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a panel must not change its values

    def paintEvent(self, event: QPaintEvent) -> None:
        """A text that is too long ends in an ellipsis."""
        option, style = QStyleOptionComboBox(), self.style()
        self.initStyleOption(option)
        room = style.subControlRect(QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField)
        option.currentText = self.fontMetrics().elidedText(
            option.currentText, Qt.TextElideMode.ElideRight, room.width()
        )
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


@dataclass(frozen=True, eq=False)
class Choice(Field):
    """One of some values, each with its text."""

    options: Mapping[Any, str]

    def editor(self, entered: Callable[[], None]) -> QComboBox:
        editor = _ComboBox()
        editor.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        editor.setMinimumContentsLength(min(max(map(len, self.options.values()), default=0), 8))
        editor.addItems(list(self.options.values()))
        editor.view().setMinimumWidth(editor.view().sizeHintForColumn(0) + 24)
        editor.currentIndexChanged.connect(lambda _: entered())
        return editor

    def show(self, editor: QComboBox, value: Any, units: Units) -> None:
        editor.setCurrentIndex(list(self.options).index(value) if value in self.options else -1)

    def read(self, editor: QComboBox, units: Units, record: Any) -> Any:
        return list(self.options)[editor.currentIndex()]


@dataclass(frozen=True, eq=False)
class Check(Field):
    """Yes or no."""

    def editor(self, entered: Callable[[], None]) -> QCheckBox:
        editor = QCheckBox(self.label.replace("&", "&&"))
        editor.toggled.connect(lambda _: entered())
        return editor

    def show(self, editor: QCheckBox, value: Any, units: Units) -> None:
        editor.setChecked(bool(value))

    def read(self, editor: QCheckBox, units: Units, record: Any) -> Any:
        return editor.isChecked()


@dataclass(frozen=True, eq=False)
class Switch(Check):
    """A value that is None while its box is clear. Ticking it gives `make(record)`."""

    make: Callable[[Any], Any]

    def show(self, editor: QCheckBox, value: Any, units: Units) -> None:
        editor.setChecked(value is not None)

    def read(self, editor: QCheckBox, units: Units, record: Any) -> Any:
        return self.make(record) if editor.isChecked() else None


class GestureSlider(QSlider):
    """All the values of one press of the mouse, or of one key while it is held, share a `gesture`."""

    gesture: object = None

    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.sliderPressed.connect(lambda: setattr(self, "gesture", self.gesture or object()))
        self.sliderReleased.connect(lambda: setattr(self, "gesture", None))

    def event(self, event: QEvent) -> bool:
        kind, repeated = event.type(), isinstance(event, QKeyEvent) and event.isAutoRepeat()
        if kind in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick, QEvent.Type.KeyPress):
            self.gesture = self.gesture if repeated or self.isSliderDown() else object()
        handled = super().event(event)
        if kind in (QEvent.Type.MouseButtonRelease, QEvent.Type.KeyRelease, QEvent.Type.FocusOut):
            self.gesture = self.gesture if repeated or self.isSliderDown() else None
        return handled

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


@dataclass(frozen=True, eq=False)
class Slider(Field):
    """A number between two stored values, which takes effect while it is dragged."""

    low: float
    high: float
    quantity: Quantity = NUMBER

    def editor(self, entered: Callable[[], None]) -> QSlider:
        editor = GestureSlider()
        editor.setMaximum(_SLIDER_STEPS)
        editor.setSingleStep(2)
        editor.valueChanged.connect(lambda _: entered())
        return editor

    def show(self, editor: QSlider, value: Any, units: Units) -> None:
        editor.setValue(round(_SLIDER_STEPS * (value - self.low) / (self.high - self.low)))

    def read(self, editor: QSlider, units: Units, record: Any) -> Any:
        return round(self.low + (self.high - self.low) * editor.value() / _SLIDER_STEPS, 12)

    def suffix(self, value: Any, units: Units) -> str:
        return units.text(value, self.quantity, 3)
