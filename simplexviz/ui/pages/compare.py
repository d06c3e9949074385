"""The Compare page: a race, a table of runs, a coefficient map or basin maps."""

from functools import partial
from typing import NotRequired, TypedDict

import streamlit as st

from simplexviz.computing import study_jobs
from simplexviz.errors import InputError
from simplexviz.player.messages import OfferedUndo
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.viewing import read_parameters
from simplexviz.studies.lineup import START, read_lineup, require_raceable, shared_fields, write_lineup
from simplexviz.ui.controls import everyday
from simplexviz.ui.controls.coefficients import slider_dock
from simplexviz.ui.controls.more_settings import more_settings
from simplexviz.ui.controls.race import Lineup, change_lineup, example_control, lineup_controls, show_run_warnings
from simplexviz.ui.controls.undo import show_with_undo
from simplexviz.ui.controls.widgets import bound, refusals_shown
from simplexviz.ui.pages import compare_maps, compare_table
from simplexviz.ui.state.race_runs import RaceRuns
from simplexviz.ui.state.table_choices import TableChoices
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for


class RaceData(TypedDict):
    race: str
    """A `Race`, as JSON."""
    lineup: NotRequired[Lineup]
    undo: NotRequired[OfferedUndo]


def _race_view(shared: Settings, race: RaceRuns, options: Fields, link: Fields) -> None:
    data = RaceData(race=wait_for(study_jobs.race_json(shared, race.fields)), lineup=lineup_controls(race, shared))
    show_with_undo("race", data, link, partial(change_lineup, race, options))


_TITLES = {"race": "Race", "table": "Table of runs", "coefficients": "Coefficient map", "basins": "Basin map"}
_VIEWS = {"race": _race_view, "coefficients": compare_maps.coefficient_view, "basins": compare_maps.basin_view}


def show() -> None:
    visitor = current_visitor()
    race, options = visitor.kept("race", RaceRuns), visitor.kept("compare", dict[str, str])
    if (link := visitor.take_link()) is not None:
        visitor.report(_open(link, race, options))
    elif visitor.has_just_arrived:
        has_new_book = race.has_other_rules_than(visitor.form.settings)
        race.follow(visitor.form.settings.plan.rules.name)
        if has_new_book and options.get("show"):
            compare_maps.choose_view(options["show"], visitor.form.settings, race, options)
    for name in [name for name, text in options.items() if not text]:
        del options[name]
    view, form = options.get("show", "race"), visitor.form
    form.require = require_raceable
    visitor.notices += race.fit(form.settings)
    if view == "table":
        compare_table.show(_table_choices(), partial(_view_control, view, race, options))
        return
    # The controls come first here, because a map can take a while.
    with st.sidebar, st.container(gap="xsmall"):
        _view_control(view, race, options)
        everyday.function_controls(form, with_description=False)
        with st.container(gap="xsmall"):
            if _uses_start(view, race, options) or any(error.field in START for error in form.errors):
                everyday.start_controls(form)
        with st.container(gap="xsmall", key=f"options-{view}"):
            if view == "race":
                example_control(race)
                slider_dock()
                show_run_warnings(race)
            else:
                (compare_maps.basin_options if view == "basins" else compare_maps.coefficient_options)(race, options)
        more_settings(form, with_method=False)
    with refusals_shown():
        link = {**shared_fields(form.settings), **write_lineup(race.fields), **options}
        _VIEWS[view](form.settings, race, options, link)


def _table_choices() -> TableChoices:
    visitor = current_visitor()
    return visitor.kept("table", lambda: TableChoices(visitor.forms.form("table", {})))


def _view_control(view: str, race: RaceRuns, options: Fields) -> None:
    form = current_visitor().form
    binding = bound("show", view, lambda chosen: compare_maps.choose_view(chosen, form.settings, race, options))
    st.radio("Compare by", list(_TITLES), format_func=_TITLES.__getitem__, label_visibility="collapsed", **binding)


def _uses_start(view: str, race: RaceRuns, options: Fields) -> bool:
    if view == "race":
        return any(not {"start", "simplex"} & run.own.keys() for run in race.forms)
    return view == "coefficients" and not options.get("median")


def _open(link: Fields, race: RaceRuns, options: Fields) -> list[InputError]:
    chosen, link, errors = read_parameters(link, compare_maps.OPTIONS)
    options.clear()
    options.update(chosen)
    if options.setdefault("show", "table" if "vary" in link else "") == "table":
        return errors + _table_choices().open(link, current_visitor().form)
    runs, link, refused = read_lineup(link)
    if runs:
        race.set(runs)
    return errors + refused + current_visitor().form.open(link)
