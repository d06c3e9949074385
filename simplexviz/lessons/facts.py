"""What a question can be about. Every answer is read from the record, so a lesson cannot hold a wrong key."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration, Operation, Reason, Simplex, named_points
from simplexviz.errors import InputError
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.studies.race import NelderMeadEntrant

Fact = Callable[[Sequence[NelderMeadEntrant], Fields], Any]
POINTS = ("A", "B", "C", "M", "D", "E", "F", "G", "end")
_SAME_MINIMUM = 0.05


def iteration_at(run: Run, place: Fields) -> Iteration | None:
    """The start stands for the first iteration, and the end for the last."""
    iterations, named = run.record.iterations, place.get("iteration", "1")
    number = len(iterations) if named == "end" else max(1, int(named))
    return iterations[number - 1] if 1 <= number <= len(iterations) else None


def _of_move(read: Callable[[Iteration], Any]) -> Fact:
    def fact(entrants: Sequence[NelderMeadEntrant], place: Fields) -> Any:
        iteration = iteration_at(entrants[0].run, place)
        return None if iteration is None else read(iteration)

    return fact


def _of_run(read: Callable[[Run], Any]) -> Fact:
    return lambda entrants, _: read(entrants[0].run)


def _volume(simplex: Simplex) -> float:
    return float(abs(np.linalg.det(np.subtract([vertex.point for vertex in simplex[1:]], simplex[0].point))))


def _growth(iteration: Iteration) -> float:
    before = _volume(iteration.before)
    return _volume(iteration.after) / before if before else math.nan


def _ending(run: Run) -> str:
    if not run.is_sound:
        return "false alarm" if run.record.reason is Reason.CONVERGED else "stopped"
    if run.is_only_local:
        return "local minimum"
    # Loose stop tests pass for sound far from any minimum.
    known, found = run.settings.function.minima, run.record.best.point
    return (
        "false alarm"
        if known and not run.settings.problem.maximize and min(math.dist(found, at) for at in known) > 0.3
        else "minimum"
    )


def _cheapest(entrants: Sequence[NelderMeadEntrant], _place: Fields) -> str:
    sound = [entrant for entrant in entrants if _ending(entrant.run) == "minimum"]
    fewest = min((entrant.run.record.evaluations for entrant in sound), default=0)
    winners = [entrant.name for entrant in sound if entrant.run.record.evaluations == fewest]
    return winners[0] if len(winners) == 1 else "none"


def _minima(entrants: Sequence[NelderMeadEntrant], _place: Fields) -> int:
    found: list[Point] = []
    for end in (entrant.run.record.best.point for entrant in entrants if entrant.run.is_sound):
        found += [end] * all(math.dist(end, other) > _SAME_MINIMUM for other in found)
    return len(found)


def _alike(entrants: Sequence[NelderMeadEntrant], place: Fields) -> bool:
    moves = (iteration_at(entrant.run, place) for entrant in entrants)
    return len({move and move.points for move in moves}) == 1


FACTS_OF_AN_ITERATION = ("operation", "tried", "area", "alike")
FACTS: dict[str, Fact] = {
    "operation": _of_move(lambda iteration: str(iteration.operation)),
    "tried": _of_move(lambda iteration: "".join(trial.label for trial in iteration.trials)),
    "area": _of_move(_growth),
    "vertices": _of_run(lambda run: run.settings.problem.n + 1),
    "ending": _of_run(_ending),
    "x": _of_run(lambda run: run.record.best.point),
    "f": _of_run(lambda run: run.record.best.value),
    "iterations": _of_run(lambda run: len(run.record.iterations)),
    "evaluations": _of_run(lambda run: run.record.evaluations),
    "shrinks": _of_run(lambda run: sum(move.operation is Operation.SHRINK for move in run.record.iterations)),
    "cheapest": _cheapest,
    "minima": _minima,
    "alike": _alike,
}


def matches(found: Any, wanted: Any) -> bool:
    """A list is a point near the one found, a range of numbers, or some words of which one is to be found."""
    are_numbers = isinstance(wanted, list) and all(type(part) in (int, float) for part in wanted)
    if isinstance(found, tuple):
        return are_numbers and len(wanted) == len(found) and math.dist(found, wanted) <= _SAME_MINIMUM
    if type(found) not in (int, float):
        return found in wanted if isinstance(wanted, list) else bool(found == wanted)
    if are_numbers and len(wanted) == 2:
        return bool(wanted[0] <= found <= wanted[1])
    return type(wanted) in (int, float) and math.isclose(found, wanted, rel_tol=1e-6, abs_tol=1e-9)


def points_at(run: Run, place: Fields) -> dict[str, Point]:
    """Every named point of the iteration at a place, and the run's end."""
    found = {"end": run.record.best.point}
    if iteration := iteration_at(run, place):
        found |= {name: vertex.point for name, vertex in named_points(iteration).items()}
        found |= {"M": iteration.centroid} if iteration.centroid else {}
    return found


def point_to_click(name: str, run: Run, place: Fields) -> Point:
    found = points_at(run, place)
    if name not in found:
        raise InputError(f"This iteration has no point {name}.", "click")
    return found[name]
