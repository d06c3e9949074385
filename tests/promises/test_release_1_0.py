"""What version 1.0 offered. It wrote or read the files in released/, which are never made anew."""

import hashlib
import json
from pathlib import Path

import pytest

import simplexviz
from simplexviz.export.saved import differs_from_saved, json_lines, open_saved
from simplexviz.lessons.reader import built_in_lessons, read_lesson
from simplexviz.practice.problems import seeded_problems
from simplexviz.runs import solve

RELEASED = Path(__file__).with_name("released")
LESSONS = {
    "operations": 6,
    "valley": 5,
    "four-minima": 4,
    "coefficients": 5,
    "size": 4,
    "five-algorithms": 5,
    "mckinnon": 4,
    "stopping": 5,
    "dimensions": 5,
}


def released(name):
    return json.loads((RELEASED / name).read_bytes())


@pytest.mark.parametrize("name", ["run-format-1.json", "run-with-every-key.json"])
def test_a_saved_run_opens_whole(name):
    settings, ending = open_saved((RELEASED / name).read_bytes())
    run, saved = solve(settings), released(name)
    again = json.loads("".join(json_lines(run)))
    assert not differs_from_saved(run, ending)
    assert (again["format"], again["start"], again["iterations"]) == (1, saved["start"], saved["iterations"])
    assert again["settings"].items() >= saved["settings"].items()
    assert again["result"].keys() >= saved["result"].keys()


def test_a_lesson_opens_whole():
    lesson = read_lesson((RELEASED / "lesson-format-1.toml").read_bytes())
    assert [len(stop.runs) for stop in lesson.stops] == [2, 2, 2, 2, 2, 0]
    assert lesson.stops[1].runs[0] == {"name": "γ = 1.1", "gamma": "1.1"}
    last = lesson.stops[-1]
    assert last.text == "[D] and {A}, *stars*, **more** and <b>tags</b> stay as they are."
    assert (last.settings.start, last.place) == ((1, 2), {"iteration": "end", "view": "surface"})


@pytest.mark.parametrize(("name", "stops"), LESSONS.items())
def test_each_lesson_keeps_its_name_and_every_stop_number(name, stops):
    assert len(built_in_lessons()[name].stops) >= stops


