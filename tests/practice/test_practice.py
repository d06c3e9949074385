import json
import re

import pytest

from simplexviz.engine.record import named_points
from simplexviz.engine.rules import RULE_SETS
from simplexviz.player.practice_payload import own_problem_json
from simplexviz.practice.problems import as_problem, seeded_problems
from simplexviz.practice.questions import questions, views
from simplexviz.questions.marking import mark
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from tests.questions.reading import markings, options, words

FINAL_ANSWERS = {
    "reflect": "Keep D",
    "expand": "Keep E",
    "contract_outside": "Keep F",
    "contract_inside": "Keep G",
    "shrink": "Shrink",
}


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("seed", [0, 1, 77, 999_999_999])
def test_a_set_covers_the_operations_with_hand_sized_numbers_and_no_tie(seed, rules):
    problems = seeded_problems(seed, rules)
    iterations = [problem.record.iterations[0] for problem in problems]
    assert {it.operation for it in iterations[:5]} == set(FINAL_ANSWERS) - (
        {"contract_outside"} if rules == "inside-only" else set()
    )
    for problem, iteration in zip(problems, iterations, strict=True):
        points = named_points(iteration).values()
        assert len({vertex.value for vertex in points}) == len(points)
        assert all((2 * x).is_integer() for vertex in points for x in vertex.point)
        assert all((4 * vertex.value).is_integer() and abs(vertex.value) < 300 for vertex in points)
        asked = list(filter(None, map(options, questions(problem))))
        assert [sum(option["right"] for option in choices) for choices in asked] == [1] * len(asked)
        final = "Keep D and shrink" if "D′" in named_points(iteration) else FINAL_ANSWERS[iteration.operation]
        assert next(option["text"] for option in asked[-1] if option["right"]) == final
        assert all(views(problem)[1].box.holds(vertex.point) for vertex in points)


def test_a_seed_names_the_same_problems_for_good():
    shown = [
        (problem.settings.function.text, problem.settings.problem.simplex) for problem in seeded_problems(1, "haupt")
    ]
    assert (shown[0], shown[-1]) == (
        ("|x y - 6| + |x - y|", ((-2.0, 4.0), (2.0, -2.0), (2.0, 6.0))),
        ("|x^2 - 9| + y^2", ((-2.0, -6.0), (4.0, -2.0), (0.0, 2.0))),
    )
    assert seeded_problems(2, "haupt")[0].settings.problem.simplex != shown[0][1]


def test_a_wrong_answer_is_told_the_comparison_that_it_missed():
    run = solve(read_settings({}))
    after_d, after_f_and_g = (options(q) for q in questions(as_problem(run, run.record.iterations[2]))[2:])
    missed = {o["text"]: re.findall(r"The test (.*?) is (\w+):", o["why"]) for o in after_d + after_f_and_g}
    assert missed == {
        "Expand: try E": [("f(D) < f(C)", "false")],
        "Keep D": [("f(D) < f(B)", "false")],
        "Contract: try F and G": [],
        "Keep F": [("f(F) ≤ f(G)", "false")],
        "Keep G": [],
        "Shrink": [("f(G) < f(A)", "true")],
    }


def test_a_noisy_run_gives_no_problems():
    with pytest.raises(ValueError, match="with noise"):
        own_problem_json(solve(read_settings({"noise": 0.1})), 1)


def test_problems_from_a_run_skip_ties_and_follow_its_sign():
    problem = json.loads(own_problem_json(solve(read_settings({"function": "-x^2-y^2", "maximize": True})), 1))
    assert "looking for a maximum" in words(problem["questions"][0]["question"]["prompt"])
    assert len({option["text"].split("=")[-1] for option in options(problem["questions"][0])}) == 3


@pytest.mark.parametrize("rules", RULE_SETS)
def test_a_hint_does_not_give_the_answer_away(rules):
    for problem in seeded_problems(1, rules):
        worst, place, *moves = questions(problem)
        assert not any(re.search(r"\b[PQR]\b|\d", option["hint"]) for option in options(worst))
        assert not re.search(r"\d", "".join(words(marking["hint"]) for marking in markings(place)))
        for move in moves:
            (right,) = (option["text"] for option in options(move) if option["right"])
            assert all(right not in option["hint"] for option in options(move) if not option["right"])


def test_a_click_at_the_next_grid_point_is_wrong():
    for problem in seeded_problems(1, "haupt"):
        key, (x, y) = questions(problem)[1]["key"], problem.record.iterations[0].trials[0].point
        assert [mark(key, {"point": (x + off, y)})["isRight"] for off in (0.3, 0.6, 1)] == [True, False, False]
        assert not mark(key, {"point": (x + 0.1, y), "isTyped": True})["isRight"]
