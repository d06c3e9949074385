"""The sentences for a run by another method than Nelder–Mead."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from simplexviz.engine.record import Notice, Reason, Vertex
from simplexviz.engine.rivals import RivalMove, RivalRecord
from simplexviz.formatting import count, digits_to_tell_apart, number, point
from simplexviz.settings.model import Settings

_IDEAS = {
    "compass": "It tries a step along each axis, and moves to the first point that is {better}.",
    "hooke-jeeves": "It tries a step along each axis, and then leaps on in the direction that worked.",
    "fixed-simplex": "Its triangle flips over or halves, but never changes its shape.",
    "steepest-descent": "It measures the slope, and then searches along the steepest line.",
    "bfgs": "It measures the slope, and learns from each move how f curves.",
}


class RivalRun(NamedTuple):
    """What a story is told from."""

    method: str
    settings: Settings
    record: RivalRecord
    is_sound: bool
    doubts: Sequence[Notice]

    @property
    def better(self) -> str:
        return "higher" if self.settings.problem.maximize else "lower"


class Phase(NamedTuple):
    """What is said while an iteration is under way, from its evaluation `first` on. They count from 0."""

    first: int
    title: str
    text: str


def opening(run: RivalRun) -> str:
    return _IDEAS[run.method].format(better=run.better)


def value_texts(move: RivalMove) -> dict[Vertex, str]:
    """The value at each point of a move, with enough digits to show any gain."""
    digits = digits_to_tell_apart([move.before[0].value, move.after[0].value])
    return {vertex: number(vertex.value, digits) for vertex in (*move.before, *move.tried)}


def phases(run: RivalRun, move: RivalMove) -> list[Phase]:
    if len(move.before) > 1:
        return [Phase(0, "Halve", "The other vertices move halfway toward the best.")]
    if move.kind in ("line", "stay"):
        return _gradient_phases(run, move)
    around = "the end of the leap" if move.leap else "the best point"
    exploring = "Try the axes", f"Try a step of {number(move.step)} from {around}, along each axis in turn."
    if move.leap:
        return [Phase(0, "Leap", "The last move worked, so make the same move again."), Phase(1, *exploring)]
    return [Phase(0, *exploring)]


def _gradient_phases(run: RivalRun, move: RivalMove) -> list[Phase]:
    line = "its estimate of the curvature suggests" if run.method == "bfgs" else "is steepest"
    slope = "Measure the slope", "A tiny step along each axis gives the slope. These steps are too small to see."
    search = "Search the line", f"Try points on the line that {line}, to find a {run.better} one."
    stretches = groupby(range(len(move.tried)), lambda order: move.tried[order] in move.probes)
    return [Phase(next(orders), *(slope if is_probe else search)) for is_probe, orders in stretches]


def result(run: RivalRun, move: RivalMove) -> tuple[str, str]:
    """The title and the sentence for an iteration that has ended."""
    values = value_texts(move)
    old, new = values[move.before[0]], values[move.after[0]]
    f = "measured f" if run.settings.plan.is_noisy else "f"
    change = f"{f} {'rises' if run.settings.problem.maximize else 'falls'} from {old} to {new}"
    if len(move.before) > 1:
        return _simplex_result(
            move, f"The best {change}" if move.after[0] != move.before[0] else f"The best is still {old}"
        )
    step, half = number(move.step), number(move.step / 2)
    if move.kind == "move":
        axes = zip(run.settings.function.variables, move.before[0].point, move.after[0].point, strict=True)
        steps = " and ".join(f"{number(b - a)} in {name}" for name, a, b in axes if a != b)
        return "Move", f"A step of {steps} is {run.better}: {change}."
    if move.kind == "halve":
        return "Halve the step", f"No step of {step} is {run.better} than {old}, so the step becomes {half}."
    if move.kind == "leap":
        return "Keep the leap", f"The leap and the steps around it worked: {change}. The next leap repeats this move."
    if move.kind == "forget":
        return "Forget the leap", f"The leap led to no new point {run.better} than {old}, so stay at the best point."
    cost = f"The slope cost {count(len(move.probes), 'evaluation')}, and the line {len(move.tried) - len(move.probes)}."
    if move.kind == "line":
        return "Move along the line", f"After a move of {step}, {change}. {cost}"
    if move.direction is None:
        return "Stay", "The measured slope gives no direction to move in."
    return "Stay", f"The search along the line kept no point {run.better} than {old}. {cost}"


def _simplex_result(move: RivalMove, best: str) -> tuple[str, str]:
    if move.kind == "halve":
        return "Halve", f"The triangle has only circled its best vertex, so it halves toward that vertex. {best}."
    if move.dropped == move.before[-1]:
        return "Reflect", f"The worst vertex is reflected, and the new one is always kept. {best}."
    return "Reflect", f"The worst vertex is the newest, so the second worst is reflected instead. {best}."


def ending(run: RivalRun) -> str:
    """Where the run ends, with the true f there."""
    best, size = run.record.history.best, max(map(abs, run.record.history.best.point))
    where = point(tuple(round(x, 3) if size >= 0.1 else x for x in best.point), 4 if size >= 0.1 else 2)
    is_noisy = run.settings.plan.is_noisy
    value = run.settings.function.at(best.point) if is_noisy else best.value
    return f"ends at {where}, {'true ' * is_noisy}f = {number(value, 2 if abs(value) < 1e-4 else 4)}"


def closing(run: RivalRun) -> str:
    reason = run.record.history.reason
    size = {"fixed-simplex": "triangle", "steepest-descent": "last move", "bfgs": "measured slope"}
    why = {
        Reason.CONVERGED: f"Its {size.get(run.method, 'step')} is small enough to stop",
        Reason.STALLED: f"It finds no {run.better} point",
        Reason.MAX_ITERATIONS: "It has reached its limit of iterations",
        Reason.MAX_EVALUATIONS: "It has reached its limit of evaluations",
        Reason.TIME_LIMIT: "It has reached its time limit",
        Reason.UNBOUNDED: f"f gets {run.better} without end",
        Reason.UNDEFINED: "f is undefined at the start",
        Reason.EVALUATION_FAILED: "f raised an error",
    }[reason]
    return " ".join([f"{why}. It {ending(run)}.", *(doubt.message for doubt in run.doubts)])
