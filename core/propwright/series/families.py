"""The propeller series: their polynomials, and the ranges in which their models were tested."""

import re
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_range, told_apart
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.published import published_table
from propwright.series.polynomial import evaluate, first_zero, published_polynomial

SeriesName = Literal["B", "KCA", "MAU", "Ka", "Gawn"]


@dataclass(frozen=True)
class Family:
    """A series. `areas` holds the tested area ratios for each blade number, as the members' names give them."""

    title: str
    areas: dict[int, tuple[float, float]]
    pitches: tuple[float, float]
    least_J: float = 0.0
    ducted: bool = False

    def J_beyond_thrust(self, pitch_ratio: Any) -> Any:
        """A J just past zero thrust for every tested member, and short of where the polynomials turn back."""
        return 0.9 * pitch_ratio if self.ducted else 1.15 * pitch_ratio + 0.1


def _b_areas() -> dict[int, tuple[float, float]]:
    rows = zip(*published_table("series/b_area_ranges").values(), strict=True)
    return {int(blades): (float(low), float(high)) for blades, low, high in rows}


FAMILIES: dict[SeriesName, Family] = {
    "B": Family("Wageningen B", _b_areas(), (0.5, 1.4)),
    "KCA": Family("Gawn-Burrill (KCA)", {3: (0.5, 1.1)}, (0.8, 1.8), least_J=0.3),
    "MAU": Family("MAU", {4: (0.4, 0.7), 5: (0.5, 0.8)}, (0.5, 1.2)),
    "Ka": Family("Ka in nozzle 19A", {3: (0.65, 0.65), 4: (0.7, 0.7), 5: (0.75, 0.75)}, (0.6, 1.4), ducted=True),
    "Gawn": Family("Gawn", {3: (0.5, 1.1), 4: (0.5, 1.1)}, (0.8, 1.4)),
}
KA_AREAS = {3: (0.65,), 4: (0.55, 0.7), 5: (0.75,)}
"""The Ka members that were tested. Selection takes the widest, unless an area ratio is given."""

MAX_THICKENING = 1.8  # beyond this the roots of many blades all but touch

TWO_BLADES = Notice(
    "series.two_blades",
    "doubt",
    "Two-bladed results are unreliable: the B-series polynomial overrates them by several points of η.",
)
FOUR_GAWN_BLADES = Notice(
    "series.gawn_four_blades",
    "doubt",
    "Gawn tested three blades. The polynomial takes the effect of a fourth from the B-series, which is unchecked.",
)


@dataclass(frozen=True)
class SeriesPropeller:
    """A member of a propeller series.

    Attributes:
        series: "B", "KCA", "MAU", "Ka" or "Gawn".
        blades: The number of blades.
        area_ratio: The expanded area ratio, except for KCA, whose members are named by the developed one.
        pitch_ratio: P/D of the face.
        thickening: The blade's thickness over the series' own. The mean lines stay as they are.
        cup_pitch: The P/D that a cup adds to the face's.
        hub_ratio: That of a hub larger than the series' own, as controllable pitch needs. None is the series'.
    """

    series: SeriesName = "B"
    blades: int = 4
    area_ratio: float = 0.7
    pitch_ratio: float = 1.0
    thickening: float = 1.0
    cup_pitch: float = 0.0
    hub_ratio: float | None = None

    def __post_init__(self) -> None:
        family = family_of(self.series, self.blades)
        require_range("area ratio", self.area_ratio, 0.2, 1.4)
        require_range("pitch ratio", self.pitch_ratio, 0.3, 2.2)
        require_range("thickening", self.thickening, 1.0, MAX_THICKENING)
        require_range("pitch ratio of the cup", self.cup_pitch, 0.0, 0.6)
        require_range("hub ratio", self.hub_ratio or 0.0, 0.0, 0.4)
        if family.ducted and abs(self.area_ratio - nearest_ka_area(self.blades, self.area_ratio)) > 1e-9:
            raise InputError("area ratio", f"the Ka series has only Ka3-65, Ka4-55, Ka4-70 and Ka5-75, not {self.name}")

    @classmethod
    def named(cls, name: str, pitch_ratio: float) -> "SeriesPropeller":
        """The member with a name such as B4-70, MAU5-50, KCA3-80 or Ka4-70."""
        match = re.fullmatch(r"([A-Za-z]+) ?(\d)[-.](\d{2,3}(?:\.\d+)?)", name.strip())
        if not match:
            raise InputError("propeller", f"'{name}' is not a name such as B4-70, Gawn3-65, KCA3-80 or Ka4-70")
        return cls(series_named(match[1]), int(match[2]), float(match[3]) / 100, pitch_ratio)

    @property
    def family(self) -> Family:
        """The series that it belongs to."""
        return FAMILIES[self.series]

    @property
    def name(self) -> str:
        """The member's name, such as B4-70."""
        return f"{self.series}{self.blades}-{100 * self.area_ratio:.0f}"

    @property
    def effective_pitch_ratio(self) -> float:
        """The P/D of the uncupped member that acts as this one does."""
        return self.pitch_ratio + self.cup_pitch

    @property
    def expanded_area_ratio(self) -> float:
        """The expanded area ratio, AE/A0."""
        return float(expanded_area(self.series, self.blades, self.area_ratio))

    def coefficients(self, J: ArrayLike) -> tuple[Array, Array]:
        """KT and KQ as published: in axial flow, at model scale (Re 2e6 for B), with the nozzle's thrust for Ka."""
        KT, KQ = polynomials(self.series, self.blades, self.area_ratio, self.effective_pitch_ratio)
        return evaluate(KT, J), evaluate(KQ, J)

    def nozzle_thrust(self, J: ArrayLike) -> Array:
        """KTN, the nozzle's share of KT; zero for an open propeller."""
        if not self.family.ducted:
            return np.zeros_like(J, dtype=float)
        return published_polynomial("ka_19a_kt_kq", propeller=self.name, quantity="KTN")(J, self.effective_pitch_ratio)

    def zero_thrust(self) -> float:
        """The J at which the published curve ends."""
        KT, _ = polynomials(self.series, self.blades, self.area_ratio, self.effective_pitch_ratio)
        return float(first_zero(KT, self.family.J_beyond_thrust(self.effective_pitch_ratio)))

    def range_warnings(self) -> tuple[Notice, ...]:
        """What lies outside the tested range, each with its value and its limit."""
        family = self.family
        tested = f"the {family.title} series' tested range"
        warnings = [
            *outside("series.pitch_range", "P/D", self.effective_pitch_ratio, family.pitches, tested),
            *outside(
                "series.area_range",
                "Area ratio",
                self.area_ratio,
                family.areas[self.blades],
                f"{tested} for {self.blades} blades",
            ),
        ]
        if (self.series, self.blades) == ("Gawn", 4):
            warnings.append(FOUR_GAWN_BLADES)
        return (*warnings, TWO_BLADES) if self.blades == 2 else tuple(warnings)


