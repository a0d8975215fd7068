"""The hot loop of time stepping: what the wakes' sheets of vortex rings induce.

It gives what the segments' kernel gives for the rings' sides. It is faster on a sheet, because the sides that meet at
a node share their distance to a point, and because they need not be packed first.
"""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from propwright.base.arrays import Array
from propwright.base.compiled import compiled
from propwright.singularities.kernels import in_threads, thread_count
from propwright.singularities.segments import Segments

_SIGNATURE = "void(f8[:, :, :, :, :], f8[:, :, :], f8[:], {real}[:, ::1], f8[:, :, ::1], intp, intp)"
_BLOCK = 256  # points at a time
_MIN_CORE = 1e-16  # squared; it keeps a point on a node from dividing by zero
_PAIRS_PER_THREAD = 600_000  # of a node and a point; below this, a thread costs more than it saves


def sheet_velocity(nodes: Array, rings: Array, core: Array, points: Array) -> Array:
    """The velocity (wakes, points, 3) that each wake induces at the same points (3, points).

    The sum is made in the precision of `points`. Single precision loses digits as the square of a side's length over
    a point's distance from it, so it does not suit a long wing.

    Args:
        nodes: (wakes, sheets, span + 1, stream, 3). A second sheet is the hub's image, and has the opposite sign.
        rings: (wakes, span, stream): the strength behind each node. No spanwise vortex lies on the first nodes and no
            streamwise one behind the last, so stretches of a wake that share their end nodes add up to the whole.
        core: (stream,): the core radius of the spanwise vortex at each node, and of the streamwise ones behind it.
        points: Contiguous, in single or double precision.
    """
    kernel = sheet_kernel(points.dtype == np.float32)
    if kernel is None:
        return sheet_twin(nodes, rings, core, points)
    wakes, out = len(nodes), np.empty((len(nodes), points.shape[1], 3))
    shares = max(1, min(thread_count(), wakes, nodes.size // 3 * points.shape[1] // _PAIRS_PER_THREAD))
    stretches = list(pairwise(wakes * share // shares for share in range(shares + 1)))
    in_threads(partial(kernel, nodes, rings, core, points, out), stretches)
    return out


def sheet_kernel(single: bool) -> Callable[..., None] | None:
    """The compiled loop in one precision, or None without Numba."""
    kernel: Callable[..., None] | None = compiled(_sheet_loop, _SIGNATURE.format(real="f4" if single else "f8"))
    return kernel


def sheet_twin(nodes: Array, rings: Array, core: Array, points: Array) -> Array:
    """`sheet_velocity` as a sum over the rings' sides, in double precision."""
    signed = rings[:, None] * np.array([1.0, -1.0])[: nodes.shape[1], None, None]
    shed, trailed = np.diff(signed, axis=-1), -np.diff(signed[..., :-1], axis=-2, prepend=0.0, append=0.0)
    across = Segments.between(nodes[:, :, :-1, 1:], nodes[:, :, 1:, 1:], shed, core[1:])
    along = Segments.between(nodes[..., :-1, :], nodes[..., 1:, :], trailed, core[:-1])
    sides = Segments.joined([Segments("vortex", part.packed.reshape(len(nodes), -1, 8)) for part in (across, along)])
    return sides.influence(points.T.astype(float)).transpose(2, 0, 1)


def _sheet_loop(nodes: Array, rings: Array, core: Array, points: Array, out: Array, first: int, last: int) -> None:
    """Each node adds the two sides that end at it: one along the stream (a) and one across it (b).

    A side l whose ends are r1 and r2 from the point induces Γ/2π (l × r) (r1 + r2) / (r1 r2 ((r1 + r2)² - l²)).
    """
    real = points.dtype.type
    short = 1 - 4 * np.finfo(points.dtype).eps  # keeps the last factor above zero for a point on the side
    sheets, edges, stream = nodes.shape[1:4]
    rows = np.empty(9 * _BLOCK, points.dtype)  # one array, so that the compiler sees that its rows do not overlap
    x, y, z, u, v, w, ahead = 0, _BLOCK, 2 * _BLOCK, 3 * _BLOCK, 4 * _BLOCK, 5 * _BLOCK, 6 * _BLOCK
    to_a, to_b = 7 * _BLOCK, 8 * _BLOCK  # roots in a pass of their own, so that the sums need not wait for each
    inward = np.ones((stream, _BLOCK), points.dtype)  # the distances from the nodes of the edge before
    for start in range(0, points.shape[1], _BLOCK):
        count = min(_BLOCK, points.shape[1] - start)
        padded = min((count + 7) // 8 * 8, _BLOCK)
        for p in range(padded):
            index = start + min(p, count - 1)
            rows[x + p], rows[y + p], rows[z + p] = points[0, index], points[1, index], points[2, index]
        for wake in range(first, last):
            rows[u:ahead] = 0
            for line in range(sheets * edges):
                sheet, edge = divmod(line, edges)
                inner, sign = max(edge - 1, 0), (1 - 2 * sheet) / (2 * np.pi)
                own, other = nodes[wake, sheet, edge], nodes[wake, sheet, inner]
                nx, ny, nz, core_b = real(own[0, 0]), real(own[0, 1]), real(own[0, 2]), real(core[0] ** 2 + _MIN_CORE)
                for p in range(padded):
                    rx, ry, rz = rows[x + p] - nx, rows[y + p] - ny, rows[z + p] - nz
                    rows[ahead + p] = np.sqrt(rx * rx + ry * ry + rz * rz + core_b)
                for k in range(1, stream):
                    inside = rings[wake, inner, k - 1] if edge > 0 else 0.0
                    outside = rings[wake, edge, k - 1] if edge < edges - 1 else 0.0
                    trailed, shed = real(sign * (inside - outside)), real(sign * (rings[wake, inner, k] - inside))
                    mx, my, mz = real(own[k, 0]), real(own[k, 1]), real(own[k, 2])
                    ax, ay, az = mx - nx, my - ny, mz - nz
                    bx, by, bz = mx - real(other[k, 0]), my - real(other[k, 1]), mz - real(other[k, 2])
                    aa, bb = real(short * (ax * ax + ay * ay + az * az)), real(short * (bx * bx + by * by + bz * bz))
                    ax, ay, az, bx, by, bz = ax * trailed, ay * trailed, az * trailed, bx * shed, by * shed, bz * shed
                    nx, ny, nz, core_a, core_b = mx, my, mz, core_b, real(core[k] ** 2 + _MIN_CORE)
                    for p in range(padded):
                        rx, ry, rz = rows[x + p] - nx, rows[y + p] - ny, rows[z + p] - nz
                        squared = rx * rx + ry * ry + rz * rz
                        rows[to_a + p], rows[to_b + p] = np.sqrt(squared + core_a), np.sqrt(squared + core_b)
                    for p in range(padded):
                        a1, a2, b1, b2 = rows[ahead + p], rows[to_a + p], inward[k, p], rows[to_b + p]
                        rows[ahead + p] = inward[k, p] = b2
                        rows[to_a + p] = (a1 + a2) / (a1 * a2 * ((a1 + a2) * (a1 + a2) - aa))
                        rows[to_b + p] = (b1 + b2) / (b1 * b2 * ((b1 + b2) * (b1 + b2) - bb))
                    for p in range(padded):
                        rx, ry, rz = rows[x + p] - nx, rows[y + p] - ny, rows[z + p] - nz
                        a, b = rows[to_a + p], rows[to_b + p]
                        lx, ly, lz = a * ax + b * bx, a * ay + b * by, a * az + b * bz
                        rows[u + p] += ly * rz - lz * ry
                        rows[v + p] += lz * rx - lx * rz
                        rows[w + p] += lx * ry - ly * rx
            for p in range(count):
                out[wake, start + p, 0], out[wake, start + p, 1] = rows[u + p], rows[v + p]
                out[wake, start + p, 2] = rows[w + p]
