"""The local executor: worker processes of one thread each, which never outlive their parent.

The standard `ProcessPoolExecutor` is lost whole with any one worker, and cannot stop a case under way. Here each
worker has its own pipe and its own thread in the parent, so a death costs one case and a cancel is immediate.
"""

import os
import queue
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import Any

from propwright.base.checks import require_range
from propwright.base.worker import Worker
from propwright.singularities.kernels import thread_count, use_threads

MAX_WORKERS = 1024
_BACKGROUND_NICENESS = 10


class LocalWorkers(ThreadPoolExecutor):
    """An executor of `count` processes; by default, one a core. In the `background` they yield to other programs.

    It runs only functions that can be imported by name, and so a script needs no `__main__` guard.
    """

    def __init__(self, count: int | None = None, background: bool = False) -> None:
        count = thread_count() if count is None else count
        require_range("workers", count, 1, MAX_WORKERS)
        super().__init__(count, thread_name_prefix="propwright-worker")
        self._workers = [Worker(partial(_prepare, background)) for _ in range(count)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)

    @property
    def process_ids(self) -> list[int]:
        """The workers that are running."""
        return [worker.process.pid for worker in self._workers if worker.process and worker.process.pid]

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        return super().submit(self._call, (fn, args, kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """End the workers. With `cancel_futures`, or without `wait`, cases under way are stopped too."""
        super().shutdown(wait and not cancel_futures, cancel_futures=cancel_futures or not wait)
        for worker in self._workers:
            worker.retire()
        super().shutdown()
        for worker in self._workers:
            worker.clear()

    def _call(self, task: tuple[Any, ...]) -> Any:
        worker = self._idle.get()
        try:
            return worker.call(task)
        finally:
            self._idle.put(worker)


def use_one_thread() -> None:
    """Keep this process's kernels and linear algebra to one thread."""
    import scipy.linalg  # noqa: F401  # its BLAS can be limited only once it is loaded
    from threadpoolctl import threadpool_limits

    use_threads(1)
    threadpool_limits(1)


def _prepare(background: bool) -> None:
    if background and hasattr(os, "nice"):
        os.nice(_BACKGROUND_NICENESS)
    use_one_thread()
