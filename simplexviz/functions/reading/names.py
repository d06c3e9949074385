"""The names that a formula knows, and how a run of letters splits into them: `xsiny` is x, sin and y."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable

from simplexviz.functions.operations import ALIASES, CONSTANTS, FUNCTIONS
from simplexviz.functions.reading.source import Source
from simplexviz.functions.reading.syntax import Symbol

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣʸᶻⁿⁱ"
SUBSCRIPT_DIGITS = "₀₁₂₃₄₅₆₇₈₉"
SUBSCRIPT_LETTERS = "ᵢⱼₖₙ"
LETTER = rf"[^\W\d_{SUPERSCRIPTS}{SUBSCRIPT_DIGITS}{SUBSCRIPT_LETTERS}¼-¾⅐-⅞ˆ]"
IDENTIFIER = rf"{LETTER}(?:{LETTER}|[0-9_{SUBSCRIPT_DIGITS}])*"
NAME = rf"\\?{IDENTIFIER}(?:(?<=_)\{{\w+\}})?"

_GREEK_NAMES = "alpha beta gamma delta epsilon eta theta kappa mu nu xi rho sigma tau phi chi psi omega"
GREEK = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK_NAMES.split()}
GREEK["lambda"] = "λ"
_SPELLINGS = {"π": "pi", "infty": "inf", "infinity": "inf", **ALIASES, **GREEK}
KNOWN = {*FUNCTIONS, *CONSTANTS, *_SPELLINGS}
_LONGEST_FIRST = sorted(KNOWN - {"e", "if", "inf", "nan"} - set(GREEK), key=lambda name: (-len(name), name))

LOOP_NAMES = rf"\(?\s*({IDENTIFIER}(?:\s*,\s*{IDENTIFIER})*)\s*\)?\s*(?:\bin\b|∈|=(?!=))"
_HAS_SUM = re.compile(r"[Σ∑∏]|Π_|(?<![a-z])(?i:sum|prod|product|mean)(?![a-z])")
_RUNS_OVER = re.compile(
    rf"""\bfor\s+{LOOP_NAMES} | _\s*[{{(]\s*({LETTER})\s*= | ,\s*({LETTER})\s*=[^,\n]*\.\. | ,\s*\{{\s*({LETTER})\s*,
       | [_\[(]\s*\{{?\s*([ijk])(?!{LETTER})(?=\s*[-+\])}}]|(?<=_.))
       | {LETTER}([ᵢⱼₖ]) | (?<!{LETTER})x(i)(?!{LETTER})""",
    re.VERBOSE,
)


def plain_text(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def canonical(name: str) -> str:
    return _SPELLINGS.get(name, name)


def symbol_named(spelling: str, at: int) -> Symbol:
    """One symbol for `x1`, `x_1`, `x_{1}` and `x₁`, and one for `alpha` and `α`."""
    bare = plain_text(re.sub(r"[\\{}]", "", spelling)).rstrip("_")
    numbered = re.fullmatch(r"([^\W\d_]+)_?([0-9]{1,3})", bare)
    name = numbered[1] if numbered else bare
    return Symbol(GREEK.get(name.lower(), name), int(numbered[2]) if numbered else None, at)


class KnownNames:
    def __init__(self, source: Source, declared: Iterable[Symbol], body: str) -> None:
        """`body` is the text of the expressions alone, without headings."""
        runs_over = _RUNS_OVER.findall(source.plain) if _HAS_SUM.search(source.plain) else []
        listed = (name.strip() for groups in runs_over for name in "".join(groups).split(","))
        self.indices = {symbol_named(name, 0).key for name in listed}
        self.declared = {symbol.key for symbol in declared} | self.indices
        lone = re.findall(rf"(?<!{LETTER}){LETTER}(?!{LETTER})", body.lower().replace("π", " "))
        # In lw + lh + wh each letter has several partners, so no pair is a name.
        pairs = set(re.findall(rf"(?<!{LETTER}){LETTER}{{2}}(?!{LETTER})", body.lower())) - KNOWN
        partnered = {letter for letter, times in Counter("".join(pairs)).items() if times > 1}
        self.products = {pair for pair in pairs if set(pair) <= partnered}
        self.lone_letters = {*lone, *(name.lower() for name in self.declared)} - {"e"}
        self.letters = {*"xyz", *self.lone_letters, *("n" if self.indices else "")}


def split_word(word: str, letters: Collection[str], following: str) -> list[str] | None:
    """The names that make up a word, or None if it is more likely a slip than a product.

    `letters` are those known to be variables. Without that check, `sine` would be sin(e) and any word
    at all a product of its letters.
    """
    if word in KNOWN or word in letters or len(word) == 1:
        return [word]
    pieces: list[str] = []
    rest = word
    while rest:
        piece = next((name for name in _LONGEST_FIRST if rest.startswith(name)), rest[0])
        is_power_of_e = rest == "e" and following in ("^", "*")
        if len(piece) == 1 and piece not in letters and piece != "π" and not is_power_of_e:
            return list(word) if len(word) <= 2 + word.startswith("π") and following != "(" else None
        pieces.append(piece)
        rest = rest[len(piece) :]
    return pieces
