"""Uploads and downloads that can be large. Each has a temporary folder, which is removed after the response."""

import shutil
import tempfile
from collections.abc import AsyncIterator, Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from starlette.requests import Request
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.types import Receive, Scope, Send

from simplexviz import limits
from simplexviz.computing.file_jobs import Files
from simplexviz.computing.work import Work
from simplexviz.computing.workers import Busy
from simplexviz.errors import InputError
from simplexviz.server.answers import finished

_MOST_UPLOADED = 3 * limits.PICTURE_BYTES
# The browser must save the file. It must not show it as one of the app's pages, or cache it.
_HEADERS = {"Content-Disposition": "attachment", "X-Content-Type-Options": "nosniff", "Cache-Control": "no-store"}
_uploaded: dict[Path, int] = {}
"""The folders in use, with the bytes that each has received."""
_watched: dict[str, Files] = {}
"""The running jobs whose progress can be asked for, by the random ticket that each request brought."""


async def chunks_of(request: Request, most: int, too_large: str) -> AsyncIterator[bytes]:
    """The request's body, up to `most` bytes. `too_large` is the error's message, with {} for the limit."""
    size = 0
    async for chunk in request.stream():
        if (size := size + len(chunk)) > most:
            raise InputError(too_large.format(f"{most:,}"))
        yield chunk


def _remove(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    _uploaded.pop(folder, None)


def remove_all() -> None:
    for folder in list(_uploaded):
        _remove(folder)


class _Download(FileResponse):
    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            _remove(Path(self.path).parent)


async def through_files(
    request: Request,
    media_type: str,
    job: Callable[..., None],
    *arguments: Any,
    body: AsyncIterator[bytes] | None = None,
) -> Response:
    """Answers with the file that `job(files, *arguments)` makes."""
    folder = Path(tempfile.mkdtemp(prefix="simplexviz-"))
    files, _uploaded[folder] = Files(folder / "given", folder / "made"), 0
    if ticket := request.query_params.get("ticket", ""):
        _watched[ticket] = files
    try:
        if body:
            await _receive(body, files.given)
        await finished(request, Work(job, (files, *arguments)))
    except BaseException:
        _remove(folder)
        raise
    finally:
        _watched.pop(ticket, None)
    return _Download(files.made, headers=_HEADERS, media_type=media_type)


async def progress(request: Request) -> Response:
    """The fraction of a job that is done, or nothing if it has not begun or has ended."""
    fraction = ""
    with suppress(KeyError, OSError):
        fraction = _watched[request.query_params["ticket"]].progress.read_text(encoding="ascii")
    return PlainTextResponse(fraction, headers={"Cache-Control": "no-store"})


async def _receive(body: AsyncIterator[bytes], path: Path) -> None:
    with path.open("wb") as file:
        async for chunk in body:
            _uploaded[path.parent] += file.write(chunk)
            if sum(_uploaded.values()) > _MOST_UPLOADED:
                raise Busy
