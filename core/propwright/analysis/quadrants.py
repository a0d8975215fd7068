"""Which flows a method can solve at any sign of speed, rpm and pitch, and the curve that covers the rest.

A blade that turns backward, or has negative pitch, is another blade running ahead. The flow is orderly while the water
enters the disc from the side that the blades draw it from, and until a little past zero thrust.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from propwright.base.errors import InputError
from propwright.base.latest import Latest
from propwright.base.notices import Notice, distinct
from propwright.base.progress import Progress, no_progress, part_of
from propwright.base.quantities import ANGLE
from propwright.flow.condition import Condition, OperatingPoint
from propwright.flow.water import SEA_WATER, Water
from propwright.geometry.cup import NO_CUP
from propwright.geometry.particulars import particulars
from propwright.geometry.pitch_setting import TurnedPropeller, at_pitch_setting, require_reachable, working_blade
from propwright.geometry.propeller import Propeller
from propwright.geometry.table import COLUMNS
from propwright.hydro.method import Method, Solution
from propwright.series.curve import Curve, tabled_curve
from propwright.series.four_quadrant import FourQuadrantCurve, Sector, advance_angle, turned_pitch
from propwright.series.four_quadrant_tables import BLADE_SPEED

FACE_STALL = math.radians(10)  # running ahead, the flow is solved until β is this far past the pitch angle; our choice
DUCT_STALL = math.radians(4)  # the same in a duct, whose outside separates first
# The share of its camber that acts while a blade turns backward, since the flow leaves the round edge before its end.
# It is fitted to the bollard thrust astern of the fourteen screws of the four-quadrant tables.
BACKWARD_CAMBER = 0.6
FLAT_ROOT = 0.5  # r/R. At negative pitch, sections within it that still have positive pitch are solved as flat
MIN_RPS = 0.1 / 60  # a slower shaft counts as stopped
_POINTS_AHEAD, _POINTS_ASTERN = 7, 4
_MAX_ANGLE = math.radians(65)  # with `FACE_STALL`, it keeps J within what a method takes
_CUP_LEADS = Notice(
    "cup.leading", "note", "With the shaft reversed the cup is on the edge that leads, so it counts as no pitch."
)
_CUP_OPPOSES = Notice(
    "cup.opposing", "note", "At negative pitch the cup still pushes ahead, so it counts as that much less pitch astern."
)

_kept: Latest[Sector] = Latest(8)


@dataclass(frozen=True)
class RunningBlade:
    """A propeller as the water meets it: a `blade` that runs ahead with positive pitch.

    `turning` and `pushing` are the signs of the real shaft speed and of the real thrust at the bollard. The flow is
    orderly from the bollard to an angle of advance of `width` radians. `cupped` tells that the real blade has a cup.
    """

    blade: Propeller
    turning: int
    pushing: int
    width: float
    cupped: bool = False

    @property
    def is_ahead(self) -> bool:
        """Whether it is the real propeller, running as it was designed to."""
        return self.turning > 0 and self.pushing > 0

    @property
    def notices(self) -> tuple[Notice, ...]:
        """What must be said of a solution of a blade that does not run ahead."""
        words = (
            "The blades are solved running backward, with the sharp edge leading. The flow separates there, which is "
            "not modelled: thrust and torque are less certain than ahead."
            if self.turning < 0
            else "The blades are solved at negative pitch, with their camber the wrong way. Any part of the "
            "root that still has positive pitch is taken as flat. That is not checked against tests, and the pull "
            "may be understated."
        )
        doubt = Notice("quadrants.backward" if self.turning < 0 else "quadrants.negative_pitch", "doubt", words)
        if not self.cupped:
            return (doubt,)
        return doubt, _CUP_LEADS if self.turning < 0 else _CUP_OPPOSES


def running_blade(propeller: Propeller, setting: float, turning: int) -> RunningBlade | str:
    """The blade that a method solves at a setting (radians) and a sense of turning, or else why there is none."""
    if isinstance(propeller, TurnedPropeller):
        setting = 0.0
    elif setting:
        require_reachable(propeller, setting)
    pitch = turned_pitch(float(propeller.table.at("pitch", 0.7)), setting)
    pushing, angle = turning if pitch > 0 else -turning, min(math.atan(abs(pitch) / BLADE_SPEED), _MAX_ANGLE)
    ahead = turning > 0 and pushing > 0
    if propeller.duct and not ahead:
        return "the duct is not solved backward, since the flow separates from its sharp tail"
    try:
        if ahead:
            return RunningBlade(
                working_blade(propeller, setting), 1, 1, angle + (DUCT_STALL if propeller.duct else FACE_STALL)
            )
        turn = setting + (math.pi if turning < 0 else 0.0)
        blade = at_pitch_setting(propeller, turn, mirrored=pitch < 0, flat_within=FLAT_ROOT if pitch < 0 else 0.0)
        if turning < 0:
            table = replace(blade.table, camber=tuple(BACKWARD_CAMBER * each for each in blade.table.camber))
        else:
            lost, least = propeller.cup.added_pitch / blade.diameter, COLUMNS["pitch"].low
            table = replace(blade.table, pitch=tuple(max(each - lost, least) for each in blade.table.pitch))
        blade = replace(blade, table=table, cup=NO_CUP)
    except InputError:
        return "the pitch is too near zero, or changes sign, between root and tip"
    return RunningBlade(blade, turning, pushing, angle, propeller.cup.drop > 0)


def regime(propeller: Propeller, condition: Condition) -> RunningBlade | str:
    """The blade that a method solves in a condition, or else why the flow is not orderly."""
    blade = running_blade(propeller, condition.pitch_setting, 1 if condition.rps >= 0 else -1)
    if abs(condition.rps) < MIN_RPS:
        return "the shaft is stopped"
    if isinstance(blade, str):
        return blade
    speed = blade.pushing * condition.advance_speed(propeller.hub_ratio)
    if speed < 0:
        return "the propeller works against the flow, and its wake rolls up into a ring"
    if advance_angle(speed, abs(condition.rps), propeller.diameter) > blade.width:
        return "the water drives the blades, far past zero thrust, and they stall"
    return blade


def runs_ahead(propeller: Propeller, condition: Condition) -> bool:
    """Whether a method solves the real propeller in this condition, so that its analysis has a `solution`."""
    found = regime(propeller, condition)
    return isinstance(found, RunningBlade) and found.is_ahead


def handover_notice(why: str, beta: float) -> Notice:
    """That the loads at β (radians) come from the tables, for a reason that `regime` gives."""
    words = f"At β {{beta:.0f}} {why}. No flow is solved: the loads come from the B-series' four-quadrant tables."
    return Notice("quadrants.tables", "doubt", words, beta=(beta, ANGLE))


def tabled_quadrants(propeller: Propeller) -> FourQuadrantCurve:
    """The tables alone, for this propeller's diameter, blades, area and pitch."""
    shape = particulars(propeller)
    main = propeller.diameter, propeller.blades, shape.expanded_area_ratio, shape.pitch_ratio_07
    return FourQuadrantCurve(*main, ducted=propeller.duct is not None, cupped=propeller.cup.drop > 0)


