"""Compiling hot loops with Numba. Every compiled module goes through `compiled`, and so shares its cache's repair."""

import os
import pickle
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

SHIPPED = "PROPWRIGHT_KERNELS"
"""The environment variable that names a folder of kernels which were compiled for this very build."""

_CHECK_BYTES = 4


@cache
def compiled(
    loop: Callable[..., Any],
    signature: str | None = None,
    fastmath: bool = True,
    helpers: tuple[Callable[..., Any], ...] = (),
) -> Any:
    """`loop` compiled to run without the GIL, or None where Numba is absent and the caller must use its NumPy twin.

    With a `signature` it is compiled now, and otherwise when first called. `helpers` are the plain functions that it
    calls. The machine code is kept on disk. A cache that is empty or damaged is discarded, and one that cannot be
    written is done without.
    """
    try:
        import numba
        from numba.extending import register_jitable
    except ImportError:
        return None
    for helper in helpers:
        register_jitable(error_model="numpy")(helper)
    dispatcher: Any = numba.njit(nogil=True, fastmath=fastmath, error_model="numpy")(loop)
    with suppress(RuntimeError):  # no folder can hold the cache
        dispatcher._cache = _checked_cache()(loop)
    if signature:
        dispatcher.compile(signature)
        dispatcher.disable_compile()
    return dispatcher


def _check_of(data: bytes) -> bytes:
    return zlib.crc32(data).to_bytes(_CHECK_BYTES, "big")


@cache
def _checked_cache() -> Any:
    from numba.core.caching import FunctionCache, IndexDataCacheFile
    from numba.core.runtime import rtsys

    class CheckedFiles(IndexDataCacheFile):
        """Each file ends in a checksum, since damaged machine code would load and then end the process."""

        def _dump(self, content: Any) -> bytes:
            data: bytes = super()._dump(content)
            return data + _check_of(data)

        def _load_data(self, name: str) -> Any:
            data = Path(self._data_path(name)).read_bytes()
            if _check_of(data[:-_CHECK_BYTES]) != data[-_CHECK_BYTES:]:
                raise pickle.UnpicklingError(f"{name} is damaged")
            return pickle.loads(data)

    class CheckedCache(FunctionCache):
        def __init__(self, loop: Callable[..., Any]) -> None:
            super().__init__(loop)
            self._cache_file.__class__ = CheckedFiles
            if folder := os.environ.get(SHIPPED):
                self._cache_file = CheckedFiles(folder, f"{loop.__module__}.{loop.__name__}", source_stamp=SHIPPED)

        def load_overload(self, signature: Any, context: Any) -> Any:
            """Numba's own would first import all that its compiler needs, which takes longer than loading."""
            try:
                rtsys.initialize(context)
                return self._load_overload(signature, context)
            except Exception:  # unpickling damaged bytes can raise anything
                with suppress(OSError):
                    self.flush()
                return None

        def save_overload(self, signature: Any, data: Any) -> None:
            with suppress(Exception):  # a full disk, or a damaged index that could not be replaced
                super().save_overload(signature, data)

    return CheckedCache
