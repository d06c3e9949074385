import subprocess
import sys

import pytest

from simplexviz.computing.process import Priority, Process
from simplexviz.computing.study_jobs import keyed_lineup, run_race
from simplexviz.errors import InputError
from simplexviz.settings.model import read_settings
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import METHOD_TITLES, entrant_of
from simplexviz.studies.lineup import (
    AGAINST_OTHERS,
    entrant_settings,
    has_our_name,
    method_of,
    race_link,
    read_lineup,
    telling_names,
)
from simplexviz.studies.race import parting, verdict

ROSENBROCK = {"function": "rosenbrock", "start": "-1.2,1"}
KINK = {"function": "abs(x - y) + 0.1*(x + y - 2)^2", "start": "-3,-2"}


def race(fields, *methods):
    return [entrant_of(METHOD_TITLES[method], read_settings(fields), method) for method in methods]


@pytest.mark.parametrize("method", METHOD_TITLES)
@pytest.mark.parametrize("n", [1, 30])
def test_every_method_goes_downhill_in_1_and_30_variables(method, n):
    formula = " + ".join(f"(x{i} - 0.3)^2" for i in range(1, n + 1))
    (entrant,) = race({"function": formula, "start": ",".join(["2"] * n), "max-iterations": "200"}, method)
    assert entrant.true_value < entrant.progress[0][1]
    assert entrant.progress[-1][1] == entrant.true_value


def test_a_rival_begins_at_the_start_of_a_centred_simplex():
    (entrant,) = race({"start": "1,2", "shape": "regular"}, "compass")
    assert entrant.history.evaluated[0].point == (1, 2)


def test_bfgs_refuses_bounds_by_name():
    with pytest.raises(InputError, match="BFGS cannot keep to bounds"):
        race({"bounds": "-6,6;-6,6"}, "bfgs")
    with pytest.raises(InputError, match="BFGS cannot keep to bounds"):
        entrant_settings(read_settings({"bounds": "-6,6;-6,6"}), {"method": "bfgs"})


def test_the_run_that_arrives_first_wins_although_it_stops_last():
    settings = read_settings({"start": "0,0", "size": "0.5"})
    patient = entrant_of("Patient", settings.changed({"stop": "gap=1e-12"}), "hooke-jeeves")
    compass = entrant_of("Compass", settings, "compass")
    assert patient.history.evaluations > compass.history.evaluations
    assert arrivals([patient, compass]) == [10, 22]
    assert verdict([compass, patient]) == (
        "Patient wins: it arrives first at the best value found, after 10 evaluations. Compass needs 22."
    )


def test_a_high_start_does_not_make_arriving_easy():
    entrants = race({"function": "rosenbrock", "start": "10,-10"}, "nelder-mead", "bfgs")
    for entrant, spent in zip(entrants, arrivals(entrants), strict=True):
        assert spent == next(spent for spent, cost in entrant.progress if cost <= 0.01)


@pytest.mark.parametrize(
    "fields", [{"max-iterations": "3"}, {"function": "x + y"}, {"function": "log(x) + y", "start": "-5,0"}]
)
def test_nobody_wins_if_no_run_ended_soundly(fields):
    entrants = race(fields, "nelder-mead", "compass", "bfgs")
    assert arrivals(entrants) == [None] * 3
    assert verdict(entrants).startswith("No winner")


def test_noise_is_judged_by_the_true_value():
    for entrant in race({"start": "0.1,0.2", "noise": "0.1"}, *METHOD_TITLES):
        assert entrant.true_value == entrant.settings.function.at(entrant.history.best.point)
        assert entrant.progress[-1][1] == entrant.true_value != entrant.history.best.value


@pytest.mark.parametrize(
    ("fields", "method", "cause"),
    [
        (ROSENBROCK, "compass", "zigzagged along a narrow diagonal valley"),
        (ROSENBROCK, "steepest-descent", "zigzagged along a narrow diagonal valley"),
        (ROSENBROCK, "fixed-simplex", "cannot make it grow again"),
        (KINK, "compass", "kink (a sharp crease in f), where no step along an axis helps"),
        (KINK, "steepest-descent", "kink (a sharp crease in f), where the slope jumps"),
        ({"start": "0,0", "noise": "0.1"}, "bfgs", "the true f = 170: its slopes come from tiny differences"),
        ({"start": "0,0", "noise": "1e-6"}, "steepest-descent", "its slopes come from tiny differences"),
        ({"start": "0,0", "noise": "1", "size": "0.001"}, "compass", "noise made this point look better"),
        ({"function": "rastrigin"}, "compass", "ended at another minimum, near (2.985, 3.98)"),
        ({"function": "sqrt(x) + y^2", "start": "2,1"}, "bfgs", "points where f has no value"),
        ({"function": "floor(x)^2 + floor(y)^2", "start": "3.5,2.5"}, "bfgs", "f is flat there"),
        (
            {"function": "(x - 0.1)^2 + (y - 0.3)^2", "start": "0,0", "bounds": "0,1;0,1"},
            "fixed-simplex",
            "pressed its simplex flat",
        ),
    ],
)
def test_the_verdict_names_what_went_wrong(fields, method, cause):
    entrants = race(fields, "nelder-mead", method)
    assert cause in verdict(entrants).partition(METHOD_TITLES[method])[2]


