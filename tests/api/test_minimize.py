import numpy as np
import pytest
from scipy.optimize import Bounds

from simplexviz import minimize

FORMULA = "(x - 3)^2 + (y + 4)^2"
START, BOUNDS = [1, 2], [(0, 2.5), (-1, 5)]


def assert_as_with_lists(start=START, bounds=BOUNDS):
    for f in (FORMULA, lambda p: (p[0] - 3) ** 2 + (p[1] + 4) ** 2):
        assert minimize(f, start, bounds=bounds).iterations == minimize(f, START, bounds=BOUNDS).iterations


@pytest.mark.parametrize(
    "start",
    [
        np.array(START),
        np.array(START, np.float32),
        np.array([START]),
        np.array([START]).T,
        [np.int64(1), np.array(2.0)],
        range(1, 3),
        {"y": 2, "x": 1},
    ],
)
def test_starts_in_containers(start):
    assert_as_with_lists(start=start)


@pytest.mark.parametrize(
    "bounds",
    [np.array(BOUNDS), list(np.array(BOUNDS)), Bounds([0, -1], [2.5, 5]), {"y": (-1, 5), "x": (0, 2.5)}],
)
def test_bounds_in_containers(bounds):
    assert_as_with_lists(bounds=bounds)


def test_bounds_from_zip_and_one_pair_for_all():
    expected = minimize(FORMULA, START, bounds=[(0, 2.5)] * 2).iterations
    for bounds in (zip([0, 0], [2.5, 2.5], strict=True), Bounds(0, 2.5), [(0, 2.5)]):
        assert minimize(FORMULA, START, bounds=bounds).iterations == expected


def test_pandas_objects_go_by_their_labels():
    pd = pytest.importorskip("pandas")
    assert_as_with_lists(pd.Series(START), pd.DataFrame(BOUNDS))
    expected = minimize(FORMULA, START, bounds=BOUNDS).iterations
    by_row = pd.DataFrame({"low": [-1, 0], "high": [5, 2.5]}, ["y", "x"])
    by_column = pd.DataFrame({"y": [-1, 5], "x": [0, 2.5]})
    assert minimize(FORMULA, pd.Series({"y": 2, "x": 1}), bounds=by_row).iterations == expected
    assert minimize(FORMULA, pd.DataFrame({"y": [2], "x": [1]}), bounds=by_column).iterations == expected


def test_a_callable_gets_a_series_in_its_own_order():
    pd = pytest.importorskip("pandas")
    bounds = pd.DataFrame({"low": [-1, 0], "high": [5, 2.5]}, ["mass", "rate"])
    run = minimize(lambda p: (p[0] - 3) ** 2 + (p[1] + 4) ** 2, pd.Series({"rate": 1, "mass": 2}), bounds=bounds)
    assert run.iterations == minimize(FORMULA, START, bounds=BOUNDS).iterations


def test_a_typo_in_f_is_warned_of_with_its_line():
    def f(x):
        return x.summ()

    with pytest.warns(RuntimeWarning, match="AttributeError.*summ") as caught:
        run = minimize(f, START)
    (warning,) = caught
    assert warning.filename == __file__
    assert f"test_minimize.py, line {f.__code__.co_firstlineno + 1}" in str(warning.message)
    assert (run.x.tolist(), run.nfev, run.success, run.reason) == (START, 1, False, "evaluation_failed")
