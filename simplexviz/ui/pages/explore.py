"""The Explore page: one run, step by step."""

from collections.abc import Mapping
from functools import partial

import streamlit as st

from simplexviz.computing import jobs
from simplexviz.formatting import count
from simplexviz.player.messages import Live, RunData
from simplexviz.settings.model import read_valid_settings
from simplexviz.settings.numbers import read_rows, write_rows
from simplexviz.studies.race import race_between
from simplexviz.studies.sweeps import with_own_coefficients
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls import everyday, versions
from simplexviz.ui.controls.coefficients import set_coefficients, slider_dock, sliders
from simplexviz.ui.controls.file_opener import saved_run_opener
from simplexviz.ui.controls.more_settings import more_settings, show_warnings
from simplexviz.ui.controls.widgets import refusals_shown
from simplexviz.ui.state.form import Form
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for


def show() -> None:
    visitor = current_visitor()
    if (link := visitor.take_link()) is not None:
        visitor.report(visitor.form.open(link))
    in_the_plane = visitor.kept("last in the plane", dict[str, str])
    if (settings := visitor.form.settings).problem.n != 2:
        visitor.form.open(in_the_plane)
        remark = f"This function has {count(settings.problem.n, 'variable')}, so it is shown on the Dimensions page."
        visitor.go_to("dimensions", settings.fields | (visitor.state if link else {}), [*visitor.notices, remark])
    in_the_plane.clear()
    in_the_plane.update(settings.fields)
    show_run(visitor.form, welcomes=True)
    with st.sidebar, st.container(gap="xsmall"):
        everyday.function_controls(visitor.form)
        show_run_controls(visitor.form)


def show_run(form: Form, *, welcomes: bool = False) -> None:
    with refusals_shown():
        story = wait_for(jobs.about_run(jobs.story_json, form.settings.fields))
        live = Live(sliders=sliders(form), fields=with_own_coefficients(form.settings))
        data = RunData(story=story, live=live, welcomes=welcomes)
        show_in_browser("run", data, form.settings.fields, partial(_on_event, form))


def show_run_controls(form: Form) -> None:
    everyday.start_controls(form)
    versions.book_control(form)
    slider_dock()
    show_warnings(form)
    more_settings(form, below=saved_run_opener)


def _on_event(form: Form, event: Event) -> None:
    set_coefficients(form, event.get("coefficients"))
    if event.get("begin"):
        current_visitor().leave_for("lessons", {"lesson": "dark"})
    if "simplex" in event:
        everyday.set_simplex(form, write_rows(read_rows(event["simplex"])))
    if isinstance(pinned := event.get("race"), Mapping):
        rival, _ = read_valid_settings({str(name): str(text) for name, text in pinned.items()})
        current_visitor().leave_for("compare", *race_between(rival, form.settings))
