"""A hull's whole form, as the methods of resistance read it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from propwright.base.arrays import Array
from propwright.flow.water import GRAVITY, Water
from propwright.hydro.friction import ittc_1957_line


@dataclass(frozen=True)
class HullForm:
    """The particulars with every estimate filled in, in one water. `HullParticulars` describes the fields."""

    water: Water
    length: float
    waterline_beam: float
    hull_draught: float
    draught: float
    volume: float
    trim: float
    midship: float
    waterplane: float
    lcb: float
    entrance_angle: float
    wetted_area: float
    transom_area: float
    bulb_area: float
    bulb_height: float
    stern: float
    chine_beam: float
    deadrise: float
    lcg: float
    vcg: float
    appendage_area: float
    appendage_factor: float
    frontal_area: float
    running_allowance: float
    allowance: float | None
    bare: bool

    @property
    def weight(self) -> float:
        """In newtons."""
        return self.water.density * GRAVITY * self.volume

    @property
    def block(self) -> float:
        """The block coefficient CB."""
        return self.volume / (self.length * self.waterline_beam * self.hull_draught)

    @property
    def prismatic(self) -> float:
        """The prismatic coefficient CP."""
        return self.block / self.midship

    @property
    def slenderness(self) -> float:
        """The length over the cube root of the volume."""
        return float(self.length / self.volume ** (1 / 3))

    @property
    def length_over_beam(self) -> float:
        """On the waterline."""
        return self.length / self.waterline_beam

    @property
    def beam_over_draught(self) -> float:
        """Of the hull without its keel."""
        return self.waterline_beam / self.hull_draught

    @property
    def transom_share(self) -> float:
        """The immersed transom over the greatest section."""
        return self.transom_area / (self.waterline_beam * self.hull_draught * self.midship)

    @property
    def wave_speed(self) -> float:
        """The speed at which the Froude number on the length is 1, m/s."""
        return float(np.sqrt(GRAVITY * self.length))

    @property
    def volume_speed(self) -> float:
        """The speed at which the Froude number on the volume is 1, m/s."""
        return float(np.sqrt(GRAVITY * self.volume ** (1 / 3)))

    def pressure(self, speed: Array) -> Array:
        """The water's dynamic pressure, Pa."""
        return 0.5 * self.water.density * speed**2

    def friction(self, speed: Array, length: float | None = None) -> Array:
        """The ITTC's line of 1957, on the waterline's length or on another."""
        reynolds = np.maximum(speed * (length or self.length) / self.water.viscosity, 1e4)
        return ittc_1957_line(reynolds)

    def allowance_or(self, own: float) -> float:
        """The stated correlation allowance, or else a method's own."""
        return own if self.allowance is None else self.allowance


class Bare(NamedTuple):
    """What a method gives for the hull alone: its resistance (N), and its wetted area (m²) under way."""

    resistance: Array
    area: Array | float


class Span(NamedTuple):
    """The range of one of a form's ratios among the hulls behind a method. `name` is the form's attribute."""

    name: str
    title: str
    low: float
    high: float

    def held(self, form: HullForm) -> float:
        """The form's ratio, or the nearest one within the range. A regression runs wild outside its data."""
        return float(min(max(getattr(form, self.name), self.low), self.high))
