"""The hub of a solid: its length, its shape and its cap."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.polynomial import Polynomial

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_positive

CapForm = Literal["none", "round", "cone"]
CAP_FORMS = {"none": "None", "round": "Rounded", "cone": "Cone"}
END_DIAMETERS = (0.7, 1.3)  # of the hub's diameter at the blades

_USUAL_CAP_LENGTH = 1.0  # of the hub's aft diameter
_CAP_HOLLOW = 0.85  # the hollow is the cap's own shape, at this scale
_CAP_JOINT = 0.002  # of the hub's aft diameter: a gasket's room, which keeps cap and hub two bodies
_CONE_END = 0.25  # of the cap's diameter


@dataclass(frozen=True)
class Hub:
    """The choices for the hub. Its diameter at mid-length is the propeller's own. Lengths are in metres.

    Attributes:
        length: None takes what the blades' roots, their fillets and the shaft's taper need.
        fore_diameter: At the forward end. None takes the diameter at mid-length.
        aft_diameter: At the aft end, likewise.
        cap: "none", "round" or "cone". A cap is a hollow part of its own, over the shaft's nut.
        cap_length: None takes the hub's aft diameter.
    """

    length: float | None = None
    fore_diameter: float | None = None
    aft_diameter: float | None = None
    cap: CapForm = "none"
    cap_length: float | None = None

    def __post_init__(self) -> None:
        require_positive("hub's length", self.length, 1e-4, 40.0, "m")
        require_positive("hub's forward diameter", self.fore_diameter, 1e-4, 20.0, "m")
        require_positive("hub's aft diameter", self.aft_diameter, 1e-4, 20.0, "m")
        require_positive("cap's length", self.cap_length, 1e-4, 40.0, "m")
        require_one_of("cap", self.cap, CAP_FORMS)


@dataclass(frozen=True)
class HubShape:
    """A hub as it is made, in metres. Its side is the parabola through three diameters, and x points aft."""

    fore: float
    aft: float
    fore_diameter: float
    diameter: float
    aft_diameter: float

    @property
    def length(self) -> float:
        """From end to end."""
        return self.aft - self.fore

    @property
    def is_cylinder(self) -> bool:
        """Whether its three diameters are the same."""
        return self.fore_diameter == self.diameter == self.aft_diameter

    @property
    def radius(self) -> Polynomial:
        """The radius as a function of x."""
        fore, middle, aft = self.fore_diameter / 2, self.diameter / 2, self.aft_diameter / 2
        return Polynomial([middle, (aft - fore) / 2, (aft + fore) / 2 - middle], domain=[self.fore, self.aft])

    @property
    def least_radius(self) -> float:
        """Where it is thinnest."""
        return float(self.side()[:, 1].min())

    def side(self, intervals: int = 48) -> Array:
        """Points (x, r) along the side, from the forward end."""
        x = np.linspace(self.fore, self.aft, intervals + 1)
        return np.column_stack([x, self.radius(x)])

    def outline(self) -> list[Array]:
        """The curves (x, r) round its section, without the bore. Straight lines join each to the next."""
        return [np.array([[self.aft, 0.0], [self.fore, 0.0]]), self.side(1 if self.is_cylinder else 48)]

    def scaled(self, factor: float) -> "HubShape":
        """The same shape in another unit."""
        return HubShape(*(factor * size for size in vars(self).values()))

    def grown(self, on_side: float, on_ends: float) -> "HubShape":
        """With metal added to its side and to its ends."""
        diameters = (size + 2 * on_side for size in (self.fore_diameter, self.diameter, self.aft_diameter))
        return HubShape(self.fore - on_ends, self.aft + on_ends, *diameters)


def cap_length(hub: Hub, shape: HubShape) -> float:
    """The cap's length in metres; 0 for none."""
    return 0.0 if hub.cap == "none" else hub.cap_length or _USUAL_CAP_LENGTH * shape.aft_diameter


def cap_outline(hub: Hub, shape: HubShape) -> list[Array]:
    """The curves (x, r) round the section of a cap, in metres. Straight lines join each to the next."""
    if hub.cap == "cone":
        outside = [np.array([[0.0, 1.0], [1.0, _CONE_END]]), np.array([[1.0, _CONE_END], [1.0, 0.0]])]
    else:
        angle = np.linspace(0.0, np.pi / 2, 33)
        outside = [np.column_stack([np.sin(angle), np.cos(angle).round(12)])]
    inside = [_CAP_HOLLOW * curve[::-1] for curve in reversed(outside)]
    size = np.array([cap_length(hub, shape), shape.aft_diameter / 2])
    return [size * curve + [shape.aft + _CAP_JOINT * shape.aft_diameter, 0.0] for curve in (*outside, *inside)]
