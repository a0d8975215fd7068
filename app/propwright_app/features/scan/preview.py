"""The preview of the propeller that was found in a scan or a solid."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QVBoxLayout

from propwright.base.errors import InputError
from propwright.base.progress import Progress
from propwright.files.project.opening import opened_scan
from propwright.files.scan.meshes import MESH_UNITS, Mesh
from propwright.files.scan.reading import Scan, scan_of
from propwright.geometry.particulars import particulars
from propwright.project.identity import blade_name, in_material_of, with_new_blade
from propwright_app.features.scan.calculations import deviation_table, found_figures
from propwright_app.present.drawing import astern_chart, sections_chart
from propwright_app.present.rendering import figure_texts, table_grid
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.widgets.layout import button, column, fill, heading, plain_label, primary_button, row
from propwright_app.ui.widgets.notices import WarningsBox
from propwright_app.ui.widgets.result_table import Readout, ResultTable
from propwright_app.ui.workbench import Workbench


class ScanPreview(QDialog):
    """`scan` is what was found with the present choices, or None while it is sought or cannot be found."""

    def __init__(self, workbench: Workbench, mesh: Mesh, path: Path) -> None:
        super().__init__(workbench.window)
        self.scan: Scan | None = None
        self._workbench, self._name = workbench, path.stem
        self._mesh: Mesh | None = mesh
        self.unit, self.flip = QComboBox(), QCheckBox("Flip fore and aft")
        self.unit.addItem(f"{mesh.unit}, as stated" if mesh.unit else "Not stated: mm", None)
        for unit in MESH_UNITS:
            self.unit.addItem(unit, unit)
        self.unit.setToolTip("The unit of the file's lengths")
        self.flip.setToolTip("Take the other end of the hub as the forward one")
        self.figures, self.deviations, self.warnings = Readout(1), ResultTable(), WarningsBox(most_lines=4)
        self._views, self._state = (ChartView(), ChartView()), plain_label("", "muted", wrap=False)
        self._buttons = (
            primary_button("Open as a new project", self.open_as_project),
            button("Replace the present propeller", self.replace_propeller, "The old one is kept as a variant"),
        )
        self.setWindowTitle(f"The propeller in {path.name}")
        self.resize(980, 640)
        side = column(self.figures, row(plain_label("File's unit", wrap=False), self.unit), self.flip, None)
        side.setFixedWidth(240)
        buttons = row(self._state, None, *self._buttons, button("Cancel", self.reject))
        parts = row(side, *self._views), heading("Each blade less the median"), self.deviations, self.warnings, buttons
        layout = fill(QVBoxLayout(self), *parts, margin=10)
        layout.setStretch(0, 3)
        layout.setStretch(2, 2)
        self.unit.currentIndexChanged.connect(self._seek)
        self.flip.toggled.connect(self._seek)
        self.finished.connect(self._let_go)
        self._seek()

    def open_as_project(self) -> None:
        """Start a project on the propeller shown."""
        if self.scan:
            self.accept()
            workbench, opened = self._workbench, opened_scan(self.scan, self._name)
            workbench.open_project(opened.project)
            if workbench.project.propeller is opened.project.propeller:  # the user may have kept the old project
                workbench.tell("A scan holds no speeds, so those in the top bar are assumed. Type the real ones.")

    def replace_propeller(self) -> None:
        """Put the propeller shown in the present project, in the present material, as one step to undo."""
        if scan := self.scan:
            self.accept()
            project = self._workbench.project
            found = in_material_of(project.propeller, scan.propeller)
            name = blade_name(self._name, found.diameter, found.diameter * particulars(found).pitch_ratio_07)
            self._workbench.document.edit(with_new_blade(project, found, name, scan.summary), "Import a scan")

    def _choices(self) -> tuple[str | None, bool]:
        return self.unit.currentData(), self.flip.isChecked()

    def _seek(self) -> None:
        if self._mesh:
            self._offer(None, "Finding the shaft and cutting the sections…")
            choices = self._choices()
            self._workbench.run("Scan", partial(_found, self._mesh, *choices), partial(self._show, choices))

    def _show(self, choices: tuple[str | None, bool], found: Scan | InputError) -> None:
        if not self._mesh or choices != self._choices():
            return
        units = self._workbench.units
        if isinstance(found, InputError):
            self._offer(None, "")
            self.warnings.show_warnings((), str(found), units)
            return
        self._offer(found, "")
        self.figures.show_values(figure_texts(found_figures(found), units))
        grid = table_grid(deviation_table(found), units)
        self.deviations.show_rows(grid.header, grid.rows)
        for view, chart in zip(self._views, (astern_chart, sections_chart), strict=True):
            view.show_chart(chart(found.propeller))
        self.warnings.show_warnings(found.warnings, "", units)

    def _offer(self, scan: Scan | None, state: str) -> None:
        self.scan = scan
        self._state.setText(state)
        for each in (*self._buttons, self.figures, self.deviations):
            each.setEnabled(scan is not None)

    def _let_go(self) -> None:
        self._mesh = None
        self.deleteLater()


def _found(mesh: Mesh, unit: str | None, flipped: bool, progress: Progress) -> Scan | InputError:
    try:
        return scan_of(mesh, unit, None, flipped, progress)
    except InputError as error:
        return error
