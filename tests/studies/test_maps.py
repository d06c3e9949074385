import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.functions.builtin import BUILT_IN, read_function
from simplexviz.functions.operations import FUNCTIONS
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.camera import whole_window
from simplexviz.studies import map_sentences, maps, readings

FORMULAS = [
    *BUILT_IN,
    "sin(3x) cos(y)^3 + 0.1|x|^1.7 + exp(y/3)",
    "x^y + tan(x/4)^2 + ln(1 + y^2)",
    "sqrt(x) + y^2",
    "x + 2y",
    "floor(x)^2 + floor(y)^2",
    "1/(x - y)",
]
choices = st.fixed_dictionaries(
    {"function": st.sampled_from(FORMULAS), "rules": st.sampled_from(list(RULE_SETS))},
    optional={
        "shape": st.sampled_from(["axes", "regular", "percent"]),
        "bounds": st.sampled_from(["-1,2; 0,3", "0,inf; -inf,2.5"]),
        "maximize": st.booleans(),
        "alpha": st.floats(0.3, 2),
        "sigma": st.floats(0.1, 0.9),
        "stop": st.dictionaries(st.sampled_from(list(STOP_TESTS)), st.sampled_from([0, 1e-9, 1e-3, 0.3]), max_size=2),
        "stop-when": st.just("any"),
        "max-evaluations": st.integers(1, 90),
    },
)


def assert_cells_replay(settings, grid):
    outcomes = maps.survey(settings, grid.cells)
    for cell, values in enumerate(grid.values.T.tolist()):
        changes = {"start": values} if grid.names == maps.STARTS else dict(zip(grid.names, values, strict=True))
        record = solve(settings.changed(changes)).record
        np.testing.assert_equal(
            (maps.REASON_NAMES[outcomes.reasons[cell]], *(column[..., cell].tolist() for column in outcomes[:4])),
            (
                record.reason.value,
                list(record.best.point),
                record.best.value,
                len(record.iterations),
                record.evaluations,
            ),
        )


@given(choices, st.sampled_from(["start", "alpha,gamma", "sigma,rho"]))
def test_a_cell_and_its_replay_agree_exactly(given, over):
    settings = read_settings({"max-iterations": 300, **given})
    if over == "start":
        assert_cells_replay(settings, maps.start_grid(settings, whole_window(solve(settings)), 4))
    else:
        assert_cells_replay(settings, maps.coefficient_grid(maps.read_over(over), 3))


@pytest.mark.parametrize("start", ["1.3", "1.3,2.1,0.7", "1.3,2.1,0.7,3.1,0.2,1.9,2.4,0.8,1.1,2.9"])
@pytest.mark.parametrize("rules", RULE_SETS)
def test_coefficient_maps_in_other_numbers_of_variables(start, rules):
    settings = read_settings({"function": "rastrigin", "start": start, "rules": rules, "max-iterations": 200})
    assert_cells_replay(settings, maps.coefficient_grid(("alpha", "rho"), 3))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_operation_gives_the_same_bits_for_one_point_and_for_many(name):
    function = read_function(f"f(x, y) = {name}({', '.join(['x', 'y', 'x y'][: FUNCTIONS[name].fewest])})")
    points = np.random.default_rng(0).normal(size=(2, 999)) * [[3], [1]]
    points[1, ::9] = np.resize([0.5, 2, -1, 3], 111)
    np.testing.assert_array_equal(function.on(points), [function.at(point) for point in points.T.tolist()])


def rows_of(answer):
    return list(csv.DictReader(io.StringIO(answer.stdout)))


def test_the_map_command(shell):
    rows = rows_of(shell("map", "himmelblau", "--over", "alpha,gamma", "--grid", "11"))
    assert list(rows[0]) == ["alpha", "gamma", "x", "y", "f", "iterations", "evaluations", "reason"]
    (usual,) = (row for row in rows if (row["alpha"], row["gamma"]) == ("1", "2"))
    assert (len(rows), usual["iterations"], float(usual["x"])) == (
        121,
        "40",
        solve(read_settings({})).record.best.point[0],
    )


def test_a_cell_that_fails_spoils_no_other(shell):
    rows = rows_of(shell("map", "(sqrt(x) - 1)^2 + y^2", "--over", "start", "--grid", "3", "--window", "-4,4; -1,1"))
    assert [row["reason"] for row in rows] == ["undefined", "converged", "converged"] * 3
    rows = rows_of(shell("map", "sphere", "--over", "start", "--grid", "2", "--window", "1,1e20; 1,2"))
    assert [row["reason"] for row in rows] == ["converged", "refused"] * 2


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--over", "start", "--grid", "100000"], "from 2 to 400"),
        (["--over", "start", "--grid", "400", "--max-iterations", "100000"], "the limit is"),
        (["--over", "alpha,alpha"], "two of"),
        (["--over", "start", "--restarts", "2"], "--restarts"),
        (["--over", "start", "--time-limit", "2"], "--time-limit"),
        (["--over", "start", "--simplex", "0,0; 1,0; 0,1"], "--simplex"),
        (["--over", "rho,sigma", "--adaptive"], "--adaptive"),
        (["--over", "start", "--start", "1,2,3"], "two variables"),
    ],
)
def test_what_a_map_cannot_honour_is_named(shell, words, cause):
    answer = shell("map", "sphere", *words)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert cause in answer.stderr


