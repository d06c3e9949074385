"""The checker's verdict on a generated log, set beside the verdict that it deserves."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import simplexviz
from benchmarks.students import oracle
from benchmarks.students.cases import Case, case
from benchmarks.students.harder_cases import BEST, UNLISTED


@dataclass(frozen=True)
class Outcome:
    case: Case
    verdict: str  # It is "follows", "departs", "refused" or "crashed".
    said: str
    seconds: float
    blamable: set[int] | None
    blamed: int | None = None
    replay_fault: str | None = None  # It is None unless the log was replayed.

    def __str__(self) -> str:
        due = f" (due at {sorted(self.blamable)})" if self.blamable else ""
        return f"seed {self.case.seed} [{self.case}]: {self.verdict}{due}: {self.replay_fault or self.said}"


def outcome(seed: int, make: Callable[[int], Case] = case) -> Outcome:
    one = replace(make(seed), seed=seed)
    log, due = one.log, oracle.blamable(one) if one.printer.program.slip else set()
    began = time.perf_counter()
    try:
        report = simplexviz.check(one.function, log, **one.settings)
    except Exception as error:
        verdict = "refused" if isinstance(error, simplexviz.InputError) else "crashed"
        return Outcome(one, verdict, repr(error)[:200], time.perf_counter() - began, due)
    seconds = time.perf_counter() - began
    if report.departure:
        at = report.departure.iteration
        said = f"iteration {at}, as {report.read_as}: {report.departure.message}"
        return Outcome(one, report.verdict, " ".join(said.split())[:200], seconds, due, at)
    fault = None
    if oracle.can_replay(one, report.read_as, report.iterations):
        fault = oracle.replay_fault(one, report.rules, report.coefficients, report.iterations)
    said = f"{report.iterations} of {len(one.printer.steps) - 1} iterations, as {report.read_as}"
    return Outcome(one, report.verdict, said, seconds, due, None, fault)


@dataclass(frozen=True)
class Rate:
    """The logs that a claim is about, and those of them on which it fails."""

    among: list[Outcome]
    failures: list[Outcome]

    @property
    def share(self) -> float:
        return 1 - len(self.failures) / len(self.among)


def rates(outcomes: Sequence[Outcome]) -> dict[str, Rate]:
    def group(name: str) -> list[Outcome]:
        return [one for one in outcomes if one.case.group == name]

    def passed(among: list[Outcome]) -> Rate:
        return Rate(among, [one for one in among if one.verdict != "follows"])

    def found(*names: str) -> Rate:
        among = [one for name in names for one in group(name) if one.blamable]
        return Rate(among, [one for one in among if one.blamed not in (one.blamable or ())])

    correct = [one for one in outcomes if not one.case.printer.program.slip]
    replayed = [one for one in outcomes if one.replay_fault is not None]
    visible = [one for one in outcomes if one.blamable]
    return {
        "logs without a crash": Rate(list(outcomes), [one for one in outcomes if one.verdict == "crashed"]),
        "correct programs not accused": Rate(correct, [one for one in correct if one.verdict == "departs"]),
        "passes that replay": Rate(replayed, [one for one in replayed if one.replay_fault]),
        "correct programs passed, plain logs": passed(group("correct")),
        "correct programs passed, awkward logs": passed(group("awkward")),
        "slips found at their step": found("slip, rules given", "slip, none given"),
        "slips found at their step, rules given": found("slip, rules given"),
        "slips found at their step, none given": found("slip, none given"),
        "unlisted slips found at their step": found(UNLISTED),
        "slips in best points found in time": found(BEST),
        "visible slips not passed": Rate(visible, [one for one in visible if one.verdict == "follows"]),
    }
