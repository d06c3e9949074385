"""All that the server keeps for one visitor."""

import secrets
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NoReturn, TypeVar

import streamlit as st

from simplexviz.errors import InputError, quoted
from simplexviz.settings.links import as_written
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import VIEWING, read_parameters
from simplexviz.studies.variations import SEPARATOR
from simplexviz.ui.state.changes import ChangeQueue
from simplexviz.ui.state.edits import require_plane
from simplexviz.ui.state.form_store import FormStore

T = TypeVar("T")


class Visitor:
    def __init__(self) -> None:
        self.forms = FormStore()
        self.form = self.forms.form("plane", {})
        """The run in two variables, which carries over between pages."""
        self.page: str | None = None
        self.link: Fields | None = None
        """The parameters of a link just opened, until the page has taken them."""
        self.state: Fields = {}
        self.jump_id = ""
        """Changes whenever the player is to jump to `state`."""
        self.notices: list[str] = []
        self.identity = secrets.token_hex(4)
        """By this the browser can tell that the server has forgotten it, and say where it was."""
        self.events = 0
        self.last_heard = ""
        """The serial number of the last event that was acted on."""
        self.changes = ChangeQueue()
        self._kept: dict[str, Any] = {}
        self._leaving_for: tuple[str, Fields, Iterable[str]] | None = None
        self.has_just_arrived = True
        self._pages: Mapping[str, Any] = {}

    def arrive(self, page: str, pages: Mapping[str, Any]) -> None:
        """The address is read only on arrival. From then on the player writes it."""
        self._pages = pages
        had_recalled = self.forms.has_recalled
        self.changes.deliver(has_changed_page=page != self.page)
        if self._leaving_for and self._leaving_for[0] != page and page == self.page:
            self.go_to(*self._leaving_for)
        destination, self._leaving_for = self._leaving_for, None
        is_new_place = page != self.page or destination is not None
        # The rerun that recalls the forms comes so soon that a widget whose script is still loading sees only it.
        self.has_just_arrived = is_new_place or self.forms.has_recalled != had_recalled
        if not is_new_place:
            return
        self.page, self.notices = page, list(destination[2] if destination else ())
        self.form.require = require_plane
        given = destination[1] if destination else _link_in_address()
        state, link, errors = read_parameters(given, VIEWING)
        self.link = link if given else None
        self.jump(state)
        self.report(errors)

    def kept(self, name: str, make: Callable[[], T]) -> T:
        """Something that a page remembers, made when it is first asked for."""
        if name not in self._kept:
            self._kept[name] = make()
        thing: T = self._kept[name]
        return thing

    def take_link(self) -> Fields | None:
        link, self.link = self.link, None
        return link

    def jump(self, state: Fields) -> None:
        self.state, self.jump_id = state, secrets.token_hex(4)

    def report(self, errors: Iterable[InputError]) -> None:
        self.notices += [f"The link's {quoted(error.field)} was left out. {error}" for error in errors][:5]

    def leave_for(self, page: str, link: Fields, remarks: Iterable[str] = ()) -> None:
        """Open a link once all that the user did has been dealt with. It may be to this page."""
        self._leaving_for = page, link, remarks

    def go_to(self, page: str, link: Fields, remarks: Iterable[str] = ()) -> NoReturn:
        # Passed as query parameters, the link would add a second entry to the browser's history.
        self.leave_for(page, link, remarks)
        st.switch_page(self._pages[page])


def link_of(parameters: Iterable[tuple[str, str]]) -> Fields:
    """The link's own parameters, with every value of `vary` in one text."""
    parameters = list(parameters)
    varied = [text for parameter in parameters if (text := as_written([parameter]).get("vary"))]
    return as_written(parameters) | ({"vary": SEPARATOR.join(varied)} if varied else {})


def _link_in_address() -> Fields:
    return link_of((name, text) for name in st.query_params for text in st.query_params.get_all(name))


def current_visitor() -> Visitor:
    if "visitor" not in st.session_state:
        st.session_state["visitor"] = Visitor()
    visitor: Visitor = st.session_state["visitor"]
    return visitor
