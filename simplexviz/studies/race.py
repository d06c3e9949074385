"""Races: two to four runs on one function, and what can fairly be said of them."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.engine.record import Iteration, Reason, Trial
from simplexviz.runs import Run
from simplexviz.settings.model import Fields, Settings
from simplexviz.studies.lineup import race_link, telling_names
from simplexviz.studies.readings import slack


class Entrant(NamedTuple):
    name: str
    run: Run


def race_fields(entrants: Sequence[Entrant]) -> Fields:
    """The link parameters of this race."""
    return race_link([entrant.name for entrant in entrants], [entrant.run.settings for entrant in entrants])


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
    """One sentence. Evaluations are compared only between runs that reached the same, lowest, minimum."""
    settings = entrants[0].run.settings
    goal, better = ("maximum", "higher") if settings.problem.maximize else ("minimum", "lower")
    sound = [entrant for entrant in entrants if entrant.run.is_sound]
    if not sound:
        return f"No winner: no run converged to a {goal}."
    leader = min(entrants, key=lambda entrant: entrant.run.record.best.cost)
    margin, reach = (max(slack(e.run.settings, of_distance) for e in entrants) for of_distance in (False, True))
    lowest = [e for e in sound if e.run.record.best.cost <= leader.run.record.best.cost + margin]
    if not lowest:
        return f"No winner: {leader.name} did not converge to a {goal}, yet got {better} than {_names(sound)}."
    groups = [
        [other for other in lowest if math.dist(one.run.record.best.point, other.run.record.best.point) <= reach]
        for one in lowest
    ]
    rivals = max(groups, key=len)
    if any(len(group) == len(rivals) and not any(e is group[0] for e in rivals) for group in groups):
        return f"No winner: {_names(lowest)} did not all end at the same {goal}, so their costs do not compare."
    others = [entrant for entrant in entrants if not any(entrant is rival for rival in rivals)]
    excuses = [f"{entrant.name} {_excuse(entrant.run, goal)}" for entrant in others]
    return "; ".join([_ranking(rivals, goal), *excuses]) + "."


def _excuse(run: Run, goal: str) -> str:
    if run.is_sound:
        return f"ended at a different {goal}"
    return f"stopped where there is no {goal}" if run.record.reason is Reason.CONVERGED else "did not converge"


def _ranking(rivals: Sequence[Entrant], goal: str) -> str:
    first, *rest = sorted(rivals, key=lambda entrant: entrant.run.record.evaluations)
    spent = first.run.record.evaluations
    if not rest:
        return f"{first.name} wins, as the only run to reach the best {goal}, in {spent:,} evaluations"
    if tied := [entrant for entrant in rest if entrant.run.record.evaluations == spent]:
        return f"{_names([first, *tied])} tie, with {spent:,} evaluations each"
    saved = rest[0].run.record.evaluations - spent
    margin = f"{saved:,} ({saved / (spent + saved):.0%}) fewer than {rest[0].name}"
    return f"{first.name} wins with {spent:,} evaluations, {margin}"


class Parting(NamedTuple):
    iteration: int
    label: str
    """The trial point at which they part. Empty if only the point kept differs."""
    text: str


def parting(entrants: Sequence[Entrant]) -> Parting | None:
    """The first iteration in which any two runs differ, and why."""
    starts = [(entrant.name, set(entrant.run.settings.problem.simplex)) for entrant in entrants]
    if other := next((name for name, start in starts if start != starts[0][1]), None):
        return Parting(0, "", f"They are apart from the outset: {starts[0][0]} and {other} have different triangles.")
    for number, together in enumerate(zip(*(e.run.record.iterations for e in entrants), strict=False), 1):
        differing = [
            (_agreeing_trials(ours, theirs), index, pair)
            for index, pair in enumerate(combinations(zip(entrants, together, strict=True), 2))
            if (ours := pair[0][1]) != (theirs := pair[1][1]) and _story_of(ours) != _story_of(theirs)
        ]
        if differing:
            agreeing, _, (first, second) = min(differing)
            label, why = _explain(agreeing, first, second)
            return Parting(number, label, f"They part in iteration {number}. {why}")
    return None


def _story_of(iteration: Iteration) -> object:
    return iteration.operation, [(trial.label, trial.point) for trial in iteration.trials]


def _agreeing_trials(ours: Iteration, theirs: Iteration) -> int:
    pairs = list(zip(ours.trials, theirs.trials, strict=False))
    return next((i for i, (a, b) in enumerate(pairs) if (a.label, a.point) != (b.label, b.point)), len(pairs))


def _explain(agreeing: int, *pair: tuple[Entrant, Iteration]) -> tuple[str, str]:
    nexts = [trial for _, iteration in pair for trial in iteration.trials[agreeing : agreeing + 1]]
    if len(nexts) == 2 and nexts[0].label == nexts[1].label:
        digits = max(map(formatting.digits_to_tell_apart, zip(nexts[0].point, nexts[1].point, strict=True)))
        placings = [_placing(entrant, trial, digits) for (entrant, _), trial in zip(pair, nexts, strict=True)]
        return nexts[0].label, f"{placings[0]}, but {placings[1]}."
    names = pair[0][0].run.settings.names
    deeds = [
        f"{entrant.name} ({entrant.run.settings.plan.rules.name}) tries "
        f"{formatting.listing([names[trial.label] for trial in iteration.trials])}, "
        f"and ends in “{iteration.operation.words}”"
        for entrant, iteration in pair
    ]
    same_end = " The triangles stay alike, but not the cost." if pair[0][1].points == pair[1][1].points else ""
    return nexts[0].label if nexts else "", f"Their rules differ: {deeds[0]}; {deeds[1]}.{same_end}"


def _placing(entrant: Entrant, trial: Trial, digits: int) -> str:
    plan, names = entrant.run.settings.plan, entrant.run.settings.names
    place = plan.rules.places.get(trial.label)
    factors = place.factors if place else ("sigma",)
    product = math.prod(getattr(plan.coefficients, name) for name in factors)
    step = f"{''.join(names[name] for name in factors)} = {formatting.number(product, 6)}"
    return f"{entrant.name}, with {step}, puts {names[trial.label]} at {formatting.point(trial.point, digits)}"
