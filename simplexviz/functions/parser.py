"""Reads a formula's tokens into a tree."""

from collections.abc import Iterator
from functools import cache, reduce
from importlib.resources import files
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.formatting import count
from simplexviz.functions.mistakes import mistake
from simplexviz.functions.operations import CONSTANTS, FUNCTIONS
from simplexviz.functions.scanner import Scanner
from simplexviz.functions.tree import Call, Chain, Node, Number, walk


class _Head(NamedTuple):
    """A function's name, with the exponent of sin²."""

    name: Token
    exponent: Node | None


class _Misuse(Exception):
    """A token, and what is wrong with its use."""


def _extended(left: Node, sign: str, right: Node) -> Node:
    if isinstance(left, Chain) and not left.is_sum:
        return left._replace(rest=(*left.rest, (sign, right)))
    return Chain(False, left, ((sign, right),))


def _nodes(parts: tuple[Any, ...]) -> list[Node]:
    return [part for part in parts if not isinstance(part, Token)]


@v_args(inline=True)
class _Builder(Transformer[Token, Node]):
    """One method for each rule of the grammar."""

    def python_conditional(self, yes: Node, _if: Token, test: Node, _else: Token, no: Node) -> Node:
        return Call("if", (test, yes, no))

    def c_conditional(self, test: Node, _question: Token, yes: Node, _colon: Token, no: Node) -> Node:
        return Call("if", (test, yes, no))

    def logical(self, left: Node, word: Token, right: Node) -> Node:
        return Call(word.type.lower(), (left, right))

    def denial(self, _not: Token, test: Node) -> Node:
        return Call("not", (test,))

    def comparison(self, *parts: Any) -> Node:
        links = [Call(parts[i].value, (parts[i - 1], parts[i + 1])) for i in range(1, len(parts), 2)]
        return reduce(lambda left, right: Call("and", (left, right)), links)

    def sum(self, first: Node, *parts: Any) -> Node:
        signs = ["+" if sign.type == "PLUS" else "−" for sign in parts[::2]]
        return Chain(True, first, tuple(zip(signs, parts[1::2], strict=True)))

    def product(self, left: Node, sign: Token, right: Node) -> Node:
        if sign.type == "MODULO":
            return Call("mod", (left, right))
        return _extended(left, "·" if sign.type == "TIMES" else "/", right)

    def implied_product(self, left: Node, right: Node) -> Node:
        return _extended(left, "·", right)

    def signed(self, sign: Token, operand: Node) -> Node:
        return Call("negative", (operand,)) if sign.type == "MINUS" else operand

    def power(self, base: Node, _sign: Token, exponent: Node) -> Node:
        return Call("pow", (base, exponent))

    def leaf(self, token: Token) -> Any:
        return token.value

    def fenced(self, opening: Token, inside: Node, _closing: Token) -> Node:
        return Call(opening.value, (inside,))

    def fraction(self, _command: Token, top: Node, bottom: Node) -> Node:
        return Chain(False, top, (("/", bottom),))

    def nth_root(self, _command: Token, degree: Node, radicand: Node) -> Node:
        return Call("root", (radicand, degree))

    def group(self, _opening: Token, inside: Node, _closing: Token) -> Node:
        return inside

    def case(self, *parts: Any) -> list[Node]:
        return _nodes(parts)

    def cases(self, *parts: Any) -> Node:
        result: Node = CONSTANTS["nan"]
        for value, *test in reversed([part for part in parts if isinstance(part, list)]):
            result = Call("if", (test[0], value, result)) if test else value
        return result

    def head(self, name: Token, *power: Any) -> _Head:
        if not power:
            return _Head(name, None)
        return _Head(name, Call("negative", (power[-1],)) if len(power) == 3 else power[-1])

    def application(self, head: _Head, argument: Node) -> Node:
        return _applied(head, [argument])

    def call(self, head: _Head, opening: Token, *parts: Any) -> Node:
        arguments = _nodes(parts)
        if head.name.value == "log" and opening.value == "[":
            arguments.reverse()  # Mathematica puts the base first.
        return _applied(head, arguments)


def _applied(head: _Head, arguments: list[Node]) -> Node:
    name: Any = head.name.value
    exponent = head.exponent
    if head.name.type == "LOGTOBASE":
        name, arguments = "log", [*arguments, name]
    _, fewest, most = FUNCTIONS[name]
    if not fewest <= len(arguments) <= most:
        wanted = count(fewest, "argument") + ("" if most == fewest else " or more" if most > 2 else " or 2")
        raise _Misuse(head.name, f"{name} takes {wanted}, and has {len(arguments)} here.")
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


def parse(scanner: Scanner) -> Node:
    text, tokens = scanner.text, list(scanner.tokens())
    if not tokens:
        raise InputError("The formula is empty. Type one, such as x^2 + y^2.", "function")
    try:
        tree: Node = _parser().parse(tokens)  # type: ignore[assignment]
    except _Misuse as misuse:
        raise mistake(text, misuse.args[0].start_pos, misuse.args[1]) from None
    except UnexpectedToken as error:
        raise _unexpected(text, error) from None
    if any(depth > limits.FORMULA_NESTING for _, depth in walk(tree)):
        raise InputError(f"The formula can nest {limits.FORMULA_NESTING} deep at most.", "function")
    return tree


def _unexpected(text: str, error: UnexpectedToken) -> InputError:
    at_end = error.token.type == "$END"
    position = len(text.rstrip()) if at_end else error.token.start_pos or 0
    if error.token.type == "COMMA":
        message = "A comma only separates the arguments of a function such as max."
    elif "NUMBER" in error.expected and "TIMES" not in error.expected:
        where = "The formula ends too soon: a" if at_end else "A"
        message = f"{where} number, a variable or a bracket is missing here."
    elif at_end:
        message = "The formula ends too soon. A conditional reads: a if x < 0 else b."
    else:
        message = "This does not fit here. Check the signs and brackets around it."
    return mistake(text, position, message)
