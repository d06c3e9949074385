"""The runs of a race, as they stand in the fields."""

import secrets
from collections.abc import Callable, Mapping, Sequence

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import write_point
from simplexviz.studies import lineup
from simplexviz.studies.entrants import METHOD_TITLES, require_able
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor

AGAINST_OTHERS_TITLE = "Against other methods"


class RunForm(Form):
    """A form that holds only a run's rules and coefficients, with its name, its method and its other own settings."""

    def __init__(self, fields: Mapping[str, str], key: str = "") -> None:
        super().__init__(lineup.only(fields, lineup.METHOD))
        self.key = key or secrets.token_hex(4)
        """Unlike its number, this stays when another run is removed."""
        self.own = lineup.only(fields, (*lineup.START, *lineup.ENDING))
        self.method = lineup.method_of(fields)
        self.refused: Fields = {}
        """What was typed as its own start or size, if that could not be used."""
        self.own_error = ""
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

    def set_method(self, text: str, shared: Settings) -> None:
        """The settings that the new method does not use are kept, for a change back."""
        try:
            method = lineup.method_of({"method": text})
            require_able(shared, method)
            self.method, self.refused, self.own_error = method, {}, ""
        except InputError as error:
            self.own_error = str(error)

    def set_own(self, changes: Fields, shared: Settings) -> None:
        """Changes its own start or size. An empty text brings back the shared one."""
        replaced = lineup.START if "simplex" in changes else ("simplex",)
        kept = {name: text for name, text in self.own.items() if name not in replaced}
        if "simplex" in self.own and "size" in changes:
            kept["start"] = write_point(lineup.entrant_settings(shared, self.own).problem.simplex[0])
        own, errors = lineup.what_fits(shared, kept | changes)
        self.refused, self.own_error = (changes, str(errors[0])) if errors else ({}, "")
        self.own = self.own if errors else own

    def adopt_letters(self, shared: Settings) -> None:
        """Use the shared letters in this run's sliders, warnings and errors."""
        if self.settings.letters != shared.letters:
            letters = {"letters": shared.fields.get("letters")}
            self.settings = self.settings.changed(letters)
            self.change(letters)

    @property
    def good_fields(self) -> Fields:
        fields = {"name": self.name, **lineup.only(self.settings.fields, lineup.METHOD), **self.own}
        return lineup.with_method(fields, self.method)


def _unnamed(runs: Sequence[Fields]) -> list[Fields]:
    return [lineup.only(run, ("method", *lineup.OWN)) for run in runs]


class RaceRuns:
    def __init__(self, runs: Sequence[Fields] = next(iter(lineup.EXAMPLES.values()))) -> None:
        self.set(runs)
        self.rules = "haupt"
        """The rules that the example races use."""

    @property
    def examples(self) -> dict[str, list[Fields]]:
        rules = {} if self.rules == "haupt" else {"rules": self.rules}
        against = [lineup.with_method(run | rules, lineup.method_of(run)) for run in lineup.AGAINST_OTHERS]
        return lineup.examples_under(self.rules) | {AGAINST_OTHERS_TITLE: against}

    @property
    def example(self) -> str | None:
        """The title of the example that this race is, in whichever letters its runs are named."""
        if not all(run.has_our_name for run in self.forms):
            return None
        examples = self.examples.items()
        return next((title for title, runs in examples if _unnamed(runs) == _unnamed(self.fields)), None)

    def has_other_rules_than(self, shared: Settings) -> bool:
        """Whether the book's rules have changed since the race was last shown."""
        return self._shared is not None and self._shared.plan.rules != shared.plan.rules

    def follow(self, rules: str) -> None:
        """An example moves to the book that was chosen on another page. A race of the user's own stays."""
        title, is_new, self.rules = self.example, rules != self.rules, rules
        if title and is_new:
            self.set(self.examples[title])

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
        return self._fit_methods(shared) + self._fit_settings(shared)

    def _fit_methods(self, shared: Settings) -> list[str]:
        """Only BFGS can be refused. The other gradient method takes its place, so that there is a race to change."""
        remarks = []
        for run in self.forms:
            try:
                require_able(shared, run.method)
            except InputError:
                refused, run.method = METHOD_TITLES[run.method], "steepest-descent"
                remarks.append(f"{refused} cannot keep to bounds, so {METHOD_TITLES[run.method]} runs in its place.")
                run.rename(run.name.replace(refused, METHOD_TITLES[run.method])[: limits.NAME_LENGTH])
        return remarks

    def _fit_settings(self, shared: Settings) -> list[str]:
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
        all_settings = [lineup.entrant_settings(shared, fields) for fields in self.fields]
        names = lineup.telling_names(all_settings, [run.method for run in self.forms])
        for run, name in zip(self.forms, names, strict=True):
            if run.has_our_name and is_outdated(run.name):
                run.rename(name)
