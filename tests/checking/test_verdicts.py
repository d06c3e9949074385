"""Logs that a checker which reported its guesses got wrong."""

import json

import numpy as np
import pytest
from scipy.optimize import minimize as scipy_minimize
from scipy.optimize import rosen

from simplexviz import InputError, check, minimize
from simplexviz.checking.check import check_log
from simplexviz.functions.builtin import read_function
from tests.checking.programs import BUMPY, student

START = [(-1.2, 1), (-0.3, 1.1), (-1.1, 1.9)]


def run(**settings):
    return minimize("rosenbrock", **{"simplex": START, "rules": "standard", "max_iterations": 30, **settings})


def calls(result):
    return [*result.start, *(trial for move in result.iterations for trial in move.trials)]


def simplexes(result):
    return [[list(vertex.point) for vertex in result.start], *([*map(list, move.points)] for move in result.iterations)]


def test_columns_are_read_by_their_names():
    log = "\n".join(["y,f,x", *(f"{one.point[1]:.6f},{one.value:.6f},{one.point[0]:.6f}" for one in calls(run()))])
    report = check("100(y - x^2)^2 + (1 - x)^2", log)
    assert (report.verdict, report.iterations) == ("follows", 30)
    assert "reversed" not in [note.code for note in report.notes]


def test_coordinates_in_reverse_order_are_not_taken_so_in_silence():
    report = check("rosenbrock", "\n".join(f"{one.point[1]!r} {one.point[0]!r} {one.value!r}" for one in calls(run())))
    assert (report.verdict, report.notes[0].code) == ("follows", "reversed")


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "n/a"])
def test_a_cell_with_no_value_is_no_wrong_value(cell):
    rows = (f"{one.value if at else cell},{one.point[0]},{one.point[1]}" for at, one in enumerate(calls(run())))
    assert check("rosenbrock", "\n".join(rows)).iterations == 30


def test_a_verdict_is_told_in_the_chosen_letters():
    log = "\n".join(f"{one.point[0]:.7f} {one.point[1]:.7f}" for one in calls(run(gamma=3)))
    assert "χ = 3 is also what x_e = x_r + 2(x_r − x̄)" in repr(check("rosenbrock", log, letters="lagarias"))
    wrong = check("rosenbrock", log, letters="mathews-fink", rules="standard", gamma=2).departure
    assert "E should be M + 2(M − W)" in wrong.message


def test_gamma_3_follows_with_a_question():
    log = "\n".join(f"{one.point[0]:.7f} {one.point[1]:.7f}" for one in calls(run(gamma=3)))
    assert "E = D + 2(D − M)" in repr(check("rosenbrock", log))
    assert "meant" not in repr(check("rosenbrock", log, gamma=3))


def test_a_coefficient_that_never_shows_neither_passes_nor_accuses():
    result = minimize("booth", simplex=[(-3, 4), (-2, 4.2), (-2.9, 5)], rules="standard", gamma=4, max_iterations=12)
    assert "expand" not in [move.operation for move in result.iterations]
    log = "\n".join(map(str, simplexes(result)))
    with pytest.raises(InputError, match="may have an unusual γ"):
        check("booth", log)
    assert check("booth", log, gamma=4).iterations == 12


def test_indented_json_is_read():
    records = [{"iteration": at, "simplex": simplex} for at, simplex in enumerate(simplexes(run()))]
    assert check("rosenbrock", json.dumps({"history": records}, indent=2)).iterations == 30


def test_every_fifth_iteration_is_refused_with_its_reading_and_the_remedy():
    with pytest.raises(InputError, match=r"(?s)leave points out.*read as:\n  line 1: \(−1.2, 1\).*Python: print"):
        check("rosenbrock", "\n".join(map(str, simplexes(run())[::5])))


def test_best_points_that_round_alike():
    lines = []
    scipy_minimize(rosen, [2, 2], method="Nelder-Mead", callback=lambda x: lines.append(f"{x[0]:.4f} {x[1]:.4f}"))
    assert check("rosenbrock", "\n".join(lines), start=[2, 2], like="scipy").iterations == len(lines)


