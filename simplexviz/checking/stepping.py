"""Follows a rule set's own program through one iteration of a log, down every branch that its digits allow."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, Protocol

from simplexviz.checking.estimates import Estimate, mean_of
from simplexviz.checking.places import SHRUNK, Line, Places, Range, measure_t, point_at
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import If, Keep, Rule, Shrink, Try


class Shrinkage(NamedTuple):
    toward: Estimate
    moving: tuple[Estimate, ...]
    staying: tuple[Estimate, ...]
    evaluates: bool = True

    @staticmethod
    def toward_one(staying: Estimate, vertices: Sequence[Estimate]) -> "Shrinkage":
        return Shrinkage(staying, tuple(one for one in vertices if one is not staying), (staying,))


class Behaviour:
    """What a correct program does in an iteration. Each slip in slips.py overrides a part of it."""

    t: Mapping[str, float] = MappingProxyType({})
    """The points that it puts elsewhere on their line."""

    def worst(self, simplex: Sequence[Estimate]) -> Iterable[Estimate]:
        least = max(one.low for one in simplex)
        return sorted((one for one in simplex if one.high >= least), key=lambda one: -one.high)

    def middle(self, others: tuple[Estimate, ...], worst: Estimate) -> Estimate:
        return mean_of(others)

    def others_afterwards(self, others: tuple[Estimate, ...]) -> tuple[Estimate, ...]:
        return others

    def outcomes(self, test: If, move: "Move") -> Iterable[bool]:
        likelier = test.holds(move.estimate(test.left).high, move.estimate(test.right).high)
        return [holds for holds in (likelier, not likelier) if move.allows(test, holds)]

    def endings(self, rule: Keep | Shrink, move: "Move") -> Iterable[Keep | Shrink]:
        return [rule]

    def staying(self, move: "Move") -> Iterable[tuple[Estimate, ...]]:
        """The vertices that the kept point joins."""
        return [move.others]

    def shrinkages(self, vertices: Sequence[Estimate]) -> Iterable[Shrinkage]:
        most = min(one.high for one in vertices)
        return [Shrinkage.toward_one(best, vertices) for best in vertices if best.low <= most]


RIGHT = Behaviour()


class Move(NamedTuple):
    """An iteration as far as it has been followed, or with number 0 the start. `after` is empty until it is whole."""

    number: int
    cursor: int
    """How much of the log is used up."""
    after: tuple[Estimate, ...]
    previous: "Move | None" = None
    others: tuple[Estimate, ...] = ()
    """The vertices besides A, best first."""
    known: Mapping[str, Estimate] = {}
    """A, M and the points tried."""
    places: Places = Places()
    behaviour: Behaviour = RIGHT
    made: tuple[tuple[If, bool], ...] = ()
    ending: Keep | Shrink | None = None
    shrinkage: Shrinkage | None = None
    shrunk: tuple[Estimate, ...] = ()

    @property
    def lines(self) -> tuple[int, int]:
        """The first and the last line of the log that it rests on."""
        shown = [*(self.known[label] for label in self.tried), *self.shrunk] if self.number else self.after
        lines = [one.line for one in shown if one.line] or [0]
        return min(lines), max(lines)

    @property
    def tried(self) -> list[str]:
        return [label for label in self.known if label not in "AM"]

    def t(self, label: str) -> Range:
        misplaced = self.behaviour.t.get(label)
        return self.places.ranges[label] if misplaced is None else (misplaced, misplaced)

    def placing(self, label: str, found: Estimate, line: Line, bounds: Box | None = None) -> "Move | None":
        """With its ranges narrowed so that they put this point of the line there. None if they cannot."""
        low, high = self.t(label)
        if low == high:
            return self if found.is_at(point_at(*line, low, bounds)) else None
        if bounds:
            # A coordinate on a bound may have been moved there, and then tells nothing.
            axes = zip(found.point, found.error, *bounds, strict=True)
            found = Estimate(found.point, tuple(e if min(x - a, b - x) > e else float("inf") for x, e, a, b in axes))
        t = measure_t(found, *line)
        return self._replace(places=self.places.narrowed(label, *t)) if t and self.places.allows(label, t) else None

    def cost_range(self, label: str) -> Range:
        """B and C stand for the highest and lowest cost among the others, whichever vertex has it."""
        if label not in "BC":
            return self.known[label].low, self.known[label].high
        pick = max if label == "B" else min
        return pick(one.low for one in self.others), pick(one.high for one in self.others)

    def estimate(self, label: str) -> Estimate:
        return self.others[-1] if label == "B" else self.others[0] if label == "C" else self.known[label]

    def allows(self, test: If, holds: bool) -> bool:
        """A tie, or a comparison too close to call, can go either way."""
        left, right = self.cost_range(test.left), self.cost_range(test.right)
        return left[0] <= right[1] if holds else left[1] >= right[0]

    @property
    def wrong_comparisons(self) -> list[tuple[If, bool]]:
        return [(test, holds) for test, holds in self.made if not self.allows(test, holds)]

    def history(self) -> list["Move"]:
        """From the start on."""
        moves: list[Move] = [self]
        while moves[-1].previous:
            moves.append(moves[-1].previous)
        return moves[::-1]


class Log(Protocol):
    """A kind of log. Each method gives the ways in which the log bears a move out."""

    kind: str
    start: Move
    is_exhausted: bool = False
    """Set once a move has run off the log's end with nothing against it."""
    blocked: int = 0
    """The furthest cursor at which the log has contradicted a move."""

    def tries(self, move: Move, labels: Sequence[str]) -> Iterator[Move]: ...

    def keeps(self, move: Move, label: str, staying: Sequence[Estimate]) -> Iterator[Move]: ...

    def shrinks(self, move: Move, shrinkage: Shrinkage) -> Iterator[Move]: ...

    def progress(self, cursor: int) -> int:
        """How much that is new lies before a cursor, or with −1 in the whole log."""

    def found_at(self, cursor: int, before: Sequence[Estimate]) -> list[Estimate]:
        """What is new in the log there."""


