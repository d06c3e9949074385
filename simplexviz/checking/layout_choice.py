"""Tries every layout on the beginning of a log, and chooses the one that the method explains best."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from simplexviz.checking.best_points import count_moves_matched
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.layouts import Layout, PrintedPoint, layouts
from simplexviz.checking.numbers import Number, Row, may_have_decimal_commas, rows_of
from simplexviz.checking.reading import Reading, Requirements
from simplexviz.checking.rows import crosses_a_bracket, regrouped, usual_bracket_size
from simplexviz.checking.simplexes import in_simplexes, overlap
from simplexviz.checking.slip_search import find_slip

_SAMPLE_ITERATIONS = 13
_CONVINCING = 8
_SEARCHED_FOR_SLIPS = 6
_Points = tuple[PrintedPoint, ...]
# For the points that a layout takes from the first rows, how to take them from all the rows.
_Samples = dict[_Points, Callable[[], _Points]]


class _Guess(NamedTuple):
    sample: Reading
    iterations: float
    support: float
    """What speaks for it besides, in iterations: values that are f's, a given start, or simplexes that overlap."""

    @property
    def merit(self) -> tuple[float, int]:
        return min(self.iterations, _CONVINCING) + self.support, -self.sample.entries[0].line

    @property
    def numbers(self) -> frozenset[Number]:
        """Those that it reads in its first lines."""
        numbers = [number for entry in self.sample.entries for number in entry.numbers]
        end = min(number.line for number in numbers) + 5
        return frozenset(number for number in numbers if number.line < end)


def likeliest_reading(lines: Sequence[str], options: Sequence[Requirements]) -> Reading | None:
    marks = (True, False) if may_have_decimal_commas(lines[:500]) else (False,)
    parsed, guesses, samples = [[*rows_of(lines, mark)] for mark in marks], list[_Guess](), _Samples()
    for guess in (one for required in options for one in _likeliest(parsed, lines, required, samples)):
        is_doubtful = guess.iterations < _CONVINCING and guess.sample.kind != "best"
        found = is_doubtful and find_slip(guess.sample.tried, _CONVINCING + 2)
        with_slip = 0.8 * (found.verified.last.number - found.fitted) if found else 0
        guesses.append(guess._replace(iterations=max(guess.iterations, with_slip)))
        if guesses[-1].iterations >= _CONVINCING:
            break
    best = max(guesses, key=attrgetter("merit"), default=None)
    return best and Reading.of(best.sample.kind, samples[tuple(best.sample.entries)](), best.sample.required)


def _likeliest(parsed: list[list[Row]], lines: Sequence[str], required: Requirements, seen: _Samples) -> list[_Guess]:
    """If the log may have decimal commas, `parsed` holds its rows with them, and then with the numbers cut there."""
    found = list[_Guess]()
    for rows, entries in ((own, sample) for own in parsed for sample in _new_samples(own, lines, required, seen)):
        for guess in _guesses(entries, required, max(found, key=attrgetter("merit"), default=None)):
            # Numbers that were cut are so coarse that some slip or coefficient may fit them.
            if rows is parsed[0] or (guess.sample.best.ending == "end" and not guess.sample.best.candidate.unusual):
                found.append(guess)
    confirmed = {guess.numbers for guess in found if guess.sample.points.are_mostly_confirmed}
    # Of two ways to read the same numbers, the one in which the values are f's is right, whatever the moves say.
    found = [g for g in found if g.sample.points.are_mostly_confirmed or not any(map(g.numbers.issubset, confirmed))]
    # One vertex of each simplex can also move as if by the method, so a part of a table of simplexes is no reading.
    tables = [one.numbers for one in found if one.sample.n > 1 and overlap(one.sample.entries, one.sample.n) >= 0.9]
    found = [one for one in found if one.sample.kind == "simplexes" or not any(one.numbers < own for own in tables)]
    return sorted(found, key=attrgetter("merit"), reverse=True)[:_SEARCHED_FOR_SLIPS]


def _new_samples(plain: list[Row], lines: Sequence[str], required: Requirements, seen: _Samples) -> Iterator[_Points]:
    """The first points of each layout, which it also adds to `seen`."""
    function, n = required.settings.function, required.settings.problem.n
    enough, has_points_in_brackets = _SAMPLE_ITERATIONS * (n + 3) + n + 1, usual_bracket_size(lines) == n
    tried, count = list[list[Row]](), enough * max(6, n)
    for rows in (own for own in regrouped(plain, lines, function.variables) if own[:count] not in tried):
        tried.append(rows[:count])
        for layout in layouts(rows[:count], function):
            entries = _taken(layout, rows[:count], 0, 2 * enough)
            if has_points_in_brackets and any(crosses_a_bracket(e.coordinates, lines) for e in entries[: n + 1]):
                continue
            # A first line that is worded like no other may come before the run, such as a test of f.
            wordings = (next(rows_of([lines[entry.line - 1]], False)).wording for entry in entries)
            is_odd = len(entries) > 3 and next(wordings) not in wordings
            for skipped in (*range(1, n + 2), 0) if is_odd else (0,):
                if len(sample := entries[skipped : skipped + enough]) > 2 and sample not in seen:
                    seen[sample] = partial(_taken, layout, rows, skipped)
                    yield sample


