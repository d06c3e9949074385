"""A run as a plain Plotly figure with frames, for those who want to restyle or embed it themselves."""

from html import escape
from typing import Any

import numpy as np
from plotly.graph_objects import Figure

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Simplex, Trial
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import REACH, affordable_grid, contours, sample
from simplexviz.figures.palette import OPERATION_LOOKS, ROLES
from simplexviz.runs import Run
from simplexviz.story.camera import View, whole_window

Trace = dict[str, Any]


def animated_figure(run: Run) -> Figure:
    function, record = run.settings.function, run.record
    if function.n != 2:
        raise InputError(f"A figure needs two variables, and this run has {function.n}. Show the run itself.")
    if len(record.iterations) > limits.PAGE_ITERATIONS:
        raise InputError(f"A figure can hold {limits.PAGE_ITERATIONS:,} iterations at most.")
    view = View.of(whole_window(run), 1.0)
    ground = _contours(run, view)
    scenes = [("Start", _actors(record.start, (), ROLES["ink"].light))]
    for index, iteration in enumerate(record.iterations, 1):
        actors = _actors(iteration.after, iteration.trials, OPERATION_LOOKS[iteration.operation].colour.light)
        scenes.append((f"Iteration {index}: {iteration.operation.words}", actors))
    frames = [
        {
            "name": str(index),
            "data": actors,
            "traces": [len(ground), len(ground) + 1],
            "layout": {"title": {"text": title}},
        }
        for index, (title, actors) in enumerate(scenes)
    ]
    x_axis, y_axis = (
        {
            "title": {"text": escape(name)},
            "range": side,
            "showgrid": False,
            "zeroline": False,
            "constrain": "domain",
        }
        for name, side in zip(function.variables, view.box.sides, strict=True)
    )
    layout = {
        "title": {"text": scenes[0][0]},
        "template": "plotly_white",
        "showlegend": False,
        "height": 640,
        "xaxis": x_axis,
        "yaxis": y_axis | {"scaleanchor": "x"},
        **_controls(len(frames)),
    }
    return Figure(data=[*ground, *scenes[0][1]], layout=layout, frames=frames)


def _contours(run: Run, view: View) -> list[Trace]:
    function = run.settings.function
    levels, _ = contours(run.settings.plan.sign * sample(function, view, REACH, affordable_grid(function)))
    colour = ROLES["ground"].light
    style = {"mode": "lines", "fill": "toself", "fillcolor": colour, "opacity": 0.07, "hoverinfo": "skip"}
    outlines = (np.array(view.centre) + (2 * level - 1) * REACH * view.radius for level in levels)
    return [{"type": "scatter", "x": xy[:, 0], "y": xy[:, 1], "line": {"color": colour}, **style} for xy in outlines]


def _scatter(points: list[Point], **style: Any) -> Trace:
    return {"type": "scatter", "x": [x for x, _ in points], "y": [y for _, y in points], **style}


def _actors(simplex: Simplex, trials: tuple[Trial, ...], colour: str) -> list[Trace]:
    corners = [vertex.point for vertex in (*simplex, *simplex[:1])]
    labels = [trial.label for trial in trials]
    return [
        _scatter(corners, name="triangle", mode="lines+markers", fill="toself", line={"color": colour, "width": 3}),
        _scatter(
            [trial.point for trial in trials],
            name="trials",
            mode="markers+text",
            text=labels,
            textposition="top center",
            marker={"color": ROLES["ink"].light},
        ),
    ]


def _controls(frames: int) -> dict[str, Any]:
    def go_to(names: list[str | None] | None, milliseconds: int, label: str) -> dict[str, Any]:
        timing = {"frame": {"duration": milliseconds}, "transition": {"duration": 0}, "mode": "immediate"}
        return {"label": label, "method": "animate", "args": [names, timing | {"fromcurrent": True}]}

    buttons = [go_to(None, 500, "Play"), go_to([None], 0, "Pause")]
    steps = [go_to([str(index)], 0, str(index)) for index in range(frames)]
    return {
        "updatemenus": [{"type": "buttons", "direction": "left", "x": 0.15, "y": -0.15, "buttons": buttons}],
        "sliders": [{"x": 0.18, "len": 0.82, "y": -0.05, "currentvalue": {"visible": False}, "steps": steps}],
    }
