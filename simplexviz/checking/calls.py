"""A log of calls: every point at which f was evaluated. What was kept shows only in where the next point lies."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, permutations

from simplexviz.checking.ranges import SHRUNK, Range, Ranges, narrowed, point_at, t_of
from simplexviz.checking.spots import SAFETY, Spot, mean_of
from simplexviz.checking.stepping import Move, Shrinkage, Way
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import TrialFormula

_WHOLE_LINE = (-1.5, 10.0)


class Calls:
    kind = "calls"

    def __init__(self, spots: Sequence[Spot], ranges: Ranges, bounds: Box | None, is_eager: bool = False) -> None:
        """An eager program evaluates all the points of the line before it compares any."""
        self.spots, self.bounds, self.is_eager = spots, bounds, is_eager
        self.is_exhausted, self.blocked = False, 0
        n = len(spots[0].point)
        firsts = [at for at, spot in enumerate(spots[: 200 * (n + 1)]) if not spot.is_repeat][: n + 1]
        self.start = Move(0, firsts[-1] + 1, ranges, tuple(spots[at] for at in firsts))
        self._news = [0, *accumulate(not spot.is_repeat for spot in spots)]
        self._memory = 3 * (n + 3)

    def progress(self, cursor: int) -> int:
        return self._news[cursor]

    def found_at(self, cursor: int, before: Sequence[Spot]) -> list[Spot]:
        return list(self.spots[cursor : cursor + 1])

    def _is_harmless(self, spot: Spot, move: Move) -> bool:
        """A known point again, or a centre, which some stop tests evaluate."""
        if spot.is_repeat:
            return True
        vertices, earlier = [*move.others, move.known["A"]], move.previous
        centres = [*move.known.values(), *move.others, mean_of(vertices)]
        if earlier and earlier.known:
            centres += [earlier.known["M"], mean_of([*earlier.others, earlier.known["A"]])]
        return any(map(spot.is_at, centres))

    def _ahead(self, move: Move) -> Iterator[tuple[int, Spot]]:
        """The points from the cursor on, up to and with the first that cannot be passed over."""
        for at in range(move.cursor, len(self.spots)):
            # A run that has converged may repeat its last points for the rest of a long log.
            if at > move.cursor + 4 * self._memory and self._news[at] == self._news[-1]:
                break
            yield at, self.spots[at]
            if not self._is_harmless(self.spots[at], move):
                self.blocked = max(self.blocked, at)
                return
        self.is_exhausted = True

    def _remembered(self, move: Move, origin: Spot, away: Spot, t: Range) -> Spot | None:
        """A program that keeps its values does not evaluate a point twice."""
        recent = self.spots[max(0, move.cursor - self._memory) : move.cursor] if t[1] - t[0] < 0.05 else []
        # Where values tie, a great many moves are tried. One coordinate rules out nearly all these points.
        step, furthest = origin.point[0] - away.point[0], max(map(abs, t))
        x = origin.point[0] + t[0] * step
        room = (t[1] - t[0]) * abs(step) + 2 * SAFETY * (1 + furthest) * (origin.error[0] + away.error[0])
        near = (spot for spot in reversed(recent) if abs(spot.point[0] - x) <= room + 2 * SAFETY * spot.error[0])
        fresh = (spot for spot in near if spot not in move.others and spot is not move.known["A"])
        return next((spot for spot in fresh if t_of(spot, origin, away, t)), None)

    def _finds(self, move: Move, place: TrialFormula, way: Way) -> Iterator[Move]:
        middle, worst, allowed = move.known["M"], move.known["A"], way.t_range(place, move.ranges)
        seen = set()
        for at, spot in self._ahead(move):
            if spot.point not in seen and (t := t_of(spot, middle, worst, allowed, self.bounds)):
                seen.add(spot.point)
                known = {**move.known, place.label: spot}
                yield move._replace(cursor=at + 1, known=known, ranges=narrowed(move.ranges, place, t))
                if not spot.is_repeat and not any(map(spot.is_at, move.known.values())):
                    return
        if not seen and (old := self._remembered(move, middle, worst, allowed)):
            yield move._replace(known={**move.known, place.label: old})

    def tries(self, move: Move, places: Sequence[TrialFormula], way: Way) -> Iterator[Move]:
        if self.is_eager and not move.tried:
            yield from self._all_at_once(move, places[0], way)
            return
        for order in permutations(places):
            moves = [move]
            for place in order:
                moves = [further for so_far in moves for further in self._finds(so_far, place, way)]
            yield from moves

    def _all_at_once(self, move: Move, first: TrialFormula, way: Way) -> Iterator[Move]:
        middle, worst = move.known["M"], move.known["A"]
        allowed, on_line, found = way.t_range(first, move.ranges), set(), None
        for at in range(move.cursor, len(self.spots)):
            spot = self.spots[at]
            if t_of(spot, middle, worst, _WHOLE_LINE) and spot.point != worst.point:
                on_line.add(spot.point)
                found = found or (spot if t_of(spot, middle, worst, allowed) else None)
                # The next iteration may use the same line, so this one may end after any point.
                if found and len(on_line) >= 3:
                    yield move._replace(cursor=at + 1, known={**move.known, first.label: found})
            elif not self._is_harmless(spot, move):
                self.blocked = max(self.blocked, at)
                return
        self.is_exhausted = True

    def keeps(self, move: Move, label: str, way: Way) -> Iterator[Move]:
        yield move._replace(after=(*move.others, move.known[label]))

    def shrinks(self, move: Move, shrinkage: Shrinkage, way: Way) -> Iterator[Move]:
        toward, moving, staying, evaluates = shrinkage
        found: dict[Spot, Spot] = {}
        if not evaluates:
            t = way.t_range(SHRUNK, move.ranges)
            found = {old: replace(old, point=point_at(toward, old, t, None).point, line=0) for old in moving}
        while len(found) < len(moving) and (
            match := self._next_shrunk(move, toward, [old for old in moving if old not in found], way)
        ):
            move, old, new = match
            found[old] = new
        for old in (old for old in moving if old not in found):
            if not (again := self._remembered(move, toward, old, way.t_range(SHRUNK, move.ranges))):
                return
            found[old] = again
        shrunk = tuple(found[old] for old in moving)
        yield move._replace(after=(*staying, *shrunk), shrunk=shrunk)

    def _next_shrunk(
        self, move: Move, toward: Spot, moving: Sequence[Spot], way: Way
    ) -> tuple[Move, Spot, Spot] | None:
        """They may come in any order."""
        allowed = way.t_range(SHRUNK, move.ranges)
        for at, spot in self._ahead(move):
            # While σ is unknown, a stop test's M would pass for the shrunk B.
            is_decoy = allowed[1] - allowed[0] > 0.2 and spot.is_repeat
            for old in () if is_decoy else moving:
                if t := t_of(spot, toward, old, allowed):
                    return move._replace(cursor=at + 1, ranges=narrowed(move.ranges, SHRUNK, t)), old, spot
        return None
