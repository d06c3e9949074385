"""The bridge to the browser's pages in player/static/pages."""

import json
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from simplexviz import limits
from simplexviz.figures.palette import palette
from simplexviz.player.files import PREFIX, STATIC, fingerprint
from simplexviz.player.messages import AppData, Envelope, PageEvent, PageKind
from simplexviz.settings.model import Fields
from simplexviz.ui.state.refusals import unused_fields
from simplexviz.ui.state.visitor import current_visitor, link_of

PAGE_PATHS = ("compare", "practice", "lessons", "dimensions", "check")
_FORM_IN_VIEW = {"": "plane", "compare": "plane", "dimensions": "dimensions"}
Event = PageEvent


@cache
def _component() -> Callable[..., Any]:
    # Not in a shadow root: Plotly needs its styles from the document.
    script = (STATIC / "component.js").read_text(encoding="utf-8")
    return st.components.v2.component("simplexviz", js=script, isolate_styles=False)


def _packed(data: Mapping[str, object]) -> bytes:
    """A line of JSON, then the story, which is JSON already. Streamlit would spend time encoding it twice more."""
    rest = json.dumps({name: value for name, value in data.items() if name != "story"})
    return f"{rest}\n{data.get('story', '')}".encode()


def show_in_browser(
    kind: PageKind,
    data: Mapping[str, object],
    link: Fields | None = None,
    on_event: Callable[[Event], None] | None = None,
) -> None:
    """`link` is what the address should say. `on_event` runs before the next rerun draws anything."""
    visitor = current_visitor()
    key = f"browser-{visitor.page}" + (f"-{kind}" if kind in ("dock", "opener", "noise") else "")

    def receive() -> None:
        event: Event | None = st.session_state[key].get("event")
        # The page waits for new data even if its request is refused, so the data must differ.
        visitor.events += 1
        if not isinstance(event, dict) or "reconnected" in event:
            return
        if "serial" in event:
            visitor.last_heard = str(event["serial"])
        if "recallForms" in event:
            visitor.forms.recall(event["recallForms"], _FORM_IN_VIEW.get(visitor.page or "", ""))
        elif "resume" in event:
            visitor.leave_for(visitor.page or "", link_of(parse_qsl(str(event["resume"]))))
        elif on_event:
            on_event(event)

    app = AppData(
        page=visitor.page or "",
        routes=PREFIX,
        files=f"files/{fingerprint()}",
        visitor=visitor.identity,
        events=visitor.events,
        listensLocally=st.get_option("server.address") in ("127.0.0.1", "localhost", "::1"),
        mostFrames=limits.GIF_FRAMES,
        hasRecalledForms=visitor.forms.has_recalled,
    )
    envelope = Envelope(kind=kind, palette=palette(), app=app, heard=visitor.last_heard)
    if link is not None:
        form = visitor.forms.existing("table" if kind == "table" else _FORM_IN_VIEW.get(visitor.page or "", ""))
        warnings = [*visitor.notices, *(unused_fields(form) if form and kind != "slowdown" else ())]
        envelope |= {"link": link, "state": visitor.state, "jumpId": visitor.jump_id, "warnings": warnings}
        app["forms"] = visitor.forms.copy_for_tab()
    _component()(key=key, data=_packed({**envelope, **data}), on_event_change=visitor.changes.callback(receive, key))
