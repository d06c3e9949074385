"""When each run arrived, by the test of Moré and Wild (2009). Methods stop by different tests, so this is fairer."""

import math
from collections.abc import Sequence

from simplexviz.engine.record import Reason
from simplexviz.studies.entrants import Entrant
from simplexviz.studies.readings import slack

TAU = 1e-5
"""The share of the way down, from the start to the lowest value, that a run may leave undone."""


def target_cost(entrants: Sequence[Entrant]) -> float | None:
    """The true cost that a run must reach. There is none if no run ended soundly, or if f falls without end."""
    if not any(e.is_sound for e in entrants) or any(e.history.reason is Reason.UNBOUNDED for e in entrants):
        return None
    lowest = min(entrant.true_best.cost for entrant in entrants)
    # Runs with different starts share one target, so that none has an easier one.
    highest_start = max(map(_cost_at_start, entrants))
    allowed = max(slack(entrant.settings, of_distance=False) for entrant in entrants)
    return lowest + min(TAU * max(0.0, highest_start - lowest), allowed) if math.isfinite(lowest) else None


def _cost_at_start(entrant: Entrant) -> float:
    settings = entrant.settings
    value = settings.function.at(settings.start)
    return math.inf if math.isnan(value) else settings.problem.sign * value


def arrivals(entrants: Sequence[Entrant]) -> list[int | None]:
    """For each run on one problem, the evaluations that it needed to arrive, or None if it did not."""
    target = target_cost(entrants)
    return [None if target is None else _arrival(entrant, target) for entrant in entrants]


def _arrival(entrant: Entrant, target: float) -> int | None:
    """Noise can lead a run away again, so it has arrived only from the time that it stays."""
    arrived = None
    for spent, cost in entrant.progress:
        arrived = (arrived or spent) if cost <= target else None
    return arrived
