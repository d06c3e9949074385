"""Makes a first visit quick: it compresses Streamlit's scripts, preloads ours, and shows a title meanwhile."""

import gzip
import re
from functools import cache

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from simplexviz.player.files import JOIN, PREFIX, SCRIPT, STYLES, fingerprint

_DROPPED_HEADERS = (b"accept-encoding", b"if-none-match", b"if-modified-since", b"range")
_MOST_SCRIPTS = 2_000
_STYLE_LINK = re.compile(rb'<link rel="stylesheet"[^>]*>')
_TITLE = "Nelder–Mead, step by step"
# It has a colour that can be read on both themes, and goes when there is a page or a message to see.
_WHILE_LOADING = f"""
<div id="sv-loading" style="position: fixed; inset: 35% 0 auto; z-index: 1; pointer-events: none;
  text-align: center; font-family: system-ui, sans-serif; color: #767676">
<p style="font-size: 28px">{_TITLE}</p><progress aria-label="Loading"></progress><p>Loading…</p>
</div>
<script>
new MutationObserver((_, observer) => {{
  const shown = '.sv, [role="alert"], [role="dialog"], [data-test-script-state="notRunning"] .stElementContainer';
  if (!document.querySelector(shown)) return;
  document.getElementById("sv-loading").remove();
  observer.disconnect();
}}).observe(document.body, {{ subtree: true, childList: true, attributeFilter: ["data-test-script-state"] }});
</script>
"""


class Delivery:
    """Middleware. Without it, Streamlit reads 3 MB of scripts from disk for each student, and sends them raw."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._scripts: dict[str, Response] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        respond = self._app
        is_streamlits = PREFIX not in scope.get("path", "") and not scope.get("path", "").endswith(JOIN)
        if scope["type"] == "http" and scope["method"] == "GET" and is_streamlits:
            path, asked = scope["path"], Headers(scope=scope)
            is_static = ("/static/" in path and path.endswith((".js", ".css", ".woff2"))) or path == "/favicon.png"
            if is_static and "gzip" in asked.get("accept-encoding", ""):
                respond = self._scripts.get(path) or await self._compressed(scope, receive)
            elif "text/html" in asked.get("accept", "") and "." not in path.rpartition("/")[2]:
                respond = await self._page(scope, receive)
        await respond(scope, receive, send)

    async def _full_response(self, scope: Scope, receive: Receive) -> tuple[int, MutableHeaders, bytes]:
        """The app's response, whole and uncompressed. Headers that would allow less are left out of the request."""
        messages: list[Message] = []

        async def collect(message: Message) -> None:
            messages.append(message)

        plain = [(name, value) for name, value in scope["headers"] if name not in _DROPPED_HEADERS]
        await self._app({**scope, "headers": plain, "extensions": {}}, receive, collect)
        headers = MutableHeaders(raw=list(messages[0]["headers"]))
        for name in ("content-length", "etag", "last-modified", "accept-ranges"):
            del headers[name]
        return messages[0]["status"], headers, b"".join(message.get("body", b"") for message in messages[1:])

    async def _compressed(self, scope: Scope, receive: Receive) -> Response:
        status, headers, body = await self._full_response(scope, receive)
        if status != 200 or "html" in headers.get("content-type", ""):
            return Response(body, status, headers)
        del headers["set-cookie"]
        headers.update({"Content-Encoding": "gzip", "Vary": "Accept-Encoding"})
        response = Response(await run_in_threadpool(gzip.compress, body, 6), status, headers)
        if len(self._scripts) < _MOST_SCRIPTS:
            self._scripts[scope["path"]] = response
        return response

    async def _page(self, scope: Scope, receive: Receive) -> Response:
        status, headers, body = await self._full_response(scope, receive)
        # In the head, a style sheet would keep the page blank until it had arrived.
        styles, body = b"".join(_STYLE_LINK.findall(body)).decode(), _STYLE_LINK.sub(b"", body)
        for old, new in (
            ("<title>Streamlit</title>", f"<title>{_TITLE}</title>"),
            ("</head>", f"{_preload_links()}</head>"),
            ("</body>", f"{_WHILE_LOADING}{styles}</body>"),
        ):
            body = body.replace(old.encode(), new.encode(), 1)
        return Response(body, status, headers)


@cache
def _preload_links() -> str:
    """Without these links, the page would fetch the files only after the script's first run.

    Plotly is left out: the first picture does not need it, and on a slow link it would hold up the rest.
    """
    files = f"./{PREFIX}/files/{fingerprint()}"
    kinds = {SCRIPT: "script", STYLES: "style"}
    return "".join(f'<link rel="preload" as="{kind}" href="{files}/{name}">' for name, kind in kinds.items())
