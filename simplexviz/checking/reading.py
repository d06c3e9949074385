"""Chooses, among the ways to read a log, the one that the method explains best."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, pairwise
from typing import NamedTuple

from simplexviz.checking import judge
from simplexviz.checking.best_points import only_improves
from simplexviz.checking.calls import Calls
from simplexviz.checking.layouts import Entry, Layout, layouts
from simplexviz.checking.numbers import Number, Row, may_have_decimal_commas, rows_of
from simplexviz.checking.ranges import ANY
from simplexviz.checking.simplexes import Simplexes, in_simplexes, overlap
from simplexviz.checking.slips import WrongPlace, finding_for
from simplexviz.checking.spots import Landscape, Spot, Trace, trace_of
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import RULE_SETS, RuleSet
from simplexviz.settings.model import Settings

_SAMPLE_ITERATIONS = 12
CONVINCING = 8
_NUMBER_OR_SIGN = re.compile(r"[0-9.][eEdD](?=[-+0-9])|[\W\d]")


class Terms(NamedTuple):
    """What a log is held to."""

    settings: Settings
    rule_sets: Sequence[RuleSet]
    coefficients: Mapping[str, float]
    has_start: bool

    @staticmethod
    def of(settings: Settings, has_start: bool) -> "Terms":
        chosen, values = settings.in_use, settings.plan.coefficients._asdict()
        given = {name: value for name, value in values.items() if name in chosen or chosen.get("adaptive")}
        # Where several fit, the first is the one that is named.
        every = sorted(RULE_SETS.values(), key=lambda rules: rules.name != "standard")
        return Terms(settings, [settings.plan.rules] if "rules" in chosen else every, given, has_start)

    @property
    def bounds(self) -> Box | None:
        return self.settings.problem.bounds


class Reading(NamedTuple):
    kind: str
    entries: list[Entry]
    trace: Trace
    score: float = 0.0
    rivals: Sequence[Callable[[], list[Entry]]] = ()
    """The other layouts that begin as this one does, and may part from it later."""


class _Choice(NamedTuple):
    """How the beginning of a log is best read."""

    sample: Reading
    decimal_comma: bool
    skipped: int
    layout: Layout
    alike: list[Layout]


def opener(kind: str, spots: Sequence[Spot], landscape: Landscape, terms: Terms) -> judge.Opener:
    if kind == "simplexes":
        simplexes = in_simplexes(spots)
        return lambda ranges: Simplexes(simplexes, ranges, terms.bounds, landscape)
    return lambda ranges: Calls(spots, ranges, terms.bounds, kind == "eager")


def explained(kind: str, spots: Sequence[Spot], landscape: Landscape, terms: Terms) -> float:
    """Iterations, and a little more if a known slip comes next. Rules that were given are no reason to misread."""
    every, opened = list(RULE_SETS.values()), opener(kind, spots, landscape, terms)
    trials = judge.with_usual(every, opened, terms.coefficients)
    if kind != "eager" and all(trial.ending == "blocked" for trial in trials):
        learned = [judge.follow(rules, opened(ANY)) for rules in every]
        # A free coefficient explains one point of any line.
        trials += [trial for trial in learned if trial.last.number > 2 or trial.ending == "end"]
    best = max(trials, key=lambda trial: trial.last.number)
    finding = finding_for(best) if best.ending == "blocked" and best.last.number < 3 and kind != "eager" else None
    is_telling = (finding and not isinstance(finding.slip, WrongPlace)) or (
        finding and finding.reach > best.evidence.blocked + 3
    )
    return best.last.number + 1.5 * bool(is_telling) + 0.25 * (best.ending == "end" and best.last.number > 0)


def _scored(entries: list[Entry], terms: Terms) -> Iterator[Reading]:
    function, n = terms.settings.function, terms.settings.problem.n
    if any(_is_counter([entry.coordinates[axis] for entry in entries]) for axis in range(n)):
        return
    if any(_counts_up(entries[vertex :: n + 1], axis) for vertex in range(n + 1) for axis in range(n)):
        return
    trace = trace_of(entries, function, terms.settings.problem.sign)
    spots, landscape = trace.spots, trace.landscape
    if sum(not spot.is_repeat for spot in spots) < n + 2:
        if len(spots) > 2 and only_improves(spots) and any(spot.is_repeat for spot in spots):
            yield Reading("best", entries, trace, 0.2)
        return
    is_confirmed = bool(trace.printed) and len(trace.disagreeing) < len(spots) / 2
    bonus = 1.6 * is_confirmed
    if (share := overlap(in_simplexes(spots))) >= 0.5:
        yield Reading(
            "simplexes", entries, trace, explained("simplexes", spots, landscape, terms) + bonus + (share >= 0.9) * 1.7
        )
    if only_improves(spots):
        yield Reading("best", entries, trace, 0.3 + bonus + 0.2 * any(spot.is_repeat for spot in spots))
        return
    versions = [
        ("calls", spots),
        ("eager", spots),
        *([("calls", trace.printed)] if trace.printed and not is_confirmed else []),
    ]
    yield Reading(
        "calls", entries, trace, max(explained(kind, own, landscape, terms) for kind, own in versions) + bonus
    )


def best_reading(lines: Sequence[str], options: Sequence[Terms]) -> tuple[Reading, Terms] | None:
    """Each number of variables and each layout is tried on the beginning. Only the winner reads all of the log."""
    best: tuple[_Choice, Terms] | None = None
    for terms in options:
        choice = _choose(lines, terms)
        if choice and (best is None or choice.sample.score > best[0].sample.score):
            best = choice, terms
            if choice.sample.score >= CONVINCING:
                break
    if best is None:
        return None
    (sample, decimal_comma, skipped, layout, alike), terms = best
    rows = list(rows_of(lines, decimal_comma))
    rivals = [partial(_entries, other, rows, skipped) for other in alike]
    return with_entries(sample._replace(rivals=rivals), _entries(layout, rows, skipped), lines, terms), terms


def _choose(lines: Sequence[str], terms: Terms) -> _Choice | None:
    function, n = terms.settings.function, terms.settings.problem.n
    enough = (_SAMPLE_ITERATIONS + 1) * (n + 3)
    best: tuple[Reading, bool, Layout, int] | None = None
    seen = set()
    openings: dict[tuple[bool, int, tuple[Number, ...]], list[Layout]] = {}
    for decimal_comma in (True, False) if may_have_decimal_commas(lines[:500]) else (False,):
        rows = list(islice(rows_of(lines, decimal_comma), enough * max(6, n)))
        for layout in layouts(rows, function):
            entries = _usable(layout(rows)[: enough + n + 1])
            # A line before the run, such as the point that it starts from, may look like the others.
            for skipped in range(n + 2) if _has_odd_opening(entries, lines) else (0,):
                key = tuple(entries[skipped:])
                openings.setdefault((decimal_comma, skipped, coordinates_of(key[: n + 2])), []).append(layout)
                if (
                    len(key) < 3
                    or key in seen
                    or (best and best[0].score >= CONVINCING and _begins_later(key, best[0]))
                ):
                    continue
                seen.add(key)
                for reading in _scored(list(key), terms):
                    reading = reading._replace(score=reading.score - 1.2 * bool(skipped))
                    if best is None or _beats(reading, best[0]):
                        best = reading, decimal_comma, layout, skipped
    if best is None:
        return None
    reading, decimal_comma, layout, skipped = best
    alike = openings[decimal_comma, skipped, coordinates_of(reading.entries[: n + 2])]
    return _Choice(reading, decimal_comma, skipped, layout, [other for other in alike if other is not layout])


def coordinates_of(entries: Sequence[Entry]) -> tuple[Number, ...]:
    return tuple(number for entry in entries for number in entry.coordinates)


def _entries(layout: Layout, rows: Sequence[Row], skipped: int) -> list[Entry]:
    return _usable(layout(rows))[skipped:]


def with_entries(reading: Reading, entries: list[Entry], lines: Sequence[str], terms: Terms) -> Reading:
    """Less any message, such as the closing one, that only happens to hold as many numbers as a call."""
    function, sign = terms.settings.function, terms.settings.problem.sign
    trace = trace_of(entries, function, sign)
    if reading.kind == "calls" and 0 < len(trace.disagreeing) < len(entries) / 5:
        words = [_NUMBER_OR_SIGN.sub("", lines[entry.coordinates[0].line - 1]) for entry in entries]
        odd = set(trace.disagreeing)
        usual = {own for at, own in enumerate(words) if at not in odd}
        if strays := {at for at in odd if words[at] not in usual}:
            entries = [entry for at, entry in enumerate(entries) if at not in strays]
            trace = trace_of(entries, function, sign)
    return reading._replace(entries=entries, trace=trace)


def _is_counter(column: Sequence[Number]) -> bool:
    rises = [later.value - earlier.value for earlier, later in pairwise(column)]
    return len(rises) > 5 and all(number.value % 1 == 0 for number in column) and min(rises) >= 0 < max(rises)


def _counts_up(entries: Sequence[Entry], axis: int) -> bool:
    """Where a line holds a whole simplex, its counter could be taken for a coordinate of one vertex."""
    values = [entry.coordinates[axis].value for entry in entries]
    return len(values) > 8 and values[0] in (0, 1) and all(b - a == 1 for a, b in pairwise(values))


def _usable(entries: Sequence[Entry]) -> list[Entry]:
    """Without points that have overflowed, and without a counter in the place of the values."""
    has_counter = _is_counter([entry.value for entry in entries if entry.value])
    finite = (entry for entry in entries if all(abs(number.value) < 1e150 for number in entry.coordinates))
    return [entry._replace(value=None) if has_counter else entry for entry in finite]


def _beats(reading: Reading, best: Reading) -> bool:
    """Two readings that both convince differ only in how much of the sample they happen to hold."""
    return reading.score > best.score and not (
        best.score >= CONVINCING and reading.kind == best.kind and not _begins_earlier(reading, best)
    )


def _begins_earlier(reading: Reading, best: Reading) -> bool:
    return reading.entries[0].coordinates[0].line < best.entries[0].coordinates[0].line


def _begins_later(entries: Sequence[Entry], best: Reading) -> bool:
    return best.kind == "calls" and entries[0].coordinates[0].line >= best.entries[0].coordinates[0].line


def _has_odd_opening(entries: Sequence[Entry], lines: Sequence[str]) -> bool:
    def words(entry: Entry) -> str:
        first = entry.coordinates[0]
        return "".join(filter(str.isalpha, lines[first.line - 1][: first.start]))

    return len(entries) > 3 and all(words(entries[0]) != words(entry) for entry in entries[1:])
