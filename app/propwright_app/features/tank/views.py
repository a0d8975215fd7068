"""The Tank panel's fields, and the pages of its tab."""

from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QListWidget, QVBoxLayout, QWidget

from propwright.analysis.tank_comparison import PREDICTIONS, TankComparison
from propwright.base.quantities import DIAMETER, TEMPERATURE
from propwright.series.refit import Refit
from propwright_app.features.tank import charts
from propwright_app.features.tank.calculations import points_table
from propwright_app.features.tank.session import TankSession
from propwright_app.present.rendering import table_grid
from propwright_app.state.binding import Binding
from propwright_app.ui.tasks import Builds
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.fields import Check, Choice, More, Number, Words
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import button, fill, heading, plain_label, plain_tooltip, row
from propwright_app.ui.widgets.result_table import ResultTable
from propwright_app.ui.widgets.result_view import ResultView

_EMPTY = "Import or paste a test in the form at the left."
_COLUMNS = (
    "Runs: speed, rpm, thrust, torque, and optionally vertical force, angle and boss (1 for a bare-boss run). "
    "A row at no speed and no rpm is a reading at rest.\n\nCoefficients: J, KT, KQ or 10KQ, and optionally KZ and "
    "angle.\n\nColumns blades, P/D and AE/A0 let one table hold several models. Without them, the edited blade's "
    "values are taken: check them above."
)
_REDUCTION = (
    "To reduce runs",
    Number("diameter", "Model diameter", "Needed for runs, unless the table has it.", DIAMETER, optional=True),
    More(),
    Choice("water.kind", "Water", "The tank's.", {"fresh": "Fresh", "sea": "Sea"}),
    Number("water.temperature", "Temperature", "Sets the water's density.", TEMPERATURE),
)
_MODEL = (
    Words("name", "Name", "Shown on the charts."),
    Number("blades", "Blades", "The model's number of blades.", whole=True),
    Number("pitch_ratio", "P/D", "The model's pitch ratio at 0.7R."),
    Number("area_ratio", "AE/A0", "The model's expanded area ratio."),
)
_USE_REFIT = Check(
    "use_refit",
    "Use my refit in place of Naples",
    "Sizing and the Inclination Δ page then use the regression on these tests.",
    when=lambda tank: bool(tank.tests),
)


class _TestInView(Binding):
    """The test that the list has selected."""

    def __init__(self, session: TankSession) -> None:
        super().__init__(session.workbench)
        self._session = session

    def get(self) -> object:
        return self._session.tests[self._session.index] if self._session.tests else None

    def set(self, record: object, label: str = "", gesture: object = None) -> None:
        self._session.tank.child(f"tests.{self._session.index}").set(record, label)


class TankInputs(QWidget):
    """The list of tests, the model of the selected one, and what an import needs."""

    def __init__(self, session: TankSession) -> None:
        super().__init__()
        self.session, self.list = session, QListWidget()
        self.list.setFixedHeight(6 * self.fontMetrics().height())
        self.model, self.reduction = Form(_TestInView(session), _MODEL), Form(session.reduction, _REDUCTION)
        self.form = Form(session.tank, [_USE_REFIT])
        importer = partial(session.workbench.attempt, "Import", session.import_tests)
        self.remove_button = button("Remove", session.remove_test, "Remove the selected test.")
        paster = partial(session.workbench.attempt, "Paste", session.paste_tests)
        self.paste_button = button("Paste", paster, "Add a table copied from a spreadsheet, with its headings.")
        buttons = row(
            button("Import…", importer, "Add runs or coefficients from a table."), self.paste_button, self.remove_button
        )
        parts = (heading("Tests"), self.list, buttons, self.model, self.form, self.reduction)
        fill(QVBoxLayout(self), *parts, plain_label(_COLUMNS, "muted"), None)
        self.list.currentRowChanged.connect(lambda index: session.shown.update("", test=max(index, 0)))
        session.shown.changed.connect(self.model.revert)
        session.shown.changed.connect(self._show_tests)
        session.tank.changed.connect(self._show_tests)
        self._show_tests()

    def _show_tests(self) -> None:
        names = [f"{number}. {test.name}" for number, test in enumerate(self.session.tests, 1)]
        with QSignalBlocker(self.list):
            if names != [self.list.item(index).text() for index in range(self.list.count())]:
                self.list.clear()
                self.list.addItems(names)
            self.list.setCurrentRow(self.session.index)
        self.remove_button.setEnabled(bool(names))


def tank_pages(session: TankSession) -> Builds:
    """The test beside a prediction, its reduced points, and the refit's residuals and terms."""
    return {
        "Curves": partial(CurvesView, session),
        "Points": partial(PointsView, session),
        "Refit residuals": partial(ContentView, session.workbench, session.refit, _EMPTY),
        "Refit terms": partial(TermsView, session),
    }


class _AngleChoice(QComboBox):
    """The inclinations of the test in view."""

    def __init__(self, session: TankSession) -> None:
        super().__init__()
        self._session = session
        self.setToolTip(plain_tooltip("The inclination at which the test is shown."))
        self.setAccessibleName("Inclination")
        self.setPlaceholderText("No test")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.currentIndexChanged.connect(lambda _: session.shown.update("", degrees=self.currentData()))
        session.comparison.changed.connect(self._show_angles)
        self._show_angles()

    def _show_angles(self) -> None:
        session = self._session
        angles = session.tests[session.index].angles if session.tests else ()
        with QSignalBlocker(self):
            if angles != tuple(self.itemData(index) for index in range(self.count())):
                self.clear()
                for angle in angles:
                    self.addItem(f"At {angle:g}°", angle)
            self.setCurrentIndex(angles.index(session.degrees) if angles else -1)
        self.setEnabled(bool(angles))


class CurvesView(ContentView):
    """Measured, faired and predicted curves at one inclination."""

    def __init__(self, session: TankSession) -> None:
        super().__init__(session.workbench, session.comparison, _EMPTY)
        tooltip = "The axial curve of the prediction; the inclination regression is added to it."
        self.angle = _AngleChoice(session)
        self.form = Form(session.shown, [Choice("prediction", "Predict from", tooltip, PREDICTIONS)])
        self.form.setMinimumWidth(260)
        fill(self.controls, self.angle, self.form, None, margin=4, spacing=12)


class PointsView(ResultView):
    """The reduced coefficients, to read or copy."""

    def __init__(self, session: TankSession) -> None:
        super().__init__(session.workbench, session.comparison, _EMPTY)
        self.table = ResultTable(sortable=True)
        fill(self.controls, _AngleChoice(session), None, margin=4)
        self.body.addWidget(self.table)

    def draw(self, comparison: TankComparison) -> None:
        grid = table_grid(points_table(comparison), self.workbench.units, rounded=False)
        self.table.show_rows(grid.header, grid.rows)


class TermsView(ResultView):
    """The refit's coefficients."""

    def __init__(self, session: TankSession) -> None:
        super().__init__(session.workbench, session.refit, _EMPTY)
        self.table = ResultTable()
        self.body.addWidget(self.table)

    def draw(self, refit: Refit) -> None:
        self.table.show_rows(*charts.term_rows(refit))
