"""A rudder, its fins and its place behind the propeller.

Lengths are in metres and angles in radians. x runs aft from the propeller's plane, y to starboard and z up from the
shaft. Positive helm puts the trailing edge to starboard.
"""

import math
from dataclasses import dataclass
from typing import Literal, TypeVar

from propwright.base.arrays import Array
from propwright.base.checks import require_angle, require_one_of, require_range
from propwright.base.errors import InputError
from propwright.geometry.propeller import Propeller
from propwright.geometry.surface import duct_leading_edge, hub_extent, total_rake

Depth = TypeVar("Depth", float, Array)
Tips = Literal["square", "faired", "sharp"]

TIP_SHAPES = {"square": "Square", "faired": "Faired", "sharp": "Sharp plate"}
MAX_HELM = 60.0  # degrees
MAX_INCIDENCE = 20.0  # degrees
ASPECT_RATIOS = (0.1, 10.0)

_LENGTHS = (0.001, 50.0)
_FIN_MARGIN = 0.1  # of the span, at the root and at the tip


@dataclass(frozen=True)
class Fins:
    """Two rectangular fins that turn with the rudder.

    Attributes:
        span: Of each fin, from the rudder's centre plane, m.
        chord: In metres.
        height: Above the shaft, m.
        port: The port fin's incidence in radians, positive with its nose up.
        starboard: The starboard fin's incidence in radians, positive with its nose up.
        setback: Of the leading edge, behind the rudder's, m.
        thickness: t/c of a NACA four-digit section.
    """

    span: float
    chord: float
    height: float = 0.0
    port: float = 0.0
    starboard: float = 0.0
    setback: float = 0.0
    thickness: float = 0.12

    def __post_init__(self) -> None:
        require_range("fin span", self.span, *_LENGTHS, "m")
        require_range("fin chord", self.chord, *_LENGTHS, "m")
        require_range("fin span over chord", self.span / self.chord, 0.2, 10.0)
        require_range("fin height", self.height, -50.0, 50.0, "m")
        require_angle("port fin's incidence", self.port, -MAX_INCIDENCE, MAX_INCIDENCE)
        require_angle("starboard fin's incidence", self.starboard, -MAX_INCIDENCE, MAX_INCIDENCE)
        require_range("fin setback", self.setback, 0.0, 50.0, "m")
        require_range("fin t/c", self.thickness, 0.0, 0.3)


@dataclass(frozen=True)
class RudderSettings:
    """How finely the rudder's flow is solved.

    Attributes:
        chordwise: The number of panels along the chord.
        spanwise: The number of panels along the span.
        time_step: The mean chords that the water travels in one time step.
        tip_separation: Whether the flow separates along the tips.
    """

    chordwise: int = 8
    spanwise: int = 16
    time_step: float = 0.125
    tip_separation: bool = True

    def __post_init__(self) -> None:
        require_range("rudder's chordwise panels", self.chordwise, 2, 24)
        require_range("rudder's spanwise panels", self.spanwise, 4, 64)
        require_range("time step", self.time_step, 0.03, 0.25, "chords")


