"""What a supplier is told: the propeller as it is to be made, and how it is expected to run."""

from dataclasses import dataclass, replace
from functools import lru_cache

from propwright.analysis.point import analyse
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import ANGLE
from propwright.exporting.body import body_from
from propwright.geometry.dimensions import SolidDimensions
from propwright.geometry.finish import Finish
from propwright.geometry.particulars import Particulars, particulars
from propwright.geometry.propeller import Hand, Propeller
from propwright.papers.tolerances import Tolerances, tolerances_for
from propwright.project.conditions import WorkingCondition
from propwright.project.found import FoundCondition, finding_with
from propwright.project.making import body_inputs, needed_shaft
from propwright.project.papers import Papers
from propwright.project.record import Project
from propwright.sizing.found import found_match
from propwright.sizing.matching import Match
from propwright.sizing.shaft import Shaft
from propwright.sizing.top_speed import TopSpeed, top_speed_of

_STAND_IN = Notice(
    "papers.stand_in", "failed", "The propeller only stands in for one that is still to be taken. Do not order it."
)
_NO_SHAFT_END = Notice(
    "papers.no_shaft_end",
    "doubt",
    "No shaft end has been chosen, so the bore is only a usual size. Do not machine it before the shaft is known.",
)


@dataclass(frozen=True)
class ExpectedRun:
    """The project's propeller in one condition, in SI. Thrust and power are one propeller's.

    `engine_rps` is None without a vessel, and `speed` is then the speed of advance.
    """

    name: str
    found: bool
    speed: float
    rps: float
    engine_rps: float | None
    thrust: float
    power: float
    pitch_setting: float
    warnings: tuple[Notice, ...]


@dataclass(frozen=True)
class Specification:
    """The propeller as it is to be made.

    Attributes:
        propeller: Its shape and material.
        shape: Its area ratios, mean pitch and skew.
        finish: The choices for its hub, shaft end and edges.
        dimensions: Those of its hub, bore and fillets.
        hands: One for each propeller to make.
        mass: Of one finished propeller, kg.
        polar_inertia: In air, kg m².
        entrained_inertia: Of the water that turns with it, kg m².
        least_shaft: What the engine needs; None without a vessel.
        tolerances: Those of its class.
        warnings: What a maker should know.
    """

    propeller: Propeller
    shape: Particulars
    finish: Finish
    dimensions: SolidDimensions
    hands: tuple[Hand, ...]
    mass: float
    polar_inertia: float
    entrained_inertia: float
    least_shaft: Shaft | None
    tolerances: Tolerances
    warnings: tuple[Notice, ...]

    @property
    def hands_text(self) -> str:
        """Such as "1 right-handed" or "1 right-handed and 1 left-handed"."""
        return " and ".join(f"{self.hands.count(hand)} {hand}-handed" for hand in dict.fromkeys(self.hands))

    @property
    def bore_is_chosen(self) -> bool:
        """Whether the user has given a shaft end or a bore."""
        return self.finish.shaft_end is not None or self.finish.bore is not None


@dataclass(frozen=True)
class SupplierSheet:
    """What the supplier's sheet says.

    Attributes:
        specification: The propeller as it is to be made.
        runs: At full throttle, where that can be found, in the active condition, and in each that has hours.
        speed_range: Within which nine such vessels in ten should run at full throttle, m/s; None without a resistance.
        warnings: Those of the specification and of the runs.
    """

    specification: Specification
    runs: tuple[ExpectedRun, ...]
    speed_range: tuple[float, float] | None
    warnings: tuple[Notice, ...]


