"""A start from which a program has to take every branch of its rules."""

import random
import time
from collections.abc import Mapping, Sequence
from itertools import takewhile
from typing import NamedTuple

from simplexviz.checking.branches import unreached
from simplexviz.engine.geometry import Box
from simplexviz.engine.plan import Plan
from simplexviz.engine.search import search
from simplexviz.engine.starts import is_flat
from simplexviz.formatting import listing
from simplexviz.functions.function import Function
from simplexviz.settings.model import Settings, read_settings

MOST_ITERATIONS = 36
_MOST_TRIES = 1_500
_COMMON_RULES = ("standard", "haupt")
_BUMPY = "rastrigin"


class Offer(NamedTuple):
    """`function` and `simplex` are settings as they are typed. Both are empty if nothing was found."""

    function: str
    simplex: str
    message: str


def _iterations_needed(function: Function, plan: Plan) -> int | None:
    iterations = search(function.at, plan).iterations
    if unreached(plan, iterations):
        return None
    needed = next(k for k in range(1, len(iterations) + 1) if not unreached(plan, iterations[:k]))
    # In a log of calls, a decision shows only in the next iteration.
    compared = ([*move.before, *(trial.vertex for trial in move.trials)] for move in iterations[: needed + 1])
    # Programs break ties differently, and would then part ways.
    return None if any(len({f"{one.cost:.6g}" for one in own}) < len(own) for own in compared) else needed + 1


def _find(versions: Sequence[Settings], seconds: float) -> tuple[str, int] | None:
    """A simplex that serves all these versions, and how many iterations it takes."""
    function, plan = versions[0].function, versions[0].plan
    box = function.window or Box((-5.0,) * plan.problem.n, (5.0,) * plan.problem.n)
    chance, deadline = random.Random(0), time.monotonic() + seconds
    sides, digits = list(zip(box.low, box.high, strict=True)), 1 if box.extent > 2 else 3
    for _ in takewhile(lambda _: time.monotonic() < deadline, range(_MOST_TRIES)):
        simplex = tuple(
            tuple(round(chance.uniform(*side), digits) + 0.0 for side in sides) for _ in plan.problem.simplex
        )
        if is_flat(simplex) or (plan.problem.bounds and not all(map(plan.problem.bounds.holds, simplex))):
            continue
        plans = (version.plan.with_problem(simplex=simplex, max_iterations=MOST_ITERATIONS) for version in versions)
        needs = list(takewhile(bool, (_iterations_needed(function, plan) or 0 for plan in plans)))
        if len(needs) == len(versions):
            return "; ".join(", ".join(f"{x:g}" for x in point) for point in simplex), max(needs)
    return None


def thorough_start(given: Mapping[str, str], seconds: float = 3.0) -> Offer:
    """For the given function, rules and coefficients; failing that, for a built-in function in as many variables."""
    names = [given["rules"]] if given.get("rules") else _COMMON_RULES
    versions = [read_settings({**given, "rules": name}) for name in names]
    reach = f"every branch of the {listing([version.plan.rules.name for version in versions])} rules"
    if found := _find(versions, seconds):
        advice = f"Run {found[1]} iterations or more from this simplex, to reach {reach}."
        return Offer(given["function"], found[0], advice)
    failure = "No start was found that reaches every branch on this function. On a convex one the method never shrinks."
    method = {name: given[name] for name in ("alpha", "gamma", "rho", "sigma") if name in given}
    bumpy = {**method, "function": _BUMPY, "start": [1.0] * versions[0].plan.problem.n}
    versions = [read_settings({**bumpy, "rules": name}) for name in names]
    if found := _find(versions, seconds):
        advice = f"Give your program Rastrigin's, {versions[0].function.reading}, and run {found[1]} iterations or more"
        return Offer(_BUMPY, found[0], f"{failure} {advice} from this simplex, to reach {reach}.")
    return Offer("", "", f"{failure} Try a bumpy function in two variables, such as {_BUMPY}.")