def test_a_programs_source_is_recognised():
    source = "import numpy as np\n\ndef f(x):\n    return (1 - x[0])**2\n\nfor i in range(100):\n    m = np.mean(s[:2])"
    with pytest.raises(InputError, match="program's source"):
        check("rosenbrock", source)
    assert check("rosenbrock", "\n".join(f"x = {np.array(one.point)!r}" for one in calls(run()))).iterations == 30


BOTH_KINDS = {"simplexes": simplexes, "calls": lambda result: [list(one.point) for one in calls(result)]}


@pytest.mark.parametrize("kind", BOTH_KINDS)
def test_a_bound_that_two_points_reach_is_worked_out(kind):
    result = run(bounds="-9,9; 0.32,9", max_iterations=14)
    assert len({one.point for one in calls(result) if one.point[1] == 0.32}) == 2
    report = check("rosenbrock", "\n".join(map(str, BOTH_KINDS[kind](result))))
    assert (report.verdict, report.iterations) == ("follows", 14)
    assert "coordinate 2 ≥ 0.32" in repr(report)


@pytest.mark.parametrize("kind", BOTH_KINDS)
def test_coefficients_are_measured_within_given_bounds(kind):
    result = run(bounds="-2,2; 0.62,3", max_iterations=14, alpha=1.15, rho=0.4)
    report = check("rosenbrock", "\n".join(map(str, BOTH_KINDS[kind](result))), bounds="-2,2; 0.62,3")
    assert (report.verdict, report.coefficients["alpha"], report.coefficients["rho"]) == ("follows", 1.15, 0.4)


@pytest.mark.parametrize("order", ["DEFG", "GFED"])
def test_an_eager_program_in_one_variable_with_its_own_coefficients(order):
    function, t = "0.3x^2 + sin(5x + 0.4)", {"D": 1.1, "E": 2.2, "F": 0.44, "G": -0.4}
    result = minimize(function, simplex=[[1.3], [1.9]], rules="standard", alpha=1.1, rho=0.4, max_iterations=10)
    points = [1.3, 1.9]
    for move in result.iterations:
        best, worst = (vertex.point[0] for vertex in move.before)
        points += [best + t[label] * (best - worst) for label in order]
        points += [trial.point[0] for trial in move.trials if "′" in trial.label]
    report = check(function, "\n".join(map(repr, points)))
    assert (report.verdict, report.coefficients["alpha"], report.notes[0].code) == ("follows", 1.1, "eager")


def eager_lines(start, iterations, write, steps=(1, 0.5, -0.5, 2), **settings):
    points = list(start)
    for move in run(simplex=start, max_iterations=iterations, **settings).iterations:
        middle = np.mean([vertex.point for vertex in move.before[:-1]], axis=0)
        points += [middle + t * (middle - move.before[-1].point) for t in steps]
    return [" ".join(write(float(x)) for x in point) for point in points]


@pytest.mark.parametrize("write", [repr, "{:.4g}".format, "{:.2f}".format])
@pytest.mark.parametrize("rho", [0.5, 0.61])
@pytest.mark.parametrize("iterations", [1, 2])
def test_a_short_log_of_an_eager_program_is_not_taken_for_an_unsorted_one(write, rho, iterations):
    for start in (START, on_axes((-2, -1), 1), on_axes((3, 0.5), 1)):
        assert not is_accused("rosenbrock", eager_lines(start, iterations, write, (1, rho, -rho, 2), rho=rho))


@pytest.mark.parametrize("iterations", [1, 2, 3, 4])
@pytest.mark.parametrize("start", [START, [(0.5, -2), (1, -2), (0.5, -1.5)]])
def test_a_short_eager_run_before_another_is_not_taken_for_an_unsorted_one(start, iterations):
    second = eager_lines([(1.3, 0.2), (0.6, -0.4), (2.1, -0.7)], 12, repr)
    assert not is_accused("rosenbrock", eager_lines(start, iterations, repr) + second)


