"""A stop's question with its key, and what to say to each answer."""

import math
from typing import Any

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Box
from simplexviz.errors import InputError, quoted
from simplexviz.lessons.facts import FACTS, matches, point_to_click, points_at
from simplexviz.lessons.markup import spans
from simplexviz.lessons.model import Ask, Stop
from simplexviz.lessons.staging import Staging
from simplexviz.runs import Run
from simplexviz.story.camera import View, whole_window
from simplexviz.studies.race import Entrant

_GRID_STEPS = 100
_NEAR = 0.13
"""A click counts within this share of the frame's radius."""
_WHAT_IT_IS = {
    "A": "That is {A}, the worst vertex.",
    "B": "That is {B}, the second worst vertex.",
    "C": "That is {C}, the best vertex.",
    "M": "That is {M}, midway between {B} and {C}.",
    "D": "That is {D}, the reflection.",
}


def marked(staging: Staging, ask: Ask) -> dict[str, Any]:
    make = {"choices": _choices, "click": _click, "reach": _goal, "budget": _search}[ask.kind]
    prompt, hint = (spans(text, staging.stop.settings.names) for text in (ask.prompt, ask.hint))
    return {"kind": ask.kind, "prompt": prompt, "hint": hint, **make(staging, ask)}


def _choices(staging: Staging, ask: Ask) -> dict[str, Any]:
    found = FACTS[ask.about](staging.entrants, staging.stop.place)
    rights = [matches(found, choice.value) for choice in ask.choices]
    if sum(rights) != 1:
        message = f"Exactly one must be right, and {sum(rights)} are: in this run, {ask.about} is {quoted(found)}."
        raise InputError(message, "choices")
    for choice, is_right in zip(ask.choices, rights, strict=True):
        if not is_right and not choice.why:
            raise InputError(f"{quoted(choice.text)} is wrong in this run, so it needs a why.", "choices")
    names = staging.stop.settings.names
    return {
        "choices": [
            {"text": spans(choice.text, names), "isRight": is_right, "why": spans(choice.why, names)}
            for choice, is_right in zip(ask.choices, rights, strict=True)
        ]
    }


def _click(staging: Staging, ask: Ask) -> dict[str, Any]:
    run, stop = staging.run, staging.stop
    target, points = point_to_click(ask.wanted, run, stop.place), points_at(run, stop.place)
    view = staging.view(stop.opening) or View.of(Box.around([at for name, at in points.items() if name != "end"]))
    if ask.wanted == "end":
        others = [(at, "That is a minimum, but not where this run ends.") for at in run.settings.function.minima]
    elif ask.wanted in "ABC":
        # The names are hidden, and telling one would give the answer away.
        values = {name: formatting.number(run.settings.function.at(points[name])) for name in "ABC"}
        others = [
            (points[name], f"f is {value} there. Compare it with the other two.") for name, value in values.items()
        ]
    else:
        others = [(points[name], words) for name, words in _WHAT_IT_IS.items() if name in points]
    reach = _NEAR * view.radius
    names = stop.settings.names
    slips = [{"at": at, "why": spans(why, names)} for at, why in others if math.dist(at, target) > reach / 2]
    return {"point": ask.wanted, "target": target, "reach": reach, "slips": slips}


def _goal(staging: Staging, _ask: Ask) -> dict[str, Any]:
    winners = [position for position, run in staging.variants.items() if staging.reaches_goal(run)]
    if not winners or staging.home in winners:
        raise InputError(
            "It is reached from the outset." if winners else "No value of the controls reaches it.", "reach"
        )
    return {"solution": min(winners, key=lambda position: math.dist(position, staging.home))}


def gauge(stop: Stop, run: Run) -> str:
    """How a goal stands, where the picture alone does not tell."""
    is_about_area = stop.ask and stop.ask.about == "area"
    share = FACTS["area"]([Entrant("", run)], stop.place) if is_about_area else None
    return "" if share is None else f"The new triangle has {share:.0%} of the old one's area."


def _search(staging: Staging, ask: Ask) -> dict[str, Any]:
    """Clicks snap to a grid whose values are sent along, so that the game needs no server."""
    view = View.of(whole_window(staging.run), 1.0)
    across, up = (np.linspace(centre - view.radius, centre + view.radius, _GRID_STEPS + 1) for centre in view.centre)
    found = staging.run.settings.function.on(np.meshgrid(across, up)).ravel().tolist()
    return {
        "budget": ask.wanted,
        "values": [float(f"{value:.4g}") if math.isfinite(value) else None for value in found],
    }
