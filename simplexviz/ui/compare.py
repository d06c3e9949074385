"""The Compare page: a race, a coefficient map or basin maps."""

import streamlit as st

from simplexviz.errors import InputError
from simplexviz.server import study_jobs
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.viewing import take
from simplexviz.studies.race import read_lineup, require_raceable, shared_fields, write_lineup
from simplexviz.ui import controls, map_views
from simplexviz.ui.component import show_in_browser
from simplexviz.ui.desk import current_desk
from simplexviz.ui.lineup import Lineup, example_control, runner_controls
from simplexviz.ui.more_settings import more_settings, show_warnings
from simplexviz.ui.widgets import bound, refusals_shown


def _race_view(shared: Settings, lineup: Lineup, _options: Fields, link: Fields) -> None:
    show_in_browser("race", {"race": study_jobs.race_json(shared, lineup.fields)}, link)


_VIEWS = {
    "race": ("Race", _race_view),
    "coefficients": ("Coefficient map", map_views.coefficient_view),
    "basins": ("Basin map", map_views.basin_view),
}


def show() -> None:
    desk = current_desk()
    lineup, options = desk.kept("lineup", Lineup), desk.kept("compare", dict[str, str])
    if (link := desk.take_link()) is not None:
        desk.report(_open(link, lineup, options))
    for name in [name for name, text in options.items() if not text]:
        del options[name]
    view, form = options.get("show", "race"), desk.plane
    form.require = require_raceable
    # The controls come first here, because a map can take a while.
    with st.sidebar, st.container(gap="xsmall"):
        tie = bound("show", view, lambda chosen: options.update(show=chosen))
        st.radio("Compare by", list(_VIEWS), format_func=lambda name: _VIEWS[name][0], **tie)
        controls.function_controls(form, with_lesson=False)
        controls.start_controls(form)
        with st.container(gap="xsmall", key=f"options-{view}"):
            if view == "race":
                example_control(lineup)
            else:
                (map_views.basin_options if view == "basins" else map_views.coefficient_options)(lineup, options)
        runner_controls(lineup, options)
        show_warnings(lineup.runners[lineup.editing])
        more_settings(form, with_method=False)
    with refusals_shown():
        link = {**shared_fields(form.settings), **write_lineup(lineup.fields), **options}
        _VIEWS[view][1](form.settings, lineup, options, link)


def _open(link: Fields, lineup: Lineup, options: Fields) -> list[InputError]:
    chosen, link, errors = take(link, map_views.OPTIONS)
    runs, link, refused = read_lineup(link)
    options.clear()
    options.update(chosen)
    if runs:
        lineup.set(runs)
    return errors + refused + current_desk().plane.open(link)
