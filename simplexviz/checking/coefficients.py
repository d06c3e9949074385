"""Finds the coefficients that a log allows: as ranges first, and then as exact values, which are verified."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from simplexviz.checking.places import PLAUSIBLE, Places
from simplexviz.checking.stepping import Log, Move
from simplexviz.checking.verifying import Candidate, Verification, verify
from simplexviz.engine.rules import Coefficients, RuleSet

_CLEARLY_FURTHER = 3
_ENOUGH_WITH_USUAL = 8
_HALVINGS = 6
_MOST_GUESSES = 8
_USUAL = Coefficients()._asdict()


class Tried(NamedTuple):
    """The candidates without a slip."""

    exact: list[Verification]
    """The best comes first."""
    ranged: list[Verification]
    """Each rule set with any coefficients but the given. Where these are blocked, no exact ones can get past."""


def verify_all(log: Log, rule_sets: Sequence[RuleSet], given: Mapping[str, float]) -> Tried:
    usual = [Candidate(log, rules, Coefficients(**given), frozenset(given)) for rules in rule_sets]
    exact, ranged = [*map(verify, usual)], []
    is_enough = (one.ending == "end" or (not one.is_blocked and one.last.number >= _ENOUGH_WITH_USUAL) for one in exact)
    if len(given) < len(Coefficients()) and not any(is_enough):
        ranged = [verify(one, [log.start._replace(places=Places.of(one.rules, given))]) for one in usual]
        # With other rules, a slip may have led the ranges astray.
        shared = guesses(max(ranged, key=lambda one: one.reach))[:2]
        found = ([*(guess._replace(rules=one.candidate.rules) for guess in shared), *guesses(one)] for one in ranged)
        verified = (verify(guess) for own in found for guess in dict.fromkeys(own) if guess not in usual)
        exact += (one for one in verified if one.is_blocked or one.candidate.unusual <= one.measured)
    return Tried(sorted(exact, key=_merit, reverse=True), ranged)


def _distinct_places(moves: Iterable[Move]) -> list[Places]:
    return [*{move.places.key: move.places for move in moves}.values()]


def guesses(ranged: Verification) -> list[Candidate]:
    """The plainest values in its ranges. Its last steps may have taken a slip for a coefficient."""
    known = _distinct_places(move for last in ranged.ways for move in last.history()[:-4:-1])[:_MOST_GUESSES]
    orders = Coefficients._fields, Coefficients._fields[::-1]
    values = dict.fromkeys(places.plainest(order) for places in known for order in orders)
    found = (ranged.candidate._replace(coefficients=one, slip=None) for one in values)
    # With E on top of D, a program that never expands would pass for one that always does.
    return sorted((one for one in found if abs(one.t["E"] / one.t["D"] - 1) > 0.05), key=lambda one: len(one.unusual))


def excusing(tried: Tried, until: int) -> list[str] | None:
    """The unusual coefficients with which the log may be right up to there, although none of its points shows them."""

    def possible(candidate: Candidate, places: Places, halvings: int) -> Iterator[Places]:
        """A hidden point may lie elsewhere in its range at each step. Halving holds it to one value."""
        for name in filter(places.is_unknown, PLAUSIBLE):
            places = places.narrowed(name, *PLAUSIBLE[name])
        if verify(candidate, [candidate.log.start._replace(places=places)], until).is_blocked:
            return
        name = max(("alpha", "gamma", "rho"), key=lambda name: places.ranges[name][1] / places.ranges[name][0])
        low, high = places.ranges[name]
        if not halvings or not places.is_unknown(name):
            yield places
            return
        middle = math.sqrt(low * high)
        for half in ((low, middle), (middle, high))[:: 1 if _USUAL[name] <= middle else -1]:
            yield from possible(candidate, places.narrowed(name, *half), halvings - 1)

    # What a late step has shown of a coefficient must hold in the early ones too, so each begins at the start again.
    for ranged in (one for one in tried.ranged if not one.is_blocked or one.last.number >= until):
        for known in _distinct_places(ranged.ways):
            if places := next(possible(ranged.candidate, known, _HALVINGS), None):
                hidden = filter(known.is_unknown, _USUAL)
                return [name for name in hidden if not places.allows(name, (_USUAL[name], _USUAL[name]))]
    return None


def _merit(one: Verification) -> tuple[float, ...]:
    """To leave the rest unchecked is better than to accuse, and a free coefficient explains a step by itself."""
    free, steps = len(one.candidate.unusual), one.agreed + _CLEARLY_FURTHER * (not one.is_blocked)
    return math.inf if one.ending == "end" else steps, one.blocked * one.is_blocked - free, -one.recalled
