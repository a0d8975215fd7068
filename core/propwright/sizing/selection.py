"""Choose a series propeller for a duty, and say what bound the choice."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

from propwright.base.checks import DIAMETERS, form_apart
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import DIAMETER, PERCENT, STRESS
from propwright.cavitation.burrill import AREA_RULES, BladeLoad
from propwright.flow.condition import Condition
from propwright.geometry.propeller import Hand, Propeller
from propwright.geometry.table import MAX_THICKNESS
from propwright.series.blade import series_blade
from propwright.series.breakdown import Breakdown, load_warnings
from propwright.series.class_rule import rule_thickening, rule_warnings
from propwright.series.curve import Curve, efficiency, series_curve
from propwright.series.families import SeriesPropeller
from propwright.series.inclination import InclinationRegression, along_course, naples_regression
from propwright.series.scaling import AS_TESTED
from propwright.series.strength import drag_changes, estimated_stress, root_thickness, thickened
from propwright.sizing.balance import Balance, Points
from propwright.sizing.bounds import AT_LIMIT, bounds_of
from propwright.sizing.duty import PROPELLER_FIELDS, Duty, Limits, may_thicken
from propwright.sizing.refusal import Infeasible, refusal
from propwright.sizing.search import best_points, best_with_loss, violation

_INCLINED_PITCH_MARGIN = 0.2  # how far the inclination may take P/D outside the series, with a warning
_INCLINED_AREA_SCATTER = 1.1  # the regression's own scatter moves the needed area by up to this factor
_MAU4_SOUND_PITCH = 1.1  # its peak η runs away toward 0.95 at P/D 1.4, and no measured model checks it
_STEERING_LOSS = 0.01  # of the thrust; a smaller loss moves the pitch or the rpm, and not the diameter
_NO_THRUST_LEFT = Notice(
    "selection.breaks_down",
    "failed",
    "With the thrust that cavitation takes, no pitch of this series meets the duty. The figures are for wetted blades.",
)


@dataclass(frozen=True)
class Selection:
    """The chosen propeller at its working point, in SI units; thrust and η are along the course.

    `feasible` is False where no area ratio of the series satisfies the rule. `tank_eta` and `tank_merit` (N/W) are
    those of the axial curve as tested, by which series are compared fairly. `bounds` say what set each particular.
    `needed_area` is the least area ratio by the rule, on the axial curve. `thrust_loss` is the share of the wetted
    thrust that cavitation takes, which all the figures but `load` allow for. `stress` is an estimate, in Pa.
    """

    member: SeriesPropeller
    diameter: float
    rps: float
    J: float
    KT: float
    KQ: float
    KZ: float
    eta: float
    thrust: float
    power: float
    load: BladeLoad
    needed_area: float
    tank_eta: float
    tank_merit: float
    feasible: bool
    bounds: tuple[str, ...]
    warnings: tuple[Notice, ...]
    duty: Duty
    limits: Limits
    regression: InclinationRegression
    thrust_loss: float = 0.0
    stress: float = 0.0
    thickening_cost: float = 0.0  # the share of the thrust for each watt that the thickening takes

    @property
    def pitch(self) -> float:
        """Face pitch in metres."""
        return self.member.pitch_ratio * self.diameter

    @property
    def torque(self) -> float:
        """N m."""
        return self.power / (2 * math.pi * self.rps)

    @property
    def overrated(self) -> bool:
        """Whether it lies where its series' polynomial is known to flatter η."""
        member = self.member
        return (member.series, member.blades) == ("MAU", 4) and member.pitch_ratio > _MAU4_SOUND_PITCH

    @property
    def too_weak(self) -> bool:
        """Whether the estimated stress is above the allowed one."""
        return self.stress > self.limits.stress_limit

    @property
    def method(self) -> str:
        """Where the figures come from, in a designer's words."""
        member, parts = self.member, []
        if self.limits.scaling.method_for(member.series, member.blades) != "none":
            parts.append("the scale correction")
        if self.duty.inclination and not member.family.ducted:
            parts.append(self.regression.name + " for the inclination")
        if member.hub_ratio:
            parts.append(f"the loss to a hub of {member.hub_ratio:g} D")
        if self.thrust_loss > 0:
            parts.append(f"{Breakdown.of(member).method}'s loss of thrust")
        return f"the {member.family.title} series" + (f", with {' and '.join(parts)}" if parts else ", as tested")

    def blade(self, hand: Hand = "right") -> Propeller:
        """Its blade, in the material and with the pitch control that it was selected for."""
        return blade_within(self.member, self.diameter, self.limits, hand)

    @property
    def curve(self) -> Curve:
        """Its open-water curve, scaled and inclined, for wetted blades."""
        curve = series_curve(self.member, self.limits.scaling, self.diameter, self.rps, self.duty.water)
        return curve.inclined(self.duty.inclination, self.regression)

    @property
    def condition(self) -> Condition:
        """Its working condition, for the lattice."""
        duty = self.duty
        return Condition(duty.speed, self.rps, duty.immersion or self.diameter, duty.water, duty.inclination)


