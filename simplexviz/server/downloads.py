"""The routes that make files, each only when it is asked for."""

from urllib.parse import parse_qsl

import segno
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response

from simplexviz import limits
from simplexviz.computing import jobs, lesson_jobs
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.study_jobs import Lineup, keyed_lineup, run_race
from simplexviz.computing.workers import SLOW
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.export.formats import FORMATS
from simplexviz.export.page import race_page, run_page
from simplexviz.export.pictures import as_gif, as_zip, split_pictures
from simplexviz.export.worksheet import worksheet
from simplexviz.letters import LETTERS
from simplexviz.practice.problems import MOST_SEED
from simplexviz.runs import Run
from simplexviz.server.lesson_routes import content_of
from simplexviz.settings.model import Fields, read_settings
from simplexviz.settings.viewing import VIEWING, take
from simplexviz.settings.vocabulary import read_choice, read_switch, read_whole
from simplexviz.studies.lineup import read_lineup

# Saved, never shown in the app's own origin.
_DOWNLOAD = {"Content-Disposition": "attachment", "X-Content-Type-Options": "nosniff"}


def _opening(query: str) -> Fields:
    """Where an offline page opens. What cannot be read is left out, and the page is still made."""
    return take(dict(parse_qsl(query)), VIEWING)[0]


def run_file(request: Request) -> Response:
    given = dict(request.query_params)
    name = read_choice(given.pop("format", ""), FORMATS, "format")
    opening = given.pop("opening", "")
    text = SLOW.do(jobs.tell_about, _written, jobs.key_of(read_settings(given)), (name, opening))
    return Response(text, headers=_DOWNLOAD, media_type=FORMATS[name].media_type)


def _written(run: Run, name: str, opening: str) -> str:
    parts, size = [], 0
    for part in [run_page(run, _opening(opening))] if name == "html" else FORMATS[name].write(run):
        parts.append(part)
        if (size := size + len(part)) > limits.FILE_BYTES:
            raise InputError(
                f"The file would have over {limits.FILE_BYTES:,} bytes, the limit. Lower the iteration limit."
            )
    return "".join(parts)


def race_file(request: Request) -> Response:
    given = dict(request.query_params)
    opening = _opening(given.pop("opening", ""))
    runs, shared, errors = read_lineup(given)
    for error in errors if runs else [InputError("A race needs at least two runs.")]:
        raise error
    return HTMLResponse(SLOW.do(_race_page, keyed_lineup(read_settings(shared), runs), opening), headers=_DOWNLOAD)


def _race_page(lineup: Lineup, opening: Fields) -> str:
    return race_page(run_race(lineup), opening)


def lesson_file(request: Request) -> Response:
    return HTMLResponse(lesson_jobs.file_html(content_of(request)), headers=_DOWNLOAD)


async def pictures(request: Request) -> Response:
    kind = read_choice(request.query_params.get("format", ""), ("gif", "zip"), "format")
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limits.PICTURE_BYTES:
            raise InputError(
                f"The pictures have over {limits.PICTURE_BYTES:,} bytes, the limit. Choose fewer iterations."
            )
    frames = split_pictures(bytes(body))
    content = await run_in_threadpool(lambda: SLOW.do(as_gif, frames) if kind == "gif" else as_zip(frames))
    return Response(content, headers=_DOWNLOAD, media_type="image/gif" if kind == "gif" else "application/zip")


def qr_code(request: Request) -> Response:
    return Response(SLOW.do(_qr_image, request.query_params.get("link", "")), media_type="text/plain")


def _qr_image(link: str) -> str:
    try:
        code = segno.make_qr(link[:3000].encode(), error="l")
    except segno.DataOverflowError:
        raise InputError("This link is too long for a QR code. Copy it instead.") from None
    return code.svg_data_uri(light="#fff", omitsize=True)


def worksheet_page(request: Request) -> Response:
    given = request.query_params
    seed = read_whole(given.get("seed", "1"), 0, MOST_SEED, "The seed")
    choices = (
        seed,
        read_choice(given.get("rules", "haupt"), RULE_SETS, "rule set"),
        read_switch(given.get("key") or "0"),
        read_choice(given.get("letters", "haupt"), LETTERS, "set of letters"),
    )
    return HTMLResponse(RESULTS.get((worksheet, choices), lambda: SLOW.do(worksheet, *choices)))
