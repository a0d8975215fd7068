"""The array type that core uses, and the small array helpers that its methods share."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def dot(a: Array, b: Array) -> Array:
    """Scalar products over the last axis."""
    return np.einsum("...k,...k->...", a, b)


def cross(a: Array, b: Array) -> Array:
    """Vector products over the last axis. On small arrays it is several times as fast as NumPy's own."""
    ax, ay, az, bx, by, bz = a[..., 0], a[..., 1], a[..., 2], b[..., 0], b[..., 1], b[..., 2]
    first = ay * bz - az * by
    product = np.empty((*first.shape, 3), first.dtype)
    product[..., 0], product[..., 1], product[..., 2] = first, az * bx - ax * bz, ax * by - ay * bx
    return product


def length(vectors: Array) -> Array:
    """Lengths over the last axis."""
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Array) -> Array:
    """Unit vectors over the last axis; a zero vector stays zero."""
    return vectors / np.maximum(length(vectors), 1e-300)[..., None]


def cosine_spacing(intervals: int) -> Array:
    """Points from 0 to 1, both included, that crowd toward each end."""
    return 0.5 * (1.0 - np.cos(np.linspace(0.0, np.pi, intervals + 1)))


def writable(values: Array, kind: Any = float) -> Array:
    """The array in the form that compiled loops take. It is copied only if it must be."""
    values = np.ascontiguousarray(values, kind)
    return values if values.flags.writeable else values.copy()


def as_tuple(values: Any) -> tuple[float, ...]:
    """Plain floats, as frozen records hold them."""
    return tuple(np.asarray(values, dtype=float).tolist())


def interpolation(wanted: Any, known: Array) -> Array:
    """The matrix (wanted, known) of linear interpolation between rising places, held at the ends."""
    return np.array([np.interp(wanted, known, row) for row in np.eye(len(known))]).T
