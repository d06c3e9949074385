"""The routes that take a whole class's files. All that they are given travels in the request's body."""

from collections.abc import Callable
from functools import partial

from starlette.requests import Request
from starlette.responses import Response

from simplexviz import limits
from simplexviz.computing import class_jobs, homework_jobs
from simplexviz.computing.file_jobs import Files
from simplexviz.server.transfers import chunks_of, through_files


async def _do(job: Callable[[Files], None], request: Request) -> Response:
    body = chunks_of(request, limits.FILE_BYTES, "The files have over {} bytes, which is the limit.")
    return await through_files(request, "application/octet-stream", job, body=body)


ENDPOINTS = {
    "/check-class": partial(_do, class_jobs.check_class),
    "/set-homework": partial(_do, homework_jobs.set_for_class),
    "/mark-homework": partial(_do, homework_jobs.mark_answers),
}
