"""What languages and libraries really print around a run, and the runs that are easy to misjudge."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import rosen

from simplexviz import InputError, check, minimize
from simplexviz.functions.builtin import read_function
from tests.checking.programs import first_difference, student

CORNER = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)]


def run(function, start, slip="", iterations=30):
    return student(read_function(function).at, start, slip, iterations)


def as_calls(calls):
    return "".join(f"{np.array(point)} {value}\n" for point, value in calls)


def as_simplexes(simplexes):
    return "".join(f"{np.array([point for point, _ in simplex])}\n" for simplex in simplexes)


def scipy_log(start, **options):
    calls = []

    def f(x):
        calls.append((x.copy(), rosen(x)))
        return calls[-1][1]

    result = scipy_minimize(f, start, method="Nelder-Mead", **options)
    return f"{as_calls(calls)}{result}", result.nit - 1


def test_a_closing_message_is_no_call():
    log = as_calls(run("himmelblau", CORNER)[0]) + "Minimum found at [3. 2.] after 30 iterations"
    report = check("himmelblau", log)
    assert (report.verdict, report.iterations) == ("follows", 30)


def test_a_closing_message_is_no_call_even_far_from_the_minimum():
    calls, simplexes, _ = run("rosenbrock", [(-1.2, 1), (-1.1, 1), (-1.2, 1.1)], iterations=9)
    lines = [f"{at} {x:.6f} {y:.6f} {f:.6f}" for at, ((x, y), f) in enumerate(calls, 1)]
    (x, y), f = simplexes[-1][0]
    report = check("rosenbrock", "\n".join([*lines, f"Result: f({x:.6f}, {y:.6f}) = {f:.6f} after 9 iterations", ""]))
    assert (report.verdict, report.iterations) == ("follows", 9)


@pytest.mark.parametrize("options", [{}, {"maxiter": 11}])
def test_scipys_printed_result_is_no_call(options):
    log, iterations = scipy_log([-1.2, 1], options=options)
    report = check("rosenbrock", log)
    assert (report.verdict, report.iterations) == ("follows", iterations)


def test_bounds_are_worked_out_and_named():
    report = check("rosenbrock", scipy_log([-1.2, 1], bounds=[(-2, 0.5), (0, 2)])[0])
    assert report.verdict == "follows"
    assert "coordinate 2 ≥ 0" in str(report)


def test_a_climb_is_refused_until_it_is_said_to_be_one():
    log = as_calls((point, -value) for point, value in run("(x-1)^2 + 2(y+2)^2", CORNER)[0])
    with pytest.raises(InputError, match="highest point"):
        check("-(x-1)^2 - 2(y+2)^2", log)
    assert check("-(x-1)^2 - 2(y+2)^2", log, maximize=True).iterations == 30


def test_a_line_that_numpy_wraps_late_in_the_log():
    function = "(x1-0.3)^2 + 2(x2+1)^2 + 3(x3-2)^2 + 4x4^2 + 5(x5-0.7)^2"
    lines = as_calls(run(function, np.vstack([np.zeros(5), np.eye(5)]), iterations=100)[0]).splitlines()
    *first, last, value = lines[130].replace(" ]", "]").split()
    lines[130] = f"{' '.join(first)}\n {last} {value}"
    report = check(function, "\n".join(lines))
    assert (report.verdict, report.iterations) == ("follows", 100)


def test_digits_that_change_from_line_to_line():
    """As in Octave, a line of small numbers gets more decimals."""
    calls = run("rosenbrock", [(-1.2, 1), (0, 1), (-1.2, 2)], iterations=60)[0]
    rows = ((x, y, f, 4 if f > 1 and abs(x) > 0.01 else 6) for (x, y), f in calls)
    log = "\n".join(f"{x:.{decimals}f} {y:.{decimals}f} {f:.4e}" for x, y, f, decimals in rows)
    report = check("rosenbrock", log)
    assert (report.verdict, report.iterations) == ("follows", 60)


ROUNDED_FIRST = {
    "round": lambda point: " ".join(repr(round(float(x), 6)) for x in point),
    "numpy": lambda point: str(np.round(point, 6)),
    "padded": lambda point: " ".join(f"{round(x, 4):.15f}" for x in point),
    "power": lambda point: " ".join(f"{round(x, 5):.8e}" for x in point),
}
UNEVEN_START = [(1.37, -0.82), (2.41, -0.77), (1.29, 0.46)]


def rounded_log(calls, printer):
    return "\n".join(ROUNDED_FIRST[printer](point) for point, _ in calls)


@pytest.mark.parametrize("printer", ROUNDED_FIRST)
@pytest.mark.parametrize("function", ["x^2 + 2y^2 + 0.5x y", "(x-150)^2/900 + 2y^2"])
def test_numbers_rounded_before_they_are_printed(function, printer):
    calls = run(function, UNEVEN_START, iterations=70)[0]
    log = rounded_log(calls, printer)
    assert check(function, log).verdict == "follows"


@pytest.mark.parametrize("printer", ROUNDED_FIRST)
def test_rounding_first_hides_no_slip(printer):
    function, start = "x^2 + 2y^2 + 0.5x y", UNEVEN_START
    wrong = run(function, start, "g outside")
    log = rounded_log(wrong[0], printer)
    report = check(function, log, rules="standard", alpha=1, rho=0.5)
    assert report.departure.iteration == first_difference(run(function, start), wrong, True)


def test_values_too_small_to_compare_add_no_iterations():
    start = np.vstack([np.zeros(3), np.eye(3)]) + 2
    calls = run("x^2 + y^2 + z^2", start, iterations=140)[0]
    assert check("x^2 + y^2 + z^2", "\n".join(str(np.array(point)) for point, _ in calls)).iterations == 140


def test_one_variable_to_the_last_digit():
    calls = run("(x-2)^4 + sin(3x)", [(0.0,), (0.5,)], iterations=22)[0]
    assert check("(x-2)^4 + sin(3x)", "\n".join(f"x = {x:.6f}, f(x) = {f:.6f}" for (x,), f in calls))


def test_the_comparison_that_is_named_is_the_one_that_decides():
    report = check("himmelblau", as_simplexes(run("himmelblau", CORNER, "d against a")[1]))
    assert "with A instead of B" in report.departure.message


def test_a_bounce_is_noted_among_other_repeats():
    calls, simplexes, spent = run("booth", [(-4, 0), (-3, 0), (-4, 1)], "d against a")
    again = [call for at in range(30) for call in (*simplexes[at], *calls[spent[at] : spent[at + 1]])]
    assert "bounce" in [note.code for note in check("booth", as_calls(again)).notes]


def test_a_wrong_centroid_whose_first_step_looks_right():
    simplexes = run("ackley", [(1.2, -2.3), (3.2, -2.3), (1.2, -0.3)], "centroid of all")[1]
    report = check("ackley", as_simplexes(simplexes))
    assert (report.verdict, report.coefficients["gamma"]) == ("follows", 3), "No point shows that it is a slip."
    assert "counting A in the centroid M. Was it meant?" in repr(report)
    departure = check("ackley", as_simplexes(simplexes), alpha=1).departure
    assert (departure.iteration, departure.slip) == (2, "centroid")


@pytest.mark.parametrize(
    ("function", "start", "slip", "iterations"),
    [
        ("rosenbrock", [(2.5, 2.8), (2.6, 2.8), (2.5, 2.9)], "unsorted", 150),
        ("matyas", [(5, 5), (6, 5), (5, 6)], "always expands", 40),
        ("goldstein-price", [(-1, -2.6), (1, -2.6), (-1, -0.6)], "always expands", 60),
    ],
)
def test_short_numbers_do_not_excuse_a_slip(function, start, slip, iterations):
    wrong = run(function, start, slip, iterations)
    expected = first_difference(run(function, start), wrong, sees_calls=False)
    assert check(function, as_simplexes(wrong[1])).departure.iteration == expected


def test_a_log_that_blurs_at_once_is_not_passed():
    simplexes = run("goldstein-price", [(-0.2, -1.9), (1.8, -1.9), (-0.2, 0.1)], "unsorted", 25)[1]
    departure = check("goldstein-price", as_simplexes(simplexes)).departure
    assert (departure.iteration, departure.slip) == (2, "ranking")


def test_too_many_numbers_are_refused():
    with pytest.raises(InputError, match="600,000 numbers"):
        check("sphere", "1 2.5 3e-2 4 5 6 7\n" * 86_000)


REAL_LOGS = [
    scipy_log([-1.2, 1], bounds=[(-2, 0.5), (0, 2)])[0],
    as_calls(run("rosenbrock", CORNER, iterations=12)[0]),
    as_simplexes(run("rosenbrock", CORNER, iterations=8)[1]),
    as_calls(run("(x-2)^2", [(0.0,), (0.3,)], iterations=12)[0]),
]
INSERTS = st.sampled_from([*"0159-.,[]\n e", "", "nan", "inf", "e99", "e-300", "0 0\n", "...\n"]) | st.text(max_size=3)


@settings(max_examples=max(20, settings().max_examples // 3))
@given(
    st.sampled_from(["rosenbrock", "(x-2)^2", "sphere"]),
    st.sampled_from(REAL_LOGS),
    st.lists(st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 3, 40, 400]), INSERTS), max_size=4),
)
def test_any_damaged_log_is_judged_or_refused(function, log, edits):
    for share, cut, insert in edits:
        at = int(share * len(log))
        log = log[:at] + insert + log[at + cut :]
    try:
        assert check(function, log).verdict in ("follows", "departs")
    except InputError as error:
        assert "." in str(error)


def test_matlabs_common_factor_holds_for_its_own_block():
    function = "(x/100 - 3)^2 + 2(y/100 + 1)^2"
    result = minimize(function, simplex=[(1500, 900), (1100, 1300), (900, 700)], rules="standard", max_iterations=12)
    blocks = []
    for simplex in (move.before for move in result.iterations):
        scale = 1000 if max(abs(x) for vertex in simplex for x in vertex.point) >= 1000 else 1
        rows = ("".join(f"{x / scale:10.4f}" for x in vertex.point) for vertex in simplex)
        blocks.append("\n".join(["s =", "", *["   1.0e+03 *", ""] * (scale > 1), *rows, ""]))
    assert 0 < sum("e+03" in block for block in blocks) < len(blocks)
    report = check(function, "\n".join(blocks))
    assert (report.verdict, report.iterations) == ("follows", 11)


def test_one_who_maximizes_may_print_the_negated_values():
    function = "20 - (x-1)^2 - 2(y+2)^2"
    result = minimize(function, [0.3, 0.2], maximize=True, rules="standard", max_iterations=20)
    made = [*result.start, *(trial for move in result.iterations for trial in move.trials)]
    report = check(
        function, "\n".join(f"{x:.6f} {y:.6f} {-one.value:.6f}" for one in made for x, y in [one.point]), maximize=True
    )
    assert (report.verdict, report.iterations) == ("follows", 20)
