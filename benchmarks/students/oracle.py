"""What a log shows, worked out from the program that printed it and never from the checker."""

import itertools
import random
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from benchmarks.students.cases import Case
from benchmarks.students.layouts import DIGITS, LAYOUTS, Digits
from benchmarks.students.program import RULES, Coefficients, Point, Program, Step, Vertex, mean, ranked
from simplexviz import InputError
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings

# A difference shows when it is this many times what the digits could hide, since each step adds up several errors.
MARGIN = 10
REPLAY_DIGITS = Digits(repr, 1e-8, 1e-8)


def blamable(case: Case) -> set[int] | None:
    """The iterations that may be named as the first wrong one.

    The set is empty if a correct program prints the same log, and None if the digits or a tie leave that open.
    """
    p = case.printer
    if p.program.slip == "flat start":
        return {0, 1}
    own = _first_wrong(case, replace(p.program, slip=""))
    if not own or "rules" in case.settings:
        return own
    last = own
    for rival in _rivals(case):
        wrong = _first_wrong(case, rival, is_careful=False)
        if not wrong:
            return set()
        if min(wrong) > min(last):
            careful = _first_wrong(case, rival)
            if careful is None:
                return None
            last = careful
    # With no rules given, the step at which the last correct reading fails is as fair to blame as the slip's own.
    return own | last


def _first_wrong(case: Case, correct: Program, is_careful: bool = True) -> set[int] | None:
    p, digits = case.printer, DIGITS[case.printer.digits]
    ours, theirs = p.steps, correct.run(case.start, len(p.steps) - 1)
    shown = first_printed_difference(p.kind, ours, theirs, digits)
    if shown is None:
        return set()
    hidden = first_printed_difference("simplexes", ours, theirs, digits)
    cause = min(shown, shown if hidden is None else hidden)
    if is_careful and _is_close_call(correct, theirs[cause - 1].after, digits):
        return None
    if p.program.slip == "values not refreshed":
        # The values go stale at the shrink, before any point is misplaced.
        return {cause, next((at for at, step in enumerate(ours) if step.move == "shrink"), cause)}
    # A wrong decision shows in the next call, and takes the blame. One that hides for longer cannot be dated.
    return {cause} if p.kind == "calls" and shown <= cause + 1 else set(range(cause, shown + 1))


def first_printed_difference(kind: str, ours: list[Step], theirs: list[Step], digits: Digits) -> int | None:
    """The first of our iterations to print a point that theirs do not, as far as both go."""
    if kind == "calls":
        return _first_stray_call(ours, theirs, digits)
    count = 1 if kind == "best" else None
    for at, steps in enumerate(zip(ours, theirs, strict=False)):
        for one, other in itertools.permutations([vertex.point for vertex in step.after[:count]] for step in steps):
            if not all(any(_is_near(point, match, digits) for match in other) for point in one):
                return at
    return None


def _first_stray_call(ours: list[Step], theirs: list[Step], digits: Digits) -> int | None:
    calls = _new_calls(ours, digits)
    # F and G may come in either order, and so may the vertices of a shrink.
    for _, batch in itertools.groupby(_new_calls(theirs, digits), lambda call: (call[0], call[1].replace("G", "F"))):
        due = [point for _, _, point in batch]
        for at, _, point in itertools.islice(calls, len(due)):
            if not any(_is_near(point, match, digits) for match in due):
                return at
    return None


def _is_near(one: Point, other: Point, digits: Digits) -> bool:
    allowed = MARGIN * (digits.absolute + digits.relative * max(map(abs, one)))
    return all(abs(x - y) <= allowed for x, y in zip(one, other, strict=True))


def _new_calls(steps: list[Step], digits: Digits) -> Iterator[tuple[int, str, Point]]:
    """Each call with its iteration and letter, less those at known points, which are no fault."""
    calls = [(at, letter, vertex.point) for at, step in enumerate(steps) for letter, vertex in step.calls]
    points = np.array([point for _, _, point in calls])
    for index, (at, letter, point) in enumerate(calls):
        allowed = digits.absolute + digits.relative * max(map(abs, point))
        if not (np.abs(points[:index] - point).max(axis=1) <= allowed).any():
            yield at, letter, point


