"""What the player knows of the whole run, however long: its timeline, its curves and its ending."""

import math
from collections.abc import Mapping, Sequence
from typing import TypedDict

import numpy as np

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import KEPT_POINT, Reason
from simplexviz.engine.starts import thickness
from simplexviz.letters import OURS, in_brief
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.story.camera import Backdrop, View, whole_window
from simplexviz.story.captions import function_caption, method_caption
from simplexviz.story.chapters import CHAPTER_LENGTH, Chapter
from simplexviz.story.line_plot import positions, span
from simplexviz.story.path import OPERATION_DIGITS, Path, path_of
from simplexviz.story.pseudocode import pseudocode
from simplexviz.story.steps import Step, closing_step
from simplexviz.story.wording import shape_name

_MOST_CURVE_POINTS = 1_100


class Curves(TypedDict):
    iteration: list[int]
    evaluations: list[int]
    best: list[float | None]
    """As measured."""
    true: list[float | None]
    """The true f at those points. It is empty if there is no noise."""
    size: list[float]
    thickness: list[float]


class LineAxis(TypedDict):
    positions: dict[str, float]
    span: tuple[float, float]


class Outline(TypedDict):
    title: str
    formula: str
    """MathML, built from the parsed tree."""
    caption: str
    method: str
    noise: float
    variables: Sequence[str]
    shape: str
    maximize: bool
    bounds: list[list[float | None]] | None
    minima: list[Point]
    window: View
    start: Sequence[Point]
    replay: Fields
    pseudocode: list[tuple[int, str]]
    names: Mapping[str, str]
    letters: str
    """The book whose letters these are. It is empty for ours."""
    signs: dict[str, str]
    """That book's letter for each operation that keeps a point. Ours are in the palette."""
    line: LineAxis
    chapterLength: int
    operations: str
    """One digit for each iteration."""
    path: Path
    curves: Curves
    ending: Step
    message: str
    sound: bool
    warnings: list[str]
    backdrops: list[tuple[View, Backdrop]]
    chapters: list[Chapter]
    """Like `backdrops`, it is empty until player/payload.py fills it."""


def finite_or_none(value: float) -> float | None:
    return value if math.isfinite(value) else None


def replay_fields(run: Run) -> Fields:
    """Settings that give this very run again: an iteration limit replaces a time limit."""
    fields = {name: text for name, text in run.settings.fields.items() if name != "time-limit"}
    if run.record.reason is Reason.TIME_LIMIT:
        fields["max-iterations"] = str(len(run.record.iterations))
    return fields


def outline_of(run: Run) -> Outline:
    function, plan, record = run.settings.function, run.settings.plan, run.record
    problem, bounds = plan.problem, plan.problem.bounds
    is_ours = run.settings.letters.title == OURS.title
    return {
        "title": function.title,
        "formula": function.mathml,
        "caption": function_caption(run),
        "method": method_caption(run),
        "noise": run.settings.noise.deviation,
        "variables": function.variables,
        "shape": shape_name(problem.n),
        "maximize": problem.maximize,
        "bounds": [list(map(finite_or_none, side)) for side in bounds.sides] if bounds else None,
        "minima": [] if problem.maximize else [m for m in function.minima if not bounds or bounds.holds(m)],
        "window": View.of(whole_window(run), 1.0),
        "start": problem.simplex,
        "replay": replay_fields(run),
        "pseudocode": pseudocode(plan.rules, problem.maximize, problem.n, plan.restarts > 0, run.settings.names).lines,
        "names": run.settings.names.points,
        "letters": "" if is_ours else run.settings.letters.title,
        "signs": {} if is_ours else {name: in_brief(run.settings.names[kept]) for name, kept in KEPT_POINT.items()},
        "line": {"positions": positions(plan), "span": span(plan)},
        "chapterLength": CHAPTER_LENGTH,
        "operations": "".join(OPERATION_DIGITS[iteration.operation] for iteration in record.iterations),
        "path": path_of(run),
        "curves": _curves(run),
        "ending": closing_step(run),
        "message": run.message,
        "sound": run.is_sound,
        "warnings": [warning.message for warning in run.warnings],
        "backdrops": [],
        "chapters": [],
    }


def _curves(run: Run) -> Curves:
    record, n = run.record, run.settings.problem.n
    simplexes = record.simplexes if len(record.start) > n else []
    kept = sorted({*range(0, len(simplexes), len(simplexes) // _MOST_CURVE_POINTS + 1), len(simplexes) - 1} - {-1})
    points = np.array([[vertex.point for vertex in simplexes[index]] for index in kept]).reshape(-1, n + 1, n)
    longest_edges = [np.linalg.norm(points - points[:, [vertex]], axis=2).max(axis=1) for vertex in range(n)]
    noisy = [simplexes[index][0] for index in kept] if run.settings.plan.is_noisy else []
    return {
        "iteration": kept,
        "evaluations": [record.iterations[index - 1].evaluations if index else n + 1 for index in kept],
        "best": [finite_or_none(simplexes[index][0].value) for index in kept],
        "true": [finite_or_none(run.settings.without_noise(vertex).value) for vertex in noisy],
        "size": np.max(longest_edges, axis=0).tolist(),
        "thickness": thickness(points).tolist() if n > 2 else [],
    }