def test_the_basins_of_a_typed_formula():
    settings = read_settings({"function": "(x^2 - 4)^2 + (y - 1)^2"})
    grid = maps.start_grid(settings, whole_window(solve(settings)), 20)
    reading = readings.basin_maps([settings], grid, maps.survey)
    assert [minimum["text"] for minimum in reading["minima"]] == ["(−2, 1), f = 0", "(2, 1), f = 0"]
    row = reading["maps"][0]["basins"][200:220]
    assert (row[5], row[14]) == (0, 1)


def test_runs_that_only_pile_up_are_given_no_basin():
    settings = read_settings({"function": "(x-3)^2 + (y-3)^2", "size": "1e-7", "window": "0,1; 0,1"})
    reading = readings.basin_maps([settings], maps.start_grid(settings, settings.window, 5), maps.survey)
    assert (reading["minima"], set(reading["maps"][0]["basins"])) == ([], {-1})


def test_the_median_is_that_of_the_seeded_starts():
    settings = read_settings({"function": "booth"})
    window = settings.function.window
    reading = readings.coefficient_map(settings, maps.coefficient_grid(("rho", "sigma"), 3), window, maps.survey)
    counts = [solve(settings.changed({"start": x})).record.evaluations for x in readings.seeded_starts(window).T]
    assert reading["evaluations"][4] == np.median(counts)


def test_the_cheapest_and_the_usual_cell_are_named_with_their_own_runs_counts():
    settings, grid = read_settings({"letters": "rao"}), maps.coefficient_grid(("alpha", "rho"), 21)
    reading = readings.coefficient_map(settings, grid, None, maps.survey)
    alpha, rho = grid.values[:, reading["cheapest"]]
    cheapest = solve(settings.changed({"alpha": alpha, "rho": rho}))
    spent = cheapest.record.evaluations
    assert cheapest.is_sound
    assert spent == min(count for count, end in zip(reading["evaluations"], reading["endings"], strict=True) if not end)
    assert grid.values[:, reading["usual"]].tolist() == [1, 0.5]
    assert reading["summary"] == (
        f"The cheapest values, α = {alpha:g} and β = {rho:g}, need {spent} evaluations. "
        f"The usual values, α = 1 and β = 0.5, need {solve(settings).record.evaluations}."
    )


def test_a_few_failed_starts_are_not_rounded_to_none():
    sentence = map_sentences.about_starts([7] * 1000, [1] + [0] * 999, [-1] + [2] * 999, "maximum")
    assert sentence.startswith("Of these 1,000 starts, over 99% reach maximum 3 and under 1% fail.")


def test_a_choice_that_stops_early_is_set_apart():
    settings = read_settings({"function": "rosenbrock"})
    reading = readings.coefficient_map(settings, maps.coefficient_grid(("alpha", "gamma"), 11), None, maps.survey)
    assert not solve(settings.changed({"alpha": 0.2, "gamma": 1.2})).is_sound
    assert [reading["endingNames"][reading["endings"][cell]] for cell in (0, 26)] == [
        "converged too early, or at a worse place",
        "converged",
    ]


@pytest.mark.parametrize("given", [{"alpha": 0.6}, {"rho": 0.1}, {"stop": "spread=0.01"}])
def test_runs_that_fall_short_add_no_minimum(given):
    settings = read_settings(given)
    grid = maps.start_grid(settings, settings.function.window, 100)
    assert len(readings.basin_maps([settings], grid, maps.survey)["minima"]) == 4


@pytest.mark.parametrize("given", [{"function": "x + y"}, {"function": "booth", "size": 1e-9}])
def test_no_choice_succeeds_where_none_found_a_minimum(given):
    grid = maps.coefficient_grid(("alpha", "rho"), 5)
    assert all(readings.coefficient_map(read_settings(given), grid, None, maps.survey)["endings"])


def test_with_no_stop_test_a_run_is_judged_by_where_it_ends():
    settings = read_settings({"stop": "none", "max-iterations": 200})
    reading = readings.basin_maps([settings], maps.start_grid(settings, settings.function.window, 8), maps.survey)
    assert (set(reading["maps"][0]["endings"]), set(reading["maps"][0]["basins"])) == ({0}, {0, 1, 2, 3})
    grid = maps.coefficient_grid(("rho", "sigma"), 3)
    assert readings.coefficient_map(settings, grid, None, maps.survey)["endings"][4] == 0
    assert all(readings.coefficient_map(settings.changed({"max-iterations": 1}), grid, None, maps.survey)["endings"])


def test_a_median_map_that_fails_everywhere_says_what_to_change():
    settings = read_settings({"function": "-x*y*(1-x-y)/8", "start": "0.2,0.2"})
    grid = maps.coefficient_grid(("alpha", "rho"), 3)
    reading = readings.coefficient_map(settings, grid, whole_window(solve(settings)), maps.survey)
    assert len(reading["starts"]) == 25
    assert "(most often: unbounded)" in reading["advice"]
    for advised in ({"window": "0.2,0.4; 0.2,0.4", "size": 0.1}, {"bounds": "0,0.6; 0,0.6"}):
        changed = settings.changed(advised)
        assert not readings.coefficient_map(changed, grid, whole_window(solve(changed)), maps.survey)["advice"]
