"""Checking one's own program from Python."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from simplexviz.api.result import ready_to_draw
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError
from simplexviz.functions.function import as_number
from simplexviz.letters import as_plain


class Recorder:
    """Stands in for f, and remembers each call. f may take one vector, or each coordinate by itself."""

    def __init__(self, f: Callable[..., Any]) -> None:
        if not callable(f):
            raise InputError("A Recorder needs a Python function to stand in for.", "function")
        self._f = f
        self._calls: list[tuple[Point, float]] = []
        self._at: Callable[[Any], Any] = f

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        takes_scalars = np.ndim(arguments[0]) == 0
        # Copied first: the program, or f itself, may change the array.
        point = tuple(np.array(arguments if takes_scalars else arguments[0], float).ravel().tolist())
        value = self._f(*arguments, **keywords)
        self._calls.append((point, as_number(value)))
        shape, extras = np.shape(arguments[0]), arguments[1:]
        self._at = lambda x: (
            self._f(*x, **keywords) if takes_scalars else self._f(np.reshape(x, shape), *extras, **keywords)
        )
        return value


class Report:
    """What `check` found. In a notebook it shows the verdict and the player."""

    __slots__ = ("_log", "_outcome")

    def __init__(self, outcome: Outcome, log: str | None = None) -> None:
        self._outcome, self._log = outcome, log

    @property
    def verdict(self) -> str:
        """`follows` or `departs`."""
        return self._outcome.verdict

    @property
    def read_as(self) -> str:
        return self._outcome.read_as

    @property
    def iterations(self) -> int:
        """How many iterations the method explains."""
        return self._outcome.iterations

    @property
    def rules(self) -> list[str]:
        return list(self._outcome.rules)

    @property
    def coefficients(self) -> Mapping[str, float | None]:
        return dict(self._outcome.coefficients)

    @property
    def departure(self) -> Departure | None:
        return self._outcome.departure

    @property
    def notes(self) -> tuple[Notice, ...]:
        return self._outcome.notes

    def __bool__(self) -> bool:
        """False if the program departs from the method, so that `assert check(f)` fails."""
        return self._outcome.departure is None

    def __repr__(self) -> str:
        return as_plain(self._outcome.message)

    def _repr_html_(self) -> str:
        from simplexviz.export.page import check_frame

        return check_frame(self._outcome._replace(run=ready_to_draw(self._outcome.run)), self._log)


def check(function: Recorder | str | Callable[..., Any], log: str | None = None, **settings: Any) -> Report:
    """Judges a Recorder's calls, or a log's text. Rules, coefficients and a start that are given are held to."""
    from simplexviz.checking.check import check_calls, check_log

    if log is None:
        if not isinstance(function, Recorder):
            raise InputError("Give a Recorder, or a function and the text of its log.", "log")
        return Report(check_calls(function._calls, {"function": function._at, **settings}))
    if not isinstance(log, str):
        raise InputError("The log must be its text. For a file, give Path(name).read_text().", "log")
    f = function._at if isinstance(function, Recorder) else function
    return Report(check_log(log, {"function": f, **settings}), log)
