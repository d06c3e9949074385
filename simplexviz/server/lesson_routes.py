"""The routes of the Lessons page. Each names a built-in `lesson`, or carries a teacher's own as its `source`."""

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from simplexviz import limits
from simplexviz.computing import lesson_jobs
from simplexviz.errors import InputError
from simplexviz.lessons.packing import pack, unpack
from simplexviz.lessons.reader import built_in_files
from simplexviz.settings.vocabulary import SETTINGS, read_choice, read_whole

JSON = "application/json"


def content_of(request: Request) -> bytes:
    given, files = request.query_params, built_in_files()
    return (
        unpack(given["source"]) if "source" in given else files[read_choice(given.get("lesson", ""), files, "lesson")]
    )


def _number(request: Request) -> int:
    return read_whole(request.query_params.get("stop", ""), 1, limits.LESSON_STOPS, "The stop")


def lesson(request: Request) -> Response:
    return Response(lesson_jobs.lesson_json(content_of(request)), media_type=JSON)


def stop(request: Request) -> Response:
    return Response(lesson_jobs.stop_json(content_of(request), _number(request)), media_type=JSON)


def variant(request: Request) -> Response:
    given = {
        name.removeprefix("with."): text for name, text in request.query_params.items() if name.startswith("with.")
    }
    chosen = tuple((name, text) for name, text in given.items() if name in SETTINGS)
    return Response(lesson_jobs.variant_json(content_of(request), _number(request), chosen), media_type=JSON)


async def open_own(request: Request) -> Response:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.LESSON_BYTES:
            raise InputError(f"The file has over {limits.LESSON_BYTES:,} bytes, which is the limit.")
    source = pack(bytes(body))
    await run_in_threadpool(lesson_jobs.require_sound, unpack(source))
    return JSONResponse({"source": source})
