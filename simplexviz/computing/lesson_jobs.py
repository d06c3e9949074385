"""Lessons on behalf of the Lessons page. A lesson is passed around as the bytes of its file."""

from collections.abc import Iterable

from simplexviz.computing.jobs import Key
from simplexviz.computing.libraries import load_for
from simplexviz.computing.work import Work, shared
from simplexviz.computing.workers import QUICK, SLOW, Workers
from simplexviz.errors import InputError
from simplexviz.lessons.model import Lesson, Stop
from simplexviz.lessons.packing import pack, unpack
from simplexviz.lessons.reader import built_in_files, built_in_lessons, read_lesson
from simplexviz.player import lesson_payload
from simplexviz.player.payload import to_json
from simplexviz.studies.lineup import method_of


def _workers_for(content: bytes) -> Workers:
    return QUICK if content in built_in_files().values() else SLOW


def load_methods_of(stops: Iterable[Stop]) -> None:
    load_for(method_of(run) for stop in stops for run in stop.runs)


def overview_json(letters: str = "haupt") -> Work[str]:
    return shared(_overview_json, letters, workers=QUICK)


def _overview_json(letters: str) -> str:
    lessons = built_in_lessons(letters).items()
    return to_json([lesson_payload.card_payload(lesson, name) for name, lesson in lessons])


def lesson_json(content: bytes, letters: str = "haupt", rules: str = "") -> Work[str]:
    return shared(_lesson_json, content, letters, rules, workers=_workers_for(content))


def _lesson_json(content: bytes, letters: str, rules: str) -> str:
    return to_json(lesson_payload.lesson_payload(read_lesson(content, letters), rules))


def source_json(content: bytes) -> Work[str]:
    """A teacher's file, tried out and packed for a link."""
    return Work(_source_json, (content,))


def _source_json(content: bytes) -> str:
    source = pack(content)
    lesson = read_lesson(unpack(source))
    load_methods_of(lesson.stops)
    lesson_payload.require_sound(lesson)
    return to_json({"source": source})


def stop_json(content: bytes, letters: str, number: int) -> Work[str]:
    return shared(_stop_json, content, letters, number)


def _stop_json(content: bytes, letters: str, number: int) -> str:
    return to_json(lesson_payload.stop_payload(_with_stop(content, letters, number), number))


def variant_json(content: bytes, letters: str, number: int, chosen: Key) -> Work[str]:
    return shared(_variant_json, content, letters, number, chosen, workers=_workers_for(content))


def _variant_json(content: bytes, letters: str, number: int, chosen: Key) -> str:
    return to_json(lesson_payload.variant_payload(_with_stop(content, letters, number), number, dict(chosen)))


def _with_stop(content: bytes, letters: str, number: int) -> Lesson:
    lesson = read_lesson(content, letters)
    if number > len(lesson.stops):
        raise InputError(f"The lesson has {len(lesson.stops)} stops.")
    load_methods_of([lesson.stops[number - 1]])
    return lesson
