"""Limits on what is read, far above real use, so that a damaged or hostile file is refused quickly."""

import os
import stat
from pathlib import Path

from propwright.base.errors import InputError

MAX_BYTES = 16 * 2**20
MAX_ROWS = 100_000
MAX_CELLS = 1_000_000
MAX_UNPACKED_BYTES = 48 * 2**20
MAX_NESTING = 64
MAX_MESH_BYTES = 400 * 2**20
MAX_TRIANGLES = 5_000_000

# What a parser in a child process may take: so much for any file, and more with the file's size.
PARSER_SECONDS = 120.0  # the faces of a small STEP file may take as long to mesh as those of a large one
PARSER_SECONDS_PER_MB = 120.0
PARSER_BYTES = 2 * 2**30
PARSER_BYTES_PER_BYTE = 100


def read_bytes(path: str | Path, limit: int = MAX_BYTES) -> bytes:
    """A file's content, up to the limit."""
    try:
        if stat.S_ISDIR(os.stat(path).st_mode):
            raise InputError(str(path), "it is a folder, not a file")
        with open(path, "rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(str(path), f"cannot be read: {error.strerror}") from error
    if len(content) > limit:
        raise InputError(str(path), f"it is larger than the limit of {limit // 2**20} MB")
    return content


def check_size(rows: int = 0, cells: int = 0) -> None:
    """Refuse a table past the limits."""
    if rows > MAX_ROWS:
        raise InputError("", f"it has more than the limit of {MAX_ROWS:,} rows")
    if cells > MAX_CELLS:
        raise InputError("", f"it has more than the limit of {MAX_CELLS:,} cells")
