"""The units in which a project is shown: a preset, and any quantities that depart from it."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.checks import require_one_of
from propwright.base.quantities import Quantity, all_quantities

Preset = Literal["si", "vessel", "small_craft", "marine"]
PRESETS: dict[Preset, str] = {
    "si": "SI",
    "vessel": "Knots, kW, metres and tonnes",
    "small_craft": "Knots and kW, with the propeller in inches",
    "marine": "Knots, inches and horsepower",
}
_DEPARTURES = {"vessel": {"speed": "kn"}, "small_craft": {"speed": "kn", "diameter": "in"}}  # from SI


def choosable_quantities() -> list[Quantity]:
    """The quantities whose unit can be chosen. The others, such as rpm and degrees, have one unit in all the trade."""
    return [quantity for quantity in all_quantities() if quantity.si != quantity.marine]


def unit_options(quantity: Quantity) -> list[str]:
    """The units of a quantity, each in one spelling."""
    spelled = {size: symbol for symbol, size in reversed(quantity.sizes.items())}
    spelled |= {quantity.sizes[symbol]: symbol for symbol in (quantity.si, quantity.marine)}
    return [symbol for symbol in quantity.sizes if symbol in spelled.values()]


@dataclass(frozen=True)
class UnitChoice:
    """How a project's values are shown and typed. Stored values are always SI.

    Attributes:
        preset: "si", "vessel", "small_craft" or "marine".
        own: Pairs of a quantity's name and its unit, such as ("power", "hp"), where that is not the preset's.
    """

    preset: Preset = "si"
    own: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        require_one_of("preset", self.preset, PRESETS)
        known = {quantity.name: quantity for quantity in choosable_quantities()} if self.own else {}
        for name, symbol in self.own:
            require_one_of("quantity", name, known)
            require_one_of(name, symbol, unit_options(known[name]))
        own = ((name, symbol) for name, symbol in dict(self.own).items() if symbol != self._usual(known[name]))
        object.__setattr__(self, "own", tuple(sorted(own)))

    def symbol(self, quantity: Quantity) -> str:
        """The unit in which a quantity is shown."""
        return next((symbol for name, symbol in self.own if name == quantity.name), None) or self._usual(quantity)

    def _usual(self, quantity: Quantity) -> str:
        if self.preset == "marine":
            return quantity.marine
        return _DEPARTURES.get(self.preset, {}).get(quantity.name, quantity.si)
