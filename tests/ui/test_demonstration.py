import pytest

from simplexviz import minimize
from simplexviz.engine.rules import RULE_SETS
from simplexviz.ui.state.demonstration import demonstrate
from simplexviz.ui.state.form import Form


@pytest.mark.parametrize("rules", RULE_SETS)
def test_the_failure_is_a_failure_whatever_was_chosen_before(rules):
    form = Form({"function": "x^2 + y^2", "rules": rules, "rho": "0.8", "restarts": "2", "letters": "rao"})
    before = form.fields
    demonstrate(form, "failure", {})
    assert minimize(form.fields["function"], **{k: v for k, v in form.fields.items() if k != "function"}).fun == 0
    assert form.fields["letters"] == "rao"
    form.take_back(form.undo.id)
    assert form.fields == before


def test_going_from_part_to_part_gives_the_rules_back_and_speaks_only_of_them():
    form, set_aside = Form({"function": "himmelblau"}), {}
    for part in ("operations", "failure", "coefficient"):
        demonstrate(form, part, set_aside)
        assert (form.undo is not None) == (part == "failure")
    assert form.fields == {"function": "himmelblau"}
