"""Runs on behalf of the pages and routes: cached, held to a time limit, and moved aside when slow."""

import gc
import json
import threading
from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import lru_cache

from simplexviz import limits
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.workers import QUICK, SLOW
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Reason
from simplexviz.engine.search import search
from simplexviz.errors import InputError
from simplexviz.export.saved import differs_from_saved, open_saved
from simplexviz.figures.backdrop import backdrop
from simplexviz.player.payload import chapter_payload, story_payload, to_json
from simplexviz.runs import Run, conclude, solve
from simplexviz.settings.model import Settings, read_settings
from simplexviz.story.camera import View, whole_window
from simplexviz.story.chapters import chapter_count

Key = tuple[tuple[str, str], ...]
_QUICK_SECONDS = 0.1
_KEPT_SECONDS = 90
_LIGHT_EFFORT = 150


def warm_up() -> None:
    """Has a new worker load its modules and the grammar before anyone waits for it."""
    read_settings({})
    gc.freeze()


def key_of(settings: Settings) -> Key:
    return tuple(settings.fields.items())


def within_time(settings: Settings, seconds: float = limits.SERVER_SECONDS) -> Settings:
    return replace(settings, plan=replace(settings.plan, time_limit=min(settings.plan.time_limit or seconds, seconds)))


def is_light(settings: Settings) -> bool:
    return settings.function.effort <= _LIGHT_EFFORT and settings.plan.n <= 4


def about_run(tell: Callable[..., str], settings: Settings, *details: Hashable) -> str:
    """`tell(run, *details)`. A run that does not end at once is begun again by a slow worker."""
    key = key_of(settings)

    def make() -> str:
        return (is_light(settings) and QUICK.do(_tell_if_quick, tell, key, details)) or SLOW.do(
            tell_about, tell, key, details
        )

    return RESULTS.get((tell, key, details), make)


def _tell_if_quick(tell: Callable[..., str], key: Key, details: tuple[Hashable, ...]) -> str | None:
    settings = read_settings(dict(key))
    record = search(settings.function.at, within_time(settings, _QUICK_SECONDS).plan)
    return None if record.reason is Reason.TIME_LIMIT else tell(conclude(settings, record), *details)


def tell_about(tell: Callable[..., str], key: Key, details: tuple[Hashable, ...]) -> str:
    return tell(_last_run(key), *details)


@lru_cache(maxsize=1)
def _last_run(key: Key) -> Run:
    """Kept for a while, because the next request is most likely for another chapter of the same run."""
    forgetting = threading.Timer(_KEPT_SECONDS, _last_run.cache_clear)
    forgetting.daemon = True
    forgetting.start()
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
    workers, function = QUICK if is_light(settings) else SLOW, settings.function
    return RESULTS.get((function.text, view, settings.plan.sign), lambda: workers.do(_backdrop, key_of(settings), view))


def _backdrop(key: Key, view: View) -> str:
    settings = read_settings(dict(key))
    return to_json(backdrop(settings.function, view, settings.plan.sign))


def opened(content: bytes) -> tuple[Settings, str]:
    """`open_saved`, in a worker: a large file takes a second to read."""
    key, ending = SLOW.do(_opened, content)
    return read_settings(dict(key)), ending


def _opened(content: bytes) -> tuple[Key, str]:
    settings, ending = open_saved(content)
    return key_of(settings), ending


def verdict_on_saved(run: Run, ending: str) -> str:
    return "differs" if differs_from_saved(run, ending) else "same"
