"""The form's Undo, for a page that the browser draws."""

from collections.abc import Callable, Mapping

from simplexviz.player.messages import OfferedUndo, PageKind
from simplexviz.settings.model import Fields
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.state.visitor import current_visitor


def show_with_undo(kind: PageKind, data: Mapping[str, object], link: Fields, on_event: Callable[[Event], None]) -> None:
    """As `show_in_browser`, but it also sends the offer to undo, and acts on the page's answer."""
    form = current_visitor().form

    def receive(event: Event) -> None:
        form.take_back(str(event.get("undo")))
        if event.keys() - {"undo", "serial"}:
            on_event(event)

    offer = {"undo": OfferedUndo(id=form.undo.id, message=form.undo.message)} if form.undo else {}
    show_in_browser(kind, {**data, **offer}, link, receive)
