import io
import math
import sys
import warnings

import numpy as np
import pytest
from scipy import optimize
from scipy.optimize import Bounds, OptimizeWarning, rosen

import simplexviz

AS_SCIPY = {"rules": "standard", "shape": "percent"}
TEN = np.linspace(-1.2, 0.9, 10)


def through_scipy(f=rosen, x0=(-1.2, 1), **keywords):
    options = {**AS_SCIPY, **keywords.pop("options", {})}
    return optimize.minimize(f, x0, method=simplexviz.scipy_method, options=options, **keywords)


def both(f=rosen, x0=(-1.2, 1), **keywords):
    return through_scipy(f, x0, **keywords), optimize.minimize(f, x0, method="Nelder-Mead", **keywords)


def outcome(answer):
    return answer.x.tolist(), answer.fun, answer.nfev, answer.status, answer.success


@pytest.mark.parametrize(
    "keywords",
    [
        {},
        {"tol": 1e-8},
        {"tol": 1e-8, "options": {"xatol": 1e-2}},
        {"options": {"xatol": 1e-2, "fatol": 1e-7}},
        {"options": {"xatol": math.inf}},
        {"options": {"fatol": math.inf}},
        {"options": {"xatol": 1e308, "fatol": math.inf}},
        {"options": {"maxiter": math.inf, "maxfev": math.inf}},
        {"options": {"maxiter": 10**400, "maxfev": sys.maxsize}},
        {"options": {"maxiter": 1e9, "maxfev": np.int64(10**12)}},
        {"options": {"maxiter": None, "maxfev": None, "initial_simplex": None}},
        {"options": {"maxfev": 3}},
        {"options": {"maxfev": 0}},
        {"options": {"initial_simplex": np.array([[0, 0], [1.5, 0], [0, 2]])}},
        {"options": {"initial_simplex": [[0, 0], [0.7, 0], [0, -2]]}, "bounds": [(-2, 0.5), (-1, 3)]},
        {"bounds": Bounds(-2, [0.5, 2])},
        {"bounds": Bounds(-2, 1.5, keep_feasible=True)},
        {"bounds": Bounds()},
        {"bounds": [(None, 0.5), (0, None)]},
        {"bounds": [(-2, 1.5)]},
        {"bounds": np.array([[-2, 0.5], [0, np.inf]])},
        {"bounds": [(np.array([-2]), np.array([0.5])), (0, 2)]},
        {"bounds": [(-1e200, 0.5), (0, 1e300)]},
        {"bounds": [(-2, 2), (1, 1)]},
        {"bounds": [(-1.2, -1.2), (1, 1)]},
        {"x0": [0.5, 2, 1.3], "bounds": Bounds([-3, 2, -5], [3, 2, 5])},
        {"x0": TEN, "options": {"maxfev": 20_000}},
        {"x0": TEN, "options": {"maxiter": 10**6, "adaptive": True}},
        {"f": lambda x: (x[0] - 2.1234) ** 2, "x0": 0.3, "options": {"adaptive": True}},
    ],
)
def test_the_answer_is_scipys(keywords):
    ours, theirs = both(**keywords)
    assert outcome(ours) == outcome(theirs)
    assert [part.tolist() for part in ours.final_simplex] == [part.tolist() for part in theirs.final_simplex]
    assert len(ours.run.iterations) == ours.nit


def test_maxfev_alone_lifts_the_iteration_limit():
    answer = through_scipy(x0=TEN, options={"maxfev": 20_000})
    assert answer.success
    assert answer.nit > 1000
    assert through_scipy(x0=TEN, options={"maxfev": 20_000, "max_iterations": 7}).nit == 7


def test_one_infinite_limit_leaves_the_other_at_200_n():
    ours, theirs = both(x0=TEN, options={"maxiter": math.inf})
    assert (ours.nfev, ours.status) == (theirs.nfev, theirs.status) == (2000, 1)
    ours, theirs = both(x0=TEN, options={"maxfev": math.inf, "xatol": -1})
    assert (ours.nit, ours.status) == (theirs.nit, theirs.status) == (2000, 2)


def test_maxiter_counts_operations_where_scipy_counts_the_start_too():
    theirs = optimize.minimize(rosen, [-1.2, 1], method="Nelder-Mead", options={"maxiter": 21})
    assert outcome(through_scipy(options={"maxiter": 20})) == outcome(theirs)


def test_a_start_outside_the_bounds_is_moved_in_with_a_warning():
    with pytest.warns(OptimizeWarning, match="not within the specified bounds") as caught:
        ours, theirs = both(x0=[5, 1], bounds=[(-2, 2), (-1, 3)])
    assert [warning.filename for warning in caught] == [__file__] * 2
    assert outcome(ours) == outcome(theirs)


