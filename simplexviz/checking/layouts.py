"""The ways in which a log's numbers might be its points."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from simplexviz.checking.numbers import Number, Row
from simplexviz.functions.function import Function

_MOST_GROUPS = 5
_MOST_OFFSETS = 6
_ROWS_TO_CONFIRM = 24
_MOST_COLUMNS = 1_100


class PrintedPoint(NamedTuple):
    coordinates: tuple[Number, ...]
    value: Number | None

    @property
    def point(self) -> tuple[float, ...]:
        return tuple(number.value for number in self.coordinates)

    @property
    def numbers(self) -> tuple[Number, ...]:
        return (*self.coordinates, self.value) if self.value else self.coordinates

    @property
    def line(self) -> int:
        return self.coordinates[0].line


class Columns(NamedTuple):
    """Where a point and its value stand in a row, as indexes."""

    columns: tuple[int, ...]
    value: int | None


Layout = Callable[[Sequence[Row]], list[PrintedPoint]]
Kind = Callable[[Row], Hashable]


def _by_columns(kind: Kind, positions: Mapping[Hashable, Sequence[Columns]], rows: Sequence[Row]) -> list[PrintedPoint]:
    return [
        PrintedPoint(tuple(row.numbers[at] for at in columns), None if value is None else row.numbers[value])
        for row in rows
        for columns, value in positions.get(kind(row), ())
    ]


def layouts(rows: Sequence[Row], function: Function) -> Iterator[Layout]:
    """The likeliest first: those in which a value on the line confirms the point."""
    n = function.n
    by_width, by_wording = attrgetter("width"), attrgetter("wording")
    groups = {kind: _groups(rows, kind, n) for kind in (by_width, by_wording)}
    for kind, grouped in groups.items():
        found = {key: positions for key, own in grouped.items() if (positions := _confirmed(own, function))}
        yield partial(_by_columns, kind, found)
        yield from (partial(_by_columns, kind, {key: own}) for key, own in found.items())
        # A kind of line or two may hold points that are no vertices, such as M and D, with their values or without.
        bare = {key: [Columns(tuple(range(-n, 0)), None)] for key, own in grouped.items() if len(own) > 2}
        kinds = found or (bare if len(bare) > n + 1 else {})
        for count in (1, 2) if len(kinds) == n + 3 else (1,):
            left_out = combinations(list(kinds)[: _MOST_GROUPS * 2], count)
            yield from (partial(_by_columns, kind, kinds | dict.fromkeys(keys, ())) for keys in left_out)
    for kind, grouped in groups.items():
        for key, own in list(grouped.items())[:_MOST_GROUPS]:
            yield from (partial(_by_columns, kind, {key: one}) for one in _possible_columns(own[0].width, n))
    # The first line of a block may begin with a counter that the others lack.
    for width in [own[0].width for own in groups[by_width].values()][:2]:
        yield from (partial(_by_columns, by_width, {width: x, width + 1: x}) for x in _possible_columns(width, n))
    yield from (partial(_one_to_a_line, n, stride, skipped) for stride in (n, n + 1) for skipped in (0, 1))
    yield partial(_vertices_as_columns, n)


def _groups(rows: Sequence[Row], kind: Kind, n: int) -> dict[Hashable, list[Row]]:
    """The most frequent first."""
    wide = [row for row in rows if n <= row.width <= _MOST_COLUMNS]
    grouped: dict[Hashable, list[Row]] = {key: [] for key, _ in Counter(map(kind, wide)).most_common(40)}
    for row in wide:
        grouped.get(kind(row), []).append(row)
    return grouped


def _confirmed(rows: Sequence[Row], function: Function) -> list[Columns]:
    n, sample = function.n, rows[:_ROWS_TO_CONFIRM]
    table = np.array([[number.value for number in row.numbers] for row in sample])
    # A counter must not pass for a value that was rounded to a whole number.
    errors = np.minimum([[number.unit for number in row.numbers] for row in sample], 0.01)
    positions: list[Columns] = []
    first = 0
    with np.errstate(all="ignore"):
        while first + n <= table.shape[1]:
            point, error = table[:, first : first + n].T, errors[:, first : first + n].T
            value = function.on(point)
            slack = sum(np.abs(function.on(point + error * np.eye(n)[:, [axis]]) - value) for axis in range(n))
            room = errors + (2 * slack + 1e-6 * np.abs(value))[:, None]
            misses = np.abs(np.abs(table) - np.abs(value)[:, None])
            shares = (misses <= room).mean(axis=0)
            shares[first : first + n] = 0
            is_confirmed = shares.max() > 0.6
            if is_confirmed:
                # Beside a short coordinate that never changes, several columns can be near enough.
                nearest = min(np.flatnonzero(shares == shares.max()), key=np.median(misses, axis=0).__getitem__)
                positions.append(Columns(tuple(range(first, first + n)), int(nearest)))
            first += n if is_confirmed else 1
    return positions


def _possible_columns(count: int, n: int) -> Iterator[list[Columns]]:
    """One point to a row, or a whole simplex. They count from the row's end, so a counter before them shifts none."""

    def columns_from(first: int, value: int, step: int = 1) -> Columns:
        return Columns(tuple(range(first - count, 0, step))[:n], value - count if 0 <= value < count else None)

    for stride in (n, n + 1, n + 2):
        for first in range(min(count - n * stride - n + 1, _MOST_OFFSETS)):
            firsts = [first + vertex * stride for vertex in range(n + 1)]
            yield [columns_from(at, at + n if stride > n else firsts[-1] + n + k) for k, at in enumerate(firsts)]
    for first in range(min(count - n * (n + 1) + 1, 3)):
        yield [columns_from(first + vertex, count, n + 1) for vertex in range(n + 1)]
    for first in range(min(count - n + 1, _MOST_OFFSETS)):
        yield [columns_from(first, first + n if first + n < count else first - 1)]


def _one_to_a_line(n: int, stride: int, skipped: int, rows: Sequence[Row]) -> list[PrintedPoint]:
    """A column vector. `skipped` leaves out the lines that have words."""
    flow = [row.numbers[0] for row in rows if row.width == 1 and not (skipped and row.wording[2:])]
    firsts = range(0, len(flow) - stride + 1, stride)
    return [PrintedPoint(tuple(flow[at : at + n]), flow[at + n] if stride > n else None) for at in firsts]


def _vertices_as_columns(n: int, rows: Sequence[Row]) -> list[PrintedPoint]:
    """MATLAB's behaviour: a matrix of n rows and n + 1 columns."""
    wide = [row.numbers for row in rows if row.width == n + 1]
    blocks = (wide[at : at + n] for at in range(0, len(wide) - n + 1, n))
    return [PrintedPoint(column, None) for block in blocks for column in zip(*block, strict=True)]