def moves_after(last: Move, program: Rule, log: Log, behaviour: Behaviour = RIGHT) -> Iterator[Move]:
    for worst in behaviour.worst(last.after):
        others = tuple(sorted((one for one in last.after if one is not worst), key=lambda one: one.high))
        known = {"A": worst, "M": behaviour.middle(others, worst)}
        others = behaviour.others_afterwards(others)
        begun = Move(last.number + 1, last.cursor, (), last, others, known, last.places, behaviour)
        for move in _follow(program, begun, log):
            # One point of the log cannot stand for two vertices.
            if move.cursor > last.cursor and len(set(move.after)) == len(last.after):
                yield move


def _follow(rule: Rule, move: Move, log: Log) -> Iterator[Move]:
    if isinstance(rule, Try):
        for further in log.tries(move, [place.label for place in rule.places]):
            yield from _follow(rule.then, further, log)
    elif isinstance(rule, If):
        for holds in move.behaviour.outcomes(rule, move):
            yield from _follow(rule.yes if holds else rule.no, move._replace(made=(*move.made, (rule, holds))), log)
    else:
        for ending in move.behaviour.endings(rule, move):
            ended = move._replace(ending=ending)
            yield from _keep(ended, ending, log) if isinstance(ending, Keep) else _shrink(ended, ending, log)


def _keep(move: Move, ending: Keep, log: Log) -> Iterator[Move]:
    # The comparisons must still hold, now that the log has shown just where the kept point lies.
    for kept in (one for staying in move.behaviour.staying(move) for one in log.keeps(move, ending.label, staying)):
        if kept.known is move.known or all(holds in move.behaviour.outcomes(test, kept) for test, holds in kept.made):
            yield kept


def _shrink(move: Move, ending: Shrink, log: Log) -> Iterator[Move]:
    for shrinkage in move.behaviour.shrinkages([*move.others, move.known[ending.after_keeping or "A"]]):
        # In a flat simplex, an unknown σ could pair a point with any old vertex, so each is tried first in turn.
        for at in range(len(shrinkage.moving) if move.places.is_unknown(SHRUNK) else 1):
            turned = shrinkage._replace(moving=shrinkage.moving[at:] + shrinkage.moving[:at])
            yield from log.shrinks(move._replace(shrinkage=turned), turned)
