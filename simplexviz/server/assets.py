"""Serves the player's scripts and styles, which browsers cache, and the phones' page. Each is compressed once."""

import gzip
from functools import cache

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from simplexviz.player.files import fingerprint, player_files
from simplexviz.player.join_page import join_page

_CACHE_FOR_A_YEAR = "public, max-age=31536000, immutable"


@cache
def compressed_once(content: bytes) -> bytes:
    return gzip.compress(content, compresslevel=6)


async def serve_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in player_files():
        return PlainTextResponse("There is no such file.", 404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    is_current = request.path_params["fingerprint"] == fingerprint()
    headers = {"Cache-Control": _CACHE_FOR_A_YEAR if is_current else "no-store"}
    return _response(request, player_files()[name], headers, kind)


async def serve_join_page(request: Request) -> Response:
    page = join_page()
    return _response(
        request, page.html, {"Cache-Control": "no-cache", "Content-Security-Policy": page.policy}, "text/html"
    )


def _response(request: Request, content: bytes, headers: dict[str, str], kind: str) -> Response:
    if "gzip" in request.headers.get("accept-encoding", ""):
        content, headers = compressed_once(content), headers | {"Content-Encoding": "gzip"}
    return Response(content, headers=headers | {"Vary": "Accept-Encoding"}, media_type=kind)
