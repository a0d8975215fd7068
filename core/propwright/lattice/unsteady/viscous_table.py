"""The viscous effects along a run, from a table over J and the shaft speed."""

from collections.abc import Callable
from dataclasses import fields, replace
from functools import lru_cache
from typing import Any

import numpy as np

from propwright.base.arrays import Array
from propwright.lattice.viscosity import Viscosity

_J_SPACING = 0.01
_RPS_SPACING = 0.02  # of its logarithm
_SAME = 1e-9  # a range of either that is only rounding
_KEPT_ENTRIES = 1024
_VARYING = tuple(field.name for field in fields(Viscosity) if field.type is not bool)


class ViscousTable:
    """The effects at each step of a run that passes through `J` and `rps`, both (steps,).

    Marching the boundary layers takes longer than a time step, so `solve(J, rps)` is called only for the table's
    entries, when the run first comes near them. The table is even, and spans just the run's range.
    """

    def __init__(self, solve: Callable[[float, float], Viscosity], J: Array, rps: Array) -> None:
        ratios, self._rows = _spanning(J, _J_SPACING)
        speeds, self._columns = _spanning(np.log(rps), _RPS_SPACING)
        self._entry = lru_cache(_KEPT_ENTRIES)(lambda i, j: solve(float(ratios[i]), float(np.exp(speeds[j]))))

    def at(self, step: int) -> Viscosity:
        """Interpolated linearly between the entries round the step."""
        corners = [(i, j, a * b) for i, a in _sides(self._rows[step]) for j, b in _sides(self._columns[step])]
        entries: list[Viscosity] = [self._entry(i, j) for i, j, _ in corners]
        if len(entries) == 1:
            return entries[0]
        shared = list(zip(entries, (share for *_, share in corners), strict=True))
        mixed: dict[str, Any] = {
            name: sum(share * getattr(entry, name) for entry, share in shared) for name in _VARYING
        }
        return replace(entries[0], **mixed)


def _spanning(values: Array, spacing: float) -> tuple[Array, Array]:
    """Even entries from the least value to the greatest, and each value's place among them."""
    entries = np.linspace(values.min(), values.max(), int(np.ceil((np.ptp(values) - _SAME) / spacing)) + 1)
    return entries, np.interp(values, entries, np.arange(len(entries)))


def _sides(place: float) -> list[tuple[int, float]]:
    """The entries on each side of a place, with their shares."""
    below, part = int(place), float(place % 1)
    return [(below, 1 - part), (below + 1, part)] if part else [(below, 1.0)]
