"""Races: two to four runs on one function, and what can fairly be said of them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.engine.history import History, history_of
from simplexviz.engine.record import Iteration, Notice, Reason, Trial
from simplexviz.runs import Run
from simplexviz.settings.model import Fields, Settings
from simplexviz.studies.lineup import race_link, telling_names
from simplexviz.studies.readings import slack


@dataclass(eq=False)
class Entrant:
    """A run in a race, by any method."""

    name: str
    method: str
    """The method and its own settings, in words."""
    settings: Settings
    history: History
    doubts: Sequence[Notice] = ()
    """The warnings that the answer may be no minimum."""

    @property
    def is_sound(self) -> bool:
        return self.history.reason is Reason.CONVERGED and not self.doubts


class NelderMeadEntrant(Entrant):
    """A run of Nelder–Mead. Its full record is needed only to draw its triangles, and by `parting`."""

    def __init__(self, name: str, run: Run) -> None:
        history = history_of(run.record, run.settings.problem)
        super().__init__(name, describe_method(run.settings), run.settings, history, run.doubts)
        self.run = run


def race_between(pinned: Settings, current: Settings) -> tuple[Fields, list[str]]:
    """The link of a race between a pinned run and the present one, and what could not be carried over."""
    is_alike = (pinned.problem.bounds, pinned.problem.maximize) == (current.problem.bounds, current.problem.maximize)
    remarks = [] if is_alike else ["The runs of a race share their bounds and their goal, so both have the new ones."]
    return race_link(telling_names([pinned, current]), [pinned, current]), remarks


def describe_method(settings: Settings) -> str:
    plan, names = settings.plan, settings.names
    values = (f"{names[name]} {formatting.number(value)}" for name, value in plan.coefficients._asdict().items())
    return f"{plan.rules.name}; {', '.join(values)}"


def _names(entrants: Sequence[Entrant]) -> str:
    return formatting.listing([entrant.name for entrant in entrants])


def verdict(entrants: Sequence[Entrant]) -> str:
    """Who won, in one sentence. Evaluations are compared only between runs that reached the same, lowest, minimum."""
    goal, better = ("maximum", "higher") if entrants[0].settings.problem.maximize else ("minimum", "lower")
    sound = [entrant for entrant in entrants if entrant.is_sound]
    if not sound:
        return f"No winner: no run converged to a {goal}."
    leader = min(entrants, key=lambda entrant: entrant.history.best.cost)
    value_slack, distance_slack = (
        max(slack(e.settings, of_distance) for e in entrants) for of_distance in (False, True)
    )
    lowest = [e for e in sound if e.history.best.cost <= leader.history.best.cost + value_slack]
    if not lowest:
        return f"No winner: {leader.name} did not converge to a {goal}, yet got {better} than {_names(sound)}."
    groups = [
        [other for other in lowest if math.dist(one.history.best.point, other.history.best.point) <= distance_slack]
        for one in lowest
    ]
    finishers = max(groups, key=len)
    if any(len(group) == len(finishers) and group[0] not in finishers for group in groups):
        return f"No winner: {_names(lowest)} did not all end at the same {goal}, so their costs do not compare."
    losses = [f"{entrant.name} {_why_lost(entrant, goal)}" for entrant in entrants if entrant not in finishers]
    return "; ".join([_ranking(finishers, goal), *losses]) + "."


def _why_lost(entrant: Entrant, goal: str) -> str:
    if entrant.is_sound:
        return f"ended at a different {goal}"
    return f"stopped where there is no {goal}" if entrant.history.reason is Reason.CONVERGED else "did not converge"


def _ranking(finishers: Sequence[Entrant], goal: str) -> str:
    first, *rest = sorted(finishers, key=lambda entrant: entrant.history.evaluations)
    spent = first.history.evaluations
    if not rest:
        return f"{first.name} wins, as the only run to reach the best {goal}, in {spent:,} evaluations"
    if tied := [entrant for entrant in rest if entrant.history.evaluations == spent]:
        return f"{_names([first, *tied])} tie, with {spent:,} evaluations each"
    saved = rest[0].history.evaluations - spent
    margin = f"{saved:,} ({saved / (spent + saved):.0%}) fewer than {rest[0].name}"
    return f"{first.name} wins with {spent:,} evaluations, {margin}"


class Parting(NamedTuple):
    iteration: int
    label: str
    """The trial point at which they part. Empty if only the point kept differs."""
    text: str


def parting(all_entrants: Sequence[Entrant]) -> Parting | None:
    """The first iteration in which any two runs differ, and why."""
    entrants = [entrant for entrant in all_entrants if isinstance(entrant, NelderMeadEntrant)]
    if len(entrants) < len(all_entrants):
        return Parting(0, "", "Only runs of Nelder–Mead can be compared step by step.")
    starts = [(entrant.name, set(entrant.settings.problem.simplex)) for entrant in entrants]
    if other := next((name for name, start in starts if start != starts[0][1]), None):
        return Parting(0, "", f"They are apart from the outset: {starts[0][0]} and {other} have different triangles.")
    for number, together in enumerate(zip(*(e.run.record.iterations for e in entrants), strict=False), 1):
        differing = [
            (_agreeing_trials(ours, theirs), index, pair)
            for index, pair in enumerate(combinations(zip(entrants, together, strict=True), 2))
            if _moves(ours := pair[0][1]) != _moves(theirs := pair[1][1])
        ]
        if differing:
            agreeing, _, (first, second) = min(differing)
            label, why = _explain(agreeing, first, second)
            return Parting(number, label, f"They part in iteration {number}. {why}")
    return None


def _moves(iteration: Iteration) -> object:
    return iteration.operation, [(trial.label, trial.point) for trial in iteration.trials]


def _agreeing_trials(ours: Iteration, theirs: Iteration) -> int:
    pairs = list(zip(ours.trials, theirs.trials, strict=False))
    return next((i for i, (a, b) in enumerate(pairs) if (a.label, a.point) != (b.label, b.point)), len(pairs))


def _explain(agreeing: int, *pair: tuple[NelderMeadEntrant, Iteration]) -> tuple[str, str]:
    differing = [trial for _, iteration in pair for trial in iteration.trials[agreeing : agreeing + 1]]
    if len(differing) == 2 and differing[0].label == differing[1].label:
        digits = max(map(formatting.digits_to_tell_apart, zip(differing[0].point, differing[1].point, strict=True)))
        positions = [_where_put(entrant, trial, digits) for (entrant, _), trial in zip(pair, differing, strict=True)]
        return differing[0].label, f"{positions[0]}, but {positions[1]}."
    names = pair[0][0].settings.names
    moves = [
        f"{entrant.name} ({entrant.settings.plan.rules.name}) tries "
        f"{formatting.listing([names[trial.label] for trial in iteration.trials])}, "
        f"and ends in “{iteration.operation.words}”"
        for entrant, iteration in pair
    ]
    same_end = " The triangles stay alike, but not the cost." if pair[0][1].points == pair[1][1].points else ""
    return differing[0].label if differing else "", f"Their rules differ: {moves[0]}; {moves[1]}.{same_end}"


def _where_put(entrant: NelderMeadEntrant, trial: Trial, digits: int) -> str:
    plan, names = entrant.settings.plan, entrant.settings.names
    place = plan.rules.places.get(trial.label)
    factors = place.factors if place else ("sigma",)
    product = math.prod(getattr(plan.coefficients, name) for name in factors)
    step = f"{''.join(names[name] for name in factors)} = {formatting.number(product, 6)}"
    return f"{entrant.name}, with {step}, puts {names[trial.label]} at {formatting.point(trial.point, digits)}"
