import math

import pytest

import simplexviz


def bowl(point):
    return (point[0] - 3) ** 2 + 2 * (point[1] + 1) ** 2


@pytest.mark.parametrize(("function", "named"), [("rosenbrock", "Rosenbrock: f(x, y) = 100"), (bowl, "bowl(x, y)")])
def test_every_triangle_is_drawn_under_its_operation(function, named):
    run = simplexviz.minimize(function, [-1, 1], rho=0.4)
    figure = simplexviz.figure(run, path=True)
    traces = {trace.name: list(zip(trace.x, trace.y, strict=True)) for trace in figure.data}
    for operation in {iteration.operation for iteration in run.iterations}:
        points = traces[operation.words]
        drawn = [set(points[first : first + 3]) for first in range(0, len(points), 5)]
        assert drawn == [set(each.points) for each in run.iterations if each.operation is operation]
    assert traces["end"] == [tuple(run.x)]
    assert len(traces["contour values"]) >= 2
    assert not figure.frames
    for words in (named, "ρ = 0.4", f"{run.nfev} evaluations"):
        assert words in figure.layout.title.text


def test_a_run_that_fails_at_once_is_drawn_and_says_so():
    run = simplexviz.minimize(lambda _: math.nan, [0, 0])
    assert "f is undefined here" in simplexviz.figure(run, path=True).layout.title.text


def test_three_variables_are_refused():
    with pytest.raises(simplexviz.InputError, match="two variables"):
        simplexviz.figure(simplexviz.minimize("x^2 + y^2 + z^2"), path=True)


def test_a_small_run_fills_its_frame_under_the_formula_as_typed():
    run = simplexviz.minimize("(x-1)**2 +  3*y**2", simplex=[(0.5, 0.5), (0.7, 0.5), (0.5, 0.7)])
    layout = simplexviz.figure(run, path=True).layout
    assert "f(x, y) = (x-1)**2 + 3*y**2<" in layout.title.text
    assert "Start: (0.5, 0.5), (0.7, 0.5) and (0.5, 0.7)" in layout.title.text
    low, high = layout.xaxis.range
    assert low < 0.5 < 1 < high < low + 2


def test_a_window_that_the_user_chose_is_kept():
    run = simplexviz.minimize("x^2 + y^2", [1, 1], window="-8,8; -8,8")
    assert simplexviz.figure(run, path=True).layout.xaxis.range == (-8, 8)
