"""Why a run did not arrive. Each cause is measured, from the run's record or from f around its answer."""

import math
from collections.abc import Callable
from itertools import pairwise

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Reason
from simplexviz.engine.rivals import RIVALS
from simplexviz.engine.rivals.driver import shifted
from simplexviz.studies.entrants import Entrant, RivalEntrant, gap_tolerance

_LATE_MOVES = 20
_LATE_POINTS = 200
_APART = 0.1
"""The look around calls an answer no minimum if f falls for this far, so sound answers further apart are distinct."""


def setback(entrant: Entrant, leader: Entrant) -> str:
    """One sentence on what went wrong. `leader` is the run that reached the best value."""
    reason, problem = entrant.history.reason, entrant.settings.problem
    if reason is Reason.UNDEFINED:
        return f"{entrant.name} could not begin, because f has no value at its start."
    if reason is Reason.UNBOUNDED:
        return f"{entrant.name} ran away, because f keeps {'rising' if problem.maximize else 'falling'}."
    value = f"{'the true f' if entrant.settings.noise.deviation else 'f'} = {formatting.number(entrant.true_value)}"
    if are_at_different_minima(entrant, leader) and _is_beyond_noise(entrant, leader):
        where = formatting.point(entrant.history.best.point)
        return f"{entrant.name} ended at another {goal_of(entrant)}, near {where}, with {value}."
    causes: list[Callable[[Entrant], str]] = [_noise_in_differences, _noise_in_values]
    if not entrant.is_sound or reason is Reason.STALLED:
        causes += [_plateau, _undefined_values, _kink, _zigzag, _flattened, _creeping]
    cause = next(filter(None, (find(entrant) for find in causes)), "") or _plain_cause(entrant)
    return f"{entrant.name} {_ending(entrant)} with {value}{f': {cause}' if cause else ''}."


def goal_of(entrant: Entrant) -> str:
    return "maximum" if entrant.settings.problem.maximize else "minimum"


def are_at_different_minima(one: Entrant, other: Entrant) -> bool:
    """Whether the first ended soundly, with worse ground between it and the other's answer."""
    here, there = one.history.best.point, other.history.best.point
    if not one.is_sound or math.dist(here, there) <= _APART:
        return False
    between = (tuple(a + (b - a) * i / 20 for a, b in zip(here, there, strict=True)) for i in range(1, 20))
    return any(_cost(one, point) > max(one.true_best.cost, other.true_best.cost) for point in between)


def _is_beyond_noise(entrant: Entrant, leader: Entrant) -> bool:
    return entrant.true_best.cost - leader.true_best.cost > 5 * entrant.settings.noise.deviation


def _cost(entrant: Entrant, point: Point) -> float:
    value = entrant.settings.function.at(point)
    return math.inf if math.isnan(value) else entrant.settings.problem.sign * value


def _ending(entrant: Entrant) -> str:
    history = entrant.history
    return {
        Reason.MAX_ITERATIONS: f"reached its limit of {formatting.count(len(history.ends) - 1, 'iteration')}",
        Reason.MAX_EVALUATIONS: f"reached its limit of {formatting.count(history.evaluations, 'evaluation')}",
        Reason.TIME_LIMIT: "reached its time limit",
    }.get(history.reason, "stopped")


def _plain_cause(entrant: Entrant) -> str:
    if any(doubt.code == "not_a_minimum" for doubt in entrant.doubts):
        return f"it found no better point, but this is no {goal_of(entrant)}"
    if entrant.history.reason is Reason.STALLED:
        return "it could find no better point"
    return "its own stop test held too early" if entrant.history.reason is Reason.CONVERGED else ""


def _noise_in_differences(entrant: Entrant) -> str:
    """Whether the last differences that it measured were wrong by more than half their true size."""
    if not (isinstance(entrant, RivalEntrant) and entrant.settings.noise.deviation):
        return ""
    move = next((move for move in reversed(entrant.record.moves) if move.probes), None)
    if move is None:
        return ""
    pairs = [(min({*move.before, *move.tried} - {*move.probes}, key=lambda v: math.dist(v.point, probe.point)), probe)
             for probe in move.probes[-entrant.settings.problem.n :]]  # fmt: skip
    true = [_cost(entrant, probe.point) - _cost(entrant, base.point) for base, probe in pairs]
    if not math.dist([probe.cost - base.cost for base, probe in pairs], true) > math.hypot(*true) / 2:
        return ""
    return "its slopes come from tiny differences in f, and the noise is larger than those"