def supplier_sheet(project: Project, progress: Progress = no_progress) -> SupplierSheet:
    """Specify the project's own propeller, and find the speed and rpm that it is expected to give.

    Args:
        project: The project. Its `papers` give the tolerance class, and its `finish` the shaft end.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    made, runs, speed_range = specify(project, part_of(progress, 0.0, 0.3)), [], None
    warnings, share = list(made.warnings), part_of(progress, 0.3, 1.0)
    worked = (each for each in project.conditions if each.hours)
    for stated in dict.fromkeys(filter(None, (full_throttle_of(project), project.active_condition, *worked))):
        try:
            runs.append(expected_run(project, stated, share))
            if stated == full_throttle_of(project):
                top = own_top_speed(project, share)
                speed_range = top.range
                warnings += [notice for notice in top.warnings if notice.code.startswith("hump.")]
        except InputError as error:
            warnings.append(Notice("papers.no_run", "failed", f"No speed and rpm can be given: {error}."))
    for run in runs:
        warnings += [notice.about(run.name) if len(runs) > 1 else notice for notice in run.warnings]
    return SupplierSheet(made, tuple(runs), speed_range, distinct(warnings))


def specify(project: Project, progress: Progress = no_progress) -> Specification:
    """Dimension and weigh the propeller. No flow is solved."""
    propeller, finish = project.propeller, project.finish or Finish()
    progress(0.0, "Weighing the body")
    dimensions, masses, doubts = _weighed(*body_inputs(project))
    tolerances = tolerances_for(propeller, (project.papers or Papers()).tolerance_class)
    hands, shape, shaft = _hands(project, finish), particulars(propeller), needed_shaft(project)
    made = Specification(propeller, shape, finish, dimensions, hands, *masses, shaft, tolerances, ())
    unchosen = [] if made.bore_is_chosen else [_NO_SHAFT_END]
    return replace(made, warnings=distinct(standing_notices(project), unchosen, doubts, tolerances.warnings))


def standing_notices(project: Project) -> tuple[Notice, ...]:
    """What every paper must say of the blade itself: that it only stands in, or that its table has a likely slip."""
    return distinct([_STAND_IN] if project.provisional else [], project.propeller.table.warnings)


def expected_run(
    project: Project, stated: WorkingCondition | None = None, progress: Progress = no_progress
) -> ExpectedRun:
    """The project's propeller in a condition, by default the active one."""
    stated, vessel = stated or project.active_condition, project.vessel
    with finding_with(progress):
        flow = replace(project.facts().flow(stated))
    solved = analyse(project.propeller, flow, project.solver, progress)
    engine_rps = flow.rps * vessel.drive.gear_ratio if vessel and not vessel.drive.unstated else None
    speed = flow.ship_speed if flow.ship_speed is not None else flow.speed
    loads = solved.thrust or 0.0, solved.power or 0.0
    return ExpectedRun(
        stated.name, stated.found, speed, flow.rps, engine_rps, *loads, flow.pitch_setting, solved.warnings
    )


def full_throttle_of(project: Project) -> WorkingCondition | None:
    """The project's condition of running free at full throttle, or a new one. None where the resistance is unknown."""
    if not (project.sizing and project.sizing.knows_hull):
        return None
    active = project.active_condition
    own = (each for each in (active, *project.conditions) if each.kind == "full_throttle")
    return next(own, None) or WorkingCondition("Full throttle", "full_throttle", water=active.water)


def own_match(project: Project, progress: Progress = no_progress) -> Match:
    """Engine, hull and the project's own propeller, on a curve that passes through its solved full throttle."""
    return match_in(full_throttle_flow(project), progress)


def full_throttle_flow(project: Project) -> FoundCondition:
    """The flow of running free at full throttle. It solves nothing."""
    stated = full_throttle_of(project)
    flow = stated and project.facts().flow(stated)
    if not isinstance(flow, FoundCondition):
        raise InputError("top speed", "it needs a vessel with its particulars, a resistance table or a sea trial")
    return flow


def match_in(flow: FoundCondition, progress: Progress = no_progress) -> Match:
    """Engine, hull and the propeller of a found condition, on a curve that passes through it."""
    with finding_with(progress):
        found = replace(flow)
        match = found_match(flow.problem, found, progress)
    if not found.pitch_setting:
        return match
    sentence = "At full throttle the blades are turned by {setting}. The pitch and the curves are for that setting."
    turned = Notice("match.blades_turned", "note", sentence, setting=(found.pitch_setting, ANGLE))
    return replace(match, warnings=(turned, *match.warnings))


def own_top_speed(project: Project, progress: Progress = no_progress) -> TopSpeed:
    """The vessel's top speed, with its range, on the project's own propeller."""
    return top_speed_of(own_match(project, progress), selected=False)


def _hands(project: Project, finish: Finish) -> tuple[Hand, ...]:
    """Shafts are handed in pairs, and an odd one has the propeller's own hand."""
    own = project.propeller.hand
    pair: tuple[Hand, Hand] = (own, "left" if own == "right" else "right")
    pairs, odd = divmod(max(project.vessel.drive.shafts if project.vessel else 1, 2 if finish.pair else 1), 2)
    return (*pair * pairs, *[own] * odd)


@lru_cache(maxsize=4)
def _weighed(
    propeller: Propeller, finish: Finish, water_density: float, shaft: Shaft | None
) -> tuple[SolidDimensions, tuple[float, float, float], tuple[Notice, ...]]:
    """Kept without the triangles, so that typing in a title block builds no body."""
    body = body_from(propeller, replace(finish, pattern=None, with_duct=False), water_density, shaft)
    return body.dimensions, (body.mass, body.polar_inertia, body.entrained_inertia), body.warnings
