"""Turns the many spellings of an expression into the few tokens of grammar.lark, keeping their positions."""

import math
import re

from lark import Token

from simplexviz.errors import InputError, quoted
from simplexviz.functions.operations import CONSTANTS
from simplexviz.functions.reading import brackets, numerals
from simplexviz.functions.reading.cursor import Cursor, Piece, literal
from simplexviz.functions.reading.names import (
    LETTER,
    SUBSCRIPT_DIGITS,
    SUPERSCRIPTS,
    KnownNames,
    plain_text,
    symbol_named,
)
from simplexviz.functions.reading.source import Source, Span
from simplexviz.functions.reading.syntax import SIZE
from simplexviz.functions.reading.words import read_word
from simplexviz.functions.tree import Number

_SYMBOLS = {
    "PLUS": "+ .+",
    "MINUS": "- .- − – — ‐ ‑",
    "TIMES": r"* .* · ⋅ × ∗ • ∙ \cdot \times \ast",
    "DIVIDE": r"/ ./ ÷ ⁄ ∕ \div",
    "MODULO": r"% %% \bmod",
    "DOT": "@ %*% '* .'*",
    "POWER": "^ ** .^ ˆ",
    "AND": r"&& & ∧ \land \wedge",
    "OR": r"∨ \lor \vee",
    "QUESTION": "?",
    "COLON": ":",
    "RANGE": "..",
    "FRACTION": r"\frac \dfrac \tfrac",
    "CASES": r"\begin{cases}",
    "ENDCASES": r"\end{cases}",
    "NEWROW": "\\\\",
}
_RELATIONS = {
    "<": r"< \lt",
    ">": r"> \gt",
    "≤": r"<= ≤ ⩽ \le \leq",
    "≥": r">= ≥ ⩾ \ge \geq",
    "=": "==",
    "≠": r"!= ~= ≠ \ne \neq",
}
_FIXED: dict[str, Piece] = {
    **{spelling: (kind, spelling) for kind, spellings in _SYMBOLS.items() for spelling in spellings.split()},
    **{spelling: ("RELATION", sign) for sign, spellings in _RELATIONS.items() for spelling in spellings.split()},
    "√": ("FUNCTION", "sqrt"),
    "∛": ("FUNCTION", "cbrt"),
    "°": ("NUMBER", Number(math.pi / 180, "°")),
    "∞": ("NUMBER", CONSTANTS["inf"]),
}
_CHARACTER_HINTS = {
    "=": " Type only the right-hand side, or == to compare. For a constraint, add a penalty: + 1000*(left - right)^2.",
    "!": " There are no factorials.",
    "_": " A subscript is a whole number, as in x_1, or a sum's index. Other names need a heading: f(k_a) = ….",
    "'": " Write the formula without quotes. There are no derivatives or matrices.",
    ".": " For a product write *; for a.dot(b), dot(a, b). A name cannot have a dot.",
}


def _any_of(spellings: list[str]) -> str:
    ordered = sorted(spellings, key=len, reverse=True)
    return "|".join(re.escape(text) + ("(?![a-z])" if text[-1].isalpha() else "") for text in ordered)


