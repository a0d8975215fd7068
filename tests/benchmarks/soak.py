"""A seeded soak of the real window: random tasks, pages, edits, candidates, conditions, units, undos and cancels.

    .venv/bin/python tests/benchmarks/soak.py [STEPS] [SEED] [CPU_SECONDS]

It must end with no error, no stale result shown as fresh, and flat memory. The meshes are coarse, and most steps do not
wait for the solvers. It stops early after CPU_SECONDS, and reports the steps that it took. The tests run a short one.
With PROPWRIGHT_NO_3D=1 it leaves the 3D view out, which is quicker with software OpenGL.
"""

import math
import os
import random
import statistics
import sys
import tempfile
import time
import traceback
from collections import Counter, deque
from contextlib import nullcontext, suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QDialog, QSlider

from propwright.analysis.point import analyse
from propwright.files.project.document import example
from propwright.geometry.duct import Duct
from propwright.hydro.settings import LatticeSettings
from propwright.project import edits
from propwright.project.found import finding_with
from propwright.sizing.case import CONDITION_KINDS
from propwright_app.present.units import units_from_text
from propwright_app.ui.widgets.form import Form
from propwright_app.ui.widgets.result_view import ResultView

STEPS = 20_000
MAX_GROWTH = 25  # MB from the third quarter of the run to the last; the pages, undo and the caches fill before that
COARSE = LatticeSettings(3, 6, "helix", steps_per_turn=12, surface_chordwise=6, surface_spanwise=5)
EXAMPLES = ("dtmb4119", "pptc", "ship_wake", "rudder", "sailing_yacht", "motor_yacht", "trawler", "tug", "cargo_ship")
ENTRIES = (
    "Take the selected propeller",
    "Pin blade as a variant",
    "Design the blade",
    "Run in time",
    "Mirror",
    "Solve what is in view",
    "Cancel solving",
    "Add row",
    "Remove rows",
    "Blade table as lengths",
    "Next page",
)
_STEPS_BETWEEN_PAUSES = 50
_LONGEST_PAUSE = 0.6  # CPU seconds


