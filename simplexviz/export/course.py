"""The pages of the course, with every stop computed beforehand so that they need no server."""

import hashlib
from collections.abc import Callable, Sequence
from html import escape

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.export.page import page
from simplexviz.lessons.model import Lesson
from simplexviz.player.lesson_payload import Card, Course, EmbeddedLesson, lesson_payload, stop_payload
from simplexviz.player.payload import to_json


def own_name(lesson: Lesson, stem: str = "") -> str:
    """The name under which a browser marks the lesson as done.

    Sites on one host share those marks, and many may have a week-1.toml, so the title is part of the name.
    """
    return f"{stem}-{hashlib.sha256(lesson.title.encode()).hexdigest()[:8]}"


def embedded(name: str, lesson: Lesson) -> EmbeddedLesson:
    """It holds no stop, because a page starts before its stops have arrived."""
    return {"name": name, "lesson": lesson_payload(lesson), "stops": []}


def stops_as_json(lesson: Lesson, stop_done: Callable[[], None] = lambda: None) -> list[str]:
    stops, size = [], 0
    for number in range(1, len(lesson.stops) + 1):
        stops.append(to_json(stop_payload(lesson, number, offline=True)))
        require_room(size := size + len(stops[-1]), f"By stop {number}, the lesson")
        stop_done()
    return stops


def require_room(size: int, what: str) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"{what} takes over {limits.FILE_BYTES:,} bytes, the limit. "
            "Split it, or give its stops shorter runs or fewer values to choose from."
        )


def lesson_file(lesson: Lesson) -> str:
    """One lesson, with the player and Plotly inside."""
    course = Course(cards="[]", embedded=embedded(own_name(lesson), lesson))
    text = page(lesson.title, {"kind": "course", **course}, plain=plain_lesson(lesson), later=stops_as_json(lesson))
    require_room(len(text.encode()), "The lesson's file")
    return text


def plain_lesson(lesson: Lesson) -> str:
    """To read while the lesson loads, or where it cannot run."""
    items = "".join(f"<li>{escape(stop.title)}</li>\n" for stop in lesson.stops)
    return f"<p>{escape(lesson.summary)}</p>\n<ol>\n{items}</ol>"


def plain_overview(cards: Sequence[Card], practice: str) -> str:
    """For whatever reads the overview without running its script."""
    items = "".join(
        f'<li><a href="{escape(card["href"])}">{escape(card["title"])}</a><p>{escape(card["summary"])}</p></li>\n'
        for card in cards
    )
    return f'<ol>\n{items}</ol>\n<p><a href="{practice}">Practice</a></p>'
