"""Tries every layout on the beginning of a log, and chooses the one that the method explains best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, islice, pairwise
from typing import NamedTuple

from simplexviz.checking.layouts import Layout, PrintedPoint, layouts
from simplexviz.checking.numbers import Number, may_have_decimal_commas, rows_of
from simplexviz.checking.reading import Reading, Requirements
from simplexviz.checking.rows import Regrouping, crosses_a_bracket, regroupings, usual_bracket_size
from simplexviz.checking.simplexes import in_simplexes, overlap
from simplexviz.checking.slip_search import find_slip

_SAMPLE_ITERATIONS = 13
_CONVINCING = 8
_SEARCHED_FOR_SLIPS = 6


class _Guess(NamedTuple):
    sample: Reading
    iterations: float
    support: float
    """What speaks for it besides, in iterations: values that agree with f, or simplexes that share their vertices."""

    @property
    def merit(self) -> tuple[float, int]:
        return min(self.iterations, _CONVINCING) + self.support, -self.sample.entries[0].line

    @property
    def numbers(self) -> frozenset[Number]:
        """Those that it reads in its first lines."""
        numbers = [number for entry in self.sample.entries for number in entry.numbers]
        end = min(number.line for number in numbers) + 5
        return frozenset(number for number in numbers if number.line < end)


class _Selection(NamedTuple):
    """A way to take the points from a log. Of each `period` points from the `first` on, it keeps at most n + 1."""

    decimal_comma: bool
    regrouping: Regrouping
    layout: Layout
    first: int
    period: int


_Selections = dict[tuple[PrintedPoint, ...], list[_Selection]]


def readings(lines: Sequence[str], options: Sequence[Requirements]) -> Iterator[Reading]:
    """The best reading of the whole log, and then those that begin alike and part from it later."""
    guesses, selections = list[_Guess](), _Selections()
    for guess in (one for required in options for one in _likeliest(lines, required, selections)):
        is_doubtful = guess.iterations < _CONVINCING and guess.sample.kind != "best"
        found = is_doubtful and find_slip(guess.sample.tried, _CONVINCING + 2)
        with_slip = 0.8 * (found.verified.last.number - found.fitted) if found else 0
        guesses.append(guess._replace(iterations=max(guess.iterations, with_slip)))
        if guesses[-1].iterations >= _CONVINCING:
            break
    if not guesses:
        return
    sample, seen = max(guesses, key=lambda guess: guess.merit).sample, []
    rows = cache(lambda decimal_comma: list(rows_of(lines, decimal_comma)))
    opening = [entry.coordinates for entry in sample.entries[: sample.n + 2]]
    alike = (own for key, own in selections.items() if [entry.coordinates for entry in key[: sample.n + 2]] == opening)
    for decimal_comma, regrouping, layout, *part in chain(selections[tuple(sample.entries)], *alike):
        entries = _part(_usable(layout(regrouping(rows(decimal_comma)))), sample.n, *part)
        if len(entries) > 2 and entries not in seen:
            seen.append(entries)
            yield Reading.of(sample.kind, entries, sample.required)


def _likeliest(lines: Sequence[str], required: Requirements, selections: _Selections) -> list[_Guess]:
    """It adds to `selections` each way in which it has taken a sample."""
    found, has_decimal_commas = list[_Guess](), may_have_decimal_commas(lines[:500])
    for selection, entries in _samples(lines, required):
        if len(entries) > 2 and entries not in selections:
            guesses = _guesses(entries, required, max(found, key=lambda guess: guess.merit, default=None))
            # Numbers that have been cut at their decimal commas could fit some slip, so they must fit the method.
            is_cut = has_decimal_commas and not selection.decimal_comma
            guesses = (guess for guess in guesses if not is_cut or guess.sample.best.ending == "end")
            # Calls and best points cannot be judged with some of them left out.
            found += [guess for guess in guesses if selection.period == 1 or guess.sample.kind == "simplexes"]
        selections.setdefault(entries, []).append(selection)
    confirmed = {guess.numbers for guess in found if guess.sample.points.are_mostly_confirmed}
    # Of two ways to read the same numbers, the one in which the values are f's is right, whatever the moves say.
    found = [guess for guess in found if guess.sample.points.are_mostly_confirmed or guess.numbers not in confirmed]
    # One vertex of each simplex can also move as if by the method, so a part of a table of simplexes is no reading.
    tables = [one.numbers for one in found if one.sample.n > 1 and overlap(one.sample.entries, one.sample.n) >= 0.9]
    found = [one for one in found if one.sample.kind == "simplexes" or not any(one.numbers < own for own in tables)]
    return sorted(found, key=lambda guess: guess.merit, reverse=True)[:_SEARCHED_FOR_SLIPS]


def _samples(lines: Sequence[str], required: Requirements) -> Iterator[tuple[_Selection, tuple[PrintedPoint, ...]]]:
    """Each way to select the points, with those that it selects from the first rows."""
    function, n = required.settings.function, required.settings.problem.n
    enough, has_points_in_brackets = _SAMPLE_ITERATIONS * (n + 3) + n + 1, usual_bracket_size(lines) == n
    for decimal_comma in (True, False) if may_have_decimal_commas(lines[:500]) else (False,):
        first_rows, seen = list(islice(rows_of(lines, decimal_comma), enough * max(6, n))), []
        for regrouping in regroupings(lines, function.variables):
            if (rows := regrouping(first_rows)) in seen:
                continue
            seen.append(rows)
            for layout in layouts(rows, function):
                entries = _usable(layout(rows)[: 2 * enough])
                if has_points_in_brackets and any(crosses_a_bracket(e.coordinates, lines) for e in entries[: n + 1]):
                    continue
                for part in _parts(entries, lines, n):
                    yield _Selection(decimal_comma, regrouping, layout, *part), _part(entries, n, *part)[:enough]


def _part(entries: Sequence[PrintedPoint], n: int, first: int, period: int) -> tuple[PrintedPoint, ...]:
    return tuple(entry for at, entry in enumerate(entries[first:]) if at % period <= n)


def _parts(entries: Sequence[PrintedPoint], lines: Sequence[str], n: int) -> Iterator[tuple[int, int]]:
    """Not every point need belong to the run: one may come before it, or M and D may stand beside each simplex."""
    wordings = (next(rows_of([lines[entry.line - 1]], False)).wording for entry in entries)
    if len(entries) > 3 and next(wordings) not in wordings:
        yield from ((skipped, 1) for skipped in range(1, n + 2))
    yield 0, 1
    if len({entry.point for entry in entries}) < 0.8 * len(entries) and overlap(entries, n) < 0.9:
        parts = ((first, n + 1 + extra) for extra in (1, 2, 3) for first in range(extra + 1))
        yield from (part for part in parts if overlap(_part(entries, n, *part), n) >= 0.9)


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
    has_repeats, has_a_move = any(one.is_repeat for one in estimates), len({e.point for e in entries}) > n + 1
    is_grouped = is_in_lines or _is_in_blocks(entries, n)
    if (overlap(entries, n, range(n + 1)) >= 0.5 or is_grouped) and has_a_move:
        yield _verified(replace(calls, kind="simplexes"), support + 1.7 * (share >= 0.9 or (is_grouped and n > 1)))
    if is_in_lines:
        return
    if all(later.low <= earlier.high for earlier, later in pairwise(estimates)) and (has_a_move or has_repeats):
        yield _Guess(replace(calls, kind="best"), 0.3 + 0.2 * has_repeats, support * has_a_move)
        # In a short run downhill, every call may be better than the one before.
        if n > 1 and has_a_move and calls.best.ending == "end":
            yield _verified(calls, support)
    elif has_a_move:
        yield (plain := _verified(calls, support))
        if plain.iterations < _CONVINCING:
            others = [replace(calls, is_eager=True), *([calls.with_estimates(printed)] * bool(printed and not support))]
            yield from (guess for one in others if (guess := _verified(one, support)).iterations > plain.iterations)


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


def _usable(entries: Sequence[PrintedPoint]) -> list[PrintedPoint]:
    """Leaves out points that have overflowed, and a counter in the place of the values."""
    has_counter = _is_counter([entry.value for entry in entries if entry.value])
    finite = (entry for entry in entries if all(abs(x) < 1e150 for x in entry.point))
    return [entry._replace(value=None) if has_counter else entry for entry in finite]
