import pytest

from simplexviz.engine.history import history_of
from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.search import search
from simplexviz.player.race_payload import race_payload
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.studies.entrants import NelderMeadEntrant, entrant_of
from simplexviz.studies.lineup import (
    EXAMPLES,
    describes_settings,
    entrant_settings,
    read_lineup,
    telling_names,
    write_lineup,
)
from simplexviz.studies.race import idle_coefficients, parting, race_between, verdict
from simplexviz.ui.controls.race import change_lineup
from simplexviz.ui.state.race_runs import RaceRuns
from tests.questions.reading import options

HAUPT = RULE_SETS["haupt"].title


def race(shared, *lineup):
    settings = read_settings(shared)
    return [
        NelderMeadEntrant(fields.get("name", name), solve(entrant_settings(settings, fields)))
        for name, fields in zip("PQRS", lineup, strict=False)
    ]


def test_the_winner_and_the_margin():
    p, q = entrants = race({"function": "booth"}, {}, {"rules": "standard"})
    spent, saved = q.run.record.evaluations, p.run.record.evaluations - q.run.record.evaluations
    assert verdict(entrants).startswith(f"Q wins with {spent} evaluations, {saved} (")
    assert "P and Q tie" in verdict(race({"function": "booth"}, {}, {}))


@pytest.mark.parametrize(
    ("shared", "lineup", "winner"),
    [
        ({"function": "booth"}, [{}, {"rules": "standard"}], "Q"),
        ({"function": "booth"}, [{}, {}], "A tie, or no winner"),
        ({"function": "x + y"}, [{}, {"rho": "0.3"}], "A tie, or no winner"),
    ],
)
def test_the_class_is_asked_who_wins_and_the_key_is_the_verdict(shared, lineup, winner):
    sent = race_payload(race(shared, *lineup))
    assert [option["text"] for option in options(sent) if option["right"]] == [winner]


def test_stopping_early_on_a_slope_does_not_win():
    p, q = entrants = race({"function": "rosenbrock"}, {"alpha": "0.2"}, {})
    assert p.run.record.evaluations < q.run.record.evaluations
    assert verdict(entrants).startswith("Q wins, as the only run")
    assert verdict(entrants).endswith("P stopped where there is no minimum.")


def test_a_higher_minimum_does_not_win():
    p, q = entrants = race({"function": "rastrigin"}, {"rules": "standard"}, {})
    assert p.run.is_sound
    assert p.run.record.evaluations < q.run.record.evaluations
    assert verdict(entrants).startswith("Q wins")
    assert "P ended at a different minimum" in verdict(entrants)


def test_no_winner():
    assert verdict(race({}, {}, {"alpha": "0.6"})).startswith("No winner: P and Q did not all end at the same")
    assert verdict(race({"max-iterations": 3}, {}, {"rho": "0.3"})) == "No winner: no run converged to a minimum."


@pytest.mark.parametrize(
    ("other", "iteration", "why"),
    [
        ({"alpha": "1.5"}, 1, "P (α = 1) puts D at (2, 4), but Q (α = 1.5) puts D at (3.75, 4.25)."),
        ({"gamma": "3"}, 2, "Q (γ = 3) puts E at (5.5, −3)"),
        ({"rules": "standard"}, 3, f"P ({HAUPT}) tries D, F and G"),
        ({"sigma": "0.25"}, 4, "(σ = 0.25) puts B′"),
    ],
)
def test_where_they_part(other, iteration, why):
    parted = parting(race({}, {}, other))
    assert parted.iteration == iteration
    assert why in parted.text


def test_a_name_that_says_the_setting_is_not_followed_by_it():
    assert "3. ρ = 0.75 puts F at" in parting(race({}, *EXAMPLES["Two sizes of contraction"])).text


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("given", [{"function": "booth"}, {"max-iterations": 1}, {"max-iterations": 3}, {}])
def test_a_coefficient_is_called_idle_only_if_it_changes_nothing(rules, given):
    settings = read_settings({**given, "rules": rules})
    run = solve(settings)
    for name, other in {"alpha": 1.1, "gamma": 2.5, "rho": 0.4, "sigma": 0.4}.items():
        changed = solve(settings.changed({name: other}))
        tried = [
            [vertex.point for vertex in history_of(own.record, settings.problem).evaluated] for own in (run, changed)
        ]
        assert (name in idle_coefficients(run)) == (tried[0] == tried[1])


