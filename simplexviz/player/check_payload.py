"""A check's outcome, as the browser is sent it. It holds all that the replay needs, so no server is asked again."""

from collections.abc import Sequence
from typing import TypedDict

from simplexviz import formatting
from simplexviz.checking.numbers import lines_of
from simplexviz.checking.outcome import Outcome
from simplexviz.engine.geometry import Box, Point
from simplexviz.player.payload import backdrops
from simplexviz.player.wrong_step import WrongStep, add_wrong_step, can_be_drawn
from simplexviz.story.camera import action
from simplexviz.story.chapters import CHAPTER_LENGTH, Chapter, chapter_count, tell_chapter
from simplexviz.story.outline import Outline, outline_of
from simplexviz.story.path import MOST_TRIANGLES, Path
from simplexviz.story.steps import Step, closing_step

_LONGEST_LINE = 25_000
_SHORTEST_PATH = 0.1
"""As a share of the wrong step's picture."""
_KINDS = {"calls": "calls of f", "simplexes": "simplexes", "best": "best points"}


class ShownLog(TypedDict):
    readAs: str
    lines: list[str]
    taken: list[list[int]]
    """For each line, three entries for each number that was read: its start, its end, and 1 if it is a value of f."""
    spans: Sequence[tuple[int, int]]
    """The first and the last line of the start, and of each iteration."""


class Checked(TypedDict):
    verdict: str
    headline: str
    notes: list[str]
    story: Outline
    chapters: dict[int, Chapter]
    """The story's chapters by number, since a long log lacks some."""
    wrong: WrongStep | None
    """A log that departs has none if the fault is in the function or the start."""
    wrongLine: int
    onward: Path | None
    log: ShownLog | None


def check_payload(outcome: Outcome, text: str | None = None) -> Checked:
    """`text` is the log, if it is to be shown."""
    run, last = outcome.run, len(outcome.run.record.iterations)
    count, length = chapter_count(run), CHAPTER_LENGTH
    most = 8 if run.settings.problem.n <= 3 else 3
    carried = range(count) if count <= most else sorted({0, last // length, count - 1})
    chapters = {number: tell_chapter(run, number) for number in carried}
    ending = _ending(outcome)
    chapters[count - 1]["sections"][-1]["steps"] = [ending]
    wrong = add_wrong_step(chapters[last // length], last % length, outcome) if outcome.theirs and last else None
    for chapter in chapters.values():
        chapter["backdrops"] = backdrops(run.settings, chapter["views"], offline=True)
    story = outline_of(run)
    story.update(
        {"ending": ending, "replay": {}, "backdrops": backdrops(run.settings, [story["window"]], offline=True)}
    )
    story["path"] = {**story["path"], "failure": ""}
    notes = [*(note.message for note in outcome.notes), *run.settings.function.doubts]
    if len(carried) < count:
        resumed = carried[1] * length
        notes.append(
            f"Of so long a log, the player steps through iterations 1 to {length - 1} and from {resumed:,} on."
        )
    return {
        "verdict": outcome.verdict,
        "headline": outcome.headline,
        "notes": notes,
        "story": story,
        "chapters": chapters,
        "wrong": wrong,
        "wrongLine": outcome.departure.line if outcome.departure else 0,
        "onward": _onward(outcome),
        "log": None if text is None else _log(outcome, text),
    }


def _ending(outcome: Outcome) -> Step:
    """The engine's own ending would speak of a limit that the program never had."""
    step, checked = closing_step(outcome.run), formatting.count(outcome.iterations, "iteration")
    step.update({"title": "End of the check", "text": f"The check explained {checked}."})
    step["formulas"] = [] if outcome.departure else step["formulas"][:1]
    if outcome.theirs:
        step["text"] += " The last move drawn is the one that should have come next."
    if _onward(outcome):
        step["text"] += " The dashed line is where your program went instead."
    return step


def _onward(outcome: Outcome) -> Path | None:
    """The program's path after the wrong step. A path is drawn only in two variables."""
    record = outcome.run.record
    if outcome.run.settings.problem.n != 2 or not outcome.onward or not record.iterations:
        return None
    way: list[Sequence[Point]] = [[record.iterations[-1].before[0].point], *outcome.onward[:MOST_TRIANGLES]]
    points = [point for stop in way for point in (stop if len(stop) == 3 else [stop[0]] * 3)]
    if not can_be_drawn(points):
        return None
    # A best point that hardly moves leaves no line to be seen, so none is announced.
    if Box.around(stop[0] for stop in way).extent < _SHORTEST_PATH * action(record.iterations[-1]).extent:
        return None
    triangles = [[first, first + 1, first + 2] for first in range(0, len(points), 3)]
    return Path(points=points, triangles=triangles, iterations=[], operations="", evaluations=0, ending="", failure="")


def _log(outcome: Outcome, text: str) -> ShownLog:
    lines = [line if len(line) <= _LONGEST_LINE else f"{line[:_LONGEST_LINE]}…" for line in lines_of(text)]
    taken: list[list[int]] = [[] for _ in lines]
    for coordinates, value in outcome.entries:
        for number in (*coordinates, *([value] if value else [])):
            taken[number.line - 1] += number.start, number.end, int(number is value)
    return {"readAs": _KINDS[outcome.read_as], "lines": lines, "taken": taken, "spans": outcome.lines}
