"""The choices of a strength check."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.checks import require_one_of, require_positive, require_range, require_rps
from propwright.geometry.materials import Material

StressMethod = Literal["auto", "beam", "fe"]

STRESS_METHODS: dict[StressMethod, str] = {"auto": "Automatic", "beam": "Beam", "fe": "Finite elements"}
SAFETY_ON_PROOF = 1.5  # proof stress over the allowed stress astern; unconfirmed
FATIGUE_SAFETY = 1.8  # on the amplitude; meant to be DNV's for the root, and unconfirmed


@dataclass(frozen=True)
class Rating:
    """The greatest power (W) on one shaft, and its speed there in turns a second. None takes the working value."""

    power: float | None = None
    rps: float | None = None

    def __post_init__(self) -> None:
        require_positive("rated power", self.power, 1e-6, 1e12, "W")
        require_positive("rated shaft speed", self.rps, 1e-6, 1e6, "1/s")


@dataclass(frozen=True)
class StrengthCase:
    """How a blade's strength is judged. Its material, allowed mean stress and class rule are the propeller's.

    Attributes:
        method: "beam", "fe" for finite elements, or "auto". That takes them where the blade is too skewed for a beam,
            or where the beam finds it too weak astern.
        fatigue_safety: The factor of safety on the alternating stress.
        allowed_astern: The greatest stress astern, Pa. None takes two thirds of the proof stress.
        resonance_margin: The share by which the first frequency in water must lie above the blade rate.
        astern_thrust: The blades' pull astern, N, as a positive number. None takes that of the bollard astern.
        astern_torque: The torque that goes with it, N m. None keeps the bollard's ratio of torque to thrust.
        rule_power: The power for the class rule, W. None takes the engine's rating, or else the condition's power.
        rule_rps: The shaft speed for the class rule, in turns a second. None takes the rated one, or the condition's.
        refinement: Multiplies the number of finite elements along the span and along the chord.
        spare_material: The user's own material, kept while the propeller is of a listed one.
    """

    method: StressMethod = "auto"
    fatigue_safety: float = FATIGUE_SAFETY
    allowed_astern: float | None = None
    resonance_margin: float = 0.2
    astern_thrust: float | None = None
    astern_torque: float | None = None
    rule_power: float | None = None
    rule_rps: float | None = None
    refinement: float = 1.0
    spare_material: Material | None = None

    def __post_init__(self) -> None:
        require_one_of("stress method", self.method, STRESS_METHODS)
        require_range("safety on fatigue", self.fatigue_safety, 1.0, 10.0)
        if self.allowed_astern is not None:
            require_range("allowed stress astern", self.allowed_astern / 1e6, 0.01, 2000.0, "MPa")
        require_range("margin on resonance", 100 * self.resonance_margin, 0.0, 500.0, "%")
        require_positive("thrust astern", self.astern_thrust, 1e-3, 1e9, "N")
        require_positive("torque astern", self.astern_torque, 1e-6, 1e9, "N·m")
        require_positive("power for the rule", self.rule_power, 1e-3, 3e8, "W")
        require_rps("shaft speed for the rule", self.rule_rps)
        require_range("mesh refinement", self.refinement, 0.5, 2.5)

    def astern_limit(self, material: Material) -> float:
        """The allowed stress astern, Pa."""
        return self.allowed_astern or material.proof_stress / SAFETY_ON_PROOF

    def rule_rating(self, engine: Rating) -> Rating:
        """The rating for the class rule: what is stated here, and else the engine's."""
        return Rating(self.rule_power or engine.power, self.rule_rps or engine.rps)


USUAL_CASE, UNRATED = StrengthCase(), Rating()
