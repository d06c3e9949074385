"""How a page waits for work, and what it shows if the user presses Streamlit's Stop meanwhile.

A stopped script can draw nothing more. So the notice is drawn while it waits, and `STOP_STYLE` hides it until then.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import TypeVar

import streamlit as st

from simplexviz.computing.work import Work, result_of

T = TypeVar("T")

STOP_STYLE = """<style>
[data-test-script-state]:not([data-test-script-state="notRunning"]) .st-key-stopped,
[data-test-script-state="notRunning"] [data-testid="stProgress"] { display: none; }
</style>"""
_draw_notice: ContextVar[Callable[[], None]] = ContextVar("draw_notice")


@contextmanager
def stop_explained() -> Iterator[None]:
    """Keeps a place for the notice, and clears it unless the script is stopped inside the block."""
    place = st.empty()

    @cache
    def draw() -> None:
        with place.container(key="stopped"):
            st.html('<div class="sv-note" role="status">You stopped the calculation. Your settings are kept.</div>')
            st.button("Run again")

    _draw_notice.set(draw)
    try:
        yield
    except Exception:
        # Streamlit stops a script with a BaseException, which does not come here.
        place.empty()
        raise
    place.empty()


def prepare_for_stop() -> None:
    """To be called during anything that takes long enough for the user to stop it."""
    _draw_notice.get(lambda: None)()


def wait_for(work: Work[T], if_slow: Callable[[], None] = lambda: None) -> T:
    """Streamlit stops a rerun that is no longer wanted when it next looks at its state, and the work goes with it."""

    def check() -> bool:
        prepare_for_stop()
        if_slow()
        return "visitor" in st.session_state

    return result_of(work.start(), check)
