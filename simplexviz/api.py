"""The Python interface. `minimize`, ask/tell and the SciPy method all drive the same `Search`."""

import inspect
import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from simplexviz.engine.geometry import Array
from simplexviz.engine.record import Iteration, Notice, Reason, Simplex
from simplexviz.engine.search import Search, search
from simplexviz.errors import InputError
from simplexviz.functions.function import as_number, for_drawing
from simplexviz.runs import Run, conclude, solve
from simplexviz.settings.model import Settings, read_settings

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
        return self._run.record.best.value

    @property
    def nit(self) -> int:
        """Operations done. SciPy counts the start too, so its figure is one more."""
        return len(self._run.record.iterations)

    @property
    def nfev(self) -> int:
        return self._run.record.evaluations

    @property
    def success(self) -> bool:
        return self.reason is Reason.CONVERGED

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

    def _repr_html_(self) -> str:
        from simplexviz.export.page import notebook_frame

        return notebook_frame(_drawn(self._run))


def _drawn(run: Run) -> Run:
    function = for_drawing(run.settings.function, run.record.best.point)
    return replace(run, settings=replace(run.settings, function=function))


def _settings(function: object, start: Any, keywords: Mapping[str, Any]) -> Settings:
    return read_settings({**keywords, "function": function, "start": start})


def minimize(function: str | Callable[[Array], Any], start: Any = None, **settings: Any) -> Result:
    """Run Nelder–Mead on a callable, a formula or a built-in's name.

    Keywords are the settings' names, such as `rules="standard"`, `alpha=1.5` or `max_iterations=50`.
    Settings that are refused raise `InputError`.
    """
    return Result(solve(_settings(function, start, settings)))


class AskTell:
    """A run whose values come from outside: `ask` for a point, measure there, and `tell` the value."""

    def __init__(self, start: Any = None, **settings: Any) -> None:
        def experiment(_point: Array) -> float:
            return math.nan  # Unknown away from the points told, so pictures have no contours.

        self._settings = _settings(experiment, start, settings)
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


_SCIPY_NAMES = {"maxiter": "max_iterations", "maxfev": "max_evaluations", "initial_simplex": "simplex"}
_SCIPY_STATUS = {Reason.CONVERGED: 0, Reason.MAX_EVALUATIONS: 1, Reason.MAX_ITERATIONS: 2}


def scipy_method(
    fun: Callable[..., Any],
    x0: Array,
    args: tuple[Any, ...] = (),
    *,
    bounds: Any = None,
    constraints: Any = (),
    callback: Callable[..., Any] | None = None,
    **options: Any,
) -> Any:
    """Pass this as `method=` to `scipy.optimize.minimize`. Its `options` are settings, or SciPy's own."""
    from scipy.optimize import Bounds, OptimizeResult

    if constraints:
        raise InputError("Nelder–Mead handles bounds, but no other constraints.", "constraints")
    if isinstance(bounds, Bounds):
        bounds = np.column_stack([np.broadcast_to(side, len(x0)) for side in (bounds.lb, bounds.ub)])
    keywords = _from_scipy_options(options) | {"bounds": bounds}
    start = x0 if keywords.get("simplex") is None else None
    settings = _settings(lambda x: fun(x, *args), start, keywords)
    halted = False

    def report(iteration: Iteration) -> bool:
        nonlocal halted
        assert callback is not None
        x = np.array(iteration.points[0])
        try:
            if set(inspect.signature(callback).parameters) == {"intermediate_result"}:
                callback(intermediate_result=OptimizeResult(x=x, fun=iteration.values[0]))
            else:
                callback(x)
        except StopIteration:
            halted = True
        return halted

    record = search(settings.function.at, settings.plan, report if callback else None)
    run = Result(conclude(settings, record))
    answer = OptimizeResult({name: getattr(run, name) for name in ("x", "fun", "nit", "nfev", "success", "message")})
    final = np.array([v.point for v in record.final]), np.array([v.value for v in record.final])
    answer.update(status=_SCIPY_STATUS.get(run.reason, 3), final_simplex=final, run=run)
    if options.get("return_all"):
        answer["allvecs"] = [np.array(simplex[0].point) for simplex in record.simplexes if simplex]
    if halted:
        answer.update(status=99, success=False, message="The callback raised StopIteration.")
    if options.get("disp"):
        print(answer["message"])
    return answer


def _from_scipy_options(options: Mapping[str, Any]) -> dict[str, Any]:
    handled_elsewhere = ("jac", "hess", "hessp", "disp", "return_all", "tol", "xatol", "fatol")
    keywords = {_SCIPY_NAMES.get(k, k): value for k, value in options.items() if k not in handled_elsewhere}
    if {"tol", "xatol", "fatol"} & set(options):
        if "stop" in keywords:
            raise InputError("Give either stop or SciPy's tolerances, not both.", "stop")
        usual = options.get("tol", 1e-4)
        keywords["stop"] = {"gap": options.get("xatol", usual), "spread": options.get("fatol", usual)}
    return keywords


def figure(run: Result) -> "Figure":
    """A run in two variables as a plain animated Plotly figure, one frame for each iteration."""
    from simplexviz.figures.animation import animated_figure

    return animated_figure(_drawn(run._run))