def outside(code: str, name: str, value: float, limits: tuple[float, float], whose: str) -> tuple[Notice, ...]:
    """One notice with this code if a value that has no unit is beyond the limits, or none."""
    if limits[0] - 1e-9 <= value <= limits[1] + 1e-9:
        return ()
    shown, _ = told_apart(value, limits[0] if value < limits[0] else limits[1], 4)
    sentence = f"{name} {shown} is outside {limits[0]:g} to {limits[1]:g}, {whose}: the result is extrapolated."
    return (Notice(code, "doubt", sentence),)


def series_named(name: str) -> SeriesName:
    """The series with this name, in any case of letters."""
    for series in FAMILIES:
        if series.lower() == name.lower():
            return series
    raise InputError("series", f"'{name}' is not one of {', '.join(FAMILIES)}")


def family_of(series: SeriesName, blades: int) -> Family:
    """The series' family, which must have members with this many blades."""
    require_one_of("series", series, FAMILIES)
    family = FAMILIES[series]
    if blades not in family.areas:
        known = ", ".join(map(str, family.areas))
        raise InputError("number of blades", f"the {family.title} series has no member with {blades}, only {known}")
    return family


def expanded_area(series: SeriesName, blades: int, area_ratio: Any) -> Any:
    """AE/A0 from the area ratio in a member's name; KCA's formula is Radojcic's (1988)."""
    return 0.34 * area_ratio * (2.75 + area_ratio / blades) if series == "KCA" else area_ratio


def nearest_ka_area(blades: int, area_ratio: float) -> float:
    """The area ratio of the nearest Ka member with this number of blades."""
    return min(KA_AREAS[blades], key=lambda tested: abs(tested - area_ratio))


def polynomials(series: SeriesName, blades: int, area_ratio: Any, pitch_ratio: Any) -> tuple[Array, Array]:
    """KT and KQ as coefficients of the powers of J, for any number of members at once."""

    def of(quantity: str) -> Array:
        if series in ("B", "Gawn"):
            table = f"{series.lower()}_kt_kq"
            return published_polynomial(table, quantity=quantity).in_J(pitch_ratio, area_ratio, blades)
        if series == "KCA":
            return published_polynomial("kca_kt_kq", quantity=quantity).in_J(pitch_ratio, area_ratio)
        if series == "MAU":
            title, scale = ("10KQ", 0.1) if quantity == "KQ" else (quantity, 1.0)
            return scale * published_polynomial("mau_kt_kq", Z=blades, quantity=title).in_J(pitch_ratio, area_ratio)
        name = f"Ka{blades}-{100 * nearest_ka_area(blades, float(np.mean(area_ratio))):.0f}"
        return published_polynomial("ka_19a_kt_kq", propeller=name, quantity=quantity).in_J(pitch_ratio)

    return of("KT"), of("KQ")
