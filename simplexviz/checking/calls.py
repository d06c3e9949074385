"""A log of calls: every point at which f was evaluated. What was kept shows only in where the next point lies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, permutations

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.lines import measure_t, point_at
from simplexviz.checking.stepping import Move, Shrinkage
from simplexviz.engine.geometry import Box


class Calls:
    kind = "calls"

    def __init__(self, estimates: Sequence[Estimate], bounds: Box | None, is_eager: bool = False) -> None:
        """An eager program evaluates all the points of the line before it compares any."""
        self.estimates, self.bounds, self.is_eager = estimates, bounds, is_eager
        self.is_exhausted, self.blocked = False, 0
        n = len(estimates[0].point)
        firsts = [at for at, one in enumerate(estimates[: 200 * (n + 1)]) if not one.is_repeat][: n + 1]
        self.start = Move(0, firsts[-1] + 1, tuple(estimates[at] for at in firsts))
        self._new_before = [0, *accumulate(not one.is_repeat for one in estimates)]
        self._memory = 3 * (n + 3)

    def progress(self, cursor: int) -> int:
        return self._new_before[cursor]

    def found_at(self, cursor: int, before: Sequence[Estimate]) -> list[Estimate]:
        return list(self.estimates[cursor : cursor + 1])

    def new_points(self, last: Move, blocked: int) -> Iterator[tuple[Sequence[Estimate], Estimate]]:
        return ((last.after, one) for one in self.estimates[last.cursor : blocked + 1][-8:] if not one.is_repeat)

    def _is_harmless(self, estimate: Estimate, move: Move) -> bool:
        """Whether it is a known point again, or a centre, which some stop tests evaluate."""
        if estimate.is_repeat:
            return True
        last = move.previous or move
        centres = [*move.known.values(), *last.after, mean_of(last.after)]
        centres += [last.known["M"], mean_of(last.previous.after)] if last.previous else []
        return any(map(estimate.is_at, centres))

    def _ahead(self, move: Move) -> Iterator[tuple[int, Estimate]]:
        """The points from the cursor on, up to and including the first that cannot be passed over."""
        for at in range(move.cursor, len(self.estimates)):
            # A run that has converged may repeat its last points for the rest of a long log.
            if at > move.cursor + 4 * self._memory and self._new_before[at] == self._new_before[-1]:
                break
            yield at, self.estimates[at]
            if not self._is_harmless(self.estimates[at], move):
                self.blocked = max(self.blocked, at)
                return
        self.is_exhausted = True

    def _remembered(self, move: Move, wanted: Estimate) -> Estimate | None:
        """A program that keeps its values does not evaluate a point twice."""
        recent = self.estimates[max(0, move.cursor - self._memory) : move.cursor]
        fresh = (one for one in reversed(recent) if one not in move.others and one is not move.known["A"])
        return next(filter(wanted.is_at, fresh), None)

    def _finds(self, move: Move, label: str) -> Iterator[Move]:
        wanted, seen = point_at(move.known["M"], move.known["A"], move.t[label], self.bounds), set()
        for at, estimate in self._ahead(move):
            if estimate.point not in seen and estimate.is_at(wanted):
                seen.add(estimate.point)
                yield move._replace(cursor=at + 1, known={**move.known, label: estimate})
                if not estimate.is_repeat and not any(map(estimate.is_at, move.known.values())):
                    return
        if not seen and (old := self._remembered(move, wanted)):
            yield move._replace(known={**move.known, label: old})

    def tries(self, move: Move, labels: Sequence[str]) -> Iterator[Move]:
        if self.is_eager and not move.tried:
            yield from self._all_at_once(move, labels[0])
            return
        for order in permutations(labels):
            moves = [move]
            for label in order:
                moves = [further for so_far in moves for further in self._finds(so_far, label)]
            yield from moves

    def _all_at_once(self, move: Move, first: str) -> Iterator[Move]:
        middle, worst = move.known["M"], move.known["A"]
        wanted, on_line, found = point_at(middle, worst, move.t[first]), set(), None
        for at in range(move.cursor, len(self.estimates)):
            estimate = self.estimates[at]
            if measure_t(estimate, middle, worst) and estimate.point != worst.point:
                on_line.add(estimate.point)
                found = found or (estimate if estimate.is_at(wanted) else None)
                # The next iteration may use the same line, so this one may end after any point.
                if found and len(on_line) >= 3:
                    yield move._replace(cursor=at + 1, known={**move.known, first: found})
            elif not self._is_harmless(estimate, move):
                self.blocked = max(self.blocked, at)
                return
        self.is_exhausted = True

    def keeps(self, move: Move, label: str) -> Iterator[Move]:
        yield move._replace(after=(*move.others, move.known[label]))

    def shrinks(self, move: Move, shrinkage: Shrinkage) -> Iterator[Move]:
        wanted = shrinkage.targets(move)
        found = {} if shrinkage.evaluates else {old: replace(old, point=wanted[old].point, line=0) for old in wanted}
        # The vertices may be evaluated in any order.
        while len(found) < len(wanted):
            pairs = ((at, old, new) for at, new in self._ahead(move) for old in wanted if old not in found)
            if not (match := next((pair for pair in pairs if pair[2].is_at(wanted[pair[1]])), None)):
                break
            move, found[match[1]] = move._replace(cursor=match[0] + 1), match[2]
        for old in (old for old in wanted if old not in found):
            # A shrink must show in at least one call, for earlier centroids can lie just where its points would.
            if not found or not (again := self._remembered(move, wanted[old])):
                return
            found[old] = again
        shrunk = tuple(found[old] for old in wanted)
        yield move._replace(after=(*shrinkage.staying, *shrunk), shrunk=shrunk)
