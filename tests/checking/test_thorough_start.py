import pytest

from simplexviz.checking.branches import unreached
from simplexviz.checking.thorough_start import MOST_ITERATIONS, thorough_start
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings


def missed(offer, rules):
    given = {"function": offer.function, "simplex": offer.simplex, "rules": rules, "max-iterations": MOST_ITERATIONS}
    run = solve(read_settings(given))
    return unreached(run.settings.plan, run.record.iterations)


def test_the_start_serves_both_common_rule_sets_and_is_always_the_same():
    offer = thorough_start({"function": "himmelblau"}, seconds=60)
    assert offer.function == "himmelblau"
    assert missed(offer, "standard") == missed(offer, "haupt") == []
    assert offer == thorough_start({"function": "himmelblau"}, seconds=60)


@pytest.mark.parametrize("rules", ["greedy", "gsl"])
def test_given_rules_are_served(rules):
    assert missed(thorough_start({"function": "rastrigin", "rules": rules}, seconds=60), rules) == []


def test_a_convex_function_gives_way_to_a_built_in():
    offer = thorough_start({"function": "x^2 + 2y^2", "rules": "standard"}, seconds=60)
    assert (offer.function, missed(offer, "standard")) == ("rastrigin", [])
    assert "never shrinks" in offer.message


def test_without_time_nothing_is_offered():
    assert thorough_start({"function": "himmelblau"}, seconds=-1).simplex == ""


def test_one_variable_has_no_outright_reflection_to_reach():
    run = solve(read_settings({"function": "(x-1)^2", "start": "4", "rules": "standard"}))
    assert "kept a reflection outright" not in unreached(run.settings.plan, run.record.iterations)
