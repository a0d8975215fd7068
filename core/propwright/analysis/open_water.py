"""A propeller in open water, by any method."""

from dataclasses import replace

from propwright.analysis.methods import method_for, require_solvable
from propwright.analysis.ranges.estimate import with_spread
from propwright.base.checks import require_range
from propwright.base.progress import Progress, no_progress
from propwright.flow.condition import Condition, OperatingPoint, survey_fraction
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.propeller import Propeller
from propwright.hydro.method import Method
from propwright.hydro.open_water import CURVE_POINTS, OpenWaterCurve
from propwright.hydro.settings import DEFAULT_SETTINGS, LatticeSettings
from propwright.hydro.turned import as_swept, on_design_diameter


def open_water(
    propeller: Propeller,
    settings: Method | LatticeSettings = DEFAULT_SETTINGS,
    *,
    rps: float | None = None,
    water: Water = SEA_WATER,
    points: int = CURVE_POINTS,
    progress: Progress = no_progress,
) -> OpenWaterCurve:
    """KT, KQ and η from the bollard to zero thrust, with their `ranges`.

    Args:
        propeller: The propeller.
        settings: A method, or the settings from which to choose one.
        rps: Turns a second. Without it, friction is that of a model at Re 1e6.
        water: The water.
        points: About how many evenly spaced values of J to solve.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    require_range("points on the curve", points, 4, 1000)
    method, bollard = method_for(propeller, settings), OperatingPoint(0.0, rps, water)
    require_solvable(method, propeller, bollard)
    curve = on_design_diameter(propeller, method.open_water(*as_swept(propeller, bollard), points, progress))
    return with_spread(curve, method, propeller, bollard)


def preview_curve(
    propeller: Propeller,
    settings: Method | LatticeSettings,
    rps: float | None,
    water: Water,
    progress: Progress = no_progress,
) -> OpenWaterCurve:
    """Rough open-water curves, quick enough to follow a drag. The arguments are those of `open_water`."""
    method, bollard = method_for(propeller, settings), OperatingPoint(0.0, rps, water)
    curve = on_design_diameter(propeller, method.preview(*as_swept(propeller, bollard), progress))
    return with_spread(curve, method.coarse(), propeller, bollard)


def nearest_open_water(propeller: Propeller, flow: Condition | OperatingPoint) -> OperatingPoint:
    """The wetted point in uniform, axial flow that is nearest to a condition or a point. It solves nothing.

    Its J is on the mean speed of advance. A nominal wake with a wake fraction is taken at that fraction, as the
    solvers take it. Any other wake is taken as it was measured, without the propeller's effect on it.
    """
    point = flow.point(propeller.diameter) if isinstance(flow, Condition) else flow
    fraction = survey_fraction(point.wake, propeller.hub_ratio) if point.wake else 0.0
    return replace(point, J=point.J * (1 - fraction), inclination=0.0, yaw=0.0, wake=None, sigma=None)
