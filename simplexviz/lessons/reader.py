"""Reads a lesson, from a file or from a link."""

import base64
import tomllib
import zlib
from collections.abc import Collection
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from simplexviz import limits
from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.settings.viewing import VIEWING, take
from simplexviz.studies.lineup import read_lineup, require_raceable
from simplexviz.textfiles import decode

FORMAT = 1
_PLACE = ("iteration", "step", "view", "layout", "clock")
_LONGEST = {"title": 100, "summary": 300, "text": 1_000}


class Stop(NamedTuple):
    title: str
    text: str
    settings: Settings
    runs: list[Fields]
    """Empty unless the stop shows a race."""
    place: Fields


class Lesson(NamedTuple):
    title: str
    summary: str
    stops: tuple[Stop, ...]


@cache
def built_in_lessons() -> dict[str, Lesson]:
    """By name. A file's leading number only sets the order."""
    paths = sorted(Path(__file__).parent.glob("*.toml"))
    return {path.stem.partition("-")[2]: read_lesson(path.read_bytes()) for path in paths}


@lru_cache(maxsize=16)
def read_lesson(content: bytes) -> Lesson:
    try:
        document = tomllib.loads(decode(content, limits.LESSON_BYTES))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        why = str(error)[:200] if isinstance(error, tomllib.TOMLDecodeError) else "It nests or counts too far"
        raise InputError(f"The lesson is not valid TOML. {why}.") from None
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"The lesson has format {quoted(document['format'])}, and this version reads format {FORMAT}.")
    _table(document, "The lesson", ("format", "title", "summary", "settings", "stops"))
    stops = document.get("stops")
    if not isinstance(stops, list) or not 1 <= len(stops) <= limits.LESSON_STOPS:
        raise InputError(f"A lesson needs from 1 to {limits.LESSON_STOPS} stops, each under a line [[stops]].")
    common = _table(document.get("settings", {}), "The lesson's settings")
    numbered = (_numbered_stop(number, stop, common) for number, stop in enumerate(stops, 1))
    return Lesson(_text(document, "title"), _text(document, "summary", required=False), tuple(numbered))


def _table(value: Any, what: str, keys: Collection[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{what} must be a table.")
    for key in value:
        if keys is not None and key not in keys:
            raise InputError(f"{what} has an unknown key {quoted(key)}.{did_you_mean(key, keys)}")
    return value


def _text(table: dict[str, Any], key: str, required: bool = True) -> str:
    text = table.get(key, "")
    if not isinstance(text, str) or len(text) > _LONGEST[key] or (required and not text.strip()):
        raise InputError(f"The {key} must be given in quotes, with up to {_LONGEST[key]:,} characters.")
    return " ".join(text.split())


def _numbered_stop(number: int, given: Any, common: dict[str, Any]) -> Stop:
    try:
        return _stop(_table(given, "It", ("title", "text", "settings", "runs", *_PLACE)), common)
    except InputError as error:
        raise InputError(f"Stop {number}{error.field and f', {quoted(error.field)}'}: {error}") from None


def _stop(table: dict[str, Any], common: dict[str, Any]) -> Stop:
    own = _table(table.get("settings", {}), "Its settings")
    # A stop's own way of starting replaces the lesson's.
    replaced = (
        ("start", "shape", "size")
        if "simplex" in own
        else ("simplex",)
        if {"start", "shape", "size"} & set(own)
        else ()
    )
    settings = read_settings({**common, **dict.fromkeys(replaced), **own})
    place, _, errors = take({name: str(table[name]) for name in _PLACE if name in table}, VIEWING)
    runs = _runs(table["runs"], settings) if "runs" in table else []
    for error in errors:
        raise error
    return Stop(_text(table, "title"), _text(table, "text"), settings, runs, place)


def _runs(given: Any, settings: Settings) -> list[Fields]:
    if not isinstance(given, list) or not 2 <= len(given) <= limits.RACE_RUNS:
        raise InputError(f"A race has from 2 to {limits.RACE_RUNS} runs.", "runs")
    require_raceable(settings)
    link = {
        f"run{number}.{name}": str(value)
        for number, run in enumerate(given, 1)
        for name, value in {"name": "", **_table(run, "A run")}.items()
    }
    runs, rest, errors = read_lineup({**settings.fields, **link})
    for error in [*errors, *(InputError("A run has no such setting.", name) for name in rest if name in link)]:
        raise error
    return runs


def pack(content: bytes) -> str:
    """A lesson as a link parameter, so that a teacher's own can be handed out like any other link."""
    text = decode(content, limits.LESSON_BYTES)
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack(packed: str) -> bytes:
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), limits.LESSON_BYTES + 1)
    except (ValueError, zlib.error):
        content = b""
    if len(content) > limits.LESSON_BYTES:
        raise InputError(f"The lesson in the link has over {limits.LESSON_BYTES:,} bytes, which is the limit.")
    if not inflater.eof:
        raise InputError("The lesson in the link is cut short or damaged. Ask for the link again.")
    return content
