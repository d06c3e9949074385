"""Reads a formula's tokens into a tree."""

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from importlib.resources import files
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from simplexviz.errors import InputError
from simplexviz.formatting import count
from simplexviz.functions.operations import CONSTANTS, FUNCTIONS
from simplexviz.functions.reading.source import Source
from simplexviz.functions.reading.syntax import ForEach, Indexed, Listed, Range, Symbol, Syntax, free_symbols
from simplexviz.functions.tree import Call, Chain, Number


class _Head(NamedTuple):
    """A function's name, with the exponent of sin²."""

    name: Token
    exponent: Syntax | None


class _Series(Call):
    """A Σ or Π that no bracket has closed."""


class _Bars(Call):
    """An absolute value written with bars, two pairs of which are a norm."""


class _WrongArguments(Exception):
    """A token, and what is wrong with its use."""


def _extended(left: Syntax, sign: str, right: Syntax) -> Syntax:
    if isinstance(left, Chain) and not left.is_sum:
        return left._replace(rest=(*left.rest, (sign, right)))
    return Chain(False, left, ((sign, right),))


def _sum_of(terms: list[tuple[str, Syntax]]) -> Syntax:
    """In `Σ a_i + b_i` the second term belongs to the sum, for it uses the index."""
    has_series = any(isinstance(term, _Series) for _, term in terms)
    keys = [{symbol.key for symbol in free_symbols(term)} for _, term in terms] if has_series else []
    for at, (sign, term) in enumerate(terms):
        if sign != "+" or not isinstance(term, _Series) or term.name != "sum":
            continue
        each: Any = term.arguments[0]
        index = each.names[0].key
        uses = [i for i in range(at + 1, len(terms)) if index in keys[i]]
        if uses:
            body = Chain(True, each.body, tuple(terms[at + 1 : uses[-1] + 1]))
            terms[at : uses[-1] + 1] = [(sign, Call("sum", (each._replace(body=body),)))]
            del keys[at + 1 : uses[-1] + 1]
    return Chain(True, terms[0][1], tuple(terms[1:])) if len(terms) > 1 else terms[0][1]


def _with_limits(arguments: list[Syntax]) -> list[Syntax]:
    """The arguments of Sum[term, {i, 1, n}] or sum(term, i, 1, n), as those of any other sum."""
    body, *rest = arguments
    limits = list(rest[0].items) if len(rest) == 1 and isinstance(rest[0], Listed) else rest
    if len(limits) not in (2, 3) or not isinstance(limits[0], Symbol):
        return arguments
    return [ForEach(body, (limits[0],), Range((Number(1, "1"), *limits[1:])[-2:]))]


