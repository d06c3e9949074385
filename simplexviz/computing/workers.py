"""Work is done in other processes. The server's own then stays free to answer, and other cores help."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from typing import ParamSpec, TypeVar

from simplexviz.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")


def _prepare_worker(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(niceness)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_server, daemon=True).start()


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


class Workers:
    """Processes that start when they are first needed, and again if one dies."""

    def __init__(self, most: int, niceness: int) -> None:
        self._make = partial(
            ProcessPoolExecutor, most, multiprocessing.get_context("spawn"), _prepare_worker, (niceness,)
        )
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.Lock()

    def _running(self) -> ProcessPoolExecutor:
        with self._lock:
            self._pool = self._pool or self._make()
            return self._pool

    def start(self, count: int, warm_up: Callable[[], None]) -> None:
        for _ in range(count):
            self._running().submit(warm_up)

    def stop(self) -> None:
        with self._lock:
            pool, self._pool = self._pool, None
        if pool:
            pool.shutdown(cancel_futures=True)

    def do(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Wait for a module-level function to run in one of them."""
        pool = self._running()
        try:
            return pool.submit(job, *args, **kwargs).result()
        except BrokenProcessPool:
            with self._lock:
                self._pool = None if self._pool is pool else self._pool
            raise InputError("The server could not finish this; it may be short of memory. Try again.") from None


QUICK = Workers(2, niceness=0)
"""For jobs known to take a fraction of a second."""
SLOW = Workers(4, niceness=19)
"""For all others. They yield to QUICK, and outnumber the cores so that a long job holds up no short one."""


def stop_all() -> None:
    """Without waiting for the jobs under way."""
    for process in multiprocessing.active_children():
        process.terminate()
    QUICK.stop()
    SLOW.stop()
