"""What a formula can do, and how a tree becomes a function.

One evaluator, on NumPy, serves single points and whole grids. So a map's cell and its replay see the
same bits, where `math` and NumPy could differ in the last one.
"""

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from simplexviz.functions.tree import Call, Node, Number, Variable

# A NumPy float, or an array of them.
Values = Any
Evaluator = Callable[[Values], Values]


class Operator(NamedTuple):
    apply: Callable[..., Values]
    fewest: int = 1
    most: float = 1


def _truth(test: Callable[..., Values], arguments: int = 2) -> Operator:
    return Operator(lambda *values: test(*values) * np.float64(1), arguments, arguments)


def _fold(pairwise: Callable[..., Values]) -> Operator:
    return Operator(lambda *values: reduce(pairwise, values), 2, math.inf)


def _reciprocal(of: Callable[..., Values]) -> Operator:
    return Operator(lambda x: 1 / of(x))


def _log(x: Values, base: Values = None) -> Values:
    return np.log(x) if base is None else np.log(x) / np.log(base)


def _choose(test: Values, yes: Values, no: Values) -> Values:
    return np.where(test != 0, yes, no)


def _root(x: Values, degree: Values) -> Values:
    odd = np.mod(degree, 2) == 1
    return np.where(odd, np.sign(x), 1.0) * np.float_power(np.where(odd, np.abs(x), x), 1 / degree)


_ONE_ARGUMENT = "sin cos tan sinh cosh tanh exp expm1 log2 log10 log1p sqrt cbrt abs sign floor ceil square"
FUNCTIONS: dict[str, Operator] = {
    **{name: Operator(getattr(np, name)) for name in _ONE_ARGUMENT.split()},
    **{f"a{name}": Operator(getattr(np, f"arc{name}")) for name in ("sin", "cos", "tan")},
    **{f"a{name}": Operator(getattr(np, f"arc{name}")) for name in ("sinh", "cosh", "tanh")},
    "sec": _reciprocal(np.cos),
    "csc": _reciprocal(np.sin),
    "cot": _reciprocal(np.tan),
    "ln": Operator(np.log),
    "log": Operator(_log, 1, 2),
    "round": Operator(np.rint),
    "min": _fold(np.minimum),
    "max": _fold(np.maximum),
    "hypot": _fold(np.hypot),
    "atan2": Operator(np.arctan2, 2, 2),
    "mod": Operator(np.mod, 2, 2),
    # np.power takes short cuts that depend on the shape of its arguments; float_power does not.
    "pow": Operator(np.float_power, 2, 2),
    "root": Operator(_root, 2, 2),
    "if": Operator(_choose, 3, 3),
}
OPERATIONS = FUNCTIONS | {
    "negative": Operator(operator.neg),
    "<": _truth(operator.lt),
    "≤": _truth(operator.le),
    ">": _truth(operator.gt),
    "≥": _truth(operator.ge),
    "=": _truth(operator.eq),
    "≠": _truth(operator.ne),
    "and": _truth(np.logical_and),
    "or": _truth(np.logical_or),
    "not": _truth(np.logical_not, 1),
}
ALIASES = {
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh", "tan2")},
    "fabs": "abs",
    "absolute": "abs",
    "sgn": "sign",
    "ceiling": "ceil",
    "lg": "log10",
    "rint": "round",
    "minimum": "min",
    "maximum": "max",
    "fmin": "min",
    "fmax": "max",
    "power": "pow",
    "where": "if",
    "cuberoot": "cbrt",
    "nthroot": "root",
    "surd": "root",
    "ifelse": "if",
}
CONSTANTS = {
    "pi": Number(math.pi, "π"),
    "e": Number(math.e, "e"),
    "inf": Number(math.inf, "∞"),
    "nan": Number(math.nan, "NaN"),
}
_CHAIN = {"+": operator.add, "−": operator.sub, "·": operator.mul, "/": operator.truediv}


def evaluator(node: Node, axes: Mapping[Variable, int]) -> Evaluator:
    """The tree as nested closures, which take the coordinates. No text is ever run as code."""
    if isinstance(node, Number):
        constant = np.float64(node.value)
        return lambda _: constant
    if isinstance(node, Variable):
        return operator.itemgetter(axes[node])
    if isinstance(node, Call):
        return _call_evaluator(node, axes)
    first = evaluator(node.first, axes)
    rest = [(_CHAIN[sign], evaluator(operand, axes)) for sign, operand in node.rest]
    if len(rest) == 1:
        ((join, second),) = rest
        return lambda coordinates: join(first(coordinates), second(coordinates))

    def chain(coordinates: Values) -> Values:
        result = first(coordinates)
        for combine, operand in rest:
            result = combine(result, operand(coordinates))
        return result

    return chain


def _call_evaluator(call: Call, axes: Mapping[Variable, int]) -> Evaluator:
    apply = OPERATIONS[call.name].apply
    arguments = [evaluator(argument, axes) for argument in call.arguments]
    first, last = arguments[0], call.arguments[-1]
    if call.name == "pow" and isinstance(last, Number) and last.value == 2:
        return lambda coordinates: (base := first(coordinates)) * base
    if call.name == "pow" and call.arguments[0] == CONSTANTS["e"]:
        return lambda coordinates: np.exp(arguments[1](coordinates))
    if len(arguments) == 1:
        return lambda coordinates: apply(first(coordinates))
    return lambda coordinates: apply(*[argument(coordinates) for argument in arguments])
