"""What version 1.1 added. It wrote or read the files in released/, which are never made anew."""

import hashlib
import json

import pytest
import scipy.optimize

import simplexviz
from simplexviz.export.saved import differs_from_saved, open_saved
from simplexviz.lessons.reader import built_in_lessons, read_lesson
from simplexviz.player.lesson_payload import require_sound
from simplexviz.practice.problems import seeded_problems
from simplexviz.runs import solve
from tests.promises.test_release_1_0 import RELEASED, released

HIMMELBLAU = "(x^2+y-11)^2+(x+y^2-7)^2"
LESSONS = {
    "dark": 6,
    "operations": 9,
    "valley": 6,
    "four-minima": 5,
    "coefficients": 9,
    "size": 5,
    "five-algorithms": 6,
    "mckinnon": 5,
    "stopping": 5,
    "dimensions": 6,
}


def test_a_lesson_of_format_2_opens_whole():
    lesson = read_lesson((RELEASED / "lesson-format-2.toml").read_bytes())
    require_sound(lesson)
    choices, click, goal, search, drag, race, surface = lesson.stops
    assert (lesson.format, lesson.cover, lesson.summary) == (2, 2, "One stop for each kind of question.")
    assert choices.text == "{D} lies beyond {M}.\n- It is **lower** than {C}."
    assert choices.panels == ("sentence", "pseudocode", "line", "timeline")
    assert [choice.value for choice in choices.ask.choices] == [["reflect", "shrink"], "expand"]
    assert (choices.ask.hint, choices.ask.answer) == ("Compare {D} with {C}.", "{E} is better still.")
    assert [(moment.place["step"], moment.frame) for moment in choices.moments] == [("3", "move"), ("4", "window")]
    assert [stop.ask.wanted for stop in (click, goal, search)] == ["D", [121, 9999], 5]
    assert [control.name for control in (*goal.controls, *drag.controls)] == ["gamma", "size", "start"]
    assert (search.opening.fog, search.panels) == (True, ("search",))
    assert (race.place, race.runs[1]) == (
        {"layout": "overlaid", "clock": "evaluations"},
        {"name": "Short", "alpha": "0.3"},
    )
    assert surface.place == {"view": "surface"}


@pytest.mark.parametrize(("name", "stops"), LESSONS.items())
def test_each_lesson_keeps_its_name_and_every_stop_number(name, stops):
    assert len(built_in_lessons()[name].stops) >= stops


@pytest.mark.parametrize(("which", "digest"), released("practice-1.1.json").items())
def test_a_seed_keeps_its_problems_under_the_new_rules(which, digest):
    seed, rules = which.split()
    problems = [f"{p.settings.function.text} @ {p.settings.problem.simplex}" for p in seeded_problems(int(seed), rules)]
    assert hashlib.sha256("\n".join(problems).encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    "case", released("results-1.1.json"), ids=lambda case: " ".join(map(str, case["settings"].values()))
)
def test_results_of_the_new_settings_stay_to_the_last_bit(case):
    run = simplexviz.minimize(**case["settings"])
    assert (run.x.tolist(), run.fun, [run.nit, run.nfev]) == (case["x"], case["f"], case["counts"])


def test_a_run_saved_with_like_and_letters_opens_whole():
    settings, ending = open_saved((RELEASED / "run-1.1.json").read_bytes())
    assert not differs_from_saved(solve(settings), ending)
    assert (settings.plan.rules.name, settings.fields["letters"]) == ("octave", "rao")


@pytest.mark.parametrize("letters", ["haupt", "wikipedia", "mathews-fink", "rao", "lagarias"])
def test_letters_change_no_column(shell, letters):
    ours = shell("run", "booth", "--format", "csv").stdout
    assert shell("run", "booth", "--letters", letters, "--format", "csv").stdout == ours


@pytest.mark.parametrize(("verdict", "flags", "status"), [("follows", [], 0), ("departs", ["--rules", "standard"], 1)])
def test_the_report_of_a_check(shell, verdict, flags, status):
    answer = shell("check", HIMMELBLAU, str(RELEASED / f"log-{verdict}.txt"), *flags, "--format", "json")
    report, before = json.loads(answer.stdout), released(f"report-{verdict}.json")
    assert answer.exit_code == status
    assert report.keys() >= before.keys()
    for key in ("format", "verdict", "read_as", "iterations", "rules", "coefficients"):
        assert report[key] == before[key]
    assert [(note["code"], bool(note["message"])) for note in report["notes"]] == [
        (note["code"], True) for note in before["notes"]
    ]
    assert bool(report["departure"]) == bool(before["departure"])
    for key, value in (before["departure"] or {}).items():
        assert report["departure"][key] if key == "message" else report["departure"][key] == value


def test_a_log_that_cannot_be_judged_exits_2(shell, tmp_path):
    (tmp_path / "log.txt").write_text("Nothing but words.")
    assert shell("check", "booth", str(tmp_path / "log.txt"), "--format", "table").exit_code == 2


@pytest.mark.slow
def test_site_takes_a_teachers_lesson(shell, tmp_path):
    lesson = str(RELEASED / "lesson-format-2.toml")
    assert shell("site", "--output", str(tmp_path / "course"), "--lesson", lesson).exit_code == 0
    pages = {path.stem for path in (tmp_path / "course").glob("*.html")}
    assert pages >= {"index", "practice", "worksheet", "lesson-format-2"}


def test_python_names():
    f = simplexviz.Recorder(scipy.optimize.rosen)
    scipy.optimize.minimize(f, [-1.2, 1], method="Nelder-Mead")
    report = simplexviz.check(f, rules="standard")
    assert report
    assert (report.verdict, report.read_as, report.iterations, report.rules) == ("follows", "calls", 84, ["standard"])
    assert (report.coefficients["gamma"], report.departure) == (2, None)
    assert all(note.code and note.message for note in report.notes)
    assert "<iframe" in report._repr_html_()
    wrong = simplexviz.check(function=HIMMELBLAU, log=(RELEASED / "log-departs.txt").read_text(), rules="standard")
    assert not wrong
    assert (wrong.departure.iteration, wrong.departure.line, wrong.departure.slip) == (1, 4, "centroid")
    assert wrong.departure.message
    assert simplexviz.figure(simplexviz.minimize("booth"), path=True).data[-1].name == "end"
