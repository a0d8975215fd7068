"""The triangles of an STL, OBJ, PLY or STEP file."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from propwright.base.arrays import Array
from propwright.base.errors import InputError
from propwright.base.notices import Notice
from propwright.base.progress import Progress, no_progress
from propwright.files.cad.mesh_files import STL_FACET
from propwright.files.limits import MAX_MESH_BYTES, MAX_TRIANGLES, read_bytes
from propwright.files.scan.ply import ply_faces
from propwright.files.scan.step import step_triangles

MESH_SUFFIXES = (".stl", ".obj", ".ply", ".step", ".stp")
MESH_UNITS = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254}

_UNIT_WORDS = {"mm": "mm|millimet[a-z]+", "cm": "cm|centimet[a-z]+", "m": "m|met[er]+s?", "in": "in|inch|inches"}
_STL_HEADER = 84
_MIN_TRIANGLES = 100


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles (count, 3, 3) in the file's own unit, which is None if the file does not state it."""

    corners: Array
    unit: str | None
    warnings: tuple[Notice, ...] = ()


def is_mesh(path: str | Path) -> bool:
    """Whether the file's name is that of a solid or a scan."""
    return Path(path).suffix.lower() in MESH_SUFFIXES


def read_mesh(path: str | Path, progress: Progress = no_progress) -> Mesh:
    """Read a file's surface. Its triangles need not close."""
    content, suffix = read_bytes(path, MAX_MESH_BYTES), Path(path).suffix.lower()
    readers: dict[str, Callable[[bytes], Array]] = {".stl": _stl, ".obj": _obj, ".ply": _ply}
    if not is_mesh(path):
        raise InputError(str(path), f"its name must end in one of {', '.join(MESH_SUFFIXES)}")
    try:
        corners, warnings = (readers[suffix](content), ()) if suffix in readers else step_triangles(content, progress)
    except InputError as error:
        raise InputError(", ".join(filter(None, (str(path), error.place))), error.cause) from error
    except (ValueError, IndexError, KeyError, OverflowError, TypeError) as error:
        raise InputError(str(path), f"it is damaged, or is no {suffix[1:].upper()} file") from error
    if not _MIN_TRIANGLES <= len(corners) <= MAX_TRIANGLES:
        limits = f"{_MIN_TRIANGLES} to {MAX_TRIANGLES:,}"
        raise InputError(str(path), f"it has {len(corners):,} triangles, and a propeller's surface needs {limits}")
    if not np.all(np.abs(corners) < 1e12):
        raise InputError(str(path), "a corner of a triangle is not a number")
    unit = _stated_unit(content[: 80 if suffix == ".stl" else 1000]) if suffix in readers else "mm"
    return Mesh(corners, unit, warnings)


def _stated_unit(header: bytes) -> str | None:
    """These formats have no field for a unit, but many programs name it in the header."""
    text = header.decode("latin-1").lower()
    return next((unit for unit, words in _UNIT_WORDS.items() if re.search(rf"\bunits?\W+({words})\b", text)), None)


def _stl(content: bytes) -> Array:
    count = int.from_bytes(content[_STL_HEADER - 4 : _STL_HEADER], "little")
    whole = len(content) >= _STL_HEADER + count * STL_FACET.itemsize
    if not whole and re.search(rb"(?i)\bvertex\s", content[:2000]):
        if not re.search(rb"(?i)endsolid", content[-1000:]):
            raise InputError("", "it is cut short: its last line, 'endsolid', is missing")
        return _numbers(re.findall(rb"(?i)\bvertex\s+(\S+\s+\S+\s+\S+)", content)).reshape(-1, 3, 3)
    if not whole:
        raise InputError("", "it is cut short, or is no STL file")
    with np.errstate(invalid="ignore"):
        return np.frombuffer(content, STL_FACET, count, _STL_HEADER)["corners"].astype(float)


def _obj(content: bytes) -> Array:
    vertices: list[bytes] = []
    faces = []
    for line in content.removeprefix(b"\xef\xbb\xbf").splitlines():
        kind, *values = line.partition(b"#")[0].split() or [b""]
        if kind == b"v":
            vertices.append(b" ".join(values[:3]))
        elif kind == b"f":
            indices = (int(value.partition(b"/")[0]) for value in values)
            faces.append([index - 1 if index > 0 else len(vertices) + index for index in indices])
    return _corners(_numbers(vertices).reshape(len(vertices), 3), _fans(faces))


def _ply(content: bytes) -> Array:
    vertices, faces = ply_faces(content)
    return _corners(vertices, faces if isinstance(faces, np.ndarray) else _fans(faces))


def _numbers(texts: Sequence[bytes]) -> Array:
    chunks = (b" ".join(texts[start : start + 100_000]) for start in range(0, len(texts), 100_000))
    return np.concatenate([np.empty(0), *(np.array(chunk.replace(b",", b".").split(), float) for chunk in chunks)])


def _fans(faces: Iterable[Sequence[int]]) -> np.ndarray:
    triangles = ((face[0], face[at], face[at + 1]) for face in faces for at in range(1, len(face) - 1))
    return np.fromiter(triangles, np.dtype((np.int64, 3)))


def _corners(vertices: Array, triangles: np.ndarray) -> Array:
    if not len(triangles):
        raise InputError("", "it holds points but no surface; let the scanner's program make a mesh of them")
    if triangles.min() < 0 or triangles.max() >= len(vertices):
        raise InputError("", "a face names a vertex that the file does not hold")
    return vertices[triangles]
