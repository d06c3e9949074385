"""Moving a start as a whole, as a drag in a race does."""

from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import write_point, write_rows


def moved_start(settings: Settings, to: Point) -> Fields:
    """The field that puts the first vertex at this point, and keeps the shape of the simplex."""
    if len(to) != settings.problem.n:
        raise InputError(f"The start needs {settings.problem.n} coordinates.", "start")
    if settings.fields.keys() & {"start", "shape", "size"}:
        return {"start": write_point(to)}
    first, *others = settings.problem.simplex
    # Fourteen digits leave out the rounding error of the sum.
    moved = [tuple(float(f"{x - a + b:.14g}") for x, a, b in zip(vertex, first, to, strict=True)) for vertex in others]
    return {"simplex": write_rows((to, *moved))}
