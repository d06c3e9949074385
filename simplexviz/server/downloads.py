"""The routes that make files, each only when it is asked for."""

from urllib.parse import parse_qsl

from starlette.requests import Request
from starlette.responses import Response

from simplexviz import limits
from simplexviz.computing import file_jobs
from simplexviz.computing.jobs import key_of
from simplexviz.computing.work import shared
from simplexviz.engine.rules import RULE_SETS
from simplexviz.export.formats import FORMATS
from simplexviz.export.qr_code import qr_image
from simplexviz.export.worksheet import worksheet
from simplexviz.letters import LETTERS
from simplexviz.practice.problems import MOST_SEED
from simplexviz.server.answers import answer
from simplexviz.server.lesson_routes import content_of, letters_of
from simplexviz.server.transfers import chunks_of, through_files
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import VIEWING, read_parameters
from simplexviz.settings.vocabulary import read_choice, read_switch, read_whole

_HTML = "text/html"
_PICTURES = {"gif": "image/gif", "zip": "application/zip"}


def _opening(query: str) -> Fields:
    """The step and view at which an offline page opens. A parameter that cannot be read is left out."""
    return read_parameters(dict(parse_qsl(query)), VIEWING)[0]


async def run_file(request: Request) -> Response:
    given = dict(request.query_params)
    name, opening = read_choice(given.pop("format", ""), FORMATS, "format"), _opening(given.pop("opening", ""))
    return await through_files(request, FORMATS[name].media_type, file_jobs.write_run, key_of(given), name, opening)


async def race_file(request: Request) -> Response:
    given = dict(request.query_params)
    opening = _opening(given.pop("opening", ""))
    return await through_files(request, _HTML, file_jobs.write_race, given, opening)


async def lesson_file(request: Request) -> Response:
    return await through_files(request, _HTML, file_jobs.write_lesson, content_of(request), letters_of(request))


async def pictures(request: Request) -> Response:
    kind = read_choice(request.query_params.get("format", ""), _PICTURES, "format")
    body = chunks_of(
        request, limits.PICTURE_BYTES, "The pictures have over {} bytes, the limit. Choose fewer iterations."
    )
    return await through_files(request, _PICTURES[kind], file_jobs.join_pictures, kind, body=body)


async def qr_code(request: Request) -> Response:
    return await answer(request, shared(qr_image, request.query_params.get("link", "")), "text/plain")


async def worksheet_page(request: Request) -> Response:
    given = request.query_params
    choices = (
        read_whole(given.get("seed", "1"), 0, MOST_SEED, "The seed"),
        read_choice(given.get("rules", "haupt"), RULE_SETS, "rule set"),
        read_switch(given.get("key") or "0"),
        read_choice(given.get("letters", "haupt"), LETTERS, "set of letters"),
    )
    return await answer(request, shared(worksheet, *choices), _HTML)
