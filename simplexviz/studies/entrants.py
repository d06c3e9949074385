"""A run by any method, with what a race or a table needs to judge it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from simplexviz import formatting
from simplexviz.engine.history import History, history_of
from simplexviz.engine.inspection import look_around
from simplexviz.engine.record import Notice, Reason, Record, Vertex
from simplexviz.engine.rivals import RIVALS, RivalRecord, run_rival
from simplexviz.engine.stopping import StopCriteria
from simplexviz.errors import InputError, quoted
from simplexviz.runs import Run, solve
from simplexviz.settings.model import Settings

NELDER_MEAD = "nelder-mead"
METHOD_TITLES = {NELDER_MEAD: "Nelder–Mead"} | {key: rival.title for key, rival in RIVALS.items()}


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
    method_key: str = NELDER_MEAD
    """The method as a link gives it: a key of `METHOD_TITLES`."""

    @property
    def is_sound(self) -> bool:
        return self.history.reason is Reason.CONVERGED and not self.doubts

    @cached_property
    def true_best(self) -> Vertex:
        """The point that the run believes best, with f free of noise."""
        return self.settings.without_noise(self.history.best)

    @property
    def true_value(self) -> float:
        return self.true_best.value

    @cached_property
    def progress(self) -> list[tuple[int, float]]:
        """The evaluations so far and the true cost of the point believed best, each time that point changes."""
        answer, believed = self.history.best, list[tuple[int, Vertex]]()
        for spent, vertex in enumerate(self.history.evaluated, 1):
            # A point below the answer was thrown away, as BFGS does when its search along a line fails.
            if not believed or answer.cost <= vertex.cost < believed[-1][1].cost:
                believed.append((spent, vertex))
        if not believed or believed[-1][1].point != answer.point:
            believed.append((self.history.evaluations, answer))
        is_noisy, true = self.settings.plan.is_noisy, self.settings.without_noise
        return [(spent, (true(vertex) if is_noisy else vertex).cost) for spent, vertex in believed]


class NelderMeadEntrant(Entrant):
    """A run of Nelder–Mead. Its full record is needed only to draw its triangles, and by `parting`."""

    def __init__(self, name: str, run: Run) -> None:
        history = history_of(run.record, run.settings.problem)
        super().__init__(name, describe_method(run.settings), run.settings, history, run.doubts)
        self.run = run

    @property
    def is_sound(self) -> bool:
        return self.run.is_sound


class RivalEntrant(Entrant):
    """A run of any other method."""

    def __init__(self, name: str, settings: Settings, method: str, record: RivalRecord) -> None:
        super().__init__(name, describe_method(settings, method), settings, record.history, method_key=method)
        self.record = record
        if self._has_stopped_itself and settings.function.text:
            self.doubts = _doubts_about(settings, self.true_best)

    @property
    def _has_stopped_itself(self) -> bool:
        # SciPy's BFGS often reports a loss of precision at a true minimum, so the look around decides.
        return self.history.reason in (Reason.CONVERGED, Reason.STALLED)

    @property
    def is_sound(self) -> bool:
        return self._has_stopped_itself and not self.doubts


def entrant_of(name: str, settings: Settings, method: str = NELDER_MEAD) -> Entrant:
    """Does the run. In a worker, call `computing.libraries.load_for` first."""
    require_able(settings, method)
    if method == NELDER_MEAD:
        return NelderMeadEntrant(name, solve(settings))
    return RivalEntrant(name, settings, method, rival_record(settings, method))


def rival_record(settings: Settings, method: str) -> RivalRecord:
    """A rival's run alone, with no look around its answer."""
    require_able(settings, method)
    return run_rival(
        RIVALS[method].method, settings.measured, settings.problem, gap_tolerance(settings), settings.start
    )


def read_method(text: str) -> str:
    """The key of the method that this text names, by its key or its title."""
    for key, title in METHOD_TITLES.items():
        if _letters_of(text) in (_letters_of(key), _letters_of(title)):
            return key
    raise _unknown(text)


def _unknown(method: str) -> InputError:
    known = formatting.listing(list(METHOD_TITLES), "or")
    return InputError(f"There is no method {quoted(method)}. Choose {known}.", "method")


def _letters_of(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold().replace(" and ", "")))


def require_able(settings: Settings, method: str) -> None:
    """Refuses a method that is unknown, or that cannot solve this problem."""
    if method not in METHOD_TITLES:
        raise _unknown(method)
    if method in RIVALS and settings.problem.bounds and not RIVALS[method].takes_bounds:
        advice = (
            "Remove the bounds, or choose" if "bounds" in settings.chosen else "This function has bounds, so choose"
        )
        raise InputError(f"{METHOD_TITLES[method]} cannot keep to bounds. {advice} another method.", "method")


def gap_tolerance(settings: Settings) -> float:
    """The only stop test that our rivals have. If just other tests were chosen, it has its usual tolerance."""
    tolerances = dict(settings.plan.stop.tolerances)
    return tolerances.get("gap", dict(StopCriteria().tolerances)["gap"]) if tolerances else 0.0


def describe_method(settings: Settings, method: str = NELDER_MEAD) -> str:
    if method != NELDER_MEAD:
        return METHOD_TITLES[method]
    plan, names = settings.plan, settings.names
    values = (f"{names[name]} = {formatting.number(value)}" for name, value in plan.coefficients._asdict().items())
    return f"{plan.rules.title.partition(':')[0]}; {', '.join(values)}"


def _doubts_about(settings: Settings, answer: Vertex) -> list[Notice]:
    """Nelder–Mead's own look around, as if its simplex had closed on this answer."""
    size = settings.problem.n + 1
    plan = settings.plan.with_problem(simplex=(answer.point,) * size)
    record = Record((answer,) * size, (), answer, 0, Reason.CONVERGED, None)
    around = look_around(settings.function.at, plan, record, settings.noise.deviation)
    goal, way = ("maximum", "rises") if settings.problem.maximize else ("minimum", "falls")
    if around.is_clearly_better:
        better = around.downhill
        digits = formatting.digits_to_tell_apart([answer.value, better.value])
        change = f"from {formatting.number(answer.value, digits)} to {formatting.number(better.value, digits)}"
        where = formatting.point(better.point)
        return [Notice("not_a_minimum", f"This is not a {goal}: from here f still {way}, {change} at {where}.")]
    return [Notice("plateau", f"f is flat around this point, so it may not be a {goal}.")] if around.is_level else []
