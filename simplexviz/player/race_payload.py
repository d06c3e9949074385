"""A race, as the JSON that static/pages/race.js reads."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from functools import reduce

from simplexviz import formatting
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Operation
from simplexviz.player.payload import Payload, backdrops
from simplexviz.runs import Run
from simplexviz.story.camera import View, follow, whole_window
from simplexviz.story.chapters import chapter_count, section_actions, tell_chapter
from simplexviz.story.outline import outline
from simplexviz.studies.race import Entrant, describe_method, parting, race_fields, verdict


def race_payload(entrants: Sequence[Entrant], offline: bool = False) -> Payload:
    runs = [entrant.run for entrant in entrants]
    window = View.of(reduce(Box.union, map(whole_window, runs)), 1.0)
    stories = [{**_story(run), "window": window} for run in runs]
    actions = [section_actions(run, 0, len(run.record.iterations) + 2) for run in runs]
    clocks = {"iterations": _by_iteration(runs), "evaluations": _by_evaluation(runs)}
    cameras = {
        clock: follow([reduce(Box.union, map(list.__getitem__, actions, moment)) for moment in moments])
        for clock, moments in clocks.items()
    }
    views = [view for seen, _ in cameras.values() for view in seen]
    if offline:
        views += [view for story in stories for chapter in story["chapters"] for view in chapter["views"]]
    parted = parting(entrants)
    return {
        "runs": [_entry(entrant, story) for entrant, story in zip(entrants, stories, strict=True)],
        "clocks": {
            clock: {"sections": moments, "views": cameras[clock][0], "viewOf": cameras[clock][1]}
            for clock, moments in clocks.items()
        },
        "backdrops": backdrops(runs[0].settings, list(dict.fromkeys([window, *views])), offline),
        "fields": race_fields(entrants),
        "verdict": verdict(entrants),
        "parting": parted and parted._asdict(),
    }


def _story(run: Run) -> Payload:
    """Every chapter, without what a race never shows."""
    chapters = [tell_chapter(run, number, in_full=False) for number in range(chapter_count(run))]
    return {**outline(run), "backdrops": [], "chapters": [{**chapter, "backdrops": []} for chapter in chapters]}


def _entry(entrant: Entrant, story: Payload) -> Payload:
    record = entrant.run.record
    tally = Counter(iteration.operation for iteration in record.iterations)
    ending = ", ".join([record.reason, *(doubt.code for doubt in entrant.run.doubts)]).replace("_", " ")
    return {
        "name": entrant.name,
        "method": describe_method(entrant.run.settings),
        "story": story,
        "mix": [tally[operation] for operation in Operation],
        "evaluations": record.evaluations,
        "bests": [formatting.number(simplex[0].value) for simplex in record.simplexes if simplex],
        "row": [
            formatting.point(record.best.point, 5),
            formatting.number(record.best.value),
            f"{len(record.iterations):,}",
            f"{record.evaluations:,}",
            ending,
        ],
    }


def _by_iteration(runs: Sequence[Run]) -> list[list[int]]:
    """For each tick of the clock, the section that each run is in. A finished run rests at its end."""
    ends = [len(run.record.iterations) + 1 for run in runs]
    return [[min(tick, end) for end in ends] for tick in range(max(ends) + 1)]


def _by_evaluation(runs: Sequence[Run]) -> list[list[int]]:
    spent = [[len(run.record.start), *(it.evaluations for it in run.record.iterations)] for run in runs]
    ticks = range(max(run.record.evaluations for run in runs) + 2)
    return [[bisect_left(counts, tick) for counts in spent] for tick in ticks]
