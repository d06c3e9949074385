"""The runs of a race, as they stand in the fields."""

import secrets
from collections.abc import Callable, Mapping, Sequence

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields, Settings
from simplexviz.studies import lineup
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor


class RunForm(Form):
    """A form that holds only a run's method, with the run's name and its other own settings."""

    def __init__(self, fields: Mapping[str, str], key: str = "") -> None:
        super().__init__(lineup.only(fields, lineup.METHOD))
        self.key = key or secrets.token_hex(4)
        """Unlike its number, this stays when another run is removed."""
        self.own = lineup.only(fields, (*lineup.START, *lineup.ENDING))
        self.name = self.typed_name = fields["name"]
        self.name_error = ""
        self.has_our_name = lineup.has_our_name(fields)
        """Only such a name is rewritten when the settings change."""

    def rename(self, text: str) -> None:
        self.typed_name = text
        try:
            self.name, self.name_error = lineup.tidy_name(text) or self.name, ""
        except InputError as error:
            self.name_error = str(error)

    def adopt_letters(self, shared: Settings) -> None:
        """Use the shared letters in this run's sliders, warnings and errors."""
        if self.settings.letters != shared.letters:
            letters = {"letters": shared.fields.get("letters")}
            self.settings = self.settings.changed(letters)
            self.change(letters)

    @property
    def good_fields(self) -> Fields:
        return {"name": self.name, **lineup.only(self.settings.fields, lineup.METHOD), **self.own}


def _unnamed(runs: Sequence[Fields]) -> list[Fields]:
    return [lineup.only(run, lineup.OWN) for run in runs]


class RaceRuns:
    def __init__(self, runs: Sequence[Fields] = next(iter(lineup.EXAMPLES.values()))) -> None:
        self.set(runs)
        self.rules = "haupt"
        """The rules that the example races use."""

    @property
    def example(self) -> str | None:
        """The title of the example that this race is, in whichever letters its runs are named."""
        if not all(run.has_our_name for run in self.forms):
            return None
        examples = lineup.examples_under(self.rules).items()
        return next((title for title, runs in examples if _unnamed(runs) == _unnamed(self.fields)), None)

    def has_other_rules_than(self, shared: Settings) -> bool:
        """Whether the book's rules have changed since the race was last shown."""
        return self._shared is not None and self._shared.plan.rules != shared.plan.rules

    def follow(self, rules: str) -> None:
        """An example moves to the book that was chosen on another page. A race of the user's own stays."""
        title, is_new, self.rules = self.example, rules != self.rules, rules
        if title and is_new:
            self.set(lineup.examples_under(rules)[title])

    def set(self, runs: Sequence[Fields]) -> None:
        self.forms = [RunForm(fields) for fields in runs]
        self._shared: Settings | None = None

    @property
    def fields(self) -> list[Fields]:
        return [run.good_fields for run in self.forms]

    def add(self, fields: Mapping[str, str], key: str = "") -> None:
        if len(self.forms) == limits.RACE_RUNS:
            dropped = self.forms.pop().name
            current_visitor().notices.append(f"A race has {limits.RACE_RUNS} runs at most, so “{dropped}” was removed.")
        self.forms.append(RunForm(fields, key))

    def fit(self, shared: Settings) -> list[str]:
        """Drops each run's own settings that conflict with the shared ones, and says why."""
        before, self._shared = self._shared, shared
        for run in self.forms:
            run.adopt_letters(shared)
        if before is None and self.example:
            self.refresh_names(lineup.names_a_coefficient)
        if before is None or before is shared:
            return []
        if not any(run.own for run in self.forms):
            if before.letters != shared.letters:
                self.refresh_names(lineup.names_a_coefficient)
            return []
        remarks = []
        for run in self.forms:
            if before.function.text != shared.function.text:
                run.own = lineup.only(run.own, lineup.ENDING)
            run.own, errors = lineup.what_fits(shared, run.own)
            remarks += [f"“{run.name}” no longer has its own {error.field}. {error}" for error in errors]
        self.refresh_names()
        return remarks

    def refresh_names(self, is_outdated: Callable[[str], bool] = lambda name: True) -> None:
        """Renews those of our own names that may be untrue. A name such as "ρ = 0.3" depends on the other runs too."""
        shared = self._shared or current_visitor().form.settings
        names = lineup.telling_names([lineup.entrant_settings(shared, fields) for fields in self.fields])
        for run, name in zip(self.forms, names, strict=True):
            if run.has_our_name and is_outdated(run.name):
                run.rename(name)
