"""The Inclination Δ tab's view."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox

from propwright.analysis.inclined_blade import InclinedFamily
from propwright.base.notices import Notice
from propwright.project.record import Project
from propwright_app.features.inclination.calculations import OPERATING_MARK, REGRESSION, SOLVED_CHANGES, changes_content
from propwright_app.features.inclination.charts import OperatingMark, inclination_key
from propwright_app.present.calculation import Inputs
from propwright_app.state.computation import Computation
from propwright_app.ui.widgets.layout import plain_label, plain_tooltip
from propwright_app.ui.widgets.plots_view import PlotsView
from propwright_app.ui.workbench import Workbench


class InclinationView(PlotsView):
    """The regression at once, and the solver's own values as they come. Values for an earlier blade are not drawn."""

    def __init__(self, workbench: Workbench) -> None:
        regression = Computation(workbench, REGRESSION)
        super().__init__(
            workbench, regression, lambda family, units: changes_content(family, units, self._solved, self._mark)
        )
        self.key = plain_label(role="muted")
        self.with_lattice = QCheckBox("Solved values")
        self.with_lattice.setChecked(True)
        self.with_lattice.setToolTip(plain_tooltip("Solve the unsteady flow at model scale, and draw its changes."))
        self.controls.addWidget(self.key, 1)
        self.controls.addWidget(self.with_lattice)
        self.lattice = Computation(workbench, replace(SOLVED_CHANGES, inputs=self._lattice_inputs))
        self.lattice.changed.connect(self.redraw)
        self.operating = Computation(workbench, OPERATING_MARK)
        self.operating.changed.connect(self.redraw)
        self.with_lattice.toggled.connect(lambda _: self.lattice.refresh())

    @property
    def _solved(self) -> InclinedFamily | None:
        return None if self.lattice.stale else self.lattice.result

    @property
    def _mark(self) -> OperatingMark | None:
        return self.operating.result if self.operating.fresh else None

    def draw(self, family: InclinedFamily) -> None:
        super().draw(family)
        waiting = " The flow is being solved…" * (self.lattice.state == "solving")
        self.key.setText(inclination_key(family, self._solved, self._mark) + waiting)

    def warnings(self) -> Sequence[Notice]:
        cause = self.workbench.units.annotated(self.lattice.error)
        failure = [Notice("inclination.not_solved", "failed", cause, self.lattice.title)] if cause else []
        return (*super().warnings(), *(self._solved.warnings if self._solved else ()), *failure)

    def export_notes(self) -> list[str]:
        return [self.key.text(), *super().export_notes()]

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.lattice.watch(self)
        self.operating.watch(self)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.lattice.watch(self, False)
        self.operating.watch(self, False)

    def _lattice_inputs(self, project: Project) -> Inputs | None:
        return SOLVED_CHANGES.inputs(project) if self.with_lattice.isChecked() else None
