"""After any edits, the fields, the link and the run agree, or the page says why not."""

import json
import random

import pytest

from simplexviz.export.saved import json_lines, open_saved
from simplexviz.runs import solve
from simplexviz.settings.books import BOOKS
from simplexviz.settings.model import read_settings
from simplexviz.ui.controls.coefficients import set_coefficients
from simplexviz.ui.controls.versions import follow
from simplexviz.ui.state import edits
from simplexviz.ui.state.form import OF_THE_VARIABLES, START, Form
from simplexviz.ui.state.form_store import FormStore
from simplexviz.ui.state.refusals import unused_fields

OWN = {"function": "(x-1)^2 + y^2", "start": "2,3", "bounds": "0,5; 0,5"}
TYPOS = ["(x-1)^2 + y^2 + t", "(x-1)^2 + x^2", "(x-1)^2 + (y", ""]
FORMULAS = [OWN["function"], "max 5 - x^2 - y^2", "a^2 + 2b^2", *TYPOS]
TEXTS = {
    "bounds": ["", "0,5; 0,5", "-9,9; -9,9", "7,8; 7,8", "5,0", "0,1; 0,1; 0,1"],
    "size": ["", "0.5", "0", "1; 2"],
    "max-iterations": ["", "50", "many"],
    "maximize": ["", "true", "false"],
    "stop": ["", "none", "gap=-1"],
}


def opened(link, name="plane"):
    store = FormStore()
    form = store.form(name, {})
    form.open(link)
    if name == "plane":
        form.require = edits.require_plane
    return store, form


def edit_at_random(store, form, rng):
    pick, name = rng.choice, rng.choice(list(TEXTS))
    functions = ["rosenbrock", "booth", "sphere", edits.OWN_FORMULA]
    pick(
        [
            lambda: edits.retype_formula(form, pick(FORMULAS)),
            lambda: edits.pick_function(form, pick(functions), store.own_formula(form)),
            lambda: edits.type_start(form, False, pick(["1,2", "4,4", "1,2,3", "one", "0,0; 1,1; 2,2", ""])),
            lambda: edits.set_simplex(form, f"1,1; 2,1; 1,{rng.randint(2, 4)}", "Start moved."),
            lambda: set_coefficients(form, {pick(["rho", "gamma"]): pick(["0.25", "1.5", "-1", "x", ""])}),
            lambda: follow(form, pick(list(BOOKS))),
            lambda: form.change({name: pick(TEXTS[name])}),
        ]
    )()


def assert_agreement(form):
    link = form.settings.fields
    assert read_settings(link).plan == form.settings.plan
    refused = {error.field for error in form.errors}
    assert len(unused_fields(form)) == len(refused)
    refused |= {*START} if refused & {*START} else set()
    if "function" in refused:
        # The run must be that of the last good formula with all else as typed.
        mended = Form(link)
        mended.require = form.require
        mended.restore(form.fields | {"function": link["function"]})
        assert mended.settings.fields == link
        refused |= {*OF_THE_VARIABLES}
    used = {name: text for name, text in form.fields.items() if name not in refused}
    assert read_settings(used | {name: link[name] for name in refused & link.keys()}).fields == link


def state_of(form):
    return form.fields, form.settings.fields, {error.field for error in form.errors}


@pytest.mark.parametrize("name", ["plane", "dimensions"])
@pytest.mark.parametrize("seed", range(20))
def test_fields_link_and_run_agree_after_random_edits_undos_and_reloads(name, seed):
    rng = random.Random(seed)
    store, form = opened(OWN, name)
    for _ in range(40):
        before, offer = state_of(form), form.undo
        edit_at_random(store, form, rng)
        assert_agreement(form)
        assert name != "plane" or form.settings.problem.n == 2
        if form.undo and form.undo is not offer and rng.random() < 0.3:
            form.take_back(form.undo.id)
            assert state_of(form) == before
        copy = json.loads(json.dumps(store.copy_for_tab()))
        if rng.random() < 0.15:
            typed, link, refused = state_of(form)
            store, form = opened(link, name)
            store.recall(copy, name)
            assert state_of(form) == (typed if refused else link, link, refused)


@pytest.mark.parametrize("name", ["plane", "dimensions"])
@pytest.mark.parametrize("typo", TYPOS)
def test_correcting_a_typo_brings_back_the_start_and_bounds(name, typo):
    _, form = opened(OWN, name)
    before = state_of(form)
    edits.retype_formula(form, typo)
    assert not form.errors or form.settings.fields == OWN
    edits.retype_formula(form, OWN["function"])
    assert state_of(form) == before


def test_a_refused_field_keeps_its_last_value_and_holds_up_no_other():
    _, form = opened({"rho": "0.25"})
    set_coefficients(form, {"rho": "1.5"})
    edits.pick_function(form, "rosenbrock", {})
    assert (form.fields["rho"], form.settings.fields) == ("1.5", {"function": "rosenbrock", "rho": "0.25"})
    assert unused_fields(form)[0].startswith("The picture does not use your ρ. ρ (rho) must be above 0 and below 1")


def test_undo_takes_back_the_last_change_whole_and_no_earlier_one():
    _, form = opened({"gamma": "3"})
    edits.set_simplex(form, "0,0; 1,0; 0,1", "Start moved.")
    moved, before = form.undo.id, state_of(form)
    for replace in (lambda: edits.pick_function(form, "booth", {}), lambda: follow(form, "scipy")):
        replace()
        form.take_back(moved)
        assert "simplex" not in form.fields
        form.take_back(form.undo.id)
        assert state_of(form) == before


def test_maximising_belongs_to_its_function():
    store, form = opened(OWN | {"maximize": "true"})
    store.copy_for_tab()
    edits.pick_function(form, "rosenbrock", {})
    assert not form.settings.problem.maximize
    edits.pick_function(form, edits.OWN_FORMULA, store.own_formula(form))
    assert form.settings.problem.maximize


def test_max_is_obeyed_after_a_saved_run_was_opened():
    saved, _ = open_saved("".join(json_lines(solve(read_settings(OWN)))).encode())
    form = Form(saved.fields)
    edits.retype_formula(form, "max 5 - (x-1)^2 - (y-2)^2")
    assert form.settings.problem.maximize
