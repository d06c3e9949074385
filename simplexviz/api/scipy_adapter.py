"""The method in the form that `scipy.optimize.minimize` calls, with SciPy's kind of answer."""

import inspect
import math
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from simplexviz.api.result import Result
from simplexviz.api.running import warn_if_raised
from simplexviz.api.scipy_options import read_call
from simplexviz.engine.geometry import Array
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Reason, Record, Vertex
from simplexviz.engine.search import search
from simplexviz.errors import InputError
from simplexviz.runs import conclude

_STATUS = {Reason.MAX_EVALUATIONS: 1, Reason.MAX_ITERATIONS: 2}
_OTHER_ENDING, _HALTED = 3, 99
_IN_ASCII = str.maketrans({"≤": "<=", "∞": "inf"} | dict(zip("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789", strict=True)))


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
    from scipy.optimize import OptimizeResult, OptimizeWarning

    if constraints:
        raise InputError("Nelder–Mead handles bounds, but no other constraints.", "constraints")
    remarks: list[str] = []
    settings = read_call(lambda x: fun(x, *args), x0, bounds, options, remarks.append)
    for remark in remarks:
        warnings.warn(remark, OptimizeWarning, stacklevel=3)
    plan, on_iteration = settings.plan, _Callback(callback) if callback is not None else None
    record = _unstarted(plan) if plan.problem.max_evaluations == 0 else search(settings.measured, plan, on_iteration)
    run = Result(conclude(settings, record))
    warn_if_raised(run, stacklevel=4)
    answer = OptimizeResult({name: getattr(run, name) for name in ("x", "fun", "nit", "nfev", "success")})
    answer.update(
        message=_for_any_console(run.message), status=0 if run.success else _STATUS.get(run.reason, _OTHER_ENDING)
    )
    answer.update(final_simplex=_final_simplex(record, plan), run=run)
    if options.get("return_all"):
        answer["allvecs"] = [np.array(simplex[0].point) for simplex in record.simplexes if simplex]
    if on_iteration and on_iteration.has_halted:
        answer.update(status=_HALTED, success=False, message="The callback raised StopIteration.")
    if options.get("disp"):
        _display(answer)
    return answer


class _Callback:
    """Shows each iteration to a callback, in whichever of SciPy's two ways it asks for."""

    def __init__(self, callback: Callable[..., Any]) -> None:
        self._callback = callback
        self.has_halted = False
        try:
            self._wants_result = set(inspect.signature(callback).parameters) == {"intermediate_result"}
        except ValueError:  # Some built-in functions have no signature.
            self._wants_result = False

    def __call__(self, iteration: Iteration) -> bool:
        from scipy.optimize import OptimizeResult

        best = iteration.after[0]
        try:
            if self._wants_result:
                self._callback(intermediate_result=OptimizeResult(x=np.array(best.point), fun=best.value))
            else:
                self._callback(np.array(best.point))
        except StopIteration:
            self.has_halted = True
        return self.has_halted


def _unstarted(plan: Plan) -> Record:
    start = Vertex(plan.problem.simplex[0], plan.problem.sign * math.inf, math.inf)
    return Record((), (), start, 0, Reason.MAX_EVALUATIONS, None)


def _final_simplex(record: Record, plan: Plan) -> tuple[Array, Array]:
    """All n + 1 vertices and their values. A starting vertex that was never evaluated has an infinite value."""
    unreached = plan.problem.simplex[len(record.final) :]
    points = [*(vertex.point for vertex in record.final), *unreached]
    values = [vertex.value for vertex in record.final] + [plan.problem.sign * math.inf] * len(unreached)
    return np.array(points), np.array(values)


def _for_any_console(message: str) -> str:
    """People print SciPy's answers, and a Windows console may lack ≤ and raised digits."""
    return message.replace("×10", "e").translate(_IN_ASCII)


def _display(answer: Any) -> None:
    figures = {
        "Current function value": f"{answer.fun:f}",
        "Iterations": answer.nit,
        "Function evaluations": answer.nfev,
    }
    text = answer.message + "".join(f"\n         {name}: {figure}" for name, figure in figures.items())
    # The message may quote an exception, in any alphabet.
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding))
