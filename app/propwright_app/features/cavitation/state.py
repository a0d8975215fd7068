"""What the Cavitation panel, its tab and its 3D layer share."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QProgressDialog

from propwright.analysis.point import Analysis
from propwright.base.progress import Cancelled, Progress
from propwright_app.features.cavitation import calculations
from propwright_app.features.cavitation.surroundings import Surroundings, surroundings_of, with_surroundings
from propwright_app.present.chart import Chart
from propwright_app.present.notices import worded_notices
from propwright_app.present.shapes import Shape
from propwright_app.state.binding import Binding
from propwright_app.state.computation import Computation
from propwright_app.ui.widgets.dialogs import ask_save_path, export_table
from propwright_app.ui.workbench import Workbench


class _SurroundingsBinding(Binding):
    def get(self) -> Surroundings:
        return surroundings_of(self.workbench.project)

    def set(self, record: Surroundings, label: str = "", gesture: Hashable = None) -> None:
        self.workbench.document.edit(with_surroundings(self.workbench.project, record), label, gesture)


class CavitationState(QObject):
    """Each result is solved only while something shows it. The cavity is in 3D while the tab or the condition asks."""

    effect_requested = Signal(str)

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench)
        self.workbench = workbench
        self.surroundings = _SurroundingsBinding(workbench)
        self.case = Binding(workbench, "cavitation", default=lambda project: project.cavitation_case)
        self.cavity = Computation(workbench, calculations.CAVITY)
        self.onset = Computation(workbench, calculations.INCEPTION)
        self.bucket = Computation(workbench, calculations.BUCKET)
        self.hull = Computation(workbench, calculations.HULL)
        self.diagram = Computation(workbench, calculations.DIAGRAM)
        self.breakdown = Computation(workbench, calculations.BREAKDOWN)
        self.open_water = Computation(workbench, calculations.OPEN_WATER)
        self.inclinations = Computation(workbench, calculations.INCLINATIONS)
        self.noise = Computation(workbench, calculations.NOISE)
        add_layer = partial(workbench.scene.add_layer, computation=self.cavity)
        self.layer = add_layer(
            "Cavity",
            shapes=self._vapour,
            motion="by angle",
            hides=("Wake",),
            meaning="Sheets, bubbles and vortex ropes as a tunnel shows them, frozen at the blade angle or playing",
            dark_water=True,
        )
        add_layer(
            "Sheet thickness",
            shapes=partial(self._vapour, by_thickness=True),
            motion="by angle",
            hides=("Cavity", "Wake"),
            meaning="The same, with the sheets coloured by their thickness",
            dark_water=True,
            task="Cavitation",
        )
        meaning = "An indicator of where vapour collapses on the blades in a turn"
        add_layer(
            "Erosion risk",
            shapes=_erosion,
            hides=("Cavity", "Wake"),
            meaning=meaning,
            dark_water=True,
            task="Cavitation",
        )
        self._tab_shown = self._wanted = False
        self.surroundings.changed.connect(self._show_layer)
        self._show_layer()

    def set_tab_shown(self, shown: bool) -> None:
        """Say whether the tab is in view."""
        self._tab_shown = shown
        self._show_layer()

    def show_effect(self, title: str) -> None:
        """Go to one of the views of the Effects page."""
        self.workbench.show_tab("Cavitation", "Effects")
        self.effect_requested.emit(title)

    def ask_to_export(self) -> None:
        """Ask for a file, and write the cavity at every radius and blade angle."""
        from propwright.exporting.cavity_file import write_cavity

        project = self.workbench.project

        def write(path: Path, progress: Progress) -> None:
            result = calculations.CAVITY.result_for(project, progress)
            write_cavity(result.solution, path, result.warnings)

        export_table(self.workbench, "Export the cavity", "cavity", write)

    def ask_to_save_tunnel_turn(self) -> None:
        """Save a turn of the tunnel's view beside one large blade. The cavity is solved first if need be."""
        from propwright_app.features.cavitation.pictures import shown_charts

        project, units = self.workbench.project, self.workbench.units

        def save(result: Analysis) -> None:
            notes = worded_notices(result.warnings, units)
            self.ask_to_save_turn(lambda angle: shown_charts(result.pattern, ("tunnel", "ahead"), angle), notes)

        self.workbench.run("Save a turn", lambda progress: calculations.CAVITY.result_for(project, progress), save)

    def ask_to_save_turn(self, charts_at: Callable[[float], Sequence[Chart]], notes: Sequence[str]) -> None:
        """Ask for a file, and save the charts round a turn as an animation."""
        from propwright_app.features.cavitation.saving import save_turn

        window = self.workbench.window
        if not (path := ask_save_path(window, "Save a turn", ["GIF animation (*.gif)"], self.workbench.project.name)):
            return
        dialog = QProgressDialog("Drawing one turn…", "Cancel", 0, 100, window, minimumDuration=300)
        dialog.setWindowModality(Qt.WindowModality.WindowModal)

        def progress(fraction: float, message: str = "") -> None:
            dialog.setValue(round(100 * fraction))
            if dialog.wasCanceled():
                raise Cancelled

        try:
            with suppress(Cancelled):
                save_turn(charts_at, notes, path, progress)
                self.workbench.tell(f"Saved {path.name}")
        finally:
            dialog.reset()
            dialog.deleteLater()

    def _vapour(self, result: Analysis, angle: float, by_thickness: bool = False) -> Sequence[Shape]:
        from propwright_app.features.cavitation.shapes import cavity_shapes

        return cavity_shapes(result.pattern, angle, by_thickness, self.workbench.units)

    def _show_layer(self) -> None:
        wanted = self._tab_shown or self.workbench.project.active_condition.cavitating
        if wanted != self._wanted:
            self._wanted = wanted
            self.layer.set_visible(wanted)


def _erosion(result: Analysis) -> Sequence[Shape]:
    from propwright_app.features.cavitation.shapes import erosion_shapes

    return erosion_shapes(result.pattern)
