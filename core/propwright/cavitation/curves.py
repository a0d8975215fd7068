"""Runs of cavitating solutions: against σ and against J."""

import math
from dataclasses import dataclass, replace

import numpy as np

from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.cavitation.definitions import required_sigma, solved_cavity
from propwright.flow.condition import OperatingPoint
from propwright.geometry.pitch_setting import working_blade
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method, Solution
from propwright.hydro.open_water import zero_lift_pitch

BREAKDOWN_LOSS = 0.02  # of the wetted thrust: the loss at which breakdown is said to begin
_SIGMAS = np.geomspace(12.0, 0.1, 36)
_DEEPEST_LOSS = 0.55  # of the thrust, at which the curve against σ ends
_CURVE_POINTS, _CURVE_START = 13, 0.15  # the start is J over the zero-lift pitch ratio


@dataclass(frozen=True, eq=False)
class CavitatingCurve:
    """Steady points without gravity. `cavitating` and `wetted` are (points, 3): KT, KQ and η."""

    J: Array
    sigma: Array
    cavitating: Array
    wetted: Array
    area: Array
    trusted: Array  # whether the cavity converged, and closed within the grid
    point: OperatingPoint
    warnings: tuple[Notice, ...]

    @property
    def breakdown_sigma(self) -> float:
        """On a curve against σ, where the thrust has first fallen by `BREAKDOWN_LOSS`; NaN if it has not."""
        loss = 1 - self.cavitating[:, 0] / self.wetted[:, 0]
        after = int(np.argmax(loss > BREAKDOWN_LOSS))
        if after == 0 or self.wetted[0, 0] <= 0:
            return math.nan
        return float(np.interp(BREAKDOWN_LOSS, loss[after - 1 : after + 1], self.sigma[after - 1 : after + 1]))


def curve_against_sigma(
    propeller: Propeller,
    point: OperatingPoint,
    method: Method,
    progress: Progress = no_progress,
) -> CavitatingCurve:
    """Against falling σ, at the point's J. An inclined flow or a ship wake is replaced by its mean round a turn."""
    wetted = method.solve(propeller, replace(point, sigma=None), part_of(progress, 0.0, 0.1)).mean_flow
    results: list[Solution] = []
    for index, sigma in enumerate(_SIGMAS.tolist()):
        share = part_of(progress, 0.1 + 0.9 * index / len(_SIGMAS), 0.1 + 0.9 * (index + 1) / len(_SIGMAS))
        result = wetted.with_cavity(sigma, share)
        if results and solved_cavity(result).cut_off:
            break
        results.append(result)
        if abs(result.KT - wetted.KT) > _DEEPEST_LOSS * max(abs(wetted.KT), 0.02):
            break
    return _curve(results, point, wetted.warnings)


def curve_against_J(
    propeller: Propeller,
    point: OperatingPoint,
    method: Method,
    progress: Progress = no_progress,
) -> CavitatingCurve:
    """Against J in uniform, axial flow, at the point's σ and so at its shaft speed."""
    sigma, propeller = required_sigma(point), working_blade(propeller, point.pitch_setting)
    results: list[Solution] = []
    for index, J in enumerate(np.linspace(_CURVE_START, 1.0, _CURVE_POINTS) * min(zero_lift_pitch(propeller), 10.0)):
        share = part_of(progress, index / _CURVE_POINTS, (index + 1) / _CURVE_POINTS)
        wetted = method.solve(propeller, OperatingPoint(float(J), point.rps, point.water), part_of(share, 0, 0.3))
        if results and wetted.KT < 0:
            break
        results.append(wetted.with_cavity(sigma, part_of(share, 0.3, 1.0)))
    return _curve(results, point, tuple(warning for result in results for warning in result.wetted.warnings))


def _curve(results: list[Solution], point: OperatingPoint, warnings: tuple[Notice, ...]) -> CavitatingCurve:
    trusted = np.array([result.converged and not solved_cavity(result).cut_off for result in results])
    if not trusted.all():
        words = "At the marked points the cavity did not converge, or was too long for the method."
        warnings = (Notice("cavity.curve_untrusted", "doubt", words), *warnings)
    return CavitatingCurve(
        J=np.array([result.point.J for result in results]),
        sigma=np.array([result.point.sigma for result in results]),
        cavitating=np.array([(result.KT, result.KQ, result.eta) for result in results]),
        wetted=np.array([(result.wetted.KT, result.wetted.KQ, result.wetted.eta) for result in results]),
        area=np.array([solved_cavity(result).area.sum(axis=-1).mean() for result in results]),
        trusted=trusted,
        point=point,
        warnings=(
            *distinct(warnings),
            Notice(
                "cavity.breakdown_sooner",
                "note",
                "Cavitation at the hub and its fillets is only estimated, so real breakdown may come sooner.",
            ),
        ),
    )
