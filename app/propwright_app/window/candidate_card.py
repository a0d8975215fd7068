"""What stands in place of the blade's tables while the propeller in view is a candidate."""

import numpy as np
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHeaderView, QVBoxLayout, QWidget

from propwright_app.present.notices import error_sentence
from propwright_app.ui.widgets.layout import fill, plain_label, row
from propwright_app.ui.widgets.result_table import ResultTable
from propwright_app.ui.workbench import Workbench
from propwright_app.window.verdict_bar import take_button, title_in_view

_ADVICE = (
    "This is the candidate: it follows the vessel and the choices under Size. Take it to edit it or to deliver it."
)


class CandidateCard(QWidget):
    """The candidate's name and its table, which cannot be edited, with the button that takes it."""

    def __init__(self, workbench: Workbench) -> None:
        super().__init__()
        self._workbench = workbench
        self.title, self._advice, self.table = plain_label(role="title"), plain_label(role="muted"), ResultTable()
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.take_button = take_button(workbench)
        layout = fill(QVBoxLayout(self), self.title, self._advice, row(self.take_button, None), margin=12, spacing=10)
        layout.addWidget(self.table, 100)
        layout.addStretch(1)
        workbench.candidate.changed.connect(self._refresh)
        workbench.units_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        candidate = self._workbench.candidate
        self.title.setText("No candidate yet" if candidate.refusal else title_in_view(self._workbench))
        self._advice.setText(error_sentence(candidate.refusal, self._workbench.units) or _ADVICE)
        self.table.setVisible(candidate.project is not None)
        if candidate.project:
            table = candidate.project.propeller.table
            columns = [table.radius, table.chord, table.pitch, table.thickness, table.camber]
            self.table.show_rows(["r/R", "c/D", "P/D", "t/c", "f/c"], np.column_stack(columns).round(4).tolist())
