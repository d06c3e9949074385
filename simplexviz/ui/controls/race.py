"""The controls of a race."""

from functools import partial

import streamlit as st

from simplexviz import limits
from simplexviz.settings.model import Fields
from simplexviz.studies.race import EXAMPLES
from simplexviz.ui.controls import everyday
from simplexviz.ui.controls.widgets import bound, button, choice
from simplexviz.ui.state.race_runs import RaceRuns

_OWN = "Your own"


def example_control(race: RaceRuns) -> None:
    current = next((title for title, runs in EXAMPLES.items() if runs == race.fields), _OWN)
    titles = {title: title for title in dict.fromkeys([*EXAMPLES, current])}
    choice("Race", titles, current, lambda title: race.set(EXAMPLES.get(title, race.fields)))


def run_controls(race: RaceRuns, options: Fields) -> None:
    def remove() -> None:
        # The maps name runs by number, and the later ones are about to move up.
        gone = race.editing + 1
        for name in {"of", "beside"} & set(options):
            number = int(options[name])
            options[name] = "" if number == gone else str(number - (number > gone))
        race.remove_edited()

    count, run_form = len(race.forms), race.forms[race.editing]
    tie = bound("editing", race.editing, race.edit)
    st.segmented_control("Run to change", range(count), format_func=lambda index: str(index + 1), **tie)
    st.text_input("Name", autocomplete="off", **bound("run-name", run_form.typed_name, run_form.rename))
    everyday.show_errors(run_form.name_errors, "name")
    everyday.rules_controls(run_form)
    everyday.coefficient_controls(run_form)
    with st.container(horizontal=True):
        taken = {other.name for other in race.forms}
        name = next(f"Run {number}" for number in range(count + 1, 2 * count + 2) if f"Run {number}" not in taken)
        add = partial(race.add, {**run_form.good_fields, "name": name})
        button("Add a run", add, disabled=count == limits.RACE_RUNS)
        button("Remove", remove, disabled=count == 2)
