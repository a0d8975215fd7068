"""The boundary layer on a strip of a blade, for any method that knows the speed along the strip's two sides.

Lengths are over the strip's chord, and speeds are over the speed of the water that meets it. The layer is marched in
two dimensions from the stagnation point, with no cross-flow. Arrays of both sides have the back first.
"""

from dataclasses import dataclass

import numpy as np

from propwright.base.arrays import Array, writable
from propwright.hydro.boundary_layer_march import compiled_march

# Percent of the section's speed. It sets where a smooth layer turns turbulent by itself. Of our own choosing.
TURBULENCE = 2.0
TRIP_DISTANCE = 0.02  # chords behind the stagnation point, at which a tripped layer is turbulent


@dataclass(frozen=True, eq=False)
class StripLayers:
    """The layers of several strips."""

    momentum: Array  # (strips, side, stations): the momentum thickness
    displacement: Array  # the same shape: the displacement thickness
    friction: Array  # the same shape: the wall's shear over ½ρ times the square of the local speed
    transition: Array  # (strips, side): x/c at which the layer turns turbulent; 1 where it stays laminar
    laminar_separation: Array  # (strips, side): x/c at which a layer that stayed laminar would separate, or 1
    separation: Array  # (strips, side): x/c behind which the turbulent layer is separated for good, or 1
    drag: Array  # (strips,): the section's drag coefficient, from friction and pressure together
    lost_angle: Array  # (strips,): radians of incidence that the displacement takes away, by thin-foil theory


def strip_layers(
    x: Array,
    speed: Array,
    reynolds: Array | float,
    roughness: Array | float = 0.0,
    tripped: bool = False,
    offsets: Array | float = 0.0,
) -> StripLayers:
    """March the layers of several strips.

    Args:
        x: Rising x/c of at least four stations, shape (stations,). They should crowd toward the nose, and reach 0.9.
        speed: The potential flow's speed toward the trailing edge, shape (strips, side, stations). It is negative
            between the nose and the stagnation point. The last tenth of the chord is not read: the layer smooths it.
        reynolds: Of each strip, on its chord and its speed.
        roughness: Each strip's sand roughness.
        tripped: Whether the layer is made turbulent at the nose. Otherwise transition is natural.
        offsets: The heights of the two sides toward the back, which broadcast to the shape of `speed`.
    """
    strips, _, stations = speed.shape
    heights, flow = np.empty(speed.shape), np.empty((strips, 2))
    heights[:], flow[:, 0], flow[:, 1] = offsets, reynolds, roughness
    along, places, totals = np.zeros((3, strips, 2, stations)), np.ones((3, strips, 2)), np.zeros((2, strips))
    x, speed = writable(x), writable(speed)
    compiled_march()(x, heights, speed, flow, TURBULENCE, TRIP_DISTANCE if tripped else 1e9, along, places, totals)
    return StripLayers(*along, *places, *totals)
