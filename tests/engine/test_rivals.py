import math
from itertools import pairwise

import pytest
from scipy import optimize

from simplexviz.engine.geometry import Box
from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Reason
from simplexviz.engine.rivals import RIVALS, run_rival
from simplexviz.engine.starts import build_simplex

every_rival = pytest.mark.parametrize("method", RIVALS)
OURS = [method for method in RIVALS if method != "bfgs"]


def himmelblau(p):
    return (p[0] ** 2 + p[1] - 11) ** 2 + (p[0] + p[1] ** 2 - 7) ** 2


def bowl(p):
    return sum((axis + 1) * (x - 0.3) ** 2 for axis, x in enumerate(p))


def run(method, f, start=(0.0, 0.0), size=1.0, tolerance=1e-4, **problem):
    simplex = build_simplex(start, "axes", size, problem.get("bounds"))
    return run_rival(RIVALS[method].method, f, Problem(simplex, **problem), tolerance)


@pytest.mark.parametrize(
    ("method", "size", "expected"),
    [
        ("compass", 0.5, [((0.5, 0), 157.8125, 2), ((1, 0), 136, 3), ((1.5, 0), 106.8125, 4), ((3, 1), 10, 16)]),
        ("hooke-jeeves", 0.5, [((0.5, 0.5), 144.125, 3), ((1.5, 1.5), 63.125, 6), ((3, 2), 0, 10), ((3, 2), 0, 39)]),
        ("fixed-simplex", 1, [((1, 1), 106, 4), ((2, 0), 74, 5), ((2, 1), 52, 6), ((3, 2), 0, 13)]),
    ],
)
def test_the_direct_searches_after_1_2_3_and_10_iterations(method, size, expected):
    ends = run(method, himmelblau, size=size).history.ends
    assert [(ends[k].kept.point, ends[k].kept.value, ends[k].evaluations) for k in (1, 2, 3, 10)] == expected


def test_hooke_jeeves_leaps_then_forgets_then_halves():
    moves = run("hooke-jeeves", himmelblau, size=0.5).moves[:5]
    assert [move.kind for move in moves] == ["move", "leap", "leap", "forget", "halve"]
    assert [move.leap and move.leap.point for move in moves] == [None, (1, 1), (2.5, 2.5), (4.5, 2.5), None]


def test_the_fixed_simplex_halves_after_four_reflections_around_one_vertex():
    moves = run("fixed-simplex", lambda p: p[0] ** 2 + p[1] ** 2).moves[:10]
    assert [move.kind for move in moves] == (["reflect"] * 4 + ["halve"]) * 2
    assert all(later.dropped is not earlier.tried[0] for earlier, later in pairwise(moves[:4]))


def test_steepest_descent_turns_right_angles():
    moves = run("steepest-descent", lambda p: p[0] - p[1] + 2 * p[0] ** 2 + 2 * p[0] * p[1] + p[1] ** 2).moves[:3]
    for move, expected in zip(moves, [(-1, 1), (-0.8, 1.2), (-1, 1.4)], strict=True):
        assert move.after[0].point == pytest.approx(expected, abs=1e-3)
        assert move.probes == move.tried[:2]
    for one, other in pairwise(moves):
        assert math.dist(one.direction, other.direction) == pytest.approx(math.sqrt(2), abs=1e-3)


def test_bfgs_is_scipys_own():
    theirs = optimize.minimize(optimize.rosen, (-1.2, 1), method="BFGS")
    history, moves, _ = run("bfgs", lambda p: float(optimize.rosen(p)), (-1.2, 1.0))
    assert (history.best.point, history.evaluations, len(moves)) == (tuple(theirs.x), theirs.nfev, theirs.nit)
    assert sum(len(move.probes) for move in moves) == 2 * theirs.njev


@every_rival
@pytest.mark.parametrize("n", [1, 2, 5])
def test_the_record_holds_every_evaluation_in_order(method, n):
    asked = []
    history, moves, start = run(method, lambda p: asked.append(p) or bowl(p), (0.0,) * n)
    assert history.reason is Reason.CONVERGED
    assert history.best.point == pytest.approx((0.3,) * n, abs=2e-3)
    assert [vertex.point for vertex in history.evaluated] == asked
    assert [vertex.point for move in moves for vertex in move.tried] == asked[len(start) :]
    assert history.evaluations == history.ends[-1].evaluations == len(asked)
    assert [move.before for move in moves] == [start, *(move.after for move in moves[:-1])]


@every_rival
def test_maximising_mirrors_minimising(method):
    down, up = run(method, himmelblau).history, run(method, lambda p: -himmelblau(p), maximize=True).history
    assert [(v.point, -v.value) for v in up.evaluated] == [(v.point, v.value) for v in down.evaluated]


@pytest.mark.parametrize("method", OURS)
@pytest.mark.parametrize("start", [(0.0, 0.0), (1.0, 1.0)])
def test_bounds_are_kept_and_a_minimum_on_one_is_found(method, start):
    box = Box((-1.0, -1.0), (1.0, 1.0))
    history = run(method, lambda p: (p[0] - 3) ** 2 + (p[1] - 0.3) ** 2, start, bounds=box).history
    assert all(box.holds(vertex.point) for vertex in history.evaluated)
    assert history.best.point == pytest.approx((1, 0.3), abs=1e-3)


@every_rival
@pytest.mark.parametrize("most", [1, 2, 3, 11])
def test_the_limit_on_evaluations_is_never_passed(method, most):
    asked = []
    history = run(method, lambda p: asked.append(p) or himmelblau(p), max_evaluations=most).history
    assert (history.reason, history.evaluations, len(asked)) == (Reason.MAX_EVALUATIONS, most, most)
    assert history.best.value == min(map(himmelblau, asked))


@every_rival
def test_the_limits_on_iterations_and_time(method):
    for most in (0, 2):
        history, moves, _ = run(method, himmelblau, max_iterations=most)
        assert (history.reason, len(moves)) == (Reason.MAX_ITERATIONS, most)
    assert run(method, himmelblau, time_limit=1e-300).history.reason is Reason.TIME_LIMIT


@every_rival
@pytest.mark.parametrize("bad", [math.nan, math.inf])
def test_a_point_with_no_value_is_never_the_answer(method, bad):
    assert run(method, lambda p: bad).history.reason is Reason.UNDEFINED
    for edge in (0.0, 0.2):
        history = run(method, lambda p, edge=edge: bad if p[0] > edge else bowl(p)).history
        assert history.best.value <= bowl((0, 0))
        assert any(vertex.cost == math.inf for vertex in history.evaluated)
        assert all(math.isfinite(x) for vertex in history.evaluated for x in vertex.point)


@every_rival
def test_a_function_with_no_bottom_ends_as_unbounded(method):
    assert run(method, lambda p: -math.inf if p[0] > 3 else -p[0]).history.reason is Reason.UNBOUNDED


@pytest.mark.parametrize("method", OURS)
def test_with_no_tolerance_a_run_ends_when_the_digits_run_out(method):
    history = run(method, bowl, tolerance=0.0).history
    assert history.reason in (Reason.STALLED, Reason.CONVERGED)
    assert history.best.value < 1e-14
