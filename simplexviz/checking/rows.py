"""Other ways to cut a log into rows than line by line: by its brackets, or by the names in its header."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from simplexviz.checking.numbers import Number, Row

Regrouping = Callable[[Sequence[Row]], Sequence[Row]]
_BRACKET = re.compile(r"[(\[{)\]}]")
_COLUMN_NAME = re.compile(r"(?:#(?=\s*[,;|\t])|[^\W\d]\w*)(?:\([^)]*\))?")


def regroupings(lines: Sequence[str], variables: Sequence[str]) -> Iterator[Regrouping]:
    """The likeliest comes first."""
    for line in lines[:50]:
        names = [name.casefold() for name in _COLUMN_NAME.findall(line)]
        for wanted in ([name.casefold() for name in variables], [f"x{i + 1}" for i in range(len(variables))]):
            if all(names.count(name) == 1 for name in wanted) and not re.search(r"\d\.\d", line):
                yield partial(_in_named_order, [names.index(name) for name in wanted])
    yield lambda rows: rows
    if any(sum(1 if mark in "([{" else -1 for mark in _BRACKET.findall(line)) > 0 for line in lines[:500]):
        yield from (partial(_joined, lines, depth) for depth in range(3))


def usual_bracket_size(lines: Sequence[str]) -> int:
    """How many numbers most of the innermost brackets hold, or 0."""
    insides = re.findall(r"[(\[{]([^()\[\]{}]+)[)\]}]", "\n".join(lines[:300]))
    sizes = Counter(len(re.findall(r"[0-9.]+(?:e[-+]?[0-9]+)?", inside)) for inside in insides)
    return max(sizes, key=sizes.__getitem__, default=0)


def crosses_a_bracket(numbers: Sequence[Number], lines: Sequence[str]) -> bool:
    starts = [number.start for number in numbers if number.line == numbers[0].line]
    return bool(_BRACKET.search(lines[numbers[0].line - 1], min(starts), max(starts)))


def _in_named_order(columns: Sequence[int], rows: Sequence[Row]) -> list[Row]:
    """Puts the variables' columns side by side, in the function's order."""
    first, reordered = min(columns), list(rows)
    for place, row in enumerate(rows):
        if row.width > max(columns):
            rest = [number for at, number in enumerate(row.numbers) if at not in columns]
            reordered[place] = Row(row.text, (*rest[:first], *(row.numbers[at] for at in columns), *rest[first:]))
    return reordered


def _joined(lines: Sequence[str], outer: int, rows: Sequence[Row]) -> list[Row]:
    """Joins the lines within each pair of brackets that lies in `outer` others, as in indented JSON."""
    joined: list[Row] = []
    depth, line, column = 0, 1, 0
    for row in rows:
        first, least = row.numbers[0], depth
        between = "".join([*lines[line - 1 : first.line - 1], row.text[: first.start]])[column:]
        for mark in _BRACKET.findall(between):
            depth = max(0, depth + (1 if mark in "([{" else -1))
            least = min(least, depth)
        if joined and least > outer:
            joined[-1] = Row(joined[-1].text, joined[-1].numbers + row.numbers)
        else:
            joined.append(row)
        line, column = first.line, row.numbers[-1].end
        depth += sum(1 if mark in "([{" else -1 for mark in _BRACKET.findall(row.text, first.start, column))
    return joined
