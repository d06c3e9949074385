"""The routes of the Check page. A log travels only in a request's body."""

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from simplexviz import limits
from simplexviz.computing import check_jobs
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields

JSON = "application/json"


def _given(request: Request) -> Fields:
    given = {name: text for name, text in request.query_params.items() if text.strip()}
    if "function" not in given:
        raise InputError("Give the function that your program minimises: a formula, or a built-in's name.", "function")
    return given


async def check(request: Request) -> Response:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.LOG_BYTES:
            raise InputError(f"The log has over {limits.LOG_BYTES:,} bytes, which is the limit. Give its beginning.")
    answer = await run_in_threadpool(check_jobs.check_json, bytes(body), _given(request))
    return Response(answer, media_type=JSON, headers={"Cache-Control": "no-store"})


def start(request: Request) -> Response:
    return Response(check_jobs.start_json(_given(request)), media_type=JSON)
