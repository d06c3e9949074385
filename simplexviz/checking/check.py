"""Checks a log, or recorded calls, against the method."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from simplexviz import formatting, limits
from simplexviz.checking.best_points import judge_best_points
from simplexviz.checking.estimates import mean_of, recorded_points
from simplexviz.checking.layout_choice import likeliest_reading
from simplexviz.checking.numbers import lines_of, rows_of
from simplexviz.checking.outcome import Outcome, cannot_judge
from simplexviz.checking.places import measure_t, point_at
from simplexviz.checking.reading import ALL_RULES, Reading, Requirements
from simplexviz.checking.rereading import best_reading
from simplexviz.checking.rows import usual_bracket_size
from simplexviz.checking.verdict import judge
from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError
from simplexviz.settings.model import read_settings
from simplexviz.textfiles import decode

_CODE = re.compile(
    r"\s*(?:def |import |from \w+ import|#include|function\b.*\(|return\b|(?:for|while|if|elif|else ?if)\b.*[<>=:(]"
    r"|[\w.\[\]]+ *(?:<-|[-+]?=) *(?!np\.float|array\()[A-Za-z_][\w.]* *[-+*/(\[])"
)
_NUMBER = re.compile(r"(?<![\w.])[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?")


def decode_log(content: bytes) -> str:
    """Only a log's numbers matter, so its words may be in any old encoding."""
    if len(content) > limits.LOG_BYTES:
        raise InputError(f"The log has over {limits.LOG_BYTES:,} bytes, which is the limit. Give its beginning.", "log")
    try:
        return decode(content, limits.LOG_BYTES)
    except InputError:
        if b"\0" in content:
            raise InputError("The log is not a text file. Save it as text or CSV.", "log") from None
        return content.decode("latin-1")


def _requirements(given: Mapping[str, Any], n: int | None) -> Requirements:
    """`n` is needed where neither the function nor a start fixes it."""
    has_start = any(given.get(name) is not None and str(given[name]).strip() for name in ("start", "simplex"))
    placed = given if has_start or n is None else {**given, "start": [1.0] * n}
    settings = read_settings(placed)
    if settings.noise.deviation:
        raise InputError("A check takes no noise setting: it holds the log to the true f.", "noise")
    chosen, values = settings.in_use, settings.plan.coefficients._asdict()
    coefficients = {name: value for name, value in values.items() if name in chosen or chosen.get("adaptive")}
    return Requirements(settings, [settings.plan.rules] if "rules" in chosen else ALL_RULES, coefficients, has_start)


def _possible_requirements(given: Mapping[str, Any], lines: Sequence[str]) -> Iterator[Requirements]:
    is_callable = callable(given["function"])
    required = _requirements(given, 2 if is_callable else None)
    if required.has_start or not (is_callable or required.settings.function.takes_any_n):
        yield required
        return
    counts = Counter(len(row.numbers) for row in islice(rows_of(lines, False), 300)).most_common(2)
    sizes = {count - extra for count, _ in counts for extra in range(4)}
    sizes |= {n for n in range(1, limits.VARIABLES + 1) for count, _ in counts if 0 <= count - n * (n + 1) <= n + 4}
    likeliest = [usual_bracket_size(lines), 2]
    for n in dict.fromkeys(size for size in [*likeliest, *sorted(sizes)] if 1 <= size <= limits.VARIABLES):
        with suppress(InputError):
            yield _requirements(given, n)


@contextmanager
def _forgetting() -> Iterator[None]:
    """No point of a student's log stays in memory after its check."""
    try:
        yield
    finally:
        for cached in (mean_of, measure_t, point_at):
            cached.cache_clear()


@_forgetting()
def check_log(text: str, given: Mapping[str, Any]) -> Outcome:
    """`given` holds the function, and any settings that the log is to be held to."""
    lines = lines_of(text)
    if len(lines) > limits.LOG_LINES + 1 or len(text) > limits.LOG_BYTES:
        most = f"{limits.LOG_LINES:,} lines and {limits.LOG_BYTES:,} characters"
        raise InputError(f"A log can have {most} at most. Give its beginning.", "log")
    if next(islice(_NUMBER.finditer(text), limits.LOG_NUMBERS, None), None):
        raise InputError(f"A log can have {limits.LOG_NUMBERS:,} numbers at most. Give its beginning.", "log")
    written = [line for line in lines[:300] if line.strip()]
    if sum(bool(_CODE.match(line)) for line in written) >= max(3, len(written) / 6):
        raise cannot_judge("This looks like a program's source. Run the program, and give what it prints.")
    options = list(_possible_requirements(given, lines))
    if not (reading := likeliest_reading(lines, options)):
        wanted = formatting.count(options[0].settings.problem.n, "coordinate")
        too_few = f"The log holds too few points of {wanted} to make a start and a move."
        raise cannot_judge(too_few if written else "The log is empty.")
    return judge_best_points(reading) if reading.kind == "best" else judge(best_reading(reading), lines)


@_forgetting()
def check_calls(calls: Sequence[tuple[Point, float]], given: Mapping[str, Any]) -> Outcome:
    sizes = {len(point) for point, _ in calls}
    if len(sizes) > 1:
        raise InputError("The calls differ in their number of variables.", "log")
    if not calls or len({point for point, _ in calls}) < max(sizes) + 2:
        raise InputError("Too few calls were recorded to make a start and a move.", "log")
    required = _requirements(given, max(sizes))
    finite = [(point, value) for point, value in calls if all(abs(x) < 1e150 for x in point)]
    points = recorded_points(finite, required.settings.function, required.settings.problem.sign)
    return judge(best_reading(Reading("calls", [], points, required)), [])
