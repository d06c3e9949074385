"""Something for the workers to do. A page waits for it in its own thread, and a route without one."""

import gzip
from collections.abc import Callable, Hashable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from simplexviz.computing.cache import RESULTS
from simplexviz.computing.workers import SLOW, Workers

T = TypeVar("T")
_PULSE_SECONDS = 0.25


@dataclass(frozen=True)
class Work(Generic[T]):
    """`job(*arguments)`. Work with a `key` is shared and cached under it."""

    job: Callable[..., T]
    arguments: tuple[Any, ...]
    workers: Workers = SLOW
    key: Hashable = None
    rank: int = 0

    def start(self) -> Future[T]:
        def submit() -> Future[T]:
            return self.workers.submit(self.job, *self.arguments, rank=self.rank)

        return submit() if self.key is None else RESULTS.get(self.key, submit)


def shared(job: Callable[..., str], *arguments: Hashable, workers: Workers = SLOW, rank: int = 0) -> Work[str]:
    return Work(job, arguments, workers, (job, arguments), rank)


def compressed(work: Work[str]) -> Work[bytes]:
    """So that the server does not compress a text again for each student."""
    return Work(_compress, (work.job, work.arguments), work.workers, work.key and (_compress, work.key), work.rank)


def _compress(job: Callable[..., str], arguments: tuple[Any, ...]) -> bytes:
    return gzip.compress(job(*arguments).encode(), compresslevel=2, mtime=0)


def result_of(future: Future[T], pulse: Callable[[], object]) -> T:
    """`pulse` is called now and then. If it raises, nobody waits any more and the work is dropped."""
    try:
        while wait([future], _PULSE_SECONDS).not_done and not future.cancelled():
            pulse()
        return future.result()
    finally:
        future.cancel()
