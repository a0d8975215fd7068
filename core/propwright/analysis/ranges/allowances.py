"""What widens a range beyond the measured errors: all that the tests in open water do not cover.

Each allowance is a share of the load. Few measurements bear on them, so they are of our own choosing, with the evidence
that docs/theory/ranges.md gives.
"""

import math

import numpy as np

from propwright.flow.condition import OperatingPoint
from propwright.geometry.duct import Duct
from propwright.geometry.pitch_setting import TurnedPropeller
from propwright.geometry.propeller import Propeller
from propwright.hydro.limits import LOW_REYNOLDS
from propwright.hydro.reynolds import reynolds_number
from propwright.hydro.settings import LatticeSettings

SHIP_SCALE = 0.015  # the lattice's step from model to ship differs from ITTC 1978's by about this
LAMINAR = 0.08  # at a fifth of `LOW_REYNOLDS` and below
PER_INCLINATION = 0.002  # for each degree
SHIP_WAKE = 0.03  # the two methods' mean thrusts differ by about this in a wake
PER_SETTING = 0.002  # for each degree that the blades are turned
CUP = 0.5  # of the share of the pitch that a cup adds
OTHER_NOZZLE = 0.08  # only 19A was tested
PER_DUCT_CHANGE = 0.04  # for twice or half the length or the gap, and for a quarter of the length in position
INVISCID, CONSTANT_FRICTION, CONICAL_WAKE, NO_SEPARATION, NO_HUB = 0.15, 0.04, 0.07, 0.05, 0.02
CAVITY_LOSS = 0.2  # only downward; about what the PPTC loses to separation at the root, which is only estimated
CAVITY_EFFECT = 0.5  # of the computed change from wetted flow, either way
FULL_CAVITY_AREA = 0.04  # of a blade, from which the whole of `CAVITY_LOSS` is allowed
REVERSED_BLADE, QUADRANT_TABLES = 0.2, 0.3
_MODEL_REYNOLDS, _SHIP_REYNOLDS = 2e6, 2e7


def allowance(propeller: Propeller, point: OperatingPoint, settings: LatticeSettings) -> float:
    """The share to allow either way for the scale, the inflow, the shape's extras and simplified settings."""
    turn = propeller.setting if isinstance(propeller, TurnedPropeller) else point.pitch_setting
    cup = propeller.cup.added_pitch / (propeller.diameter * float(propeller.table.at("pitch", 0.7)))
    scale = np.log([LOW_REYNOLDS / 5, LOW_REYNOLDS, _MODEL_REYNOLDS, _SHIP_REYNOLDS])
    return math.hypot(
        float(np.interp(math.log(reynolds_number(propeller, point)), scale, (LAMINAR, 0.0, 0.0, SHIP_SCALE))),
        PER_INCLINATION * math.degrees(math.hypot(point.inclination, point.yaw)),
        SHIP_WAKE * (point.wake is not None),
        PER_SETTING * math.degrees(turn),
        CUP * cup,
        _for_duct(propeller.duct) if propeller.duct else 0.0,
        {"none": INVISCID, "constant": CONSTANT_FRICTION}.get(settings.friction, 0.0),
        CONICAL_WAKE * (settings.wake_model == "conical"),
        NO_SEPARATION * (not settings.tip_separation),
        NO_HUB * (not settings.hub_image),
    )


def _for_duct(duct: Duct) -> float:
    tested = Duct()
    doublings = math.log2(duct.length / tested.length), math.log2(duct.tip_gap / tested.tip_gap)
    changes = math.hypot(*doublings, 4 * (duct.position - tested.position))
    return math.hypot(OTHER_NOZZLE * (duct.section != tested.section), PER_DUCT_CHANGE * changes)
