"""What the Inflow panel, the Unsteady tab and their 3D layers share."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from propwright.analysis.lattice_only import Simulation
from propwright.flow.history import History
from propwright.flow.ship_wake import ShipWake
from propwright.flow.synthetic_wakes import synthetic_wake
from propwright.project.edits import with_survey
from propwright_app.features.unsteady.calculations import BY_INCLINATION, RUN, TURN, WAKES
from propwright_app.features.unsteady.inflow import with_mirrored_survey
from propwright_app.present.shapes import Shape
from propwright_app.present.turn import Turn
from propwright_app.state.binding import Binding
from propwright_app.state.computation import Computation
from propwright_app.ui.widgets.dialogs import TABLES_TO_READ, ask_open_path, export_table
from propwright_app.ui.workbench import Workbench

if TYPE_CHECKING:
    from propwright.files.table_kinds import Sheets

_STEADY_LAYERS = ("Blades", "Pressure", "Wake", "Panels")


class UnsteadyState(QObject):
    """The unsteady results, and the step of the run that the cursor and the 3D view show."""

    step_changed = Signal()

    def __init__(self, workbench: Workbench) -> None:
        super().__init__(workbench)
        self.workbench = workbench
        self.history = Binding(workbench, "history", default=lambda project: History())
        self.periodic = Computation(workbench, TURN)
        self.loading = Computation(workbench, BY_INCLINATION)
        self.effective = Computation(workbench, WAKES)
        self.run = Computation(workbench, RUN, automatic=False)
        self.step = 0
        scene = workbench.scene
        self.turn_layer = scene.add_layer(
            "Unsteady",
            self.periodic,
            _turn_shapes,
            "by angle",
            hides=(*_STEADY_LAYERS, "Duct"),
            meaning="The load and the shed wake round a turn",
            task="Loads",
        )
        self.run_layer = scene.add_layer(
            "In time",
            self.run,
            self._run_shapes,
            "by angle",
            hides=_STEADY_LAYERS,
            meaning="A step of the run in time (F6)",
            task="Loads",
        )
        scene.angle_changed.connect(self._follow_angle)

    def set_wake(self, wake: ShipWake | None) -> None:
        """Put a wake in the project, or take it out. The speed of advance stays as it is."""
        self.workbench.document.edit(with_survey(self.workbench.project, wake), "Ship wake")
        if wake:
            self.workbench.show_tab("Loads", "Wake")

    def ask_for_wake(self) -> None:
        """Ask for a wake file, and then for its conventions."""
        if path := ask_open_path(self.workbench.window, "Import a ship wake", TABLES_TO_READ):
            self.workbench.attempt("Import a ship wake", lambda: self.import_wake(path))

    def import_wake(self, path: Path) -> None:
        """Show a wake file, and ask for its conventions."""
        from propwright_app.features.unsteady.wake_dialog import WakeDialog

        WakeDialog(self.workbench, path, self.set_wake).open()

    def use_synthetic_wake(self, name: str) -> None:
        """Put one of the made-up wakes in the project."""
        self.set_wake(synthetic_wake(name))

    def mirror_wake(self) -> None:
        """Exchange the wake's port and starboard."""
        self.workbench.document.edit(with_mirrored_survey(self.workbench.project), "Ship wake")
        self.workbench.show_tab("Loads", "Wake")

    def ask_for_motion(self) -> None:
        """Ask for a motion table and put it in the project."""
        if path := ask_open_path(self.workbench.window, "Import a motion table", TABLES_TO_READ):
            self.workbench.attempt("Import a motion table", lambda: self.import_motion(path))

    def import_motion(self, path: Path) -> None:
        """Read a motion table into the project."""
        from propwright_app.ui.tables.dialog import import_checked

        import_checked(self.workbench, "motion", path, self._take_motion)

    def _take_motion(self, sheets: "Sheets") -> None:
        from propwright.files.surveys.motion import read_motion

        table, warnings = read_motion(sheets)
        self.history.update("Motion table", table=table, duration=None)
        self.workbench.warn("Import a motion table", warnings)
        self.workbench.show_tab("Loads", "In time")

    def start_run(self) -> None:
        """Run the project's history, and show it."""
        self.workbench.show_tab("Loads", "In time")
        self.run.start()

    def ask_to_export_run(self) -> None:
        """Ask for a file and write every step of the run."""
        if not self.run.fresh:
            self.workbench.warn("Export loads in time", ["There is no up-to-date run. Choose Tools, Run in time."])
        else:
            from propwright.exporting.run_file import write_run

            result = self.run.result
            export_table(self.workbench, "Export loads in time", "run", lambda path, _: write_run(result, path))

    def show_time(self, time: float) -> None:
        """Move the cursor and the 3D view to the run's step at a time."""
        if (run := self.run.result) is not None:
            self.step = min(int(run.time.searchsorted(time)), len(run.time) - 1)
            self.workbench.scene.set_angle(float(run.angle[self.step]))
            self.run_layer.changed.emit()
            self.step_changed.emit()

    def _follow_angle(self, angle: float) -> None:
        """Turning the propeller moves through the run, to the nearest step with that angle."""
        if (run := self.run.result) is not None:
            steps, count = run.steps_per_turn, len(run.time)
            step = self.step + (round(angle / (2 * math.pi) * steps) - self.step + steps // 2) % steps - steps // 2
            self.step = step if 0 <= step < count else min(step % steps, count - 1)
            self.step_changed.emit()

    def _run_shapes(self, run: Simulation, angle: float) -> Sequence[Shape]:
        from propwright_app.features.unsteady.shapes import step_shapes

        return step_shapes(run, min(self.step, len(run.time) - 1), angle)


def _turn_shapes(result: Turn, angle: float) -> Sequence[Shape]:
    from propwright.flow.harmonics import nearest_step
    from propwright_app.features.unsteady.shapes import step_shapes

    return step_shapes(result, nearest_step(angle, len(result.angle)), angle)