def test_the_examples_are_named_in_the_chosen_letters():
    runs = RaceRuns()
    runs.fit(read_settings({"letters": "rao"}))
    assert [run["name"] for run in runs.fields] == ["β = 0.75", "β = 0.3"]
    assert runs.example == "Two sizes of contraction"


def test_names_from_released_links_stay_until_a_setting_changes():
    runs = RaceRuns([{"name": "Slow", "rho": "0.75"}, {"name": "gsl rules", "rules": "gsl"}])
    runs.fit(read_settings({}))
    assert [run["name"] for run in runs.fields] == ["Slow", "gsl rules"]
    change_lineup(runs, {}, {runs.forms[1].key: {"rules": "haupt"}})
    assert [run["name"] for run in runs.fields] == ["ρ = 0.75", "ρ = 0.5"]


def test_runs_that_never_part():
    assert parting(race({"function": "booth"}, {}, {"sigma": "0.9"})) is None


def test_by_evaluations_no_run_is_ahead_of_the_clock():
    entrants = race({}, {}, {"rules": "standard"})
    moments = race_payload(entrants)["clocks"]["evaluations"]["sections"]
    # The Haupt rules have spent 9 evaluations after iteration 3, the standard rules 8.
    assert (moments[3], moments[9]) == ([0, 0], [3, 4])
    assert moments[-1] == [len(entrant.run.record.iterations) + 1 for entrant in entrants]


@pytest.mark.parametrize("goal", [{"function": "x^2 + y^2"}, {"function": "-x^2 - y^2", "maximize": "true"}])
def test_another_method_gets_a_verdict_clocks_and_a_curve(goal):
    settings = read_settings({**goal, "start": "2,1"})
    payload = race_payload([entrant_of("Axes", settings, "compass"), entrant_of("Triangle", settings)], offline=True)
    # Two steps to the left cost two evaluations each, and the step down costs four.
    assert payload["verdict"].startswith("Axes wins: it arrives first at the best value found, after 9 evaluations.")
    curve = payload["runs"][0]["curve"]
    assert (curve["evaluations"][:5], curve["costs"][:5]) == ([1, 3, 5, 9, 13], [5, 2, 1, 0, 0])
    by_evaluation = payload["clocks"]["evaluations"]["sections"]
    assert [by_evaluation[tick][0] for tick in (1, 2, 3, 4, 9, 10)] == [0, 1, 1, 2, 3, 4]


@pytest.mark.parametrize("fields", [{}, {"rules": "greedy", "restarts": "1"}, {"bounds": "-6,2;-1,6"}])
def test_the_history_of_nelder_mead_has_the_points_in_the_order_of_evaluation(fields):
    settings, asked = read_settings(fields), []
    record = search(lambda point: asked.append(point) or settings.function.at(point), settings.plan)
    history = history_of(record, settings.problem)
    assert [vertex.point for vertex in history.evaluated] == asked
    assert (history.ends[0].evaluations, history.ends[-1].evaluations) == (3, len(asked))


@pytest.mark.parametrize("lineup", EXAMPLES.values())
def test_examples_have_a_winner_and_read_back_from_a_link(lineup):
    assert " wins with " in verdict(race({}, *lineup))
    assert read_lineup(write_lineup(lineup)) == (lineup, {}, [])


def test_bad_parameters_of_a_lineup_are_named():
    link = {
        "run1.alpha": "x",
        "run1.rho": "0.3",
        "run2.name": "n" * 99,
        "run2.start": "1,1,1",
        "run2.bounds": "0,1;0,1",
        "run9.rho": "0.1",
    }
    lineup, _, errors = read_lineup(link)
    assert lineup == [{"name": "Run 1", "rho": "0.3"}, {"name": "Run 2"}]
    assert {error.field for error in errors} == set(link) - {"run1.rho"}