def test_an_eager_programs_next_point_may_round_to_one_that_it_already_has():
    lines = eager_lines([(3, -1.2), (3.15, -1.2), (3, -1.26)], 2, "{:.2f}".format, (1, 2, 0.5, -0.5))
    assert check("rosenbrock", "\n".join(lines)).iterations == 2


def test_points_that_lie_on_one_line_within_their_digits_are_no_start_to_accuse_from():
    xs = [-0.69, -2.35, -1.27, -1.08, -0.87, -1.48, -1.08, -1.02, -0.94, -1.17, -1.02, -0.99, -0.96, -1.05]
    ys = [0.79, 0.08, 0.54, 0.62, 0.71, 0.45, 0.62, 0.65, 0.68, 0.59, 0.65, 0.66, 0.67, 0.64]
    zs = [1.35, 2.53, 1.76, 1.63, 1.48, 1.92, 1.63, 1.58, 1.53, 1.69, 1.58, 1.57, 1.55, 1.61]
    lines = [f"{x:.2f} {y:.2f} {z:.2f}" for x, y, z in zip(xs, ys, zs, strict=True)]
    assert not is_accused(f"{BUMPY} + 1.3(z - 0.4)^2 + 0.5x*z", [*lines, "-0.87 0.50 1.33", "-0.87 0.50 1.83"])


@pytest.mark.parametrize("first", [(0.5, 0), (0, -1.5), (-2, 0)])
def test_a_second_run_whose_start_has_an_edge_rounded_away(first):
    second = [first, *(np.add(first, (0.05 * x or 0.00025) * axis) for x, axis in zip(first, np.eye(2), strict=True))]
    runs = (printed("booth", start, "", count, "calls", "{:.3f}".format) for start, count in ((START, 3), (second, 15)))
    assert not is_accused("booth", [line for lines in runs for line in lines])


@pytest.mark.parametrize("sigma", [0.5, 0.43])
@pytest.mark.parametrize("rules", ["standard", "octave"])
def test_a_shrink_whose_calls_are_not_printed_is_no_mistake(rules, sigma):
    start = [(-3.4, 2.5), (-1.3, -4.1), (4.1, -3.6)]
    made = calls(minimize("himmelblau", simplex=start, rules=rules, sigma=sigma, max_iterations=30))
    shown = [one for one in made if "′" not in getattr(one, "label", "")]
    assert len(shown) < len(made)
    assert not is_accused("himmelblau", (str(one.point) for one in shown))


def test_a_log_with_its_last_iteration_first_is_named_as_such():
    with pytest.raises(InputError, match="run backward"):
        check("rosenbrock", "\n".join(printed("rosenbrock", START, "", 20, "simplexes")[::-1]))


def test_lines_for_m_and_d_beside_each_simplex_are_left_out():
    lines = []
    for move in run(max_iterations=15).iterations:
        c, b, a = (vertex.point for vertex in move.before)
        points = c, b, a, np.mean([c, b], axis=0), move.trials[0].point
        lines += [f"{name} = {x:.6f} {y:.6f}" for name, (x, y) in zip("CBAMD", points, strict=True)]
    report = check("rosenbrock", "\n".join(lines))
    assert (report.verdict, report.read_as, report.iterations) == ("follows", "simplexes", 14)


def test_a_flat_start_never_passes_in_silence():
    start, write = [(-1, 0.5), (0, 1.5), (1, 2.5)], "{:.3f}".format
    long = check("booth", "\n".join(printed("booth", [(-3, -2), (0, 1), (3, 4)], "", 12, "calls", write)))
    short = check("booth", "\n".join(printed("booth", start, "", 2, "calls", write)))
    assert long.departure.slip == "start"
    assert (short.verdict, short.notes[0].code) == ("follows", "flat")


