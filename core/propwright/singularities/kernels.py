"""The hot loops: velocities induced by straight vortex and source segments.

Each has a compiled form and a NumPy twin with the same arguments:

    points      (3, P)
    segments    (G, K, 8): G groups of K segments; start, end, strength, and the core radius squared
    directions  (D, 3, P): the velocity at each point is resolved along D directions
    out         (D, G, P): filled with each group's sum, for the points from `first` up to `last`

A core enters every distance as a fourth coordinate (Rosenhead's smoothing, integrated exactly along the segment).
A segment induces nothing at a point that lies on it. Vortex segments that are given in single precision are summed in
it, which is twice as fast and good to about 1e-5 of the greatest velocity.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from itertools import pairwise

import numpy as np

from propwright.base.arrays import Array, writable
from propwright.base.compiled import compiled

Kernel = Callable[[Array, Array, Array, Array, int, int], None]

_SIGNATURE = "void(boolean, f8[:, ::1], f8[:, :, ::1], f8[:, :, ::1], f8[:, :, ::1], intp, intp)"
_SINGLE_SIGNATURE = "void(f8[:, ::1], f4[:, :, ::1], f8[:, :, ::1], f8[:, :, ::1], intp, intp)"
_ON_LINE = 2.5e-13  # in single precision: the square of the distance from the line, over that of the coordinates
_BESIDE = 0.2  # in single precision: (r1 + r2)² / L² - 1, within which a point counts as beside a segment
_ON_SEGMENT = 1e-13  # 1 + cosine of the angle that the segment subtends
_BLOCK = 256  # points at a time: their coordinates and sums stay in the first-level cache
_CACHE_LINE = 64  # bytes; rows that start on one load faster
_TWIN_PAIRS = 30_000  # point-segment pairs at a time, which bounds the twins' temporary arrays
_PAIRS_PER_THREAD = 400_000  # below this, handing work to a thread costs more than it saves

_threads = int(os.environ.get("PROPWRIGHT_THREADS") or 0)


def thread_count() -> int:
    """How many threads the kernels use: all cores, unless `PROPWRIGHT_THREADS` or `use_threads` says otherwise."""
    return _threads or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def use_threads(count: int) -> None:
    """Set the kernels' threads for this process; 0 means all cores."""
    global _threads
    _threads = count


def is_compiled() -> bool:
    """Whether the kernels run compiled. The first call compiles them, or loads them from the cache."""
    return compiled(_segment_loop, _SIGNATURE) is not None