def test_no_cause_is_made_up_for_a_run_that_was_only_cut_short():
    settings = read_settings({"function": "x^2 + y^2", "start": "50,50"})
    short = entrant_of("Short", settings.changed({"max-iterations": "60"}), "compass")
    assert verdict([entrant_of("Long", settings), short]).endswith(
        "Short reached its limit of 60 iterations with f = 1600."
    )


def test_a_rival_that_stops_on_a_kink_is_not_sound():
    (entrant,) = race(KINK, "compass")
    assert [doubt.code for doubt in entrant.doubts] == ["not_a_minimum"]
    assert not entrant.is_sound


def test_runs_of_one_rival_part_where_their_steps_differ():
    settings = read_settings({"start": "0,0"})
    one, same, short, small, moved = (
        entrant_of(name, settings.changed(changes), "compass")
        for name, changes in [
            ("One", {}),
            ("Same", {}),
            ("Short", {"max-iterations": "4"}),
            ("Small", {"size": "0.5"}),
            ("Moved", {"start": "1,1"}),
        ]
    )
    assert parting([one, same]) is None
    assert parting([one, short]).text.endswith("iteration 5. Short has stopped, and One continues.")
    assert parting([one, small]).iteration == 1
    assert "is the start" in parting([one, moved]).text
    assert "compare evaluations" in parting([one, entrant_of("Other", settings)]).text


@pytest.mark.parametrize("text", ["hooke-jeeves", "Hooke–Jeeves", " hooke_jeeves", "Hooke and Jeeves"])
def test_a_link_names_a_method_as_people_write_it(text):
    lineup, _, errors = read_lineup({"run1.method": text, "alpha": "1.5"})
    assert (lineup, errors) == ([{"name": "Hooke–Jeeves", "method": "hooke-jeeves"}, {"name": "Nelder–Mead"}], [])


@pytest.mark.parametrize(
    ("own", "field", "message"),
    [
        ({"method": "newton"}, "method", "Choose nelder-mead, compass"),
        ({"method": "compass", "alpha": "2"}, "alpha", "Compass search does not use alpha"),
        ({"method": "bfgs", "size": "2"}, "size", "BFGS does not use size"),
        ({"method": "compass", "stop": "spread=0.1"}, "stop", "only the stop test gap"),
    ],
)
def test_a_setting_that_a_method_cannot_use_is_refused(own, field, message):
    lineup, _, (error,) = read_lineup({"run1.name": "A", **{f"run2.{name}": text for name, text in own.items()}})
    assert error.field == f"run2.{field}"
    assert message in str(error)
    assert field not in lineup[1]


def test_the_link_of_a_race_gives_the_same_race():
    link = {"start": "0,0", "restarts": "1", "stop": "spread=1e-6", "run1.restarts": "2", "run1.stop": "gap=0.01"}
    link |= {"run2.method": "bfgs", "run2.start": "-4,1", "run3.method": "compass", "run3.size": "0.3"}

    def run(link):
        lineup, shared, errors = read_lineup(link)
        assert not errors
        return run_race(keyed_lineup(read_settings(shared), lineup))

    first = run(link)
    again = run(race_link([e.name for e in first], [e.settings for e in first], [e.method_key for e in first]))
    assert [(e.name, e.history) for e in again] == [(e.name, e.history) for e in first]


def test_names_tell_methods_apart_and_then_their_settings():
    usual = read_settings({"start": "0,0"})
    names = telling_names([usual, usual, usual.changed({"start": "1,2"})], ["nelder-mead", "compass", "compass"])
    assert names == ["Nelder–Mead", "Compass search, start (0, 0)", "Compass search, start (1, 2)"]
    assert all(has_our_name({"name": name}) for name in names)


def test_the_first_race_also_runs_within_bounds():
    entrants = run_race(keyed_lineup(read_settings({"bounds": "-6,6;-6,6"}), AGAINST_OTHERS))
    assert [entrant.method_key for entrant in entrants] == list(map(method_of, AGAINST_OTHERS))
    assert None not in arrivals(entrants)


@pytest.mark.slow
def test_scipy_is_imported_only_when_it_is_used():
    code = "import sys, simplexviz.computing.study_jobs; print('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "False\n"


@pytest.mark.slow
def test_loading_scipy_does_not_count_as_a_workers_growth():
    worker = Process(25, Priority.LIVE)
    try:
        lineup = keyed_lineup(read_settings({}), [{"name": "BFGS", "method": "bfgs"}])
        result = worker.do(evaluations_of, (lineup,), lambda: False)
    finally:
        worker._end()
    assert result == (evaluations_of(lineup), None)


def evaluations_of(lineup):
    return [entrant.history.evaluations for entrant in run_race(lineup)]
