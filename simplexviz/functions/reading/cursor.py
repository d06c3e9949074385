"""The scanner's position in an expression, with the tokens made so far and the brackets that are open."""

import re
from typing import Any, NamedTuple

from lark import Token

from simplexviz import limits
from simplexviz.functions.reading.names import KnownNames
from simplexviz.functions.reading.source import Source, Span
from simplexviz.functions.tree import Number

ENDS_A_VALUE = {"NUMBER", "NAME", "CLOSE", "CLOSEFENCE", "ENDCASES", "METHOD"}
Piece = tuple[str, Any]


class Opened(NamedTuple):
    bracket: str
    position: int
    takes_commas: bool


class Cursor:
    def __init__(self, source: Source, names: KnownNames, span: Span, is_list: bool) -> None:
        self.source, self.names = source, names
        self.position, self.end = span
        self.start = span.start
        """Where the piece that is being read began."""
        self.tokens: list[Token] = []
        self.open: list[Opened] = []
        self.in_cases = False
        self.is_list = is_list
        """Whether commas outside all brackets separate values, as in `a, b = 1,100`."""
        self.open_conditionals = 0
        """How many of the form `test ? a : b` have not reached their colon yet."""

    @property
    def previous(self) -> Token:
        return self.tokens[-1] if self.tokens else Token("START", "")

    @property
    def follows_value(self) -> bool:
        return self.previous.type in ENDS_A_VALUE

    @property
    def takes_commas(self) -> bool:
        return self.open[-1].takes_commas if self.open else self.is_list

    def sees(self, pattern: re.Pattern[str] | str) -> re.Match[str] | None:
        return re.compile(pattern).match(self.source.lower, self.position, self.end)

    def takes(self, pattern: re.Pattern[str] | str) -> re.Match[str] | None:
        match = self.sees(pattern)
        if match:
            self.position = match.end()
        return match

    def add(self, *pieces: Piece) -> None:
        self.tokens += [Token(kind, value, start_pos=self.start, end_pos=self.position) for kind, value in pieces]

    def add_enclosed(self, *pieces: Piece) -> None:
        self.add(("OPEN", ""), *pieces, ("CLOSE", ""))

    def opens(self, bracket: str, takes_commas: bool) -> None:
        if len(self.open) == limits.FORMULA_NESTING:
            raise self.mistake(f"Brackets can nest {limits.FORMULA_NESTING} deep at most.")
        self.open.append(Opened(bracket, self.position - 1, takes_commas))

    def mistake(self, message: str) -> Exception:
        return self.source.mistake(self.start, message)


def literal(digits: str) -> Piece:
    return "NUMBER", Number(float(digits.replace("−", "-")), digits)
