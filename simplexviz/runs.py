"""A run: settings, the engine's record, and a message and warnings about how it ended."""

import math
from dataclasses import dataclass

from simplexviz import limits
from simplexviz.engine.inspection import Surroundings, look_around
from simplexviz.engine.plan import RUNAWAY_COST
from simplexviz.engine.record import Notice, Reason, Record, Vertex
from simplexviz.engine.remedies import find_remedies
from simplexviz.engine.search import final_state, has_collapsed, search
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.formatting import count, digits_to_tell_apart, listing, number, point
from simplexviz.settings.model import Settings

_COUNTED_OUT = (Reason.MAX_ITERATIONS, Reason.MAX_EVALUATIONS)


@dataclass(frozen=True)
class Run:
    settings: Settings
    record: Record
    message: str
    warnings: tuple[Notice, ...]
    is_only_local: bool = False
    """Whether the function is known to have a lower minimum than the one found."""

    @property
    def answer(self) -> Vertex:
        """The point that the run believes best, with the true f there. The record holds measured values."""
        return self.settings.without_noise(self.record.best)

    @property
    def has_settled(self) -> bool:
        return has_settled(self.settings, self.record.reason)

    @property
    def doubts(self) -> list[Notice]:
        """The warnings that the answer may be no minimum."""
        return [
            warning for warning in self.warnings if warning.code in ("not_a_minimum", "plateau", "stopped_by_noise")
        ]

    @property
    def is_sound(self) -> bool:
        """Whether it converged, and nothing suggests that the answer is no minimum."""
        return self.has_settled and not self.doubts


def has_settled(settings: Settings, reason: Reason) -> bool:
    """Whether a run has converged. With noise, chance decides whether its last step converges or stalls."""
    plan = settings.plan
    return reason is Reason.CONVERGED or (reason is Reason.STALLED and plan.is_noisy and bool(plan.stop.tolerances))


def solve(settings: Settings) -> Run:
    return conclude(settings, search(settings.measured, settings.plan))


def conclude(settings: Settings, record: Record) -> Run:
    message = _message(settings, record)
    # A Python callable may be costly or count its calls, so it is not evaluated again after the run.
    if not (record.reason is Reason.CONVERGED or _is_stuck_in_noise(settings, record)) or not settings.function.text:
        return Run(settings, record, message, settings.warnings)
    if _is_at_a_known_minimum(settings, record):
        return Run(settings, record, message, settings.warnings)
    judged = record._replace(best=settings.without_noise(record.best))
    around = look_around(settings.function.at, settings.plan, judged, settings.noise.deviation)
    doubts = _stopped_by_noise(settings, judged, around) or _doubts(settings, judged, around)
    local = "" if doubts else _if_only_local(settings, around.downhill)
    if local and record.reason is Reason.CONVERGED:
        message = f"{local} The stop tests hold: {_tests_that_hold(settings, record)}."
    elif local:
        message = f"{local} {message}"
    return Run(settings, record, message, (*settings.warnings, *doubts), bool(local))


def _is_at_a_known_minimum(settings: Settings, record: Record) -> bool:
    """Then the look around, which costs as much as a short run, could find nothing better."""
    problem, near = settings.problem, 5 * min(dict(settings.plan.stop.tolerances).get("gap", 0), 1e-3)
    minima = () if problem.maximize or problem.bounds or settings.plan.is_noisy else settings.function.minima
    return any(math.dist(record.best.point, minimum) <= near for minimum in minima)


def _is_stuck_in_noise(settings: Settings, record: Record) -> bool:
    """Whether the simplex has shrunk to a point, where only the noise keeps the stop tests from holding."""
    plan = settings.plan
    if not (plan.is_noisy and plan.stop.tolerances and record.iterations):
        return False
    return record.reason is Reason.STALLED or (record.reason in _COUNTED_OUT and has_collapsed(record.final, plan))


