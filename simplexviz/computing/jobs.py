"""Runs on behalf of the pages and routes. Settings travel as text, and are read by the worker."""

import json
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import replace

from simplexviz import limits
from simplexviz.computing.process import Haste, NotQuick, own_haste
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
_QUICK_SECONDS = {Haste.LIVE: 0.1, Haste.QUICK: 0.3}
_LIGHT_EFFORT = 150
_QUICKLY_READ = 1_000
_last_run: dict[Key, Run] = {}
"""Kept by a worker, because the next request is most likely for another chapter of the same run."""


def key_of(fields: Mapping[str, str]) -> Key:
    return tuple(sorted(fields.items()))


def within_limits(settings: Settings, seconds: float = limits.SERVER_SECONDS) -> Settings:
    """A server bounds a run's time, and by its evaluations its memory."""
    problem, most = settings.problem, limits.SERVER_COORDINATES // settings.problem.n
    time_limit, evaluations = min(problem.time_limit or seconds, seconds), min(problem.max_evaluations or most, most)
    return settings.with_problem(time_limit=time_limit, max_evaluations=evaluations)


def is_light(settings: Settings) -> bool:
    return settings.function.effort <= _LIGHT_EFFORT and settings.problem.n <= 4


def _likely_workers(key: Key, quick: Workers) -> Workers:
    return quick if sum(len(text) for _, text in key) <= _QUICKLY_READ else SLOW


def _read(key: Key) -> Settings:
    settings = read_settings(dict(key))
    if own_haste() in _QUICK_SECONDS and not is_light(settings):
        raise NotQuick
    return settings


def run_of(key: Key) -> Run:
    """In a worker. A run that does not end at once is begun again by a slow one."""
    settings = _read(key)
    if seconds := _QUICK_SECONDS.get(own_haste()):
        # Not by the wall clock: on a busy computer every run would seem slow, and be made to wait longer still.
        deadline = time.process_time() + seconds
        record = search(settings.function.at, within_limits(settings).plan, lambda _: time.process_time() > deadline)
        if time.process_time() > deadline:
            raise NotQuick
        return conclude(settings, record)
    if (same := key_of(settings.fields)) not in _last_run:
        _last_run.clear()
        _last_run[same] = solve(within_limits(settings))
    return _last_run[same]


def about_run(
    tell: Callable[..., str], fields: Mapping[str, str], *details: Hashable, quick: Workers = QUICK
) -> Work[str]:
    """`tell(run, *details)`."""
    key = key_of(fields)
    return shared(_tell_about, tell, key, details, workers=_likely_workers(key, quick))


def ahead(work: Work[str]) -> Work[str]:
    """What is fetched ahead waits until there is nothing else to do, so nobody else may wait on it."""
    return replace(work, workers=SLOW, key=(work.key, ahead), rank=3)


def _tell_about(tell: Callable[..., str], key: Key, details: tuple[Hashable, ...]) -> str:
    return tell(run_of(key), *details)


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


def _about_view(tell: Callable[[Key, View], str], fields: Mapping[str, str], view: View) -> Work[str]:
    """Runs that differ only in their method or their start see the same landscape."""
    key, landscape = key_of(fields), (fields.get("function"), fields.get("maximize"))
    return Work(tell, (key, view), _likely_workers(key, LIVE), (tell, landscape, view))


def _seen(key: Key, view: View) -> Settings:
    settings = _read(key)
    if len(view.centre) != settings.problem.n:
        raise InputError("The camera needs one coordinate for each variable, and a radius.")
    return settings


def backdrop_json(fields: Mapping[str, str], view: View) -> Work[str]:
    return _about_view(_backdrop_json, fields, view)


def _backdrop_json(key: Key, view: View) -> str:
    settings = _seen(key, view)
    return to_json(backdrop(settings.function, view, settings.problem.sign))


def value_at(fields: Mapping[str, str], view: View) -> Work[str]:
    return replace(_about_view(_value_at, fields, view), key=None)


def _value_at(key: Key, view: View) -> str:
    settings = _seen(key, view)
    if settings.problem.n != 2:
        raise InputError("Values are given for two variables only.")
    return value_text(settings.function, view)
