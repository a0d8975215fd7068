"""A selected propeller, taken into the project together with the condition for which it was selected."""

import math
from dataclasses import replace

from propwright.base.errors import InputError
from propwright.flow.condition import Condition
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.editing import main_shape, reshape
from propwright.project.conditions import WorkingCondition
from propwright.project.edits import found_name, with_condition, with_vessel
from propwright.project.identity import after_edit, blade_name, in_material_of, with_new_blade
from propwright.project.record import Project
from propwright.series.blade import blade_label, series_blade
from propwright.series.families import SeriesPropeller
from propwright.sizing.case import CONDITION_KINDS, ConditionKind, SizingCase
from propwright.sizing.job import Proposal, propose
from propwright.sizing.matching import Match
from propwright.sizing.selection import Selection
from propwright.vessel.vessel import Vessel

_MODEL_TIP_SPEED = 20.0  # m/s, for a series propeller whose shaft speed is not given; slow enough not to cavitate


def series_project(
    member: SeriesPropeller,
    diameter: float,
    rps: float | None = None,
    J: float | None = None,
    water: Water = SEA_WATER,
    inclination: float = 0.0,
) -> Project:
    """A project with a series propeller in open water, by default at 0.7 of its J of zero thrust."""
    blade = series_blade(member, diameter)
    rps = rps or _MODEL_TIP_SPEED / (math.pi * diameter)
    speed = (0.7 * member.zero_thrust() if J is None else J) * rps * diameter
    name = blade_name(member.name, diameter, member.pitch_ratio * diameter)
    return Project(blade, Condition(speed, rps, diameter, water, inclination), name, blade_label(member))


def with_selection(project: Project, selection: Selection) -> Project:
    """The project with the selected blade. The old propeller is kept as a variant."""
    member, blade = selection.member, selection.blade(project.propeller.hand)
    old = project.propeller
    if blade.material is None and blade.allowed_stress is None and blade.own_material is None:
        blade = in_material_of(old, blade)
    blade = replace(blade, class_rule=selection.limits.class_rule or old.class_rule)
    name = blade_name(member.name, selection.diameter, selection.pitch)
    return with_new_blade(project, blade, name, " ".join([blade_label(member), *selection.warnings]))


def with_proposal(project: Project, proposal: Proposal) -> Project:
    """The project with the proposed blade, the gear ratio that it needs, and its design condition in view."""
    case = proposal.boat.stated_case
    project = with_vessel(project, case.applied_to(project.vessel or Vessel()))
    assert project.vessel is not None
    if case.shaft_rule != "gear" and case.basis not in ("thrust", "power"):
        project = replace(project, vessel=project.vessel.with_gear(proposal.gear_ratio))
    project = _in_condition(with_selection(project, proposal.selection), _design_condition(project, proposal))
    if project.active_condition.found and project.sizing and not project.sizing.follows_condition:
        project = _following(project, case)
    return project


def with_repitched(project: Project, match: Match, pitch: float) -> Project:
    """The project with a matched propeller at another face pitch (m), and with the gear that it was matched through.

    The vessel's present propeller stays as it is, since any sea trial was run with it.
    """
    assert project.vessel is not None
    case, screw, old = match.boat.case, match.screw, project.propeller
    if case.matched == "tank":
        raise InputError("", "A measured curve has no blade to take. Match the edited blade instead.")
    if screw.member is None:
        mean = main_shape(old).mean_pitch_ratio * pitch / screw.pitch
        return after_edit(project, replace(project, propeller=reshape(old, mean_pitch_ratio=mean)))
    drive = project.vessel.drive
    if drive.unstated or drive.gear_ratio != case.drive.gear_ratio:
        project = replace(project, vessel=project.vessel.with_gear(case.drive.gear_ratio))
    member = replace(screw.member, pitch_ratio=pitch / screw.diameter)
    if case.present and case.matched == "present":
        blade = series_blade(member, screw.diameter, old.hand, case.present.cup)
    else:
        blade = replace(
            series_blade(member, screw.diameter, old.hand, case.limits.cup), controllable=case.limits.controllable
        )
    blade = in_material_of(old, blade)
    return with_new_blade(project, blade, blade_name(member.name, screw.diameter, pitch), blade_label(member))


def take_selected(project: Project) -> Project:
    """Select a series propeller for the project's vessel, by its sizing choices, and make it the project's.

    Args:
        project: A project with a vessel.

    Returns:
        The project with that propeller, in the condition for which it was selected. The old one is kept as a variant.
    """
    if project.sizing is None:
        raise InputError("project", "it has no vessel to select a propeller for")
    return with_proposal(project, propose(project.sizing, project.condition.water, project.tank))


def _design_condition(project: Project, proposal: Proposal) -> WorkingCondition:
    """The condition that the case's basis states, in the water and the state of cavitation that are in view."""
    case, active = proposal.boat.case, project.active_condition
    if case.follows_condition and active.found:
        return active
    usual = WorkingCondition(kind="bollard", water=active.water, cavitating=active.cavitating)
    if case.basis in ("thrust", "power"):
        name = CONDITION_KINDS["given"]
        return replace(usual, name=name, kind="given", ship_speed=case.speed, rps=proposal.selection.rps)
    kind: ConditionKind = "full_throttle" if case.basis == "engine" else "speed"
    speed: float | None = case.speed if case.speed_known else None
    if case.basis == "towing":
        kind, speed = ("towing", case.towing_speed) if case.towing_speed else ("bollard", None)
    return replace(usual, name=found_name(kind, speed), kind=kind, ship_speed=speed)


def _in_condition(project: Project, wanted: WorkingCondition) -> Project:
    """The project with this condition in view. One that it has already, under any name, is not added again."""
    for each in project.conditions:
        if replace(each, name=wanted.name, compared=wanted.compared, hours=wanted.hours) == wanted:
            return replace(project, active=each.name)
    return with_condition(project, wanted)


def _following(project: Project, case: SizingCase) -> Project:
    """Let sizing follow the conditions from now on. Each speed that it held is kept as one of them."""
    active = project.active
    kind: ConditionKind = "full_throttle" if case.basis == "towing" else "towing"
    speed = case.speed * case.speed_known if case.basis == "towing" else case.towing_speed
    if speed and not any((each.kind, each.ship_speed) == (kind, speed) for each in project.conditions):
        other = WorkingCondition(found_name(kind, speed), kind, speed, water=project.condition.water)
        project = with_condition(project, other)
    assert project.sizing is not None
    return replace(project, active=active, sizing=replace(project.sizing, follows_condition=True))
