"""The axes and contours that the Plotly figures of a run share."""

from collections.abc import Sequence
from html import escape
from typing import Any

import numpy as np

from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import REACH, Contour, affordable_grid, levelled_contours, sample
from simplexviz.figures.palette import ROLES
from simplexviz.runs import Run
from simplexviz.story.camera import View, whole_window

Trace = dict[str, Any]


def plane_view(run: Run) -> View:
    if (n := run.settings.function.n) != 2:
        raise InputError(f"A figure needs two variables, and this run has {n}. Show the run itself.")
    return View.of(whole_window(run), 1.0)


def axes(run: Run, view: View) -> dict[str, Any]:
    look = {"showgrid": False, "zeroline": False, "constrain": "domain", "exponentformat": "power", "tickangle": 0}
    x_axis, y_axis = (
        {"title": {"text": escape(name)}, "range": side, **look}
        for name, side in zip(run.settings.function.variables, view.box.sides, strict=True)
    )
    return {"xaxis": x_axis, "yaxis": y_axis | {"scaleanchor": "x"}}


def contours_in(run: Run, view: View) -> list[Contour]:
    """With outlines in the function's own coordinates."""
    function = run.settings.function
    levels, _ = levelled_contours(run.settings.problem.sign * sample(function, view, REACH, affordable_grid(function)))
    return [Contour(cost, np.array(view.centre) + (2 * shares - 1) * REACH * view.radius) for cost, shares in levels]


def tinted(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},{opacity})"


def shades(levels: list[Contour]) -> list[Trace]:
    colour = ROLES["ground"].light
    look = {"fill": "toself", "fillcolor": tinted(colour, 0.042), "line": {"color": tinted(colour, 0.42), "width": 1}}
    style = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "showlegend": False, **look}
    return [{"x": xy[:, 0], "y": xy[:, 1], **style} for _, xy in levels]


def scatter(points: Sequence[Point | tuple[None, None]], **style: Any) -> Trace:
    return {"type": "scatter", "x": [x for x, _ in points], "y": [y for _, y in points], **style}
