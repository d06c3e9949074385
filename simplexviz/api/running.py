"""Running the method from Python: in one call, or one value at a time."""

import math
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from traceback import extract_tb
from typing import Any

import numpy as np

from simplexviz.api.result import Result
from simplexviz.engine.geometry import Array
from simplexviz.engine.record import Iteration
from simplexviz.engine.search import Search
from simplexviz.errors import InputError
from simplexviz.functions.function import as_number
from simplexviz.runs import conclude, solve
from simplexviz.settings.model import read_settings


def minimize(function: str | Callable[[Array], Any], start: Any = None, **settings: Any) -> Result:
    """Run Nelder–Mead on a callable, a formula or a built-in's name.

    Keywords are the settings' names, such as `rules="standard"`, `alpha=1.5` or `max_iterations=50`.
    Settings that are refused raise `InputError`.
    """
    result = Result(solve(read_settings({**settings, "function": function, "start": start})))
    warn_if_raised(result, stacklevel=3)
    return result


def warn_if_raised(result: Result, stacklevel: int) -> None:
    """Warns if f raised. Otherwise a typo in f would look like a run that ends at its start."""
    if result.error is None:
        return
    package = str(Path(__file__).parents[1]) + os.sep
    frames = [frame for frame in extract_tb(result.error.__traceback__) if not frame.filename.startswith(package)]
    where = f" ({frames[0].filename}, line {frames[0].lineno})" if frames else ""
    message = f"The run ended at evaluation {result.nfev}{where}. {result.message}"
    warnings.warn(message, RuntimeWarning, stacklevel=stacklevel)


class AskTell:
    """A run whose values come from outside: `ask` for a point, measure there, and `tell` the value."""

    def __init__(self, start: Any = None, **settings: Any) -> None:
        def experiment(_point: Array) -> float:
            return math.nan  # Unknown away from the points told, so pictures have no contours.

        self._settings = read_settings({**settings, "function": experiment, "start": start})
        if self._settings.noise.deviation:
            raise InputError("AskTell takes no noise setting: it uses your values as you tell them.", "noise")
        self._search = Search(self._settings.plan)

    @property
    def done(self) -> bool:
        return self._search.asked is None

    def ask(self) -> Array:
        """The point to evaluate next. It stays the same until its value is told."""
        self._require_running()
        return np.array(self._search.asked)

    def tell(self, value: float) -> None:
        """Give f at the point asked for, or NaN if it has no value there."""
        self._require_running()
        self._search.tell(as_number(value))

    @property
    def iterations(self) -> tuple[Iteration, ...]:
        """Those completed so far."""
        return tuple(self._search.iterations)

    @property
    def result(self) -> Result:
        if self._search.record is None:
            raise RuntimeError("The run has not ended yet. Go on until done, or set max_evaluations.")
        return Result(conclude(self._settings, self._search.record))

    def _require_running(self) -> None:
        if self.done:
            raise RuntimeError("The run has ended. Read its result.")
