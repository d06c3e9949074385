"""A log of calls: every point at which f was evaluated. What was kept shows only in where the next point lies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, permutations

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.places import SHRUNK, Line, plainest, point_at
from simplexviz.checking.stepping import Log, Move, Shrinkage
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import Coefficients


class Calls(Log):
    kind = "calls"

    def __init__(self, estimates: Sequence[Estimate], bounds: Box | None, is_eager: bool = False) -> None:
        """An eager program evaluates all the points of the line before it compares any."""
        self.estimates, self.bounds, self.is_eager = estimates, bounds, is_eager
        n = len(estimates[0].point)
        firsts = [at for at, one in enumerate(estimates[: 200 * (n + 1)]) if not one.is_repeat][: n + 1]
        self.start = Move(0, firsts[-1] + 1, tuple(estimates[at] for at in firsts))
        self._new_before = [0, *accumulate(not one.is_repeat for one in estimates)]
        self._memory = 3 * (n + 3)

    def progress(self, cursor: int) -> int:
        return self._new_before[cursor]

    def found_at(self, cursor: int, before: Sequence[Estimate]) -> list[Estimate]:
        return list(self.estimates[cursor : cursor + 1])

    def _is_harmless(self, estimate: Estimate, move: Move) -> bool:
        """Whether it is a known point again, or a centre, which some stop tests evaluate."""
        if estimate.is_repeat:
            return True
        last = move.previous or move
        centres = [*move.known.values(), *last.after, *([last.known["M"]] if last.previous else [])]
        # In one variable the centre of a simplex is just where a wrong contraction or shrink lands.
        centres += [mean_of(one.after) for one in (last, last.previous) if one and len(one.after) > 2]
        return any(map(estimate.is_at, centres))

    def _ahead(self, move: Move) -> Iterator[tuple[int, Estimate]]:
        """The points from the cursor on, each once, up to and including the first that cannot be passed over."""
        seen = set()
        for at in range(move.cursor, len(self.estimates)):
            # A run that has converged may repeat its last points for the rest of a long log.
            if at > move.cursor + 4 * self._memory and self._new_before[at] == self._new_before[-1]:
                break
            if self.estimates[at].point in seen:
                continue
            seen.add(self.estimates[at].point)
            yield at, self.estimates[at]
            if not self._is_harmless(self.estimates[at], move):
                self.blocked = max(self.blocked, at)
                return
        self.is_exhausted = True

    def _remembered(self, move: Move, label: str, line: Line) -> Estimate | None:
        """A program that keeps its values does not evaluate a point twice. An old point shows no new coefficient."""
        recent = self.estimates[max(0, move.cursor - self._memory) : move.cursor]
        fresh = (one for one in reversed(recent) if one not in move.others and one is not move.known["A"])
        fitting = (one for one in fresh if move.placing(label, one, line, self.bounds))
        return None if move.places.is_unknown(label) else next(fitting, None)

    def _finds(self, move: Move, label: str) -> Iterator[Move]:
        line, is_found = (move.known["M"], move.known["A"]), False
        for at, estimate in self._ahead(move):
            if placed := move.placing(label, estimate, line, self.bounds):
                is_found = True
                yield placed._replace(cursor=at + 1, known={**move.known, label: estimate})
                is_old = estimate.is_repeat or any(map(estimate.is_at, move.known.values()))
                if not is_old and not move.places.is_unknown(label):
                    break
        if (self.is_eager or not is_found) and (old := self._remembered(move, label, line)):
            yield move._replace(known={**move.known, label: old})

    def tries(self, move: Move, labels: Sequence[str]) -> Iterator[Move]:
        for order in permutations(labels):
            moves = list(self._in_advance(move, "DEFG")) if self.is_eager and not move.tried else [move]
            for label in order:
                moves = [further for so_far in moves for further in self._finds(so_far, label)]
            yield from moves

    def _in_advance(self, move: Move, left: str) -> Iterator[Move]:
        """Past all four points of the line, or all but one, in any order."""
        yield from [move] * (len(left) <= 1)
        for label in left:
            for further in (one for one in self._finds(move, label) if one.cursor > move.cursor or len(left) == 2):
                yield from self._in_advance(further._replace(known=move.known), left.replace(label, ""))

    def keeps(self, move: Move, label: str, staying: Sequence[Estimate]) -> Iterator[Move]:
        yield move._replace(after=(*staying, move.known[label]))

    def shrinks(self, move: Move, shrinkage: Shrinkage) -> Iterator[Move]:
        lines, found = {old: (shrinkage.toward, old) for old in shrinkage.moving}, {}
        if not shrinkage.evaluates:
            t = plainest(move.t(SHRUNK), -Coefficients().sigma)
            found = {old: replace(old, point=point_at(*line, t).point, line=0) for old, line in lines.items()}
        # The vertices may be evaluated in any order.
        while left := [old for old in lines if old not in found]:
            for at, old, new in ((at, old, new) for at, new in self._ahead(move) for old in left):
                if placed := move.placing(SHRUNK, new, lines[old]):
                    move, found[old] = placed._replace(cursor=at + 1), new
                    break
            else:
                # A shrink must show in at least one call, for earlier centroids can lie just where its points would.
                if not found or not (again := self._remembered(move, SHRUNK, lines[left[0]])):
                    return
                found[left[0]] = again
        shrunk = tuple(found[old] for old in lines)
        yield move._replace(after=(*shrinkage.staying, *shrunk), shrunk=shrunk)
