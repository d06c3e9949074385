"""The sidebar's everyday controls: the function and the start."""

from functools import partial

import streamlit as st

from simplexviz.errors import InputError
from simplexviz.functions.builtin import BUILT_IN, builtin_name, takes_any_n
from simplexviz.settings.numbers import write_point, write_rows
from simplexviz.ui.controls.widgets import bound, choice, note
from simplexviz.ui.state import edits
from simplexviz.ui.state.edits import OWN_FORMULA
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor


def show_errors(errors: list[InputError], *names: str) -> None:
    """Always takes up one place, so that a message does not make Streamlit rebuild the widgets below."""
    message = next((str(error) for error in errors if error.field in names), None)
    if message:
        note(message, "alert")
    else:
        st.empty()


def text_field(form: Form, name: str, label: str, placeholder: str = "", help: str | None = None) -> None:
    keywords = bound(name, form.fields.get(name, ""), lambda text: form.change({name: text}))
    st.text_input(label, placeholder=placeholder, help=help, autocomplete="off", **keywords)
    show_errors(form.errors, name)


def function_controls(form: Form, any_n: bool = False, with_description: bool = True) -> None:
    text = form.fields.get("function", "")
    name = builtin_name(text)
    titles = {key: entry.title for key, entry in BUILT_IN.items() if not any_n or takes_any_n(key) or key == name}
    choice("Function", {**titles, OWN_FORMULA: "Your own formula…"}, name or OWN_FORMULA, partial(pick_function, form))
    if name:
        note(BUILT_IN[name].teaches) if with_description else st.empty()
        st.empty()
        return
    help = (
        "Type it as in a textbook or in LaTeX, or paste a short function from Python, MATLAB, R or Julia. "
        "Shift+Enter starts a new line. Above the picture you see how it was read."
    )
    st.text_area("Formula", help=help, height="content", **bound("function", text, partial(edits.retype_formula, form)))
    show_errors(form.errors, "function")


def pick_function(form: Form, name: str) -> None:
    edits.pick_function(form, name, current_visitor().forms.own_formula(form))


def uses_vertices(form: Form) -> bool:
    is_shaped = any(name in form.fields for name in ("start", "shape", "size", "like"))
    return "simplex" in form.fields or (
        not is_shaped and form.settings.problem.simplex == form.settings.function.simplex
    )


def start_controls(form: Form) -> None:
    settings, by_vertices = form.settings, uses_vertices(form)
    if by_vertices:
        text = form.fields.get("simplex", write_rows(settings.problem.simplex))
    else:
        text = form.fields.get("start", write_point(settings.start))
    help = "Type one point, or all the vertices with ; between them. Or drag the triangle, or click on the picture."
    keywords = bound("start", text, partial(edits.type_start, form, by_vertices))
    st.text_input("Start", help=help, autocomplete="off", **keywords)
    show_errors(form.errors, "start", "simplex")
