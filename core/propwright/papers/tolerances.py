"""Manufacturing tolerances by the classes of ISO 484."""

import math
from dataclasses import dataclass

from propwright.base.notices import Notice
from propwright.base.published import published_table
from propwright.base.quantities import DIAMETER
from propwright.geometry.propeller import Propeller
from propwright.project.papers import ToleranceClass

PART_2_DIAMETERS = (0.8, 2.5)  # m

_RADII = {"fine": (0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95), "coarse": (0.5, 0.7, 0.9)}
_CLEAR_OF_HUB = 0.05  # r/R; our own reading of "close to the hub"
_SECOND_HAND = Notice(
    "tolerance.second_hand",
    "note",
    "The tolerances are those of ISO 484-2:1981 as two suppliers quote it, and the tip radius's is unconfirmed. "
    "The standard's own text governs an order.",
)


@dataclass(frozen=True)
class Limit:
    """A tolerance each way, as shares of the nominal size. Where the floor in metres is larger, that applies."""

    below: float
    above: float
    floor_below: float = 0.0
    floor_above: float = 0.0

    def bounds(self, nominal: float) -> tuple[float, float]:
        """The least and the greatest size that pass."""
        low = nominal - max(self.below * abs(nominal), self.floor_below)
        return max(low, 0.0) if nominal > 0 else low, nominal + max(self.above * abs(nominal), self.floor_above)


@dataclass(frozen=True)
class Tolerances:
    """One class's tolerances for one propeller.

    Attributes:
        name: The class.
        standard: The part of the standard that covers this diameter, or is nearest to it.
        radii: The r/R at which each blade is measured.
        local_pitch: On a stretch of the face. Class III has none.
        section_pitch: On the mean pitch of one radius of one blade.
        blade_pitch: On the mean pitch of one blade.
        propeller_pitch: On the mean pitch of all blades.
        thickness: On a section's greatest thickness.
        chord: On a section's length.
        tip_radius: Each way, m.
        rake: Each way, m.
        spacing: On the angle between two blades, each way, in radians.
        warnings: How far the figures can be trusted.
    """

    name: ToleranceClass
    standard: str
    radii: tuple[float, ...]
    local_pitch: Limit | None
    section_pitch: Limit
    blade_pitch: Limit
    propeller_pitch: Limit
    thickness: Limit
    chord: Limit
    tip_radius: float
    rake: float
    spacing: float
    warnings: tuple[Notice, ...]

    @property
    def title(self) -> str:
        """Such as "ISO 484-2, class I"."""
        return f"{self.standard}, class {self.name}"


def tolerances_for(propeller: Propeller, name: ToleranceClass) -> Tolerances:
    """The tolerances of a class, for a propeller's diameter and hub."""
    table = published_table("standards/iso484_tolerances")
    row = dict(zip(map(str, table["item"]), map(float, table[name]), strict=True))

    def even(item: str, floor: float = 0.0) -> Limit:
        return Limit(row[item] / 100, row[item] / 100, floor / 1000, floor / 1000)

    inner = math.ceil(20 * (propeller.hub_ratio + _CLEAR_OF_HUB) - 1e-6) / 20
    radii = (inner, *(radius for radius in _RADII["fine" if name in ("S", "I") else "coarse"] if radius > inner))
    shares = (row[f"thickness_{side}_pct"] / 100 for side in ("minus", "plus"))
    floors = (row[f"thickness_{side}_floor_mm"] / 1000 for side in ("minus", "plus"))
    return Tolerances(
        name,
        "ISO 484-1" if propeller.diameter > PART_2_DIAMETERS[1] else "ISO 484-2",
        radii,
        None if math.isnan(row["local_pitch_pct"]) else even("local_pitch_pct"),
        even("mean_pitch_of_a_radius_pct"),
        even("mean_pitch_of_a_blade_pct"),
        even("mean_pitch_of_propeller_pct"),
        Limit(*shares, *floors),
        even("chord_pct", row["chord_floor_mm"]),
        row["tip_radius_pct"] / 100 * propeller.diameter / 2,
        row["rake_pct"] / 100 * propeller.diameter,
        math.radians(row["blade_spacing_deg"]),
        (_SECOND_HAND, *_range_notices(propeller.diameter)),
    )


def _range_notices(diameter: float) -> tuple[Notice, ...]:
    least, greatest = PART_2_DIAMETERS
    if diameter < least:
        sentence = "ISO 484 starts at a diameter of {least:.2g}. Its least tolerances on thickness and chord are wide "
        sentence += "for a smaller propeller, so agree on closer ones near the tip."
        return (Notice("tolerance.below_standard", "note", sentence, least=(least, DIAMETER)),)
    if diameter > greatest:
        sentence = (
            "Above a diameter of {greatest:.2g} part 1 applies. That its figures are those of part 2 is unconfirmed."
        )
        return (Notice("tolerance.part_1_unconfirmed", "note", sentence, greatest=(greatest, DIAMETER)),)
    return ()
