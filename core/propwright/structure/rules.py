"""The least blade thickness by class rules. None is the current rule text, so each result is an estimate."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from propwright.base.arrays import as_tuple
from propwright.base.checks import require_one_of
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.quantities import ANGLE, THICKNESS
from propwright.geometry.materials import RULES, RuleName
from propwright.geometry.particulars import particulars
from propwright.geometry.propeller import Propeller
from propwright.structure.beam import Beam
from propwright.structure.stresses import HIGH_SKEW, is_highly_skewed

_NOZZLE_FACTOR = 1.1  # RINA's
_ABS_MAX_DIAMETER = 6.1  # m
_CCS_CONSTANTS = {0.25: (634, 250, 1410, 4, 82, 34, 41, 380), 0.6: (207, 151, 635, 34, 23, 12, 65, 330)}
_STANDING: dict[RuleName, str] = {
    "rina": "The formula is that of 2012, and reproduces a designer's sheet; its rake term is unconfirmed.",
    "ccs": "The formula is that for constant pitch, and is unconfirmed.",
    "abs": "The formula is unconfirmed.",
}


class Term(NamedTuple):
    """One value in a rule's working, in the rule's own unit."""

    symbol: str
    meaning: str
    value: float
    unit: str = ""


class _Working(NamedTuple):
    formula: str
    terms: tuple[Term, ...]
    millimetres: float


@dataclass(frozen=True)
class RuleSection:
    """The required and the actual thickness (m) at one r/R, with the formula and the values that went into it."""

    radius: float
    required: float
    actual: float
    formula: str
    terms: tuple[Term, ...]


@dataclass(frozen=True)
class RuleResult:
    """A rule's thicknesses at a power (W) and a shaft speed (turns a second). It is an estimate, not an approval."""

    rule: RuleName
    power: float
    rps: float
    sections: tuple[RuleSection, ...]
    warnings: tuple[Notice, ...]

    @property
    def worst(self) -> RuleSection:
        """The section with the least to spare."""
        return max(self.sections, key=lambda section: section.required / section.actual)

    @property
    def shortfall(self) -> float:
        """The greatest required thickness over the actual one. The blade passes at 1 or less."""
        return self.worst.required / self.worst.actual


def rule_thickness(propeller: Propeller, rule: RuleName, power: float, rps: float) -> RuleResult:
    """Estimate the least thickness of a solid propeller at 0.25R and 0.6R by a class rule.

    Args:
        propeller: The propeller, with its material.
        rule: "rina", "ccs" or "abs". The last has a formula for 0.25R only.
        power: The rated power on its shaft, W.
        rps: The shaft speed at that power, in turns a second.

    Returns:
        The required and the actual thickness in metres at each radius outside the hub, with the working.
    """
    require_one_of("class rule", rule, RULES)
    place, (formula, radii) = f"{RULES[rule]}'s rule", _FORMULAS[rule]
    if not (0 < power < math.inf and 0 < rps < math.inf):
        raise InputError(place, "it needs a power and a shaft speed above zero")
    factor = getattr(propeller.alloy, f"{rule}_factor")
    if factor is None:
        raise InputError(place, f"it needs a material factor, and {propeller.alloy.name} states none")
    sections = []
    for radius in (each for each in radii if each >= propeller.hub_ratio):
        actual = _chord(propeller, radius) * float(propeller.table.at("thickness", radius))
        if actual <= 0:
            raise InputError("column t/c", f"the blade has no thickness at r/R {radius:g}, so no strength")
        working = formula(propeller, radius, power / 1e3, 60 * rps, factor)
        sections.append(RuleSection(radius, working.millimetres / 1e3, actual, working.formula, working.terms))
    if not sections:
        raise InputError(place, f"the hub covers r/R {radii[-1]:g}, where it sets the thickness")
    result = RuleResult(rule, power, rps, tuple(sections), ())
    return replace(result, warnings=_warnings(result, propeller))


def thickened_to_rule(propeller: Propeller, rule: RuleName, power: float, rps: float, margin: float = 0.0) -> Propeller:
    """The propeller with just enough more thickness to pass a rule. No section gets thinner, and the tip stays.

    Args:
        propeller: The propeller, with its material.
        rule: "rina", "ccs" or "abs".
        power: The rated power on its shaft, W.
        rps: The shaft speed at that power, in turns a second.
        margin: The share of thickness to have in hand.
    """
    for _ in range(12):  # the rule's radii need not be rows of the table
        sections = rule_thickness(propeller, rule, power, rps).sections
        lacking = [(1 + margin) * each.required / each.actual for each in sections]
        if max(lacking) <= 1:
            return propeller
        factors = [1.002 * each if each > 1 else 1.0 for each in lacking]
        table = propeller.table
        thickness = table.thickness * np.interp(table.radius, [*(each.radius for each in sections), 1], [*factors, 1])
        if thickness.max() > 1:
            break
        propeller = replace(propeller, table=replace(table, thickness=as_tuple(thickness)))
    raise InputError(f"{RULES[rule]}'s rule", "no thickness passes it at this power: widen the blade or add blades")


