"""What a solid has beyond the designed shape: a hub, a bore, fillets, and edges thick enough to be made."""

from dataclasses import dataclass
from typing import Literal

from propwright.base.checks import require_one_of, require_range
from propwright.base.quantities import INCH
from propwright.geometry.fillet import Fillet
from propwright.geometry.finished_blade import THINNEST_EDGE, SingingEdge
from propwright.geometry.hub import Hub
from propwright.geometry.propeller import Propeller
from propwright.geometry.shaft_end import ShaftEnd

SolidUnit = Literal["mm", "m", "in"]
METRES_IN = {"mm": 1e-3, "m": 1.0, "in": INCH}

_USUAL_BORE = 0.4  # of the hub's diameter, as on the Potsdam Propeller Test Case
_LARGEST_BORE = 0.9  # of the hub's diameter
_USUAL_EDGE = 5e-4  # of the diameter: enough to mesh, and too little to change the blade
_THICKEST_EDGE = 0.03
_USUAL_BLADE_STOCK = 0.001  # of the diameter; unconfirmed
_USUAL_HUB_STOCK = 0.004  # likewise
_MAX_STOCK = 0.02


@dataclass(frozen=True)
class Pattern:
    """A casting pattern: the propeller with metal to machine off, made larger by what the casting will shrink.

    Attributes:
        shrinkage: Every length grows by this share. The usual 2 % is unconfirmed; the foundry knows its own.
        blade_stock: On each side of the blades and round the hub, m. None takes 0.001 of the diameter.
        hub_stock: On the hub's ends and in the bore, m. None takes 0.004 of the diameter.
    """

    shrinkage: float = 0.02
    blade_stock: float | None = None
    hub_stock: float | None = None

    def __post_init__(self) -> None:
        require_range("shrinkage", 100 * self.shrinkage, 0.0, 6.0, "%")
        require_range("stock on the blades", self.blade_stock or 0.0, 0.0, 0.4, "m")
        require_range("stock on the hub", self.hub_stock or 0.0, 0.0, 0.4, "m")

    def stocks_of(self, propeller: Propeller) -> tuple[float, float]:
        """The stock on the blades and that on the hub, in metres."""

        def stock(place: str, given: float | None, usual: float) -> float:
            require_range(place, 1000 * (given or 0.0), 0.0, 1000 * _MAX_STOCK * propeller.diameter, "mm")
            return float(f"{usual * propeller.diameter:.2g}") if given is None else given

        on_blades = stock("stock on the blades", self.blade_stock, _USUAL_BLADE_STOCK)
        return on_blades, stock("stock on the hub", self.hub_stock, _USUAL_HUB_STOCK)


@dataclass(frozen=True)
class Finish:
    """How the designed shape is finished as a solid.

    Attributes:
        bore: The diameter of a plain bore, m. None takes 0.4 of the hub's. A shaft end takes its place.
        edge: The least thickness of the edges, m. None takes 0.0005 of the propeller's diameter.
        unit: The unit of length in the file: "mm", "m" or "in".
        hub: The hub's length, shape and cap.
        shaft_end: The taper and the keyway, or None for a plain bore.
        fillet: The fillet round the blades' roots, or None for none.
        singing_edge: The anti-singing edge, or None for none.
        pattern: With it, the casting pattern is written in place of the finished propeller.
        pair: Whether the other hand is written too, in a file beside the first.
        with_duct: Whether a ducted propeller's file holds its duct, as a body of its own.
    """

    bore: float | None = None
    edge: float | None = None
    unit: SolidUnit = "mm"
    hub: Hub = Hub()  # noqa: RUF009
    shaft_end: ShaftEnd | None = None
    fillet: Fillet | None = None
    singing_edge: SingingEdge | None = None
    pattern: Pattern | None = None
    pair: bool = False
    with_duct: bool = True

    def __post_init__(self) -> None:
        require_range("bore", self.bore or 0.0, 0.0, 14.0, "m")
        require_range("least edge thickness", self.edge or 0.0, 0.0, 0.6, "m")
        require_one_of("unit", self.unit, METRES_IN)

    def bore_of(self, propeller: Propeller) -> float:
        """A plain bore's diameter in metres; 0 for a solid hub."""
        hub = propeller.hub_ratio * propeller.diameter
        hub = min(hub, self.hub.fore_diameter or hub, self.hub.aft_diameter or hub)
        if self.bore is None:
            return float(f"{_USUAL_BORE * hub:.2g}")
        if self.bore:
            require_range("bore", 1000 * self.bore, 10 * hub, 1000 * _LARGEST_BORE * hub, "mm")
        return self.bore

    def edge_of(self, propeller: Propeller) -> float:
        """The least thickness in metres."""
        if self.edge is None:
            return float(f"{_USUAL_EDGE * propeller.diameter:.2g}")
        require_range("least edge thickness", 1000 * self.edge, 0, 1000 * _THICKEST_EDGE * propeller.diameter, "mm")
        return max(self.edge, THINNEST_EDGE * propeller.diameter)
