"""A log of simplexes never shows a coefficient whose points were all refused, so that one may have any value."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations

import numpy as np

from simplexviz.checking.coefficients import PLAUSIBLE
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.simplexes import Simplexes
from simplexviz.checking.stepping import Move
from simplexviz.checking.verifying import Verification, verify

_VALUES_TRIED = 120


def unseen(verified: Verification, given: Mapping[str, float]) -> set[str]:
    """The coefficients that may have decided moves, but were not given and have placed no point of the log."""
    places, moves = verified.candidate.rules.places, verified.last.history()
    seen = {name for move in moves for label in move.tried if move.known[label].line for name in places[label].factors}
    return PLAUSIBLE.keys() - seen - given.keys() - {"sigma"}


class _WithHiddenPoints(Simplexes):
    """Some points may lie anywhere on a stretch of their line. They are never kept, or the log would show them."""

    def __init__(self, log: Simplexes, stretches: Mapping[str, Sequence[float]]) -> None:
        super().__init__([one for simplex in log.simplexes for one in simplex], log.bounds, log.function)
        self.stretches = stretches

    def trial(self, move: Move, label: str) -> Estimate:
        if label not in self.stretches:
            return super().trial(move, label)
        middle, worst = (np.array(move.known[name].point)[:, None] for name in "MA")
        with np.errstate(all="ignore"):
            costs = self.function.sign * self.function.exact.on(middle + self.stretches[label] * (middle - worst))
        costs, nowhere = np.nan_to_num(costs, nan=math.inf), (math.nan,) * len(middle)
        return Estimate(nowhere, nowhere, low=float(costs.min()), high=float(costs.max()))


def _excuses(failed: Verification, names: Sequence[str], until: float) -> bool:
    log, rules, coefficients, _ = failed.candidate
    assert isinstance(log, Simplexes)
    ends = [coefficients._asdict() | {name: PLAUSIBLE[name][end] for name in names} for end in (0, -1)]
    stretches = {
        label: np.linspace(place.t(ends[0]), place.t(ends[1]), _VALUES_TRIED).tolist()
        for label, place in rules.places.items()
        if set(place.factors) & set(names)
    }
    return not verify(failed.candidate._replace(log=_WithHiddenPoints(log, stretches)), until=until).is_blocked


def excusing(tried: Iterable[Verification], given: Mapping[str, float], until: float = math.inf) -> Sequence[str]:
    """The fewest unseen coefficients with which one of these candidates could be right up to this iteration, if any."""

    def options(failed: Verification) -> Iterator[tuple[Verification, Sequence[str]]]:
        names = sorted(unseen(failed, given))
        return ((failed, some) for count in (1, 2) for some in combinations(names, count))

    fewest_first = sorted((option for failed in tried for option in options(failed)), key=lambda pair: len(pair[1]))
    return next((names for failed, names in fewest_first if _excuses(failed, names, until)), ())
