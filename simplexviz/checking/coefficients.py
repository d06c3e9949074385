"""Guesses a program's coefficients from where its points lie, and verifies each guess."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.lines import Range, measure_t, plainest
from simplexviz.checking.stepping import RIGHT, SHRUNK, Behaviour, Log
from simplexviz.checking.verifying import Candidate, Verification, verify
from simplexviz.engine.rules import Coefficients, RuleSet

Measure = tuple[str, Range]
"""The t of a point, and whether it lies `outward` from M, `inward` from M, or on the way of a `shrink`."""
_USUAL = Coefficients()._asdict()
_ALLOWED = {"alpha": (0.04, 10), "gamma": (1.01, 20), "rho": (0.01, 0.99), "sigma": (0.01, 0.99)}
PLAUSIBLE = {
    "alpha": [x / 20 for x in range(8, 41)],
    "gamma": [x / 20 for x in range(22, 81)],
    "rho": [x / 20 for x in range(1, 20)],
    "sigma": [x / 20 for x in range(1, 20)],
}
_GUESSES_VERIFIED = 5
_STEPS_MEASURED = 60
_CLEARLY_FURTHER = 3
_DIGITS_OF_A_COEFFICIENT = 2


def measures(before: Sequence[Estimate], new: Estimate, behaviour: Behaviour = RIGHT) -> Iterator[Measure]:
    for worst in RIGHT.worst(before):
        middle = behaviour.middle([one for one in before if one is not worst], worst)
        # M itself, which some stop tests evaluate, tells nothing.
        if new.is_at(middle):
            return
        if t := measure_t(new, middle, worst):
            yield "outward" if t[0] > 0 else "inward", t
    # A wrong shrink is most often toward the second best vertex.
    *others, last = sorted(before, key=lambda one: one.high)
    ranked = [*behaviour.others_afterwards(tuple(others)), last]
    for toward in ranked[:2]:
        found = (measure_t(new, toward, old) for old in ranked if old is not toward)
        yield from (("shrink", t) for t in found if t and abs(t[0]) < 1)


def _narrowed(found: Iterable[Measure], side: str, most: int) -> dict[Range, int]:
    """Ranges of |t|, the most frequent first, with their counts. Those that overlap are taken for one value."""
    counted: list[tuple[int, Range]] = []
    for low, high in (sorted(map(abs, t)) for own, t in found if own == side and t[0] * t[1] > 0):
        at = next((at for at, (_, old) in enumerate(counted) if low <= old[1] and old[0] <= high), None)
        if at is not None:
            count, old = counted[at]
            counted[at] = count + 1, (max(low, old[0]), min(high, old[1]))
        elif high - low < max(0.2, 0.3 * low):
            counted.append((1, (low, high)))
    return {known: count for count, known in sorted(counted, key=lambda pair: -pair[0])[:most]}


def _guesses(first: Candidate, found: Sequence[Measure], given: Mapping[str, float]) -> list[Candidate]:
    """The coefficients that put points where the most of these were found, with the fewest unusual ones first."""
    outward, inward, shrinks = (_narrowed(found, *side) for side in (("outward", 4), ("inward", 2), ("shrink", 3)))
    places = first.rules.places

    def options(name: str, ranges: Iterable[Range]) -> list[float]:
        values = (plainest(known, _USUAL[name]) for known in ranges)
        allowed = (value for value in values if _ALLOWED[name][0] <= value <= _ALLOWED[name][1])
        own = getattr(first.coefficients, name)
        return [own] if name in given else list(dict.fromkeys([own, *allowed]))

    def outward_over(*divisors: float) -> list[Range]:
        return [(low / divisor, high / divisor) for divisor in divisors for low, high in outward]

    def factor_of(label: str, alpha: float) -> list[Range]:
        return outward_over(alpha if "alpha" in places[label].factors else 1) if label in places else []

    def unexplained(guess: Candidate) -> float:
        """In digits. A rough measure may be chance, so it does not pay for an unusual coefficient."""
        t = guess.t
        sides = ((outward, t.values()), (inward, [-t["G"]]), (shrinks, [-t[SHRUNK]]))
        missed = sum(
            count * -math.log10(high - low + 1e-16)
            for ranges, own in sides
            for (low, high), count in ranges.items()
            if not any(low <= x <= high for x in own)
        )
        return missed + _DIGITS_OF_A_COEFFICIENT * len(guess.unusual)

    guesses = [
        first._replace(coefficients=Coefficients(alpha, *others))
        for alpha in options("alpha", outward_over(1, _USUAL["gamma"], *options("rho", inward)))
        for others in product(
            options("gamma", factor_of("E", alpha)),
            options("rho", [*inward, *factor_of("F", alpha)]),
            options("sigma", shrinks),
        )
    ]
    # With E on top of D, a log that leaves out the refused points would pass for one of every call.
    distinct = [guess for guess in guesses if guess.t["E"] != guess.t["D"]]
    return sorted(distinct, key=unexplained)[: _GUESSES_VERIFIED * (4 if len(first.log.start.after) == 2 else 1)]


def with_measured(first: Verification, given: Mapping[str, float]) -> list[Verification]:
    """Measures the points that do not fit, and tries again, for as long as that gets further.

    The first result has no more unusual coefficients than it needs. The others may prove right with a slip, or with
    a coefficient that the log hides: they get as far, or put points where most of the log's are.
    """
    log, behaviour = first.candidate.log, first.candidate.slip or RIGHT
    best, seen, level = first, {first.candidate.coefficients}, list[Verification]()
    while best.ending != "end":
        # After a tie, the point that does not fit may still belong to the iteration that seemed to be over.
        lasts = [*best.ways[:4], best.last.previous or best.last] if log.kind == "calls" else [best.last]
        pairs: Iterable[tuple[Sequence[Estimate], Estimate]]
        pairs = (pair for last in lasts for pair in log.new_points(last, best.blocked))
        if log.kind == "simplexes" and best is first and not first.candidate.slip:
            # A coefficient decides moves before it places a point that is kept, so later steps are measured too.
            pairs = log.new_points(log.start, _STEPS_MEASURED)
        guesses = _guesses(best.candidate, [found for pair in pairs for found in measures(*pair, behaviour)], given)
        fresh = [verify(guess) for guess in guesses if guess.coefficients not in seen]
        seen.update(one.candidate.coefficients for one in fresh)
        level += fresh
        if (further := max(fresh, key=lambda one: one.reach, default=best)).reach <= best.reach:
            break
        best = further
    for name in sorted(best.candidate.unusual - first.candidate.unusual):
        plainer = verify(
            best.candidate._replace(coefficients=best.candidate.coefficients._replace(**{name: _USUAL[name]}))
        )
        best = plainer if plainer.reach >= best.reach else best
    as_far = [one for one in level if one.reach == best.reach and one is not best][:2]
    likeliest = [one for one in level[:2] if one.reach < best.reach and log.kind == "simplexes"]
    return [best, *(one for one in as_far + likeliest if one.is_blocked)]


def verify_all(log: Log, rule_sets: Iterable[RuleSet], given: Mapping[str, float]) -> list[Verification]:
    """Each rule set with the usual coefficients, and if need be with measured ones. The best comes first."""
    tried = [verify(Candidate(log, rules, Coefficients(**given))) for rules in rule_sets]
    if all(one.ending != "end" for one in tried):
        tried += [fitted for one in tried for fitted in with_measured(one, given) if fitted is not one]
    return sorted(tried, key=_merit, reverse=True)


def _merit(one: Verification) -> tuple[float, int]:
    """To leave the rest unchecked is better than to accuse, and a free coefficient explains a step by itself."""
    free, steps = len(one.candidate.unusual), one.last.number + _CLEARLY_FURTHER * (not one.is_blocked)
    return math.inf if one.ending == "end" else steps - free, one.blocked * one.is_blocked - free
