"""Tries every layout on the beginning of a log, and chooses the one that the method explains best."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import islice, pairwise
from typing import NamedTuple

from simplexviz.checking.layouts import PrintedPoint, layouts
from simplexviz.checking.numbers import Number, Row, may_have_decimal_commas, rows_of
from simplexviz.checking.reading import Reading, Requirements
from simplexviz.checking.rows import regroupings
from simplexviz.checking.simplexes import in_simplexes, overlap
from simplexviz.checking.slip_search import find_slip
from simplexviz.checking.verifying import Verification

Selection = Callable[[Sequence[Row]], Sequence[PrintedPoint]]
_SAMPLE_ITERATIONS = 13
_CONVINCING = 8
_SEARCHED_FOR_SLIPS = 6


class _Guess(NamedTuple):
    sample: Reading
    iterations: float
    support: float
    """What speaks for it besides, in iterations: values that agree with f, or simplexes that share their vertices."""
    tried: Sequence[Verification] = ()

    @property
    def merit(self) -> tuple[float, int]:
        return min(self.iterations, _CONVINCING) + self.support, -self.sample.entries[0].line

    @property
    def is_confirmed(self) -> bool:
        return self.sample.points.are_mostly_confirmed

    @property
    def numbers(self) -> frozenset[Number]:
        """Those that it reads in its first lines."""
        entries = self.sample.entries
        return frozenset(number for entry in entries for number in entry.numbers if number.line < entries[0].line + 5)


def readings(lines: Sequence[str], options: Sequence[Requirements]) -> Iterator[Reading]:
    """The best reading of the whole log, and then those that begin alike and part from it later."""
    all_rows = cache(lambda decimal_comma: list(rows_of(lines, decimal_comma)))
    guesses: list[_Guess] = []
    by_opening: dict[Sequence[PrintedPoint], list[tuple[bool, Selection]]] = {}
    for required in options:
        n, own, seen = required.settings.problem.n, list[_Guess](), set()
        for decimal_comma, selection, entries in _samples(lines, required):
            by_opening.setdefault(_opening(entries, n), []).append((decimal_comma, selection))
            if len(entries) > 2 and (key := tuple(entries)) not in seen:
                seen.add(key)
                found = list(_guesses(entries, required, max(own, key=lambda guess: guess.merit, default=None)))
                own += found
                by_opening |= {key: [(decimal_comma, selection)]} if found else {}
        confirmed = {guess.numbers for guess in own if guess.is_confirmed}
        # Of two ways to read the same numbers, the one in which the values are f's is right, whatever the moves say.
        own = [guess for guess in own if guess.is_confirmed or guess.numbers not in confirmed]
        own.sort(key=lambda guess: guess.merit, reverse=True)
        for guess in own[:_SEARCHED_FOR_SLIPS]:
            guesses.append(guess if guess.iterations >= _CONVINCING else _with_slip(guess))
            if guesses[-1].iterations >= _CONVINCING:
                break
        if guesses and guesses[-1].iterations >= _CONVINCING:
            break
    if not guesses:
        return
    sample = max(guesses, key=lambda guess: guess.merit).sample
    whole_seen: list[Sequence[PrintedPoint]] = []
    for decimal_comma, selection in by_opening[tuple(sample.entries)] + by_opening[_opening(sample.entries, sample.n)]:
        if (entries := selection(all_rows(decimal_comma))) not in whole_seen and len(entries) > 2:
            whole_seen.append(entries)
            yield Reading.of(sample.kind, entries, sample.required)


def _opening(entries: Sequence[PrintedPoint], n: int) -> tuple[PrintedPoint, ...]:
    return tuple(PrintedPoint(entry.coordinates, None) for entry in entries[: n + 2])


def _samples(lines: Sequence[str], required: Requirements) -> Iterator[tuple[bool, Selection, Sequence[PrintedPoint]]]:
    """Each way to select the points, with those that it selects from the first rows."""
    function, n = required.settings.function, required.settings.problem.n
    enough = _SAMPLE_ITERATIONS * (n + 3) + n + 1
    for decimal_comma in (True, False) if may_have_decimal_commas(lines[:500]) else (False,):
        first_rows, seen = list(islice(rows_of(lines, decimal_comma), enough * max(6, n))), []
        for regrouping in regroupings(lines, function.variables):
            if (rows := regrouping(first_rows)) in seen:
                continue
            seen.append(rows)
            for layout in layouts(rows, function):
                entries = _usable(layout(rows)[: 2 * enough])
                for part in _parts(entries, lines, n):
                    selection = partial(_select, regrouping, layout, part)
                    yield decimal_comma, selection, part(entries)[:enough]


Part = Callable[[Sequence[PrintedPoint]], Sequence[PrintedPoint]]


def _select(
    regrouping: Callable[[Sequence[Row]], Sequence[Row]], layout: Selection, part: Part, rows: Sequence[Row]
) -> Sequence[PrintedPoint]:
    return part(_usable(layout(regrouping(rows))))


def _parts(entries: Sequence[PrintedPoint], lines: Sequence[str], n: int) -> Iterator[Part]:
    """Not every point need belong to the run: one may come before it, or M and D may stand beside each simplex."""

    def form(entry: PrintedPoint) -> str:
        """What lines from one print statement share: their words and their count of numbers."""
        return next(rows_of([lines[entry.line - 1]], False)).wording

    def every(period: int, first: int, all_entries: Sequence[PrintedPoint]) -> list[PrintedPoint]:
        return [entry for at, entry in enumerate(all_entries[first:]) if at % period <= n]

    if len(entries) > 3 and all(form(entries[0]) != form(entry) for entry in entries[1:]):
        yield from (partial(every, n + 1, skipped) for skipped in range(1, n + 2))
    yield lambda all_entries: all_entries
    points = [entry.point for entry in entries]
    if len(set(points)) < 0.8 * len(points) and overlap(points, n) < 0.9:
        for part in (partial(every, n + 1 + extra, first) for extra in (1, 2, 3) for first in range(extra + 1)):
            if overlap([entry.point for entry in part(entries)], n) >= 0.9:
                yield part


def _guesses(entries: Sequence[PrintedPoint], required: Requirements, best: _Guess | None) -> Iterator[_Guess]:
    """These points as simplexes, as best points and as calls, where they could be that and could beat the `best`."""
    n = required.settings.problem.n
    # Nobody prints calls in lines of n + 1.
    is_in_lines = all(one.line == simplex[0].line for simplex in in_simplexes(entries, n) for one in simplex)
    share, is_beaten = overlap([entry.point for entry in entries], n), False
    if best and best.iterations >= _CONVINCING and entries[0].line >= best.sample.entries[0].line:
        is_beaten = share < 0.9 or best.sample.kind == "simplexes"
    columns = [[entry.coordinates[axis] for entry in entries] for axis in range(n)]
    if is_beaten or any(
        _is_counter(column[at::step]) for column in columns for step in (1, n + 1) for at in range(step)
    ):
        return
    calls = Reading.of("calls", entries, required)
    estimates, printed = calls.points.estimates, calls.points.printed
    support = calls.points.are_mostly_confirmed * (1.6 if calls.points.disagreeing else 1.65)
    has_repeats, has_a_move = any(one.is_repeat for one in estimates), len({e.point for e in entries}) > n + 1
    is_grouped = is_in_lines or _is_in_blocks(entries, n)
    if (overlap([entry.point for entry in entries], n, range(n + 1)) >= 0.5 or is_grouped) and has_a_move:
        yield _verified(calls._replace(kind="simplexes"), support + 1.7 * (share >= 0.9 or is_grouped))
    if is_in_lines:
        return
    if all(later.low <= earlier.high for earlier, later in pairwise(estimates)) and (has_a_move or has_repeats):
        yield _Guess(calls._replace(kind="best"), 0.3 + 0.2 * has_repeats, support * has_a_move)
    elif has_a_move:
        yield (plain := _verified(calls, support))
        if plain.iterations < _CONVINCING:
            others = [calls._replace(is_eager=True), *([calls.by_printed_values()] if printed and not support else [])]
            tried = (_verified(other, support)._replace(sample=calls) for other in others)
            yield from (guess for guess in tried if guess.iterations > plain.iterations)


def _is_in_blocks(entries: Sequence[PrintedPoint], n: int) -> bool:
    """Whether each n + 1 lines are set apart. In one variable, the calls of an iteration can be so too."""
    gaps = [later.line - earlier.line for earlier, later in pairwise(entries)]
    return n > 1 and len(gaps) > 4 * n and all((gap > 1) == (at % (n + 1) == n) for at, gap in enumerate(gaps))


def _verified(sample: Reading, support: float) -> _Guess:
    tried = sample.verified()
    if tried[0].last.number < _CONVINCING and sample.required.is_strict:
        tried += [sample.verified_freely()]
    # A free coefficient explains one point of any line.
    steps = [(one.last.number - len(one.candidate.unusual), one.ending == "end") for one in tried]
    return _Guess(sample, max(count + 0.25 * is_whole if count > 0 else 0 for count, is_whole in steps), support, tried)


def _with_slip(guess: _Guess) -> _Guess:
    found = guess.tried and find_slip(guess.tried, guess.sample.required.coefficients, _CONVINCING + 2)
    return guess._replace(iterations=max(guess.iterations, 0.8 * found.verified.last.number if found else 0))


def _is_counter(column: Sequence[Number]) -> bool:
    """It may begin again, now and then, for another run."""
    falls = [later.value for earlier, later in pairwise(column) if later.value < earlier.value]
    rises = sum(later.value > earlier.value for earlier, later in pairwise(column))
    is_whole = all(number.value % 1 == 0 and number.unit == 1 for number in column)
    return len(column) > 6 and is_whole and rises > 4 * len(falls) and all(x <= column[0].value for x in falls)


def _usable(entries: Sequence[PrintedPoint]) -> list[PrintedPoint]:
    """Leaves out points that have overflowed, and a counter in the place of the values."""
    has_counter = _is_counter([entry.value for entry in entries if entry.value])
    finite = (entry for entry in entries if all(abs(x) < 1e150 for x in entry.point))
    return [entry._replace(value=None) if has_counter else entry for entry in finite]
