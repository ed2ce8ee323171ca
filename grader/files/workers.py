"""Sharing a long, repetitive job with the other processor cores, where that is safe."""

import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Generic, NoReturn, Self, TypeVar

T = TypeVar("T")

_WORTH_A_FORK = 100
# A worker's caches end with it, so a few large batches cost less than many small ones.
_EARLY_BATCH = 1200
_MOST_WORKERS = 3


class Workers(Generic[T]):
    """Does `work` on each item that is added, on a spare core if there is one.

    An item may be done in another process, and twice, so all that `work` may do is write a file.
    """

    def __init__(self, work: Callable[[T], object]) -> None:
        self._work = work
        self._waiting: list[T] = []
        self._running: dict[int, list[T]] = {}
        self._cores = _spare_cores()
        self._started = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if sys.platform != "win32":
            for worker in self._running:
                os.kill(worker, signal.SIGKILL)
                os.waitpid(worker, 0)

    def add(self, item: T) -> None:
        if not self._started:
            # Do the first item here, so that workers inherit what it sets up (compiled templates).
            self._started = True
            self._work(item)
            return
        self._waiting.append(item)
        if len(self._waiting) >= _EARLY_BATCH:
            self.share(0)

    def share(self, own: float = 0.5) -> None:
        """Hand a spare core its part of what is waiting, keeping `own` parts for this process."""
        count = int(len(self._waiting) / (self._cores + own or 1))
        if sys.platform == "win32":
            return
        if not self._cores or count < _WORTH_A_FORK:
            return
        self._collect(os.WNOHANG)
        if len(self._running) < self._cores and (worker := self._start(self._waiting[:count])):
            self._running[worker] = self._waiting[:count]
            del self._waiting[:count]

    def finish(self, progress: Callable[[Sequence[int]], Iterable[int]] = iter) -> None:
        for left in progress(range(len(self._waiting), 0, -1)):
            if left <= len(self._waiting):
                self.share(1)
                self._work(self._waiting.pop())
        self._collect(0)
        for item in self._waiting:
            self._work(item)

    def _collect(self, options: int) -> None:
        for worker in list(self._running):
            ended, status = os.waitpid(worker, options)
            batch = self._running.pop(worker) if ended else []
            if status:
                # The worker failed. Redo its batch in this process, where the error is raised.
                self._cores = 0
                self._waiting += batch

    def _start(self, batch: list[T]) -> int | None:
        if sys.platform == "win32":
            return None
        parent = os.getpid()
        try:
            with warnings.catch_warnings():
                # Python counts the idle threads of NumPy's BLAS, which is made to survive a fork.
                warnings.simplefilter("ignore", DeprecationWarning)
                return os.fork() or self._serve(batch, parent)
        except OSError:
            self._cores = 0
            return None

    def _serve(self, batch: list[T], parent: int) -> NoReturn:
        status = 1
        try:
            for item in batch:
                if os.getppid() == parent:
                    self._work(item)
            status = 0
        finally:
            os._exit(status)


def _spare_cores() -> int:
    # Windows has no fork, and it is unsafe on macOS and beside other threads.
    if sys.platform != "linux" or threading.active_count() > 1:
        return 0
    return min(len(os.sched_getaffinity(0)) - 1, _MOST_WORKERS)
