"""Races: two to four runs on one function, and what can fairly be said of them."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, zip_longest
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.engine.record import Iteration, Operation, Reason, Trial
from simplexviz.engine.search import search, state_of
from simplexviz.engine.stopping import StopCriteria
from simplexviz.runs import Run
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.points import write_size
from simplexviz.studies.arrival_verdict import Decision, arrival_verdict
from simplexviz.studies.entrants import NELDER_MEAD
from simplexviz.studies.entrants import Entrant as Entrant
from simplexviz.studies.entrants import NelderMeadEntrant as NelderMeadEntrant
from simplexviz.studies.entrants import describe_method as describe_method
from simplexviz.studies.lineup import race_link, telling_names
from simplexviz.studies.readings import slack

_ACTIONS = {"alpha": "reflects", "gamma": "tries to expand", "rho": "tries to contract", "sigma": "shrinks"}


def race_between(pinned: Settings, current: Settings) -> tuple[Fields, list[str]]:
    """The link of a race between a pinned run and the present one, and what could not be carried over."""
    is_alike = (pinned.problem.bounds, pinned.problem.maximize) == (current.problem.bounds, current.problem.maximize)
    remarks = [] if is_alike else ["The runs of a race share their bounds and their goal, so both have the new ones."]
    return race_link(telling_names([pinned, current]), [pinned, current]), remarks


def _names(entrants: Sequence[Entrant]) -> str:
    return formatting.listing([entrant.name for entrant in entrants])


def verdict(entrants: Sequence[Entrant]) -> str:
    return decide(entrants).words


def decide(entrants: Sequence[Entrant]) -> Decision:
    """Who won. Runs of Nelder–Mead share their stop tests, so a race of those alone goes by who stops first.

    Their evaluations are compared only if they reached the same, lowest, minimum.
    """
    if any(entrant.method_key != NELDER_MEAD for entrant in entrants):
        return arrival_verdict(entrants)
    goal, better = ("maximum", "higher") if entrants[0].settings.problem.maximize else ("minimum", "lower")
    sound = [entrant for entrant in entrants if entrant.is_sound]
    if not sound:
        return Decision(f"No winner: no run converged to a {goal}.")
    leader = min(entrants, key=lambda entrant: entrant.true_best.cost)
    value_slack, distance_slack = (
        max(slack(e.settings, of_distance) for e in entrants) for of_distance in (False, True)
    )
    lowest = [e for e in sound if e.true_best.cost <= leader.true_best.cost + value_slack]
    if not lowest:
        return Decision(
            f"No winner: {leader.name} did not converge to a {goal}, but found a {better} value than {_names(sound)}."
        )
    groups = [
        [other for other in lowest if math.dist(one.history.best.point, other.history.best.point) <= distance_slack]
        for one in lowest
    ]
    finishers = max(groups, key=len)
    if any(len(group) == len(finishers) and group[0] not in finishers for group in groups):
        apart = f"{_names(lowest)} did not all end at the same {goal}"
        return Decision(f"No winner: {apart}, so it is not fair to compare them.")
    losses = [f"{entrant.name} {_why_lost(entrant, goal)}" for entrant in entrants if entrant not in finishers]
    spent = {entrant: entrant.history.evaluations for entrant in finishers}
    return Decision("; ".join([_ranking(finishers, goal), *losses]) + ".", spent)


def _why_lost(entrant: Entrant, goal: str) -> str:
    if entrant.is_sound:
        return f"ended at a different {goal}"
    if any(doubt.code == "stopped_by_noise" for doubt in entrant.doubts):
        return "was stopped short by noise"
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
        return _parting_of_rivals(all_entrants)
    starts = [(entrant.name, set(entrant.settings.problem.simplex)) for entrant in entrants]
    if other := next((name for name, start in starts if start != starts[0][1]), None):
        return Parting(
            0, "", f"The first difference is the start: {starts[0][0]} and {other} have different triangles."
        )
    partings = filter(None, (_parting_of(*pair) for pair in combinations(entrants, 2)))
    return min(partings, key=lambda found: (found[1].iteration, found[0]), default=(0, None))[1]


def _parting_of_rivals(entrants: Sequence[Entrant]) -> Parting | None:
    first, *others = entrants
    if any(other.method_key != first.method_key for other in others):
        return Parting(0, "", "An iteration costs more in some methods than in others, so compare evaluations.")
    if other := next((other for other in others if other.history.ends[0] != first.history.ends[0]), None):
        return Parting(0, "", f"The first difference is the start: {first.name} and {other.name} begin differently.")
    for number, ends in enumerate(zip_longest(*(entrant.history.ends for entrant in entrants))):
        if other := next((e for e, end in zip(entrants, ends, strict=True) if end != ends[0]), None):
            pair = [first, other]
            if stopped := next((entrant for entrant in pair if len(entrant.history.ends) <= number), None):
                pair.remove(stopped)
                why = f"{stopped.name} has stopped, and {pair[0].name} continues"
            else:
                why = f"{first.name} and {other.name} take steps of different sizes"
            return Parting(number, "", f"The first difference is in iteration {number}. {why}.")
    return None


def _parting_of(*pair: NelderMeadEntrant) -> tuple[int, Parting] | None:
    """Where two runs part, after how many equal trial points of that iteration."""
    records = [entrant.run.record for entrant in pair]
    for number, (ours, theirs) in enumerate(zip(*(record.iterations for record in records), strict=False), 1):
        if _moves(ours) != _moves(theirs):
            agreeing = _agreeing_trials(ours, theirs)
            label, why = _explain(agreeing, (pair[0], ours), (pair[1], theirs))
            return agreeing, Parting(number, label, f"The first difference is in iteration {number}. {why}")
    if records[0].evaluations == records[1].evaluations:
        return None
    stopped, other = sorted(pair, key=lambda entrant: entrant.history.evaluations)
    done = len(stopped.run.record.iterations)
    when = f"after iteration {done}" if done else "at the start"
    why = f"{stopped.name} stops and {other.name} continues, because {_why_stopped(stopped, other)}."
    return 0, Parting(done + 1, "", f"The first difference is {when}. {why}")


def _why_stopped(stopped: NelderMeadEntrant, other: NelderMeadEntrant) -> str:
    record = stopped.run.record
    if record.reason is Reason.CONVERGED:
        last = record.iterations[-1] if record.iterations else None
        first = next(vertex for vertex in record.start if vertex.point == other.settings.problem.simplex[0])
        if other.settings.plan.stop.holds(state_of(record.final, last, first)):
            return f"{other.name} is allowed more restarts"
        return _why_converged_alone(stopped, other)
    limits = {
        Reason.MAX_ITERATIONS: f"its limit of {formatting.count(len(record.iterations), 'iteration')}",
        Reason.MAX_EVALUATIONS: f"its limit of {formatting.count(record.evaluations, 'evaluation')}",
        Reason.TIME_LIMIT: "its time limit",
    }
    if record.reason in limits:
        return f"{stopped.name} has reached {limits[record.reason]}"
    # A run that stalls would have restarted, had its stop tests held.
    return _why_converged_alone(other, stopped)


def _why_converged_alone(converged: NelderMeadEntrant, other: NelderMeadEntrant) -> str:
    if converged.settings.plan.stop == other.settings.plan.stop:
        return "their starting vertices were given in a different order, which changes what the stop tests measure"
    ours, theirs = (f"{entrant.name} has {_stop_tests(entrant)}" for entrant in (converged, other))
    return f"their stop tests differ: {ours}, and {theirs}"


def _stop_tests(entrant: NelderMeadEntrant) -> str:
    stop = entrant.settings.plan.stop
    tests = [f"{name} ≤ {formatting.number(tolerance, 6)}" for name, tolerance in stop.tolerances]
    return formatting.listing(tests, "and" if stop.needs_all else "or") or "none"


def _moves(iteration: Iteration) -> object:
    return iteration.operation, [(trial.label, trial.point) for trial in iteration.trials]


def _agreeing_trials(ours: Iteration, theirs: Iteration) -> int:
    pairs = list(zip(ours.trials, theirs.trials, strict=False))
    return next((i for i, (a, b) in enumerate(pairs) if (a.label, a.point) != (b.label, b.point)), len(pairs))


def _explain(agreeing: int, *pair: tuple[NelderMeadEntrant, Iteration]) -> tuple[str, str]:
    """The label of the first trial point that differs, and the cause. The causes are tried in the order they act."""
    differing = [trial for _, iteration in pair for trial in iteration.trials[agreeing : agreeing + 1]]
    label = differing[0].label if differing else ""
    (first, ours), (second, theirs) = pair
    restarting = [entrant for entrant, iteration in pair if iteration.operation is Operation.RESTART]
    if len(restarting) == 1:
        (one,), other = restarting, second if first in restarting else first
        return "", f"{one.name} restarts and {other.name} does not, because {_why_converged_alone(one, other)}."
    if restarting:
        sizes = [f"{entrant.name} with size {write_size(entrant.settings.plan.restart_size)}" for entrant in restarting]
        if first.settings.plan.restart_size != second.settings.plan.restart_size:
            return label, f"Both restart, but {sizes[0]} and {sizes[1]}."
    if restarting or _is_decided_by_order(first, ours, theirs, agreeing):
        return label, _tie_between(*pair)
    if len(differing) == 2 and differing[0].label == differing[1].label:
        digits = max(map(formatting.digits_to_tell_apart, zip(differing[0].point, differing[1].point, strict=True)))
        positions = [_where_put(entrant, trial, digits) for (entrant, _), trial in zip(pair, differing, strict=True)]
        formulas = {entrant.settings.plan.rules.places.get(label) for entrant, _ in pair}
        is_by_rules = len(formulas) > 1 and first.settings.plan.coefficients == second.settings.plan.coefficients
        return label, f"{'Their rules differ: ' * is_by_rules}{positions[0]}, but {positions[1]}."
    names = pair[0][0].settings.names
    moves = [
        f"{_named_with(entrant, entrant.settings.plan.rules.title)} tries "
        f"{formatting.listing([names[trial.label] for trial in iteration.trials])}, "
        f"and its operation is “{iteration.operation.words}”"
        for entrant, iteration in pair
    ]
    same_end = (
        " The triangles stay the same, but the numbers of evaluations differ."
        if pair[0][1].points == pair[1][1].points
        else ""
    )
    return label, f"Their rules differ: {moves[0]}; {moves[1]}.{same_end}"


def _is_decided_by_order(entrant: NelderMeadEntrant, ours: Iteration, theirs: Iteration, agreeing: int) -> bool:
    """Whether this run's own method would part as early, if only it ranked the vertices as the other run does."""
    if ours.before == theirs.before:
        return False
    settings, reordered = entrant.settings, tuple(vertex.point for vertex in theirs.before)
    plan = settings.plan.with_problem(simplex=reordered, max_iterations=1, max_evaluations=None, time_limit=None)
    replayed = search(settings.measured, replace(plan, stop=StopCriteria(()))).iterations[0]
    return _moves(replayed) != _moves(ours) and _agreeing_trials(ours, replayed) <= agreeing


