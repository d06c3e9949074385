"""Looks for the one slip with which a candidate reproduces the rest of a log."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from simplexviz.checking.coefficients import measures, with_measured
from simplexviz.checking.lines import plainest
from simplexviz.checking.slips import SLIPS, ShrinkByOtherShare, Slip, WrongPlace
from simplexviz.checking.stepping import SHRUNK, Move
from simplexviz.checking.verifying import Verification, verify

# A slip that reproduces so many iterations beyond the best candidate without one is taken to reproduce them all.
_ITERATIONS_VERIFIED = 30
_ENOUGH_BEFORE_DIGITS_RUN_OUT = 3
_MEASURED_AGAIN = 4
_FAR_BEHIND = 8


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
        if self.verified.ending == "end":
            # Among so many slips, one may explain a single step by chance.
            return self.verified.last.number > 1
        return self.verified.ending == "coarse" and further >= _ENOUGH_BEFORE_DIGITS_RUN_OUT


def _misplacings(failed: Verification) -> Iterator[Slip]:
    """The point that does not fit may be on its line, at another t."""
    before, right_t = failed.last.after, failed.candidate.t
    new = failed.candidate.log.found_at(failed.blocked, before)[0]
    for side, t in dict.fromkeys((side, plainest(known)) for side, known in measures(before, new)):
        labels = sorted(right_t.keys() - {SHRUNK}, key=lambda label: (abs(right_t[label] - t), label))
        yield from [ShrinkByOtherShare(t)] if side == "shrink" else (WrongPlace(label, t) for label in labels)


def _back(move: Move, steps: int) -> Move:
    return _back(move.previous, steps - 1) if steps and move.previous else move


def _findings(failed: Verification, until: int) -> Iterator[Finding]:
    """Each slip that gets past the point where this candidate failed, the most specific first."""
    for slip in (*SLIPS, *_misplacings(failed)):
        # In a log of calls, a wrong decision shows only in the next iteration.
        most = max(slip.shows_after, failed.candidate.log.kind == "calls")
        # A wrong ranking may show at once, and then the iteration before it is not to blame.
        for steps in range(0 if slip.code == "ranking" else most, most + 1):
            begin = list({id(move): move for move in (_back(last, steps) for last in failed.ways[:4])}.values())
            verified = verify(failed.candidate._replace(slip=slip), begin, until)
            slipped = [move for move in verified.last.history() if move.has_slipped]
            if slipped and verified.reach > failed.blocked:
                yield Finding(failed, verified, slipped[0])


def _is_far_behind(failed: Verification, best: Verification) -> bool:
    """Its step cannot be called wrong if other rules, with coefficients as plain, go on long after it."""
    is_as_plain = best.candidate.unusual <= failed.candidate.unusual
    return is_as_plain and best.last.number > failed.last.number + _FAR_BEHIND


def find_slip(
    tried: Sequence[Verification], given: Mapping[str, float], ahead: int = _ITERATIONS_VERIFIED
) -> Finding | None:
    """The plainest candidate with a slip that reproduces the log. Failing that, the one that gets furthest."""
    until, partial = tried[0].last.number + ahead, list[Finding]()

    def failures() -> Iterator[Verification]:
        yield from sorted(tried, key=lambda one: (len(one.candidate.unusual), -one.blocked))
        # A coefficient that is first used after the slip can be measured only with that slip.
        begun = [finding.verified for finding in sorted(partial, key=lambda one: -one.verified.reach)[:_MEASURED_AGAIN]]
        centroids = [slip for slip in SLIPS if slip.code == "centroid" and tried[0].last.number < 2]
        for one in begun + [verify(tried[0].candidate._replace(slip=slip)) for slip in centroids]:
            fitted = with_measured(one, given)[0]
            if fitted.candidate.coefficients != one.candidate.coefficients:
                yield verify(fitted.candidate._replace(slip=None))
            # Where the first step is wrong already, it has not told which rules the program follows.
            if tried[0].last.number < 2 and fitted.reach > tried[0].blocked and one.candidate.slip in centroids:
                for rules in dict.fromkeys(other.candidate.rules for other in tried):
                    refitted = with_measured(verify(fitted.candidate._replace(rules=rules)), given)[0]
                    yield verify(refitted.candidate._replace(slip=None))

    worth_trying = (failed for failed in failures() if failed.is_blocked and not _is_far_behind(failed, tried[0]))
    for finding in (finding for failed in worth_trying for finding in _findings(failed, until)):
        if finding.reproduces_log:
            return finding
        is_late = finding.move.number + finding.slip.shows_after >= tried[0].last.number or not finding.slip.t
        partial += [finding] * (finding.verified.reach > tried[0].blocked and is_late)
    return max(partial, key=lambda finding: finding.verified.reach, default=None)
