"""A formula as it was read."""

from collections.abc import Mapping
from typing import NamedTuple


class Number(NamedTuple):
    value: float
    text: str


class Variable(NamedTuple):
    letter: str
    position: int | None = None
    """The 1 of x1."""


class Call(NamedTuple):
    """An entry of `operations.OPERATIONS`, applied to its arguments."""

    name: str
    arguments: tuple["Node", ...]


class Chain(NamedTuple):
    """Terms of a sum or factors of a product, taken from left to right. Long ones stay shallow."""

    is_sum: bool
    first: "Node"
    rest: tuple[tuple[str, "Node"], ...]


Node = Number | Variable | Call | Chain


def renamed(node: Node, names: Mapping[Variable, Variable]) -> Node:
    if isinstance(node, Call):
        return Call(node.name, tuple(renamed(argument, names) for argument in node.arguments))
    if isinstance(node, Chain):
        rest = tuple((sign, renamed(operand, names)) for sign, operand in node.rest)
        return Chain(node.is_sum, renamed(node.first, names), rest)
    return names[node] if isinstance(node, Variable) else node
