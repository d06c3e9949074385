"""A student's Nelder–Mead, with slips to order."""

import numpy as np

BUMPY = "0.7x^2 + 1.1y^2 + 3sin(4x + 0.3)cos(3y - 0.2)"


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
        if d[1] < others[0][1] and slip != "never expands":
            e = at(3 * m - 2 * a[0])
            new = (
                e if e[1] < d[1] or slip == "always expands" else None if slip == "shrinks after lost expansion" else d
            )
        elif d[1] >= (a if slip == "d against a" else others[-1])[1]:
            outside = d[1] < a[1]
            new = at(m + (0.5 if outside else 0.25 if slip == "g outside" else -0.5) * (m - a[0]))
            new = new if new[1] < (d if outside or slip == "g against d" else a)[1] else None
        staying = [*others[:-1], a] if slip == "replaces b" else others
        simplex = [*staying, new] if new else simplex if slip == "never shrinks" else shrunk(simplex)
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
