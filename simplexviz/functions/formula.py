"""From a typed formula to a function."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from simplexviz import limits
from simplexviz.engine.geometry import Array, Point
from simplexviz.errors import InputError, quoted
from simplexviz.functions.function import Function
from simplexviz.functions.heading import read_heading
from simplexviz.functions.operations import evaluator
from simplexviz.functions.parser import parse
from simplexviz.functions.scanner import Scanner
from simplexviz.functions.tree import Variable, walk
from simplexviz.functions.typeset import typeset
from simplexviz.functions.variables import name_of, ordered, usual_variables


@lru_cache(maxsize=128)
def read_formula(text: str, n_if_constant: int = 2) -> Function:
    if len(text) > limits.FORMULA_LENGTH:
        message = f"The formula has {len(text):,} characters; the limit is {limits.FORMULA_LENGTH:,}."
        raise InputError(message, "function")
    heading = read_heading(text)
    declared = [_declared_variable(name) for name in heading.parameters]
    scanner = Scanner(text, heading.end, tuple(variable.letter for variable in declared))
    tree = parse(scanner)
    nodes = [node for node, _ in walk(tree)]
    used = {node for node in nodes if isinstance(node, Variable)}
    variables = ordered(used, declared, scanner.counts_from_zero) or usual_variables(n_if_constant)
    if len(variables) > limits.VARIABLES:
        message = f"The formula has {len(variables)} variables; the limit is {limits.VARIABLES}."
        raise InputError(message, "function")
    evaluate = evaluator(tree, {variable: axis for axis, variable in enumerate(variables)})

    def at(point: Point) -> float:
        with np.errstate(all="ignore"):
            return float(evaluate(np.array(point)))

    def on(coordinates: Sequence[Array] | Array) -> Array:
        with np.errstate(all="ignore"):
            values = evaluate(coordinates)
        shape = np.broadcast(*coordinates).shape
        # A formula that leaves out a variable gives fewer values than there are points.
        return np.asarray(values) if np.shape(values) == shape else np.full(shape, values)

    names = tuple(map(name_of, variables))
    return Function(
        text, "Your formula", names, at, on, typeset(tree, variables), len(nodes), takes_any_n=not (used or declared)
    )


def _declared_variable(name: str) -> Variable:
    try:
        tokens = list(Scanner(name, declared=(name.lower(),) if name.isalpha() else ()).tokens())
    except InputError:
        tokens = []
    variables = [token.value for token in tokens if isinstance(token.value, Variable)]
    if len(variables) != 1:
        raise InputError(f"{quoted(name)} in the formula's heading is not the name of a variable.", "function")
    return variables[0]
