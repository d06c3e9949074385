"""A run as a plain Plotly figure with frames, for those who want to restyle or embed it themselves."""

from typing import Any

from plotly.graph_objects import Figure

from simplexviz import limits
from simplexviz.engine.record import Simplex, Trial
from simplexviz.errors import InputError
from simplexviz.figures.palette import OPERATION_LOOKS, ROLES
from simplexviz.figures.plane import Trace, axes, contours_in, plane_view, scatter, shades
from simplexviz.letters import Names, as_html
from simplexviz.runs import Run


def animated_figure(run: Run) -> Figure:
    record, view = run.record, plane_view(run)
    if len(record.iterations) > limits.PAGE_ITERATIONS:
        raise InputError(f"A figure can hold {limits.PAGE_ITERATIONS:,} iterations at most.")
    ground, names = shades(contours_in(run, view)), run.settings.names
    scenes = [("Start", _moving_traces(record.start, (), ROLES["ink"].light, names))]
    for index, iteration in enumerate(record.iterations, 1):
        traces = _moving_traces(
            iteration.after, iteration.trials, OPERATION_LOOKS[iteration.operation].colour.light, names
        )
        scenes.append((f"Iteration {index}: {iteration.operation.words}", traces))
    frames = [
        {
            "name": str(index),
            "data": traces,
            "traces": [len(ground), len(ground) + 1],
            "layout": {"title": {"text": title}},
        }
        for index, (title, traces) in enumerate(scenes)
    ]
    layout = {
        "title": {"text": scenes[0][0]},
        "template": "plotly_white",
        "showlegend": False,
        "height": 640,
        **axes(run, view),
        **_controls(len(frames)),
    }
    return Figure(data=[*ground, *scenes[0][1]], layout=layout, frames=frames)


def _moving_traces(simplex: Simplex, trials: tuple[Trial, ...], colour: str, names: Names) -> list[Trace]:
    vertices = [vertex.point for vertex in (*simplex, *simplex[:1])]
    labels = [as_html(names[trial.label]) for trial in trials]
    return [
        scatter(vertices, name="triangle", mode="lines+markers", fill="toself", line={"color": colour, "width": 3}),
        scatter(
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
