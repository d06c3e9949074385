"""The convergence plot: each run's best value against its evaluations, on a scale that a logarithm can show."""

import math
from collections.abc import Hashable, Sequence
from typing import TypedDict

from simplexviz.formatting import number
from simplexviz.settings.model import Settings
from simplexviz.studies.entrants import Entrant

_MOST_POINTS, _LEAST_POINTS_EACH = 40_000, 200
_NEAR_ZERO = 1e-3
_LONGEST_SUBJECT = 70


class ConvergenceCurve(TypedDict):
    name: str
    evaluations: list[int]
    """Where the run's best point changed, and then where the run ended."""
    values: list[float]
    """The true f at that point."""
    gaps: list[float]
    """What is plotted: how far each value is from the baseline. It is never negative."""


class Convergence(TypedDict):
    title: str
    """What the vertical axis shows."""
    note: str
    subject: str
    """The function's name, or a phrase for several."""
    curves: list[ConvergenceCurve]


def convergence_of(entrants: Sequence[Entrant]) -> Convergence:
    """There is a curve for each run, in order. Runs on the same function are measured from the same baseline."""
    groups: dict[Hashable, list[Entrant]] = {}
    for entrant in entrants:
        groups.setdefault(_landscape(entrant.settings), []).append(entrant)
    baselines = {key: _baseline(group) for key, group in groups.items()}
    most = max(_LEAST_POINTS_EACH, _MOST_POINTS // len(entrants))
    title, explanation = _wording(entrants, list(baselines.values()))
    notes = [explanation]
    if any(entrant.settings.chosen.get("noise") for entrant in entrants):
        notes.append("It shows the true f at the point that each run believes best, so a curve can rise.")
    if any(len(entrant.progress) > most for entrant in entrants):
        notes.append(f"A long run is drawn from about {most:,} of its points.")
    titles = {_subject(entrant.settings) for entrant in entrants}
    return {
        "title": title,
        "note": " ".join(filter(None, notes)),
        "subject": titles.pop() if len(titles) == 1 else "Several functions",
        "curves": [_curve(entrant, baselines[_landscape(entrant.settings)], most) for entrant in entrants],
    }


def _subject(settings: Settings) -> str:
    """A saved picture stands alone, so a typed formula is written out if it fits."""
    function = settings.function
    return (
        function.reading if not function.teaches and 0 < len(function.reading) <= _LONGEST_SUBJECT else function.title
    )


def _landscape(settings: Settings) -> Hashable:
    return settings.function.text, settings.problem.n, settings.problem.maximize, settings.problem.bounds


def _baseline(entrants: Sequence[Entrant]) -> float:
    """The cost that the curves fall toward: 0 if the minimum is 0 or near it, and otherwise the lowest one known."""
    function, problem = entrants[0].settings.function, entrants[0].settings.problem
    costs = [cost for entrant in entrants for _, cost in entrant.progress if math.isfinite(cost)]
    if problem.maximize:
        return min(costs, default=0.0)
    known = [function.at(minimum) for minimum in function.minima if problem.clip(minimum) == minimum]
    lowest = min(costs + known, default=0.0)
    return 0.0 if 0 <= lowest <= _NEAR_ZERO * min(1.0, max(costs, default=1.0)) else lowest


def _wording(entrants: Sequence[Entrant], baselines: Sequence[float]) -> tuple[str, str]:
    maximizes = any(entrant.settings.problem.maximize for entrant in entrants)
    if not maximizes and not any(baselines):
        return "Best f so far", ""
    title = "Gap to the best f known"
    if len(baselines) > 1:
        return title, "Each curve shows how far a run is from the best value known for its own function."
    if maximizes:
        return title, f"Each curve shows how far f is below {number(-baselines[0], 6)}, the highest value known."
    return title, f"Each curve shows how far f is above {number(baselines[0], 6)}, the lowest value known."


def _curve(entrant: Entrant, baseline: float, most: int) -> ConvergenceCurve:
    points = [point for point in entrant.progress if math.isfinite(point[1])]
    if points:
        last = points[-1]
        points = [*points[: -1 : math.ceil(len(points) / most)], last]
        points += [(entrant.history.evaluations, last[1])] * (entrant.history.evaluations > last[0])
    sign = entrant.settings.problem.sign
    return {
        "name": entrant.name,
        "evaluations": [spent for spent, _ in points],
        "values": [sign * cost for _, cost in points],
        # The difference of two huge values may overflow, and JSON has no infinity.
        "gaps": [min(cost - baseline, 1e308) for _, cost in points],
    }
