"""An iteration as a calculation by hand. The LaTeX table and the printed tables both set these rows."""

import math
from typing import NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import KEPT_POINT, Iteration, Operation, vertex_names
from simplexviz.errors import InputError
from simplexviz.formatting import digits_to_resolve, digits_to_tell_apart, listing, zeroing_residue
from simplexviz.settings.model import Settings


class Row(NamedTuple):
    label: str
    """Our name for the point."""
    point: Point
    value: float | None
    """None for the centroid, where f is not evaluated."""
    is_kept: bool = False
    is_clipped: bool = False


def digits_of(iteration: Iteration, least: int = 4) -> tuple[int, int]:
    """Digits for coordinates and for values, enough to follow this iteration's moves and comparisons."""
    vertices = [*iteration.before, *(trial.vertex for trial in iteration.trials)]
    size = math.dist(iteration.before[0].point, iteration.before[-1].point)
    for_points = digits_to_resolve((x for vertex in vertices for x in vertex.point), size, least)
    return for_points, digits_to_tell_apart((vertex.value for vertex in vertices), least)


def rows_of(iteration: Iteration) -> list[Row]:
    """The vertices from the worst to the best, then the centroid, then every point tried."""
    tidied = zeroing_residue(vertex.point for vertex in iteration.before)
    ranked = zip(vertex_names(len(iteration.before)), iteration.before, strict=True)
    rows = [Row(label, tidied(vertex.point), vertex.value) for label, vertex in ranked][::-1]
    if iteration.centroid:
        rows.append(Row("M", tidied(iteration.centroid), None))
    for trial in iteration.trials:
        # A shrink and a restart keep every point that they make.
        is_kept = trial.label == KEPT_POINT.get(iteration.operation) or trial.label not in KEPT_POINT.values()
        rows.append(Row(trial.label, tidied(trial.point), trial.value, is_kept, bool(trial.unclipped)))
    return rows


def most_trials(n: int) -> int:
    """A blank table always has this many rows for points tried, so that their number gives nothing away.

    The longest iteration tries the reflection and both contractions, and then shrinks n vertices.
    """
    return 3 + n


def what_is_kept(iteration: Iteration) -> str:
    """A sentence with our names in braces, such as "Keep {E} in place of {A}."."""
    kept = [f"{{{row.label}}}" for row in rows_of(iteration) if row.is_kept]
    if iteration.operation in (Operation.SHRINK, Operation.RESTART):
        return f"Keep {listing(['{C}', *(kept if len(kept) <= 2 else ['all the new vertices'])])}."
    return f"Keep {kept[0]} in place of {{A}}."


def goal_of(settings: Settings) -> str:
    return "Maximise" if settings.problem.maximize else "Minimise"


def require_no_noise(settings: Settings) -> None:
    if settings.noise.deviation:
        raise InputError("A blank table cannot be filled in by hand if f has noise. Set the noise to 0.", "noise")