def test_a_few_simplexes_after_their_counter_are_read_whole():
    rows = [(0, 0, -1, 0, -1, 1), (0, 0, 0, -1, -1, 0), (0, 0, 1, -1, 0, -1), (1.5, 0.5, 0, 0, 1, -1)]
    log = "\n".join(f"{at} " + " ".join(f"{x:.4f}" for x in row) for at, row in enumerate(rows, 1))
    assert check("x^2 - 4x + y^2 - y - x*y", log).iterations == 3


def test_a_frames_index_is_no_coordinate_of_another_function():
    simplexes = student(read_function("booth").at, [(2, 0.5), (2.1, 0.4), (2, 0.4)], "never expands", 15)[1]
    rows = [[f"{at}  {x:.1f}  {y:.1f}  {f:.2f}" for at, ((x, y), f) in enumerate(one)] for one in simplexes]
    log = "\n".join(line for own in rows for line in ("   x    y      f", *own, ""))
    assert check("booth", log, alpha=1, gamma=2).departure[::2] == (1, "comparison")


def test_an_expansion_that_all_but_lies_on_the_reflection_passes_nothing():
    lines = printed("booth", [(0, 1.995), (0.00025, 1.9), (0, 1.9)], "never expands", 15, "simplexes", "{:.4f}".format)
    with pytest.raises(InputError, match="Give all its coefficients"):
        check("booth", "\n".join(lines))


def test_a_mistyped_function_is_not_read_in_reverse():
    log = "\n".join(f"{one.point[0]!r} {one.point[1]!r} {one.value!r}" for one in calls(run()))
    report = check("100(y - x^2)^2 + (1 + x)^2", log)
    assert (report.departure.slip, "reverse" in repr(report)) == ("function", False)


BOWL = "(x-1)^2 + 2(y+2)^2 + 3(z-0.5)^2 + x*z"


def printed(function, start, slip, iterations, kind, write=repr):
    made, history, _ = student(read_function(function).at, start, slip, iterations)
    rows = [[call] for call in made] if kind == "calls" else history
    return [" ".join(f"({', '.join(write(float(x)) for x in point)})" for point, _ in row) for row in rows]


def on_axes(first, size):
    return [first, *(np.add(first, size * axis) for axis in np.eye(len(first)))]


@pytest.mark.parametrize(("first", "write"), [((3, -0.5, -1), "{:.1f}".format), ((0.3, 1.9, 0.3), "{:.4e}".format)])
def test_no_point_is_read_across_the_brackets_that_hold_the_points(first, write):
    lines = printed(BOWL, on_axes(first, 0.1), "", 3, "simplexes", write)
    for log in (lines, [f"Iteration {at}: {line}" for at, line in enumerate(lines)]):
        report = check(BOWL, "\n".join(log))
        assert (report.verdict, report.iterations) == ("follows", 3)


@pytest.mark.parametrize("kind", ["calls", "simplexes"])
def test_a_new_point_in_the_wrong_vertexs_place(kind):
    outcome = check_log("\n".join(printed("rosenbrock", START, "replaces b", 12, kind)), {"function": "rosenbrock"})
    assert (outcome.departure.iteration, outcome.departure.slip) == (1, "ranking")
    assert "should go, but it stayed" in outcome.departure.message
    assert (outcome.theirs, outcome.right) == ([START[1]], [START[2]])


def is_accused(function, lines, **settings):
    try:
        return check(function, "\n".join(lines), **settings).verdict == "departs"
    except InputError:
        return False


@pytest.mark.parametrize("size", [3, 5, 6])
def test_a_grid_for_a_plot_is_not_judged_as_the_run(size):
    grid = [f"({x}, {y})" for x in np.linspace(-5, 5, size) for y in np.linspace(-5, 5, size)]
    assert not is_accused("himmelblau", grid + printed("himmelblau", START, "", 20, "calls"))


@pytest.mark.parametrize("heading", ["Run {}", "Iteration 0"])
def test_a_restart_at_a_smaller_size_is_told_by_its_heading(heading):
    *_, (best, *rest) = simplexes(first := run(max_iterations=6))
    second = run(simplex=[best, *(np.add(best, np.subtract(best, one) / 2) for one in rest)], max_iterations=6)
    lines = [heading.format(1), *map(str, simplexes(first)), heading.format(2), *map(str, simplexes(second))]
    report = check("rosenbrock", "\n".join(lines))
    assert (report.verdict, report.iterations) == ("follows", 6)
    with pytest.raises(InputError, match="Another run, or other work, may begin there"):
        check("rosenbrock", "\n".join(line for line in lines if line.startswith("[")))


