"""Keeps a redirect under the sub-path that a proxy has taken off, which the server cannot know."""

from urllib.parse import unquote, urlsplit

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send


class RelativeRedirects:
    """Middleware. A redirect that adds or removes a trailing slash is given relative to the address asked for."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        asked = scope.get("path", "")

        async def send_relative(message: Message) -> None:
            if message["type"] == "http.response.start" and 300 <= message["status"] < 400:
                headers = MutableHeaders(scope=message)
                if "location" in headers:
                    headers["location"] = _relative(headers["location"], asked)
            await send(message)

        await self._app(scope, receive, send_relative)


def _relative(location: str, asked: str) -> str:
    target, bare = urlsplit(location), asked.rstrip("/")
    if not bare or unquote(target.path).rstrip("/") != bare:
        return location
    last = target.path[target.path.rstrip("/").rfind("/") + 1 :]
    upwards = "../" * (len(asked) - len(bare)) or "./"
    return f"{upwards}{last}{'?' if target.query else ''}{target.query}"
