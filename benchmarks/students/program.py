"""A student's Nelder–Mead, with at most one slip. It shares no code with the engine or the checker."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

Point = tuple[float, ...]
RULES = (
    *("haupt", "standard", "greedy", "inside-only", "better-side"),
    *("gsl", "numerical-recipes", "r-optim", "octave"),
)
SLIPS = (
    *("values not refreshed", "a left out", "toward b", "c dropped", "shrinks after lost expansion"),
    *("shrinks when contraction succeeds", "contractions swapped", "d against a", "g against d", "always expands"),
    *("tie fits no branch", "centroid of all", "centroid undivided", "centroid in place", "unsorted", "flat start"),
    *("g outside", "e measured from d"),
)


class Vertex(NamedTuple):
    point: Point
    value: float


class Coefficients(NamedTuple):
    alpha: float = 1.0
    gamma: float = 2.0
    rho: float = 0.5
    sigma: float = 0.5


@dataclass
class Step:
    """One iteration, or the start. Each call has its letter, and S marks the calls of a shrink or the start."""

    before: list[Vertex]
    centroid: Point
    calls: list[tuple[str, Vertex]] = field(default_factory=list)
    after: list[Vertex] = field(default_factory=list)
    move: str = "start"


def ranked(vertices: Iterable[Vertex]) -> list[Vertex]:
    return sorted(vertices, key=lambda vertex: vertex.value)


def mean(vertices: Sequence[Vertex]) -> Point:
    return tuple(sum(column) / len(vertices) for column in zip(*(v.point for v in vertices), strict=True))


def toward(origin: Point, target: Point, share: float) -> Point:
    return tuple(o + share * (t - o) for o, t in zip(origin, target, strict=True))


@dataclass(frozen=True)
class Program:
    f: Callable[[Point], float]
    rules: str
    coefficients: Coefficients
    slip: str = ""
    is_single_precision: bool = False

    def evaluate(self, point: Point) -> Vertex:
        if self.is_single_precision:
            point = tuple(float(np.float32(x)) for x in point)
        return Vertex(point, float(self.f(point)))

    def run(self, start: Sequence[Point], iterations: int) -> list[Step]:
        """The start, then each iteration, until the simplex is tiny or has run away."""
        first = [self.evaluate(point) for point in start]
        steps = [Step([], mean(first), [("S", vertex) for vertex in first], ranked(first))]
        while len(steps) <= iterations:
            points = [vertex.point for vertex in steps[-1].after]
            if max(math.dist(points[0], point) for point in points) < 1e-6 or math.hypot(*points[-1]) > 1e5:
                break
            steps.append(self.step(steps[-1].after))
        return steps

    def step(self, simplex: list[Vertex]) -> Step:
        others = simplex[:-1]
        m = mean(simplex if self.slip == "centroid of all" else others)
        total = tuple(x * len(others) for x in m)
        if self.slip == "centroid in place":
            others[0] = Vertex(total, others[0].value)
        step = Step(simplex, total if self.slip == "centroid undivided" else m)
        step.move, last = self._choose(step)
        after = self._shrink(step, [*others, last]) if step.move == "shrink" else [*others, last]
        step.after = after if self.slip == "unsorted" else ranked(after)
        return step

    def _try(self, step: Step, letter: str) -> Vertex:
        alpha, gamma, rho, _ = self.coefficients
        e = gamma if self.rules in ("haupt", "better-side") else gamma * alpha
        t = {"D": alpha, "E": e, "F": rho if self.rules == "haupt" else rho * alpha, "G": -rho}[letter]
        if (self.slip, letter) == ("g outside", "G"):
            t = rho / 2
        if (self.slip, letter) == ("e measured from d", "E"):
            t += alpha
        vertex = self.evaluate(toward(step.centroid, step.before[-1].point, -t))
        step.calls.append((letter, vertex))
        return vertex

    def _choose(self, step: Step) -> tuple[str, Vertex]:
        """The move, and the vertex that then stands in A's place."""
        rules, slip = self.rules, self.slip
        c, b, a = step.before[0], step.before[-2], step.before[-1]
        d = self._try(step, "D")
        if d.value < c.value or (rules == "numerical-recipes" and d.value == c.value):
            e = self._try(step, "E")
            if e.value < (c if rules in ("greedy", "gsl", "octave") else d).value or slip == "always expands":
                return "expand", e
            return ("shrink", a) if slip == "shrinks after lost expansion" else ("reflect", d)
        bar = (a if slip == "d against a" else b).value
        is_kept = d.value < bar or (rules == "gsl" and d.value == bar)
        if is_kept and rules != "r-optim" and not (slip == "tie fits no branch" and d.value == c.value):
            return "reflect", d
        move, last = self._contract(step, d)
        return ("shrink", a) if move == "contract" and slip == "shrinks when contraction succeeds" else (move, last)

    def _contract(self, step: Step, d: Vertex) -> tuple[str, Vertex]:
        rules, is_swapped = self.rules, self.slip == "contractions swapped"
        b, a = step.before[-2:]
        if rules == "haupt":
            f, g = self._try(step, "F"), self._try(step, "G")
            is_outside = (f.value <= g.value) != is_swapped
            new = f if is_outside else g
        else:
            beats_a = d.value < a.value or (rules == "gsl" and d.value == a.value)
            is_outside = beats_a and rules != "inside-only"
            new = self._try(step, "F" if is_outside != is_swapped else "G")
        bar = b if rules == "octave" else d if is_outside and rules not in ("haupt", "better-side") else a
        if self.slip == "g against d" and not is_outside:
            bar = d
        wins_tie = rules == "gsl" or (is_outside and rules in ("standard", "greedy"))
        if new.value < bar.value or (wins_tie and new.value == bar.value):
            return "contract", new
        if is_outside and rules == "r-optim":
            return "reflect", d
        return "shrink", d if is_outside and rules in ("gsl", "numerical-recipes") else a

    def _shrink(self, step: Step, simplex: list[Vertex]) -> list[Vertex]:
        fixed = 1 if self.slip == "toward b" else 0
        after = list(simplex)
        for at, old in enumerate(simplex):
            if at == fixed or (self.slip == "a left out" and at == len(simplex) - 1):
                continue
            point = toward(simplex[fixed].point, old.point, self.coefficients.sigma)
            if self.slip == "values not refreshed":
                after[at] = Vertex(point, old.value)
            else:
                after[at] = self.evaluate(point)
                step.calls.append(("S", after[at]))
        return [*after[1:], simplex[-1]] if self.slip == "c dropped" else after
