"""The `propwright` program: it joins the command line, the window and the report."""

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from propwright.base.errors import OUT_OF_MEMORY, InputError
from propwright_app import report
from propwright_app.cli.commands import commands_of, file_to_open, run_command
from propwright_app.features import FEATURES

BAD_INPUT = 2
INTERRUPTED = 130
_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "BLIS_NUM_THREADS")

ALL_FEATURES = (*FEATURES, report.FEATURE)
COMMANDS = commands_of(ALL_FEATURES)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line, and return the exit status."""
    if getattr(sys, "frozen", False):
        from multiprocessing import freeze_support

        freeze_support()
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        if words and words[0] in COMMANDS:
            feature, command = COMMANDS[words[0]]
            with _importing():
                feature.load_command(command)
                if argv is None:  # the process is the program's own, so what is loaded lasts to its end
                    gc.freeze()
            return run_command(feature, command, words[1:])
        file = file_to_open(COMMANDS, words)
        with _importing():  # the window goes on to collect on a timer
            from propwright_app.window.launch import launch

            return launch(file, ALL_FEATURES)
    except InputError as error:
        print(f"propwright: {error}", file=sys.stderr)
        return BAD_INPUT
    except MemoryError:
        print(f"propwright: {OUT_OF_MEMORY}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        print("propwright: interrupted", file=sys.stderr)
        return INTERRUPTED


@contextmanager
def _importing() -> Iterator[None]:
    """Keep BLAS to one thread, and pause the garbage collector, which would walk each new library several times."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        # Idle BLAS threads spin, and would take a core from the kernels. The variables serve libraries loaded later.
        os.environ.update(dict.fromkeys(_BLAS_THREADS, "1"))
        if "numpy" in sys.modules:
            from threadpoolctl import threadpool_limits

            threadpool_limits(1, "blas")
        yield
    finally:
        if collecting:
            gc.enable()
