"""The controls of a race. Those of its runs are drawn by the browser, in static/live/lineup-table.js."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, TypedDict

import streamlit as st

from simplexviz import limits
from simplexviz.engine.rules import SYMBOLS
from simplexviz.player.messages import Live
from simplexviz.settings.model import Fields, Settings
from simplexviz.studies.lineup import START, entrant_settings, examples_under
from simplexviz.studies.sweeps import with_own_coefficients
from simplexviz.ui.component import Event
from simplexviz.ui.controls import everyday, versions
from simplexviz.ui.controls.coefficients import set_coefficients, sliders
from simplexviz.ui.controls.widgets import bound, choice, note
from simplexviz.ui.state.race_runs import RaceRuns, RunForm

_OWN = "Your own race"


class LineupRun(Live):
    key: str
    name: str
    error: str
    isDescription: bool
    rules: str
    own: str


class Lineup(TypedDict):
    runs: list[LineupRun]
    rules: Fields
    most: int


def example_control(race: RaceRuns) -> None:
    examples, current = examples_under(race.rules), race.example or _OWN
    titles = {title: title for title in dict.fromkeys([*examples, current])}
    choice("Example race", titles, current, lambda title: race.set(examples.get(title, race.fields)))


def show_run_warnings(race: RaceRuns) -> None:
    with st.container():
        for number, run in enumerate(race.forms, 1):
            for warning in run.settings.warnings:
                note(f"Run {number}: {warning.message}", "status")


def lineup_controls(race: RaceRuns, shared: Settings) -> Lineup:
    runs: list[LineupRun] = [
        {
            "key": run.key,
            "name": run.typed_name,
            "error": run.name_error,
            "isDescription": run.has_our_name,
            "rules": run.settings.plan.rules.name,
            "own": ", ".join(dict.fromkeys("start" if name in START else name for name in run.own)),
            "sliders": sliders(run),
            "fields": with_own_coefficients(entrant_settings(shared, run.good_fields)),
        }
        for run in race.forms
    ]
    return {"runs": runs, "rules": versions.RULE_CHOICES, "most": limits.RACE_RUNS}


def change_lineup(race: RaceRuns, options: Fields, event: Event) -> None:
    """The event has each run's changes under its key. It may come twice, and then does nothing more."""
    for key, changes in event.items():
        if not isinstance(changes, Mapping):
            continue
        run = next((run for run in race.forms if run.key == key), None)
        if run and "remove" in changes:
            _remove(race, run, options)
        elif run:
            _change(race, run, changes)
        elif "add" in changes and "remove" not in changes and len(race.forms) < limits.RACE_RUNS:
            count, taken = len(race.forms), {run.name for run in race.forms}
            names = (f"Run {number}" for number in range(count + 1, 2 * count + 2))
            race.add({**race.fields[-1], "name": next(name for name in names if name not in taken)}, key)


def _remove(race: RaceRuns, run: RunForm, options: Fields) -> None:
    if len(race.forms) == 2:
        return
    # The maps name runs by number, and the later ones are about to move up.
    gone = race.forms.index(run) + 1
    for name in {"of", "beside"} & set(options):
        number = int(options[name] or 0)
        options[name] = "" if number == gone else str(number - (number > gone))
    race.forms.remove(run)
    if any(other.name.startswith("Run ") for other in race.forms):
        race.refresh_names()


def _change(race: RaceRuns, run: RunForm, changes: Mapping[str, Any]) -> None:
    before = run.good_fields
    if changes.keys() & SYMBOLS.keys():
        set_coefficients(run, changes)
    if "rules" in changes:
        run.change({"rules": str(changes["rules"])})
    if "share" in changes:
        run.own = {}
    if run.good_fields != before:
        race.refresh_names()
    if "name" in changes:
        typed = str(changes["name"]).strip()
        run.rename(typed or f"Run {race.forms.index(run) + 1}")
        run.has_our_name = not typed


def method_fields(race: RaceRuns, run: RunForm, coefficients: Sequence[str]) -> None:
    """A run's rules and coefficients as text fields, because a map is too slow to follow a slider."""
    number = race.forms.index(run) + 1

    def change(name: str, text: str) -> None:
        _change(race, run, {name: text})

    choice(f"Rules of run {number}", versions.RULE_CHOICES, run.settings.plan.rules.name, partial(change, "rules"))
    with st.container(horizontal=True, gap="xsmall", wrap=False):
        for slider in sliders(run):
            if (name := slider["name"]) in coefficients:
                tie = bound(f"run{number}-{name}", slider["text"], partial(change, name))
                st.text_input(slider["symbol"], autocomplete="off", width=50, **tie)
    everyday.show_errors(run.errors, *SYMBOLS)
