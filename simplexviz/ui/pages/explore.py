"""The Explore page: one run, step by step."""

from collections.abc import Callable, Mapping
from functools import cache, partial

import streamlit as st

from simplexviz.computing import jobs
from simplexviz.formatting import count
from simplexviz.player.messages import Live, OfferedUndo, RunData
from simplexviz.settings.model import read_valid_settings
from simplexviz.settings.numbers import read_rows, write_rows
from simplexviz.studies.race import race_between
from simplexviz.studies.sweeps import with_own_coefficients
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls import everyday, versions
from simplexviz.ui.controls.coefficients import set_coefficients, slider_dock, sliders
from simplexviz.ui.controls.file_opener import saved_run_opener
from simplexviz.ui.controls.more_settings import more_settings, show_warnings
from simplexviz.ui.controls.noise import set_noise
from simplexviz.ui.controls.widgets import button, refusals_shown
from simplexviz.ui.state.demonstration import can_offer_trap, demonstrate
from simplexviz.ui.state.edits import formula_for_dimensions, set_simplex
from simplexviz.ui.state.form import OF_THE_VARIABLES, Form
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for


def show() -> None:
    visitor = current_visitor()
    if (link := visitor.take_link()) is not None:
        visitor.report(visitor.form.open(link))
    form, in_the_plane = visitor.form, visitor.kept("last in the plane", dict[str, str])
    # A typed formula stays here if it would leave a start or bounds behind, since it may well be a typing mistake.
    if formula_for_dimensions(form) and not form.would_replace(OF_THE_VARIABLES):
        visitor.report(form.open(form.fields))
    if (settings := form.settings).problem.n != 2:
        form.open(in_the_plane)
        remark = f"This function has {count(settings.problem.n, 'variable')}, so it is shown on the Dimensions page."
        visitor.go_to("dimensions", settings.fields | (visitor.state if link else {}), [*visitor.notices, remark])
    in_the_plane.clear()
    in_the_plane.update(settings.fields)
    show_run(form, partial(_sidebar, form), welcomes=True)


def _sidebar(form: Form) -> None:
    with st.sidebar, st.container(gap="xsmall"):
        everyday.function_controls(form)
        if can_offer_trap(form):
            button("Use the start that traps it", partial(_demonstrate, form, "failure"))
        else:
            st.empty()
        show_run_controls(form)


def show_run(form: Form, sidebar: Callable[[], None], *, welcomes: bool = False) -> None:
    """The picture is sent first, unless the run is slow: then the user may stop it, and needs the controls."""
    draw_sidebar_once = cache(sidebar)
    with refusals_shown():
        story = wait_for(jobs.about_run(jobs.story_json, form.settings.fields), draw_sidebar_once)
        live = Live(sliders=sliders(form), fields=with_own_coefficients(form.settings))
        data = RunData(story=story, live=live, welcomes=welcomes)
        if form.undo:
            data["undo"] = OfferedUndo(id=form.undo.id, message=form.undo.message)
        show_in_browser("run", data, form.settings.fields, partial(_on_event, form))
    draw_sidebar_once()


def show_run_controls(form: Form) -> None:
    everyday.start_controls(form)
    versions.book_control(form)
    slider_dock()
    show_warnings(form)
    more_settings(form, below=saved_run_opener)


def _demonstrate(form: Form, part: str) -> None:
    demonstrate(form, part, current_visitor().kept("set aside for the failure", dict[str, str]))


def _on_event(form: Form, event: Event) -> None:
    form.take_back(str(event.get("undo")))
    _demonstrate(form, str(event.get("demonstration")))
    set_coefficients(form, event.get("coefficients"))
    set_noise(form, event)
    if event.get("begin"):
        current_visitor().leave_for("lessons", {"lesson": "dark"})
    if "simplex" in event:
        set_simplex(form, write_rows(read_rows(event["simplex"])), "Start moved.")
    if isinstance(pinned := event.get("race"), Mapping):
        rival, _ = read_valid_settings({str(name): str(text) for name, text in pinned.items()})
        current_visitor().leave_for("compare", *race_between(rival, form.settings))
