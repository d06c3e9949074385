"""Serves the player's scripts and styles. Each is compressed once, and browsers cache it."""

import gzip
from functools import cache

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from simplexviz.player.files import fingerprint, player_files

_CACHE_FOR_A_YEAR = "public, max-age=31536000, immutable"


@cache
def compressed_file(name: str) -> bytes:
    return gzip.compress(player_files()[name], compresslevel=6)


async def serve_file(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in player_files():
        return PlainTextResponse("There is no such file.", 404)
    kind = "text/css" if name.endswith(".css") else "text/javascript"
    is_current = request.path_params["fingerprint"] == fingerprint()
    headers = {"Cache-Control": _CACHE_FOR_A_YEAR if is_current else "no-store", "Vary": "Accept-Encoding"}
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(player_files()[name], headers=headers, media_type=kind)
    return Response(compressed_file(name), headers=headers | {"Content-Encoding": "gzip"}, media_type=kind)
