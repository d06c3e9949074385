"""Starts, stop tests, stop reasons and warnings."""

import itertools
import math
import time

import numpy as np
import pytest

from simplexviz import AskTell, InputError, minimize
from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.stopping import FLOATS, STOP_TESTS, State
from simplexviz.functions.builtin import BUILT_IN, read_function, takes_any_n

MCKINNON = [(0, 0), (1, 1), ((1 + 33**0.5) / 8, (1 - 33**0.5) / 8)]
every_rule_set = pytest.mark.parametrize("rules", RULE_SETS)


def codes(run):
    return [warning.code for warning in run.warnings]


def start_of(start, **settings):
    return [vertex.point for vertex in minimize("1", start, max_iterations=0, **settings).start]


def test_start_shapes():
    assert start_of([1, 2], size=0.5) == [(1, 2), (1.5, 2), (1, 2.5)]
    assert start_of([2, 0], shape="percent") == [(2, 0), (2.1, 0), (2, 0.00025)]


@pytest.mark.parametrize("n", [1, 2, 3, 7])
def test_a_regular_start_is_regular_and_centred(n):
    points = start_of([2.0] * n, shape="regular", size=3)
    assert [math.dist(p, q) for p, q in itertools.combinations(points, 2)] == pytest.approx([3] * math.comb(n + 1, 2))
    assert np.mean(points, axis=0) == pytest.approx([2] * n)


@pytest.mark.parametrize("shape", ["axes", "regular", "percent"])
@pytest.mark.parametrize("bounds", ["-3,3; -3,3", "2.99,3; 2.99,3.01", "-inf,3; 0,inf"])
def test_a_start_that_sticks_out_is_built_inward(shape, bounds):
    run = minimize("sphere", [3, 3], shape=shape, bounds=bounds, max_iterations=0)
    points = np.array([vertex.point for vertex in run.start])
    assert codes(run) == ["start_adjusted"]
    assert points[:, 0].max() <= 3
    assert np.linalg.matrix_rank(points[1:] - points[0]) == 2


def test_the_measures():
    state = State([(0, 0), (3, 0), (0, 4)], [1, 3, 8], (((1, 1), 10), ((7, 9), 4)), 6, FLOATS)
    expected = {
        "gap": 4,
        "spread": 7,
        "deviation": (26 / 3) ** 0.5,
        "diameter": 5,
        "edges": 12,
        "step": 10,
        "change": 6,
        "radius": (50 / 9) ** 0.5,
        "relgap": 4,
        "relspread": 1,  # 7 = ε(6 + ε)
    }
    assert {name: test.measure(state) for name, test in STOP_TESTS.items()} == pytest.approx(expected)


def test_all_or_any():
    alone = [minimize("booth", stop=test).nit for test in ("spread=0.1", "diameter=1e-6")]
    tests = {"spread": 0.1, "diameter": 1e-6}
    assert alone[0] < alone[1]
    assert [minimize("booth", stop=tests, stop_when=when).nit for when in ("any", "all")] == alone


def test_a_test_on_the_last_move_waits_for_a_move():
    assert minimize("booth", stop="step=1e9").nit == 1
    assert minimize("booth", stop="gap=1e9").nit == 0


def test_an_iteration_cut_short_changes_no_vertex():
    run = minimize("(x^2+y^2-1)^2", simplex="1,0; -1,0.25; 0,-1.125", rules="standard", max_evaluations=6)
    assert (run.reason, run.nit, run.nfev) == ("max_evaluations", 0, 6)


def test_converging_on_the_last_allowed_evaluation_is_success():
    free = minimize("booth")
    assert minimize("booth", max_evaluations=free.nfev, max_iterations=free.nit).success


def test_time_limit(monkeypatch):
    monkeypatch.setattr(time, "monotonic", itertools.count().__next__)
    run = minimize("booth", time_limit=5)
    assert (run.reason, run.nit) == ("time_limit", 4)


@every_rule_set
@pytest.mark.parametrize("formula", ["x + 2y", "-x^2 - y^2", "-exp(x) + y^2", "ln(|x|+|y|)*1e308*1e308", "-x"])
def test_no_minimum_is_unbounded(formula, rules):
    run = minimize(formula, [0.3, 0.2][: 1 + ("y" in formula)], rules=rules)
    assert run.reason == "unbounded"
    assert np.isfinite(run.x).all()


