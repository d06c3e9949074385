"""Looks for the one slip with which a candidate reproduces the rest of a log."""

from collections.abc import Iterator
from typing import NamedTuple

from simplexviz.checking.coefficients import Tried, guesses
from simplexviz.checking.estimates import mean_of
from simplexviz.checking.places import SHRUNK, Places, measure_t, plainest
from simplexviz.checking.slips import SLIPS, ShrinkByOtherShare, Slip, WrongPlace
from simplexviz.checking.stepping import RIGHT, Move
from simplexviz.checking.verifying import Verification, verify

# A slip that reproduces so many iterations beyond the best candidate without one is taken to reproduce them all.
_ITERATIONS_VERIFIED = 30
_ENOUGH_AFTER_A_SLIP = 3
_MANY_STEPS = 10
_MOST_COMPARED = 6


class Finding(NamedTuple):
    failed: Verification
    """The same candidate without the slip."""
    slip: Slip
    verified: Verification
    move: Move
    """The first iteration in which the program slipped."""
    times: int

    @property
    def mistakes(self) -> int:
        """A slip that lets comparisons go either way may stand for several."""
        return len({test for move in self.verified.last.history() for test, _ in move.wrong_comparisons}) or 1

    @property
    def fitted(self) -> int:
        """How many coefficients and places are unusual. Each of them explains one step by itself."""
        return len(self.failed.candidate.unusual) + len(self.slip.t)

    @property
    def is_lasting(self) -> bool:
        """A wrong formula that explains many steps is no chance, even if its run then collapses."""
        steps = self.verified.last.number - self.failed.last.number
        return self.slip.is_constant and self.times > 2 and steps >= _MANY_STEPS

    @property
    def reproduces_log(self) -> bool:
        # Among so many slips, one may explain a single step by chance.
        needed = 2 + len(self.slip.t) if self.verified.ending == "end" else self.move.number + _ENOUGH_AFTER_A_SLIP
        return self.is_lasting or (not self.verified.is_blocked and self.verified.last.number >= needed)


def _misplacings(failed: Verification) -> Iterator[Slip]:
    """The point that does not fit may be on its line, at a t that no coefficient which is still open would give."""
    best, *rest = ranked = sorted(failed.last.after, key=lambda one: one.high)
    fixed = {name: getattr(failed.candidate.coefficients, name) for name in failed.measured | failed.candidate.given}
    new, places, right_t = failed.found[0], Places.of(failed.candidate.rules, fixed), failed.candidate.t
    # With the wrong sign D lands on A, which is passed over as a repeat.
    yield WrongPlace("D", -right_t["D"])
    for worst in RIGHT.worst(ranked):
        middle = mean_of(tuple(one for one in ranked if one is not worst))
        if (t := measure_t(new, middle, worst)) and not new.is_at(middle):
            nearest = sorted((abs(right - t[0]), label) for label, right in right_t.items())
            yield from (WrongPlace(label, plainest(t)) for _, label in nearest if not places.allows(label, t))
    shares = (t for old in rest if (t := measure_t(new, best, old)) and not places.allows(SHRUNK, t))
    yield from (ShrinkByOtherShare(plainest(t)) for t in shares if abs(t[0]) < 1)


def _findings(failed: Verification, until: int) -> Iterator[Finding]:
    """Each slip that gets past the point where this candidate failed, the most specific first."""
    for slip in (*SLIPS, *_misplacings(failed)) if failed.is_blocked else ():
        # In a log of calls, a wrong decision shows only in the next iteration.
        most = max(slip.shows_after, failed.candidate.log.kind == "calls")
        # A wrong ranking may show at once, and then the iteration before it is not to blame.
        for steps in range(0 if slip.code == "ranking" else most, most + 1):
            earlier = (last.history()[-steps - 1 :][0] for last in failed.ways[:4])
            begin = [*{id(move): move for move in earlier}.values()]
            verified = verify(failed.candidate._replace(slip=slip), begin, until)
            slipped = [move for move in verified.last.history() if move.behaviour is slip]
            if slipped and verified.reach > failed.blocked:
                yield Finding(failed, slip, verified, slipped[0], len(slipped))


def _failures(tried: Tried, until: int) -> Iterator[Verification]:
    """The exact candidates that a slip might mend, the plainest first."""
    best, known = tried.exact[0], {one.candidate for one in tried.exact}
    yield from sorted(tried.exact, key=lambda one: (len(one.candidate.unusual), -one.blocked))
    # A coefficient that is first used after the slip can be measured only with that slip.
    near = (one for one in tried.ranged if one.last.number + _MANY_STEPS > best.last.number)
    for finding in (one for own in sorted(near, key=lambda one: -one.blocked) for one in _findings(own, until)):
        if finding.reproduces_log or finding.verified.last.number > best.last.number + 2:
            fresh = [guess for guess in guesses(finding.verified) if guess not in known]
            known.update(fresh)
            yield from map(verify, fresh)


def find_slip(tried: Tried, ahead: int = _ITERATIONS_VERIFIED) -> Finding | None:
    """The plainest candidate with a slip that reproduces the log. Failing that, the one that gets furthest."""
    until, whole, partial = tried.exact[0].last.number + ahead, list[Finding](), list[Finding]()
    findings = (finding for failed in _failures(tried, until) for finding in _findings(failed, until))
    # A slip explains nothing unless it gets past the point at which every candidate without one has failed.
    for finding in (one for one in findings if all(one.verified.reach > rival.blocked for rival in tried.exact)):
        (whole if finding.reproduces_log else partial).append(finding)
        if finding.reproduces_log and (finding.mistakes == 1 or len(whole) == _MOST_COMPARED):
            break
    furthest = max(partial, key=lambda finding: finding.verified.reach, default=None)
    return min(whole, key=lambda finding: finding.mistakes + finding.fitted, default=furthest)
