"""A story with its backdrops, as the browser is sent it."""

import json
from collections.abc import Sequence

from simplexviz.figures.backdrop import backdrop
from simplexviz.runs import Run
from simplexviz.settings.model import Settings
from simplexviz.story.camera import Backdrop, View
from simplexviz.story.chapters import Chapter, chapter_count, tell_chapter
from simplexviz.story.outline import Outline, outline_of


def to_json(payload: object) -> str:
    return json.dumps(payload, allow_nan=False, separators=(",", ":"), check_circular=False)


def backdrops(settings: Settings, views: Sequence[View], offline: bool) -> list[tuple[View, Backdrop]]:
    """A page with a server gets the first, and fetches the rest. An offline page gets all, coarser if they are many."""
    grid = 48 if offline and len(views) > 60 else None
    chosen = views if offline or settings.problem.n == 1 else views[:1]
    return [(view, backdrop(settings.function, view, settings.problem.sign, grid)) for view in chosen]


def chapter_payload(run: Run, number: int, offline: bool = False) -> Chapter:
    chapter = tell_chapter(run, number)
    chapter["backdrops"] = backdrops(run.settings, chapter["views"], offline)
    return chapter


def story_payload(run: Run, offline: bool = False) -> Outline:
    story = outline_of(run)
    story["backdrops"] = backdrops(run.settings, [story["window"]], offline)
    story["chapters"] = [
        chapter_payload(run, number, offline) for number in range(chapter_count(run) if offline else 1)
    ]
    return story
