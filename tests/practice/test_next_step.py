import pytest

from simplexviz import InputError
from simplexviz.engine.rules import RULE_SETS
from simplexviz.practice.next_step import next_questions
from simplexviz.questions.marking import mark
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from tests.practice.test_practice import FINAL_ANSWERS
from tests.questions.reading import options

RUN = solve(read_settings({}))


def topics(run, iteration, step):
    found = next_questions(run, iteration, step)
    return found["iteration"], [one["topic"] for one in found["questions"]]


def test_only_what_the_screen_has_not_told_is_asked():
    later = ["the decision after D", "the decision after E"]
    assert topics(RUN, 0, 0) == (1, ["the worst vertex", "placing D", later[0]])
    assert topics(RUN, 1, 0) == topics(RUN, 1, 1) == (1, ["placing D", later[0]])
    assert topics(RUN, 1, 2) == (2, ["the worst vertex", "placing D", *later])
    assert topics(RUN, 2, 2) == (2, later[1:])


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    "given",
    [
        {},
        {"function": "x^2 - x"},
        {"function": "rosenbrock", "start": "0,0,0"},
        {"function": "booth", "bounds": "-1 <= x <= 0, -1 <= y <= 1", "start": "-0.5,0"},
        {"function": "floor(x)^2 + floor(y)^2", "start": "3,3", "restarts": 1},
        {"function": "sin(x) sin(y)", "maximize": True, "noise": 0.1},
    ],
)
def test_every_iteration_of_any_run_has_a_question_whose_key_is_the_records(given, rules):
    run = solve(read_settings(given | {"rules": rules, "max-iterations": 25}))
    for number, move in enumerate(run.record.iterations, 1):
        if move.operation not in FINAL_ANSWERS:
            continue
        *earlier, last = next_questions(run, number, 0)["questions"]
        (right,) = [option["text"] for option in options(last) if option["right"]]
        assert FINAL_ANSWERS[move.operation].lower() in right.lower()
        for asked in (one for one in earlier if "point" in one["question"]):
            assert mark(asked["key"], {"point": move.trials[0].point})["isRight"]


def test_at_the_end_there_is_nothing_to_ask():
    with pytest.raises(InputError, match="no step left"):
        next_questions(RUN, len(RUN.record.iterations), 9)
