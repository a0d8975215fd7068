"""A child process that runs one function at a time, and never outlives its parent."""

import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import suppress
from multiprocessing import connection, current_process, get_context, parent_process
from types import ModuleType
from typing import Any

from propwright.base.errors import InputError

WATCH_SECONDS = 0.05
_MAX_FAILED_STARTS = 3
_THREAD_VARIABLES = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_starting = threading.Lock()


class WorkerLost(BrokenExecutor):
    """A worker ended while it held a task. The next task starts another."""


class Worker:
    """One process, started when it is first needed and again after it dies. It begins by calling `prepare`.

    It runs only functions that can be imported by name, and so a script needs no `__main__` guard.
    """

    def __init__(self, prepare: Callable[[], None]) -> None:
        self.process: Any = None
        self._pipe: Any = None
        self._prepare, self._retired, self._lock = prepare, False, threading.Lock()

    def call(self, task: tuple[Any, ...], watch: Callable[[], None] | None = None) -> Any:
        """The answer to a function with its arguments and keywords.

        `watch` is called every `WATCH_SECONDS` meanwhile. If it raises, the process is ended.
        """
        if self.process is None:
            self._start()
        try:
            self._pipe.send(task)
            while watch and not self._pipe.poll(WATCH_SECONDS):
                watch()
            succeeded, value = self._pipe.recv()
        except (EOFError, OSError):
            status = self.clear()
            raise WorkerLost(f"the worker ended with status {status}, perhaps for want of memory") from None
        except BaseException:  # or the answer would go to the next task
            self.process.kill()
            self.clear()
            raise
        if succeeded:
            return value
        raise value

    def retire(self) -> None:
        """End the process, and start no other."""
        with self._lock:
            self._retired = True
            if self.process:
                self.process.kill()

    def clear(self) -> int | None:
        """Release the process, and return its exit status."""
        with self._lock:
            process, self.process = self.process, None
            if process is None:
                return None
            self._pipe.close()
            process.join(1.0)
            process.kill()
            process.join()
            return process.exitcode

    def _start(self) -> None:
        for _ in range(_MAX_FAILED_STARTS):
            try:
                with self._lock:
                    if self._retired:
                        raise CancelledError
                    self.process, self._pipe = _spawned(self._prepare)
                self._pipe.recv()
                return
            except (EOFError, OSError) as error:
                reason = f"exit status {self.clear()}" if self.process else str(error)
        raise InputError("workers", f"a worker process cannot be started ({reason})")


def _spawned(prepare: Callable[[], None]) -> tuple[Any, Any]:
    """A child runs its parent's main script again, unless it is shown none. It also inherits the environment.

    A member of a script's own pool is denied children lest they be orphaned, which these cannot be.
    """
    context, own = get_context("spawn"), current_process()
    pipe, far_end = context.Pipe()
    process = context.Process(target=_serve, args=(far_end, prepare), name="propwright-worker", daemon=True)
    with _starting, far_end:
        main, unset = sys.modules["__main__"], [name for name in _THREAD_VARIABLES if name not in os.environ]
        sys.modules["__main__"] = ModuleType("__main__")
        os.environ.update(dict.fromkeys(unset, "1"))
        daemon, own.daemon = own.daemon, False
        try:
            process.start()
        finally:
            sys.modules["__main__"], own.daemon = main, daemon
            for name in unset:
                del os.environ[name]
    return process, pipe


def _serve(pipe: Any, prepare: Callable[[], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    _end_with_parent()
    prepare()
    with suppress(EOFError, OSError):
        pipe.send("ready")
        while True:
            function, args, kwargs = pipe.recv()
            try:
                answer = True, function(*args, **kwargs)
            except Exception as error:
                answer = False, error
            pipe.send(answer)


def _end_with_parent() -> None:
    parent = parent_process()
    assert parent is not None

    def wait() -> None:
        connection.wait([parent.sentinel])
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
    if sys.platform == "linux":  # the pipe's closing sends a fatal SIGIO, even while a library holds the GIL
        import fcntl

        signal.signal(signal.SIGIO, signal.SIG_DFL)
        fcntl.fcntl(parent.sentinel, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(parent.sentinel, fcntl.F_SETFL, os.O_ASYNC)
