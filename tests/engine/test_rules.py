"""Each branch of each rule set, driven through ask/tell with values chosen to reach it."""

import numpy as np
import pytest

from simplexviz import AskTell, minimize

C, B, A = np.array([1.0, 0.0]), np.array([0.0, 2.0]), np.array([-3.0, -1.0])
FIRST_FIVE = ("haupt", "standard", "greedy", "inside-only", "better-side")


def one_iteration(values, **settings):
    """f(C), f(B), f(A) are 10, 20, 30; the trial points get `values`, in order."""
    run = AskTell(simplex=[C, B, A], max_iterations=1, **settings)
    for value in [10, 20, 30, *values]:
        run.tell(value)
    return run.result.iterations[0]


@pytest.mark.parametrize(
    ("rules", "values", "tried", "operation"),
    [
        *((rules, [15], "D", "reflect") for rules in FIRST_FIVE),
        *((rules, [10], "D", "reflect") for rules in FIRST_FIVE),
        *((rules, [5, 4], "D E", "expand") for rules in FIRST_FIVE),
        *((rules, [5, 10], "D E", "reflect") for rules in FIRST_FIVE),
        *((rules, [5, 5], "D E", "expand" if rules == "greedy" else "reflect") for rules in FIRST_FIVE),
        ("greedy", [5, 9], "D E", "expand"),
        ("haupt", [20, 25, 26], "D F G", "contract_outside"),
        ("haupt", [40, 25, 25], "D F G", "contract_outside"),
        ("haupt", [21, 26, 25], "D F G", "contract_inside"),
        ("haupt", [21, 30, 31, 1, 2], "D F G B′ A′", "shrink"),
        ("haupt", [21, 31, 30, 1, 2], "D F G B′ A′", "shrink"),
        *((rules, [25, 25], "D F", "contract_outside") for rules in ("standard", "greedy")),
        *((rules, [25, 26, 1, 2], "D F B′ A′", "shrink") for rules in ("standard", "greedy")),
        *((rules, [30, 29], "D G", "contract_inside") for rules in FIRST_FIVE if rules != "haupt"),
        *((rules, [30, 30, 1, 2], "D G B′ A′", "shrink") for rules in FIRST_FIVE if rules != "haupt"),
        ("inside-only", [25, 29], "D G", "contract_inside"),
        ("better-side", [25, 29], "D F", "contract_outside"),
        ("better-side", [25, 30, 1, 2], "D F B′ A′", "shrink"),
        ("gsl", [5, 9], "D E", "expand"),
        ("gsl", [5, 10], "D E", "reflect"),
        ("gsl", [10], "D", "reflect"),
        ("gsl", [20], "D", "reflect"),
        ("gsl", [30, 30], "D F", "contract_outside"),
        ("gsl", [25, 26, 1, 2], "D F B′ D′", "shrink"),
        ("gsl", [31, 30], "D G", "contract_inside"),
        ("gsl", [31, 31, 1, 2], "D G B′ A′", "shrink"),
        ("numerical-recipes", [10, 9], "D E", "expand"),
        ("numerical-recipes", [5, 5], "D E", "reflect"),
        ("numerical-recipes", [15], "D", "reflect"),
        ("numerical-recipes", [20, 19], "D F", "contract_outside"),
        ("numerical-recipes", [25, 25, 1, 2], "D F B′ D′", "shrink"),
        ("numerical-recipes", [30, 29], "D G", "contract_inside"),
        ("numerical-recipes", [30, 30, 1, 2], "D G B′ A′", "shrink"),
        ("r-optim", [5, 4], "D E", "expand"),
        ("r-optim", [5, 5], "D E", "reflect"),
        ("r-optim", [10, 9], "D F", "contract_outside"),
        ("r-optim", [15, 15], "D F", "reflect"),
        ("r-optim", [25, 99], "D F", "reflect"),
        ("r-optim", [30, 29], "D G", "contract_inside"),
        ("r-optim", [30, 30, 1, 2], "D G B′ A′", "shrink"),
        ("octave", [5, 9], "D E", "expand"),
        ("octave", [5, 10], "D E", "reflect"),
        ("octave", [15], "D", "reflect"),
        ("octave", [25, 19], "D F", "contract_outside"),
        ("octave", [25, 20, 1, 2], "D F B′ A′", "shrink"),
        ("octave", [30, 19], "D G", "contract_inside"),
        ("octave", [30, 20, 1, 2], "D G B′ A′", "shrink"),
        ("standard", [np.nan, 29], "D G", "contract_inside"),
        ("haupt", [np.inf, np.nan, 29], "D F G", "contract_inside"),
    ],
)
def test_branch(rules, values, tried, operation):
    iteration = one_iteration(values, rules=rules)
    assert [trial.label for trial in iteration.trials] == tried.split()
    assert iteration.operation == operation
    assert iteration.evaluations == 3 + len(values)


@pytest.mark.parametrize("rules", ["gsl", "numerical-recipes"])
def test_a_shrink_from_d(rules):
    iteration = one_iteration([25, 26, 1, 2], rules=rules)
    assert iteration.trials[-1].point == pytest.approx(((B + C - A) + C) / 2)


def tried_points(**settings):
    scripts = ([5, 4], [21, 31, 31, 1, 2] if settings.get("rules", "haupt") == "haupt" else [21, 31, 1, 2])
    return {t.label: t.point for values in scripts for t in one_iteration(values, **settings).trials}


def test_the_notes_short_forms():
    expected = {
        "D": B + C - A,
        "E": 3 / 2 * (B + C) - 2 * A,
        "F": 3 / 4 * (B + C) - A / 2,
        "G": (B + C) / 4 + A / 2,
        "A′": (A + C) / 2,
        "B′": (B + C) / 2,
    }
    assert tried_points() == {label: tuple(point) for label, point in expected.items()}


@pytest.mark.parametrize(
    ("rules", "t_of_e", "t_of_f"),
    [("haupt", 3, 0.25), ("standard", 4.5, 0.375), ("greedy", 4.5, 0.375), ("better-side", 3, 0.375)],
)
def test_which_points_alpha_scales(rules, t_of_e, t_of_f):
    points = tried_points(rules=rules, alpha=1.5, gamma=3, rho=0.25, sigma=0.75)
    m = (B + C) / 2
    assert points["E"] == tuple(m + t_of_e * (m - A))
    assert points["F"] == tuple(m + t_of_f * (m - A))
    assert points["A′"] == tuple(C + 0.75 * (A - C))


def test_a_new_vertex_ranks_after_an_equal_older_one():
    assert one_iteration([10]).points == (tuple(C), tuple(B + C - A), tuple(B))


def test_c_stays_first_after_a_shrink_that_ties():
    assert one_iteration([40, 40, 40, 10, 10]).points == (tuple(C), tuple((B + C) / 2), tuple((A + C) / 2))


def test_equal_starting_vertices_keep_their_order():
    run = minimize("x^2 + y^2", simplex="0,1; 1,0; -1,0", max_iterations=0)
    assert [vertex.point for vertex in run.start] == [(0, 1), (1, 0), (-1, 0)]


def test_the_opening_scene_shows_all_five_operations():
    operations = [iteration.operation for iteration in minimize("himmelblau").iterations[:5]]
    assert operations == ["reflect", "expand", "contract_inside", "shrink", "contract_outside"]


def test_comparisons_are_recorded_as_made():
    assert one_iteration([25, 26, 1, 2], rules="standard").comparisons == (
        ("D", "<", "C", False),
        ("D", "<", "B", False),
        ("D", "<", "A", True),
        ("F", "≤", "D", False),
    )