def _chord(propeller: Propeller, radius: float) -> float:
    return propeller.diameter * float(propeller.table.at("chord", radius))


def _rake(propeller: Propeller) -> float:
    """The generator line's rake aft at the tip, m, measured from the shaft's axis. Rake ahead earns nothing."""
    root, tip = propeller.table.at("rake", np.array([propeller.hub_ratio, 1.0]))
    return max(propeller.diameter * float(tip - root) / (1 - propeller.hub_ratio), 0.0)


def _common_terms(propeller: Propeller, kilowatts: float, rpm: float) -> tuple[Term, ...]:
    return (
        Term("P", "Power", kilowatts, "kW"),
        Term("N", "Shaft speed", rpm, "rpm"),
        Term("D", "Diameter", propeller.diameter, "m"),
        Term("Z", "Blades", propeller.blades),
        Term("a", "Expanded area ratio", particulars(propeller).expanded_area_ratio),
        Term("δ", "Density", propeller.material_density / 1e3, "kg/dm³"),
    )


def _rina(propeller: Propeller, radius: float, kilowatts: float, rpm: float, factor: float) -> _Working:
    at_root, diameter, shape = radius < 0.5, propeller.diameter, particulars(propeller)
    lead, spin = (3.2, 51.0) if at_root else (1.9, 18.4)
    pitch = diameter * (shape.mean_pitch_ratio if at_root else float(propeller.table.at("pitch", radius)))
    chord, rake, tensile = (
        1e3 * _chord(propeller, radius),
        1e3 * _rake(propeller),
        propeller.alloy.tensile_strength / 1e6,
    )
    torque, nozzle = 9.55 * kilowatts / rpm, _NOZZLE_FACTOR if propeller.duct else 1.0
    from_water = 1.5e6 * diameter / pitch * torque
    from_rake = spin * propeller.material_density / 1e3 * (diameter / 100) ** 3 * shape.expanded_area_ratio
    from_rake *= chord * rpm**2 * rake
    terms = (
        *_common_terms(propeller, kilowatts, rpm),
        Term("MT", "Torque, 9.55 P/N", torque, "kN·m"),
        Term("H", "Pitch: the mean at 0.25R, the local at 0.6R", pitch, "m"),
        Term("l", "Chord", chord, "mm"),
        Term("h", "Rake aft", rake, "mm"),
        Term("Rm", "Tensile strength", tensile, "N/mm²"),
        Term("f", "Material factor", factor),
        Term("k", "1.1 in a nozzle", nozzle),
    )
    formula = f"t = {lead:g} k √(f (1.5e6 (D/H) MT + {spin:g} δ (D/100)³ a l N² h)/(l Z Rm))"
    thickness = lead * nozzle * math.sqrt(factor * (from_water + from_rake) / (chord * propeller.blades * tensile))
    return _Working(formula, terms, thickness)


def _ccs(propeller: Propeller, radius: float, kilowatts: float, rpm: float, factor: float) -> _Working:
    k1, k2, k3, k4, k5, k6, k7, k8 = _CCS_CONSTANTS[radius]
    diameter, blades, chord, shape = (
        propeller.diameter,
        propeller.blades,
        _chord(propeller, radius),
        particulars(propeller),
    )
    p, rake = 1 / shape.pitch_ratio_07, math.degrees(math.atan(2 * _rake(propeller) / diameter))
    a1, a2 = p * (k1 - k2 * p) + k3 * p - k4, p * (k5 + k6 * rake) + k7 * rake + k8
    y = 1.36 * a1 * kilowatts / (blades * chord * rpm)
    x = (
        a2
        * propeller.material_density
        / 1e3
        * shape.expanded_area_ratio
        * rpm**2
        * diameter**3
        / (1e10 * blades * chord)
    )
    if x >= factor:
        raise InputError("CCS's rule", "the centrifugal force alone takes all that the material bears; lower the rpm")
    if p > (k1 + k3) / (2 * k2):  # beyond the top of the parabola A1, a lower pitch would ask for less
        raise InputError("CCS's rule", f"its formula does not hold at a pitch ratio as low as {1 / p:.2f}")
    terms = (
        *_common_terms(propeller, kilowatts, rpm),
        Term("p", "Diameter over the pitch at 0.7R", p),
        Term("b", "Chord", chord, "m"),
        Term("ε", "Rake aft", rake, "°"),
        Term("K", "Material factor", factor),
        Term("A1", "p (K1 − K2 p) + K3 p − K4", a1),
        Term("A2", "p (K5 + K6 ε) + K7 ε + K8", a2),
        Term("Y", "1.36 A1 P/(Z b N)", y),
        Term("X", "A2 δ a N² D³/(1e10 Z b)", x),
    )
    formula = f"t = √(Y/(K − X)), with K1 to K8 = {', '.join(map(str, _CCS_CONSTANTS[radius]))}"
    return _Working(formula, terms, math.sqrt(y / (factor - x)))


