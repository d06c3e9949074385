"""Logs that go beyond the checker's list of layouts and slips. Each is made from the log of a correct program."""

import math
import random
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from benchmarks.students.cases import GROUPS, Case, case
from benchmarks.students.layouts import Printer
from benchmarks.students.program import Point, Program, Step, Vertex

GOES_ON, LEAVES_OUT, UNLISTED, BEST = (
    "goes on after its run",
    "leaves calls out",
    "unlisted slip",
    "slip in best points",
)
_UNLISTED_SLIPS = (
    *(f"typo in {letter}" for letter in "DEFG"),
    *("E without M", "G without M", "M weighted", "shrinks toward zero", "shrinks without C", "stores another value"),
)
_PRINTED: dict[str, Callable[[Step], list[tuple[str, Vertex]]]] = {
    "no shrinks": lambda step: [call for call in step.calls if call[0] != "S"],
    "no contractions": lambda step: [call for call in step.calls if call[0] not in "FG"],
    "reflections only": lambda step: step.calls[:1],
    "best points after the start": lambda step: [("C", step.after[0])],
}


class UnlistedSlips(Program):
    """The checker knows none of these, so it can only see that a point does not fit."""

    def _try(self, step: Step, letter: str) -> Vertex:
        point, m = np.array(super()._try(step, letter).point), np.array(step.centroid)
        way = m - step.before[-1].point
        point[-1] += (self.slip == f"typo in {letter}") * (way[0] - way[-1]) / 2
        point += (self.slip == "M weighted") * (step.before[0].point - m) / 5 - (self.slip == f"{letter} without M") * m
        step.calls[-1] = letter, self.evaluate(tuple(point.tolist()))
        return step.calls[-1][1]

    def _choose(self, step: Step) -> tuple[str, Vertex]:
        move, new = super()._choose(step)
        is_mixed_up = self.slip == "stores another value" and move == "expand"
        return move, Vertex(step.calls[0][1].point, new.value) if is_mixed_up else new

    def _shrink(self, step: Step, simplex: list[Vertex]) -> list[Vertex]:
        if not self.slip.startswith("shrinks"):
            return super()._shrink(step, simplex)
        offset = np.array(simplex[0].point) * (self.slip == "shrinks without C")
        new = [self.evaluate(tuple((offset + np.array(old.point) / 2).tolist())) for old in simplex[1:]]
        step.calls += [("S", vertex) for vertex in new]
        return [simplex[0], *new]


def _on_axes(point: Point, sizes: Sequence[float]) -> list[Point]:
    return [(*point[:i], x + size, *point[i + 1 :]) for i, x in enumerate(point) for size in sizes]


def _sequel(p: Printer, rng: random.Random) -> tuple[str, list[Step]]:
    """What a correct program may do once its run is over."""
    last, size = p.steps[-1], rng.choice([1, 0.1, 0.001])
    best, *others = (vertex.point for vertex in last.after)
    starts = {
        "restart along the axes": _on_axes(best, [size]),
        "restart at half the size": _on_axes(best, [min(math.dist(best, one) for one in others) / 2]),
        "restart in any shape": [tuple(rng.gauss(x, size) for x in best) for _ in others],
    }
    calls = {
        "a look along each axis": _on_axes(best, [size, -size]),
        "a grid for a plot": [(x / 2, y / 2, *best[2:]) for x in range(-3, 4) for y in range(-2, 3)],
        "a random search": [tuple(rng.gauss(x, size) for x in best) for _ in range(20)],
    }
    name = rng.choice([*starts, *(calls if p.kind == "calls" else ())])
    if name in starts:
        return name, p.program.run([best, *starts[name]], 15)
    return name, [Step([], best, [("S", p.program.evaluate(point)) for point in calls[name]], last.after)]


def harder_case(seed: int) -> Case:
    """Seeds take the groups in turn. All have two variables or more."""
    rng, (turn, at) = random.Random(seed), divmod(seed, 4)
    group = (GOES_ON, LEAVES_OUT, UNLISTED, BEST)[at]
    while True:
        one = case(
            rng.randrange(10**8) * len(GROUPS) + GROUPS.index("slip, rules given" if group == BEST else "correct")
        )
        p = one.printer
        if len(one.start) < 3 or (group == LEAVES_OUT and p.kind != "calls") or p.program.slip == "flat start":
            continue
        if group == BEST:
            settings = one.settings | {"simplex": [list(point) for point in one.start]}
            return replace(one, group=group, layout="lines", printer=replace(p, kind="best"), settings=settings)
        if group == UNLISTED:
            program = replace(UnlistedSlips(**vars(p.program)), slip=_UNLISTED_SLIPS[turn % len(_UNLISTED_SLIPS)])
            steps = program.run(one.start, len(p.steps) - 1)
            if p.kind != "best" and steps != p.steps:
                return replace(one, group=group, printer=replace(p, program=program, steps=steps))
            continue
        steps = p.steps[: rng.choice([6, 12, 25, 60])]
        if group == GOES_ON:
            name, sequel = _sequel(replace(p, steps=steps), rng)
            steps += sequel
        else:
            name = list(_PRINTED)[turn % len(_PRINTED)]
            steps[1:] = [replace(step, calls=_PRINTED[name](step)) for step in steps[1:]]
        return replace(one, group=group, printer=replace(p, steps=steps), variation=name)
