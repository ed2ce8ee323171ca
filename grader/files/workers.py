"""Sharing a long, repetitive job with the other processor cores, where that is safe."""

import mmap
import os
import pickle
import signal
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import IO, Any, Generic, NamedTuple, NoReturn, Self, TypeVar
from weakref import WeakValueDictionary

T = TypeVar("T")
K = TypeVar("K")

# An item is a few milliseconds of work, such as twenty pages.
_WORTH_A_FORK = 4
# A fork copies much of the parent's memory, so each batch must be this share of all the items.
_LEAST_SHARE = 0.2
_MOST_WORKERS = 3
_FREE, _TAKEN, _DONE = range(3)


class SharedCache(dict[K, T]):
    """What a worker adds to it comes back when the worker ends, so that the next one starts warm.

    Entries are only ever added, and they must pickle.
    """

    def __init__(self) -> None:
        _caches[id(self)] = self


_caches: WeakValueDictionary[int, SharedCache[Any, Any]] = WeakValueDictionary()


class _Worker(NamedTuple):
    caches: list[SharedCache[Any, Any]]
    additions: IO[bytes]


class Workers(Generic[T]):
    """Does `work` on each item that is added, on a spare core if there is one.

    An item may be done in another process, and twice, so all that `work` may do is write a file.
    """

    def __init__(self, work: Callable[[T], object]) -> None:
        self._work = work
        self._items: list[T] = []
        self._offered = 0
        self._running: dict[int, _Worker] = {}
        self._cores = _spare_cores()
        # For each batch, its first item's index and a byte for each item that all processes share.
        self._batches: list[tuple[int, mmap.mmap]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if sys.platform != "win32":
            for pid, worker in self._running.items():
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
                worker.additions.close()

    def add(self, item: T) -> None:
        self._items.append(item)
        if len(self._items) == 1:
            # Do the first item here, so that workers inherit what it sets up (compiled templates).
            self._offered = 1
            self._work(item)
        elif len(self._items) - self._offered >= max(_WORTH_A_FORK, _LEAST_SHARE * self._offered):
            self._share(self._cores)

    def add_last(self, items: Iterable[T]) -> None:
        """New workers start even beside busy ones, which know nothing of these items."""
        is_large = len(self._items) > _WORTH_A_FORK
        self._items += items
        if is_large:
            self._share(2 * self._cores)

    def _share(self, most_running: int) -> None:
        if sys.platform == "win32" or not self._cores:
            return
        self._collect(os.WNOHANG)
        if (idle := min(most_running - len(self._running), self._cores)) > 0:
            self._offer()
            for _ in range(idle):
                self._start()

    def finish(self, progress: Callable[[Sequence[int]], Iterable[int]] = iter) -> None:
        """Work from the last item back, while the workers come from the first."""
        self._offer()
        places = self._places()
        for done in progress(range(len(places))):
            self._take(*places[-1 - done])
        self._collect(0)
        # What a failed worker had begun is done again here, where its error is raised.
        for index, states, place in places:
            if states[place] != _DONE:
                self._work(self._items[index])

    def _offer(self) -> None:
        if count := len(self._items) - self._offered:
            self._batches.append((self._offered, mmap.mmap(-1, count)))
            self._offered += count

    def _places(self) -> list[tuple[int, mmap.mmap, int]]:
        return [
            (first + place, states, place)
            for first, states in self._batches
            for place in range(len(states))
        ]

    def _take(self, index: int, states: mmap.mmap, place: int) -> None:
        if states[place] == _FREE:
            states[place] = _TAKEN
            self._work(self._items[index])
            states[place] = _DONE

    def _collect(self, options: int) -> None:
        for pid in list(self._running):
            ended, status = os.waitpid(pid, options)
            if not ended:
                continue
            caches, file = self._running.pop(pid)
            with file:
                if status:
                    self._cores = 0
                    continue
                file.seek(0)
                for cache, added in zip(caches, pickle.load(file), strict=True):
                    cache.update(added)

    def _start(self) -> None:
        if sys.platform == "win32":
            return
        parent = os.getpid()
        try:
            worker = _Worker(list(_caches.values()), tempfile.TemporaryFile())  # noqa: SIM115
            with warnings.catch_warnings():
                # Python counts the idle threads of NumPy's BLAS, which is made to survive a fork.
                warnings.simplefilter("ignore", DeprecationWarning)
                self._running[os.fork() or self._serve(worker, parent)] = worker
        except OSError:
            self._cores = 0

    def _serve(self, worker: _Worker, parent: int) -> NoReturn:
        status = 1
        try:
            known = [len(cache) for cache in worker.caches]
            for place in self._places():
                if os.getppid() == parent:
                    self._take(*place)
            pairs = zip(worker.caches, known, strict=True)
            pickle.dump([list(islice(one.items(), n, None)) for one, n in pairs], worker.additions)
            worker.additions.flush()
            status = 0
        finally:
            os._exit(status)


def _spare_cores() -> int:
    # Windows has no fork, and it is unsafe on macOS and beside other threads.
    if sys.platform != "linux" or threading.active_count() > 1:
        return 0
    return min(len(os.sched_getaffinity(0)) - 1, _MOST_WORKERS)
