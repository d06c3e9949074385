"""One worker process. The server watches it, and ends it if it takes too much memory or its job is cancelled."""

import contextlib
import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from enum import Enum, auto
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import psutil

from simplexviz.errors import InputError
from simplexviz.settings.model import read_settings

SMALL, LARGE = 40, 480
"""Megabytes by which a worker may grow. Its size at the start is left out, as it depends on how the server was run."""
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5
"""A cancelled job may compute for this long before its process is ended, because a new process costs as much."""
_starting = threading.Lock()


class NotQuick(Exception):
    """A quick worker raises this to pass its job on to the slow workers."""


class Priority(Enum):
    """How soon the system gives a worker its turn. The value is the niceness of its process, so 0 is first."""

    LIVE = 0
    QUICK = 8
    SLOW = 13
    BACKGROUND = 19


_priority = Priority.SLOW
_to_server: Connection | None = None


class Failure(Enum):
    """Why a job gave neither a value nor an exception."""

    DIED = auto()
    OUT_OF_MEMORY = auto()
    CANCELLED = auto()


class JobResult(NamedTuple):
    value: Any
    error: BaseException | None


class _Loading(NamedTuple):
    """A worker tells the server that it begins to load code, or how many megabytes the code took."""

    megabytes: float | None


def _megabytes_of(process: psutil.Process) -> float:
    return float(process.memory_info().rss / 1e6)


@contextlib.contextmanager
def loading_library() -> Iterator[None]:
    """Put this around a large import in a job, so that the library does not count as the worker's growth."""
    if _to_server is None:
        yield
        return
    _to_server.send(_Loading(None))
    before = _megabytes_of(psutil.Process())
    try:
        yield
    finally:
        _to_server.send(_Loading(max(0, _megabytes_of(psutil.Process()) - before)))


def own_priority() -> Priority:
    """The priority of the worker that calls this."""
    return _priority


def _serve(connection: Connection, priority: Priority) -> None:
    global _priority, _to_server
    _priority, _to_server = priority, connection
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if priority.value:
        with contextlib.suppress(psutil.Error):
            psutil.Process().nice(
                getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", priority.value)
            )  # Windows has no niceness.
    threading.Thread(target=_die_with_server, daemon=True).start()
    read_settings({})  # Loads the grammar before anyone waits for it.
    gc.freeze()
    gc.set_threshold(20_000)  # A record has many small tuples, and none of them is garbage.
    with contextlib.suppress(EOFError, ConnectionError):
        connection.send(_Loading(_megabytes_of(psutil.Process())))
        while True:
            job, arguments = connection.recv()
            connection.send(_attempt(job, arguments))


def _attempt(job: Callable[..., Any], arguments: tuple[Any, ...]) -> JobResult:
    try:
        return JobResult(job(*arguments), None)
    except Exception as error:
        if not isinstance(error, InputError | NotQuick):
            error.add_note(traceback.format_exc())
        return JobResult(None, error)


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


def _keep_ctrl_c_from_children() -> None:
    """A terminal sends Ctrl-C to the workers too, and one that is still starting would print a traceback."""
    if hasattr(signal, "pthread_sigmask"):
        resource_tracker.ensure_running()  # Its start lifts the block, so it comes first.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


def end_all() -> None:
    """Ends every worker before the server exits. The lock is never released, so no new worker can start."""
    _starting.acquire(timeout=1)
    for child in multiprocessing.active_children():
        child.kill()


class _Child:
    def __init__(self, priority: Priority) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, priority), daemon=True)
        _keep_ctrl_c_from_children()
        with _starting:
            self._process.start()
        theirs.close()
        self._watched = psutil.Process(self._process.pid)
        self._code_megabytes, self._is_loading = 0.0, True

    def growth(self) -> float:
        """In megabytes, beyond the code that it has loaded."""
        size = _megabytes_of(self._watched)
        # A message that waits may say that this size includes new code.
        return 0 if self._is_loading or self.connection.poll() else size - self._code_megabytes

    def result(self) -> JobResult | None:
        """Waits a moment for the job's result."""
        while self.connection.poll(_POLL_SECONDS):
            message: JobResult | _Loading = self.connection.recv()
            if isinstance(message, JobResult):
                return message
            self._is_loading = message.megabytes is None
            self._code_megabytes += message.megabytes or 0
        return None

    def seconds(self) -> float:
        return float(sum(self._watched.cpu_times()[:2]))

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


class Process:
    """A worker with a limit on its growth. If its process ends, a new one is started for the next job."""

    def __init__(self, megabytes: float, priority: Priority) -> None:
        self._megabytes, self._priority = megabytes, priority
        self._child: _Child | None = None
        with contextlib.suppress(OSError, psutil.Error):
            self._child = _Child(priority)

    def do(
        self, job: Callable[..., Any], arguments: tuple[Any, ...], is_cancelled: Callable[[], bool]
    ) -> JobResult | Failure:
        """A failed job is tried once more, because the process may have died while idle or be full of earlier work."""
        was_running = self._child is not None
        result = self._try(job, arguments, is_cancelled)
        if was_running and (result is Failure.DIED or (result is Failure.OUT_OF_MEMORY and self._megabytes > SMALL)):
            return self._try(job, arguments, is_cancelled)
        return result

    def _try(
        self, job: Callable[..., Any], arguments: tuple[Any, ...], is_cancelled: Callable[[], bool]
    ) -> JobResult | Failure:
        try:
            self._child = self._child or _Child(self._priority)
            self._child.connection.send((job, arguments))
            result = self._watch(self._child, is_cancelled)
        except (EOFError, OSError, psutil.Error):
            result = Failure.DIED
        except Exception as error:  # Something could not be pickled. The visitor must still get a reply.
            result = JobResult(None, error)
        if isinstance(result, Failure):
            self._end()
        return result

    def _watch(self, child: _Child, is_cancelled: Callable[[], bool]) -> JobResult | Failure:
        cancelled_at = None
        while (answer := child.result()) is None:
            if child.growth() > self._megabytes:
                return Failure.OUT_OF_MEMORY
            if is_cancelled():
                cancelled_at = cancelled_at or child.seconds()
                if child.seconds() - cancelled_at > _GRACE_SECONDS:
                    return Failure.CANCELLED
        return answer

    def end_if_large(self) -> None:
        with contextlib.suppress(OSError, psutil.Error):
            if self._child and self._child.growth() > SMALL:
                self._end()

    def _end(self) -> None:
        if self._child:
            self._child.end()
        self._child = None
