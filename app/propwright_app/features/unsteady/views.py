"""The pages of the Unsteady tab."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from propwright.analysis.lattice_only import Simulation
from propwright.base.notices import Notice
from propwright.base.quantities import ANGLE
from propwright.hydro.loads import LOADS
from propwright_app.features.unsteady import charts
from propwright_app.features.unsteady.calculations import Wakes, run_content, run_notices, turn_content, wake_content
from propwright_app.features.unsteady.state import UnsteadyState
from propwright_app.present.blocks import Block
from propwright_app.present.turn import Turn
from propwright_app.present.units import Units
from propwright_app.state.binding import LocalBinding
from propwright_app.state.computation import Computation
from propwright_app.state.layers import Layer
from propwright_app.ui.tasks import Builds
from propwright_app.ui.widgets.fields import Choice, Field, Slider
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.plots_view import PlotsView

_NO_RUN = "Press Run to solve the motion and the sea of the forms at the left in time."
_UNIFORM = "The flow is the same all round. Set an inclination or add a ship wake in the Wake form."


def unsteady_pages(state: UnsteadyState) -> Builds:
    """The Unsteady tab."""
    return {
        "By angle": lambda: TurnView(state),
        "In time": lambda: RunView(state),
        "By inclination": lambda: PlotsView(state.workbench, state.loading),
        "Wake": lambda: WakeView(state),
    }


class _ChoosingView(PlotsView):
    """Charts under a row of the view's own choices."""

    def __init__(
        self, state: UnsteadyState, computation: Computation, record: Any, fields: Sequence[Field], empty: str
    ) -> None:
        super().__init__(state.workbench, computation, self.content, empty, columns=4)
        self.state, self.choice = state, LocalBinding(state.workbench, record)
        self.form = Form(self.choice, fields, columns=len(fields))
        self.controls.addWidget(self.form, 1)
        self.choice.changed.connect(self.redraw)

    def content(self, result: Any, units: Units) -> Sequence[Block]:
        """The content of a result, for the present choices."""
        raise NotImplementedError


def _load_fields(quantities: dict[str, str], parts: dict[str, str]) -> list[Field]:
    def on_blade(shown: charts.Shown) -> bool:
        return shown.quantity == "pressure"

    def on_duct(shown: charts.Shown) -> bool:
        return shown.quantity == "duct_pressure"

    fields = [
        Choice("quantity", "Show", "Forces are to starboard and up; moments turn about those axes", quantities),
        Choice("part", "on", "The shaft has all blades and the hub", parts, when=lambda s: s.quantity in LOADS),
        Slider("radius", "r/R", "The point's radius", 0.2, 1.0, when=on_blade),
        Slider("x", "x/c", "The point's place along the chord, from the leading edge", 0.0, 1.0, when=on_blade),
    ]
    if "duct" in parts:
        fields += [
            Slider("duct_x", "x/L", "The point's place along the duct, from its leading edge", 0.0, 1.0, when=on_duct),
            Slider("duct_angle", "at", "Round the duct, from the top to starboard", 0.0, math.tau, ANGLE, when=on_duct),
        ]
    return fields


class _LoadsView(_ChoosingView):
    """One quantity of an unsteady result. While it is in view, the 3D view shows the same result."""

    def __init__(self, state: UnsteadyState, layer: Layer, quantities: dict[str, str], empty: str = "") -> None:
        super().__init__(state, layer.computation, charts.Shown(), _load_fields(quantities, charts.PARTS), empty)
        self.show_with(layer)


class TurnView(_LoadsView):
    """Loads round a turn, with their means."""

    def __init__(self, state: UnsteadyState) -> None:
        super().__init__(state, state.turn_layer, charts.TURN_QUANTITIES, _UNIFORM)
        fields = _load_fields(charts.DUCTED_QUANTITIES, charts.DUCTED_PARTS)
        self._forms = self.form, Form(self.choice, fields, columns=len(fields))
        self.controls.addWidget(self._forms[1], 1)
        self._forms[1].hide()

    def content(self, result: Turn, units: Units) -> Sequence[Block]:
        return turn_content(result, units, self.choice.get())

    def draw(self, result: Turn) -> None:
        shown, ducted = self.choice.get(), result.propeller.duct is not None
        if not ducted and (shown.part == "duct" or shown.quantity == "duct_pressure"):
            self.choice.set(charts.Shown())
        self.form = self._forms[ducted]
        for form in self._forms:
            form.setVisible(form is self.form)
        first = not self.views
        super().draw(result)
        if first:
            self.views[0].follow_blade_angle(self.workbench.scene)


class RunView(_LoadsView):
    """A run against time. Its cursor turns the propeller in the 3D view."""

    def __init__(self, state: UnsteadyState) -> None:
        super().__init__(state, state.run_layer, charts.RUN_QUANTITIES, _NO_RUN)
        state.step_changed.connect(self._show_cursor)

    def content(self, result: Simulation, units: Units) -> Sequence[Block]:
        return run_content(result, units, self.choice.get())

    def warnings(self) -> Sequence[Notice]:
        run = self.computation.result
        return () if run is None else run_notices(run, self.choice.get().quantity == "pressure")

    def draw(self, result: Simulation) -> None:
        first = not self.views
        super().draw(result)
        if first:
            self.views[0].cursor_moved.connect(self.state.show_time)
        self._show_cursor()

    def _show_cursor(self) -> None:
        if self.views and (run := self.computation.result) is not None:
            self.views[0].set_cursor(float(run.time[min(self.state.step, len(run.time) - 1)]))


@dataclass(frozen=True)
class _WakeChoice:
    effective: bool = False
    radius: float = 0.7


class WakeView(_ChoosingView):
    """The ship's wake, as given or as the solvers use it."""

    def __init__(self, state: UnsteadyState) -> None:
        fields = [
            Choice(
                "effective",
                "Show",
                "The wake as given, or as the solvers use it",
                {False: "As given", True: "Effective"},
            ),
            Slider("radius", "Harmonics at r/R", "The circle whose harmonics are shown", 0.2, 1.0),
        ]
        super().__init__(state, state.effective, _WakeChoice(), fields, "Add a ship wake in the Wake form.")

    def content(self, result: Wakes, units: Units) -> Sequence[Block]:
        choice = self.choice.get()
        return wake_content(result, units, choice.effective, choice.radius)
