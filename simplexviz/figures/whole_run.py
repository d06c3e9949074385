"""Every triangle of a run in one still Plotly figure, with all that a report needs to say of it."""

from html import escape
from textwrap import wrap

import numpy as np
from plotly.graph_objects import Figure

from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Reason
from simplexviz.figures.backdrop import Contour, level_text
from simplexviz.figures.palette import OPERATION_LOOKS, ROLES
from simplexviz.figures.plane import Trace, axes, contours_in, plane_view, scatter, shades, tinted
from simplexviz.formatting import count
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.captions import function_caption, method_caption
from simplexviz.story.path import OPERATION_DIGITS, Path, path_of

_TITLE_LENGTH, _DETAIL_LENGTH, _LINE_HEIGHT = 76, 104, 22


def whole_run_figure(run: Run) -> Figure:
    path = path_of(run)
    view = _fitted_view(run, path)
    levels = contours_in(run, view)
    counts = f"{count(len(run.record.iterations), 'iteration')}, {count(path['evaluations'], 'evaluation')}"
    outcome = " · ".join(filter(None, [path["failure"], counts, path["ending"]]))
    function, start = function_caption(run).split("\n")
    title = wrap(function, _TITLE_LENGTH, max_lines=3, placeholder=" …")
    details = [line for text in (start, method_caption(run), outcome) for line in wrap(text, _DETAIL_LENGTH)]
    lines = [*map(_plain, title), *(f'<span style="font-size:13px">{_plain(line)}</span>' for line in details)]
    top = _LINE_HEIGHT * len(lines) + 30
    layout = {
        "title": {"text": "<br>".join(lines), "y": 1, "yanchor": "top", "pad": {"t": 30}},
        "template": "plotly_white",
        "width": 820,
        "height": 610 + top,
        "margin": {"t": top},
        "legend": {"traceorder": "normal"},
        **axes(run, view),
    }
    traces = [*shades(levels), _values(run, view, levels, path), *_triangles(path), *_marks(run, path)]
    return Figure(data=traces, layout=layout)


def _fitted_view(run: Run, path: Path) -> View:
    """The square that just holds the path, unless the user chose a window or the path runs away."""
    window = plane_view(run)
    return (
        window if run.settings.window or run.record.reason is Reason.UNBOUNDED else View.of(Box.around(path["points"]))
    )


def _plain(text: str) -> str:
    return escape(text, quote=False).replace("$", "&#36;")


def _outlines(path: Path, triangles: list[list[int]]) -> list[Point | tuple[None, None]]:
    """All turning the same way, so that where two overlap the fill has no hole."""
    points: list[Point | tuple[None, None]] = []
    for corners in triangles:
        a, b, c = (path["points"][number] for number in corners)
        turns_left = (b[0] - a[0]) * (c[1] - a[1]) > (c[0] - a[0]) * (b[1] - a[1])
        points += [a, *((b, c) if turns_left else (c, b)), a, (None, None)]
    return points


def _triangles(path: Path) -> list[Trace]:
    traces = []
    for operation, look in OPERATION_LOOKS.items():
        digits = zip(path["triangles"][1:], path["operations"], strict=True)
        if made := [corners for corners, digit in digits if digit == OPERATION_DIGITS[operation]]:
            colour = look.colour.light
            style = {"fill": "toself", "fillcolor": tinted(colour, 0.14), "line": {"color": colour, "width": 1.4}}
            traces.append(scatter(_outlines(path, made), name=operation.words, mode="lines", **style))
    return traces


def _marks(run: Run, path: Path) -> list[Trace]:
    ink, line = ROLES["ink"].light, {"color": ROLES["ink"].light, "width": 1.8}
    best = [path["points"][corners[0]] for corners in path["triangles"]]
    start = {"mode": "lines+markers", "fill": "toself", "fillcolor": tinted(ROLES["simplex"].light, 0.42)}
    end = {"symbol": "square", "size": 9, "color": ROLES["bad"].light if path["failure"] else ink}
    return [
        scatter(_outlines(path, path["triangles"][:1]), name="start", line=line, **start),
        scatter(best, name="best point so far", mode="lines", line=line),
        scatter([run.record.best.point], name="end", mode="markers", marker=end),
    ]


def _values(run: Run, view: View, levels: list[Contour], path: Path) -> Trace:
    """Every third contour's value, as far from the run and from the other values as it can be."""
    taken, texts = list(path["points"]), []
    for index in range(2, len(levels), 3):
        cost, outline = levels[index]
        inside = outline[(np.abs(outline - view.centre) < 0.85 * view.radius).all(axis=1)]
        # An outline also runs along the rim of where f is undefined, and is no contour there.
        errors = (
            np.abs(run.settings.problem.sign * run.settings.function.on(inside.T) - cost)
            if len(inside)
            else inside[:, 0]
        )
        if len(spots := inside[errors < 0.1 * (cost - levels[index - 1].cost)]):
            room = np.linalg.norm(spots[:, None] - np.array(taken), axis=2).min(axis=1)
            taken.append(tuple(spots[room.argmax()]))
            texts.append(level_text(run.settings.problem.sign * cost))
    font = {"color": ROLES["ground"].light, "shadow": "0 0 3px white, 0 0 3px white"}
    style = {"mode": "text", "textfont": font, "showlegend": False, "hoverinfo": "skip"}
    return scatter(taken[len(path["points"]) :], name="contour values", text=texts, **style)