_PIECE = re.compile(
    rf"""(?P<gap>\s+) | (?P<transposed>\.t(?=\s*@)) | (?P<semicolon>;)
      | (?P<skip>[\s\u200b\u2061-\u2063\ufeff]+ | \.\s*$ | \\[,;:!\ ] | (?<=[a-z0-9])\.(?=\()
        | (?:np|numpy|jnp|torch|math|sp|sympy|linalg|base)\.(?=[a-z]) | std:: | \\(?:left|right|bigg?[lr]?)(?![a-z])
        | \\(?:vec|bm|boldsymbol)\s+)
      | \\(?:operatorname|mathrm|mathit|mathbf|boldsymbol|bm|vec|text)\s*\{{\s*(?P<wrapped>[a-z]+)\s*\}}
      | \\[dt]?frac\s*(?P<short_fraction>[0-9]\s*[0-9])
      | (?P<vulgar>[¼-¾⅐-⅞])
      | (?P<nth_root>\\sqrt(?=\s*\[))
      | (?P<short_root>\\sqrt(?=\s*[0-9]|\s+[a-z](?![a-z])))
      | (?P<series>[∑∏] | \\(?:sum|prod)(?![a-z]) | (?:sum|prod)(?=_[{{(]|_[ijk]\b))
      | \.(?P<method>(?:sum|prod|mean|max|min)\(\) | size\b | shape\[0\])
      | (?P<row>{numerals.ROW})
      | (?P<number>{numerals.NUMBER})
      | (?P<fixed>{_any_of(list(_FIXED))})
      | (?P<bracket>{_any_of(list(brackets.SPELLINGS))})
      | (?P<raised>[{SUPERSCRIPTS}]+(?:(?<=[⁰¹²³⁴-⁹])[·.⋅/][⁰¹²³⁴-⁹]+)?)
      | ,\s*(?P<runs_over>{LETTER})\s*=(?=[^,]*\.\.)
      | (?P<comma>,)
      | \\?(?P<word>(?:log(?:10|2|1p)|a(?:rc)?tan2|expm1|abs2)(?=\.?\s*[(\[]) | {LETTER}+)""",
    re.VERBOSE,
)
_NEXT_ITEM = re.compile(r"[-+]?(?:[\w(\[]|\.[0-9])")
_FROM = re.compile(rf"\s*_\s*(?:[{{(]\s*({LETTER})\s*(?:=([^{{}}()]+))?[}})]|({LETTER})(?:=([0-9]+))?)")
_TO = re.compile(rf"\s*\^\s*(?:\{{([^{{}}]+)\}}|\(([^()]+)\)|([0-9]+|{LETTER}))|([{SUPERSCRIPTS}]+)")
_SUBSCRIPT_FROM = re.compile(rf"([ᵢⱼₖ])₌([{SUBSCRIPT_DIGITS}]+)")
_FIRST_INDEX = re.compile(r"[_\[(]\s*\{?\s*([ijk])(?![a-z])|([ᵢⱼₖ])|x(i)\b")


def scan(source: Source, names: KnownNames, span: Span, is_list: bool = False) -> list[Token]:
    cursor = Cursor(source, names, span, is_list)
    while cursor.position < cursor.end:
        cursor.start = cursor.position
        if source.plain[cursor.start] == "Σ" or source.plain.startswith("Π_", cursor.start):
            cursor.position += 1
            _series(cursor, source.plain[cursor.start])
        elif match := cursor.takes(_PIECE):
            group = match.lastgroup or ""
            _read(cursor, group, match[group])
        else:
            raise _unknown_character(cursor)
    if cursor.open:
        bracket, position, _ = cursor.open[-1]
        raise source.mistake(position, f"This {bracket} is never closed. Add a {brackets.PAIRS[bracket][0]}.")
    return cursor.tokens


def _read(cursor: Cursor, group: str, piece: str) -> None:
    match group:
        case "gap" if _in_matlab_list(cursor) and cursor.follows_value and cursor.sees(_NEXT_ITEM):
            cursor.add(("COMMA", piece))
        case "semicolon":
            if not _in_matlab_list(cursor):
                raise _unknown_character(cursor)
            cursor.add(("COMMA", piece))
        case "number":
            numerals.read_number(cursor, piece)
        case "row" if not numerals.read_row(cursor, piece):
            cursor.position = cursor.start + 1
            brackets.read_bracket(cursor, "[")
        case "vulgar" if cursor.source.text[cursor.start - 1 : cursor.start].isdigit():
            raise cursor.mistake("Write this mixed number as a decimal or as one fraction.")
        case "short_fraction" | "vulgar":
            top, bottom = re.findall("[0-9]+" if group == "vulgar" else "[0-9]", plain_text(piece))
            cursor.add_enclosed(literal(top), ("DIVIDE", "/"), literal(bottom))
        case "nth_root" | "short_root":
            cursor.add(("NTHROOT" if group == "nth_root" else "SHORTROOT", piece))
        case "series":
            _series(cursor, piece)
        case "method":
            cursor.add(("METHOD", piece[:-2] if piece.endswith("()") else "length"))
        case "fixed":
            _sign(cursor, piece)
        case "bracket":
            brackets.read_bracket(cursor, piece)
        case "raised":
            _superscript(cursor, piece)
        case "runs_over":
            cursor.add(("FOR", (symbol_named(piece, cursor.start),)))
        case "comma" if cursor.open or not cursor.in_cases:
            cursor.add(*[("BLANK", "")] * (cursor.previous.type == "RANGE"), ("COMMA", piece))
        case "word" | "wrapped":
            read_word(cursor, piece, lambda text: _pieces(cursor, text))


