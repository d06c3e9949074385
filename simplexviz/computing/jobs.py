"""Jobs about one run, for the pages and routes. Settings are sent as text, and the worker reads them."""

import json
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace

from simplexviz import limits
from simplexviz.computing.process import NotQuick, Priority, own_priority
from simplexviz.computing.work import Work, shared
from simplexviz.computing.workers import LIVE, QUICK, SLOW, Workers
from simplexviz.engine.geometry import Box
from simplexviz.engine.search import search
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import backdrop, value_text
from simplexviz.player.payload import chapter_payload, story_payload, to_json
from simplexviz.runs import Run, conclude, solve
from simplexviz.settings.model import Settings, read_settings
from simplexviz.story.camera import View, whole_window
from simplexviz.story.chapters import chapter_count

Key = tuple[tuple[str, str], ...]
_QUICK_SECONDS = {Priority.LIVE: 0.1, Priority.QUICK: 0.3}
_LIGHT_EFFORT = 150
_SHORT_TEXT_LENGTH = 1_000
_last_run: dict[Key, Run] = {}
"""A worker keeps its last run, because the next request is most likely for another chapter of it."""


def key_of(fields: Mapping[str, str]) -> Key:
    return tuple(sorted(fields.items()))


def within_limits(settings: Settings, seconds: float = limits.SERVER_SECONDS) -> Settings:
    """The settings with the server's limits on time and on evaluations. The second limits a run's memory."""
    problem, most = settings.problem, limits.SERVER_COORDINATES // settings.problem.n
    time_limit, evaluations = min(problem.time_limit or seconds, seconds), min(problem.max_evaluations or most, most)
    return settings.with_problem(time_limit=time_limit, max_evaluations=evaluations)


def is_light(settings: Settings) -> bool:
    return settings.function.effort <= _LIGHT_EFFORT and settings.problem.n <= 4


def _likely_workers(key: Key, quick: Workers) -> Workers:
    return quick if sum(len(text) for _, text in key) <= _SHORT_TEXT_LENGTH else SLOW


def settings_of(key: Key) -> Settings:
    """In a worker. A quick one passes a heavy function on to a slow one."""
    settings = read_settings(dict(key))
    if own_priority() in _QUICK_SECONDS and not is_light(settings):
        raise NotQuick
    return settings


def run_of(key: Key) -> Run:
    """Does the run, in a worker. A quick worker passes a long run on to a slow one, which starts it again."""
    settings = settings_of(key)
    if seconds := _QUICK_SECONDS.get(own_priority()):
        # This is processor time. By the wall clock, every run on a busy computer would seem slow.
        deadline = time.process_time() + seconds
        record = search(settings.measured, within_limits(settings).plan, lambda _: time.process_time() > deadline)
        if time.process_time() > deadline:
            raise NotQuick
        return conclude(settings, record)
    if (same := key_of(settings.fields)) not in _last_run:
        _last_run.clear()
        _last_run[same] = solve(within_limits(settings))
    return _last_run[same]


def about_run(
    describe: Callable[..., str], fields: Mapping[str, str], *details: Hashable, quick: Workers = QUICK
) -> Work[str]:
    """The work of doing the run and then calling `describe(run, *details)`."""
    key = key_of(fields)
    return shared(_describe_run, describe, key, details, workers=_likely_workers(key, quick))


def ahead(work: Work[str]) -> Work[str]:
    """The same work at the last rank. It gets a key of its own, so that an urgent request never waits for it."""
    return replace(work, workers=SLOW, key=(work.key, ahead), rank=3)


def _describe_run(describe: Callable[..., str], key: Key, details: tuple[Hashable, ...]) -> str:
    return describe(run_of(key), *details)


def story_json(run: Run) -> str:
    return to_json(story_payload(run))


def chapter_json(run: Run, number: int) -> str:
    if number >= chapter_count(run):
        raise InputError("The server cannot reach this part of the run in its time limit. Try again later.")
    return to_json(chapter_payload(run, number))


def window_json(run: Run) -> str:
    return to_json(whole_window(run))


def as_window(text: str) -> Box:
    return Box(*map(tuple, json.loads(text)))


def _about_view(describe: Callable[[Key, View], str], fields: Mapping[str, str], view: View) -> Work[str]:
    """The cache key leaves out the method and the start, because they do not change the landscape."""
    key, landscape = key_of(fields), (fields.get("function"), fields.get("maximize"))
    return Work(describe, (key, view), _likely_workers(key, LIVE), (describe, landscape, view))


def _read_with_view(key: Key, view: View) -> Settings:
    settings = settings_of(key)
    if len(view.centre) != settings.problem.n:
        raise InputError("The camera needs one coordinate for each variable, and a radius.")
    return settings


def backdrop_json(fields: Mapping[str, str], view: View) -> Work[str]:
    return _about_view(_backdrop_json, fields, view)


def _backdrop_json(key: Key, view: View) -> str:
    settings = _read_with_view(key, view)
    return to_json(backdrop(settings.function, view, settings.problem.sign))


def value_at(fields: Mapping[str, str], view: View) -> Work[str]:
    return replace(_about_view(_value_at, fields, view), key=None)


def _value_at(key: Key, view: View) -> str:
    settings = _read_with_view(key, view)
    if settings.problem.n != 2:
        raise InputError("Values are given for two variables only.")
    return value_text(settings.function, view)