def _noise_in_values(entrant: Entrant) -> str:
    """Whether it passed over a point that was truly better, because its answer had a lucky measurement."""
    late = entrant.history.evaluated[-_LATE_POINTS:] if entrant.settings.noise.deviation else ()
    if not any(_cost(entrant, vertex.point) < entrant.true_best.cost for vertex in late):
        return ""
    return "noise made this point look better than others that were truly better"


def _plateau(entrant: Entrant) -> str:
    return "f is flat there, so nothing shows the way" if any(d.code == "plateau" for d in entrant.doubts) else ""


def _undefined_values(entrant: Entrant) -> str:
    last = entrant.history.evaluated[-2 * entrant.settings.problem.n - 2 :]
    return "its last tries met points where f has no value" if any(v.cost == math.inf for v in last) else ""


def _kink(entrant: Entrant) -> str:
    """A quarter of the width leaves a sixteenth of a smooth bend, but a quarter of the bend at a kink."""
    here, _, cost = entrant.true_best
    width = max(100 * gap_tolerance(entrant.settings), 1e-3)

    def bend(axis: int, distance: float) -> float:
        return sum(_cost(entrant, shifted(here, axis, side)) - cost for side in (distance, -distance))

    if not any(
        1e-9 * abs(cost) < bend(axis, width) < 6 * bend(axis, width / 4) < math.inf for axis in range(len(here))
    ):
        return ""
    if entrant.method_key in ("compass", "hooke-jeeves") and entrant.history.reason is Reason.CONVERGED:
        return "it is on a kink (a sharp crease in f), where no step along an axis helps"
    if entrant.method_key in RIVALS and RIVALS[entrant.method_key].uses_gradient:
        return "it is on a kink (a sharp crease in f), where the slope jumps"
    return "it is on a kink (a sharp crease in f)"


def _late_path(entrant: Entrant) -> list[Point]:
    return list(dict.fromkeys(end.kept.point for end in entrant.history.ends))[-_LATE_MOVES - 1 :]


def _zigzag(entrant: Entrant) -> str:
    """Whether it kept turning sharply, with walls on both sides of the way that it was going."""
    path = _late_path(entrant)
    if entrant.method_key not in ("compass", "hooke-jeeves", "steepest-descent") or len(path) <= _LATE_MOVES:
        return ""
    moves = [_from_to(a, b) for a, b in pairwise(path)]
    turns = sum(_dot(u, v) < math.hypot(*u) * math.hypot(*v) / 2 for u, v in pairwise(moves))
    way = _from_to(path[0], path[-1])
    sideways = (
        tuple(m - w * _dot(move, way) / _dot(way, way) for m, w in zip(move, way, strict=True)) for move in moves
    )
    across = max(sideways, key=lambda vector: math.hypot(*vector)) if _dot(way, way) else ()
    if turns < _LATE_MOVES / 4 or not any(across):
        return ""
    reach = math.hypot(*way) / math.hypot(*across)
    walls = (tuple(x + side * a for x, a in zip(path[-1], across, strict=True)) for side in (reach, -reach))
    if not all(_cost(entrant, wall) > _cost(entrant, path[0]) for wall in walls):
        return ""
    length = formatting.number(sum(math.hypot(*move) for move in moves) / len(moves), 2)
    return f"it zigzagged along a narrow diagonal valley, in steps of about {length}"


def _flattened(entrant: Entrant) -> str:
    """Whether clipping has put every vertex of the fixed simplex on the same bound."""
    bounds = entrant.settings.problem.bounds
    if not (isinstance(entrant, RivalEntrant) and entrant.method_key == "fixed-simplex" and bounds):
        return ""
    simplex = entrant.record.moves[-1].after if entrant.record.moves else entrant.record.start
    axes = zip(zip(*(vertex.point for vertex in simplex), strict=True), bounds.sides, strict=True)
    return "a bound has pressed its simplex flat" if any(set(xs) == {end} for xs, ends in axes for end in ends) else ""


def _creeping(entrant: Entrant) -> str:
    """Whether a method that can only halve its step was still moving, with a step far below its first."""
    if not isinstance(entrant, RivalEntrant) or entrant.history.reason in (Reason.CONVERGED, Reason.STALLED):
        return ""
    moves = entrant.record.moves
    kinds = [move.kind for move in moves]
    if kinds.count("halve") < 3 or "halve" in kinds[-_LATE_MOVES:]:
        return ""
    return f"its step had shrunk to {formatting.number(moves[-1].step, 2)}, and this method cannot make it grow again"


def _from_to(a: Point, b: Point) -> Point:
    return tuple(y - x for x, y in zip(a, b, strict=True))


def _dot(u: Point, v: Point) -> float:
    return sum(x * y for x, y in zip(u, v, strict=True))