def _tie_between(*pair: tuple[NelderMeadEntrant, Iteration]) -> str:
    (first, ours), (second, theirs) = pair
    tied = next(((a, b) for a, b in zip(ours.before, theirs.before, strict=True) if a != b), ours.before[:2])
    points = [formatting.point(vertex.point) for vertex in tied]
    return (
        f"The vertices {points[0]} and {points[1]} tie, at f = {formatting.number(tied[0].value)}, so the order in "
        f"which they were given decides: {first.name} ranks {points[0]} as better, and {second.name} {points[1]}."
    )


def _where_put(entrant: NelderMeadEntrant, trial: Trial, digits: int) -> str:
    plan, names = entrant.settings.plan, entrant.settings.names
    place = plan.rules.places.get(trial.label)
    factors = place.factors if place else ("sigma",)
    product = math.prod(getattr(plan.coefficients, name) for name in factors)
    step = f"{''.join(names[name] for name in factors)} = {formatting.number(product, 6)}"
    return f"{_named_with(entrant, step)} puts {names[trial.label]} at {formatting.point(trial.point, digits)}"


def _named_with(entrant: Entrant, setting: str) -> str:
    """The run's name and one of its settings, unless the name already says it."""
    return entrant.name if f", {setting}," in f", {entrant.name}," else f"{entrant.name} ({setting})"


def idle_coefficients(run: Run) -> dict[str, str]:
    """The coefficients that place no point of this run, each with a sentence that says so."""
    places, iterations = run.settings.plan.rules.places, run.record.iterations
    tried = {trial.label for iteration in iterations for trial in iteration.trials}
    used = {name for label in tried & places.keys() for name in places[label].factors}
    if any(iteration.operation is Operation.SHRINK for iteration in iterations):
        used.add("sigma")
    return {
        name: f"This run never {action}, so {run.settings.names[name]} changes nothing."
        for name, action in _ACTIONS.items()
        if name not in used
    }
