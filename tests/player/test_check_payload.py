import html
import json

import pytest

import simplexviz
from simplexviz.checking.check import check_log
from simplexviz.checking.samples import samples
from simplexviz.player.check_payload import check_payload
from simplexviz.player.payload import to_json

BOWLS = {1: "(x-3)^2", 2: "(x-3)^2+2y^2", 3: "(x-3)^2+2y^2+3z^2", 5: "(x1-3)^2+2x2^2+3x3^2+4x4^2+5x5^2"}


def payload(function, log, **given):
    return json.loads(to_json(check_payload(check_log(log, {"function": function, **given}), log)))


def calls(function, start, **settings):
    run = simplexviz.minimize(function, start, rules="standard", **settings)
    return run, [v.point for v in run.start] + [trial.point for move in run.iterations for trial in move.trials]


def printed(points):
    return "".join(" ".join(map(repr, point)) + "\n" for point in points)


def test_each_sample_shows_what_its_title_says():
    departures = [check_log(sample.log, {"function": sample.function}).departure for sample in samples()]
    assert [departure and departure.slip for departure in departures] == [None, "comparison", "shrink", "function"]


def test_a_finished_log_is_not_called_stopped_and_cannot_be_rerun():
    checked = payload(*samples()[0][1:])
    assert checked["story"]["replay"] == {}
    assert not any(words in json.dumps(checked) for words in ("Stopped", "Out of iterations"))


def test_the_marks_cover_the_numbers_taken():
    log = payload(*samples()[0][1:])["log"]
    line, taken = log["lines"][5], log["taken"][5]
    assert log["taken"][0] == []
    assert [line[start:end] for start, end in zip(taken[::3], taken[1::3], strict=True)] == line.split(",")[1:]
    assert taken[2::3] == [0, 0, 1]


@pytest.mark.parametrize("n", BOWLS)
def test_a_misplaced_point_is_drawn_beside_the_right_one(n):
    run, points = calls(BOWLS[n], [0.3 + axis / 7 for axis in range(n)], max_iterations=12)
    right = run.iterations[8].trials[0].point
    at = n + 1 + sum(len(move.trials) for move in run.iterations[:8])
    points[at] = theirs = tuple(x + 0.37 for x in right)
    checked = payload(BOWLS[n], printed(points), rules="standard")
    drawn = checked["chapters"]["0"]["points"]
    marks = {mark["isRight"]: drawn[mark["point"]] for mark in checked["wrong"]["marks"]}
    assert (checked["wrong"]["iteration"], checked["wrongLine"]) == (9, at + 1)
    assert marks == {True: pytest.approx(right), False: pytest.approx(theirs)}


def test_the_wrong_step_shows_the_values_that_the_verdict_compares_and_no_others():
    def quoted(sample):
        checked = payload(*sample[1:])
        return checked["chapters"]["0"]["sections"][checked["wrong"]["iteration"]]["steps"][-1]["quoted"]

    assert [quoted(sample) for sample in samples()[1:3]] == [["E", "D"], []]


def test_a_path_is_announced_only_if_the_best_point_moves_on():
    run, points = calls(BOWLS[2], [0.3, 0.7], max_iterations=12)
    # A last call between two iterations could be other work, so this one follows a reflection.
    wrong = next(at for at, move in enumerate(run.iterations) if at > 8 and len(move.trials) > 1)
    at = 4 + sum(len(move.trials) for move in run.iterations[:wrong])
    stays, moves = (payload(BOWLS[2], printed([*points[:at], last]), rules="standard") for last in ((9, 9), (3.01, 0)))
    assert (stays["verdict"], stays["onward"], "dashed" in json.dumps(stays)) == ("departs", None, False)
    assert (moves["onward"]["points"][-1], "dashed" in json.dumps(moves)) == ([3.01, 0], True)


def test_a_long_log_carries_its_first_and_last_chapters_and_says_so():
    _, points = calls("rosenbrock", [-1.2, 1, 0.4, -0.7, 0.9, 1.3], max_iterations=350)
    checked = payload("rosenbrock", printed(points))
    assert list(checked["chapters"]) == ["0", "3"]
    assert "1 to 99 and from 300 on" in checked["notes"][-1]


def test_a_notebook_shows_a_recorders_verdict_and_adds_no_calls():
    f = simplexviz.Recorder(lambda x: (x[0] - 3) ** 2 + 2 * x[1] ** 2)
    for point in calls(BOWLS[2], [0.3, 0.7], max_iterations=9)[1]:
        f(point)
    report = simplexviz.check(f)
    shown = html.unescape(report._repr_html_())
    assert repr(report) in shown
    assert '"kind":"checked"' in shown
    assert repr(simplexviz.check(f)) == repr(report)
