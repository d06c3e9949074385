"""A question's picture for a phone: a small SVG file, which needs no library to show."""

import math
from collections.abc import Iterable, Sequence
from html import escape

import numpy as np

from simplexviz import formatting
from simplexviz.engine.geometry import Array
from simplexviz.engine.record import KEPT_POINT
from simplexviz.figures.backdrop import REACH, affordable_grid, levelled_contours, sample
from simplexviz.figures.outlines import path_in_steps
from simplexviz.figures.palette import OPERATION_LOOKS, ROLES, RUNS, Colour
from simplexviz.letters import as_svg, length_shown
from simplexviz.room.messages import Picture, PicturePoint, Position
from simplexviz.settings.model import Settings
from simplexviz.story.camera import View

_HALF = 250
"""The view reaches this many of the picture's units from its centre. They are a little finer than a phone's pixels."""
_LETTER = 23
_STAR = "m0-11 3 8 8 0-6 5 2 8-7-5-7 5 2-8-6-5 8 0z"
_LINE = 'fill="none" stroke="currentColor" stroke-width="3"'
_TINY = 6
_RING = "m-2 0h4m14 0a16 16 0 1 0 0 .1"
"""A triangle that is too small to see is a dot in a ring, as on the projector."""
_MOST_CONTOUR_BYTES = 12_000
_COLOURS: dict[str, Colour] = {
    **{name: ROLES[name] for name in ("ink", "muted", "paper", "ground", "simplex")},
    **{label: OPERATION_LOOKS[operation].colour for operation, label in KEPT_POINT.items()},
    **{f"run{number}": colour for number, colour in enumerate(RUNS)},
}
_LIGHT, _DARK = ("".join(f".{name}{{color:{pair[side]}}}" for name, pair in _COLOURS.items()) for side in (0, 1))
_STYLE = (
    f"{_LIGHT}text,circle{{fill:currentColor;stroke:{ROLES['paper'].light};stroke-width:4;paint-order:stroke}}"
    f"@media(prefers-color-scheme:dark){{{_DARK}text,circle{{stroke:{ROLES['paper'].dark}}}}}"
)


def draw(picture: Picture, settings: Settings) -> str:
    """Everything is drawn from left to right, because the order of a triangle's vertices tells which is the worst."""
    view = View(*picture["view"])
    triangles = [_placed(sorted(triangle), view) for triangle in picture["triangles"]]
    styles = ["simplex"] if len(triangles) == 1 else [f"run{number}" for number in range(len(triangles))]
    points = sorted(picture["points"], key=lambda point: (point["at"], point["label"]))
    stars = "".join(f'<path d="M{x:.0f} {y:.0f}{_STAR}"/>' for x, y in _placed(picture["minima"], view))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-_HALF} {-_HALF} {2 * _HALF} {2 * _HALF}" '
        f'font-family="Arial,sans-serif" text-anchor="middle" stroke-linejoin="round"><style>{_STYLE}</style>'
        f'<rect class="paper" fill="currentColor" x="{-_HALF}" y="{-_HALF}" width="100%" height="100%"/>'
        f"{'' if picture['isFoggy'] else _landscape(settings, view)}{_scales(view, settings.function.variables)}"
        f"{''.join(map(_triangle, triangles, styles))}"
        f'<g class="muted" fill="#fff" stroke="currentColor" stroke-width="1.5">{stars}</g>'
        f"{_marks(points, view, triangles)}</svg>"
    )


def _placed(points: Iterable[Sequence[float]], view: View) -> Array:
    with np.errstate(all="ignore"):
        units = (np.reshape(list(points), (-1, 2)) - view.centre) / view.radius * (_HALF, -_HALF)
    placed: Array = np.clip(units, -1e6, 1e6)
    return placed


def _landscape(settings: Settings, view: View) -> str:
    """Each contour shades all that is better, as on the projector."""
    function = settings.function
    levels, _ = levelled_contours(settings.problem.sign * sample(function, view, REACH, affordable_grid(function)))
    paths = [path_in_steps((2 * level.outline - 1) * REACH * _HALF, _HALF + 2, 1) for level in levels]
    while sum(map(len, paths)) > _MOST_CONTOUR_BYTES:
        paths = paths[1::2]
    shades = "".join(f'<path d="{path}"/>' for path in paths)
    return (
        '<g class="ground" fill="currentColor" fill-opacity=".045" fill-rule="evenodd" stroke="currentColor" '
        f'stroke-opacity=".45">{shades}</g>'
    )


