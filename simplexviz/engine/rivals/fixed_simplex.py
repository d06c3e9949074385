"""The simplex of Spendley, Hext and Himsworth (1962). It flips over and halves, but never changes its shape."""

from simplexviz.engine.geometry import along, middle, shrunk
from simplexviz.engine.iteration import ranked
from simplexviz.engine.record import Simplex
from simplexviz.engine.rivals.driver import Driver


def fixed_simplex(run: Driver) -> None:
    simplex = run.begin(run.problem.simplex)
    n = run.problem.n
    newest = None
    age = 0  # How many reflections the best vertex has sat through.
    while gap(simplex) > run.tolerance:
        best = simplex[0]
        if age > 1.65 * n + 0.05 * n**2:
            simplex = ranked([best, *(run.evaluate(shrunk(best.point, other.point, 0.5)) for other in simplex[1:])])
            newest, age = None, 0
            run.record("halve", simplex, gap(simplex))
        else:
            # Reflecting the newest vertex would only undo the last move. With one variable there is no other choice.
            dropped = simplex[-2] if simplex[-1] is newest and n > 1 else simplex[-1]
            others = [vertex for vertex in simplex if vertex is not dropped]
            newest = run.evaluate(along(middle([vertex.point for vertex in others]), dropped.point, 1.0))
            simplex = ranked([*others, newest])
            age = age + 1 if simplex[0] is best else 0
            run.record("reflect", simplex, gap(simplex), dropped=dropped)


def gap(simplex: Simplex) -> float:
    """The largest coordinate difference between the best vertex and another."""
    return max(abs(x - b) for vertex in simplex[1:] for x, b in zip(vertex.point, simplex[0].point, strict=True))
