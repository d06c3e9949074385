"""Looks for the one slip with which a candidate reproduces the rest of a log."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from simplexviz.checking.coefficients import measures
from simplexviz.checking.lines import measure_t, plainest
from simplexviz.checking.slips import SLIPS, ShrinkByOtherShare, Slip, WrongPlace
from simplexviz.checking.stepping import SHRUNK, Move
from simplexviz.checking.verifying import Verification, verify

# A slip that reproduces so many iterations beyond the best candidate without one is taken to reproduce them all.
_ITERATIONS_VERIFIED = 30
_ENOUGH_BEFORE_DIGITS_RUN_OUT = 3


class Finding(NamedTuple):
    failed: Verification
    """The same candidate without the slip."""
    verified: Verification
    move: Move
    """The first iteration in which the program slipped."""

    @property
    def slip(self) -> Slip:
        assert self.verified.candidate.slip
        return self.verified.candidate.slip

    @property
    def reproduces_log(self) -> bool:
        further = self.verified.last.number - self.move.number
        return self.verified.ending == "end" or (
            self.verified.ending == "coarse" and further >= _ENOUGH_BEFORE_DIGITS_RUN_OUT
        )


def _misplacings(failed: Verification) -> Iterator[Slip]:
    """The point that does not fit may be on its line, at another t."""
    before, right_t = failed.last.after, failed.candidate.t
    new = failed.candidate.log.found_at(failed.blocked, before)[0]
    for t in dict.fromkeys(plainest(known) for side, known in measures(before, new) if side != "shrink"):
        labels = sorted(right_t.keys() - {SHRUNK}, key=lambda label: (abs(right_t[label] - t), label))
        yield from (WrongPlace(label, t) for label in labels)
    best = min(before, key=lambda one: one.high)
    shares = (measure_t(new, best, old) for old in before if old is not best)
    yield from (ShrinkByOtherShare(plainest(known)) for known in shares if known)


def _back(move: Move, steps: int) -> Move:
    return _back(move.previous, steps - 1) if steps and move.previous else move


def findings(failed: Verification, until: int) -> Iterator[Finding]:
    """Each slip that gets past the point where this candidate failed, the most specific first."""
    for slip in (*SLIPS, *_misplacings(failed)):
        # In a log of calls, a wrong decision shows only in the next iteration.
        steps = max(slip.shows_after, failed.candidate.log.kind == "calls")
        begin = list({id(move): move for move in (_back(last, steps) for last in failed.ways[:4])}.values())
        verified = verify(failed.candidate._replace(slip=slip), begin, until)
        slipped = [move for move in verified.last.history() if move.has_slipped]
        if slipped and verified.reach > failed.blocked:
            yield Finding(failed, verified, slipped[0])


def find_slip(tried: Sequence[Verification]) -> Finding | None:
    """The plainest candidate with a slip that reproduces the log. Failing that, the one that gets furthest."""
    until, partial = tried[0].last.number + _ITERATIONS_VERIFIED, []
    blocked = (one for one in tried if one.is_blocked)
    for failed in sorted(blocked, key=lambda one: (len(one.candidate.unusual), -one.blocked)):
        for finding in findings(failed, until):
            if finding.reproduces_log:
                return finding
            partial += [finding] * (finding.verified.reach > tried[0].blocked)
    return max(partial, key=lambda finding: finding.verified.reach, default=None)
