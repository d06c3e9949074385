"""A finished run as Python sees it, and its pictures."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from simplexviz.api.pickling import PackedRun, pack, unpack
from simplexviz.engine.geometry import Array
from simplexviz.engine.record import Iteration, Notice, Reason, Simplex
from simplexviz.functions.function import for_drawing
from simplexviz.runs import Run

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


class Result:
    """A finished run, under SciPy's names, with its record. In a notebook it shows the player."""

    __slots__ = ("_run",)

    def __init__(self, run: Run) -> None:
        self._run = run

    @property
    def x(self) -> Array:
        """The best point evaluated."""
        return np.array(self._run.record.best.point)

    @property
    def fun(self) -> float:
        """The true f at `x`. With noise, the values in `iterations` are the measured ones."""
        return self._run.answer.value

    @property
    def nit(self) -> int:
        """Operations done. SciPy counts the start too, so its figure is one more."""
        return len(self._run.record.iterations)

    @property
    def nfev(self) -> int:
        return self._run.record.evaluations

    @property
    def success(self) -> bool:
        return self._run.has_settled

    @property
    def reason(self) -> Reason:
        return self._run.record.reason

    @property
    def message(self) -> str:
        return self._run.message

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return self._run.warnings

    @property
    def error(self) -> Exception | None:
        """What the function raised, if that ended the run."""
        return self._run.record.error

    @property
    def start(self) -> Simplex:
        return self._run.record.start

    @property
    def iterations(self) -> tuple[Iteration, ...]:
        return self._run.record.iterations

    def __repr__(self) -> str:
        counts = f"nit={self.nit}, nfev={self.nfev}, reason={str(self.reason)!r}"
        return f"Result(x={self.x.tolist()}, fun={self.fun}, {counts})"

    def __reduce__(self) -> tuple[Callable[[PackedRun], "Result"], tuple[PackedRun]]:
        return _unpickled, (pack(self._run),)

    # A result never changes, and a copy made by pickling would lose the callable.
    def __copy__(self) -> "Result":
        return self

    def __deepcopy__(self, _memo: object) -> "Result":
        return self

    def _repr_html_(self) -> str:
        from simplexviz.export.page import notebook_frame

        return notebook_frame(ready_to_draw(self._run))


def _unpickled(packed: PackedRun) -> Result:
    return Result(unpack(packed))


def ready_to_draw(run: Run) -> Run:
    function = for_drawing(run.settings.function, run.record.best.point)
    return replace(run, settings=replace(run.settings, function=function))


def figure(run: Result, *, path: bool = False) -> "Figure":
    """A run in two variables as a plain Plotly figure: a frame for each iteration, or with `path` all in one still."""
    from simplexviz.figures.animation import animated_figure
    from simplexviz.figures.whole_run import whole_run_figure

    return (whole_run_figure if path else animated_figure)(ready_to_draw(run._run))
