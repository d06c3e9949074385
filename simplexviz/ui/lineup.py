"""The runs of a race, and their controls."""

from collections.abc import Mapping, Sequence
from functools import partial

import streamlit as st

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields
from simplexviz.studies.race import EXAMPLES, METHOD, tidy_name
from simplexviz.ui import controls
from simplexviz.ui.desk import current_desk
from simplexviz.ui.form import Form
from simplexviz.ui.widgets import bound, button, choice

_OWN = "Your own"


class Runner(Form):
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


class Lineup:
    def __init__(self, runs: Sequence[Fields] = next(iter(EXAMPLES.values()))) -> None:
        self.set(runs)

    def set(self, runs: Sequence[Fields]) -> None:
        self.runners = list(map(Runner, runs))
        self.editing = 0

    @property
    def fields(self) -> list[Fields]:
        return [runner.good_fields for runner in self.runners]

    def add(self, fields: Mapping[str, str]) -> None:
        if len(self.runners) == limits.RACE_RUNS:
            dropped = self.runners.pop().name
            current_desk().notices.append(f"A race has {limits.RACE_RUNS} runs at most, so {dropped} made room.")
        self.runners.append(Runner(dict(fields)))
        self.editing = len(self.runners) - 1

    def remove_edited(self) -> None:
        del self.runners[self.editing]
        self.editing = 0

    def edit(self, index: int | None) -> None:
        self.editing = self.editing if index is None else index


def example_control(lineup: Lineup) -> None:
    current = next((title for title, runs in EXAMPLES.items() if runs == lineup.fields), _OWN)
    titles = {title: title for title in dict.fromkeys([*EXAMPLES, current])}
    choice("Race", titles, current, lambda title: lineup.set(EXAMPLES.get(title, lineup.fields)))


def runner_controls(lineup: Lineup, options: Fields) -> None:
    def remove() -> None:
        # The maps name runs by number, and the later ones are about to move up.
        gone = lineup.editing + 1
        for name in {"of", "beside"} & set(options):
            number = int(options[name])
            options[name] = "" if number == gone else str(number - (number > gone))
        lineup.remove_edited()

    count, runner = len(lineup.runners), lineup.runners[lineup.editing]
    tie = bound("editing", lineup.editing, lineup.edit)
    st.segmented_control("Run to change", range(count), format_func=lambda index: str(index + 1), **tie)
    st.text_input("Name", autocomplete="off", **bound("run-name", runner.typed_name, runner.rename))
    controls.show_errors(runner.name_errors, "name")
    controls.rules_controls(runner)
    controls.coefficient_controls(runner)
    with st.container(horizontal=True):
        taken = {other.name for other in lineup.runners}
        name = next(f"Run {number}" for number in range(count + 1, 2 * count + 2) if f"Run {number}" not in taken)
        add = partial(lineup.add, {**runner.good_fields, "name": name})
        button("Add a run", add, disabled=count == limits.RACE_RUNS)
        button("Remove", remove, disabled=count == 2)
