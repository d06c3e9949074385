"""What stands before a function's body: `f(x, y) =`, `def f(p, k=3):`, `@(x)`, `function(p) {` and the like."""

import re
from typing import NamedTuple

from simplexviz.functions.reading.names import NAME, symbol_named
from simplexviz.functions.reading.source import Source, Span
from simplexviz.functions.reading.syntax import Symbol

C_TYPE = r"(?:(?:public|private|static|inline|const|final)\s+)*(?:double|float|int|auto)(?:\[\])?[\s*&]+"
_NAMED = rf"(?:{NAME}\s*(?::?=|<-)\s*)?"
_ARROW = r"(?:->|=>|↦|→|\\mapsto)(?!\s*\\?m(?:in|ax)[\s!.]*$)"
_LEFT = r"\s*+(?:\\left\s*)?"
# What comes before the bracket of parameters, what comes after it, and whether statements follow.
_BRACKETED = [
    (re.compile(before + r"(?=[(\[])"), re.compile(after), is_block)
    for before, after, is_block in (
        (rf"def\s+{NAME}\s*", r"\s*(?:->[^:\n]*)?:", True),
        (rf"function\s+(?:\[?\s*(?P<output>{NAME})(?:\s*,\s*{NAME})*\s*\]?\s*=\s*)?{NAME}!?\s*", r"(?:::\w+)?", True),
        (r"(?:[\w.]+\s*(?:=|<-)\s*)?function\s*", "", True),
        (rf"{C_TYPE}{NAME}\s*", r"(?=\s*\{)", True),
        (rf"{_NAMED}@\s*", "", False),
        (rf"(?:{NAME}\s*(?::?=|<-|:)\s*)?{_LEFT}", rf"\s*{_ARROW}", False),
        (_NAMED + NAME + _LEFT, r"\s*:?=(?!=)", False),
    )
]
_BARE = re.compile(rf"{_NAMED}(?:lambda\s(?P<a>[^:\n]*):|(?P<b>{NAME})\s*{_ARROW})")
_PARAMETER = re.compile(
    rf"""\s*(?:{C_TYPE})? \(? (?:\\(?:mathbf|boldsymbol|bm|vec)\s*\{{?\s*)? (?P<name>{NAME}) \}}? (?:\[\d*\])?
        \s*(?:\\right\s*)? (?:::?[^=]*|\?Num\w+Q)? (?:=(?P<default>.+))?""",
    re.VERBOSE | re.DOTALL,
)
_ELLIPSIS = re.compile(r"\.\.\.|…|⋯|\\[lc]?dots")


class Parameter(NamedTuple):
    symbol: Symbol
    default: Span | None


class Heading(NamedTuple):
    end: int
    parameters: tuple[Parameter, ...]
    is_block: bool = False
    output: Symbol | None = None
    """The variable that a MATLAB function returns."""


def heading_at(source: Source, start: int) -> Heading | None:
    text = source.lower
    if bare := _BARE.match(text, start):
        parameters = _parameters(source, Span(*bare.span(bare.lastgroup or 0)))
        return None if parameters is None else Heading(bare.end(), parameters)
    for before, after, is_block in _BRACKETED:
        opening = before.match(text, start)
        if not opening:
            continue
        inside = source.inside(opening.end())
        closing = after.match(text, inside.end + 1) if inside.end < len(text) else None
        if closing and (parameters := _parameters(source, inside)) is not None:
            output = opening.groupdict().get("output")
            named = symbol_named(source.plain[slice(*opening.span("output"))], start) if output else None
            return Heading(closing.end(), parameters, is_block, named)
    return None


def _parameters(source: Source, span: Span) -> tuple[Parameter, ...] | None:
    """The parameters in the span. If any part is not a name, this is no heading and the result is None."""
    listed = source.plain[span.start : span.end]
    if listed[:1] + listed[-1:] in ("()", "[]", "{}"):
        span = Span(span.start + 1, span.end - 1)
    parameters: list[Parameter] = []
    for part in source.parts(span, ",;"):
        if parameters and _ELLIPSIS.search(source.plain, *part):
            # f(x₁, …, xₙ) is f(x).
            return (Parameter(parameters[0].symbol._replace(position=None), None),)
        if parameters and re.fullmatch(r"\s*\*\*?(?:kw)?args\s*", source.plain[slice(*part)]):
            continue
        if not (match := _PARAMETER.fullmatch(source.plain, *part)):
            return None
        if match["name"] != "self":
            default = Span(*match.span("default")) if match["default"] else None
            parameters.append(Parameter(symbol_named(match["name"], match.start("name")), default))
    return tuple(parameters)
