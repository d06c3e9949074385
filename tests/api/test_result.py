import base64
import copy
import gzip
import html
import pickle
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
from scipy import optimize

import simplexviz
from simplexviz import minimize
from simplexviz.export.page import run_page

MARIMO_BYTES = 8_000_000


def whole(run):
    return repr(run), run.message, run.warnings, run.start, run.iterations


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


def from_a_lambda(centre):
    return minimize(lambda x: (x[0] - centre) ** 2 + x[1] ** 2, [0, 1])


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        ("haupt", {"gamma": 0.9, "rules": "greedy"}),
        ("sphere", {"start": [1, 2, 3, 4], "max_iterations": 20}),
        ("f(r, h) = -(r - 1)^2 - h^2", {"maximize": True, "bounds": "0,5; -1,5", "restarts": 1}),
    ],
)
def test_a_formulas_result_comes_back_whole(function, settings):
    run = minimize(function, **settings)
    back = through_pickle(run)
    assert whole(back) == whole(run)
    assert back._repr_html_() == run._repr_html_()


def test_a_callables_result_comes_back_without_the_callable():
    run = from_a_lambda(3)
    back = through_pickle(through_pickle(run))
    assert whole(back) == whole(run)
    assert len(simplexviz.figure(back).frames) == run.nit + 1
    assert back._repr_html_().startswith("<iframe")


def test_a_copy_keeps_the_callable():
    calls = []
    run = copy.deepcopy(minimize(lambda x: calls.append(x) or x @ x, [3, 4], max_iterations=1))
    simplexviz.figure(run)
    assert len(calls) > run.nfev


def test_answers_of_scipy_and_of_an_experiment_can_be_pickled():
    answer = optimize.minimize(lambda x: x @ x, [3, 4], method=simplexviz.scipy_method)
    assert whole(through_pickle(answer).run) == whole(answer.run)
    experiment = simplexviz.AskTell([1.0], max_evaluations=5)
    while not experiment.done:
        experiment.tell(experiment.ask()[0] ** 2)
    assert whole(through_pickle(experiment.result)) == whole(experiment.result)


def test_a_process_pool_returns_results():
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        ours, built_in = pool.submit(from_a_lambda, 2), pool.submit(minimize, "booth")
    assert whole(ours.result()) == whole(from_a_lambda(2))
    assert whole(built_in.result()) == whole(minimize("booth"))


class UnreadableError(Exception):
    def __init__(self, sensor, code):
        super().__init__(f"{sensor} gave {code}")


@pytest.mark.parametrize(
    ("error", "expected"),
    [(KeyError("k"), "KeyError('k')"), (UnreadableError("A", 7), "RuntimeError('UnreadableError: A gave 7')")],
)
def test_the_error_travels_or_is_described(error, expected):
    def f(_):
        raise error

    with pytest.warns(RuntimeWarning):
        run = minimize(f, [1])
    assert repr(through_pickle(run).error) == expected
    assert run.error is error


def test_a_notebook_cell_is_the_page_in_ascii():
    run = minimize("rosenbrock")
    cell = run._repr_html_()
    assert cell.isascii()
    assert sys.getsizeof(cell) < MARIMO_BYTES
    assert html.unescape(re.search('srcdoc="([^"]*)"', cell)[1]) == run_page(run._run)


def test_a_long_run_is_compressed_to_fit():
    run = minimize("rosenbrock", [-1.2, 1] * 5)
    cell, page = run._repr_html_(), run_page(run._run)
    assert sys.getsizeof(cell) < MARIMO_BYTES < len(html.escape(page))
    assert gzip.decompress(base64.b64decode(re.search(r"[\w+/=]{1000,}", cell)[0])).decode() == page