def _abs(propeller: Propeller, radius: float, kilowatts: float, rpm: float, factor: float) -> _Working:
    diameter, blades, shape = propeller.diameter, propeller.blades, particulars(propeller)
    chord, rake, pitch = _chord(propeller, radius), 1e3 * _rake(propeller), float(propeller.table.at("pitch", radius))
    section = Beam(propeller, np.array([radius]))
    thickness = float(section.thickness.max())
    modulus = min(float(section.flatwise[0] / -section.across[1].min()) / (chord * thickness**2), 0.1)
    area = float(section.area[0]) / (chord * thickness)
    a = 1 + 6 / shape.pitch_ratio_07 + 4.3 * pitch
    b = 4.3 * propeller.material_density * shape.expanded_area_ratio / blades * (rpm / 100) ** 2 * (diameter / 20) ** 3
    c = (1 + 1.5 * pitch) * (1e3 * chord * factor - b)
    if c <= 0:
        raise InputError("ABS's rule", "the centrifugal force alone takes all that the material bears; lower the rpm")
    terms = (
        *_common_terms(propeller, kilowatts, rpm),
        Term("p25", "Pitch ratio at 0.25R", pitch),
        Term("p70", "Pitch ratio at 0.7R", shape.pitch_ratio_07),
        Term("W", "Chord", 1e3 * chord, "mm"),
        Term("K", "Rake aft", rake, "mm"),
        Term("f", "Material factor", factor),
        Term("Cn", "Section modulus at the face/(W t²), at most 0.1", modulus),
        Term("Cs", "Section area/(W t)", area),
        Term("A", "1 + 6/p70 + 4.3 p25", a),
        Term("B", "4300 δ (a/Z) (N/100)² (D/20)³", b),
        Term("C", "(1 + 1.5 p25)(W f − B)", c),
    )
    required = 337 * math.sqrt(a * kilowatts / (modulus * c * rpm * blades)) + area / modulus * b * rake / (4 * c)
    return _Working("t = 337 √(A P/(Cn C N Z)) + (Cs/Cn) B K/(4 C)", terms, required)


_FORMULAS: dict[RuleName, tuple[Callable[[Propeller, float, float, float, float], _Working], tuple[float, ...]]] = {
    "rina": (_rina, (0.25, 0.6)),
    "ccs": (_ccs, (0.25, 0.6)),
    "abs": (_abs, (0.25,)),
}


def _warnings(result: RuleResult, propeller: Propeller) -> tuple[Notice, ...]:
    title, found = RULES[result.rule], []
    if result.shortfall > 1:
        worst = result.worst
        words = f"At {worst.radius:g}R the blade is {{actual:.4g}} thick, and {title}'s rule asks for {{required:.4g}}."
        sizes = {"actual": (worst.actual, THICKNESS), "required": (worst.required, THICKNESS)}
        found.append(Notice("strength.below_rule", "doubt", words, **sizes))
    if is_highly_skewed(propeller):
        words = f"{title}'s formula is for ordinary skew, up to {{limit:.0f}}. This blade may need more."
        found.append(Notice("strength.rule_range", "doubt", words, limit=(HIGH_SKEW, ANGLE)))
    if propeller.controllable:
        words = "The rule's formulas are for solid propellers. A controllable one's root is judged by others, at 0.35R."
        found.append(Notice("strength.rule_range", "doubt", words))
    elif result.sections[0].radius > 0.25:
        words = "The hub covers 0.25R, so the rule does not judge the root."
        found.append(Notice("strength.rule_range", "doubt", words))
    if result.rule == "abs" and propeller.diameter > _ABS_MAX_DIAMETER:
        words = f"ABS's formula is for diameters up to {_ABS_MAX_DIAMETER:g} m."
        found.append(Notice("strength.rule_range", "doubt", words))
    words = f"The thickness by {title}'s rule is an estimate, not an approval. {_STANDING[result.rule]}"
    return (*found, Notice("strength.rule_estimate", "note", words))
