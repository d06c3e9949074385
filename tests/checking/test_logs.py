"""Logs as programs really print them, and what is said of each."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import rosen

from simplexviz import InputError, Recorder, check, limits, minimize
from simplexviz.checking.calls import Calls
from simplexviz.checking.check import decode_log
from simplexviz.checking.reading import Reading
from simplexviz.functions.builtin import read_function
from tests.checking.programs import BUMPY, student

START = [(0.3, 0.2), (1.4, 0.1), (0.4, 1.5)]
HIMMELBLAU = read_function("himmelblau").at
CALLS, SIMPLEXES, SPENT = student(HIMMELBLAU, START, iterations=20)
PLAIN = [f"{float(x)!r} {float(y)!r} {f!r}" for (x, y), f in CALLS]


def points(simplex):
    return np.array([point for point, _ in simplex])


def boxed():
    rows = [f"│ \x1b[1m{at:3}\x1b[0m │ {x:9.5f} │ {y:9.5f} │ {f:10.5f} │" for at, ((x, y), f) in enumerate(CALLS)]
    return [line for at, row in enumerate(rows) for line in ["│ Nr │ X0 │ X1 │ Wert │"] * (at % 10 == 0) + [row]]


LAYOUTS = {
    "boxed, with colours and repeated headers": ("calls", boxed()),
    "NumPy's floats": ("calls", [f"f({tuple(map(np.float64, point))}) = {np.float64(f)!r}" for point, f in CALLS]),
    "NumPy's arrays": ("calls", [str(np.array(point)) for point, _ in CALLS]),
    "R's print": ("calls", [f"[1] {x:.7g} {y:.7g}" for (x, y), _ in CALLS]),
    "MATLAB's columns": ("calls", [f"x =\n\n    {x:.4f}\n    {y:.4f}\n" for (x, y), _ in CALLS]),
    "Fortran": ("calls", [f"{f:.8E} {x:.8E} {y:.8E}".replace("E", "D") for (x, y), f in CALLS]),
    "a logger's": (
        "calls",
        [f"2024-03-01 12:00:{at:02},1{at} INFO x[0]={x} x[1]={y}" for at, ((x, y), _) in enumerate(CALLS)],
    ),
    "decimal commas": ("calls", [line.replace(" ", ";").replace(".", ",") for line in PLAIN]),
    "the best so far beside each": (
        "calls",
        [f"{x} {y} {min(f for _, f in CALLS[: at + 1])}" for at, ((x, y), _) in enumerate(CALLS)],
    ),
    "calls among summaries": (
        "calls",
        [
            line
            for at, last in enumerate(SPENT)
            for line in (
                *PLAIN[SPENT[at - 1] if at else 0 : last],
                f"iteration {at}: best {SIMPLEXES[at][0][1]:.3f} after {last}, size 0.5",
            )
        ],
    ),
    "a matrix with a counter before it": (
        "simplexes",
        [f"Iter {at} {points(simplex)}" for at, simplex in enumerate(SIMPLEXES)],
    ),
    "vertices as columns": (
        "simplexes",
        ["\n".join("  ".join(f"{x:.4f}" for x in row) for row in points(s).T) + "\n" for s in SIMPLEXES],
    ),
    "all x, then all y": ("simplexes", [" ".join(map(str, points(simplex).T.ravel())) for simplex in SIMPLEXES]),
    "twice, worst first": (
        "simplexes",
        [str(points(simplex)[::way].tolist()) for simplex in SIMPLEXES for way in (1, -1)],
    ),
    "with counts, and values that lag": (
        "simplexes",
        [
            ",".join(map(str, [at, SPENT[at], *points(s).ravel(), *(f for _, f in SIMPLEXES[max(at - 1, 0)])]))
            for at, s in enumerate(SIMPLEXES)
        ],
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(name):
    kind, lines = LAYOUTS[name]
    report = check("himmelblau", "\n".join(["My optimiser, 2 variables, tolerance 1e-6", *lines, "Finished."]))
    assert (report.verdict, report.read_as, report.iterations) == ("follows", kind, 20), report
    assert "standard" in report.rules


@pytest.mark.parametrize("n", [1, 2, 3, 8])
@pytest.mark.parametrize("adaptive", [False, True])
def test_scipys_own_calls(n, adaptive):
    f = Recorder(rosen if n > 1 else lambda x: (x[0] - 3) ** 2 + np.sin(x[0]))
    adaptive &= n > 1
    result = scipy_minimize(
        f, np.resize([-1.2, 1], n), method="Nelder-Mead", options={"adaptive": adaptive, "maxfev": 900}
    )
    report = check(f)
    assert (bool(report), "standard" in report.rules) == (True, True), report
    assert result.nit - 2 <= report.iterations <= result.nit
    assert report.coefficients["rho"] == pytest.approx(0.75 - 0.5 / n if adaptive else 0.5)


def test_the_number_of_variables_is_taken_from_the_log():
    run = minimize("sphere", [1.3, -2.1, 0.7, 1.9, 0.2, 3, -1], rules="greedy", max_iterations=40)
    log = "\n".join(str(np.array(move.points)) for move in run.iterations)
    assert (check("sphere", log).iterations, check(lambda x: sum(x**2), log).iterations) == (39, 39)


def test_only_the_right_number_of_variables_reads_the_whole_log(monkeypatch):
    run = minimize("rosenbrock", [1.3, -2.1, 0.7, 1.9, 0.2], rules="greedy", max_iterations=60)
    log = "\n".join(" ".join(map(repr, point)) for move in run.iterations for point in move.points)
    sizes, read = [], Reading.of
    monkeypatch.setattr(
        Reading,
        "of",
        lambda *given: sizes.extend([given[2].settings.problem.n] * (len(given[1]) > 300)) or read(*given),
    )
    assert (check("rosenbrock", log).iterations, sizes) == (59, [5])


def test_the_two_things_that_a_student_is_told():
    f = Recorder(rosen)
    scipy_minimize(f, [-1.2, 1], method="Nelder-Mead")
    assert repr(check(f)) == (
        "It follows the standard rules (SciPy's) for all 84 iterations, with the usual coefficients. "
        "It never shrank, so that branch is unchecked."
    )
    f = Recorder(lambda x, y: read_function(BUMPY).at((x, y)))
    student(lambda point: f(*point), [(2.01, 1.42), (3.31, 1.52), (2.21, 2.32)], "g against d")
    assert repr(check(f, rules="standard")) == (
        "First mistake in iteration 5 (call 11). There f(G) = 1.63 is worse than f(A) = 0.475, so it should shrink, "
        "but it kept G. G does beat D: is it compared with D instead of A?"
    )


def test_what_is_given_is_held_to():
    log = "\n".join(PLAIN)
    assert check("himmelblau", log, rules="standard", rho=0.5, simplex=START[::-1])
    assert "another version: the standard rules" in check("himmelblau", log, rules="haupt").departure.message
    assert check("himmelblau", log, rules="standard", rho=0.4).departure.slip == "place"
    assert check("himmelblau", log, start=[0.3, 0.2]).departure.slip == "start"
    assert check("(x^2 + y - 11)^2 + (x + y^2 - 7)^2 + 1", log).departure.slip == "function"


def test_a_flat_start_a_standstill_and_old_values():
    def log(calls):
        return "\n".join(f"{x} {y} {f}" for (x, y), f in calls)

    assert (
        check("himmelblau", log(student(HIMMELBLAU, [(0.5, 0.5), (1, 1), (1.25, 1.25)])[0])).departure.slip == "start"
    )
    assert "no longer changes" in repr(check("himmelblau", log(CALLS[: SPENT[6] + 1] + [CALLS[SPENT[6]]] * 30)))
    (move,) = minimize("himmelblau", simplex="-2,3; -3,0; 1,1", rules="standard", max_iterations=1).iterations
    stale = zip((move.before[0], *move.trials[-2:]), move.before, strict=True)
    rows = [*((v.point, v.value) for v in move.before), *((new.point, old.value) for new, old in stale)]
    assert "values from before" in repr(check("himmelblau", log(rows)))


def test_an_eager_program_and_a_bounded_one_are_not_accused():
    calls = list(START)
    for simplex in SIMPLEXES[:-1]:
        middle, worst = points(simplex)[:2].mean(axis=0), points(simplex)[2]
        calls += [middle + t * (middle - worst) for t in (1, 2, 0.5, -0.5)]
    assert check("himmelblau", "\n".join(f"{x} {y}" for x, y in calls)).iterations == 20
    f = Recorder(HIMMELBLAU)
    minimize(f, simplex=START, bounds="0,2.5; 0,3", max_iterations=8)
    assert check(f, bounds="0,2.5; 0,3").iterations == 8


@pytest.mark.parametrize(
    ("lines", "why"),
    [
        ([*PLAIN[:15], "...", *PLAIN[25:]], "lines have been left out"),
        ([*PLAIN[:15], PLAIN[15][:3] + " 7.5 1"], "cut off"),
        (
            PLAIN + [f"{x} {y} {f}" for (x, y), f in student(HIMMELBLAU, [(-1, -2), (-2, -1), (-3, -3)])[0]],
            "another run",
        ),
    ],
)
def test_it_says_how_far_it_went(lines, why):
    report = check("himmelblau", "\n".join(line.rpartition(" ")[0] or line for line in lines))
    assert report.verdict == "follows"
    assert why in repr(report)
    assert "the first" in repr(report)


def test_best_points_need_their_start():
    log = "\n".join(f"{at}: {simplex[0][0][0]:.5f}, {simplex[0][0][1]:.5f}" for at, simplex in enumerate(SIMPLEXES))
    with pytest.raises(InputError, match="only the best point"):
        check("himmelblau", log)
    report = check("himmelblau", log, simplex=START)
    assert (report.read_as, report.verdict, "standard" in report.rules) == ("best", "follows", True)
    assert (
        check("himmelblau", log, simplex=START, rules="haupt", alpha=1, gamma=2, rho=0.5, sigma=0.5).verdict
        == "departs"
    )


@pytest.mark.parametrize(
    ("log", "cause"),
    [
        ("", "empty"),
        ("Converged after 84 iterations", "too few points"),
        ("\n".join(PLAIN[11:]), "begin late"),
        ("1 2\n" * (limits.LOG_LINES + 2), "at most"),
    ],
    ids=lambda value: value[:12],
)
def test_a_log_that_cannot_be_judged_gets_the_reason(log, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        check("himmelblau", log)
    assert cause == "at most" or all(
        language in str(refusal.value) for language in ("Python", "MATLAB", "R:", "C:", "Java")
    )


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig", "cp1252"])
def test_the_shell_suits_an_autograder(shell, tmp_path, encoding):
    (file := tmp_path / "log.txt").write_bytes("\r\n".join(["Größe", *PLAIN]).encode(encoding))
    good, bad = (
        shell("check", "himmelblau", str(file), "--rules", rules, "--format", "json") for rules in ("standard", "haupt")
    )
    assert (good.exit_code, bad.exit_code, shell("check", "himmelblau", str(tmp_path / "none")).exit_code) == (0, 1, 2)
    assert json.loads(good.stdout) | {"notes": []} == {
        "format": 1,
        "verdict": "follows",
        "read_as": "calls",
        "iterations": 20,
        "rules": ["standard"],
        "coefficients": {"alpha": 1, "gamma": 2, "rho": 0.5, "sigma": None},
        "departure": None,
        "notes": [],
    }
    assert set(json.loads(bad.stdout)["departure"]) == {"iteration", "line", "slip", "message"}


PIECES = [
    *PLAIN[:12],
    *"0123456789.,;-e[]() \n\n\n",
    "nan",
    "inf",
    "1e308",
    "1e-320",
    "1.0e+03 *\n",
    "0 0 170\n",
    "...",
]


@given(
    st.binary()
    | st.lists(st.sampled_from(PIECES), max_size=40).map(lambda parts: "\n".join(parts).encode())
    | st.permutations(PLAIN[:14]).map(lambda lines: "\n".join(lines).encode())
)
def test_any_log_is_judged_or_refused(content):
    try:
        assert check("himmelblau", decode_log(content)).verdict in ("follows", "departs")
    except InputError as error:
        assert "." in str(error)


@pytest.mark.slow
def test_a_dozen_values_that_tie_do_not_multiply_the_work(monkeypatch):
    options = {"xatol": 0, "fatol": 0}
    late = scipy_minimize(rosen, [-1.2, 1] * 6, method="Nelder-Mead", options={**options, "maxiter": 4500})
    recorder, simplex = Recorder(rosen), late.final_simplex[0]
    options |= {"initial_simplex": simplex, "maxfev": 1500}
    scipy_minimize(recorder, simplex[0], method="Nelder-Mead", options=options)
    tried, shrinks = [], Calls.shrinks
    monkeypatch.setattr(Calls, "shrinks", lambda *given: tried.append(1) or shrinks(*given))
    judged = check(recorder, rules="standard")
    assert (judged.verdict, judged.iterations > 400) == ("follows", True)
    assert len(tried) < 2 * options["maxfev"]