def test_undefined_and_stalled():
    assert minimize("sqrt(x) + y^2", [-5, 1]).reason == "undefined"
    assert minimize("(x-1)^2 + (y-2)^2 + 1", [0, 0], stop="none").reason == "stalled"


@pytest.mark.parametrize("failing_call", [1, 2, 9])
def test_a_callable_that_raises_keeps_its_record(failing_call):
    calls = itertools.count(1)

    def f(x):
        if next(calls) == failing_call:
            raise KeyError("sensor")
        return x @ x

    with pytest.warns(RuntimeWarning, match="KeyError"):
        run = minimize(f, [3, 4])
    assert (run.reason, run.nfev, run.success) == ("evaluation_failed", failing_call, False)
    assert isinstance(run.error, KeyError)
    assert "sensor" in run.message
    assert (run.nit > 0) == (failing_call == 9)


@pytest.mark.parametrize("value", [None, "3", 1j, np.complex128(1), [1, 2]])
def test_a_callable_must_return_a_real_number(value):
    with pytest.warns(RuntimeWarning, match="one real number"):
        assert "one real number" in minimize(lambda x: value, [1]).message


def test_a_callable_cannot_spoil_the_record():
    def f(x):
        value = x @ x
        x[:] = 99
        return np.array([value])

    assert minimize(f, [3, 4]).x == pytest.approx([0, 0], abs=1e-3)


def test_ask_tell_is_the_same_run():
    f = read_function("rosenbrock").at
    experiment = AskTell([-1.2, 1], rules="greedy")
    while not experiment.done:
        experiment.tell(f(experiment.ask()))
    assert experiment.result.iterations == minimize("rosenbrock", [-1.2, 1], rules="greedy").iterations
    with pytest.raises(RuntimeError, match="ended"):
        experiment.tell(1)


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        ("mckinnon", {"simplex": MCKINNON, "rules": "standard"}),
        ("mckinnon", {"simplex": MCKINNON, "rules": "standard", "stop": "diameter=1e-9"}),
        ("(x-1)^2 + (y-1)^2", {"start": [1e-9, 1e-9], "shape": "percent"}),
        ("1e-9((x-1)^2 + (y-1)^2)", {"start": [0, 0], "size": 1e-6}),
        ("-(x-1)^2 - (y-1)^2", {"start": [0, 0], "size": 1e-6, "maximize": True}),
        (
            "(x-0.5)^2+(y-0.5)^2",
            {"start": [5, 5], "bounds": "0,10; 0,10", "rules": "standard", "shape": "percent"},
        ),
        ("x^2 + y^2", {"simplex": "1,0; 0,1; -1,0", "stop": "spread=1e-4"}),
        ("x^2", {"simplex": "-1; 1", "stop": "deviation=1e-8"}),
        ("rosenbrock", {"stop": "gap=0.1"}),
        ("rosenbrock", {"stop": "spread=0.1"}),
        ("rosenbrock", {"start": [-1.2, 1], "shape": "percent", "stop": "gap=0.1"}),
        ("x y", {"start": [0, 0], "size": 1e-6}),
        ("1 + x^3", {"start": [0], "size": 1e-7}),
        ("10|x - y| + (x + y - 4)^2", {"start": [1, 1], "size": 1e-6}),
    ],
)
def test_a_false_minimum_is_called_out(function, settings):
    run = minimize(function, **settings)
    assert (run.reason, codes(run)) == ("converged", ["not_a_minimum"])


def test_a_plateau_is_called_out():
    assert codes(minimize("floor(x)^2 + floor(y)^2", [5.5, 5.5], shape="percent")) == ["plateau"]


