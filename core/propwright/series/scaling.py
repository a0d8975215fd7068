"""From the tank to the ship: the B-series' Reynolds and thickness corrections, or ITTC 1978 scaling."""

from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

import numpy as np

from propwright.base.arrays import Array
from propwright.base.checks import require_one_of, require_range
from propwright.base.notices import Notice
from propwright.hydro.friction import SHIP_ROUGHNESS, rough_line, section_drag, smooth_line
from propwright.series.families import SeriesName, expanded_area, outside, polynomials
from propwright.series.polynomial import published_polynomial

ScaleMethod = Literal["reynolds", "ittc78", "none"]

SCALE_METHODS = {"reynolds": "Reynolds (B-series only)", "ittc78": "ITTC 1978", "none": "None (as tested)"}
NO_CORRECTION = "only the B-series with three or more blades has a Reynolds correction"

SERIES_REYNOLDS = (2e6, 2e9)  # where the B-series' correction holds; the polynomials are for its lower end
_FADED_OUT = 1.5e6  # the correction is not quite zero at Re 2e6, so it fades below that in place of jumping


@dataclass(frozen=True)
class Scaling:
    """A scale correction. `thickness` is the real blade's t/c at 0.75R, where it differs from the series'.

    Only the B-series has a Reynolds correction of its own; with "reynolds" the others stay as tested. So do two
    blades, whose overrated η the correction would lift above the actuator disc's.
    """

    method: ScaleMethod = "reynolds"
    thickness: float | None = None

    def __post_init__(self) -> None:
        require_one_of("scale correction", self.method, SCALE_METHODS)
        if self.thickness is not None:
            require_range("t/c at 0.75R", self.thickness, 0.005, 0.2)

    def method_for(self, series: SeriesName, blades: int) -> ScaleMethod:
        """The correction that this series gets."""
        return "none" if self.method == "reynolds" and (series != "B" or blades == 2) else self.method

    def polynomials(
        self, series: SeriesName, blades: int, area_ratio: Any, pitch_ratio: Any, diameter: Any, reynolds: Any
    ) -> tuple[Array, Array]:
        """Corrected KT and KQ as coefficients of the powers of J. `reynolds` is that of the section at 0.75R."""
        KT, KQ = polynomials(series, blades, area_ratio, pitch_ratio)
        method = self.method_for(series, blades)
        if method == "none":
            return KT, KQ
        area_ratio = expanded_area(series, blades, area_ratio)
        if method == "ittc78":
            chord, thickness = section_075(blades, area_ratio)
            drag = drag_change(chord * diameter, thickness, self.thickness) * chord * blades
            return _plus(KT, np.asarray(0.3 * drag * pitch_ratio)[..., None]), _plus(KQ, (-0.25 * drag)[..., None])
        reynolds = self.effective_reynolds(blades, area_ratio, reynolds)
        fade = np.interp(reynolds, (_FADED_OUT, SERIES_REYNOLDS[0]), (0.0, 1.0))[..., None]
        variables = (pitch_ratio, area_ratio, blades, np.log10(np.clip(reynolds, *SERIES_REYNOLDS)) - 0.301)
        dKT, dKQ = (published_polynomial("b_reynolds", quantity=name).in_J(*variables) for name in ("dKT", "dKQ"))
        return _plus(KT, fade * dKT), _plus(KQ, fade * dKQ)

    def effective_reynolds(self, blades: int, area_ratio: Any, reynolds: Any) -> Any:
        """The Re at which the series' blade has the drag of a blade of the real thickness."""
        if self.thickness is None:
            return reynolds
        form = (1 + 2 * section_075(blades, area_ratio)[1]) / (1 + 2 * self.thickness)
        return 10 ** (2 + (np.log10(reynolds) - 2) * np.sqrt(form))

    def warnings(self, series: SeriesName, blades: int, area_ratio: float, reynolds: float) -> tuple[Notice, ...]:
        """A notice if the Reynolds number is outside the correction's range."""
        if self.method_for(series, blades) == "none":
            return ()
        if self.method_for(series, blades) == "reynolds":
            reynolds = float(self.effective_reynolds(blades, area_ratio, reynolds))
        if reynolds < SERIES_REYNOLDS[0]:
            sentence = (
                f"Re {reynolds:.2g} at 0.75R is below 2e+06, where the scale correction begins: "
                "this propeller has more friction than the result allows for."
            )
            return (Notice("scaling.low_reynolds", "doubt", sentence),)
        return outside("scaling.high_reynolds", "Re", reynolds, SERIES_REYNOLDS, "the range of the scale correction")


AS_TESTED = Scaling("none")


def section_075(blades: int, area_ratio: Any) -> tuple[Any, Any]:
    """c/D and t/c of the B-series at 0.75R, for an expanded area ratio."""
    chord = 2.073 * area_ratio / blades
    return chord, (0.0185 - 0.00125 * blades) / chord


def reynolds_075(blades: int, area_ratio: Any, diameter: Any, rps: Any, speed: Any, viscosity: float) -> Any:
    """The Reynolds number of the section at 0.75R."""
    return section_075(blades, area_ratio)[0] * diameter * np.hypot(speed, 0.75 * np.pi * rps * diameter) / viscosity


def drag_change(chord: Any, model_thickness: Any, ship_thickness: float | None = None) -> Array:
    """ITTC 1978's ΔCD between a model at Re 2e6 and a rough blade whose chord is in metres."""
    model, ship = smooth_line(SERIES_REYNOLDS[0]), rough_line(1 / np.maximum(chord / SHIP_ROUGHNESS, 10.0))
    thickness = model_thickness if ship_thickness is None else ship_thickness
    return np.asarray(section_drag(model, model_thickness) - section_drag(ship, thickness))


def _plus(polynomial: Array, lower: Array) -> Array:
    """The sum of two polynomials in J, the second of which may have fewer powers."""
    return polynomial + lower @ _widening(lower.shape[-1], polynomial.shape[-1])


@cache
def _widening(fewer: int, more: int) -> Array:
    return np.eye(fewer, more)
