"""Lifting-line design: the radial circulation for a thrust or a power, and the outline that goes with it."""

from dataclasses import dataclass, field, replace

import numpy as np

from propwright.base.arrays import Array, as_tuple
from propwright.base.errors import CellError, InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.cavitation.burrill import keller_area
from propwright.design import outline
from propwright.design.case import DesignCase
from propwright.design.circulation import blade_line, circulation_at, loaded_line
from propwright.design.ducted import IN_A_DUCT, advance_ratio, first_estimate, total_thrust
from propwright.design.duty import mean_point, unit_load, with_effective_wake
from propwright.design.feasibility import Conflict, Kind, explained
from propwright.design.line_model import Loaded, Unreachable
from propwright.design.loading import ChordLoading
from propwright.design.requirement import Requirement, design_requirement, stated_requirement
from propwright.design.skew import skewed, warped
from propwright.flow.condition import Condition, OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import COLUMNS, MAX_THICKNESS
from propwright.hydro.loads import efficiency
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.structure.rules import thickened_to_rule

# Limits of our own choosing, within which sections keep their flow attached.
MAX_MEAN_LIFT = 0.8  # CL, weighted by each strip's area and dynamic pressure
HIGH_LIFT = 0.6  # CL of one section, above which a warning is given
MAX_PITCH = 4.0  # hydrodynamic P/D; the blade table ends at 5
_FIRST_THICKNESS = 0.04  # t/D at the shaft's centre, from which the choice of thickness starts
_KELLER_IN_A_WAKE = 0.2  # his constant for a single screw
_RULE_MARGIN = 0.02  # on the thickness, since the lifting surface still changes the pitch
_MAX_PASSES = 12
_HANDLES = np.array([0.0, 0.15, 0.35, 0.55, 0.72, 0.86, 0.95])  # fractions of the span


@dataclass(frozen=True, eq=False)
class LineResult:
    """A lifting-line design. Arrays are by `radius` (r/R), with velocities over nD and circulation over nD².

    `eta` uses the mean speed of advance over the disc. `cost` is the share of efficiency lost against the optimum
    circulation, thrust deduction included. `draft` is the blade with its outline, and with two-dimensional sections.
    `case` always states its load, which is the target of `requirement`.
    """

    J: float
    KT: float
    KQ: float
    eta: float
    ideal_eta: float  # of an actuator disc
    cost: float
    thrust: float  # N
    power: float  # W
    area_ratio: float
    radius: Array
    circulation: Array
    optimum_circulation: Array
    induced_axial: Array
    induced_swirl: Array
    advance_pitch: Array  # P/D of the undisturbed flow
    hydrodynamic_pitch: Array  # P/D of the flow with the induced velocities
    lift_coefficient: Array
    sigma: Array  # on the section's own speed, with the blade at the top
    suction: Array  # minus the least Cp on the back, away from the edges
    warnings: tuple[Notice, ...]
    case: DesignCase
    settings: LatticeSettings
    draft: Propeller = field(repr=False)
    loading: ChordLoading = field(repr=False)
    point: OperatingPoint = field(repr=False)
    loaded: Loaded = field(repr=False)
    requirement: Requirement

    @property
    def G(self) -> Array:
        """Γ/(2πRV) at each radius; NaN at the bollard."""
        return self.circulation / (np.pi * self.J or np.nan)

    @property
    def cavitation_margin(self) -> float:
        """The least, over the radii, of σ over the suction on the back, less 1."""
        return float((self.sigma / self.suction)[self.radius <= outline.OUTERMOST].min() - 1)

    def handles(self) -> tuple[tuple[float, float], ...]:
        """A few (r/R, circulation) pairs that give this shape when they are prescribed."""
        hub = self.draft.hub_ratio
        radius = hub + (1 - hub) * (_HANDLES if self.settings.hub_image else np.maximum(_HANDLES, 0.04))
        return tuple(zip(as_tuple(radius.round(3)), as_tuple(circulation_at(self.loaded, radius)), strict=True))


