"""Opening a file: a saved run, or a teacher's lesson."""

from collections.abc import Callable

import streamlit as st

from simplexviz.computing import jobs
from simplexviz.errors import InputError, quoted
from simplexviz.ui.controls.widgets import note
from simplexviz.ui.state.visitor import current_visitor


def file_opener(label: str, use: Callable[[bytes], None]) -> None:
    """If `use` refuses the file, the reason is shown and nothing else changes."""
    state = current_visitor().kept(label, lambda: {"opened": "0", "refusal": ""})
    key = f"{label} {state['opened']}"

    def opened() -> None:
        if (file := st.session_state[key]) is None:
            return
        # A new widget takes this one's place, so that the same file can be opened again.
        state.update(opened=str(int(state["opened"]) + 1), refusal="")
        current_visitor().notices.clear()
        try:
            use(file.getvalue())
        except InputError as error:
            state["refusal"] = f"{quoted(file.name)} was not opened. {error}"

    st.file_uploader(label, key=key, on_change=current_visitor().changes.callback(opened, key))
    if state["refusal"]:
        note(state["refusal"], "alert")


def saved_run_opener() -> None:
    file_opener("Open a saved run (JSON)", _open_run)


def _open_run(content: bytes) -> None:
    settings, ending = jobs.opened(content)
    visitor = current_visitor()
    remarks = []
    if jobs.about_run(jobs.verdict_on_saved, settings, ending) == "differs":
        remarks.append("Run again here, the file's settings end differently than it records. It may have been edited.")
    visitor.leave_for("" if settings.plan.n == 2 else "dimensions", settings.fields, remarks)
