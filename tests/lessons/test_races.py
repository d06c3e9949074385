"""A race in a lesson: other methods, questions on who arrives, controls and the convergence plot."""

import pytest

from simplexviz.errors import InputError
from simplexviz.lessons.reader import read_lesson
from simplexviz.player.lesson_payload import card_payload, require_sound, stop_payload

RUNS = 'runs = [{ name = "Line", method = "steepest-descent" }, { name = "Triangle" }]\n'
NOISE = 'settings = { noise = 0 }\ncontrols = [{ name = "noise", values = [0, 1e-12, 0.001] }]\n'


def lesson(stop, function="x^2 + y^2", start="-3.7, 2.2"):
    head = f'format = 2\ntitle = "T"\nsettings = {{ function = "{function}", start = [{start}], size = 1 }}\n'
    made = read_lesson(f'{head}[[stops]]\ntitle = "S"\ntext = "Look."\n{stop}'.encode())
    require_sound(made)
    return made


def choosing(about, *values, more=""):
    choices = ", ".join(f'{{ text = "It", is = {value}, why = "No." }}' for value in values)
    return f'ask = {{ prompt = "Which?", about = "{about}", choices = [{choices}]{more} }}\n'


def right_choice(made):
    return [one["marking"]["isRight"] for one in stop_payload(made, 1)["ask"]["key"]["foreseen"]].index(True)


@pytest.mark.parametrize(("function", "winner"), [("x^2 + y^2", 0), ("5abs(x - y) + abs(x + y)", 1)])
def test_who_arrives_first_is_read_from_the_runs(function, winner):
    assert right_choice(lesson(RUNS + choosing("first", '"Line"', '"Triangle"'), function, "-3.7, -2.2")) == winner


def test_a_tie_has_no_first():
    assert right_choice(lesson('runs = [{ name = "A" }, { name = "B" }]\n' + choosing("first", '"A"', '"none"'))) == 1


@pytest.mark.parametrize(("of", "choice"), [("", 1), (', of = "Triangle"', 0)])
def test_a_fact_is_of_the_named_run_or_else_the_first(of, choice):
    stop = RUNS + choosing("arrives", "true", "false", more=of)
    assert right_choice(lesson(stop, "5abs(x - y) + abs(x + y)", "-3.7, -2.2")) == choice


def test_a_control_runs_the_whole_race_again():
    made = lesson(RUNS + NOISE + 'frame = "run"\nask = { prompt = "Fail.", about = "f", reach = [1, 1e9] }')
    variants = stop_payload(made, 1)["variants"].values()
    assert [variant["reachesGoal"] for variant in variants] == [False, False, True]
    assert len({str(variant["results"]["paths"][0]) for variant in variants}) == 3
    assert ["true f" in variant["results"]["runs"][1]["headline"] for variant in variants] == [False, True, True]
    assert len(card_payload(made, "own")["picture"]["paths"]) == 2


@pytest.mark.parametrize(("start", "page"), [("3", "dimensions"), ("3, 2", "compare"), ("3, 2, 1, 4", "dimensions")])
def test_the_convergence_plot_takes_any_number_of_variables(start, page):
    stop = stop_payload(lesson(RUNS + NOISE + 'frame = "convergence"', "sphere", start), 1, offline=True)
    assert [curve["name"] for curve in stop["variants"]["2"]["results"]["convergence"]["curves"]] == [
        "Line",
        "Triangle",
    ]
    assert stop["link"]["page"] == page


@pytest.mark.parametrize(
    ("stop", "message"),
    [
        ('frame = "convergence"', "needs a race"),
        (choosing("arrives", "true", "false"), "needs a race"),
        (RUNS + choosing("arrives", "true", "false", more=', of = "Lime"'), "not one of Line or Triangle"),
        (RUNS + choosing("operation", '"reflect"', '"expand"'), "needs a run of Nelder–Mead"),
        (RUNS + 'frame = "move"', "needs a run of Nelder–Mead"),
        (RUNS + 'frame = "convergence"\npanels = ["timeline"]', "has no panels"),
        (RUNS + NOISE, 'needs frame = "run"'),
        (RUNS + 'frame = "run"\ncontrols = ["alpha"]', "needs a single run"),
        (RUNS.replace("steepest-descent", "newton"), "There is no method"),
    ],
)
def test_what_cannot_work_is_refused_by_name(stop, message):
    with pytest.raises(InputError, match=message):
        lesson(stop)
