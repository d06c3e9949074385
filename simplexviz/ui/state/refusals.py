"""What a page says above its picture about the fields that the run does not use."""

from simplexviz.ui.state.form import Form

_CALLED = {
    "function": "formula",
    "simplex": "start",
    "size": "size of the start",
    "stop": "stop tests",
    "max-iterations": "iteration limit",
    "max-evaluations": "evaluation limit",
    "time-limit": "time limit",
    "noise-seed": "noise seed",
}


def unused_fields(form: Form) -> list[str]:
    """The sidebar has the same errors, but it may be closed. Only there is the place of a mistake pointed at."""
    called = {**_CALLED, **form.settings.letters.symbols}
    return [
        f"The picture does not use your {called.get(error.field, error.field)}. {str(error).splitlines()[0]}"
        for error in form.errors
    ]
