"""The edits that change several fields of a form at once. Each offers an Undo if it replaces what was entered."""

from simplexviz.errors import InputError
from simplexviz.formatting import count, listing
from simplexviz.functions.builtin import builtin_name, own_start, read_function, takes_any_n
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.settings.numbers import write_point
from simplexviz.settings.points import lists_vertices
from simplexviz.ui.state.form import OF_ONE_FUNCTION, OF_THE_VARIABLES, Changes, Form

OWN_FORMULA = "formula"
_FIRST_FORMULA = "x^2 - 4x + y^2 - y - xy"


class NotInThePlaneError(InputError):
    """The formula is sound, and the Dimensions page can run it."""


def require_plane(settings: Settings) -> None:
    if (n := settings.problem.n) != 2:
        if settings.function.takes_any_n:
            raise InputError(f"That makes {count(n, 'variable')}. Here 2 are needed; see Dimensions.", "function")
        found = f"This formula has {count(n, 'variable')}: {listing(list(settings.function.variables), 'and')}."
        raise NotInThePlaneError(f"{found} This page needs 2. Correct it, or open Dimensions to run it.", "function")


def change_with(form: Form, chosen: Changes, following: Changes, undo_message: str) -> None:
    """Make the change that the user has chosen, and those that follow from it."""
    form.change({**following, **chosen}, undo_message if form.would_replace(following) else "")


def pick_function(form: Form, name: str, own: Fields) -> None:
    """`own` is the formula that was last typed, with its start and bounds."""
    n = form.settings.problem.n
    shaping = {key: form.fields.get(key) for key in ("shape", "size") if "shape" in form.fields}
    if isinstance(form.settings.shape[1], tuple):
        shaping.pop("size", None)  # A size for each axis suits one function only.
    following: dict[str, str | None]
    if name == OWN_FORMULA and own:
        function, following = own["function"], {key: own.get(key) for key in OF_ONE_FUNCTION}
    elif name == OWN_FORMULA:
        squares = " + ".join(f"{i}(x{i} - 1)^2" for i in range(1, n + 1))
        function, following = _FIRST_FORMULA if n == 2 else squares, shaping
    else:
        n = max(n, 2) if name == "rosenbrock" else n
        start = write_point(own_start(name, n)) if n != 2 and takes_any_n(name) else None
        function, following = name, {**shaping, "start": start}
    change_with(form, {"function": function}, {**OF_ONE_FUNCTION, **following}, "Function changed.")


def retype_formula(form: Form, text: str) -> None:
    """A typing mistake can change the number of variables, so correcting it brings the start and bounds back."""
    before = form.settings.function
    try:
        function = read_function(text, before.n)
        if function.n != before.n:
            form.require(read_settings({"function": text}))
    except InputError:
        form.change({"function": text})
        return
    following: dict[str, str | None] = {}
    if function.goal != before.goal:
        following["maximize"] = None  # Writing or deleting "max" is the newer wish.
    if function.n == before.n:
        form.change({**following, "function": text})
        return
    unfit = [*OF_THE_VARIABLES, *(["adaptive"] if 1 in (function.n, before.n) else [])]
    form.set_aside[before.n] = {name: form.fields[name] for name in unfit if name in form.fields}
    following |= {name: form.set_aside.get(function.n, {}).get(name) for name in unfit}
    change_with(form, {"function": text}, following, f"The formula now has {count(function.n, 'variable')}.")


def type_start(form: Form, was_vertices: bool, text: str) -> None:
    if lists_vertices(text, form.settings.function.variables, was_vertices):
        set_simplex(form, text)
    else:
        form.change({"start": text, "simplex": None})


def set_simplex(form: Form, text: str, undo_message: str = "") -> None:
    form.change({"simplex": text, "start": None, "shape": None, "size": None}, undo_message)


def formula_for_dimensions(form: Form) -> str:
    """The formula in this form's field, if only its number of variables keeps it from running."""
    text = form.fields.get("function", "")
    is_refused = any(isinstance(error, NotInThePlaneError) for error in form.errors)
    return text if is_refused and not builtin_name(text) else ""
