"""How forms read and edit the vessel and the active condition. Nothing here solves in the interface's thread."""

import math
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from typing import Any

from propwright.base.errors import InputError
from propwright.base.progress import Progress
from propwright.project import edits
from propwright.project.conditions import WorkingCondition
from propwright.project.found import NotYetFound, finding_with
from propwright.project.names import unused_name
from propwright.project.record import Project
from propwright.resistance.estimates import usual_immersion
from propwright.vessel.engine import GEAR, RATING, Drive
from propwright.vessel.trial import REACHED, SIZE, SeaTrial
from propwright.vessel.vessel import BLANK_VESSEL, Vessel
from propwright_app.state.binding import Binding, value_at, with_values
from propwright_app.state.project_state import ProjectState

_NEEDED = {"engine": RATING, "drive": GEAR, "present": SIZE, "present.trial": REACHED}


def edit_once_found(workbench: ProjectState, label: str, edit: Callable[[Project], Project]) -> None:
    """Make an edit of the active condition. If it needs speeds that are not found yet, a solver thread finds them."""
    project = workbench.project
    try:
        with finding_with(None):
            edited = edit(project)
    except NotYetFound as pending:
        condition = pending.condition

        def find(progress: Progress) -> None:
            with finding_with(progress), suppress(InputError):  # the edit meets the error again
                _ = condition.speed

        def resume(_: None) -> None:
            if _place_in_view(workbench.project) != _place_in_view(project):
                raise InputError(label, "the vessel or the condition in view changed meanwhile, so enter it again")
            edit_once_found(workbench, label, edit)

        workbench.run(label, find, resume)
    else:
        workbench.document.edit(edited, label)


def _place_in_view(project: Project) -> tuple[Vessel | None, int]:
    return project.vessel, project.conditions.index(project.active_condition)


def with_given_speeds(project: Project, **speeds: float) -> Project:
    """Make the active condition a given one. If it has no balance, it starts from its own speed and the rated rpm."""
    stated = project.active_condition
    try:
        _ = project.condition.rps
    except InputError:
        project = edits.with_speeds(project, ship_speed=stated.ship_speed or 0.0, rps=project.reference_rps)
    return edits.with_speeds(project, **speeds)


class VesselBinding(Binding):
    """The project's vessel. The first edit in a project without one gives it a vessel, at full throttle."""

    def __init__(self, workbench: ProjectState) -> None:
        super().__init__(workbench, "vessel", default=lambda project: BLANK_VESSEL)

    def set(self, record: Vessel, label: str = "", gesture: Hashable = None) -> None:
        project = self.workbench.project
        self.workbench.document.edit(edits.with_vessel(project, record), label, gesture)
        if project.vessel is None:
            self.workbench.tell("The project now has a vessel, and is shown at full throttle in sea water.")


