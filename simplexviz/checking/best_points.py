"""A log of best points. It hides the moves, so all that can be done is to lay it beside a run from the same start."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from simplexviz.checking.spots import SAFETY, Spot
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Record, Vertex
from simplexviz.engine.rules import RuleSet
from simplexviz.engine.search import search
from simplexviz.engine.stopping import StopCriteria
from simplexviz.functions.function import Function

_TRIED = {
    "alpha": [x / 20 for x in range(8, 41)],
    "gamma": [x / 20 for x in range(22, 81)],
    "rho": [x / 20 for x in range(1, 20)],
    "sigma": [x / 20 for x in range(1, 20)],
}


class Likeness(NamedTuple):
    plan: Plan
    record: Record
    matched: int
    """Lines of the log."""
    iterations: int


def only_improves(spots: Sequence[Spot]) -> bool:
    return all(later.low <= earlier.high for earlier, later in itertools.pairwise(spots))


def _is_at(spot: Spot, vertex: Vertex) -> bool:
    return all(
        abs(x - y) <= SAFETY * error + 1e-9 * abs(y)
        for x, y, error in zip(spot.point, vertex.point, spot.error, strict=True)
    )


def _likeness(spots: Sequence[Spot], function: Function, plan: Plan) -> Likeness:
    """The log may begin with the start, lag by an iteration, or have a line only where the best point changes."""
    start = search(function.at, plan.with_problem(max_iterations=0)).start
    matched = next(
        (at for at, spot in enumerate(spots) if not any(_is_at(spot, vertex) for vertex in start)), len(spots)
    )
    iterations, unchanged = 0, 0

    def has_parted(iteration: Iteration) -> bool:
        nonlocal matched, iterations, unchanged
        best = iteration.after[0]
        is_new = best is not iteration.before[0]
        if is_new and not (matched < len(spots) and _is_at(spots[matched], best)):
            return True
        while is_new and matched < len(spots) and _is_at(spots[matched], best):
            matched += 1
        iterations, unchanged = iterations + 1, 0 if is_new else unchanged + 1
        return unchanged > 1000 or (iterations >= len(spots) and matched == len(spots))

    record = search(
        function.at,
        replace(plan.with_problem(max_iterations=50 * len(spots)), stop=StopCriteria(()), restarts=0),
        has_parted,
    )
    return Likeness(plan, record, matched, iterations)


def likenesses(
    spots: Sequence[Spot], function: Function, plan: Plan, rule_sets: Sequence[RuleSet], given: Mapping[str, float]
) -> list[Likeness]:
    """The runs that match the most lines. Coefficients are changed one at a time, for as long as that helps."""
    found = [_likeness(spots, function, replace(plan, rules=rules)) for rules in rule_sets]
    if max(one.matched for one in found) < len(spots):
        tuned = [_tuned(spots, function, one, given) for one in found]
        # With so many values tried, a line or two may match by chance.
        found += [
            new
            for new, old in zip(tuned, found, strict=True)
            if new.matched > old.matched + 4 or new.matched == len(spots)
        ]
    most = max(one.matched for one in found)
    return [one for one in found if one.matched == most]


def _tuned(spots: Sequence[Spot], function: Function, best: Likeness, given: Mapping[str, float]) -> Likeness:
    sample = spots[:200]
    while best.matched < len(sample):
        changes = (
            best.plan.coefficients._replace(**{name: x}) for name in _TRIED if name not in given for x in _TRIED[name]
        )
        rivals = (_likeness(sample, function, replace(best.plan, coefficients=changed)) for changed in changes)
        rival = max(rivals, key=lambda one: one.matched, default=best)
        if rival.matched <= best.matched:
            break
        best = rival
    return _likeness(spots, function, best.plan)
