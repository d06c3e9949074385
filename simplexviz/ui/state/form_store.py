"""A visitor's forms. The server forgets them at every reload, so the tab keeps a copy and sends it back."""

from collections.abc import Mapping

from simplexviz.functions.builtin import builtin_name
from simplexviz.settings.model import Fields
from simplexviz.ui.state.form import OF_ONE_FUNCTION, Form

_FORMS = ("plane", "dimensions")
_NAMES = [name + part for name in _FORMS for part in ("", " formula", " typed")]


class FormStore:
    def __init__(self) -> None:
        self.has_recalled = False
        self._forms: dict[str, Form] = {}
        self._fields: dict[str, Fields] = {}
        """By name: each form's settings, its last formula of the user's own, and its fields if any is refused."""

    def form(self, name: str, opening: Fields) -> Form:
        if name not in self._forms:
            self._forms[name] = Form(opening)
            if name in self._fields:
                self._reopen(name)
        return self._forms[name]

    def existing(self, name: str) -> Form | None:
        return self._forms.get(name)

    def own_formula(self, form: Form) -> Fields:
        """The last formula typed into this form, with its start and bounds."""
        name = next((name for name, known in self._forms.items() if known is form), "")
        return self._fields.get(f"{name} formula", {})

    def copy_for_tab(self) -> dict[str, Fields]:
        for name, form in self._forms.items():
            if not form.is_untouched:
                self._fields[name] = form.settings.fields
                self._fields[f"{name} typed"] = form.fields if form.errors else {}
            if (text := form.fields.get("function", "")) and not builtin_name(text):
                own = {key: text for key, text in form.fields.items() if key in OF_ONE_FUNCTION}
                self._fields[f"{name} formula"] = {"function": text, **own}
        return self._fields

    def recall(self, copy: object, in_view: str) -> None:
        """What the visitor has chosen since takes precedence, and so does the form that is in view."""
        self.has_recalled = True
        kept = {
            name: {str(key): str(text) for key, text in fields.items()}
            for name, fields in (copy.items() if isinstance(copy, Mapping) else ())
            if name in _NAMES and isinstance(fields, Mapping)
        }
        for name in _FORMS:
            formula, typed, form = f"{name} formula", f"{name} typed", self._forms.get(name)
            if "function" in kept.get(formula, {}):
                self._fields.setdefault(formula, kept[formula])
            if name == in_view:
                # A link holds no refused field. If it is the link that was left, those fields come back.
                if form and not form.errors and kept.get(typed) and kept.get(name) == form.settings.fields:
                    form.restore(kept[typed])
            elif name in kept and name not in self._fields:
                self._fields |= {name: kept[name], typed: kept.get(typed, {})}
                if form:
                    self._reopen(name)

    def _reopen(self, name: str) -> None:
        self._forms[name].open(self._fields[name])
        if typed := self._fields.get(f"{name} typed"):
            self._forms[name].restore(typed)
