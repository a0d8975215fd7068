"""The fields of a project that show a fact whose home is elsewhere.

`Project.condition`, the vessel inside `sizing`, `cavitation.clearance`, the material inside `design` and
`study.conditions` are public, and programs read and replace them. `taken_in` writes a replaced one to its home, and
`shown_by` then derives them all again, so they cannot disagree. The project file holds only the homes.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from propwright.base.checks import MAX_SPEED
from propwright.base.errors import InputError
from propwright.cavitation.case import DEFAULT_CASE
from propwright.flow.condition import Condition
from propwright.geometry.materials import USUAL_MATERIAL
from propwright.project.conditions import FIRST_NAME, WorkingCondition
from propwright.project.facts import Facts
from propwright.project.found import FoundCondition
from propwright.project.names import require_distinct, unused_name
from propwright.project.study_case import MAX_VARIANTS, NamedCondition, StudyCase
from propwright.series.scaling import Scaling
from propwright.sizing.case import NEW_CASE, SizingCase
from propwright.sizing.duty import PROPELLER_FIELDS
from propwright.structure.case import UNRATED, USUAL_CASE, StrengthCase
from propwright.vessel.vessel import Vessel

Fields = Mapping[str, Any]
"""A project's fields by name."""

_DESIGN_MATERIAL = ("material", "allowed_stress", "own_material")
SHOWN_FIELDS = {
    "": ("condition",),
    "sizing": ("engine", "drive", "hull", "present", "immersion", "inclination", "wake_fraction"),
    "sizing.limits": ("largest_diameter", "hull_distance", "tip_clearance", *PROPELLER_FIELDS, "rating"),
    "cavitation": ("clearance",),
    "design": (*_DESIGN_MATERIAL, "rating"),
    "study": ("conditions",),
}
"""The fields that only show a fact, by the path of the record that has them."""
FOLLOWED = ("basis", "speed", "towing_speed")
"""The fields of a sizing case that show the conditions, where it follows them."""
_BASES = {"given": "engine", "full_throttle": "engine", "speed": "speed", "towing": "towing", "bollard": "towing"}


def taken_in(facts: Facts, fields: Fields, before: tuple[Facts, Fields] | None) -> tuple[Facts, Fields]:
    """The facts and the fields, once each view that differs from that of the project `before` has reached its home."""
    earlier, old = before or (None, {})
    facts = replace(facts, conditions=tuple(facts.conditions))
    require_distinct("condition", (condition.name for condition in facts.conditions))
    facts, sizing = _take_vessel(facts, fields["sizing"], earlier, old.get("sizing"))
    facts = replace(facts, scaling=sizing.limits.scaling if sizing else Scaling())
    facts = _take_material(facts, fields, earlier, old)
    named_anew = earlier is None and not facts.conditions
    if fields["condition"] is not None and fields["condition"] is not old.get("condition"):
        facts = _take_condition(facts, fields["condition"], old.get("condition"), fields["study"])
    if not facts.conditions:
        raise InputError("conditions", "a project needs at least one")
    facts = replace(facts, active=_active_name(facts, earlier))
    if fields["study"] is not old.get("study") and (earlier or named_anew):
        facts = _take_named(facts, _named(fields["study"]), _named(old.get("study")))
    shown = old.get("cavitation") or (DEFAULT_CASE if earlier is None and not named_anew else None)
    if fields["cavitation"] and (shown is None or fields["cavitation"].clearance != shown.clearance):
        facts = _take_clearance(facts, fields["cavitation"].clearance)
    if len(facts.conditions) > MAX_VARIANTS + 3:
        raise InputError("conditions", f"a project holds at most {MAX_VARIANTS}")
    return facts, {**fields, "sizing": sizing}


