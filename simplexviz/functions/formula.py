"""From a typed formula to a function."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from simplexviz import limits
from simplexviz.engine.geometry import Array, Point
from simplexviz.errors import InputError, blaming
from simplexviz.functions.function import Function
from simplexviz.functions.operations import evaluator
from simplexviz.functions.reading.reader import read
from simplexviz.functions.spelling import spelled
from simplexviz.functions.typeset import typeset
from simplexviz.functions.variables import name_of


@lru_cache(maxsize=256)
@blaming("function")
def read_formula(text: str, n: int = 2) -> Function:
    """`n` is the number of variables, where the text leaves that open."""
    if len(text) > limits.FORMULA_LENGTH:
        raise InputError(f"The formula has {len(text):,} characters; the limit is {limits.FORMULA_LENGTH:,}.")
    tree, variables, effort, doubts, goal, takes_any_n = read(text, n)
    evaluate = evaluator(tree, {variable: axis for axis, variable in enumerate(variables)})

    @np.errstate(all="ignore")
    def at(point: Point) -> float:
        return float(evaluate(np.array(point)))

    def on(coordinates: Sequence[Array] | Array) -> Array:
        with np.errstate(all="ignore"):
            values = evaluate(coordinates)
        shape = np.broadcast(*coordinates).shape
        # A formula that leaves out a variable gives fewer values than there are points.
        return np.asarray(values) if np.shape(values) == shape else np.full(shape, values)

    return Function(
        text,
        "Your formula",
        tuple(map(name_of, variables)),
        at,
        on,
        typeset(tree, variables),
        effort,
        reading=spelled(tree, variables),
        doubts=doubts,
        goal=goal,
        takes_any_n=takes_any_n,
    )
