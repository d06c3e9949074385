"""The sidebar's everyday controls: the function and the start."""

from functools import partial

import streamlit as st

from simplexviz.errors import InputError
from simplexviz.functions.builtin import BUILT_IN, builtin_name, own_start, read_function, takes_any_n
from simplexviz.settings.numbers import write_point, write_rows
from simplexviz.settings.points import lists_vertices
from simplexviz.ui.controls.widgets import bound, choice, note
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.form_store import OF_ONE_FUNCTION
from simplexviz.ui.state.visitor import current_visitor

OWN_FORMULA = "formula"
_FIRST_FORMULA = "x^2 - 4x + y^2 - y - xy"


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
        "As in a textbook or LaTeX, or a short function pasted from Python, MATLAB, R or Julia. "
        "Shift+Enter starts a new line. It is shown above the picture as it was read."
    )
    st.text_area("Formula", help=help, height="content", **bound("function", text, partial(_retype, form)))
    show_errors(form.errors, "function")


def pick_function(form: Form, name: str) -> None:
    n = form.settings.problem.n
    shaping = {key: form.fields.get(key) for key in ("shape", "size") if "shape" in form.fields}
    if isinstance(form.settings.shape[1], tuple):
        shaping.pop("size", None)  # A size for each axis suits one function only.
    if name == OWN_FORMULA and (typed := current_visitor().forms.own_formula(form)):
        form.change({**OF_ONE_FUNCTION, **typed})
    elif name == OWN_FORMULA:
        squares = " + ".join(f"{i}(x{i} - 1)^2" for i in range(1, n + 1))
        formula = _FIRST_FORMULA if n == 2 else squares
        form.change({**OF_ONE_FUNCTION, **shaping, "function": formula})
    else:
        n = max(n, 2) if name == "rosenbrock" else n
        start = write_point(own_start(name, n)) if n != 2 and takes_any_n(name) else None
        form.change({**OF_ONE_FUNCTION, **shaping, "function": name, "start": start})


def _retype(form: Form, text: str) -> None:
    try:
        n = read_function(text, form.settings.problem.n).n
    except InputError:
        n = form.settings.problem.n
    unfit = {} if n == form.settings.problem.n else {**OF_ONE_FUNCTION, **({"adaptive": None} if n == 1 else {})}
    form.change({**unfit, "function": text})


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
    help = "One point, or every vertex with ; between them. You can also drag the triangle, or click on the picture."
    keywords = bound("start", text, partial(_set_start, form, by_vertices))
    st.text_input("Start", help=help, autocomplete="off", **keywords)
    show_errors(form.errors, "start", "simplex")


def _set_start(form: Form, was_vertices: bool, text: str) -> None:
    if lists_vertices(text, form.settings.function.variables, was_vertices):
        set_simplex(form, text)
    else:
        form.change({"start": text, "simplex": None})


def set_simplex(form: Form, text: str) -> None:
    form.change({"simplex": text, "start": None, "shape": None, "size": None})
