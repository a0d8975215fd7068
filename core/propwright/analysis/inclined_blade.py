"""What inclination does to a given blade: by the regression, and by an unsteady method for comparison."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from propwright.analysis.methods import method_for, require_solvable
from propwright.base.arrays import Array
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.geometry.particulars import particulars
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.hydro.open_water import zero_lift_pitch
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.series.refit import measured_changes, regression_for
from propwright.series.tank import TankData, TankTest

FAMILY_DEGREES = (5.0, 10.0, 15.0, 20.0)
LATTICE_DEGREES = (10.0, 20.0)
_LATTICE_SHARES = (0.4, 0.55, 0.7, 0.85)  # of the J of zero thrust
_ZERO_THRUST_SHARE = 0.97  # of the zero-lift pitch ratio: about where thrust ends
_SAME_MODEL = 0.03  # a tank test within this share of the blade's P/D and 3 times it of its area is the blade's


@dataclass(frozen=True)
class Changes:
    """ΔKT, ΔKQ and KZ against J, at one inclination in degrees."""

    degrees: float
    J: Array
    dKT: Array
    dKQ: Array
    KZ: Array


@dataclass(frozen=True)
class InclinedFamily:
    """Changes at several inclinations, from one `source`. `measured` holds the tank tests of a like model."""

    source: str
    curves: tuple[Changes, ...]
    warnings: tuple[Notice, ...]
    measured: tuple[Changes, ...] = ()


def regression_family(propeller: Propeller, inclination: float = 0.0, tank: TankData | None = None) -> InclinedFamily:
    """The regression at the blade's P/D at 0.7R and its area ratio, for 5° to 20° and the given inclination."""
    regression, shape = regression_for(tank), particulars(propeller)
    pitch, area = shape.pitch_ratio_07, shape.expanded_area_ratio
    J = np.linspace(0.0, _ZERO_THRUST_SHARE * zero_lift_pitch(propeller), 61)
    angles = _with_own(FAMILY_DEGREES, inclination)
    curves = tuple(Changes(angle, J, *regression.changes(J, math.radians(angle), pitch, area)) for angle in angles)
    warnings = regression.warnings(math.radians(max(map(abs, angles))), pitch, area, float(J[-1]))
    if propeller.duct:
        words = "The regression is of open propellers. A duct straightens the flow and takes a force of its own."
        warnings = (Notice("inclination.regression_in_duct", "doubt", words), *warnings)
    rows = np.concatenate([np.empty((0, 5)), *map(measured_changes, tests_of(propeller, tank))])
    measured = (Changes(float(angle), *rows[rows[:, 1] == angle][:, [0, 2, 3, 4]].T) for angle in np.unique(rows[:, 1]))
    source = f"{regression.name}, P/D {pitch:.2f}, AE/A0 {area:.2f}"
    return InclinedFamily(source, curves, warnings, tuple(measured))


def lattice_family(
    propeller: Propeller,
    inclination: float = 0.0,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    progress: Progress = no_progress,
) -> Iterator[InclinedFamily]:
    """A method's means over a turn less its axial values, at model scale. It yields after each inclination."""
    J = np.array(_LATTICE_SHARES) * _ZERO_THRUST_SHARE * zero_lift_pitch(propeller)
    angles = _with_own(LATTICE_DEGREES, inclination)
    total = len(J) * (len(angles) + 1)
    shares = (part_of(progress, done / total, (done + 1) / total) for done in range(total))
    method = method_for(propeller, settings)
    require_solvable(method, propeller, OperatingPoint(float(J[0]), inclination=math.radians(angles[-1])))
    axial = [method.solve(propeller, OperatingPoint(float(value)), next(shares)) for value in J]
    curves: list[Changes] = []
    warnings = [warning for result in axial for warning in result.warnings]
    for angle in angles:
        points = (OperatingPoint(float(value), inclination=math.radians(angle)) for value in J)
        inclined = [method.solve(propeller, point, next(shares)) for point in points]
        changes = [
            (one.KT - level.KT, one.KQ - level.KQ, (one.shaft_loads + one.duct_loads)[:, 2].mean())
            for one, level in zip(inclined, axial, strict=True)
        ]
        curves.append(Changes(angle, J, *np.transpose(changes)))
        warnings += [warning for result in inclined for warning in result.warnings]
        notices = tuple(notice.about(method.name.capitalize()) for notice in distinct(warnings))
        yield InclinedFamily(f"the {method.name}", tuple(curves), notices)


def tests_of(propeller: Propeller, tank: TankData | None) -> tuple[TankTest, ...]:
    """The tank tests whose model has this propeller's main particulars."""
    shape = particulars(propeller)
    return tuple(
        test
        for test in (tank.tests if tank else ())
        if test.blades == propeller.blades
        and math.isclose(test.pitch_ratio, shape.pitch_ratio_07, rel_tol=_SAME_MODEL)
        and math.isclose(test.area_ratio, shape.expanded_area_ratio, rel_tol=3 * _SAME_MODEL)
    )


def _with_own(angles: tuple[float, ...], inclination: float) -> list[float]:
    return sorted({*angles, round(math.degrees(inclination), 1)} - {0.0})
