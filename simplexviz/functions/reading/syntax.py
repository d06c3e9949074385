"""A formula as it was written, before its names, vectors and sums are worked out."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from simplexviz.functions.tree import Call, Chain

# A Number, Call or Chain whose parts may also be of the kinds below.
Syntax = Any


class Symbol(NamedTuple):
    name: str
    """In the case in which it was typed."""
    position: int | None = None
    at: int = 0

    @property
    def key(self) -> str:
        return self.name + ("" if self.position is None else str(self.position))


class Indexed(NamedTuple):
    vector: Symbol
    indices: tuple[Syntax, ...]
    bracket: str


class Listed(NamedTuple):
    items: tuple[Syntax, ...]


class Range(NamedTuple):
    """The two or three parts of `1:n` or `::2`; None where one is left out."""

    parts: tuple[Syntax | None, ...]


class ForEach(NamedTuple):
    """`body` for each value of `names` in `values`: what a sum adds up."""

    body: Syntax
    names: tuple[Symbol, ...]
    values: Syntax


SIZE = Symbol("the number of variables")


def children(node: Syntax) -> tuple[Syntax, ...]:
    match node:
        case Call(_, parts) | Listed(parts) | Range(parts):
            return tuple(part for part in parts if part is not None)
        case Chain(_, first, rest):
            return (first, *(operand for _, operand in rest))
        case Indexed(vector, indices, _):
            return (vector, *indices)
        case ForEach(body, _, values):
            return body, values
    return ()


def free_symbols(root: Syntax) -> Iterator[Symbol]:
    """The names in a tree that none of its own sums runs over."""
    pending: list[tuple[Syntax, frozenset[str]]] = [(root, frozenset())]
    # A chain of comparisons shares its middle terms, which must not be visited twice.
    seen: set[int] = set()
    while pending:
        node, bound = pending.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        if isinstance(node, Symbol) and node.key not in bound:
            yield node
        elif isinstance(node, ForEach):
            pending += [(node.values, bound), (node.body, bound | {name.key for name in node.names})]
        else:
            pending += [(child, bound) for child in children(node)]


def combined(left: Syntax, sign: str, right: Syntax) -> Syntax:
    return Chain(sign in "+−", left, ((sign, right),))
