"""Keeps a short text from becoming a huge computation."""

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.functions.reading.syntax import children
from simplexviz.functions.tree import Node

_TOO_DEEP = f"The formula can nest {limits.FORMULA_NESTING} deep at most, its definitions included."
_TOO_LARGE = f"Written out, the formula has more than {limits.FORMULA_OPERATIONS:,} operations, which is the limit."
# Writing out may take more steps than the result has operations: indices are worked out and then dropped.
_MOST_STEPS = 5 * limits.FORMULA_OPERATIONS


class Budget:
    def __init__(self) -> None:
        self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise InputError(_TOO_LARGE)

    def require_shallow(self, depth: int) -> None:
        if depth > limits.FORMULA_NESTING:
            raise InputError(_TOO_DEEP)

    def nodes(self, tree: Node) -> list[Node]:
        """All nodes of a tree that is within the limits. A definition counts each time that it is used."""
        found, pending = [], [(tree, 0)]
        while pending:
            node, depth = pending.pop()
            found.append(node)
            pending += [(child, depth + 1) for child in children(node)]
            self.require_shallow(depth)
            if len(found) > limits.FORMULA_OPERATIONS:
                raise InputError(_TOO_LARGE)
        self.spend(len(found))
        return found
