"""Streamlit widgets that show a value we keep, and report a change to it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from html import escape
from typing import Any, Literal

import streamlit as st

from simplexviz.errors import InputError
from simplexviz.ui.state.changes import Action
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import prepare_for_stop


def bound(key: str, value: object, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """Keywords that tie a widget to `value`."""
    visitor = current_visitor()
    # On arrival the browser may yet be about to show an older value than the one it has just reported.
    if visitor.has_just_arrived or key not in st.session_state or st.session_state[key] != value:
        visitor.changes.set_widget(key, value)

    def changed() -> None:
        visitor.notices.clear()
        visitor.events += 1  # The page holds its buttons back until its data has changed.
        on_change(st.session_state[key])

    return {"key": key, "on_change": visitor.changes.callback(changed, key)}


def button(label: str, on_click: Action, help: str | None = None, disabled: bool = False) -> None:
    st.button(label, on_click=current_visitor().changes.callback(on_click), help=help, disabled=disabled)


def choice(
    label: str, options: Mapping[str, str], value: str, on_change: Callable[[str], object], key: str = ""
) -> None:
    st.selectbox(label, list(options), format_func=options.__getitem__, **bound(key or label, value, on_change))


def note(text: str, role: Literal["alert", "status"] | None = None) -> None:
    """Text that may quote the user. Streamlit's own messages would read it as Markdown."""
    message, _, pointer = text.partition("\n")
    attribute = f' role="{role}"' if role else ""
    excerpt = f"<samp>{escape(pointer)}</samp>" if pointer else ""
    st.html(f'<div class="sv-note"{attribute}>{escape(message)}{excerpt}</div>')


@contextmanager
def refusals_shown() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        note(str(error), "alert")


@contextmanager
def progress_bar(text: str) -> Iterator[Callable[[float], object]]:
    """Appears only if there is work to do. Each report also lets Streamlit stop work that is no longer wanted."""
    place = st.empty()

    def report(share: float) -> None:
        prepare_for_stop()
        place.progress(share, text=f"{text}…")

    try:
        yield report
    finally:
        place.empty()
