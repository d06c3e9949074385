"""Turns the many spellings of a formula into the few tokens of grammar.lark, keeping their positions."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from lark import Token

from simplexviz import limits
from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.functions.mistakes import mistake
from simplexviz.functions.names import KNOWN, canonical, split_word
from simplexviz.functions.operations import CONSTANTS, FUNCTIONS
from simplexviz.functions.tree import Number, Variable

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻⁿ"
_LOWERED = "₀₁₂₃₄₅₆₇₈₉"
_SYMBOLS = {
    "PLUS": "+",
    "MINUS": "- − – — ‐ ‑",
    "TIMES": r"* .* · ⋅ × ∗ • ∙ \cdot \times \ast",
    "DIVIDE": r"/ ./ ÷ ⁄ ∕ \div",
    "MODULO": r"% \bmod",
    "POWER": "^ ** .^ ˆ",
    "AND": r"&& & ∧ \land \wedge",
    "OR": r"∨ \lor \vee",
    "QUESTION": "?",
    "COLON": ":",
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
_FIXED = {
    **{spelling: (kind, spelling) for kind, spellings in _SYMBOLS.items() for spelling in spellings.split()},
    **{spelling: ("RELATION", sign) for sign, spellings in _RELATIONS.items() for spelling in spellings.split()},
    "√": ("FUNCTION", "sqrt"),
    "∛": ("FUNCTION", "cbrt"),
    "°": ("NUMBER", Number(math.pi / 180, "°")),
    "∞": ("NUMBER", CONSTANTS["inf"]),
}
# Each opening bracket with its partner, and the function that the pair stands for.
_BRACKETS = {
    "(": (")", None),
    "[": ("]", None),
    "{": ("}", None),
    "|": ("|", "abs"),
    "⌊": ("⌋", "floor"),
    "⌈": ("⌉", "ceil"),
}
_BRACKET_SPELLINGS = {
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert", "∣"), "|"),
    r"\{": "{",
    r"\}": "}",
    r"\lfloor": "⌊",
    r"\rfloor": "⌋",
    r"\lceil": "⌈",
    r"\rceil": "⌉",
}
_KEYWORDS = {
    "if": "IF",
    "for": "IF",
    "else": "ELSE",
    "otherwise": "ELSE",
    "and": "AND",
    "or": "OR",
    "not": "NOT",
}
_ENDS_A_VALUE = {"NUMBER", "VARIABLE", "CLOSE", "CLOSEFENCE", "ENDCASES"}


def _any_of(spellings: list[str]) -> str:
    ordered = sorted(spellings, key=len, reverse=True)
    return "|".join(re.escape(text) + ("(?![a-z])" if text[-1].isalpha() else "") for text in ordered)


_LETTER = rf"[^\W\d_{_RAISED}{_LOWERED}¼-¾⅐-⅞ˆ]"
_PIECE = re.compile(
    rf"""(?P<skip>[\s$\u200b\u2061-\u2063\ufeff]+ | [;.]\s*$ | \\[,;:!\ ()\[\]] | (?:np|numpy|math|sp|sympy)\.(?=[a-z])
        | \\(?:left|right|bigg?[lr]?|q?quad|displaystyle)(?![a-z]))
      | \\(?:operatorname|mathrm|mathit|mathbf|text)\s*\{{\s*(?P<wrapped>[a-z]+)\s*\}}
      | \\[dt]?frac\s*(?P<short_fraction>[0-9]\s*[0-9])
      | (?P<vulgar>[¼-¾⅐-⅞])
      | (?P<nth_root>\\sqrt(?=\s*\[))
      | (?P<number>(?:[0-9]+(?:\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:e[-+−]?[0-9]+)?)
      | (?P<fixed>{_any_of(list(_FIXED))})
      | (?P<bracket>{_any_of([*_BRACKET_SPELLINGS, *"()[]{}|⌊⌋⌈⌉"])})
      | (?P<raised>[{_RAISED}]+)
      | (?P<comma>,)
      | \\?(?P<word>(?:log(?:10|2|1p)|a(?:rc)?tan2|expm1)(?=\s*[(\[]) | {_LETTER}+)""",
    re.VERBOSE,
)
_POSITION = re.compile(
    rf"""_?(?P<a>[0-9]+) | _\s*\{{\s*(?P<b>[0-9]+)\s*\}} | (?P<c>[{_LOWERED}]+)
       | \(\s*(?P<d>[0-9]+)\s*\) | \[\[\s*(?P<e>[0-9]+)\s*\]\] | \[\s*(?P<python>[0-9]+)\s*\]""",
    re.VERBOSE,
)
_BASE = re.compile(rf"_\s*\{{?\s*([0-9]+|e)\s*\}}?|([{_LOWERED}]+)")
_DECIMALS = re.compile(r"(?:,|\{,\})([0-9]+)")


class _Opened(NamedTuple):
    bracket: str
    position: int
    takes_commas: bool


def _folded(char: str) -> str:
    """Lower case, and plain letters for the italic and full-width ones that come with pasting."""
    kind = unicodedata.decomposition(char).partition(" ")[0]
    plain = (unicodedata.normalize("NFKC", char) if kind in ("<font>", "<wide>") else char).lower()
    return plain if len(plain) == 1 else char


class Scanner:
    def __init__(self, text: str, start: int = 0, declared: tuple[str, ...] = ()) -> None:
        self.text = text
        self.counts_from_zero = False
        self._folded = "".join(map(_folded, text))
        self._position = start
        self._previous = Token("START", "")
        self._open: list[_Opened] = []
        self._in_cases = False
        lone = re.findall(rf"(?<!{_LETTER}){_LETTER}(?!{_LETTER})", self._folded[start:])
        self._letters = {*"xyz", *lone, *declared} - {"e"}
        self._declared = declared

    def tokens(self) -> Iterator[Token]:
        while self._position < len(self.text):
            start = self._position
            match = _PIECE.match(self._folded, start)
            if match is None:
                raise self._stray(start)
            self._position = match.end()
            group = match.lastgroup or ""
            for kind, value in self._read(group, match[group], start):
                self._previous = Token(kind, value, start_pos=start)
                yield self._previous
        if self._open:
            bracket, position, _ = self._open[-1]
            raise mistake(self.text, position, f"This {bracket} is never closed. Add a {_BRACKETS[bracket][0]}.")

    def _read(self, group: str, piece: str, start: int) -> Iterator[tuple[str, Any]]:
        match group:
            case "number":
                yield "NUMBER", self._number(piece, start)
            case "vulgar" if self.text[start - 1 : start].isdigit():
                raise mistake(self.text, start, "Write this mixed number as a decimal or as one fraction.")
            case "short_fraction" | "vulgar":
                top, bottom = re.findall("[0-9]+" if group == "vulgar" else "[0-9]", _plain(piece))
                yield from _enclosed([_literal(top), ("DIVIDE", "/"), _literal(bottom)])
            case "nth_root":
                yield "NTHROOT", piece
            case "fixed":
                self._in_cases = piece == r"\begin{cases}" or (self._in_cases and piece != r"\end{cases}")
                yield ("NEWCELL", piece) if self._in_cases and piece == "&" else _FIXED[piece]
            case "bracket":
                yield self._bracket(_BRACKET_SPELLINGS.get(piece, piece), start)
            case "raised":
                yield "POWER", "^"
                yield from _enclosed(self._raised(piece, start))
            case "comma" if self._open or not self._in_cases:
                yield "COMMA", piece
            case "word" | "wrapped":
                yield from self._word(piece, start)

    def _number(self, digits: str, start: int) -> Number:
        if self._previous.type == "NUMBER" and self._previous.value.text[-1].isdigit():
            before = self.text[:start].rstrip()
            if before[-1].isdigit() and not re.search(r"(\^|\*\*)\s*-?[0-9.]+$", before[-30:]):
                raise mistake(self.text, start, "Two numbers follow each other. Put a sign such as * between.")
        # Pasting from a PDF turns x² into "x 2", and (x − 1)² into "(x − 1)2".
        if self._previous.type == "VARIABLE" or (
            self.text[max(0, start - 9) : start].rstrip().endswith(")") and self._previous.type == "CLOSE"
        ):
            raise mistake(self.text, start, f"Is this a power or a factor? Write ^{digits[:9]} or *{digits[:9]}.")
        decimals = _DECIMALS.match(self._folded, self._position)
        if decimals and digits.isdigit() and not any(opened.takes_commas for opened in self._open[-1:]):
            if len(decimals[1]) == 3 and 0 < int(digits[:4]) < 1000:
                both = f"{digits}.{decimals[1]} or {digits}{decimals[1]}"
                raise mistake(self.text, start, f"This number has two readings. Write {both}.")
            digits, self._position = f"{digits}.{decimals[1]}", decimals.end()
        return Number(float(digits.replace("−", "-")), digits)

    def _raised(self, piece: str, start: int) -> list[tuple[str, Any]]:
        try:
            return [(token.type, token.value) for token in Scanner(_plain(piece)).tokens()]
        except InputError:
            raise mistake(self.text, start, "This exponent cannot be read. Write it with ^.") from None

    def _bracket(self, bracket: str, start: int) -> tuple[str, Any]:
        innermost = self._open[-1].bracket if self._open else ""
        closes_bars = bracket == innermost == "|" and self._previous.type in _ENDS_A_VALUE
        if bracket in _BRACKETS and not closes_bars:
            if len(self._open) == limits.FORMULA_NESTING:
                raise mistake(self.text, start, f"Brackets can nest {limits.FORMULA_NESTING} deep at most.")
            takes_commas = self._previous.type == "FUNCTION" and FUNCTIONS[self._previous.value].most > 1
            takes_commas |= self._previous.type == "OPEN" and self._open[-1].takes_commas and bracket != "("
            self._open.append(_Opened(bracket, start, takes_commas))
            function = _BRACKETS[bracket][1]
            return ("OPENFENCE", function) if function else ("OPEN", bracket)
        if not innermost:
            raise mistake(self.text, start, f"This {bracket} closes nothing. Remove it, or open it earlier.")
        partner, function = _BRACKETS[self._open.pop().bracket]
        if bracket != partner:
            raise mistake(self.text, start, f"A {innermost} is still open here. Close it with {partner}.")
        return "CLOSEFENCE" if function else "CLOSE", bracket

    def _word(self, word: str, start: int) -> Iterator[tuple[str, Any]]:
        if word in _KEYWORDS and (word != "if" or self._in_cases or self._previous.type in _ENDS_A_VALUE):
            yield _KEYWORDS[word], word
            return
        following = self._folded[self._position :].lstrip()[:1]
        names = split_word(word, self._letters, "^" if following and following in _RAISED else following)
        if names is None:
            hint = did_you_mean(word, FUNCTIONS, 0.65) or " Variables are single letters, as in a*b or x1."
            hint = " To look for a maximum, use the maximize setting." if word.startswith("maximi") else hint
            shown = quoted(self.text[start : self._position])
            raise mistake(self.text, start, f"The formula language has no name {shown}.{hint}")
        for index, spelling in enumerate(names, 1):
            name, is_last = canonical(spelling), index == len(names)
            if spelling in self._declared or (name not in KNOWN):
                yield "VARIABLE", Variable(name, self._subscript(start) if is_last else None)
            elif name in CONSTANTS:
                yield "NUMBER", CONSTANTS[name]
            elif name == "log" and is_last and (base := _BASE.match(self._folded, self._position)):
                self._position = base.end()
                digits = _plain(base[1] or base[2])
                yield "LOGTOBASE", CONSTANTS["e"] if digits == "e" else _literal(digits)[1]
            else:
                yield "FUNCTION", name

    def _subscript(self, start: int) -> int | None:
        match = _POSITION.match(self._folded, self._position)
        if match is None:
            return None
        self._position = match.end()
        digits = _plain(match[match.lastgroup or 0])
        if len(digits) > 3 or re.match(r"\.[0-9]", self._folded[self._position :]):
            raise mistake(self.text, start, "This reads as a numbered variable. For a product, put * between.")
        self.counts_from_zero |= match.lastgroup == "python"
        return int(digits)

    def _stray(self, position: int) -> InputError:
        char = self.text[position]
        hints = {
            "=": " Type only the right-hand side, or == to compare.",
            "!": " There are no factorials.",
            "_": " A subscript is a whole number, as in x_1.",
        }
        shown = quoted(char) if char.isprintable() else f"The invisible character U+{ord(char):04X}"
        return mistake(self.text, position, f"{shown} has no meaning in a formula.{hints.get(char, ' Remove it.')}")


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _literal(digits: str) -> tuple[str, Number]:
    return "NUMBER", Number(float(digits), digits)


def _enclosed(tokens: list[tuple[str, Any]]) -> list[tuple[str, Any]]:
    return [("OPEN", "("), *tokens, ("CLOSE", ")")]
