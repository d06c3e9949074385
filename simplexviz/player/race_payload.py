"""A race, as the JSON that static/pages/race.js reads."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import reduce
from itertools import groupby
from typing import TypedDict

from simplexviz import formatting
from simplexviz.engine.geometry import Box
from simplexviz.engine.record import Operation
from simplexviz.player.convergence_payload import Convergence, convergence_of
from simplexviz.player.payload import backdrops
from simplexviz.questions.model import Key, Question, key_of_choices, plain, right, wrong
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.story.camera import Backdrop, View, follow, whole_window
from simplexviz.story.chapters import chapter_count, section_actions, tell_chapter
from simplexviz.story.outline import Outline, finite_or_none, outline_of
from simplexviz.story.path import Path, failure_of, path_of
from simplexviz.story.rival_drawing import DrawnMove
from simplexviz.story.rival_story import rival_actions, rival_failure, rival_path, rival_story, rival_window
from simplexviz.story.rival_wording import RivalRun
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import Entrant, NelderMeadEntrant, RivalEntrant
from simplexviz.studies.lineup import race_link
from simplexviz.studies.race import Parting, decide, idle_coefficients, parting

_FINDS = "Which run finds a {} with the fewest evaluations?"
_ARRIVES = "Which method arrives at a {} with the fewest evaluations? Stopping first does not count."
_NO_WINNER = "A tie, or no winner"


class RaceCurve(TypedDict):
    """Each list has an item for the start, and then one for each iteration. The values are free of noise."""

    evaluations: list[int]
    costs: list[float | None]
    values: list[str]


class RaceRun(TypedDict):
    name: str
    method: str
    evaluations: int
    curve: RaceCurve
    row: list[str]
    story: Outline
    moves: list[DrawnMove] | None
    """What is drawn in each section of a rival. A run of Nelder–Mead has none."""
    mix: list[int]
    """How often each operation was made. Only Nelder–Mead has this."""
    idle: dict[str, str]
    """For each coefficient that changes nothing in this run, the reason."""


class RaceClock(TypedDict):
    sections: list[list[int]]
    """At each tick, the section that each run is in: 0 is its start, k its iteration k, and the last its end."""
    views: list[View]
    viewOf: list[int]


class Race(TypedDict):
    runs: list[RaceRun]
    columns: list[str]
    """The headings for each run's `row`."""
    maximize: bool
    isNoisy: bool
    convergence: Convergence
    clocks: dict[str, RaceClock]
    backdrops: list[tuple[View, Backdrop]]
    fields: Fields
    question: Question
    key: Key
    verdict: str
    parting: Parting | None


def race_payload(entrants: Sequence[Entrant], offline: bool = False) -> Race:
    windows, actions = zip(*map(_regions, entrants), strict=True)
    window, settings = View.of(reduce(Box.union, windows), 1.0), entrants[0].settings
    has_rival = any(isinstance(entrant, RivalEntrant) for entrant in entrants)
    results = _results(entrants, has_rival)
    runs = [_race_run(entrant, window, list(row.values())) for entrant, row in zip(entrants, results, strict=True)]
    # The iterations of different methods cost different amounts, so they cannot be compared.
    clocks = {} if has_rival else {"iterations": _clock(_by_iteration(entrants), actions)}
    clocks["evaluations"] = _clock(_by_evaluation(entrants), actions)
    views = [window, *(view for clock in clocks.values() for view in clock["views"])]
    if offline:
        views += [view for run in runs for chapter in run["story"]["chapters"] for view in chapter["views"]]
    names, methods = [entrant.name for entrant in entrants], [entrant.method_key for entrant in entrants]
    decision, goal = decide(entrants), "maximum" if settings.problem.maximize else "minimum"
    why, prompt = plain(decision.words), (_ARRIVES if has_rival else _FINDS).format(goal)
    return {
        "runs": runs,
        "columns": list(results[0]),
        "maximize": settings.problem.maximize,
        "isNoisy": settings.plan.is_noisy,
        "convergence": convergence_of(entrants),
        "clocks": clocks,
        "backdrops": backdrops(settings, list(dict.fromkeys(views)), offline),
        "fields": race_link(names, [entrant.settings for entrant in entrants], methods),
        "question": {"prompt": plain(prompt), "choices": [plain(name) for name in [*names, _NO_WINNER]]},
        "key": key_of_choices([right(why) if one is decision.winner else wrong([], why) for one in [*entrants, None]]),
        "verdict": decision.words,
        "parting": parting(entrants),
    }