def _is_close_call(correct: Program, simplex: list[Vertex], digits: Digits) -> bool:
    """Whether another simplex that prints the same would be ranked otherwise, or would make another move."""
    rng, outcomes = random.Random(0), set()
    for _ in range(16):
        moved = [
            correct.evaluate(
                tuple(x + rng.uniform(-1, 1) * (digits.absolute + digits.relative * abs(x)) for x in point)
            )
            for point, _ in simplex
        ]
        step = correct.step(ranked(moved))
        best = moved.index(step.before[0]) if step.move == "shrink" else None
        outcomes.add((moved.index(step.before[-1]), best, step.move, *(letter for letter, _ in step.calls)))
    return len(outcomes) > 1


def _rivals(case: Case) -> Iterator[Program]:
    """Correct programs of each rule set, with the student's coefficients or any that would place a logged point."""
    p = case.printer
    own = replace(p.program, slip="")
    placed: dict[str, float] = {}
    for step in p.steps[1:]:
        m = np.array(mean(step.before[:-1]))
        way = m - step.before[-1].point
        for letter, vertex in step.calls:
            if (p.kind == "calls" or vertex in step.after) and way @ way > 0:
                placed.setdefault(letter, round(abs(float((vertex.point - m) @ way / (way @ way))), 9))
    alpha, gamma, rho, sigma = own.coefficients
    choices = {own.coefficients}
    if "alpha" not in case.settings:
        for a in {alpha, placed.get("D") or alpha}:
            e, f, g = placed.get("E", gamma), placed.get("F", rho), placed.get("G", rho)
            mixes = itertools.product({gamma, e, e / a}, {rho, f, f / a, g}, {sigma, 1 - sigma})
            choices |= {Coefficients(a, *mix) for mix in mixes if 0 < mix[1] < 1}
    for rules, coefficients in itertools.product(RULES, sorted(choices)):
        yield replace(own, rules=rules, coefficients=coefficients)


def can_replay(case: Case, read_as: str, iterations: int) -> bool:
    """Whether the log is whole, has all its digits, and meets no tie in the iterations that were passed."""
    p = case.printer
    is_whole = LAYOUTS[case.layout].is_whole and not case.variation
    if p.digits != "repr" or not is_whole or read_as != p.kind or iterations == 0:
        return False
    for step in p.steps[1 : iterations + 2]:
        values = sorted(vertex.value for vertex in [*step.before, *(vertex for _, vertex in step.calls)])
        if any(high - low <= 1e-12 * max(1, abs(low)) for low, high in itertools.pairwise(values)):
            return False
    return True


def replay_fault(case: Case, rules: Sequence[str], coefficients: Mapping[str, float | None], iterations: int) -> str:
    """Why the engine, set as the report says, does not repeat the log. It is empty if the engine does."""
    p = case.printer
    settings = {"function": case.function, "simplex": case.start, "stop": "none", "max-iterations": iterations}
    settings |= {name: value for name, value in coefficients.items() if value is not None}
    for name in rules:
        try:
            record = solve(read_settings(settings | {"rules": name})).record
        except InputError as error:
            return f"the engine refuses: {error}"
        calls = [[("S", Vertex(point, 0)) for point in case.start]] + [
            [("S" if "′" in trial.label else trial.label, Vertex(trial.point, 0)) for trial in move.trials]
            for move in record.iterations
        ]
        steps = [
            Step([], (), tried, [Vertex(v.point, v.value) for v in simplex])
            for tried, simplex in zip(calls, record.simplexes, strict=True)
        ]
        if (at := first_printed_difference(p.kind, p.steps, steps, REPLAY_DIGITS)) is not None:
            return f"{name} with {dict(coefficients)} leaves the log at iteration {at} of {iterations}"
    return "" if rules else "no rule set is reported"
