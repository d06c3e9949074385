import pytest

from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.outline import outline_of
from simplexviz.story.path import MOST_TRIANGLES, path_of
from simplexviz.studies.sweeps import SLIDERS, cost_curves, sweep, with_own_coefficients

CASES = [
    {"function": "himmelblau"},
    {"function": "rosenbrock", "rules": "standard", "alpha": "0.6"},
    {"function": "mckinnon", "simplex": "0,0; 1,1; (1+sqrt(33))/8, (1-sqrt(33))/8", "rules": "standard"},
    {"function": "haupt", "restarts": "1"},
]


def run_at(fields, name, value):
    return solve(read_settings({**fields, name: value}))


@pytest.mark.parametrize("fields", CASES, ids=lambda fields: fields["function"])
def test_a_curve_has_each_single_runs_cost_and_failure(fields):
    curves = cost_curves(fields, seconds=600)
    for name, slider in SLIDERS.items():
        runs = [run_at(fields, name, value) for value in slider.values]
        assert curves[name]["evaluations"] == [run.record.evaluations for run in runs]
        assert curves[name]["failures"] == [at for at, run in enumerate(runs) if not run.is_sound]


@pytest.mark.parametrize("fields", CASES, ids=lambda fields: fields["function"])
def test_a_swept_path_is_the_run_itself(fields):
    paths = sweep(fields, "rho", seconds=600)
    assert sorted(map(float, paths)) == SLIDERS["rho"].values
    for value, path in paths.items():
        run = run_at(fields, "rho", value)
        assert path == outline_of(run)["path"]
        drawn = [[path["points"][at] for at in triangle] for triangle in path["triangles"]]
        assert drawn == [[vertex.point for vertex in simplex] for simplex in run.record.simplexes]


def test_what_would_take_too_long_is_left_out():
    assert sweep({}, "rho", seconds=0) == {}
    assert cost_curves({"max-iterations": "50000"}) == {}


def test_a_long_path_keeps_its_beginning_and_its_end():
    fields = {"function": "rosenbrock", "gamma": 0.5, "start": "-1.2,1", "size": 1e-4, "max-iterations": 5000}
    path = path_of(solve(read_settings({**fields, "stop": "none"})))
    assert len(path["triangles"]) == len(path["operations"]) + 1 <= MOST_TRIANGLES + 1
    assert (path["iterations"][:3], path["iterations"][-1], path["failure"]) == ([0, 1, 2], 5000, "Out of iterations")


def test_a_slider_starts_from_the_adaptive_values():
    settings = read_settings({"function": "sphere", "start": "1,2,3,4", "adaptive": True})
    assert read_settings(with_own_coefficients(settings)).plan == settings.plan