def shown_by(facts: Facts, fields: Fields) -> dict[str, Any]:
    """A project's facts and all their views, by field."""
    flows = {each.name: facts.flow(each) for each in facts.conditions if each.compared or each.name == facts.active}
    for each in facts.conditions:
        if each.found and facts.vessel is None:
            facts.flow(each)  # refuses it, by name
    named = tuple(NamedCondition(each.name, flows[each.name]) for each in facts.conditions if each.compared)
    cavitation, design, study = fields["cavitation"], fields["design"], fields["study"]
    rating = facts.rule_rating(fields["strength"])
    return {
        **{name: value for name, value in vars(facts).items() if name != "scaling"},
        "condition": flows[facts.active],
        "sizing": _shown_sizing(facts, fields["sizing"], flows[facts.active], fields["strength"] or USUAL_CASE),
        "cavitation": cavitation and replace(cavitation, clearance=facts.tip_clearance),
        "design": design and replace(design.in_material_of(facts.propeller), rating=rating),
        "study": replace(study or StudyCase(), conditions=named) if study or named else None,
    }


def _shown_sizing(facts: Facts, case: SizingCase | None, flow: Condition, strength: StrengthCase) -> SizingCase | None:
    if facts.vessel is None:
        return None
    case = (case or NEW_CASE).for_vessel(facts.vessel)
    engine = facts.rating if case.shaft_rule == "gear" else replace(facts.rating, rps=None)  # sizing finds the gear
    rating = strength.rule_rating(engine) if facts.propeller.class_rule else UNRATED
    material = {name: getattr(facts.propeller, name) for name in PROPELLER_FIELDS}
    case = replace(case, limits=replace(case.limits, rating=rating, **material))
    if not case.follows_condition:
        return replace(case, immersion=None, inclination=None, wake_fraction=None)
    active = facts.stated(facts.active)
    in_order = [active, *facts.conditions]
    free = [each.ship_speed for each in in_order if each.kind in ("full_throttle", "speed") and each.ship_speed]
    if not active.found and 0.1 <= flow.ship_speed <= MAX_SPEED:
        free.insert(0, flow.ship_speed)
    towing = [
        each.ship_speed or 0.0
        for each in in_order
        if each.kind == "towing" or (each is active and each.kind == "bollard")
    ]
    basis: Any = _BASES[active.kind]
    own_wake = flow.effective_fraction(facts.propeller.hub_ratio) if active.wake else active.wake_fraction
    return replace(
        case,
        basis=basis,
        speed=next(iter(free), SizingCase.speed),
        towing_speed=next(iter(towing), 0.0),
        immersion=active.immersion if active.found else None,
        inclination=active.inclination if active.found else None,
        wake_fraction=min(max(own_wake, -0.2), 0.7) if active.found and own_wake is not None else None,
        speed_known=bool(free),
    )


def _take_vessel(
    facts: Facts, case: SizingCase | None, earlier: Facts | None, old_case: SizingCase | None
) -> tuple[Facts, SizingCase | None]:
    vessel = facts.vessel
    if case is not old_case and vessel is (earlier.vessel if earlier else None):
        vessel = case.applied_to(vessel or Vessel()) if case else None
    if case and old_case and any(getattr(case, name) != getattr(old_case, name) for name in FOLLOWED):
        case = replace(case, follows_condition=False, speed_known=case.speed_known or case.speed != old_case.speed)
    if vessel is None and earlier and earlier.vessel and facts.conditions == earlier.conditions:
        clearance = earlier.vessel_clearance if earlier.vessel.hull_distance else None
        facts = replace(facts, vessel=None)
        for each in earlier.conditions:  # each takes over what the vessel stated for it
            like = replace(each, tip_clearance=each.tip_clearance or clearance)
            facts = facts.with_conditions(facts.stating(earlier.flow(each), like))
    return replace(facts, vessel=vessel), case


def _take_material(facts: Facts, fields: Fields, earlier: Facts | None, old: Fields) -> Facts:
    propeller, design, old_design = facts.propeller, fields["design"], old.get("design")
    if earlier and propeller.material is None and earlier.propeller.material:
        kept = earlier.propeller
        propeller = replace(
            propeller,
            material=kept.material,
            allowed_stress=propeller.allowed_stress or kept.allowed_stress,
            own_material=propeller.own_material or kept.own_material,
            class_rule=propeller.class_rule or kept.class_rule,
        )
    shown = [getattr(old_design, name) for name in _DESIGN_MATERIAL] if old_design else [USUAL_MATERIAL, None, None]
    if design and [getattr(design, name) for name in _DESIGN_MATERIAL] != shown:
        propeller = replace(propeller, **{name: getattr(design, name) for name in _DESIGN_MATERIAL})
    if fields["sizing"]:
        limits, before = fields["sizing"].limits, (old.get("sizing") or NEW_CASE).limits
        changed = {
            name: getattr(limits, name) for name in PROPELLER_FIELDS if getattr(limits, name) != getattr(before, name)
        }
        propeller = replace(propeller, **changed) if changed else propeller
    return replace(facts, propeller=propeller)