def select(duty: Duty, limits: Limits, regression: InclinationRegression | None = None) -> Selection:
    """The most efficient propeller of one series and number of blades.

    Diameter and area are chosen on the axial curves, because the inclination regression scatters too much to steer
    a search. Then the pitch, or the shaft speed where that is free, is matched with the inclination. The loss of
    thrust to cavitation counts in both steps. A blade that is too weak is thickened, and its drag counts too.

    Args:
        duty: The thrust or power, the speed of advance and the shaft.
        limits: The series, the rule for its area, and the maximum diameter.
        regression: The effect of inclination. None is the Naples regression.

    Returns:
        The propeller at its working point. A duty that no member of the series can meet raises `InputError`.
    """
    regression = regression or naples_regression()
    balance = Balance(duty, limits)
    axial, rule = _axial_optimum(balance)
    area, depth = float(axial.area), duty.immersion or float(axial.diameter)
    lossy = Balance(duty, limits, None, area, depth=depth)
    first = lossy.at(axial.pitch, axial.diameter, axial.rps)
    if (loss := float(first.loss)) > _STEERING_LOSS and (better := best_with_loss(lossy, axial)) is not None:
        axial = first = better
    thickening = 1.0
    if may_thicken(limits):
        member = thickened(lossy.member(first), *_blade_loads(first, limits), limits.stress_limit)
        thickening = within_rule(member, float(first.diameter), limits, float(first.power), float(first.rps)).thickening

    real = Balance(duty, limits, regression, area, thickening, duty.immersion or float(axial.diameter))
    doubts: tuple[Notice, ...] = ()
    point = None if loss else _matched(replace(real, depth=None), axial)
    if point is None or (duty.inclination and real.at(point.pitch, point.diameter, point.rps).loss > 0):
        try:
            point = _matched(real, axial)
        except Infeasible:
            point, doubts = _matched(replace(real, depth=None), axial), (_NO_THRUST_LEFT,)
    dKT, dKQ = drag_changes(limits.series, limits.blades, area, point.pitch, thickening)
    tank = Balance(duty, replace(limits, scaling=AS_TESTED), None, area, thickening, real.depth if loss else None)
    tank_merit = float(tank.find_rps(axial.pitch, axial.diameter).merit)
    needed = float(axial.needed_area)
    selection = Selection(
        **_working_point(real, point),
        needed_area=needed,
        tank_eta=tank_merit * duty.speed,
        tank_merit=tank_merit,
        feasible=(rule != "unmet" or needed <= area) and not doubts,
        bounds=bounds_of(balance, axial, rule == "binds"),
        warnings=(),
        duty=duty,
        limits=limits,
        regression=regression,
        thickening_cost=float(1 - (1 - dKQ / point.KQ) / (1 - dKT / point.KT)),
    )
    return replace(selection, warnings=(*doubts, *_warnings(selection, float(point.needed_area))))