@dataclass(frozen=True)
class RudderCase:
    """A trapezoidal rudder on an upright stock, with its root at the top.

    Attributes:
        span: In metres.
        root_chord: In metres.
        tip_chord: In metres.
        distance: Of the stock behind the propeller's plane, m.
        root_height: Above the shaft, m.
        offset: Of the stock to starboard of the shaft, m.
        balance: The share of the mean chord that lies ahead of the stock.
        sweep: Of the quarter-chord line in radians, positive with the tip aft.
        thickness: t/c of a NACA four-digit section.
        tips: "square", "faired" or "sharp".
        helm: In radians, positive with the trailing edge to starboard.
        greatest_helm: How far a sweep of helm angles goes, in radians.
        hull_gap: From the root up to the hull, which is a mirror plane, m. None for no hull.
        in_slipstream: Whether the rudder works in the propeller's slipstream, or in uniform flow.
        fins: The fins, or None.
        settings: How finely the flow is solved.
    """

    span: float
    root_chord: float
    tip_chord: float
    distance: float = 0.0
    root_height: float = 0.0
    offset: float = 0.0
    balance: float = 0.2
    sweep: float = 0.0
    thickness: float = 0.18
    tips: Tips = "square"
    helm: float = 0.0
    greatest_helm: float = math.radians(35)
    hull_gap: float | None = None
    in_slipstream: bool = False
    fins: Fins | None = None
    settings: RudderSettings = RudderSettings()

    def __post_init__(self) -> None:
        for place, value in (("span", self.span), ("root chord", self.root_chord), ("tip chord", self.tip_chord)):
            require_range(f"rudder's {place}", value, *_LENGTHS, "m")
        require_range("rudder's aspect ratio", round(self.aspect_ratio, 9), *ASPECT_RATIOS)
        require_range("tip chord over root chord", self.tip_chord / self.root_chord, 0.2, 2.0)
        require_range("stock's distance", self.distance, 0.0, 100.0, "m")
        require_range("root's height", self.root_height, -50.0, 50.0, "m")
        require_range("stock's offset", self.offset, -50.0, 50.0, "m")
        require_range("balance", 100 * self.balance, 0.0, 50.0, "%")
        require_angle("rudder's sweep", self.sweep, -30.0, 45.0)
        require_range("rudder's t/c", self.thickness, 0.0, 0.3)
        require_angle("helm", self.helm, -MAX_HELM, MAX_HELM)
        require_angle("greatest helm", self.greatest_helm, 1.0, MAX_HELM)
        require_one_of("rudder's tips", self.tips, TIP_SHAPES)
        if self.hull_gap is not None:
            require_range("gap to the hull", self.hull_gap, 0.0, 50.0, "m")
        if self.fins:
            self._check_fins(self.fins)

    @property
    def mean_chord(self) -> float:
        """The chord at half the span."""
        return 0.5 * (self.root_chord + self.tip_chord)

    @property
    def area(self) -> float:
        """The rudder's area seen from the side, m²."""
        return self.span * self.mean_chord

    @property
    def aspect_ratio(self) -> float:
        """Span over mean chord, without the hull's image."""
        return self.span / self.mean_chord

    @property
    def hull_height(self) -> float | None:
        """The height of the hull's mirror plane above the shaft, m. None where there is no hull."""
        return None if self.hull_gap is None else self.root_height + self.hull_gap

    def chord_at(self, depth: Depth) -> Depth:
        """The chord at a depth below the root, both in metres."""
        return self.root_chord + (self.tip_chord - self.root_chord) * depth / self.span

    def nose_at(self, depth: Depth) -> Depth:
        """How far the leading edge lies behind the stock, at a depth below the root."""
        quarter_chord = (0.25 - self.balance) * self.mean_chord + (depth - 0.5 * self.span) * math.tan(self.sweep)
        return quarter_chord - 0.25 * self.chord_at(depth)

    def _check_fins(self, fins: Fins) -> None:
        low, high = (self.root_height - share * self.span for share in (1 - _FIN_MARGIN, _FIN_MARGIN))
        if not low <= fins.height <= high:
            cause = f"{fins.height:g} m is not well on the rudder, whose fins may stand from {low:.4g} to {high:.4g} m"
            raise InputError("fin height", cause)
        rudder_chord = self.chord_at(self.root_height - fins.height)
        if fins.setback + fins.chord > rudder_chord * (1 + 1e-9):
            raise InputError(
                "fin chord", f"with its setback it overhangs the rudder's chord of {rudder_chord:.4g} m there"
            )


def usual_rudder(propeller: Propeller) -> RudderCase:
    """A spade rudder of ordinary proportions behind a propeller, to start from."""
    aft = max(hub_extent(propeller)[1], float(total_rake(propeller, propeller.table.radius).max()) + 0.1)
    if propeller.duct:
        aft = max(aft, duct_leading_edge(propeller) + propeller.duct.length)
    sizes = (_rounded(share * propeller.diameter) for share in (1.2, 0.8, 0.6, aft + 0.35, 0.65))
    span, root_chord, tip_chord, distance, root_height = sizes
    return RudderCase(span, root_chord, tip_chord, distance, root_height, helm=math.radians(10), in_slipstream=True)


def usual_fins(case: RudderCase) -> Fins:
    """Fins of ordinary proportions for a rudder, level with the shaft if the rudder reaches there."""
    depth = case.root_height if 0.2 <= case.root_height / case.span <= 0.8 else 0.5 * case.span
    chord = min(0.25 * case.chord_at(depth), 0.25 * case.span)
    return Fins(_rounded(min(0.25 * case.span, 3 * chord)), _rounded(chord), case.root_height - depth)


def _rounded(value: float) -> float:
    return float(f"{value:.3g}")