@v_args(inline=True)
class _Builder(Transformer[Token, Syntax]):
    """One method for each rule of the grammar."""

    def python_conditional(self, yes: Syntax, _if: Token, test: Syntax, _else: Token, no: Syntax) -> Syntax:
        return Call("if", (test, yes, no))

    def c_conditional(self, test: Syntax, _question: Token, yes: Syntax, _colon: Token, no: Syntax) -> Syntax:
        return Call("if", (test, yes, no))

    def logical(self, left: Syntax, word: Token, right: Syntax) -> Syntax:
        return Call(word.type.lower(), (left, right))

    def denial(self, _not: Token, test: Syntax) -> Syntax:
        return Call("not", (test,))

    def comparison(self, *parts: Any) -> Syntax:
        links = [Call(parts[i].value, (parts[i - 1], parts[i + 1])) for i in range(1, len(parts), 2)]
        return reduce(lambda left, right: Call("and", (left, right)), links)

    def sum(self, first: Syntax, *parts: Any) -> Syntax:
        signs = ["+" if sign.type == "PLUS" else "−" for sign in parts[::2]]
        return _sum_of([("+", first), *zip(signs, parts[1::2], strict=True)])

    def product(self, left: Syntax, sign: Token, right: Syntax) -> Syntax:
        if sign.type in ("MODULO", "DOT"):
            return Call("mod" if sign.type == "MODULO" else "dot", (left, right))
        return _extended(left, "·" if sign.type == "TIMES" else "/", right)

    def implied_product(self, left: Syntax, right: Syntax) -> Syntax:
        return _extended(left, "·", right)

    def signed(self, sign: Token, operand: Syntax) -> Syntax:
        return Call("negative", (operand,)) if sign.type == "MINUS" else operand

    def power(self, base: Syntax, _sign: Token, exponent: Syntax) -> Syntax:
        return Call("pow", (base, exponent))

    def leaf(self, token: Token) -> Any:
        return token.value

    def fenced(self, opening: Token, inside: Syntax, _closing: Token) -> Syntax:
        if isinstance(inside, _Bars) and opening.value == "abs":
            return Call("double bars", inside.arguments)
        return (_Bars if opening.value == "abs" else Call)(opening.value, (inside,))

    def short_root(self, _command: Token, radicand: Syntax) -> Syntax:
        return Call("sqrt", (radicand,))

    def span(self, *parts: Any) -> Syntax:
        return Range(tuple(None if isinstance(part, Token) else part for part in parts[::2]))

    def items(self, *parts: Any) -> list[Syntax]:
        return [part for part in parts if not isinstance(part, Token)]

    case = items

    def each(self, body: Syntax, names: Token, values: Syntax) -> list[Syntax]:
        return [ForEach(body, names.value, values)]

    def indexed(self, name: Token, opening: Token, indices: list[Syntax], _closing: Token) -> Syntax:
        return Indexed(name.value, tuple(indices), opening.value)

    def method(self, vector: Syntax, name: Token) -> Syntax:
        return Call(name.value, (vector,))

    def series(self, sign: Token, first: Syntax, last: Syntax, _of: Token, body: Syntax) -> Syntax:
        operation, index = sign.value
        terms: Syntax = ForEach(body, (index,), Range((first, last)))
        return _Series(operation, (terms,))

    def fraction(self, _command: Token, top: Syntax, bottom: Syntax) -> Syntax:
        return Chain(False, top, (("/", bottom),))

    def nth_root(self, _command: Token, degree: Syntax, radicand: Syntax) -> Syntax:
        return Call("root", (radicand, degree))

    def group(self, _opening: Token, inside: list[Syntax], _closing: Token) -> Syntax:
        if len(inside) > 1:
            return Listed(tuple(inside))
        return Call(*inside[0]) if isinstance(inside[0], _Series | _Bars) else inside[0]

    def cases(self, *parts: Any) -> Syntax:
        result: Syntax = CONSTANTS["nan"]
        for value, *test in reversed([part for part in parts if isinstance(part, list)]):
            result = Call("if", (test[0], value, result)) if test else value
        return result

    def head(self, name: Token, *power: Any) -> _Head:
        if not power:
            return _Head(name, None)
        return _Head(name, Call("negative", (power[-1],)) if len(power) == 3 else power[-1])

    def application(self, head: _Head, argument: Syntax) -> Syntax:
        return _applied(head, [argument])

    def call(self, head: _Head, opening: Token, arguments: list[Syntax], _closing: Token) -> Syntax:
        if head.name.value == "log" and opening.value == "[":
            arguments.reverse()  # Mathematica puts the base first.
        if head.name.value == "atan" and opening.value == "[" and len(arguments) == 2:
            return _applied(head._replace(name=head.name.update(value="atan2")), arguments[::-1])
        return _applied(head, arguments)


def _applied(head: _Head, arguments: list[Syntax]) -> Syntax:
    name: Any = head.name.value
    exponent = head.exponent
    if head.name.type == "LOGTOBASE":
        name, arguments = "log", [*arguments, name]
    if name in ("sum", "prod"):
        arguments = _with_limits(arguments)
    _, fewest, most = FUNCTIONS.get(name, (None, 1, len(arguments)))
    if name == "hypot" and len(arguments) == 1 and isinstance(arguments[0], Listed):
        arguments = list(arguments[0].items)
    if not fewest <= len(arguments) <= most and not (name in ("min", "max") and not isinstance(arguments[0], Number)):
        wanted = count(fewest, "argument") + ("" if most == fewest else " or more" if most > 2 else " or 2")
        raise _WrongArguments(head.name, f"{name} takes {wanted}, and has {len(arguments)} here.")
    if exponent == Call("negative", (Number(1, "1"),)) and f"a{name}" in FUNCTIONS:
        name, exponent = f"a{name}", None
    call = Call(name, tuple(arguments))
    return call if exponent is None else Call("pow", (call, exponent))


class _ReadyTokens(Lexer):
    """Hands Lark the tokens that the scanner has made."""

    def __init__(self, _configuration: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[Token]:  # type: ignore[override]
        yield from tokens


@cache
def _parser() -> Lark:
    grammar = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", lexer=_ReadyTokens, transformer=_Builder())


def parse(source: Source, tokens: Sequence[Token], end: int) -> Syntax:
    """`end` is where the expression ends in the text."""
    try:
        return _parser().parse(tokens)
    except _WrongArguments as misuse:
        raise source.mistake(misuse.args[0].start_pos, misuse.args[1]) from None
    except UnexpectedToken as error:
        raise _unexpected(source, error, end) from None


def _unexpected(source: Source, error: UnexpectedToken, end: int) -> InputError:
    at_end = error.token.type == "$END"
    position = len(source.plain[:end].rstrip()) if at_end else error.token.start_pos or 0
    if error.token.type == "COMMA":
        message = "A comma only separates the arguments of a function such as max."
    elif error.token.type == "RANGE":
        message = "A colon stands in a range such as x[1:n], or in a conditional. To divide, write /."
    elif "NUMBER" in error.expected and "TIMES" not in error.expected:
        where = "The formula ends too soon: a" if at_end else "A"
        message = f"{where} number, a variable or a bracket is missing here."
    elif at_end:
        message = "The formula ends too soon. A conditional reads: a if x < 0 else b."
    else:
        message = "This does not fit here. Check the signs and brackets around it."
    return source.mistake(position, message)
