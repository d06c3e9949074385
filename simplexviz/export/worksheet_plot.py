"""A practice problem on squared paper, as SVG that prints in grey."""

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import named_points
from simplexviz.figures.backdrop import REACH, levelled_contours, sample
from simplexviz.figures.palette import OPERATION_LOOKS
from simplexviz.letters import as_svg, length_shown
from simplexviz.practice.problems import GRID_RADIUS, lettered, roles_by_letter
from simplexviz.runs import Run
from simplexviz.story.camera import View

_RADIUS = GRID_RADIUS + 1
_SQUARE = f"M{-_RADIUS} {-_RADIUS}H{_RADIUS}V{_RADIUS}H{-_RADIUS}Z"
_SHADE = 'fill-opacity="0.055" fill-rule="evenodd" stroke="#666" stroke-width="0.035"'
_FRAME = f"{-_RADIUS - 1.7} {-_RADIUS - 1.3} {2 * _RADIUS + 2.9} {2 * _RADIUS + 2.7}"


def plot(number: int, run: Run, with_answers: bool) -> str:
    """The run's first iteration. `number` must differ between the plots of one page."""
    iteration = run.record.iterations[0]
    letters, names = run.settings.letters, run.settings.names
    vertices = [vertex.point for vertex in iteration.before]
    points = {letter: vertex.point for letter, vertex in lettered(iteration, letters).items()}
    triangles = f'<path d="{_ring(vertices)}" fill="none" stroke="#000" stroke-width="0.12"/>'
    if with_answers:
        roles = roles_by_letter(iteration, letters)
        points = {f"{letter} = {names[roles[letter]]}": point for letter, point in points.items()} | {
            names[name]: vertex.point for name, vertex in named_points(iteration).items() if name not in roles.values()
        }
        points[names["M"]] = iteration.centroid or vertices[0]
        colour = OPERATION_LOOKS[iteration.operation].colour.light
        dashed = f'fill="none" stroke="{colour}" stroke-width="0.16" stroke-dasharray=".4 .2"'
        triangles += f'<path d="{_ring(list(iteration.points))}" {dashed}/>'
    # The sheet's heights are placed without regard to the trial points, or the gaps would show where those lie.
    ground, heights = _ground(
        run, [*points.values(), *np.linspace(vertices, np.roll(vertices, 1, 0), 8).reshape(-1, 2)]
    )
    marks = "".join(_mark(name, point, vertices, -1 if name == names["M"] else 1) for name, point in points.items())
    return (
        f'<svg viewBox="{_FRAME}" role="img" aria-label="Contours of problem {number}">'
        f'<clipPath id="paper{number}"><path d="{_SQUARE}"/></clipPath><g clip-path="url(#paper{number})">{ground}</g>'
        f"{_axes()}{heights}{triangles}{marks}</svg>"
    )


def _ring(points: list[Point]) -> str:
    return f"M{' '.join(f'{x:.2f} {-y:.2f}' for x, y in points)}Z"


def _ground(run: Run, taken: list[Point]) -> tuple[str, str]:
    """Each contour shades all that is lower, and carries its height where there is most room."""
    levels, _ = levelled_contours(sample(run.settings.function, View((0.0, 0.0), _RADIUS), REACH, 200))
    shades, heights = "", ""
    for height, shares in levels[1::2]:
        outline = (2 * shares - 1) * REACH * _RADIUS
        rings = np.split(outline, np.flatnonzero(np.isnan(outline[:, 0])) + 1)[:-1]
        shape = "".join(_ring(ring[:-1].tolist()) for ring in rings)
        shades += f'<path d="{shape}" {_SHADE}/>'
        places = outline[(np.abs(outline) < GRID_RADIUS).all(axis=1)]
        if len(places):
            x, y = places[np.linalg.norm(places[:, None] - np.array(taken), axis=2).min(axis=1).argmax()]
            taken = [*taken, (x, y)]
            heights += f'<text class="height" x="{x:.2f}" y="{0.25 - y:.2f}">{formatting.number(height)}</text>'
    return shades, heights


def _axes() -> str:
    ticks, side = range(-_RADIUS, _RADIUS + 1), 2 * _RADIUS
    grid = "".join(f"M{i} {-_RADIUS}v{side}M{-_RADIUS} {i}h{side}" for i in ticks)
    numbers = "".join(
        f'<text class="tick" x="{i}" y="{_RADIUS + 1.1}">{formatting.number(i)}</text>'
        f'<text class="tick" x="{-_RADIUS - 0.9}" y="{0.25 - i}">{formatting.number(i)}</text>'
        for i in ticks[::2]
    )
    return (
        f'<path d="{grid}" stroke="#000" stroke-opacity="0.16" stroke-width="0.03"/>'
        f'<path d="M0 {-_RADIUS}v{side}M{-_RADIUS} 0h{side}{_SQUARE}" fill="none" stroke="#777" stroke-width="0.06"/>'
        f'{numbers}<text x="{_RADIUS + 0.6}" y="0.25">x</text><text x="0" y="{-_RADIUS - 0.5}">y</text>'
    )


def _mark(name: str, point: Point, vertices: list[Point], side: int) -> str:
    """The name stands outside the triangle for a vertex. For any other point, on one `side` of the line of trials."""
    middle = np.mean(vertices, axis=0)
    along = middle - vertices[-1]
    away = point - middle if point in vertices else side * np.array([-along[1], along[0]])
    across, up = point + away / np.linalg.norm(away) * (0.55 + 0.2 * length_shown(name), 0.8)
    return (
        f'<circle cx="{point[0]}" cy="{-point[1]}" r="0.18"/>'
        f'<text x="{across:.2f}" y="{0.3 - up:.2f}" font-weight="700">{as_svg(name)}</text>'
    )
