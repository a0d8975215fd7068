"""The choices of the manoeuvres. The vessel, the propeller and the water are the project's own."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.checks import MAX_SPEED, require_one_of, require_positive, require_range

Reversal = Literal["auto", "shaft"]

REVERSALS: dict[Reversal, str] = {"auto": "By pitch, if it is controllable", "shaft": "By reversing the shaft"}


@dataclass(frozen=True)
class ManoeuvreCase:
    """How a vessel is handled. A value left as None is estimated.

    Attributes:
        approach_speed: At the start of the crash stop, m/s. None is the top speed.
        reversal_time: From the order until the lever stands at full astern, s. From stop to full ahead takes half.
        sailing_speed: At which an idle propeller's drag is given, m/s. None is a Froude number of 0.3.
        reversal: "auto" reverses the pitch if the hub can, and "shaft" always reverses the shaft.
        astern_share: The share of the engine's torque that the drive allows astern.
        astern_deduction: The thrust deduction astern. None is that of running free ahead.
        added_mass: The water that surges with the hull, as a share of its mass. The default is an estimate.
        shaft_friction: The torque that turns an idle shaft, as a share of the rated one. The default is an estimate.
    """

    approach_speed: float | None = None
    reversal_time: float | None = None
    sailing_speed: float | None = None
    reversal: Reversal = "auto"
    astern_share: float = 1.0
    astern_deduction: float | None = None
    added_mass: float = 0.08
    shaft_friction: float = 0.01

    def __post_init__(self) -> None:
        require_positive("approach speed", self.approach_speed, 0.05, MAX_SPEED, "m/s")
        require_positive("sailing speed", self.sailing_speed, 0.05, MAX_SPEED, "m/s")
        require_range("reversal time", self.reversal_time or 0.0, 0.0, 1000.0, "s")
        require_one_of("reversal", self.reversal, REVERSALS)
        require_range("torque astern", 100 * self.astern_share, 5.0, 100.0, "%")
        require_range("thrust deduction astern", self.astern_deduction or 0.0, -0.1, 0.6)
        require_range("added mass", 100 * self.added_mass, 0.0, 100.0, "%")
        require_range("shaft friction", 100 * self.shaft_friction, 0.0, 50.0, "%")


USUAL_HANDLING = ManoeuvreCase()