def _stopped_by_noise(settings: Settings, record: Record, around: Surroundings) -> list[Notice]:
    if not (settings.plan.is_noisy and around.is_clearly_better):
        return []
    clean, restarts, size = find_remedies(settings.measured, settings.function.at, settings.plan, record)
    if not clean.cost < (record.best.cost + around.downhill.cost) / 2:
        return []  # The run fails without noise too.
    if restarts:
        advice = f"Allow {count(int(restarts.amount), 'restart')}: then it reaches {number(restarts.reaches.value)}."
    elif size:
        advice = (
            f"A restart is not enough here. Start larger, with steps of {number(size.amount)} along the axes: "
            f"then it reaches {number(size.reaches.value)}."
        )
    else:
        advice = "A restart or a larger start often helps, but not much here. Lower the noise, or try another start."
    digits = digits_to_tell_apart([record.best.value, clean.value])
    message = (
        f"Noise stopped the run short. The true f is {number(record.best.value, digits)} here, and without noise "
        f"the run reaches {number(clean.value, digits)}. {advice}"
    )
    return [Notice("stopped_by_noise", message)]


def _doubts(settings: Settings, record: Record, around: Surroundings) -> list[Notice]:
    better = around.downhill
    goal, way = ("maximum", "rises") if settings.problem.maximize else ("minimum", "falls")
    if around.is_clearly_better:
        digits = digits_to_tell_apart([record.best.value, better.value])
        message = (
            f"This is not a {goal}: from here f still {way}, from {number(record.best.value, digits)} to "
            f"{number(better.value, digits)} at {point(better.point)}. Allow a restart, make the stop "
            "tests stricter, or start with a larger simplex."
        )
        return [Notice("not_a_minimum", message)]
    if around.is_level:
        message = (
            f"f is flat around this point, so it may not be a {goal}. Check the sign of f, or try a larger simplex."
        )
        return [Notice("plateau", message)]
    return []


def _if_only_local(settings: Settings, downhill: Vertex) -> str:
    function, problem = settings.function, settings.problem
    allowed = [minimum for minimum in function.minima if problem.clip(minimum) == minimum]
    if problem.maximize or not allowed:
        return ""
    nearest = min(allowed, key=lambda minimum: math.dist(minimum, downhill.point))
    lowest = function.at(nearest)
    if downhill.value < lowest + 0.05 or math.dist(nearest, downhill.point) < 0.3:
        return ""
    return f"This is only a local minimum: f is lower at {point(nearest)}, where it is {number(round(lowest, 9), 6)}."


def _tests_that_hold(settings: Settings, record: Record) -> str:
    state = final_state(record, settings.plan)
    held = []
    for name, tolerance in settings.plan.stop.tolerances:
        if (measured := STOP_TESTS[name].measure(state)) <= tolerance:
            digits = digits_to_tell_apart([measured, tolerance], 2)
            held.append(f"{name} {number(measured, digits)} ≤ {number(tolerance, max(digits, 6))}")
    return listing(held)


def _message(settings: Settings, record: Record) -> str:
    problem = settings.problem
    more = "Raise it to continue." if settings.plan.stop.tolerances else "No stop test was chosen."
    if _is_stuck_in_noise(settings, record):
        return "The vertices have almost met, and only the noise keeps their measured values apart."
    match record.reason:
        case Reason.CONVERGED:
            return f"Converged: {_tests_that_hold(settings, record)}."
        case Reason.MAX_ITERATIONS:
            return f"Stopped at the limit of {count(len(record.iterations), 'iteration')}. {more}"
        case Reason.MAX_EVALUATIONS:
            is_server_limit = record.evaluations < settings.in_use.get("max-evaluations", limits.EVALUATIONS)
            advice = "The command line allows more." if is_server_limit and settings.function.text else more
            return f"Stopped at the limit of {count(record.evaluations, 'evaluation')}. {advice}"
        case Reason.TIME_LIMIT:
            advice = (
                more
                if problem.time_limit == settings.chosen.get("time-limit")
                else "The command line has no time limit."
            )
            return f"Stopped at the time limit of {number(problem.time_limit or 0)} s. {advice}"
        case Reason.UNBOUNDED:
            way, goal = ("rising", "maximum") if problem.maximize else ("falling", "minimum")
            how = "without end" if record.best.cost <= RUNAWAY_COST else "however far the simplex goes"
            return f"f keeps {way} {how}, so there is no {goal} in this direction. Check the sign of f, or set bounds."
        case Reason.UNDEFINED:
            return "f is undefined or infinite at every starting vertex. Start where it has a value."
        case Reason.EVALUATION_FAILED:
            error = f"{type(record.error).__name__}: {record.error}"
            return f"The function raised {error}. Correct it, or return NaN where it has no value."
        case Reason.STALLED:
            return "The computer keeps too few digits to change the simplex any more. Use less strict stop tests."
