"""A problem on squared paper, as SVG that prints in grey."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Array, Point
from simplexviz.engine.record import named_points
from simplexviz.export.paper import PLOT_STYLE
from simplexviz.figures.backdrop import REACH, levelled_contours, sample
from simplexviz.figures.outlines import path_in_steps
from simplexviz.figures.palette import OPERATION_LOOKS
from simplexviz.functions.function import Function
from simplexviz.letters import as_svg, length_shown
from simplexviz.practice.problems import GRID_RADIUS, lettered, roles_by_letter
from simplexviz.runs import Run
from simplexviz.story.camera import View

HOW_TO_READ = "f is lower where it is darker, and the numbers in italics give f on the contours."
_RADIUS = GRID_RADIUS + 1
_SQUARE = f"M{-_RADIUS} {-_RADIUS}H{_RADIUS}V{_RADIUS}H{-_RADIUS}Z"
_STEPS = 40
"""Contours are written in whole steps, this many to a unit, which keeps a class's files small."""
_SHADE = f'transform="scale({1 / _STEPS})" fill-opacity="0.055" fill-rule="evenodd" stroke="#666" stroke-width="1.4"'
_FRAME = f"{-_RADIUS - 1.7} {-_RADIUS - 1.3} {2 * _RADIUS + 2.9} {2 * _RADIUS + 2.7}"


class _Contours(NamedTuple):
    shades: str
    places: list[tuple[float, Array]]
    """Each contour's height, and the points at which it could be written."""


class SharedGrounds:
    """The grids and contours of a page with many plots. Each function's are written once, in `definitions`."""

    def __init__(self) -> None:
        self._numbers: dict[Function, int] = {}

    def of(self, function: Function) -> str:
        return f'<use href="#ground{self._numbers.setdefault(function, len(self._numbers))}"/>'

    def definitions(self) -> str:
        grounds = "".join(
            f'<g id="ground{number}"><g clip-path="url(#paper)">{_contours(function).shades}</g><use href="#axes"/></g>'
            for function, number in self._numbers.items()
        )
        return (
            f'<svg width="0" height="0" style="position: absolute" aria-hidden="true"><defs>'
            f'<clipPath id="paper"><path d="{_SQUARE}"/></clipPath><g id="axes">{_axes()}</g>{grounds}</defs></svg>'
        )


def plot(number: int, run: Run, with_answers: bool) -> str:
    """The run's first iteration. `number` must differ between the plots of one page."""
    function = run.settings.function
    ground = _ground(function, number)
    if with_answers:
        return solution_plot(number, function, run, ground, with_letters=True)
    vertices = lettered(run.record.iterations[0], run.settings.letters)
    return question_plot(number, function, {letter: vertex.point for letter, vertex in vertices.items()}, ground)


def question_plot(number: int, function: Function, vertices: Mapping[str, Point], ground: str) -> str:
    """It is made without a run, so not even the places of its labels can give an answer away."""
    return _framed(number, ground + _drawing(function, list(vertices.values()), vertices))


def question_file(function: Function, vertices: Mapping[str, Point]) -> str:
    """The same as an SVG file of its own, on white."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{_FRAME}" font-family="sans-serif">'
        f'<style>{PLOT_STYLE}</style><rect x="-50" y="-50" width="100" height="100" fill="#fff"/>'
        f"{_ground(function, 1)}{_drawing(function, list(vertices.values()), vertices)}</svg>"
    )


def solution_plot(number: int, function: Function, run: Run, ground: str, with_letters: bool = False) -> str:
    """The points of the first iteration, and the triangle after each iteration.

    `function` is the one that `ground` was made from, so that its contours are not traced again.
    `with_letters` names a vertex as P = A, and not just as A.
    """
    first, letters, names = run.record.iterations[0], run.settings.letters, run.settings.names
    vertices, roles = [vertex.point for vertex in first.before], roles_by_letter(first, letters)
    points = {
        f"{letter} = " * with_letters + names[roles[letter]]: vertex.point
        for letter, vertex in lettered(first, letters).items()
    }
    points |= {names[name]: vertex.point for name, vertex in named_points(first).items() if name not in roles.values()}
    points[names["M"]] = first.centroid or vertices[0]
    triangles = "".join(
        f'<path d="{_ring(iteration.points)}" fill="none" stroke="{OPERATION_LOOKS[iteration.operation].colour.light}"'
        ' stroke-width="0.16" stroke-dasharray=".4 .2"/>'
        for iteration in run.record.iterations
    )
    return _framed(number, ground + _drawing(function, vertices, points, triangles, names["M"]))


def _framed(number: int, content: str) -> str:
    return f'<svg viewBox="{_FRAME}" role="img" aria-label="Contours of problem {number}">{content}</svg>'


def _drawing(
    function: Function, vertices: list[Point], points: Mapping[str, Point], triangles: str = "", centroid: str = ""
) -> str:
    edges = np.linspace(vertices, np.roll(vertices, 1, 0), 8).reshape(-1, 2)
    heights = _heights(function, np.vstack([list(points.values()), edges]))
    marks = "".join(_mark(name, point, vertices, -1 if name == centroid else 1) for name, point in points.items())
    return f'{heights}<path d="{_ring(vertices)}" fill="none" stroke="#000" stroke-width="0.12"/>{triangles}{marks}'


def _ring(points: Iterable[Point]) -> str:
    return f"M{' '.join(f'{x:.2f} {-y:.2f}' for x, y in points)}Z"


def _ground(function: Function, number: int) -> str:
    return (
        f'<clipPath id="paper{number}"><path d="{_SQUARE}"/></clipPath>'
        f'<g clip-path="url(#paper{number})">{_contours(function).shades}</g>{_axes()}'
    )


@lru_cache(maxsize=1024)
def _contours(function: Function) -> _Contours:
    """Each contour shades all that is lower."""
    levels, _ = levelled_contours(sample(function, View((0.0, 0.0), _RADIUS), REACH, 200))
    shades, places = "", []
    for height, shares in levels[1::2]:
        outline = (2 * shares - 1) * REACH * _RADIUS
        shades += f'<path d="{path_in_steps(outline, _RADIUS, _STEPS)}"/>'
        inside = outline[(np.abs(outline) < GRID_RADIUS).all(axis=1)]
        if len(inside):
            places.append((height, inside))
    return _Contours(f"<g {_SHADE}>{shades}</g>", places)


def _heights(function: Function, taken: Array) -> str:
    """Each contour carries its height where there is most room."""
    heights = ""
    for height, places in _contours(function).places:
        across, up = places[:, :1] - taken[:, 0], places[:, 1:] - taken[:, 1]
        x, y = places[(across * across + up * up).min(axis=1).argmax()]
        taken = np.vstack([taken, (x, y)])
        heights += f'<text class="height" x="{x:.2f}" y="{0.25 - y:.2f}">{formatting.number(height)}</text>'
    return heights


@lru_cache(maxsize=1)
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
