"""The settings that a newcomer does not need, one click away."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from simplexviz.engine.rules import SYMBOLS
from simplexviz.engine.starts import DEFAULT_SIZES
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.formatting import exact
from simplexviz.letters import as_plain
from simplexviz.settings.numbers import write_point, write_rows
from simplexviz.ui.controls.everyday import show_errors, text_field, uses_vertices
from simplexviz.ui.controls.noise import noise_controls
from simplexviz.ui.controls.versions import letters_control, rules_control
from simplexviz.ui.controls.widgets import bound, choice, note
from simplexviz.ui.state.edits import change_with, set_simplex
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor

_VERTICES = "vertices"
_SHAPES = {
    _VERTICES: "The vertices as typed",
    "axes": "One step along each axis",
    "regular": "All edges equal",
    "percent": "As in SciPy",
    "scaled": "As in R",
    "corner": "As in Octave",
}
_STOP_NAMES = {
    "gap": "Gap between vertices",
    "spread": "Spread of values",
    "deviation": "Deviation of values",
    "diameter": "Longest edge",
    "edges": "Sum of edges",
    "step": "Last step",
    "change": "Last change in f",
    "radius": "Radius",
    "relgap": "Relative gap",
    "relspread": "Relative spread",
}
_ELSEWHERE = ("function", "start", "simplex", *SYMBOLS)


def more_settings(form: Form, with_method: bool = True, below: Callable[[], None] = lambda: None) -> None:
    """`with_method` is off where each run has its own rules and coefficients."""
    section = st.expander("More settings", key="more", on_change=current_visitor().changes.callback(lambda: None))
    if not section.open:
        show_errors(form.errors, *(error.field for error in form.errors if error.field not in _ELSEWHERE))
        return
    with section:
        if with_method:
            rules_control(form)
            _switch(form, "adaptive", "Adaptive coefficients", dict.fromkeys(SYMBOLS))
        letters_control(form)
        _maximize_switch(form)
        noise_controls(form)
        _shape_controls(form)
        own = form.settings.function.bounds
        help = (
            "The lowest and highest value of each variable: 0,10; -inf,5. Or by name: x >= 0. Type none for no bounds."
        )
        text_field(form, "bounds", "Bounds", write_rows(own.sides) if own else "none", help)
        text_field(form, "window", "Window", "chosen for you", "The area that the small map shows, such as -5,5; -5,5.")
        _stop_controls(form)
        text_field(form, "max-iterations", "Iteration limit", str(form.settings.problem.max_iterations))
        text_field(
            form, "max-evaluations", "Evaluation limit", str(form.settings.in_use.get("max-evaluations", "none"))
        )
        text_field(form, "time-limit", "Time limit in seconds", "none")
        text_field(
            form,
            "restarts",
            "Restarts",
            "0",
            "How many times the run starts again at its best point after it converges.",
        )
        below()


def _switch(form: Form, name: str, label: str, also: dict[str, None]) -> None:
    def choose(on: bool) -> None:
        change_with(form, {name: "true" if on else None}, also, "Coefficients changed.")

    st.checkbox(label, **bound(name, form.fields.get(name) == "true", choose))
    show_errors(form.errors, name)


def _maximize_switch(form: Form) -> None:
    """The formula may say max itself, and then unticking has to overrule it."""

    def choose(on: bool) -> None:
        is_implied = on == (form.settings.function.goal == "max")
        form.change({"maximize": None if is_implied else str(on).lower()})

    st.checkbox("Maximise", **bound("maximize", form.settings.problem.maximize, choose))
    show_errors(form.errors, "maximize")


def _shape_controls(form: Form) -> None:
    def reshape(shape: str) -> None:
        if shape == _VERTICES:
            set_simplex(form, write_rows(form.settings.problem.simplex))
        else:
            chosen = {"shape": shape, "start": write_point(form.settings.start)}
            change_with(form, chosen, {"simplex": None, "size": None}, "Start changed.")

    shape = _VERTICES if uses_vertices(form) else form.fields.get("shape", form.settings.shape[0])
    choice("Start shape", _SHAPES, shape, reshape)
    if shape != _VERTICES:
        text_field(
            form, "size", "Size of the start", exact(DEFAULT_SIZES[shape]), "One number, or one for each axis: 0.5; 10."
        )


def _stop_controls(form: Form) -> None:
    usual = {name: exact(tolerance) for name, tolerance in form.settings.plan.stop.tolerances}
    tolerances = dict(re.findall(r"(\w+)=([^;]*)", form.fields["stop"])) if "stop" in form.fields else usual
    tolerances = {name: text for name, text in tolerances.items() if name in STOP_TESTS}

    def write(chosen: dict[str, str]) -> None:
        form.change({"stop": "; ".join(f"{name}={text}" for name, text in chosen.items()) or "none"})

    def choose(names: list[str]) -> None:
        write({name: tolerances.get(name, "0.0001") for name in names})

    def retype(name: str, text: str) -> None:
        write({**tolerances, name: text.replace(";", ",")})

    keywords = bound("stop", list(tolerances), choose)
    st.multiselect("Stop tests", list(STOP_TESTS), format_func=_STOP_NAMES.__getitem__, placeholder="none", **keywords)
    for name, text in tolerances.items():
        help = (
            f"This test passes when the {as_plain(form.settings.names.say(STOP_TESTS[name].meaning))} is at most this."
        )
        label = f"Tolerance: {_STOP_NAMES[name][0].lower()}{_STOP_NAMES[name][1:]}"
        st.text_input(label, help=help, **bound(f"stop-{name}", text, partial(retype, name)))
    show_errors(form.errors, "stop")
    ways = {"all": "all tests pass", "any": "any test passes"}
    choice("Stop when", ways, form.fields.get("stop-when", "all"), lambda way: form.change({"stop-when": way}))


def show_warnings(form: Form) -> None:
    with st.container():
        for warning in form.settings.warnings:
            note(warning.message, "status")
