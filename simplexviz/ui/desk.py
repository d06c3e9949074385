"""All that the server keeps for one visitor."""

import secrets
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NoReturn

import streamlit as st

from simplexviz.errors import InputError, quoted
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import VIEWING, take
from simplexviz.ui.form import Form

_STREAMLITS_OWN = ("embed", "embed_options")


class Desk:
    def __init__(self) -> None:
        self.plane = Form({})
        """The run in two variables, which carries over between pages."""
        self.page: str | None = None
        self.link: Fields | None = None
        """The parameters of a link just opened, until the page has taken them."""
        self.state: Fields = {}
        self.cue = ""
        """Changes whenever the player is to jump to `state`."""
        self.notices: list[str] = []
        self.kept: dict[str, dict[str, Any]] = defaultdict(dict)
        """What each page remembers, by its path."""
        self.events = 0
        self._pages: Mapping[str, Any] = {}

    def arrive(self, page: str, pages: Mapping[str, Any]) -> None:
        """The address is read only on arrival. From then on the player writes it."""
        self._pages = pages
        if page == self.page:
            return
        self.page, self.notices = page, []
        given = {name: _parameter(name) for name in st.query_params if name not in _STREAMLITS_OWN}
        state, link, errors = take(given, VIEWING)
        self.link = link if given else None
        self.jump(state)
        self.report(errors)

    def take_link(self) -> Fields | None:
        link, self.link = self.link, None
        return link

    def jump(self, state: Fields) -> None:
        self.state, self.cue = state, secrets.token_hex(4)

    def report(self, errors: Iterable[InputError]) -> None:
        self.notices += [f"The link's {quoted(error.field)} was left out. {error}" for error in errors][:5]

    def go_to(self, page: str, link: Fields) -> NoReturn:
        st.switch_page(self._pages[page], query_params=link)


def _parameter(name: str) -> str:
    return ";".join(st.query_params.get_all(name)) if name == "stop" else st.query_params[name]


def current_desk() -> Desk:
    if "desk" not in st.session_state:
        st.session_state["desk"] = Desk()
    desk: Desk = st.session_state["desk"]
    return desk
