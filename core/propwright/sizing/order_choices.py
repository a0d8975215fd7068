"""What a supplier offers: stock sizes, gear ratios and shaft materials."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.arrays import as_tuple
from propwright.base.checks import require_one_of, require_positive, require_range

Sizes = Literal["usual", "stock", "measure"]

SIZES = {"usual": "As usual for the vessel", "stock": "Stock, in whole inches", "measure": "Made to measure"}
SHAFT_MATERIALS = {
    "stainless": ("Stainless steel 304", 20_000.0),
    "tobin": ("Tobin bronze", 20_000.0),
    "monel400": ("Monel 400", 40_000.0),
    "aquamet18": ("Aquamet 18", 60_000.0),
    "monelk500": ("Monel K500", 67_000.0),
    "aquamet22": ("Aquamet 17 or 22", 70_000.0),
}
"""Each one's title, and its yield strength in torsion in psi, as ABYC P-6 is quoted."""
MAX_GEARS = 12


@dataclass(frozen=True)
class OrderChoices:
    """The choices that turn a selection into an order.

    Attributes:
        sizes: "stock" is whole inches, and "measure" any size. "usual" takes stock sizes for a boat's propeller of 8 to
            40 in, and has any other made to measure.
        gear_ratios: Those on offer, for the shaft rule "offered".
        shaft_material: A key of `SHAFT_MATERIALS`. A ship's shaft is always of forged steel.
        shaft_safety: The factor of safety on a boat's shaft. None takes the usual one for the kind of vessel.
    """

    sizes: Sizes = "measure"
    gear_ratios: tuple[float, ...] = ()
    shaft_material: str = "stainless"
    shaft_safety: float | None = None

    def __post_init__(self) -> None:
        for name, value, known in (("sizes", self.sizes, SIZES), ("shaft", self.shaft_material, SHAFT_MATERIALS)):
            require_one_of(name, value, known)
        object.__setattr__(self, "gear_ratios", as_tuple(self.gear_ratios))
        require_range("number of gear ratios", len(self.gear_ratios), 0, MAX_GEARS)
        for ratio in self.gear_ratios:
            require_positive("gear ratio", ratio, 0.2, 100.0)
        require_positive("shaft's factor of safety", self.shaft_safety, 1.0, 20.0)
