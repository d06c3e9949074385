"""The course as plain files, which work from a disk and under any path of any host."""

import hashlib
import json
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.export.course import embedded, own_name, plain_lesson, plain_overview, require_room, stops_as_json
from simplexviz.export.page import inert, page
from simplexviz.export.worksheet import worksheet
from simplexviz.lessons.model import Lesson
from simplexviz.lessons.reader import built_in_lessons, read_lesson
from simplexviz.player.files import player_files
from simplexviz.player.lesson_payload import Card, Course, card_payload, lesson_payload, require_sound
from simplexviz.player.payload import to_json
from simplexviz.player.practice_payload import whole_set
from simplexviz.textfiles import read_limited

OVERVIEW, PRACTICE, WORKSHEET = "index.html", "practice.html", "worksheet.html"
_PLAYER_FOLDER = "player/"
# From a disk, Firefox gives each file a storage of its own. So all lessons play in the overview's file, with its ticks.
_TO_OVERVIEW_ON_DISK = """
if (location.protocol === "file:") location.replace("{overview}?lesson={stem}&" + location.search.slice(1));
"""
_PRACTICE_SET = (1, "haupt")
_WINDOWS_DEVICES = {"con", "prn", "aux", "nul", *(f"{port}{digit}" for port in ("com", "lpt") for digit in range(10))}


class SiteLesson(NamedTuple):
    name: str
    file: str
    lesson: Lesson
    origin: str
    """What a message calls it."""

    @property
    def stem(self) -> str:
        return self.file.removesuffix(".html")

    @property
    def parts(self) -> list[str]:
        """The files of its outline and of each stop, which any page of the site can load."""
        return [f"{_PLAYER_FOLDER}{self.stem}.{number}.js" for number in range(len(self.lesson.stops) + 1)]


@contextmanager
def _errors_named_after(origin: object) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None


def built_in_entries(letters: str = "haupt") -> list[SiteLesson]:
    return [SiteLesson(name, f"{name}.html", lesson, name) for name, lesson in built_in_lessons(letters).items()]


def own_entries(paths: Sequence[Path], letters: str = "haupt") -> list[SiteLesson]:
    """Reads and checks a teacher's lessons, and gives each a file name of its own."""
    entries, taken = [], {Path(name).stem for name in (OVERVIEW, PRACTICE, WORKSHEET)} | _WINDOWS_DEVICES
    for path in paths:
        with _errors_named_after(path):
            lesson = read_lesson(read_limited(path, limits.LESSON_BYTES), letters)
            require_sound(lesson)
        taken.add(stem := _free_stem(path.stem, taken))
        entries.append(SiteLesson(own_name(lesson, stem), f"{stem}.html", lesson, str(path)))
    return entries


def _free_stem(wanted: str, taken: set[str]) -> str:
    """In lower-case ASCII, which every host and every disk reads alike."""
    letters = "".join(sign for sign in unicodedata.normalize("NFKD", wanted) if not unicodedata.combining(sign))
    plain = re.sub(r"[^a-z0-9]+", "-", letters.casefold())[:60].strip("-") or "lesson"
    stem, number = plain, 1
    while stem in taken:
        stem = f"{plain}-{(number := number + 1)}"
    return stem


def file_names(entries: Sequence[SiteLesson]) -> list[str]:
    shared = [_PLAYER_FOLDER + name for name in player_files()]
    parts = [part for entry in entries for part in entry.parts]
    return [*shared, PRACTICE, WORKSHEET, *parts, *(entry.file for entry in entries), OVERVIEW]


def step_count(entries: Sequence[SiteLesson]) -> int:
    """How often `site_files` reports a step."""
    return 1 + sum(len(entry.lesson.stops) for entry in entries)


def site_files(entries: Sequence[SiteLesson], step_done: Callable[[], None] = lambda: None) -> dict[str, bytes]:
    """By path within the site. The overview is last, so that it is written after all that it links to."""
    files = {_PLAYER_FOLDER + name: content for name, content in player_files().items()}
    owners = {part: entry.file for entry in entries for part in entry.parts}
    for name, text in _pages(entries, step_done):
        files[name] = text.encode()
        require_room(sum(map(len, files.values())), f"With {owners.get(name, name)}, the site")
    return files


def _pages(entries: Sequence[SiteLesson], step_done: Callable[[], None]) -> Iterator[tuple[str, str]]:
    letters = entries[0].lesson.letters
    practice = whole_set(*_PRACTICE_SET, letters)
    practice["files"] = {"overview": OVERVIEW, "worksheet": WORKSHEET}
    yield PRACTICE, page("Practice", {"kind": "practice", **practice}, _PLAYER_FOLDER)
    yield WORKSHEET, worksheet(*_PRACTICE_SET, False, letters)
    step_done()
    cards, version = [], hashlib.sha256()
    for entry in entries:
        with _errors_named_after(entry.origin):
            cards.append(card_payload(entry.lesson, entry.name))
            cards[-1]["href"] = entry.file
            parts = [to_json(lesson_payload(entry.lesson)), *stops_as_json(entry.lesson, step_done)]
        for name, part in zip(entry.parts, parts, strict=True):
            version.update(part.encode())
            # It is a script, because a page on a disk can fetch nothing else.
            yield name, f"document.currentScript.json = {inert(json.dumps(part))};\n"
    parts_at = f"{_PLAYER_FOLDER}*.js?v={version.hexdigest()[:12]}"
    others = {"overview": OVERVIEW, "practice": PRACTICE, "parts": parts_at}
    links = [Card(name=entry.name, href=entry.file, title=entry.lesson.title, summary="") for entry in entries]
    for entry in entries:
        lesson, first = entry.lesson, _TO_OVERVIEW_ON_DISK.format(overview=OVERVIEW, stem=entry.stem)
        data = {"kind": "course", **Course(cards=to_json(links), embedded=embedded(entry.name, lesson), files=others)}
        yield entry.file, page(lesson.title, data, _PLAYER_FOLDER, plain_lesson(lesson), first=first)
    overview = Course(cards=to_json(cards), files=others)
    yield OVERVIEW, page("Lessons", {"kind": "course", **overview}, _PLAYER_FOLDER, plain_overview(cards, PRACTICE))
