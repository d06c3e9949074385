"""From a seed to a program, its log, and the settings that the checker is given."""

import random
from dataclasses import dataclass, replace
from typing import Any

from benchmarks.students.layouts import AWKWARD, DIGITS, LAYOUTS, PLAIN, PUNCTUATION, Printer
from benchmarks.students.program import RULES, SLIPS, Coefficients, Point, Program
from simplexviz.functions.builtin import read_function

GROUPS = ("correct", "awkward", "slip, rules given", "slip, none given")
BUMPY = "0.7x^2 + 1.1y^2 + 3sin(4x + 0.3)cos(3y - 0.2)"
FUNCTIONS = {
    "(x - 0.7)^2 + 0.1x^4": 1,
    "0.3x^2 + sin(5x + 0.4)": 1,
    "(x^2 + y - 11)^2 + (x + y^2 - 7)^2": 2,
    "100(y - x^2)^2 + (1 - x)^2": 2,
    "x^2 - 4x + y^2 - y - x*y": 2,
    "abs(x - 0.37) + 2.3abs(y + 0.61) + 0.1x^2": 2,
    BUMPY: 2,
    "0.2x^2 + 0.3y^2 + sin(7x + 1) + cos(9y - 0.4)": 2,
    f"{BUMPY} + 1.3(z - 0.4)^2 + 0.5x*z": 3,
    "abs(x + 0.3y - 1.1) + 1.7abs(y - z) + (z - 0.23)^2": 3,
    "(x1 - 1)^2 + 2.1(x2 + x1)^2 + 3.3(x3 - 0.4)^2 + 0.7(x4 - x3)^2": 4,
    "x1^2 + 2x2^2 + 3.1(x3 - 0.3)^2 + 1.4x4^2 + 0.6(x5 + 1)^2 + 2sin(5x1 + 3x4)": 5,
}


@dataclass(frozen=True)
class Case:
    seed: int
    group: str
    function: str
    start: list[Point]
    layout: str
    printer: Printer
    settings: dict[str, Any]
    variation: str = ""

    @property
    def log(self) -> str:
        return "\n".join(LAYOUTS[self.layout].lines(self.printer)) + "\n"

    def __str__(self) -> str:
        p = self.printer
        traits = [p.program.slip or "correct", p.program.rules, p.kind, self.layout, p.digits, p.habit, self.variation]
        return f"{', '.join(filter(None, traits))}, n={len(self.start) - 1}, {tuple(p.program.coefficients)}"


def case(seed: int) -> Case:
    """Seeds take the groups in turn, and within a group the slips or the awkward layouts."""
    rng, (turn, group) = random.Random(seed), divmod(seed, len(GROUPS))
    slip = SLIPS[turn % len(SLIPS)] if GROUPS[group].startswith("slip") else ""
    if GROUPS[group] == "awkward":
        layout = list(AWKWARD)[turn % len(AWKWARD)]
        kind = rng.choice(LAYOUTS[layout].kinds)
    else:
        # Best points hide the moves, so no slip is visible in them at its own step.
        kind = rng.choice(["calls", "simplexes"] * 2 + ["best"] * (not slip))
        layout = rng.choice([name for name in PLAIN if kind in PLAIN[name].kinds])
    digits, iterations = rng.choice([*DIGITS, "repr", "repr"]), rng.choice([15, 25, 40, 60])
    # Many runs never reach a slip's branch, so look for one that does.
    for _ in range(40):
        function, n = rng.choice([(text, n) for text, n in FUNCTIONS.items() if n > 1 or slip != "flat start"])
        program = Program(read_function(function).at, rng.choice(RULES), _coefficients(rng, n), slip)
        program = replace(program, is_single_precision=digits == "float32")
        start = _start(rng, n)
        if slip == "flat start":
            start[-1] = tuple(2 * b - a for a, b in zip(start[0], start[1], strict=True))
        steps = program.run(start, iterations)
        if slip in ("", "flat start") or steps != replace(program, slip="").run(start, iterations):
            break
    habit = rng.choice(["", "", "repeats", "centroid"]) if kind == "calls" else ""
    style = rng.choice(PUNCTUATION), rng.random() < 0.6 or layout == "csv", rng.choice([None, 0, 1])
    printer = Printer(program, steps, program.run(_start(rng, n), 15), kind, digits, habit, *style)
    settings: dict[str, Any] = {"simplex": [list(point) for point in start]} if kind == "best" else {}
    if GROUPS[group] == "slip, rules given" or (not slip and rng.random() < 0.25):
        settings |= {"rules": program.rules, **program.coefficients._asdict()}
    elif kind == "best" and program.coefficients != Coefficients():
        # Best points alone hide most moves, so unusual coefficients cannot be read from them.
        settings |= program.coefficients._asdict()
    return Case(seed, GROUPS[group], function, start, layout, printer, settings)


def _coefficients(rng: random.Random, n: int) -> Coefficients:
    kind = rng.choice(["usual", "usual", "usual", "two decimals", "two decimals", "adaptive"])
    if kind == "adaptive" and n > 1:
        return Coefficients(1.0, 1 + 2 / n, 0.75 - 1 / (2 * n), 1 - 1 / n)
    if kind == "two decimals":
        ranges = {"alpha": (0.8, 1.4), "gamma": (1.7, 3), "rho": (0.25, 0.7), "sigma": (0.3, 0.8)}
        return Coefficients(**{k: round(rng.uniform(*ends), 2) for k, ends in ranges.items() if rng.random() < 0.6})
    return Coefficients()


def _start(rng: random.Random, n: int) -> list[Point]:
    kind = rng.choice(["round", "five per cent", "random"])
    if kind == "random":
        base = tuple(rng.uniform(-2, 2) for _ in range(n))
        edges = [[rng.uniform(0.8, 1.5) if i == j else rng.uniform(-0.15, 0.15) for j in range(n)] for i in range(n)]
    else:
        base, size = tuple(rng.choice([-2.0, -1.2, -1.0, 0.0, 0.5, 1.0, 3.0]) for _ in range(n)), rng.choice([0.5, 1])
        sizes = [size if kind == "round" else 0.05 * x or 0.00025 for x in base]
        edges = [[sizes[i] * (i == j) for j in range(n)] for i in range(n)]
    return [base, *(tuple(x + dx for x, dx in zip(base, edge, strict=True)) for edge in edges)]
