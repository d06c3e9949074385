"""What each name in a text stands for: a definition, a variable, the whole point or its size."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from simplexviz.functions.reading.source import Source
from simplexviz.functions.reading.syntax import Symbol, Syntax, free_symbols
from simplexviz.functions.tree import Variable

_LOOK_ALIKE = ("xχ", "vν", "oο", "uυ", "kκ", "yγ", "wω", "pρ", "μµ", "φϕ", "εϵ")


class Definition(NamedTuple):
    targets: tuple[Symbol, ...]
    syntax: Syntax


class StartAgain(Exception):
    """The expansion has learned something, such as that x is a vector, and must start from the beginning."""


@dataclass
class Scope:
    source: Source
    parameters: list[Symbol]
    definitions: list[Definition]
    n: int
    """The number of coordinates in the start, unless the text fixes it."""
    indices: set[str]
    vector: str = ""
    """The name that stands for the whole point, once something treats it so."""
    size_is_fixed: bool = False
    size_was_used: bool = False
    start_decides: bool = False
    """Whether the one variable is a number or a vector, as in `x - [1, 2]`."""
    sizes: set[str] = field(default_factory=set)
    """KnownNames that stand for n."""
    saw_square_index: bool = False
    spellings: dict[str, set[str]] = field(default_factory=dict)

    @property
    def first(self) -> int:
        """The number of a vector's first item."""
        if self.source.dialect:
            return int(self.source.dialect not in ("python", "c"))
        return int(not re.search(r"\[\s*(?:0\s*\]|0, ?0\]|:|[0-9]*:\s*\]|-[0-9])", self.source.plain))

    def definition_of(self, key: str, line: int) -> int | None:
        """The line of the name's latest definition before `line`, or else of the next, as in `x - a, a = 2`."""
        lines = self._lines.get(key, [])
        earlier = [at for at in lines if at < line]
        if earlier:
            return earlier[-1]
        is_parameter = any(parameter.key == key for parameter in self.parameters)
        return None if is_parameter else next((at for at in lines if at > line), None)

    @cached_property
    def _lines(self) -> dict[str, list[int]]:
        lines: dict[str, list[int]] = {}
        for at, definition in enumerate(self.definitions):
            for target in definition.targets:
                lines.setdefault(target.key, []).append(at)
        return lines

    @cached_property
    def symbols(self) -> list[Symbol]:
        return [symbol for definition in self.definitions for symbol in free_symbols(definition.syntax)]

    @cached_property
    def only_variable(self) -> Symbol | None:
        named = {s.key: s for s in self.parameters or [s for s in self.symbols if s.key not in self._lines]}
        return next(iter(named.values())) if len(named) == 1 else None

    def letter(self, name: str) -> str:
        """The name in lower case. X and x stay two variables only if the heading lists both."""
        in_heading = {parameter.name for parameter in self.parameters if parameter.name.lower() == name.lower()}
        if len(in_heading) > 1:
            return name
        self.spellings.setdefault(name.lower(), set()).add(name)
        return name.lower()

    def variable(self, symbol: Symbol) -> Variable:
        return Variable(self.letter(symbol.name), symbol.position)

    def note_unsure_variables(self, used: set[Variable]) -> None:
        """Warns of each variable that appears only where the text may be no part of the formula."""
        sure = {symbol.key for symbol in (*self.parameters, *self.symbols) if symbol.at not in self.source.unsure}
        for symbol in self.symbols:
            if symbol.key not in sure and Variable(symbol.name.lower(), symbol.position) in used:
                self.source.doubt(f"{symbol.key} was read as a variable. {self.source.unsure[symbol.at]}")

    def note_look_alikes(self) -> None:
        # The X of f(X) = x₁ + x₂ stands in the heading alone.
        in_body = {symbol.name for symbol in self.symbols}
        for letter, spellings in self.spellings.items():
            if len(both := sorted(spellings & in_body)) > 1:
                self.source.doubt(
                    f"{both[0]} and {both[1]} were read as one variable, {letter}. "
                    f"If they are two, list both in a heading: f({both[0]}, {both[1]}) = …."
                )
        for latin, other in map(tuple, _LOOK_ALIKE):
            if latin in self.spellings and other in self.spellings and not self.parameters:
                self.source.doubt(f"{latin} and {other} look alike, and were read as two variables.")
