"""What viscosity does to the panels: friction, the boundary layer's displacement, and the leak through a tip gap."""

from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array, length
from propwright.flow.condition import OperatingPoint
from propwright.hydro.friction import THICKEST_LAYER, blade_roughness, skin_friction
from propwright.hydro.reynolds import MODEL_REYNOLDS, unit_reynolds
from propwright.hydro.settings import LatticeSettings
from propwright.panel_method.mesh import PropellerMesh

GAP_DISCHARGE = 0.84  # the tip gap's discharge coefficient (Hughes); unconfirmed
# Fitted to KT and KQ of the five families of open propellers in `validation.families`, all at once. Both hold at the
# model's Reynolds number, and follow Cf from there.
LIFT_LOSS = 0.07  # the share of the camber's lift that the boundary layer takes away
NOSE_SUCTION = 1.3  # the most -Cp that a nose holds, on the onset speed across its edge
_LEAK_SPREAD = 0.2  # chords over which the jump in Cp is smoothed: the nose's peak answers too sharply to its own leak
_SLOW_LEAK = 0.1  # jump in Cp below which the leak is proportional to it, and no longer to its root


@dataclass(frozen=True, eq=False)
class Viscosity:
    """The viscous effects at one operating point."""

    friction: Array  # (panels,): Cf on the local speed
    lost_angle: Array  # (span,): radians of incidence that the boundary layer takes from each of the blade's strips
    nose_suction: Array | None = None  # (span,): the most -Cp on nD that an unswept nose holds; None keeps it all
    vortex_lift: bool = False  # whether the vortices that separate from the nose and the tip add lift
    J: float = 0.0  # with which the pressure on a duct's lip gives its speed

    def displacement(self, mesh: PropellerMesh, onset: Array) -> Array:
        """The sources (..., panels) that stand for the boundary layer, in an onset flow (..., panels, 3).

        The back's layer outgrows the face's, and acts like a raised flap. Thin-foil theory weighs x³ by 35/64.
        """
        (back, face), sources = mesh.sides, np.zeros(onset.shape[:-1])
        through = self.lost_angle[:, None] * length(onset[..., back, :]) * mesh.x**3 * 64 / 35
        sources[..., back], sources[..., face] = through, -through
        return sources


def panel_viscosity(mesh: PropellerMesh, point: OperatingPoint, settings: LatticeSettings) -> Viscosity:
    """The friction on the blade and the duct, and the blade's loss of lift and of suction."""
    propeller, friction = mesh.propeller, np.zeros(len(mesh.surface.areas))
    if settings.friction == "none":
        return Viscosity(friction, np.zeros(len(mesh.radius)))

    def plate(chord: Array, speed: Array) -> Array:
        if settings.friction == "constant":
            return np.full(chord.shape, settings.friction_coefficient)
        roughness = 0.0 if point.rps is None else blade_roughness(propeller, settings) / propeller.diameter
        return skin_friction(chord * speed * unit_reynolds(propeller, point), roughness / chord)

    speed = np.hypot(point.J, np.pi * mesh.radius)
    on_blade = plate(mesh.chord, speed)
    friction[mesh.blade] = on_blade[:, None]
    if propeller.duct:
        through = max(point.J, 0.8 * float(propeller.table.at("pitch", 0.7)))
        friction[mesh.surface.index["duct"]] = plate(np.array(propeller.duct.length), np.array(through))
    layer = np.clip(on_blade / skin_friction(np.array(MODEL_REYNOLDS)), 1e-6, THICKEST_LAYER)
    lost_angle = LIFT_LOSS * layer * 2 * propeller.table.at("camber", mesh.radius)
    return Viscosity(friction, lost_angle, NOSE_SUCTION * speed**2 / layer, settings.tip_separation, point.J)


def gap_leak(mesh: PropellerMesh, pressure: Array) -> Array:
    """The speed (..., chordwise) through the tip gap from the face to the back, as through an orifice.

    It is driven by the jump in Cp (..., panels) across the blade's last strip.
    """
    back, face = mesh.sides[:, -1]
    weights = np.exp(-(((mesh.x[:, None] - mesh.x) / _LEAK_SPREAD) ** 2)) * mesh.surface.areas[back, None]
    jump = (pressure[..., face] - pressure[..., back]) @ (weights / weights.sum(axis=0))
    return GAP_DISCHARGE * jump / np.sqrt(np.hypot(jump, _SLOW_LEAK))


def leak_sources(mesh: PropellerMesh, leak: Array) -> Array:
    """The sources (..., panels) of a `gap_leak`."""
    sources = np.zeros((*leak.shape[:-1], len(mesh.surface.areas)))
    sources[..., mesh.surface.index["gap"][0]] = np.concatenate([-leak[..., ::-1], leak], axis=-1)
    return sources
