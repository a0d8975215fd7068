"""Warnings and errors, beside what they concern."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QTextCharFormat
from PySide6.QtWidgets import QSizePolicy, QTextEdit

from propwright.base.notices import Notice
from propwright_app.present.notices import error_sentence, worded_notices
from propwright_app.present.units import SI, Units
from propwright_app.ui.theme import current_palette
from propwright_app.ui.widgets.layout import plain_tooltip, set_look

_MARGIN = 3  # pixels
LEVEL_MARKS = {"failed": "✗", "doubt": "⚠", "note": ""}


def is_note(line: str) -> bool:
    """Whether a line is only a standing caveat or an assumption."""
    return isinstance(line, Notice) and line.level == "note"


class WarningsBox(QTextEdit):
    """Takes no room while empty, and scrolls once it holds more than `most_lines`."""

    def __init__(self, most_lines: int = 3) -> None:
        super().__init__(readOnly=True)
        self.lines: list[str] = []
        self.warnings: list[Notice] = []  # as given, without the error
        self.most_lines = most_lines
        self._error = ""
        self._elsewhere: set[str] = set()
        self._shown: list[str] = []
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.document().setDocumentMargin(_MARGIN)
        self.document().documentLayout().documentSizeChanged.connect(self._fit)
        self.hide()

    def show_warnings(self, warnings: Iterable[Notice], error: str = "", units: Units = SI) -> None:
        """Show an error, if there is one, and then each notice once, with the gravest first and the notes quietly."""
        self.warnings, self._error = list(warnings), error_sentence(error, units)
        self.lines = [line for line in dict.fromkeys([self._error, *worded_notices(self.warnings, units)]) if line]
        self._show()

    def leave_out(self, lines: Iterable[str]) -> None:
        """Do not repeat these, which are in view elsewhere. An error stays, since it explains a missing result."""
        self._elsewhere = set(lines)
        self._show()

    def _show(self) -> None:
        lines = [line for line in self.lines if line == self._error or line not in self._elsewhere]
        shown = [line if is_note(line) else f"⚠ {line}" for line in lines]
        if shown != self._shown:
            self._shown = shown
            set_look(self, "refused", bool(self._error))
            set_look(self, "quiet", all(map(is_note, shown)))
            self._write(shown)
            self.setToolTip(plain_tooltip("\n".join(shown)))
            self.setVisible(bool(shown))
            self._fit()

    def _write(self, lines: list[str]) -> None:
        self.clear()
        cursor, quiet = self.textCursor(), QTextCharFormat()
        quiet.setForeground(QColor(current_palette().grey))
        for index, line in enumerate(lines):
            if index:
                cursor.insertBlock()
            cursor.insertText(line, quiet if is_note(line) else QTextCharFormat())
        self.moveCursor(cursor.MoveOperation.Start)

    def _fit(self) -> None:
        """A box that scrolls ends between two lines."""
        needed = round(self.document().size().height()) + 2
        most = self.most_lines * self.fontMetrics().lineSpacing() + _MARGIN
        self.setFixedHeight(needed if needed < most + self.fontMetrics().lineSpacing() else most + 1)
