"""What a correct program does after its run is no wrong step, and a wrong step is no new run."""

import numpy as np
import pytest
from scipy.optimize import minimize as scipy_minimize

from simplexviz import InputError, Recorder, check, minimize
from simplexviz.functions.builtin import read_function
from tests.checking.programs import student

START = [(-1.2, 1), (-0.3, 1.1), (-1.1, 1.9)]
SHRINKING = [(-3.4, 2.5), (-1.3, -4.1), (4.1, -3.6)]
ROSENBROCK = read_function("rosenbrock").at


def lines(rows):
    return "\n".join(" ".join(repr(float(x)) for point in row for x in point) for row in rows)


def calls(made):
    return [[point] for point, _ in made]


def simplexes(history):
    return [[point for point, _ in simplex] for simplex in history]


def verdict(*arguments, **settings):
    try:
        return check(*arguments, **settings).verdict
    except InputError:
        return "cannot be judged"


@pytest.mark.parametrize("iterations", [4, 9, 14, 25])
@pytest.mark.parametrize("edges", [[(0.05, 0), (0, 0.05)], [(0.11, 0.04), (-0.02, 0.13)]])
def test_a_restart_that_keeps_the_best_vertex(iterations, edges):
    first = simplexes(student(ROSENBROCK, START, "", iterations)[1])
    second = simplexes(student(ROSENBROCK, [first[-1][0], *np.add(first[-1][0], edges)], "", 10)[1])
    assert verdict("rosenbrock", lines(first + second)) != "departs"


def test_the_engines_own_restarts():
    result = minimize("rosenbrock", simplex=START, rules="standard", restarts=2)
    assert "restart" in [move.operation for move in result.iterations]
    assert verdict("rosenbrock", lines(move.points for move in result.iterations)) == "follows"


@pytest.mark.parametrize(("iterations", "due"), [(8, "cannot be judged"), (60, "follows")])
def test_a_look_to_both_sides_of_the_answer(iterations, due):
    """O'Neill's algorithm AS 47 ends like this."""
    made, history, _ = student(ROSENBROCK, START, "", iterations)
    probes = [[history[-1][0][0] + step] for axis in np.eye(2) for step in (0.001 * axis, -0.001 * axis)]
    assert verdict("rosenbrock", lines(calls(made) + probes)) == due


@pytest.mark.parametrize("method", ["BFGS", "Powell"])
def test_another_method_that_polishes_the_answer(method):
    recorder = Recorder(ROSENBROCK)
    rough = scipy_minimize(recorder, [-1.2, 1], method="Nelder-Mead", options={"maxiter": 20})
    scipy_minimize(recorder, rough.x, method=method)
    assert verdict(recorder) != "departs"


def test_a_grid_for_a_plot_after_the_run():
    grid = [[(x, y)] for x in np.linspace(-2, 2, 6) for y in np.linspace(-1, 3, 6)]
    with pytest.raises(InputError, match="Another run, or other work, may begin there"):
        check("rosenbrock", lines(calls(student(ROSENBROCK, START, "", 5)[0]) + grid))


@pytest.mark.parametrize("kind", ["calls", "simplexes"])
def test_a_shrink_toward_the_origin_is_no_restart(kind):
    f = read_function("himmelblau").at
    moves = minimize("himmelblau", simplex=SHRINKING, rules="standard", max_iterations=20).iterations
    at = next(at for at, move in enumerate(moves, 1) if move.operation == "shrink")
    made, history, _ = student(f, SHRINKING, "", at)
    best, *others = (vertex.point for vertex in moves[at - 1].before)
    later, onward, _ = student(f, [best, *np.divide(others, 2)], "", 10)
    rows = calls(made[:-2] + later[1:]) if kind == "calls" else simplexes(history[:-1] + onward)
    assert check("himmelblau", lines(rows)).departure.iteration == at


def test_a_restart_along_the_axes_is_no_shrink_even_where_one_is_due():
    f = "0.2x^2 + 0.3y^2 + sin(7x + 1) + cos(9y - 0.4)"
    first = minimize(f, simplex=[(3, -1), (3.5, -1), (3, -0.5)], max_iterations=3)
    *moves, due = first.iterations
    assert due.operation == "shrink"
    x, y = moves[-1].points[0]
    second = minimize(f, simplex=[(x, y), (x + 1, y), (x, y + 1)], max_iterations=12)
    rows = [[one.point for one in first.start], *(move.points for move in moves)]
    rows += [[one.point for one in second.start], *(move.points for move in second.iterations)]
    assert verdict(f, lines(rows)) != "departs"


@pytest.mark.parametrize("line", range(10, 20))
def test_one_mistyped_call_departs_at_its_line(line):
    rows = calls(student(ROSENBROCK, START, "", 25)[0])
    stray = [np.add(rows[line - 1][0], (0.0371, 0))]
    assert check("rosenbrock", lines([*rows[: line - 1], stray, *rows[line:]])).departure.line == line


def test_a_reflection_that_is_miscalculated_once_and_then_kept():
    made, history, _ = student(ROSENBROCK, START, "", 6)
    (c, _), (b, _), (a, _) = history[-1]
    wrong = np.add(c, b) - a + (0.0137, 0)
    later = student(ROSENBROCK, [c, b, wrong], "", 8)[0]
    assert check("rosenbrock", lines(calls(made + later[2:]))).departure.iteration == 7
