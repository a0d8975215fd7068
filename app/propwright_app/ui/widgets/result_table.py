"""Results as a table, and as labelled values."""

import math
import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSortFilterProxyModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QGridLayout, QHeaderView, QLabel, QSizePolicy, QTableView, QWidget

from propwright_app.present.units import number_text
from propwright_app.ui.widgets.layout import plain_label, plain_tooltip

_Role = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LONG_NUMBER = re.compile(r"(?<![\w.])[1-9]\d{5,}(?!\w)")  # its digits are shown in threes


class _Rows(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.header: Sequence[str] = ()
        self.rows: Sequence[Sequence[Any]] = ()
        self.decimals: list[int] = []
        self.worded: list[bool] = []  # a column that is mostly words stands to the left

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent and parent.isValid() else len(self.rows)

    def columnCount(self, parent: Any = None) -> int:
        return len(self.header)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == _Role.TextAlignmentRole:
            return _LEFT if self.worded[section] else _RIGHT
        return self.header[section] if role == _Role.DisplayRole else None

    def data(self, index: Any, role: int = _Role.DisplayRole) -> Any:
        cell = self.rows[index.row()][index.column()]
        words = cell is None or isinstance(cell, str)
        if role == _Role.DisplayRole:
            if words:
                return cell or ""
            return f"{cell:z.{self.decimals[index.column()]}f}" if abs(cell) < 1e12 else number_text(cell)
        if role == _Role.UserRole:
            return cell or "" if words else float(cell)
        if role == _Role.ToolTipRole and words:
            return plain_tooltip(cell or "")
        if role == _Role.TextAlignmentRole:
            return _LEFT if self.worded[index.column()] else _RIGHT
        return None


def _is_worded(column: Sequence[Any]) -> bool:
    filled = [cell for cell in column if not (cell is None or cell == "")]
    return 2 * sum(isinstance(cell, str) and cell[0].isalpha() for cell in filled) >= len(filled)


def _decimals(column: Sequence[Any]) -> int:
    """As many as give the column's greatest number four figures, or fewer if that shows them all."""
    numbers = [cell for cell in column if not (cell is None or isinstance(cell, str)) and math.isfinite(cell)]
    most = min(max(3 - math.floor(math.log10(max(map(abs, numbers), default=0) or 1)), 0), 9)
    return next(count for count in range(most + 1) if all(round(x, count) == round(x, most) for x in numbers))


class ResultTable(QTableView):
    """Rows to read, sort and copy. `row_chosen` gives a clicked row's place in the rows as they were given."""

    row_chosen = Signal(int)

    def __init__(self, sortable: bool = False) -> None:
        super().__init__()
        self._rows = _Rows(self)
        self._sorted = QSortFilterProxyModel(self, sortRole=_Role.UserRole)
        self._sorted.setSourceModel(self._rows)
        self.setModel(self._sorted)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setResizeContentsPrecision(30)
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.setSortingEnabled(sortable)
        self.clicked.connect(lambda index: self.row_chosen.emit(self._sorted.mapToSource(index).row()))

    @property
    def header(self) -> Sequence[str]:
        """The headings shown."""
        return self._rows.header

    @property
    def rows(self) -> Sequence[Sequence[Any]]:
        """The rows shown, in the order given."""
        return self._rows.rows

    def show_rows(self, header: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
        """Show cells of text, numbers or None."""
        self._rows.beginResetModel()
        self._rows.header, self._rows.rows = list(header), list(rows)
        self._rows.decimals = [_decimals(column) for column in zip(*rows, strict=True)]
        self._rows.worded = [_is_worded([row[place] for row in rows[:30]]) for place in range(len(header))]
        self._rows.endResetModel()
        # A last column of numbers, if stretched, would stand far from the others.
        self.horizontalHeader().setStretchLastSection(any(self._rows.worded[-1:]))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        chosen = sorted(index.row() for index in self.selectionModel().selectedRows()) or range(len(self.rows))
        cells = [[self._sorted.index(row, column).data() for column in range(len(self.header))] for row in chosen]
        lines = ("\t".join(map(_inert, line)) for line in [self.header, *cells])
        QGuiApplication.clipboard().setText("\n".join(lines) + "\n")


def _inert(text: str) -> str:
    """A cell that a spreadsheet will not run as a formula."""
    text = " ".join(text.split())
    try:
        float(text)
    except ValueError:
        return "'" + text if text.startswith(("=", "+", "-", "@", '"')) else text
    return text


class Readout(QWidget):
    """Labelled values in `columns`."""

    def __init__(self, columns: int = 1, spacing: int = 2) -> None:
        super().__init__()
        self.values: dict[str, str] = {}
        self._columns = columns
        self._pairs: list[tuple[QLabel, QLabel]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(spacing)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    def show_values(self, values: Sequence[Sequence[str]]) -> None:
        """Show (label, text) or (label, text, tooltip) for each value."""
        self.values = {entry[0]: entry[1] for entry in values}
        for index in range(len(self._pairs), len(values)):
            line, slot = divmod(index, self._columns)
            label, value = plain_label(role="muted", wrap=False), plain_label(role="value", wrap=self._columns == 1)
            value.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            label.setIndent(6 if slot else 0)
            self._grid.addWidget(label, line, 2 * slot)
            self._grid.addWidget(value, line, 2 * slot + 1)
            self._grid.setColumnStretch(2 * slot + 1, 1)
            self._pairs.append((label, value))
        for index, pair in enumerate(self._pairs):
            *texts, tooltip = [*values[index], ""][:3] if index < len(values) else ["", "", ""]
            for widget, text in zip(pair, texts, strict=True):
                widget.setText(_LONG_NUMBER.sub(lambda found: f"{int(found[0]):,}".replace(",", "\u202f"), text))
                widget.setToolTip(plain_tooltip(tooltip))
                widget.setVisible(index < len(values))
