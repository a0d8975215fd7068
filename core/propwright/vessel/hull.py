"""The hull: its resistance, and how it and the propeller act on each other."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from propwright.base.arrays import as_tuple
from propwright.base.checks import MAX_SPEED, require_one_of, require_positive, require_range, require_rising
from propwright.vessel.particulars import HullParticulars

HullKind = Literal["planing", "semi", "displacement", "sailing", "tug", "twin_ship", "cargo", "full"]
MethodName = Literal["holtrop", "oortmerssen", "delft", "mercier", "savitsky"]

RESISTANCE_METHODS: dict[MethodName, str] = {
    "holtrop": "Holtrop",
    "oortmerssen": "Van Oortmerssen",
    "delft": "Delft",
    "mercier": "Mercier–Savitsky",
    "savitsky": "Savitsky",
}


class Typical(NamedTuple):
    """Estimates for a kind of hull. Near its top speed, resistance grows as speed to the `exponent`."""

    title: str
    wake: float
    deduction: float
    exponent: float


# Unconfirmed round figures, within the ranges that textbooks of ship propulsion give. They are shown as estimates.
HULL_KINDS: dict[HullKind, Typical] = {
    "planing": Typical("Planing boat", 0.03, 0.05, 1.2),
    "semi": Typical("Semi-displacement boat", 0.06, 0.08, 1.7),
    "displacement": Typical("Displacement boat", 0.15, 0.14, 4.0),
    "sailing": Typical("Sailing yacht", 0.08, 0.08, 4.0),
    "tug": Typical("Tug or trawler", 0.20, 0.15, 4.5),
    "twin_ship": Typical("Twin-screw ship", 0.10, 0.12, 2.7),
    "cargo": Typical("Cargo ship, one screw", 0.28, 0.18, 2.7),
    "full": Typical("Tanker or bulk carrier", 0.38, 0.21, 2.4),
}


@dataclass(frozen=True)
class Hull:
    """The hull's resistance, and its effect on the propeller. A value left as None is the estimate for its kind.

    Attributes:
        kind: "sailing", "displacement", "semi", "planing", "tug", "twin_ship", "cargo" or "full".
        wake: The effective wake fraction.
        deduction: The thrust deduction.
        sea_margin: The share by which the resistance is raised for service.
        exponent: The power of the speed with which resistance grows, near a single known point.
        speeds: The rising ship speeds of a resistance table, m/s.
        resistances: The total resistance at each of those speeds, N.
        particulars: Its size and shape, from which the resistance is predicted. A table overrides the prediction
            within its speeds, and a sea trial calibrates it.
        method: "holtrop", "oortmerssen", "delft", "mercier" or "savitsky". None chooses by each method's range.
        head_wind: The true wind from ahead, m/s. It needs the particulars.
        roughness: Of a fouled bottom, m. None is clean paint. It needs the particulars.
        rotative: The relative rotative efficiency.
        bollard_deduction: The thrust deduction at rest.
    """

    kind: HullKind = "planing"
    wake: float | None = None
    deduction: float | None = None
    sea_margin: float = 0.0
    exponent: float | None = None
    speeds: tuple[float, ...] = ()
    resistances: tuple[float, ...] = ()
    particulars: HullParticulars = HullParticulars()  # noqa: RUF009
    method: MethodName | None = None
    head_wind: float = 0.0
    roughness: float | None = None
    rotative: float | None = None
    bollard_deduction: float | None = None

    def __post_init__(self) -> None:
        require_one_of("hull", self.kind, HULL_KINDS)
        require_range("wake fraction", self.wake or 0.0, -0.2, 0.7)
        require_range("thrust deduction", self.deduction or 0.0, -0.1, 0.5)
        require_range("sea margin", 100 * self.sea_margin, 0.0, 200.0, "%")
        require_range("resistance exponent", self.typical.exponent, 0.5, 8.0)
        for name in ("speeds", "resistances"):
            object.__setattr__(self, name, as_tuple(getattr(self, name)))
        require_rising(("speed", "resistance"), ("speeds", "resistances"), self.speeds, self.resistances)
        require_range("resistance table", max(self.speeds, default=0.0), 0.0, MAX_SPEED, "m/s")
        if self.method is not None:
            require_one_of("resistance method", self.method, RESISTANCE_METHODS)
        require_range("head wind", self.head_wind, 0.0, 60.0, "m/s")
        require_range("hull roughness", 1e6 * (self.roughness or 0.0), 0.0, 20_000.0, "µm")
        require_positive("relative rotative efficiency", self.rotative, 0.8, 1.2)
        require_range("thrust deduction at the bollard", self.bollard_deduction or 0.0, -0.1, 0.5)

    @property
    def typical(self) -> Typical:
        """The values that are given, and for the rest the round figures of its kind."""
        given = {name: getattr(self, name) for name in ("wake", "deduction", "exponent")}
        return HULL_KINDS[self.kind]._replace(**{name: value for name, value in given.items() if value is not None})

    @property
    def estimates(self) -> tuple[str, ...]:
        """A sentence that marks the round figures in `typical`, if it has any."""
        values, names = self.typical, []
        if self.wake is None:
            names.append(f"wake fraction {values.wake:g}")
        if self.deduction is None:
            names.append(f"thrust deduction {values.deduction:g}")
        return (f"Estimated for a {values.title.lower()}: {' and '.join(names)}.",) if names else ()
