"""From a log's points to what is said of them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from simplexviz.checking import judge, summary
from simplexviz.checking.advice import cannot_judge
from simplexviz.checking.explanation import Words, expected, explained, unexplained
from simplexviz.checking.groundwork import faulty_start, stale_values, standstill, wrong_function
from simplexviz.checking.habits import centroid_habit
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.checking.ranges import plainest
from simplexviz.checking.reading import Reading, Terms, opener
from simplexviz.checking.reading import explained as score_of
from simplexviz.checking.replay import Replay
from simplexviz.checking.simplexes import in_simplexes
from simplexviz.checking.slips import Finding, WrongPlace, finding_for, reach_of
from simplexviz.checking.spots import Spot
from simplexviz.checking.stepping import Move
from simplexviz.engine.geometry import Box
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Notice, Operation, Record
from simplexviz.engine.rules import Coefficients
from simplexviz.runs import Run

_CLEARLY_FURTHER = 3
_ELISION = re.compile(r"\s*[\[(<]?(?:\.\.\.|…|⋮|\. \. \.)")


class Case:
    """A log of calls or of simplexes, under judgement."""

    def __init__(self, reading: Reading, terms: Terms, lines: Sequence[str]) -> None:
        """`lines` is empty if the calls were recorded, and are counted as such."""
        self.reading, self.terms, self.lines = reading, terms, lines
        self.place = "line" if lines else "call"
        self.notes: list[Notice] = []
        self.wrong_function = wrong_function(reading, terms)
        # With another f, the method is still judged, by the program's own values.
        self.spots = reading.trace.printed if self.wrong_function and reading.kind == "calls" else reading.trace.spots
        self.trials, self.finding = self._judged()
        self.trial = self.finding.trial if self.finding else judge.furthest(self.trials)[0]

    def _judged(self) -> tuple[list[judge.Trial], Finding | None]:
        terms, kind = self.terms, self.reading.kind
        opened = opener(kind, self.spots, self.reading.trace.landscape, terms)
        usual = judge.with_usual(terms.rule_sets, opened, terms.coefficients)
        if _is_sound(usual):
            return usual, None
        finding = _best_finding(usual)
        if kind == "calls":
            eager = judge.with_usual(
                terms.rule_sets, opener("eager", self.spots, self.reading.trace.landscape, terms), terms.coefficients
            )
            if _progress(eager) > _progress(usual) + _CLEARLY_FURTHER or (
                _is_sound(eager) and _progress(eager) > _progress(usual)
            ):
                self.notes.append(
                    Notice("eager", "It evaluates points of the line before it knows that it needs them.")
                )
                return eager, None if _is_sound(eager) else _best_finding(eager)
        is_named = finding and not isinstance(finding.slip, WrongPlace)
        if finding and finding.slip.code == "centroid" and finding.move.number == 1:
            # The mean of all the vertices gives the same points as a small α would, but nobody chooses that α.
            return usual, finding
        if habit := centroid_habit(usual):
            return usual, habit
        learned = judge.with_learned(terms.rule_sets, opened, terms.coefficients)
        # Coefficients that only blur the wrong step do not explain it.
        may_blur = is_named and all(trial.ending != "end" for trial in learned)
        if _is_sound(learned) and _progress(learned) >= _progress(usual) + (_CLEARLY_FURTHER if may_blur else 0):
            return learned, None
        gain = _progress(learned) - _progress(usual)
        # Other coefficients can explain a few wrong steps by chance, but the slip then explains those too.
        explained_by_slip = reach_of(finding, gain + 1) if finding and is_named else 0
        if (
            not _is_sound(learned)
            and gain > 0
            and _progress(learned) >= _CLEARLY_FURTHER
            and judge.furthest(learned)[0].evidence.blocked > explained_by_slip
        ):
            return learned, _best_finding(learned)
        return usual, finding

    def outcome(self) -> Outcome:
        trial, finding, settings = self.trial, self.finding, self.terms.settings
        last = finding.move.previous if finding and finding.move.previous else trial.last
        is_blocked = trial.ending == "blocked" and not self._is_excused()
        if not is_blocked:
            last, finding = trial.last, None
        early = faulty_start(self.reading, self.terms, trial.evidence.start) or self.wrong_function
        if not early and last.number == 0 and not (finding and self._is_borne_out(finding)):
            self._refuse_if_unsure(is_blocked)
        is_barely_begun = trial.ending == "coarse" and last.number < _CLEARLY_FURTHER
        if not early and is_barely_begun and len(self.spots) > 2 * _CLEARLY_FURTHER * len(last.after):
            self._refuse_if_unsure(is_blocked)
        moves = last.history()
        stale = None if early else stale_values(self.reading, moves)
        moves = moves[: stale.iteration] if stale else moves
        ranges = (finding.move.previous or finding.move).ranges if finding else last.ranges
        coefficients = Coefficients(**{name: plainest(name, known) for name, known in ranges.items()})
        start = tuple(spot.point for spot in moves[0].after)
        plan = replace(
            settings.plan.with_problem(simplex=start), rules=trial.rules, coefficients=coefficients, restarts=0
        )
        replay = Replay(plan)
        record = replay.record(moves)
        in_play = summary.coefficients_in_play(plan, record.iterations)
        departure, theirs, wanted = early or stale, [], []
        right = replay.right_iteration(last, settings.function.at) if is_blocked and not departure else None
        if right:
            theirs = self._theirs(finding, last)
            words = Words(last.after, plan.problem.sign)
            seen = self.spots[last.cursor - 1 : trial.evidence.blocked] if self.reading.kind == "calls" else []
            is_decision = finding and (finding.slip.code == "comparison" or right.operation is Operation.SHRINK)
            wanted = expected(right, [] if is_decision else seen)
            message = explained(finding, right, words) if finding else unexplained(wanted, theirs, words)
            departure = Departure(last.number + 1, theirs[0].line, finding.slip.code if finding else None, message)
            record = record._replace(
                iterations=(*record.iterations, right._replace(evaluations=record.evaluations + len(right.trials)))
            )
        elif is_blocked and not departure:
            raise cannot_judge("f has no value at any of this log's vertices.")
        departure = departure or standstill(self.reading, trial)
        notes = [*self.notes, *self._notes(departure, plan, record)]
        is_whole = all(note.code not in ("precision", "unchecked") for note in notes)
        headline = (
            summary.departing(departure, self.place)
            if departure
            else summary.following(trial.rules.name, last.number, in_play, is_whole)
        )
        fitting = [
            one
            for one in self.trials
            if (one.last.number >= len(moves) - 1 if departure else one.ending != "blocked" or one.reach == trial.reach)
        ]
        return Outcome(
            self.reading.kind,
            len(moves) - 1,
            tuple(dict.fromkeys([trial.rules.name, *(one.rules.name for one in fitting)])),
            in_play,
            departure,
            tuple(notes),
            headline,
            Run(replace(settings, plan=plan), record, headline, ()),
            self.reading.entries,
            [_lines_of(move) for move in moves],
            [spot.point for spot in theirs],
            self._onward(theirs[0].line) if theirs else [],
            [trial.point for trial in wanted],
        )

    def _is_borne_out(self, finding: Finding) -> bool:
        """Where a log begins late, one step may fit a slip by chance. A real slip explains what follows too."""
        enough = min(len(self.spots) - 1, self.trial.evidence.blocked + 8)
        return self._surely_begins_at_start() or reach_of(finding, 8) >= enough

    def _surely_begins_at_start(self) -> bool:
        if self.reading.kind != "calls" or not self.lines or self.terms.has_start or len(self.terms.rule_sets) == 1:
            return True
        first, *others = (spot.point for spot in self.trial.evidence.start.after)
        return all(sum(x != y for x, y in zip(first, other, strict=True)) == 1 for other in others)

    def _refuse_if_unsure(self, is_blocked: bool) -> None:
        if self.trial.ending == "coarse":
            raise cannot_judge("The log has too few digits to tell its points apart.")
        if not is_blocked:
            raise cannot_judge("The log ends before its first iteration does.")
        if len(self.reading.trace.disagreeing) > len(self.spots) / 2 and not self._surely_begins_at_start():
            raise cannot_judge(
                "Neither its points nor its values fit this function. Check f, and its number of variables."
            )
        if not self._surely_begins_at_start():
            n = self.terms.settings.problem.n
            raise cannot_judge(
                f"Its first {n + 1} points, from line {self.spots[0].line}, were taken for the start, but the next "
                "is no move from there, right or wrong. The log may begin late, or leave points out."
            )

    @property
    def blocking(self) -> Spot:
        return self.trial.evidence.found_at(self.trial.evidence.blocked, self.trial.last.after)[0]

    def _is_excused(self) -> bool:
        """What does not fit may be no part of this run, or may come after a gap in the log."""
        spot, last = self.blocking, self.trial.last
        rest = [later for later in self.spots if later.line >= spot.line]
        start = Box.around(one.point for one in self.trial.evidence.start.after)
        has_closed_in = Box.around(one.point for one in last.after).extent < 0.1 * start.extent
        n = len(spot.point)
        if any(map(_ELISION.match, self.lines[_lines_of(last)[1] : spot.line])):
            why = "lines have been left out"
        elif last.number and not self.finding and spot.line == len(self.lines):
            why = "it may have been cut off"
        elif has_closed_in and not self.finding and len(rest) <= n + 1:
            why = "the run seems to be over"
        elif (
            has_closed_in
            and (not self.finding or self.finding.reach < self.trial.evidence.blocked + n + 2)
            and self._begins_a_run(rest)
        ):
            why = "another run begins there"
        else:
            return False
        self.notes.append(Notice("unchecked", f"From {self.place} {spot.line:,} on it is unchecked: {why}."))
        return True

    def _begins_a_run(self, rest: Sequence[Spot]) -> bool:
        """Perhaps from the best point of the last, which then need not be evaluated again."""
        best = min(self.trial.last.after, key=lambda spot: spot.high)
        earlier = self.spots[: len(self.spots) - len(rest)][-len(best.point) - 1 :]
        for opening in ([], [best], *(earlier[at:] for at in range(len(earlier)))):
            sample = [*opening, *rest[:60]]
            firsts = {spot.point: at for at, spot in reversed(list(enumerate(sample)))}
            fresh = [replace(spot, is_repeat=firsts[spot.point] != at) for at, spot in enumerate(sample)]
            if (
                len(firsts) > len(best.point) + 2
                and score_of(self.reading.kind, fresh, self.reading.trace.landscape, self.terms) >= 4
            ):
                return True
        return False

    def _theirs(self, finding: Finding | None, last: Move) -> list[Spot]:
        """The points that show the slip."""
        if finding and finding.move.cursor <= self.trial.evidence.blocked:
            new = [spot for spot in finding.move.after if spot not in last.after and spot.line]
            return new or [self.blocking]
        found = self.trial.evidence.found_at(self.trial.evidence.blocked, last.after)
        return (
            list(finding.move.shrunk) if finding and finding.move.shrunk and found[0] in finding.move.shrunk else found
        )

    def _onward(self, line: int) -> list[list[tuple[float, ...]]]:
        if self.reading.kind == "simplexes":
            later = (
                sorted(simplex, key=lambda spot: spot.high)
                for simplex in in_simplexes(self.spots)
                if simplex[-1].line >= line
            )
            return [[spot.point for spot in simplex] for simplex in later]
        bests = accumulate(self.spots, _better)
        return [
            [point]
            for point in dict.fromkeys(
                best.point for best, spot in zip(bests, self.spots, strict=True) if spot.line >= line
            )
        ]

    def _notes(self, departure: Departure | None, plan: Plan, record: Record) -> Iterator[Notice]:
        trial = self.trial
        if departure and departure.slip not in ("function", "start"):
            if len(self.terms.rule_sets) > 1 and departure.iteration > 1:
                yield Notice(
                    "rules_assumed",
                    f"That is by {summary.rules_in_words(plan.rules.name)}; no other version gets further.",
                )
            if self.lines and not self.reading.trace.printed and departure.slip in ("ranking", "comparison", None):
                yield Notice("no_values", "The log has no values, so check too that your f is the one given here.")
        if departure:
            return
        line = _lines_of(trial.last)[1]
        if trial.ending == "coarse" and sum(spot.line > line and not spot.is_repeat for spot in self.spots):
            why = "the log's digits can no longer tell the moves apart" if self.lines else "rounding decides the moves"
            yield Notice("precision", f"After {self.place} {line:,} it is unchecked: {why}.")
        yield from summary.branch_notes(plan, record.iterations)
        if self.reading.kind == "calls":
            yield from summary.bounce_notes(self.spots, trial.last.history()[1:])
            yield from summary.repeat_notes(
                [spot for spot in self.spots if trial.ending == "end" or spot.line <= line], record.evaluations
            )


def _better(best: Spot, spot: Spot) -> Spot:
    return spot if spot.high < best.high else best


def _is_sound(trials: Sequence[judge.Trial]) -> bool:
    return any(trial.ending != "blocked" for trial in trials)


def _progress(trials: Sequence[judge.Trial]) -> int:
    return max(trial.last.number for trial in judge.furthest(trials))


def _best_finding(trials: Sequence[judge.Trial]) -> Finding | None:
    return max(filter(None, map(finding_for, judge.furthest(trials))), key=lambda finding: finding.reach, default=None)


def _lines_of(move: Move) -> tuple[int, int]:
    spots = [*(move.known[label] for label in move.tried), *move.shrunk] if move.number else move.after
    lines = [spot.line for spot in spots if spot.line] or [0]
    return min(lines), max(lines)
