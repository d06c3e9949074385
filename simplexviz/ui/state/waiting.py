"""How a page waits for work."""

from typing import TypeVar

import streamlit as st

from simplexviz.computing.work import Work, result_of

T = TypeVar("T")


def wait_for(work: Work[T]) -> T:
    """Streamlit stops a rerun that is no longer wanted when it next looks at its state, and the work goes with it."""
    return result_of(work.start(), lambda: "visitor" in st.session_state)
