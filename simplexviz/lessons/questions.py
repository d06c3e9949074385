"""A stop's question with its key, and what to say to each answer."""

import math
from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Box
from simplexviz.errors import InputError, quoted
from simplexviz.lessons.facts import fact_asked, matches, point_to_click, points_at
from simplexviz.lessons.markup import spans
from simplexviz.lessons.model import Ask, Stop
from simplexviz.lessons.stop_runs import Position, StopRuns
from simplexviz.questions.model import Key, Marking, Question, Spans, key_of_choices, key_of_points, plain, right, wrong
from simplexviz.story.camera import View, whole_window
from simplexviz.studies.entrants import Entrant

_GRID_STEPS = 100
_NEAR = 0.13
"""A click counts within this share of the frame's radius."""
_WHAT_IT_IS = {
    "A": "You chose {A}, the worst vertex.",
    "B": "You chose {B}, the second worst vertex.",
    "C": "You chose {C}, the best vertex.",
    "M": "You chose {M}, the centroid of {B} and {C}.",
    "D": "You chose {D}, the reflection.",
}


class Goal(TypedDict):
    hint: Spans
    solution: Position


class Search(TypedDict):
    budget: int
    values: list[float | None]
    """f on a square grid over the window, row by row. Clicks snap to it, so that the search needs no server."""


class StopQuestion(TypedDict):
    """It has one of a key, a goal and a search."""

    question: Question
    key: NotRequired[Key]
    goal: NotRequired[Goal]
    search: NotRequired[Search]
    hiddenPoint: NotRequired[str]
    """The point that is asked for, which the picture must not show."""


def stop_question(stop_runs: StopRuns, ask: Ask) -> StopQuestion:
    settings = stop_runs.stop.settings
    question = Question(prompt=spans(ask.prompt, settings.names))
    if ask.kind == "reach":
        return {"question": question, "goal": _goal(stop_runs, ask)}
    if ask.kind == "choices":
        question["choices"] = [spans(choice.text, settings.names) for choice in ask.choices]
        return {"question": question, "key": _choices_key(stop_runs, ask)}
    question["point"] = {"variables": settings.function.variables, "action": "Try this point"}
    if ask.kind == "budget":
        return {"question": question, "search": _search(stop_runs, ask)}
    return {"question": question, "key": _click_key(stop_runs, ask), "hiddenPoint": ask.wanted}


def _choices_key(stop_runs: StopRuns, ask: Ask) -> Key:
    names = stop_runs.stop.settings.names
    found = fact_asked(ask, stop_runs.entrants, stop_runs.stop.place) if ask.about else True
    rights = [choice for choice in ask.choices if matches(found, choice.value)]
    if len(rights) != 1:
        message = f"Exactly one must be right, and {len(rights)} are: in this run, {ask.about} is {quoted(found)}."
        raise InputError(message, "choices")
    answer, markings = spans(rights[0].text, names), []
    for choice in ask.choices:
        why = spans(choice.why, names)
        if choice is rights[0]:
            markings.append(right(answer + plain(" ") + why))
        elif why or not ask.about:
            markings.append(wrong(why, why + plain(" The answer: ") + answer))
        else:
            raise InputError(f"{quoted(choice.text)} is wrong in this run, so it needs a why.", "choices")
    return key_of_choices(markings)


def _click_key(stop_runs: StopRuns, ask: Ask) -> Key:
    run, stop = stop_runs.run, stop_runs.stop
    target, points = point_to_click(ask.wanted, run, stop.place), points_at(run, stop.place)
    view = stop_runs.view(stop.opening) or View.of(Box.around([at for name, at in points.items() if name != "end"]))
    if ask.wanted == "end":
        others = [(at, "You chose a minimum, but not where this run ends.") for at in run.settings.function.minima]
    elif ask.wanted in "ABC":
        # The names are hidden, and telling one would give the answer away.
        values = {name: formatting.number(run.settings.function.at(points[name])) for name in "ABC"}
        others = [(points[name], f"Where you clicked, f is {value}.") for name, value in values.items()]
    else:
        others = [(points[name], words) for name, words in _WHAT_IT_IS.items() if name in points]

    digits = 1 - math.floor(math.log10(view.radius))
    where = ", ".join(formatting.number(round(x, digits) + 0.0) for x in target)
    solution = f"The run ends near ({where})." if ask.wanted == "end" else f"The right point is {{{ask.wanted}}}."

    def missed(why: str) -> Marking:
        hint, verdict = (spans(f"{why} {then}".strip(), stop.settings.names) for then in (ask.hint, solution))
        return wrong(hint, verdict)

    near = _NEAR * view.radius
    mistakes = [(at, missed(why)) for at, why in others if math.dist(at, target) > near / 2]
    return key_of_points([(target, right([])), *mistakes], missed(""), {"clicked": near, "typed": near})


def _goal(stop_runs: StopRuns, ask: Ask) -> Goal:
    winners = [position for position, runs in stop_runs.variants.items() if stop_runs.reaches_goal(runs)]
    if not winners or stop_runs.initial_position in winners:
        raise InputError(
            "It is already reached at the start." if winners else "No value of the controls reaches it.", "reach"
        )
    nearest = min(winners, key=lambda position: math.dist(position, stop_runs.initial_position))
    return {"hint": spans(ask.hint, stop_runs.stop.settings.names), "solution": nearest}


def goal_remark(stop: Stop, entrants: Sequence[Entrant]) -> str:
    """How a goal stands, where the picture alone does not tell."""
    share = fact_asked(stop.ask, entrants, stop.place) if stop.ask and stop.ask.about == "area" else None
    return "" if share is None else f"The new triangle has {share:.0%} of the old triangle's area."


def _search(stop_runs: StopRuns, ask: Ask) -> Search:
    view = View.of(whole_window(stop_runs.run), 1.0)
    across, up = (np.linspace(centre - view.radius, centre + view.radius, _GRID_STEPS + 1) for centre in view.centre)
    found = stop_runs.run.settings.function.on(np.meshgrid(across, up)).ravel().tolist()
    return {
        "budget": ask.wanted,
        "values": [float(f"{value:.4g}") if math.isfinite(value) else None for value in found],
    }
