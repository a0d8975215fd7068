"""The skin friction of a flat plate, and the roughness of a blade."""

import numpy as np

from propwright.base.arrays import Array
from propwright.flow.condition import OperatingPoint
from propwright.geometry.propeller import Propeller
from propwright.hydro.reynolds import MODEL_REYNOLDS, unit_reynolds
from propwright.hydro.settings import LatticeSettings

SHIP_ROUGHNESS = 30e-6  # m; the ITTC 1978 method's
THICKEST_LAYER = 1.5  # of the model's: the measurements say nothing of much rougher or slower blades
_MODEL_TO_SHIP = (0.35, 1.0)  # diameters in metres over which the default roughness rises from a polished model's
_SMOOTH_UP_TO, _ROUGH_FROM = 5.0, 70.0  # roughness Reynolds numbers of Nikuradse's sand; unconfirmed


def blade_roughness(propeller: Propeller, settings: LatticeSettings) -> float:
    """The sand roughness in metres: the settings' own, or else the usual one for the propeller's size."""
    if settings.roughness is not None:
        return settings.roughness
    return float(np.interp(propeller.diameter, _MODEL_TO_SHIP, [0.0, SHIP_ROUGHNESS]))


def roughness_ratio(propeller: Propeller, point: OperatingPoint, settings: LatticeSettings) -> float:
    """The sand roughness over D. A point with no shaft speed is that of a polished model."""
    return 0.0 if point.rps is None else blade_roughness(propeller, settings) / propeller.diameter


def relative_friction(
    propeller: Propeller, point: OperatingPoint, settings: LatticeSettings, chord: Array, speed: Array
) -> Array:
    """The friction of plates over that of the usual model, for chords over D and speeds over nD."""
    if settings.friction == "constant":
        friction = np.full(len(chord), settings.friction_coefficient)
    else:
        reynolds = chord * speed * unit_reynolds(propeller, point)
        friction = skin_friction(reynolds, roughness_ratio(propeller, point, settings) / chord)
    return np.clip(friction / _MODEL_FRICTION, 1e-6, THICKEST_LAYER)


def skin_friction(reynolds: Array, roughness: Array | float = 0.0) -> Array:
    """Cf of one side, for a sand roughness given over the chord.

    The smooth and the rough line are those of the ITTC 1978 method's model and ship. The smooth one allows for a
    laminar nose, and gives way to Blasius's at low Reynolds numbers.
    """
    smooth = np.maximum(smooth_line(reynolds), 1.328 / np.sqrt(reynolds))
    roughness = np.clip(roughness, 1e-12, 0.1)
    rough = rough_line(roughness)
    grain = roughness * reynolds * np.sqrt(smooth / 2)
    felt = np.clip(np.log(grain / _SMOOTH_UP_TO) / np.log(_ROUGH_FROM / _SMOOTH_UP_TO), 0.0, 1.0)
    return smooth + felt**2 * (3 - 2 * felt) * np.maximum(rough - smooth, 0.0)


def smooth_line(reynolds: Array | float) -> Array:
    """Cf of the ITTC 1978 method's model, which has a laminar nose."""
    return np.asarray(0.044 * reynolds ** (-1 / 6) - 5 * reynolds ** (-2 / 3))


def rough_line(roughness: Array | float) -> Array:
    """Cf of the ITTC 1978 method's ship, for a sand roughness given over the chord."""
    return np.asarray((1.89 - 1.62 * np.log10(roughness)) ** -2.5)


def ittc_1957_line(reynolds: Array | float) -> Array:
    """Cf of a hull or an appendage in turbulent flow."""
    return np.asarray(0.075 / (np.log10(reynolds) - 2) ** 2)


def section_drag(friction: Array, thickness_ratio: Array | float) -> Array:
    """The drag coefficient of a section, with the ITTC 1978 method's form factor."""
    return 2 * friction * (1 + 2 * thickness_ratio)


_MODEL_FRICTION = float(skin_friction(np.array(MODEL_REYNOLDS)))
