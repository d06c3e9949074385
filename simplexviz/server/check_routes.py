"""The routes of the Check page. A log travels only in a request's body."""

from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from simplexviz import limits
from simplexviz.checking.thorough_start import thorough_start
from simplexviz.computing import file_jobs
from simplexviz.computing.file_jobs import with_function
from simplexviz.computing.work import Work
from simplexviz.player.messages import OfferedStart
from simplexviz.server.answers import JSON, finished
from simplexviz.server.transfers import chunks_of, through_files


async def check(request: Request) -> Response:
    body = chunks_of(request, limits.LOG_BYTES, "The log has over {} bytes, which is the limit. Give its beginning.")
    return await through_files(request, JSON, file_jobs.check, with_function(request.query_params), body=body)


async def start(request: Request) -> Response:
    offer = await finished(request, Work(thorough_start, (with_function(request.query_params),)))
    return JSONResponse(OfferedStart(function=offer.function, simplex=offer.simplex, message=offer.message))
