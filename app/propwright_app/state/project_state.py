"""The open project and all that follows it. It holds no widgets."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QSettings, QTimer, Signal

from propwright.base.errors import InputError
from propwright.base.progress import Progress
from propwright.files.tables.corrections import without_flags
from propwright.project.record import Project
from propwright_app.present.notices import message_text
from propwright_app.present.units import Units, units_from_text, units_of
from propwright_app.state.candidate import Candidate
from propwright_app.state.computation import Computation
from propwright_app.state.document import Document
from propwright_app.state.layers import Scene
from propwright_app.state.solutions import Solutions
from propwright_app.state.solver import Job, Priority, Solver

_IDLE_TIME = 200  # ms after an edit, when the results that are not in view follow it
_UNITS_KEYS = {False: "units", True: "vessel_units"}  # in the settings, by whether the project has a vessel


def _remembered_units(settings: QSettings) -> dict[bool, Units]:
    """The units that were last chosen for a vessel (True) and for a model (False)."""
    model = str(settings.value(_UNITS_KEYS[False], ""))
    texts = {False: model, True: str(settings.value(_UNITS_KEYS[True], model if model == "marine" else ""))}
    remembered = {}
    for kind, text in texts.items():
        with suppress(InputError):
            remembered[kind] = units_from_text(text)
    return remembered


class ProjectState(QObject):
    """The document, the solver, the computations, the units and the 3D scene.

    `folder` is the user's own, for settings, recovery files, the log and whatever else outlives a run.
    """

    units_changed = Signal()
    told = Signal(str)
    warned = Signal(str, object)

    def __init__(self, parent: QObject | None, project: Project, folder: Path) -> None:
        super().__init__(parent)
        self.folder = folder
        self.settings = QSettings(str(folder / "settings.ini"), QSettings.Format.IniFormat, self)
        self._usual_units = _remembered_units(self.settings)
        self.units = self._units_of(project)
        self.document = Document(project, self)
        self.document.opened.connect(lambda: self._usual_units.update(_remembered_units(self.settings)))
        self.document.changed.connect(self._follow_units)
        self.solver = Solver(self)
        self.scene = Scene(self)
        self.computations: list[Computation] = []
        self._idle = QTimer(self, singleShot=True, interval=_IDLE_TIME)
        self._idle.timeout.connect(self._catch_up)
        self.candidate = Candidate(self)
        self._was_provisional = project.provisional
        self.solutions = Solutions(self)
        self.candidate.changed.connect(self._follow_candidate)
        self.document.opened.connect(self._forget_results)
        self.document.changed.connect(self._refresh_results)

    @property
    def project(self) -> Project:
        """The project as it is now."""
        return self.document.project

    @property
    def in_view(self) -> Project:
        """The project that the views show: with the candidate, while there is one. Edits start from `project`."""
        return self.candidate.project or self.project

    def set_units(self, units: Units) -> None:
        """Show this project in these units. They are saved with it, and serve for later ones that have none."""
        self.settings.setValue(_UNITS_KEYS[bool(self.project.vessel)], units.spelled)
        self.document.edit(replace(self.project, units=units.choice), "Units")

    def tell(self, text: str) -> None:
        """Show a passing remark in the status bar."""
        self.told.emit(text)

    def warn(self, title: str, lines: Sequence[str]) -> None:
        """Show a message box, if there are any lines. It does not block the caller."""
        if lines:
            worded = [without_flags(message_text(line, self.units)) for line in lines]
            self.warned.emit(title.replace("&", "").rstrip("…"), worded)

    def attempt(self, title: str, action: Callable[[], object]) -> bool:
        """Do something that bad input may stop, and show the reason if it does."""
        try:
            action()
        except InputError as error:
            self.warn(title, [str(error)])
            return False
        return True

    def run(self, title: str, work: Callable[[Progress], Any], done: Callable[[Any], object]) -> None:
        """Do one piece of work, such as an export, in the thread for long work. Bad input is shown in a message box."""

        def failed(error: Exception) -> None:
            if not isinstance(error, InputError):
                raise error
            self.warn(title, [str(error)])

        def finished(result: Any) -> None:
            self.attempt(title, lambda: done(result))

        self.solver.submit(Job(object(), title, work, finished, failed, Priority.LONG))

    def _follow_candidate(self) -> None:
        """Results that are not a candidate's must not linger in a project that has no propeller of its own."""
        provisional = self.project.provisional
        drop = provisional and not self._was_provisional
        self._was_provisional = provisional
        for computation in list(self.computations):
            if computation.follows_candidate and drop:
                computation.forget()
            elif computation.follows_candidate:
                computation.refresh()

    def _units_of(self, project: Project) -> Units:
        return units_of(project, self._usual_units.get(bool(project.vessel)))

    def _follow_units(self) -> None:
        if (units := self._units_of(self.project)) != self.units:
            self.units = units
            self._refresh_results()  # the views redraw now, and must find the results of this project
            self.units_changed.emit()

    def _refresh_results(self) -> None:
        self.candidate.refresh()
        for computation in list(self.computations):
            computation.follow_edit()
        self._idle.start()

    def _catch_up(self) -> None:
        for computation in list(self.computations):
            computation.catch_up()

    def _forget_results(self) -> None:
        self.candidate.refresh()
        for computation in list(self.computations):
            computation.forget()
