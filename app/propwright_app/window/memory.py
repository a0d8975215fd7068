"""Freeing the window's memory on a timer."""

import ctypes
import gc
import sys
import threading
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

_COLLECT_INTERVAL = 1000  # ms
_ROUNDS_TO_TRIM, _ROUNDS_TO_FULL = 10, 30


def collect_in_this_thread(application: "QApplication") -> None:
    """Collect garbage only on a timer, since a Qt object that is freed in the solver thread takes the process down."""
    from PySide6.QtCore import QTimer

    rounds, modules = 0, 0

    def collect() -> None:
        nonlocal rounds, modules
        rounds += 1
        if modules != len(sys.modules):
            modules = len(sys.modules)
            gc.freeze()  # walking through a newly loaded library's objects would stall the window
        gc.collect(2 if rounds % _ROUNDS_TO_FULL == 0 else 1)
        if rounds % _ROUNDS_TO_TRIM == 0:
            _give_back_freed_pages()

    gc.disable()
    timer = QTimer(application, interval=_COLLECT_INTERVAL)
    timer.timeout.connect(collect)
    timer.start()


def _give_back_freed_pages() -> None:
    """Linux's C library keeps what a large solve has freed, so the window would only ever grow."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        threading.Thread(target=trim, args=(0,), name="Trimmer", daemon=True).start()
