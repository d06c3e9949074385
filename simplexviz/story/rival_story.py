"""A rival's run, in the form that the player reads. It has one chapter, and each section has one step."""

import math

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Operation, Reason, Simplex
from simplexviz.engine.rivals import RIVALS, RivalMove
from simplexviz.formatting import number
from simplexviz.runs import Run, solve
from simplexviz.story.camera import View, follow, whole_window
from simplexviz.story.captions import method_caption, rules_caption
from simplexviz.story.chapters import Chapter, Section
from simplexviz.story.outline import Outline, outline_of
from simplexviz.story.path import FAILURES, MOST_TRIANGLES, OPERATION_DIGITS, Path
from simplexviz.story.rival_drawing import DrawnMove, action, drawn_move
from simplexviz.story.rival_wording import RivalRun, closing, ending, opening, result
from simplexviz.story.steps import Step


def rival_failure(run: RivalRun) -> str:
    if run.is_sound:
        return ""
    reason = run.record.history.reason
    if reason in (Reason.CONVERGED, Reason.STALLED):
        return f"Not a {'maximum' if run.settings.problem.maximize else 'minimum'}"
    return FAILURES[reason]


def rival_path(run: RivalRun) -> Path:
    """A method without a triangle has one point in each of the path's `triangles`."""
    moves, standpoints = run.record.moves, _standpoints(run)
    last, half = len(moves), MOST_TRIANGLES // 2
    kept = sorted({*range(min(half, last)), *range(half, last, max(1, math.ceil((last - half) / half))), last})
    numbers: dict[Point, int] = {}
    triangles = [[numbers.setdefault(point, len(numbers)) for point in standpoints[k]] for k in kept]
    return Path(
        points=list(numbers),
        triangles=triangles,
        iterations=kept,
        operations="".join(_digit(moves[k - 1]) for k in kept[1:]),
        evaluations=run.record.history.evaluations,
        ending=ending(run),
        failure=rival_failure(run),
    )


def rival_window(run: RivalRun) -> Box:
    """The region that shows the whole run. Of one that moves away without end, only the beginning counts."""
    usual = whole_window(_unstarted(run))
    shown = _standpoints(run)[: 2 if run.record.history.reason is Reason.UNBOUNDED else None]
    whole = usual.union(Box.around([point for points in shown for point in points]))
    return usual if run.settings.window or whole == usual else View.of(whole, 1.1).box


def rival_actions(run: RivalRun) -> list[Box]:
    """What must be in view in each section. One with nothing to see keeps the view before it."""
    boxes = [Box.around(run.settings.problem.simplex)]
    for move in run.record.moves:
        box = action(run, move)
        boxes.append(box if box.extent else boxes[-1])
    return [boxes[0].union(boxes[:2][-1]), *boxes[1:], boxes[-1]]


def rival_story(run: RivalRun, window: View) -> tuple[Outline, list[DrawnMove]]:
    """The outline, and what is drawn in each of its sections."""
    chapter, drawn = _chapter(run)
    unstarted = _unstarted(run)
    limits = method_caption(unstarted).removeprefix(rules_caption(unstarted))
    outline: Outline = {
        **outline_of(unstarted),
        "method": RIVALS[run.method].title + limits,
        "window": window,
        "start": _start(run),
        "pseudocode": [],
        "chapterLength": len(drawn),
        "chapters": [chapter],
        "operations": "".join(map(_digit, run.record.moves)),
        "path": rival_path(run),
        "ending": chapter["sections"][-1]["steps"][0],
        "message": closing(run),
        "sound": run.is_sound,
        "warnings": [doubt.message for doubt in run.doubts],
    }
    return outline, drawn


def _unstarted(run: RivalRun) -> Run:
    """Nelder–Mead with no iterations. It describes the function and the start, which are the same for any method."""
    return solve(run.settings.with_problem(max_iterations=0))


def _start(run: RivalRun) -> tuple[Point, ...]:
    return run.settings.problem.simplex[: None if run.method == "fixed-simplex" else 1]


def _points_of(simplex: Simplex) -> tuple[Point, ...]:
    return tuple(vertex.point for vertex in simplex)


def _standpoints(run: RivalRun) -> list[tuple[Point, ...]]:
    """The method's own points at the start, and after each iteration."""
    start = _points_of(run.record.start)
    return [start if len(start) == len(_start(run)) else _start(run), *(_points_of(m.after) for m in run.record.moves)]


def _operation(move: RivalMove) -> Operation | None:
    """Only the fixed simplex makes operations that Nelder–Mead has too."""
    if len(move.before) == 1:
        return None
    return Operation.REFLECT if move.kind == "reflect" else Operation.SHRINK


def _digit(move: RivalMove) -> str:
    return OPERATION_DIGITS[operation] if (operation := _operation(move)) else "-"


def _step(title: str, text: str, evaluations: int, move: RivalMove | None = None) -> Step:
    return Step(
        title=title,
        operation=_operation(move) if move else None,
        text=text,
        formulas=[],
        line=0,
        checks=[],
        shown=[],
        focus=[],
        quoted=[],
        rejected=[],
        moved=move is not None,
        evaluations=evaluations,
    )


def _chapter(run: RivalRun) -> tuple[Chapter, list[DrawnMove]]:
    history, standpoints = run.record.history, _standpoints(run)
    numbers: dict[Point, int] = {}

    def number_of(point: Point) -> int:
        return numbers.setdefault(point, len(numbers))

    steps = [
        _step("Start", opening(run), history.ends[0].evaluations),
        *(
            _step(*result(run, move), end.evaluations, move)
            for move, end in zip(run.record.moves, history.ends[1:], strict=True)
        ),
        _step("Finished" if run.is_sound else "Stopped", closing(run), history.evaluations),
    ]
    # An iteration that was cut short may have found a better point than the last one kept.
    final = standpoints[-1] if standpoints[-1][0] == history.best.point else (history.best.point,)
    befores, afters = [standpoints[0], *standpoints[:-1], final], [*standpoints, final]
    views, view_of = follow(rival_actions(run))
    sections = [
        Section(
            before=list(map(number_of, before)),
            after=list(map(number_of, after)),
            names={},
            values={},
            steps=[step],
            view=view,
        )
        for before, after, step, view in zip(befores, afters, steps, view_of, strict=True)
    ]
    first, last = (
        DrawnMove(spent=1, phases=[], tries=[], guides=[], value=(number(vertex.value),) * 2)
        for vertex in (history.ends[0].kept, history.best)
    )
    drawn = [first, *(drawn_move(run, move, number_of) for move in run.record.moves), last]
    chapter = Chapter(sections=sections, points=list(numbers), heights=[], views=views, backdrops=[])
    return chapter, drawn
