"""A shape's cells and normals, as the arrays that a graphics card takes. No Qt and no VTK."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from propwright.base.arrays import Array, cross, length

_SAME_POINT = 1e-9  # D


@lru_cache(maxsize=64)
def grid_cells(grid: tuple[int, ...], lines: bool) -> NDArray[np.int64]:
    """The indices of each cell's corners, (cells, 2) for lines or (cells, 4), among points of shape `grid`."""
    index = np.arange(np.prod(grid), dtype=np.int64).reshape(grid)
    if lines:
        corners = [index[..., :-1], index[..., 1:]]
    else:
        corners = [index[..., :-1, :-1], index[..., :-1, 1:], index[..., 1:, 1:], index[..., 1:, :-1]]
    return np.stack(corners, axis=-1).reshape(-1, len(corners))


def grid_normals(points: Array) -> Array:
    """Unit normals at the points of grids (..., rows, columns, 3). A ring is smooth where its columns meet."""
    diagonals = points[..., 1:, 1:, :] - points[..., :-1, :-1, :], points[..., 1:, :-1, :] - points[..., :-1, 1:, :]
    of_cells = np.nan_to_num(cross(*diagonals))
    normals = np.zeros(points.shape)
    for rows in (slice(None, -1), slice(1, None)):
        for columns in (slice(None, -1), slice(1, None)):
            normals[..., rows, columns, :] += of_cells
    first, last = normals[..., 0, :], normals[..., -1, :]
    ring = (length(points[..., 0, :] - points[..., -1, :]) < _SAME_POINT) & (np.sum(first * last, axis=-1) > 0)
    first[ring] = last[ring] = (first + last)[ring]
    sizes = length(normals)[..., None]
    return np.where(sizes > 0, normals / np.maximum(sizes, 1e-300), [1.0, 0.0, 0.0])
