"""One iteration as HTML for export/paper.py: a blank table to fill in, or the worked solution."""

import math
from collections.abc import Iterable, Mapping, Sequence

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Comparison, Iteration, Operation, named_points
from simplexviz.export.calculation import Row, digits_of, most_trials, rows_of, what_is_kept
from simplexviz.letters import as_html
from simplexviz.practice.problems import possible_operations
from simplexviz.settings.model import Settings
from simplexviz.story.pseudocode import relation_sign

_OPPOSITES = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}


def blank_table(settings: Settings, given: Sequence[tuple[str, Point]] = ()) -> str:
    """`given` has a label and a point for each vertex, if those are known.

    The table is made without the iteration, so it cannot give away which points are tried.
    """
    n, heading = settings.problem.n, _coordinates_heading(settings)
    axes = zip(*(point for _, point in given), strict=True)
    digits = max((formatting.digits_to_tell_apart(axis, 6) for axis in axes), default=6)
    vertices = [_row([label, formatting.point(point, digits, n), ""]) for label, point in given]
    empty = _row(["", "", ""])
    centroid = f'<tr><td>{as_html(settings.names["M"])}</td><td></td><td class="unused"></td></tr>'
    left = _table(["Vertex", heading, "f"], [*(vertices or [empty] * (n + 1)), centroid])
    right = _table(["Tried", heading, "f"], [empty] * most_trials(n))
    operations = possible_operations(settings.plan.rules.name) + [Operation.RESTART] * bool(settings.plan.restarts)
    boxes = " ".join(f"<span>☐ {operation.words}</span>" for operation in operations)
    kept = '<p class="operations">Keep: ______________</p>'
    return f'<div class="blank"><div>{left}{kept}</div>{right}</div><p class="operations">{boxes}</p>'


def worked_table(
    settings: Settings, iteration: Iteration, aliases: Mapping[str, str] | None = None, digits: int = 4
) -> str:
    """Every point with its value, the comparisons, and what is kept.

    `aliases` gives what the question called a vertex, by our name for it: {"A": "Q"} shows as Q = A.
    Numbers have at least so many significant `digits`.
    """
    names, (for_points, for_values) = settings.names, digits_of(iteration, digits)
    rows = []
    for row in rows_of(iteration):
        alias = f"{aliases[row.label]} = " if aliases and row.label in aliases else ""
        cells = [
            alias + names[row.label],
            _origin(row, settings),
            formatting.point(row.point, for_points, settings.problem.n) + " (clipped)" * row.is_clipped,
            "" if row.value is None else formatting.number(row.value, for_values),
        ]
        rows.append(_row(cells, ' class="kept"' * row.is_kept))
    table = _table(["Point", "What it is", _coordinates_heading(settings), "f"], rows, ' class="worked"')
    compared = ", ".join(_compared(each, iteration, settings) for each in iteration.comparisons)
    return (
        f'{table}<p class="reasons">{as_html(compared + ". " * bool(compared))}'
        f"Operation: <b>{iteration.operation.words}</b>. {as_html(names.say(what_is_kept(iteration)))}</p>"
    )


def _origin(row: Row, settings: Settings) -> str:
    names, label = settings.names, row.label
    if place := settings.plan.rules.places.get(label):
        factors = "".join(names[name] for name in place.factors)
        return names.say(f"{{M}} {'+' if place.sign > 0 else '−'} {factors}({{M}} − {{A}})")
    if label.endswith("′"):
        return names.say(f"{{C}} + {{sigma}}({{{label[:-1]}}} − {{C}})")
    centroid = "({B} + {C})/2" if settings.problem.n == 2 else "centroid of all but {A}"
    return names.say({"A": "worst", "B": "second worst", "C": "best", "M": centroid}.get(label, ""))


def _compared(comparison: Comparison, iteration: Iteration, settings: Settings) -> str:
    """The comparison as it came out. A value that is undefined counts as the worst, which no sign can say."""
    left, right = (f"f({settings.names[label]})" for label in (comparison.left, comparison.right))
    points = named_points(iteration)
    for side, label in ((left, comparison.left), (right, comparison.right)):
        if math.isnan(points[label].value):
            return f"{side} is undefined"
    sign = relation_sign(comparison.relation, settings.problem.maximize)
    return f"{left} {sign if comparison.holds else _OPPOSITES[sign]} {right}"


def _coordinates_heading(settings: Settings) -> str:
    variables = settings.function.variables
    return f"({', '.join(variables)})" if 2 <= len(variables) <= 3 else "Coordinates"


def _row(cells: Iterable[str], attributes: str = "") -> str:
    return f"<tr{attributes}>{''.join(f'<td>{as_html(cell)}</td>' for cell in cells)}</tr>"


def _table(headings: Iterable[str], rows: Iterable[str], attributes: str = "") -> str:
    head = "".join(f"<th>{as_html(heading)}</th>" for heading in headings)
    return f"<table{attributes}><tr>{head}</tr>{''.join(rows)}</table>"
