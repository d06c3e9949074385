"""A visitor's forms. The server forgets them at every reload, so the tab keeps a copy and sends it back."""

from collections.abc import Mapping

from simplexviz.functions.builtin import builtin_name
from simplexviz.settings.model import Fields
from simplexviz.ui.state.form import Form

OF_ONE_FUNCTION = dict.fromkeys(("start", "simplex", "shape", "size", "bounds", "window"))
"""These fields are cleared when the function changes."""
_NAMES = ("plane", "plane formula", "dimensions", "dimensions formula")


class FormStore:
    def __init__(self) -> None:
        self.has_recalled = False
        self._forms: dict[str, Form] = {}
        self._fields: dict[str, Fields] = {}
        """By name: each form's settings, and its last formula of the user's own."""

    def form(self, name: str, opening: Fields) -> Form:
        if name not in self._forms:
            self._forms[name] = Form(opening)
            if name in self._fields:
                self._forms[name].open(self._fields[name])
        return self._forms[name]

    def own_formula(self, form: Form) -> Fields:
        """The last formula typed into this form, with its start and bounds."""
        name = next((name for name, known in self._forms.items() if known is form), "")
        return self._fields.get(f"{name} formula", {})

    def copy_for_tab(self) -> dict[str, Fields]:
        for name, form in self._forms.items():
            if not form.is_untouched:
                self._fields[name] = form.settings.fields
            if (text := form.fields.get("function", "")) and not builtin_name(text):
                own = {key: text for key, text in form.fields.items() if key in OF_ONE_FUNCTION}
                self._fields[f"{name} formula"] = {"function": text, **own}
        return self._fields

    def recall(self, copy: object, in_view: str) -> None:
        """What the visitor has chosen since takes precedence, and so does the form that is in view."""
        self.has_recalled = True
        for name, fields in copy.items() if isinstance(copy, Mapping) else ():
            if name in self._fields or name == in_view or name not in _NAMES or not isinstance(fields, Mapping):
                continue
            self._fields[name] = {str(key): str(text) for key, text in fields.items()}
            if name in self._forms:
                self._forms[name].open(self._fields[name])
