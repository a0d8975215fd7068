"""A result that follows the project: inputs are picked from it, solved in a solver thread, and kept."""

import sys
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar, cast

from PySide6.QtCore import QObject, Signal

from propwright.base.errors import OUT_OF_MEMORY, InputError, NoSolvedFlow
from propwright.base.notices import Notice
from propwright.base.progress import Progress
from propwright.flow.condition import Condition
from propwright.project.found import NotYetFound, finding_with
from propwright_app.present.calculation import Calculation, Inputs, Priority, condition_priority
from propwright_app.state.solver import Job

if TYPE_CHECKING:
    from propwright_app.state.project_state import ProjectState

State = Literal["empty", "waiting", "solving", "fresh", "failed", "cancelled"]
T = TypeVar("T")


class NoCandidateYet(Exception):
    """The propeller in view is a candidate that is still being selected, or for which the vessel says too little."""


_NO_CANDIDATE_YET: Inputs = (NoCandidateYet,)


@dataclass(frozen=True)
class _Awaited:
    """Stands for inputs that cannot be picked until this condition has been found."""

    condition: Condition

    def find(self, progress: Progress) -> None:
        with suppress(InputError):  # it is raised again when the inputs are picked
            _ = self.condition.speed


class _Current(Generic[T]):
    """An attribute of a computation, which first catches up with any edit that it has put off."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = f"_{name}"

    def __get__(self, computation: "Computation", owner: type) -> T:
        if computation is None:
            return self  # type: ignore[unreachable]
        computation.catch_up()
        return cast(T, vars(computation)[self._name])

    def __set__(self, computation: "Computation", value: T) -> None:
        vars(computation)[self._name] = value


class Computation(QObject):
    """Solves a calculation when its inputs change, but only while a view watches.

    A calculation that yields partial results shows each as it comes. A computation that is not `automatic` waits for
    `start`; if it `outlasts_edits`, an edit leaves it to finish, and its result is then out of date. The project is
    read in `_read_inputs` and `_priority` alone. Where the inputs need the speeds of a found condition, it is found in
    a solver thread first. While a candidate is in view, the inputs are the candidate's, unless `follows_candidate` is
    turned off.
    """

    changed = Signal()
    state: _Current[State] = _Current()
    result: _Current[Any] = _Current()  # the last good one, which may be out of date
    error: _Current[str] = _Current()
    absence: _Current[str] = _Current()  # why it is empty, in a condition that has no solved flow

    def __init__(
        self,
        workbench: "ProjectState",
        calculation: Calculation[Any],
        automatic: bool = True,
        outlasts_edits: bool = False,
    ) -> None:
        super().__init__(workbench)
        self.calculation, self.title, self.automatic = calculation, calculation.title, automatic
        self._behind = False
        self.state, self.result, self.error, self.absence = "empty", None, "", ""
        self.result_inputs: Inputs = ()  # what `result` was solved from
        self.inputs_of = calculation.inputs
        self.follows_candidate = True
        self._workbench, self._outlasts_edits = workbench, outlasts_edits
        self._inputs: Inputs | None = None
        self._complete = False
        self._watchers: set[int] = set()
        workbench.computations.append(self)
        self.refresh()

    @property
    def fresh(self) -> bool:
        """Whether the result is complete and belongs to the project as it is now."""
        return self.state == "fresh"

    @property
    def stale(self) -> bool:
        """Whether there is a result that belongs to other inputs than the present ones."""
        return self.result is not None and self.result_inputs != self._inputs

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """What must be said beside the result."""
        return () if self.result is None else tuple(self.calculation.notices(self.result))

    @property
    def watched(self) -> bool:
        """Whether any view needs the result now."""
        return bool(self._watchers)

    def watch(self, watcher: object, watching: bool = True) -> None:
        """Say whether `watcher` needs the result now. Work already under way is left to finish."""
        if watching:
            self.catch_up()
            self._watchers.add(id(watcher))
            if self.state == "waiting" and self.automatic:
                self.start()
        else:
            self._watchers.discard(id(watcher))

    def follow_edit(self) -> None:
        """Refresh now, unless nothing watches and nothing is shown as current. Then it waits for `catch_up`."""
        self._behind = self._behind or (not self._watchers and self.state in ("waiting", "empty"))
        if not self._behind:
            self.refresh()

    def catch_up(self) -> None:
        """Refresh, if an edit was put off. Reading the state or the result does this too."""
        if self._behind:
            self.refresh()

    def refresh(self) -> None:
        """Pick the inputs again. Call it when a view's own choice changes."""
        self._behind = False
        try:
            (inputs, error), absence = self._read_inputs(), ""
        except NoSolvedFlow as refusal:
            inputs, error, absence = None, "", refusal.cause
        if inputs == self._inputs and (inputs is not None or (error, absence) == (self.error, self.absence)):
            return
        self._inputs, self.absence = inputs, absence
        if self._outlasts_edits and self.state == "solving":
            self.changed.emit()
            return
        if (
            inputs is not None
            and self.state == "solving"
            and self.calculation.priority is Priority.LIVE
            and self._workbench.document.dragging
        ):
            self.changed.emit()  # left to finish, or a steady drag would cancel every preview
            return
        self._workbench.solver.cancel(self)
        if error:
            self._enter("failed", error)
        elif inputs is None:
            self.result, self.result_inputs = None, ()
            self._enter("empty")
        elif self._complete and self.result is not None and inputs == self.result_inputs:
            self._enter("fresh")
        elif self._watchers and self.automatic:
            self.start()
        else:
            self._enter("waiting")

    def start(self) -> None:
        """Solve now, watched or not."""
        self.catch_up()
        inputs = self._inputs
        if inputs is None:
            return
        if inputs is _NO_CANDIDATE_YET:
            self._enter("waiting")
            return
        if inputs and isinstance(inputs[0], _Awaited):
            self._find(inputs[0])
            return
        if self._priority() is Priority.NOW:
            try:
                self._take(inputs, self.calculation.result_from(inputs), complete=True)
            except Exception as error:
                self._fail(inputs, error)
            return
        job = Job(
            key=self,
            title=self.title,
            work=lambda progress: self.calculation.solve(*inputs, progress=progress),
            done=lambda result: self._take(inputs, result, complete=True),
            partial=lambda result: self._take(inputs, result, complete=False),
            failed=lambda error: self._fail(inputs, error),
            stopped=self.cancel,
            priority=self._priority(),
        )
        self._workbench.solver.submit(job)
        self._enter("solving")

    def cancel(self) -> None:
        """Stop solving, until `start` or new inputs."""
        if self.state == "solving":
            self._workbench.solver.cancel(self)
            self._enter("cancelled")

    def forget(self) -> None:
        """Drop a result that belongs to another project."""
        if self._outlasts_edits:
            self.cancel()
        self.refresh()
        if self.stale:
            self.result, self.result_inputs = None, ()
            self.changed.emit()

    def _find(self, awaited: _Awaited) -> None:
        def found(result: None) -> None:
            self._inputs = None
            self.refresh()
            if self.state == "waiting":
                self.start()

        inputs, priority = self._inputs or (), condition_priority(self._workbench.project)
        job = Job(self, "Finding the condition", awaited.find, found, lambda error: self._fail(inputs, error), priority)
        job.stopped = self.cancel
        self._workbench.solver.submit(job)
        self._enter("solving")

    def _read_inputs(self) -> tuple[Inputs | None, str]:
        """The inputs as the project now has them, or the reason why it has none."""
        try:
            with finding_with(None):
                workbench = self._workbench
                return self.inputs_of(
                    workbench.candidate.in_view() if self.follows_candidate else workbench.project
                ), ""
        except NoCandidateYet:
            return None if self._workbench.candidate.refusal else _NO_CANDIDATE_YET, ""
        except NotYetFound as pending:
            return (_Awaited(pending.condition),), ""
        except NoSolvedFlow:
            raise
        except Exception as fault:  # one panel's fault must not leave the other results looking fresh
            return None, _explained(fault)

    def _priority(self) -> Priority:
        priority = self.calculation.priority
        return priority(self._workbench.project) if callable(priority) else priority

    def _take(self, inputs: Inputs, result: Any, complete: bool) -> None:
        self.result, self.result_inputs, self._complete = result, inputs, complete
        if complete and inputs != self._inputs and self._outlasts_edits:
            self._enter("waiting" if self._inputs else "empty")
        elif complete and inputs != self._inputs:
            self.start()
        else:
            self._enter("fresh" if complete else "solving")

    def _fail(self, inputs: Inputs, error: Exception) -> None:
        if inputs != self._inputs and not self._outlasts_edits:
            self.start()
            return
        if isinstance(error, NoSolvedFlow):
            self.result, self.result_inputs, self.absence = None, (), error.cause
            self._enter("empty")
            return
        self._enter("failed", _explained(error))

    def _enter(self, state: State, error: str = "") -> None:
        self.state, self.error = state, error
        self.changed.emit()


def _explained(error: Exception) -> str:
    """What to say in a result's place. An unexpected error is also reported as one."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return OUT_OF_MEMORY.capitalize()
    sys.excepthook(type(error), error, error.__traceback__)
    return f"An unexpected error stopped this calculation: {error!r}"
