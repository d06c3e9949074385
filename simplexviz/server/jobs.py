"""Runs on behalf of the pages and routes: cached, held to a time limit, and moved aside when slow."""

import json
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache

from simplexviz import limits
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Reason
from simplexviz.engine.search import search
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import backdrop
from simplexviz.player.payload import chapter_payload, story_payload, to_json
from simplexviz.runs import Run, conclude, solve
from simplexviz.server.cache import RESULTS
from simplexviz.server.workers import in_worker
from simplexviz.settings.model import Settings, read_settings
from simplexviz.story.camera import View, whole_window
from simplexviz.story.chapters import chapter_count

Key = tuple[tuple[str, str], ...]
_QUICK_SECONDS = 0.1
_LIGHT_EFFORT = 150


def key_of(settings: Settings) -> Key:
    return tuple(settings.fields.items())


def within_time(settings: Settings, seconds: float = limits.SERVER_SECONDS) -> Settings:
    return replace(settings, plan=replace(settings.plan, time_limit=min(settings.plan.time_limit or seconds, seconds)))


def is_light(settings: Settings) -> bool:
    return settings.function.effort <= _LIGHT_EFFORT and settings.plan.n <= 4


def about_run(tell: Callable[..., str], settings: Settings, *details: Hashable) -> str:
    """`tell(run, *details)`. A run that ends at once is done in this thread, any other in a worker."""

    def make() -> str:
        if is_light(settings):
            record = search(settings.function.at, within_time(settings, _QUICK_SECONDS).plan)
            if record.reason is not Reason.TIME_LIMIT:
                return tell(conclude(settings, record), *details)
        return in_worker(tell_about, tell, key_of(settings), details)

    return RESULTS.get((tell, key_of(settings), details), make)


def tell_about(tell: Callable[..., str], key: Key, details: tuple[Hashable, ...]) -> str:
    return tell(_last_run(key), *details)


@lru_cache(maxsize=1)
def _last_run(key: Key) -> Run:
    """Kept, because the next request is most likely for another chapter of the same run."""
    return solve(within_time(read_settings(dict(key))))


def story_json(run: Run) -> str:
    return to_json(story_payload(run))


def chapter_json(run: Run, number: int) -> str:
    if number >= chapter_count(run):
        raise InputError("The server cannot reach this part of the run in its time limit. Try again later.")
    return to_json(chapter_payload(run, number))


def window_of(settings: Settings) -> Box:
    return Box(*map(tuple, json.loads(about_run(_window_json, settings))))


def _window_json(run: Run) -> str:
    return to_json(whole_window(run))


def backdrop_json(settings: Settings, view: View) -> str:
    key = key_of(settings)
    return _backdrop(key, view) if is_light(settings) else in_worker(_backdrop, key, view)


def _backdrop(key: Key, view: View) -> str:
    settings = read_settings(dict(key))
    return to_json(backdrop(settings.function, view, settings.plan.sign))
