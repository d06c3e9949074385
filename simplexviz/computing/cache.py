"""Results shared by all users, within a fixed amount of memory."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Sized
from concurrent.futures import Future
from functools import partial
from typing import Any, NamedTuple, TypeVar

from simplexviz.computing.process import JobResult
from simplexviz.computing.workers import complete

MOST_BYTES = 32_000_000
T = TypeVar("T")


class _UnderWay(NamedTuple):
    work: Future[Any]
    waiters: list[Future[Any]]


class ResultCache:
    """When full, it drops the least recently used result. What many ask for at once is computed only once."""

    def __init__(self, most_bytes: int = MOST_BYTES) -> None:
        self._most_bytes = most_bytes
        self._results: OrderedDict[Hashable, Sized] = OrderedDict()
        self._under_way: dict[Hashable, _UnderWay] = {}
        self._used: set[Hashable] = set()
        self._lock = threading.RLock()
        self.size = 0

    def get(self, key: Hashable, start: Callable[[], Future[T]]) -> Future[T]:
        """Each caller gets a future of its own. The work is cancelled when all of those futures are cancelled."""
        own: Future[Any] = Future()
        with self._lock:
            self._used.add(key)
            if key in self._results:
                self._results.move_to_end(key)
                own.set_result(self._results[key])
            elif under_way := self._under_way.get(key):
                under_way.waiters.append(own)
                own.add_done_callback(partial(self._drop_waiter, under_way))
            else:
                under_way = self._under_way[key] = _UnderWay(start(), [own])
                own.add_done_callback(partial(self._drop_waiter, under_way))
                under_way.work.add_done_callback(partial(self._finish, key))
        return own

    def _drop_waiter(self, under_way: _UnderWay, waiter: Future[Any]) -> None:
        with self._lock:
            under_way.waiters.remove(waiter)
            if not under_way.waiters:
                under_way.work.cancel()

    def _finish(self, key: Hashable, work: Future[Any]) -> None:
        with self._lock:
            waiters = list(self._under_way.pop(key).waiters)
            if work.cancelled():
                return
            answer = JobResult(None, error) if (error := work.exception()) else JobResult(work.result(), None)
            if not error:
                self._keep(key, answer.value)
        for waiter in waiters:
            complete(waiter, answer)

    def _keep(self, key: Hashable, result: Sized) -> None:
        self.size += len(result)
        self._results[key] = result
        while self.size > self._most_bytes:
            self.size -= len(self._results.popitem(last=False)[1])

    def forget_unused(self) -> None:
        """Drop whatever has not been asked for since the last call."""
        with self._lock:
            for key in self._results.keys() - self._used:
                self.size -= len(self._results.pop(key))
            self._used = set()


RESULTS = ResultCache()
