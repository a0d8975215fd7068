"""The viscous effects on a propeller's strips, from their boundary layers and their separation."""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import inv

from propwright.base.arrays import Array, cosine_spacing, dot
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.blade_layers import blade_layers
from propwright.hydro.friction import relative_friction
from propwright.hydro.settings import LatticeSettings
from propwright.lattice import separation
from propwright.lattice.forces import flap_shape, loading_series, nose_singularity, onset_wash
from propwright.lattice.mesh import Lattice, lan_stations
from propwright.lattice.separation import held_singularity, stall_angle, tip_angle, tip_reach
from propwright.lattice.surface_flow import SIDES, SectionDetail, loading_slope, section_detail
from propwright.lattice.viscosity import Viscosity, inviscid

# Fitted by tests/benchmarks/fit.py to the five families of validation/families.py.
BLOCKAGE = 0.95  # the lift that thickness costs a real blade beyond thin-surface theory, as a share of the theory's

_X = cosine_spacing(24)[1:]  # the layer's stations
_FLAT_PLATE = np.sqrt((1 - _X) / _X)


class AttachedFlow(NamedTuple):
    """The loading that a blade would have in its present wake, with no boundary layer and no separation."""

    strengths: Array  # (span, chord)
    response: Array  # (span,): the circulation that a radian of incidence on all strips adds
    tip_upwash: Array  # (span, chord): `Viscosity.tip_upwash` for a radian of `separation.tip_angle`


