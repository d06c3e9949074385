"""Writes out definitions, vectors and sums, so that a plain tree of numbers and variables is left."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.formatting import count
from simplexviz.functions.operations import evaluator
from simplexviz.functions.reading import vectors
from simplexviz.functions.reading.budget import Budget
from simplexviz.functions.reading.scope import Scope, StartAgain
from simplexviz.functions.reading.syntax import (
    SIZE,
    ForEach,
    Indexed,
    Listed,
    Range,
    Symbol,
    Syntax,
    combined,
    free_symbols,
)
from simplexviz.functions.reading.vectors import Value, integer_node
from simplexviz.functions.tree import Call, Chain, Node, Variable


class Context(NamedTuple):
    line: int
    bound: Mapping[str, Value] = {}
    """The indices of the sums around this part of the formula."""
    depth: int = 0


class Expansion:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self.budget = Budget()
        self.defined: dict[int, dict[str, Value]] = {}
        """The values of the definitions that were used."""

    def value(self, node: Syntax, outer: Context) -> Value:
        self.budget.spend(1)
        self.budget.require_shallow(outer.depth)
        context = outer._replace(depth=outer.depth + 1)
        match node:
            case Symbol():
                return self._symbol(node, context)
            case Indexed():
                return self._indexed(node, context)
            case Listed(items):
                return [self.value(item, context) for item in items]
            case Range(parts):
                return self._inclusive_range(parts, context)
            case ForEach():
                return self._each(node, context)
            case Call():
                return self._call(node, context)
            case Chain(is_sum, first, rest):
                signs = [sign for sign, _ in rest]
                return self._for_each_item(
                    lambda parts: Chain(is_sum, parts[0], tuple(zip(signs, parts[1:], strict=True))),
                    [self.value(part, context) for part in (first, *(operand for _, operand in rest))],
                )
        return node

    def _for_each_item(self, build: Callable[[Sequence[Node]], Node], parts: list[Value]) -> Value:
        lists = [part for part in parts if isinstance(part, list)]
        if not lists:
            return build(parts)
        lengths = sorted({len(items) for items in lists})
        if len(lengths) > 1:
            if self._scope.size_was_used and self._scope.n in lengths and not self._scope.size_is_fixed:
                self._fix_size(next(length for length in lengths if length != self._scope.n))
            raise InputError(f"The formula combines a vector of {lengths[0]} values with one of {lengths[-1]}.")
        self.budget.spend(lengths[0] * len(parts))
        self._decide_on_vector([part for part in parts if not isinstance(part, list)], lengths[0])
        rows = ([part[at] if isinstance(part, list) else part for part in parts] for at in range(lengths[0]))
        return [build(_numbers(row)) for row in rows]

    def _decide_on_vector(self, numbers: list[Node], length: int) -> None:
        """In `x - [1, 2]`, x is a vector if the start is as long, and otherwise one number fitted to data."""
        scope, only = self._scope, self._scope.only_variable
        if scope.vector or only is None or not any(scope.variable(only) in self.budget.nodes(part) for part in numbers):
            return
        scope.start_decides = True
        if scope.n == length:
            scope.vector = only.key
            raise StartAgain
        if scope.n > 1:
            scope.source.doubt(
                f"{only.key} was read as one number. If it is a vector, give a start of {length} values."
            )

    def _fix_size(self, size: int) -> None:
        self._scope.n, self._scope.size_is_fixed = size, True
        raise StartAgain

    def _known(self, key: str, context: Context) -> Value | None:
        if key in context.bound:
            return context.bound[key]
        line = self._scope.definition_of(key, context.line)
        return None if line is None else self.definition(line, context.depth)[key]

    def definition(self, line: int, depth: int = 0) -> dict[str, Value]:
        if line not in self.defined:
            targets, syntax = self._scope.definitions[line]
            context = Context(line, depth=depth)
            value = self.value(syntax, context) if len(targets) == 1 else self._vector(syntax, context)
            is_point = self._scope.size_was_used and not self._scope.size_is_fixed and len(targets) > 1
            if is_point and all(isinstance(item, Variable) for item in value) and len(value) == self._scope.n:
                self._fix_size(len(targets))
            self.defined[line] = self._unpacked(targets, value)
        return self.defined[line]

    def _unpacked(self, targets: Sequence[Symbol], value: Value) -> dict[str, Value]:
        if len(targets) == 1:
            return {targets[0].key: value}
        found = len(value) if isinstance(value, list) else 1
        if found != len(targets):
            raise self._scope.source.mistake(targets[0].at, f"These {len(targets)} names get {count(found, 'value')}.")
        return {target.key: item for target, item in zip(targets, value, strict=True)}

    def _symbol(self, symbol: Symbol, context: Context) -> Value:
        scope = self._scope
        if (known := self._known(symbol.key, context)) is not None:
            return known
        if symbol.key == scope.vector:
            scope.size_was_used = True
            return [Variable(scope.letter(symbol.name), scope.first + axis) for axis in range(scope.n)]
        is_parameter = any(parameter.key == symbol.key for parameter in scope.parameters)
        if symbol.key in {SIZE.key, *scope.sizes} or (symbol.key == "n" and scope.vector and not is_parameter):
            scope.size_was_used = True
            return integer_node(scope.n)
        if symbol.key in scope.indices and not is_parameter:
            raise scope.source.mistake(
                symbol.at, f"{symbol.key} is outside its sum. Put brackets around all its terms."
            )
        if symbol.position is not None and isinstance(items := self._known(symbol.name, context), list):
            return self._item(items, symbol.position - scope.first, symbol)
        return scope.variable(symbol)

    def _vector(self, syntax: Syntax, context: Context) -> list[Value]:
        """A value that has to be a vector. If it is not, its one plain variable is the whole point."""
        value = self.value(syntax, context)
        if isinstance(value, list):
            return value
        scope = self._scope
        used = {node for node in self.budget.nodes(value) if isinstance(node, Variable)}
        named = [*scope.parameters, *free_symbols(syntax)]
        named += [symbol for line in self.defined for symbol in free_symbols(scope.definitions[line].syntax)]
        candidates = [
            symbol
            for symbol in named
            if Variable(symbol.name.lower(), symbol.position) in used
            and (symbol in scope.parameters or (symbol.position is None and symbol.key != "n"))
        ]
        if len({symbol.key for symbol in candidates}) == 1 and not scope.vector and len(scope.parameters) <= 1:
            scope.vector = candidates[0].key
            raise StartAgain
        raise InputError("A sum, a norm or a row of names needs a vector, as in sum(x^2) or norm([x, y]).")

    def _integer(self, syntax: Syntax, context: Context) -> int:
        return self._as_integer(self.value(syntax, context), syntax)

    def _as_integer(self, value: Value, syntax: Syntax) -> int:
        if not isinstance(value, list):
            unknown = {node.letter for node in self.budget.nodes(value) if isinstance(node, Variable)}
            sizes = {symbol.key for symbol in free_symbols(syntax) if symbol.key.lower() in unknown & set("ndm")}
            if sizes and not self._scope.sizes:
                self._scope.sizes = sizes
                raise StartAgain
            with np.errstate(all="ignore"):
                number = np.nan if unknown else float(evaluator(value, {})(()))
            if abs(number) < limits.MAGNITUDE and number.is_integer():
                return int(number)
        raise InputError("An index, or a limit of a sum, has to be a whole number. n is the number of variables.")

    def _counted(self, start: int, stop: int, step: int = 1) -> list[Value]:
        if step == 0:
            raise InputError("A range cannot go in steps of 0.")
        self.budget.spend(max(0, (stop - start) // step))
        return [integer_node(number) for number in range(start, stop, step)]

    def _inclusive_range(self, parts: Sequence[Syntax], context: Context) -> list[Value]:
        if any(part is None for part in parts):
            raise InputError("This range needs both its ends, as in 1:n.")
        start, *step, last = (self._integer(part, context) for part in parts)
        return self._counted(start, last + (-1 if step and step[0] < 0 else 1), *step)

    def _each(self, each: ForEach, context: Context) -> list[Value]:
        bindings = (self._unpacked(each.names, item) for item in self._vector(each.values, context))
        return [self.value(each.body, context._replace(bound={**context.bound, **names})) for names in bindings]

    def _item(self, items: list[Value], offset: int, vector: Symbol) -> Value:
        if not 0 <= offset < len(items):
            message = f"This reaches beyond the {count(len(items), 'value')} of {vector.key}."
            raise self._scope.source.mistake(vector.at, message)
        return items[offset]

    def _indexed(self, node: Indexed, context: Context) -> Value:
        scope, vector = self._scope, node.vector
        index = self._only_index(node)
        known = self._known(vector.key, context)
        if known is not None and not isinstance(known, list | Variable) and node.bracket != "_":
            return self.value(combined(vector, "·", index), context)
        needs_length = isinstance(index, Range) or any(symbol.key == "end" for symbol in free_symbols(index))
        if known is None and vector.key != scope.vector and not needs_length:
            position = self.value(index, context)
            if not isinstance(position, list) and (number := self._as_integer(position, index)) >= 0:
                scope.saw_square_index |= node.bracket == "["
                return Variable(scope.letter(vector.name), number)
        items = self._vector(vector, context)
        return self._picked(
            items, index, vector, context._replace(bound={**context.bound, "end": integer_node(len(items))})
        )

    def _only_index(self, node: Indexed) -> Syntax:
        """x(2, 1) and x[:, 1] have one index that matters."""
        if len(node.indices) == 1:
            return node.indices[0]
        wanted = [index for index in node.indices if index != Range((None, None))]
        if len(wanted) == 2 and integer_node(self._scope.first) in wanted:
            wanted.remove(integer_node(self._scope.first))
        if len(wanted) != 1:
            message = (
                "A formula cannot have a matrix. Give each coordinate one index, as in x(2); for a product, x*2.5."
            )
            raise self._scope.source.mistake(node.vector.at, message)
        return wanted[0]

    def _picked(self, items: list[Value], index: Syntax, vector: Symbol, context: Context) -> Value:
        first = self._scope.first
        if isinstance(index, Range) and (first == 0 or index == Range((None, None))):
            ends = [None if part is None else self._integer(part, context) for part in index.parts]
            if ends[2:] == [0]:
                raise InputError("A range cannot go in steps of 0.")
            return items[slice(*ends)]
        positions = self.value(index, context)
        if isinstance(positions, list):
            return [self._item(items, self._as_integer(at, index) - first, vector) for at in positions]
        position = self._as_integer(positions, index)
        if position < 0 and self._scope.source.dialect == "r":
            return [item for at, item in enumerate(items, 1) if at != -position]
        return self._item(items, position + len(items) if position < 0 else position - first, vector)

    def _call(self, call: Call, context: Context) -> Value:
        name, arguments = call
        if name == "range" and len(arguments) <= 3:
            ends = [self._integer(argument, context) for argument in arguments]
            return self._counted(*([0, *ends] if len(ends) == 1 else ends))
        if name in ("zip", "dot"):
            lists = [self._vector(argument, context) for argument in arguments]
            if name == "zip":
                return [list(row) for row in zip(*lists, strict=False)]
            return vectors.joined("+", self._for_each_item(lambda parts: vectors.joined("·", parts), lists))
        if name in vectors.OF_ONE_VECTOR and len(arguments) == 1:
            return self._of_vector(name, arguments[0], context)
        values = [self.value(argument, context) for argument in arguments]
        if name == "double bars":
            return self._double_bars(values[0])
        if name == "list":
            return values[0] if len(values) == 1 else values
        if name in vectors.SPELLINGS.values():
            raise InputError(f"{name} takes one vector, as in {name}(x) or {name}([x, y]).")
        return self._for_each_item(lambda parts: Call(name, tuple(parts)), values)

    def _double_bars(self, inside: Value) -> Node:
        if isinstance(inside, list):
            return vectors.OF_ONE_VECTOR["norm"](_numbers(inside))  # type: ignore[no-any-return]
        self._scope.source.doubt("||…|| was read as the absolute value of one number. For a vector write norm(…).")
        return Call("abs", (inside,))

    def _of_vector(self, name: str, argument: Syntax, context: Context) -> Value:
        scope = self._scope
        if name in ("min", "max") and not scope.parameters and not isinstance(self.value(argument, context), list):
            raise InputError(f"{name} takes 2 arguments or more. To say what is wanted, write {name} f(x, y) = ….")
        symbols = free_symbols(argument) if scope.indices else ()
        loose = [s for s in symbols if s.key in scope.indices and self._known(s.key, context) is None]
        if loose and name in ("sum", "prod", "mean"):
            # sum(x_i^2) runs over all the coordinates.
            last = combined(SIZE, "−", integer_node(1 - scope.first))
            argument = ForEach(argument, (loose[0],), Range((integer_node(scope.first), last)))
        items = self._vector(argument, context)
        self.budget.spend(len(items) ** 2 if name == "cumsum" else len(items))
        return vectors.OF_ONE_VECTOR[name](_numbers(items))


def _numbers(values: list[Value]) -> list[Node]:
    if any(isinstance(value, list) for value in values):
        raise InputError("A formula cannot have a matrix. Write the products out.")
    return values