def test_a_start_on_a_negative_low_bound_is_not_stuck_there():
    assert through_scipy(lambda x: x @ x, [-2, 1], bounds=[(-2, 2)]).x == pytest.approx([0, 0], abs=1e-3)


@pytest.mark.parametrize("options", [{}, {"shape": "regular"}, {"restarts": 2}])
def test_equal_bounds_fix_a_variable_with_our_own_settings(options):
    asked = []
    answer = optimize.minimize(
        lambda x: asked.append(x[1]) or (x[0] - 3) ** 2 + x[1],
        [0, 2],
        method=simplexviz.scipy_method,
        bounds=[(-5, 5), (2, 2)],
        options=options,
    )
    assert set(asked) == {2}
    assert answer.x == pytest.approx([3, 2], abs=1e-3)
    assert answer.run._repr_html_().startswith("<iframe")


@pytest.mark.parametrize(
    "keywords", [{"options": {"xatol": math.inf, "maxfev": 10**9}}, {"options": {"maxfev": 0}}, {"bounds": [(1, 1)]}]
)
def test_what_only_scipy_allows_can_be_shown(keywords):
    assert through_scipy(x0=[1, 1], **keywords).run._repr_html_().startswith("<iframe")


def test_a_start_too_large_for_a_step_of_one():
    answer = optimize.minimize(lambda x: (x[0] / 1e20 - 2) ** 2, [1e20], method=simplexviz.scipy_method)
    assert answer.x == pytest.approx([2e20])


def test_bounded_basinhopping():
    def hop(method, options):
        local = {"method": method, "bounds": [(0.2, 1.5)] * 2, "options": options}
        with pytest.warns(OptimizeWarning, match="not within"):
            return optimize.basinhopping(rosen, [0.5, 0.5], niter=10, stepsize=2, minimizer_kwargs=local, seed=1)

    assert hop(simplexviz.scipy_method, AS_SCIPY).x == pytest.approx(hop("Nelder-Mead", {}).x, abs=1e-3)


def test_unknown_options_are_ignored_with_a_warning():
    with pytest.warns(OptimizeWarning, match="Unknown solver options: ftol") as caught:
        ours, theirs = both(options={"ftol": 1e-9})
    assert len(caught) == 2
    assert outcome(ours) == outcome(theirs)


def test_a_flat_initial_simplex_runs_with_a_warning():
    with pytest.warns(OptimizeWarning, match="flat"):
        ours, theirs = both(options={"initial_simplex": [[0, 0], [0.3, 0], [0.7, 0]]})
    assert outcome(ours) == outcome(theirs)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"bounds": [(2, 1), (0, 1)]}, "low bound"),
        ({"bounds": [(0, 1)] * 3}, "3 pairs"),
        ({"options": {"initial_simplex": [[0, 0], [1, 0]]}}, "shape"),
    ],
)
def test_what_scipy_refuses_is_refused(keywords, cause):
    with pytest.raises(ValueError):
        optimize.minimize(rosen, [0, 0], method="Nelder-Mead", **keywords)
    with pytest.raises(simplexviz.InputError, match=cause):
        through_scipy(x0=[0, 0], **keywords)


def test_disp_on_a_windows_console(monkeypatch):
    def greek(_):
        raise ValueError("α < 0")

    console = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    print(through_scipy(options={"disp": True}))
    with warnings.catch_warnings(action="ignore"):
        through_scipy(greek, options={"disp": True})
    shown = console.buffer.getvalue().decode("cp1252")
    assert "e-5 <= 0.0001" in shown
    assert "Function evaluations: 159" in shown
    assert r"\u03b1 < 0" in shown


def test_a_function_that_raises_warns():
    with pytest.warns(RuntimeWarning, match="IndexError") as caught:
        answer = through_scipy(lambda x: x[2])
    assert caught[0].filename == __file__
    assert (answer.success, answer.status, type(answer.run.error)) == (False, 3, IndexError)


def test_scipy_args_and_callbacks():
    seen = []

    def callback(intermediate_result):
        seen.append(intermediate_result.fun)
        if len(seen) == 5:
            raise StopIteration

    result = through_scipy(lambda x, lift: optimize.rosen(x) + lift, args=(100,), callback=callback)
    assert (result.nit, result.success, result.status) == (5, False, 99)
    assert seen[-1] == result.fun > 100


def test_constraints_are_refused():
    with pytest.raises(simplexviz.InputError, match="constraints"):
        through_scipy(constraints={"type": "eq", "fun": sum})
