"""Heavy work runs in other processes, at low priority, so that it cannot freeze the class."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import cache
from typing import ParamSpec, TypeVar

from simplexviz.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")
# More than the cores of a small server: they are shared out, so a long job does not hold up a short one.
_WORKERS = 4
_lock = threading.Lock()


def _prepare_worker() -> None:
    if hasattr(os, "nice"):
        os.nice(15)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_server, daemon=True).start()


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


@cache
def _pool() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(_WORKERS, multiprocessing.get_context("spawn"), _prepare_worker)


def in_worker(job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    """Wait for a module-level function to run in a worker."""
    with _lock:
        pool = _pool()
    try:
        return pool.submit(job, *args, **kwargs).result()
    except BrokenProcessPool:
        _pool.cache_clear()
        raise InputError(
            "The server could not finish this; it may be short of memory. Try something smaller."
        ) from None
