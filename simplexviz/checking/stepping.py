"""Follows a rule set's own program through one iteration of a log, down every branch that its digits allow."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol

from simplexviz.checking.ranges import Range, Ranges, t_range
from simplexviz.checking.spots import Spot, mean_of
from simplexviz.engine.rules import If, Keep, Rule, Shrink, TrialFormula, Try


class Shrinkage(NamedTuple):
    toward: Spot
    moving: tuple[Spot, ...]
    staying: tuple[Spot, ...]
    evaluates: bool = True


class Move(NamedTuple):
    """An iteration as far as it has been followed, or with number 0 the start. `after` is empty until it is whole."""

    number: int
    cursor: int
    """How much of the log is used up."""
    ranges: Ranges
    after: tuple[Spot, ...]
    previous: "Move | None" = None
    others: tuple[Spot, ...] = ()
    """The vertices besides A, best first."""
    known: Mapping[str, Spot] = {}
    """A, M and the points tried."""
    made: tuple[tuple[If, bool], ...] = ()
    ending: Keep | Shrink | None = None
    shrinkage: Shrinkage | None = None
    shrunk: tuple[Spot, ...] = ()

    @property
    def tried(self) -> list[str]:
        return [label for label in self.known if label not in "AM"]

    def cost_range(self, label: str) -> Range:
        """B and C stand for the highest and lowest cost among the others, whichever vertex has it."""
        if label not in "BC":
            return self.known[label].low, self.known[label].high
        pick = max if label == "B" else min
        return pick(spot.low for spot in self.others), pick(spot.high for spot in self.others)

    def spot(self, label: str) -> Spot:
        return self.others[-1] if label == "B" else self.others[0] if label == "C" else self.known[label]

    def allows(self, test: If, holds: bool) -> bool:
        """A tie, or a comparison too close to call, can go either way."""
        left, right = self.cost_range(test.left), self.cost_range(test.right)
        return left[0] <= right[1] if holds else left[1] >= right[0]

    def history(self) -> list["Move"]:
        """From the start on."""
        moves: list[Move] = [self]
        while moves[-1].previous:
            moves.append(moves[-1].previous)
        return moves[::-1]


class Way:
    """The right way through an iteration. Each slip in slips.py overrides one of these."""

    def worst(self, simplex: Sequence[Spot]) -> Iterable[Spot]:
        least = max(spot.low for spot in simplex)
        return sorted((spot for spot in simplex if spot.high >= least), key=lambda spot: -spot.high)

    def middle(self, others: Sequence[Spot], worst: Spot) -> Spot:
        return mean_of(others)

    def outcomes(self, test: If, move: Move) -> Iterable[bool]:
        likelier = test.holds(move.spot(test.left).high, move.spot(test.right).high)
        return [holds for holds in (likelier, not likelier) if move.allows(test, holds)]

    def t_range(self, place: TrialFormula, ranges: Ranges) -> Range:
        return t_range(place, ranges)

    def endings(self, rule: Keep | Shrink, move: Move) -> Iterable[Keep | Shrink]:
        return [rule]

    def shrinkages(self, vertices: Sequence[Spot]) -> Iterable[Shrinkage]:
        most = min(spot.high for spot in vertices)
        for best in (spot for spot in vertices if spot.low <= most):
            yield Shrinkage(best, tuple(spot for spot in vertices if spot is not best), (best,))


RIGHT = Way()


class Evidence(Protocol):
    """A kind of log. Each method gives the ways in which the log bears a move out."""

    kind: str
    start: Move
    is_exhausted: bool
    """Set once a move has run off the log's end with nothing against it."""
    blocked: int
    """The furthest cursor at which the log has contradicted a move."""

    def tries(self, move: Move, places: Sequence[TrialFormula], way: Way) -> Iterator[Move]: ...

    def keeps(self, move: Move, label: str, way: Way) -> Iterator[Move]: ...

    def shrinks(self, move: Move, shrinkage: Shrinkage, way: Way) -> Iterator[Move]: ...

    def progress(self, cursor: int) -> int:
        """How much that is new lies before a cursor, or with −1 in the whole log."""

    def found_at(self, cursor: int, before: Sequence[Spot]) -> list[Spot]:
        """What is new in the log there."""


def moves_after(last: Move, program: Rule, evidence: Evidence, way: Way = RIGHT) -> Iterator[Move]:
    for worst in way.worst(last.after):
        others = tuple(sorted((spot for spot in last.after if spot is not worst), key=lambda spot: spot.high))
        known = {"A": worst, "M": way.middle(others, worst)}
        for move in _follow(
            program, Move(last.number + 1, last.cursor, last.ranges, (), last, others, known), evidence, way
        ):
            # One point of the log cannot stand for two vertices.
            if move.cursor > last.cursor and len(set(move.after)) == len(last.after):
                yield move


def _follow(rule: Rule, move: Move, evidence: Evidence, way: Way) -> Iterator[Move]:
    if isinstance(rule, Try):
        for further in evidence.tries(move, rule.places, way):
            yield from _follow(rule.then, further, evidence, way)
    elif isinstance(rule, If):
        for holds in way.outcomes(rule, move):
            yield from _follow(
                rule.yes if holds else rule.no, move._replace(made=(*move.made, (rule, holds))), evidence, way
            )
    else:
        for ending in way.endings(rule, move):
            yield from _end(move._replace(ending=ending), ending, evidence, way)


def _end(move: Move, ending: Keep | Shrink, evidence: Evidence, way: Way) -> Iterator[Move]:
    if isinstance(ending, Keep):
        yield from evidence.keeps(move, ending.label, way)
        return
    for shrinkage in way.shrinkages([*move.others, move.known[ending.after_keeping or "A"]]):
        yield from evidence.shrinks(move._replace(shrinkage=shrinkage), shrinkage, way)
