"""The 3D view of one time step, with no Qt."""

from functools import lru_cache

import numpy as np

from propwright.analysis.lattice_only import Simulation
from propwright.base.arrays import cosine_spacing
from propwright.geometry.surface import blade_surface, placed
from propwright.hydro.pressure import SurfacePressure
from propwright_app.present.shapes import (
    Lines,
    Scale,
    Shape,
    Surface,
    blade_shapes,
    duct_pressure_shapes,
    on_every_blade,
)
from propwright_app.present.turn import Turn

_STATIONS = np.clip(cosine_spacing(24), 1e-6, 1.0)[:-1]
_WAKE_LENGTH = 1.0  # D
_SAMPLED_STEPS = 24


def step_shapes(result: Turn | Simulation, step: int, angle: float) -> list[Shape]:
    """The wake and the pressure on every blade and any duct at a step, with the first blade turned on to `angle`."""
    propeller, wake = result.propeller, (result.solution if isinstance(result, Turn) else result).trailing_wake(step)
    behind = np.median(wake[..., 0] - wake[:, :, :1, 0], axis=(0, 1))
    wake = placed(propeller, wake[:, :, behind <= _WAKE_LENGTH], angle - result.angle[step])
    shapes: list[Shape] = [Lines(wake[:, ::-2], 0, opacity=0.6), Lines(wake.swapaxes(1, 2)[:, ::3], 0, opacity=0.35)]
    if isinstance(result, Turn):
        pressure = _pressure_round(result).on_blades(propeller.blades, step)
    elif step < result.first_kept:
        return shapes + blade_shapes(propeller, angle)
    else:
        pressure = result.pressure_on_blades(step - result.first_kept, _STATIONS)
    radius, x = np.array([propeller.hub_ratio, *pressure.radius, 1.0]), np.append(_STATIONS, 1.0)
    points = on_every_blade(propeller, np.stack(blade_surface(propeller, radius, x)), angle)
    suction = np.pad(-np.stack([pressure.back, pressure.face], axis=1), ((0, 0), (0, 0), (1, 1), (0, 1)), "edge")
    duct = result.solution.duct_pressure() if isinstance(result, Turn) else None
    scale = _scale(result)
    return [*shapes, Surface(points, values=suction, scale=scale), *duct_pressure_shapes(duct, scale, step, angle)]


@lru_cache(maxsize=1)
def _pressure_round(turn: Turn) -> SurfacePressure:
    return turn.solution.pressure(_STATIONS)


@lru_cache(maxsize=1)
def _scale(result: Turn | Simulation) -> Scale:
    """One scale for all steps, so that a colour keeps its meaning. The narrow peaks at the nose are left out of it."""
    behind_nose = _STATIONS[_STATIONS > 0.03]
    if isinstance(result, Turn):
        pressure = result.solution.pressure(behind_nose)
    else:
        pressure = result.pressure(np.linspace(0, len(result.circulation) - 1, _SAMPLED_STEPS).astype(int), behind_nose)
    reach = float(np.percentile(np.abs([pressure.back, pressure.face]), 98))
    return Scale("−Cp, on nD (peaks cut off)", (-reach, reach), diverging=True)
