"""The controls of a race. Those of its runs are drawn by the browser, in static/live/lineup-table.js."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, TypedDict

import streamlit as st

from simplexviz import limits
from simplexviz.engine.rules import SYMBOLS
from simplexviz.errors import InputError
from simplexviz.player.messages import Live
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import read_point
from simplexviz.settings.points import lists_vertices
from simplexviz.studies.entrants import METHOD_TITLES, NELDER_MEAD
from simplexviz.studies.lineup import OWN_SETTINGS, START, entrant_settings, only
from simplexviz.studies.moved_start import moved_start
from simplexviz.studies.sweeps import with_own_coefficients
from simplexviz.ui.component import Event
from simplexviz.ui.controls import everyday, versions
from simplexviz.ui.controls.coefficients import set_coefficients, sliders
from simplexviz.ui.controls.widgets import bound, choice, note
from simplexviz.ui.state.race_runs import AGAINST_OTHERS_TITLE, RaceRuns, RunForm
from simplexviz.ui.state.visitor import current_visitor

_OWN = "Your own race"


class LineupRun(Live):
    key: str
    name: str
    error: str
    isDescription: bool
    rules: str
    own: str
    method: str
    hasOwnStart: bool
    hasSize: bool
    startText: str
    sizeText: str


class Lineup(TypedDict):
    runs: list[LineupRun]
    rules: Fields
    methods: Fields
    most: int
    offersRivals: bool
    """Only an example is replaced at one click, because it is easy to bring back."""


def example_control(race: RaceRuns) -> None:
    examples, current = race.examples, race.example or _OWN
    titles = {title: title for title in dict.fromkeys([*examples, current])}
    choice("Example race", titles, current, lambda title: race.set(examples.get(title, race.fields)))


def show_run_warnings(race: RaceRuns) -> None:
    with st.container():
        for number, run in enumerate(race.forms, 1):
            for warning in run.settings.warnings:
                note(f"Run {number}: {warning.message}", "status")


def lineup_controls(race: RaceRuns, shared: Settings) -> Lineup:
    return {
        "runs": [_lineup_run(run, shared) for run in race.forms],
        "rules": versions.RULE_CHOICES,
        "methods": METHOD_TITLES,
        "most": limits.RACE_RUNS,
        "offersRivals": race.example not in (None, AGAINST_OTHERS_TITLE),
    }


def _lineup_run(run: RunForm, shared: Settings) -> LineupRun:
    settings, own = entrant_settings(shared, run.good_fields), only(run.own, OWN_SETTINGS[run.method])
    is_rival, typed = run.method != NELDER_MEAD, own | run.refused
    return {
        "key": run.key,
        "name": run.typed_name,
        "error": run.name_error or run.own_error,
        "isDescription": run.has_our_name,
        "method": run.method,
        "rules": run.settings.plan.rules.name,
        "own": ", ".join(dict.fromkeys("start" if name in START else name for name in own)),
        "hasOwnStart": bool(own.keys() & {"start", "simplex"}),
        "hasSize": "size" in OWN_SETTINGS[run.method],
        "startText": run.refused.get("start") or typed.get("simplex") or typed.get("start", ""),
        "sizeText": typed.get("size", ""),
        "sliders": [] if is_rival else sliders(run),
        "fields": settings.fields | {"method": run.method} if is_rival else with_own_coefficients(settings),
    }


def change_lineup(race: RaceRuns, options: Fields, event: Event) -> None:
    """The event has each run's changes under its key. It may come twice, and then does nothing more."""
    for key, changes in event.items():
        if not isinstance(changes, Mapping):
            continue
        run = next((run for run in race.forms if run.key == key), None)
        if key == "shared":
            _change_shared(race, changes)
        elif run and "remove" in changes:
            _remove(race, run, options)
        elif run:
            _change(race, run, changes)
        elif "add" in changes and "remove" not in changes and len(race.forms) < limits.RACE_RUNS:
            count, taken = len(race.forms), {run.name for run in race.forms}
            names = (f"Run {number}" for number in range(count + 1, 2 * count + 2))
            race.add({**race.fields[-1], "name": next(name for name in names if name not in taken)}, key)


def _change_shared(race: RaceRuns, changes: Mapping[str, Any]) -> None:
    form = current_visitor().form
    if "rivals" in changes:
        race.set(race.examples[AGAINST_OTHERS_TITLE])
    if moved := _moved(form.settings, changes):
        form.change(moved, "Start moved.")


def _moved(settings: Settings, changes: Mapping[str, Any]) -> Fields:
    try:
        return moved_start(settings, read_point(str(changes["moved"]))) if "moved" in changes else {}
    except InputError:
        return {}


def _change_start(run: RunForm, changes: Mapping[str, Any]) -> None:
    shared = current_visitor().form.settings
    if "start" in changes:
        text = str(changes["start"])
        takes_vertices = "simplex" in OWN_SETTINGS[run.method]
        is_simplex = takes_vertices and lists_vertices(text, shared.function.variables, "simplex" in run.own)
        run.set_own({"simplex" if is_simplex else "start": text}, shared)
    if "size" in changes:
        run.set_own({"size": str(changes["size"])}, shared)
    if moved := _moved(entrant_settings(shared, run.good_fields), changes):
        run.set_own(moved, shared)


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
        run.own, run.refused, run.own_error = {}, {}, ""
    if "method" in changes:
        run.set_method(str(changes["method"]), current_visitor().form.settings)
    _change_start(run, changes)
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
