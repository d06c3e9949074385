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
from simplexviz.settings.model import Fields
from simplexviz.ui.state.visitor import current_visitor

PAGE_PATHS = ("compare", "practice", "lessons", "dimensions", "check")
_FORM_IN_VIEW = {"": "plane", "compare": "plane", "dimensions": "dimensions"}
Event = Mapping[str, Any]


@cache
def _component() -> Callable[..., Any]:
    # Not in a shadow root: Plotly needs its styles from the document.
    script = (STATIC / "component.js").read_text(encoding="utf-8")
    return st.components.v2.component("simplexviz", js=script, isolate_styles=False)


def _packed(data: Mapping[str, Any]) -> bytes:
    """A line of JSON, and after it the story as it is. Streamlit would encode a dictionary twice, while others wait."""
    rest = json.dumps({name: value for name, value in data.items() if name != "story"})
    return f"{rest}\n{data.get('story', '')}".encode()


def show_in_browser(
    kind: str,
    data: Mapping[str, Any],
    link: Fields | None = None,
    on_event: Callable[[Event], None] | None = None,
) -> None:
    """`link` is what the address should say. `on_event` runs before the next rerun draws anything."""
    visitor = current_visitor()
    key = f"browser-{visitor.page}" + (f"-{kind}" if kind in ("dock", "opener") else "")

    def heard() -> None:
        event = st.session_state[key].get("event")
        # The page waits for an answer even if its wish is refused, so the data must differ.
        visitor.events += 1
        if not isinstance(event, Mapping) or "reconnected" in event:
            return
        visitor.last_heard = str(event.get("serial", visitor.last_heard))
        if "recall" in event:
            visitor.keepsake.recall(event["recall"], _FORM_IN_VIEW.get(visitor.page or "", ""))
        elif "resume" in event:
            visitor.leave_for(visitor.page or "", dict(parse_qsl(str(event["resume"]))))
        elif on_event:
            on_event(event)

    envelope: dict[str, object] = {
        "kind": kind,
        "palette": palette(),
        "page": visitor.page,
        "routes": PREFIX,
        "files": f"files/{fingerprint()}",
        "visitor": visitor.identity,
        "events": visitor.events,
        "heard": visitor.last_heard,
        "listensLocally": st.get_option("server.address") in ("127.0.0.1", "localhost", "::1"),
        "mostFrames": limits.GIF_FRAMES,
    }
    if link is not None:
        envelope |= {"link": link, "state": visitor.state, "cue": visitor.cue, "warnings": visitor.notices}
        envelope |= {"keepsake": visitor.keepsake.packed(), "hasRecalled": visitor.keepsake.has_recalled}
    _component()(key=key, data=_packed({**envelope, **data}), on_event_change=visitor.changes.callback(heard, key))