class Soak:
    """Random steps in a window. `faults` counts what went wrong, and `compared` the results held against core's."""

    def __init__(self, window, folder, seed, projects, tasks):
        self.window, self.workbench, self.document = window, window.workbench, window.workbench.document
        self.faults, self.stale, self.compared, self.visited = Counter(), Counter(), 0, set()
        self._dice, self._folder, self._projects, self._tasks = random.Random(seed), folder, projects, tasks
        self._latest, self._step = deque(maxlen=6), 0

    def steps(self, count):
        """Take steps, checking the window after each. Yields each step's number."""
        weights = {
            self.edit_field: 30,
            self.edit_cell: 6,
            self.go_to_task: 8,
            self.go_to_page: 8,
            self.go_to_form: 6,
            self.pick_entry: 8,
            self.change_condition: 6,
            self.change_propeller: 4,
            self.document.undo: 12,
            self.document.redo: 5,
            self.toggle_layer: 2,
            self.choose_units: 2,
            self.press_run: 1,
            self.open_project: 2,
        }
        for self._step in range(count):
            (action,) = self._dice.choices(list(weights), list(weights.values()))
            self._latest.append(action.__name__)
            try:
                action()
                self._check_views()
                if (milliseconds := self._dice.choice([None] * 6 + [0, 0, 0, 20])) is not None:
                    _wait(milliseconds)
                    self._check_views()
                if self._step % _STEPS_BETWEEN_PAUSES == _STEPS_BETWEEN_PAUSES - 1:
                    self._pause()
            except Exception as error:
                self.note_error(type(error), error, error.__traceback__)
            for dialog in QApplication.topLevelWidgets():
                if isinstance(dialog, QDialog):
                    dialog.close()
            yield self._step

    def note_error(self, kind, error, trace):
        """Count an unexpected error, and print the first of each sort. It serves as `sys.excepthook`."""
        self._note(self.faults, repr(error)[:80], "".join(traceback.format_exception(kind, error, trace, limit=-7)))

    def edit_field(self):
        dice, forms = self._dice, [form for form in self.window.findChildren(Form) if form.isVisible()]
        fields = [(form, path) for form in forms for path, editor in form.editors.items() if editor.isVisible()]
        form, path = dice.choice(fields)
        editor = form.editors[path]
        self._latest[-1] = f"{self.workbench.task}: {path}"
        if form.more and not form.more.isChecked():
            form.more.click()
        if not editor.isEnabled():
            return
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(dice.randrange(max(editor.count(), 1)))
        elif isinstance(editor, QCheckBox):
            editor.click()
        elif isinstance(editor, QSlider):
            editor.setValue(editor.value() + dice.randint(-15, 15))
        else:
            form.enter(path, text := self._typing(editor.text() or editor.placeholderText().lstrip("≈ ")))
            self._latest[-1] += f" = {text!r}"
            if dice.random() < 0.8:
                form.revert()

    def edit_cell(self):
        dice, table = self._dice, self.window.editor.table
        if table.isVisible():
            row, column = dice.randrange(len(table.model.cells)), dice.randrange(7)
            table.view.setCurrentIndex(table.model.index(row, column))
            table.enter(row, column, self._typing(table.model.text(row, column)))
            if table.error and dice.random() < 0.8:
                table.model.revert_typing()
        else:
            self.edit_field()

    def go_to_task(self):
        self.window.show_task(self._dice.choice(self._tasks))

    def go_to_page(self):
        page = self.window.plots.tabs.show_page(self._dice.choice(self.window.plots.tabs.titles))
        if hasattr(page, "show_view"):
            page.show_view(self._dice.choice(page.titles))

    def go_to_form(self):
        self.window.forms.show_form(self._dice.choice(self.window.forms.titles))

    def pick_entry(self):
        text = self._latest[-1] = self._dice.choice(ENTRIES)
        next(action for action in self.window.findChildren(QAction) if action.text() == text).trigger()

    def change_condition(self):
        dice, names = self._dice, self.window.condition.names
        if dice.random() < 0.4:
            names.setCurrentIndex(dice.randrange(names.count()))
            return
        self._edit(
            edits.with_condition_copied,
            lambda project: edits.without_condition(project, project.active_condition.name),
            lambda project: edits.with_kind(project, dice.choice(list(CONDITION_KINDS))),
            lambda project: edits.with_condition_changed(project, cavitating=dice.random() < 0.3),
            lambda project: edits.with_pitch_setting(project, math.radians(dice.choice([0, 3, -5, -12, -35]))),
        )

    def change_propeller(self):
        duct = self._dice.choice([None, None, Duct(), Duct(section="37")])
        self._edit(
            lambda project: replace(project, propeller=replace(project.propeller, duct=duct)),
            lambda project: replace(project, method=self._dice.choice(["auto", "auto", "lattice", "panel"])),
        )

    def toggle_layer(self):
        toggles = list(self.window.scene_pane.toggles.values())
        self._dice.choice(
            [each for each in toggles if each.isChecked() or self._dice.random() < 0.2] or toggles
        ).click()

    def choose_units(self):
        self.workbench.set_units(units_from_text(self._dice.choice(["si", "marine"])))

    def press_run(self):
        for view in self._views():
            if view.run_button.isVisible() and view.computation.title != "Sweep":  # a sweep starts other processes
                view.run_button.click()

    def open_project(self):
        """Save, and then open that file, start on a new vessel, or open another project."""
        path, chance = self._folder / "soak.propwright", self._dice.random()
        self.document.save(path)
        if chance < 0.3:
            before = self.workbench.project
            assert self.window.files.open(path) and self.workbench.project == before, "the project did not come back"
        elif chance < 0.4 and any(project.vessel for project in self._projects):
            self.window.files.new_vessel()
            vessel = self._dice.choice([project.vessel for project in self._projects if project.vessel])
            self._edit(lambda project: replace(edits.with_vessel(project, vessel), settings=COARSE))
        else:
            self.document.open(self._dice.choice(self._projects))

    def _typing(self, shown):
        """Mostly a number near the one that is shown."""
        with suppress(ValueError):
            value = float(shown.replace(",", "").replace("−", "-"))
            if self._dice.random() < 0.85:
                whole = value == int(value) and 0 < value < 13
                return f"{value + self._dice.choice([-1, 1]) if whole else value * self._dice.uniform(0.9, 1.1):.5g}"
        return self._dice.choice(["", "", "0", "0", "-1", "0.3", "1", "5", "-300", "text", "nan"])

    def _edit(self, *changes):
        change = self._dice.choice(changes)
        self.workbench.attempt("Edit", lambda: self.document.edit(change(self.workbench.project), "Edit"))

    def _views(self):
        return [view for view in self.window.findChildren(ResultView) if view.isVisible()]

    def _check_views(self):
        """Whatever is shown plainly must have been solved from the project as it is now."""
        self.visited.add((self.workbench.task, self.window.plots.tabs.current_title))
        for view in self._views():
            if view.computation.result is not None and not view.faded:
                self._check(view.computation)
        for verdict in self.window.verdicts.verdicts.values():
            if verdict.fresh:
                self._check(verdict)

    def _check(self, computation):
        workbench, inputs = self.workbench, None
        with finding_with(None), suppress(Exception):  # then there are no inputs, and no result may pass for fresh
            inputs = computation.inputs_of(
                workbench.candidate.in_view() if computation.follows_candidate else workbench.project
            )
        if computation.result_inputs != inputs:
            self._note(self.stale, computation.title, f"{computation.title} is stale")

    def _pause(self):
        """Give the solvers a while. Then check every fresh result, and the thrust against that of `analyse`."""
        self.window.status.solve_again()
        end = time.process_time() + _LONGEST_PAUSE
        while self.workbench.solver.busy and time.process_time() < end:
            _wait(20)
        self._check_views()
        for computation in self.workbench.computations:
            if computation.fresh:
                self._check(computation)
        working, project = self.workbench.solutions.analysis, self.workbench.in_view
        if working.fresh:
            own = analyse(project.propeller, project.condition, project.solver)
            self.compared += 1
            if not math.isclose(own.thrust, working.result.analysis.thrust, rel_tol=1e-3, abs_tol=1e-6):
                self._note(self.stale, "thrust", f"The thrust shown is not {own.thrust}")

    def _note(self, counts, sort, text):
        counts[sort] += 1
        if counts[sort] == 1:
            where = f"Step {self._step}, {self.workbench.project.name}, {self.workbench.task}"
            print(f"{where}, after {list(self._latest)}:\n{text}", flush=True)


