"""Warns where the reading may not be what was meant. For example, 1/2x is read as (1/2)·x, not as 1/(2x)."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lark import Token

from simplexviz.functions.operations import CONSTANTS
from simplexviz.functions.reading.names import KnownNames
from simplexviz.functions.reading.source import Source

# Each token is written as one character, so that a regular expression can find a sequence: 1/2x is "9/9x".
_LETTERS = {
    "NUMBER": "9",
    "NAME": "x",
    "FUNCTION": "f",
    "LOGTOBASE": "f",
    "POWER": "^",
    "DIVIDE": "/",
    "TIMES": "*",
    "MODULO": "%",
    "PLUS": "+",
    "MINUS": "-",
    "COMMA": ",",
    "OPEN": "(",
    "INDEX": "[",
    "CLOSE": ")",
    "OPENFENCE": "<",
    "CLOSEFENCE": ">",
    "SERIES": "S",
}
_DOUBTFUL_TOKENS = {
    r"[x9πe)>](?P<at>\(9\))$": "{} was read as a factor. If it is not an equation's number, put * before it.",
    r"(?<![f√l]\^)(?<![f√l]\^\(9)(?<![f√l]\^-)[9πe)>](?P<at>9)": (
        "{} was read as a factor. Put * before it, or ^ for a power."
    ),
    r"(?P<at>[^(]/[9xπ](?:\^9|\^\(9\))?[xπf(])": (
        "In {}, only the first factor after / divides. Put brackets around the whole divisor."
    ),
    r"(?P<at>e\^-?[9x][xπ])": "In {}, only the first factor is in the exponent. Put the whole exponent in brackets.",
    r"(?P<at>[x)]\^1/9)": "{} was read as a power of 1, divided. For a root, put the fraction in brackets.",
    r"(?<![\^/])(?P<at>e-[x(]|e[x(])": "In {}, e is not raised to a power. Write e^(…), or else put in a * or spaces.",
    r"(?P<at>√[9x][xπ])": "In {}, all the factors are under the root. Put brackets around the part under it.",
    r"(?P<at>l9x)": "{} was read as the natural logarithm of a product. For another base write log10(x) or log2(x).",
}
_APPLIED = r"f(?:\^9|\^\(9\))?"
_ATOM = r"(?:9|x(?:\[9\))?)"
_TO_BRACKET = "Put brackets around all that it applies to."


class _DoubtfulPattern(NamedTuple):
    kinds: str
    message: str
    spelling: str = ""
    """What the text of those tokens must match as well."""
    dialect: str = ""


_DOUBTFUL_PATTERNS = [
    *(_DoubtfulPattern(*pair) for pair in _DOUBTFUL_TOKENS.items()),
    _DoubtfulPattern(rf"{_APPLIED}[9π]+[(*]", f"In {{}}, the function applies to the constant alone. {_TO_BRACKET}"),
    _DoubtfulPattern(
        rf"(?:{_APPLIED}|l)[9π]*x+\(", f"In {{}}, the function stops before the bracket. {_TO_BRACKET}", r"\w\($"
    ),
    _DoubtfulPattern(rf"{_APPLIED}[9πx]+/9", f"In {{}}, the function's value is divided. {_TO_BRACKET}"),
    _DoubtfulPattern(r"f-9", "In {}, −1 is part of the argument. For the inverse function write ^-1.", r"\D1$"),
    _DoubtfulPattern(
        r"l9\(", "In {}, the number is not a base. For a base write log(x, 3); for a product, log(3)*x.", r"\($"
    ),
    _DoubtfulPattern(
        r"l\([9e],(?!9\))", "In {}, the base is what follows the comma. For base 2 write log(x, 2).", r"\("
    ),
    _DoubtfulPattern(r"√x\^(?:9|\(9\))[-+]", f"In {{}}, the root ends before the sign. {_TO_BRACKET}"),
    _DoubtfulPattern(r"√9[-+]", f"In {{}}, the root ends before the sign. {_TO_BRACKET}", r"^\D*[149]\D*$"),
    _DoubtfulPattern(
        r"9\^\(9\)√", "{} was read as a power times a square root. For another root write root(x, 3).", "[³⁴⁵]√"
    ),
    _DoubtfulPattern(
        r"(?<!\^)9\^-?[9x][xπ]",
        "In {}, only the first factor is in the exponent. Put the whole exponent in brackets.",
        r"^(?!10\^-?[0-9])[^\s\\]+$",
    ),
    _DoubtfulPattern(r"[x)]\^x[x(]", "In {}, T is a variable. For a scalar product write dot(x, y).", r"\^T"),
    _DoubtfulPattern(r"(?<!\^)9%[^9]", "In {}, % is a remainder. For 5 per cent write 0.05.", r"[0-9]%(?!%)|% *[-+−]"),
    _DoubtfulPattern(
        rf"\^-?{_ATOM}\^", "In {}, the last power comes first, unlike in MATLAB. Add brackets.", "", "matlab"
    ),
    _DoubtfulPattern(rf"[*/]{_ATOM}%", "In {}, the remainder comes last, unlike in R. Add brackets.", "", "r"),
]


def note_doubtful_products(source: Source, names: KnownNames, tokens: Sequence[Token]) -> None:
    spelled = "".join(map(_letter, tokens))
    for kinds, message, spelling, dialect in _DOUBTFUL_PATTERNS:
        # Exponents of 1 are told apart only where they matter.
        for match in re.finditer(kinds, spelled if "1" in kinds else spelled.replace("1", "9")):
            found = tokens[slice(*match.span(match.lastgroup or 0))]
            start, end = found[0].start_pos or 0, found[-1].end_pos or 0
            is_clear = match.lastgroup and _is_unambiguous(source, match["at"], found, source.lower[start:end])
            if not is_clear and dialect in ("", source.dialect) and re.search(spelling, source.plain[start:end]):
                source.doubt(message.format(source.shown(start, end)))
    for name in _only_before_brackets(names, tokens):
        source.doubt(f"{name} was read as a variable, times the bracket after it. There is no function {name}.")


def _letter(token: Token) -> str:
    if token.type == "NUMBER":
        return {CONSTANTS["e"]: "e", CONSTANTS["pi"]: "π"}.get(token.value, "1" if token.value.text == "1" else "9")
    if token.type == "FUNCTION":
        return {"sqrt": "√", "log": "l"}.get(token.value, "f")
    return _LETTERS.get(token.type, " ")


def _is_unambiguous(source: Source, kinds: str, found: Sequence[Token], text: str) -> bool:
    if kinds == "(9)":
        # 2(3) and x^{2}, with no gap, are arithmetic; so is \frac{x} {2}.
        before = source.plain[: found[0].start_pos]
        return found[0].value not in ("(", "[") or not before[-1].isspace()
    if kinds == "9":
        return bool(text.endswith("°") or not text[0].isdigit())
    if kinds.startswith("9/9"):
        # 1/2 x and 1/2(x + y) are halves to everyone.
        return bool(re.search(r"[0-9](\s|\()", text.partition("/")[2].lstrip()))
    if kinds[0] == "e":
        # Beside e^x, as in e^x − ex, no power has been lost in pasting.
        has_powers = kinds == "ex" and re.search(r"e(?:\^|\*\*|[ˣʸ⁻]|xp)", source.lower)
        return bool(re.search(r"\s", text) or has_powers)
    return kinds == "l9x" and not re.match(r"log(10|2)[^0-9.]", text)


def _only_before_brackets(names: KnownNames, tokens: Sequence[Token]) -> Iterator[str]:
    """A name such as the g of g(x), or gamma, is more likely a function that we lack."""
    uses: dict[str, list[bool]] = {}
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        if token.type == "NAME" and token.value.key not in names.declared and token.value.name.lower() not in "xyz":
            is_applied = following is not None and following.type == "OPEN" and following.start_pos == token.end_pos
            uses.setdefault(token.value.key, []).append(is_applied)
    return (name for name, applied in uses.items() if all(applied) and name != "n")
