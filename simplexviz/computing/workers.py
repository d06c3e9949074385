"""Work is done in other processes. The server's own then stays free to answer, and other cores help."""

import contextlib
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future, InvalidStateError
from dataclasses import dataclass, field
from typing import Any, TypeVar

from simplexviz.computing.process import ROOMY, SMALL, Answer, Haste, Loss, NotQuick, Process
from simplexviz.errors import InputError

T = TypeVar("T")
MOST_WAITING = 600
"""Of each rank. A page waits for at most two things of a rank, so this is a hall of 300."""
_KEPT_SECONDS = 90
_REFUSALS = {
    Loss.DIED: "The server could not finish this; it may be short of memory. Try again.",
    Loss.OUTGREW: "This takes more memory than the server allows. Make it smaller, or use the command line.",
}


class Busy(InputError):
    """Nothing is wrong with the request, but too many others are waiting."""

    def __init__(self) -> None:
        super().__init__("The server has too much to do. Try again in a moment.")


def settle(future: Future[Any], answer: Answer) -> None:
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
    needs_room: bool = False


class Workers:
    """A queue, and a process for each of `sizes` that starts when it is first needed.

    Only the first may be roomy. Work that outgrows another is begun again there.
    """

    def __init__(self, sizes: Sequence[float], haste: Haste = Haste.SLOW, slower: "Workers | None" = None) -> None:
        self._sizes, self._haste, self._slower = sizes, haste, slower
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

        Work that a page can do without has a `rank` above 0. It waits for all of a lower rank.
        """
        task = _Task(job, arguments, rank)
        self._queue(task)
        return task.future

    def _queue(self, task: _Task, is_retry: bool = False) -> None:
        with self._changed:
            self._waiting = [other for other in self._waiting if not other.future.done()]
            if is_retry or sum(other.rank == task.rank for other in self._waiting) < MOST_WAITING:
                self._waiting.insert(0 if is_retry else len(self._waiting), task)
                if len(self._waiting) > len(self._idle.intersection(self._fitting(task))):
                    self.start(min(self._started + 1, len(self._sizes)))
                self._changed.notify_all()
                return
        settle(task.future, Answer(None, Busy()))

    def _fitting(self, task: _Task) -> range:
        """The first worker is kept free of what a page can do without, so that nothing else waits behind that."""
        if task.needs_room or len(self._sizes) == 1:
            return range(1)
        return range(1 if task.rank else 0, len(self._sizes))

    def _next_for(self, number: int) -> _Task | None:
        """An earlier worker is preferred, because it may still hold the run that is asked about."""
        for task in sorted(self._waiting, key=lambda task: task.rank):
            if not task.future.done() and min(self._idle.intersection(self._fitting(task)), default=None) == number:
                return task
        return None

    def _take(self, number: int) -> _Task | None:
        with self._changed:
            self._idle.add(number)
            if task := self._changed.wait_for(lambda: self._next_for(number), _KEPT_SECONDS):
                self._waiting.remove(task)
                self._idle.remove(number)
                if self._waiting:
                    self._changed.notify_all()
            return task

    def _work(self, number: int) -> None:
        process = Process(self._sizes[number], Haste.SPARE if number and self._haste is Haste.SLOW else self._haste)
        while True:
            if task := self._take(number):
                self._conclude(task, process.do(task.job, task.arguments, task.future.done), number)
            else:
                process.end_if_large()
            del task  # An idle worker must not hold on to a visitor's data.

    def _conclude(self, task: _Task, result: Answer | Loss, number: int) -> None:
        is_too_big = result is Loss.OUTGREW or (isinstance(result, Answer) and isinstance(result.error, NotQuick))
        if is_too_big and self._slower:
            self._slower._queue(task)
        elif isinstance(result, Answer):
            settle(task.future, result)
        elif is_too_big and number > 0:
            task.needs_room = True
            self._queue(task, is_retry=True)
        elif result is not Loss.UNWANTED:
            settle(task.future, Answer(None, InputError(_REFUSALS[result])))


SLOW = Workers([ROOMY, SMALL, SMALL])
"""They yield to QUICK, and outnumber the cores so that a long job holds up no short one."""
QUICK = Workers([SMALL, SMALL], Haste.QUICK, slower=SLOW)
"""For work that should take a fraction of a second. It raises NotQuick if it turns out otherwise."""
LIVE = Workers([SMALL], Haste.LIVE, slower=SLOW)
"""The same for what follows a hand, which must not queue behind whole stories."""
