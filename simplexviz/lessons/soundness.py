"""Faults that let a lesson open, but not work. Its author is told of them; a link that was handed out still opens."""

from itertools import compress

from simplexviz import formatting
from simplexviz.errors import InputError
from simplexviz.lessons.facts import FACTS_OF_AN_ITERATION, iteration_at
from simplexviz.lessons.markup import points_named
from simplexviz.lessons.model import Lesson, Stop
from simplexviz.lessons.reader import BACKSLASH_ADVICE
from simplexviz.lessons.stop_runs import StopRuns, has_rival, widened
from simplexviz.story.camera import View, action, follow, whole_window


def require_whole_texts(lesson: Lesson) -> None:
    if command := lesson.lost_command:
        raise InputError(f"In double quotes, TOML reads {command} as “{command[2:]}”. {BACKSLASH_ADVICE}")


def _needs_its_iteration(stop: Stop) -> list[bool]:
    """For each moment, whether it asks about its iteration or names that iteration's points."""
    if not (ask := stop.ask):
        return [bool(points_named(stop.text))]
    asks_about_it = ask.about in FACTS_OF_AN_ITERATION or (ask.kind == "click" and ask.wanted != "end")
    before = [stop.text, ask.prompt, ask.hint, *(f"{choice.text} {choice.why}" for choice in ask.choices)]
    return [asks_about_it or bool(points_named(" ".join(before))), bool(points_named(ask.answer))]


def require_places_in_run(stop_runs: StopRuns) -> None:
    """An iteration past the run's end shows the end, which will do unless the stop speaks of that iteration."""
    for moment in compress(stop_runs.stop.moments, _needs_its_iteration(stop_runs.stop)):
        named = moment.place.get("iteration", "0")
        if named in ("0", "end"):
            continue
        histories = [entrant.history for entrant in stop_runs.entrants]
        unit = moment.place.get("clock", "iterations") if stop_runs.stop.runs else "iterations"
        if has_rival(stop_runs.stop):
            unit = "evaluations"
        last = max(own.evaluations if unit == "evaluations" else len(own.ends) - 1 for own in histories)
        # The number after the last one is the run's end.
        if int(named) > last + 1 and all(
            int(named) >= len(runs[0].history.ends) for runs in stop_runs.variants.values()
        ):
            message = (
                f'The run ends after {last:,} {unit}, before {int(named):,}. For its end, write iteration = "end".'
            )
            raise InputError(message, "iteration")


def require_target_in_view(stop_runs: StopRuns) -> None:
    opening, *_ = [
        stop_runs.view(moment) for moment in stop_runs.stop.moments
    ]  # A frame that cannot be made is refused.
    target = stop_runs.target
    if target is None:
        return
    view = opening or widened(_following_view(stop_runs), target)
    if not view.box.holds(target):
        where = ", ".join(map(formatting.number, target))
        message = (
            f'The point lies at ({where}), outside the picture. Use frame = "window", with a window that holds it.'
        )
        raise InputError(message, "click")


def _following_view(stop_runs: StopRuns) -> View:
    run = stop_runs.run
    iteration = iteration_at(run, stop_runs.stop.place)
    if iteration is None:
        return View.of(whole_window(run))
    views, view_of = follow(list(map(action, run.record.iterations)))
    return views[view_of[run.record.iterations.index(iteration)]]
