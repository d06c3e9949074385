"""The Dimensions page: the same run and the same player, in one to thirty variables."""

import json
from functools import partial

import streamlit as st

from simplexviz import limits
from simplexviz.computing import jobs, study_jobs
from simplexviz.functions.builtin import BUILT_IN, builtin_name, own_start, takes_any_n
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import write_point
from simplexviz.settings.viewing import one_of, read_parameters
from simplexviz.studies.slowdown import Cost, slowdown
from simplexviz.ui.component import show_in_browser
from simplexviz.ui.controls import everyday
from simplexviz.ui.controls.widgets import bound, choice, progress_bar, refusals_shown
from simplexviz.ui.pages.explore import show_run, show_run_controls
from simplexviz.ui.state.edits import change_with, formula_for_dimensions
from simplexviz.ui.state.form import OF_ONE_FUNCTION, OF_THE_VARIABLES, Form
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for

_VIEWS = {"run": "One run", "slowdown": "Why it slows down"}
_ANY_N = {
    name: BUILT_IN[name].title for name in sorted(filter(takes_any_n, BUILT_IN), key=lambda name: name != "sphere")
}
_OPENING = {"function": "sphere", "start": write_point(own_start("sphere", 3)), "size": "2"}


def show() -> None:
    visitor = current_visitor()
    form = visitor.forms.form("dimensions", _OPENING)
    options = visitor.kept("dimensions options", lambda: {"show": "run"})
    if (link := visitor.take_link()) is not None:
        chosen, link, errors = read_parameters(link, {"show": one_of("part of the page", *_VIEWS)})
        options.update({"show": "run", **chosen})
        visitor.report(errors + form.open(link if "function" in link else _with_opening(link)))
    elif (formula := formula_for_dimensions(visitor.form)) not in (taken := visitor.kept("taken", lambda: {""})):
        # Explore has refused this formula for its number of variables, and pointed here.
        taken.add(formula)
        options["show"] = "run"
        change_with(form, {"function": formula}, {**OF_ONE_FUNCTION, "adaptive": None}, "Function changed.")
    name = builtin_name(form.fields.get("function", ""))
    if options["show"] == "run":
        show_run(form, partial(_sidebar, form, options, name))
        return
    name = name if name in _ANY_N else "sphere"
    _sidebar(form, options, name)
    with refusals_shown():
        with progress_bar("Running in more and more variables") as progress:
            study = slowdown(name, _cost, progress)
        show_in_browser("slowdown", study, {"function": name, "show": "slowdown"})


def _sidebar(form: Form, options: Fields, name: str | None) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        keywords = bound("show", options["show"], lambda view: options.update(show=view))
        st.radio("Show", list(_VIEWS), format_func=_VIEWS.__getitem__, **keywords)
        if options["show"] == "run":
            everyday.function_controls(form, any_n=True, with_description=False)
            variables_control(form, name)
            show_run_controls(form)
        else:
            choice("Function", _ANY_N, name or "sphere", partial(everyday.pick_function, form))


def _cost(settings: Settings) -> Cost:
    spent, fault = json.loads(wait_for(jobs.about_run(study_jobs.cost_json, settings.fields)))
    return spent, fault


def _with_opening(link: Fields) -> Fields:
    return {**({"function": "sphere"} if "simplex" in link else _OPENING), **link}


def variables_control(form: Form, name: str | None) -> None:
    def resize(n: int) -> None:
        assert name is not None
        changes = {**OF_THE_VARIABLES, "start": write_point(own_start(name, n))}
        # A thousand iterations are too few for many variables.
        if n > 8 and "max-iterations" not in form.fields:
            changes["max-iterations"] = "20000"
        form.change(changes | ({"adaptive": None} if n == 1 else {}), "Number of variables changed.")

    least = 2 if name == "rosenbrock" else 1
    help = "A formula has as many variables as you type into it."
    keywords = bound("variables", form.settings.problem.n, resize)
    st.number_input("Variables", least, limits.VARIABLES, disabled=name not in _ANY_N, help=help, **keywords)
