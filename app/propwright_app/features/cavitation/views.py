"""The pages of the Cavitation tab."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtWidgets import QComboBox

from propwright.analysis.point import Analysis
from propwright.base.quantities import LENGTH
from propwright.cavitation.hull_pressure import HARMONICS, HullPressure
from propwright_app.features.cavitation import charts, figures
from propwright_app.features.cavitation.blade_views import OneBladeView, PairView
from propwright_app.features.cavitation.grouped import GroupedPage
from propwright_app.features.cavitation.sheet_view import InclinationSketches, SheetView
from propwright_app.features.cavitation.state import CavitationState
from propwright_app.present.blocks import Block
from propwright_app.present.chart import Chart
from propwright_app.present.content import charts_in, figures_in
from propwright_app.present.units import Units
from propwright_app.state.binding import LocalBinding
from propwright_app.state.computation import Computation
from propwright_app.ui.tasks import Builds
from propwright_app.ui.widgets.content_view import ContentView
from propwright_app.ui.widgets.fields import Choice, Field, Number, Slider
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import plain_label, row
from propwright_app.ui.widgets.result_table import Readout
from propwright_app.ui.widgets.result_view import ChartsView

CLEARANCE = Number("clearance", "Clearance/D", "From the blade tips to the plate, over the diameter")


def cavitation_pages(state: CavitationState) -> Builds:
    """The cavity first, then its inception and its effects."""
    grouped = partial(partial, GroupedPage, state.workbench)
    one_blade: Builds = {
        "The blade": lambda: OneBladeView(state),
        "Growth in a turn": lambda: GrowthView(state),
        "Sheet by radius": lambda: RadialView(state),
    }
    beside: Builds = {
        "Blades or conditions": lambda: PairView(state),
        "Inclinations, sketched": lambda: InclinationSketches(state),
        "Inclinations, as curves": lambda: _View(state, state.inclinations, charts.inclination_charts),
    }
    inception: Builds = {
        "Inception diagram": lambda: _View(state, state.diagram, columns=1),
        "Section's bucket": lambda: BucketView(state),
    }
    return {
        "Pattern": lambda: SheetView(state),
        "One blade": grouped(one_blade),
        "Side by side": grouped(beside),
        "Inception": grouped(inception),
        "Effects": lambda: _effects(state),
    }


def _effects(state: CavitationState) -> GroupedPage:
    builds: Builds = {
        "Hull pressure": lambda: HullView(state),
        "Thrust breakdown": lambda: row(_View(state, state.breakdown), _View(state, state.open_water)),
        "Noise": lambda: ContentView(state.workbench, state.noise),
    }
    page = GroupedPage(state.workbench, builds)
    state.effect_requested.connect(page.show_view)
    return page


class _View(ChartsView):
    """A calculation's charts, or else the page's own, with its figures beneath them in `columns`."""

    def __init__(
        self,
        state: CavitationState,
        computation: Computation,
        charts: Callable[[Any, Units], Sequence[Chart]] | None = None,
        columns: int = 0,
    ) -> None:
        super().__init__(state.workbench, computation, charts or (lambda result, _: charts_in(self._blocks(result))))
        self._has_figures = bool(columns)
        self.readout = Readout(columns or 1)
        self.readout.setContentsMargins(6, 0, 6, 3 if columns else 0)
        self.body.addWidget(self.readout)

    def draw(self, result: Any) -> None:
        super().draw(result)
        if self._has_figures:
            self.readout.show_values(self._figures(result))

    def _blocks(self, result: Any) -> Sequence[Block]:
        return self.computation.calculation.content(result, self.workbench.units)

    def _figures(self, result: Any) -> Sequence[Sequence[str]]:
        return figures_in(self._blocks(result), self.workbench.units)

    def add_choices(self, record: Any, *fields: Field) -> LocalBinding:
        """Put the view's own choices above the charts."""
        choice = LocalBinding(self.workbench, record)
        choice.changed.connect(self.redraw)
        self.choices = Form(choice, fields, columns=len(fields))
        self.controls.addWidget(self.choices, len(fields))
        return choice


class GrowthView(_View):
    """Area and volume round a turn, with a cursor that turns the propeller."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.cavity, lambda result, units: charts.growth_charts(result.solution, units), 3)

    def _figures(self, result: Analysis) -> Sequence[figures.Row]:
        return figures.cavity_figures(result, self.workbench.units)

    def draw(self, result: Analysis) -> None:
        first = not self.views
        super().draw(result)
        for view in self.views if first else ():
            view.follow_blade_angle(self.workbench.scene)


class RadialView(_View):
    """Length and thickness by radius, at the 3D view's blade angle."""

    def __init__(self, state: CavitationState) -> None:
        scene = state.workbench.scene
        super().__init__(
            state, state.cavity, lambda result, units: charts.radial_charts(result.solution, units, scene.angle)
        )
        scene.angle_changed.connect(self.redraw)


@dataclass(frozen=True)
class _Shown:
    harmonic: int = 0


class BucketView(_View):
    """One section's bucket, and the loop that it travels in a turn."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.bucket)
        self.form = Form(state.case, [Slider("section_radius", "r/R", "The section's radius", 0.2, 1.0)])
        self.controls.addWidget(self.form, 1)
        self.controls.addStretch(1)


class HullView(_View):
    """Pressure pulses at a point and over the plate."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.hull, self._drawings, columns=3)
        self.form, self.points = Form(state.surroundings, [CLEARANCE]), QComboBox()
        self.points.setToolTip("Add points under Check → Cavitation")
        self.points.activated.connect(self.redraw)
        self.controls.addWidget(self.form, 1)
        self.controls.addWidget(plain_label("At", wrap=False))
        self.controls.addWidget(self.points, 1)
        options = {order: f"Map of {order + 1}Z" for order in range(HARMONICS)} | {HARMONICS: "Pulse by angle"}
        self.choice = self.add_choices(
            _Shown(), Choice("harmonic", "Show", "What stands beside the harmonics", options)
        )

    def _drawings(self, hull: HullPressure, units: Units) -> Sequence[Chart]:
        point = min(max(self.points.currentIndex(), 0), len(hull.points) - 1)
        names = [", ".join(units.text(value, LENGTH, 3) for value in place) for place in hull.points[1:]]
        self.points.clear()
        self.points.addItems(["Above the tips", *names])
        self.points.setCurrentIndex(point)
        harmonic = self.choice.get().harmonic
        bars, plate = charts.hull_charts(hull, units, point, harmonic % HARMONICS)
        return [bars, plate if harmonic < HARMONICS else charts.pulse_chart(hull, units, point)]

    def _figures(self, result: HullPressure) -> Sequence[figures.Row]:
        return figures.hull_figures(result, self.workbench.units, self.points.currentIndex())
