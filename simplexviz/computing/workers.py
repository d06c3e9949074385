"""Queues of jobs for other processes. The server's own process stays free to answer, and other cores help."""

import contextlib
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, InvalidStateError
from dataclasses import dataclass, field
from typing import Any, TypeVar

from simplexviz.computing.process import LARGE, SMALL, Failure, JobResult, NotQuick, Priority, Process
from simplexviz.errors import InputError

T = TypeVar("T")
MOST_WAITING = 600
"""The most jobs of one rank in a queue. A page waits for two of a rank at most, so this serves 300 visitors."""
_IDLE_SECONDS = 90
_FAILURE_MESSAGES = {
    Failure.DIED: "The server could not finish this; it may be short of memory. Try again.",
    Failure.OUT_OF_MEMORY: "This takes more memory than the server allows. Make it smaller, or use the command line.",
}


class Busy(InputError):
    """Nothing is wrong with the request, but too many others are waiting."""

    def __init__(self) -> None:
        super().__init__("The server has too much to do. Try again in a moment.")


def complete(future: Future[Any], answer: JobResult) -> None:
    with contextlib.suppress(InvalidStateError):  # It has just been cancelled.
        if answer.error is None:
            future.set_result(answer.value)
        else:
            future.set_exception(answer.error)


@dataclass(eq=False)
class _Task:
    job: Callable[..., Any]
    arguments: tuple[Any, ...]
    rank: int
    future: Future[Any] = field(default_factory=Future)
    needs_large: bool = False


class Workers:
    """A queue and its workers. `sizes` has the limit on each one's growth; a worker starts when it is first needed.

    Only the first worker may be large. A job that runs out of memory in another is started again in the first.
    """

    def __init__(
        self, sizes: Sequence[float], priority: Priority = Priority.SLOW, slower: "Workers | None" = None
    ) -> None:
        self._sizes, self._priority, self._slower = sizes, priority, slower
        self._waiting: list[_Task] = []
        self._idle: set[int] = set()
        self._started = 0
        self._changed = threading.Condition()

    def start(self, count: int) -> None:
        with self._changed:
            while self._started < count:
                self._idle.add(self._started)
                threading.Thread(target=self._work, args=(self._started,), daemon=True).start()
                self._started += 1

    def submit(self, job: Callable[..., T], *arguments: Any, rank: int = 0) -> Future[T]:
        """`job` is a module-level function. Cancelling the future drops the work, even if it has begun.

        An optional job, such as fetching ahead, has a `rank` above 0. It waits for all jobs of a lower rank.
        """
        task = _Task(job, arguments, rank)
        self._queue(task)
        return task.future

    def _queue(self, task: _Task, is_retry: bool = False) -> None:
        with self._changed:
            self._waiting = [other for other in self._waiting if not other.future.done()]
            if is_retry or sum(other.rank == task.rank for other in self._waiting) < MOST_WAITING:
                self._waiting.insert(0 if is_retry else len(self._waiting), task)
                if len(self._waiting) > len(self._idle.intersection(self._allowed(task))):
                    self.start(min(self._started + 1, len(self._sizes)))
                self._changed.notify_all()
                return
        complete(task.future, JobResult(None, Busy()))

    def _allowed(self, task: _Task) -> range:
        """The workers that may take a task. The first takes no optional job, so it stays free for urgent ones."""
        if task.needs_large or len(self._sizes) == 1:
            return range(1)
        return range(1 if task.rank else 0, len(self._sizes))

    def _next_for(self, number: int) -> _Task | None:
        """An earlier worker is preferred, because it may still hold the run that is asked about."""
        for task in sorted(self._waiting, key=lambda task: task.rank):
            if not task.future.done() and min(self._idle.intersection(self._allowed(task)), default=None) == number:
                return task
        return None

    def _take(self, number: int) -> _Task | None:
        with self._changed:
            self._idle.add(number)
            if task := self._changed.wait_for(lambda: self._next_for(number), _IDLE_SECONDS):
                self._waiting.remove(task)
                self._idle.remove(number)
                if self._waiting:
                    self._changed.notify_all()
            return task

    def _work(self, number: int) -> None:
        process = Process(
            self._sizes[number], Priority.BACKGROUND if number and self._priority is Priority.SLOW else self._priority
        )
        while True:
            if task := self._take(number):
                self._handle_result(task, process.do(task.job, task.arguments, task.future.done), number)
            else:
                process.end_if_large()
            del task  # An idle worker must not hold on to a visitor's data.

    def _handle_result(self, task: _Task, result: JobResult | Failure, number: int) -> None:
        is_too_big = result is Failure.OUT_OF_MEMORY or (
            isinstance(result, JobResult) and isinstance(result.error, NotQuick)
        )
        if is_too_big and self._slower:
            self._slower._queue(task)
        elif isinstance(result, JobResult):
            complete(task.future, result)
        elif is_too_big and number > 0:
            task.needs_large = True
            self._queue(task, is_retry=True)
        elif result is not Failure.CANCELLED:
            complete(task.future, JobResult(None, InputError(_FAILURE_MESSAGES[result])))


SLOW = Workers([LARGE, SMALL, SMALL])
"""These have a lower priority than QUICK. There are several, so that a long job does not hold up a short one."""
QUICK = Workers([SMALL, SMALL], Priority.QUICK, slower=SLOW)
"""These take jobs that should need a fraction of a second. A job that needs longer raises NotQuick."""
LIVE = Workers([SMALL], Priority.LIVE, slower=SLOW)
"""This one takes the quick jobs of a drag, which must not wait behind whole stories."""
