"""The routes that the player calls. Except for a room's, they keep no state: each request carries its settings."""

from collections.abc import Awaitable, Callable

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route

from simplexviz import limits
from simplexviz.computing import file_jobs, jobs, live_jobs, race_jobs
from simplexviz.engine.rules import SYMBOLS
from simplexviz.player.files import JOIN, PREFIX
from simplexviz.server import check_routes, class_routes, downloads, lesson_routes, room_routes, table_routes
from simplexviz.server.answers import JSON, answer
from simplexviz.server.assets import serve_file, serve_join_page
from simplexviz.server.pacing import paced
from simplexviz.server.transfers import chunks_of, progress, through_files
from simplexviz.settings.model import Fields
from simplexviz.settings.numbers import read_point
from simplexviz.settings.viewing import VIEWING
from simplexviz.settings.vocabulary import read_choice, read_whole
from simplexviz.story.camera import View

Endpoints = dict[str, Callable[[Request], Awaitable[Response]]]


async def _chapter(request: Request) -> Response:
    given = dict(request.query_params)
    number = read_whole(given.pop("chapter", ""), 0, limits.ITERATIONS, "The chapter")
    is_ahead = given.pop("ahead", "")
    work = jobs.about_run(jobs.chapter_json, given, number)
    return await answer(request, jobs.ahead(work) if is_ahead else work)


def _fields_and_view(request: Request) -> tuple[Fields, View]:
    given = dict(request.query_params)
    *centre, radius = read_point(VIEWING["camera"](given.pop("camera", "")))
    return given, View(tuple(centre), radius)


async def _backdrop(request: Request) -> Response:
    given, view = _fields_and_view(request)
    is_ahead = given.pop("ahead", "")
    work = jobs.backdrop_json(given, view)
    return await answer(request, jobs.ahead(work) if is_ahead else work)


async def _value(request: Request) -> Response:
    return await answer(request, jobs.value_at(*_fields_and_view(request)), "text/plain")


async def _path(request: Request) -> Response:
    return await paced(answer(request, live_jobs.path_json(dict(request.query_params))))


async def _race_path(request: Request) -> Response:
    return await paced(answer(request, race_jobs.path_json(dict(request.query_params))))


async def _sweep(request: Request) -> Response:
    given = dict(request.query_params)
    name = read_choice(given.pop("along", ""), list(SYMBOLS), "coefficient")
    return await answer(request, live_jobs.sweep_json(given, name))


async def _costs(request: Request) -> Response:
    return await answer(request, live_jobs.costs_json(dict(request.query_params)))


async def _saved_run(request: Request) -> Response:
    body = chunks_of(request, limits.FILE_BYTES, "The file has over {} bytes, which is the limit.")
    return await through_files(request, JSON, file_jobs.open_run, body=body)


def routes() -> list[BaseRoute]:
    endpoints: Endpoints = {
        "/files/{fingerprint}/{name:path}": serve_file,
        "/chapter": _chapter,
        "/backdrop": _backdrop,
        "/value": _value,
        "/path": _path,
        "/race-path": _race_path,
        "/sweep": _sweep,
        "/costs": _costs,
        "/lesson": lesson_routes.lesson,
        "/lesson-stop": lesson_routes.stop,
        "/lesson-variant": lesson_routes.variant,
        "/run-file": downloads.run_file,
        "/race-file": downloads.race_file,
        "/lesson-file": downloads.lesson_file,
        "/qr": downloads.qr_code,
        "/worksheet": downloads.worksheet_page,
        "/thorough-start": check_routes.start,
        "/progress": progress,
        "/room-questions": room_routes.questions,
        "/room-stream": room_routes.stream,
        **table_routes.ENDPOINTS,
    }
    posted: Endpoints = {
        "/room-vote": room_routes.vote,
        "/room-code": room_routes.room_code,
        "/room": room_routes.instruct,
        "/pictures": downloads.pictures,
        "/own-lesson": lesson_routes.open_own,
        "/saved-run": _saved_run,
        "/check": check_routes.check,
        **class_routes.ENDPOINTS,
    }
    ours = [Route(path, endpoint) for path, endpoint in endpoints.items()]
    ours += [Route(path, endpoint, methods=["POST"]) for path, endpoint in posted.items()]
    # The second base serves an app that is given a base path.
    return [
        route
        for base in ("", "/{base:path}")
        for route in (Mount(f"{base}/{PREFIX}", routes=ours), Route(f"{base}{JOIN}", serve_join_page))
    ]