def repitched_selection(selection: Selection, pitch: float, at: tuple[float, float] | None = None) -> Selection:
    """The selection with another face pitch (m), at a speed of advance and shaft speed, or else meeting its duty."""
    duty, limits, member, diameter = selection.duty, selection.limits, selection.member, selection.diameter
    duty = replace(duty, speed=at[0], rps=at[1]) if at else duty
    real = Balance(duty, limits, selection.regression, member.area_ratio, member.thickening, duty.immersion or diameter)
    ratio = pitch / diameter + member.cup_pitch
    point = real.at(ratio, diameter, at[1]) if at else real.find_rps(ratio, diameter)
    if at and duty.power:
        duty = replace(duty, power=float(point.power))
    duty = replace(duty, rps=duty.rps and float(point.rps))
    other = replace(selection, **_working_point(real, point), duty=duty, tank_eta=selection.tank_merit * duty.speed)
    return replace(other, warnings=_warnings(other, float(point.needed_area)))


def blade_within(member: SeriesPropeller, diameter: float, limits: Limits, hand: Hand = "right") -> Propeller:
    """A member's blade, with the cup, the material, the class rule and the pitch control of the limits."""
    material = {name: getattr(limits, name) for name in PROPELLER_FIELDS}
    return replace(series_blade(member, diameter, hand, limits.cup), **material)


def within_rule(member: SeriesPropeller, diameter: float, limits: Limits, power: float, rps: float) -> SeriesPropeller:
    """The member, thickened as far as any class rule asks. `power` and `rps` serve for what the rating lacks."""
    if not limits.class_rule:
        return member
    needed = rule_thickening(blade_within(member, diameter, limits), member.thickening, limits.rating, power, rps)
    return replace(member, thickening=max(member.thickening, needed))


def _blade_loads(point: Points, limits: Limits) -> tuple[float, float, float, float, float]:
    """The arguments of `estimated_stress` that follow the member. They are wetted, as the solver's stresses are."""
    torque = point.power / (2 * math.pi * point.rps * (1 - point.loss))
    return float(point.diameter), float(point.rps), float(point.on_blades), float(torque), limits.material_density


def _working_point(balance: Balance, point: Points) -> dict[str, Any]:
    """The fields of a selection that a point decides."""
    member, course = balance.member(point), along_course(point.KT, point.KZ, balance.duty.inclination)
    return {
        "member": member,
        **{name: float(getattr(point, name)) for name in ("diameter", "rps", "J", "KT", "KQ", "KZ", "thrust", "power")},
        "eta": float(efficiency(point.J, course, point.KQ)),
        "load": BladeLoad(float(point.sigma), float(point.tau)),
        "thrust_loss": float(point.loss),
        "stress": estimated_stress(member, *_blade_loads(point, balance.limits)),
    }


def _axial_optimum(balance: Balance) -> tuple[Points, Literal["met", "binds", "unmet"]]:
    """The best single point, and how it stands to the area rule. Where none meets it, the rule is set aside."""
    duty, limits = balance.duty, balance.limits
    if not (duty.speed or duty.rps or limits.diameter or limits.max_diameter(duty.immersion)[0] < DIAMETERS[1]):
        raise InputError(
            "diameter", "at rest a larger propeller always pulls more: give a diameter, a limit or the rpm"
        )
    free = best_points(balance, limits.diameter, duty.rps, cavitation=False).taken(0)
    if violation(balance, free, cavitation=False) > 0 and not (limits.diameter and duty.rps and free.misfit == 0):
        raise refusal(balance, free)
    if free.needed_area <= balance.areas[1]:
        return free, "met"
    if not (limits.diameter and duty.rps):
        kept = best_points(balance, limits.diameter, duty.rps, cavitation=True).taken(0)
        if violation(balance, kept, cavitation=True) == 0:
            return kept, "binds"
    return free, "unmet"


def _matched(inclined: Balance, axial: Points) -> Points:
    """The axial optimum on the real shaft, with its diameter exactly at a limit that binds it."""
    duty, limits = inclined.duty, inclined.limits
    largest = limits.max_diameter(duty.immersion)[0]
    at_largest = not limits.diameter and axial.diameter > (1 - AT_LIMIT / 10) * largest
    diameter = largest if at_largest else float(axial.diameter)
    if not (duty.inclination or inclined.depth or inclined.thickening > 1) and diameter == axial.diameter:
        return axial
    if duty.rps is None:
        point = inclined.find_rps(axial.pitch, diameter)
    else:
        point = inclined.find_pitch(diameter, duty.rps)
        if point.misfit > 0 and not limits.diameter:
            point = inclined.find_diameter(point.pitch, duty.rps)
        if point.misfit > 0 or point.diameter > (limits.diameter or largest):
            point = inclined.find_pitch(diameter, duty.rps, _INCLINED_PITCH_MARGIN)
    if point.misfit > 0:
        where = "on the inclined shaft " if duty.inclination else ""
        cause = f"{where}no pitch of the series meets the duty; change the diameter or the shaft speed"
        raise Infeasible(f"no {limits.kind} is feasible", cause)
    return point


