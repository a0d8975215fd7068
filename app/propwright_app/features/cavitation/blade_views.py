"""The pages that follow the blade angle: one large blade, and two blades side by side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QSlider

from propwright.analysis.point import Analysis
from propwright.cavitation.pattern import CavitationPattern
from propwright.cavitation.photograph import BladeView, Photograph
from propwright.project.record import Project
from propwright_app.features.cavitation import meaning, pair, pictures
from propwright_app.features.cavitation.grouped import CHOICE_DIGITS
from propwright_app.features.cavitation.photographs import VIEW_CHOICES, AlignDialog, ask_for_photograph
from propwright_app.features.cavitation.sheet_view import Advice
from propwright_app.features.cavitation.state import CavitationState
from propwright_app.present.calculation import Inputs
from propwright_app.present.cavity_sketch import peak_index
from propwright_app.present.chart import Chart
from propwright_app.state.binding import LocalBinding
from propwright_app.state.computation import Computation
from propwright_app.ui.plots.view import ChartView
from propwright_app.ui.widgets.fields import Choice
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.layout import button, column, row
from propwright_app.ui.widgets.result_view import ResultView

_VIEW = Choice("view", "Seen", "The blade as it is seen from ahead, or with its sections laid flat", VIEW_CHOICES)
_COLOURINGS = {"hatching": "Hatching", "thickness": "Thickness", "erosion": "Erosion risk"}


@dataclass(frozen=True)
class _Shown:
    view: BladeView = "ahead"
    colouring: str = "hatching"


class _TurningView(ResultView):
    """Charts at the blade angle that the 3D view shares, with a slider of their own for when that is out of sight."""

    def __init__(self, state: CavitationState, computation: Computation, charts: int, empty: str = "") -> None:
        super().__init__(state.workbench, computation, empty)
        self._state, self._scene = state, state.workbench.scene
        self.views = [ChartView() for _ in range(charts)]
        self.choice = LocalBinding(state.workbench, _Shown())
        self.choice.changed.connect(self.redraw)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setMaximum(359)
        self.slider.setToolTip("Blade angle: 0° at the top, growing with the rotation")
        self.slider.valueChanged.connect(lambda degrees: self._scene.set_angle(math.radians(degrees)))
        self.peak = button("Peak", self._go_to_peak, "Freeze the blade where its cavity is largest")
        self.save = button("Save a turn…", self._ask_to_save, "Save one turn of this page as an animation")
        self._kept: dict[tuple[int, ...], Sequence[Chart]] = {}
        self._scene.angle_changed.connect(self._follow_angle)
        self._follow_angle()

    def patterns(self, result: Any) -> Sequence[CavitationPattern]:
        """Those that the page shows."""
        raise NotImplementedError

    def charts_at(self, result: Any, angle: float) -> Sequence[Chart]:
        """A chart for each of the page's views."""
        raise NotImplementedError

    def draw(self, result: Any) -> None:
        self._kept.clear()
        self._turn_to(result)

    def _turn_to(self, result: Any) -> None:
        """Charts are kept by their solved angles, so that playing only paints them."""
        indices = tuple(each.sheet.nearest(self._scene.angle) for each in self.patterns(result))
        if indices not in self._kept:
            self._kept[indices] = self.charts_at(result, self._scene.angle)
        for view, chart in zip(self.views, self._kept[indices], strict=True):
            if chart is not view.chart:
                view.show_chart(chart)

    def _follow_angle(self) -> None:
        with QSignalBlocker(self.slider):
            self.slider.setValue(round(math.degrees(self._scene.angle)) % 360)
        if self.isVisible() and self.computation.result is not None:
            self._turn_to(self.computation.result)
        else:
            self.redraw()

    def _go_to_peak(self) -> None:
        if self.computation.result is not None:
            pattern = max(self.patterns(self.computation.result), key=lambda each: each.sheet.area.sum(axis=1).max())
            self._scene.play(False)
            self._scene.set_angle(float(pattern.sheet.angle[peak_index(pattern)]))

    def _ask_to_save(self) -> None:
        if (result := self.computation.result) is not None:
            charts_at = partial(self.charts_at, result)
            self.workbench.attempt("Save a turn", lambda: self._state.ask_to_save_turn(charts_at, self.export_notes()))


