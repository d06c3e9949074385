"""`like` sets another program's ways. benchmarks/libraries.py compares with the programs themselves."""

import json
import math

import numpy as np
import pytest
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import rosen

from simplexviz import minimize
from simplexviz.export.saved import json_lines, open_saved
from simplexviz.runs import solve
from simplexviz.settings.books import BOOKS, book_of
from simplexviz.settings.model import read_settings
from simplexviz.settings.programs import PROGRAMS
from simplexviz.studies.maps import run_cells, start_grid
from simplexviz.ui.controls.versions import follow
from simplexviz.ui.state.form import Form


def test_the_counts_that_r_and_octave_give():
    r, octave = (minimize("rosenbrock", [-1.2, 1], like=name) for name in ("r", "octave"))
    assert (r.nfev, f"{r.fun:.6e}", octave.nfev) == (195, "8.825241e-08", 143)


@pytest.mark.parametrize("n", [2, 8])
def test_like_scipy_is_scipy_to_its_limits(n):
    start = np.resize([-1.2, 1], n)
    ours, theirs = minimize(rosen, start, like="scipy"), scipy_minimize(rosen, start, method="Nelder-Mead")
    assert (ours.nfev, ours.fun) == (theirs.nfev, pytest.approx(theirs.fun, rel=1e-2))


def test_the_start_shapes():
    def simplex(like, start, **more):
        return read_settings({"function": "sphere", "start": start, "like": like, **more}).problem.simplex

    assert np.array(simplex("r", "-20,1")) == pytest.approx(np.array([(-20, 1), (-18, 1), (-20, 3)]))
    assert simplex("r", "0,0") == ((0, 0), (0.1, 0), (0, 0.1))
    corner = simplex("octave", "3,-4,0.5")
    assert corner[0] == (3, -4, 0.5)
    assert [math.dist(p, q) for p in corner for q in corner if p != q] == pytest.approx([4] * 12)
    assert all(0 <= x <= 1 for vertex in simplex("octave", "1,0.5", bounds="0,1") for x in vertex)


def test_other_settings_override_it():
    plan = read_settings(
        {"like": "r", "rules": "gsl", "simplex": "0,0;1,0;0,1", "stop": "gap=1", "max-evaluations": 9}
    ).plan
    assert (plan.rules.name, plan.problem.simplex[1], plan.stop.tolerances, plan.problem.max_evaluations) == (
        "gsl",
        (1, 0),
        (("gap", 1),),
        9,
    )


@pytest.mark.parametrize("like", PROGRAMS)
def test_it_survives_a_link_and_a_saved_run_and_maps_agree(like):
    settings = read_settings({"function": "himmelblau", "like": like, "letters": "rao"})
    assert settings.fields == {"function": "himmelblau", "like": like, "letters": "rao"}
    saved = "".join(json_lines(solve(settings)))
    opened, _ = open_saved(saved.encode())
    assert (opened.plan, opened.chosen["letters"], json.loads(saved)["settings"]["like"]) == (
        settings.plan,
        "rao",
        like,
    )
    cells = start_grid(settings, settings.function.window, 5).cells
    singles = [solve(settings.changed({"start": start})).record for start in cells.starts.T]
    assert run_cells(settings.fields, cells).evaluations.tolist() == [record.evaluations for record in singles]


def test_each_answer_to_the_question_is_recognised_after_any_other():
    form = Form({"function": "rosenbrock", "simplex": "0,0;1,0;0,1", "rho": "0.3"})
    for name in [*BOOKS, *reversed(BOOKS)]:
        follow(form, name)
        assert (book_of(form.settings), form.errors) == (name, [])
