"""The ways to cut a log into rows: line by line, by its brackets, or by the names in its header."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from simplexviz.checking.numbers import Number, Row

_UP_TO_LAST_DIGIT = re.compile(r"^(?:.*[0-9])?")
_COLUMN_NAME = re.compile(r"(?:#(?=\s*[,;|\t])|[^\W\d]\w*)(?:\([^)]*\))?")


def regrouped(rows: list[Row], lines: Sequence[str], variables: Sequence[str]) -> Iterator[list[Row]]:
    """The likeliest comes first."""
    for line in lines[:50]:
        names = [name.casefold() for name in _COLUMN_NAME.findall(line)]
        for wanted in ([name.casefold() for name in variables], [f"x{i + 1}" for i in range(len(variables))]):
            if all(names.count(name) == 1 for name in wanted) and not re.search(r"\d\.\d", line):
                yield _in_named_order(rows, [names.index(name) for name in wanted])
    # The shorter the rows, the less room there is to pair a point with another's value.
    joined = [_joined(rows, lines, depth) for depth in (2, 1, 0) if any(_opened(line) > 0 for line in lines)]
    joined = [own for own in joined if own != rows]
    # NumPy may first wrap a line late in a log, but a bracket that never closes must not swallow the rest.
    yield from [*joined, rows] if _opened("".join(lines)) <= 0 else [rows, *joined]


def _opened(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def usual_bracket_size(lines: Sequence[str]) -> int:
    """How many numbers most of the innermost brackets hold, or 0."""
    insides = re.findall(r"[(\[{]([^()\[\]{}]+)[)\]}]", "\n".join(lines[:300]))
    sizes = Counter(len(re.findall(r"[0-9.]+(?:e[-+]?[0-9]+)?", inside)) for inside in insides)
    return max(sizes, key=sizes.__getitem__, default=0)


def crosses_a_bracket(numbers: Sequence[Number], lines: Sequence[str]) -> bool:
    starts = [number.start for number in numbers if number.line == numbers[0].line]
    return bool(re.search(r"[(\[{)\]}]", lines[numbers[0].line - 1][min(starts) : max(starts)]))


def _in_named_order(rows: Sequence[Row], columns: Sequence[int]) -> list[Row]:
    """Puts the variables' columns side by side, in the function's order."""
    first, reordered = min(columns), list(rows)
    for place, row in enumerate(rows):
        if row.width > max(columns):
            rest = [number for at, number in enumerate(row.numbers) if at not in columns]
            reordered[place] = Row(row.text, (*rest[:first], *(row.numbers[at] for at in columns), *rest[first:]))
    return reordered


def _joined(rows: Sequence[Row], lines: Sequence[str], outer: int) -> list[Row]:
    """Joins the lines within each pair of brackets that lies in `outer` others, as in indented JSON."""
    groups, depth = [0], 0
    for line in lines:
        depth += _opened(_UP_TO_LAST_DIGIT.findall(line)[0])
        depths = [*accumulate(map(_opened, _UP_TO_LAST_DIGIT.sub("", line)), initial=depth)]
        depth = max(0, depths[-1])
        groups.append(groups[-1] + (min(depths) <= outer))
    grouped = (list(own) for _, own in groupby(rows, lambda row: groups[row.numbers[0].line - 1]))
    return [Row(own[0].text, tuple(number for row in own for number in row.numbers)) for own in grouped]
