import json
import pickle
import re

import numpy as np
import pytest
import scipy.optimize
import scipy.stats

import simplexviz
from simplexviz.engine.batch import REASONS
from simplexviz.engine.geometry import Box
from simplexviz.export.latex import blank_latex_lines, latex_lines
from simplexviz.export.saved import differs_from_saved, json_lines, open_saved
from simplexviz.functions.noise import normal_at, normal_on
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.outline import outline_of
from simplexviz.studies.maps import start_grid, survey
from simplexviz.studies.readings import basin_maps

HIMMELBLAU = {"function": "himmelblau", "start": "0,0"}
WINDOW = Box((-5.0, -5.0), (5.0, 5.0))


def noisy(noise, seed=0, **others):
    return read_settings({**HIMMELBLAU, "noise": noise, "noise-seed": seed, **others})


def test_z_is_standard_normal_and_unrelated_between_neighbours_and_seeds():
    points = np.array([1 + np.arange(20_000) * 2.0**-52, np.zeros(20_000)])
    z = normal_on(0, points)
    assert scipy.stats.kstest(z, "norm").pvalue > 0.001
    for other in (np.roll(z, 1), normal_on(1, points), normal_on(0, points[::-1])):
        assert abs(np.corrcoef(z, other)[0, 1]) < 0.03


def test_z_is_the_same_for_a_point_as_for_an_array():
    points = [(0.0, -0.0), (np.nan, -np.inf), (5e-324, 1e308), *np.random.default_rng(1).normal(size=(500, 2)).tolist()]
    assert normal_on(7, np.array(points).T).tolist() == [normal_at(7, point) for point in points]
    assert normal_at(7, (-0.0, 1.0)) == normal_at(7, (0.0, 1.0))


def test_z_never_changes_because_links_and_saved_runs_rely_on_it():
    assert [normal_at(0, (0.0, 0.0)), normal_at(2**32 - 1, (-1.2, 1.0, 3e-9))] == [
        1.8250517037594436,
        -0.23796810946295582,
    ]


def test_no_noise_is_the_function_itself_and_leaves_no_trace_in_a_file():
    settings = noisy(0, 5)
    assert settings.measured is settings.function.at
    assert [*json_lines(solve(settings))] == [*json_lines(solve(read_settings(HIMMELBLAU)))]


@pytest.mark.parametrize(("name", "text"), [("noise", "-1"), ("noise", "inf"), ("noise-seed", "1.5")])
def test_bad_values_are_refused_by_name(name, text):
    with pytest.raises(simplexviz.InputError) as refusal:
        read_settings({name: text})
    assert refusal.value.field == name


@pytest.mark.parametrize(("noise", "expected"), [(0, 2e-8), (1e-6, 2e-7), (1e-3, 3e-4), (0.1, 0.016)])
def test_the_true_f_at_the_end_is_of_the_order_that_scipy_reaches(noise, expected):
    median = np.median([solve(noisy(noise, seed, rules="standard")).answer.value for seed in range(20)])
    assert expected / 5 < median < expected * 5


@pytest.mark.parametrize("seed", range(4))
def test_a_tiny_start_is_stopped_by_noise_and_the_suggested_restart_helps(seed):
    run = solve(noisy(0.1, seed, shape="percent"))
    (doubt,) = run.doubts
    assert (doubt.code, round(run.answer.value)) == ("stopped_by_noise", 170)
    restarts = re.search(r"Allow (\d+) restart", doubt.message)[1]
    assert solve(run.settings.changed({"restarts": restarts})).answer.value < 1


def test_a_larger_start_is_suggested_where_a_restart_would_be_as_small():
    run = solve(noisy(0.1, size=0.001))
    size = re.search(r"steps of (\d+) along", run.doubts[0].message)[1]
    assert solve(run.settings.changed({"size": size})).answer.value < 1


def test_noise_is_not_blamed_for_a_failure_that_happens_without_it():
    run = solve(noisy(1e-12, stop="spread=1", size=0.001))
    assert [doubt.code for doubt in run.doubts] == ["not_a_minimum"]


def test_a_run_that_stalls_as_close_as_the_noise_allows_is_sound():
    runs = [solve(noisy(0.1, seed)) for seed in range(10)]
    assert {run.record.reason for run in runs} == {"converged", "stalled"}
    assert all(run.is_sound for run in runs)


def test_a_cell_and_its_replay_agree_to_the_last_bit():
    settings = noisy(0.1, 3)
    grid = start_grid(settings, WINDOW, 3)
    outcomes = survey(settings, grid.cells)
    for cell, start in enumerate(grid.values.T):
        run = solve(settings.changed({"start": start}))
        assert (tuple(outcomes.x[:, cell]), outcomes.f[cell]) == run.answer[:2]
        assert (outcomes.evaluations[cell], REASONS[outcomes.reasons[cell]]) == run.record[3:5]


def test_a_noisy_basin_map_finds_the_true_minima():
    settings = noisy(0.1)
    maps = basin_maps([settings], start_grid(settings, WINDOW, 11), survey)
    assert np.allclose([minimum["at"] for minimum in maps["minima"]], sorted(settings.function.minima), atol=1e-3)
    assert np.mean(np.array(maps["maps"][0]["basins"]) >= 0) > 0.8


def test_a_saved_run_repeats_and_holds_both_values():
    run = solve(noisy(0.1, 4))
    text = "".join(json_lines(run))
    result = json.loads(text)["result"]
    assert (result["f"], result["measured"]) == (
        run.settings.function.at(result["x"]),
        run.settings.measured(result["x"]),
    )
    settings, ending = open_saved(text.encode())
    assert not differs_from_saved(solve(settings), ending)


def test_the_story_and_the_exports_tell_measured_from_true():
    run = solve(noisy(0.1))
    outline = outline_of(run)
    assert outline["curves"]["true"][-1] == run.answer.value != outline["curves"]["best"][-1]
    assert "(true), measured as" in outline["ending"]["formulas"][0]
    assert "true f" in outline["path"]["ending"]
    assert "noise 0.1" in outline["caption"]
    assert "measured with noise" in "".join(latex_lines(run))


def test_python_gives_the_true_f_and_calls_f_no_more_often():
    calls = []

    def bowl(x):
        calls.append(x)
        return float(x @ x)

    answer = scipy.optimize.minimize(bowl, [3, 4], method=simplexviz.scipy_method, options={"noise": 0.1})
    assert len(calls) == answer.nfev
    assert answer.fun == pytest.approx(answer.x @ answer.x, abs=1e-14)
    assert answer.fun != pytest.approx(answer.run.iterations[-1].values[0])
    assert pickle.loads(pickle.dumps(simplexviz.minimize(bowl, [3, 4], noise=0.1))).fun == answer.fun


@pytest.mark.parametrize(
    "use",
    [
        lambda: simplexviz.AskTell([0, 0], noise=0.1),
        lambda: simplexviz.check("himmelblau", "0 0\n1 0\n0 1\n1 1", noise=0.1),
        lambda: list(blank_latex_lines(solve(noisy(0.1)))),
    ],
)
def test_noise_is_refused_where_it_has_no_meaning(use):
    with pytest.raises(simplexviz.InputError, match="noise"):
        use()
