"""What any method can tell of its run. A race is timed, charted and judged from this alone."""

from typing import NamedTuple

from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Reason, Record, Vertex


class IterationEnd(NamedTuple):
    """The evaluations spent so far, and the best point that the method has kept. It may have dropped a better one."""

    evaluations: int
    kept: Vertex


class History(NamedTuple):
    evaluated: tuple[Vertex, ...]
    """In order. Those of an iteration that was cut short may be missing, but count in `best` and `evaluations`."""
    ends: tuple[IterationEnd, ...]
    """The first is the end of the start, and the others are those of the iterations."""
    best: Vertex
    evaluations: int
    reason: Reason


def history_of(record: Record, problem: Problem) -> History:
    """The history of a run of Nelder–Mead."""
    start = sorted(record.start, key=lambda vertex: problem.simplex.index(vertex.point))
    tried = [trial.vertex for iteration in record.iterations for trial in iteration.trials]
    ends = [IterationEnd(len(start), record.start[0] if start else record.best)]
    ends += [IterationEnd(iteration.evaluations, iteration.after[0]) for iteration in record.iterations]
    return History((*start, *tried), tuple(ends), record.best, record.evaluations, record.reason)
