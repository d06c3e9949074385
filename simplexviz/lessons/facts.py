"""What a question can be about. Its answer is read from the record, so it cannot have a wrong key."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration, Operation, Simplex, named_points
from simplexviz.errors import InputError, quoted
from simplexviz.lessons.model import Ask
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import Entrant, NelderMeadEntrant

Fact = Callable[[Sequence[Entrant], Fields], Any]
POINTS = ("A", "B", "C", "M", "D", "E", "F", "G", "end")
_SAME_MINIMUM = 0.05


def iteration_at(run: Run, place: Fields) -> Iteration | None:
    """The start stands for the first iteration, and the end for the last."""
    iterations, named = run.record.iterations, place.get("iteration", "1")
    number = len(iterations) if named == "end" else max(1, int(named))
    return iterations[number - 1] if 1 <= number <= len(iterations) else None


def run_of(entrant: Entrant, key: str = "about") -> Run:
    if not isinstance(entrant, NelderMeadEntrant):
        raise InputError(f"This needs a run of Nelder–Mead, and {quoted(entrant.name)} has another method.", key)
    return entrant.run


def _of_move(read: Callable[[Iteration], Any]) -> Fact:
    def fact(entrants: Sequence[Entrant], place: Fields) -> Any:
        iteration = iteration_at(run_of(entrants[0]), place)
        return None if iteration is None else read(iteration)

    return fact


def _of_run(read: Callable[[Run], Any]) -> Fact:
    return lambda entrants, _: read(run_of(entrants[0]))


def _of_any_method(read: Callable[[Entrant], Any]) -> Fact:
    return lambda entrants, _: read(entrants[0])


def _volume(simplex: Simplex) -> float:
    return float(abs(np.linalg.det(np.subtract([vertex.point for vertex in simplex[1:]], simplex[0].point))))


def _growth(iteration: Iteration) -> float:
    before = _volume(iteration.before)
    return _volume(iteration.after) / before if before else math.nan


def _ending(run: Run) -> str:
    if not run.is_sound:
        return "false alarm" if run.has_settled else "stopped"
    if run.is_only_local:
        return "local minimum"
    # Loose stop tests pass for sound far from any minimum.
    known, found = run.settings.function.minima, run.record.best.point
    return (
        "false alarm"
        if known and not run.settings.problem.maximize and min(math.dist(found, at) for at in known) > 0.3
        else "minimum"
    )


def _cheapest(entrants: Sequence[Entrant], _place: Fields) -> str:
    sound = [entrant for entrant in entrants if _ending(run_of(entrant)) == "minimum"]
    fewest = min((entrant.history.evaluations for entrant in sound), default=0)
    winners = [entrant.name for entrant in sound if entrant.history.evaluations == fewest]
    return winners[0] if len(winners) == 1 else "none"


def _first(entrants: Sequence[Entrant], _place: Fields) -> str:
    needed = arrivals(entrants)
    fewest = min(filter(None, needed), default=0)
    return entrants[needed.index(fewest)].name if needed.count(fewest) == 1 else "none"


def _minima(entrants: Sequence[Entrant], _place: Fields) -> int:
    found: list[Point] = []
    for end in (entrant.history.best.point for entrant in entrants if entrant.is_sound):
        found += [end] * all(math.dist(end, other) > _SAME_MINIMUM for other in found)
    return len(found)


def _alike(entrants: Sequence[Entrant], place: Fields) -> bool:
    moves = (iteration_at(run_of(entrant), place) for entrant in entrants)
    return len({move and move.points for move in moves}) == 1


FACTS_OF_AN_ITERATION = ("operation", "tried", "area", "alike")
FACTS_OF_ARRIVAL = ("first", "arrives")
FACTS: dict[str, Fact] = {
    "operation": _of_move(lambda iteration: str(iteration.operation)),
    "tried": _of_move(lambda iteration: "".join(trial.label for trial in iteration.trials)),
    "area": _of_move(_growth),
    "vertices": _of_run(lambda run: run.settings.problem.n + 1),
    "ending": _of_run(_ending),
    "x": _of_any_method(lambda entrant: entrant.history.best.point),
    "f": _of_any_method(lambda entrant: entrant.true_value),
    "iterations": _of_any_method(lambda entrant: len(entrant.history.ends) - 1),
    "evaluations": _of_any_method(lambda entrant: entrant.history.evaluations),
    "shrinks": _of_run(lambda run: sum(move.operation is Operation.SHRINK for move in run.record.iterations)),
    "cheapest": _cheapest,
    "first": _first,
    "arrives": lambda entrants, _: arrivals(entrants)[0] is not None,
    "minima": _minima,
    "alike": _alike,
}


def fact_asked(ask: Ask, entrants: Sequence[Entrant], place: Fields) -> Any:
    """The facts of one run are read from the first, so the run that the question names is put first."""
    return FACTS[ask.about](sorted(entrants, key=lambda entrant: entrant.name != ask.of), place)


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