def induce(kind: str, points: Array, segments: Array, directions: Array, small: bool = False) -> Array:
    """Run the "vortex" or "source" kernel, shared among the threads by points. Returns `out`.

    A `small` job runs in NumPy, which is done before Numba would have loaded.
    """
    count = points.shape[1]
    out = np.empty((len(directions), len(segments), count))
    single = segments.dtype == np.float32 and kind == "vortex" and not small and is_compiled()
    points, directions = writable(points), writable(directions)
    segments = writable(segments, np.float32 if single else float)
    loop: Kernel = partial(_twin, kind == "vortex") if small else _kernel(kind, single)
    kernel = partial(loop, points, segments, directions, out)
    shares = max(1, min(thread_count(), count // 16, count * (segments.size // 8) // _PAIRS_PER_THREAD))
    in_threads(kernel, list(pairwise([count * share // shares // 8 * 8 for share in range(shares)] + [count])))
    return out


def in_threads(kernel: Callable[[int, int], None], stretches: list[tuple[int, int]]) -> None:
    """Run a kernel on each stretch of its work at once: the first in this thread, and the others in the pool."""
    running = [_pool(os.getpid()).submit(kernel, *stretch) for stretch in stretches[1:]]
    kernel(*stretches[0])
    for future in running:
        future.result()


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One pool for each process, since a forked child inherits a pool without its threads."""
    return ThreadPoolExecutor(os.cpu_count(), thread_name_prefix="propwright-kernel")


def single_kernel() -> Kernel:
    """The compiled vortex kernel in single precision."""
    kernel: Kernel = compiled(_single_loop, _SINGLE_SIGNATURE)
    return kernel


def _kernel(kind: str, single: bool) -> Kernel:
    if single:
        return single_kernel()
    loop = compiled(_segment_loop, _SIGNATURE)
    return partial(loop or _twin, kind == "vortex")


def _segment_loop(
    vortex: bool, points: Array, segments: Array, directions: Array, out: Array, first: int, last: int
) -> None:
    """The compiled form of both kernels. The innermost loops run over points, with no branch, and so vectorise.

    A segment that starts where the last one ended takes over its distances, which spares half the square roots.
    """
    rows = np.empty(7 * _BLOCK)  # one array, so that the compiler sees that its rows do not overlap
    x, y, z, u, v, w, r = 0, _BLOCK, 2 * _BLOCK, 3 * _BLOCK, 4 * _BLOCK, 5 * _BLOCK, 6 * _BLOCK
    for start in range(first, last, _BLOCK):
        count = min(_BLOCK, last - start)
        padded = min((count + 7) // 8 * 8, _BLOCK)
        for p in range(padded):
            index = start + min(p, count - 1)
            rows[x + p], rows[y + p], rows[z + p] = points[0, index], points[1, index], points[2, index]
        bx, by, bz, core = 0.0, 0.0, 0.0, -1.0
        for g in range(segments.shape[0]):
            for p in range(padded):
                rows[u + p] = rows[v + p] = rows[w + p] = 0.0
            for k in range(segments.shape[1]):
                ax, ay, az = segments[g, k, 0], segments[g, k, 1], segments[g, k, 2]
                strength = segments[g, k, 6] / (4 * np.pi)
                if strength == 0.0:
                    continue
                if (ax != bx) | (ay != by) | (az != bz) | (segments[g, k, 7] != core):
                    core = segments[g, k, 7]
                    for p in range(padded):
                        x1, y1, z1 = rows[x + p] - ax, rows[y + p] - ay, rows[z + p] - az
                        rows[r + p] = np.sqrt(x1 * x1 + y1 * y1 + z1 * z1 + core)
                bx, by, bz = segments[g, k, 3], segments[g, k, 4], segments[g, k, 5]
                for p in range(padded):
                    x1, y1, z1 = rows[x + p] - ax, rows[y + p] - ay, rows[z + p] - az
                    x2, y2, z2 = rows[x + p] - bx, rows[y + p] - by, rows[z + p] - bz
                    r1, r2 = rows[r + p], np.sqrt(x2 * x2 + y2 * y2 + z2 * z2 + core)
                    rows[r + p], product = r2, r1 * r2
                    opening = product + x1 * x2 + y1 * y2 + z1 * z2 + core
                    scale = strength / (product * opening + 1e-300) if opening > _ON_SEGMENT * product else 0.0
                    if vortex:
                        scale *= r1 + r2
                        cx, cy, cz = y1 * z2 - z1 * y2, z1 * x2 - x1 * z2, x1 * y2 - y1 * x2
                    else:
                        cx, cy, cz = x1 * r2 + x2 * r1, y1 * r2 + y2 * r1, z1 * r2 + z2 * r1
                    rows[u + p] += scale * cx
                    rows[v + p] += scale * cy
                    rows[w + p] += scale * cz
            for d in range(directions.shape[0]):
                dx, dy, dz = directions[d, 0, start:], directions[d, 1, start:], directions[d, 2, start:]
                row = out[d, g, start:]
                for p in range(count):
                    row[p] = rows[u + p] * dx[p] + rows[v + p] * dy[p] + rows[w + p] * dz[p]


def _single_loop(points: Array, segments: Array, directions: Array, out: Array, first: int, last: int) -> None:
    """The vortex kernel in single precision, in forms where nothing cancels.

    Away from a segment of length L, r1 r2 + r1·r2 is half the gap (r1 + r2)² - L². Beside it, that loses its digits, so
    a second pass finds it there as |r1 × r2|² / (r1 r2 - r1·r2).
    """
    zero, one, per_turn, on_line = np.float32(0), np.float32(1), np.float32(0.25 / np.pi), np.float32(_ON_LINE)
    rows = np.empty(9 * _BLOCK, np.float32)  # one array, so that the compiler sees that its rows do not overlap
    rows = rows[-rows.ctypes.data % _CACHE_LINE // 4 :]
    x, y, z, u, v, w, r, gaps = 0, _BLOCK, 2 * _BLOCK, 3 * _BLOCK, 4 * _BLOCK, 5 * _BLOCK, 6 * _BLOCK, 7 * _BLOCK
    for start in range(first, last, _BLOCK):
        count = min(_BLOCK, last - start)
        padded = min((count + 15) // 16 * 16, _BLOCK)
        for p in range(padded):
            index = start + min(p, count - 1)
            rows[x + p], rows[y + p], rows[z + p] = points[0, index], points[1, index], points[2, index]
        bx, by, bz, core = zero, zero, zero, -one
        for g in range(segments.shape[0]):
            for p in range(padded):
                rows[u + p] = rows[v + p] = rows[w + p] = zero
            for k in range(segments.shape[1]):
                ax, ay, az = segments[g, k, 0], segments[g, k, 1], segments[g, k, 2]
                strength = segments[g, k, 6] * per_turn
                if strength == zero:
                    continue
                if (ax != bx) | (ay != by) | (az != bz) | (segments[g, k, 7] != core):
                    core = segments[g, k, 7]
                    for p in range(padded):
                        x1, y1, z1 = rows[x + p] - ax, rows[y + p] - ay, rows[z + p] - az
                        rows[r + p] = np.sqrt(x1 * x1 + y1 * y1 + z1 * z1 + core)
                bx, by, bz = segments[g, k, 3], segments[g, k, 4], segments[g, k, 5]
                lx, ly, lz = bx - ax, by - ay, bz - az
                length, twice = lx * lx + ly * ly + lz * lz, strength + strength
                sx, sy, sz = twice * lx, twice * ly, twice * lz
                least_gap, beside = np.float32(_BESIDE) * length + on_line, False
                for p in range(padded):  # the roots in a pass of their own, so that the sums need not wait for each
                    x2, y2, z2 = rows[x + p] - bx, rows[y + p] - by, rows[z + p] - bz
                    rows[gaps + p] = np.sqrt(x2 * x2 + y2 * y2 + z2 * z2 + core)
                for p in range(padded):
                    x2, y2, z2 = rows[x + p] - bx, rows[y + p] - by, rows[z + p] - bz
                    r1, r2 = rows[r + p], rows[gaps + p]
                    gap = (r1 + r2) * (r1 + r2) - length
                    rows[r + p], rows[gaps + p] = r2, gap
                    scale = (r1 + r2) / (r1 * r2 * gap)
                    scale = scale if gap > least_gap else zero
                    beside |= gap <= least_gap
                    rows[u + p] += scale * (sy * z2 - sz * y2)
                    rows[v + p] += scale * (sz * x2 - sx * z2)
                    rows[w + p] += scale * (sx * y2 - sy * x2)
                if not beside:
                    continue
                cored, blur = core * length, on_line * length * (ax * ax + ay * ay + az * az + min(length, one))
                for p in range(padded):
                    x1, y1, z1 = rows[x + p] - ax, rows[y + p] - ay, rows[z + p] - az
                    x2, y2, z2 = rows[x + p] - bx, rows[y + p] - by, rows[z + p] - bz
                    r1, r2 = np.sqrt(x1 * x1 + y1 * y1 + z1 * z1 + core), rows[r + p]
                    cx, cy, cz = ly * z1 - lz * y1, lz * x1 - lx * z1, lx * y1 - ly * x1
                    crossed = cx * cx + cy * cy + cz * cz + cored
                    product, dot = r1 * r2, x1 * x2 + y1 * y2 + z1 * z2 + core
                    total = product + abs(dot)
                    over, under = total if dot < zero else one, crossed if dot < zero else total
                    scale = strength * (r1 + r2) * over / (product * under)
                    scale = scale if (crossed > blur) & (rows[gaps + p] <= least_gap) else zero
                    rows[u + p] += scale * cx
                    rows[v + p] += scale * cy
                    rows[w + p] += scale * cz
            for d in range(directions.shape[0]):
                dx, dy, dz = directions[d, 0, start:], directions[d, 1, start:], directions[d, 2, start:]
                row = out[d, g, start:]
                for p in range(count):
                    row[p] = rows[u + p] * dx[p] + rows[v + p] * dy[p] + rows[w + p] * dz[p]


def _twin(vortex: bool, points: Array, segments: Array, directions: Array, out: Array, first: int, last: int) -> None:
    columns = np.moveaxis(segments, -1, 0)[..., None]
    step = max(1, _TWIN_PAIRS // max(1, segments.size // 8))
    for start in range(first, last, step):
        block = slice(start, min(start + step, last))
        one, two = (points[:, None, None, block] - ends for ends in (columns[:3], columns[3:6]))
        r1, r2 = (np.sqrt((arm * arm).sum(0) + columns[7]) for arm in (one, two))
        opening = r1 * r2 + (one * two).sum(0) + columns[7]
        scale = columns[6] / (4 * np.pi) / np.where(opening > _ON_SEGMENT * r1 * r2, r1 * r2 * opening, np.inf)
        vectors = np.cross(one, two, axis=0) * (r1 + r2) if vortex else one * r2 + two * r1
        out[:, :, block] = np.einsum("igp,dip->dgp", (vectors * scale).sum(2), directions[:, :, block])


vortex_twin: Kernel = partial(_twin, True)
source_twin: Kernel = partial(_twin, False)
