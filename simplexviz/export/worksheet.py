"""A printable worksheet of practice problems, and its answer key."""

from html import escape

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import named_points
from simplexviz.engine.rules import RULE_SETS
from simplexviz.figures.backdrop import REACH, contours, sample
from simplexviz.figures.palette import OPERATION_LOOKS
from simplexviz.practice.problems import GRID_RADIUS, lettered, seeded_problems
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.pseudocode import pseudocode
from simplexviz.story.steps import iteration_steps
from simplexviz.story.wording import Wording

_STYLE = """
body { max-width: 180mm; margin: 8mm auto; font: 11pt/1.35 system-ui, sans-serif; color: #000; background: #fff; }
h1 { font-size: 16pt; } h2 { margin: 0 0 2mm; font-size: 12pt; } p, li { margin: 1mm 0; } ol { padding-left: 5mm; }
pre { font: 10pt/1.3 system-ui, sans-serif; } math { font-size: 12pt; }
section { display: grid; grid-template-columns: 76mm 1fr; gap: 6mm; padding: 3mm 0; }
section { border-top: 1px solid; break-inside: avoid; }
table { width: 100%; margin: 2mm 0; border-collapse: collapse; table-layout: fixed; }
td, th { height: 5.2mm; padding: 0 2mm; border: 1px solid #777; font-size: 10pt; text-align: left; }
svg text { font-size: 0.8px; text-anchor: middle; stroke: #fff; stroke-width: 0.2px; paint-order: stroke; }
.key li { font-size: 9.5pt; } .key p { margin: 0; font-size: 8.5pt; font-weight: 700; }
@page { margin: 12mm; } @media print { body { margin: 0 auto; } }
"""
# As many as the longest iteration needs, so that their number gives nothing away.
_BLANK_ROWS = 6


def worksheet(seed: int, rules: str, with_answers: bool) -> str:
    title = f"Nelder–Mead {'answer key' if with_answers else 'worksheet'} {seed}"
    code = "\n".join(
        "      " * depth + escape(text) for depth, text in pseudocode(RULE_SETS[rules], False, 2, False).lines
    )
    task = (
        "<p>Name: ______________________________</p><p>Do one iteration of each problem by hand, with α = 1, γ = 2 "
        "and ρ = σ = ½. Evaluate only the points that the rules ask for, and draw the new triangle.</p>"
        f"<pre>{code}</pre>"
    )
    sections = (_section(number, run, with_answers) for number, run in enumerate(seeded_problems(seed, rules), 1))
    return (
        f'<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{title}</title>'
        f'<link rel="icon" href="data:,"><style>{_STYLE}</style></head>'
        f"<body><main><h1>{title} ({rules} rules)</h1>"
        f"{'' if with_answers else task}{''.join(sections)}</main></body></html>"
    )


def _section(number: int, run: Run, with_answers: bool) -> str:
    (iteration,) = run.record.iterations
    if with_answers:
        steps = iteration_steps(Wording(iteration, run.settings.plan))
        shown = [step for step in steps if step["title"] != "Find M"]
        lines = "".join(
            f"<li>{escape(step['text'])}<p>{'<br>'.join(map(escape, step['formulas']))}</p></li>" for step in shown
        )
        body = f'<p>Operation: <b>{iteration.operation.words}</b></p><ol class="key">{lines}</ol>'
    else:
        given = [(letter, formatting.point(vertex.point)) for letter, vertex in lettered(iteration).items()]
        rows = "".join(
            f"<tr><td>{name}</td><td>{at}</td><td></td></tr>" for name, at in given + [("", "")] * _BLANK_ROWS
        )
        body = (
            f"<table><tr><th>Point</th><th>(x, y)</th><th>f</th></tr>{rows}</table><p>Operation: ________________</p>"
        )
    heading = f"<h2>Problem {number}</h2>{run.settings.function.mathml}"
    return f"<section>{_plot(number, run, with_answers)}<div>{heading}{body}</div></section>"


def _path(points: list[Point], style: str) -> str:
    return f'<path d="M{" ".join(f"{x:.2f} {-y:.2f}" for x, y in points)}Z" {style}/>'


def _label_place(point: Point, corners: list[Point]) -> Point:
    """Outside the triangle for a vertex. For a trial point, beside the line on which the others lie."""
    middle = np.mean(corners, axis=0)
    along = middle - corners[-1]
    away = point - middle if point in corners else np.array([-along[1], along[0]])
    return tuple(point + 0.7 * away / np.linalg.norm(away))


def _plot(number: int, run: Run, with_answers: bool) -> str:
    (iteration,) = run.record.iterations
    radius, corners = GRID_RADIUS + 1, [vertex.point for vertex in iteration.before]
    levels, _ = contours(sample(run.settings.function, View((0.0, 0.0), radius), REACH, 200))
    rings = (ring for level in levels for ring in np.split(level, np.flatnonzero(np.isnan(level[:, 0])) + 1)[:-1])
    thin = 'fill="none" stroke="#555" stroke-width="0.035"'
    ticks = range(-GRID_RADIUS, GRID_RADIUS + 1)
    grid = "".join(f"M{i} {-radius}v{2 * radius}M{-radius} {i}h{2 * radius}" for i in ticks)
    parts = [
        f'<path d="{grid}" stroke="#ddd" stroke-width="0.03"/>',
        f'<path d="M0 {-radius}v{2 * radius}M{-radius} 0h{2 * radius}" stroke="#999" stroke-width="0.06"/>',
        *(_path(((2 * ring[:-1] - 1) * REACH * radius).tolist(), thin) for ring in rings),
        *(
            f'<text x="{i}" y="{radius - 0.2}">{formatting.number(i)}</text>'
            for i in ticks[1::2]
            if abs(i) < radius - 2
        ),
        *(
            f'<text x="{0.7 - radius}" y="{0.3 - i}">{formatting.number(i)}</text>'
            for i in ticks[1::2]
            if abs(i) < radius - 2
        ),
        _path(corners, 'fill="#0001" stroke="#000" stroke-width="0.12"'),
    ]
    if with_answers:
        colour = OPERATION_LOOKS[iteration.operation].colour.light
        parts.append(
            _path(list(iteration.points), f'fill="none" stroke="{colour}" stroke-width="0.14" stroke-dasharray=".4 .2"')
        )
    for name, vertex in (named_points(iteration) if with_answers else lettered(iteration)).items():
        (x, y), (across, up) = vertex.point, _label_place(vertex.point, corners)
        parts.append(f'<circle cx="{x}" cy="{-y}" r="0.18"/>')
        parts.append(f'<text x="{across:.2f}" y="{0.3 - up:.2f}" font-weight="700">{name}</text>')
    frame = f"{-radius} {-radius} {2 * radius} {2 * radius}"
    return f'<svg viewBox="{frame}" role="img" aria-label="Contours of problem {number}">{"".join(parts)}</svg>'
