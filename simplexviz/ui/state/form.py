"""Settings as they stand in the fields, beside the last ones that could be run."""

from collections.abc import Callable, Mapping

from simplexviz.errors import InputError
from simplexviz.settings.model import Fields, Settings, read_settings, read_valid_settings


class Form:
    def __init__(self, given: Mapping[str, str]) -> None:
        self.settings: Settings = read_settings(given)
        """The last good ones: what the picture and the address show."""
        self.fields: Fields = self.settings.fields
        """As typed, mistakes included, so that nothing entered is lost."""
        self.errors: list[InputError] = []
        self.is_untouched = True
        self.require: Callable[[Settings], None] = lambda settings: None
        """What the page in use asks of settings besides, by raising InputError."""

    def change(self, changes: Mapping[str, str | None]) -> None:
        """Set these fields. None or an empty text clears one."""
        self.is_untouched = False
        self.fields = {name: text for name, text in {**self.fields, **changes}.items() if text}
        settings, self.errors = read_valid_settings(self.fields)
        if not self.fields.get("function", "").strip():
            self.errors = [InputError("The formula is empty. Type one, such as x^2 + y^2.", "function")]
        if self.errors and self.errors[0].field == "function":
            del self.errors[1:]  # The others were judged against the wrong function.
        if self.errors:
            return
        try:
            self.require(settings)
        except InputError as error:
            self.errors = [error]
        else:
            self.settings = settings

    def open(self, given: Mapping[str, str]) -> list[InputError]:
        """Replace every field. Those that are refused are left out, and the reasons returned."""
        self.is_untouched = False
        self.settings, errors = read_valid_settings(given)
        self.fields, self.errors = self.settings.fields, []
        return errors
