"""Runs a compiled library's parser in a child process, where a damaged file cannot end, stall or flood the program."""

import ctypes
import faulthandler
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from propwright.base.errors import InputError
from propwright.base.progress import Progress, no_progress
from propwright.base.worker import WATCH_SECONDS, Worker, WorkerLost
from propwright.files.limits import PARSER_BYTES, PARSER_BYTES_PER_BYTE, PARSER_SECONDS, PARSER_SECONDS_PER_MB

Parsed = TypeVar("Parsed")

_KEEP_SECONDS = 10.0  # for the next file, since loading a library takes longer than most files do
_LOADING_SECONDS = 600.0  # a virus scanner may first go through the whole library
_idle: dict[Worker, threading.Timer] = {}  # whoever pops a worker owns it, so no lock is held during `progress`

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


class ParserStopped(InputError):
    """The parser crashed on a file, or passed its limit of time or memory."""


def parsed_apart(
    parse: Callable[[bytes], Parsed], content: bytes, library: str, progress: Progress = no_progress
) -> Parsed:
    """What `parse` gives or raises in a child process that prints nothing. Loading its `library` is not timed."""
    seconds = PARSER_SECONDS + PARSER_SECONDS_PER_MB * len(content) / 2**20
    memory = PARSER_BYTES + PARSER_BYTES_PER_BYTE * len(content)
    worker = _taken()
    is_new = worker.process is None
    try:
        try:
            _limited(worker, _load, library, _LOADING_SECONDS, memory, progress)
        except (ImportError, WorkerLost, ParserStopped) as error:
            raise InputError("", f"{library}, which reads such files, cannot be loaded; install it again") from error
        return _limited(worker, parse, content, seconds, memory, progress)
    except MemoryError as error:
        _end(worker)
        raise _stopped("its reader ran out of memory") from error
    except WorkerLost as error:
        if is_new:
            raise _stopped("its reader crashed") from error
    except ParserStopped:
        if is_new:
            raise
    finally:
        if worker.process:
            _keep(worker)
    return parsed_apart(parse, content, library, progress)  # an earlier file may have done the harm


def _stopped(event: str) -> ParserStopped:
    return ParserStopped("", f"{event}, so it is probably damaged; save it again, or in another format")


def _limited(
    worker: Worker, function: Callable[[Any], Any], argument: Any, seconds: float, memory: int, progress: Progress
) -> Any:
    """The time is counted in turns of waiting, so that a computer's sleep or a pause in `progress` uses none."""
    waited, held = 0.0, _memory_of(worker.process) if worker.process else 0

    def watch() -> None:
        nonlocal waited
        waited += WATCH_SECONDS
        if waited > seconds:
            raise _stopped(f"reading it took more than the limit of {seconds:.0f} s")
        if _memory_of(worker.process) - held > memory:
            raise _stopped(f"reading it took more than the limit of {memory / 2**30:.1f} GB of memory")
        progress(0.0, "Reading the file")

    return worker.call((_run, (function, argument, seconds), {}), watch)


def _memory_of(process: Any) -> int:
    """The bytes that a process holds, or 0 if the system does not tell."""
    counters = (ctypes.c_uint64 * 12)()
    with suppress(OSError, AttributeError):
        if sys.platform == "win32":  # PagefileUsage of PROCESS_MEMORY_COUNTERS, which has 72 bytes
            ctypes.windll.kernel32.K32GetProcessMemoryInfo(ctypes.c_void_p(process.sentinel), counters, 72)
            return counters[7]
        if sys.platform == "darwin":  # ri_phys_footprint of rusage_info_v0
            ctypes.CDLL(None).proc_pid_rusage(process.pid, 0, counters)
            return counters[9]
        return int(Path(f"/proc/{process.pid}/statm").read_bytes().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    return 0


def _taken() -> Worker:
    with suppress(KeyError):
        worker, timer = _idle.popitem()
        timer.cancel()
        if worker.process.is_alive():
            return worker
        _end(worker)
    return Worker(_silence)


def _keep(worker: Worker) -> None:
    def expire() -> None:
        if _idle.pop(worker, None):
            _end(worker)

    timer = _idle[worker] = threading.Timer(_KEEP_SECONDS, expire)
    timer.daemon = True
    timer.start()


def _end(worker: Worker) -> None:
    worker.retire()
    worker.clear()


def _silence() -> None:
    """In the child: no output, and after a crash no core file and no dialog of Windows."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):
        os.dup2(nowhere, stream)
    if sys.platform == "win32":
        ctypes.windll.kernel32.SetErrorMode(3)  # SEM_FAILCRITICALERRORS and SEM_NOGPFAULTERRORBOX
    else:
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _load(library: str) -> None:
    import_module(library)


def _run(function: Callable[[Any], Any], argument: Any, seconds: float) -> Any:
    """In the child. Outside Linux, only this watchdog ends it if the parent dies while a library holds the GIL."""
    faulthandler.dump_traceback_later(3 * seconds + 10, exit=True, file=2)
    try:
        return function(argument)
    finally:
        faulthandler.cancel_dump_traceback_later()