def _wait(milliseconds):
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def main(steps=STEPS, seed=1, seconds=math.inf):
    import psutil

    from propwright_app.main import ALL_FEATURES
    from propwright_app.window.launch import make_application
    from propwright_app.window.memory import collect_in_this_thread

    application = make_application()
    from propwright_app.window.main_window import MainWindow

    projects, memory, process = [replace(example(name), settings=COARSE) for name in EXAMPLES], [], psutil.Process()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(projects[0], Path(folder), ALL_FEATURES)
        window.show()
        collect_in_this_thread(application)
        tasks = [title for title in window.workbench.tasks if title != "Validation"]
        soak = Soak(window, Path(folder), seed, projects, tasks)
        sys.excepthook = soak.note_error
        try:
            for _ in soak.steps(steps):
                memory.append(process.memory_info().rss / 1e6)
                if time.process_time() > seconds:
                    break
        finally:
            window.shut_down()
    taken = len(memory)
    quarters = [statistics.median(memory[part * taken // 4 : (part + 1) * taken // 4]) for part in range(4)]
    print(f"Steps: {taken}, seed {seed}, in {time.process_time():.0f} CPU seconds; {len(soak.visited)} pages seen")
    print(f"Unexpected errors: {soak.faults.total()} (target 0)")
    print(f"Stale results shown as fresh: {soak.stale.total()} (target 0); {soak.compared} thrusts held against core's")
    print(f"Memory by quarter of the run: {', '.join(f'{size:.0f}' for size in quarters)} MB")
    print(f"Growth in the last quarter: {quarters[3] - quarters[2]:.0f} MB (target at most {MAX_GROWTH})")
    return bool(soak.faults or soak.stale or quarters[3] - quarters[2] > MAX_GROWTH)


if __name__ == "__main__":
    from pyvirtualdisplay import Display

    with Display(size=(1366, 768)) if sys.platform == "linux" and not os.environ.get("DISPLAY") else nullcontext():
        status = main(*map(int, sys.argv[1:]))
        sys.stdout.flush()
    os._exit(status)  # Qt would complain that its display has gone