@pytest.mark.parametrize(("which", "digest"), released("practice.json").items())
def test_a_seed_keeps_its_problems(which, digest):
    seed, rules = which.split()
    problems = [f"{p.settings.function.text} @ {p.settings.problem.simplex}" for p in seeded_problems(int(seed), rules)]
    assert hashlib.sha256("\n".join(problems).encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize(
    "case", released("results.json"), ids=lambda case: " ".join(map(str, case["settings"].values()))
)
def test_results_stay_to_the_last_bit(case):
    run = simplexviz.minimize(**case["settings"])
    assert (run.x.tolist(), run.fun, [run.nit, run.nfev]) == (case["x"], case["f"], case["counts"])


@pytest.mark.parametrize(
    ("flags", "saved"),
    [
        ("--start 1,2 --shape regular --size 3", {"start": [1, 2], "shape": "regular", "size": 3}),
        ("--simplex 0,0;1,0;0,2", {"simplex": [[0, 0], [1, 0], [0, 2]]}),
        ("--rules greedy --alpha 1.5 --gamma 3", {"rules": "greedy", "alpha": 1.5, "gamma": 3}),
        ("--rho 0.25 --sigma 3/4", {"rho": 0.25, "sigma": 0.75}),
        ("--adaptive --maximize --bounds -9,9;-9,inf", {"adaptive": True, "bounds": [[-9, 9], [-9, "inf"]]}),
        ("--stop edges=1 --stop change=2 --stop-when any", {"stop": {"edges": 1, "change": 2}, "stop-when": "any"}),
        ("--max-iterations 3 --max-evaluations 9", {"max-iterations": 3, "max-evaluations": 9}),
        ("--time-limit 5 --restarts 2 --window 0,1;0,2", {"time-limit": 5, "restarts": 2, "window": [[0, 1], [0, 2]]}),
    ],
)
def test_flags_of_the_settings(shell, flags, saved):
    answer = shell("run", "booth", *flags.split(), "--format", "json")
    assert json.loads(answer.stdout)["settings"].items() >= saved.items()


def test_the_other_flags_and_the_exit_status(shell, tmp_path):
    assert all(flag in shell("--help").stdout for flag in ("--host", "--port", "--no-browser", "--version"))
    for suffix in ("html", "csv", "json", "tex"):
        assert shell("export", "booth", "--output", str(tmp_path / f"run.{suffix}")).exit_code == 0
    assert shell("run", "booth", "--max-iterations", "1", "--format", "table").exit_code == 0
    assert shell("run", "booth", "--rho", "2").exit_code == 2


@pytest.mark.parametrize(
    ("command", "columns"),
    [
        (
            "run booth",
            "iteration,operation,evaluations,A_x,A_y,f(A),B_x,B_y,f(B),C_x,C_y,f(C),M_x,M_y,D_x,D_y,f(D),"
            "E_x,E_y,f(E),F_x,F_y,f(F),G_x,G_y,f(G),best_x,best_y,f(best)",
        ),
        ("map booth --over start --grid 2", "start_x,start_y,x,y,f,iterations,evaluations,reason"),
        ("map booth --over alpha,sigma --grid 2", "alpha,sigma,x,y,f,iterations,evaluations,reason"),
    ],
)
def test_csv_columns(shell, command, columns):
    assert shell(*command.split(), "--format", "csv").stdout.splitlines()[0] == columns


def test_python_names():
    assert set(simplexviz.__all__) >= {"AskTell", "InputError", "Result", "figure", "minimize", "scipy_method"}
    assert issubclass(simplexviz.InputError, ValueError)
    run = simplexviz.minimize(function="booth", start=[0, 0], gamma=0.9, max_iterations=1, stop_when="any")
    assert isinstance(run, simplexviz.Result)
    assert (run.nit, run.nfev, run.success, run.reason, run.error) == (1, 5, False, "max_iterations", None)
    assert (run.x.tolist(), run.fun) == ([1, 1], 20)
    assert "1 iteration" in run.message
    assert [(warning.code, warning.message[:7]) for warning in run.warnings] == [("unusual_coefficients", "γ = 0.9")]
    assert [(vertex.point, vertex.value) for vertex in run.start] == [((0, 1), 41), ((1, 0), 45), ((0, 0), 74)]
    (first,) = run.iterations
    assert (first.operation, first.before, first.centroid, first.evaluations) == ("reflect", run.start, (0.5, 0.5), 5)
    assert (first.points, first.values) == (((1, 1), (0, 1), (1, 0)), (20, 41, 45))
    assert (first.trials[0].label, first.trials[0].point, first.trials[0].value) == ("D", (1, 1), 20)
    assert first.comparisons[0]._asdict() == {"left": "D", "relation": "<", "right": "C", "holds": True}
    assert len(simplexviz.figure(run=run).frames) == 2
    assert "<iframe" in run._repr_html_()


def test_ask_tell_and_the_scipy_method():
    from scipy.optimize import minimize

    experiment = simplexviz.AskTell(start=[0.0], max_evaluations=3)
    while not experiment.done:
        experiment.tell(value=-experiment.ask()[0])
    assert experiment.result.x.tolist() == [2]
    options = {"maxiter": 4, "maxfev": 99, "xatol": 0, "fatol": 0, "return_all": True, "rules": "greedy"}
    answer = minimize(lambda x: x @ x, [3, 4], method=simplexviz.scipy_method, options=options)
    assert (answer.nit, len(answer.run.iterations), len(answer.allvecs), answer.status) == (4, 4, 5, 2)