def _take_condition(facts: Facts, flow: Condition, old_flow: Condition | None, study: StudyCase | None) -> Facts:
    if not facts.propeller.controllable and not isinstance(flow, FoundCondition) and flow.pitch_setting:
        raise InputError("pitch setting", "the propeller has fixed pitch; make it controllable first")
    if not facts.conditions:
        name = unused_name(FIRST_NAME, (each.name for each in _named(study)))
        return facts.with_conditions(facts.stating(flow, WorkingCondition(name, "bollard")))
    active = facts.stated(facts.active)
    if active.compared and not active.found and _stated_as(facts, flow, active, old_flow) != active:
        # A comparison keeps its conditions while a program tries another one.
        name = unused_name(FIRST_NAME, (each.name for each in facts.conditions))
        active = replace(active, name=name, compared=False)
    return replace(facts.with_conditions(_stated_as(facts, flow, active, old_flow)), active=active.name)


def _stated_as(facts: Facts, flow: Condition, like: WorkingCondition, old_flow: Condition | None) -> WorkingCondition:
    """A found condition stays found unless its speed or its rpm was replaced."""
    if isinstance(flow, FoundCondition) and flow == facts.flow(like):
        return like
    stated = facts.stating(flow, like)
    if like.found and old_flow and (flow.speed, flow.rps) == (old_flow.speed, old_flow.rps):
        rule = like.pitch_rule if flow.pitch_setting == old_flow.pitch_setting else "given"
        setting = flow.pitch_setting if rule == "given" else like.pitch_setting
        stated = replace(stated, pitch_setting=setting)
        return replace(
            stated, pitch_rule=rule, kind=like.kind, ship_speed=like.ship_speed, advance_speed=None, rps=None
        )
    return stated


def _active_name(facts: Facts, earlier: Facts | None) -> str:
    """Where only the list of conditions was replaced and the active one is gone, the first takes its place."""
    gone = earlier and facts.active == earlier.active and all(each.name != facts.active for each in facts.conditions)
    return facts.stated("" if gone else facts.active).name


def _named(study: StudyCase | None) -> tuple[NamedCondition, ...]:
    return study.conditions if study else ()


def _take_named(facts: Facts, named: tuple[NamedCondition, ...], old: tuple[NamedCondition, ...]) -> Facts:
    if named == old:
        return facts
    stated, old_flows = {each.name: each for each in facts.conditions}, {each.name: each.condition for each in old}
    clearance, listed = stated[facts.active].tip_clearance, []
    for each in named:
        like = stated.get(each.name) or WorkingCondition(each.name, "bollard", tip_clearance=clearance)
        if each.condition != old_flows.get(each.name):
            like = _stated_as(facts, each.condition, like, old_flows.get(each.name))
        listed.append(replace(like, compared=True))
    by_name, active = {each.name: each for each in listed}, replace(stated[facts.active], compared=False)
    others = [each for each in facts.conditions if not each.compared and each.name not in (*by_name, active.name)]
    if active.name in by_name and by_name[active.name] == replace(active, compared=True):
        return replace(facts, conditions=(*others, *listed))
    active = replace(active, name=unused_name(active.name, [*by_name, *(each.name for each in others)]))
    return replace(facts, conditions=(active, *others, *listed), active=active.name)


def _take_clearance(facts: Facts, clearance: float) -> Facts:
    own = None if clearance == facts.vessel_clearance else clearance
    if clearance == facts.tip_clearance:
        return facts
    return facts.with_conditions(*(replace(each, tip_clearance=own) for each in facts.conditions))
