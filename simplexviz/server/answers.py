"""How a route waits for work. It uses no thread, and cancels the work if the visitor disconnects."""

import asyncio
import gzip
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response

from simplexviz.computing.work import Work, compressed
from simplexviz.computing.workers import Busy
from simplexviz.room.rates import NotNow
from simplexviz.room.rooms import NotTheTeacher

JSON = "application/json"
_STATUS: dict[type[Exception], int] = {NotTheTeacher: 403, NotNow: 429, Busy: 503}
T = TypeVar("T")


async def finished(request: Request, work: Work[T]) -> T:
    """Waits for the work's result. If the request has a body, read it first."""
    future = work.start()
    if future.done():
        return future.result()
    answer, leaving = asyncio.wrap_future(future), asyncio.ensure_future(_until_disconnected(request))
    either: list[asyncio.Future[Any]] = [answer, leaving]
    try:
        await asyncio.wait(either, return_when=asyncio.FIRST_COMPLETED)
        if not answer.done():
            raise ClientDisconnect
        return answer.result()
    finally:
        answer.cancel()
        leaving.cancel()


async def _until_disconnected(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass


async def answer(request: Request, work: Work[str], media_type: str = JSON) -> Response:
    packed, headers = await finished(request, compressed(work)), {"Vary": "Accept-Encoding"}
    if "gzip" not in request.headers.get("accept-encoding", ""):
        return Response(gzip.decompress(packed), headers=headers, media_type=media_type)
    return Response(packed, headers=headers | {"Content-Encoding": "gzip"}, media_type=media_type)


def refusal(_request: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), _STATUS.get(type(error), 400), {"X-Content-Type-Options": "nosniff"})


def empty_response(_request: Request, _error: Exception) -> Response:
    return Response(status_code=204)
