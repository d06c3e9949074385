"""Telling what the user changed from what a lagging browser merely repeats.

With every change a browser reports all its widgets. If it has not yet received a value that we set, such as
the slider's after a number was typed, Streamlit takes the old value for another change.
"""

import threading
from collections import deque
from collections.abc import Callable

import streamlit as st

Action = Callable[[], object]


class ChangeQueue:
    def __init__(self) -> None:
        self._waiting: deque[tuple[str, Action]] = deque()
        self._outdated: dict[str, list[object]] = {}
        """For each widget that we have set, the values that the browser may still hold."""
        self._lock = threading.Lock()

    def callback(self, action: Action, key: str = "") -> Callable[[], None]:
        """For Streamlit to call in place of `action`. `key` names the widget whose value it reads."""
        return lambda: self._waiting.append((key, action))

    def set_widget(self, key: str, value: object) -> None:
        if key in st.session_state:
            self._outdated.setdefault(key, []).extend((st.session_state[key], value))
        st.session_state[key] = value

    def deliver(self, has_changed_page: bool) -> None:
        # An abandoned rerun's thread may still be in here.
        with self._lock:
            waiting = list(self._waiting)
            repeats = {
                key for key, _ in waiting if key in self._outdated and st.session_state.get(key) in self._outdated[key]
            }
            if not has_changed_page and all(key in repeats for key, _ in waiting):
                repeats = set()  # Nothing else caused this rerun, so the user did go back to an old value.
            self._outdated = {key: self._outdated[key] for key in repeats}
            for key, action in waiting:
                try:
                    if not key or (key in st.session_state and key not in repeats):
                        action()
                except Exception:
                    self._waiting.popleft()
                    raise
                # Streamlit abandons a rerun with a BaseException, which leaves the action for the next one.
                self._waiting.popleft()
