"""A student's Nelder–Mead, with slips to order, and the ways in which it might print."""

import numpy as np

from simplexviz.engine.rules import RULE_SETS
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings

BUMPY = "0.7x^2 + 1.1y^2 + 3sin(4x + 0.3)cos(3y - 0.2)"
FUNCTIONS = {
    "himmelblau": 2,
    "rosenbrock": 2,
    BUMPY: 2,
    f"{BUMPY} + 1.3(z - 0.4)^2 + 0.5 x z": 3,
    "sum(i*(x_i - 0.3)^2) + sin(3x_1)": 5,
}
FORMATS = ["{!r}", "{:.10e}", "{:.6f}", "{:.4f}", "{:g}", "{:.9g}", "single"]


def random_start(rng, n):
    base = np.array([rng.uniform(-2, 2) for _ in range(n)])
    return np.round(
        [base, *(base + np.eye(n)[axis] * rng.uniform(0.8, 1.5) + rng.uniform(-0.1, 0.1) for axis in range(n))], 2
    )


def correct_run(rng):
    function, n = rng.choice(list(FUNCTIONS.items()))
    settings = {
        "function": function,
        "simplex": random_start(rng, n),
        "rules": rng.choice(list(RULE_SETS)),
        "max-iterations": 40,
    }
    if rng.random() < 0.5:
        ranges = {"alpha": (0.8, 1.4), "gamma": (1.7, 3), "rho": (0.25, 0.7), "sigma": (0.3, 0.8)}
        settings |= {name: round(rng.uniform(*ends), 2) for name, ends in ranges.items() if rng.random() < 0.6}
    return solve(read_settings(settings))


def calls_of(run, rng):
    f, record = run.settings.function.at, run.record
    habit = rng.choice(["plain", "plain", "repeats", "centroid"])
    calls = list(run.settings.problem.simplex)
    for move in record.iterations:
        calls += (
            [v.point for v in move.before] if habit == "repeats" else [move.centroid] if habit == "centroid" else []
        )
        calls += [trial.point for trial in move.trials]
    return [(point, f(point)) for point in calls]


def simplexes_of(run):
    return [[(vertex.point, vertex.value) for vertex in simplex] for simplex in run.record.simplexes]


def printed(rng, calls=None, simplexes=None, formats=FORMATS):
    form, with_values = rng.choice(formats), rng.random() < 0.6

    def number(x):
        return repr(float(np.float32(x))) if form == "single" else form.format(float(x))

    opening, between, closing, label = rng.choice(
        [
            ("", " ", "", " "),
            ("", ",", "", ","),
            ("", "\t", "", "\t"),
            ("[", " ", "]", " f = "),
            ("x1: (", ", ", ")", " -> "),
            ("{", ", ", "}", " | Wert: "),
        ]
    )

    def one(point, value):
        return opening + between.join(map(number, point)) + closing + (label + number(value)) * with_values

    first = rng.choice([None, 0, 1])
    counter = (lambda at: "") if first is None else (lambda at: f"{at + first}{between} ")
    if calls is not None:
        lines = [counter(at) + one(*call) for at, call in enumerate(calls)]
    elif rng.random() < 0.5:
        lines = [
            counter(at) + f"{between} ".join(one(*vertex) for vertex in simplex) for at, simplex in enumerate(simplexes)
        ]
    else:
        lines = [
            line for at, simplex in enumerate(simplexes) for line in (f"Iteration {at}", *(one(*v) for v in simplex))
        ]
    return (
        "\n".join([rng.choice(["", "Nelder-Mead, version 2", "k x1 x2 f"]), *lines, rng.choice(["", "Done."])]) + "\n"
    )


SLIPS = {
    "g against d": "comparison",
    "always expands": "comparison",
    "d against a": "comparison",
    "centroid of all": "centroid",
    "centroid undivided": "centroid",
    "unsorted": "ranking",
    "toward b": "shrink",
    "a left out": "shrink",
    "shrinks after lost expansion": "shrink",
    "g outside": "place",
}


def student(f, start, slip="", iterations=30):
    """The standard rules, or nearly. Returns the calls, the simplexes, and the calls made by then."""
    calls = []

    def at(point):
        calls.append((tuple(point), f(tuple(point))))
        return np.array(point), calls[-1][1]

    def shrunk(simplex):
        stays = 1 if slip == "toward b" else 0
        keeps = {stays, len(simplex) - 1} if slip == "a left out" else {stays}
        return [vertex if i in keeps else at((vertex[0] + simplex[stays][0]) / 2) for i, vertex in enumerate(simplex)]

    simplex = sorted(map(at, start), key=lambda vertex: vertex[1])
    history, spent = [simplex], [len(calls)]
    for _ in range(iterations):
        *others, a = simplex
        m = np.mean([v[0] for v in (simplex if slip == "centroid of all" else others)], axis=0)
        m = m * len(others) if slip == "centroid undivided" else m
        d = new = at(2 * m - a[0])
        if d[1] < others[0][1]:
            e = at(3 * m - 2 * a[0])
            new = (
                e if e[1] < d[1] or slip == "always expands" else None if slip == "shrinks after lost expansion" else d
            )
        elif d[1] >= (a if slip == "d against a" else others[-1])[1]:
            outside = d[1] < a[1]
            new = at(m + (0.5 if outside else 0.25 if slip == "g outside" else -0.5) * (m - a[0]))
            new = new if new[1] < (d if outside or slip == "g against d" else a)[1] else None
        simplex = [*others, new] if new else shrunk(simplex)
        simplex = simplex if slip == "unsorted" else sorted(simplex, key=lambda vertex: vertex[1])
        history.append(simplex)
        spent.append(len(calls))
    return calls, [[(tuple(point), value) for point, value in simplex] for simplex in history], spent


def first_difference(ours, theirs, sees_calls):
    """The first iteration that leaves another simplex, or that tries another point."""

    def seen(program, at):
        calls, simplexes, spent = program
        return {point for point, _ in simplexes[at]}, sees_calls and {point for point, _ in calls[: spent[at]]}

    return next((at for at in range(len(ours[1])) if seen(ours, at) != seen(theirs, at)), None)