@every_rule_set
@pytest.mark.parametrize("name", BUILT_IN)
@pytest.mark.parametrize("stop", [None, "diameter=1e-9", "spread=1e-8", "gap=1e-3"])
def test_no_built_in_start_draws_a_warning(name, rules, stop):
    run = minimize(name, rules=rules, stop=stop)
    # So close to a minimum the values tie, and rules that accept ties may flip to and fro for ever.
    may_circle = stop == "diameter=1e-9" and rules in ("gsl", "numerical-recipes")
    assert run.reason in (("converged", "max_iterations") if may_circle else ("converged",))
    assert codes(run) == []


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        ("x + y", {"start": [1, 2], "bounds": "0,4; 0,4"}),
        ("x^4 + y^4 + 1", {"start": [1, 2]}),
        ("sphere", {"stop": "gap=0.5"}),
        ("booth", {"stop": "spread=0.1"}),
        ("himmelblau", {"stop": "diameter=0.1"}),
        ("|x| + |y|", {"start": [1.3, 2.1]}),
        ("1e6((x-1)^2 + (y-2)^2)", {"start": [0, 0.3]}),
        ("(x-1e6)^2 + (y-2e6)^2", {"start": [0, 0]}),
        (
            "(x1+10x2)^2+5(x3-x4)^2+(x2-2x3)^4+10(x1-x4)^4",
            {"start": [3, -1, 0, 1], "shape": "percent", "rules": "standard"},
        ),
        ("(x^2 + y^2 - 1)^2", {"start": [2, 0.5]}),
    ],
)
def test_a_sound_run_draws_no_warning(function, settings):
    run = minimize(function, **settings)
    assert (run.reason, codes(run)) == ("converged", [])


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_marked_minima_are_minima(name):
    function = read_function(name)
    grid = np.meshgrid(*(np.linspace(low, high, 300) for low, high in function.window.sides))
    for minimum in function.minima:
        assert minimize(name, minimum, size=1e-3, stop="gap=1e-9").x == pytest.approx(minimum, abs=1e-6)
        assert function.at(minimum) <= function.on(grid).min() + 1e-12


@pytest.mark.parametrize("name", list(filter(takes_any_n, BUILT_IN)))
def test_built_ins_in_more_variables(name):
    function = read_function(name, 5)
    assert function.at(function.minima[0]) == pytest.approx(0, abs=1e-12)
    assert function.at(function.start) > 1


def test_a_local_minimum_is_named_as_one():
    assert "local" in minimize("rastrigin", [2, 2], size=0.1).message
    assert "local" not in minimize("rastrigin", [0.1, 0.1], size=0.1).message
    assert "local" not in minimize("rastrigin", [2, 2], size=0.1, bounds="1.6,2.4; 1.6,2.4").message


def test_a_restart_cures_mckinnon_and_ends_when_it_gains_nothing():
    run = minimize("mckinnon", simplex=MCKINNON, rules="standard", restarts=50)
    assert run.x == pytest.approx([0, -0.5], abs=1e-3)
    assert 2 <= [iteration.operation for iteration in run.iterations].count("restart") < 10
    assert codes(run) == []


@pytest.mark.parametrize("settings", [{"gamma": 1}, {"alpha": 2.5}, {"alpha": 0.2, "gamma": 0.5}])
def test_unusual_coefficients_run_with_a_warning(settings):
    assert codes(minimize("sphere", **settings))[0] == "unusual_coefficients"


@pytest.mark.parametrize(
    ("settings", "field", "cause"),
    [
        ({"alpha": 0}, "alpha", "above 0"),
        ({"gamma": "-1"}, "gamma", "above 0"),
        ({"rho": 1}, "rho", "below 1"),
        ({"sigma": "nan"}, "sigma", "not a number"),
        ({"simplex": "0,0; 1,1; 2,2"}, "simplex", "one line"),
        ({"simplex": "100.1,0.3; 100.2,0.6; 100.3,0.9"}, "simplex", "one line"),
        ({"simplex": "0,0; 1,1"}, "simplex", "3 points"),
        ({"start": [1e30, 1]}, "start", "flat"),
        ({"start": [1, 2, 3]}, "start", "3 coordinates"),
        ({"start": [1, math.inf]}, "start", "between"),
        ({"start": [5, 5], "bounds": "0,1; 0,1"}, "start", "outside"),
        ({"start": [1, 1], "simplex": "0,0; 1,0; 0,1"}, "start", "cannot go with"),
        ({"bounds": "1,1; 0,1"}, "bounds", "below its high"),
        ({"bounds": "0,1; 0,1; 0,1"}, "bounds", "3 variables"),
        ({"adaptive": True, "rho": 0.3}, "rho", "one or the other"),
        ({"rules": "standrad"}, "rules", "Did you mean standard"),
        ({"stop": "diameter"}, "stop", "needs a tolerance"),
        ({"stop": ["none", "gap=1"]}, "stop", "combined"),
        ({"max_iterations": 2.5}, "max-iterations", "whole"),
        ({"alpah": 1}, "alpah", "Did you mean alpha"),
    ],
)
def test_refusals_name_the_field_and_the_cause(settings, field, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        minimize("booth", **settings)
    assert refusal.value.field == field


def test_a_thin_simplex_is_not_a_flat_one():
    assert minimize("sphere", simplex="0,0; 1e6,0; 0,1e-12", max_iterations=1).nit == 1
