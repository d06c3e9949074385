"""Each branch of each rule set, driven through ask/tell with values chosen to reach it."""

import numpy as np
import pytest

from simplexviz import AskTell, minimize
from simplexviz.engine.rules import RULE_SETS

C, B, A = np.array([1.0, 0.0]), np.array([0.0, 2.0]), np.array([-3.0, -1.0])


def one_iteration(values, **settings):
    """f(C), f(B), f(A) are 10, 20, 30; the trial points get `values`, in order."""
    run = AskTell(simplex=[C, B, A], max_iterations=1, **settings)
    for value in [10, 20, 30, *values]:
        run.tell(value)
    return run.result.iterations[0]


@pytest.mark.parametrize(
    ("rules", "values", "tried", "operation"),
    [
        *((rules, [15], "D", "reflect") for rules in RULE_SETS),
        *((rules, [10], "D", "reflect") for rules in RULE_SETS),
        *((rules, [5, 4], "D E", "expand") for rules in RULE_SETS),
        *((rules, [5, 10], "D E", "reflect") for rules in RULE_SETS),
        *((rules, [5, 5], "D E", "expand" if rules == "greedy" else "reflect") for rules in RULE_SETS),
        ("greedy", [5, 9], "D E", "expand"),
        ("haupt", [20, 25, 26], "D F G", "contract_outside"),
        ("haupt", [40, 25, 25], "D F G", "contract_outside"),
        ("haupt", [21, 26, 25], "D F G", "contract_inside"),
        ("haupt", [21, 30, 31, 1, 2], "D F G B′ A′", "shrink"),
        ("haupt", [21, 31, 30, 1, 2], "D F G B′ A′", "shrink"),
        *((rules, [25, 25], "D F", "contract_outside") for rules in ("standard", "greedy")),
        *((rules, [25, 26, 1, 2], "D F B′ A′", "shrink") for rules in ("standard", "greedy")),
        *((rules, [30, 29], "D G", "contract_inside") for rules in RULE_SETS if rules != "haupt"),
        *((rules, [30, 30, 1, 2], "D G B′ A′", "shrink") for rules in RULE_SETS if rules != "haupt"),
        ("inside-only", [25, 29], "D G", "contract_inside"),
        ("better-side", [25, 29], "D F", "contract_outside"),
        ("better-side", [25, 30, 1, 2], "D F B′ A′", "shrink"),
        ("standard", [np.nan, 29], "D G", "contract_inside"),
        ("haupt", [np.inf, np.nan, 29], "D F G", "contract_inside"),
    ],
)
def test_branch(rules, values, tried, operation):
    iteration = one_iteration(values, rules=rules)
    assert [trial.label for trial in iteration.trials] == tried.split()
    assert iteration.operation == operation
    assert iteration.evaluations == 3 + len(values)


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
