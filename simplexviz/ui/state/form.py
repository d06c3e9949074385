"""The one owner of what a visitor has entered. The run and the link are derived from it."""

import secrets
from collections.abc import Callable, Mapping
from typing import NamedTuple

from simplexviz.errors import InputError
from simplexviz.settings.model import Fields, Settings, read_settings, read_valid_settings

START = ("start", "simplex", "shape", "size")
OF_THE_VARIABLES = dict.fromkeys((*START, "bounds", "window"))
"""These fields suit one number of variables only."""
OF_ONE_FUNCTION = dict.fromkeys((*OF_THE_VARIABLES, "maximize"))
"""These fields are cleared when another function is chosen."""

Changes = Mapping[str, str | None]
Requirement = Callable[[Settings], None]


class Undo(NamedTuple):
    """The whole form as it was before the last change."""

    id: str
    message: str
    fields: Fields
    settings: Settings


class Form:
    def __init__(self, given: Mapping[str, str]) -> None:
        self.settings: Settings = read_settings(given)
        """What the picture and the address show: every field but those in `errors`."""
        self.fields: Fields = self.settings.fields
        """As typed, mistakes included, so that nothing entered is lost."""
        self.errors: list[InputError] = []
        self.undo: Undo | None = None
        self.set_aside: dict[int, Fields] = {}
        """The start and bounds that were last used with each other number of variables."""
        self.is_untouched = True
        self.require: Requirement = lambda settings: None
        """What the page in use asks of settings besides, by raising InputError."""

    def change(self, changes: Changes, undo_message: str = "") -> None:
        """Set these fields. None or an empty text clears one. A change with a message can be undone until the next."""
        fields = {name: text for name, text in {**self.fields, **changes}.items() if text}
        # A page may send one event twice, and the repeat must not use up the Undo.
        if fields != self.fields:
            self.undo = Undo(secrets.token_hex(4), undo_message, self.fields, self.settings) if undo_message else None
        self._use(fields)

    def would_replace(self, changes: Changes) -> bool:
        """Whether these changes would clear or overwrite something that stands in a field."""
        return any(name in self.fields and self.fields[name] != text for name, text in changes.items())

    def take_back(self, undo_id: str) -> None:
        """Undo the last change, unless another has been made since this Undo was offered."""
        if (undo := self.undo) and undo.id == undo_id:
            self.settings = undo.settings
            self.restore(undo.fields)

    def restore(self, fields: Fields) -> None:
        """Replace every field, and keep those that are refused."""
        self.undo = None
        self._use(fields)

    def open(self, given: Mapping[str, str]) -> list[InputError]:
        """Replace every field. Those that are refused are left out, and the reasons returned."""
        self.is_untouched = False
        self.settings, errors = read_valid_settings(given)
        self.fields, self.errors, self.undo, self.set_aside = self.settings.fields, [], None, {}
        return errors

    def _use(self, fields: Fields) -> None:
        self.is_untouched, self.fields = False, fields
        self.settings, self.errors = _usable(fields, self.settings, self.require)


def _usable(typed: Fields, last: Settings, require: Requirement) -> tuple[Settings, list[InputError]]:
    """The settings with each refused field at its last good value or, if that no longer fits, at its default."""
    fields, good = dict(typed), last.fields
    errors: dict[str, InputError] = {}
    while True:
        try:
            if not fields.get("function", "").strip():
                raise InputError("The formula is empty. Type one, such as x^2 + y^2.", "function")
            settings = read_settings(fields)
            require(settings)
            return settings, _worth_showing(errors)
        except InputError as refusal:
            error = _blamed(refusal, fields, good)
            # The fields of the start stand in for each other, so they are replaced together.
            names = START if error.field in START else (error.field,)
            is_first = not errors.keys() & names
            if is_first and error.field == "function":
                # Whatever was refused so far was judged against the wrong function, so it is judged again.
                fields, errors = dict(typed), {"function": error}
            elif is_first:
                errors[error.field] = error
            elif error.field == "function" or not fields.keys() & names:
                return last, _worth_showing(errors)
            fields = {name: text for name, text in fields.items() if name not in names}
            fields |= {name: good[name] for name in names if is_first and name in good}


def _blamed(error: InputError, fields: Fields, good: Fields) -> InputError:
    """A function such as the sphere has as many variables as its start or bounds, which may thus be at fault."""
    if error.field == "function" and fields.get("function") == good["function"]:
        for name in ("simplex", "start", "bounds"):
            if name in fields and fields[name] != good.get(name):
                return InputError(str(error), name)
    return error


def _worth_showing(errors: Mapping[str, InputError]) -> list[InputError]:
    """While the formula is refused, its start and bounds can only be judged against the wrong function."""
    return [error for name, error in errors.items() if "function" not in errors or name not in OF_THE_VARIABLES]
