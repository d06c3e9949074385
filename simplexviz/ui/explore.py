"""The Explore page: one run, step by step."""

from functools import partial

import streamlit as st

from simplexviz.notation import count
from simplexviz.server import jobs
from simplexviz.settings.numbers import read_rows, write_rows
from simplexviz.ui import controls
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.desk import current_desk
from simplexviz.ui.form import Form
from simplexviz.ui.more_settings import more_settings, show_warnings
from simplexviz.ui.opening import saved_run_opener
from simplexviz.ui.widgets import refusals_shown


def show() -> None:
    desk = current_desk()
    if (link := desk.take_link()) is not None:
        desk.report(desk.plane.open(link))
    in_the_plane = desk.kept("last in the plane", dict[str, str])
    if (settings := desk.plane.settings).plan.n != 2:
        desk.plane.open(in_the_plane)
        remark = f"This function has {count(settings.plan.n, 'variable')}, so it is shown on the Dimensions page."
        desk.go_to("dimensions", settings.fields | (desk.state if link else {}), [*desk.notices, remark])
    in_the_plane.clear()
    in_the_plane.update(settings.fields)
    show_run(desk.plane)
    with st.sidebar, st.container(gap="xsmall"):
        controls.function_controls(desk.plane)
        show_run_controls(desk.plane)


def show_run(form: Form) -> None:
    with refusals_shown():
        story = jobs.about_run(jobs.story_json, form.settings)
        show_in_browser("run", {"story": story, "editable": True}, form.settings.fields, partial(move_start, form))


def show_run_controls(form: Form) -> None:
    controls.start_controls(form)
    controls.rules_controls(form)
    controls.coefficient_controls(form)
    show_warnings(form)
    more_settings(form, below=saved_run_opener)


def move_start(form: Form, event: Event) -> None:
    controls.set_simplex(form, write_rows(read_rows(event.get("simplex"))))
