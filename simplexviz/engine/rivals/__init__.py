"""The methods that Nelder–Mead can race against. Each is one function, which is given a `Driver`."""

from typing import NamedTuple

from simplexviz.engine.rivals.bfgs import bfgs
from simplexviz.engine.rivals.compass import compass
from simplexviz.engine.rivals.driver import Method, RivalMove, RivalRecord, run_rival
from simplexviz.engine.rivals.fixed_simplex import fixed_simplex
from simplexviz.engine.rivals.hooke_jeeves import hooke_jeeves
from simplexviz.engine.rivals.steepest_descent import steepest_descent

__all__ = ["RIVALS", "Rival", "RivalMove", "RivalRecord", "run_rival"]


class Rival(NamedTuple):
    title: str
    method: Method
    uses_gradient: bool = False
    takes_bounds: bool = True
    library: str | None = None
    """The large module that it imports when it is first used."""


RIVALS: dict[str, Rival] = {
    "compass": Rival("Compass search", compass),
    "hooke-jeeves": Rival("Hooke–Jeeves", hooke_jeeves),
    "fixed-simplex": Rival("Fixed-shape simplex", fixed_simplex),
    "steepest-descent": Rival("Steepest descent", steepest_descent, uses_gradient=True),
    "bfgs": Rival("BFGS", bfgs, uses_gradient=True, takes_bounds=False, library="scipy.optimize"),
}
