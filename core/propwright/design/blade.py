"""The whole design: section, lifting line and outline, lifting surface, and the check of the result."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np

from propwright.analysis.methods import method_for
from propwright.analysis.strength import stresses_in
from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import PERCENT
from propwright.design import ducted
from propwright.design.case import DesignCase, SectionCase
from propwright.design.duty import (
    delivered,
    delivered_in_duct,
    ducted_flow,
    mean_flow_loads,
    unit_load,
    with_effective_wake,
)
from propwright.design.feasibility import explained
from propwright.design.lifting_line import LineResult, in_duct, lifting_line, line_design
from propwright.design.outline import OUTERMOST
from propwright.design.requirement import Requirement, design_requirement
from propwright.design.section import SectionResult, optimise_section
from propwright.design.surface import FittedSurface, fit_surface
from propwright.flow.condition import Condition
from propwright.flow.track import straight_track
from propwright.geometry.propeller import Propeller
from propwright.geometry.sections import Sections
from propwright.geometry.surface import cartesian, turned
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.lattice.method import as_solution
from propwright.lattice.steady.solver import SteadyResult
from propwright.structure.rules import rule_thickness
from propwright.structure.stresses import StrengthResult

SECTION_RADIUS = 0.7
# A section feels only part of a change in the inflow's angle, since its own wake takes up the rest. Our estimate.
FELT_SWING = 0.5
MIN_SWING = np.radians(0.5)  # each way, for seaway and manufacture, where the flow is uniform
_STRESS_BAND = (0.97, 1.0)  # of the allowed stress, within which a chosen thickness is accepted
_MAX_PASSES = 6
_WAKE_TOLERANCE = 2e-3  # of the ship's speed
_DUCT_PASSES = 3
_ADVANCE_STEP = 0.05
_UNCONVERGED = Notice(
    "design.unconverged", "failed", "The pitch and camber did not settle fully, so the design is unconverged."
)
_POOR_FIT = 0.05  # of the greatest circulation
HIGH_CAMBER = 0.068  # f/c at which NACA's a = 0.8 mean line has an ideal CL of 1, more than a thick section holds


@dataclass(frozen=True, eq=False)
class DesignResult:
    """A designed blade, with its analysis in the mean flow. `eta` uses the mean speed of advance over the disc."""

    propeller: Propeller
    J: float
    KT: float
    KQ: float
    eta: float
    thrust: float  # N
    power: float  # W
    achieved: float  # to set beside `requirement.value`
    converged: bool
    warnings: tuple[Notice, ...]
    case: DesignCase
    settings: LatticeSettings
    line: LineResult = field(repr=False)
    analysis: SteadyResult = field(repr=False)
    wanted_circulation: Array = field(repr=False)  # at the analysis's radii
    strength: StrengthResult | None = field(repr=False)  # in the mean flow; None for a blade without thickness
    section: SectionResult | None = field(repr=False)
    requirement: Requirement


def design_blade(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> DesignResult:
    """Design a blade for a thrust or a power.

    Args:
        propeller: Gives the diameter, the hub, the number of blades, and whatever of the outline is kept.
        condition: The speed, the shaft speed, the immersion, the water and the ship's wake.
        case: The requirement and the choices that shape the blade.
        settings: The lattice on which pitch and camber are fitted.
        progress: Is called with the share done and a label. It may raise `Cancelled`.

    Returns:
        The designed propeller, its thrust (N), power (W) and efficiency in the mean flow, and the requirement.

    Raises:
        InputError: The load or the limits cannot be met. The message gives the nearest feasible value.
    """
    begun = 0.2 if case.from_condition else 0.0
    requirement = design_requirement(propeller, condition, case, settings, part_of(progress, 0.0, begun))
    designing = part_of(progress, begun, 1.0)
    attempt = _attempt_in_duct if propeller.duct else _attempt
    design = explained(
        lambda stated: attempt(propeller, condition, stated, settings, designing), requirement.stated_in(case)
    )
    return replace(
        design,
        achieved=requirement.achieved(design.achieved),
        warnings=distinct(design.warnings, requirement.warnings),
        case=case,
        requirement=requirement,
    )


def design_section(
    propeller: Propeller,
    condition: Condition,
    case: DesignCase,
    settings: LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> SectionResult:
    """The optimised section for the case's own duty, or else for that of the design's section at 0.7R."""
    duty = case.section or section_duty(lifting_line(propeller, condition, case, settings), condition)
    return optimise_section(duty, progress)


def section_duty(line: LineResult, condition: Condition) -> SectionCase:
    """What the section at 0.7R must do, with its swing of angle from the wake and the shaft's inclination."""
    draft, table = line.draft, line.draft.table

    def there(values: Array) -> float:
        return float(np.interp(SECTION_RADIUS, line.radius, values))

    angles = np.radians(np.arange(0.0, 360.0, 5.0))
    track = straight_track(condition.advance_ratio(draft.diameter), condition.inclination, condition.yaw, 1, 1)
    track = replace(track if draft.hand == "right" else track.mirrored(), wake=line.point.wake)
    stream = turned(track.velocity(0, cartesian(0.0, 0.5 * SECTION_RADIUS, angles)), -angles)
    advance = np.arctan2(stream[:, 0], np.pi * SECTION_RADIUS - stream[:, 1])
    swing = FELT_SWING * np.array([advance.max() - advance.mean(), advance.mean() - advance.min()])
    below, above = np.radians(np.degrees(np.clip(swing, MIN_SWING, np.radians(14))).round(2)).tolist()
    speed = there(np.hypot(*line.loaded.flow)) * condition.rps * draft.diameter
    reynolds = speed * float(table.at("chord", SECTION_RADIUS)) * draft.diameter / condition.water.viscosity

    def tidy(value: float, low: float, high: float) -> float:
        return float(f"{np.clip(value, low, high):.3g}")

    return SectionCase(
        thickness=tidy(float(table.at("thickness", SECTION_RADIUS)), 0.01, 0.25),
        lift=tidy(there(line.lift_coefficient), 0.01, 1.0),
        sigma=tidy(there(line.sigma), 0.01, 20.0),
        below=below,
        above=above,
        reynolds=tidy(reynolds, 1e4, 1e10),
    )


