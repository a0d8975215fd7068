"""One operating point at several inclinations of the shaft."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method, Solution


@dataclass(frozen=True, eq=False)
class ByInclination:
    """The same point at several inclinations."""

    results: tuple[Solution, ...]

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """Those of all the results."""
        return distinct(*(result.warnings for result in self.results))


def loading_by_inclination(
    propeller: Propeller,
    point: OperatingPoint,
    method: Method,
    progress: Progress = no_progress,
    degrees: tuple[float, ...] = (0.0, 5.0, 10.0, 15.0, 20.0),
) -> ByInclination:
    """Solve a whole turn at the point's own inclination and at each of `degrees`."""
    angles = sorted({*degrees, round(math.degrees(point.inclination), 6)})
    return at_inclinations(point, angles, partial(method.solve, propeller, unsteady=True), progress)


def at_inclinations(
    point: OperatingPoint,
    degrees: Sequence[float],
    solve: Callable[[OperatingPoint, Progress, Solution | None], Solution],
    progress: Progress,
) -> ByInclination:
    """The point at each inclination in turn. `solve` is also given the solution before, to start from."""
    results: list[Solution] = []
    for index, angle in enumerate(degrees):
        share = part_of(progress, index / len(degrees), (index + 1) / len(degrees))
        results.append(solve(replace(point, inclination=math.radians(angle)), share, results[-1] if results else None))
    return ByInclination(tuple(results))