def _warnings(selection: Selection, real_need: float) -> tuple[Notice, ...]:
    duty, limits, member = selection.duty, selection.limits, selection.member
    warnings = list(load_warnings(selection.load, limits.area_rule, Breakdown.of(member), selection.thrust_loss))
    largest, limit = limits.max_diameter(duty.immersion)
    if not selection.feasible and selection.needed_area > member.area_ratio:
        cures = [
            "allow a larger diameter" if limits.diameter or selection.diameter > (1 - AT_LIMIT) * largest else "",
            "lower the shaft speed" if duty.rps else "",
            "share the load among more shafts, accept more cavitation, or choose a series with wider blades",
        ]
        form = form_apart(selection.needed_area, member.area_ratio)
        sentence = (
            f"No sound {limits.kind} satisfies the rule ({AREA_RULES[limits.area_rule]}): it asks for an area ratio of "
            f"{{needed:{form}}}, and the series ends at {{greatest:{form}}}. "
            f"This is the best without the rule. To meet it, {', '.join(filter(None, cures))}."
        )
        areas = {"needed": selection.needed_area, "greatest": member.area_ratio}
        warnings.append(Notice("selection.area", "doubt", sentence, **areas))
    elif real_need > _INCLINED_AREA_SCATTER * member.area_ratio:
        sentence = "At the real working point the blade load is {excess:.0f} above what the area rule allows."
        excess = (real_need / member.area_ratio - 1, PERCENT)
        warnings.append(Notice("selection.inclined_area", "doubt", sentence, excess=excess))
    if selection.too_weak:
        form = form_apart(selection.stress / 1e6, limits.stress_limit / 1e6, 3, "g")
        sentence = (
            f"The blade's estimated stress of {{mean:{form}}} is above the allowed {{allowed:{form}}}. "
            "It needs a thicker or wider blade, or a stronger alloy."
        )
        stresses = {"mean": (selection.stress, STRESS), "allowed": (limits.stress_limit, STRESS)}
        warnings.append(Notice("selection.too_weak", "doubt", sentence, **stresses))
    if member.thickening > 1 and (root := root_thickness(member)) > MAX_THICKNESS:
        sentence = (
            "The thickened root has a t/c of {root:.2f}, so the flow may separate there and cost more than is counted. "
            "Choose a wider blade or a stronger alloy."
        )
        warnings.append(Notice("selection.thick_root", "doubt", sentence, root=root))
    if limits.class_rule:
        warnings += rule_warnings(selection.blade(), limits.rating, selection.power, selection.rps)
    if selection.overrated:
        sentence = f"Above P/D {_MAU4_SOUND_PITCH:g} the MAU4 polynomial begins to overrate η."
        warnings.append(Notice("selection.overrated", "doubt", sentence))
    if selection.diameter > largest * (1 + 1e-9):
        form = form_apart(selection.diameter, largest, 3, "g")
        sentence = f"The given diameter, {{diameter:{form}}}, is over {{largest:{form}}}, set by {limit}."
        sizes = {"diameter": (selection.diameter, DIAMETER), "largest": (largest, DIAMETER)}
        warnings.append(Notice("selection.too_large", "doubt", sentence, **sizes))
    elif not (duty.rps or limits.diameter or limits.largest_diameter or limits.hull_distance):
        sentence = "Neither the rpm nor a maximum diameter is given, so the propeller may be too large to fit."
        warnings.append(Notice("selection.unbounded", "doubt", sentence))
    return (*warnings, *limits.cup.warnings(selection.diameter), *selection.curve.warnings(selection.J))
