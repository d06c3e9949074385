"""The ways in which a program prints its run."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from benchmarks.students.program import Program, Step, Vertex


class Digits(NamedTuple):
    """How a number is written, and by how much that may change it."""

    write: Callable[[float], str]
    absolute: float = 0.0
    relative: float = 0.0


DIGITS = {
    "repr": Digits(repr, 1e-13, 1e-13),
    "%.10e": Digits("{:.10e}".format, 1e-13, 1e-10),
    "%.6f": Digits("{:.6f}".format, 1e-6),
    "%.4f": Digits("{:.4f}".format, 1e-4),
    "%g": Digits("{:g}".format, 1e-13, 1e-5),
    "float32": Digits(lambda x: str(np.float32(x)), 1e-7, 2e-7),
    "round()": Digits(lambda x: repr(round(x, 5)), 1e-5),
}
# What stands before a point, between its coordinates, after it, and before its value.
PUNCTUATION = (
    ("", " ", "", " "),
    ("", ",", "", ","),
    ("", "\t", "", "\t"),
    ("[", " ", "]", " f = "),
    ("x: (", ", ", ")", " -> "),
    ("{", ", ", "}", " | Wert: "),
)


@dataclass(frozen=True)
class Printer:
    program: Program
    steps: list[Step]
    second_run: list[Step]
    kind: str
    digits: str
    habit: str
    punctuation: tuple[str, str, str, str]
    has_values: bool
    first_count: int | None

    @property
    def names(self) -> list[str]:
        n = len(self.steps[0].centroid)
        return list("xyz"[:n]) if n <= 3 else [f"x{i + 1}" for i in range(n)]

    def numbers(self, numbers: Iterable[float]) -> list[str]:
        return [DIGITS[self.digits].write(x) for x in numbers]

    def rounded(self, vertex: Vertex) -> list[float]:
        return [float(text) for text in self.numbers([*vertex.point, vertex.value])]

    def text(self, *vertices: Vertex) -> str:
        opening, between, closing, label = self.punctuation
        return f"{between} ".join(
            opening
            + between.join(self.numbers(vertex.point))
            + closing
            + (label + self.numbers([vertex.value])[0]) * self.has_values
            for vertex in vertices
        )

    def calls(self, step: Step) -> list[Vertex]:
        extra = step.before if self.habit == "repeats" else []
        if self.habit == "centroid" and step.before:
            extra = [self.program.evaluate(step.centroid)]
        return [*extra, *(vertex for _, vertex in step.calls)]

    def rows(self, steps: list[Step]) -> list[list[Vertex]]:
        """What each line holds in a plain log of this kind."""
        if self.kind == "calls":
            return [[vertex] for step in steps for vertex in self.calls(step)]
        return [step.after[:1] if self.kind == "best" else step.after for step in steps]

    def lines(self, rows: Iterable[list[Vertex]], stride: int = 1) -> list[str]:
        first, between = self.first_count, self.punctuation[1]
        return [
            ("" if first is None else f"{at * stride + first}{between} ") + self.text(*row)
            for at, row in enumerate(rows)
        ]


def plain(p: Printer) -> list[str]:
    return p.lines(p.rows(p.steps))


def blocks(p: Printer) -> list[str]:
    return [line for at, step in enumerate(p.steps) for line in (f"Iteration {at}", *map(p.text, step.after))]


def columns(p: Printer, order: Callable[[list[str]], list[str]]) -> list[str]:
    cells = [[*p.names, "f"], *(p.numbers([*v.point, v.value]) for (v,) in p.rows(p.steps))]
    return [",".join(order(row)) for row in cells]


def table(p: Printer, shown: Callable[[Step], dict[str, Vertex]]) -> list[str]:
    header = ["k", *(f"{letter}_{name}" for letter in shown(p.steps[1]) for name in p.names)]
    return [",".join(header)] + [
        ",".join([str(at), *(x for vertex in shown(step).values() for x in p.numbers(vertex.point))])
        for at, step in enumerate(p.steps[1:])
    ]


def lettered(step: Step) -> dict[str, Vertex]:
    letters = ["C", *"PQR"[: max(len(step.before) - 3, 0)], "B"][: len(step.before) - 1]
    return dict(zip([*letters, "A"], step.before, strict=True))


def with_d(step: Step) -> dict[str, Vertex]:
    return lettered(step) | {"D": step.calls[0][1]}


def kept(p: Printer) -> list[str]:
    return p.lines([vertex] for step in p.steps for vertex in step.after if vertex not in step.before)


def as_json(p: Printer, item: Callable[[list[float]], object]) -> list[str]:
    rows = [[item(p.rounded(vertex)) for vertex in row] for row in p.rows(p.steps)]
    return [json.dumps(rows if p.kind == "simplexes" else [row[0] for row in rows], indent=2)]


def summaries(p: Printer) -> list[str]:
    lines = []
    for at, step in enumerate(p.steps):
        lines += [p.text(*row) for row in p.rows([step])]
        lines += [f"After {at} iterations the best is {p.text(step.after[0])}"] * (at % 3 == 2)
    return lines


def closing(p: Printer) -> list[str]:
    best, count = p.steps[-1].after[0], len(p.steps) - 1
    return [*plain(p), f"Stopped after {count} iterations, tolerance 1e-06", f"Minimum: {p.text(best)}", "Took 0.02 s"]


def boxed(p: Printer) -> list[str]:
    lines = []
    for at, (vertex,) in enumerate(p.rows(p.steps)):
        lines += ["+-----+-----+", "| " + " | ".join(["k", *p.names, "f"]) + " |"] * (at % 10 == 0)
        lines.append(f"| {at} | \x1b[32m" + " | ".join(p.numbers([*vertex.point, vertex.value])) + "\x1b[0m |")
    return lines


def counted(p: Printer) -> list[str]:
    spent = np.cumsum([len(p.calls(step)) for step in p.steps])
    return [f"{at} {spent[at]} {p.text(*step.after)} {step.move}" for at, step in enumerate(p.steps)]


class Layout(NamedTuple):
    kinds: tuple[str, ...]
    lines: Callable[[Printer], list[str]]
    is_whole: bool = True  # It holds one run, with no step left out or shifted.


CALLS, SIMPLEXES, POINTS = ("calls",), ("simplexes",), ("calls", "best")
BOTH, ALL = ("calls", "simplexes"), ("calls", "simplexes", "best")
PLAIN = {
    "lines": Layout(ALL, plain),
    "lines under a title": Layout(ALL, lambda p: ["Nelder-Mead, version 2", *plain(p), "Done."]),
    "csv": Layout(POINTS, lambda p: columns(p, list)),
    "blocks": Layout(SIMPLEXES, blocks),
}
AWKWARD = {
    "columns reversed": Layout(POINTS, lambda p: columns(p, lambda row: row[::-1])),
    "value first": Layout(POINTS, lambda p: columns(p, lambda row: [row[-1], *row[:-1]])),
    "coordinates reversed": Layout(POINTS, lambda p: columns(p, lambda row: [*row[-2::-1], row[-1]])),
    "table with M": Layout(SIMPLEXES, lambda p: table(p, lambda s: lettered(s) | {"M": Vertex(s.centroid, 0)})),
    "table with D": Layout(SIMPLEXES, lambda p: table(p, with_d)),
    "table of C and A": Layout(SIMPLEXES, lambda p: table(p, lambda s: {"C": s.before[0], "A": s.before[-1]}), False),
    "labelled lines with D": Layout(
        SIMPLEXES, lambda p: [f"{name} = {p.text(v)}" for step in p.steps[1:] for name, v in with_d(step).items()]
    ),
    "every fifth": Layout(("simplexes", "best"), lambda p: p.lines(p.rows(p.steps[::5]), 5), False),
    "every second": Layout(("simplexes", "best"), lambda p: p.lines(p.rows(p.steps[::2]), 2), False),
    "kept points": Layout(CALLS, kept, False),
    "second run": Layout(ALL, lambda p: plain(p) + p.lines(p.rows(p.second_run)), False),
    "second run announced": Layout(BOTH, lambda p: [*plain(p), "", "Run 2", *p.lines(p.rows(p.second_run))], False),
    "json lists": Layout(ALL, lambda p: as_json(p, lambda row: row[:-1])),
    "json objects": Layout(ALL, lambda p: as_json(p, lambda row: {"x": row[:-1], "f": row[-1]})),
    "json with sorted names": Layout(
        BOTH, lambda p: as_json(p, lambda row: dict(sorted(zip([*p.names, "f"], row, strict=True))))
    ),
    "summaries between": Layout(BOTH, summaries),
    "lagging": Layout(("simplexes", "best"), lambda p: p.lines(p.rows([p.steps[0], *p.steps[:-1]])), False),
    "closing messages": Layout(ALL, closing),
    "settings first": Layout(ALL, lambda p: [" ".join(map(str, p.program.coefficients)), "tol = 1e-06", *plain(p)]),
    "boxed": Layout(POINTS, boxed),
    "evaluation counts": Layout(SIMPLEXES, counted),
    "start not printed": Layout(SIMPLEXES, lambda p: p.lines(p.rows(p.steps[1:])), False),
    "end of a long output": Layout(BOTH, lambda p: plain(p)[len(plain(p)) // 3 :], False),
}
LAYOUTS = PLAIN | AWKWARD
