"""What the picture shows of a rival's iteration: the cross of probes, the leap, the flip or the line searched."""

import math
from collections.abc import Callable
from typing import TypedDict

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.rivals import RivalMove
from simplexviz.engine.rivals.driver import shifted
from simplexviz.story.rival_wording import Phase, RivalRun, phases, value_texts

_MOST_TRIES = 12
"""A search along a line goes on, but its later points lie on top of each other."""

Numbering = Callable[[Point], int]


class DrawnTry(TypedDict):
    order: int
    """Its place among the iteration's evaluations, from 0."""
    point: int
    name: str
    value: str
    isKept: bool
    """Whether it beat the point that it was compared with. A fixed simplex keeps every point."""
    origin: int | None
    """Where its arrow begins, if it has one."""


class DrawnMove(TypedDict):
    """Points are numbers in the chapter's list."""

    spent: int
    phases: list[Phase]
    tries: list[DrawnTry]
    guides: list[tuple[int, int, int]]
    """Thin lines: the evaluation from which each is shown, and its two ends."""
    value: tuple[str, str]
    """The best value before the move, and after it."""


def drawn_move(run: RivalRun, move: RivalMove, number: Numbering) -> DrawnMove:
    values, tries = value_texts(move), list[DrawnTry]()
    to_beat = move.before[0]
    for order in _visible(move):
        vertex = move.tried[order]
        is_leap = vertex is move.leap
        origin = move.before[0] if is_leap else move.dropped
        is_lower = vertex.cost < to_beat.cost
        tries.append(
            DrawnTry(
                order=order,
                point=number(vertex.point),
                name="leap" if is_leap else "new" if len(move.before) > 1 else "try",
                value=values[vertex],
                isKept=is_lower or len(move.before) > 1,
                origin=number(origin.point) if origin else None,
            )
        )
        to_beat = vertex if is_lower or is_leap else to_beat
    return DrawnMove(
        spent=len(move.tried),
        phases=phases(run, move),
        tries=tries,
        guides=[(first, number(a), number(b)) for first, a, b in _guides(run, move)],
        value=(values[move.before[0]], values[move.after[0]]),
    )


def action(run: RivalRun, move: RivalMove) -> Box:
    """The box around all that is drawn."""
    vertices = [*move.before, *move.after, *(move.tried[order] for order in _visible(move))]
    ends = [end for _, *both in _guides(run, move) for end in both]
    return Box.around([*(vertex.point for vertex in vertices), *ends])


def _visible(move: RivalMove) -> list[int]:
    return [order for order, vertex in enumerate(move.tried) if vertex not in move.probes][:_MOST_TRIES]


def _guides(run: RivalRun, move: RivalMove) -> list[tuple[int, Point, Point]]:
    here, orders = move.before[0], _visible(move)
    if len(move.before) > 1 or not orders:
        return []
    if move.kind in ("line", "stay"):
        on_line = [move.after[0].point, *(move.tried[order].point for order in orders)]
        return [(orders[0], here.point, max(on_line, key=lambda point: math.dist(point, here.point)))]
    if run.method == "compass":
        extents = [high - low for low, high in Box.around(run.settings.problem.simplex).sides]
        steps = enumerate(move.step * extent / max(extents) for extent in extents)
        return [(0, shifted(here.point, axis, -h), shifted(here.point, axis, h)) for axis, h in steps]
    # Hooke–Jeeves explores from each lower point as soon as it has found it.
    guides = []
    for order, vertex in enumerate(move.tried):
        if vertex is not move.leap:
            guides.append((order, here.point, vertex.point))
        here = vertex if vertex is move.leap or vertex.cost < here.cost else here
    return guides