class OneBladeView(_TurningView):
    """One large blade, over a photograph on request."""

    def __init__(self, state: CavitationState) -> None:
        super().__init__(state, state.cavity, 1)
        workbench, self.advice = state.workbench, Advice()
        colouring = Choice("colouring", "Show", "The sheet's extent or thickness, or where it may erode", _COLOURINGS)
        self.form, self.photographs = Form(self.choice, [_VIEW, colouring]), QComboBox()
        self.photographs.setToolTip("The photograph or sketch that lies under the blade")
        self.photographs.activated.connect(lambda _: self._go_to_photograph())
        menu, photograph = QMenu(self), QPushButton("Photograph")
        self._add = workbench.action("Add…", self.add_photograph)
        self._edits = [workbench.action("Align again…", self._align_again), workbench.action("Remove", self._remove)]
        menu.addActions([self._add, *self._edits])
        photograph.setMenu(menu)
        photograph.setToolTip("Lay your own photograph or sketch under the blade. The project keeps it")
        turning = self.slider, row(self.peak, self.save)
        controls = column(self.form, *turning, photograph, self.photographs, None, margin=6, spacing=4)
        controls.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * CHOICE_DIGITS))
        self.body.addWidget(row(controls, self.views[0], self.advice, spacing=0), 1)
        self.dialog: AlignDialog | None = None
        self._held: tuple[Photograph, ...] | None = None
        workbench.document.changed.connect(self._list_photographs)
        self._list_photographs()

    @property
    def photograph(self) -> Photograph | None:
        """The chosen one."""
        index = self.photographs.currentIndex()
        return self._held[index - 1] if self._held and index > 0 else None

    def patterns(self, result: Analysis) -> Sequence[CavitationPattern]:
        return [result.pattern]

    def charts_at(self, result: Analysis, angle: float) -> Sequence[Chart]:
        shown, under = self.choice.get(), self.photograph
        if shown.colouring == "erosion":
            return [pictures.erosion_chart(result.pattern, shown.view)]
        under = under if under and under.view == shown.view else None
        thickness = shown.colouring == "thickness"
        return [pictures.blade_chart(result.pattern, angle, shown.view, under, thickness, self.workbench.units)]

    def draw(self, result: Analysis) -> None:
        super().draw(result)
        erosion = self.choice.get().colouring == "erosion"
        self.advice.show_for(result.pattern, meaning.EROSION_STANDING if erosion else meaning.STANDING)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Where room is short the advice gives way to the blade. The Pattern page has it too."""
        self.advice.setVisible(self.width() >= 3 * self.advice.maximumWidth())

    def add_photograph(self) -> None:
        """Ask for a picture, and then for its marks."""
        if photograph := ask_for_photograph(self.workbench):
            self._align(photograph)

    def _align_again(self) -> None:
        if self.photograph:
            self._align(self.photograph)

    def _align(self, photograph: Photograph) -> None:
        def choose() -> None:
            self.photographs.setCurrentIndex(1 + [each.name for each in self._held or ()].index(photograph.name))
            self._go_to_photograph()

        self.dialog = AlignDialog(self.workbench, photograph)
        self.dialog.accepted.connect(choose)
        self.dialog.finished.connect(self.dialog.deleteLater)
        self.dialog.open()

    def _remove(self) -> None:
        project = self.workbench.project
        kept = tuple(each for each in project.photographs if each is not self.photograph)
        self.workbench.document.edit(replace(project, photographs=kept), "Remove photograph")

    def _list_photographs(self) -> None:
        held = self.workbench.project.photographs
        if held != self._held:
            self._held = held
            _refill(self.photographs, ["No photograph", *(each.name for each in held)], first_choice=bool(held))
            self.photographs.setVisible(bool(held))
            self._enable_edits()
            self.redraw()

    def _enable_edits(self) -> None:
        for action in self._edits:
            action.setEnabled(self.photograph is not None)

    def _go_to_photograph(self) -> None:
        self._enable_edits()
        if photograph := self.photograph:
            self._scene.play(False)
            self._scene.set_angle(photograph.blade_angle)
            self.choice.set(_Shown(photograph.view))
        self.redraw()


class PairView(_TurningView):
    """Two variants or two conditions, on one slider."""

    def __init__(self, state: CavitationState) -> None:
        empty = "There is nothing to set beside this blade. Keep a variant under Compare, or add a condition."
        super().__init__(state, Computation(state.workbench, pair.PAIR), 2, empty)
        self.blades, self.conditions = (QComboBox(), QComboBox()), (QComboBox(), QComboBox())
        for blade, condition in zip(self.blades, self.conditions, strict=True):
            for box, tip in ((blade, "The project's blade, or a variant"), (condition, "The condition that it is in")):
                box.setToolTip(tip)
                box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
                box.activated.connect(lambda _: self._choose())
                self.controls.addWidget(box, 1)
        self.form = Form(self.choice, [_VIEW])
        controls = column(self.form, self.slider, row(self.peak, self.save), None, margin=6, spacing=4)
        controls.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * CHOICE_DIGITS))
        self.body.addWidget(row(controls, *self.views, spacing=0), 1)
        self._chosen: tuple[pair.Side, pair.Side] | None = None
        self.computation.inputs_of = self._inputs
        state.workbench.document.changed.connect(self._list_sides)
        self._list_sides()

    def patterns(self, result: pair.Pair) -> Sequence[CavitationPattern]:
        return result.patterns

    def charts_at(self, result: pair.Pair, angle: float) -> Sequence[Chart]:
        return pictures.pair_charts(result.names, result.patterns, angle, self.choice.get().view)

    def _sides(self, project: Project) -> tuple[pair.Side, pair.Side | None]:
        """The user's choice, while the project has all that it names."""
        blades, conditions = pair.blade_names(project), pair.condition_names(project)
        if self._chosen and all(side.blade in blades and side.condition in conditions for side in self._chosen):
            return self._chosen
        return pair.Side(), pair.usual_rival(project)

    def _inputs(self, project: Project) -> Inputs | None:
        return pair.pair_inputs(project, *self._sides(project))

    def _list_sides(self) -> None:
        project = self.workbench.project
        for side, blade, condition in zip(self._sides(project), self.blades, self.conditions, strict=True):
            _refill(blade, pair.blade_names(project))
            _refill(condition, pair.condition_names(project))
            blade.setCurrentText((side or pair.Side()).blade)
            condition.setCurrentText((side and side.condition) or project.active_condition.name)

    def _choose(self) -> None:
        left, right = (
            pair.Side(blade.currentText(), condition.currentText())
            for blade, condition in zip(self.blades, self.conditions, strict=True)
        )
        self._chosen = left, right
        self.computation.refresh()


def _refill(box: QComboBox, names: Sequence[str], first_choice: bool = False) -> None:
    """Keep the chosen name if it is still there. With `first_choice`, a new box opens on its second entry."""
    chosen = box.currentText()
    box.clear()
    box.addItems(list(names))
    box.setCurrentIndex(names.index(chosen) if chosen in names else int(first_choice and not chosen))