def test_a_loop_that_prints_on_after_it_has_converged_is_not_accused():
    lines = printed("booth", START, "", 35, "simplexes")
    with pytest.raises(InputError, match="If it has converged"):
        check("booth", "\n".join(lines + lines[-1:] * 20))


def test_the_end_of_a_run_is_held_to_the_given_start_without_blame():
    assert not is_accused("rosenbrock", map(str, simplexes(run())[20:]), simplex=START, rules="standard")


def test_a_bound_that_moved_no_logged_point_passes_nothing():
    log = "\n".join(printed(BOWL, on_axes((-2, 2.5, 1), 1), "never expands", 2, "simplexes"))
    with pytest.raises(InputError, match="unless it keeps to bounds"):
        check(BOWL, log, alpha=1, gamma=2)


def test_any_coefficients_that_a_slip_also_explains_are_questioned():
    log = "\n".join(printed("rosenbrock", on_axes((3, -2), 1), "never expands", 5, "simplexes"))
    assert "a wrong comparison in iteration 1 give the same points" in repr(check("rosenbrock", log))


def test_a_standstill_is_seen_in_short_numbers_and_a_whole_coordinate_is_no_counter():
    lines = printed(BUMPY, on_axes((2, -1), 1), "never shrinks", 30, "simplexes", "{:g}".format)
    stuck = next(at for at, line in enumerate(lines) if line == lines[-1])
    assert check(BUMPY, "\n".join(lines)).departure.iteration == stuck + 1


def test_a_slip_in_a_few_short_exact_numbers_is_found():
    function = "x^2 - 4x + y^2 - y - x*y"
    log = "\n".join(printed(function, on_axes((-0.2, 2), 1), "always expands", 5, "simplexes", "{:.4g}".format))
    assert check(function, log).departure.iteration == 2


def test_calls_that_all_improve_are_still_calls():
    report = check("x + 2y", "\n".join(printed("x + 2y", [(0, 1.1), (1.3, 0), (0, 0)], "", 1, "calls")))
    assert (report.read_as, report.verdict) == ("calls", "follows")


def test_a_size_beside_the_simplex_is_no_value_of_f_however_small_both_become():
    lines = ["it 0 (0, -1.9) (0, -2.9) (1, -2.9) best=362 size=1.41"]
    for move in run(simplex=on_axes((0, -2.9), 1), rules="greedy", max_iterations=100, stop="none").iterations:
        size = max(np.linalg.norm(np.subtract(point, move.points[0])) for point in move.points)
        points = " ".join(f"({x:.6f}, {y:.6f})" for x, y in move.points)
        lines.append(f"it {len(lines)} {points} best={move.after[0].value:.6g} size={size:.2e}")
    assert check("rosenbrock", "\n".join(lines)).verdict == "follows"


def test_a_start_whose_short_edge_rounds_away_is_not_called_flat():
    start = [(10, 0), (9, 0), (10, 0.00025)]
    assert not is_accused("x^2 + 2y^2", printed("x^2 + 2y^2", start, "", 6, "simplexes", "{:.3f}".format))


def test_a_start_and_then_its_best_points_are_not_calls_with_a_wrong_reflection():
    function, start = "0.26(x^2 + y^2) - 0.48x*y", [(-1.89045, -0.94986), (-1.98497, -0.94986), (-1.89045, -0.99736)]
    result = minimize(function, simplex=start, rules="standard", rho=0.25, max_iterations=6)
    points = [*start, *(move.points[0] for move in result.iterations)]
    assert not is_accused(function, (f"{x:.4f} {y:.4f}" for x, y in points), alpha=1, gamma=2, rho=0.25, sigma=0.5)
