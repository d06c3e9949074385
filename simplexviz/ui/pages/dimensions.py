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
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.form_store import OF_ONE_FUNCTION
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
    if options["show"] == "run":
        show_run(form)
    with st.sidebar, st.container(gap="xsmall"):
        keywords = bound("show", options["show"], lambda view: options.update(show=view))
        st.radio("Show", list(_VIEWS), format_func=_VIEWS.__getitem__, **keywords)
        name = builtin_name(form.fields.get("function", ""))
        if options["show"] == "run":
            everyday.function_controls(form, any_n=True, with_description=False)
            _variables_control(form, name)
            show_run_controls(form)
            return
        name = name if name in _ANY_N else "sphere"
        choice("Function", _ANY_N, name, partial(everyday.pick_function, form))
    with refusals_shown():
        with progress_bar("Running in more and more variables") as progress:
            study = slowdown(name, _cost, progress)
        show_in_browser("slowdown", study, {"function": name, "show": "slowdown"})


def _cost(settings: Settings) -> Cost:
    spent, fault = json.loads(wait_for(jobs.about_run(study_jobs.cost_json, settings.fields)))
    return spent, fault


def _with_opening(link: Fields) -> Fields:
    return {**({"function": "sphere"} if "simplex" in link else _OPENING), **link}


def _variables_control(form: Form, name: str | None) -> None:
    def resize(n: int) -> None:
        assert name is not None
        changes = {**OF_ONE_FUNCTION, "start": write_point(own_start(name, n))}
        # A thousand iterations are too few for many variables.
        if n > 8 and "max-iterations" not in form.fields:
            changes["max-iterations"] = "20000"
        form.change(changes | ({"adaptive": None} if n == 1 else {}))

    least = 2 if name == "rosenbrock" else 1
    help = "A formula has as many variables as you type into it."
    keywords = bound("variables", form.settings.problem.n, resize)
    st.number_input("Variables", least, limits.VARIABLES, disabled=name not in _ANY_N, help=help, **keywords)