class ViscousStrips:
    """A blade's strips at one operating point, in an `onset` flow (span, chord, 3).

    The boundary layers are marched again only when the circulation has moved by more than the share `tolerance`.
    """

    def __init__(
        self,
        propeller: Propeller,
        lattice: Lattice,
        point: OperatingPoint,
        settings: LatticeSettings,
        onset: Array,
        tolerance: float = 0.0,
    ) -> None:
        self._propeller, self._lattice, self._point, self._settings = propeller, lattice, point, settings
        self._onset, self._speed, self._tolerance = onset, np.maximum(lattice.strip_speed(onset), 1e-3), tolerance
        self._marched: tuple[Array, Array, Array] | None = None

    def solve(self, trailing: Array) -> tuple[AttachedFlow, Viscosity, Array]:
        """The attached flow, its viscous effects, and the ring strengths with them.

        `trailing` (panels, span) is the normal velocity that each strip's wake induces with a unit circulation. The
        wake changes only that many columns of the matrix, so the blade's own inverse serves for any wake (Woodbury).
        """
        lattice, (span, rows) = self._lattice, self._lattice.shape
        by_wake, alone, last = _ring_inverse(lattice) @ trailing, self._without_wake, slice(rows - 1, None, rows)
        circulation = np.linalg.solve(np.eye(span) + by_wake[last], alone[last])
        responses = (alone - by_wake @ circulation).reshape(span, rows, -1)
        by_incidence, by_flap = responses[..., 1 : span + 1], responses[..., span + 1 :]
        # The tip vortex lifts by its low pressure on the back, and draws no flow round the nose.
        by_tip = by_incidence @ tip_reach(lattice)
        by_tip -= np.outer(nose_singularity(lattice, by_tip), _nose_mode(rows))
        upwash = -(lattice.ring_wash @ by_tip.ravel() + trailing @ by_tip[:, -1]).reshape(span, rows)
        upwash /= self._speed[:, None]
        attached = AttachedFlow(responses[..., 0], by_incidence[:, -1].sum(axis=1), upwash)
        viscosity, tip = self._effects(attached)
        added = tip * by_tip + by_flap @ viscosity.lost_angle - (by_incidence * viscosity.stall_angle).sum(axis=-1)
        return attached, viscosity, attached.strengths + added

    def viscosity(self, attached: AttachedFlow) -> Viscosity:
        """The viscous effects under a loading."""
        return self._effects(attached)[0]

    def _effects(self, attached: AttachedFlow) -> tuple[Viscosity, float]:
        lattice, settings, speed = self._lattice, self._settings, self._speed
        if settings.friction == "none":
            return inviscid(lattice), 0.0
        strips, circulation = lattice.strips, attached.strengths[:, -1]
        if self._marched is None or np.ptp(circulation - self._marched[0]) > self._tolerance * np.ptp(circulation):
            drag, lost_angle = self._layers(attached.strengths)
            self._marched = circulation, drag, lost_angle + self._blocked_angle()
        tip_chord = self._sections.tip_chord
        tip = tip_angle(lattice, tip_chord, speed, attached.strengths) if settings.tip_separation else 0.0
        weights = strips.width * speed
        slope = max(float(2 * attached.response @ weights / ((strips.chord * speed) @ weights)), 0.1)
        stall = stall_angle(lattice, 2 * circulation / (speed * strips.chord), slope)
        (_, drag, lost_angle), upwash = self._marched, tip * attached.tip_upwash
        return Viscosity(drag, lost_angle, self._nose_peak, settings.tip_separation, upwash, stall), tip

    @cached_property
    def _without_wake(self) -> Array:
        """Ring strengths in columns: the attached flow's, then those of each strip's unit incidence and lost angle."""
        lattice, speeds = self._lattice, np.diag(self._speed)[:, None]
        own = onset_wash(lattice, self._onset, inviscid(lattice))[..., None]
        columns = own, speeds.repeat(lattice.shape[1], axis=1), -speeds * flap_shape(lattice)[:, None]
        return -(_ring_inverse(lattice) @ np.concatenate(columns, axis=-1).reshape(own.size, -1))

    @cached_property
    def _sections(self) -> "_Sections":
        return _sections(self._propeller, self._lattice)

    @cached_property
    def _nose_peak(self) -> Array:
        blade = self._propeller, self._point, self._settings
        return separation.NOSE_PEAK / relative_friction(*blade, self._lattice.strips.chord, self._speed)

    def _blocked_angle(self) -> Array:
        """The incidence that thickness takes away beyond the inviscid lattice's, which leaves out `camber_wash`."""
        lattice = self._lattice
        wash = dot(lattice.thickness_velocity(self._onset), lattice.normal) / self._speed[:, None]
        weights = lattice.x_control - 0.5 * (lattice.x_control == 1)  # thin-foil theory's, halved at the trailing edge
        return -(BLOCKAGE * wash + lattice.camber_wash) @ weights / weights.sum()

    def _layers(self, strengths: Array) -> tuple[Array, Array]:
        """Drag and lost angle. The layer meets only the incidence that the nose holds: the rest is lost as suction."""
        lattice, strips, speed = self._lattice, self._lattice.strips, self._speed
        sections, singularity = self._sections, nose_singularity(lattice, strengths)
        separated = singularity - held_singularity(lattice, singularity, speed, self._nose_peak)
        loading = strengths @ sections.to_slope - 0.5 * separated[:, None] * _FLAT_PLATE
        detail = sections.detail
        jump = (loading / (strips.chord * speed)[:, None] + detail.missed_loading) * detail.speed_up
        along = (1 + detail.thickness_speed + 0.5 * SIDES * jump) / np.hypot(1.0, detail.half_slope)
        return blade_layers(
            self._propeller,
            self._point,
            self._settings,
            strips.chord,
            speed,
            _X,
            along.swapaxes(0, 1),
            sections.offsets,
        )


@dataclass(frozen=True, eq=False)
class _Sections:
    detail: SectionDetail
    to_slope: Array  # from ring strengths to the slope of the potential jump
    offsets: Array  # (span, side, stations)
    tip_chord: float


@lru_cache(maxsize=2)
def _sections(propeller: Propeller, lattice: Lattice) -> _Sections:
    theta, offsets = np.arccos(1 - 2 * _X), np.stack(propeller.offsets(lattice.strips.position, _X), axis=1)
    tip_chord = float(propeller.table.at("chord", separation.TIP_RADIUS))
    to_slope = -np.diff(loading_slope(lattice.shape[1], theta), axis=0, append=0.0)
    return _Sections(section_detail(propeller, lattice, theta), to_slope, offsets, tip_chord)


@lru_cache(maxsize=2)
def _ring_inverse(lattice: Lattice) -> Array:
    inverse: Array = inv(lattice.ring_wash, check_finite=False)
    return inverse


@cache
def _nose_mode(rows: int) -> Array:
    """Ring strengths (chord,) with a unit singularity at the nose and no circulation: a flat plate's less an arc's."""
    x = lan_stations(rows)[0]
    plate, arc = 1 - x, x * (1 - x)
    vortices = plate / plate.sum() - arc / arc.sum()
    return np.cumsum(vortices) / (vortices @ loading_series(rows).sum(axis=1))