def _scales(view: View, variables: Sequence[str]) -> str:
    """Round numbers along the lower and the left edge, for those who type their point."""
    power = 10.0 ** math.floor(math.log10(view.radius / 2.5))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= view.radius / 2.5)
    digits, lines, texts = formatting.digits_to_resolve(view.centre, view.radius, 3), "", ""
    for axis, middle in enumerate(view.centre):
        ticks = ((round(middle / step) + count) * step for count in range(-3, 4))
        offsets = {formatting.number(tick, digits): (tick - middle) / view.radius * _HALF for tick in ticks}
        # Long numbers would touch each other along the lower edge.
        stride = 2 if axis == 0 and max(map(len, offsets)) > 8 else 1
        for words, at in list(offsets.items())[::stride]:
            lines += f"M{at:.0f} {-_HALF}v{2 * _HALF}" if axis == 0 else f"M{-_HALF} {-at:.0f}h{2 * _HALF}"
            where = (
                f'x="{at:.0f}" y="{_HALF - 7}"'
                if axis == 0
                else f'x="{6 - _HALF}" y="{6 - at:.0f}" text-anchor="start"'
            )
            texts += f"<text {where}>{words}</text>" if abs(at) < _HALF - 40 else ""
    across, up = map(escape, variables)
    names = f'<text x="{_HALF - 14}" y="{_HALF - 7}">{across}</text><text x="{14 - _HALF}" y="{20 - _HALF}">{up}</text>'
    grid = f'<path d="{lines}" stroke="currentColor" stroke-opacity=".2"/>'
    return f'<g class="muted" font-size="17">{grid}{texts}{names}</g>'


def _triangle(corners: Array, style: str) -> str:
    middle = corners.mean(axis=0)
    if np.abs(corners - middle).max() < _TINY:
        return f'<path class="ink" d="M{middle[0]:.0f} {middle[1]:.0f}{_RING}" {_LINE}/>'
    outline = f'points="{" ".join(f"{x:.1f},{y:.1f}" for x, y in corners)}"'
    return (
        f'<polygon {outline} class="{style}" fill="currentColor" fill-opacity="{0.5 if style == "simplex" else 0.15}"/>'
        f'<polygon {outline} class="{"ink" if style == "simplex" else style}" {_LINE}/>'
    )


def _marks(points: Sequence[PicturePoint], view: View, triangles: Sequence[Array]) -> str:
    places = _placed((point["at"] for point in points), view)
    edges = [np.linspace(corners, np.roll(corners, 1, 0), 12).reshape(-1, 2) for corners in triangles]
    taken, dots, labels = np.vstack([places, *edges]), "", ""
    for point, (x, y) in zip(points, places, strict=True):
        if max(abs(x), abs(y)) > _HALF:
            continue
        style = point["role"] if point["role"] in KEPT_POINT.values() else "ink" if point["label"] else "muted"
        dots += f'<circle class="{style}" cx="{x:.1f}" cy="{y:.1f}" r="{7 if point["label"] else 4}"/>'
        if point["label"]:
            half_width = 0.29 * _LETTER * length_shown(point["label"])
            across, down = _clearest((x, y), half_width, taken)
            for edge in (down - _LETTER / 2, down + _LETTER / 2):
                taken = np.vstack([taken, np.linspace((across - half_width, edge), (across + half_width, edge), 20)])
            labels += f'<text class="{style}" x="{across:.0f}" y="{down + 8:.0f}">{as_svg(point["label"])}</text>'
    return f'{dots}<g font-size="{_LETTER}" font-weight="700">{labels}</g>'


def _clearest(at: Position, half_width: float, taken: Array) -> Position:
    """The middle of a label beside a point, where it covers the least and stays in the picture."""
    half = np.array([half_width, _LETTER / 2])
    sides = np.array([(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1)])
    options = np.vstack([at + sides * (half + gap) for gap in (12, 34)])
    options = np.clip(options, half - _HALF + 4, _HALF - half - (4, 26))
    covered = (np.abs(options[:, None] - taken) < half + 5).all(axis=2).sum(axis=1)
    x, y = options[covered.argmin()]
    return float(x), float(y)