def _attempt(
    propeller: Propeller, condition: Condition, case: DesignCase, settings: LatticeSettings, progress: Progress
) -> DesignResult:
    progress(0.0, "Lifting line")
    # A nominal wake's effective one depends on the blade, so the first blade is designed for it as it stands.
    seen = replace(condition, wake=condition.wake and replace(condition.wake, kind="effective", wake_fraction=None))
    line, section, loading = line_design(propeller, seen, case, settings), None, None
    if case.loading == "optimised":
        section = optimise_section(case.section or section_duty(line, seen), part_of(progress, 0.05, 0.3))
        propeller, loading = replace(propeller, sections=Sections("own", "own", (section.shape,))), section.loading
        line = line_design(propeller, seen, case, settings, loading)

    # The free wake is slow, so it only finishes what the aligned one has begun.
    quick = replace(settings, wake_model="aligned") if settings.wake_model == "free" else settings
    fitted, stress_factor = fit_surface(line, quick, part_of(progress, 0.3, 0.7)), 1.0
    for _ in range(_MAX_PASSES):
        before, seen = seen, with_effective_wake(fitted.analysis.propeller, condition, case, quick)
        correction = _stress_correction(fitted.analysis, condition, line.case, stress_factor)
        if correction == 1 and _wake_change(before, seen, line.radius) < _WAKE_TOLERANCE:
            break
        stress_factor *= correction
        line = line_design(propeller, seen, case, settings, loading, stress_factor)
        fitted = fit_surface(line, quick, part_of(progress, 0.7, 0.9), fitted.terms)
    else:
        fitted = replace(fitted, converged=False)
    if quick != settings:
        fitted = fit_surface(line, settings, part_of(progress, 0.9, 1.0), fitted.terms)
    return _result(condition, line, fitted, section)


def _attempt_in_duct(
    propeller: Propeller, condition: Condition, case: DesignCase, settings: LatticeSettings, progress: Progress
) -> DesignResult:
    """See `design.ducted`. The lattice's analysis and the stresses are those of the open blades."""
    duty, by_torque = ducted.first_estimate(propeller, condition, case), ducted.is_by_torque(case)
    required = case.required / unit_load(case.goal, condition, propeller.diameter)
    for step in range(_DUCT_PASSES):
        alone = duty.problem(propeller, condition, case)
        design = _attempt(*alone, settings, part_of(progress, 0.25 * step, 0.25 * (step + 1)))
        blade = replace(design.propeller, duct=propeller.duct)
        if step == _DUCT_PASSES - 1:
            break
        solved = ducted_flow(blade, condition, case, method_for(blade, settings).coarse())
        faster = replace(duty, advance=duty.advance + _ADVANCE_STEP).problem(design.propeller, condition, case)
        lighter = mean_flow_loads(*faster, settings)
        change = lighter.KQ - design.KQ if by_torque else lighter.KT - design.KT
        duty = duty.corrected(solved, min(change / _ADVANCE_STEP, -0.1 * required), required, by_torque)
    solved, met = ducted.trimmed(blade, condition, case, settings, part_of(progress, 0.25 * _DUCT_PASSES, 1.0))
    loads = delivered_in_duct(solved, condition)
    own = [notice for notice in design.warnings if not notice.code.startswith("range.")]
    return replace(
        design,
        **{name: getattr(loads, name) for name in ("KT", "KQ", "eta", "thrust", "power")},
        propeller=replace(blade, table=solved.propeller.table),
        line=in_duct(design.line, condition, case),
        J=solved.point.J,
        achieved=getattr(loads, case.goal),
        converged=design.converged and met and loads.converged,
        warnings=distinct(() if met else [_UNCONVERGED], loads.warnings, own, [ducted.IN_A_DUCT]),
    )


