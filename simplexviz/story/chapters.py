"""The story, in the form that the player reads.

Section 0 is the start, section k is iteration k, and the last section is the end. A long run is told
in chapters, so that a page never has to hold all of it.
"""

import math
from typing import NotRequired, TypedDict

from simplexviz import formatting
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Iteration, Operation, Simplex, Vertex, replacement
from simplexviz.runs import Run
from simplexviz.story.camera import Backdrop, View, action, follow
from simplexviz.story.line_plot import Profile, profiles
from simplexviz.story.steps import Step, closing_step, iteration_steps, opening_step
from simplexviz.story.wording import Wording, lettered_vertices

CHAPTER_LENGTH = 100
"""A usual run fits in one chapter, and a longer run starts playing just as soon."""


class Section(TypedDict):
    """Points are numbers in the chapter's list. A vertex keeps its number, so it is seen to stay put."""

    before: list[int]
    after: list[int]
    names: dict[str, int]
    values: dict[str, str]
    steps: list[Step]
    view: int
    unclipped: NotRequired[dict[str, Point]]
    profile: NotRequired[Profile | None]
    row: NotRequired[list[str]]


class Chapter(TypedDict):
    sections: list[Section]
    points: list[Point]
    heights: list[float | None]
    views: list[View]
    backdrops: list[tuple[View, Backdrop]]
    """Empty until player/payload.py adds them."""


class _Points:
    """Numbers the points of a chapter as they turn up."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self.heights: list[float | None] = []
        # The key is the vertex's id, because clipping can put two vertices on one point.
        # The vertex is stored too, so that Python cannot reuse its id.
        self._numbers: dict[int, tuple[int, Vertex]] = {}

    def add(self, point: Point, value: float = math.nan) -> int:
        self.points.append(point)
        self.heights.append(value if math.isfinite(value) else None)
        return len(self.points) - 1

    def number(self, vertex: Vertex) -> int:
        if id(vertex) not in self._numbers:
            self._numbers[id(vertex)] = self.add(vertex.point, vertex.value), vertex
        return self._numbers[id(vertex)][0]

    def numbers(self, simplex: Simplex) -> list[int]:
        return list(map(self.number, simplex))


def chapter_count(run: Run) -> int:
    return math.ceil((len(run.record.iterations) + 2) / CHAPTER_LENGTH)


def section_actions(run: Run, first: int, end: int) -> list[Box]:
    """What must be in view in each of these sections. The start and the end share their neighbour's."""
    iterations = run.record.iterations
    if not iterations:
        return [Box.around(run.settings.problem.simplex)] * (end - first)
    return [action(iterations[min(max(index, 1), len(iterations)) - 1]) for index in range(first, end)]


def tell_chapter(run: Run, number: int, in_full: bool = True) -> Chapter:
    """Without `in_full`, the plots along the line are left out."""
    record, plan = run.record, run.settings.plan
    total = len(record.iterations) + 2
    first, end = number * CHAPTER_LENGTH, min((number + 1) * CHAPTER_LENGTH, total)
    points = _Points()
    iterations = record.iterations[max(first - 1, 0) : end - 1]
    lines = profiles(run.settings.function, plan, iterations) if in_full else [None] * len(iterations)
    sections = [
        _iteration_section(Wording(iteration, plan, run.settings.names, beside_pseudocode=True), profile, points)
        for iteration, profile in zip(iterations, lines, strict=True)
    ]
    if first == 0:
        sections.insert(0, _still_section(_completed(record.start, run), opening_step(record, plan), points))
    if end == total:
        sections.append(_still_section(_completed(record.final, run), closing_step(run), points))
    views, view_of = follow(section_actions(run, first, end))
    for section, view in zip(sections, view_of, strict=True):
        section["view"] = view
    return Chapter(sections=sections, points=points.points, heights=points.heights, views=views, backdrops=[])


def _completed(simplex: Simplex, run: Run) -> Simplex:
    """Adds the vertices that were never evaluated, if the run was cut short at its start."""
    missing = run.settings.problem.simplex[len(simplex) :]
    return (*simplex, *(Vertex(point, math.nan, math.inf) for point in missing))


def _still_section(simplex: Simplex, step: Step, points: _Points) -> Section:
    numbers = points.numbers(simplex)
    names = {name: points.number(vertex) for name, vertex in lettered_vertices(simplex).items()}
    return Section(before=numbers, after=numbers, names=names, values={}, steps=[step], view=0)


def _iteration_section(words: Wording, profile: Profile | None, points: _Points) -> Section:
    iteration = words.iteration
    named = lettered_vertices(iteration.before) | {trial.label: trial.vertex for trial in iteration.trials}
    names = {name: points.number(vertex) for name, vertex in named.items()}
    values = {name: words.value(name) for name in named}
    if iteration.centroid:
        # M is never evaluated. On a surface it is drawn on the edge between its vertices.
        mean_height = sum(vertex.value for vertex in iteration.before[:-1]) / words.n
        names["M"] = points.add(iteration.centroid, mean_height)
    return Section(
        before=points.numbers(iteration.before),
        after=points.numbers(_in_old_places(iteration)),
        names=names,
        values=values,
        steps=iteration_steps(words),
        view=0,
        unclipped={t.label: t.unclipped for t in iteration.trials if t.unclipped and words.is_clipped(t)},
        profile=profile,
        row=[
            *(values.get(name, "") for name in "ABC"),
            " ".join(words.names[trial.label] for trial in iteration.trials[:5]),
            words.point(iteration.after[0].point),
            formatting.number(iteration.after[0].value, 6),
            f"{iteration.evaluations:,}",
        ],
    )


def _in_old_places(iteration: Iteration) -> Simplex:
    """The new simplex, each vertex in the place of the one that it replaces."""
    if (replaced := replacement(iteration)) is None:
        return iteration.after
    if iteration.operation is Operation.SHRINK:
        return (
            iteration.before[0],
            *(trial.vertex for trial in iteration.trials[1 - len(iteration.before) :]),
        )
    return (*iteration.before[:-1], replaced[1])
