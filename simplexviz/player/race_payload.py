"""A race, as the JSON that static/pages/race.js reads."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import TypedDict

from simplexviz import formatting
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Operation
from simplexviz.player.payload import backdrops
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.story.camera import Backdrop, View, follow, whole_window
from simplexviz.story.chapters import chapter_count, section_actions, tell_chapter
from simplexviz.story.outline import Outline, finite_or_none, outline_of
from simplexviz.story.path import failure_of
from simplexviz.studies.lineup import race_link
from simplexviz.studies.race import Entrant, NelderMeadEntrant, Parting, idle_coefficients, parting, verdict


class RaceCurve(TypedDict):
    """Each list has an item for the start, and then one for each iteration."""

    evaluations: list[int]
    costs: list[float | None]
    values: list[str]


class RaceRun(TypedDict):
    name: str
    method: str
    evaluations: int
    curve: RaceCurve
    row: list[str]
    story: Outline | None
    mix: list[int]
    """How often each operation was made. Only Nelder–Mead has this and a story."""
    idle: dict[str, str]
    """For each coefficient that changes nothing in this run, the reason."""


class RaceClock(TypedDict):
    sections: list[list[int]]
    """At each tick, the section that each run is in: 0 is its start, k its iteration k, and the last its end."""
    views: list[View]
    viewOf: list[int]


class Race(TypedDict):
    runs: list[RaceRun]
    maximize: bool
    clocks: dict[str, RaceClock]
    backdrops: list[tuple[View, Backdrop]]
    fields: Fields
    verdict: str
    parting: Parting | None


def race_payload(entrants: Sequence[Entrant], offline: bool = False) -> Race:
    windows, actions = zip(*map(_regions, entrants), strict=True)
    window, settings = View.of(reduce(Box.union, windows), 1.0), entrants[0].settings
    runs = [_race_run(entrant, window) for entrant in entrants]
    clocks = {
        "iterations": _clock(_by_iteration(entrants), actions),
        "evaluations": _clock(_by_evaluation(entrants), actions),
    }
    views = [window, *(view for clock in clocks.values() for view in clock["views"])]
    if offline:
        stories = filter(None, (run["story"] for run in runs))
        views += [view for story in stories for chapter in story["chapters"] for view in chapter["views"]]
    return {
        "runs": runs,
        "maximize": settings.problem.maximize,
        "clocks": clocks,
        "backdrops": backdrops(settings, list(dict.fromkeys(views)), offline),
        "fields": race_link([entrant.name for entrant in entrants], [entrant.settings for entrant in entrants]),
        "verdict": verdict(entrants),
        "parting": parting(entrants),
    }


def _regions(entrant: Entrant) -> tuple[Box, list[Box]]:
    """What must be in view for the whole run, and in each of its sections."""
    history = entrant.history
    if isinstance(entrant, NelderMeadEntrant):
        return whole_window(entrant.run), section_actions(entrant.run, 0, len(history.ends) + 1)
    points = [vertex.point for vertex in history.evaluated]
    start = Box.around(entrant.settings.problem.simplex)
    tried = [Box.around([a.kept.point, *points[a.evaluations : b.evaluations]]) for a, b in pairwise(history.ends)]
    return entrant.settings.window or reduce(Box.union, tried, start), [start, *tried, tried[-1] if tried else start]


def _race_run(entrant: Entrant, window: View) -> RaceRun:
    history, run = entrant.history, entrant.run if isinstance(entrant, NelderMeadEntrant) else None
    operations = [iteration.operation for iteration in run.record.iterations] if run else []
    return {
        "name": entrant.name,
        "method": entrant.method,
        "evaluations": history.evaluations,
        "curve": {
            "evaluations": [end.evaluations for end in history.ends],
            "costs": [finite_or_none(end.kept.cost) for end in history.ends],
            "values": [formatting.number(end.kept.value) for end in history.ends],
        },
        "row": [
            f"{history.evaluations:,}",
            f"{len(history.ends) - 1:,}",
            formatting.point(history.best.point, 5),
            formatting.number(history.best.value),
            (failure_of(run).lower() if run else "") or history.reason.replace("_", " "),
        ],
        "story": _story(run, window) if run else None,
        "mix": [operations.count(operation) for operation in Operation],
        "idle": idle_coefficients(run) if run else {},
    }


def _story(run: Run, window: View) -> Outline:
    """Every chapter, without what a race never shows."""
    chapters = [tell_chapter(run, number, in_full=False) for number in range(chapter_count(run))]
    return {**outline_of(run), "window": window, "chapters": chapters}


def _clock(ticks: list[list[int]], actions: Sequence[list[Box]]) -> RaceClock:
    views, view_of = follow([reduce(Box.union, map(list.__getitem__, actions, sections)) for sections in ticks])
    return {"sections": ticks, "views": views, "viewOf": view_of}


def _by_iteration(entrants: Sequence[Entrant]) -> list[list[int]]:
    lasts = [len(entrant.history.ends) for entrant in entrants]
    return [[min(tick, last) for last in lasts] for tick in range(max(lasts) + 1)]


def _by_evaluation(entrants: Sequence[Entrant]) -> list[list[int]]:
    spent = [[end.evaluations for end in entrant.history.ends] for entrant in entrants]
    ticks = range(max(entrant.history.evaluations for entrant in entrants) + 2)
    return [[bisect_left(counts, tick) for counts in spent] for tick in ticks]