def _stress_correction(analysis: SteadyResult, condition: Condition, case: DesignCase, so_far: float) -> float:
    """The factor on the lifting line's estimate of stress that brings the lattice's to the allowed one."""
    if not case.choose_thickness:
        return 1.0
    used = stresses_in(as_solution(analysis), case, condition.rps).mean.max()
    used /= case.stress_limit
    at_least_thickness = used < 1 and so_far < 0.7
    return (
        1.0
        if _STRESS_BAND[0] <= used <= _STRESS_BAND[1] or at_least_thickness
        else max(used / np.mean(_STRESS_BAND), 0.6)
    )


def _wake_change(before: Condition, after: Condition, radius: Array) -> float:
    if before.wake is None or after.wake is None:
        return 0.0
    return float(np.abs(after.wake.mean_by_radius(radius) - before.wake.mean_by_radius(radius)).max())


def _camber_warnings(blade: Propeller) -> list[Notice]:
    """The lattice cannot see a hollow section separate, so it gives a root any camber that its load calls for."""
    radius = np.array(blade.table.radius)
    camber = np.abs(blade.table.camber) * (radius <= OUTERMOST)
    if camber.max() <= HIGH_CAMBER:
        return []
    worst = radius[camber.argmax()]
    remedy = "Lower the hub load" if worst < (1 + blade.hub_ratio) / 2 else "Widen the blade there, or unload it"
    sentence = (
        f"The camber f/c reaches {camber.max():.3f} at r/R {worst:.2f}. Above {HIGH_CAMBER} the flow may separate, "
        f"which the design does not see. {remedy}."
    )
    return [Notice("design.high_camber", "doubt", sentence)]


def _result(
    condition: Condition, line: LineResult, fitted: FittedSurface, section: SectionResult | None
) -> DesignResult:
    analysis, case, blade = fitted.analysis, line.case, fitted.analysis.propeller
    solid = min(blade.table.thickness[:-1]) > 1e-3
    strength = stresses_in(as_solution(analysis), case, condition.rps) if solid else None
    check = delivered(analysis, condition)
    warnings = [*line.warnings, *_camber_warnings(blade), *check.warnings, *(section.warnings if section else ())]
    if not fitted.converged:
        warnings.insert(0, _UNCONVERGED)
    misfit = np.abs(analysis.circulation - fitted.wanted) / np.abs(fitted.wanted).max()
    if misfit.max() > _POOR_FIT:
        warnings.append(
            Notice(
                "design.poor_fit",
                "doubt",
                f"A fair blade misses the wanted circulation by {{misfit:.0f}} of its peak, "
                f"at r/R {analysis.radius[misfit.argmax()]:.2f}.",
                misfit=(misfit.max(), PERCENT),
            )
        )
    if strength and (case.choose_thickness or not case.model_scale):
        warnings += strength.warnings
    if solid and blade.class_rule:
        power, rps = case.rating.power or check.power, case.rating.rps or condition.rps
        with suppress(InputError):  # the check of strength says why a rule does not apply
            warnings += rule_thickness(blade, blade.class_rule, power, rps).warnings
    return DesignResult(
        propeller=blade,
        J=line.J,
        KT=analysis.KT,
        KQ=analysis.KQ,
        eta=check.eta,
        thrust=check.thrust,
        power=check.power,
        achieved=getattr(check, case.goal),
        converged=fitted.converged,
        warnings=distinct(warnings),
        case=case,
        settings=line.settings,
        line=line,
        analysis=analysis,
        wanted_circulation=fitted.wanted,
        strength=strength,
        section=section,
        requirement=line.requirement,
    )
