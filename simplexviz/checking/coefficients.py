"""Guesses a program's coefficients from where its points lie, and verifies each guess."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.lines import Range, measure_t, plainest
from simplexviz.checking.stepping import RIGHT, SHRUNK, Log, moves_after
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
_CLEARLY_FURTHER = 3


def measures(before: Sequence[Estimate], new: Estimate) -> Iterator[Measure]:
    for worst in RIGHT.worst(before):
        if t := measure_t(new, mean_of([one for one in before if one is not worst]), worst):
            yield "outward" if sum(t) > 0 else "inward", t
    best = min(before, key=lambda one: one.high)
    yield from (("shrink", t) for old in before if old is not best and (t := measure_t(new, best, old)))


def _narrowed(found: Iterable[Measure], side: str, most: int) -> list[Range]:
    """Ranges of |t| that overlap are taken for one value. Those that were met most often come first."""
    counted: list[tuple[int, Range]] = []
    for low, high in (sorted(map(abs, t)) for own, t in found if own == side and t[0] * t[1] > 0):
        at = next((at for at, (_, old) in enumerate(counted) if low <= old[1] and old[0] <= high), None)
        if at is not None:
            count, old = counted[at]
            counted[at] = count + 1, (max(low, old[0]), min(high, old[1]))
        elif high - low < 0.2:
            counted.append((1, (low, high)))
    return [known for _, known in sorted(counted, key=lambda pair: -pair[0])[:most]]


def _guesses(usual: Candidate, found: Sequence[Measure], given: Mapping[str, float]) -> list[Candidate]:
    """The coefficients that put points where the most of these were found, with the fewest unusual ones first."""
    outward, inward, shrinks = (_narrowed(found, *side) for side in (("outward", 4), ("inward", 2), ("shrink", 2)))
    places = usual.rules.places

    def options(name: str, ranges: Sequence[Range]) -> list[float]:
        values = (plainest(known, _USUAL[name]) for known in ranges)
        allowed = (value for value in values if _ALLOWED[name][0] <= value <= _ALLOWED[name][1])
        return [given[name]] if name in given else list(dict.fromkeys([_USUAL[name], *allowed]))

    def outward_over(*divisors: float) -> list[Range]:
        return [(low / divisor, high / divisor) for divisor in divisors for low, high in outward]

    def factor_of(label: str, alpha: float) -> list[Range]:
        return outward_over(alpha if "alpha" in places[label].factors else 1) if label in places else []

    def merit(guess: Candidate) -> tuple[int, int]:
        t = guess.t
        sides = ((outward, t.values()), (inward, [-t["G"]]), (shrinks, [-t[SHRUNK]]))
        missed = sum(not any(low <= x <= high for x in own) for ranges, own in sides for low, high in ranges)
        return missed, len(guess.unusual)

    guesses = [
        usual._replace(coefficients=Coefficients(alpha, *others))
        for alpha in options("alpha", outward_over(1, _USUAL["gamma"], *options("rho", inward)))
        for others in product(
            options("gamma", factor_of("E", alpha)),
            options("rho", inward + factor_of("F", alpha)),
            options("sigma", shrinks),
        )
    ]
    return sorted(guesses, key=merit)[:_GUESSES_VERIFIED]


def _with_measured(usual: Verification, given: Mapping[str, float], found: list[Measure]) -> Verification:
    """Measures the points that do not fit, and tries again, for as long as that gets further."""
    best, seen = usual, {usual.candidate.coefficients}
    while best.ending != "end":
        if not found or best.candidate.log.kind == "calls":
            pairs = (pair for last in best.ways[:4] for pair in best.candidate.log.new_points(last, best.blocked))
            found += (measure for before, new in pairs for measure in measures(before, new))
        fresh = [guess for guess in _guesses(usual.candidate, found, given) if guess.coefficients not in seen]
        seen.update(guess.coefficients for guess in fresh)
        further = max(map(verify, fresh), key=lambda one: (one.reach, -len(one.candidate.unusual)), default=best)
        if further.reach <= best.reach:
            break
        best = further
    return best


def verify_all(log: Log, rule_sets: Sequence[RuleSet], given: Mapping[str, float]) -> list[Verification]:
    """Each rule set with the usual coefficients, and if need be with measured ones. The best comes first."""
    tried = [verify(Candidate(log, rules, Coefficients(**given))) for rules in rule_sets]
    if all(one.ending != "end" for one in tried):
        # A log's simplexes are the same under any rules, so they are measured once.
        pairs = log.new_points(log.start, 0) if log.kind == "simplexes" else ()
        shared = [measure for before, new in pairs for measure in measures(before, new)]
        tried += [fitted for one in tried if (fitted := _with_measured(one, given, list(shared))) is not one]
    return sorted(tried, key=_merit, reverse=True)


def _merit(one: Verification) -> tuple[float, bool, int]:
    """To leave the rest unchecked is better than to accuse, and a free coefficient explains a step by itself."""
    steps = one.last.number + _CLEARLY_FURTHER * (not one.is_blocked) - len(one.candidate.unusual)
    return (
        (one.ending == "end") * 1e9 or steps,
        not one.is_blocked,
        one.blocked * one.is_blocked - len(one.candidate.unusual),
    )


def unseen(verified: Verification, given: Mapping[str, float]) -> set[str]:
    """The coefficients that were not given and have placed no point of the log."""
    places, moves = verified.candidate.rules.places, verified.last.history()
    seen = {name for move in moves for label in move.tried if move.known[label].line for name in places[label].factors}
    return _USUAL.keys() - seen - given.keys() - {"sigma" for move in moves if move.shrunk}


def with_hidden(failed: Verification, given: Mapping[str, float]) -> Verification:
    """A log of simplexes never shows a coefficient whose points were all refused, so plausible values are tried."""
    log, rules, coefficients, _ = failed.candidate
    for name in sorted(unseen(failed, given) - {"sigma"} - failed.candidate.unusual) if failed.is_blocked else ():
        guesses = (Candidate(log, rules, coefficients._replace(**{name: value})) for value in PLAUSIBLE[name][::2])
        helping = (guess for guess in guesses if any(moves_after(failed.last, rules.program, guess.t, log)))
        further = max(map(verify, helping), key=lambda one: one.reach, default=failed)
        if further.reach > failed.reach and not (further := with_hidden(further, given)).is_blocked:
            return further
    return failed
