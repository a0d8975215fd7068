"""A vessel: everything about the boat or ship that the propeller works for."""

from dataclasses import dataclass, replace

from propwright.base.checks import DIAMETERS, require_positive, require_range
from propwright.flow.ship_wake import ShipWake
from propwright.vessel.engine import GEAR, RATING, Drive, Engine
from propwright.vessel.hull import Hull
from propwright.vessel.trial import FittedPropeller


@dataclass(frozen=True)
class Vessel:
    """The one home of the hull, the engine, the drive, the wake and the space for the propeller.

    Attributes:
        hull: Its resistance, wake fraction and thrust deduction.
        engine: One shaft's engine.
        drive: The gear, the losses, the number of shafts, and their inclination and depth.
        wake: A survey, which gives the wake's shape. The hull's wake fraction sets its level.
        present: The propeller that is fitted today, with any sea trial.
        hull_distance: From the shaft's centre to the hull above it, m.
        max_diameter: Of the propeller, m.
        min_tip_clearance: The least gap between the tips and the hull, over the diameter.
    """

    hull: Hull = Hull()  # noqa: RUF009
    engine: Engine = Engine()  # noqa: RUF009
    drive: Drive = Drive()  # noqa: RUF009
    wake: ShipWake | None = None
    present: FittedPropeller | None = None
    hull_distance: float | None = None
    max_diameter: float | None = None
    min_tip_clearance: float = 0.15

    def __post_init__(self) -> None:
        require_positive("largest diameter", self.max_diameter, *DIAMETERS, "m")
        require_positive("shaft to hull", self.hull_distance, 0.03, 30.0, "m")
        require_range("tip clearance", 100 * self.min_tip_clearance, 0.0, 100.0, "%")

    @property
    def is_rated(self) -> bool:
        """Whether the engine's rating and the gear ratio are given, so that the power at the shaft is known."""
        return not (self.engine.unstated or self.drive.unstated)

    def tip_clearance(self, diameter: float) -> float | None:
        """The gap from the tips to the hull over this diameter (m); None where the hull's place is not known."""
        return None if self.hull_distance is None else self.hull_distance / diameter - 0.5

    def with_gear(self, ratio: float) -> "Vessel":
        """The vessel with another gear ratio. A sea trial keeps the ratio with which it was run."""
        present = self.present
        if present and present.trial and present.trial.gear_ratio is None:
            present = replace(present, trial=replace(present.trial, gear_ratio=self.drive.gear_ratio))
        return replace(self, drive=replace(self.drive, gear_ratio=ratio, unstated=()), present=present)


BLANK_VESSEL = Vessel(engine=Engine(unstated=tuple(RATING)), drive=Drive(unstated=tuple(GEAR)))
"""Where a user begins to describe one."""
