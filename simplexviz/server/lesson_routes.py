"""The routes of the Lessons page. Each names a built-in `lesson`, or carries a teacher's own as its `source`."""

from starlette.requests import Request
from starlette.responses import Response

from simplexviz import limits
from simplexviz.computing import lesson_jobs
from simplexviz.engine.rules import RULE_SETS
from simplexviz.lessons.packing import unpack
from simplexviz.lessons.reader import built_in_files
from simplexviz.letters import LETTERS
from simplexviz.server.answers import answer
from simplexviz.server.pacing import paced
from simplexviz.server.transfers import chunks_of
from simplexviz.settings.vocabulary import SETTINGS, read_choice, read_whole


def content_of(request: Request) -> bytes:
    given, files = request.query_params, built_in_files()
    return (
        unpack(given["source"]) if "source" in given else files[read_choice(given.get("lesson", ""), files, "lesson")]
    )


def letters_of(request: Request) -> str:
    return read_choice(request.query_params.get("letters", "haupt"), LETTERS, "set of letters")


def _number(request: Request) -> int:
    return read_whole(request.query_params.get("stop", ""), 1, limits.LESSON_STOPS, "The stop")


async def lesson(request: Request) -> Response:
    given = request.query_params
    rules = read_choice(given["rules"], RULE_SETS, "rule set") if "rules" in given else ""
    return await answer(request, lesson_jobs.lesson_json(content_of(request), letters_of(request), rules))


async def stop(request: Request) -> Response:
    return await answer(request, lesson_jobs.stop_json(content_of(request), letters_of(request), _number(request)))


async def variant(request: Request) -> Response:
    given = {
        name.removeprefix("with."): text for name, text in request.query_params.items() if name.startswith("with.")
    }
    chosen = tuple((name, text) for name, text in given.items() if name in SETTINGS)
    work = lesson_jobs.variant_json(content_of(request), letters_of(request), _number(request), chosen)
    return await paced(answer(request, work))


async def open_own(request: Request) -> Response:
    body = chunks_of(request, limits.LESSON_BYTES, "The file has over {} bytes, which is the limit.")
    return await answer(request, lesson_jobs.source_json(b"".join([chunk async for chunk in body])))
