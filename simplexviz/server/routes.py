"""The routes that the player calls. They keep no state: each request carries its settings."""

from collections.abc import Callable

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import BaseRoute, Mount, Route

from simplexviz import limits
from simplexviz.computing import jobs, live_jobs
from simplexviz.engine.rules import SYMBOLS
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import value_text
from simplexviz.player.files import PREFIX
from simplexviz.server import check_routes, downloads, lesson_routes
from simplexviz.server.assets import serve_file
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.numbers import read_point
from simplexviz.settings.viewing import VIEWING
from simplexviz.settings.vocabulary import read_choice, read_whole
from simplexviz.story.camera import View

JSON = "application/json"


def _chapter(request: Request) -> Response:
    given = dict(request.query_params)
    number = read_whole(given.pop("chapter", ""), 0, limits.ITERATIONS, "The chapter")
    return Response(jobs.about_run(jobs.chapter_json, read_settings(given), number), media_type=JSON)


def _seen(request: Request) -> tuple[Settings, View]:
    given = dict(request.query_params)
    *centre, radius = read_point(VIEWING["camera"](given.pop("camera", "")))
    settings = read_settings(given)
    if len(centre) != settings.plan.n:
        raise InputError("The camera needs one coordinate for each variable, and a radius.")
    return settings, View(tuple(centre), radius)


def _backdrop(request: Request) -> Response:
    return Response(jobs.backdrop_json(*_seen(request)), media_type=JSON)


def _value(request: Request) -> Response:
    settings, view = _seen(request)
    if settings.plan.n != 2:
        raise InputError("Values are given for two variables only.")
    return PlainTextResponse(value_text(settings.function, view))


def _path(request: Request) -> Response:
    return Response(live_jobs.path_json(read_settings(request.query_params)), media_type=JSON)


def _sweep(request: Request) -> Response:
    given = dict(request.query_params)
    name = read_choice(given.pop("along", ""), list(SYMBOLS), "coefficient")
    return Response(live_jobs.sweep_json(read_settings(given), name), media_type=JSON)


def _costs(request: Request) -> Response:
    return Response(live_jobs.costs_json(read_settings(request.query_params)), media_type=JSON)


def refusal(_request: Request, error: Exception) -> Response:
    return PlainTextResponse(str(error), 400, {"X-Content-Type-Options": "nosniff"})


def routes() -> list[BaseRoute]:
    endpoints: dict[str, Callable[[Request], Response]] = {
        "/files/{fingerprint}/{name:path}": serve_file,
        "/chapter": _chapter,
        "/backdrop": _backdrop,
        "/value": _value,
        "/path": _path,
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
    }
    ours = [Route(path, endpoint) for path, endpoint in endpoints.items()]
    ours.append(Route("/pictures", downloads.pictures, methods=["POST"]))
    ours.append(Route("/own-lesson", lesson_routes.open_own, methods=["POST"]))
    ours.append(Route("/check", check_routes.check, methods=["POST"]))
    # The second mount serves an app that is given a base path.
    return [Mount(f"/{PREFIX}", routes=ours), Mount(f"/{{base:path}}/{PREFIX}", routes=ours)]
