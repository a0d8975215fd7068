"""Choosing a project's propeller for its duty profile: in one series, or fixed and controllable, open and ducted."""

from contextlib import suppress
from dataclasses import dataclass, replace

from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.duty_profile.optimum import DutyChoice, least_energy
from propwright.duty_profile.profile import Profile, profile_of
from propwright.duty_profile.year import Year
from propwright.geometry.cup import NO_CUP
from propwright.geometry.pitch_control import PitchControl
from propwright.project.identity import blade_name, with_new_blade
from propwright.project.record import Project
from propwright.series.blade import blade_label
from propwright.series.families import FAMILIES
from propwright.sizing.case import SizingCase
from propwright.sizing.duty import Limits
from propwright.sizing.job import propose

OFF_DESIGN = (
    "A controllable propeller off its design pitch is taken for the series' member of the same pitch at 0.7R, less the "
    "loss to its larger hub. The twist of a turned blade and face cavitation are left out."
)


@dataclass(frozen=True)
class YearTable:
    """Propellers side by side over one duty profile.

    Attributes:
        names: Of the rows.
        years: One for each row.
        choices: The series propeller of each row, where the rows are such.
    """

    names: tuple[str, ...]
    years: tuple[Year, ...]
    choices: tuple[DutyChoice, ...] = ()

    @property
    def best(self) -> int | None:
        """The row of least energy among those that keep every limit."""
        sound = (index for index, year in enumerate(self.years) if not year.missed)
        return min(sound, key=lambda index: self.years[index].energy, default=None)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Each row's, under its name unless it holds for all."""
        notices = [
            notice if all(notice in other.warnings for other in self.years) else notice.about(name)
            for name, year in zip(self.names, self.years, strict=True)
            for notice in year.warnings
        ]
        none = Notice("duty.none_sound", "doubt", "No row keeps every limit.")
        return distinct([none] if self.best is None else [], notices)


def choice_inputs(project: Project) -> tuple[Profile, SizingCase]:
    """All that decides a choice. Sizing follows the condition with the most hours, whichever is in view."""
    profile = profile_of(project).for_comparing()
    sizing = replace(project, active=max(project.conditions, key=lambda each: each.hours).name).sizing
    assert sizing is not None
    return profile, sizing


def select_for_duty(project: Project, progress: Progress = no_progress) -> DutyChoice:
    """Select the series propeller that needs the least energy over the project's duty profile.

    Args:
        project: Its sizing choices give the series, the pitch control, the area rule and the material, and its `duty`
            the least bollard pull and top speed.
        progress: Called with the fraction done; it may raise `Cancelled`.

    Returns:
        The propeller with its year, which `take_for_duty` makes the project's.
    """
    return selected(*choice_inputs(project), progress)


def compare_arrangements(project: Project, progress: Progress = no_progress) -> YearTable:
    """Select a fixed and a controllable propeller, each open and ducted, for the least energy on the project's vessel.

    Args:
        project: As for `select_for_duty`.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return arrangements(*choice_inputs(project), progress)


def selected(profile: Profile, case: SizingCase, progress: Progress = no_progress) -> DutyChoice:
    """The work of `select_for_duty`."""
    return least_energy(*_sized(profile, case), progress)


def arrangements(profile: Profile, case: SizingCase, progress: Progress = no_progress) -> YearTable:
    """The work of `compare_arrangements`. The series that sizing names serves its own rows, and B or Ka the others."""
    profile, limits = _sized(profile, case)
    own = profile.facts.propeller
    control = limits.controllable or own.controllable or PitchControl()
    ducted = replace(limits, kind=f"Ka{min(max(limits.blades, 3), 5)}", cup=NO_CUP)
    kinds = (replace(limits, kind=f"B{limits.blades}") if FAMILIES[limits.series].ducted else limits, ducted)
    rows = [replace(kind, controllable=each) for kind in kinds for each in (None, control)]
    choices = tuple(
        least_energy(profile, row, part_of(progress, index / len(rows), (index + 1) / len(rows)))
        for index, row in enumerate(rows)
    )
    return YearTable(tuple(each.title for each in choices), tuple(each.year for each in choices), choices)


def take_for_duty(project: Project, choice: DutyChoice) -> Project:
    """Make a propeller that was chosen for the duty profile the project's. The old one is kept as a variant.

    Args:
        project: The project for which it was chosen.
        choice: From `select_for_duty`, or one of the `choices` of `compare_arrangements`.

    Returns:
        The project with the propeller and its gear ratio. With controllable pitch, each found condition that had a
        given setting goes on the combinator, or at full throttle keeps the rated rpm.
    """
    if project.vessel is None or project.sizing is None:
        raise InputError("project", "it has no vessel to take a propeller for")
    gear, blade = choice.year.profile.vessel.drive.gear_ratio, choice.blade(project.propeller.hand)
    if gear != project.vessel.drive.gear_ratio or project.vessel.drive.unstated:
        project = replace(project, vessel=project.vessel.with_gear(gear))
    name = blade_name(choice.member.name, choice.diameter, choice.pitch)
    project = with_new_blade(project, blade, name, blade_label(choice.member))
    if not blade.controllable:
        return project
    conditions = tuple(
        replace(each, pitch_rule="constant_rpm" if each.at_full_throttle else "combinator")
        if each.found and each.pitch_rule == "given"
        else each
        for each in project.conditions
    )
    return replace(project, conditions=conditions)


def _sized(profile: Profile, case: SizingCase) -> tuple[Profile, Limits]:
    """Where sizing is left to find the series or the gear ratio, those of its own answer serve."""
    first, kind = profile.facts.conditions[0], case.limits.kind
    frees_gear = case.shaft_rule != "gear" and case.basis not in ("thrust", "power")
    if case.best_series or frees_gear:
        with suppress(InputError):  # sizing's own page says why it has no answer
            proposal = propose(case, first.water, profile.facts.tank)
            kind = proposal.selection.limits.kind
            if frees_gear:
                vessel = profile.vessel.with_gear(proposal.gear_ratio)
                profile = replace(profile, facts=replace(profile.facts, vessel=vessel))
    return profile, replace(replace(profile.boat(first), case=case).limits, kind=kind)
