"""The runs of a race, as they stand in the fields."""

from collections.abc import Mapping, Sequence

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields
from simplexviz.studies.race import EXAMPLES, METHOD, tidy_name
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor


class RunForm(Form):
    """A form that holds only a run's method, with the run's name."""

    def __init__(self, fields: Fields) -> None:
        super().__init__({name: text for name, text in fields.items() if name in METHOD})
        self.name = self.typed_name = fields["name"]
        self.name_errors: list[InputError] = []

    def rename(self, text: str) -> None:
        self.typed_name = text
        try:
            self.name, self.name_errors = tidy_name(text) or self.name, []
        except InputError as error:
            self.name_errors = [error]

    @property
    def good_fields(self) -> Fields:
        return {"name": self.name, **{name: text for name, text in self.settings.fields.items() if name in METHOD}}


class RaceRuns:
    def __init__(self, runs: Sequence[Fields] = next(iter(EXAMPLES.values()))) -> None:
        self.set(runs)

    def set(self, runs: Sequence[Fields]) -> None:
        self.forms = list(map(RunForm, runs))
        self.editing = 0

    @property
    def fields(self) -> list[Fields]:
        return [run_form.good_fields for run_form in self.forms]

    def add(self, fields: Mapping[str, str]) -> None:
        if len(self.forms) == limits.RACE_RUNS:
            dropped = self.forms.pop().name
            current_visitor().notices.append(f"A race has {limits.RACE_RUNS} runs at most, so {dropped} made room.")
        self.forms.append(RunForm(dict(fields)))
        self.editing = len(self.forms) - 1

    def remove_edited(self) -> None:
        del self.forms[self.editing]
        self.editing = 0

    def edit(self, index: int | None) -> None:
        self.editing = self.editing if index is None else index