def lifting_line(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> LineResult:
    """Design the lifting line. `propeller` gives the diameter, hub and blade number, and the outline that is kept.

    Raises `InfeasibleDesign`, with the nearest feasible value, where the load or the limits cannot be met.
    """
    requirement = design_requirement(propeller, condition, case, settings, part_of(progress, 0.0, 0.5))
    condition = with_effective_wake(replace(propeller, duct=None), condition, case, settings)

    def attempt(case: DesignCase) -> LineResult:
        progress(0.5, "Lifting line")
        return line_design(propeller, condition, case, settings)

    line = explained(attempt, requirement.stated_in(case))
    return replace(line, requirement=requirement, warnings=distinct(line.warnings, requirement.warnings))


def line_design(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings,
    loading: ChordLoading | None = None,
    stress_factor: float = 1.0,
) -> LineResult:
    """One attempt at a case that states its load, in an effective wake. It may raise `Conflict`.

    `stress_factor` corrects the estimate of stress.
    """
    if propeller.duct:
        alone = first_estimate(propeller, condition, case).problem(propeller, condition, case)
        return in_duct(line_design(*alone, settings, loading, stress_factor), condition, case)
    point, loading = mean_point(propeller, condition, case), loading or _loading(case)
    coefficient = case.required / unit_load(case.goal, condition, propeller.diameter)
    if case.own_material is None and propeller.own_material and case.material == propeller.material_key:
        case = replace(case, own_material=propeller.own_material)
    draft = replace(propeller, table=outline.design_table(propeller))
    if case.choose_thickness:
        draft = replace(draft, material_density=case.alloy.density)
    for step in range(_MAX_PASSES):
        try:
            loaded, optimum = loaded_line(blade_line(draft, point, case, settings, coefficient), case)
        except (Unreachable, np.linalg.LinAlgError):
            raise Conflict("load", "no circulation of this shape gives it at this speed and rpm") from None
        before, draft = draft, _next_draft(draft, condition, case, loaded, loading, stress_factor if step else None)
        if not (case.choose_chord or case.choose_thickness) or (step and _settled(before, draft)):
            break
    result = _result(draft, condition, case, settings, point, loading, loaded, optimum)
    _check(result)
    return replace(result, warnings=_warnings(result, condition))


def in_duct(line: LineResult, condition: Condition, case: DesignCase) -> LineResult:
    """The line of the equivalent open blades, with the totals of the ducted propeller in its own condition."""
    J = advance_ratio(line.draft, condition)
    KT, warnings = total_thrust(J, line.KT), (*line.warnings, IN_A_DUCT)
    totals = replace(line, J=J, KT=KT, eta=efficiency(J, KT, line.KQ), thrust=line.thrust * KT / line.KT)
    requirement = stated_requirement(case, condition, line.draft.diameter)
    return replace(totals, case=case, requirement=requirement, warnings=warnings)


def _loading(case: DesignCase) -> ChordLoading:
    cambered = 1 - case.angle_share
    if case.loading == "elliptic":
        return ChordLoading(elliptic=cambered, plate=case.angle_share)
    if case.loading == "optimised":  # until the section is known
        return ChordLoading(((0.8, 1.0),))
    return ChordLoading(((case.roof_top, cambered),), plate=case.angle_share)


def _next_draft(
    draft: Propeller,
    condition: Condition,
    case: DesignCase,
    loaded: Loaded,
    loading: ChordLoading,
    stress_factor: float | None,
) -> Propeller:
    """The blade that suits this circulation. Without `stress_factor` there is no blade yet to find the stress in."""
    table, rows = draft.table, np.array(draft.table.radius)
    chord = np.array(table.chord)
    thickness = chord * table.thickness
    if case.choose_thickness and stress_factor is None:
        thickness = outline.TIP_THICKNESS + _FIRST_THICKNESS * (1 - rows)
    elif case.choose_thickness and stress_factor is not None:
        stress = stress_factor * outline.line_stress(draft, condition, loaded, loading)
        thickness = outline.chosen_thickness(draft, loaded, stress, case.stress_limit, rows)
    if case.choose_chord:
        sigma = outline.section_sigma(condition, draft.diameter, 2 * loaded.line.r, np.hypot(*loaded.flow))
        if sigma.min() <= 0:
            raise InputError("immersion", "the water is at its vapour pressure where the blade passes the top")
        at_strips = np.interp(2 * loaded.line.r, rows, thickness)
        chord = outline.chosen_chord(draft, loaded, loading, at_strips, sigma / (1 + case.cavitation_margin), rows)
        area_ratio = 2 * draft.blades / np.pi * np.trapezoid(chord, rows)
        if area_ratio > max(2 * case.most_area_ratio, 2.0) or chord.max() > COLUMNS["chord"].high:
            raise Conflict("area", _too_wide(case, area_ratio))
    if case.choose_chord or case.choose_thickness:
        table = outline.with_outline(table, chord, thickness)
    table = outline.with_line_pitch(table, loaded, loading)
    if case.skew != "kept":
        table = replace(table, skew=skewed(draft, case.skew, case.skew_angle).skew)
    try:
        draft = replace(draft, table=warped(table) if case.warp else table)
    except CellError as error:
        kind: Kind = "area" if case.choose_chord else "stress" if case.choose_thickness else "load"
        raise Conflict(kind, error.cause.split(";")[0]) from None
    if case.choose_thickness and draft.class_rule:
        torque = float(loaded.strip_loads()[1].sum()) * condition.force_scale(draft.diameter) * draft.diameter
        power, rps = case.rating.power or 2 * np.pi * condition.rps * torque, case.rating.rps or condition.rps
        return thickened_to_rule(draft, draft.class_rule, power, rps, _RULE_MARGIN)
    return draft


def _settled(before: Propeller, after: Propeller) -> bool:
    pairs = ((getattr(before.table, name), getattr(after.table, name)) for name in ("chord", "thickness"))
    return all(np.allclose(old, new, rtol=0.015) for old, new in pairs)


def _result(
    draft: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings,
    point: OperatingPoint,
    loading: ChordLoading,
    loaded: Loaded,
    optimum: Loaded,
) -> LineResult:
    line, (KT, KQ) = loaded.line, loaded.coefficients()
    radius, speed = 2 * line.r, np.hypot(*loaded.flow)
    advance, chord = np.average(line.axial, weights=np.diff(line.edges**2)), draft.table.at("chord", radius)
    lift = 2 * loaded.circulation / (speed * chord)
    added = outline.back_speed(draft.sections, loading, draft.table.at("thickness", radius), lift)
    return LineResult(
        J=point.J,
        KT=KT,
        KQ=KQ,
        eta=efficiency(float(advance), KT, KQ),
        ideal_eta=float(2 * advance / (advance + np.sqrt(advance**2 + 8 * max(KT, 1e-12) / np.pi))),
        cost=1 - loaded.useful_thrust_per_torque() / optimum.useful_thrust_per_torque(),
        thrust=KT * unit_load("thrust", condition, draft.diameter),
        power=KQ * unit_load("power", condition, draft.diameter),
        area_ratio=float(4 * draft.blades / np.pi * chord @ np.diff(line.edges)),
        radius=radius,
        circulation=loaded.circulation,
        optimum_circulation=optimum.circulation,
        induced_axial=loaded.induced_axial,
        induced_swirl=loaded.swirl,
        advance_pitch=2 * np.pi * line.r * line.axial / line.around,
        hydrodynamic_pitch=2 * np.pi * line.r * np.divide(*loaded.flow),
        lift_coefficient=lift,
        sigma=outline.section_sigma(condition, draft.diameter, radius, speed),
        suction=(1 + added) ** 2 - 1,
        warnings=(),
        case=case,
        settings=settings,
        draft=draft,
        loading=loading,
        point=point,
        loaded=loaded,
        requirement=stated_requirement(case, condition, draft.diameter),
    )


def _check(result: LineResult) -> None:
    case, table, loaded = result.case, result.draft.table, result.loaded
    weights = table.at("chord", result.radius) * np.hypot(*loaded.flow) ** 2 * np.diff(loaded.line.edges)
    lift = np.average(np.abs(result.lift_coefficient), weights=weights)
    if result.KT <= 0:
        raise Conflict("load", "the blades' friction takes all of it, and leaves no thrust")
    if lift > MAX_MEAN_LIFT:
        raise Conflict("load", f"the sections would need a mean lift coefficient of {lift:.2f}, and would stall")
    if result.hydrodynamic_pitch.max() > MAX_PITCH:
        raise Conflict("load", f"the pitch would pass P/D {MAX_PITCH:g}")
    if case.choose_chord and result.area_ratio > case.most_area_ratio:
        raise Conflict("area", _too_wide(case, result.area_ratio))
    if case.choose_thickness and max(table.thickness) > MAX_THICKNESS:
        raise Conflict("stress", f"t/c would pass {MAX_THICKNESS:g}, which is too thick for the flow to follow")


def _too_wide(case: DesignCase, area_ratio: float) -> str:
    return f"the blades would need an area ratio of {area_ratio:.4g}, where {case.most_area_ratio:g} is allowed"


def _warnings(result: LineResult, condition: Condition) -> tuple[Notice, ...]:
    inside = result.radius <= outline.OUTERMOST
    radius, lift = result.radius[inside], result.lift_coefficient[inside]
    wake, margin = result.point.wake, result.cavitation_margin
    draft, one_screw = result.draft, 0.0 if wake is None else _KELLER_IN_A_WAKE
    keller = keller_area(result.thrust, draft.diameter, draft.blades, condition.immersion, condition.water, one_screw)
    found = []
    if lift.max() > HIGH_LIFT:
        sentence = (
            f"The lift coefficient reaches {lift.max():.2f} at r/R {radius[lift.argmax()]:.2f}, where the flow may "
            "separate. Widen the blade there, or unload it."
        )
        found.append(Notice("design.high_lift", "doubt", sentence))
    if lift.min() < -0.01:
        sentence = f"The sections near r/R {radius[lift.argmin()]:.2f} lift the wrong way."
        found.append(Notice("design.negative_lift", "doubt", sentence))
    if margin < 0 and not result.case.model_scale:
        first = radius[(result.sigma / result.suction)[inside].argmin()]
        sentence = (
            f"The back cavitates at the mean load, first at r/R {first:.2f}. The design takes the blade as wetted."
        )
        found.append(Notice("design.back_cavitates", "doubt", sentence))
    if result.case.choose_chord and condition.sigma is None and result.area_ratio < 0.95 * keller:
        sentence = (
            f"The area ratio is below Keller's {keller:.2f}. Check the cavitation round a turn, or raise the margin."
        )
        found.append(Notice("design.below_keller", "doubt", sentence))
    if result.case.tip_load > 0 or (result.cost < -0.002 and result.case.hub_load >= 0):
        sentence = (
            "A lifting line does not resolve the tip vortex, so any gain that it shows from a loaded tip is doubtful."
        )
        found.append(Notice("design.loaded_tip", "doubt", sentence))
    if condition.inclination or condition.yaw:
        sentence = "The blade is designed for the flow along the shaft. Analyse it to see what the cross-flow adds."
        found.append(Notice("design.axial_flow", "note", sentence))
    if wake:
        found += wake.warnings(draft.hub_ratio)
    return tuple(found)
