"""Solving the dense systems of influence."""

from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import sgetrf, sgetrs

from propwright.base.arrays import Array

_MIN_UNKNOWNS = 400  # below this, the corrections cost more than single precision saves
_MAX_CORRECTIONS = 8
_SETTLED = 1e-7  # a correction over the solution; the error that remains is far smaller

_MIN_ITERATED = 800  # unknowns; below this, factorising is as fast
_BLOCKS = 12  # along the diagonal; each reaches a third of its length into its neighbours
_MAX_ITERATIONS = 40
_RESIDUAL = 1e-12  # over the right side


def solve_dense(matrix: Array, right: Array) -> Array:
    """The x of `matrix` x = `right`, by the first of three ways that suits the system and settles.

    A large system with one right side is iterated. A large matrix is otherwise factorised in single precision, in half
    the time, and the answer is corrected by its residual. The last way is to factorise it in double precision.
    """
    solution = None
    if right.ndim == 1 and len(matrix) >= _MIN_ITERATED:
        solution = iterated(matrix, right)
    if solution is None and len(matrix) >= _MIN_UNKNOWNS:
        solution = _corrected(matrix, right)
    return np.linalg.solve(matrix, right) if solution is None else solution


def iterated(matrix: Array, right: Array) -> Array | None:
    """The solution by generalised conjugate residuals, or None if it does not settle.

    Panels are numbered strip by strip, so the strong influences lie near the diagonal. Each step solves overlapping
    blocks of the diagonal alone, and takes the best sum of that answer and the earlier ones.
    """
    count, blocks = len(matrix), []
    overlap = count // (3 * _BLOCKS)
    for start, stop in pairwise(count * block // _BLOCKS for block in range(_BLOCKS + 1)):
        wide = slice(max(start - overlap, 0), stop + overlap)
        factors, pivots, singular = sgetrf(matrix[wide, wide].astype(np.float32, order="F"), overwrite_a=True)
        if singular:
            return None
        blocks.append((factors, pivots, wide, slice(start - wide.start, stop - wide.start)))

    steps, effects = np.empty((2, _MAX_ITERATIONS, count))  # the effects, `matrix` times the steps, are orthonormal
    solution, residual, allowed = np.zeros(count), right, _RESIDUAL * np.linalg.norm(right)
    for made in range(_MAX_ITERATIONS):
        if not (size := np.linalg.norm(residual)) > 0.5 * allowed:
            break
        scaled = (residual / size).astype(np.float32)
        parts = [sgetrs(factors, pivots, scaled[wide])[0][own] for factors, pivots, wide, own in blocks]
        step = np.concatenate(parts, dtype=float)
        effect = matrix @ step
        shared = effects[:made] @ effect
        step, effect = step - shared @ steps[:made], effect - shared @ effects[:made]
        if not (new := np.linalg.norm(effect)) > 0:
            break
        steps[made], effects[made] = step / new, effect / new
        share = effects[made] @ residual
        solution, residual = solution + share * steps[made], residual - share * effects[made]
    return solution if np.linalg.norm(right - matrix @ solution) <= allowed else None


def _corrected(matrix: Array, right: Array) -> Array | None:
    factors, pivots, singular = sgetrf(matrix.astype(np.float32, order="F"), overwrite_a=True)
    solution, residual = np.zeros(right.shape), right
    for _ in range(0 if singular else _MAX_CORRECTIONS):
        correction = sgetrs(factors, pivots, residual.astype(np.float32))[0]
        solution += correction
        if np.abs(correction).max() < _SETTLED * np.abs(solution).max():
            return solution
        residual = right - matrix @ solution
    return None
