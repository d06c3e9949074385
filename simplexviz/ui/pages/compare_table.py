"""The Compare page's table of runs."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from simplexviz.computing import table_jobs
from simplexviz.computing.work import result_of
from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.errors import InputError
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.player.table_payload import TablePageData
from simplexviz.studies.entrants import METHOD_TITLES
from simplexviz.studies.readings import coefficient_title
from simplexviz.studies.table import title_of, value_in_words
from simplexviz.studies.table_links import link_to_run
from simplexviz.studies.variations import Combination, combinations
from simplexviz.ui.component import Event
from simplexviz.ui.controls import everyday
from simplexviz.ui.controls.more_settings import more_settings
from simplexviz.ui.controls.undo import show_with_undo
from simplexviz.ui.controls.widgets import bound, choice, note, progress_bar, refusals_shown
from simplexviz.ui.pages.dimensions import variables_control
from simplexviz.ui.state.table_choices import TableChoices
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for

_OFFERED = ("method", "function", "start", "size", "rules", *SYMBOLS, "noise", "noise-seed")
_MOST_OFFERED = 3
_CHOSEN_FROM = {"method": list(METHOD_TITLES), "rules": list(RULE_SETS), "function": list(BUILT_IN)}


def show(choices: TableChoices, view_control: Callable[[], None]) -> None:
    choices.keep_in_step(current_visitor().form)
    form = choices.form
    with st.sidebar, st.container(gap="xsmall"):
        view_control()
        everyday.function_controls(form, with_description=False)
        with st.container(gap="xsmall"):
            if "start" not in choices.variations or any(error.field in ("start", "simplex") for error in form.errors):
                everyday.start_controls(form)
        with st.container(gap="xsmall", key="options-table"):
            _vary_controls(choices)
        more_settings(form, below=partial(_size_control, choices))
    with refusals_shown():
        wanted = combinations(form.settings.fields, choices.variations)
        data = TablePageData(table=_table_json(wanted), fields=choices.link)
        show_with_undo("table", data, choices.link, partial(_open_row, wanted))


def _size_control(choices: TableChoices) -> None:
    variables_control(choices.form, choices.form.settings.function.text)


def _table_json(wanted: list[Combination]) -> str:
    gathered = table_jobs.Gathered(wanted)
    with progress_bar(f"Doing {len(wanted)} runs") as progress:
        for done, work in enumerate(gathered.row_jobs()):
            with gathered.costing_one_row():
                gathered.add(result_of(work.start(), partial(progress, done / len(wanted))))
            if gathered.is_report_due():
                progress((done + 1) / len(wanted))
    return wait_for(gathered.table_json())


def _open_row(wanted: list[Combination], event: Event) -> None:
    if (row := event.get("row")) in range(len(wanted)):
        try:
            current_visitor().leave_for(*link_to_run(wanted[int(row or 0)]))
        except InputError as error:
            current_visitor().notices.append(str(error))


def _vary_controls(choices: TableChoices) -> None:
    """A menu and its values for each varied name, and then one more menu."""
    settings, varied = choices.form.settings, list(choices.typed)
    for place, name in enumerate(varied + [""] * (len(varied) < _MOST_OFFERED)):
        free = [each for each in dict.fromkeys([*_OFFERED, name]) if each and (each == name or each not in varied)]
        titles = {
            each: coefficient_title(settings, each) if each in SYMBOLS else title_of(each, settings) for each in free
        }
        nothing = {"nothing": "Nothing else"} if place else {}

        def replace(chosen: str, old: str = name) -> None:
            choices.vary(old, "" if chosen == "nothing" else chosen)

        choice("Also vary" if place else "Vary", nothing | titles, name or "nothing", replace, f"vary-{place}")
        if name:
            _values_control(choices, name, titles[name])


def _values_control(choices: TableChoices, name: str, title: str) -> None:
    typed, key, label = choices.typed[name], f"values-{name}", f"Values of {title}"

    def keep(values: list[str]) -> None:
        if name in choices.typed:
            choices.typed[name] = values

    if name in _CHOSEN_FROM:
        st.multiselect(
            label,
            list(dict.fromkeys([*_CHOSEN_FROM[name], *typed])),
            format_func=partial(value_in_words, name),
            accept_new_options=name == "function",
            placeholder="Choose, or type a formula" if name == "function" else "Choose one or more",
            label_visibility="collapsed",
            **bound(key, list(dict.fromkeys(typed)), keep),
        )
    else:
        binding = bound(key, "\n".join(typed), lambda text: keep(text.split("\n")))
        st.text_area(f"{title}: one on each line", height="content", **binding)
    errors = choices.read(name)[1]
    note(f"Left out: {errors[0]}", "alert") if errors else st.empty()
