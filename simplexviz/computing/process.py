"""One worker process, watched while it works."""

import contextlib
import gc
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from enum import Enum, auto
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

import psutil

from simplexviz.errors import InputError
from simplexviz.settings.model import read_settings

SMALL, ROOMY = 80, 520
"""Megabytes that a worker may hold. The longest run that is allowed takes about 470."""
_LOOK_SECONDS = 0.05
_WORTH_A_RESTART = 0.5
"""Seconds of computing. Work that nobody wants any more gets these to finish in, for a new process costs as much."""
_starting = threading.Lock()


class NotQuick(Exception):
    """The work belongs with the slow workers."""


class Haste(Enum):
    """With the niceness that goes with it."""

    LIVE = 0
    QUICK = 8
    SLOW = 13
    SPARE = 19


_haste = Haste.SLOW


class Loss(Enum):
    DIED = auto()
    OUTGREW = auto()
    UNWANTED = auto()


class Answer(NamedTuple):
    value: Any
    error: BaseException | None


def own_haste() -> Haste:
    """Of the worker that calls it."""
    return _haste


def _serve(connection: Connection, haste: Haste) -> None:
    global _haste
    _haste = haste
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if haste.value:
        with contextlib.suppress(psutil.Error):
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", haste.value))  # Windows has classes.
    threading.Thread(target=_die_with_server, daemon=True).start()
    read_settings({})  # Loads the grammar before anyone waits for it.
    gc.freeze()
    gc.set_threshold(20_000)  # A record is many small tuples, and none of them garbage.
    while True:
        try:
            job, arguments = connection.recv()
            connection.send(_attempt(job, arguments))
        except (EOFError, ConnectionError):
            return


def _attempt(job: Callable[..., Any], arguments: tuple[Any, ...]) -> Answer:
    try:
        return Answer(job(*arguments), None)
    except Exception as error:
        if not isinstance(error, InputError | NotQuick):
            error.add_note(traceback.format_exc())
        return Answer(None, error)


def _die_with_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


def _keep_ctrl_c_from_children() -> None:
    """A terminal sends it to them too, and one that is still starting would print a traceback."""
    if hasattr(signal, "pthread_sigmask"):
        resource_tracker.ensure_running()  # Its start lifts the block, so it comes first.
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})


def end_all() -> None:
    """For a server that is about to exit. No other is started afterwards."""
    _starting.acquire(timeout=1)
    for child in multiprocessing.active_children():
        child.kill()


class _Child:
    def __init__(self, haste: Haste) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, haste), daemon=True)
        _keep_ctrl_c_from_children()
        with _starting:
            self._process.start()
        theirs.close()
        self._watched = psutil.Process(self._process.pid)

    def megabytes(self) -> float:
        return float(self._watched.memory_info().rss / 1e6)

    def seconds(self) -> float:
        return float(sum(self._watched.cpu_times()[:2]))

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


class Process:
    """Held to so many megabytes. One that is lost is replaced when there is work again."""

    def __init__(self, megabytes: float, haste: Haste) -> None:
        self._megabytes, self._haste = megabytes, haste
        self._child: _Child | None = None
        with contextlib.suppress(OSError, psutil.Error):
            self._child = _Child(haste)

    def do(self, job: Callable[..., Any], arguments: tuple[Any, ...], is_unwanted: Callable[[], bool]) -> Answer | Loss:
        """A process may have died while idle, or be full of earlier work, so a new one gets a second try."""
        was_running = self._child is not None
        result = self._try(job, arguments, is_unwanted)
        if was_running and (result is Loss.DIED or (result is Loss.OUTGREW and self._megabytes > SMALL)):
            return self._try(job, arguments, is_unwanted)
        return result

    def _try(
        self, job: Callable[..., Any], arguments: tuple[Any, ...], is_unwanted: Callable[[], bool]
    ) -> Answer | Loss:
        try:
            self._child = self._child or _Child(self._haste)
            self._child.connection.send((job, arguments))
            result = self._watch(self._child, is_unwanted)
        except (EOFError, OSError, psutil.Error):
            result = Loss.DIED
        except Exception as error:  # Something could not be pickled, which must not leave its visitor waiting.
            result = Answer(None, error)
        if isinstance(result, Loss):
            self._end()
        return result

    def _watch(self, child: _Child, is_unwanted: Callable[[], bool]) -> Answer | Loss:
        left_at = None
        while not child.connection.poll(_LOOK_SECONDS):
            if child.megabytes() > self._megabytes:
                return Loss.OUTGREW
            if is_unwanted():
                left_at = left_at or child.seconds()
                if child.seconds() - left_at > _WORTH_A_RESTART:
                    return Loss.UNWANTED
        answer: Answer = child.connection.recv()
        return answer

    def end_if_large(self) -> None:
        with contextlib.suppress(psutil.Error):
            if self._child and self._child.megabytes() > SMALL:
                self._end()

    def _end(self) -> None:
        if self._child:
            self._child.end()
        self._child = None
