"""Propeller materials, and the names of the class rules that a blade may be built to."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from propwright.base.checks import require_one_of, require_positive, require_range
from propwright.base.errors import InputError
from propwright.base.published import published_table

RuleName = Literal["rina", "ccs", "abs"]

RULES: dict[RuleName, str] = {"rina": "RINA", "ccs": "CCS", "abs": "ABS"}
USUAL_MATERIAL = "cu3"
OWN_SOURCE = "The user's own values"
SAFETY_ON_TENSILE = 10.0  # tensile strength over the mean or the fatigue stress, where a material states none


@dataclass(frozen=True)
class Material:
    """What a blade is made of. It is taken as isotropic.

    Attributes:
        name: One line.
        density: In kg/m³.
        proof_stress: Pa.
        tensile_strength: Pa.
        source: Where the values come from.
        allowed_mean: The greatest mean stress at full power, Pa. None takes a cautious value.
        fatigue_strength: The amplitude that it bears without end in sea water, at zero mean stress, Pa. None takes a
            tenth of the tensile strength.
        elastic_modulus: Pa.
        poisson_ratio: Between 0 and 0.45.
        rina_factor: The material factor f of RINA's thickness rule. A rule refuses a material that has none.
        ccs_factor: The same, K, of CCS's rule.
        abs_factor: The same, f, of ABS's rule.
    """

    name: str
    density: float
    proof_stress: float
    tensile_strength: float
    source: str = OWN_SOURCE
    allowed_mean: float | None = None
    fatigue_strength: float | None = None
    elastic_modulus: float = 120e9
    poisson_ratio: float = 0.32
    rina_factor: float | None = None
    ccs_factor: float | None = None
    abs_factor: float | None = None

    def __post_init__(self) -> None:
        if not self.name.strip() or not self.name.isprintable():
            raise InputError("material's name", "it must be one line of text")
        require_range("material density", self.density, 100.0, 25000.0, "kg/m³")
        require_range("tensile strength", self.tensile_strength / 1e6, 1.0, 5000.0, "MPa")
        for place, stress in (
            ("proof stress", self.proof_stress),
            ("allowed mean stress", self.allowed_mean),
            ("fatigue strength", self.fatigue_strength),
        ):
            if stress is not None:
                require_range(place, stress / 1e6, 0.01, 2000.0, "MPa")
                if stress > self.tensile_strength:
                    cause = f"{stress / 1e6:g} MPa is above the tensile strength, {self.tensile_strength / 1e6:g} MPa"
                    raise InputError(place, cause)
        require_range("elastic modulus", self.elastic_modulus / 1e9, 0.1, 1000.0, "GPa")
        require_range("Poisson's ratio", self.poisson_ratio, 0.0, 0.45)
        for rule, title in RULES.items():
            require_positive(f"{title}'s material factor", getattr(self, f"{rule}_factor"), 0.1, 30.0)

    def edited(self, **changes: Any) -> "Material":
        """A material of the user's own, with some of these values changed.

        A lower tensile strength lowers the allowed mean stress and the fatigue strength in step.
        """
        weaker = min(changes.get("tensile_strength", self.tensile_strength) / self.tensile_strength, 1.0)
        limits = {name: getattr(self, name) for name in ("allowed_mean", "fatigue_strength")}
        kept: dict[str, Any] = {name: stress and stress * weaker for name, stress in limits.items()}
        if self in materials().values():
            kept |= {
                "name": f"{self.name}, edited",
                "source": f"The user's own, from {self.name}; the rest unconfirmed",
            }
        return replace(self, **kept | changes)

    @property
    def allowed_stress(self) -> float:
        """The allowed mean stress, Pa. It is low because of corrosion fatigue and casting stresses.

        Strength does not raise it in step, so a material that states none gets no more than the weakest listed alloy.
        """
        if self.allowed_mean:
            return self.allowed_mean
        return min(self.tensile_strength / SAFETY_ON_TENSILE, *(each.allowed_stress for each in materials().values()))

    @property
    def endurance(self) -> float:
        """The fatigue strength that is used, Pa."""
        return self.fatigue_strength or self.tensile_strength / SAFETY_ON_TENSILE


@cache
def materials() -> dict[str, Material]:
    """The listed alloys by their keys, such as "cu3"."""
    table = published_table("materials")

    def material(row: int) -> Material:
        def value(column: str, unit: float = 1.0) -> float:
            return unit * float(table[column][row])

        return Material(
            str(table["name"][row]),
            value("density"),
            value("proof_MPa", 1e6),
            value("tensile_MPa", 1e6),
            f"{table['source'][row]} and class rules, unconfirmed",
            value("allowed_MPa", 1e6),
            value("fatigue_MPa", 1e6),
            value("modulus_GPa", 1e9),
            value("poisson"),
            value("rina"),
            value("ccs"),
            value("abs"),
        )

    return {str(key): material(row) for row, key in enumerate(table["key"])}


def require_rule(rule: str | None) -> None:
    """Refuse a name that is not in `RULES`."""
    if rule is not None:
        require_one_of("class rule", rule, RULES)