def four_quadrant_curve(
    propeller: Propeller,
    method: Method,
    rps: float | None = None,
    water: Water = SEA_WATER,
    setting: float = 0.0,
    progress: Progress = no_progress,
) -> FourQuadrantCurve:
    """Thrust and torque round the whole circle of β: solved where the flow is orderly, and from the tables between.

    Args:
        propeller: The propeller, with its blades in their design position.
        method: The flow method, as `method_for` or `Project.solver` gives it.
        rps: Turns a second, which set the friction. Without them it is that of a model.
        water: The water.
        setting: The pitch setting at which the blades are solved, in radians.
        progress: Called with the fraction done; it may raise `Cancelled`.
    """
    return joined_curve(propeller, ((setting, 1), (setting, -1)), method, rps, water, progress)


def joined_curve(
    propeller: Propeller,
    ways: tuple[tuple[float, int], ...],
    method: Method,
    rps: float | None,
    water: Water,
    progress: Progress,
) -> FourQuadrantCurve:
    """The tables, with a solved sector for each pair of a setting and a sense of turning that has an orderly flow."""
    sectors = (
        _sector(propeller, *way, method, rps, water, part_of(progress, index / len(ways), (index + 1) / len(ways)))
        for index, way in enumerate(ways)
    )
    return replace(tabled_quadrants(propeller), sectors=tuple(sector for sector in sectors if sector))


def _sector(
    propeller: Propeller,
    setting: float,
    turning: int,
    method: Method,
    rps: float | None,
    water: Water,
    progress: Progress,
) -> Sector | None:
    key = propeller, setting, turning, method, rps, water
    if (sector := _kept.get(key)) is not None:
        return sector
    running = running_blade(propeller, setting, turning)
    if isinstance(running, str) or method.refusal(running.blade, OperatingPoint(0.0, rps, water)):
        return None
    curve = _solved_curve(running, propeller.diameter, method, OperatingPoint(0.0, rps, water), progress)
    return _kept.keep(key, Sector(curve, running.width, turning, running.pushing, setting))


def _solved_curve(
    running: RunningBlade, diameter: float, method: Method, bollard: OperatingPoint, progress: Progress
) -> Curve:
    """A blade's curve over its whole sector, on the real propeller's diameter, with the notices of its bollard."""
    size, shape = running.blade.diameter / diameter, particulars(running.blade)
    J = np.linspace(0.0, BLADE_SPEED * math.tan(running.width), _POINTS_AHEAD if running.is_ahead else _POINTS_ASTERN)
    solved: list[Solution] = []
    for index, each in enumerate(J):
        point, share = replace(bollard, J=float(each) / size), part_of(progress, index / len(J), (index + 1) / len(J))
        solved.append(method.solve(running.blade, point, share, solved[-1] if solved else None))
    values = np.array([J, [size**4 * each.KT for each in solved], [size**5 * each.KQ for each in solved]])
    first = solved[0].warnings if running.is_ahead else running.notices
    notes = distinct(first, *(failures(each.warnings) for each in solved))
    return tabled_curve(
        "the blade", running.blade.blades, shape.pitch_ratio_07, shape.expanded_area_ratio, values, notes
    )


def failures(notices: tuple[Notice, ...]) -> tuple[Notice, ...]:
    """Of a reversed blade's notices, those that say its solve failed. The rest speak of a shape that nobody drew."""
    return tuple(notice for notice in notices if notice.level == "failed")
