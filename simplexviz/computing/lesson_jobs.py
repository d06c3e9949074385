"""Lessons on behalf of the Lessons page. A lesson is passed around as the bytes of its file."""

from collections.abc import Callable, Hashable

from simplexviz.computing.cache import RESULTS
from simplexviz.computing.jobs import Key
from simplexviz.computing.workers import QUICK, SLOW
from simplexviz.errors import InputError
from simplexviz.export.course import lesson_file
from simplexviz.lessons.reader import built_in_files, built_in_lessons, read_lesson
from simplexviz.player import lesson_payload
from simplexviz.player.payload import to_json


def _made(job: Callable[..., str], content: bytes, *details: Hashable, is_quick: bool = False) -> str:
    workers = QUICK if is_quick and content in built_in_files().values() else SLOW
    return RESULTS.get((job, content, details), lambda: workers.do(job, content, *details))


def overview_json() -> str:
    return RESULTS.get(_overview_json, lambda: QUICK.do(_overview_json))


def _overview_json() -> str:
    lessons = built_in_lessons().items()
    return to_json([{"name": name, **lesson_payload.card_payload(lesson)} for name, lesson in lessons])


def lesson_json(content: bytes) -> str:
    return _made(_lesson_json, content, is_quick=True)


def _lesson_json(content: bytes) -> str:
    return to_json(lesson_payload.lesson_payload(read_lesson(content)))


def require_sound(content: bytes) -> None:
    SLOW.do(_require_sound, content)


def _require_sound(content: bytes) -> None:
    lesson_payload.require_sound(read_lesson(content))


def stop_json(content: bytes, number: int) -> str:
    return _made(_stop_json, content, number)


def _stop_json(content: bytes, number: int) -> str:
    return to_json(lesson_payload.stop_payload(read_lesson(content), _known(content, number)))


def variant_json(content: bytes, number: int, chosen: Key) -> str:
    return _made(_variant_json, content, number, chosen, is_quick=True)


def _variant_json(content: bytes, number: int, chosen: Key) -> str:
    return to_json(lesson_payload.variant_payload(read_lesson(content), _known(content, number), dict(chosen)))


def file_html(content: bytes) -> str:
    return SLOW.do(_file_html, content)


def _file_html(content: bytes) -> str:
    return lesson_file(read_lesson(content))


def _known(content: bytes, number: int) -> int:
    if number > (stops := len(read_lesson(content).stops)):
        raise InputError(f"The lesson has {stops} stops.")
    return number