class ShownVessel(VesselBinding):
    """The vessel as its form shows it, where an empty field is None.

    What nobody has given is empty: the rating, the gear ratio, the present propeller's size, and a trial's speed and
    rpm. So is a gear ratio while sizing finds the best. The immersion and the present propeller's area ratio are empty
    while they are the estimates, and then follow the hull.
    """

    def get(self) -> Vessel:
        vessel: Vessel = super().get()
        empty = [f"{path}.{name}" for path in _NEEDED if (part := value_at(vessel, path)) for name in part.unstated]
        if _follows_hull(vessel):
            empty.append("drive.immersion")
        if self.finds_gear:
            empty.append("drive.gear_ratio")
        if vessel.present and vessel.present.area_estimated and vessel.present.area_ratio == estimated_area(vessel):
            empty.append("present.area_ratio")
        if vessel.present and not vessel.present.trial:
            vessel = with_values(vessel, {"present.trial": SeaTrial()})
            empty += ["present.trial.speed", "present.trial.engine_rps"]
        return with_values(vessel, dict.fromkeys(empty))

    def set(self, record: Vessel, label: str = "", gesture: Hashable = None) -> None:
        project, before = self.workbench.project, super().get()
        if record.present and record.present.trial and not record.present.trial.speed:
            record = with_values(record, {"present.trial": None})
        filled: dict[str, Any] = {} if record.drive.immersion else {"drive.immersion": estimated_immersion(record)}
        if record.present:
            area = record.present.area_ratio
            filled |= {"present.area_ratio": area or estimated_area(record), "present.area_estimated": not area}
        for path, names in _NEEDED.items():
            if part := value_at(record, path):
                unstated = tuple(name for name in names if getattr(part, name) is None)
                filled[f"{path}.unstated"] = unstated
                filled |= {f"{path}.{name}": getattr(type(part), name) for name in unstated}
        if record.drive.gear_ratio is None:
            filled |= {"drive.gear_ratio": before.drive.gear_ratio, "drive.unstated": before.drive.unstated}
        elif self.finds_gear and project.sizing:
            geared = replace(project, sizing=replace(project.sizing, shaft_rule="gear"))
            self.workbench.document.edit(edits.with_vessel(geared, with_values(record, filled)), label, gesture)
            return
        super().set(with_values(record, filled), label, gesture)

    @property
    def finds_gear(self) -> bool:
        """Whether sizing finds the gear ratio. A present propeller turns through the one that is fitted."""
        project = self.workbench.project
        best = project.sizing is not None and project.sizing.shaft_rule == "best"
        return best and project.provisional and value_at(project, "vessel.present") is None


def estimated_area(vessel: Vessel) -> float | None:
    """The usual area ratio for the hull, in the present propeller's series."""
    from propwright.project.outfit import usual_area

    return usual_area(vessel.hull, vessel.present.kind) if vessel.present else None


def estimated_immersion(vessel: Vessel) -> float:
    """The shaft's usual depth for the hull, m."""
    return usual_immersion(vessel.hull, vessel.max_diameter) or Drive.immersion


def _follows_hull(vessel: Vessel) -> bool:
    return math.isclose(vessel.drive.immersion, estimated_immersion(vessel))


class ActiveCondition(Binding):
    """The condition in view, as it is stated."""

    def get(self) -> WorkingCondition:
        return self.workbench.project.active_condition

    def set(self, record: WorkingCondition, label: str = "", gesture: Hashable = None) -> None:
        project, before = self.workbench.project, self.get()
        if before.found and record.name == before.name and edits.has_usual_name(before):
            # A name such as "12 kn" follows the speed.
            others = (each.name for each in project.conditions if each.name != before.name)
            record = replace(record, name=unused_name(edits.found_name(record.kind, record.ship_speed), others))
        edited = edits.with_condition_changed(project, **vars(record))
        self.workbench.document.edit(edited, label, gesture)


@dataclass(frozen=True)
class Speeds:
    """The active condition's speeds in SI. Each is None until a found condition has been solved."""

    ship_speed: float | None = None
    advance_speed: float | None = None
    rps: float | None = None


class SpeedsBinding(Binding):
    """The speeds in view. Those of a found condition are the last that were found, and typing one makes it given."""

    def get(self) -> Speeds:
        project, found = self.workbench.in_view, self.workbench.solutions.condition
        flow = project.condition
        if project.active_condition.found:
            if found.result is None or found.state == "failed":
                return Speeds()
            flow = found.result
        return Speeds(flow.ship_speed, flow.advance_speed(project.propeller.hub_ratio), flow.rps)

    def set(self, record: Any, label: str = "", gesture: Hashable = None) -> None:
        shown = self.get()
        typed = {name: value for name, value in asdict(record).items() if value != getattr(shown, name)}
        if typed and self.workbench.candidate.shown and shown.rps is not None:
            # The speed that was not typed stays the candidate's.
            kept = {"rps": shown.rps} if "rps" not in typed else {"ship_speed": shown.ship_speed}
            typed = typed if not self.workbench.project.active_condition.found else kept | typed
        if typed:
            edit_once_found(self.workbench, label, lambda project: with_given_speeds(project, **typed))


def choose_condition(workbench: ProjectState, name: str) -> None:
    """Put the condition with this name in view."""
    workbench.document.edit(replace(workbench.project, active=name), "Choose the condition")