def _guesses(entries: Sequence[PrintedPoint], required: Requirements, best: _Guess | None) -> Iterator[_Guess]:
    """These points as simplexes, as best points and as calls, where they could be that and could beat the `best`."""
    n = required.settings.problem.n
    # Nobody prints calls in lines of n + 1.
    is_in_lines = all(one.line == simplex[0].line for simplex in in_simplexes(entries, n) for one in simplex)
    share, is_beaten = overlap(entries, n), False
    if best and best.iterations >= _CONVINCING and entries[0].line >= best.sample.entries[0].line:
        is_beaten = share < 0.9 or best.sample.kind == "simplexes"
    columns = ([entry.coordinates[axis] for entry in entries] for axis in range(n))
    slices = (column[at::step] for column in columns for step in (1, n + 1) for at in range(step))
    if is_beaten or any(map(_is_counter, slices)):
        return
    calls = Reading.of("calls", entries, required)
    estimates, printed = calls.points.estimates, calls.points.printed
    support = calls.points.are_mostly_confirmed * (1.6 if calls.points.disagreeing else 1.65)
    starts = required.settings.problem.simplex if required.has_start else ()
    support += 1.5 * any(estimates[0].is_at(Estimate(point, estimates[0].error)) for point in starts)
    has_repeats, has_a_move = any(one.is_repeat for one in estimates), len({e.point for e in entries}) > n + 1
    is_grouped = is_in_lines or _is_in_blocks(entries, n)
    if (overlap(entries, n, range(n + 1)) >= 0.5 or is_grouped) and has_a_move:
        yield _verified(replace(calls, kind="simplexes"), support + 1.7 * (share >= 0.9 or (is_grouped and n > 1)))
    if is_in_lines or (is_grouped and share >= 0.9):
        return
    if all(later.low <= earlier.high for earlier, later in pairwise(estimates)) and (has_a_move or has_repeats):
        matched = max(count_moves_matched(calls), 0.3 + 0.2 * has_repeats)
        yield _Guess(replace(calls, kind="best"), matched, support * has_a_move)
        # In a short run downhill, every call may be better than the one before.
        if n > 1 and has_a_move and calls.best.ending == "end":
            yield _verified(calls, support)
    elif has_a_move:
        yield (plain := _verified(calls, support))
        # A program with another f moves by its own values, and then no reading finds those of f.
        is_confirmed = any(one and one.sample.points.are_mostly_confirmed for one in (plain, best))
        if plain.iterations < _CONVINCING and printed and not is_confirmed:
            yield _verified(calls.with_estimates(printed), support)


def _is_in_blocks(entries: Sequence[PrintedPoint], n: int) -> bool:
    """Whether each n + 1 lines are set apart. In one variable, the calls of an iteration can be so too."""
    gaps = [later.line - earlier.line for earlier, later in pairwise(entries)]
    return n > 1 and len(gaps) > 4 * n and all((gap > 1) == (at % (n + 1) == n) for at, gap in enumerate(gaps))


def _verified(sample: Reading, support: float) -> _Guess:
    tried = [*sample.tried.exact, *([sample.best_of_any_rules] if sample.best.last.number < _CONVINCING else [])]
    counts = (one.agreed + 0.25 * (one.ending == "end") for one in tried if one.agreed > 0)
    return _Guess(sample, max(counts, default=0), support)


def _is_counter(column: Sequence[Number]) -> bool:
    """It may begin again for another run. It rises often, unlike a vertex that has come to rest on whole numbers."""
    falls = [later.value for earlier, later in pairwise(column) if later.value < earlier.value]
    rises = sum(later.value > earlier.value for earlier, later in pairwise(column))
    is_whole = len(column) > 6 and all(number.value % 1 == 0 and number.unit == 1 for number in column)
    return is_whole and rises > max(4 * len(falls), len(column) / 5) and all(x <= column[0].value for x in falls)


def _taken(layout: Layout, rows: Sequence[Row], skipped: int, most: int | None = None) -> _Points:
    """Leaves out points that have overflowed, and a counter in the place of the values."""
    entries = layout(rows)[:most]
    has_counter = _is_counter([entry.value for entry in entries if entry.value])
    finite = (entry for entry in entries if all(abs(x) < 1e150 for x in entry.point))
    return tuple(entry._replace(value=None) if has_counter else entry for entry in finite)[skipped:]
