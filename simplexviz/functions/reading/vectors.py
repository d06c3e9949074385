"""Functions of whole vectors. A vector is a list of trees, and each of these writes its result out."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from typing import Any

from simplexviz.functions.tree import Call, Chain, Node, Number

# A tree, or a list of values.
Value = Any

_NAMES = {
    "sum": "sum total fsum",
    "prod": "prod product",
    "mean": "mean",
    "norm": "norm",
    "dot": "dot inner",
    "length": "len length numel size",
    "diff": "diff",
    "cumsum": "cumsum",
    "list": "array asarray asanyarray list tuple float double",
    "range": "range arange",
    "zip": "zip",
    "enumerate": "enumerate",
    "positions": "eachindex",
}
SPELLINGS = {spelling: name for name, spellings in _NAMES.items() for spelling in spellings.split()}


def integer_node(number: int) -> Node:
    return Number(float(number), str(number)) if number >= 0 else Call("negative", (integer_node(-number),))


def joined(sign: str, items: Sequence[Node]) -> Node:
    if len(items) <= 1:
        return items[0] if items else integer_node(0 if sign == "+" else 1)
    return Chain(sign == "+", items[0], tuple((sign, item) for item in items[1:]))


def _norm(items: list[Node]) -> Node:
    return Call("sqrt", (joined("+", [Call("pow", (item, integer_node(2))) for item in items]),))


OF_ONE_VECTOR: dict[str, Callable[[list[Node]], Value]] = {
    "sum": lambda items: joined("+", items),
    "prod": lambda items: joined("·", items),
    "mean": lambda items: Chain(False, joined("+", items), (("/", integer_node(len(items))),)),
    "norm": _norm,
    "min": lambda items: Call("min", tuple(items)) if items else integer_node(0),
    "max": lambda items: Call("max", tuple(items)) if items else integer_node(0),
    "length": lambda items: integer_node(len(items)),
    "diff": lambda items: [Chain(True, later, (("−", earlier),)) for earlier, later in pairwise(items)],
    "cumsum": lambda items: [joined("+", some) for some in accumulate([item] for item in items)],
    "enumerate": lambda items: [[integer_node(position), item] for position, item in enumerate(items)],
    "positions": lambda items: [integer_node(position + 1) for position in range(len(items))],
}