def entrant_path(entrant: Entrant) -> Path:
    return path_of(entrant.run) if isinstance(entrant, NelderMeadEntrant) else rival_path(_rival_run(entrant))


def _rival_run(entrant: Entrant) -> RivalRun:
    if not isinstance(entrant, RivalEntrant):
        raise TypeError(f"{entrant.name} has no record to draw.")
    return RivalRun(entrant.method_key, entrant.settings, entrant.record, entrant.is_sound, entrant.doubts)


def _regions(entrant: Entrant) -> tuple[Box, list[Box]]:
    """What must be in view for the whole run, and in each of its sections."""
    if isinstance(entrant, NelderMeadEntrant):
        return whole_window(entrant.run), section_actions(entrant.run, 0, len(entrant.history.ends) + 1)
    return rival_window(_rival_run(entrant)), rival_actions(_rival_run(entrant))


def _results(entrants: Sequence[Entrant], has_rival: bool) -> list[dict[str, str]]:
    """For each run, its cells in the table of results, under their headings."""
    rows = []
    for entrant, arrived in zip(entrants, arrivals(entrants), strict=True):
        history = entrant.history
        row = {"Arrived after": f"{arrived:,}" if arrived else "—"} if has_rival else {}
        row["Evaluations"] = f"{history.evaluations:,}"
        row["Iterations"] = f"{len(history.ends) - 1:,}"
        row["Best point"] = formatting.point(history.best.point, 5)
        if entrant.settings.plan.is_noisy:
            row["Measured f"] = formatting.number(history.best.value)
        row["True f" if entrant.settings.plan.is_noisy else "f"] = formatting.number(entrant.true_value)
        row["Outcome"] = _failure(entrant).lower() or "converged"
        rows.append(row)
    return rows


def _failure(entrant: Entrant) -> str:
    return failure_of(entrant.run) if isinstance(entrant, NelderMeadEntrant) else rival_failure(_rival_run(entrant))


def _race_run(entrant: Entrant, window: View, row: list[str]) -> RaceRun:
    history, run = entrant.history, entrant.run if isinstance(entrant, NelderMeadEntrant) else None
    operations = [iteration.operation for iteration in run.record.iterations] if run else []
    story, moves = (_story(run, window), None) if run else rival_story(_rival_run(entrant), window)
    kept = [entrant.settings.without_noise(end.kept) for end in history.ends]
    return {
        "name": entrant.name,
        "method": entrant.method,
        "evaluations": history.evaluations,
        "curve": {
            "evaluations": [end.evaluations for end in history.ends],
            "costs": [finite_or_none(vertex.cost) for vertex in kept],
            "values": [formatting.number(vertex.value) for vertex in kept],
        },
        "row": row,
        "story": story,
        "moves": moves,
        "mix": [operations.count(operation) for operation in Operation],
        "idle": idle_coefficients(run) if run else {},
    }


def _story(run: Run, window: View) -> Outline:
    """Every chapter, without what a race never shows."""
    chapters = [tell_chapter(run, number, in_full=False) for number in range(chapter_count(run))]
    return {**outline_of(run), "window": window, "chapters": chapters}


def _clock(ticks: list[list[int]], actions: Sequence[list[Box]]) -> RaceClock:
    stretches = [(sections, len(list(alike))) for sections, alike in groupby(ticks)]
    views, chosen = follow([reduce(Box.union, map(list.__getitem__, actions, own)) for own, _ in stretches])
    view_of = [view for view, (_, length) in zip(chosen, stretches, strict=True) for _ in range(length)]
    return {"sections": ticks, "views": views, "viewOf": view_of}


def _by_iteration(entrants: Sequence[Entrant]) -> list[list[int]]:
    lasts = [len(entrant.history.ends) for entrant in entrants]
    return [[min(tick, last) for last in lasts] for tick in range(max(lasts) + 1)]


def _by_evaluation(entrants: Sequence[Entrant]) -> list[list[int]]:
    spent = [[end.evaluations for end in entrant.history.ends] for entrant in entrants]
    ticks = range(max(entrant.history.evaluations for entrant in entrants) + 2)
    return [[bisect_left(counts, tick) for counts in spent] for tick in ticks]