@pytest.mark.parametrize(
    ("pinned", "current", "names"),
    [
        ({}, {"rho": "0.3"}, ["ρ = 0.5", "ρ = 0.3"]),
        ({}, {"simplex": "0,0;1,0;0,1"}, ["start (−5, 3)", "start (0, 0)"]),
        ({"start": "1,1"}, {"start": "2,1", "shape": "regular", "size": "3"}, ["start (1, 1)", "start (2, 1)"]),
        ({}, {"restarts": "1"}, ["restarts as usual", "restarts 1"]),
    ],
)
def test_a_pinned_run_is_raced_as_it_was_seen(pinned, current, names):
    seen = [read_settings(pinned), read_settings(current)]
    lineup, shared, errors = read_lineup(race_between(*seen)[0])
    assert not errors
    assert [entrant_settings(read_settings(shared), own).plan for own in lineup] == [own.plan for own in seen]
    assert [own["name"] for own in lineup] == names


TIED = {"function": "x^2 + y^2", "simplex": "1,1; 3,0; 0,3"}


@pytest.mark.parametrize(
    ("shared", "own", "cause"),
    [
        ({}, {"stop": "spread=0.1"}, "Q stops and P continues, because their stop tests differ: Q has spread ≤ 0.1"),
        ({}, {"stop": "none"}, "and Q has none"),
        ({}, {"stop-when": "any"}, "Q has gap ≤ 0.0001 or spread"),
        ({"restarts": "1"}, {"stop": "spread=0.1"}, "Q restarts and P does not, because their stop tests differ"),
        ({}, {"restarts": "1"}, "after iteration 40. P stops and Q continues, because Q is allowed more restarts"),
        (
            {},
            {"max-iterations": "5"},
            "after iteration 5. Q stops and P continues, because Q has reached its limit of 5",
        ),
        (
            {},
            {"max-evaluations": "2"},
            "at the start. Q stops and P continues, because Q has reached its limit of 2 ev",
        ),
        (
            {"start": "0,0", "size": "2", "restarts": "1"},
            {"simplex": "0,0; 2,0; 0,2"},
            "P with size 2 and Q with size 1",
        ),
        (TIED, {"simplex": "1,1; 0,3; 3,0"}, "(3, 0) and (0, 3) tie, at f = 9"),
        (TIED, {"simplex": "1,1; 0,3; 3,0", "rules": "standard", "sigma": "0.2"}, "(3, 0) and (0, 3) tie"),
        ({**TIED, "simplex": "1,0; 0,1; 3,3"}, {"simplex": "0,1; 1,0; 3,3", "alpha": "2"}, "Q (α = 2) puts D"),
    ],
)
def test_the_real_cause_of_a_parting_is_named(shared, own, cause):
    assert cause in parting(race(shared, {}, own)).text


@pytest.mark.parametrize("name", ["Our rules", "stop early", "like a fox", "ρ = 0.3 is mine", "my start (A)", "Slow"])
def test_a_name_of_the_users_stays_when_it_comes_by_link(name):
    runs = RaceRuns([{"name": name}, {"name": "Run 2", "rho": "0.3"}])
    runs.fit(read_settings({}))
    runs.refresh_names()
    assert [run["name"] for run in runs.fields] == [name, "ρ = 0.3"]


def test_a_typed_name_stays_even_if_it_looks_like_ours():
    runs = RaceRuns()
    runs.fit(read_settings({}))
    key = runs.forms[0].key
    change_lineup(runs, {}, {key: {"name": "ρ = 1"}})
    change_lineup(runs, {}, {key: {"rules": "gsl"}})
    assert [run["name"] for run in runs.fields] == ["ρ = 1", f"{HAUPT}, ρ = 0.3"]


@pytest.mark.parametrize(
    "own",
    [
        {"rules": "r-optim", "alpha": "1e-7"},
        {"start": "-1,2e9", "rho": "0.3"},
        {"stop": "gap=0.1, step=1"},
        {"restarts": "2", "max-iterations": "9"},
        {"like": "r", "alpha": "2", "gamma": "3", "rho": "0.2", "sigma": "0.1"},
    ],
)
def test_every_name_that_we_give_is_known_as_ours(own):
    assert all(map(describes_settings, telling_names([read_settings({}), read_settings(own)])))
