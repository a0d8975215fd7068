"""The import preview: how a file is read, open to correction, beside the blade that results."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields, replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHeaderView, QVBoxLayout

from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import DIAMETER
from propwright.files.blades.fields import BLADE_FIELDS
from propwright.files.blades.source import USUAL_CHOICES, BladeChoices, BladeSource, own_diameter, settled
from propwright.files.blades.table import blade_layout
from propwright.files.project.opening import Opened, blade_source, is_exchange_file, opened_blade
from propwright.files.tables.sheets import TableSheet
from propwright.geometry.particulars import particulars
from propwright.geometry.propeller import Propeller
from propwright.geometry.sections import MEAN_LINES, THICKNESS_FORMS
from propwright.project.identity import blade_name, in_material_of, with_new_blade
from propwright_app.features.files.readings import blade_rows, blade_summary
from propwright_app.present.chart import Chart
from propwright_app.present.drawing import astern_chart, sections_chart, side_chart
from propwright_app.state.binding import LocalBinding
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.tables.column_table import ColumnTable
from propwright_app.ui.tables.corrections import CorrectionBar
from propwright_app.ui.widgets.fields import Choice, Field, Number
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import Pages, button, column, fill, heading, plain_label, row
from propwright_app.ui.widgets.notices import WarningsBox
from propwright_app.ui.widgets.result_table import Readout, ResultTable
from propwright_app.ui.workbench import Workbench

_OTHER_TABLES = Notice(
    "import.other_tables",
    "note",
    "A ship wake, a motion, a tank test, a resistance or an engine's curve has its own entry in File → Import.",
)
_FIELDS: list[Field | str] = [
    "Propeller",
    Number("blades", "Blades", "The number of blades.", optional=True, whole=True, placeholder="needed"),
    Number("diameter", "Diameter", "The propeller's diameter.", DIAMETER, optional=True, placeholder="not stated"),
    Number("hub_ratio", "Hub/D", "The hub's diameter over the propeller's.", optional=True, placeholder="first r/R"),
    Choice("hand", "Hand", "Right-handed turns clockwise seen from astern.", {"right": "Right", "left": "Left"}),
    Choice("thickness_form", "Section", "The sections' thickness along the chord.", THICKNESS_FORMS),
    Choice("mean_line", "Mean line", "The sections' camber along the chord.", MEAN_LINES),
    "The file's conventions",
    Choice(
        "skew_positive",
        "Positive skew",
        "Which way a positive number in the file moves the mid-chord.",
        {"against": "Against the rotation", "with": "With the rotation"},
    ),
    Choice(
        "rake_positive",
        "Positive rake",
        "Which way a positive number in the file moves the section.",
        {"aft": "Aft", "forward": "Forward"},
    ),
    Choice(
        "rake_of",
        "Rake is",
        "Total rake includes the part that skew adds by moving the section along its helix.",
        {"generator": "Of the generator line", "total": "Total"},
    ),
]


class ImportPreview(QDialog):
    """`opened` is the result as things stand, or None while the file cannot be read that way.

    `fallback` fills what neither the file nor the user states, as the present propeller does for a pasted table.
    """

    def __init__(
        self, workbench: Workbench, sheets: Sequence[TableSheet], name: str, fallback: BladeChoices | None = None
    ) -> None:
        super().__init__(workbench.window)
        self.opened: Opened | None = None
        self._workbench, self._name = workbench, name
        self._fallback = fallback or BladeChoices()
        self._defaults = self._fallback.over(USUAL_CHOICES)
        self._source: BladeSource | None = None
        self._choices = LocalBinding(workbench, self._defaults)
        self.form = Form(self._choices, _FIELDS)
        self.warnings = WarningsBox(most_lines=4)
        self.corrections = CorrectionBar(sheets, self.warnings)
        self.columns = ColumnTable(self.corrections)
        self.summary, self.result_table = Readout(), ResultTable()
        self.views = [ChartView() for _ in range(3)]
        self._format = plain_label(role="value")
        self.open_button = button(
            "Open as a new project", self.open_as_project, "Leave the present project, and start on this blade."
        )
        self.replace_button = button(
            "Replace the present propeller",
            self.replace_propeller,
            "The present one is kept as a variant. The vessel and the conditions stay.",
        )
        is_table = not is_exchange_file(sheets[0])
        (blade_layout if is_table else blade_source)(sheets)  # a file with nothing to show is refused here
        self._lay_out(is_table)
        self._choices.changed.connect(self._show_result)
        self.corrections.changed.connect(self._read)
        self._read()

    def open_as_project(self) -> None:
        """Start a project on the blade shown."""
        if self.opened and not self.form.errors:
            self.accept()
            self._workbench.open_project(self.opened.project)

    def replace_propeller(self) -> None:
        """Put the blade shown in the present project, as one step to undo. An unstated diameter stays as it is."""
        if self.opened and not self.form.errors:
            project, propeller = self._workbench.project, self.opened.project.propeller
            propeller = in_material_of(project.propeller, propeller)
            if "diameter" in dict(self.opened.assumed):
                propeller = replace(propeller, diameter=project.propeller.diameter)
            self.accept()
            pitch = propeller.diameter * particulars(propeller).pitch_ratio_07
            name = blade_name(self.opened.project.name, propeller.diameter, pitch)
            self._workbench.document.edit(with_new_blade(project, propeller, name), "Import blade")

    def _lay_out(self, is_table: bool) -> None:
        self.setWindowTitle(f"Import a blade: {self._name}")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(1080, 640)
        left = column(self._format, self.form, heading("Result"), self.summary, None)
        left.setFixedWidth(290)
        pages = {"The file's columns": lambda: self.columns} if is_table else {}
        tables = Pages({**pages, "Resulting blade table": lambda: self.result_table})
        right = column(tables, row(*self.views))
        buttons = row(None, self.open_button, self.replace_button, button("Cancel", self.reject))
        fill(QVBoxLayout(self), row(left, right, spacing=12), self.warnings, self.corrections, buttons, margin=10)
        self.result_table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        tables.setMinimumHeight(220)
        for view in self.views:
            view.setMinimumHeight(230)

    def _made(self) -> BladeChoices:
        """What the user has changed. The rest follows the file, and keeps its warnings."""
        shown = self._choices.get()
        same = [
            entry.name for entry in fields(shown) if getattr(shown, entry.name) == getattr(self._defaults, entry.name)
        ]
        return replace(shown, **dict.fromkeys(same))

    def _read(self) -> None:
        made, sheets, self._source = self._made(), self.corrections.sheets, None
        try:
            if not is_exchange_file(sheets[0]):
                self.columns.show_layout(blade_layout(sheets), BLADE_FIELDS)
            source = blade_source(sheets)
        except InputError as error:
            self._show_refusal(error)
            return
        self._source = replace(source, stated=source.stated.over(replace(self._fallback, diameter=None)))
        diameter = own_diameter(source) or self._fallback.diameter
        self._defaults = replace(settled(self._source, BladeChoices()), diameter=diameter)
        self._format.setText(source.format)
        self._choices.set(made.over(self._defaults))

    def _show_result(self) -> None:
        if self._source is None:
            return
        choices = self._made()
        if own_diameter(self._source) is None:
            choices = replace(choices, diameter=self._choices.get().diameter)
        try:
            self.opened = opened_blade(self._source, choices, self._name)
        except InputError as error:
            self._show_refusal(error)
            if self._choices.get().blades is None:
                with suppress(InputError):  # one blade can be looked at before their number is known
                    lone = opened_blade(self._source, replace(choices, blades=1))
                    self._show_propeller(lone.project.propeller)
                    self.summary.show_values([])
            return
        self.corrections.show_messages(self.opened.warnings)
        self._show_propeller(self.opened.project.propeller)
        self._allow(True)

    def _show_propeller(self, propeller: Propeller) -> None:
        for view, chart in zip(self.views, (astern_chart, side_chart, sections_chart), strict=True):
            view.show_chart(chart(propeller))
        self.result_table.show_rows(*blade_rows(propeller))
        self.summary.show_values(blade_summary(propeller, self._workbench.units))

    def _show_refusal(self, error: InputError) -> None:
        self.opened = None
        self.corrections.show_messages([_OTHER_TABLES] if self._lacks_columns() else [], str(error))
        for view in self.views:
            view.show_chart(Chart(axes=False))
        self.result_table.show_rows((), ())
        self.summary.show_values([])
        self._allow(False)

    def _lacks_columns(self) -> bool:
        layout = self.columns.chosen
        return layout is not None and sum(each.field is not None for each in layout.columns) < 3

    def _allow(self, allowed: bool) -> None:
        self.open_button.setEnabled(allowed)
        self.replace_button.setEnabled(allowed)