def _in_matlab_list(cursor: Cursor) -> bool:
    """There a space separates the items: [x(1) -x(2)] has two."""
    return cursor.source.dialect == "matlab" and bool(cursor.open) and cursor.open[-1].bracket == "["


def _superscript(cursor: Cursor, piece: str) -> None:
    """An exponent, or the degree of the root in ³√x."""
    is_degree = not cursor.follows_value and cursor.takes("√")
    cursor.add(("NTHROOT", piece) if is_degree else ("POWER", "^"))
    cursor.add_enclosed(*_pieces(cursor, plain_text(re.sub("[·⋅]", ".", piece))))


def _sign(cursor: Cursor, piece: str) -> None:
    kind, value = _FIXED[piece]
    cursor.in_cases = kind == "CASES" or (cursor.in_cases and kind != "ENDCASES")
    if piece == "/" and cursor.sees("/"):
        raise cursor.mistake("For a whole quotient write floor(a/b). For a comment, put ; or # before it.")
    if piece == "%" and cursor.previous.type == "NUMBER" and cursor.sees(r"\s*(?:[)*×·]|$)"):
        raise cursor.mistake("% is a remainder. For 5 per cent write 0.05.")
    if cursor.in_cases and piece == "&":
        kind = "NEWCELL"
    elif kind == "QUESTION":
        cursor.open_conditionals += 1
    elif kind == "COLON" and cursor.open_conditionals:
        cursor.open_conditionals -= 1
    elif kind == "COLON":
        kind = "RANGE"
        cursor.add(*[("BLANK", "")] * (cursor.previous.type in ("INDEX", "RANGE", "COMMA")))
    cursor.add((kind, value))


def _pieces(cursor: Cursor, text: str) -> list[Piece]:
    """The tokens of a subscript, an exponent or a sum's limit."""
    try:
        tokens = scan(Source(text), cursor.names, Span(0, len(text)))
    except InputError:
        raise cursor.mistake(f"The subscript or exponent {quoted(text)} cannot be read.") from None
    return [(t.type, t.value._replace(at=cursor.start) if t.type == "NAME" else t.value) for t in tokens]


def _series(cursor: Cursor, sign: str) -> None:
    """Σ or Π with its limits. Without them it runs over all the coordinates."""
    operation = "sum" if sign in ("∑", "Σ") or "sum" in sign else "prod"
    lower = (
        cursor.takes(_FROM) or cursor.takes(_SUBSCRIPT_FROM) or _FIRST_INDEX.search(cursor.source.lower, cursor.start)
    )
    if lower is None:
        cursor.add(("FUNCTION", operation))
        return
    index, *first = _groups(cursor, lower)
    upper = cursor.takes(_TO)
    cursor.add(("SERIES", (operation, symbol_named(index, cursor.start))))
    cursor.add_enclosed(*_pieces(cursor, first[0] if first else "1"))
    cursor.add_enclosed(*(_pieces(cursor, _groups(cursor, upper)[0]) if upper else [("NAME", SIZE)]))
    cursor.add(("OF", ""))


def _groups(cursor: Cursor, match: re.Match[str]) -> list[str]:
    spans = (match.span(group) for group in range(1, match.re.groups + 1))
    return [plain_text(cursor.source.plain[start:end]) for start, end in spans if start >= 0]


def _unknown_character(cursor: Cursor) -> Exception:
    char = cursor.source.text[cursor.start]
    if not char.isprintable():
        return cursor.mistake(f"The invisible character U+{ord(char):04X} has no meaning in a formula. Remove it.")
    return cursor.mistake(f"{quoted(char)} has no meaning in a formula.{_CHARACTER_HINTS.get(char, '')}")
