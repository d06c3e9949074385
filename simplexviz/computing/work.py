"""Something for the workers to do. A page waits for it in its own thread, and a route without one."""

import gzip
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from simplexviz.computing.cache import RESULTS
from simplexviz.computing.workers import SLOW, Workers

T = TypeVar("T")
_CHECK_SECONDS = 0.25


@dataclass(frozen=True)
class Work(Generic[T]):
    """A call of `job(*arguments)`. Work with a `key` is done once for all who ask, and cached under that key."""

    job: Callable[..., T]
    arguments: tuple[Any, ...]
    workers: Workers = SLOW
    key: Hashable = None
    rank: int = 0

    def start(self) -> Future[T]:
        submit = partial(self.workers.submit, self.job, *self.arguments, rank=self.rank)
        return submit() if self.key is None else RESULTS.get(self.key, submit)


def shared(job: Callable[..., str], *arguments: Hashable, workers: Workers = SLOW, rank: int = 0) -> Work[str]:
    """Work that is cached under its job and arguments."""
    return Work(job, arguments, workers, (job, arguments), rank)


def compressed(work: Work[str]) -> Work[bytes]:
    """The same work with its text gzipped by the worker, so that it is not compressed again for each student."""
    return Work(_compress, (work.job, work.arguments), work.workers, work.key and (_compress, work.key), work.rank)


def _compress(job: Callable[..., str], arguments: tuple[Any, ...]) -> bytes:
    return gzip.compress(job(*arguments).encode(), compresslevel=2, mtime=0)


def result_of(future: Future[T], check: Callable[[], object]) -> T:
    """Waits for the result, and calls `check` now and then. If `check` raises, the work is cancelled."""
    try:
        while wait([future], _CHECK_SECONDS).not_done and not future.cancelled():
            check()
        return future.result()
    finally:
        future.cancel()
