import pytest

from simplexviz.computing import race_jobs
from simplexviz.player.payload import to_json
from simplexviz.player.race_payload import entrant_path, race_payload
from simplexviz.settings.model import read_settings
from simplexviz.studies.entrants import METHOD_TITLES, entrant_of
from simplexviz.studies.moved_start import moved_start

HIMMELBLAU = {"function": "himmelblau", "start": "0,0", "size": "0.5"}


def race(method, fields=HIMMELBLAU):
    settings = read_settings(fields)
    return race_payload([entrant_of("Rival", settings, method), entrant_of("Ours", settings)])


def told(run, iteration):
    return run["story"]["chapters"][0]["sections"][iteration]["steps"][0]


def lines(run, iteration):
    points = run["story"]["chapters"][0]["points"]
    return [(points[a], points[b]) for _, a, b in run["moves"][iteration]["guides"]]


def test_compass_search_is_drawn_as_a_cross_and_raced_by_evaluations():
    payload = race("compass")
    run = payload["runs"][0]
    assert list(payload["clocks"]) == ["evaluations"]
    assert payload["fields"]["run1.method"] == "compass"
    assert lines(run, 1) == [((-0.5, 0), (0.5, 0)), ((0, -0.5), (0, 0.5))]
    assert told(run, 1)["text"] == "A step of 0.5 in x is lower: f falls from 170 to 157.8."


def test_hooke_jeeves_leaps_from_its_base_and_explores_from_there():
    run = race("hooke-jeeves")["runs"][0]
    points, leap = run["story"]["chapters"][0]["points"], run["moves"][2]["tries"][0]
    assert (leap["name"], points[leap["origin"]], points[leap["point"]]) == ("leap", (0.5, 0.5), (1, 1))
    assert lines(run, 2) == [((1, 1), (1.5, 1)), ((1.5, 1), (1.5, 1.5))]


@pytest.mark.parametrize("method", ["steepest-descent", "bfgs"])
def test_a_gradient_method_pays_for_its_slope_and_draws_only_its_line(method):
    run = race(method)["runs"][0]
    move = run["moves"][1]
    assert [(first, title) for first, title, _ in move["phases"][:2]] == [
        (0, "Measure the slope"),
        (2, "Search the line"),
    ]
    assert move["tries"][0]["order"] == 2
    # The gradient at (0, 0) is (−14, −22).
    ((_, (x, y)),) = lines(run, 1)
    assert y / x == pytest.approx(22 / 14, rel=1e-5)


@pytest.mark.parametrize("method", list(METHOD_TITLES)[1:])
@pytest.mark.parametrize(
    "fields",
    [
        {"function": "himmelblau", "max-evaluations": "3"},
        {"function": "himmelblau", "max-iterations": "0"},
        {"function": "himmelblau", "noise": "0.1"},
        {"function": "x + y", "max-iterations": "80"},
        {"function": "0*x + 0*y"},
        {"function": "log(x) + y^2", "start": "-5,1"},
        {"function": "sqrt(x) + y^2"},
        {"function": "-x^2 - y^2", "maximize": "true"},
    ],
)
def test_every_section_of_any_run_is_told_and_drawn(method, fields):
    payload = race(method, fields)
    run = payload["runs"][0]
    sections = run["story"]["chapters"][0]["sections"]
    assert len(sections) == len(run["moves"]) == payload["clocks"]["evaluations"]["sections"][-1][0] + 1
    assert sections[-1]["steps"][0]["evaluations"] == run["evaluations"]
    assert "NaN" not in to_json(payload)


def test_measured_and_true_values_are_apart_in_the_results():
    payload = race("compass", {**HIMMELBLAU, "noise": "0.5"})
    cells = dict(zip(payload["columns"], payload["runs"][0]["row"], strict=True))
    assert cells["Measured f"] != cells["True f"]
    assert payload["runs"][0]["curve"]["costs"][0] == 170


def test_a_moved_start_keeps_its_shape():
    by_vertices = read_settings({"function": "himmelblau", "simplex": "0,0; 0.2,0; 0,1"})
    assert by_vertices.changed(moved_start(by_vertices, (0.1, 2))).problem.simplex == ((0.1, 2), (0.3, 2), (0.1, 3))
    assert moved_start(read_settings(HIMMELBLAU), (1, 2)).keys() == {"start"}


def test_a_dragged_path_is_that_of_the_run_from_there():
    work = race_jobs.path_json({**HIMMELBLAU, "method": "compass", "moved": "-1,2"})
    there = entrant_of("", read_settings({**HIMMELBLAU, "start": "-1,2"}), "compass")
    assert work.job(*work.arguments) == to_json(entrant_path(there))
