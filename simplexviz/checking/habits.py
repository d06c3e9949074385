"""A slip that is made in every iteration, and that other coefficients would explain just as well."""

from collections.abc import Sequence

from simplexviz.checking.judge import Trial, distinct
from simplexviz.checking.slips import CentroidOfAll, Finding, is_right_too
from simplexviz.checking.stepping import moves_after

_ENOUGH = 10


def centroid_habit(trials: Sequence[Trial]) -> Finding | None:
    """With A in the mean, an expansion in the plane lands on the right D, so the first steps may look right."""
    slip = CentroidOfAll()
    for trial in (trial for trial in trials if trial.last.number < _ENOUGH / 2):
        evidence, program = trial.evidence, trial.rules.program
        was, readings = (evidence.is_exhausted, evidence.blocked), [evidence.start]
        for _ in range(_ENOUGH):
            further = [move for last in readings[:40] for move in moves_after(last, program, evidence, slip)]
            readings = distinct(further, evidence)
        wrong = [
            move
            for reading in readings[:1]
            for move in reading.history()
            if move.previous and not is_right_too(move, move.previous, program, evidence, slip)
        ]
        evidence.is_exhausted, evidence.blocked = was
        if wrong:
            return Finding(slip, wrong[0], trial, readings[0].cursor)
    return None
