import pytest

from simplexviz.player.race_payload import race_payload
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.studies.lineup import EXAMPLES, entrant_settings, read_lineup, write_lineup
from simplexviz.studies.race import Entrant, parting, race_between, verdict


def race(shared, *lineup):
    settings = read_settings(shared)
    return [
        Entrant(fields.get("name", name), solve(entrant_settings(settings, fields)))
        for name, fields in zip("PQRS", lineup, strict=False)
    ]


def test_the_winner_and_the_margin():
    p, q = entrants = race({"function": "booth"}, {}, {"rules": "standard"})
    spent, saved = q.run.record.evaluations, p.run.record.evaluations - q.run.record.evaluations
    assert verdict(entrants).startswith(f"Q wins with {spent} evaluations, {saved} (")
    assert "P and Q tie" in verdict(race({"function": "booth"}, {}, {}))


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
        ({"alpha": "1.5"}, 1, "P, with α = 1, puts D at (2, 4), but Q, with α = 1.5, puts D at (3.75, 4.25)."),
        ({"gamma": "3"}, 2, "Q, with γ = 3, puts E at (5.5, −3)"),
        ({"rules": "standard"}, 3, "P (haupt) tries D, F and G"),
        ({"sigma": "0.25"}, 4, "σ = 0.25, puts B′"),
    ],
)
def test_where_they_part(other, iteration, why):
    parted = parting(race({}, {}, other))
    assert parted.iteration == iteration
    assert why in parted.text


def test_runs_that_never_part():
    assert parting(race({"function": "booth"}, {}, {"sigma": "0.9"})) is None


def test_by_evaluations_no_run_is_ahead_of_the_clock():
    entrants = race({}, {}, {"rules": "standard"})
    moments = race_payload(entrants)["clocks"]["evaluations"]["sections"]
    # The Haupt rules have spent 9 evaluations after iteration 3, the standard rules 8.
    assert (moments[3], moments[9]) == ([0, 0], [3, 4])
    assert moments[-1] == [len(entrant.run.record.iterations) + 1 for entrant in entrants]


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
