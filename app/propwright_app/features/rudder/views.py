"""The Rudder tab's pages."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSlider

from propwright.rudder.fins import FinStudy
from propwright_app.features.rudder import charts
from propwright_app.features.rudder.calculations import FINS, FREE_WAKE, Frame
from propwright_app.features.rudder.state import Replay, RudderState
from propwright_app.present.content import charts_in, figures_in
from propwright_app.ui.tasks import Builds
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.layout import button, plain_label, row
from propwright_app.ui.widgets.result_table import Readout
from propwright_app.ui.widgets.result_view import ChartsView

_NO_RUDDER = "Tick “Fit a rudder” in the Rudder form."


class FinsView(ChartsView):
    """The fins' gain against incidence, and their best setting."""

    def __init__(self, state: RudderState) -> None:
        workbench, empty = state.workbench, "Tick “Fit thrust fins” in the Rudder form."
        super().__init__(workbench, state.fins, lambda study, units: charts_in(FINS.content(study, units)), empty)
        self.readout = Readout(columns=2)
        adopt = partial(workbench.attempt, "Thrust fins", state.set_best_fins)
        self.best_button = button("Use the best", adopt, "Enter the best incidences in the project.")
        self.body.addWidget(row(self.readout, self.best_button, margin=4))

    def draw(self, result: FinStudy) -> None:
        super().draw(result)
        units = self.workbench.units
        self.readout.show_values(figures_in(FINS.content(result, units), units))


class GrowthView(ChartsView):
    """Charts of a free wake, with a slider that moves them and the 3D view through its growth."""

    def __init__(self, state: RudderState, replay: Replay) -> None:
        content = replay.calculation.content
        super().__init__(state.workbench, replay, lambda frame, units: charts_in(content(frame, units)), _NO_RUDDER)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setToolTip("The time step that the 3D view shows")
        self.slider.valueChanged.connect(replay.show_step)
        self.caption = plain_label(role="muted", wrap=False)
        self.grow_button = button("Grow", partial(state.show_growth, replay), "Play the wake's growth in the 3D view.")
        self.body.insertWidget(0, row(self.grow_button, self.slider, self.caption, margin=4))

    def draw(self, result: Frame) -> None:
        super().draw(result)
        with QSignalBlocker(self.slider):
            self.slider.setMaximum(result.steps - 1)
            self.slider.setValue(result.step)
        self.caption.setText(f"Step {result.step + 1} of {result.steps}")


class FreeWakeView(GrowthView):
    """The propeller's free wake beside its aligned one. Its 3D layer is on while the page is in view."""

    def __init__(self, state: RudderState) -> None:
        super().__init__(state, state.free_wake)
        self.readout = Readout(columns=3)
        self.body.addWidget(row(self.readout, margin=4))
        self.show_with(state.workbench.scene.layers["Free wake"])

    def draw(self, result: Frame) -> None:
        super().draw(result)
        units = self.workbench.units
        self.readout.show_values(figures_in(FREE_WAKE.content(result, units), units))


def rudder_pages(state: RudderState) -> Builds:
    """The forces, the fins and the free wakes."""
    return {
        "Forces": lambda: ChartsView(state.workbench, state.sweep, charts.force_charts, _NO_RUDDER),
        "Effects": lambda: ChartsView(state.workbench, state.sweep, charts.effect_charts, _NO_RUDDER),
        "Table": lambda: ContentView(state.workbench, state.sweep, _NO_RUDDER),
        "Fins": lambda: FinsView(state),
        "Rudder's wake": lambda: GrowthView(state, state.forces),
        "Propeller's free wake": lambda: FreeWakeView(state),
    }
