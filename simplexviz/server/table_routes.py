"""The routes that export a table of runs."""

from collections.abc import Awaitable, Callable

from starlette.requests import Request
from starlette.responses import Response

ENDPOINTS: dict[str, Callable[[Request], Awaitable[Response]]] = {}
