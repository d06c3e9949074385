"""Checks a log, or recorded calls, against the method."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from simplexviz import formatting, limits
from simplexviz.checking import summary
from simplexviz.checking.advice import cannot_judge
from simplexviz.checking.best_points import likenesses
from simplexviz.checking.numbers import lines_of, rows_of
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.checking.reading import Reading, Terms, best_reading
from simplexviz.checking.second_look import judged
from simplexviz.checking.spots import recorded_trace
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError
from simplexviz.runs import Run
from simplexviz.settings.model import read_settings
from simplexviz.textfiles import decode

_NUMBER = re.compile(r"(?<![\w.])[0-9][0-9.]*(?:[eE][-+]?[0-9]+)?")
_STARTING = ("start", "simplex")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]+)[)\]}]")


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


def _terms(given: Mapping[str, Any], n: int | None) -> Terms:
    """`n` is needed where neither the function nor a start fixes it."""
    has_start = any(given.get(name) is not None and str(given[name]).strip() for name in _STARTING)
    placed = given if has_start or n is None else {**given, "start": [1.0] * n}
    return Terms.of(read_settings(placed), has_start)


def _possible_terms(given: Mapping[str, Any], lines: Sequence[str]) -> Iterator[Terms]:
    is_callable = callable(given["function"])
    terms = _terms(given, 2 if is_callable else None)
    if terms.has_start or not (is_callable or terms.settings.function.takes_any_n):
        yield terms
        return
    counts = Counter(len(row.numbers) for row in islice(rows_of(lines, False), 300)).most_common(2)
    sizes = {count - extra for count, _ in counts for extra in range(4)}
    sizes |= {n for n in range(1, limits.VARIABLES + 1) for count, _ in counts if 0 <= count - n * (n + 1) <= n + 4}
    bracketed = Counter(
        len(re.findall(r"[0-9.]+(?:e[-+]?[0-9]+)?", inside)) for inside in _BRACKETS.findall("\n".join(lines[:300]))
    )
    likeliest = [size for size, _ in bracketed.most_common(1)]
    for n in dict.fromkeys(size for size in [*likeliest, 2, *sorted(sizes)] if 1 <= size <= limits.VARIABLES):
        try:
            yield _terms(given, n)
        except InputError:
            continue


def check_log(text: str, given: Mapping[str, Any]) -> Outcome:
    """`given` holds the function, and any settings that the log is to be held to."""
    lines = lines_of(text)
    if len(lines) > limits.LOG_LINES + 1 or len(text) > limits.LOG_BYTES:
        raise InputError(
            f"A log can have {limits.LOG_LINES:,} lines and {limits.LOG_BYTES:,} characters at most. "
            "Give its beginning.",
            "log",
        )
    if next(islice(_NUMBER.finditer(text), limits.LOG_NUMBERS, None), None):
        raise InputError(f"A log can have {limits.LOG_NUMBERS:,} numbers at most. Give its beginning.", "log")
    options = list(_possible_terms(given, lines))
    best = best_reading(lines, options)
    if best is None:
        wanted = formatting.count(options[0].settings.problem.n, "coordinate")
        raise cannot_judge(
            f"The log holds too few points of {wanted} to make a start and a move."
            if text.strip()
            else "The log is empty."
        )
    reading, terms = best
    if reading.kind == "best":
        return _of_best_points(reading, terms)
    return judged(reading, terms, lines)


def check_calls(calls: Sequence[tuple[Point, float]], given: Mapping[str, Any]) -> Outcome:
    sizes = {len(point) for point, _ in calls}
    if len(sizes) != 1 or len({point for point, _ in calls}) < max(sizes) + 2:
        raise InputError(
            "Too few calls were recorded to make a start and a move."
            if len(sizes) < 2
            else "The calls differ in their number of variables.",
            "log",
        )
    terms = _terms(given, max(sizes))
    finite = [(point, value) for point, value in calls if all(abs(x) < 1e150 for x in point)]
    trace = recorded_trace(finite, terms.settings.function, terms.settings.problem.sign)
    return judged(Reading("calls", [], trace), terms, [])


def _of_best_points(reading: Reading, terms: Terms) -> Outcome:
    spots, settings = reading.trace.spots, terms.settings
    if not terms.has_start:
        raise cannot_judge(
            "The log seems to hold only the best point of each iteration. "
            "That can be checked only if you give its starting simplex."
        )
    found = likenesses(spots, settings.function, settings.plan, terms.rule_sets, terms.coefficients)
    plan, record, matched, iterations = found[0]
    departure = None
    if matched < len(spots):
        spot = spots[matched]
        has_tie = any(
            len({v.cost for v in (*move.before, *(t.vertex for t in move.trials))})
            < len(move.before) + len(move.trials)
            for move in record.iterations
        )
        if len(terms.rule_sets) > 1 or has_tie or not record.iterations:
            raise cannot_judge(
                f"Its best points match a run from that start only up to line {spot.line:,}. "
                "Best points alone cannot tell a slip from a tie or another version."
            )
        expected = formatting.point(record.iterations[-1].points[0], 6)
        message = (
            f"By then the best point should be {expected}, but it is {formatting.point(spot.point, 6)}. "
            "The slip may lie earlier: best points hide the moves."
        )
        departure = Departure(iterations + 1, spot.line, None, message)
    else:
        iterations = min(iterations, len(spots)) if any(spot.is_repeat for spot in spots) else iterations
        record = record._replace(iterations=record.iterations[:iterations])
    in_play = summary.coefficients_in_play(plan, record.iterations[:iterations])
    notes = (
        []
        if departure
        else [
            Notice("best_only", "Only its best points could be compared."),
            *summary.branch_notes(plan, record.iterations),
        ]
    )
    headline = (
        summary.departing(departure, "line")
        if departure
        else summary.following(plan.rules.name, iterations, in_play, True)
    )
    run = Run(replace(settings, plan=plan), record, headline, ())
    rules = tuple(dict.fromkeys(one.plan.rules.name for one in found))
    theirs = [spot.point for spot in spots[matched : matched + 1]]
    onward = [[point] for point in dict.fromkeys(spot.point for spot in spots[matched:])]
    outcome = Outcome("best", iterations, rules, in_play, departure, tuple(notes), headline, run, reading.entries)
    return outcome._replace(theirs=theirs, onward=onward, right=record.iterations[-1].points[:1] if departure else ())
